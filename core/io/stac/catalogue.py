"""Searches a STAC API page by page, and signs the links of the Planetary Computer."""

from __future__ import annotations

import datetime
import os
import re
import threading
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any
from urllib.parse import quote, urlencode, urljoin, urlsplit

from ...base.limits import MAX_SEARCH_ITEMS, MAX_SEARCH_PAGES
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from .connection import Connection, Failure, Request, host_of, is_web_address, not_a_catalogue
from .items import ImagerySource, Item, name_of, read_item
from .study_area import StudyArea

EARTH_SEARCH = "https://earth-search.aws.element84.com/v1"
PLANETARY_COMPUTER = "https://planetarycomputer.microsoft.com/api/stac/v1"
# Each of Earth Search's two Sentinel-2 collections has gaps that the other fills.
_COLLECTIONS = {
    ImagerySource.SENTINEL2: ("sentinel-2-l2a", "sentinel-2-c1-l2a"),
    ImagerySource.LANDSAT: ("landsat-c2-l2",),
    ImagerySource.SENTINEL1: ("sentinel-1-rtc",),
}
# Earth Search fails on a page of over 6 MB, every time, so these statuses get a smaller page and no second try.
_PAGE_SIZES, _TOO_LARGE = (100, 25, 5), (413, 500, 502)
_MOST_IDLE_PAGES = 10
_SEARCH_PATH = "/api/stac/v1"
_SIGNING_PATH = "/api/sas/v1/token/"
_DAMAGE = (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RuntimeError)


class Catalogue:
    """Every request goes to the host of `address`: that of the source's usual service, unless one is given."""

    def __init__(self, source: ImagerySource, address: str, collection: str, connection: Connection) -> None:
        address = address.strip() or (EARTH_SEARCH if source == ImagerySource.SENTINEL2 else PLANETARY_COMPUTER)
        if not is_web_address(address):
            raise HatakeError(
                "The catalogue's address is not a plain web address. Give one that begins with https:// and holds "
                "no login, or leave it empty."
            )
        parts = urlsplit(address)
        self.address = parts._replace(path=parts.path.rstrip("/").removesuffix("/search"), fragment="")
        self.host = host_of(address)
        self._search_link = self.address._replace(path=f"{self.address.path}/search").geturl()
        self.connection = connection
        self.collections = (collection.strip(),) if collection.strip() else _COLLECTIONS[source]
        self._source = source
        self._tokens: dict[str, str] = {}
        self._signing = threading.Lock()

    def search(self, area: StudyArea, first: datetime.date, last: datetime.date, run: Run) -> list[Item]:
        """The items that touch the area, from the start of `first` to the end of `last` in UTC."""
        items = []
        damaged = []
        seen: set[tuple[str, str]] = set()
        try:
            for box in area.boxes:
                for feature in self._features({"bbox": box, "datetime": f"{first}T00:00:00Z/{last}T23:59:59Z"}, run):
                    run.check_cancelled()
                    if (key := _key_of(feature)) in seen:
                        continue
                    seen.add(key)
                    try:
                        items.append(read_item(feature, self._source, area, self._search_link))
                    except _DAMAGE:
                        damaged.append(name_of(feature))
        except Failure as failure:
            raise failure.as_error() from None
        if damaged:
            run.tell(
                Caution(
                    "The catalogue's records of these scenes are damaged or of another sensor, so they are left "
                    "out: {scenes}. If you need them, download them by hand.",
                    scenes=damaged,
                )
            )
        return [item for item in items if item.covered > 0 and first <= item.time.date() <= last]

    def signed(self, link: str, collection: str, refused: str = "") -> str:
        """`link` with a token, where the catalogue hands them out. If that gives `refused`, with a new token."""
        is_own = host_of(link) == self.host or host_of(link).endswith(".blob.core.windows.net")
        if not self.address.path.endswith(_SEARCH_PATH) or not is_own or "sig=" in urlsplit(link).query:
            return link
        collection = collection if collection in self.collections else self.collections[0]
        with self._signing:
            if collection not in self._tokens or _with_query(link, self._tokens[collection]) == refused:
                self._tokens[collection] = self._new_token(collection)
            return _with_query(link, self._tokens[collection])

    def _new_token(self, collection: str) -> str:
        path = self.address.path.removesuffix(_SEARCH_PATH) + _SIGNING_PATH + quote(collection, safe="")
        key = os.environ.get("PC_SDK_SUBSCRIPTION_KEY", "").strip()
        is_issuer = self.address[:2] == urlsplit(PLANETARY_COMPUTER)[:2]
        headers = {"Ocp-Apim-Subscription-Key": key} if is_issuer and re.fullmatch(r"[!-~]+", key) else {}
        try:
            reply = self.connection.json(Request(self.address._replace(path=path).geturl(), headers=headers))
        except Failure as failure:
            if failure.status == 404 and not is_issuer:
                return ""
            raise failure.as_error() from None
        token = reply.get("token") if isinstance(reply, dict) else None
        if not isinstance(token, str) or not re.fullmatch(r"[!-~]*", token):
            raise not_a_catalogue(self.host, Message("its reply holds no token"))
        return token

    def _features(self, query: dict[str, Any], run: Run) -> Iterator[Any]:
        """A search that starts again with smaller pages repeats what it had found."""
        for size in _PAGE_SIZES[:-1]:
            try:
                yield from self._paged({**query, "limit": size}, _TOO_LARGE, run)
                return
            except Failure as failure:
                if failure.status not in _TOO_LARGE:
                    raise
        yield from self._paged({**query, "limit": _PAGE_SIZES[-1]}, (), run)

    def _paged(self, query: dict[str, Any], final: Sequence[int], run: Run) -> Iterator[Any]:
        request, page = self._first_page(query, self.collections, final)
        seen: set[tuple[str, str]] = set()
        idle = 0
        for _ in range(MAX_SEARCH_PAGES):
            if not isinstance(page, dict) or not isinstance(page.get("features"), list):
                raise not_a_catalogue(self.host, Message("its reply lists no items"))
            idle += 1
            for feature in page["features"]:
                key = _key_of(feature)
                if key not in seen and len(seen) <= MAX_SEARCH_ITEMS:
                    seen.add(key)
                    idle = 0
                    yield feature
            if len(seen) > MAX_SEARCH_ITEMS:
                break
            if (following := self._next_request(request, page)) is None:
                return
            if idle >= _MOST_IDLE_PAGES:
                run.tell(
                    Caution(
                        "{host} offers page after page with nothing new, so the search was ended, and scenes may "
                        "be missing. Check the dates found, or search a shorter period.",
                        host=self.host,
                    )
                )
                return
            request = following
            page = self._page(request, final)
        raise HatakeError(
            "The search gives more than {items} scenes or {pages} pages, which is the limit. "
            "Choose a shorter period or a smaller area.",
            items=MAX_SEARCH_ITEMS,
            pages=MAX_SEARCH_PAGES,
        )

    def _first_page(
        self, query: dict[str, Any], collections: Sequence[str], final: Sequence[int]
    ) -> tuple[Request, Any]:
        """A server may lack POST, which the specification leaves optional, or refuse a collection that it lacks."""
        link = self._search_link
        body = {**query, "collections": list(collections)}
        listed = {key: ",".join(map(str, value)) if isinstance(value, list) else value for key, value in body.items()}
        request = Request(link, body)
        try:
            try:
                return request, self._page(request, final)
            except Failure as failure:
                if failure.status not in (404, 405, 501):
                    raise
            request = Request(_with_query(link, urlencode(listed)))
            return request, self._page(request, final)
        except Failure as failure:
            if len(collections) == 1 or failure.status not in (400, 404, 422):
                raise
        return self._first_page(query, collections[:1], final)

    def _page(self, request: Request, final: Sequence[int]) -> Any:
        return self.connection.perform([partial(self.connection.json, request, final)])[0]

    def _next_request(self, request: Request, page: dict[str, Any]) -> Request | None:
        try:
            link = next((each for each in page.get("links") or () if each.get("rel") == "next"), None)
            if link is None:
                return None
            target = urljoin(request.link, link["href"])
            is_merged = link.get("merge") is True
            body = {**((request.body or {}) if is_merged or "body" not in link else {}), **(link.get("body") or {})}
            headers = {**(request.headers if is_merged else {}), **(link.get("headers") or {})}
            if not is_web_address(target) or host_of(target) != self.host:
                raise ValueError
        except _DAMAGE:
            raise not_a_catalogue(self.host, Message("its next page is not on the same host")) from None
        # A server behind a gateway may name its own scheme and port, and not those by which it is reached.
        target = urlsplit(target)._replace(scheme=self.address.scheme, netloc=self.address.netloc).geturl()
        is_post = str(link.get("method")).upper() == "POST"
        return Request(target, body if is_post else None, {key: str(value) for key, value in headers.items()})


def _key_of(feature: Any) -> tuple[str, str]:
    return name_of(feature), str(feature.get("collection") if isinstance(feature, dict) else "")


def _with_query(link: str, query: str) -> str:
    return link + ("&" if "?" in link else "?") + query.lstrip("?") if query else link
