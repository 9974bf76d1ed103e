"""The engine input that reads a time series from any mix of stacks, tiles and products."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ...base.run import Run
from ...values.indices import normalised_difference
from ...values.quantities import NDVI, Merge, Quantity
from ..engine.inputs import BlockInput, Layout
from ..engine.sampling import sample_quickly
from ..raster.gdal_calls import open_dataset
from ..raster.grid import Grid, Window
from ..raster.header import Raster
from ..raster.reading import Handles


@dataclass(frozen=True)
class SeriesLayer:
    """`source` gives the bands `roles` for each of `slots`, which are places among the series' dates.

    The roles are the key of one quantity, stored under `gain` and `bias` with `fills` for nodata;
    or red, NIR and perhaps SWIR.
    """

    source: BlockInput
    roles: tuple[str, ...]
    slots: tuple[int, ...]
    gain: float = 1.0
    bias: float = 0.0
    fills: tuple[float, ...] = ()

    @property
    def band_count(self) -> int:
        return len(self.roles) * len(self.slots)

    def measure(self, values: np.ndarray, quantities: Sequence[Quantity]) -> dict[Quantity, np.ndarray]:
        """Those of `quantities` that it holds, in their order, as (slots, ...). May change `values`."""
        if len(self.roles) > 1:
            bands = {role: values[index :: len(self.roles)] for index, role in enumerate(self.roles)}
            # Fill, where an index of 0 would pass for bare ground.
            bands["nir"][(bands["nir"] <= 0) & (bands["red"] <= 0)] = np.nan
            held = [each for each in quantities if each.roles and set(each.roles) <= set(bands)]
            return {each: normalised_difference(*(bands[role] for role in each.roles)) for each in held}
        for fill in self.fills:
            values[values == fill] = np.nan
        if self.gain != 1:
            values *= self.gain
        if self.bias:
            values += self.bias
        found = {each: values for each in quantities if each.key == self.roles[0]}
        for each in found:
            each.confine(values)
        return found


@dataclass(frozen=True)
class SeriesInput(BlockInput):
    """(quantities × dates, rows, columns): every date of the first of `quantities`, and then of the next.

    Layers that share a date merge as their first quantity says, and the others follow its choice.
    """

    layers: tuple[SeriesLayer, ...]
    date_count: int
    quantities: tuple[Quantity, ...] = (NDVI,)

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        return self.combine((layer.source.read(grid, window, handles) for layer in self.layers), window.shape)

    def combine(self, arrays: Iterable[np.ndarray], shape: tuple[int, ...]) -> np.ndarray:
        """The series from each layer's bands."""
        only = self.layers[0]
        if self._is_stored and only.slots == tuple(range(self.date_count)):
            return only.measure(next(iter(arrays)), self.quantities)[self.quantities[0]]
        merged = np.full((len(self.quantities), self.date_count, *shape), np.nan, np.float32)
        planes = dict(zip(self.quantities, merged))
        counts: dict[tuple[Quantity, int], np.ndarray] = {}
        for layer, values in zip(self.layers, arrays):
            found = layer.measure(values, self.quantities)
            for place, slot in enumerate(layer.slots if found else ()):
                leader, *others = found
                if leader.merge is Merge.MEAN:
                    for each in found:
                        count = counts.setdefault((each, slot), np.zeros(shape, np.float32))
                        _add_to_mean(planes[each][slot], count, found[each][place])
                    continue
                held = planes[leader][slot]
                np.fmax(held, found[leader][place], out=held)
                for each in others:
                    np.copyto(planes[each][slot], found[each][place], where=held == found[leader][place])
        return merged.reshape(-1, *shape)

    def bytes_per_pixel(self, grid: Grid) -> float:
        reading = self._heaviest().source.bytes_per_pixel(grid)
        if self._is_stored:
            return reading + (4 * self.date_count if self.layers[0].slots != tuple(range(self.date_count)) else 0)
        return 2 * reading + 4 * self.date_count * len(self.quantities)

    def layout(self, grid: Grid) -> Layout | None:
        return self._heaviest().source.layout(grid)

    def rasters(self) -> tuple[Raster, ...]:
        return tuple(raster for layer in self.layers for raster in layer.source.rasters())

    @property
    def _is_stored(self) -> bool:
        """Whether one layer holds just what is wanted."""
        return len(self.layers) == 1 and self.layers[0].roles == tuple(each.key for each in self.quantities)

    def _heaviest(self) -> SeriesLayer:
        return max(self.layers, key=lambda layer: layer.band_count)


def survey(layers: Sequence[SeriesLayer], grid: Grid, run: Run) -> list[np.ndarray]:
    """Each layer's bands at a fixed sample of pixels."""
    sources = [layer.source for layer in layers]
    ends = np.cumsum([layer.band_count for layer in layers])
    count = min(20_000, max(200, 2_000_000 // int(ends[-1])))
    return np.split(sample_quickly(sources, grid, run, count), ends[:-1])


def read_note(raster: Raster, key: str) -> str:
    """An item of the file's own metadata, or nothing."""
    return str(open_dataset(raster.path).GetMetadataItem(key) or "")


def _add_to_mean(mean: np.ndarray, count: np.ndarray, new: np.ndarray) -> None:
    is_seen = ~np.isnan(new)
    count += is_seen
    np.copyto(mean, np.where(count > 1, mean + (new - mean) / np.maximum(count, 1), new), where=is_seen)
