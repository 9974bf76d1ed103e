"""Finds the dates whose values hold Sentinel-2's offset of 0.1, where no metadata says so."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from ....base.messages import Caution
from ....base.run import Run
from ....sensors.sentinel2 import MSI, SENTINEL2_SCALING
from ....values.band_names import in_number_order
from ....values.bands import Band, Kind
from ....values.roles import find_role, scenes_of
from ...raster.glimpse import Glimpse
from ...raster.header import Raster

_OFFSET = -SENTINEL2_SCALING[1]
_FIRST_DAY = datetime.date(2022, 1, 25)
# With the offset in, even the darkest ground lies above this.
_LOWEST = 0.085
_PIXELS = 2000


class _When(NamedTuple):
    """A date; or for a scene without one, its name, which may give its place in a series."""

    date: datetime.date
    order: tuple[str, ...] = ()
    name: str = ""


Samples = dict[tuple[_When, str], np.ndarray]


def may_hide_offset(band: Band) -> bool:
    return band.kind is Kind.REFLECTANCE and band.sensor in ("", MSI.name) and not band.offset


def red_and_nir(raster: Raster, seen: Glimpse) -> Samples:
    """A few scaled values, by date and role, of the bands that may hide the offset."""
    found: Samples = {}
    for when, among in _scenes(raster):
        for role in ("red", "nir"):
            if number := find_role(raster.bands, role, among):
                values = seen.values[number - 1].ravel()
                values = values[np.linspace(0, values.size - 1, min(values.size, _PIXELS)).astype(int)]
                earlier = found.get((when, role), values[:0])
                found[when, role] = np.concatenate([earlier, values * raster.bands[number - 1].scale])
    return found


def without_offset(rasters: Sequence[Raster], samples: Sequence[Samples], is_series: bool, run: Run) -> list[Raster]:
    """Removes an offset that only some dates have. With `is_series`, also one that all have: elsewhere the user
    can give it, and would have it removed twice."""
    pooled: dict[tuple[_When, str], list[np.ndarray]] = {}
    for _, sample in sorted(zip(rasters, samples), key=lambda pair: pair[0].path):
        for key, values in sample.items():
            pooled.setdefault(key, []).append(values)
    scenes = {}
    units = {}
    for when in sorted({when for when, _ in pooled}):
        red, nir = (np.concatenate(pooled.get((when, role), [np.empty(0)])) for role in ("red", "nir"))
        if len(red) == len(nir) and np.count_nonzero(is_seen := (red > 0) & (nir > 0)) >= 20:
            units[when] = 10_000 if np.median(nir[is_seen]) > 2 else 1
            scenes[when] = np.array([red[is_seen], nir[is_seen]]) / units[when]
    is_sentinel2 = any(band.sensor == MSI.name for raster in rasters for band in raster.bands)
    raised = _raised(scenes, is_sentinel2, is_series) if len(scenes) > 1 else []
    if not raised:
        return list(rasters)
    run.tell(
        Caution(
            "From {first} to {last}, even the darkest ground has a reflectance of about 0.1 or more. This is taken "
            "for Sentinel-2's offset (baseline 04.00), and is removed from these {count} dates. To be sure, use the "
            "original products, or harmonised data.",
            first=raised[0].name or raised[0].date.isoformat(),
            last=raised[-1].name or raised[-1].date.isoformat(),
            count=len(raised),
        )
    )
    offsets = {when: -_OFFSET * units[when] for when in raised}
    return [_with_offsets(raster, offsets) for raster in rasters]


def _scenes(raster: Raster) -> Iterator[tuple[_When, list[int]]]:
    numbers = [n for n in raster.all_bands if may_hide_offset(raster.bands[n - 1]) and raster.dtype != "uint8"]
    for scene, among in scenes_of(raster.bands, numbers).items():
        name = scene.label or raster.name
        yield _When(scene.date) if scene.date else _When(datetime.date.min, tuple(in_number_order(name)), name), among


def _with_offsets(raster: Raster, offsets: Mapping[_When, float]) -> Raster:
    bands = list(raster.bands)
    for when, among in _scenes(raster):
        for number in among if when in offsets else ():
            bands[number - 1] = replace(bands[number - 1], offset=offsets[when])
    return replace(raster, bands=tuple(bands))


def _raised(scenes: Mapping[_When, np.ndarray], is_sentinel2: bool, is_series: bool) -> list[_When]:
    """Cloud raises single dates too, so only an unbroken run counts, and the day on which ESA added the offset
    needs less proof than any other. `scenes` are (red and NIR, n), in order."""
    floors = {when: np.percentile(values, 1, axis=1) for when, values in scenes.items()}
    canopies = {when: _canopy_red(values) for when, values in scenes.items()}

    def is_raised(when: _When) -> bool:
        return bool(floors[when].min() > _LOWEST)

    def shows_offset(some: Sequence[_When], fewest: int) -> bool:
        reds = [red for when in some if (red := canopies[when])]
        return len(reds) >= fewest and _OFFSET <= min(reds) <= _OFFSET + 0.06

    every = list(scenes)
    earlier = [when for when in every if when.date < _FIRST_DAY]
    later = every[len(earlier) :]
    first = list(takewhile(is_raised, every))
    last = list(takewhile(is_raised, every[::-1]))[::-1]
    if first == every and shows_offset(earlier or every, 1):
        return every if is_series and is_sentinel2 and shows_offset(every, 2) else []
    is_as_esa_did = bool(earlier) and 0 < len(later) <= len(last)
    if is_sentinel2 and first != every:
        if shows_offset(last[: -len(later)] if is_as_esa_did else last, 3):
            return last
        if shows_offset(first, 3):
            return first
    if is_as_esa_did and (is_sentinel2 or first != every):
        steps = np.min([floors[when] for when in later], axis=0) - np.min([floors[when] for when in earlier], axis=0)
        is_plain = not any(canopies[when] for when in later) and (np.abs(steps - _OFFSET) < 0.015).all()
        if is_plain or shows_offset(later, 1):
            return later
    return []


def _canopy_red(values: np.ndarray) -> float | None:
    """Leaves absorb red, so the darkest of a dense canopy lies well below 0.06 wherever the air is clear."""
    red, nir = values
    canopy = red[(nir - red > 0.2) & (nir < 0.8)]
    return float(np.percentile(canopy, 10)) if len(canopy) >= 10 else None
