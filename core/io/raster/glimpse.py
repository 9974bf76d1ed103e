"""Quick looks at a raster's values: all of a small one, and patches of a large one."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...base.run import Run
from .grid import Grid, Window
from .header import Raster
from .reading import Handles, read_window

# Shared among the files that are opened together.
_VALUES, _FEWEST_VALUES = 4_000_000, 50_000
_DECODED_PER_VALUE = 4
_JPEG_2000_COST = 8


@dataclass(frozen=True, eq=False)
class Glimpse:
    """`values` is (bands, rows, columns) with NaN for nodata. The patches lie side by side as in the raster, so
    its corners are the raster's. `share` is the part of the pixels that was seen."""

    values: np.ndarray
    share: float

    def of(self, numbers: tuple[int, ...] | list[int]) -> np.ndarray:
        if tuple(numbers) == tuple(range(numbers[0], numbers[-1] + 1)):
            return self.values[numbers[0] - 1 : numbers[-1]]
        return self.values[[number - 1 for number in numbers]]

    def thinned(self, count: int) -> np.ndarray:
        """(bands, n) for at most `count` pixels. Lone bands of one grid give the same pixels."""
        values = self.values.reshape(len(self.values), -1)
        places = np.arange(values.shape[1])
        if len(values) > 1:
            places = places[~np.isnan(np.fmax.reduce(values))]
        return values[:, places[np.linspace(0, len(places) - 1, min(len(places), count)).astype(int)]]


def glimpse(raster: Raster, run: Run, file_count: int = 1) -> Glimpse:
    """Every band, with an alpha band as data."""
    bands = range(1, len(raster.bands) + 1)
    width = raster.grid.width
    height = raster.grid.height
    cost = len(bands) * (_JPEG_2000_COST if raster.path.lower().endswith(".jp2") else 1)
    pixels = max(_VALUES // file_count, _FEWEST_VALUES) / cost
    columns = [(0, width)]
    rows = [(0, height)]
    if width * height > pixels:
        tile = max(raster.tile[0], 32) * max(raster.tile[1], 32)
        count = min(max(math.isqrt(int(_DECODED_PER_VALUE * pixels / tile)), 3), 8)
        side = 2 ** min(max(int(math.log2(pixels / count**2) / 2), 3), 6)
        columns = _spans(width, count, side)
        rows = _spans(height, count, side)
    handles = Handles()

    def read(window: Window) -> np.ndarray:
        run.check_cancelled()
        return read_window(raster, bands, window, handles, scaled=False)

    patches = [[read(Window(left, top, across, down)) for left, across in columns] for top, down in rows]
    values = np.block(patches) if len(rows) * len(columns) > 1 else patches[0][0]
    return Glimpse(values, values[0].size / (width * height))


def _spans(size: int, count: int, side: int) -> list[tuple[int, int]]:
    """From end to end. The inner ones begin at a multiple of `side`, so that they seldom straddle tiles."""
    if size <= count * side:
        return [(0, size)]
    starts = [index * (size - side) // (count - 1) // side * side for index in range(count - 1)]
    return [(start, side) for start in (*starts, size - side)]


def patch_windows(grid: Grid, per_side: int, side: int) -> list[Window]:
    """`per_side` × `per_side` squares of `side` pixels, spread evenly. A short side of the grid is taken whole."""

    def spans(size: int) -> list[tuple[int, int]]:
        if size <= per_side * side * 2:
            return [(0, size)]
        return [((2 * index + 1) * size // (2 * per_side), side) for index in range(per_side)]

    return [Window(left, top, width, height) for top, height in spans(grid.height) for left, width in spans(grid.width)]


def sample_patches(raster: Raster, bands: Sequence[int], run: Run, scaled: bool = False, side: int = 16) -> np.ndarray:
    """(bands, n) values, with NaN for nodata, in a few fixed patches: a look that decodes little of the file."""
    handles = Handles()
    patches = []
    for window in patch_windows(raster.grid, 4 if len(bands) <= 64 else 2, side):
        run.check_cancelled()
        patches.append(read_window(raster, bands, window, handles, scaled).reshape(len(bands), -1))
    return np.concatenate(patches, axis=1)
