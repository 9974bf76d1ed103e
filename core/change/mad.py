"""Change in all bands, by iteratively reweighted multivariate alteration detection (MAD)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..base.linalg import multiply_pixels, product, squared_lengths
from ..base.packages import require

# The share of unchanged pixels that would pass the threshold if their scatter were normal.
FALSE_SHARE = 0.001

_MOST_ROUNDS, _SETTLED = 30, 1e-3
# Of each band's spread over the scene. Without it, the quieter a pair, the more trifling the differences that count.
_LEAST_NOISE = 0.1
_FEWEST_LEVELS = 10
_RARITY_ALLOWANCE = 0.5


@dataclass(frozen=True, eq=False)
class Alteration:
    """For each date, `vectors` (2, n, n) and `means` (2, n, 1) give the canonical variates of its n bands.

    `precisions` (n,) is 1 ÷ the variance of each pair's difference. Ground above `threshold` has changed.
    """

    vectors: np.ndarray
    means: np.ndarray
    precisions: np.ndarray
    threshold: float

    def magnitude(self, before: np.ndarray, after: np.ndarray) -> np.ndarray:
        """√z, from each date's (n, pixels) to (pixels,), in standard deviations of unchanged ground."""
        first = multiply_pixels(self.vectors[0], before - self.means[0])
        second = multiply_pixels(self.vectors[1], after - self.means[1])
        rarity = np.minimum(squared_lengths(first), squared_lengths(second))
        first -= second
        squares = multiply_pixels(self.precisions[None], np.square(first, out=first))[0]
        return np.sqrt(squares / (1 + _RARITY_ALLOWANCE / len(first) * rarity))


def fit_alteration(before: np.ndarray, after: np.ndarray, tick: Callable[[], None] = lambda: None) -> Alteration:
    """Each date is (n, pixels) of float32. `tick` is called often, and may raise to cancel.

    Canonical correlation analysis pairs variates Uᵢ and Vᵢ of the dates' bands, with correlations ρᵢ. Then
    z = Σ (Uᵢ − Vᵢ)² ÷ 2(1 − ρᵢ) measures change, and the next round weighs each pixel by P(χ²ₙ > z) (Nielsen's
    IR-MAD, 2007). No gain or offset of either date alters z. We depart from it in two ways:

    - The weights narrow the scatter, so each round scales z back to the median of χ²ₙ. That keeps half of the ground
      in the fit, which would otherwise shrink onto the quietest cover, and gives z a threshold.
    - The fit is extrapolated to ground that is rare on both dates, such as bright roofs. So z is divided by
      1 + c · min(‖U‖², ‖V‖²) ÷ n.
    """
    special = require("scipy.special")
    count = len(before)
    values = np.concatenate([before, after]).astype(np.float64)
    noise = np.diag(_least_variances(values))
    threshold = round(float(np.sqrt(special.chdtri(count, FALSE_SHARE))), 2)
    weights = np.ones(values.shape[1])
    for _ in range(_MOST_ROUNDS):
        tick()
        means = np.average(values, axis=1, weights=weights)[:, None]
        centred = values - means
        vectors, precisions = _canonical(product(centred * weights, centred.T) / weights.sum() + noise, count)
        found = Alteration(vectors, means.reshape(2, count, 1).astype(np.float32), precisions, threshold)
        squares = found.magnitude(before, after).astype(np.float64) ** 2
        widening = max(float(np.median(squares) / special.chdtri(count, 0.5)), 1.0)
        earlier = weights
        weights = special.chdtrc(count, squares / widening)
        if np.abs(weights - earlier).mean() < _SETTLED:
            break
    return replace(found, precisions=precisions / widening)


def _canonical(covariance: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Both dates' canonical vectors, and 1 ÷ 2(1 − ρ), from their joint (2n, 2n) covariance."""
    first = np.linalg.inv(np.linalg.cholesky(covariance[:count, :count]))
    second = np.linalg.inv(np.linalg.cholesky(covariance[count:, count:]))
    left, correlations, right = np.linalg.svd(first @ covariance[:count, count:] @ second.T)
    return np.array([left.T @ first, right @ second], np.float32), (0.5 / (1 - correlations)).astype(np.float32)


def _least_variances(values: np.ndarray) -> np.ndarray:
    """Each band's noise is at least that of rounding it to its levels, step² ÷ 12."""
    gaps = [np.diff(np.unique(row)) for row in values]
    steps = np.array([each.min() if len(each) >= _FEWEST_LEVELS else 0 for each in gaps])
    # The standard deviation by the quantiles, which a few clouds do not widen.
    spreads = np.ptp(np.percentile(values, [5, 95], axis=1), axis=0) / 3.29
    # A band that is all but constant has only its level to go by.
    spreads = np.maximum(spreads, 1e-3 * np.abs(np.median(values, axis=1)) + 1e-6)
    return np.maximum(steps**2 / 12, (_LEAST_NOISE * spreads) ** 2)
