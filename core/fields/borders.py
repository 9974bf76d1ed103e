"""The borders between labelled regions, as a graph. Label 0 is ground without data, and has no borders."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np


class Borders(NamedTuple):
    """Pairs of regions, with (2, n) `sums` along each border: its length in pixel sides, and the chance of an edge."""

    first: np.ndarray
    second: np.ndarray
    sums: np.ndarray

    @staticmethod
    def joined(parts: Sequence[Borders]) -> Borders:
        """All of `parts` in turn."""
        return Borders(*(np.concatenate(column, axis=-1) for column in zip(*parts)))

    @property
    def means(self) -> np.ndarray:
        """The mean chance of an edge along each."""
        return self.sums[1] / self.sums[0]

    def subset(self, chosen: np.ndarray) -> Borders:
        """Those at the indices `chosen`."""
        return Borders(self.first[chosen], self.second[chosen], self.sums.take(chosen, axis=1))

    def renamed(self, labels: np.ndarray) -> Borders:
        """One for each pair, once each region has taken its entry in `labels`."""
        return Borders(labels[self.first], labels[self.second], self.sums).pooled()

    def pooled(self) -> Borders:
        """One for each pair of different regions, with the lower label first."""
        low = np.minimum(self.first, self.second)
        high = np.maximum(self.first, self.second)
        apart = np.flatnonzero((low != high) & (low > 0))
        keys = low[apart].astype(np.int64) << 32 | high[apart]
        order = np.argsort(keys, kind="stable")
        starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
        order = apart[order]
        sums = np.add.reduceat(self.sums.take(order, axis=1), starts, axis=1)
        return Borders(low[order[starts]], high[order[starts]], sums)


def borders_of(labels: np.ndarray, chances: np.ndarray) -> Borders:
    """The borders in a (rows, columns) array. Each pair of pixels counts with the higher of its `chances`."""
    width = labels.shape[1]
    differs = np.zeros((2, *labels.shape), bool)
    np.not_equal(labels[:, :-1], labels[:, 1:], out=differs[0, :, :-1])
    np.not_equal(labels[:-1], labels[1:], out=differs[1, :-1])
    parts = []
    for step, marks in zip((1, width), differs):
        here = np.flatnonzero(marks)
        sums = np.ones((2, len(here)), np.float32)
        np.maximum(chances.take(here), chances.take(here + step), out=sums[1])
        parts.append(Borders(labels.take(here), labels.take(here + step), sums).pooled())
    return Borders.joined(parts).pooled()


def cheapest_borders(first: np.ndarray, second: np.ndarray, costs: np.ndarray, count: int) -> np.ndarray:
    """For each of `count` regions, the index of its cheapest border, or −1."""
    order = np.argsort(costs, kind="stable")[::-1]
    cheapest = np.full(count, -1, np.int32)
    # Where an index is repeated, the last value stays.
    cheapest[np.column_stack([first[order], second[order]]).ravel()] = np.repeat(order, 2)
    return cheapest
