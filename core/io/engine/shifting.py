"""Reads the patches that show a date's displacement, and reads the date back in its right place."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...base.run import Run
from ...change.shift import Edges, Shift, edges_of
from ..raster.grid import Grid, Window
from ..raster.header import Raster
from ..raster.reading import Handles
from .inputs import BlockInput, Layout

_PATCHES_A_SIDE, _LEAST_PATCH, _LARGEST_PATCH = 4, 64, 96
_LOBES, _STRIP_PIXELS = 3, 40_000


def read_edges(source: BlockInput, grid: Grid, run: Run) -> list[Edges | None]:
    """Those of a few patches, which lie in the same places for every source."""

    def spans(size: int) -> list[tuple[int, int]]:
        count = min(max(size // _LEAST_PATCH, 1), _PATCHES_A_SIDE)
        side = min(size // count, _LARGEST_PATCH)
        return [((2 * index + 1) * size // (2 * count) - side // 2, side) for index in range(count)]

    handles = Handles()
    windows = [
        Window(left, top, width, height) for top, height in spans(grid.height) for left, width in spans(grid.width)
    ]
    return [edges_of(source.read(grid, window, handles)) for window in run.checked(windows)]


@dataclass(frozen=True)
class ShiftedInput(BlockInput):
    """`source`, whose ground is displaced by `shift`, moved back. Codes move by whole pixels, and are not blended.

    Nodata moves by whole pixels too, so a cloud neither grows nor shrinks.
    """

    source: BlockInput
    shift: Shift
    is_codes: bool = False

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        columns = round(self.shift.columns)
        rows = round(self.shift.rows)
        window = window._replace(column=window.column + columns, row=window.row + rows)
        if self.is_codes:
            return self.source.read(grid, window, handles)
        padded = self.source.read(grid, window.padded(_LOBES), handles)
        moved = np.empty((len(padded), *window.shape), padded.dtype)
        # In strips that stay in the processor's cache.
        height = max(_STRIP_PIXELS // window.width, 8 * _LOBES)
        for plane, target in zip(padded, moved):
            for top in range(0, window.height, height):
                strip = _interpolated(plane[top : top + height + 2 * _LOBES], self.shift.rows - rows)
                target[top : top + height] = _interpolated(strip.T, self.shift.columns - columns).T
        return moved

    def bytes_per_pixel(self, grid: Grid) -> float:
        return 1.5 * self.source.bytes_per_pixel(grid) + 20

    def layout(self, grid: Grid) -> Layout | None:
        return self.source.layout(grid)

    def rasters(self) -> tuple[Raster, ...]:
        return self.source.rasters()


def _interpolated(plane: np.ndarray, fraction: float) -> np.ndarray:
    """The values `fraction` of a row further down, by Lanczos's kernel, less `_LOBES` rows at each end.

    They stay within the range of the four nearest rows, or the ringing beside a bright roof would be
    negative. Beside a gap they are linear, or else the nearest.
    """

    def rows(step: int) -> np.ndarray:
        return plane[_LOBES + step : len(plane) - _LOBES + step]

    if abs(fraction) < 0.03:
        return rows(0)
    first = math.floor(fraction)
    steps = range(first - _LOBES + 1, first + _LOBES + 1)
    distances = np.subtract(steps, fraction)
    weights = np.sinc(distances) * np.sinc(distances / _LOBES)
    values = np.zeros_like(rows(0))
    lowest = rows(0).copy(order="K")
    highest = lowest.copy(order="K")
    for step, weight in zip(steps, (weights / weights.sum()).tolist()):
        values += weight * rows(step)
    for step in set(steps[1:-1]) - {0}:
        np.minimum(lowest, rows(step), out=lowest)
        np.maximum(highest, rows(step), out=highest)
    np.minimum(np.maximum(values, lowest, out=values), highest, out=values)
    if np.isnan(values).any():
        linear = rows(first) + (fraction - first) * (rows(first + 1) - rows(first))
        for coarser in (linear, rows(0)):
            np.copyto(values, coarser, where=np.isnan(values))
    return values
