"""From reference units and their strata to a map's accuracy and error-adjusted areas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..base.messages import Caution, HatakeError, Message
from ..base.run import Run
from ..values.colours import UNCLASSIFIED_COLOUR
from ..values.legend import MapClass
from ..values.tally import ratio
from .domains import Domains, Members, without_negatives
from .estimates import Z_95, Estimate, Estimates, Sample, estimate
from .map_classes import NO_CLASS, OTHER_NAME, is_unclassified, unmapped_class
from .results import (
    ESTIMATED,
    NO_POINTS,
    NOT_MAPPED,
    NOT_SAMPLED,
    OUTSIDE_ZONES,
    TOO_FEW,
    Assessment,
    Reference,
    ZoneAssessment,
)
from .strata import Strata, Units

FEWEST_IN_ZONE = 10
_CHANCE_KAPPA = 0.1


class Pooling(NamedTuple):
    """The classes that are reported, and which of them each of the map's and the reference's becomes."""

    entries: tuple[MapClass, ...]
    index_of: np.ndarray


def every_class(entries: Sequence[MapClass]) -> Pooling:
    return Pooling(tuple(entries), np.arange(len(entries)))


def one_against_all(entries: Sequence[MapClass], target: int) -> Pooling:
    pooled = (entries[target], unmapped_class(OTHER_NAME, UNCLASSIFIED_COLOUR))
    return Pooling(pooled, (np.arange(len(entries)) != target).astype(np.int64))


class Census(NamedTuple):
    """What is known of every pixel, for the whole and then for each zone.

    `hectares` are (1 + zones, the map's classes). The zones' `members` are pixels of the reference's units.
    `probabilities` are (1 + zones, bands), in hectares, and `at_units` (units, bands); there may be no bands.
    `trained` are the classes that the map was to find, which are reported even where it shows none.
    """

    names: Sequence[object]
    hectares: np.ndarray
    members: Sequence[Members]
    probabilities: np.ndarray
    at_units: np.ndarray
    trained: Sequence[int] = ()


class Assessed(NamedTuple):
    """The whole map, each zone, and what there is to say of them."""

    whole: Assessment
    zones: list[ZoneAssessment]
    messages: list[Message]


def assess(
    units: Units, strata: Strata, pooling: Pooling, census: Census, unit: float, reference: Reference, run: Run
) -> Assessed:
    """A sample is weighted by its strata. The rates of any other reference are plain counts, with no intervals."""
    usable = (units.mapped != NO_CLASS) & (units.true != NO_CLASS) & (strata.of_units >= 0)
    if not usable.any():
        raise HatakeError(
            "No reference feature with a class lies on a valid pixel of the map. Check the class column, and that the "
            "features are not all on nodata."
        )
    assessor = _Assessor(units, usable, strata, pooling, census, unit, reference)
    whole = assessor.whole()
    zones = [assessor.zone(place) for place in run.checked(range(len(census.names)), 1)]
    drawn = np.bincount(assessor.sample.strata, assessor.sample.counts, len(strata.sizes))
    messages = [*strata.messages, *assessor.messages, *_sample_cautions(strata, drawn, reference)]
    return Assessed(whole, _not_negative(zones), [*messages, *_result_cautions(whole), *_zone_cautions(zones)])


class _Assessor:
    """Holds the usable units, with only the classes that the map or the reference has."""

    def __init__(
        self,
        units: Units,
        usable: np.ndarray,
        strata: Strata,
        pooling: Pooling,
        census: Census,
        unit: float,
        reference: Reference,
    ) -> None:
        self._strata = strata
        self._census = census
        self._unit = unit
        self._reference = reference
        self._usable = usable
        self._places = np.cumsum(usable) - 1
        of_map = np.eye(len(pooling.entries))[pooling.index_of[: census.hectares.shape[1]]]
        mapped = pooling.index_of[units.mapped[usable]]
        true = pooling.index_of[units.true[usable]]
        shown = np.union1d(np.flatnonzero(census.hectares[0] @ of_map), true)
        shown = np.union1d(shown, pooling.index_of[list(census.trained)])
        self._entries = tuple(pooling.entries[index] for index in shown)
        self._mapped_areas = census.hectares @ of_map[:, shown]
        self.sample = Sample(
            strata.of_units[usable], np.searchsorted(shown, mapped), np.searchsorted(shown, true), units.counts[usable]
        )
        counts = self.sample.matrix(len(shown))
        # Most of a class is in its own stratum, so without a sample there its area would be far too low.
        self._scale = np.where((self._mapped_areas[0] > 0) & ~counts.any(axis=1), np.nan, strata.covered * unit)
        # Unclassified claims nothing, so it cannot be wrong unless the reference uses the name too.
        self._blank = np.where([is_unclassified(entry) for entry in self._entries] & ~counts.any(axis=0), np.nan, 1)
        self._domains = Domains(self.sample, strata.weights(units)[usable], strata.outside, units.mapped[usable])
        self._predicted = np.zeros(self._mapped_areas.shape)
        self.messages = list[Message]()
        if census.at_units.shape[1]:
            self._use_probabilities()

    def _use_probabilities(self) -> None:
        observed = self._census.hectares[0].sum()
        is_part = self._strata.fall_short or self._strata.covered < 0.9999 * observed
        if self._reference is not Reference.SAMPLE or is_part:
            self.messages.append(
                Caution(
                    "The probabilities were not used. To use them, give a random sample of all of the map or its zones."
                )
            )
            return
        count = len(self._entries)
        self._domains, predict = self._domains.with_probabilities(self._census.at_units[self._usable], count)
        self._predicted = predict(self._census.probabilities, self._census.hectares.sum(axis=1)) / observed

    def whole(self) -> Assessment:
        estimates = estimate(self.sample, self._strata.sizes, len(self._entries), self._strata.outside)
        shares = estimates.shares
        if self._predicted.any():
            everything = Members(np.arange(len(self.sample.counts)), self.sample.counts)
            value, error, weight = self._estimate(0, everything)
            value = value.clip(min=0) / value.clip(min=0).sum()
            shares = Estimate(value, np.minimum(Z_95 * np.maximum(error, weight), np.maximum(value, 1 - value)), error)
        return self._assessment(0, self.sample, estimates, shares, self._reference is Reference.SAMPLE)

    def zone(self, place: int) -> ZoneAssessment:
        members = self._census.members[place]
        is_usable = self._usable[members.units]
        members = Members(self._places[members.units[is_usable]], members.counts[is_usable])
        sample = Sample(*(column[members.units] for column in self.sample))._replace(counts=members.counts)
        sizes = self._strata.sizes
        elsewhere = np.bincount(self.sample.strata, self.sample.counts, len(sizes)) + self._strata.outside
        elsewhere -= np.bincount(sample.strata, sample.counts, len(sizes))
        value, error, weight = self._estimate(1 + place, members)
        # A zone's few points may miss its errors, so it is allowed two more, as in Agresti and Coull's interval.
        area = self._census.hectares[1 + place].sum() / self._strata.covered
        shares = Estimate(value, np.minimum(Z_95 * np.sqrt(error**2 + 2 * weight**2), area), error)
        estimates = estimate(sample, sizes, len(self._entries), elsewhere)
        count = members.counts.sum()
        status = [NOT_MAPPED, NO_POINTS, TOO_FEW, ESTIMATED][
            np.argmax([area == 0, count == 0, count < FEWEST_IN_ZONE, True])
        ]
        has_intervals = self._reference is Reference.SAMPLE and status == ESTIMATED
        assessment = self._assessment(1 + place, sample, estimates, shares, has_intervals)
        if status != ESTIMATED:
            assessment = assessment._replace(estimates=_unknown(assessment.estimates))
        return ZoneAssessment(self._census.names[place], assessment, status)

    def _estimate(self, row: int, members: Members) -> tuple[np.ndarray, np.ndarray, float]:
        parts = np.nan_to_num(ratio(self._census.hectares[row], self._census.hectares[0]))
        value, error, weight = self._domains.shares(parts, members, len(self._entries))
        return value + self._predicted[row], error, weight

    def _assessment(
        self, row: int, sample: Sample, estimates: Estimates, shares: Estimate, has_intervals: bool
    ) -> Assessment:
        count = len(self._entries)
        if self._reference is not Reference.SAMPLE:
            estimates = estimate(sample._replace(strata=np.zeros_like(sample.strata)), np.ones(1), count)
        estimates = estimates._replace(users=Estimate(*(part * self._blank for part in estimates.users)))
        spread = self._scale * (self._blank if has_intervals else np.nan)
        hectares = shares.value * self._scale, shares.margin * spread, shares.standard_error * spread
        counts = sample.matrix(count).round().astype(np.int64)
        mapped = self._mapped_areas[row] * self._unit
        return Assessment(self._entries, counts, estimates, mapped, *hectares, self._reference)


def unsampled_zone(name: object, hectares: np.ndarray, pooling: Pooling, whole: Assessment) -> ZoneAssessment:
    """One that the sample does not speak for has only its mapped `hectares`, which follow the map's classes."""
    pooled = dict(zip(pooling.entries, np.bincount(pooling.index_of[: len(hectares)], hectares)))
    mapped = np.array([pooled.get(entry, 0.0) for entry in whole.entries])
    unknown = mapped * np.nan
    figures = Assessment(
        whole.entries, 0 * whole.counts, _unknown(whole.estimates), mapped, unknown, unknown, unknown, whole.reference
    )
    return ZoneAssessment(name, figures, NOT_SAMPLED if hectares.any() else NOT_MAPPED)


def _unknown(estimates: Estimates) -> Estimates:
    return Estimates(estimates.matrix * np.nan, *(Estimate(*np.multiply(each, np.nan)) for each in estimates[1:]))


def _not_negative(zones: list[ZoneAssessment]) -> list[ZoneAssessment]:
    if not zones:
        return zones
    areas = np.array([zone.assessment.area_ha for zone in zones])
    areas = without_negatives(np.nan_to_num(areas)) + 0 * areas
    return [zone._replace(assessment=zone.assessment._replace(area_ha=row)) for zone, row in zip(zones, areas)]


def _zone_cautions(zones: Sequence[ZoneAssessment]) -> Iterator[Caution]:
    zones = [zone for zone in zones if zone.name != OUTSIDE_ZONES]
    if empty := [zone.name for zone in zones if zone.status == NO_POINTS]:
        yield Caution(
            "These zones hold no point with an answer: {zones}. Their hectares are the map's, corrected as in the "
            "other zones, and have no interval. Add points with Validation points, giving it the zones.",
            zones=empty,
        )
    if few := [f"{zone.name} ({zone.assessment.counts.sum()})" for zone in zones if zone.status == TOO_FEW]:
        yield Caution(
            "These zones have too few points for an interval, which takes {fewest}: {zones}. Their hectares are only "
            "a rough guide. Add points with Validation points, giving it the zones.",
            fewest=FEWEST_IN_ZONE,
            zones=few,
        )


def _sample_cautions(strata: Strata, drawn: np.ndarray, reference: Reference) -> Iterator[Caution]:
    if reference is Reference.PIXELS:
        yield Caution(
            "The pixels of the reference are not a random sample, so the rates describe those pixels only, and the "
            "adjusted areas may be biased and have no interval. For figures to defend, use Validation points."
        )
    is_empty = (drawn == 0) & (strata.sizes > 0)
    if is_empty.any():
        yield Caution(
            "These strata have no reference sample: {strata}. They are {share:.3g} % of the map, which every "
            "estimate leaves out, and their own accuracy and area are undefined. Add samples in them.",
            strata=[strata.names[index] for index in np.flatnonzero(is_empty)],
            share=100 * strata.sizes[is_empty].sum() / strata.sizes.sum(),
        )
    if reference is Reference.SAMPLE and (drawn == 1).any():
        yield Caution(
            "These strata have a single point, so the intervals assume the worst of them: {strata}. "
            "Add points in them.",
            strata=[strata.names[index] for index in np.flatnonzero(drawn == 1)],
        )


def _result_cautions(assessment: Assessment) -> Iterator[Caution]:
    def named(chosen: np.ndarray) -> list[str]:
        return [e.name for e, is_chosen in zip(assessment.entries, chosen) if is_chosen and not is_unclassified(e)]

    counts = assessment.counts
    if absent := named(~counts.any(axis=0)):
        yield Caution(
            "The reference never finds these classes, so their producer's accuracy and their success and failure "
            "rates are undefined: {classes}. Check their spelling, or add samples.",
            classes=absent,
        )
    if assessment.estimates.kappa < _CHANCE_KAPPA and np.count_nonzero(counts.any(axis=0)) > 1:
        yield Caution(
            "The map agrees with the reference hardly better than chance. "
            "Check in the matching that the same codes mean the same classes in both."
        )
