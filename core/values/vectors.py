"""Vector features and tables as plain values, the form in which they enter and leave the core."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

from ..base.messages import Caution

# The columns that hold a point's place, in WGS 84, in a table that has no shapes.
PLACE_COLUMNS = ("longitude", "latitude")
# Those of GPS receivers and Google Earth.
CARRIED_FORMATS = (".gpx", ".kml", ".kmz")
# A table with more rows than this is long, and is handled so many at a time.
ROWS_AT_ONCE = 20_000


class Feature(NamedTuple):
    """`wkb` is empty for a feature with no geometry. `extra` holds any further fields that a job asks for."""

    wkb: bytes
    label: Any = None
    fid: int = 0
    name: Any = None
    extra: Mapping[str, Any] | None = None


@dataclass(frozen=True)
class Vectors:
    """`crs` is WKT, or empty if unknown. `source` names the layer in messages; `path` guards its file.

    `colours` are those that the layer's style gives to its labels or names, as "#rrggbb" by their text.
    `is_sampled` says that they are patches of a class raster, which nobody drew; `warnings` are from their reading.
    """

    features: Sequence[Feature]
    crs: str = ""
    source: str = ""
    path: str = ""
    colours: Mapping[str, str] = field(default_factory=dict, compare=False)
    is_sampled: bool = False
    warnings: tuple[Caution, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Table:
    """Rows under named columns of int, float, str or bool. None and NaN are null.

    With `geometries`, one WKB a row, it is a layer of `geometry_type`: "Point", "MultiPoint" or "MultiPolygon".
    """

    columns: Mapping[str, type]
    rows: Sequence[Sequence[Any]]
    geometries: Sequence[bytes] | None = None
    geometry_type: str = "MultiPolygon"
    crs: str = ""

    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row)) for row in self.rows]


class ColumnRows(Sequence[tuple[Any, ...]]):
    """The rows of a long table, kept as columns of equal length: lists or arrays. Tuples would take five times the
    memory."""

    def __init__(self, columns: Sequence[Any]) -> None:
        self._columns = columns

    def __len__(self) -> int:
        return len(self._columns[0])

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, slice):
            first = range(len(self))[index]
            return self[first : first + 1][0]
        parts = (column[index] for column in self._columns)
        return list(zip(*(part if isinstance(part, list) else part.tolist() for part in parts)))

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        for first in range(0, len(self), ROWS_AT_ONCE):
            yield from self[first : first + ROWS_AT_ONCE]


def column_type(values: Iterable[object]) -> type:
    """The one that holds them all."""
    kinds = set(map(type, values)) - {type(None)}
    if not kinds or kinds - {bool, int, float}:
        return str
    return float if float in kinds else int


def find_columns(wanted: Sequence[str], names: Iterable[str]) -> dict[str, str]:
    """The column among `names` for each of `wanted` that has one.

    Other tools change the case of names, and put a prefix before them, as Collect Earth Online's `pl_`. The prefix
    that finds most is taken. Beside columns that have none, a single one with a prefix is something else.
    """
    present = list(names)
    spelling = {
        **{name.casefold().replace(" ", "_"): name for name in reversed(present)},
        **{name: name for name in present},
    }
    found = {name: column for name in wanted if (column := spelling.get(name) or spelling.get(name.casefold()))}
    by_prefix: dict[str, dict[str, str]] = {}
    for name, column in product([name for name in wanted if name not in found], present):
        if match := re.fullmatch(rf"(.*[\W_]){re.escape(name)}", column, re.IGNORECASE):
            by_prefix.setdefault(match[1].casefold(), {})[name] = column
    most = max(by_prefix.values(), key=len, default={})
    return {**found, **most} if len(most) > 1 or not found else found


def point_wkb(x: float, y: float) -> bytes:
    return struct.pack("<BIdd", 1, 1, x, y)


def spreadsheet_safe(text: str) -> str:
    """Text for a CSV cell, with an apostrophe before what a spreadsheet would run as a formula."""
    return "'" + text if text.lstrip(" ")[:1] in ("=", "+", "-", "@", "\t", "\r") else text
