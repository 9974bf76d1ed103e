"""What the engine can read for a block: the contract, and its raster forms."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..raster.grid import Grid, Window
from ..raster.header import Raster
from ..raster.reading import Handles, read_window
from ..raster.resampling import resample

_PIECE_VALUES, _STRIP_VALUES = 3_000_000, 300_000
_SIDE, _TILE_BYTES = 128, 16 * 2**20
_THIN = 16


class Layout(NamedTuple):
    """An input's storage tiles on the working grid, and where that grid begins among them.

    Tiles that are not `is_stored` are only a wish for square blocks.
    """

    width: int
    height: int
    column: int = 0
    row: int = 0
    is_stored: bool = True


class BlockInput:
    """One argument of a kernel. Subclasses are picklable values."""

    def read(self, grid: Grid, window: Window, handles: Handles) -> Any:
        raise NotImplementedError

    def bytes_per_pixel(self, grid: Grid) -> float:
        """The memory that reading takes, for each pixel of `grid`."""
        raise NotImplementedError

    def layout(self, grid: Grid) -> Layout | None:
        return None

    def rasters(self) -> tuple[Raster, ...]:
        """The files behind it, which no output may replace."""
        return ()

    def hides(self, window: Window) -> bool:
        """Whether every output is nodata throughout `window`, so that it need be neither read nor written."""
        return False

    def narrowed(self, window: Window) -> BlockInput:
        """The part of itself that one block needs, where the whole would be costly to send."""
        return self


@dataclass(frozen=True)
class RasterInput(BlockInput):
    """Bands on the working grid, as (bands, rows + 2·halo, columns + 2·halo) with NaN for nodata.

    `resampling` is nearest, bilinear, cubic, average, mode or max. The kernel may change the array.
    """

    raster: Raster
    bands: tuple[int, ...]
    resampling: str = "nearest"
    halo: int = 0
    scaled: bool = True
    dtype: str = "float32"

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        def read_source(part: Window) -> np.ndarray:
            return read_window(self.raster, self.bands, part, handles, self.scaled, self.dtype)

        return resample(read_source, self.raster.grid, grid, window.padded(self.halo), self.resampling)

    def bytes_per_pixel(self, grid: Grid) -> float:
        stored = np.dtype(self.raster.dtype).itemsize
        working = np.dtype(self.dtype).itemsize
        if grid.offset_in(self.raster.grid) is not None:
            return len(self.bands) * (stored + working)
        across, down = grid.pixel_ratio(self.raster.grid)
        return len(self.bands) * (across * down * (stored + 2 * working) + 2 * working)

    def layout(self, grid: Grid) -> Layout:
        width, height = self.raster.tile
        is_striped = width >= self.raster.grid.width
        offset = grid.offset_in(self.raster.grid)
        if offset is not None:
            return Layout(grid.width, height, 0, offset[1]) if is_striped else Layout(width, height, *offset)
        across, down = grid.pixel_ratio(self.raster.grid)
        return Layout(grid.width if is_striped else max(1, round(width / across)), max(1, round(height / down)))

    def rasters(self) -> tuple[Raster, ...]:
        return (self.raster,)


class Pieces(NamedTuple):
    """What a `PiecesInput` gives: the means to read `source` in and around a block."""

    source: RasterInput
    grid: Grid
    handles: Handles

    def read(self, window: Window) -> np.ndarray:
        return self.source.read(self.grid, window, self.handles)

    def strips(self, window: Window) -> Iterator[tuple[Window, np.ndarray]]:
        """All of `window`, as strips that fit the cache, each with its (bands, n) values."""
        bands = len(self.source.bands)
        for piece in self._pieces(window):
            values = self.read(piece)
            step = max(1, _STRIP_VALUES // bands // piece.width)
            for strip in piece.tiles(piece.width, step, piece.column, piece.row):
                yield strip, values[:, strip.slices_in(piece)[0]].reshape(bands, -1)
            del values  # before the next is read

    def _pieces(self, window: Window) -> list[Window]:
        pixels = _PIECE_VALUES // len(self.source.bands)
        if window.width * window.height <= pixels:
            return [window]
        tile = self.source.layout(self.grid)
        width = min(tile.width * max(1, pixels // (tile.width * tile.height)), self.grid.width)
        height = max(1, pixels // min(width, window.width))
        height = height // tile.height * tile.height or height
        columns = _cuts(window.column, window.right, width)
        rows = _cuts(window.row, window.bottom, height)
        return [Window(left, top, right - left, bottom - top) for top, bottom in rows for left, right in columns]


def _cuts(start: int, end: int, step: int) -> list[tuple[int, int]]:
    """At the multiples of `step`. A thin margin stays with its neighbour, since each read has a cost of its own."""
    thin = min(_THIN, step // 4)
    inner = [cut for cut in range(start // step * step + step, end, step) if start + thin < cut < end - thin]
    return list(zip([start, *inner], [*inner, end]))


@dataclass(frozen=True)
class PiecesInput(BlockInput):
    """For a kernel that needs only a piece of the bands at a time, so that its blocks can be large however many bands
    there are. `weight` is its cost for each pixel, in bytes. One that `has_margin` gets no thin blocks."""

    source: RasterInput
    weight: float
    has_margin: bool = False

    def read(self, grid: Grid, window: Window, handles: Handles) -> Pieces:
        return Pieces(self.source, grid, handles)

    def bytes_per_pixel(self, grid: Grid) -> float:
        return self.weight

    def layout(self, grid: Grid) -> Layout:
        tile = self.source.layout(grid)
        width = _SIDE * max(1, int(_TILE_BYTES / self.weight / _SIDE**2))
        is_fit = tile.height >= _SIDE and tile.width * tile.height <= 3 * width * _SIDE
        if not self.has_margin:
            return tile
        # A margin takes in the tiles all around, which are fewest around a square.
        return tile._replace(is_stored=tile.width >= grid.width) if is_fit else Layout(width, _SIDE)

    def rasters(self) -> tuple[Raster, ...]:
        return self.source.rasters()


@dataclass(frozen=True)
class JoinedInput(BlockInput):
    """The planes of each of `parts` in turn, as one array."""

    parts: tuple[BlockInput, ...]

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        planes = [part.read(grid, window, handles) for part in self.parts]
        return np.concatenate(planes) if len(planes) > 1 else planes[0]

    def bytes_per_pixel(self, grid: Grid) -> float:
        return min(len(self.parts), 2) * sum(part.bytes_per_pixel(grid) for part in self.parts)

    def layout(self, grid: Grid) -> Layout | None:
        return max(self.parts, key=lambda part: part.bytes_per_pixel(grid)).layout(grid)

    def rasters(self) -> tuple[Raster, ...]:
        return tuple(raster for part in self.parts for raster in part.rasters())
