"""Reads ODL text, XML and JSON metadata into one flat form, within the stated limits."""

from __future__ import annotations

import datetime
import json
import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple
from xml.parsers import expat

from ..base.limits import MAX_NESTING
from ..base.messages import HatakeError
from ..values.dates import find_date

# Real files hold a few thousand values, and the most ragged cloud mask some tens of thousands.
MAX_ITEMS = 300_000


class MetadataEntry(NamedTuple):
    """`groups` are the names around it, outermost first. Names are in capitals, without XML prefixes."""

    name: str
    text: str
    groups: tuple[str, ...]
    attributes: Mapping[str, str]


class Metadata:
    """Look-ups take alternative names, and give the earliest item of the first name that is present."""

    def __init__(self, items: list[MetadataEntry], source: str) -> None:
        self.items = items
        self.source = source

    def within(self, group: str) -> Metadata:
        return Metadata([item for item in self.items if group in item.groups], self.source)

    def named(self, *names: str) -> list[MetadataEntry]:
        return [item for name in names for item in self.items if item.name == name]

    def text(self, *names: str) -> str:
        return next((item.text for item in self.named(*names)), "")

    def number(self, *names: str) -> float:
        return self.as_number(self.text(*names), names[0])

    def positive(self, *names: str) -> float:
        if (value := self.number(*names)) < 1e-9:
            raise self.lacks(names[0])
        return value

    def as_number(self, text: str, name: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not abs(value) < 1e9:
            raise self.lacks(name)
        return value

    def date(self, *names: str) -> datetime.date:
        if (date := find_date(self.text(*names)[:40])) is None:
            raise self.lacks(names[0])
        return date

    def lacks(self, name: str) -> HatakeError:
        return HatakeError(
            "{source} has no usable value for {name}. The file has been edited or cut short: "
            "download the product again.",
            source=self.source,
            name=name,
        )


def parse_metadata(text: str, source: str) -> Metadata:
    text = text.strip("\0\ufeff \t\r\n")
    read = {"<": _xml_items, "{": _json_items}.get(text[:1], _odl_items)
    items: list[MetadataEntry] = []
    for item in read(text, source):
        _check_limits(len(item.groups), len(items), source)
        items.append(item)
    return Metadata(items, source)


def with_named_values(metadata: Metadata) -> Metadata:
    """NASA's catalogue files hold an attribute as two elements: its name, and then its value."""
    pairs = zip(metadata.items, metadata.items[1:])
    named = [
        value._replace(name=name.text.upper())
        for name, value in pairs
        if (name.name, value.name) in (("PSANAME", "PSAVALUE"), ("NAME", "VALUE"))
    ]
    return Metadata([*named, *metadata.items], metadata.source)


def _odl_items(text: str, source: str) -> Iterator[MetadataEntry]:
    groups: tuple[str, ...] = ()
    for line in re.finditer(r"[^\r\n]+", text):
        name, equals, value = (part.strip().strip('"').strip() for part in line[0].partition("="))
        name = name.upper()
        if name == "GROUP":
            groups = (*groups, value.upper())
            _check_limits(len(groups), 0, source)
        elif name == "END_GROUP":
            groups = groups[:-1]
        elif equals:
            yield MetadataEntry(name, value, groups, {})
    if groups:
        raise _damaged(source, f"END_GROUP = {groups[-1][:60]}")


def _json_items(text: str, source: str) -> Iterator[MetadataEntry]:
    def walk(name: str, value: Any, groups: tuple[str, ...]) -> Iterator[MetadataEntry]:
        _check_limits(len(groups), 0, source)
        if isinstance(value, (dict, list)):
            for key, inner in value.items() if isinstance(value, dict) else ((name, each) for each in value):
                yield from walk(key.upper(), inner, (*groups, name))
        else:
            yield MetadataEntry(name, str(value).encode("utf-8", "replace").decode(), groups, {})

    try:
        return walk("", json.loads(text), ())
    except RecursionError as error:
        raise _too_deep(source) from error
    except ValueError as error:
        raise _damaged(source, str(error)) from error


def _xml_items(text: str, source: str) -> Iterator[MetadataEntry]:
    items: list[MetadataEntry] = []
    names: list[str] = []
    contents: list[tuple[dict[str, str], list[str]]] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        _check_limits(len(names), len(items), source)
        names.append(name.rpartition(":")[2].upper())
        contents.append((attributes, []))

    def end(_name: str) -> None:
        name = names.pop()
        (attributes, pieces) = contents.pop()
        items.append(MetadataEntry(name, "".join(pieces).strip(), tuple(names), attributes))

    def refuse_declarations(_name: str, _system: str | None, _public: str | None, has_declarations: bool) -> None:
        # NASA's files name a DTD elsewhere, which expat never fetches.
        if not has_declarations:
            return
        raise HatakeError(
            "{source} has a DOCTYPE declaration, which product metadata never has and Hatake does not expand. "
            "Use the metadata file as it was downloaded.",
            source=source,
        )

    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = lambda piece: contents[-1][1].append(piece)
    parser.StartDoctypeDeclHandler = refuse_declarations
    try:
        parser.Parse(text.encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        raise _damaged(source, str(error)) from error
    return iter(items)


def _check_limits(depth: int, count: int, source: str) -> None:
    if depth > MAX_NESTING:
        raise _too_deep(source)
    if count > MAX_ITEMS:
        raise HatakeError(
            "{source} holds more than {limit} values, the limit for metadata. "
            "Check that it is the file that you meant.",
            source=source,
            limit=MAX_ITEMS,
        )


def _too_deep(source: str) -> HatakeError:
    return HatakeError(
        "{source} is nested more than {limit} levels deep, which is the limit. "
        "Check that it is the file that you meant.",
        source=source,
        limit=MAX_NESTING,
    )


def _damaged(source: str, reason: str) -> HatakeError:
    return HatakeError(
        "The metadata file {source} is damaged or cut short ({reason}). Download the product again.",
        source=source,
        reason=reason,
    )
