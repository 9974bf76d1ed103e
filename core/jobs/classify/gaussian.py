"""The two classifiers, from files to files."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Callable

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.gaussian.decisions import ClassFigures, Decision, by_likelihood, by_reliability
from ...classification.gaussian.left_out import LeftOutFields
from ...classification.gaussian.model import GaussianModel
from ...classification.gaussian.reliability import Rule, tail_probability
from ...classification.gaussian.signatures import Signatures
from ...classification.gaussian.training import GaussianFit, train
from ...classification.matching.values import Trained
from ...io.engine.burning import MaskInput
from ...io.engine.inputs import RasterInput
from ...io.engine.sampling import sample_spread
from ...io.files.model_files import read_model
from ...io.raster.grid import Window
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.raster.masks import Mask
from ...io.sources.class_masks import place_mask
from ...io.sources.screening import open_image
from ...report.classification import add_decision
from ...report.figures import check_plotting
from ...report.page import Fact, Page
from ...values.legend import Legend
from ..shared.provenance import training_facts
from ..shared.training_data import Training, TrainingData, sample_training
from .feature_choice import FeatureChoice, band_titles, make_recipe
from .matched_image import lacked_bands, match_image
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


@dataclass(frozen=True)
class ClassificationResult(MapResult):
    classes: tuple[ClassFigures, ...]


def maximum_likelihood(
    image: RasterLike,
    output: PathLike,
    *,
    training: Training | None = None,
    features: FeatureChoice | None = None,
    signatures: PathLike | None = None,
    priors_by_share: bool = False,
    mask: Mask | None = None,
    confidence: PathLike | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> ClassificationResult:
    """Give every pixel its likeliest class.

    - `image`, `output`: the raster to read, and the class map to write.
    - `training`: labelled fields; or `signatures`: a file from `training_statistics`.
    - `features`: what is looked at, when training.
    - `priors_by_share`: whether a class's prior is its share of the training pixels, instead of equal.
    - `mask`: polygons or a `ClassMask`, outside which all is nodata.
    - `confidence`: a raster to write, from 0 to 1.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """

    def decide(found: Signatures, left_out_fields: LeftOutFields | None) -> Decision:
        return by_likelihood(found, left_out_fields, priors_by_share)

    request = MapRequest(output, training, signatures, mask, confidence, report=report)
    return _classify(decide, image, request, features or FeatureChoice(), Run.for_job(run))


def reliability_classification(
    image: RasterLike,
    output: PathLike,
    *,
    training: Training | None = None,
    features: FeatureChoice | None = None,
    signatures: PathLike | None = None,
    reliability: float = 99.0,
    rule: Rule = Rule.CHI_SQUARE,
    classes: Sequence[str] | None = None,
    compete: bool = True,
    mask: Mask | None = None,
    confidence: PathLike | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> ClassificationResult:
    """Give a pixel a class only if it lies in that class's region.

    - `image`, `output`: the raster to read, and the class map to write.
    - `training`: labelled fields; or `signatures`: a file from `training_statistics`.
    - `features`: what is looked at, when training.
    - `reliability`: the per cent of a class that its region should hold.
    - `rule`: how that becomes a limit.
    - `classes`: the names or codes of those to map; the others' fields then measure false acceptance.
    - `compete`: whether those others still win their own pixels, which are then Unclassified.
    - `mask`: polygons or a `ClassMask`, outside which all is nodata.
    - `confidence`: a raster to write, from 0 to 1.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    if not 1 <= reliability < 100:
        raise HatakeError(
            "The reliability is {value:g}, but it is a percentage from 1 to below 100. Write 99 for 99 %.",
            value=reliability,
        )

    def decide(found: Signatures, left_out_fields: LeftOutFields | None) -> Decision:
        return by_reliability(found, left_out_fields, reliability, Rule(rule), classes, compete)

    request = MapRequest(output, training, signatures, mask, confidence, report=report)
    return _classify(decide, image, request, features or FeatureChoice(), Run.for_job(run))


def _classify(
    decide: Callable[[Signatures, LeftOutFields | None], Decision],
    image: RasterLike,
    request: MapRequest,
    features: FeatureChoice,
    run: Run,
) -> ClassificationResult:
    check_one_source(request.training is not None, bool(request.saved))
    check_plotting(request.report)
    raster = open_image(image, run)
    mask = place_mask(request.mask, raster.grid, raster.name, run)

    def train_on(training: Training) -> _Gaussians:
        trained, data = train_on_image(raster, training, features, run)
        fitted = _Gaussians(raster, mask, decide(trained.signatures, trained.left_out_fields), trained)
        fitted.hidden_share = 1 - data.class_pixels.sum() / data.seen_pixels
        return fitted

    def load(path: PathLike) -> _Gaussians:
        signatures, matched = _read_signatures_for(raster, path, request.mask, run)
        if features != FeatureChoice():
            tell_settings_fixed(run)
        return _Gaussians(matched, mask, decide(signatures, None), None)

    fitted, outcome = map_supervised(request, [raster], train_on, load, run)
    return outcome.result(ClassificationResult, classes=fitted.decision.figures)


class _Gaussians(Fitted):
    # Counting hectares would take a tenth of the time.
    needs_hectares = False

    def __init__(self, raster: Raster, mask: MaskInput | None, decision: Decision, trained: GaussianFit | None) -> None:
        self.model = decision.model
        self.name = raster.name
        self.grid = raster.grid
        self.mask = mask
        self.left_out = decision.left_out
        self.decision = decision
        self.title = Message("Reliability classification")
        if decision.rule is None:
            self.title = Message("Maximum likelihood classification")
        self._raster = raster
        self._trained = trained

    @property
    def legend(self) -> Legend:
        return self.decision.legend

    def rule(self, request: MapRequest, run: Run) -> BlockRule:
        model = self.decision.model
        recipe = model.signatures.recipe
        is_copied = recipe.kind or len(recipe.kept) < len(recipe.names)
        return BlockRule(
            [RasterInput(self._raster, recipe.bands_read)],
            partial(_decide, model, bool(request.confidence)),
            4 * len(recipe.names) if is_copied else 0,
        )

    def review(self, maps: Maps, run: Run) -> None:
        run.tell_all(self.decision.messages)

    def facts(self) -> list[Fact]:
        return training_facts(self._raster, self.decision.model.signatures, None)

    def describe(self, page: Page, maps: Maps) -> None:
        add_decision(page, self.decision, self._trained, maps.areas)


def _decide(model: GaussianModel, with_confidence: bool, window: Window, values: np.ndarray) -> Decided:
    return Decided(*model.scorer.classify(model.features(values.reshape(len(values), -1)), with_confidence))


def train_on_image(
    raster: Raster, training: Training, choice: FeatureChoice, run: Run
) -> tuple[GaussianFit, TrainingData]:
    with run.step(0.0, 0.3):
        recipe = make_recipe(choice, raster, run)
    with run.step(0.3, 0.9):
        source = RasterInput(raster, recipe.bands_read)
        names = band_titles(raster, recipe.bands_read)
        data = sample_training(training, source, names, raster.grid, raster.name, run)
    samples = replace(data.samples, values=recipe.compute(data.samples.values))
    trained = train(samples, data.legend, recipe, raster.bands, data.class_pixels, choice.refine, run)
    run.tell_all(trained.messages)
    return trained, data


def _read_signatures_for(raster: Raster, path: PathLike, mask: Mask | None, run: Run) -> tuple[Signatures, Raster]:
    """The signatures over the features that the image has, and the image with their bands."""
    signatures = read_model(path, GaussianModel).signatures
    trained = Trained.of_signatures(signatures)
    raster = match_image(raster, trained, mask, run)
    has_band = [number not in lacked_bands(raster) for number in signatures.recipe.bands_read]
    signatures = signatures.over(np.flatnonzero(trained.features_from(has_band)))
    _check_values(signatures, raster, run)
    return signatures, raster


def _check_values(signatures: Signatures, raster: Raster, run: Run) -> None:
    recipe = signatures.recipe
    values = sample_spread([RasterInput(raster, recipe.bands_read)], raster.grid, run, count=10_000).values
    features = recipe.compute(values[:, np.nan_to_num(values).any(axis=0)])
    features = features[:, ~np.isnan(features).any(axis=0)]
    if not features.size:
        return
    nearest = np.min([each.gaussian.distances(features) for each in signatures.classes], axis=0)
    share = 100 * float(np.mean(tail_probability(nearest, len(features)) > 1e-4))
    if share < (1 if len(signatures.classes) == 1 else 25):
        run.tell(
            Caution(
                "Only {share:.0f} % of {source} looks like any class of the signatures. They may come from "
                "other units, another season or another processing level: if so, train on this image.",
                share=share,
                source=raster.name,
            )
        )
