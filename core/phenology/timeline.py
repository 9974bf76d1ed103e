"""The period analysed, counted in days from its start, and interpolation between each pixel's own observations."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.messages import HatakeError

YEAR = 365
SHORTEST_YEAR = 300
# The shortest crops take three months, so a gap of this length may hold all of one, whatever lies beside it.
HIDING_GAP = 100
# It divides the year, so a date and its copy a year away are grouped alike.
GROUP_DAYS = 5


def days_from(start: datetime.date, dates: Sequence[datetime.date]) -> np.ndarray:
    return np.array([(date - start).days for date in dates], np.float64)


def typical_step(days: np.ndarray) -> float:
    return float(np.median(np.diff(days))) if len(days) > 1 else 0.0


def covered_days(days: np.ndarray) -> float:
    """From day 0 on. The last date stands for one step, as in a composite."""
    return max(0.0, float(days[-1] + min(typical_step(days), 32) - max(days[0], 0)))


def covered_part(days: np.ndarray, length: int) -> float:
    """Of a period of `length` days."""
    return float(min(covered_days(days), max(0, length - max(days[0], 0))))


def check_covers(days: np.ndarray, length: int, start: datetime.date, source: str) -> None:
    """A period may lack as much as a year may: the rest is borrowed from the year before or after."""
    covered = covered_part(days, length)
    needed = max(SHORTEST_YEAR, length - (YEAR - SHORTEST_YEAR))
    if covered < needed:
        raise HatakeError(
            "The series {source} is too short: it covers {covered:.0f} days of the period from {start}, and at least "
            "{needed} are needed. Add dates, or change the start or the number of steps.",
            source=source,
            covered=covered,
            start=start.isoformat(),
            needed=needed,
        )


def year_edges(years: int) -> np.ndarray:
    """The day on which each year begins, and then that on which the last one ends."""
    return np.rint(np.arange(years + 1) * 365.25)


def whole_years(days: np.ndarray) -> int:
    """How many years from day 0 the series covers. The last may lack as much as any year may."""
    return max(1, 1 + int((covered_days(days) + max(days[0], 0) - SHORTEST_YEAR) // 365.25))


def wrapped(days: np.ndarray, first: float, last: float) -> tuple[np.ndarray, np.ndarray]:
    """The rows of a series that lie from `first` to `last`, and their days.

    Beyond its ends the series goes on with its own dates from a year later or earlier, so one year is a circle.
    """
    rows = np.tile(np.arange(len(days)), 3)
    extended = np.concatenate([days - YEAR, days, days + YEAR])
    kept = np.concatenate([days - YEAR < days[0], np.ones(len(days), bool), days + YEAR > days[-1]])
    kept &= (extended >= first) & (extended <= last)
    return rows[kept], extended[kept]


class Groups(NamedTuple):
    """The dates of a dense series, by periods of `GROUP_DAYS`. `places` gives the group of each date, and `days` the
    mean day of each group."""

    places: np.ndarray
    days: np.ndarray

    @classmethod
    def of(cls, days: np.ndarray) -> Groups:
        """The periods in which `days` fall, leaving out the empty ones."""
        places = np.unique(days // GROUP_DAYS, return_inverse=True)[1]
        return cls(places, np.bincount(places, days) / np.bincount(places))

    def highest(self, values: np.ndarray) -> np.ndarray:
        """The maximum-value composite: (groups, pixels) from (dates, pixels)."""
        found = values[np.flatnonzero(np.diff(self.places, prepend=-1))]
        for row in np.flatnonzero(np.diff(self.places) == 0) + 1:
            np.fmax(found[self.places[row]], values[row], out=found[self.places[row]])
        return found

    def beside(self, values: np.ndarray, highest: np.ndarray, others: np.ndarray) -> np.ndarray:
        """`others` on the date on which `values` had their `highest`, in each group."""
        found = np.full_like(highest, np.nan)
        for place, row, other in zip(self.places, values, others):
            np.copyto(found[place], other, where=row == highest[place])
        return found


# The day given to an observation that does not exist: beyond any series, yet exact in float32.
NEVER = 1e6


class Bridges(NamedTuple):
    """For each target day and pixel, the last observation up to it and the first from it, and the days to each."""

    before: np.ndarray
    after: np.ndarray
    since: np.ndarray
    until: np.ndarray

    @property
    def gaps(self) -> np.ndarray:
        return self.since + self.until

    def interpolated(self) -> np.ndarray:
        """Straight lines; beyond a pixel's first and last observation, nearly their values."""
        line = self.since / np.maximum(self.gaps, 1e-3)
        line *= self.after - self.before
        line += self.before
        return line


def bridge(days: np.ndarray, values: np.ndarray, targets: np.ndarray) -> Bridges:
    """`days` ascend. A pixel with no observation gets zeros, `NEVER` away.

    `values` is (days, pixels), and each part of the result (targets, pixels).
    """
    seen = (values == values).astype(np.float32)
    known = np.fmax(values, np.float32(-NEVER)) * seen
    before, since = _carry(days, known, seen, targets)
    after, until = _carry(-days[::-1], known[::-1], seen[::-1], -targets[::-1])
    return Bridges(before, after[::-1], since, until[::-1])


def regular_series(
    days: np.ndarray, values: np.ndarray, targets: np.ndarray, longest: float, near: float
) -> np.ndarray:
    """Gaps of more than `longest` days stay NaN, but for targets within `near` days of an observation.

    From (days, pixels) to (targets, pixels), by straight lines between each pixel's own observations.
    """
    bridges = bridge(days, values, targets)
    line = bridges.interpolated()
    gaps = bridges.gaps
    nearest = np.where(bridges.since <= bridges.until, bridges.before, bridges.after)
    nearest[np.minimum(bridges.since, bridges.until) > near] = np.nan
    return np.where(gaps <= longest, line, nearest)


def recovered(steps: np.ndarray, values: np.ndarray, days: np.ndarray) -> np.ndarray:
    """The observations on `days`, from the `regular_series` that was made of them at closer, even `steps`.

    Two steps between the same observations lie on the line through both, so that line gives either back. Without such
    a pair, the nearest step stands for it. From (steps, pixels) to (days, pixels).
    """
    found = np.full((len(days), values.shape[1]), np.nan, np.float32)
    bounds = [-np.inf, *days.tolist(), np.inf]
    for row, earlier, day, later in zip(found, bounds, bounds[1:], bounds[2:]):
        before = np.flatnonzero((steps >= earlier) & (steps <= day))[:-3:-1]
        after = np.flatnonzero((steps >= day) & (steps <= later))[:2]
        pairs = [pair for pair, end in ((before, earlier), (after, later)) if len(pair) == 2 and np.isfinite(end)]
        for near, far in pairs:
            reach = np.float32((day - steps[near]) / (steps[near] - steps[far]))
            np.copyto(row, values[near] + reach * (values[near] - values[far]), where=np.isnan(row))
        for place in np.flatnonzero(np.abs(steps - day) <= typical_step(steps) / 2):
            np.copyto(row, values[place], where=np.isnan(row))
    return found


def longest_gaps(days: np.ndarray, values: np.ndarray, first: float, last: float) -> np.ndarray:
    """Each pixel's longest time without an observation, between the days `first` and `last`."""
    latest, longest = np.zeros((2, values.shape[1]), np.float32)
    for day, row in zip((np.clip(days, first, last) - first).tolist(), values):
        reached = np.maximum(latest, (row == row) * np.float32(day))
        np.maximum(longest, reached - latest, out=longest)
        latest = reached
    return np.maximum(longest, np.float32(last - first) - latest)


def _carry(days: np.ndarray, known: np.ndarray, seen: np.ndarray, targets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The latest observation at each target, and its age. Arithmetic is several times faster than masks here."""
    value = np.zeros(known.shape[1], np.float32)
    day = np.full(known.shape[1], -NEVER, np.float32)
    values, ages = np.empty((2, len(targets), known.shape[1]), np.float32)
    unseen = 1 - seen
    done = 0
    for index, end in enumerate(np.searchsorted(days, targets, "right").tolist()):
        for row in range(done, end):
            value *= unseen[row]
            value += known[row]
            day *= unseen[row]
            day += seen[row] * np.float32(days[row])
        done = end
        values[index] = value
        np.subtract(np.float32(targets[index]), day, out=ages[index])
    return values, ages
