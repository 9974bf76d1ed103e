"""Fills the features that cloud hides from those that it does not, under one Gaussian for the whole scene.

With precision matrix P and zero mean, the hidden part m of a pixel, given its seen part o, has the mean
−Pₘₘ⁻¹ Pₘₒ xₒ and the covariance Pₘₘ⁻¹.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.linalg import multiply_pixels, panel_width, product
from ..base.run import Run

# Of a standardised feature's variance, this much is taken for noise that no other feature foretells.
_NOISE = 0.01
_ROUNDS = 10
# Fewer pixels than this with one pattern of gaps are not worth a matrix product of their own.
_COMMON = 12
_BATCH_VALUES, _KEPT_VALUES = 500_000, 5_000_000


class GapFiller:
    """For one `precision` matrix. A pixel with over `most` gaps cannot be told."""

    def __init__(self, precision: np.ndarray, most: float = np.inf) -> None:
        self.precision = precision
        self.most = most
        self._known: dict[bytes, _Pattern] = {}

    def __reduce__(self) -> tuple[type, tuple[np.ndarray, float]]:
        return GapFiller, (self.precision, self.most)

    def fill(self, values: np.ndarray, spread: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
        """Centred (features, n) values with each NaN replaced by its conditional mean, and the (n,) sums of the
        conditional variances. A pixel that cannot be told gets zeros, and NaN for its sum.

        The conditional covariances are added to `spread`. Values with no gap come back as they are, not copied.
        """
        missing = np.isnan(values)
        variances = np.zeros(values.shape[1], np.float32)
        if not missing.any():
            return values, variances
        order, starts = _by_pattern(missing)
        patterns = np.ascontiguousarray(missing.take(order[starts], axis=1).T)
        counts = patterns.sum(axis=1)
        sizes = np.diff(starts, append=len(order))
        grouped = values.take(order, axis=1)
        is_common = (sizes * np.maximum(counts / _COMMON, 1) ** 2 >= _COMMON) | (counts > self.most)
        for place in np.flatnonzero(is_common & (counts > 0)).tolist():
            own = slice(starts[place], starts[place] + sizes[place])
            if counts[place] > self.most:
                grouped[:, own] = 0
                variances[own] = np.nan
                continue
            rows, regression, covariance, variances[own] = self._pattern(patterns[place], values.dtype)
            grouped[rows, own] = 0
            multiply = product if sizes[place] <= panel_width(regression) else multiply_pixels
            grouped[rows, own] = multiply(regression, grouped[:, own])
            if spread is not None:
                spread[np.ix_(rows, rows)] += sizes[place] * covariance
        for count in np.setdiff1d(counts[~is_common], 0) if not is_common.all() else ():
            alike = np.flatnonzero(np.repeat(~is_common & (counts == count), sizes))
            for pixels in np.array_split(alike, -(-len(alike) * max(count**2, len(values)) // _BATCH_VALUES)):
                variances[pixels] = self._fill_singly(grouped, pixels, count, spread)
        back = np.empty_like(order)
        back[order] = np.arange(len(order))
        return grouped.take(back, axis=1), variances.take(back)

    def _pattern(self, is_hidden: np.ndarray, dtype: np.dtype) -> _Pattern:
        key = is_hidden.tobytes() + dtype.char.encode()
        if (pattern := self._known.get(key)) is None:
            if len(self._known) * self.precision.size > _KEPT_VALUES:
                self._known = {}
            rows = np.flatnonzero(is_hidden)
            covariance = np.linalg.inv(self.precision[np.ix_(rows, rows)])
            regression = -product(covariance, self.precision[rows]).astype(dtype)
            pattern = self._known[key] = _Pattern(rows, regression, covariance, float(np.trace(covariance)))
        return pattern

    def _fill_singly(self, values: np.ndarray, pixels: np.ndarray, count: int, spread: np.ndarray | None) -> np.ndarray:
        """In place, for `pixels` that each have `count` gaps in a rare pattern. Returns their sums of variances."""
        seen = values.take(pixels, axis=1)
        rows = np.nonzero(np.isnan(seen).T)[1].reshape(-1, count)
        pairs = rows[:, :, None], rows[:, None, :]
        covariances = np.linalg.inv(self.precision[pairs])
        pulls = multiply_pixels(self.precision, np.nan_to_num(seen).astype(np.float64))
        values[rows, pixels[:, None]] = -np.einsum("pij,pj->pi", covariances, np.take_along_axis(pulls.T, rows, axis=1))
        if spread is not None:
            cells = (pairs[0] * len(values) + pairs[1]).ravel()
            spread += np.bincount(cells, covariances.ravel(), spread.size).reshape(spread.shape)
        return np.einsum("pii->p", covariances)


class _Pattern(NamedTuple):
    """The hidden `rows` have the mean `regression` x, where x has zeros in them, and this `covariance` and trace."""

    rows: np.ndarray
    regression: np.ndarray
    covariance: np.ndarray
    variance: float


def _by_pattern(missing: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The pixels in an order that puts each pattern of gaps together, and where in it each pattern starts."""
    # Cloud comes in patches, so runs along a row are sorted, and not single pixels.
    firsts = np.flatnonzero(np.append(True, (missing[:, 1:] != missing[:, :-1]).any(axis=0)))
    packed = np.packbits(missing.take(firsts, axis=1), axis=0)
    runs = np.lexsort(packed)
    lengths = np.diff(firsts, append=missing.shape[1])[runs]
    places = np.cumsum(lengths) - lengths
    order = np.repeat(firsts[runs] - places, lengths) + np.arange(missing.shape[1])
    return order, places[np.append(True, (packed[:, runs[1:]] != packed[:, runs[:-1]]).any(axis=0))]


def fit_gaussian_with_gaps(values: np.ndarray, run: Run) -> tuple[np.ndarray, np.ndarray]:
    """The mean and covariance of standardised (features, n) values with NaN, by expectation and maximisation
    (Dempster, Laird and Rubin 1977), starting from the pairs that were seen together."""
    seen = ~np.isnan(values)
    mean = np.nanmean(values, axis=1, dtype=np.float64)
    centred = np.nan_to_num(values - mean[:, None])
    together = product(seen.astype(np.float64), seen.T.astype(np.float64))
    strengths, axes = np.linalg.eigh(product(centred, centred.T) / np.maximum(together, 1))
    # Pairs seen on different pixels can contradict each other, by about the most negative eigenvalue.
    covariance = product(axes * np.maximum(strengths, -strengths[0]), axes.T)
    noise = _NOISE * np.eye(len(values))
    for _ in range(0 if seen.all() else _ROUNDS if len(values) <= 200 else 1):
        run.check_cancelled()
        spread = np.zeros_like(covariance)
        centred, _ = GapFiller(np.linalg.inv(covariance + noise)).fill(values - mean[:, None], spread)
        mean += (shift := centred.mean(axis=1))
        covariance = (product(centred, centred.T) + spread) / values.shape[1] - np.outer(shift, shift)
    return mean, (covariance + covariance.T) / 2 + noise
