"""Vector features and tables as plain values, the form in which they enter and leave the core."""

from __future__ import annotations

import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..base.messages import Caution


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


def point_wkb(x: float, y: float) -> bytes:
    return struct.pack("<BIdd", 1, 1, x, y)


def spreadsheet_safe(text: str) -> str:
    """Text for a CSV cell, with an apostrophe before what a spreadsheet would run as a formula."""
    return "'" + text if text.lstrip(" ")[:1] in ("=", "+", "-", "@", "\t", "\r") else text
