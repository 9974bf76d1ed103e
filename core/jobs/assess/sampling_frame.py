"""What validation points are drawn from: a map's cells of zone, class and confidence, and any earlier points."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...assessment.answers import TRUE_CLASS, as_returned
from ...assessment.design import (
    TIER_CUTS,
    TIERS,
    Frame,
    Splits,
    spreads_by_confidence,
)
from ...assessment.map_classes import is_unclassified
from ...assessment.strata import PointDesign, read_design
from ...base.messages import HatakeError, Message
from ...base.run import Run
from ...io.engine.burning import ZonePixels, ZonesInput
from ...io.engine.shapes import place_shapes
from ...values.tally import ratio
from ...values.vectors import Vectors
from .zoned_map import Block, ZonedMap, take_census, tell_zone_faults

_CONFIDENCE_STEPS = 1024


class Cells(NamedTuple):
    """What puts a pixel in a cell of (zone, class, tier). The zones are `ranked` from the smallest, and where they
    overlap a pixel is that of the smaller. The ground outside them comes last. `limits` are (classes, cuts), in steps
    of confidence."""

    zoned: ZonedMap
    ranked: np.ndarray
    limits: np.ndarray

    @classmethod
    def of(cls, zoned: ZonedMap, run: Run) -> Cells:
        count = len(zoned.classes.entries)
        limits = np.full((count, len(TIER_CUTS)), _CONFIDENCE_STEPS)
        if zoned.chances:
            # Over all the map, so that the tiers stay the same when zones are added later.
            with run.step(0.0, 0.3):
                areas = replace(zoned, zones=None).fold(partial(_steps_block, count), add_parts, run)
            shares = ratio(areas.cumsum(axis=1), areas.sum(axis=1, keepdims=True))
            limits = (shares[:, :, None] < np.array(TIER_CUTS) - 1e-9).sum(axis=1)
            limits[[is_unclassified(entry) for entry in zoned.classes.entries]] = _CONFIDENCE_STEPS
        if not zoned.zones:
            return cls(zoned, np.zeros(1, np.int64), limits)
        with run.step(0.3, 0.6):
            census, _ = take_census(replace(zoned, chances=None), None, run)
        tell_zone_faults(zoned, census, run)
        hectares = census.hectares.sum(axis=1)
        if not hectares[1:-1].any():
            raise HatakeError(
                "{source} covers no valid pixel of the map, or none within the zones. Check that they show the same "
                "place.",
                source=zoned.zones.vectors.source,
            )
        order = np.argsort(hectares[1:-1].round(6), kind="stable")
        return cls(zoned, np.append(order, len(order)), limits)

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.ranked), len(self.limits), len(TIERS)


def cells_of(ranked: np.ndarray, limits: np.ndarray, block: Block) -> np.ndarray:
    """Each pixel's flat cell, or -1."""
    cells = block.classes * len(TIERS)
    for limit in limits.T if len(block.chances) else ():
        cells += _steps(block) > limit[block.classes]
    if len(block.members.pixels):
        zones = np.zeros(len(cells), np.int64)
        order = np.argsort(-np.argsort(ranked)[block.members.features], kind="stable")
        zones[block.members.pixels[order]] = block.members.features[order]
        cells += zones * len(limits) * len(TIERS)
    return np.where(block.classes < 0, -1, cells)


def _steps(block: Block) -> np.ndarray:
    """The steps are finest near 1, where most of a map lies. Of a band for each class, the highest counts."""
    return ((1 - np.sqrt(1 - block.chances.max(axis=0))) * (_CONFIDENCE_STEPS - 1)).astype(np.int64)


def _steps_block(class_count: int, block: Block) -> np.ndarray:
    places = block.classes.clip(min=0) * _CONFIDENCE_STEPS + _steps(block)
    return np.bincount(places, block.hectares, class_count * _CONFIDENCE_STEPS).reshape(class_count, -1)


def add_parts(total: Any, part: Any) -> Any:
    return part if total is None else total + part


class Kept(NamedTuple):
    """The earlier points, with the flat position and cell of each."""

    points: Vectors
    positions: np.ndarray
    cells: np.ndarray

    @property
    def designs(self) -> list[PointDesign | None]:
        return [read_design(each.extra or {}) for each in self.points.features]

    @property
    def answers(self) -> list[object]:
        features = self.points.features
        return [(each.extra or {}).get(TRUE_CLASS) if each.label is None else each.label for each in features]

    @property
    def weights(self) -> np.ndarray:
        return np.array([design.weight if design else 0.0 for design in self.designs])


class SurveyedFrame(NamedTuple):
    """All that the design rests on. `confidence` is each class's mean, or NaN. `drawn` and `splits` are those of the
    points that are `kept`."""

    frame: Frame
    confidence: np.ndarray
    spreads: np.ndarray
    kept: Kept
    drawn: np.ndarray
    splits: Splits


def survey_frame(cells: Cells, earlier: Vectors | None, run: Run) -> SurveyedFrame:
    zoned = cells.zoned
    grid = zoned.classmap.grid
    points = as_returned(earlier or Vectors([]))
    inputs = [ZonesInput(place_shapes(points, grid, zoned.classmap.raster.name, run))] if earlier else []
    kernel = partial(_survey_block, cells.ranked, cells.limits, math.prod(cells.shape), grid.width)
    with run.step(0.6, 1.0):
        sums, found = zoned.fold(kernel, _merge_survey, run, *inputs)
    positions, places = np.full((2, len(points.features)), -1)
    features, at, in_cells = np.hstack(found)
    positions[features] = at
    places[features] = in_cells
    kept = Kept(points, positions, places)

    sums = sums.reshape(3, *cells.shape)
    pixels, hectares, sure = sums
    # An earlier sample of the whole map stays one. Otherwise the ground outside the zones is left out.
    if zoned.zones and (outside := hectares[-1].sum()) and kept.weights.sum() < hectares.sum() - outside / 2:
        share = 100 * outside / hectares.sum()
        run.tell(Message("{share:.3g} % of the map is outside the zones, and gets no points.", share=share))
        sums[:, -1] = 0
    names = [*("?" if name is None else str(name) for name in zoned.zone_names), ""]
    frame = Frame(hectares, pixels.astype(np.int64), names, [entry.name for entry in zoned.classes.entries])
    spreads = np.ones(cells.shape[1:])
    by_class = np.full(cells.shape[1], np.nan)
    if zoned.chances:
        by_class = ratio(sure.sum(axis=(0, 2)), hectares.sum(axis=(0, 2)))
        confidence = ratio(sure.sum(axis=0), hectares.sum(axis=0))
        confidence[np.count_nonzero(hectares.sum(axis=0), axis=1) < 2] = np.nan
        spreads = spreads_by_confidence(confidence)
    drawn = np.bincount(places[places >= 0], minlength=pixels.size).reshape(cells.shape)
    return SurveyedFrame(frame, by_class, spreads, kept, drawn, _earlier_splits(kept, frame))


def _survey_block(
    ranked: np.ndarray, limits: np.ndarray, size: int, width: int, block: Block, points: ZonePixels | None = None
) -> tuple[np.ndarray, list[np.ndarray]]:
    cells = cells_of(ranked, limits, block)
    terms = [None, block.hectares, block.hectares * block.chances.max(axis=0, initial=0)]
    sums = np.array([np.bincount(cells + 1, term, size + 1)[1:] for term in terms])
    at, features = points or np.empty((2, 0), np.int64)
    return sums, [np.array([features, positions_of(block, width)[at], cells[at]])]


def _merge_survey(total: Any, part: tuple[np.ndarray, list[np.ndarray]]) -> tuple[np.ndarray, list[np.ndarray]]:
    return part if total is None else (total[0] + part[0], total[1] + part[1])


def positions_of(block: Block, width: int) -> np.ndarray:
    window = block.window
    return (
        np.arange(window.row, window.bottom, dtype=np.int64)[:, None] * width + np.arange(window.column, window.right)
    ).ravel()


def _earlier_splits(kept: Kept, frame: Frame) -> Splits:
    """The earlier points stay a random sample only in their own strata, or in parts of those."""
    designs = kept.designs
    splits = Splits.named({design.name for design in designs if design}, frame)
    if not designs:
        return splits
    names, of_cells = splits.strata(frame)
    strata = np.append(of_cells, -1)[kept.cells]
    hectares = np.bincount(of_cells[of_cells >= 0], frame.hectares[of_cells >= 0])
    counts = np.bincount(strata[strata >= 0], minlength=len(names))

    def is_at_home(design: PointDesign | None, stratum: int) -> bool:
        if design is None or stratum < 0 or names[stratum] != design.name:
            return False
        return not design.hectares or math.isclose(design.hectares, hectares[stratum], rel_tol=1e-3)

    if strays := sum(not is_at_home(*pair) for pair in zip(designs, strata.tolist())):
        raise HatakeError(
            "{count} points of {source} are not in the strata in which they were drawn, so the sample cannot be added "
            "to. Give the map, zones and confidence with which it was drawn, and remove any point that was added by "
            "hand.",
            count=strays,
            source=kept.points.source,
        )
    planned = np.rint(ratio(hectares[strata], kept.weights))
    if (planned > counts[strata]).any() or (hectares[counts == 0].sum() > 0.01 * hectares.sum()):
        raise HatakeError(
            "{source} has only a part of the points that were drawn, so the sample cannot be added to. Give all of "
            "them, answered or not, with no filter or selection.",
            source=kept.points.source,
        )
    return splits
