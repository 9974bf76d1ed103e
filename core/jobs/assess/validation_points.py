"""A seeded, stratified random sample of a class map's pixels, by class, zone and confidence."""

from __future__ import annotations

import itertools
from functools import partial

import numpy as np

from ...assessment.answers import SPOT_ID, TRUE_CLASS
from ...assessment.design import (
    Demands,
    Design,
    Frame,
    count_for_margin,
    expected_margin,
    plan_sample,
    spreads_for_class,
)
from ...assessment.error_rates import USUAL_ACCURACY, chances_of_class
from ...assessment.map_classes import NO_CLASS, is_unclassified, match_labels
from ...assessment.results import PointsResult
from ...assessment.strata import STRATUM, STRATUM_HECTARES, WEIGHT
from ...base.limits import MAX_VALIDATION_POINTS
from ...base.messages import Caution, HatakeError, Message
from ...base.random import uniform_at
from ...base.run import Run
from ...io.files.delivery import deliver
from ...io.raster.header import RasterLike
from ...io.sources.class_rasters import observed_classes, open_class_raster
from ...values.labels import clean_label
from ...values.tally import ratio
from ...values.vectors import Table, Vectors, column_type, point_wkb
from ...values.zones import Zones
from ..shared.training_places import read_error_rates
from .reference_labels import find_target
from .sampling_frame import Cells, Kept, SurveyedFrame, add_parts, cells_of, positions_of, survey_frame
from .zoned_map import Block, ZonedMap, open_chances, place_estimated_zones

DEFAULT_COUNT, DEFAULT_LEAST, DEFAULT_PER_ZONE, DEFAULT_PRECISION = 500, 30, 30, 10.0

_COLUMNS = {SPOT_ID: int, TRUE_CLASS: str, STRATUM: str, WEIGHT: float, STRATUM_HECTARES: float}
_POSITION_KEY, _ORDER_KEY = 11, 12
# The errors are not known until the points are answered, so the count aims a little inside the precision.
_AIM = 0.98
# What was expected of a class before any answer weighs as much as this many answers.
_EXPECTED_AS_ANSWERS = 10


def validation_points(
    class_map: RasterLike,
    *,
    count: int = DEFAULT_COUNT,
    min_per_class: int = DEFAULT_LEAST,
    zones: Zones | None = None,
    min_per_zone: int = DEFAULT_PER_ZONE,
    confidence: RasterLike | None = None,
    target_class: str | int | None = None,
    target_ci_pct: float | None = None,
    earlier: Vectors | None = None,
    seed: int = 1,
    run: Run | None = None,
) -> PointsResult:
    """Draw pixel centres in random order. Each class is a stratum, and a point's weight is the hectares it stands
    for.

    - `class_map`: any class raster.
    - `count`, `min_per_class`: the points in all, and the fewest for a class.
    - `zones`, `min_per_zone`: polygons within which to draw, and the fewest points for each zone.
    - `confidence`: the map's. It splits the strata, and more points go where the map is unsure.
    - `target_class`, `target_ci_pct`: in place of `count`, a class whose hectares are wanted within ± this per cent,
      which is 10 by default.
    - `earlier`: points of this map to keep and add to. Read them with `id`, `true_class`, `STRATUM_FIELDS` and any
      other column to keep as `extra_fields`.
    - `seed`: picks the sample.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    if not (1 <= count <= MAX_VALIDATION_POINTS and min(min_per_class, min_per_zone, seed) >= 0):
        raise _bad_request(count)
    check_precision(target_class, target_ci_pct)
    classmap = open_class_raster(class_map, run)
    chances = open_chances(confidence, classmap)
    with deliver(run, [classmap.raster]):
        with run.step(0.0, 0.2):
            classes, observed = observed_classes(classmap, run)
        zoned = ZonedMap(classmap, classes, place_estimated_zones(zones, classmap, run), chances)
        with run.step(0.2, 0.7):
            cells = Cells.of(zoned, run)
            survey = survey_frame(cells, earlier, run)
        demands = Demands(survey.spreads, min_per_class, min_per_zone if zones else 0, survey.drawn)
        if target_class is not None:
            target = find_target(classes, target_class)
            demands, count = _aim(zoned, survey, demands, target, target_ci_pct or DEFAULT_PRECISION, run)
        design = plan_sample(survey.frame, demands, count, survey.splits)
        if design.points.sum() > MAX_VALIDATION_POINTS:
            raise _bad_request(int(design.points.sum()))
        with run.step(0.7, 1.0):
            positions, strata = _draw(cells, design, survey.kept, seed, run)
    _tell_counts(survey.frame, design, count, len(survey.kept.positions), target_class is None, run)
    table = _table(zoned, design, survey.kept, positions, strata)
    return PointsResult(table, tuple(classes.entries[index] for index in observed.codes), run.warnings)


def check_precision(target_class: object, target_ci_pct: float | None) -> None:
    """Refuses a precision with no class, or out of range."""
    if target_ci_pct is not None and (target_class is None or not 0 < target_ci_pct <= 100):
        raise HatakeError(
            "The count cannot be worked out from that precision. Name a target class, and ask for over 0 and up to "
            "100 per cent."
        )


def _aim(
    zoned: ZonedMap, survey: SurveyedFrame, demands: Demands, target: int, precision_pct: float, run: Run
) -> tuple[Demands, int]:
    """Share the points for the sake of one class, and count how many it takes."""
    frame = survey.frame
    areas = frame.hectares.sum(axis=(0, 2))
    name = frame.classes[target]
    if not areas[target] or is_unclassified(zoned.classes.entries[target]):
        raise HatakeError("No hectares of {name} can be expected here. Choose a class that the map shows.", name=name)
    rates = read_error_rates(zoned.classmap.raster)
    chances = chances_of_class(rates, frame.classes, areas, survey.confidence, target)
    true = match_labels(survey.kept.answers, zoned.classes).indices
    if (is_answered := true != NO_CLASS).any():
        mapped = np.unravel_index(survey.kept.cells[is_answered], frame.pixels.shape)[1]
        weights = survey.kept.weights[is_answered].clip(min=1e-9)
        counts = np.bincount(mapped, minlength=len(areas))
        hits = ratio(*(np.bincount(mapped, weights * each, len(areas)) for each in (true[is_answered] == target, 1)))
        chances = (counts * np.nan_to_num(hits) + _EXPECTED_AS_ANSWERS * chances) / (counts + _EXPECTED_AS_ANSWERS)
    elif rates is None and not zoned.chances:
        run.tell(
            Caution(
                "The map records no errors, so the count assumes that {share:.0f} % of each class is right. Answer "
                "some of the points, and run this again with them as the earlier points: the count then rests on "
                "your answers.",
                share=100 * USUAL_ACCURACY,
            )
        )
    demands = demands._replace(spreads=spreads_for_class(frame, target, chances, demands.spreads))
    expected = float(areas @ chances)
    count = count_for_margin(frame, demands, _AIM * expected * precision_pct / 100, MAX_VALIDATION_POINTS)
    count = min(count, int(frame.pixels.sum()))
    if count > MAX_VALIDATION_POINTS:
        raise HatakeError(
            "To know {name} within ±{precision:g} % takes over {limit:,} points. Ask for a wider interval.",
            name=name,
            precision=precision_pct,
            limit=MAX_VALIDATION_POINTS,
        )
    reached = 100 * expected_margin(frame, demands, count) / expected
    run.tell(
        Message(
            "These points should give the hectares of {name} within about ±{reached:.2g} %.", name=name, reached=reached
        )
    )
    return demands, count


def _draw(cells: Cells, design: Design, kept: Kept, seed: int, run: Run) -> tuple[np.ndarray, np.ndarray]:
    """Each stratum's pixels with the lowest of random number ÷ area, so that every hectare has the same chance.

    Returns the positions and strata of the new ones.
    """
    # Blocks hand back only the keys below a ceiling, which is many standard deviations above what is needed.
    candidates = design.points + 8 * np.sqrt(design.points) + 30
    ceilings = np.where(4 * candidates > design.pixels, np.inf, candidates / design.hectares)
    of_cells = np.append(design.of_cells, -1)
    width = cells.zoned.classmap.grid.width
    kernel = partial(_candidates_block, cells.ranked, cells.limits, of_cells, np.append(ceilings, 0), seed, width)
    positions, strata, keys = map(np.concatenate, zip(*cells.zoned.fold(kernel, add_parts, run)))
    order = np.lexsort((positions, keys, strata))
    order = order[~np.isin(positions[order], kept.positions)]
    positions = positions[order]
    strata = strata[order]
    wanted = design.points - np.bincount(of_cells[kept.cells], minlength=len(design.points))
    is_drawn = np.arange(len(strata)) - np.searchsorted(strata, strata) < wanted[strata]
    positions = positions[is_drawn]
    strata = strata[is_drawn]
    # In random order, so that a list which is only partly checked is still a random sample.
    shuffled = np.argsort(uniform_at(positions, seed, _ORDER_KEY))
    return positions[shuffled], strata[shuffled]


def _candidates_block(
    ranked: np.ndarray,
    limits: np.ndarray,
    of_cells: np.ndarray,
    ceilings: np.ndarray,
    seed: int,
    width: int,
    block: Block,
) -> list[tuple[np.ndarray, ...]]:
    strata = of_cells[cells_of(ranked, limits, block)]
    positions = positions_of(block, width)
    draws = uniform_at(positions, seed, _POSITION_KEY)
    kept = np.flatnonzero(draws < ceilings[strata] * block.hectares)
    return [(positions[kept], strata[kept], draws[kept] / block.hectares[kept])]


def _table(zoned: ZonedMap, design: Design, kept: Kept, positions: np.ndarray, strata: np.ndarray) -> Table:
    """The earlier points with their answers and their own columns, and then the new. All get the new weights."""
    grid = zoned.classmap.grid
    records = [{**(each.extra or {}), TRUE_CLASS: answer} for each, answer in zip(kept.points.features, kept.answers)]
    records += [{} for _ in positions]
    numbers = [_number(clean_label(record.get(SPOT_ID))) for record in records]
    fresh = itertools.count(max(filter(None, numbers), default=0) + 1)
    strata = np.append(design.of_cells.ravel()[kept.cells], strata)
    for record, number, stratum in zip(records, numbers, strata.tolist()):
        hectares = float(design.hectares[stratum])
        record[SPOT_ID] = number or next(fresh)
        record[STRATUM] = design.names[stratum]
        record[WEIGHT] = hectares / int(design.points[stratum])
        record[STRATUM_HECTARES] = hectares * zoned.classmap.unit
    names = dict.fromkeys(name for record in records for name in record if name not in _COLUMNS)
    columns = {**_COLUMNS, **{name: column_type(record.get(name) for record in records) for name in names}}
    rows, across = np.divmod(np.append(kept.positions, positions), grid.width)
    centres = grid.to_map(np.column_stack([across, rows]) + 0.5)
    points = [point_wkb(x, y) for x, y in centres.tolist()]
    return Table(columns, [tuple(map(record.get, columns)) for record in records], points, "Point", grid.crs)


def _number(value: object) -> int | None:
    """A CSV file hands an id over as text."""
    return int(str(value)) if str(value).isdecimal() else None


def _tell_counts(frame: Frame, design: Design, count: int, earlier: int, is_asked: bool, run: Run) -> None:
    total = int(design.points.sum())
    owners = np.zeros(len(design.names), np.int64)
    owners[design.of_cells[design.of_cells >= 0]] = np.nonzero(design.of_cells >= 0)[1]
    by_class = {frame.classes[index]: int(design.points[owners == index].sum()) for index in np.unique(owners)}
    run.tell(Message("Points in each class: {counts}.", counts=[f"{name} {n}" for name, n in by_class.items()]))
    if earlier:
        run.tell(
            Message("{earlier} earlier points are kept, and {count} added.", earlier=earlier, count=total - earlier)
        )
    if is_asked and total == earlier:
        run.tell(Caution("No point was added, since the number of points includes the earlier ones. Raise it."))
    elif is_asked and total > count:
        run.tell(
            Caution(
                "{drawn} points were drawn instead of {count}, to give each class and zone its minimum. "
                "For fewer, lower the minimums.",
                drawn=total,
                count=count,
            )
        )
    elif total < count:
        run.tell(
            Caution(
                "The map has only {drawn} valid pixels, so each of them is a point. "
                "Ask for fewer points to get a sample.",
                drawn=total,
            )
        )
    if scarce := [name for name, n in by_class.items() if n < 2]:
        run.tell(
            Caution(
                "These classes have fewer than two points, too few for a confidence interval: {classes}. "
                "Raise the minimum for each class.",
                classes=scarce,
            )
        )


def _bad_request(count: int) -> HatakeError:
    return HatakeError(
        "A sample of {count} points cannot be drawn. Ask for 1 to {limit} in all, "
        "with a minimum for each class and a seed of 0 or more.",
        count=count,
        limit=MAX_VALIDATION_POINTS,
    )
