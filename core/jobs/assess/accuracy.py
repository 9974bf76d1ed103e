"""Judges any class map against reference points, polygons or another class raster, as a whole and by zone."""

from __future__ import annotations

import math

import numpy as np

from ...assessment.assessing import Pooling, assess, every_class, one_against_all, unsampled_zone
from ...assessment.map_classes import OTHER_NAME, MapClasses, Matching, is_unclassified
from ...assessment.results import AccuracyResult
from ...assessment.tables import accuracy_table, matrix_table, zone_table
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.shapes import outer_rings
from ...io.files.delivery import deliver
from ...io.raster.header import PathLike, RasterLike
from ...io.sources.class_rasters import ClassRaster, observed_classes, open_class_raster
from ...report.accuracy import accuracy_report
from ...report.figures import check_plotting
from ...report.page import Fact
from ...report.zones import ZonedPreview
from ...values.vectors import Vectors
from ...values.zones import Zones
from ..shared.provenance import raster_fact
from ..shared.reports import raster_preview, write_report
from .raster_reference import observe_raster
from .reference_labels import check_labels, find_target
from .references import Observed, observe_features
from .zoned_map import ZonedMap, open_chances, place_estimated_zones, zone_preview


def map_accuracy(
    class_map: RasterLike,
    reference: Vectors | None = None,
    *,
    reference_map: RasterLike | None = None,
    zones: Zones | None = None,
    probabilities: RasterLike | None = None,
    target_class: str | int | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> AccuracyResult:
    """Measure a map's accuracy, and each class's area adjusted for its errors.

    - `class_map`: any class raster.
    - `reference`: features labelled with their true class, as the map's code or name. Read points with
      `extra_fields=STRATUM_FIELDS`, so that their own strata are used. Or `reference_map`: a raster of true classes.
    - `zones`: polygons that each get their own figures, in the result's `zone_table`.
    - `probabilities`: the map's, with a band for each class. They narrow the intervals of the areas.
    - `target_class`: one class to judge against all else.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    check_one_reference(reference is not None, reference_map is not None)
    check_plotting(report)
    if reference is not None:
        check_labels(reference)
    classmap = open_class_raster(class_map, run)
    truth = reference or open_class_raster(reference_map or "", run)
    chances = open_chances(probabilities, classmap)
    reads = [truth.raster if isinstance(truth, ClassRaster) else truth, chances and chances.source.raster]
    with deliver(run, [classmap.raster, zones.vectors if zones else None, *reads], files=[report]):
        placed = place_estimated_zones(zones, classmap, run)
        with run.step(0.0, 0.25):
            classes, _ = observed_classes(classmap, run)
        target = _target(classes, target_class, run)
        zoned = ZonedMap(classmap, classes, placed, chances)
        with run.step(0.25, 0.9):
            if isinstance(truth, ClassRaster):
                observed = observe_raster(zoned, truth, target is not None, run)
            else:
                observed = observe_features(zoned, truth, target is not None, run)
        pooling = _pooling(observed.matching, target, run)
        whole, by_zone, messages = assess(
            observed.units, observed.strata, pooling, observed.census, classmap.unit, observed.kind, run
        )
        for place, hectares in observed.unsampled.items():
            by_zone[place] = unsampled_zone(by_zone[place].name, hectares * classmap.unit, pooling, whole)
        run.tell_all(messages)
        if report:
            facts = _facts(zoned, truth, observed)
            page = accuracy_report(whole, by_zone, _preview(zoned, run), classes, facts, run.warnings, run.translate)
            write_report(report, page, run)
    overall = whole.estimates.overall
    return AccuracyResult(
        accuracy_table(whole),
        matrix_table(whole),
        float(overall.value[0]),
        float(overall.margin[0]) if whole.is_sampled else math.nan,
        whole.estimates.kappa,
        run.warnings,
        zone_table(by_zone) if by_zone else None,
    )


def check_one_reference(has_features: bool, has_raster: bool) -> None:
    """Refuses none, and both."""
    if has_features == has_raster:
        raise HatakeError("The true classes must come from reference features or a reference map. Give one of the two.")


def _preview(zoned: ZonedMap, run: Run) -> ZonedPreview:
    if zoned.zones is None:
        return ZonedPreview(raster_preview(zoned.classmap.raster), [])
    preview, to_preview = zone_preview(zoned.classmap, zoned.zones)
    outlines = [list[np.ndarray]() for _ in zoned.zone_names]
    for wkb, zone in run.checked(zip(zoned.zones.shapes.wkbs, zoned.zones.groups.tolist())):
        outlines[zone] += map(to_preview, outer_rings(wkb))
    return ZonedPreview(preview, outlines)


def _facts(zoned: ZonedMap, truth: Vectors | ClassRaster, observed: Observed) -> list[Fact]:
    facts = [raster_fact(Message("Map"), zoned.classmap.raster)]
    if isinstance(truth, ClassRaster):
        source = truth.raster.name
        facts.append(raster_fact(Message("Reference"), truth.raster))
    else:
        source = truth.source
        facts.append((Message("Reference"), f"{source} ({len(truth.features)})"))
    if zoned.zones:
        facts.append((Message("Zones"), f"{zoned.zones.vectors.source} ({len(zoned.zone_names)})"))
    if zoned.chances:
        facts.append(raster_fact(Message("Probabilities"), zoned.chances.source.raster))
    strata = [name for name, size in zip(observed.strata.names, observed.strata.sizes) if size]
    design = Message("{items}", items=strata)
    if len(strata) > len(zoned.classes.entries):
        design = Message("{count}: the classes, divided by zone or by confidence", count=len(strata))
    return [*facts, (Message("Matching"), observed.matching.describe(source)), (Message("Strata"), design)]


def _target(classes: MapClasses, wanted: str | int | None, run: Run) -> int | None:
    crops = [index for index, entry in enumerate(classes.entries) if not is_unclassified(entry)]
    crops = [index for index in crops if classes.entries[index].name != OTHER_NAME]
    if len(classes.entries) == 1:
        run.tell(
            Caution(
                "The map has one class and nothing else, so what it missed cannot be seen. If its nodata value "
                "means other cover, untick that value under Layer Properties, Transparency."
            )
        )
    if wanted is None:
        return crops[0] if len(crops) == 1 else None
    return find_target(classes, wanted)


def _pooling(matching: Matching, target: int | None, run: Run) -> Pooling:
    if target is None:
        return every_class(matching.entries)
    run.tell(
        Message(
            "{name} is judged against all else, which is pooled as other: {classes}.",
            name=matching.entries[target].name,
            classes=[entry.name for index, entry in enumerate(matching.entries) if index != target],
        )
    )
    return one_against_all(matching.entries, target)
