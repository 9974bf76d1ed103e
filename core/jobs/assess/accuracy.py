"""Judges any class map against reference points or polygons."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...assessment.answers import is_spot
from ...assessment.assessing import Pooling, assess, every_class, one_against_all
from ...assessment.map_classes import NO_CLASS, MapClasses, Matching, is_unclassified
from ...assessment.results import AccuracyResult
from ...assessment.strata import Units, map_strata, point_strata
from ...assessment.tables import accuracy_table, matrix_table
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.shapes import Shapes, is_point, place_shapes
from ...io.files.delivery import deliver
from ...io.raster.header import PathLike, RasterLike
from ...io.sources.class_rasters import ClassRaster, observed_classes, open_class_raster, tally_groups, tally_labelled
from ...report.accuracy import accuracy_report
from ...report.figures import check_plotting
from ...values.vectors import Vectors
from ..shared.provenance import raster_fact
from ..shared.reports import raster_preview, write_report
from ..shared.training_places import find_trained, read_training_places, tell_if_trained
from .reference_labels import check_labels, match_reference, tell_contested, tell_unused


def map_accuracy(
    class_map: RasterLike,
    reference: Vectors,
    *,
    target_class: str | int | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> AccuracyResult:
    """Measure a map's accuracy, and each class's area adjusted for its errors.

    - `class_map`: any class raster.
    - `reference`: features labelled with their true class, as the map's code or name. Read points with
      `extra_fields=STRATUM_FIELDS`, so that their own strata are used.
    - `target_class`: one class to judge against all else.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    check_plotting(report)
    has_spots = any(map(is_spot, reference.features))
    reference = _without_spot_marks(reference, run)
    check_labels(reference)
    classmap = open_class_raster(class_map, run)
    with deliver(run, [classmap.raster, reference], files=[report]):
        shapes = place_shapes(reference, classmap.grid, classmap.raster.name, run)
        tell_if_trained(classmap, reference, shapes, run)
        is_trained = find_trained(read_training_places(classmap).boxes, shapes, classmap.grid, run).any()
        with run.step(0.0, 0.6):
            classes, observed = observed_classes(classmap, run)
        mapped_areas = np.bincount(observed.codes, observed.hectares, len(classes.entries))
        target = _target(classes, target_class, run)
        matching = match_reference(reference, classes, run, expect_others=target is not None)
        from_points = all(is_point(wkb) for wkb in shapes.wkbs if wkb)
        with run.step(0.6, 0.9):
            if from_points:
                units = _point_units(classmap, shapes, classes, matching, run)
            else:
                units = _polygon_units(classmap, reference, shapes, classes, matching, run)
        if from_points:
            strata = point_strata(units, [feature.extra for feature in reference.features], classes, mapped_areas)
        else:
            strata = map_strata(units, classes, mapped_areas)
        pooling = _pooling(matching, target, run)
        assessment, messages = assess(units, strata, pooling, mapped_areas, classmap.unit, from_points)
        run.tell_all(messages)
        if report:
            facts = [
                raster_fact(Message("Map"), classmap.raster),
                (Message("Reference"), f"{reference.source} ({len(reference.features)})"),
                (Message("Matching"), matching.describe(reference.source)),
                (
                    Message("Strata"),
                    Message("{items}", items=[name for name, size in zip(strata.names, strata.sizes) if size]),
                ),
            ]
            preview = raster_preview(classmap.raster)
            is_checked = from_points and not has_spots and not is_trained
            page = accuracy_report(assessment, is_checked, preview, classes, facts, run.warnings, run.translate)
            write_report(report, page, run)
    overall = assessment.estimates.overall
    return AccuracyResult(
        accuracy_table(assessment),
        matrix_table(assessment),
        float(overall.value[0]),
        float(overall.margin[0]) if from_points else math.nan,
        assessment.estimates.kappa,
        run.warnings,
    )


def _without_spot_marks(reference: Vectors, run: Run) -> Vectors:
    """Spots to check are in no stratum."""
    if count := sum(map(is_spot, reference.features)):
        run.tell(
            Caution(
                "{count} points of {source} are spots to check, which are no random sample: they were chosen where "
                "a map was in doubt, and it may have learnt from them. These figures and their intervals do not hold. "
                "Draw a sample with Validation points.",
                count=count,
                source=reference.source,
            )
        )
    features = [each._replace(extra=None) if is_spot(each) else each for each in reference.features]
    return replace(reference, features=features)


def _target(classes: MapClasses, wanted: str | int | None, run: Run) -> int | None:
    crops = [index for index, entry in enumerate(classes.entries) if not is_unclassified(entry)]
    if len(classes.entries) == 1:
        run.tell(
            Caution(
                "The map has one class and nothing else, so what it missed cannot be seen. If its nodata value "
                "means other cover, untick that value under Layer Properties, Transparency."
            )
        )
    if wanted is None:
        return crops[0] if len(crops) == 1 else None
    target = classes.find(wanted, is_typed=True)
    if target is None:
        raise HatakeError(
            "The map has no class {name}. Choose one of: {classes}.",
            name=wanted,
            classes=[entry.name for entry in classes.entries],
        )
    return target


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


def _point_units(classmap: ClassRaster, shapes: Shapes, classes: MapClasses, matching: Matching, run: Run) -> Units:
    """Two points in one pixel are two units. A point off the map is a unit with no mapped class."""
    (tally,) = tally_groups(classmap, shapes, [shapes.indices], run)
    off_map = np.setdiff1d(shapes.indices, tally.groups)
    features = np.concatenate([np.repeat(tally.groups, tally.pixels), off_map])
    mapped = np.concatenate([np.repeat(classes.indices(tally.codes), tally.pixels), np.full(len(off_map), NO_CLASS)])
    units = Units(features, mapped, matching.indices[features], np.ones(len(features)))
    if lost := int(np.count_nonzero((units.mapped == NO_CLASS) & (units.true != NO_CLASS))):
        run.tell(
            Caution(
                "Points on nodata or off the map were left out: {count}. The figures are for the observed area only.",
                count=lost,
            )
        )
    return units


def _polygon_units(
    classmap: ClassRaster, reference: Vectors, shapes: Shapes, classes: MapClasses, matching: Matching, run: Run
) -> Units:
    with run.step(0.0, 0.5):
        contested, tally = tally_labelled(classmap, shapes, matching.indices, run)
    tell_contested(contested, run)
    with run.step(0.5, 1.0):
        tell_unused(classmap, reference, shapes, matching, run)
    return Units(np.zeros_like(tally.groups), classes.indices(tally.codes), tally.groups, tally.pixels)
