"""Grows fields from the basins between edges, by joining neighbours whose border is faint."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .borders import Borders, borders_of, cheapest_borders

_FIRST_LIMIT, _STEP, _ROUNDS = -0.5, 0.15, 2
_SIZE_WEIGHT, _SHAPE_WEIGHT = 1 / 3, 1 / 3
# A region joins a neighbour this many times its size without waiting to be that one's cheapest.
_SWALLOWS = 8
# A pixel changes sides only for a pull this many times its own.
_HOLD = 1.3


class Scale(NamedTuple):
    """Neighbours join where that costs less than `limit`. Those of under about `small` pixels join more readily."""

    limit: float = 0.5
    small: float = 50.0

    @classmethod
    def for_size(cls, small: float) -> Scale:
        """A larger `small` lowers every cost, so the limit falls with it."""
        usual = cls()
        return cls(usual.limit - 0.1 * max(math.log(small / usual.small), 0), small)

    def with_detail(self, detail: float) -> Scale:
        """Finer above 0, and coarser below."""
        return Scale(self.limit - 0.06 * detail, self.small * 0.7**detail)


class Merger:
    """Regions that only ever grow, as `merge_below` is called with higher limits."""

    def __init__(self, chances: np.ndarray, has_data: np.ndarray, small: float) -> None:
        self._small = small
        self._basins = _basins(chances, has_data)
        self._borders = borders_of(self._basins, chances)
        self._sums = _region_sums(self._basins)
        self._parents = np.arange(self._sums.shape[1], dtype=np.int32)
        self._costs = self._joining_costs(self._borders)
        self._reached = _FIRST_LIMIT

    def merge_below(self, limit: float) -> np.ndarray:
        """Join all that costs less than `limit`, cheapest first. Gives each pixel's label, or 0 for no data."""
        while self._reached + _STEP < limit:
            self._reached += _STEP
            for _ in range(_ROUNDS):
                self._join(self._reached)
        while self._join(limit):
            pass
        return _roots(self._parents)[self._basins]

    def _join(self, limit: float) -> bool:
        cheap = np.flatnonzero(self._costs < limit)
        if not len(cheap):
            return False
        pixels = self._sums[0]
        first = self._borders.first[cheap]
        second = self._borders.second[cheap]
        cheapest = cheapest_borders(first, second, self._costs[cheap], len(pixels))
        is_swapped = pixels[first] > pixels[second]
        small = np.where(is_swapped, second, first)
        large = np.where(is_swapped, first, second)
        numbers = np.arange(len(cheap))
        is_welcome = (cheapest[large] == numbers) | (pixels[large] > _SWALLOWS * pixels[small])
        chosen = (cheapest[small] == numbers) & is_welcome
        self._absorb(small[chosen], large[chosen])
        return True

    def _absorb(self, small: np.ndarray, large: np.ndarray) -> None:
        parents = self._parents
        parents[small] = large
        while (parents[large] != large).any():
            large = parents[large]
        parents[small] = large
        grown, places = np.unique(large, return_inverse=True)
        for row in self._sums:
            row[grown] += np.bincount(places, row[small])
        is_changed = np.zeros(len(parents), bool)
        is_changed[small] = True
        is_changed[grown] = True
        is_stale = is_changed.take(self._borders.first) | is_changed.take(self._borders.second)
        fresh = self._borders.subset(np.flatnonzero(is_stale)).renamed(parents)
        kept = np.flatnonzero(~is_stale)
        self._borders = Borders.joined([self._borders.subset(kept), fresh])
        self._costs = np.concatenate([self._costs[kept], self._joining_costs(fresh)])

    def _joining_costs(self, borders: Borders) -> np.ndarray:
        """The mean chance of an edge along each border; less for a small region, and more if the union is ragged."""
        first = self._sums.take(borders.first, axis=1)
        second = self._sums.take(borders.second, axis=1)
        union = first + second
        smaller = np.minimum(first[0], second[0])
        size = np.log(smaller / (smaller + self._small))
        lost_fill = (first[0] * _fill(first) + second[0] * _fill(second)) / union[0] - _fill(union)
        return (borders.means + _SIZE_WEIGHT * size + _SHAPE_WEIGHT * lost_fill).astype(np.float32)


def settle_borders(labels: np.ndarray, steps: np.ndarray) -> np.ndarray:
    """Give each pixel on a border to the side that it resembles. An edge's crest is too wide to say that.

    `steps` are the (2, rows, columns) logarithms of the contrast with the pixel to the right, and the one below.
    """
    padded = np.pad(labels, 1)
    width = padded.shape[1]
    flat = padded.ravel()
    across, down = np.pad(np.exp(-steps), ((0, 0), (1, 1), (1, 1))).reshape(2, -1)
    offsets = np.array([[1], [-1], [width], [-width]])
    differs = (labels != padded[1:-1, 2:]) | (labels != padded[1:-1, :-2])
    rows, columns = np.nonzero((differs | (labels != padded[2:, 1:-1]) | (labels != padded[:-2, 1:-1])) & (labels > 0))
    for parity in (0, 1):  # Neighbours do not move at once.
        here = ((rows + 1) * width + columns + 1)[(rows + columns) % 2 == parity]
        around = flat[here + offsets]
        likeness = np.array([across[here], across[here - 1], down[here], down[here - width]]) * (around > 0)
        pulls = np.array([(likeness * (around == label)).sum(axis=0) for label in around])
        moves = pulls.max(axis=0) > _HOLD * (likeness * (around == flat[here])).sum(axis=0)
        flat[here[moves]] = around[pulls.argmax(axis=0), np.arange(len(here))][moves]
    return padded[1:-1, 1:-1]


def _basins(relief: np.ndarray, has_data: np.ndarray) -> np.ndarray:
    """Each pixel drains to the lowest of its four neighbours. Labels are from 1, with 0 for no data."""
    height, width = relief.shape
    padded = np.pad(np.where(has_data, relief, np.inf), 1, constant_values=np.inf)
    lowest = padded[1:-1, 1:-1]
    steps = np.zeros((height, width), np.int32)
    # Level ground drains up and to the left, so that it is not a basin for each pixel.
    for row, column, beats in ((1, 0, np.less), (0, 1, np.less), (0, -1, np.less_equal), (-1, 0, np.less_equal)):
        neighbour = padded[1 + row : 1 + row + height, 1 + column : 1 + column + width]
        steps[beats(neighbour, lowest) & has_data] = row * width + column
        lowest = np.minimum(lowest, neighbour)
    is_sink = (steps == 0) & has_data
    numbers = np.cumsum(is_sink, dtype=np.int32) * is_sink.ravel()
    return numbers[_roots(np.arange(steps.size, dtype=np.int32) + steps.ravel())].reshape(height, width)


def _roots(parents: np.ndarray) -> np.ndarray:
    while not np.array_equal(further := parents.take(parents), parents):
        parents = further
    return parents


def _region_sums(labels: np.ndarray) -> np.ndarray:
    """By region: its pixels, and the sums of x, y, x², y² and xy."""
    y = np.arange(labels.shape[0], dtype=np.float32)[:, None]
    x = np.arange(labels.shape[1], dtype=np.float32)
    flat = labels.ravel().astype(np.intp)
    planes = (np.float32(1), x, y, x * x, y * y, x * y)
    return np.array([np.bincount(flat, np.broadcast_to(plane, labels.shape).ravel()) for plane in planes])


def _fill(sums: np.ndarray) -> np.ndarray:
    """The logarithm of the area over that of a parallelogram with the same moments: 0 for one, less if ragged."""
    x, y, xx, yy, xy = sums[1:] / sums[0]
    spread = (xx - x * x + 1 / 12) * (yy - y * y + 1 / 12) - (xy - x * y) ** 2
    return np.log(sums[0] / (12 * np.sqrt(spread)))
