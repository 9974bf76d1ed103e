"""What the assessment jobs return, and their reports show."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

import numpy as np

from ..base.messages import Caution
from ..values.legend import Legend, MapClass
from ..values.tally import Tally, ratio
from ..values.vectors import Table
from .estimates import Estimate, Estimates
from .map_classes import MapClasses, Matching
from .parcels import ParcelVerdicts

OFF_MAP = -2
OUTSIDE_ZONES = "Outside the zones"
ESTIMATED, TOO_FEW, NO_POINTS, NOT_SAMPLED, NOT_MAPPED = (
    "estimated",
    "too few points",
    "no points",
    "not sampled",
    "off the map",
)


class Survey(NamedTuple):
    """Occupancies follow `matching.entries`. `by_zone` holds the zones that the survey reaches."""

    matching: Matching
    overall: Occupancy
    by_zone: Mapping[int, Occupancy]


class Areas(NamedTuple):
    """The tallies' codes index `classes.entries`, or are `NO_CLASS` for nodata, or `OFF_MAP`.

    In `total`, a pixel under several zones counts once. `unit` turns the tallies' areas into hectares:
    it is 1, or NaN for a map whose pixels have no known size.
    """

    classes: MapClasses
    total: Tally
    by_zone: Tally
    zone_names: Sequence[object]
    unit: float
    parcels: ParcelVerdicts | None = None
    survey: Survey | None = None


@dataclass(frozen=True)
class AreasResult:
    """Hectares are NaN for a map with no known pixel size, and the last two figures where they were not asked for."""

    table: Table
    parcels: Table | None
    legend: Legend
    observed_ha: float
    unobserved_ha: float
    mismatch_count: float
    largest_occupancy_error: float
    warnings: tuple[Caution, ...]


class Reference(Enum):
    """What a map was checked against. Only a random sample gives intervals; a census needs none."""

    SAMPLE = "sample"
    SPOTS = "spots"
    PIXELS = "pixels"
    CENSUS = "census"


class Assessment(NamedTuple):
    """Arrays follow `entries`. `counts` is the sample as (mapped, true). `margin_ha` is half the 95 % interval."""

    entries: tuple[MapClass, ...]
    counts: np.ndarray
    estimates: Estimates
    mapped_ha: np.ndarray
    area_ha: np.ndarray
    margin_ha: np.ndarray
    standard_error_ha: np.ndarray
    reference: Reference

    @property
    def is_sampled(self) -> bool:
        """Whether it has intervals."""
        return self.reference is Reference.SAMPLE

    @property
    def is_of_points(self) -> bool:
        """Whether `counts` are points, and not pixels."""
        return self.reference in (Reference.SAMPLE, Reference.SPOTS)

    @property
    def interval_ha(self) -> np.ndarray:
        """(2, classes): no class can have less than nothing, or more than the map."""
        return Estimate(self.area_ha, self.margin_ha, self.standard_error_ha).interval(self.mapped_ha.sum())


class ZoneAssessment(NamedTuple):
    """`status` is `ESTIMATED`, or says why the zone has no intervals."""

    name: object
    assessment: Assessment
    status: str


@dataclass(frozen=True)
class AccuracyResult:
    """`overall_accuracy` and its 95 % margin are from 0 to 1. `zone_table` is None without zones."""

    table: Table
    matrix: Table
    overall_accuracy: float
    overall_margin: float
    kappa: float
    warnings: tuple[Caution, ...]
    zone_table: Table | None = None


@dataclass(frozen=True)
class PointsResult:
    """`strata` are the map's classes."""

    points: Table
    strata: tuple[MapClass, ...]
    warnings: tuple[Caution, ...]


class Occupancy(NamedTuple):
    """Each class's per cent of the same ground, by the survey and by the map."""

    survey: np.ndarray
    mapped: np.ndarray

    @classmethod
    def of(cls, survey_areas: np.ndarray, mapped_areas: np.ndarray) -> Occupancy:
        return cls(100 * ratio(survey_areas, survey_areas.sum()), 100 * ratio(mapped_areas, mapped_areas.sum()))

    @property
    def error(self) -> np.ndarray:
        """Truth minus image, in percentage points."""
        return self.survey - self.mapped
