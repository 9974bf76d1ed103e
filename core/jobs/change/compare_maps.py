"""What became what between two class maps, as a raster and as hectares."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...assessment.error_rates import false_change
from ...assessment.map_classes import MapClasses, is_unclassified
from ...assessment.results import Areas
from ...assessment.tables import areas_table
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...change.transitions import ComparisonResult, Transition, change_by_group, code_transitions
from ...io.engine.blocks import Mapped, map_blocks
from ...io.files.delivery import deliver
from ...io.raster.alignment import overlap_grid
from ...io.raster.grid import Window
from ...io.raster.header import PathLike, RasterLike
from ...io.raster.writing import RasterOutput
from ...io.sources.class_pairs import ClassPairs, PairInput
from ...io.sources.class_rasters import ClassRaster, observed_classes, on_grid, open_class_raster, tally_map
from ...report.comparison import comparison_report, describe_false_change
from ...report.figures import check_plotting
from ...values.labels import intended_name, slips_caution, spelling_key
from ...values.legend import Legend
from ...values.tally import NO_DATA, merged, ratio
from ...values.vectors import Table
from ...values.zones import Zones
from ..assess.class_areas import WHOLE_MAP
from ..assess.zone_areas import zone_areas
from ..shared.provenance import raster_fact
from ..shared.reports import output_preview, write_report
from ..shared.training_places import read_error_rates
from ..shared.zone_totals import place_zones


def compare_maps(
    before: RasterLike,
    after: RasterLike,
    output: PathLike,
    *,
    zones: Zones | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> ComparisonResult:
    """Write a class for each pair of an earlier and a later class, and count its hectares.

    - `before`, `after`: class rasters, whose classes are matched by name. They are compared on the finer grid.
    - `output`: the raster to write.
    - `zones`: polygons to count by.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    check_plotting(report)
    maps = [open_class_raster(each, run) for each in (before, after)]
    rasters = [each.raster for each in maps]
    base = on_grid(rasters[0], overlap_grid(rasters, run), run)
    with deliver(run, [*rasters, zones.vectors if zones else None], rasters=[output], files=[report]):
        placed = place_zones(zones, base, run) if zones else None
        with run.step(0.0, 0.2):
            classes = _matched_classes(maps, run)
        with run.step(0.2, 0.5):
            pairs, whole, transitions = _find_pairs(base, maps, classes, run)
        with run.step(0.5, 0.7):
            areas = zone_areas(pairs, placed, False, run) if placed else whole
        with run.step(0.7, 0.98):
            written = RasterOutput.of_classes(output, pairs.legend, "from → to")
            map_blocks(partial(_stored_block, pairs.legend), [pairs.source], [written], base.grid, run)
        result = _result(areas, transitions, _false_change_pct(maps, areas, transitions, run), run)
        if report:
            facts = [raster_fact(Message("Earlier map"), rasters[0]), raster_fact(Message("Later map"), rasters[1])]
            facts += [(Message("Zones"), f"{zones.vectors.source} ({len(zones.vectors.features)})")] if zones else []
            picture = output_preview(output, run)
            write_report(report, comparison_report(result, areas, transitions, picture, facts, run.translate), run)
    return result


def _matched_classes(maps: Sequence[ClassRaster], run: Run) -> list[MapClasses]:
    """Each map's classes that have pixels. A map that names none borrows the other's names, by code."""
    found = [observed_classes(each, run) for each in maps]
    is_named = [classes.has_names for classes, _ in found]
    lender = found[is_named.index(True)][0].legend.classes if any(is_named) else ()
    matched = []
    for (classes, tally), has_names, classmap in zip(found, is_named, maps):
        entries = [entry for entry in classes.legend.classes if classes.index_of[entry.code] in tally.codes]
        if lender and not has_names:
            lent = {str(each.code): each for each in lender}
            entries = [lent.get(entry.name, entry) for entry in entries]
            run.tell(
                Caution(
                    "{source} has no class names, so its codes are taken to mean what they do in the other map: "
                    "{classes}. If they do not, give both maps the same codes.",
                    source=classmap.raster.name,
                    classes=[f"{entry.code} {entry.name}" for entry in entries],
                )
            )
        matched.append(MapClasses.of([], {e.code: e.name for e in entries}, {e.code: e.colour for e in entries}))
    matched[1] = _spelt_as_before(matched[0], matched[1], run)
    _tell_unshared(matched, run)
    return matched


def _spelt_as_before(before: MapClasses, after: MapClasses, run: Run) -> MapClasses:
    """A new class that is one letter from one that has gone, as Soybeans is from Soybean, is that class."""
    gone = [entry.name for entry in before.entries if after.find(entry.name) is None]
    new = [entry.name for entry in after.entries if before.find(entry.name) is None]
    slips = {name: intended for name in new if (intended := intended_name(name, gone))}
    if slips:
        run.tell(slips_caution(slips))
    entries = after.legend.classes
    return MapClasses.of([], {e.code: slips.get(e.name, e.name) for e in entries}, {e.code: e.colour for e in entries})


def _tell_unshared(classes: Sequence[MapClasses], run: Run) -> None:
    """A class that one map lacks may be a new crop, or only another name for one."""
    first, second = ({spelling_key(e.name): e.name for e in each.entries if not is_unclassified(e)} for each in classes)
    gone = [name for key, name in first.items() if key not in second]
    new = [name for key, name in second.items() if key not in first]
    if gone and new:
        run.tell(
            Caution(
                "Some classes are only in the earlier map ({before}) or only in the later one ({after}), so all their "
                "area counts as changed. If some are one class under two names, rename them with Tidy map.",
                before=gone,
                after=new,
            )
        )


def _find_pairs(
    base: ClassRaster, maps: Sequence[ClassRaster], classes: Sequence[MapClasses], run: Run
) -> tuple[ClassPairs, Areas, dict[int, Transition]]:
    """Count every possible pair, and then give codes to those that occur."""
    before, after = (each.entries for each in classes)
    every = np.arange(len(before) * len(after)).reshape(len(before), len(after))
    source = PairInput(tuple(each.source for each in maps), tuple(classes), every)
    pairs = ClassPairs(base.raster, base.grid, base.areas, base.unit, source, Legend(()))
    tally = tally_map(pairs, run)
    seen = tally.where(tally.codes != NO_DATA)
    if not len(seen.codes):
        raise HatakeError(
            "No pixel has a class in both maps. Check that they show the same place, and their nodata values."
        )
    sizes = np.bincount(seen.codes, seen.pixels, every.size).reshape(every.shape)
    codes, legend, transitions = code_transitions(before, after, sizes)
    pairs = replace(pairs, pairs=replace(source, codes=codes), legend=legend)
    recoded = merged([seen._replace(codes=codes.ravel()[seen.codes]), tally.where(tally.codes == NO_DATA)])
    named = pairs.classes((), run)
    total = named.by_class(recoded)
    return pairs, Areas(named, total, total, [WHOLE_MAP], base.unit), transitions


def _stored_block(legend: Legend, window: Window, codes: np.ndarray) -> Mapped:
    return Mapped([np.fmin(codes, legend.nodata).astype(legend.dtype)])


def _false_change_pct(
    maps: Sequence[ClassRaster], areas: Areas, transitions: Mapping[int, Transition], run: Run
) -> float:
    """What the two maps' errors alone would give. NaN unless both record how they erred on left-out fields."""
    before, after = (read_error_rates(each.raster) for each in maps)
    if before is None or after is None:
        return math.nan
    sizes: dict[str, float] = defaultdict(float)
    for index, hectares in zip(areas.total.codes.tolist(), areas.total.hectares.tolist()):
        if index >= 0 and (pair := transitions.get(areas.classes.entries[index].code)):
            sizes[pair.before.name] += hectares
    share = 100 * false_change(before, after, list(sizes), np.array(list(sizes.values())))
    if not math.isnan(share):
        run.tell(describe_false_change(share))
    return share


def _result(areas: Areas, transitions: Mapping[int, Transition], false_pct: float, run: Run) -> ComparisonResult:
    changed, unchanged, unknown = change_by_group(areas.total, areas.classes, transitions, 1)[0].tolist()
    if unknown:
        run.tell(
            Caution(
                "{share:.3g} % of the area is Unclassified or nodata on one of the maps, so its change is unknown. "
                "It has its own rows in the table, and counts as neither changed nor unchanged.",
                share=100 * unknown / (changed + unchanged + unknown),
            )
        )
    hectares = (changed * areas.unit, unchanged * areas.unit, unknown * areas.unit)
    share = 100 * float(ratio(np.array(changed), changed + unchanged))
    return ComparisonResult(_table(areas, transitions), *hectares, share, run.warnings, false_pct)


def _table(areas: Areas, transitions: Mapping[int, Transition]) -> Table:
    """That of Class areas, with each row's two classes."""
    table = areas_table(areas)
    ends = {code: (each.before.name, each.after.name, int(each.is_change)) for code, each in transitions.items()}
    columns = [*table.columns.items()]
    return Table(
        {**dict(columns[:3]), "before": str, "after": str, "changed": int, **dict(columns[3:])},
        [(*row[:3], *ends.get(row[1], (None, None, None)), *row[3:]) for row in table.rows],
    )
