"""An image as the search for fields reads it: on a grid that suits fields, with its bands on one footing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...base.messages import HatakeError
from ...base.run import Run
from ...fields.contrast import BandGroup, group_bands, measure_contrast, with_neighbours
from ...fields.edges import edge_chances, trained_layers
from ...io.engine.burning import MaskInput
from ...io.engine.inputs import BlockInput, RasterInput
from ...io.engine.sampling import sample_spread
from ...io.raster.grid import Grid, Window
from ...io.raster.header import Raster
from ...io.raster.legends import read_class_names
from ...io.raster.reading import Handles

_SAMPLE_PIXELS, _FEWEST_PIXELS, _SAMPLE_VALUES = 40_000, 2_000, 2_000_000
_BANDS_AT_ONCE = 24
_MOST_CLASSES = 40


class Edges(NamedTuple):
    """The chance of an edge at each pixel of `window`, the first two planes of its contrast, and whether it
    can belong to a field."""

    window: Window
    chances: np.ndarray
    steps: np.ndarray
    has_data: np.ndarray


@dataclass(frozen=True, eq=False)
class EdgeInput(BlockInput):
    """The `Edges` of a block and its `margin`, as far as the grid goes. A few bands are read at a time."""

    source: RasterInput
    groups: Sequence[BandGroup]
    mask: MaskInput | None
    margin: int = 0

    def read(self, grid: Grid, window: Window, handles: Handles) -> Edges:
        window = window.padded(self.margin).intersection(grid.window) or window
        inside = np.ones(window.shape, bool) if self.mask is None else self.mask.read(grid, window, handles)
        if inside.any():
            contrast, has_data = measure_contrast(self._levelled(grid, window, handles), window.shape)
            inside &= has_data
        if not inside.any():
            nothing = np.zeros((2, *window.shape), np.float32)
            return Edges(window, nothing[0], nothing, inside)
        return Edges(window, edge_chances(contrast, trained_layers()), contrast[:2].copy(), inside)

    def rasters(self) -> tuple[Raster, ...]:
        return (*self.source.rasters(), *(self.mask.rasters() if self.mask else ()))

    def narrowed(self, window: Window) -> BlockInput:
        return replace(self, mask=self.mask and self.mask.narrowed(window.padded(self.margin)))  # type: ignore[arg-type]

    def _levelled(self, grid: Grid, window: Window, handles: Handles) -> Iterator[np.ndarray]:
        waiting = list(self.groups)
        while waiting:
            ends = np.cumsum([len(group.places) for group in waiting])
            batch = waiting[: np.searchsorted(ends, _BANDS_AT_ONCE, "right")]
            del waiting[: len(batch)]
            bands = tuple(self.source.bands[place] for group in batch for place in group.places)
            values = replace(self.source, bands=bands).read(grid, window, handles)
            for group, planes in zip(batch, np.split(values, ends[: len(batch) - 1])):
                yield group.levelled(planes)


@dataclass(frozen=True)
class _NeighboursInput(RasterInput):
    """The bands of each of `with_neighbours` in turn."""

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        values = super().read(grid, window._replace(width=window.width + 1, height=window.height + 1), handles)
        return with_neighbours(values).reshape(-1, *window.shape)

    def bytes_per_pixel(self, grid: Grid) -> float:
        return 4 * super().bytes_per_pixel(grid)


def coarsened(grid: Grid, factor: int) -> Grid:
    """With pixels `factor` times as wide. Only whole ones are kept."""
    x, a, b, y, c, d = grid.transform
    transform = (x, a * factor, b * factor, y, c * factor, d * factor)
    return Grid(grid.width // factor, grid.height // factor, transform, grid.crs)


def survey_edges(raster: Raster, bands: tuple[int, ...], grid: Grid, mask: MaskInput | None, run: Run) -> EdgeInput:
    """Level the bands by a sample of `grid`, and refuse an image that cannot show fields."""
    wanted = int(np.clip(_SAMPLE_VALUES / len(bands), _FEWEST_PIXELS, _SAMPLE_PIXELS))
    inputs = [_NeighboursInput(raster, bands, "average")]
    values = sample_spread(inputs, grid, run, wanted, mask, valid_only=True).values
    if values.shape[1] < wanted / 8 and wanted < grid.width * grid.height:
        wanted *= math.ceil(wanted / (values.shape[1] + 10))
        values = sample_spread(inputs, grid, run, wanted, mask, valid_only=True).values
    if not values.size:
        raise HatakeError(
            "{source} has no valid pixel to map. Check its nodata values, and any mask.", source=raster.name
        )
    sample = values.reshape(4, len(bands), -1)
    levels = np.unique(sample[0][~np.isnan(sample[0])])
    has_codes = 1 < len(levels) <= _MOST_CLASSES and (levels == levels.round()).all()
    if len(bands) == 1 and (has_codes or read_class_names(raster)):
        raise HatakeError(
            "{source} is a class map, not an image. Give the image that it was made from; or for a polygon of each "
            "patch of a class, use Polygonize.",
            source=raster.name,
        )
    groups = group_bands(sample, [(band.date, band.scene) for band in raster.records(bands)])
    if not groups:
        raise HatakeError(
            "{source} is constant, or has too few valid pixels, so it shows no edges of fields. "
            "Check the image, its nodata values, and any mask.",
            source=raster.name,
        )
    return EdgeInput(RasterInput(raster, bands, "average"), groups, mask)
