"""Counts the crops in each year of NDVI, with no training. docs/paddy.md gives the reason for each rule."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .clouds import blanked, without_brief_dips, without_cloud
from .rules import CycleRules, Levels, Winter
from .seasons import Spans, crossings, days_above, find_gaps, find_turns, values_at
from .timeline import HIDING_GAP, typical_step, wrapped, year_edges

MOST_CROPS, CANNOT_TELL, NOTHING_SEEN = 4, 254, 255

# The days looked at before and after the years, for the troughs of their seasons; and around a dip.
_LEAD, _TAIL, _DIP_REACH = 250, 180, 50
# Days above half height. Two of the shortest crops, with the shortest break between them, take the first.
_TWO_SEASONS, _SHORTEST_CANOPY, _SHORTEST_BREAK = 130, 45, 40
# A hidden crop needs some days at its peak, more for each unit of NDVI that it must climb and fall unseen,
# and room between its peak and the canopies of other crops.
_PEAK_DAYS, _CLIMB_DAYS, _CLEARANCE = 35, 75, 70
# With dates further apart than this, a break between crops may be only one or two of them.
_COARSE_STEP = 9
# Shares of the way from bare ground to a full canopy.
_GREEN, _HIDDEN_PEAK, _WINTER_CROP, _FULL_RANGE = 0.45, 0.55, 0.7, 0.75
# Days since midwinter. A cereal is up between the first two, and its autumn growth peaks between the last two.
_EMERGENCE, _SPRING, _AUTUMN_PEAK = (-120, 45), 45, (-75, 20)
# Autumn growth stays below this share of the spring's height, and keeps this share of its own through the winter.
_AUTUMN_HEIGHT, _WINTER_COVER = 0.85, 0.2
_SNOW_NDVI, _EDGE_SHARE = 0.1, 0.2
# Summer is the time further than this from midwinter.
_SUMMER = 120
# Shares of a pixel's greatest height. It is in leaf above the first. Trees stay above the second all summer, and a
# field that is sown or harvested then falls below the third.
_IN_LEAF, _SUMMER_LEAF, _SUMMER_BARE = 0.4, 0.48, 0.3
# Shares of a crop's longest season: the least time in leaf of what is green all summer, of trees, and of grass;
# and a season so broad that it may be the trees' own.
_ALL_SUMMER, _TREES, _GRASS, _BROAD = 0.9, 1.03, 1.4, 0.77
# With dates further apart than this, cloud on one of them cannot be told from a harvest by how fast it passes.
MONTHLY_STEP = 20
# A break of fewer steps than this rests on one date.
_ONE_DATE = 1.7


class Verdict(IntEnum):
    CROP = 0
    TOO_WEAK = 1
    NEVER_BARE = 2
    TOO_LONG = 3
    TOO_SHORT = 4
    AUTUMN_GROWTH = 5
    OTHER_YEAR = 6


class Doubt(IntEnum):
    """Why a year cannot be told."""

    NONE = 0
    LONG_GAP = 1
    HIDDEN_CROP = 2
    HIDDEN_HARVEST = 3
    HIDDEN_EXTREME = 4
    CLOUD = 5
    TOO_MANY = 6
    PERENNIAL = 7
    BRIEF_BREAK = 8


class Seasons(NamedTuple):
    """One entry a season. It passes half its height on the days `rises` and `falls`, and a fifth of it on `starts`
    and `ends`, which are NaN unless asked for. It belongs to the year in which it peaks."""

    pixels: np.ndarray
    years: np.ndarray
    verdicts: np.ndarray
    starts: np.ndarray
    rises: np.ndarray
    peaks: np.ndarray
    falls: np.ndarray
    ends: np.ndarray

    def where(self, chosen: np.ndarray) -> Seasons:
        places = np.flatnonzero(chosen)
        return Seasons(*(column.take(places) for column in self))

    def tally(self, chosen: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
        """(years, pixels): how many of the `chosen` seasons each has."""
        places = (self.years * shape[1] + self.pixels).compress(chosen)
        return np.bincount(places, minlength=shape[0] * shape[1]).reshape(shape).astype(np.uint8)


class Cycles(NamedTuple):
    """`counts` and `doubts` are (years, pixels). `clear` is the series, (dates, pixels), without cloud and snow; and
    `believed` is also without the brief dips that were not taken for breaks between crops."""

    counts: np.ndarray
    doubts: np.ndarray
    seasons: Seasons
    clear: np.ndarray
    believed: np.ndarray

    @classmethod
    def of(cls, seasons: Seasons, doubts: np.ndarray, is_unseen: np.ndarray, *series: np.ndarray) -> Cycles:
        counts = seasons.tally(seasons.verdicts == Verdict.CROP, doubts.shape)
        doubts[counts > MOST_CROPS] = Doubt.TOO_MANY
        counts[doubts > 0] = CANNOT_TELL
        counts[:, is_unseen] = NOTHING_SEEN
        return cls(counts, doubts, seasons, *series)

    @property
    def crops(self) -> Seasons:
        """Those of the years that were answered."""
        seasons = self.seasons
        is_answered = values_at(self.counts, seasons.years, seasons.pixels) <= MOST_CROPS
        return seasons.where((seasons.verdicts == Verdict.CROP) & is_answered)


@dataclass(frozen=True, eq=False)
class CycleCounter:
    """`days` count from the start of the first year. `cloud_run` comes from `clouds.cloud_run_days`.

    `observed_step` is the time between the observations, if the series was interpolated from sparser ones.
    """

    days: np.ndarray
    cloud_run: float = 0.0
    observed_step: float = 0.0
    years: int = 1
    levels: Levels = field(default_factory=Levels)
    rules: CycleRules = field(default_factory=CycleRules)
    winter: Winter = field(default_factory=Winter)

    @cached_property
    def circle(self) -> tuple[np.ndarray, np.ndarray]:
        """The rows of the series that are used, and their days."""
        return wrapped(self.days, -_LEAD, year_edges(self.years)[-1] + _TAIL)

    def count(self, ndvi: np.ndarray, is_snow: np.ndarray | None = None, with_edges: bool = False) -> Cycles:
        """`ndvi` and `is_snow` are (dates, pixels). Snow shows nothing of the ground, but hides no crop either."""
        is_unseen = np.isnan(ndvi).all(axis=0)
        if self.winter.is_cold:
            is_frozen = self.winter.is_dormant(self.days)[:, None] & ~(ndvi >= _SNOW_NDVI)
            is_snow = is_frozen if is_snow is None else is_snow | is_frozen
        clear, believed = self._screened(ndvi if is_snow is None else blanked(ndvi, is_snow))
        seasons = self._seasons(believed, with_edges)
        is_known = clear == clear if is_snow is None else (clear == clear) | is_snow
        doubts = self._doubts(clear, is_known, seasons)
        crops = seasons.where(seasons.verdicts == Verdict.CROP)
        doubts[(doubts == 0) & self._has_brief_break(crops, doubts.shape)] = Doubt.BRIEF_BREAK
        doubts[(doubts == 0) & self._may_be_perennial(believed, crops)] = Doubt.PERENNIAL
        return Cycles.of(seasons, doubts, is_unseen, clear, believed)

    def _has_brief_break(self, crops: Seasons, shape: tuple[int, ...]) -> np.ndarray:
        """(years, pixels): whether two crops may be one, with a cloud on one date between them.

        They may where together they last no longer than one crop; and at monthly steps, wherever winters are cold.
        """
        found = np.zeros(shape, bool)
        step = self.observed_step or typical_step(self.days)
        if step <= _COARSE_STEP:
            return found
        order = np.flatnonzero(np.bincount(crops.pixels).take(crops.pixels) > 1)
        order = order.take(np.argsort(crops.pixels.take(order), kind="stable"))
        pixels, rises, falls = (each.take(order) for each in (crops.pixels, crops.rises, crops.falls))
        is_brief = (pixels[:-1] == pixels[1:]) & (rises[1:] - falls[:-1] < _ONE_DATE * step)
        if not (self.winter.is_cold and step > MONTHLY_STEP):
            # Sparser dates draw a season out, by about a step on either side.
            is_brief &= falls[1:] - rises[:-1] < _TWO_SEASONS + 2 * max(step - 16, 0)
        pairs = np.concatenate([order[:-1][is_brief], order[1:][is_brief]])
        found[crops.years.take(pairs), crops.pixels.take(pairs)] = True
        return found

    def _may_be_perennial(self, believed: np.ndarray, crops: Seasons) -> np.ndarray:
        """(years, pixels): whether what passes for a crop may be the summer of trees or grass.

        Those are in leaf for longer than a crop is. Either they stay so all summer, with no sowing and no harvest;
        or they have one broad season, which is no winter cereal's.
        """
        rows, days = self.circle
        bare = np.float32(self.levels.bare)
        heights = self._yearly(np.fmax, believed) - bare
        summer_low = self._yearly(np.fmin, believed, np.abs(self.winter.since(days)) > _SUMMER) - bare
        counts = crops.tally(crops.verdicts == Verdict.CROP, heights.shape)
        found = (counts > 0) & ~(summer_low < _SUMMER_BARE * heights)
        crops = crops.where(values_at(found, crops.years, crops.pixels))
        is_summer = ~_is_sown_in_autumn(self.winter.since(crops.peaks), crops.peaks - crops.rises)
        is_broad = is_summer & (crops.falls - crops.rises > _BROAD * self.rules.max_days)
        # The time in leaf from which each is in doubt, as a share of a crop's longest season.
        limits = np.full(found.shape, np.inf, np.float32)
        for chosen, limit in ((is_summer, _GRASS), (is_broad, _TREES)):
            limits[crops.years[chosen], crops.pixels[chosen]] = limit
        limits[counts > 1] = np.inf
        is_unbroken = (summer_low > _SUMMER_LEAF * heights) & (
            (counts == 1) | (summer_low > self.rules.max_trough - bare)
        )
        limits[is_unbroken] = _ALL_SUMMER
        for year, span in enumerate(zip(year_edges(self.years), year_edges(self.years)[1:])):
            pixels = np.flatnonzero(found[year])
            levels = bare + np.float32(_IN_LEAF) * heights[year, pixels]
            in_leaf = days_above(days, believed.take(pixels, axis=1), rows, levels, *span)
            found[year, pixels] = in_leaf > limits[year, pixels] * self.rules.max_days
        return np.asarray(found)

    def _screened(self, ndvi: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The series without cloud, and then also without the breaks that are not believed.

        At coarse steps, cloud can cut the one long season of grassland in two. So a break of one or two dates is
        believed only where, without such dips, NDVI still spans bare ground to a full canopy; or where three crops
        leave room for no longer ones.
        """
        reach = _DIP_REACH + self.cloud_run
        rows, days = wrapped(self.days, self.days[0] - reach, self.days[-1] + reach)
        own = slice(*np.searchsorted(days, [self.days[0], self.days[-1] + 0.5]))
        padded = without_cloud(days, ndvi[rows], self.cloud_run)
        clear = padded[own]
        step = self.observed_step or typical_step(days)
        if step <= _COARSE_STEP:
            return clear, clear
        firm = without_brief_dips(days, padded, step)[own]
        is_break = (firm != firm) & (clear == clear)
        ranges = self._yearly(np.fmax, firm) - np.maximum(self._yearly(np.fmin, firm), np.float32(self.levels.bare))
        is_modest = ranges < _FULL_RANGE * (self.levels.canopy - self.levels.bare)
        deep_breaks = (is_break & (clear < self.levels.at(_GREEN))).sum(axis=0, dtype=np.int16)
        broken = np.flatnonzero(is_modest.any(axis=0) & (deep_breaks >= 2))
        seasons = self._seasons(clear.take(broken, axis=1), fewest=3)
        is_modest[:, broken] &= seasons.tally(seasons.verdicts == Verdict.CROP, (self.years, len(broken))) < 3
        years = np.searchsorted(year_edges(self.years)[1:-1], self.days, "right")
        return clear, blanked(clear, is_break & is_modest[years])

    def _yearly(self, extreme: np.ufunc, values: np.ndarray, chosen: np.ndarray | None = None) -> np.ndarray:
        """(years, pixels) from (dates, pixels), over all of the `circle` or its `chosen` rows."""
        rows, days = self.circle
        if chosen is not None:
            rows, days = rows[chosen], days[chosen]
        bounds = np.searchsorted(days, year_edges(self.years)).tolist()
        found = np.full((self.years, values.shape[1]), np.nan, np.float32)
        for year, first, end in zip(found, bounds, bounds[1:]):
            for row in rows[first:end].tolist():
                extreme(year, values[row], out=year)
        return found

    def _seasons(self, clear: np.ndarray, with_edges: bool = False, fewest: int = 1) -> Seasons:
        """Those of the pixels that have at least `fewest`."""
        rows, days = self.circle
        levels = self.levels
        rules = self.rules
        bare = np.float32(levels.bare)
        # Water and cloud take NDVI below bare soil, and coming back from there is no growth.
        curves = np.maximum(clear, bare)[rows]
        year_of = np.searchsorted(year_edges(self.years), days, "right") - 1
        turns = find_turns(curves, levels.dip)
        turns = turns.where(((year_of >= 0) & (year_of < self.years)).take(turns.peaks))
        if fewest > 1:
            turns = turns.where(np.bincount(turns.pixels).take(turns.pixels) >= fewest)
        years = year_of.take(turns.peaks)
        rises, falls = crossings(days, curves, turns, 0.5)
        before, tops, after = (values_at(curves, each, turns.pixels) - bare for each in turns[1:])
        best = values_at(self._yearly(np.fmax, clear), years, turns.pixels) - bare
        floors = np.minimum(before, after)
        lengths = falls - rises
        peak_days = days.take(turns.peaks)
        peaks = self.winter.since(days).astype(np.float32).take(turns.peaks)
        is_winter_crop = _is_sown_in_autumn(peaks, peak_days - rises)
        is_winter_crop &= tops - np.maximum(before, after) >= levels.at(_WINTER_CROP) - bare
        is_autumn = (peaks >= _AUTUMN_PEAK[0]) & (peaks <= _AUTUMN_PEAK[1]) & (tops < _AUTUMN_HEIGHT * best)
        faults = {
            Verdict.TOO_SHORT: lengths < rules.min_days - self.cloud_run,
            Verdict.TOO_WEAK: (tops - floors < levels.rise) | (tops < rules.min_share * best),
            Verdict.NEVER_BARE: floors > np.float32(rules.max_trough) - bare,
            Verdict.TOO_LONG: (lengths > rules.max_days) & ~(is_winter_crop & (lengths <= rules.max_winter_days)),
            Verdict.AUTUMN_GROWTH: is_autumn & (after >= _WINTER_COVER * tops),
        }
        verdicts = np.zeros(len(years), np.uint8)
        for verdict, has_fault in faults.items():  # the last fault is the one named
            verdicts += (np.uint8(verdict) - verdicts) * has_fault
        starts, ends = crossings(days, curves, turns, _EDGE_SHARE) if with_edges else [np.full_like(rises, np.nan)] * 2
        return Seasons(turns.pixels, years, verdicts, starts, rises, peak_days, falls, ends)

    def _doubts(self, clear: np.ndarray, is_known: np.ndarray, seasons: Seasons) -> np.ndarray:
        rows, days = self.circle
        edges = year_edges(self.years).tolist()
        doubts = np.zeros((self.years, clear.shape[1]), np.uint8)
        # Under unmasked cloud a low value shows little, so in most rules every gap counts as longer.
        gaps = find_gaps(days, is_known[rows], _PEAK_DAYS - self.cloud_run)
        lengths = gaps.last - gaps.first
        has_gap = np.zeros(clear.shape[1], bool)
        has_gap[gaps.pixels] = True
        counts = seasons.tally(seasons.verdicts == Verdict.CROP, doubts.shape)

        # A rejected season may have had its peak or its bare ground in a gap.
        is_rejected = (seasons.verdicts == Verdict.TOO_WEAK) | (seasons.verdicts == Verdict.NEVER_BARE)
        some = seasons.where(is_rejected & has_gap[seasons.pixels])
        breaks = gaps.where(lengths + self.cloud_run >= _SHORTEST_BREAK)
        some = some.where(breaks.touch(some.pixels, some.peaks - _SHORTEST_CANOPY, some.peaks + _SHORTEST_CANOPY))
        doubts[some.years, some.pixels] = Doubt.HIDDEN_EXTREME

        # A harvest could hide, in the middle of a season that is long enough for two crops.
        some = seasons.where((seasons.falls - seasons.rises >= _TWO_SEASONS) & has_gap[seasons.pixels])
        breaks = gaps.where(lengths >= _SHORTEST_BREAK)
        some = some.where(breaks.touch(some.pixels, some.rises + _SHORTEST_CANOPY, some.falls - _SHORTEST_CANOPY))
        doubts[some.years, some.pixels] = Doubt.HIDDEN_HARVEST

        # A crop could hide: the gap lets NDVI climb to a canopy and back, clear of the crops on either side.
        sides = (rows[np.minimum(np.searchsorted(days, each), len(days) - 1)] for each in (gaps.first, gaps.last))
        climb = sum(np.fmax(self.levels.at(_HIDDEN_PEAK) - values_at(clear, each, gaps.pixels), 0) for each in sides)
        roomy = gaps.where(lengths + self.cloud_run >= _PEAK_DAYS + _CLIMB_DAYS * np.minimum(climb, 0.6))
        pixels = roomy.pixels[np.diff(roomy.pixels, prepend=-1) != 0]
        fallow = find_gaps(days, (clear.take(pixels, axis=1) >= self.levels.at(_GREEN))[rows], 2 * _CLEARANCE)
        room = Spans(pixels[fallow.pixels], fallow.first + _CLEARANCE, fallow.last - _CLEARANCE)
        for doubt, count, first, last in zip(doubts, counts, edges, edges[1:]):
            spans = roomy.where((roomy.last > first) & (roomy.first < last))
            has_room = room.touch(spans.pixels, np.maximum(spans.first, first), np.minimum(spans.last, last))
            doubt[spans.pixels[has_room]] = Doubt.HIDDEN_CROP
            # Three crops fill a year, so a long gap has no room for another unless the rule above finds it.
            long = gaps.pixels[(lengths >= HIDING_GAP) & (gaps.last > first) & (gaps.first < last)]
            doubt[long[count[long] < 3]] = Doubt.LONG_GAP

        if self.cloud_run:
            # Green for longer than any crop: the other "seasons" may be the same trees between clouds.
            is_evergreen = seasons.tally(seasons.verdicts == Verdict.TOO_LONG, doubts.shape) > 0
            doubts[(is_evergreen & (counts > 0)) | (self.cloud_run >= _CLEARANCE)] = Doubt.CLOUD
        return doubts


def _is_sown_in_autumn(peaks: np.ndarray, climbs: np.ndarray) -> np.ndarray:
    """Whether seasons come up in autumn or winter, and peak in spring or later.

    `peaks` are in days since midwinter, and `climbs` are the days to them from half height.
    """
    emergence = peaks - climbs
    return np.asarray((emergence >= _EMERGENCE[0]) & (emergence <= _EMERGENCE[1]) & (peaks >= _SPRING))
