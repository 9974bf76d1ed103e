"""Crop cycles, from series to the number of crops in each year."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...base.linalg import chunks
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.areas import pixel_areas
from ...io.engine.blocks import Mapped, map_blocks
from ...io.files.delivery import deliver
from ...io.raster.grid import Window
from ...io.raster.header import PathLike, RasterLike
from ...io.raster.masks import Mask
from ...io.raster.writing import RasterOutput
from ...io.sources.screening.observations import SeriesOptions
from ...phenology.cropping import CroppingFinder
from ...phenology.cycles import MOST_CROPS, NOTHING_SEEN
from ...phenology.radar import Basis
from ...phenology.rules import CycleRules
from ...report.cycles import CycleAreas, cycles_report
from ...report.figures import check_plotting
from ...values.bands import Band
from ...values.legend import Legend, MapClass
from ...values.styles import ClassStyle
from ...values.tally import Tally, add_tallies, area_table, areas_by_class, merged, tally_codes
from ...values.vectors import Table
from ..shared.class_maps import mask_inputs, tell_unanswered
from ..shared.reports import output_preview, write_report
from .cycle_plan import CyclePlan, ObservedSeries, plan_cycles
from .radar import RADAR_WINDOW
from .sources import check_has_series, series_facts

_NAMES = ("No {}", "Single {}", "Double {}", "Triple {}", "Quadruple {}")
_COLOURS = ("#7d9a8a", "#f0e442", "#e69f00", "#882255", "#3c2d3c")
CROPS, RICE = (
    Legend(tuple(MapClass(n, _NAMES[n].format(word), _COLOURS[n]) for n in range(MOST_CROPS + 1))).with_unclassified()
    for word in ("crop", "rice")
)
BASES = Legend(
    tuple(
        MapClass(int(basis), basis.name.capitalize(), colour)
        for basis, colour in zip(Basis, ("#009e73", "#cc79a7", "#e69f00"))
    )
).with_unclassified()
# The order of the kernel's maps, and of their tallies.
_LEGENDS = (CROPS, RICE, BASES)
# The counter makes many calls a row, and on short rows threads only queue for Python's lock.
# Deeper series cannot spare that memory.
_CHUNK_VALUES, _DEEP = 1_800_000, 150


@dataclass(frozen=True)
class CyclesResult:
    """The numbers are of the first year. `harvested_ha` counts each hectare once for each of its crops.

    `areas` has `rice_area_ha` given LSWI, and `year`, that in which each begins, given several years.
    """

    areas: Table
    cropland_ha: float
    harvested_ha: float
    unclassified_pct: float
    warnings: tuple[Caution, ...]


@dataclass(frozen=True, eq=False)
class _Task:
    """`written` says which of the maps are. `first_day` is the start's day of the year, if seasons are written."""

    finder: CroppingFinder
    observations: ObservedSeries
    years: int
    written: tuple[bool, ...]
    first_day: int | None
    is_masked: bool


def crop_cycles(
    image: RasterLike | None,
    output: PathLike,
    *,
    options: SeriesOptions | None = None,
    lswi: RasterLike | None = None,
    radar: RasterLike | None = None,
    radar_window: int = RADAR_WINDOW,
    rules: CycleRules | None = None,
    years: int | None = None,
    mask: Mask | None = None,
    rice: PathLike | None = None,
    basis: PathLike | None = None,
    seasons: PathLike | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> CyclesResult:
    """Count the crops that peak in each year from the start: 0 to 4, or 254 where gaps hide the answer.

    - `image`: a band of NDVI for each date; or None, with `radar`.
    - `options`: its dates and scale, where it does not state them.
    - `output`: the class map to write, with a band for each year.
    - `lswi`: a series of LSWI, which `rice`, a map of the crops that began with flooding, needs.
    - `radar`: a series of VH backscatter, as power or in decibels, which answers where NDVI cannot.
    - `radar_window`: the pixels each way over which its speckle is averaged.
    - `rules`: thresholds to use in place of the defaults, and of those taken from the scene.
    - `years`: how many to count; by default all that the series cover.
    - `basis`: a map to write, of whether NDVI, radar or both gave the answer.
    - `seasons`: a raster to write, of each crop's start, peak and end.
    - `mask`: polygons or a `ClassMask`, outside which all is nodata.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    options = options or SeriesOptions()
    rules = rules or CycleRules()
    check_inputs(image is not None, radar is not None, lswi is not None, bool(rice))
    rules.check()
    check_plotting(report)
    plan = plan_cycles(image, lswi, radar, options, radar_window, rules, years, run)
    name = plan.opened[0].name
    maps = (output, rice, basis)
    outputs = [
        RasterOutput(path, _yearly_bands(plan, [word]), ClassStyle(legend), legend.dtype, legend.nodata)
        for path, legend, word in zip(maps, _LEGENDS, ("crops", "rice crops", "basis"))
        if path
    ]
    if seasons:
        events = [(crop + 1, event) for crop in range(MOST_CROPS) for event in ("start", "peak", "end")]
        names = [f"crop {crop} {event} (day of {plan.start.year})" for crop, event in events]
        outputs.append(RasterOutput(seasons, _yearly_bands(plan, names)))
    first_day = plan.start.timetuple().tm_yday if seasons else None
    task = _Task(plan.finder, plan.observations, plan.years, tuple(map(bool, maps)), first_day, mask is not None)
    sources = [each.source for each in plan.opened]
    reads = [raster for source in sources for raster in source.rasters()]

    with deliver(run, [*reads, mask, options.dates], rasters=[*maps, seasons], files=[report]):
        inputs = [pixel_areas(plan.grid, name, run), *sources, *mask_inputs(mask, plan.grid, name, run)]
        with run.step(0.0, 0.95 if report else 1.0):
            kernel = partial(_cycles_block, task)
            totals = map_blocks(kernel, inputs, outputs, plan.grid, run, add_tallies, working_bytes=16)
        tell_unanswered(name, areas_by_class(totals.where(totals.groups % len(_LEGENDS) == 0), CROPS), run)
        areas = [_areas_of(plan, totals, year) for year in range(plan.years)]
        if report:
            facts = series_facts(plan.opened)
            facts += [(Message("Radar pixels averaged each way"), str(radar_window | 1))] if plan.finder.radar else []
            facts += [(Message("Mask"), mask.source)] if mask else []
            is_interpolated = plan.opened[0].is_built and plan.observations.days[0][1] is None
            preview = output_preview(output, run)
            page = cycles_report(
                plan.finder,
                plan.sample,
                is_interpolated,
                plan.start,
                areas,
                preview,
                facts,
                run.warnings,
                run.translate,
            )
            write_report(report, page, run)
    first = areas[0]
    return CyclesResult(_table(areas), first.cropland_ha, first.harvested_ha, first.crops[-1].share_pct, run.warnings)


def check_inputs(has_ndvi: bool, has_radar: bool, has_lswi: bool, wants_rice: bool) -> None:
    check_has_series(has_ndvi, has_radar)
    if wants_rice and not has_ndvi:
        raise HatakeError(
            "Radar alone counts crops and does not name rice. Give NDVI and LSWI series too, or skip the rice map."
        )
    if wants_rice and not has_lswi:
        raise HatakeError(
            "NDVI alone cannot show flooding. Give an LSWI series from Build time series, or skip the rice map."
        )


def _yearly_bands(plan: CyclePlan, names: Sequence[str]) -> list[Band]:
    if plan.years == 1:
        return [Band(name) for name in names]
    return [Band(f"{plan.start.year + year}: {name}") for year in range(plan.years) for name in names]


def _areas_of(plan: CyclePlan, totals: Tally, year: int) -> CycleAreas:
    crops, rice, bases = (
        areas_by_class(totals.where(totals.groups == year * len(_LEGENDS) + index), legend)
        for index, legend in enumerate(_LEGENDS)
    )
    finder = plan.finder
    is_mixed = finder.optical and finder.radar
    return CycleAreas(plan.start.year + year, crops, rice if finder.floods else [], bases if is_mixed else [])


def _table(areas: Sequence[CycleAreas]) -> Table:
    table = area_table([each for year in areas for each in year.crops])
    more: dict[str, tuple[type, list]] = {}
    if areas[0].rice:
        more["rice_area_ha"] = float, [each.hectares for year in areas for each in year.rice]
    if len(areas) > 1:
        more["year"] = int, [year.year for year in areas for _ in year.crops]
    rows = [(*row, *(values[index] for _, values in more.values())) for index, row in enumerate(table.rows)]
    return Table({**table.columns, **{name: kind for name, (kind, _) in more.items()}}, rows)


def _cycles_block(task: _Task, window: Window, hectares: np.ndarray, *values: np.ndarray) -> Mapped:
    """`values` are each series, and then the mask, if there is one."""
    series = [each.reshape(len(each), -1) for each in values[: len(values) - task.is_masked]]
    size = series[0].shape[1]
    maps = np.full((len(_LEGENDS), task.years, size), NOTHING_SEEN, np.uint8)
    dates = [] if task.first_day is None else [np.full((task.years * MOST_CROPS * 3, size), np.nan, np.float32)]
    whole = task.observations.observed(*series)
    is_wanted = ~np.logical_and.reduce([np.isnan(np.fmax.reduce(each)) for each in whole if each is not None])
    wanted = np.flatnonzero(is_wanted & values[-1].ravel() if task.is_masked else is_wanted)
    budget = _CHUNK_VALUES if task.finder.depth < _DEEP else _CHUNK_VALUES // 3
    for part in chunks(task.finder.depth, len(wanted), budget):
        pixels = wanted[part]
        observed = whole.at(pixels)
        found = task.finder.find(observed, with_edges=bool(dates))
        for codes, answers in zip(maps, (found.cycles.counts, found.rice, found.basis)):
            if answers is not None:
                codes[:, pixels] = answers
        if task.first_day is not None:
            dates[0][:, pixels] = found.season_days() + task.first_day
    is_tallied = (True, task.finder.floods, task.finder.optical and task.finder.radar)
    tallies = [
        tally_codes(maps[index, year], hectares, year * len(_LEGENDS) + index)
        for year in range(task.years)
        for index in range(len(_LEGENDS))
        if is_tallied[index]
    ]
    return Mapped([*(codes for codes, is_written in zip(maps, task.written) if is_written), *dates], merged(tallies))
