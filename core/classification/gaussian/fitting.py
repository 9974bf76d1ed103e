"""Fits a Gaussian to each class: redundant features, regularisation, refinement and separability."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...base.linalg import multiply_lower, product, squared_lengths
from ..samples import Samples

# A feature with less than this share of its variance left, given the others, is a copy of them.
RESIDUAL_FLOOR = 1e-10


class Moments(NamedTuple):
    """`scatter` is the sum of outer products about the mean, never a raw sum of squares."""

    pixels: int
    mean: np.ndarray
    scatter: np.ndarray

    @classmethod
    def of(cls, values: np.ndarray) -> Moments:
        """`values` is (features, n), with n ≥ 1."""
        mean = values.mean(axis=1, dtype=np.float64)
        centred = values - mean[:, None]
        return cls(values.shape[1], mean, product(centred, centred.T))

    @classmethod
    def merged(cls, parts: Sequence[Moments]) -> Moments:
        """S = Σ Sₖ + Σ nₖ (mₖ − m)(mₖ − m)ᵀ, for parts with nₖ pixels, mean mₖ and (features, features) scatter Sₖ."""
        counts = np.array([part.pixels for part in parts])
        means = np.array([part.mean for part in parts])
        mean = counts @ means / counts.sum()
        between = (means - mean).T * counts @ (means - mean)
        return cls(int(counts.sum()), mean, np.sum([part.scatter for part in parts], axis=0) + between)

    @property
    def covariance(self) -> np.ndarray:
        return self.scatter / max(self.pixels - 1, 1)

    @property
    def constant_features(self) -> np.ndarray:
        return np.diag(self.covariance) <= (1e-9 * self.mean) ** 2


@dataclass(frozen=True, eq=False)
class Gaussian:
    """`whitener`, which is lower triangular, takes a centred pixel to a vector whose squared length is its d²."""

    mean: np.ndarray
    covariance: np.ndarray
    whitener: np.ndarray
    log_determinant: float
    regularised: bool = False

    @classmethod
    def of(cls, mean: np.ndarray, covariance: np.ndarray, regularised: bool = False) -> Gaussian:
        """Raises `LinAlgError` for a covariance that is singular or nearly so."""
        variances = np.diag(covariance)
        if not (variances > 0).all():
            raise np.linalg.LinAlgError("a variance is not positive")
        deviations = np.sqrt(variances)
        factor = np.linalg.cholesky(covariance / np.outer(deviations, deviations))
        if np.diag(factor).min() ** 2 < RESIDUAL_FLOOR:
            raise np.linalg.LinAlgError("the covariance is singular")
        log_determinant = 2 * float(np.log(np.diag(factor) * deviations).sum())
        return cls(mean, covariance, np.linalg.inv(factor) / deviations, log_determinant, regularised)

    def marginal(self, features: np.ndarray) -> Gaussian:
        """That of some features, by their places, whatever the others are."""
        return Gaussian.of(self.mean[features], self.covariance[np.ix_(features, features)], self.regularised)

    def distances(self, values: np.ndarray) -> np.ndarray:
        """(n,) d² = (x − m)ᵀ V⁻¹ (x − m) of (features, n) values x, in float64."""
        whitened = multiply_lower(self.whitener, values - self.mean[:, None], product)
        return squared_lengths(whitened)


def pixels_needed(features: int) -> int:
    """The fewest pixels from which a class's own covariance is used."""
    return max(features + 2, -(-3 * features // 2))


def fit_gaussian(own: Moments, everyone: Sequence[Moments]) -> Gaussian:
    """The class's own mean and covariance; or, where that is singular or rests on too few pixels, the
    covariance blended with that pooled over `everyone`, which counts as one more pixel for each feature.

    With p features, n pixels and scatter S: V = S ÷ (n − 1), or blended, V = (S + p · V_pooled) ÷ (n − 1 + p).
    """
    features = len(own.mean)
    if own.pixels >= pixels_needed(features) and not own.constant_features.any():
        try:
            return Gaussian.of(own.mean, own.covariance)
        except np.linalg.LinAlgError:
            pass
    blended = (own.scatter + features * _pooled_covariance(everyone)) / (own.pixels - 1 + features)
    return Gaussian.of(own.mean, blended + np.diag(np.diag(blended)) * 10 * RESIDUAL_FLOOR, regularised=True)


def class_moments(samples: Samples) -> list[Moments]:
    """Those of each class, in order."""
    return [Moments.of(samples.of_class(index)) for index in range(len(samples.names))]


def fit_classes(samples: Samples) -> list[Gaussian]:
    """A Gaussian for each class, in order: see `fit_gaussian`."""
    moments = class_moments(samples)
    return [fit_gaussian(own, moments) for own in moments]


def _pooled_covariance(classes: Sequence[Moments]) -> np.ndarray:
    features = len(classes[0].mean)
    total = Moments.merged(classes)
    freedom = total.pixels - len(classes)
    scatter = np.sum([part.scatter for part in classes], axis=0)
    within = np.diag(scatter) / max(freedom, 1)
    overall = np.diag(total.covariance)
    variances = np.where(within > 1e-12 * overall, within, 1e-2 * overall)
    variances = np.maximum(variances, np.maximum((1e-6 * total.mean) ** 2, 1e-20))
    weight = 1 if freedom >= pixels_needed(features) else features
    return (scatter + weight * np.diag(variances)) / (freedom + weight)


def informative_features(values: np.ndarray) -> list[int]:
    """The rows of (features, n) training values that are worth keeping, in order."""
    moments = Moments.of(values)
    varying = np.flatnonzero(~moments.constant_features)
    deviations = np.sqrt(np.diag(moments.scatter))[varying]
    residual = moments.scatter[np.ix_(varying, varying)] / np.outer(deviations, deviations)
    # With few pixels every feature is a sum of others by accident, so only plain copies can be told.
    finds_sums = moments.pixels > 2 * len(varying)
    kept: list[int] = []
    for index in range(len(varying)):
        if finds_sums:
            if residual[index, index] < RESIDUAL_FLOOR:
                continue
            rest = slice(index + 1, None)
            residual[rest, rest] -= np.outer(residual[rest, index], residual[index, rest]) / residual[index, index]
        elif any(np.array_equal(values[varying[index]], values[varying[other]]) for other in kept):
            continue
        kept.append(index)
    return varying[kept].tolist()


class Refinement(NamedTuple):
    """`kept` marks pixels. `spared` lists the classes left whole because too little would have remained."""

    kept: np.ndarray
    spared: list[int]


def refine(samples: Samples) -> Refinement:
    """Drop the pixels that maximum likelihood gives to a class of another name (Tanaka and Kohiruimaki, section 3)."""
    best = np.full(len(samples.classes), np.inf)
    likeliest = np.zeros(len(samples.classes), np.intp)
    for index, gaussian in enumerate(fit_classes(samples)):
        scores = gaussian.distances(samples.values) + gaussian.log_determinant
        likeliest[scores < best] = index
        best = np.minimum(best, scores)
    kept = samples.name_groups[likeliest] == samples.name_groups[samples.classes]
    remaining = np.bincount(samples.classes[kept], minlength=len(samples.names))
    spared = np.flatnonzero(remaining < np.minimum(samples.counts, pixels_needed(len(samples.values))))
    return Refinement(kept | np.isin(samples.classes, spared), spared.tolist())


# The customary reading of the distance: below the first, much confusion; above the second, little.
POOR, GOOD = 1.7, 1.9


def jeffries_matusita(first: Gaussian, second: Gaussian) -> float:
    """2(1 − e^−B), with B the Bhattacharyya distance: 0 for identical classes, 2 for wholly separate ones.

    B = d² ÷ 8 + ½ ln(|V| ÷ √(|V₁|·|V₂|)), where V = (V₁ + V₂) ÷ 2 and d² is between the means under V.
    """
    between = Gaussian.of(second.mean, (first.covariance + second.covariance) / 2)
    spread = between.log_determinant - (first.log_determinant + second.log_determinant) / 2
    bhattacharyya = float(between.distances(np.asarray(first.mean)[:, None])[0]) / 8 + spread / 2
    return -2 * math.expm1(-max(bhattacharyya, 0.0))
