"""Counts a class map under the user's zones or parcels, all of them in one pass."""

from __future__ import annotations

import numpy as np

from ...assessment.map_classes import MapClasses, match_labels, nothing_matches
from ...assessment.parcels import ParcelVerdicts, judge_parcels
from ...assessment.results import OFF_MAP, Areas
from ...base.messages import Caution
from ...base.run import Run
from ...io.sources.class_rasters import ClassRaster, tally_groups, tally_pixels
from ...io.sources.polygon_measures import beyond_the_map, pixels_under, polygon_hectares
from ...values.tally import Tally, merged, ratio
from ...values.vectors import Vectors
from ..shared.zone_totals import PlacedZones


def zone_areas(classmap: ClassRaster, zones: PlacedZones, with_parcels: bool, run: Run) -> Areas:
    shapes = zones.shapes
    count = len(zones.shapes)
    everything = np.zeros(count, np.int64)
    with run.step(0.0, 0.6):
        # Where each feature is a zone, as parcels are, one tally serves for both.
        groupings = [shapes.indices, everything, *([zones.groups] if len(zones.names) < count else [])]
        by_feature, total, *grouped = tally_groups(classmap, shapes, groupings, run)
    with run.step(0.6, 0.7):
        is_missed = np.bincount(by_feature.groups, minlength=count) == 0
        small = _pixels_under_small(classmap, zones.vectors, np.flatnonzero(is_missed), run)
    is_subpixel = np.bincount(small.groups, minlength=count) > 0
    with run.step(0.7, 0.75):
        pixels, hectares = beyond_the_map(shapes, classmap, run)
    off_map = Tally(shapes.indices, np.full(count, OFF_MAP), pixels, hectares).where((pixels > 0) & ~is_subpixel)
    _tell_losses(zones.vectors, is_subpixel, is_missed & ~is_subpixel, off_map, run)

    classes = classmap.classes(np.union1d(total.codes, small.codes).tolist(), run)
    small = classes.by_class(small)
    by_feature = classes.by_class(by_feature)
    total = classes.by_class(total)
    by_zone = classes.by_class(grouped[0]) if grouped else by_feature
    # A zone that has pixels of its own has already counted its small parts, by pixel centre.
    unseen = small.where(~np.isin(zones.groups[small.groups], by_zone.groups))
    more = merged([unseen, off_map])
    if len(more.groups):
        by_zone = merged([by_zone, more.regrouped(zones.groups)])
    total = merged([total, more.regrouped(everything)])
    parcels = None
    if with_parcels:
        with run.step(0.75, 1.0):
            by_feature = merged([by_feature, small, off_map])
            parcels = _parcels(classmap, zones, classes, by_feature, is_subpixel, run)
    return Areas(classes, total, by_zone, zones.names, classmap.unit, parcels)


def _pixels_under_small(classmap: ClassRaster, vectors: Vectors, missed: np.ndarray, run: Run) -> Tally:
    """For features that hold no pixel centre: the pixel under each, with no more than the feature's own area."""
    with run.step(0.0, 0.4):
        features, positions = pixels_under(vectors, missed, classmap.grid, run)
    with run.step(0.4, 0.7):
        tally = tally_pixels(classmap, positions, run)
    features = features[tally.groups]
    with run.step(0.7, 1.0):
        own = polygon_hectares(vectors, features, classmap, run)
    return Tally(features, tally.codes, tally.pixels, np.fmin(np.where(own > 0, own, np.nan), tally.hectares))


def _parcels(
    classmap: ClassRaster, zones: PlacedZones, classes: MapClasses, tally: Tally, is_subpixel: np.ndarray, run: Run
) -> ParcelVerdicts:
    vectors = zones.vectors
    declared = match_labels([feature.name for feature in vectors.features], classes)
    if declared.pairs:
        run.tell(declared.describe(vectors.source))
    elif declared.unmatched and len(classes.entries) > 2:
        raise nothing_matches(declared, classes, vectors.source)
    if declared.unmatched:
        run.tell(
            Caution(
                "These declared crops are not classes of the map, so it cannot confirm them: {crops}. "
                "If they are map classes under other names, spell them as the map does.",
                crops=declared.unmatched,
            )
        )
    hectares = _own_hectares(classmap, zones, tally, is_subpixel, run) * classmap.unit
    parcels = judge_parcels(tally, classes, declared.indices, hectares, is_subpixel)
    if hidden := int(np.count_nonzero((parcels.observed_pct > 0) & (parcels.observed_pct < 50))):
        run.tell(
            Caution(
                "Parcels of which less than half was observed: {count}. Check observed_pct before acting on them.",
                count=hidden,
            )
        )
    return parcels


def _own_hectares(
    classmap: ClassRaster, zones: PlacedZones, tally: Tally, is_subpixel: np.ndarray, run: Run
) -> np.ndarray:
    """A compact parcel inside the map has its area on the grid, at the scale of its pixels. Others are projected."""
    shapes = zones.shapes
    count = len(shapes)
    hectares = shapes.pixel_counts * ratio(
        *(np.bincount(tally.groups, each, count) for each in (tally.hectares, tally.pixels))
    )
    first, last = np.hsplit(shapes.boxes, 2)
    is_inside = ((first > 0) & (last < [classmap.grid.width, classmap.grid.height])).all(axis=1)
    is_compact = shapes.pixel_counts > np.maximum((last - first).prod(axis=1) / 10, 1)
    others = np.flatnonzero(~(is_inside & is_compact) | is_subpixel | (zones.edge_buffer > 0))
    hectares[others] = polygon_hectares(zones.vectors, others, classmap, run)
    return hectares


def _tell_losses(vectors: Vectors, is_subpixel: np.ndarray, is_lost: np.ndarray, off_map: Tally, run: Run) -> None:
    def ids(indices: np.ndarray) -> list[int]:
        return [vectors.features[index].fid for index in indices.tolist()]

    if is_subpixel.any():
        run.tell(
            Caution(
                "These features are too small to hold a pixel's centre, so each takes the pixel under it and is "
                "flagged as subpixel: ids {ids}. That pixel also shows their neighbours; a finer map would not.",
                ids=ids(np.flatnonzero(is_subpixel)),
            )
        )
    if is_lost.any():
        run.tell(
            Caution(
                "These features are off the map or have no geometry, and get no class: ids {ids}. "
                "Check their geometry and the map's extent.",
                ids=ids(np.flatnonzero(is_lost)),
            )
        )
    if partly := ids(off_map.groups[~is_lost[off_map.groups]]):
        run.tell(
            Caution(
                "These features reach beyond the map, and that part is listed as Off the map: ids {ids}. "
                "Use a map that covers them to get their full areas.",
                ids=partly,
            )
        )
