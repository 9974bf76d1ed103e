"""Counts crops in Sentinel-1 VH backscatter, and joins that count to the optical one.

A flooded or smooth, bare field reflects the radar away, and a canopy scatters it back. So a crop starts where VH is
low and the next months are high. That counts crops; it does not say that they are rice.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from ..base.linalg import multiply_pixels
from .cycles import MOST_CROPS, NOTHING_SEEN, Cycles, Doubt, Seasons, Verdict
from .rules import CycleRules
from .seasons import Spans, find_gaps, values_at
from .timeline import wrapped, year_edges

# A Gaussian of this many days evens out speckle and the views from different orbits, and keeps a flood.
_SMOOTHING_DAYS = 4
# It divides the year, so a crop and its copy a year away fall alike, and only one is counted.
_STEP = 5
# Days after a start: its canopy, its peak, and the earliest next start.
_CANOPY_DAYS = (25, 70)
_PEAK_DAYS, _SPACING = 60, 85
# A flood can pass unseen in a longer gap than the first, and the second spoils the starts around it.
_LONGEST_GAP, BLINDING_GAP = 35, 70


class Basis(IntEnum):
    """What gave a pixel's answer."""

    OPTICAL = 1
    RADAR = 2
    BOTH = 3


def smoothed(days: np.ndarray, values: np.ndarray, targets: np.ndarray, width: float = _SMOOTHING_DAYS) -> np.ndarray:
    """(targets, pixels) from (days, pixels): Σ w·v ÷ Σ w over the valid values, with w = exp(−½ (Δt ÷ `width`)²).

    The weights have faint, slowly falling tails, so that inside a gap the nearest observations still count most.
    """
    distances = np.abs(targets[:, None] - days) / width
    weights = (np.exp(-0.5 * np.minimum(distances, 8) ** 2) + 1e-4 / (1 + distances) ** 6).astype(np.float32)
    is_seen = values == values
    if is_seen.all():
        return multiply_pixels(weights / weights.sum(axis=1, keepdims=True), values)
    with np.errstate(invalid="ignore"):
        total = multiply_pixels(weights, np.where(is_seen, values, np.float32(0)))
        return total / multiply_pixels(weights, is_seen.astype(np.float32))


@dataclass(frozen=True, eq=False)
class RadarCounter:
    """`days` count from the start of the first year."""

    days: np.ndarray
    years: int = 1
    rules: CycleRules = field(default_factory=CycleRules)

    @property
    def steps(self) -> np.ndarray:
        """The days on which a start is looked for, and those of the last one's canopy."""
        return np.arange(-2 * _SPACING, year_edges(self.years)[-1] + 2 * _CANOPY_DAYS[1], _STEP, dtype=np.float64)

    def count(self, decibels: np.ndarray) -> Cycles:
        """From (dates, pixels). Each season's `rises` and `falls` bound its canopy, and its end is not known."""
        steps = self.steps
        rows, days = wrapped(self.days, steps[0] - _LONGEST_GAP, steps[-1] + _LONGEST_GAP)
        decibels_around = decibels[rows]
        gaps = find_gaps(days, decibels_around == decibels_around, _LONGEST_GAP + 1)
        pixels, starts = self._starts(smoothed(days, decibels_around, steps))
        edges = year_edges(self.years)
        peaks = starts + _PEAK_DAYS
        years = np.searchsorted(edges, peaks, "right") - 1
        rises, falls = (starts + each for each in _CANOPY_DAYS)
        verdicts = np.where((years >= 0) & (years < self.years), Verdict.CROP, Verdict.OTHER_YEAR).astype(np.uint8)
        years = np.clip(years, 0, self.years - 1)
        seasons = Seasons(pixels, years, verdicts, starts, rises, peaks, falls, np.full_like(starts, np.nan))

        # A gap is harmless only where it lies so near a start that no other could.
        bounded = Spans(pixels, starts - _SPACING, starts + _SPACING)
        is_harmless = bounded.touch(gaps.pixels, gaps.last - 1, gaps.first + 1) & (
            gaps.last - gaps.first < BLINDING_GAP
        )
        gaps = gaps.where(~is_harmless)
        doubts = np.zeros((self.years, decibels.shape[1]), np.uint8)
        for doubt, first, last in zip(doubts, edges, edges[1:]):
            doubt[gaps.pixels[(gaps.last > first - _PEAK_DAYS) & (gaps.first < last)]] = Doubt.LONG_GAP
        return Cycles.of(seasons, doubts, np.isnan(decibels).all(axis=0), decibels, decibels)

    def _starts(self, curves: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Pixels and days, in that order. The greatest rise is taken first, and bars the others near it."""
        first, last = (each // _STEP for each in _CANOPY_DAYS)
        count = len(curves) - last
        canopy = sum((curves[row : row + count] for row in range(first + 1, last + 1)), curves[first : first + count])
        canopy /= np.float32(last - first + 1)
        level = np.float32(self.rules.radar_level_db)
        rises = canopy - curves[:count]
        is_start = (curves[:count] <= level) & (canopy >= level) & (rises >= np.float32(self.rules.radar_rise_db))
        pixels, rows = np.divmod(np.flatnonzero(is_start.T), count)
        # Rounded, so that the earlier of two equal rises wins whatever the last bits of a matrix product.
        ranks = np.rint(values_at(rises, rows, pixels) * 64).astype(np.int64) * count + (count - 1 - rows)
        taken = [np.empty(0, np.intp)]
        while len(pixels):
            heads = np.flatnonzero(np.diff(pixels, prepend=-1))
            best = count - 1 - np.maximum.reduceat(ranks, heads) % count
            taken.append(pixels[heads] * count + best)
            is_free = np.abs(rows - np.repeat(best, np.diff(heads, append=len(rows)))) >= _SPACING // _STEP
            pixels, rows, ranks = (each.compress(is_free) for each in (pixels, rows, ranks))
        pixels, rows = np.divmod(np.sort(np.concatenate(taken)), count)
        return pixels, self.steps[rows]


def combined(optical: Cycles, radar: Cycles) -> tuple[Cycles, np.ndarray]:
    """The optical answer where there is one; else the radar's, with any other crop that was seen between the clouds.

    Also each answer's `Basis`, as (years, pixels).
    """
    by_radar = (optical.counts > MOST_CROPS) & (radar.counts <= MOST_CROPS)
    # NDVI saw one crop or two there, and radar misses those that start on rough ground.
    by_radar &= (optical.doubts != Doubt.BRIEF_BREAK) | (radar.counts > 0)
    found = radar.seasons.where(values_at(by_radar, radar.seasons.years, radar.seasons.pixels))
    seen = optical.seasons
    is_replaced = values_at(by_radar, seen.years, seen.pixels)
    canopies = Spans(radar.seasons.pixels, radar.seasons.rises, radar.seasons.falls)
    is_extra = is_replaced & (seen.verdicts == Verdict.CROP) & ~canopies.touch(seen.pixels, seen.rises, seen.falls)
    is_extra &= ~np.isin(values_at(optical.doubts, seen.years, seen.pixels), (Doubt.PERENNIAL, Doubt.BRIEF_BREAK))
    seasons = Seasons(*map(np.concatenate, zip(seen.where(~is_replaced | is_extra), found)))
    is_unseen = (optical.counts[0] == NOTHING_SEEN) & (radar.counts[0] == NOTHING_SEEN)
    cycles = Cycles.of(seasons, optical.doubts * ~by_radar, is_unseen, optical.clear, optical.believed)
    basis = np.where(by_radar, np.uint8(Basis.RADAR), np.uint8(Basis.OPTICAL))
    basis[(optical.counts == radar.counts) | (seen.tally(is_extra, basis.shape) > 0)] = Basis.BOTH
    return cycles, np.where(cycles.counts > MOST_CROPS, cycles.counts, basis)
