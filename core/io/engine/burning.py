"""Engine inputs that burn shapes into each block by pixel centre.

GDAL's rasteriser keeps one shape for each pixel, and takes shapes one by one. Here all of a block's are cut into runs
along its rows at once, however they overlap.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..raster.grid import Grid, Window
from ..raster.reading import Handles
from .inputs import BlockInput, Layout
from .rings import Rings, ranges
from .shapes import Shapes

# A centre exactly on an edge would go to both neighbours or to neither, by rounding. Moving all centres by a sliver
# of a pixel settles it.
_NUDGE = np.array([[1.0e-6, 1.7e-6]])
_FURTHEST = 1e12

# Beyond this depth of overlap, the pairs of pixel and shape, and the kernel's copies of them, set a block's size.
_SHALLOW, _BYTES_PER_PAIR = 3, 60


class ZonePixels(NamedTuple):
    """Pairs of a pixel (its flat index in the block) and a feature that covers it.

    They come feature by feature, and a pixel under several features appears once for each.
    """

    pixels: np.ndarray
    features: np.ndarray


@dataclass(frozen=True)
class _ShapesInput(BlockInput):
    shapes: Shapes

    def narrowed(self, window: Window) -> BlockInput:
        return replace(self, shapes=self.shapes.subset(self.shapes.touching(window)))


class MaskInput(_ShapesInput):
    """A boolean (rows, columns) array: true inside any shape. Mapping skips the blocks that none touches."""

    @property
    def pixel_count(self) -> float:
        """About how many pixels it keeps."""
        return float(self.shapes.pixel_counts.sum())

    def hides(self, window: Window) -> bool:
        return not len(self.shapes.touching(window))

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        runs = _runs(self.shapes.wkbs, grid, window)
        runs = runs._replace(owners=np.zeros_like(runs.owners)).steps().runs(window)
        bounds = np.column_stack([runs.starts, runs.ends]).ravel()
        lengths = np.diff(bounds, prepend=0, append=window.width * window.height)
        return np.repeat(np.arange(len(lengths)) % 2 == 1, lengths).reshape(window.shape)

    def bytes_per_pixel(self, grid: Grid) -> float:
        return 9


class ZonesInput(_ShapesInput):
    """A `ZonePixels`, exact also where shapes overlap."""

    def read(self, grid: Grid, window: Window, handles: Handles) -> ZonePixels:
        runs = _runs(self.shapes.wkbs, grid, window)
        lengths = runs.ends - runs.starts
        return ZonePixels(ranges(runs.starts, lengths), self.shapes.indices[runs.owners].repeat(lengths))

    def bytes_per_pixel(self, grid: Grid) -> float:
        return 40 if self._depth(grid) <= _SHALLOW else _BYTES_PER_PAIR * self._depth(grid)

    def layout(self, grid: Grid) -> Layout | None:
        """A square block touches fewer shapes than a strip."""
        return None if self._depth(grid) <= _SHALLOW else Layout(16, 16, is_stored=False)

    def _depth(self, grid: Grid) -> float:
        """About the most shapes that lie over one place, from their boxes on a coarse lattice."""
        cell = max(32, max(grid.width, grid.height) // 256)
        first = self.shapes.boxes[:, :2] // cell
        last = -(-self.shapes.boxes[:, 2:] // cell)
        density = self.shapes.pixel_counts / np.maximum((last - first).prod(axis=1), 1) / cell**2
        steps = np.zeros((grid.height // cell + 2, grid.width // cell + 2))
        for across, down, sign in ((first, first, 1), (last, first, -1), (first, last, -1), (last, last, 1)):
            np.add.at(steps, (down[:, 1], across[:, 0]), sign * density)
        return float(steps.cumsum(axis=0).cumsum(axis=1).max())


class _Runs(NamedTuple):
    """Stretches of a block's flat pixels, from `starts` to before `ends`, each with the number of what it is in."""

    owners: np.ndarray
    starts: np.ndarray
    ends: np.ndarray

    def steps(self, weights: np.ndarray | int = 1) -> _Steps:
        """Each run adds its weight to a count."""
        rises = np.broadcast_to(weights, self.starts.shape)
        return _Steps(np.tile(self.owners, 2), np.append(self.starts, self.ends), np.append(rises, -rises))


class _Steps(NamedTuple):
    """The count of each of `owners` `rises` at flat `pixels`, and comes back to 0."""

    owners: np.ndarray
    pixels: np.ndarray
    rises: np.ndarray

    def runs(self, window: Window, test: np.ufunc = np.greater) -> _Runs:
        """Owner by owner, where `test(count, 0)` holds."""
        # On Windows, numpy 1 counts in 32 bits.
        keys = self.owners.astype(np.int64) * (window.width * window.height + 1) + self.pixels
        order = np.argsort(keys, kind="stable")
        pixels = self.pixels[order]
        counts = np.cumsum(self.rises[order])[:-1]
        firsts = np.flatnonzero(test(counts, 0) & (np.diff(pixels) > 0))
        return _Runs(self.owners[order[firsts]], pixels[firsts], pixels[firsts + 1])


def _runs(wkbs: list[bytes], grid: Grid, window: Window) -> _Runs:
    """Of each shape in turn: what any of its outer rings winds round, less that ring's holes."""
    rings = Rings.of(wkbs)
    with np.errstate(invalid="ignore", over="ignore"):
        corners = np.nan_to_num(grid.to_pixels(rings.corners) - _NUDGE, nan=-1).clip(-_FURTHEST, _FURTHEST)
    rings = rings._replace(corners=corners)
    steps = _Steps(*map(np.concatenate, zip(_crossings(rings, window), _point_runs(rings, window).steps())))
    runs = steps.runs(window, np.not_equal)
    outer = np.flatnonzero(~rings.is_hole)
    if len(outer) < len(rings.sizes):
        parts = np.cumsum(~rings.is_hole) - 1
        weights = np.where(rings.is_hole[runs.owners], -1, 1)
        runs = runs._replace(owners=parts[runs.owners]).steps(weights).runs(window)
    owners = rings.owners[outer]
    runs = runs._replace(owners=owners[runs.owners])
    return runs if np.diff(owners).all() else runs.steps().runs(window)


def _crossings(rings: Rings, window: Window) -> _Steps:
    """Wherever a side crosses the centres of a row: its ring, the first pixel to its right, and 1 for down or −1."""
    x, y = rings.corners.T
    following = rings.following()
    rows_below = np.ceil(y - 0.5).clip(window.row, window.bottom).astype(np.int64)
    drops = rows_below[following] - rows_below
    sides = np.flatnonzero(drops)
    drops = drops[sides]
    # From the top, so that two shapes round the side that they share alike.
    top = np.where(drops > 0, sides, following[sides])
    bottom = np.where(drops > 0, following[sides], sides)
    counts = np.abs(drops)
    rows = ranges(rows_below[top], counts)
    slopes = (x[bottom] - x[top]) / (y[bottom] - y[top])
    across = x[top].repeat(counts) + (rows + 0.5 - y[top].repeat(counts)) * slopes.repeat(counts)
    columns = np.ceil(across - 0.5).clip(window.column, window.right).astype(np.int64)
    pixels = (rows - window.row) * window.width + columns - window.column
    return _Steps(rings.of_corners[sides].repeat(counts), pixels, np.sign(drops).repeat(counts))


def _point_runs(rings: Rings, window: Window) -> _Runs:
    points = np.flatnonzero(rings.sizes == 1)
    columns, rows = (np.floor(rings.corners[rings.starts[points]]).astype(np.int64) - [window.column, window.row]).T
    is_inside = (rows >= 0) & (rows < window.height) & (columns >= 0) & (columns < window.width)
    pixels = rows[is_inside] * window.width + columns[is_inside]
    return _Runs(points[is_inside], pixels, pixels + 1)
