"""HTTP requests that retry, can be cancelled, and never tell more of an address than its host."""

from __future__ import annotations

import fnmatch
import http.client
import ipaddress
import json
import os
import re
import socket
import ssl
import tempfile
import threading
import urllib.error
import urllib.request
import weakref
from collections import deque
from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any, Callable, NamedTuple, TypeVar
from urllib.parse import urlsplit

from ...base.limits import MAX_REPLY_BYTES
from ...base.messages import Cancelled, HatakeError, Message
from ...base.run import Run
from ..engine.tasks import CANCEL_POLL_SECONDS

T = TypeVar("T")

TIMEOUT_SECONDS = 60
FIRST_WAIT_SECONDS = 0.5
_ATTEMPTS = 5
# The Planetary Computer counts requests by the minute, and these attempts outlast one.
_ATTEMPTS_WHEN_THROTTLED = 8
_LONGEST_WAIT_SECONDS = 120
_PARALLEL_REQUESTS = 4
_WEB_ADDRESS = re.compile(r"https?://(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?(?:[/?][!-~]*)?", re.ASCII | re.IGNORECASE)


@dataclass(frozen=True)
class Proxy:
    """`address` is http://[user:password@]host:port, or empty for the system's proxy. Addresses that begin
    with one of `bypass` go direct. `certificates`, as PEM text, are trusted beside the system's."""

    address: str = field(default="", repr=False)
    bypass: Sequence[str] = ()
    certificates: str = field(default="", repr=False)

    def for_link(self, link: str) -> str:
        """The address of the proxy for `link`, or empty if it goes direct."""
        if any(link.startswith(each) or fnmatch.fnmatch(host_of(link), each) for each in self.bypass if each):
            return ""
        return self.carrier_of(link)

    def carrier_of(self, link: str) -> str:
        """The same, for a link that is not bypassed."""
        parts = urlsplit(link)
        if self.address or urllib.request.proxy_bypass(parts.netloc):
            return self.address
        # Python before 3.9.13 names Windows's proxy after what it carries, and GDAL would speak TLS to it.
        return re.sub("^https://", "http://", urllib.request.getproxies().get(parts.scheme, ""))


class Failure(Exception):
    """A request that went wrong. `status` is HTTP's, or 0 where no whole reply came."""

    def __init__(self, link: str, status: int = 0, reason: str = "", retry_after: float = 0) -> None:
        self.host = host_of(link)
        self.status = status
        self.retry_after = retry_after
        # Any word with the marks of a link or a query could hold a signature.
        self.reason = (
            f"HTTP {status}" if status else " ".join(re.sub(r"\S*(?:://|[?=&@])\S*", "…", reason).split())[:200]
        )
        super().__init__(f"{self.host}: {self.reason}")

    @property
    def is_untrusted(self) -> bool:
        """Whether the server's certificate is to blame, in the words of OpenSSL, GnuTLS or Windows."""
        return bool(re.search("certificate|CERT_TRUST", self.reason, re.IGNORECASE))

    @property
    def may_pass(self) -> bool:
        return self.status in (0, 408, 429, 500, 502, 503, 504) and not self.is_untrusted

    @property
    def is_refusal(self) -> bool:
        return self.status in (401, 403, 407) or self.is_untrusted

    def as_error(self) -> HatakeError:
        if self.status == 407:
            return HatakeError("The proxy refused the login. Check it under Settings, Options, Network.")
        if self.is_untrusted:
            return HatakeError(
                "The certificate of {host} is not trusted ({reason}). If your office inspects secure traffic, add its "
                "certificate under Settings, Options, Authentication, or name a PEM file that holds it in the "
                "environment variable CURL_CA_BUNDLE.",
                host=self.host,
                reason=self.reason,
            )
        if self.is_refusal:
            return HatakeError(
                "{host} refused access ({reason}). It may need a login, or your network may block it. Try again "
                "later, choose another catalogue or source, or download the scenes by hand for Prepare scene.",
                host=self.host,
                reason=self.reason,
            )
        if not self.status:
            return HatakeError(
                "{host} could not be reached, or broke off ({reason}). Check the network, and the proxy under "
                "Settings, Options, Network. Then run again with the same folder, to go on from here.",
                host=self.host,
                reason=self.reason,
            )
        if self.may_pass:
            return HatakeError(
                "{host} is busy or out of order ({reason}). Run again later with the same folder, to go on from here.",
                host=self.host,
                reason=self.reason,
            )
        return not_a_catalogue(self.host, self.reason)


def not_a_catalogue(host: str, reason: str | Message) -> HatakeError:
    return HatakeError(
        "{host} did not answer as a STAC API does ({reason}). Check the catalogue's address, which is that of its "
        "landing page, and whether the network asks for a login in the browser.",
        host=host,
        reason=reason,
    )


def is_web_address(link: object) -> bool:
    if not isinstance(link, str) or not _WEB_ADDRESS.fullmatch(link):
        return False
    try:
        return urlsplit(link).port != 0
    except ValueError:
        return False


def host_of(link: str) -> str:
    return urlsplit(link).hostname or ""


def is_local(link: str) -> bool:
    """Whether its host, as written, is this computer or on a private network."""
    host = host_of(link).rstrip(".")
    try:
        return not ipaddress.ip_address(host if ":" in host else socket.inet_aton(host)).is_global
    except (OSError, ValueError):
        return "." not in host or host.endswith((".localhost", ".local", ".internal"))


class Request(NamedTuple):
    """With a `body` it is a POST."""

    link: str
    body: Mapping[str, Any] | None = None
    headers: Mapping[str, str] = {}


class Connection:
    """Requests are made on threads of their own, which a cancelled run leaves behind rather than wait for."""

    def __init__(self, proxy: Proxy, run: Run) -> None:
        self.proxy = proxy
        self._run = run
        self._stopped = threading.Event()
        self._disk = threading.Lock()
        self._notes: deque[Message] = deque()
        self._tls = _tls_context(proxy.certificates)
        self.bundle = ""

    def share_certificates(self) -> None:
        """Write those that are trusted here to the file `bundle`. On Windows, GDAL does not know the system's."""
        with self._disk:
            if not self.bundle:
                with tempfile.NamedTemporaryFile("w", suffix=".pem", delete=False) as file:
                    file.writelines(map(ssl.DER_cert_to_PEM_cert, self._tls.get_ca_certs(binary_form=True)))
                weakref.finalize(self, os.remove, file.name)
                self.bundle = file.name

    def json(self, request: Request, final: Collection[int] = ()) -> Any:
        """The reply. A failure with one of the statuses in `final` is not tried again."""
        content = self.retrying(lambda: self._send(request, MAX_REPLY_BYTES), final)
        try:
            return json.loads(content)
        except (ValueError, RecursionError):
            raise not_a_catalogue(host_of(request.link), Message("its reply is not JSON")) from None

    def retrying(self, attempt: Callable[[], T], final: Collection[int] = ()) -> T:
        """Waits twice as long after each failure that may pass, or as long as the server asks."""
        failures = 0
        while not self._stopped.is_set():
            try:
                return attempt()
            except Failure as failure:
                failures += 1
                most = _ATTEMPTS_WHEN_THROTTLED if failure.status == 429 else _ATTEMPTS
                is_final = failure.status in final or not failure.may_pass
                if is_final or failures >= most or failure.retry_after > _LONGEST_WAIT_SECONDS:
                    raise
                self._notes.append(Message("Trying again after a failure ({reason}).", reason=str(failure)))
                self._stopped.wait(max(FIRST_WAIT_SECONDS * 2 ** (failures - 1), failure.retry_after))
        raise Cancelled

    def diagnosed(self, link: str, reason: str) -> Failure | None:
        """GDAL does not always say why it failed, so the server is asked for the file's first bytes.
        None if they come, and are not those of a TIFF."""
        try:
            start = self._send(Request(link, headers={"Range": "bytes=0-3"}), 4, is_file=True)
        except Failure as failure:
            return failure
        return Failure(link, reason=reason) if start[:2] in (b"II", b"MM") else None

    def perform(self, tasks: Sequence[Callable[[], T]], share_done: Callable[[], float] | None = None) -> list[T]:
        """The tasks' results, a few at a time. After a failure no more are begun, and it is raised."""
        futures: list[Future[T]] = [Future() for _ in tasks]
        queue = deque(zip(tasks, futures))
        for _ in range(min(len(tasks), _PARALLEL_REQUESTS)):
            threading.Thread(target=_work_through, args=(queue,), name="hatake", daemon=True).start()
        try:
            while wait(futures, CANCEL_POLL_SECONDS).not_done:
                self._run.check_cancelled()
                while self._notes:
                    self._run.tell(self._notes.popleft())
                if share_done:
                    self._run.progress(share_done())
        except BaseException:
            with self._disk:
                self._stopped.set()
            raise
        return [future.result() for future in futures]

    @contextmanager
    def writing(self) -> Iterator[None]:
        """A task touches files only inside this, so that one left behind holds none open."""
        with self._disk:
            if self._stopped.is_set():
                raise Cancelled
            yield

    def _send(self, request: Request, limit: int, is_file: bool = False) -> bytes:
        link, body, headers = request
        # Not `build_opener`, which would also open files and FTP.
        opener = urllib.request.OpenerDirector()
        proxy = self.proxy.for_link(link)
        for handler in (
            urllib.request.ProxyHandler({"http": proxy, "https": proxy} if proxy else {}),
            urllib.request.HTTPHandler(),
            urllib.request.HTTPSHandler(context=self._tls),
            _GuardedRedirects(is_file),
            urllib.request.HTTPDefaultErrorHandler(),
            urllib.request.HTTPErrorProcessor(),
        ):
            opener.add_handler(handler)
        sent = urllib.request.Request(link, headers={"User-Agent": "Hatake", **headers})  # noqa: S310
        if body is not None:
            sent.data = json.dumps(body).encode()
            sent.add_header("Content-Type", "application/json")
        try:
            with opener.open(sent, timeout=TIMEOUT_SECONDS) as reply:
                content = bytes(reply.read(limit + 1))
                if len(content) <= limit and reply.length:
                    raise Failure(link, reason="incomplete reply")
        except urllib.error.HTTPError as error:
            with error:
                delay = error.headers.get("Retry-After", "").strip()
            raise Failure(link, error.code, retry_after=float(delay) if delay.isdecimal() else 0) from None
        except (OSError, ValueError, http.client.HTTPException) as error:
            reason = str(getattr(error, "reason", error))
            raise Failure(link, 407 if "failed: 407" in reason else 0, reason) from None
        if len(content) > limit and not is_file:
            raise not_a_catalogue(host_of(link), Message("its reply is too large"))
        return content


def _tls_context(certificates: str) -> ssl.SSLContext:
    """It trusts the system's certificates, GDAL's and those given. A source that is empty or damaged adds none."""
    context = ssl.create_default_context()
    with suppress(OSError):
        context.load_verify_locations(os.environ.get("CURL_CA_BUNDLE", ""))
    with suppress(OSError, ValueError):
        context.load_verify_locations(cadata=certificates)
    return context


class _GuardedRedirects(urllib.request.HTTPRedirectHandler):
    """Follows only those that are allowed, and keeps a search's body."""

    http_error_308 = urllib.request.HTTPRedirectHandler.http_error_302  # Python has it from 3.11

    def __init__(self, is_file: bool) -> None:
        self._is_file = is_file

    def redirect_request(self, req: Any, fp: Any, code: int, msg: str, headers: Any, newurl: str) -> Any:
        if not is_web_address(newurl) or not _may_follow(req.full_url, newurl, self._is_file):
            return None
        kept = {key: value for key, value in req.headers.items() if key != "Proxy-authorization"}
        return urllib.request.Request(newurl, req.data, kept)  # noqa: S310


def _may_follow(link: str, moved: str, is_file: bool) -> bool:
    """A search stays with its host, and a secure request stays secure. Files are often kept elsewhere."""
    if is_file:
        return is_local(link) or not is_local(moved)
    return host_of(moved) == host_of(link) and urlsplit(moved).scheme in ("https", urlsplit(link).scheme)


def _work_through(queue: deque[tuple[Callable[[], T], Future[T]]]) -> None:
    failure: BaseException | None = None
    while True:
        try:
            task, future = queue.popleft()
        except IndexError:
            return
        try:
            if failure:
                raise failure
            future.set_result(task())
        except BaseException as error:
            failure = error
            future.set_exception(error)
