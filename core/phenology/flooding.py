"""Tells the flooding of a paddy, and snow, from NDVI and LSWI."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .cycles import CANNOT_TELL, MOST_CROPS, CycleCounter, Cycles, Seasons
from .seasons import Spans, find_gaps
from .timeline import YEAR, regular_series, typical_step, wrapped, year_edges

# Xiao and others (2005): a field is flooded where LSWI + 0.05 reaches NDVI. Under a canopy that means nothing.
_ALLOWANCE, _CANOPY = 0.05, 0.5
# Water shows for some three weeks. These are the days before half height on which it may, and usually does.
_FLOOD_DAYS, _LEAD, _USUAL_LEAD = 25, (65, -5), (35, 10)
# The least time between the dry dates on either side of a flood.
_BRIEFEST_FLOOD = 15
# Snow reflects far less shortwave infrared than a paddy does, within so many days of midwinter.
_SNOW_LSWI, _SNOW_NDVI, _SNOW_REACH = 0.6, 0.2, 120
_SNOWY_SHARE, _SNOWY_DAYS = 0.2, 45
# Where snow lies that long, paddies are flooded between these days after midwinter, and rice is slower to cover the
# water. Thawed soil is wet enough to pass the test, so the water must be plain.
_FLOOD_SEASON, _COOL_FLOOD_DAYS, _PLAIN_LSWI = (100, 175), 35, 0.25


@dataclass(frozen=True, eq=False)
class FloodFinder:
    """`days` are those of LSWI, and `is_snowy` says on which of them the scene has snow."""

    counter: CycleCounter
    days: np.ndarray
    is_snowy: np.ndarray

    @classmethod
    def of_scene(cls, counter: CycleCounter, days: np.ndarray, ndvi: np.ndarray, lswi: np.ndarray) -> FloodFinder:
        """From a sample of pixels, as (dates, pixels)."""
        finder = cls(counter, days, np.zeros(len(days), bool))
        snow = finder._is_snow(finder._on_own_days(ndvi), lswi).sum(axis=1)
        return cls(counter, days, snow > _SNOWY_SHARE * (lswi == lswi).sum(axis=1))

    @property
    def has_snowy_winters(self) -> bool:
        years = max(1.0, (self.days[-1] - self.days[0]) / YEAR)
        return bool(self.is_snowy.sum() * typical_step(self.days) >= _SNOWY_DAYS * years)

    def snow(self, ndvi: np.ndarray, lswi: np.ndarray) -> np.ndarray:
        """Which values of `ndvi` show snow."""
        is_snow = self._is_snow(self._on_own_days(ndvi), lswi)
        if np.array_equal(self.counter.days, self.days):
            return is_snow
        distances = np.abs(self.counter.days[:, None] - self.days)
        is_near = distances.min(axis=1) <= max(typical_step(self.days) / 2, 1)
        return is_snow[distances.argmin(axis=1)] & is_near[:, None] & ~(ndvi >= _CANOPY)

    def counts(self, cycles: Cycles, lswi: np.ndarray) -> np.ndarray:
        """(years, pixels): how many crops began with flooding. `cycles.clear` must be without snow.

        The answer is `CANNOT_TELL` where a crop shows no flood, but a gap before it could hide one; and where
        its flood could be unmasked cloud.
        """
        ndvi = self._on_own_days(cycles.clear)
        is_wet = (lswi + np.float32(_ALLOWANCE) >= ndvi) & (ndvi < _CANOPY) & ~self._is_snow(ndvi, lswi)
        is_known = (lswi == lswi) & (ndvi == ndvi)
        if self.has_snowy_winters:
            since = self.counter.winter.since(self.days)[:, None]
            is_season = (since >= _FLOOD_SEASON[0]) & (since <= _FLOOD_SEASON[1])
            is_wet &= is_season & (lswi >= _PLAIN_LSWI)
            is_known |= ~is_season
        rows, days = wrapped(self.days, -YEAR, year_edges(self.counter.years)[-1] + _FLOOD_DAYS)
        pixels, places = np.divmod(np.flatnonzero(is_wet[rows].T), len(rows))
        crops = cycles.crops
        is_flooded = Spans(pixels, days[places], days[places]).touch(crops.pixels, *(crops.rises - n for n in _LEAD))
        gaps = find_gaps(days, is_known[rows], 1 + (_COOL_FLOOD_DAYS if self.has_snowy_winters else _FLOOD_DAYS))
        is_hidden = ~is_flooded & gaps.touch(crops.pixels, *(crops.rises - n for n in _USUAL_LEAD))
        is_hidden |= is_flooded & ~self._outlasts_cloud(is_wet[rows], is_known[rows], days, crops)
        counts = crops.tally(is_flooded, cycles.counts.shape)
        counts[crops.years[is_hidden], crops.pixels[is_hidden]] = CANNOT_TELL
        return np.where(cycles.counts > MOST_CROPS, cycles.counts, counts)

    def _outlasts_cloud(self, is_wet: np.ndarray, is_known: np.ndarray, days: np.ndarray, crops: Seasons) -> np.ndarray:
        """Cloud over bare soil passes for a flood, so before these crops the water must last longer than cloud does."""
        cloud_run = self.counter.cloud_run
        shortest = cloud_run + 3 * typical_step(self.days) if cloud_run else _BRIEFEST_FLOOD
        spells = find_gaps(days, is_known & ~is_wet, shortest)
        return spells.touch(crops.pixels, *(crops.rises - n for n in _LEAD))

    def _on_own_days(self, ndvi: np.ndarray) -> np.ndarray:
        """NDVI on the days of LSWI. Where that is unknown there, the pixel was under cloud."""
        days = self.counter.days
        return ndvi if np.array_equal(days, self.days) else regular_series(days, ndvi, self.days, 20, 0)

    def _is_snow(self, ndvi: np.ndarray, lswi: np.ndarray) -> np.ndarray:
        """Thin or patchy snow looks just like a flood, so on the scene's snowy dates nothing is one."""
        is_winter = np.abs(self.counter.winter.since(self.days)) <= _SNOW_REACH
        is_deep = (lswi >= _SNOW_LSWI) & (ndvi < _SNOW_NDVI) & is_winter[:, None]
        return is_deep | (self.is_snowy[:, None] & (lswi + np.float32(_ALLOWANCE) >= ndvi) & (ndvi < _CANOPY))
