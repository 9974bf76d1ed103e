"""Reads the radar layers of a series as power, however they are stored."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ...base.limits import MAX_RADAR_WINDOW
from ...base.messages import HatakeError, Message
from ...base.run import Run
from ...io.engine.inputs import RasterInput
from ...io.raster.header import Raster
from ...io.sources.radar import RadarInput
from ...io.sources.series import SeriesLayer
from ...values.backscatter import Backscatter, recognise_backscatter, to_decibels
from ...values.bands import Kind

RADAR_WINDOW = 5
# The VH of forest is about −13 dB, and that of fields is lower.
_BRIGHTEST_SCENE_DB = -11
_STORAGES = {
    Backscatter.POWER: Message("Power"),
    Backscatter.DECIBELS: Message("Decibels"),
    Backscatter.CENTIBELS: Message("Decibels times 100"),
}


def is_radar(rasters: Iterable[Raster]) -> bool:
    """Whether they hold mostly backscatter, and nothing that is known to give NDVI."""
    kinds = Counter(band.kind for raster in rasters for band in raster.bands)
    return kinds[Kind.RADAR] > kinds[Kind.UNKNOWN] and not (kinds[Kind.REFLECTANCE] or kinds[Kind.INDEX])


def as_power(layers: Sequence[SeriesLayer], samples: list[np.ndarray], source: str, run: Run) -> list[SeriesLayer]:
    """Layers that read power, whichever way each is stored. Their `samples` are converted in place."""
    stored = [layer.source for layer in layers if isinstance(layer.source, RasterInput)]
    found = [
        recognise_backscatter(sample, each.raster.name) if np.nan_to_num(sample).any() else None
        for each, sample in zip(stored, samples)
    ]
    # A tile that the sample missed is taken to be stored as most are.
    usual = max(Backscatter, key=found.count)
    storages = [each or usual for each in found]
    samples[:] = [storage.power(sample) for storage, sample in zip(storages, samples)]
    names = [name for storage, name in _STORAGES.items() if storage in storages]
    for name in names:
        run.tell(Message("Scale of the backscatter in {source}: {scale}.", source=source, scale=name))
    values = np.concatenate([sample[sample == sample] for sample in samples])
    if values.size and (typical := float(to_decibels(np.median(values)))) > _BRIGHTEST_SCENE_DB:
        raise HatakeError(
            "{source} is typically {value:.1f} dB, which is too bright for the VH of farmland. "
            "Choose Sentinel-1's VH as power or in decibels, and not VV, amplitude or an index.",
            source=source,
            value=typical,
        )
    return [replace(layer, source=RadarInput(each, storage)) for layer, each, storage in zip(layers, stored, storages)]


def despeckled(layers: Sequence[SeriesLayer], window: int) -> tuple[SeriesLayer, ...]:
    """An even `window` has no middle pixel, and is widened by one."""
    if not 0 <= window <= MAX_RADAR_WINDOW:
        raise HatakeError(
            "Speckle cannot be averaged over {window} pixels each way. Choose from 1 to {limit}.",
            window=window,
            limit=MAX_RADAR_WINDOW,
        )
    return tuple(
        replace(layer, source=replace(layer.source, window=window | 1))
        if isinstance(layer.source, RadarInput)
        else layer
        for layer in layers
    )
