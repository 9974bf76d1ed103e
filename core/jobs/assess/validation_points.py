"""A seeded, stratified random sample of a class map's pixels."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...assessment.answers import TRUE_CLASS
from ...assessment.map_classes import MapClasses
from ...assessment.results import PointsResult
from ...assessment.strata import STRATUM, STRATUM_HECTARES, WEIGHT, allocate
from ...base.limits import MAX_VALIDATION_POINTS
from ...base.messages import Caution, HatakeError, Message
from ...base.random import uniform_at
from ...base.run import Run
from ...io.engine.blocks import fold_blocks, gather
from ...io.files.delivery import deliver
from ...io.raster.grid import Window
from ...io.raster.header import RasterLike
from ...io.sources.class_rasters import ClassRaster, observed_classes, open_class_raster
from ...values.tally import Coded, Tally
from ...values.vectors import Table, point_wkb

DEFAULT_COUNT, DEFAULT_LEAST = 500, 30

_COLUMNS = {"id": int, TRUE_CLASS: str, STRATUM: str, WEIGHT: float, STRATUM_HECTARES: float}
_POSITION_KEY, _ORDER_KEY = 11, 12


def validation_points(
    class_map: RasterLike,
    *,
    count: int = DEFAULT_COUNT,
    min_per_class: int = DEFAULT_LEAST,
    seed: int = 1,
    run: Run | None = None,
) -> PointsResult:
    """Draw pixel centres in random order. Each class is a stratum, and a point's weight is the hectares it stands
    for.

    - `class_map`: any class raster.
    - `count`, `min_per_class`: the points in all, and the fewest for a class.
    - `seed`: picks the sample.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    if not (1 <= count <= MAX_VALIDATION_POINTS and min_per_class >= 0 and seed >= 0):
        raise _bad_request(count)
    classmap = open_class_raster(class_map, run)
    with deliver(run, [classmap.raster]):
        with run.step(0.0, 0.4):
            classes, strata = observed_classes(classmap, run)
        wanted = allocate(strata.hectares, strata.pixels, count, min_per_class)
        if wanted.sum() > MAX_VALIDATION_POINTS:
            raise _bad_request(int(wanted.sum()))
        with run.step(0.4, 1.0):
            positions, members = _draw(classmap, classes, strata, wanted, seed, run)
    entries = tuple(classes.entries[index] for index in strata.codes)
    drawn = np.bincount(members, minlength=len(entries))
    _tell_counts([entry.name for entry in entries], drawn, count, run)

    rows, columns = np.divmod(positions, classmap.grid.width)
    centres = classmap.grid.to_map(np.column_stack([columns, rows]) + 0.5)
    sizes = strata.hectares.tolist()
    records = [
        (number, None, entries[h].name, sizes[h] / int(drawn[h]), sizes[h] * classmap.unit)
        for number, h in enumerate(members.tolist(), 1)
    ]
    points = [point_wkb(x, y) for x, y in centres.tolist()]
    return PointsResult(Table(_COLUMNS, records, points, "Point", classmap.grid.crs), entries, run.warnings)


def _draw(
    classmap: ClassRaster, classes: MapClasses, strata: Tally, wanted: np.ndarray, seed: int, run: Run
) -> tuple[np.ndarray, np.ndarray]:
    """Each stratum's pixels with the lowest of random number ÷ area, so that every hectare has the same chance.

    Returns their positions and strata.
    """
    # Blocks hand back only the keys below a ceiling, which is many standard deviations above what is needed.
    candidates = wanted + 8 * np.sqrt(wanted) + 30
    ceilings = np.zeros(len(classes.entries) + 1)
    ceilings[strata.codes] = np.where(4 * candidates > strata.pixels, np.inf, candidates / strata.hectares)
    kernel = partial(_candidates_block, classes, ceilings, seed, classmap.grid.width)
    parts: list[tuple[np.ndarray, ...]] = fold_blocks(
        kernel, [classmap.source, classmap.areas], classmap.grid, run, gather, [], working_bytes=56
    )
    positions, indices, keys = map(np.concatenate, zip(*parts))
    order = np.lexsort((positions, keys, indices))
    positions = positions[order]
    members = np.searchsorted(strata.codes, indices[order])
    is_drawn = np.arange(len(members)) - np.searchsorted(members, members) < wanted[members]
    positions = positions[is_drawn]
    members = members[is_drawn]
    # In random order, so that a list which is only partly checked is still a random sample.
    shuffled = np.argsort(uniform_at(positions, seed, _ORDER_KEY))
    return positions[shuffled], members[shuffled]


def _candidates_block(
    classes: MapClasses,
    ceilings: np.ndarray,
    seed: int,
    grid_width: int,
    window: Window,
    values: np.ndarray,
    hectares: np.ndarray,
) -> tuple[np.ndarray, ...]:
    coded = Coded.of(values)
    indices = classes.indices(coded.codes)
    rows = np.arange(window.row, window.bottom, dtype=np.int64)
    positions = (rows[:, None] * grid_width + np.arange(window.column, window.right)).ravel()
    keys = uniform_at(positions, seed, _POSITION_KEY) / hectares.ravel()
    kept = np.flatnonzero(keys < ceilings[indices][coded.indices])
    return positions[kept], indices[coded.indices[kept]], keys[kept]


def _tell_counts(names: list[str], drawn: np.ndarray, count: int, run: Run) -> None:
    run.tell(Message("Points in each stratum: {counts}.", counts=[f"{name} {n}" for name, n in zip(names, drawn)]))
    if drawn.sum() > count:
        run.tell(
            Caution(
                "{drawn} points were drawn instead of {count}, to give each class its minimum. "
                "For fewer, lower the minimum.",
                drawn=int(drawn.sum()),
                count=count,
            )
        )
    elif drawn.sum() < count:
        run.tell(
            Caution(
                "The map has only {drawn} valid pixels, so each of them is a point. "
                "Ask for fewer points to get a sample.",
                drawn=int(drawn.sum()),
            )
        )
    if scarce := [name for name, n in zip(names, drawn) if n < 2]:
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
