"""The design of a validation sample: its strata, the points in each, and the count that a precision takes.

Arrays of cells are (zones, classes, tiers). A tier is a range of the map's confidence, and the first is the least sure.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ..values.tally import ratio
from .estimates import Z_95
from .strata import NAME_SEPARATOR

TIERS = ("unsure", "fairly sure", "sure")
# The shares of a class's area at which its tiers meet.
TIER_CUTS = (0.2, 0.5)

# The spread of errors in each tier, as Neyman's allocation takes it. Ranks hold where a confidence is not calibrated.
_TIER_SPREADS = np.array([1.0, 0.7, 0.45])
# A cell with fewer points stays pooled with the same class in other zones, or is not cut into tiers.
_FEWEST_IN_OWN_ZONE, _FEWEST_IN_TIERS = 3, 9
_FEWEST_FOR_VARIANCE = 2


class Frame(NamedTuple):
    """The `hectares` and `pixels` of each cell, and the names along the first two axes. The last zone is the ground
    outside the others, which may be all of it, and has an empty name."""

    hectares: np.ndarray
    pixels: np.ndarray
    zones: Sequence[str]
    classes: Sequence[str]


class Splits(NamedTuple):
    """(zones, classes): which are a stratum apart from the class's other zones, and which are cut into tiers."""

    by_zone: np.ndarray
    by_tier: np.ndarray

    @classmethod
    def named(cls, names: Collection[str], frame: Frame) -> Splits:
        """Those that gave strata these names."""
        by_zone = np.zeros(frame.pixels.shape[:2], bool)
        by_tier = np.zeros_like(by_zone)
        for zone, index in np.ndindex(by_zone.shape):
            own = [_name(frame.classes[index], frame.zones[zone], tier) in names for tier in ("", *TIERS)]
            pooled = [_name(frame.classes[index], "", tier) in names for tier in TIERS]
            by_zone[zone, index] = any(own) and bool(frame.zones[zone])
            by_tier[zone, index] = any(own[1:] if any(own) else pooled)
        return cls(by_zone, by_tier)

    def strata(self, frame: Frame) -> tuple[list[str], np.ndarray]:
        """The strata's names, class by class, and each cell's place among them, or -1 for one with no pixel."""
        places: dict[str, int] = {}
        of_cells = np.full(frame.pixels.shape, -1)
        for index, zone, tier in np.argwhere(frame.pixels.swapaxes(0, 1)).tolist():
            name = _name(
                frame.classes[index],
                frame.zones[zone] if self.by_zone[zone, index] else "",
                TIERS[tier] if self.by_tier[zone, index] else "",
            )
            of_cells[zone, index, tier] = places.setdefault(name, len(places))
        return list(places), of_cells


class Demands(NamedTuple):
    """`spreads` (classes, tiers) say how densely to sample. The points already `drawn` in each cell count."""

    spreads: np.ndarray
    per_class: int
    per_zone: int
    drawn: np.ndarray


class Design(NamedTuple):
    """`of_cells` gives each cell's stratum. The rest follow `names`; `points` include those already drawn."""

    names: list[str]
    of_cells: np.ndarray
    hectares: np.ndarray
    pixels: np.ndarray
    points: np.ndarray


def plan_sample(frame: Frame, demands: Demands, count: int, earlier: Splits) -> Design:
    """Share out `count` points. Each stratum lies within one class, and within one of the `earlier` strata."""
    expected = _expected_points(frame, demands, count)
    names, of_cells = _splits(frame, expected, demands, earlier).strata(frame)
    is_real = of_cells >= 0

    def by_stratum(cells: np.ndarray) -> np.ndarray:
        return np.bincount(of_cells[is_real], cells[is_real], len(names))

    needs = by_stratum(frame.hectares * demands.spreads)
    pixels = by_stratum(frame.pixels).astype(np.int64)
    floor = by_stratum(demands.drawn).astype(np.int64)
    zone_counts = by_stratum(np.ones(of_cells.shape))

    def demand(strata: np.ndarray, least: int) -> None:
        fewest = _FEWEST_FOR_VARIANCE if len(strata) > 1 else 0
        floor[strata] = allocate(needs[strata], pixels[strata], least, np.maximum(floor[strata], fewest))

    for cells in of_cells.swapaxes(0, 1):
        if len(strata := np.unique(cells[cells >= 0])):
            demand(strata, 0)
    for cells in of_cells[:-1] if demands.per_zone else ():
        strata, inside = np.unique(cells[cells >= 0], return_counts=True)
        if len(strata := strata[inside == zone_counts[strata]]):
            demand(strata, demands.per_zone)
    for cells in of_cells.swapaxes(0, 1):
        if len(strata := np.unique(cells[cells >= 0])):
            demand(strata, demands.per_class)
    return Design(names, of_cells, by_stratum(frame.hectares), pixels, allocate(needs, pixels, count, floor))


def spreads_by_confidence(confidence: np.ndarray) -> np.ndarray:
    """From the mean confidence of each (class, tier), which is NaN for a class that has none."""
    doubt = np.clip(1 - np.nan_to_num(confidence), 0, 0.5)
    return np.where(np.isnan(confidence), _TIER_SPREADS[1], _TIER_SPREADS) * (doubt * (1 - doubt) + 0.03) ** 0.25


def spreads_for_class(frame: Frame, target: int, chances: np.ndarray, spreads: np.ndarray) -> np.ndarray:
    """The standard deviation of being the `target` in each (class, tier), where `chances` are by class.

    A class's errors are shared among its tiers by the squares of their `spreads`.
    """
    hectares = frame.hectares.sum(axis=0)
    errors = np.where(np.arange(len(chances)) == target, 1 - chances, chances)[:, None]
    mean = ratio((hectares * spreads**2).sum(axis=1, keepdims=True), hectares.sum(axis=1, keepdims=True))
    errors = np.clip(errors * np.nan_to_num(spreads**2 / mean), 1e-4, np.maximum(errors, 0.5).clip(max=0.95))
    return np.sqrt(errors * (1 - errors))


def expected_margin(frame: Frame, demands: Demands, count: int) -> float:
    """Half the 95 % interval in hectares, where `demands.spreads` are standard deviations."""
    weights = np.nan_to_num(ratio(frame.hectares, _expected_points(frame, demands, count)))
    error = np.sqrt((frame.hectares * weights * demands.spreads**2).sum())
    return Z_95 * float(max(error, np.average(weights, weights=frame.hectares)))


def count_for_margin(frame: Frame, demands: Demands, margin: float, most: int) -> int:
    """The fewest points whose `expected_margin` is within `margin`; one more than `most` if that is not enough."""
    low = 0
    high = most + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if expected_margin(frame, demands, middle) <= margin else (middle, high)
    return high


def allocate(sizes: np.ndarray, pixels: np.ndarray, count: int, least: np.ndarray | int) -> np.ndarray:
    """In proportion to `sizes`, but at least `least` and at most all of a stratum's `pixels`.

    The total is `count`, unless those limits forbid it.
    """
    floor = np.minimum(least, pixels)
    count = int(np.clip(count, floor.sum(), pixels.sum()))
    # Rounded, so that the last digits of the hectares cannot decide a tie.
    exact = _in_proportion(sizes, floor, pixels, count).round(6)
    whole = np.floor(exact).astype(np.int64)
    whole[np.argsort(whole - exact, kind="stable")[: count - whole.sum()]] += 1
    return whole


def _in_proportion(sizes: np.ndarray, floor: np.ndarray, ceiling: np.ndarray, total: float) -> np.ndarray:
    """The sum is piecewise linear in the density, with a corner wherever a value meets one of its limits."""
    corners = np.concatenate([floor / sizes, ceiling / sizes])
    order = np.argsort(corners)
    slopes = np.cumsum(np.concatenate([sizes, -sizes])[order]).clip(min=0)
    sums = floor.sum() + np.append(0, np.cumsum(slopes[:-1] * np.diff(corners[order])))
    return np.clip(np.interp(total, sums, corners[order]) * sizes, floor, ceiling)


def _expected_points(frame: Frame, demands: Demands, count: int) -> np.ndarray:
    """In each cell, before any rounding."""
    needs = frame.hectares * demands.spreads
    by_class = demands.per_class * ratio(needs, needs.sum(axis=(0, 2), keepdims=True))
    by_zone = demands.per_zone * ratio(needs, needs.sum(axis=(1, 2), keepdims=True))
    by_zone[-1] = 0
    drawn = demands.drawn.sum(axis=(0, 2), keepdims=True) * ratio(
        frame.hectares, frame.hectares.sum(axis=(0, 2), keepdims=True)
    )
    is_real = frame.pixels > 0
    floor = np.minimum(np.nan_to_num([by_class, by_zone, drawn]).max(axis=0), frame.pixels)
    expected = np.zeros(needs.shape)
    expected[is_real] = _in_proportion(needs[is_real], floor[is_real], frame.pixels[is_real], count)
    return expected


def _splits(frame: Frame, expected: np.ndarray, demands: Demands, earlier: Splits) -> Splits:
    points = expected.sum(axis=2)
    by_zone = earlier.by_zone | (points >= _FEWEST_IN_OWN_ZONE)
    if demands.per_zone:
        # A zone meets its minimum in its own strata, so these must have the pixels for it.
        by_zone |= points == points.max(axis=1, keepdims=True)
        by_zone |= (frame.pixels.sum(axis=2) * by_zone).sum(axis=1, keepdims=True) < demands.per_zone
    by_zone[-1] = False
    in_stratum = np.where(by_zone, points, (points * ~by_zone).sum(axis=0))
    has_tiers = np.count_nonzero(frame.pixels.sum(axis=0), axis=1) > 1
    return Splits(by_zone, earlier.by_tier | (has_tiers & (in_stratum >= _FEWEST_IN_TIERS)))


def _name(*parts: str) -> str:
    return NAME_SEPARATOR.join(filter(None, parts))
