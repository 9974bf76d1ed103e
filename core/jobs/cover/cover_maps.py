"""Maps a cover model over an image, and adds up the cover of each zone on the way."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from itertools import compress
from typing import Any, Callable, NamedTuple

import numpy as np

from ...base.messages import Caution
from ...base.run import Run
from ...io.engine.blocks import Mapped, map_blocks
from ...io.engine.inputs import BlockInput, RasterInput
from ...io.raster.grid import Window
from ...io.raster.header import PathLike, Raster
from ...io.raster.writing import RasterOutput
from ...unmixing.cover import CoverModel, find_materials
from ...unmixing.diagnostics import POOR_FIT, brightness
from ...values.bands import Band
from ...values.styles import RampStyle, RasterStyle, RgbStyle
from ..shared.zone_totals import ZoneCover, ZoneSums, zone_sums
from .by_date import DateBands, DatedNotes

_CHECKED_PIXELS = 40_000
_POORLY_FITTED_PCT = 10
_GREEN_RAMP = ("#f6e8c3", "#c2e699", "#78c679", "#238443", "#00441b")


class Fit(NamedTuple):
    """On a fixed lattice of pixels: the median residual, in the image's units, and the share that fits poorly."""

    residual: float
    poorly_fitted_pct: float


class _Wanted(NamedTuple):
    """With `misfit`, the zones get a last cover: the share of their pixels that no mixture fits."""

    fractions: bool
    residual: bool
    misfit: bool
    step: int
    mask_count: int


def write_cover(
    raster: Raster,
    models: Sequence[CoverModel],
    output: PathLike | None,
    run: Run,
    *,
    dates: Sequence[DateBands] = (),
    residual: PathLike | None = None,
    masks: Sequence[BlockInput] = (),
    zones: ZoneCover | None = None,
    misfit: bool = False,
) -> Fit:
    """Apply one model, or one for each of `dates`, all with the same names. `zones` is filled in on the way."""
    grid = raster.grid
    checked = [[np.empty((2, 0), np.float32)] for _ in models]
    names = models[0].names
    outputs = [RasterOutput(output, _bands(names, dates), _style(names))] if output else []
    outputs += [RasterOutput(residual, _bands(["residual"], dates))] if residual else []

    def merge(_: None, summary: tuple[list[np.ndarray], Any]) -> None:
        for parts, part in zip(checked, summary[0]):
            parts.append(part)
        if zones is not None and summary[1] is not None:
            zones.add(summary[1])

    step = max(1, math.isqrt(grid.width * grid.height * len(models) // _CHECKED_PIXELS))
    kernel = partial(_cover_block, models, _Wanted(bool(output), bool(residual), misfit, step, len(masks)))
    source = RasterInput(raster, tuple(number for model in models for number in model.bands))
    inputs = [source, *masks, *(zones.inputs if zones else ())]
    working_bytes = max(model.unmixer.working_bytes for model in models) + (48 if zones else 0)
    with run.step(0.0, 0.98):
        map_blocks(kernel, inputs, outputs, grid, run, merge, working_bytes=working_bytes)
    if zones:
        with run.step(0.98, 1.0):
            zones.add_small_zones(partial(_zones_block, kernel), source)
    samples = [np.concatenate(parts, axis=1) for parts in checked]
    notes = DatedNotes(run)
    for label, sample in zip([each.label for each in dates] or [""], samples):
        _check_fit(_fit(sample), notes.run_for(label))
    notes.tell()
    return _fit(np.concatenate(samples, axis=1))


def _bands(names: Sequence[str], dates: Sequence[DateBands]) -> list[Band]:
    dated = [Band(f"{each.label} {name}", date=each.date) for each in dates for name in names]
    return dated or [Band(name) for name in names]


def _fit(sample: np.ndarray) -> Fit:
    errors, levels = sample
    if not len(errors):
        return Fit(math.nan, math.nan)
    # Dark pixels are judged against a typical one, or noise alone would fail all water.
    is_poor = errors > POOR_FIT * np.maximum(levels, np.median(levels))
    return Fit(float(np.median(errors)), 100 * float(is_poor.mean()))


def _check_fit(fit: Fit, run: Run) -> None:
    if math.isnan(fit.residual):
        run.tell(Caution("Few or no pixels have data in every band. Check the nodata value, the bands and any mask."))
    elif fit.poorly_fitted_pct >= _POORLY_FITTED_PCT:
        run.tell(
            Caution(
                "No mixture of the endmembers fits {share:.0f} % of the pixels, so their fractions mean little. "
                "A material is missing, or the spectra are from other units, bands or dates. "
                "The residual of Unmix shows where: add an endmember for what is there.",
                share=fit.poorly_fitted_pct,
            )
        )


def _cover_block(
    models: Sequence[CoverModel], wanted: _Wanted, window: Window, stack: np.ndarray, *more: Any
) -> Mapped:
    step = wanted.step
    lattice = (slice(None), slice(-window.row % step, None, step), slice(-window.column % step, None, step))
    covers = []
    residuals = []
    checked = []
    for model, values in zip(models, np.split(stack, np.cumsum([len(model.bands) for model in models]))):
        for inside in more[: wanted.mask_count]:
            values[0, ~inside] = np.nan
        pixels = values.reshape(len(values), -1)
        fractions = model.unmixer.fractions(pixels)
        covers.append(model.by_name(fractions))
        residuals += [model.residual(fractions, pixels)] if wanted.residual or wanted.misfit else []
        if wanted.misfit:
            levels = np.maximum(brightness(pixels), np.median(brightness(model.unmixer.endmembers)))
            covers[-1] = np.vstack([covers[-1], residuals[-1] > POOR_FIT * levels])

        some = values[lattice].reshape(len(values), -1)
        errors = model.residual(fractions.reshape(-1, *window.shape)[lattice].reshape(len(fractions), -1), some)
        checked.append(np.array([errors, brightness(some)], np.float32)[:, ~np.isnan(errors)])
    written = compress((covers, residuals), (wanted.fractions, wanted.residual))
    arrays = [each[0] if len(each) == 1 else np.array(each) for each in written]
    zones = more[wanted.mask_count :]
    return Mapped(arrays, (checked, zone_sums(covers, *zones) if zones else None))


def _zones_block(kernel: Callable[..., Mapped], *block: Any) -> ZoneSums:
    return kernel(*block).summary[1]


def ramp_style(names: Sequence[str]) -> RampStyle:
    """The plants in green where the names tell, and otherwise the first cover."""
    plants = find_materials(names)[1]
    return RampStyle(_GREEN_RAMP, (0, 1), plants) if plants else RampStyle(limits=(0, 1))


def _style(names: Sequence[str]) -> RasterStyle:
    """Soil in red, plants in green and water in blue, where the names tell."""
    if len(names) == 2:
        return ramp_style(names)
    wanted = find_materials(names)
    others = (number for number in range(1, len(names) + 1) if number not in wanted)
    green, red, blue = (wanted[channel] or next(others) for channel in (1, 0, 2))
    return RgbStyle((red, green, blue), (0, 1))
