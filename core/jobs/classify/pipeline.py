"""The one path of every supervised map: train or load, write, tally, state the accuracy, save and report."""

from __future__ import annotations

import math
import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Callable, NamedTuple, TypeVar

import numpy as np

from ...base.heap import release_freed_memory
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.model import Model
from ...classification.validation import LeftOut
from ...io.engine.areas import AreaInput, pixel_areas
from ...io.engine.blocks import Mapped, map_blocks
from ...io.engine.burning import MaskInput
from ...io.engine.inputs import BlockInput
from ...io.files.delivery import deliver
from ...io.files.model_files import save_model
from ...io.raster.grid import Grid, Window
from ...io.raster.header import PathLike
from ...io.raster.masks import Mask
from ...io.raster.writing import RasterOutput
from ...report.hectares import describe_areas
from ...report.page import Fact, Page
from ...report.supervised import describe_accuracy, describe_hidden, describe_unmapped, map_page
from ...values.bands import Band
from ...values.legend import UNCLASSIFIED, Legend
from ...values.styles import RampStyle
from ...values.tally import ClassArea, Tally, add_tallies, areas_by_class, tally_codes
from ..shared.provenance import training_layer_facts
from ..shared.reports import output_preview, write_report
from ..shared.training_data import Training
from ..shared.training_places import recall_training, stamp_learning

AnyFitted = TypeVar("AnyFitted", bound="Fitted")
AnyResult = TypeVar("AnyResult", bound="MapResult")


@dataclass(frozen=True)
class MapRequest:
    """The classes come from `training`, or from the model that is `saved`. The other paths are files to write."""

    output: PathLike
    training: Training | None = None
    saved: PathLike | None = None
    mask: Mask | None = None
    confidence: PathLike | None = None
    probabilities: PathLike | None = None
    output_model: PathLike | None = None
    report: PathLike | None = None


@dataclass(frozen=True)
class MapResult:
    """`accuracy` (0–1) is that on left-out fields and `accuracy_ci95` half its 95 % interval; both are NaN where no
    field was left out. `unmapped_pct` is the share of the image, or of the mask, that got no class."""

    accuracy: float
    accuracy_ci95: float
    unmapped_pct: float
    warnings: tuple[Caution, ...]


class Decided(NamedTuple):
    """A block's (n,) codes and confidence, and its (names, n) probabilities. What was not asked for is None.

    Where a pixel `is_seen` well enough and yet is Unclassified, it is untrained land.
    """

    codes: np.ndarray
    confidence: np.ndarray | None = None
    probabilities: np.ndarray | None = None
    is_seen: np.ndarray | None = None


class BlockRule(NamedTuple):
    """`decide(window, *values)` is picklable, and gives a block's `Decided` from a value for each of `inputs`."""

    inputs: Sequence[BlockInput]
    decide: Callable[..., Decided]
    working_bytes: float = 16


class Maps(NamedTuple):
    """`areas` has an entry for each name of `legend`, or none where no hectares were wanted.

    Of the pixels with data, `untrained_pct` are Unclassified for being unlike the training, and `hidden_pct` otherwise.
    """

    legend: Legend
    areas: list[ClassArea]
    unmapped_pct: float
    untrained_pct: float
    hidden_pct: float


class Fitted(ABC):
    """A model, trained or loaded, with the image that it is to map.

    `hidden_share` is that of the training fields' pixels which gaps kept out of `left_out`.
    """

    model: Model
    title: Message
    name: str
    grid: Grid
    mask: MaskInput | None
    left_out: LeftOut | None = None
    hidden_share = 0.0
    band_name = "class"
    needs_hectares = True

    @property
    def legend(self) -> Legend:
        """That of the map."""
        return self.model.legend.with_unclassified()

    def headline(self, maps: Maps) -> Message:
        """The report's first sentence."""
        return describe_areas([each for each in maps.areas if each.entry.name != UNCLASSIFIED])

    @abstractmethod
    def rule(self, request: MapRequest, run: Run) -> BlockRule: ...

    @abstractmethod
    def review(self, maps: Maps, run: Run) -> None:
        """Tell what the finished map shows, and work out whatever else rests on it."""

    @abstractmethod
    def facts(self) -> list[Fact]:
        """The image, as a report lists it."""

    @abstractmethod
    def describe(self, page: Page, maps: Maps) -> None:
        """Add its own findings, sections and settings to the report."""


class Outcome(NamedTuple):
    maps: Maps
    figures: MapResult

    def result(self, kind: type[AnyResult], **own: Any) -> AnyResult:
        return kind(**vars(self.figures), **own)


def check_one_source(has_training: bool, has_saved: bool) -> None:
    if has_training == has_saved:
        raise HatakeError(
            "The classes must come from training fields, or from a saved model or signatures. Give one of the two."
        )


def tell_settings_fixed(run: Run) -> None:
    run.tell(
        Caution(
            "The saved model or signatures fix the bands, features and method, so those chosen here were ignored. "
            "To choose others, give training fields instead."
        )
    )


def map_supervised(
    request: MapRequest,
    reads: Sequence[Any],
    train: Callable[[Training], AnyFitted],
    load: Callable[[PathLike], AnyFitted],
    run: Run,
    learning_share: float = 0.15,
) -> tuple[AnyFitted, Outcome]:
    """With neither training nor a saved model, `load` gets an empty path.

    `reads` are the inputs that `request` lacks. `learning_share` is training's part of the progress bar.
    """
    training = request.training
    reads = [*reads, training.vectors if training else None, request.saved, request.mask]
    rasters = [request.output, request.confidence, request.probabilities]
    with deliver(run, reads, rasters=rasters, files=[request.output_model, request.report]):
        learnt = learning_share if training else 0.1
        with run.step(0.0, learnt):
            fitted = train(training) if training else load(request.saved or "")
        if request.saved:
            recall_training(request.saved, reads, run)
        else:
            stamp_learning(fitted.left_out, reads, run)
        release_freed_memory()
        with run.step(learnt, 0.93):
            maps = _write_maps(fitted, request, run)
        statement = _statement(fitted, maps)
        run.tell_all(statement)
        with run.step(0.93, 0.97):
            fitted.review(maps, run)
        if request.output_model:
            save_model(fitted.model, request.output_model, run)
        if request.report:
            preview = output_preview(request.output, run)
            page = map_page(fitted.title, [fitted.headline(maps), *statement], maps.areas, maps.legend, preview, run)
            page.close([*fitted.facts(), *_source_facts(request)])
            fitted.describe(page, maps)
            write_report(request.report, page, run)
        run.progress(1.0)
    accuracy, margin = (fitted.left_out.accuracy, fitted.left_out.margin) if fitted.left_out else (math.nan, math.nan)
    return fitted, Outcome(maps, MapResult(accuracy, margin, maps.unmapped_pct, run.warnings))


def _statement(fitted: Fitted, maps: Maps) -> list[Message]:
    statement = [describe_accuracy(fitted.left_out)]
    if fitted.left_out and fitted.hidden_share >= 0.005:
        statement.append(describe_hidden(fitted.left_out, fitted.hidden_share))
    return [*statement, describe_unmapped(maps.unmapped_pct)]


def _source_facts(request: MapRequest) -> list[Fact]:
    facts = training_layer_facts(request.training) if request.training else []
    if request.saved:
        facts.append((Message("Saved model"), os.path.basename(request.saved)))
    if request.mask:
        facts.append((Message("Mask"), request.mask.source))
    return facts


class _Counts(NamedTuple):
    """Pixels that got a class, that are Unclassified, that are so as untrained land, and that lie inside any mask."""

    mapped: int = 0
    unclassified: int = 0
    untrained: int = 0
    inside: int = 0
    tally: Tally | None = None

    def plus(self, other: _Counts) -> _Counts:
        tally = other.tally and add_tallies(self.tally, other.tally)
        return _Counts(
            self.mapped + other.mapped,
            self.unclassified + other.unclassified,
            self.untrained + other.untrained,
            self.inside + other.inside,
            tally or self.tally,
        )


def _write_maps(fitted: Fitted, request: MapRequest, run: Run) -> Maps:
    legend = fitted.legend
    outputs = [RasterOutput.of_classes(request.output, legend, fitted.band_name)]
    if request.confidence:
        outputs.append(RasterOutput(request.confidence, [Band("confidence")], RampStyle(limits=(0, 1))))
    if request.probabilities:
        bands = [Band(name) for name in dict.fromkeys(fitted.model.legend.names.values())]
        outputs.append(RasterOutput(request.probabilities, bands, RampStyle(limits=(0, 1))))
    areas = pixel_areas(fitted.grid, fitted.name, run) if fitted.needs_hectares or request.report else None
    with run.step(0.0, 0.1):
        rule = fitted.rule(request, run)
    inputs = [*rule.inputs, *([] if fitted.mask is None else [fitted.mask])]
    kernel = partial(_map_block, rule.decide, len(rule.inputs), legend, areas)
    working_bytes = rule.working_bytes + (areas.bytes_per_pixel(fitted.grid) if areas else 0)
    with run.step(0.1, 1.0):
        counts = map_blocks(
            kernel, inputs, outputs, fitted.grid, run, _Counts.plus, _Counts(), working_bytes=working_bytes
        )
    if not counts.mapped + counts.unclassified:
        raise HatakeError(
            "{source} has no valid pixel to map. Check its nodata values, and any mask.", source=fitted.name
        )
    by_class = areas_by_class(counts.tally, legend) if counts.tally else []
    untrained, hidden = (
        100 * count / (counts.mapped + counts.unclassified)
        for count in (counts.untrained, counts.unclassified - counts.untrained)
    )
    return Maps(legend, by_class, 100 * (1 - counts.mapped / counts.inside), untrained, hidden)


def _map_block(
    decide: Callable[..., Decided], count: int, legend: Legend, areas: AreaInput | None, window: Window, *values: Any
) -> Mapped:
    """The first `count` values are for `decide`, and any other is the mask. It changes no pixel inside it."""
    codes, *others, is_seen = decide(window, *values[:count])
    arrays = [each for each in others if each is not None]
    inside = codes.size
    for mask in values[count:]:
        is_outside = ~mask.ravel()
        inside -= int(np.count_nonzero(is_outside))
        codes[is_outside] = legend.nodata
        for array in arrays:
            array[..., is_outside] = np.nan
    mapped = int(np.count_nonzero(codes < legend.unclassified))
    is_unclassified = codes == legend.unclassified
    unclassified = int(np.count_nonzero(is_unclassified))
    untrained = 0 if is_seen is None else int(np.count_nonzero(is_unclassified & is_seen))
    tally = tally_codes(codes, areas.within(window)) if areas else None
    return Mapped([codes, *arrays], _Counts(mapped, unclassified, untrained, inside, tally))
