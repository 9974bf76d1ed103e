"""Paddy detection, from a series and training fields or a model to a cropping map."""

from __future__ import annotations

import datetime
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...base.linalg import chunks
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.paddy.model import PaddyModel
from ...classification.paddy.training import Cascade, PaddyFit, TrainingSeries, train
from ...io.engine.burning import MaskInput
from ...io.engine.inputs import JoinedInput
from ...io.files.model_files import read_model
from ...io.raster.alignment import overlap_grid
from ...io.raster.grid import Grid, Window
from ...io.raster.header import PathLike, RasterLike
from ...io.raster.masks import Mask
from ...io.sources.class_masks import place_mask
from ...io.sources.screening.observations import SeriesOptions
from ...phenology.features import STEP_DAYS, Regulariser, WaveletMethod, WaveletRecipe, regularised
from ...phenology.timeline import covered_part, days_from
from ...report.figures import check_plotting
from ...report.paddy import add_paddy
from ...report.page import Fact, Page
from ...values.dates import years_later
from ...values.legend import Legend
from ...values.quantities import NDVI, VH, Quantity
from ...values.tally import area_table
from ...values.vectors import Table
from ..series.radar import RADAR_WINDOW
from ..series.sources import Series, check_has_series, open_optical_and_radar, sample_together, series_facts
from ..series.wavelet_features import choose_recipe, regulariser_for
from ..shared.class_maps import tell_unanswered
from ..shared.training_data import Training, sample_training
from .pipeline import (
    BlockRule,
    Decided,
    Fitted,
    MapRequest,
    MapResult,
    Maps,
    check_one_source,
    map_supervised,
    tell_settings_fixed,
)

# Training fields hide what averaging costs at the edges of fields, so it must gain this much accuracy.
_WORTH_BLURRING = 0.02
_SAME_COVER_DAYS = 16


@dataclass(frozen=True)
class PaddyResult(MapResult):
    """`unclassified_pct` is the share of the observed area where a gap could hide a crop."""

    areas: Table
    unclassified_pct: float


@dataclass(frozen=True)
class _Stack:
    """NDVI, radar, or both in that order, on one grid."""

    series: tuple[Series, ...]
    grid: Grid

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(each.quantity for each in self.series)

    @property
    def source(self) -> JoinedInput:
        return JoinedInput(tuple(each.source for each in self.series))

    def only(self, quantities: Sequence[Quantity]) -> _Stack:
        return replace(self, series=tuple(each for each in self.series if each.quantity in quantities))

    def despeckled(self, window: int) -> _Stack:
        return replace(self, series=tuple(each.despeckled(window) for each in self.series))

    def regularisers(self, recipe: WaveletRecipe, run: Run) -> list[Regulariser]:
        return [regulariser_for(each, recipe, run) for each in self.series]


def paddy_detection(
    image: RasterLike | None,
    output: PathLike,
    *,
    training: Training | None = None,
    model: PathLike | None = None,
    options: SeriesOptions | None = None,
    radar: RasterLike | None = None,
    radar_window: int | None = None,
    method: WaveletMethod = WaveletMethod.SHIFT_INVARIANT,
    steps: int | None = None,
    wavelet: str = "haar",
    cascade: Cascade | None = None,
    mask: Mask | None = None,
    output_model: PathLike | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> PaddyResult:
    """Map cropping systems. A gap that could hide a crop is Unclassified.

    - `image`: a band of NDVI for each date, or of VH backscatter; or None, with `radar`.
    - `radar`: a series of VH, as power or in decibels, which also answers where cloud hides NDVI.
    - `radar_window`: the pixels each way over which its speckle is averaged; by default 1, or 5 if that does better.
    - `options`: its dates and scale, where it does not state them.
    - `output`: the class map to write.
    - `training`: labelled fields; or `model`: a file saved as `output_model`.
    - `method`, `wavelet`: which features, and of which wavelet.
    - `steps`: the ten-day steps analysed; by default a year.
    - `cascade`: the published method's order and gates.
    - `mask`: polygons or a `ClassMask`, outside which all is nodata.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    cascade = cascade or Cascade()
    check_one_source(training is not None, bool(model))
    check_plotting(report)
    check_has_series(image is not None, radar is not None)
    opened = [each for each in open_optical_and_radar(image, radar, options or SeriesOptions(), run) if each]
    rasters = [each.source.rasters()[0] for each in opened]
    stack = _Stack(tuple(opened), overlap_grid(rasters, run, rasters[0]) if len(opened) > 1 else opened[0].grid)
    placed = place_mask(mask, stack.grid, opened[0].name, run)
    recipe = choose_recipe(opened[0], method, steps, wavelet)

    def train_on(fields: Training) -> _Discriminants:
        trained, hidden_share = _train(stack, fields, recipe, cascade, radar_window, run)
        fitted = _Discriminants(stack, placed, trained.model, trained, run)
        fitted.hidden_share = hidden_share
        return fitted

    def load(path: PathLike) -> _Discriminants:
        saved = read_model(path, PaddyModel)
        _check_quantities(stack, saved, os.path.basename(path), run)
        is_chosen = (method, steps, wavelet) != (WaveletMethod.SHIFT_INVARIANT, None, "haar")
        is_other = replace(recipe, quantities=saved.recipe.quantities) != saved.recipe
        is_other_window = radar_window is not None and radar_window | 1 != saved.radar_window
        if (is_chosen and is_other) or cascade != Cascade() or is_other_window:
            tell_settings_fixed(run)
        dated = stack if options and options.start else _in_season(stack, saved, run)
        return _Discriminants(dated, placed, saved, None, run)

    request = MapRequest(output, training, model, mask, output_model=output_model, report=report)
    _, outcome = map_supervised(request, [*rasters, options.dates if options else None], train_on, load, run)
    areas = outcome.maps.areas
    return outcome.result(PaddyResult, areas=area_table(areas), unclassified_pct=areas[-1].share_pct)


class _Discriminants(Fitted):
    model: PaddyModel
    title = Message("Paddy detection")
    band_name = "cropping"

    def __init__(
        self, stack: _Stack, mask: MaskInput | None, model: PaddyModel, trained: PaddyFit | None, run: Run
    ) -> None:
        self.model = model
        self.name = stack.series[0].name
        self.grid = stack.grid
        self.mask = mask
        self.left_out = trained.left_out if trained else None
        self._opened = stack.series
        self._trained = trained
        self._stack = stack.only(model.recipe.quantities).despeckled(model.radar_window)
        self._regularisers = self._stack.regularisers(model.recipe, run)
        sample = np.concatenate(sample_together(self._stack.series, self.grid, run))
        self._sample = _as_mapped(sample, model, self._regularisers)
        _tell_transfer(self._stack.series[0].step, model, self._sample.series, run)

    def rule(self, request: MapRequest, run: Run) -> BlockRule:
        return BlockRule([self._stack.source], partial(_decide, self.model, self._regularisers))

    def review(self, maps: Maps, run: Run) -> None:
        tell_unanswered(self.name, maps.areas, run)

    def facts(self) -> list[Fact]:
        return series_facts(self._opened)

    def describe(self, page: Page, maps: Maps) -> None:
        shown = self._trained.samples if self._trained else self._sample
        add_paddy(page, self.model, self._trained, shown, self._opened[0].start, maps.areas)


def _in_season(stack: _Stack, model: PaddyModel, run: Run) -> _Stack:
    """Starts on the model's day of the year: in the year that is best covered; of equals its own, or else the latest.

    Shift-invariant features do not depend on the start, so for them a year that begins on another day will do.
    """
    trained = model.start
    if trained is None:
        return stack
    dates = stack.series[0].dates
    length = model.recipe.steps * STEP_DAYS

    def merit(start: datetime.date) -> tuple[float, bool, datetime.date]:
        return covered_part(days_from(start, dates), length), start == trained, start

    years = range(dates[0].year - 1, dates[-1].year + 1)
    start = max((years_later(trained, year - trained.year) for year in years), key=merit)
    is_other_covered_better = merit(stack.series[0].start)[0] > merit(start)[0] + _SAME_COVER_DAYS
    if model.recipe.method == WaveletMethod.SHIFT_INVARIANT and is_other_covered_better:
        return stack
    run.tell(
        Message("The model's period began on {trained}, so this one begins on {start}.", trained=trained, start=start)
    )
    return replace(stack, series=tuple(replace(each, start=start) for each in stack.series))


def _check_quantities(stack: _Stack, model: PaddyModel, source: str, run: Run) -> None:
    if not set(model.recipe.quantities) <= set(stack.quantities):
        raise HatakeError(
            "{source} was trained on series of {trained}, and these are of {given}. Give what it was trained on, "
            "or train a new model.",
            source=source,
            trained=" + ".join(each.name for each in model.recipe.quantities),
            given=" + ".join(each.name for each in stack.quantities),
        )
    for unused in set(stack.quantities) - set(model.recipe.quantities):
        run.tell(
            Caution(
                "{source} was trained without {name}, so that series was ignored. To use it, train a new model.",
                source=source,
                name=unused.name,
            )
        )


def _train(
    stack: _Stack, training: Training, recipe: WaveletRecipe, cascade: Cascade, radar_window: int | None, run: Run
) -> tuple[PaddyFit, float]:
    """Left to itself, radar is averaged only if that maps the left-out fields clearly better."""
    if VH not in stack.quantities:
        radar_window = 1
    elif radar_window is None:
        quiet = replace(run, on_message=None, on_progress=None)
        plain, averaged = (
            _fit(stack, training, recipe, cascade, each, quiet)[0].accuracy for each in (1, RADAR_WINDOW)
        )
        radar_window = RADAR_WINDOW if averaged > plain + _WORTH_BLURRING else 1
        run.tell(Message("Radar pixels averaged each way: {window}.", window=radar_window))
    return _fit(stack, training, recipe, cascade, radar_window, run)


def _fit(
    stack: _Stack, training: Training, recipe: WaveletRecipe, cascade: Cascade, window: int, run: Run
) -> tuple[PaddyFit, float]:
    """The fit, and the share of the training pixels that gaps hid from it."""
    stack = stack.despeckled(window)
    regularisers = stack.regularisers(recipe, run)
    names = [date.isoformat() for series in stack.series for date in series.dates]
    data = sample_training(training, stack.source, names, stack.grid, stack.series[0].name, run, least_valid=1)
    pixels = data.samples.values
    parts = [regularised(regularisers, pixels[:, part]) for part in run.checked(chunks(*pixels.shape), 1)]
    curves, is_hidden = (np.concatenate(each, axis=-1) for each in zip(*parts))
    codes = np.array(list(data.legend.names))[data.samples.classes][~is_hidden]
    legend = Legend(tuple(entry for entry in data.legend.classes if entry.code in codes))
    if is_hidden.any():
        run.tell(
            Caution(
                "Training pixels with a gap of {days} days or more were left out: {count}. Classes lost that way: "
                "{classes}. Add dates, or fields where the sky was clearer.",
                days=regularisers[-1].hiding_gap,
                count=int(is_hidden.sum()),
                classes=[entry.name for entry in data.legend.classes if entry not in legend.classes] or "–",
            )
        )
    if len(legend.classes) < 2:
        raise HatakeError(
            "The usable training fields have fewer than two classes. Add fields of the other cropping systems, "
            "and of the land that is not cropped."
        )
    if recipe.method != WaveletMethod.AS_PUBLISHED and cascade != Cascade():
        run.tell(
            Caution(
                "The order and the NDVI gates belong to the published method, and were ignored. "
                "Clear them, or choose that method."
            )
        )
    samples = TrainingSeries(curves[:, ~is_hidden], codes, data.samples.fields[~is_hidden])
    if len(stack.series) > 1 and (clouded := _clouded_classes(samples, legend)):
        run.tell(
            Caution(
                "Cloud hides the NDVI of nearly all the training fields of {classes}, so radar alone is used. "
                "To use both, add fields where the sky was clearer.",
                classes=clouded,
            )
        )
        stack = stack.only((VH,))
        samples = samples._replace(series=samples.series[recipe.steps :])
    recipe = replace(recipe, quantities=stack.quantities)
    if recipe.method == WaveletMethod.AS_PUBLISHED and NDVI not in recipe.quantities:
        raise HatakeError("The published method tests NDVI first, and there is none. Choose the shift-invariant one.")
    trained = train(samples, legend, recipe, cascade, stack.series[0].step, run)
    trained = trained._replace(model=replace(trained.model, radar_window=window | 1, start=stack.series[0].start))
    if len(codes) < 2 * len(recipe.names) + len(legend.classes):
        run.tell(Caution("Only {count} training pixels make a shaky fit. Add fields.", count=len(codes)))
    if lone := [entry.name for entry in legend.classes if len(np.unique(samples.fields[codes == entry.code])) < 2]:
        run.tell(
            Caution("These classes have one field, so their accuracy is unknown: {classes}. Add fields.", classes=lone)
        )
    if trained.model.gates:
        run.tell(Message("Order of the cascade: {names}.", names=[legend.names[code] for code in trained.model.codes]))
    return trained, float(is_hidden.mean())


def _clouded_classes(samples: TrainingSeries, legend: Legend) -> list[str]:
    """Those with too few clear fields to keep one in every fold."""
    is_clear = ~np.isnan(samples.series[0])
    return [
        entry.name
        for entry in legend.classes
        if len(np.unique(samples.fields[is_clear & (samples.codes == entry.code)]))
        < min(2, len(np.unique(samples.fields[samples.codes == entry.code])))
    ]


def _as_mapped(sample: np.ndarray, model: PaddyModel, regularisers: Sequence[Regulariser]) -> TrainingSeries:
    """A sample of pixels, with the classes that the map gives them."""
    curves, is_hidden = regularised(regularisers, sample)
    curves = curves[:, ~is_hidden]
    codes = model.predict(model.features(curves)) if curves.size else np.empty(0, int)
    return TrainingSeries(curves, codes, np.arange(len(codes)))


def _tell_transfer(step: float, model: PaddyModel, curves: np.ndarray, run: Run) -> None:
    if max(step, 10) > 1.5 * max(model.step_days, 10) or max(model.step_days, 10) > 1.5 * max(step, 10):
        run.tell(
            Caution(
                "The model was trained on dates {trained:g} days apart, and these are {step:g} days apart, "
                "so short crops look different. Check the map against known fields.",
                trained=model.step_days,
                step=step,
            )
        )
    if curves.size and (share := 100 * model.unfamiliar(model.features(curves)).mean()) >= 5:
        run.tell(
            Caution(
                "About {share:.0f} % of the pixels look unlike all the training fields, and are Unclassified. "
                "Train with fields of every cover in this area.",
                share=share,
            )
        )


def _decide(model: PaddyModel, regularisers: Sequence[Regulariser], window: Window, values: np.ndarray) -> Decided:
    planes = values.reshape(len(values), -1)
    legend = model.legend
    codes = np.empty(planes.shape[1], legend.dtype)
    for part in chunks(max(len(planes), model.recipe.steps, len(model.codes)), planes.shape[1]):
        series, is_hidden = regularised(regularisers, planes[:, part])
        features = model.features(series)
        codes[part] = np.where(model.unfamiliar(features), legend.unclassified, model.predict(features))
        if is_hidden.any():
            is_empty = np.isnan(planes[:, part][:, is_hidden]).all(axis=0)
            codes[part][is_hidden] = np.where(is_empty, legend.nodata, legend.unclassified)
    return Decided(codes)
