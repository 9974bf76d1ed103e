"""Compares a map's occupancy with a ground survey's, on the ground that both saw."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...assessment.map_classes import MapClasses
from ...assessment.results import Occupancy, Survey
from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ...io.engine.shapes import Shapes, place_shapes
from ...io.raster.grid import Window
from ...io.sources.class_rasters import ClassRaster, tally_labelled
from ...values.tally import Tally
from ...values.vectors import Vectors
from ..shared.training_places import tell_if_trained
from ..shared.zone_totals import PlacedZones
from .reference_labels import match_reference, tell_contested, tell_unused

# A survey is drawn more finely than a map's pixels, so a small one is measured on a finer grid.
_FINE_PIXELS, _FINEST = 4_000_000, 64


def compare_with_survey(
    classmap: ClassRaster, survey: Vectors, classes: MapClasses, zones: PlacedZones | None, run: Run
) -> Survey:
    matching = match_reference(survey, classes, run)
    shapes = place_shapes(survey, classmap.grid, classmap.raster.name, run)
    tell_if_trained(classmap, survey, shapes, run)
    window = shapes.reach_within(classmap.grid.window) or classmap.grid.window
    factor = int(np.clip(math.isqrt(_FINE_PIXELS // (window.width * window.height)), 1, _FINEST))
    within = None
    if zones is not None:
        within = _refined(zones.shapes, window, factor), [np.zeros_like(zones.groups), zones.groups]
    fine_map = classmap.refined(window, factor)
    fine_shapes = _refined(shapes, window, factor)
    contested, *tallies = tally_labelled(fine_map, fine_shapes, matching.indices, run, within)
    tell_contested(contested, run, factor**2)
    overall = classes.by_class(tallies[0])
    by_zone = classes.by_class(tallies[-1])
    is_seen = overall.codes >= 0
    if not is_seen.any():
        raise HatakeError(
            "{source} covers no valid pixel of the map, or none within the zones. Check that they show the same place.",
            source=survey.source,
        )
    tell_unused(fine_map, survey, fine_shapes, matching, run)
    if not is_seen.all():
        run.tell(
            Caution(
                "{share:.3g} % of the surveyed ground is nodata in the map, and is left out of the comparison. "
                "If that is much, use a map from a clearer date.",
                share=100 * overall.hectares[~is_seen].sum() / overall.hectares.sum(),
            )
        )
    labels = int(matching.indices.max()) + 1
    count = len(matching.entries)

    def occupancy(tally: Tally) -> Occupancy:
        surveyed, mapped = (np.bincount(each, tally.hectares, count) for each in (tally.groups % labels, tally.codes))
        return Occupancy.of(surveyed, mapped)

    by_zone = by_zone.where(by_zone.codes >= 0)
    reached, starts = np.unique(by_zone.groups // labels, return_index=True)
    members = np.split(np.arange(len(by_zone.groups)), starts[1:])
    each_zone = {zone: occupancy(by_zone.where(rows)) for zone, rows in zip(reached.tolist(), members)}
    return Survey(matching, occupancy(overall.where(is_seen)), each_zone)


def _refined(shapes: Shapes, window: Window, factor: int) -> Shapes:
    boxes = np.clip(shapes.boxes - [window.column, window.row] * 2, 0, [window.width, window.height] * 2)
    return replace(shapes, boxes=boxes * factor, pixel_counts=shapes.pixel_counts * factor**2)
