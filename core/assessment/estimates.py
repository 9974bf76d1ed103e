"""Accuracy and area from a stratified sample.

These are the stratified ratio estimators, which allow strata other than the map's classes. Where the strata are
the map's classes, they equal those of Olofsson and others (2014), but no interval is narrower than one error makes it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..values.tally import ratio

Z_95 = 1.96
# The variance of one point is unknown, so it is given the largest that a proportion can have.
LARGEST_VARIANCE = 0.25


class Sample(NamedTuple):
    """Arrays of one length: `counts` units of a stratum have this mapped class and this true class."""

    strata: np.ndarray
    mapped: np.ndarray
    true: np.ndarray
    counts: np.ndarray

    def matrix(self, class_count: int, weights: np.ndarray | float = 1.0) -> np.ndarray:
        """(mapped, true)."""
        cells = np.bincount(self.mapped * class_count + self.true, self.counts * weights, class_count**2)
        return cells.reshape(class_count, class_count)


class Estimate(NamedTuple):
    """Shares from 0 to 1, with half the width of their 95 % intervals. NaN where undefined."""

    value: np.ndarray
    margin: np.ndarray
    standard_error: np.ndarray

    def interval(self, most: float = 1.0) -> np.ndarray:
        """(2, n): the ends of each interval, cut off at 0 and at the `most` that is possible."""
        return np.clip([self.value - self.margin, self.value + self.margin], 0, most)


class Estimates(NamedTuple):
    """`matrix` holds shares of the area, as (mapped, true). `shares` are the classes' true shares of it."""

    matrix: np.ndarray
    overall: Estimate
    users: Estimate
    producers: Estimate
    shares: Estimate

    @property
    def failure(self) -> np.ndarray:
        """Wakita's failure rate: what is wrongly added to a class, as a share of its true area."""
        return ratio(self.matrix.sum(axis=1) - self.matrix.diagonal(), self.matrix.sum(axis=0))

    @property
    def kappa(self) -> float:
        chance = float(self.matrix.sum(axis=1) @ self.matrix.sum(axis=0))
        return float((self.matrix.trace() - chance) / (1 - chance)) if chance < 1 - 1e-12 else np.nan


def estimate(sample: Sample, sizes: np.ndarray, class_count: int, outside: np.ndarray | float = 0.0) -> Estimates:
    """`sizes` are the strata's areas in any unit. A stratum with no sample is left out.

    `outside` counts each stratum's further units, which fell outside the area that is judged.

    Each figure is a ratio R = Σₕ Aₕ ȳₕ ÷ Σₕ Aₕ x̄ₕ over strata h of area Aₕ and nₕ units, with the variance Σₕ
    Aₕ² s²ₕ(y − R x) ÷ nₕ ÷ (Σₕ Aₕ x̄ₕ)². With the map's classes as strata, these are the estimators of Olofsson
    and others (2014). The matrix is (classes, classes), and the rest (classes,).
    """

    def by_stratum(classes: np.ndarray, counts: np.ndarray) -> np.ndarray:
        cells = np.bincount(sample.strata * class_count + classes, counts, len(sizes) * class_count)
        return cells.reshape(len(sizes), class_count)

    mapped = by_stratum(sample.mapped, sample.counts)
    true = by_stratum(sample.true, sample.counts)
    right = by_stratum(sample.true, sample.counts * (sample.mapped == sample.true))
    inside = true.sum(axis=1, keepdims=True)
    drawn = np.maximum(inside[:, 0] + outside, 1)
    weights = sizes / drawn

    def share(part: np.ndarray, whole: np.ndarray) -> Estimate:
        """Both count units by stratum, and every unit of `part` is also one of `whole`."""
        total = weights @ whole
        value = ratio(weights @ part, total)
        n = drawn[:, None]
        squares = part * (1 - value) ** 2 + (whole - part) * value**2
        variances = np.maximum(squares - (part - value * whole) ** 2 / n, 0) / np.maximum(n - 1, 1)
        variances = np.where(n < 2, LARGEST_VARIANCE * (whole > 0), variances)
        error = ratio(np.sqrt((sizes**2 / drawn) @ variances), total)
        # A sample that happens to hold no error would claim certainty. One error adds about its own weight.
        one_error = ratio(weights**2 @ whole, total**2)
        widest = np.maximum(value, 1 - value)
        return Estimate(value, np.minimum(Z_95 * np.maximum(error, one_error), widest), error)

    matrix = sample.matrix(class_count, weights[sample.strata])
    overall = share(right.sum(axis=1, keepdims=True), inside)
    return Estimates(
        ratio(matrix, matrix.sum()), overall, share(right, mapped), share(right, true), share(true, inside)
    )
