"""Lays a reference on a map: points, polygons, or any tally of pixels. What trained the map is left out."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...assessment.answers import is_spot
from ...assessment.assessing import Census
from ...assessment.domains import Members
from ...assessment.map_classes import NO_CLASS, MapClasses, Matching, is_unclassified
from ...assessment.results import OUTSIDE_ZONES, Reference
from ...assessment.strata import Strata, Units, emptiest_part, map_strata, point_strata, read_design
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.shapes import Shapes, is_point, place_shapes, single_parts
from ...io.sources.class_rasters import ClassRaster, tally_labelled
from ...values.tally import NO_DATA, Tally, merged
from ...values.vectors import Vectors
from ..shared.training_places import find_trained, read_training_places
from .reference_labels import match_reference, tell_contested, tell_unused
from .zoned_map import MapCensus, PointValues, ZonedMap, take_census, tell_zone_faults

# A zone with no point is no chance where this many were due, and a few more among many zones.
_DUE_IN_EMPTY_ZONE = 7
_WHOLE_COVER = 0.99


class Observed(NamedTuple):
    """A reference on a map. `unsampled` gives the mapped hectares of the zones that it does not speak for, by place."""

    kind: Reference
    matching: Matching
    units: Units
    strata: Strata
    census: Census
    unsampled: dict[int, np.ndarray]


def observe_features(zoned: ZonedMap, reference: Vectors, expect_others: bool, run: Run) -> Observed:
    """Points or polygons. `expect_others` is as in `match_reference`."""
    classmap = zoned.classmap
    reference = single_parts(_without_stray_spots(reference, run))
    shapes = place_shapes(reference, classmap.grid, classmap.raster.name, run)
    matching = match_reference(reference, zoned.classes, run, expect_others)
    are_spots = all(map(is_spot, reference.features))
    if not are_spots:
        matching = _without_trained(matching, classmap, reference, shapes, run)
    if not all(is_point(wkb) for wkb in shapes.wkbs if wkb):
        return _observe_polygons(zoned, reference, shapes, matching, run)
    with run.step(0.0, 0.7):
        census, values = take_census(zoned, shapes, run)
    tell_zone_faults(zoned, census, run)
    sample = _Sample.of(reference, matching, zoned.classes, census, values)
    if lost := int(np.count_nonzero((sample.units.mapped == NO_CLASS) & (sample.units.true != NO_CLASS))):
        run.tell(
            Caution(
                "Points on nodata or off the map were left out: {count}. The figures are for the observed area only.",
                count=lost,
            )
        )
    if are_spots:
        strata = map_strata(sample.units, zoned.classes, census.hectares[0])
        return Observed(Reference.SPOTS, matching, sample.units, strata, sample.described(zoned), {})
    unsampled = {}
    if zoned.zones and (kept := sample.zones_of_part()) is not None:
        unsampled = {place: census.hectares[1 + place] for place in np.flatnonzero(~kept[:-1]).tolist()}
        _tell_part(zoned, census, kept, run)
        with run.step(0.7, 1.0):
            census, values = take_census(replace(zoned, only=kept), shapes, run)
        sample = _Sample.of(reference, matching, zoned.classes, census, values)
    sample.check_spread(reference.source, zoned.zones is not None, run)
    return Observed(Reference.SAMPLE, matching, sample.units, sample.strata, sample.described(zoned), unsampled)


class _Sample(NamedTuple):
    """The `units` are the pixels of `values`, and then the points that are off the grid."""

    units: Units
    strata: Strata
    weights: np.ndarray
    census: MapCensus
    values: PointValues

    @classmethod
    def of(
        cls, reference: Vectors, matching: Matching, classes: MapClasses, census: MapCensus, values: PointValues
    ) -> _Sample:
        off_grid = np.setdiff1d(np.arange(len(reference.features)), values.features)
        features = np.append(values.features, off_grid)
        mapped = np.append(values.classes, np.full(len(off_grid), NO_CLASS))
        units = Units(features, mapped, matching.indices[features], np.ones(len(features)))
        strata = point_strata(units, [each.extra for each in reference.features], classes, census.hectares[0])
        return cls(units, strata, strata.weights(units), census, values)

    def gap(self) -> float:
        """The share of the map in which points are plainly missing."""
        used = np.flatnonzero(self.weights)
        if not (self.strata.missing and len(used)):
            return 0.0
        return emptiest_part(self.census.cells, self.values.cells[used], self.units.mapped[used], self.weights[used])

    def zones_of_part(self) -> np.ndarray | None:
        """Which zones, and last whether the ground outside them, hold points; None if the points are of all the map."""
        places, zones = self.values.in_zones.T
        hectares = self.census.hectares[1:].sum(axis=1)
        has_points = np.bincount(zones, self.weights[places], len(hectares)) > 0
        if not has_points.any() or not hectares[~has_points].any():
            return None
        due = hectares[~has_points].max() / np.average(self.weights, weights=self.weights)
        is_part = self.strata.fall_short or due > _DUE_IN_EMPTY_ZONE + math.log(len(hectares)) or self.gap()
        return has_points if is_part else None

    def check_spread(self, source: str, has_zones: bool, run: Run) -> None:
        """A part of a sample must not stand for ground on which it has no points."""
        gap = self.gap()
        if has_zones and self.strata.fall_short:
            gap = gap or 1 - self.strata.covered / self.census.hectares[0].sum()
        if gap:
            raise HatakeError(
                "The answered points of {source} are a part of a sample: {share:.0f} % of the map or more has too "
                "few, so they cannot give its hectares. Give all the points, with no filter or selection, or choose "
                "as the zones the districts that were checked.",
                source=source,
                share=100 * gap,
            )
        if self.strata.missing > np.count_nonzero(self.units.true == NO_CLASS):
            run.tell(
                Caution(
                    "{source} has fewer points than were drawn. The figures hold if the rest were left out by chance "
                    "or by id, and not for their place or their class.",
                    source=source,
                )
            )

    def described(self, zoned: ZonedMap) -> Census:
        places, zones = self.values.in_zones.T
        chances = np.zeros((len(self.weights), self.values.chances.shape[1]))
        chances[: len(self.values.chances)] = self.values.chances
        census = _census(zoned, self.census, Tally(zones, places, np.ones_like(places), places), chances)
        if self.strata.fall_short:
            part = np.bincount(self.units.mapped.clip(min=0), self.weights, census.hectares.shape[1])
            return census._replace(hectares=part[None])
        return census


def _census(zoned: ZonedMap, census: MapCensus, members: Tally, at_units: np.ndarray) -> Census:
    """`members` are pixels by zone and unit. The ground outside the zones is one more, if there is any."""
    names = list(zoned.zone_names)
    if names and census.hectares[-1].any():
        names.append(OUTSIDE_ZONES)
    members = merged([members])
    ends = np.searchsorted(members.groups, np.arange(len(names) + 1))
    of_zones = [Members(members.codes[first:last], members.pixels[first:last]) for first, last in zip(ends, ends[1:])]
    is_supervised = len(read_training_places(zoned.classmap).boxes) > 0
    trained = [
        place for place, entry in enumerate(zoned.classes.entries) if is_supervised and not is_unclassified(entry)
    ]
    rows = slice(1 + len(names))
    return Census(names, census.hectares[rows], of_zones, census.chances[rows], at_units, trained)


def _tell_part(zoned: ZonedMap, census: MapCensus, kept: np.ndarray, run: Run) -> None:
    if not kept[-1] and census.hectares[-1].any():
        run.tell(Message("No point lies outside the zones, so all figures are for the ground within them."))
    is_left = ~kept[:-1] & census.hectares[1:-1].any(axis=1)
    if is_left.any():
        run.tell(
            Caution(
                "These zones hold no point with an answer, so they get no estimate and are in no total: {zones}. "
                "To include them, draw or answer points there.",
                zones=[zoned.zone_names[place] for place in np.flatnonzero(is_left).tolist()],
            )
        )


def _without_stray_spots(reference: Vectors, run: Run) -> Vectors:
    """Spots to check are left out from among other features. Alone, they are counted."""
    others = [each for each in reference.features if not is_spot(each)]
    count = len(reference.features) - len(others)
    if not count:
        return reference
    if any(each.label is not None for each in others):
        run.tell(
            Caution(
                "Spots to check are no part of a random sample, and were left out: {count}. Keep them in a layer "
                "of their own.",
                count=count,
            )
        )
        return replace(reference, features=others)
    run.tell(
        Caution(
            "The points of {source} are spots to check, which are no random sample: they were chosen where a map was "
            "in doubt, and it may have learnt from them. The figures describe these spots only, and have no "
            "intervals. Draw a sample with Validation points.",
            source=reference.source,
        )
    )
    return replace(reference, features=[each for each in reference.features if is_spot(each)])


def _without_trained(
    matching: Matching, classmap: ClassRaster, reference: Vectors, shapes: Shapes, run: Run
) -> Matching:
    places = read_training_places(classmap)
    is_drawn = any(read_design(each.extra or {}) for each in reference.features)
    is_used = (matching.indices != NO_CLASS) & shapes.boxes.any(axis=1)
    is_trained = is_used & find_trained(places.boxes, shapes, classmap.grid, run, is_drawn)
    if not is_trained.any():
        return matching
    left = np.count_nonzero(is_used & ~is_trained)
    unrecorded = is_trained.sum() * (1 / places.recorded - 1)
    if not left or unrecorded > 0.02 * left:
        raise trained_on(reference.source)
    run.tell(
        Caution(
            "{count} of the {total} features of {source} trained this map, and were left out: it agrees with them "
            "better than with other land. Use other fields, or Validation points.",
            count=int(is_trained.sum()),
            total=int(is_used.sum()),
            source=reference.source,
        )
    )
    return matching._replace(indices=np.where(is_trained, NO_CLASS, matching.indices))


def trained_on(source: str) -> HatakeError:
    return HatakeError(
        "{source} trained this map, so it would flatter it. Judge the map on other fields, or with Validation "
        "points. The classifier's own report gives the accuracy on left-out fields.",
        source=source,
    )


def _observe_polygons(zoned: ZonedMap, reference: Vectors, shapes: Shapes, matching: Matching, run: Run) -> Observed:
    classmap = zoned.classmap
    zones = zoned.zones
    with run.step(0.0, 0.3):
        contested, whole = tally_labelled(classmap, shapes, matching.indices, run)
    tell_contested(contested, run)
    with run.step(0.3, 0.5):
        tell_unused(classmap, reference, shapes, matching, run)
    count = len(zoned.classes.entries)

    def by_pair(tally: Tally) -> Tally:
        tally = zoned.classes.by_class(tally.where(tally.codes != NO_DATA))
        places, true = np.divmod(tally.groups, max(matching.indices.max(), 0) + 1)
        return tally._replace(groups=places, codes=true * count + tally.codes)

    tallies = [by_pair(whole)]
    if zones:
        groupings = [zones.groups, np.zeros_like(zones.groups)]
        with run.step(0.5, 0.7):
            tallies += map(
                by_pair, tally_labelled(classmap, shapes, matching.indices, run, (zones.shapes, groupings))[1:]
            )
    with run.step(0.7, 1.0):
        return observe_pixels(zoned, matching, tallies, run)


def observe_pixels(zoned: ZonedMap, matching: Matching, tallies: Sequence[Tally], run: Run) -> Observed:
    """The codes of `tallies` are true class × the map's classes + mapped class. After that of the whole come one by
    zone, and one of all the zones together."""
    census, _ = take_census(zoned, None, run)
    tell_zone_faults(zoned, census, run)
    whole = merged(tallies[:1])
    true, mapped = np.divmod(whole.codes, len(zoned.classes.entries))
    units = Units(np.zeros_like(true), mapped, true, whole.pixels)
    members = []
    if zoned.zones:
        by_zone, within = tallies[1:]
        outside = merged([whole, within._replace(pixels=-within.pixels)])
        members = [by_zone, outside._replace(groups=outside.groups + len(zoned.zone_names))]
    by_unit = merged(members)
    by_unit = by_unit._replace(codes=np.searchsorted(whole.codes, by_unit.codes))
    kind = Reference.CENSUS if whole.hectares.sum() >= _WHOLE_COVER * census.hectares[0].sum() else Reference.PIXELS
    described = _census(zoned, census, by_unit, np.zeros((len(true), census.chances.shape[1])))
    return Observed(kind, matching, units, map_strata(units, zoned.classes, census.hectares[0]), described, {})
