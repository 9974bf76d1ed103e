"""Pixels and hectares by group and map code, kept sparse: a parcel holds few of a map's classes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .legend import Legend, MapClass
from .vectors import Table

NO_DATA = np.iinfo(np.int64).min

_WIDEST_DENSE_RANGE = 2**16


class Tally(NamedTuple):
    """Arrays of one length. A group is whatever is counted apart: a zone, a parcel or a reference class."""

    groups: np.ndarray
    codes: np.ndarray
    pixels: np.ndarray
    hectares: np.ndarray

    def where(self, chosen: np.ndarray) -> Tally:
        return Tally(*(column[chosen] for column in self))

    def pixels_of(self, code: int) -> int:
        return int(self.pixels[self.codes == code].sum())

    def regrouped(self, group_of: np.ndarray) -> Tally:
        return merged([self._replace(groups=group_of[self.groups])])


class Coded(NamedTuple):
    """A block's pixels as flat indices into `codes`, the last of which is `NO_DATA`."""

    codes: np.ndarray
    indices: np.ndarray

    @classmethod
    def of(cls, values: np.ndarray) -> Coded:
        """`values` are whole numbers and NaN, and are overwritten."""
        values = values.ravel()
        low, high = np.nan_to_num([np.fmin.reduce(values), np.fmax.reduce(values)]).tolist()
        if high - low < _WIDEST_DENSE_RANGE:
            codes = np.arange(int(low), int(high) + 1)
            values -= low
            indices = np.fmin(values, len(codes), out=values).astype(np.intp)
        else:
            codes = np.unique(values[~np.isnan(values)])
            indices = np.searchsorted(codes, values)
        return cls(np.append(codes.astype(np.int64), NO_DATA), indices)

    def tally_all(self, hectares: np.ndarray) -> Tally:
        tally = tally_codes(self.indices, hectares)
        return tally._replace(codes=self.codes[tally.codes])

    def tally(self, hectares: np.ndarray, pixels: np.ndarray, groups: np.ndarray) -> Tally:
        """Of the pairs of a pixel and a group."""
        keys = groups.astype(np.int64) * len(self.codes) + self.indices[pixels]
        # Neighbours are mostly alike, so summing each run first leaves far less to sort.
        starts = np.flatnonzero(np.diff(keys, prepend=-1))
        distinct, place = np.unique(keys[starts], return_inverse=True)
        return Tally(
            distinct // len(self.codes),
            self.codes[distinct % len(self.codes)],
            np.bincount(place, np.diff(starts, append=len(keys))).astype(np.int64),
            np.bincount(place, np.add.reduceat(hectares[pixels], starts)),
        )


def merged(parts: Sequence[Tally]) -> Tally:
    """One entry for each group and code, in that order."""
    nothing = np.empty(0, np.int64)
    columns = list(zip(Tally(nothing, nothing, nothing, np.empty(0)), *parts))
    groups, codes = map(np.concatenate, columns[:2])
    order = np.lexsort((codes, groups))
    groups = groups[order]
    codes = codes[order]
    is_first = np.ones(len(groups), bool)
    is_first[1:] = (groups[1:] != groups[:-1]) | (codes[1:] != codes[:-1])
    starts = np.flatnonzero(is_first)
    # A column at a time, since a tally of parcels is large.
    sums = (np.add.reduceat(np.concatenate(column)[order], starts) for column in columns[2:])
    return Tally(groups[starts], codes[starts], *sums)


def ratio(part: np.ndarray, whole: np.ndarray | float) -> np.ndarray:
    """NaN where the whole is nothing."""
    return part / np.where(np.asarray(whole) > 0, whole, np.nan)


class ClassArea(NamedTuple):
    """`share_pct` is of the observed area. `hectares` is NaN where the grid has no known size."""

    entry: MapClass
    pixels: int
    hectares: float
    share_pct: float


def area_table(areas: list[ClassArea]) -> Table:
    columns = {"code": int, "name": str, "pixels": int, "area_ha": float, "share_pct": float}
    return Table(columns, [(each.entry.code, each.entry.name, *each[1:]) for each in areas])


def tally_codes(codes: np.ndarray, hectares: np.ndarray, group: int = 0) -> Tally:
    """Of one block, whose codes are small and not negative, as one group."""
    codes = codes.astype(np.intp, copy=False).ravel()
    pixels = np.bincount(codes)
    seen = np.flatnonzero(pixels)
    return Tally(np.full_like(seen, group), seen, pixels[seen], np.bincount(codes, hectares.ravel())[seen])


def add_tallies(total: Tally | None, part: Tally) -> Tally:
    """The engine's `merge` for tallies."""
    return part if total is None else merged([total, part])


def areas_by_class(tally: Tally, legend: Legend) -> list[ClassArea]:
    """Each class of `legend`. Codes that share a name are one class."""
    is_measured = not np.isnan(tally.hectares).any()
    sizes = tally.hectares if is_measured else tally.pixels
    observed = max(sizes[tally.codes != legend.nodata].sum(), 1e-300)
    areas = []
    for name in dict.fromkeys(legend.names.values()):
        entries = [entry for entry in legend.classes if entry.name == name]
        own = np.isin(tally.codes, [entry.code for entry in entries])
        hectares = float(tally.hectares[own].sum()) if is_measured else np.nan
        areas.append(
            ClassArea(entries[0], int(tally.pixels[own].sum()), hectares, float(100 * sizes[own].sum() / observed))
        )
    return areas
