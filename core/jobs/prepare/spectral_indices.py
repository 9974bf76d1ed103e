"""Spectral indices of a scene, or of each date of a stack."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Result, Run
from ...io.engine.blocks import Mapped, map_blocks
from ...io.engine.inputs import RasterInput
from ...io.engine.sampling import sample_spread
from ...io.raster.band_records import origin_items
from ...io.raster.glimpse import sample_patches
from ...io.raster.grid import Window
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.raster.writing import RasterOutput
from ...io.sources.screening import open_image
from ...io.sources.screening.units import check_is_reflectance
from ...sensors.record import DIGITAL_NUMBERS
from ...values.bands import Band, Kind
from ...values.fill import typical_top
from ...values.indices import INDICES, Index
from ...values.roles import ROLE_NAMES, Acquisition, resolve_roles, resolve_roles_by_scene, scenes_of
from ...values.styles import BROWN_TO_GREEN, RampStyle

_BRIGHTEST_REFLECTANCE = 1.6
_FEWEST_PIXELS = 20


def spectral_indices(
    image: RasterLike,
    output: PathLike,
    indices: Sequence[str] = ("NDVI",),
    *,
    roles: Mapping[str, int | None] | None = None,
    scale: float = 1,
    offset: float = 0,
    run: Run | None = None,
) -> Result:
    """Write each index in turn, for each date in turn, and return those bands.

    - `image`, `output`: the rasters to read and to write.
    - `indices`: among NDVI, NDCI, NDWI, NDSI, LSWI and EVI.
    - `roles`: band numbers for blue, green, red, nir or swir, where the image does not say.
    - `scale`, `offset`: turn the values into reflectance, where Hatake has not done so already.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    chosen = _chosen(indices)
    raster = _rescaled(open_image(image, run, roles=roles, for_index=not offset), scale, offset, run)
    given = {role: (roles or {}).get(role) for index in chosen for role in index.roles}
    by_scene = _roles_by_scene(raster, given, run)
    _tell_bands(raster, by_scene, run)
    numbers = tuple(dict.fromkeys(number for found in by_scene.values() for number in found.values()))
    needs_reflectance = any(index.name == "EVI" for index in chosen)
    samples = _samples(raster, numbers, needs_reflectance, run)
    bands = []
    recipes = []
    for scene, found in by_scene.items():
        _check_units(raster, {role: samples[number] for role, number in found.items()}, needs_reflectance)
        for index in chosen:
            name = f"{scene} {index.name}" if len(by_scene) > 1 else index.name
            tile = raster.bands[found["nir"] - 1].tile
            bands.append(Band(name, date=scene.date, kind=Kind.INDEX, variable=index.name, tile=tile))
            recipes.append((index, tuple(numbers.index(found[role]) for role in index.roles)))
    colours = BROWN_TO_GREEN[::-1] if chosen[0].name == "NDSI" else BROWN_TO_GREEN
    written = RasterOutput(output, bands, RampStyle(colours), metadata=origin_items(raster.sensor, raster.level))
    kernel = partial(_index_block, tuple(recipes))
    inputs = [RasterInput(raster, numbers)]
    if undefined := map_blocks(kernel, inputs, [written], raster.grid, run, np.add, 0, working_bytes=24):
        run.tell(
            Caution(
                "EVI is undefined for {count} very blue pixels, probably cloud or snow, which are nodata. "
                "If they are many, check the blue band.",
                count=int(undefined),
            )
        )
    return Result(run.warnings)


def _chosen(names: Sequence[str]) -> list[Index]:
    known = {index.name: index for index in INDICES}
    if not names or any(name.upper() not in known for name in names):
        raise HatakeError("No known index is chosen. Choose one or more of {names}.", names=list(known))
    return [known[name] for name in dict.fromkeys(map(str.upper, names))]


def _rescaled(raster: Raster, scale: float, offset: float, run: Run) -> Raster:
    """Neither is applied twice: the user's offset takes the place of one that was declared or found."""
    if (scale, offset) == (1, 0):
        return raster
    if not scale > 0:
        raise HatakeError("The scale must be above 0. For reflectance × 10000, give 0.0001.")
    numbers = raster.choose_bands()
    samples = _samples(raster, numbers, True, run)
    bands = list(raster.bands)
    for scene in scenes_of(raster.bands, numbers).values():
        is_reflectance = max(typical_top(samples[number]) for number in scene) <= _BRIGHTEST_REFLECTANCE
        for number, band in zip(scene, raster.records(scene)):
            gain = scale
            if is_reflectance and band.scale != 1 and scale != 1:
                run.tell(Message("{source} is already reflectance, so your scale is not applied.", source=raster.name))
                gain = 1
            bias = offset or band.offset * gain
            if not is_reflectance and gain == 1 and abs(offset) < 1:
                # An offset in reflectance, for values that stay times 10000.
                bias = offset * 10_000
            bands[number - 1] = replace(band, scale=band.scale * gain, offset=bias)
    return replace(raster, bands=tuple(bands), level="" if raster.level == DIGITAL_NUMBERS else raster.level)


def _roles_by_scene(raster: Raster, given: Mapping[str, int | None], run: Run) -> dict[Acquisition, dict[str, int]]:
    """Where the scenes have no dates, band numbers choose one of them."""
    try:
        by_scene = resolve_roles_by_scene(raster.bands, given, raster.name)
    except HatakeError:
        if not any(given.values()) or any(band.date for band in raster.bands):
            raise
        by_scene = {}
    if any(scene.date for scene in by_scene) or not any(given.values()):
        return by_scene
    if len(by_scene) > 1:
        run.tell(
            Message(
                "{source} holds {count} scenes without dates, of which your band numbers choose one. "
                "To use them all, give no band numbers.",
                source=raster.name,
                count=len(by_scene),
            )
        )
    return {Acquisition(): resolve_roles(raster.bands, given, raster.name)}


def _tell_bands(raster: Raster, by_scene: Mapping[Acquisition, Mapping[str, int]], run: Run) -> None:
    first = next(iter(by_scene.values()))
    run.tell(
        Message(
            "Bands used: {roles}.",
            roles=[
                Message("{role} = {band}", role=ROLE_NAMES[role], band=raster.bands[number - 1].title(number))
                for role, number in first.items()
            ],
        )
    )
    skipped = sorted(str(date) for date in {band.date for band in raster.bands} - {None, *(s.date for s in by_scene)})
    if skipped and len(by_scene) > 1:
        run.tell(
            Caution(
                "These dates of {source} have too few bands, and are left out: {dates}. Stack the same bands for each.",
                source=raster.name,
                dates=skipped,
            )
        )


def _samples(raster: Raster, numbers: tuple[int, ...], must_see: bool, run: Run) -> dict[int, np.ndarray]:
    samples = sample_patches(raster, numbers, run, scaled=True)
    if must_see and min(np.count_nonzero(values > 0) for values in samples) < _FEWEST_PIXELS:
        with run.step(0, 0):
            samples = sample_spread([RasterInput(raster, numbers)], raster.grid, run, 20_000).values
    return dict(zip(numbers, samples))


def _check_units(raster: Raster, samples: Mapping[str, np.ndarray], needs_reflectance: bool) -> None:
    """A ratio is blind to a scale but not to an offset, and EVI is blind to neither."""
    nir = samples["nir"][samples["nir"] > 0]
    if not nir.size:
        return
    bright = float(np.percentile(nir, 90))
    if bright > _BRIGHTEST_REFLECTANCE and needs_reflectance:
        raise HatakeError(
            "EVI needs reflectance from 0 to 1, and the near infrared of {source} reaches {value:.0f}. For "
            "reflectance × 10000, set the scale to 0.0001; for digital numbers, make the image with Prepare scene.",
            source=raster.name,
            value=bright,
        )
    visible = samples.get("red", samples.get("green", np.empty(0)))
    check_is_reflectance(raster, visible, nir)


def _index_block(recipes: Sequence[tuple[Index, tuple[int, ...]]], window: Window, values: np.ndarray) -> Mapped:
    result = np.empty((len(recipes), *window.shape), np.float32)
    undefined = 0
    for plane, (index, places) in zip(result, recipes):
        used = [values[place] for place in places]
        plane[...] = index.formula(*used)
        if index.name == "EVI":
            undefined += int(np.count_nonzero(np.isnan(plane) & ~np.isnan(sum(used))))
    return Mapped([result], undefined)
