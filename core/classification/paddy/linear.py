"""Linear discriminants with a pooled covariance, and priors by training share."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

# This share of a feature's whole variance is added within classes, so that copies and constants do no harm.
_RIDGE = 1e-8


class Discriminant(NamedTuple):
    """Scores are `weights @ features + constants`, a row for each class. The highest wins."""

    weights: np.ndarray
    constants: np.ndarray


def fit_discriminant(features: np.ndarray, classes: np.ndarray, count: int) -> Discriminant:
    """`features` is (features, n), and `classes` run from 0 to `count` − 1. A class with no sample never wins.

    Fisher's discriminant: wₖ = W⁻¹ (mₖ − m) and cₖ = ln πₖ − wₖᵀ (mₖ + m) ÷ 2, with W the pooled covariance, m
    the grand mean and πₖ the class's share. The weights are (count, features).
    """
    sizes, means, within = _moments(features, classes, count)
    centre = sizes @ means / sizes.sum()
    spread = np.sqrt(np.diag(within) + sizes @ (means - centre) ** 2 / sizes.sum())
    spread[spread < 1e-6] = np.inf  # only rounding is left in such a feature
    scaled = within / np.outer(spread, spread) + _RIDGE * np.eye(len(within))
    weights = np.linalg.solve(scaled, ((means - centre) / spread).T).T / spread
    constants = np.log(np.maximum(sizes, 1) / sizes.sum()) - (weights * (means + centre)).sum(axis=1) / 2
    weights[sizes == 0] = 0
    constants[sizes == 0] = -1e30
    return Discriminant(weights, constants)


def structure(features: np.ndarray, groups: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Each feature's pooled within-group correlation with a discriminant's score, as SPSS reports it.

    rⱼ = (W w)ⱼ ÷ √(Wⱼⱼ · wᵀ W w), as in Table 1 of Hatanaka and others, for (features, n) values and (features,)
    weights w.
    """
    within = _moments(features, groups, int(groups.max()) + 1)[2]
    scale = np.sqrt(np.diag(within) * max(weights @ within @ weights, 0))
    return np.divide(within @ weights, scale, out=np.full(len(scale), np.nan), where=scale > 1e-12)


def _moments(features: np.ndarray, classes: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    sizes = np.bincount(classes, minlength=count)
    means = np.array([np.bincount(classes, row, count) for row in features]).T / np.maximum(sizes, 1)[:, None]
    centred = features - means.T[:, classes]
    return sizes, means, centred @ centred.T / max(len(classes) - int(np.count_nonzero(sizes)), 1)
