"""Joins the regions of tiles into the fields of a scene.

Each tile is segmented with a margin. Two pixels across a seam are linked where both tiles put them in one region,
so a seam is never an edge of its own.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..base.heap import release_freed_memory
from ..spatial.regions import find_runs, label_runs, linked_groups
from .borders import Borders, borders_of, cheapest_borders

# Pixels this many or fewer are no field, whatever the least area.
_SCRAP = 5


class Side(NamedTuple):
    """Along one side of a tile: each pixel's region, its chance of an edge, and whether the region goes on."""

    labels: np.ndarray
    chances: np.ndarray
    goes_on: np.ndarray


class Tile(NamedTuple):
    """Its regions are connected, and numbered from 1. `runs` are as in `regions`, with 0 for no data. `sums` are by
    region, from 0: its pixels, and their plainness. `sides` are the left, top, right and bottom."""

    top: int
    left: int
    runs: np.ndarray
    sums: np.ndarray
    borders: Borders
    sides: tuple[Side, ...]


def cut_tile(
    labels: np.ndarray, chances: np.ndarray, plainness: np.ndarray, core: tuple[slice, slice], top: int, left: int
) -> Tile:
    """The `core` of a segmented window, whose first pixel lies at `top` and `left` in the scene."""
    runs = find_runs(labels[core], range(labels.max() + 1), top, left)
    has_data = runs[3] > 0
    if has_data.any():
        runs[3, has_data] = label_runs(runs[:, has_data], lambda: None)[1] + 1
    chances = chances[core]
    own = np.repeat(runs[3], runs[2] - runs[1]).reshape(chances.shape)
    sums = np.array([np.bincount(own.ravel()), np.bincount(own.ravel(), plainness[core].ravel())])
    rows, columns = core
    ring = np.pad(labels, 1)[rows.start : rows.stop + 2, columns.start : columns.stop + 2]
    sides = []
    for end, outer, inner in ((0, 0, 1), (-1, -1, -2)):
        for turned in (np.transpose, np.asarray):
            goes_on = turned(ring)[outer, 1:-1] == turned(ring)[inner, 1:-1]
            sides.append(Side(turned(own)[end].copy(), turned(chances)[end].copy(), goes_on))
    return Tile(top, left, runs, sums, borders_of(own, chances), tuple(sides))


class FieldMap(NamedTuple):
    """Every pixel's field, as runs that begin at `starts` (row × width + column) and never pass a row's end.

    `ids` count from 1 in reading order, with 0 for none. `pixels` and `clarity` are by id. Clarity is the mean chance
    of an edge along a field's outline, times the mean plainness of its pixels.
    """

    width: int
    height: int
    starts: np.ndarray
    ids: np.ndarray
    pixels: np.ndarray
    clarity: np.ndarray
    borders: Borders

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """The ids of pixels, with 0 beyond the scene."""
        is_inside = (rows >= 0) & (rows < self.height) & (columns >= 0) & (columns < self.width)
        positions = (rows.astype(np.int64) * self.width + columns) * is_inside
        places = np.searchsorted(self.starts, positions.astype(self.starts.dtype), "right") - 1
        return self.ids[places] * is_inside

    def runs(self, places: np.ndarray) -> np.ndarray:
        """Those at `places`, as `regions` has them."""
        rows, columns = np.divmod(self.starts[places], self.width)
        ends = self.starts.take(places + 1, mode="wrap") % self.width
        ends[ends == 0] = self.width
        return np.array([rows, columns, ends, self.ids[places]], np.int32)


class Stitcher:
    """Takes every tile of a scene, row by row."""

    def __init__(self, width: int, height: int) -> None:
        self._width = width
        self._height = height
        self._position = np.int32 if width * height < 2**31 else np.int64
        self._count = 0
        self._row: list[np.ndarray] = []
        self._starts: list[np.ndarray] = []
        self._labels: list[np.ndarray] = []
        self._sums = [np.zeros((2, 1))]
        self._borders: list[Borders] = []
        self._links = [np.empty((2, 0), np.int32)]
        self._waiting: dict[tuple[int, int, int], Side] = {}

    def add(self, tile: Tile) -> Stitcher:
        """Gives itself, as the `merge` of a fold does."""
        numbers = np.arange(self._count, self._count + tile.sums.shape[1], dtype=np.int32)
        numbers[0] = 0
        self._count += len(numbers) - 1
        self._sums.append(tile.sums[:, 1:])
        self._borders.append(Borders(numbers[tile.borders.first], numbers[tile.borders.second], tile.borders.sums))
        left, top, right, bottom = (side._replace(labels=numbers[side.labels]) for side in tile.sides)
        for axis, side in enumerate((left, top)):
            if facing := self._waiting.pop((axis, tile.top, tile.left), None):
                self._sew(side, facing)
        self._waiting[0, tile.top, tile.left + len(top.labels)] = right
        self._waiting[1, tile.top + len(left.labels), tile.left] = bottom
        self._row.append(np.vstack([tile.runs[:2], numbers[tile.runs[3]]]))
        if tile.left + len(top.labels) == self._width:
            rows, columns, labels = np.hstack(self._row)
            order = np.argsort(rows, kind="stable")
            self._starts.append((rows.astype(np.int64) * self._width + columns)[order].astype(self._position))
            self._labels.append(labels[order])
            self._row = []
        return self

    def finish(self, least_pixels: float, tick: Callable[[], None]) -> FieldMap:
        """Regions under `least_pixels` join the neighbour with the faintest border, or if alone are dropped."""
        _, fields = linked_groups(self._count + 1, *np.hstack(self._links))
        borders = Borders.joined(self._borders).renamed(fields)
        self._borders = []
        sums = np.hstack(self._sums)
        self._sums = []
        while True:
            tick()
            pixels = np.bincount(fields, sums[0])
            is_small = pixels < max(least_pixels, _SCRAP + 1)
            near = borders.subset(np.flatnonzero(is_small[borders.first] | is_small[borders.second]))
            if not len(near.first):
                break
            faintest = cheapest_borders(near.first, near.second, near.means, len(pixels))
            chosen = faintest[is_small & (faintest >= 0)]
            _, groups = linked_groups(len(pixels), near.first[chosen], near.second[chosen])
            fields = groups[fields]
            borders = borders.renamed(groups)
        numbers = (np.cumsum(~is_small) * ~is_small).astype(np.int32)
        fields = numbers[fields]
        borders = borders.renamed(numbers)
        pixels, plainness = (np.bincount(fields, row) for row in sums)
        length, outline = (
            sum(np.bincount(side, row, len(pixels)) for side in (borders.first, borders.second)) for row in borders.sums
        )
        clarity = outline / np.maximum(length, 1) * plainness / np.maximum(pixels, 1)
        return FieldMap(self._width, self._height, *self._joined_runs(fields), pixels, clarity, borders)

    def _sew(self, side: Side, facing: Side) -> None:
        pairs = np.array([side.labels, facing.labels])
        self._links.append(np.unique(pairs[:, side.goes_on & facing.goes_on & pairs.all(axis=0)], axis=1))
        chances = np.maximum(side.chances, facing.chances)
        self._borders.append(Borders(pairs[0], pairs[1], np.array([np.ones_like(chances), chances])).pooled())

    def _joined_runs(self, fields: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        for index, labels in enumerate(self._labels):
            ids = fields[labels]
            is_first = (np.diff(ids, prepend=-1) != 0) | (self._starts[index] % self._width == 0)
            self._starts[index] = self._starts[index][is_first]
            self._labels[index] = ids[is_first]
        release_freed_memory()
        joined = np.concatenate(self._starts), np.concatenate(self._labels)
        self._starts = []
        self._labels = []
        return joined
