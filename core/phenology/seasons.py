"""Finds every rise and fall, and every gap, in series with missing values.

All is done on the observations' own dates, and the few seasons and gaps of each pixel are kept as lists. That is
several times faster than interpolating every pixel to a fine grid, and gives the same straight lines.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .timeline import NEVER

# More days than any series spans, so that a pixel and a day sort as one number.
_STRIDE = 8 * NEVER


class Turns(NamedTuple):
    """One entry a season: its pixel, and the rows of its peak and of the troughs beside it."""

    pixels: np.ndarray
    before: np.ndarray
    peaks: np.ndarray
    after: np.ndarray

    def where(self, chosen: np.ndarray) -> Turns:
        places = np.flatnonzero(chosen)
        return Turns(*(column.take(places) for column in self))


class Spans(NamedTuple):
    """Stretches of days, by pixel and then by time. Those of one pixel do not overlap."""

    pixels: np.ndarray
    first: np.ndarray
    last: np.ndarray

    def where(self, chosen: np.ndarray) -> Spans:
        return Spans(*(column[chosen] for column in self))

    def touch(self, pixels: np.ndarray, first: np.ndarray, last: np.ndarray) -> np.ndarray:
        """For each of `pixels`, whether one of its spans reaches into the days from `first` to `last`."""
        places = np.searchsorted(self.pixels * _STRIDE + self.last, pixels * _STRIDE + first, "right")
        return np.append(self.pixels * _STRIDE + self.first, np.inf)[places] < pixels * _STRIDE + last


def find_turns(curves: np.ndarray, prominence: float) -> Turns:
    """The peaks of `curves` (dates, pixels) that stand `prominence` above a trough on each side. NaN is passed over.

    A follower with that much slack is dragged along each curve, and turns only at such peaks and troughs.
    """
    count, width = curves.shape
    rose, fell = np.zeros((2, count, width), bool)
    follower = np.full(width, np.inf, np.float32)
    lowered = np.empty_like(follower)
    for row, values in enumerate(curves):
        np.subtract(values, np.float32(prominence), out=lowered)
        np.greater(lowered, follower, out=rose[row])
        np.less(values, follower, out=fell[row])
        np.fmin(np.fmax(follower, lowered, out=follower), values, out=follower)
    last_rise = latest_rows(rose)
    last_fall = latest_rows(fell)
    is_rising = last_rise > last_fall
    # A fall ends where the next rise begins, so its last row is carried backwards.
    troughs = last_fall.copy()
    is_falling = (~is_rising).view(np.int8)
    for row in range(count - 2, -1, -1):
        troughs[row] += (troughs[row + 1] - troughs[row]) * is_falling[row + 1]
    places = np.flatnonzero(is_rising[:-1] & fell[1:])
    rows = (last_fall.take(places), last_rise.take(places), troughs.take(places + width))
    return Turns(places % width, *(each.astype(np.intp) for each in rows))


def latest_rows(is_true: np.ndarray) -> np.ndarray:
    """For each row and column, the last row up to it that is true, or −1."""
    rows = is_true * np.arange(1, len(is_true) + 1, dtype=np.int8 if len(is_true) < 127 else np.int16)[:, None]
    for row in range(1, len(rows)):
        np.maximum(rows[row], rows[row - 1], out=rows[row])
    rows -= 1
    return rows


def values_at(curves: np.ndarray, rows: np.ndarray, pixels: np.ndarray) -> np.ndarray:
    return curves.take(rows * curves.shape[1] + pixels)


def crossings(days: np.ndarray, curves: np.ndarray, turns: Turns, share: float) -> tuple[np.ndarray, np.ndarray]:
    """The days on which each season rises and falls through `share` of its height on that side."""
    width = curves.shape[1]
    peaks = turns.peaks * width + turns.pixels
    tops = curves.take(peaks)
    found = []
    for troughs, stride in ((turns.before, -width), (turns.after, width)):
        floors = values_at(curves, troughs, turns.pixels)
        levels = floors + np.float32(share) * (tops - floors)
        outer = peaks + stride
        low = curves.take(outer)
        active = np.flatnonzero(~(low <= levels))
        while len(active):
            places = outer.take(active) + stride
            values = curves.take(places)
            outer[active] = places
            low[active] = values
            active = active.compress(~(values <= levels.take(active)))
        inner = outer - stride
        high = curves.take(inner)
        active = np.flatnonzero(np.isnan(high))
        while len(active):
            inner[active] -= stride
            high[active] = values = curves.take(inner.take(active))
            active = active.compress(np.isnan(values))
        day = days.take(outer // width)
        found.append(day + (days.take(inner // width) - day) * ((levels - low) / (high - low)))
    return found[0], found[1]


def days_above(
    days: np.ndarray, values: np.ndarray, rows: np.ndarray, levels: np.ndarray, first: float, last: float
) -> np.ndarray:
    """How long each pixel of `values` is above its level, from the day `first` to `last`.

    `rows` are those of `values` on each of `days`. A gap counts half as the value before it, and half as the one after.
    """
    edges = np.clip(np.concatenate([days[:1], (days[1:] + days[:-1]) / 2, days[-1:]]), first, last)
    halves = np.rint(2 * np.diff(edges)).astype(np.int16)
    is_above = values > levels
    is_missing = values != values
    total = np.zeros(values.shape[1], np.int16)
    for order in (slice(None), slice(None, None, -1)):
        state = np.zeros(values.shape[1], bool)
        for row, weight in zip(rows[order].tolist(), halves[order]):
            state &= is_missing[row]
            state |= is_above[row]
            if weight:
                total += state * weight
    return np.asarray(total / np.float32(4))


def find_gaps(days: np.ndarray, is_seen: np.ndarray, shortest: float) -> Spans:
    """The stretches of `shortest` days or more between observations. An open end reaches to `NEVER`."""
    latest = latest_rows(is_seen)
    reach = np.searchsorted(days, days[1:] - shortest, "right").astype(latest.dtype)
    places = np.flatnonzero(np.concatenate([is_seen[1:] & (latest[:-1] < reach[:, None]), ~is_seen[-1:]]))
    rows, pixels = np.divmod(places, is_seen.shape[1])
    order = np.argsort(pixels, kind="stable")
    padded = np.concatenate([days, [NEVER, -NEVER]])
    return Spans(pixels[order], padded[latest.take(places[order])], padded[rows[order] + 1])
