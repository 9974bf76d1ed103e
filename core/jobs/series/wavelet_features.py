"""Wavelet features, from a series to a raster."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...base.linalg import chunks
from ...base.messages import Caution, HatakeError, Message
from ...base.packages import require
from ...base.run import Result, Run
from ...io.engine.blocks import Mapped, map_blocks
from ...io.files.delivery import deliver
from ...io.raster.grid import Window
from ...io.raster.header import PathLike, RasterLike
from ...io.raster.writing import RasterOutput
from ...io.sources.screening.observations import SeriesOptions
from ...phenology.features import (
    FEWEST_STEPS,
    MOST_STEPS,
    STEP_DAYS,
    WAVELETS,
    Regulariser,
    WaveletMethod,
    WaveletRecipe,
    default_steps,
)
from ...phenology.timeline import HIDING_GAP, check_covers, covered_days
from ...values.bands import Band
from ...values.styles import RgbStyle
from .sources import Series, open_series


def wavelet_features(
    image: RasterLike,
    output: PathLike,
    *,
    options: SeriesOptions | None = None,
    method: WaveletMethod = WaveletMethod.SHIFT_INVARIANT,
    steps: int | None = None,
    wavelet: str = "haar",
    run: Run | None = None,
) -> Result:
    """Write a band for each feature, with nodata where a gap could hide a crop, and return their names.

    - `image`: a band of NDVI for each date.
    - `options`: its dates and scale, where it does not state them.
    - `output`: the raster to write.
    - `method`, `wavelet`: which features, and of which wavelet.
    - `steps`: the ten-day steps analysed; by default a year.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    series = open_series([image], options, run)
    recipe = choose_recipe(series, method, steps, wavelet)
    regulariser = regulariser_for(series, recipe, run)
    shown = ("power4_mean", "ndvi_mean", "power5_mean") if method else ("level3_rms", "ndvi_mean", "level5_rms")
    red, green, blue = (recipe.names.index(name) + 1 for name in shown)
    outputs = [RasterOutput(output, [Band(name) for name in recipe.names], RgbStyle((red, green, blue)))]
    with deliver(run, [options.dates if options else None], rasters=[output]):
        kernel = partial(_features_block, recipe, regulariser)
        if hidden := map_blocks(kernel, [series.source], outputs, series.grid, run, np.add, 0):
            run.tell(
                Caution(
                    "Pixels with a gap of {days} days or more, which could hide a crop, are nodata: {count}. "
                    "More dates would fill them.",
                    days=HIDING_GAP,
                    count=int(hidden),
                )
            )
    return Result(run.warnings)


def choose_recipe(series: Series, method: WaveletMethod, steps: int | None, wavelet: str) -> WaveletRecipe:
    check_steps(steps)
    if wavelet not in WAVELETS:
        raise HatakeError("There is no wavelet {name}. Choose one of: {names}.", name=wavelet, names=WAVELETS)
    method = WaveletMethod(method)
    return WaveletRecipe(method, steps or default_steps(method, covered_days(series.days)), wavelet)


def check_steps(steps: int | None) -> None:
    if steps and not FEWEST_STEPS <= steps <= MOST_STEPS:
        raise HatakeError(
            "{steps} steps of ten days are too short or too long a period to show cropping. "
            "Choose from {fewest} to {most}; a year has 36.",
            steps=steps,
            fewest=FEWEST_STEPS,
            most=MOST_STEPS,
        )


def regulariser_for(series: Series, recipe: WaveletRecipe, run: Run) -> Regulariser:
    if recipe.wavelet != "haar":
        require("pywt")
    check_covers(series.days, recipe.steps * STEP_DAYS, series.start, series.name)
    tell_period(series, recipe.steps * STEP_DAYS, run)
    return Regulariser(series.days, recipe.steps, series.cloud_run, series.quantity)


def tell_period(series: Series, length: int, run: Run) -> None:
    run.tell(Message("The period analysed is {days} days from {start}.", days=length, start=series.start.isoformat()))
    if series.days[-1] > length + HIDING_GAP:
        run.tell(
            Caution(
                "The series runs to {last}, but only {days} days from {start} are analysed. "
                "For another year, change the start.",
                last=series.dates[-1].isoformat(),
                days=length,
                start=series.start.isoformat(),
            )
        )


def _features_block(recipe: WaveletRecipe, regulariser: Regulariser, window: Window, values: np.ndarray) -> Mapped:
    ndvi = values.reshape(len(values), -1)
    hidden = 0
    features = np.empty((len(recipe.names), ndvi.shape[1]), np.float32)
    for part in chunks(max(len(ndvi), recipe.steps), ndvi.shape[1]):
        series, is_hidden = regulariser.apply(ndvi[:, part])
        features[:, part] = recipe.compute(series)
        features[:, part][:, is_hidden] = np.nan
        hidden += int((~np.isnan(ndvi[:, part][:, is_hidden]).all(axis=0)).sum())
    return Mapped([features], hidden)
