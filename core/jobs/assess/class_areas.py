"""True hectares of each class of any class map: in all, by zone and by parcel."""

from __future__ import annotations

import math

import numpy as np

from ...assessment.map_classes import NO_CLASS
from ...assessment.parcels import to_inspect
from ...assessment.results import Areas, AreasResult
from ...assessment.tables import areas_table, parcels_table
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.shapes import outer_rings
from ...io.files.delivery import deliver
from ...io.raster.header import PathLike, RasterLike
from ...io.sources.class_rasters import ClassRaster, open_class_raster, tally_map
from ...report.areas import areas_report
from ...report.figures import check_plotting
from ...report.inspection import MOST_OUTLINED, Flagged
from ...report.page import Fact
from ...values.legend import Legend
from ...values.vectors import Vectors
from ...values.zones import Zones
from ..shared.provenance import raster_fact
from ..shared.reports import raster_preview, write_report
from ..shared.training_places import tell_if_trained
from ..shared.zone_totals import PlacedZones, place_zones
from .ground_survey import compare_with_survey
from .reference_labels import check_labels
from .zone_areas import zone_areas
from .zoned_map import zone_preview

WHOLE_MAP = "all"


def class_areas(
    class_map: RasterLike,
    *,
    zones: Zones | None = None,
    survey: Vectors | None = None,
    parcels: bool = False,
    report: PathLike | None = None,
    run: Run | None = None,
) -> AreasResult:
    """Count the true hectares of each class.

    - `class_map`: any class raster.
    - `zones`: polygons to count by.
    - `parcels`: whether each of them also gets its majority class.
    - `survey`: labelled polygons, whose occupancy is compared with the map's.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    check_parcels(parcels, zones is not None)
    check_plotting(report)
    if survey is not None:
        check_labels(survey)
    classmap = open_class_raster(class_map, run)
    with deliver(run, [classmap.raster, zones.vectors if zones else None, survey], files=[report]):
        placed = place_zones(zones, classmap, run) if zones else None
        with run.step(0.0, 0.9 if survey is None else 0.6):
            if placed is None:
                areas = _whole_map(classmap, run)
            else:
                is_declared = any(feature.name is not None for feature in placed.vectors.features)
                if parcels or is_declared:
                    tell_if_trained(classmap, placed.vectors, placed.shapes, run)
                areas = zone_areas(classmap, placed, parcels or is_declared, run)
        if survey is not None:
            with run.step(0.6, 0.9):
                areas = areas._replace(survey=compare_with_survey(classmap, survey, areas.classes, placed, run))
        _tell_nodata(areas, run)
        table = areas_table(areas)
        layer = None
        run.check_cancelled()
        if parcels and placed is not None and areas.parcels is not None:
            zone_of = [placed.names[group] for group in placed.groups.tolist()]
            layer = parcels_table(areas.parcels, areas.classes, placed.vectors, zone_of)
        if report:
            flagged = _flagged(classmap, areas, placed, run)
            preview = raster_preview(classmap.raster) if flagged is None else flagged.preview
            facts = _facts(classmap, areas, zones, survey)
            page = areas_report(areas, zones is not None, preview, flagged, facts, run.warnings, run.translate)
            write_report(report, page, run)
    total = areas.total
    flags = areas.parcels.mismatch if areas.parcels else np.empty(0)
    return AreasResult(
        table,
        layer,
        Legend(tuple(areas.classes.entries[index] for index in total.codes[total.codes >= 0])),
        float(total.hectares[total.codes >= 0].sum() * areas.unit),
        float(total.hectares[total.codes < 0].sum() * areas.unit),
        math.nan if np.isnan(flags).all() else int(np.nansum(flags)),
        float(np.abs(areas.survey.overall.error).max()) if areas.survey else math.nan,
        run.warnings,
    )


def check_parcels(needs_zones: bool, has_zones: bool) -> None:
    if needs_zones and not has_zones:
        raise HatakeError("Parcels are made from the zones, and there are none. Choose your parcels as the zones.")


def _whole_map(classmap: ClassRaster, run: Run) -> Areas:
    tally = tally_map(classmap, run)
    classes = classmap.classes(tally.codes.tolist(), run)
    tally = classes.by_class(tally)
    return Areas(classes, tally, tally, [WHOLE_MAP], classmap.unit)


def _flagged(classmap: ClassRaster, areas: Areas, zones: PlacedZones | None, run: Run) -> Flagged | None:
    """The parcels to inspect, on the part of the map that holds the parcels."""
    if zones is None or areas.parcels is None or not len(order := to_inspect(areas.parcels, areas.classes)):
        return None
    preview, to_preview = zone_preview(classmap, zones)
    outlines = [
        [*map(to_preview, outer_rings(zones.shapes.wkbs[index]))]
        for index in run.checked(order[:MOST_OUTLINED].tolist())
    ]
    features = [zones.vectors.features[index] for index in order.tolist()]
    names = [str(each.fid if each.label is None else each.label) for each in features]
    return Flagged(order, names, [each.name for each in features], outlines, preview)


def _tell_nodata(areas: Areas, run: Run) -> None:
    total = areas.total
    if hidden := total.hectares[total.codes == NO_CLASS].sum():
        run.tell(
            Caution(
                "{share:.3g} % of the area is nodata, such as cloud, and is in no class. "
                "The table lists it as No data; the shares are of the observed area.",
                share=100 * hidden / total.hectares.sum(),
            )
        )


def _facts(classmap: ClassRaster, areas: Areas, zones: Zones | None, survey: Vectors | None) -> list[Fact]:
    facts = [raster_fact(Message("Map"), classmap.raster)]
    if zones:
        facts.append((Message("Zones"), f"{zones.vectors.source} ({len(zones.vectors.features)})"))
        facts.append((Message("Edge buffer (m)"), f"{zones.edge_buffer:g}"))
    if survey and areas.survey:
        facts.append((Message("Ground survey"), f"{survey.source} ({len(survey.features)})"))
        facts.append((Message("Matching"), areas.survey.matching.describe(survey.source)))
    return facts
