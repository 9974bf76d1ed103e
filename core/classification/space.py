"""Standardised features with their gaps filled, and the base of the models that work on them."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..base.documents import integer, number_array
from ..base.limits import MAX_CLASSES
from ..base.linalg import WIDEST_PANEL, chunks, product
from ..base.messages import HatakeError, Message
from ..base.run import Run
from ..values.bands import Band
from ..values.legend import Legend
from .features import FeatureRecipe
from .gaps import GapFiller, fit_gaussian_with_gaps
from .gaussian.fitting import refine
from .model import Model, likeliest
from .records import dump_band, dump_entry, dump_recipe, read_band, read_entry, read_recipe
from .samples import Samples

# In standard deviations. A value further out says no more, and would overflow what is made of it.
_FURTHEST = 12
# A feature that fewer of the training pixels have cannot be learnt.
_LEAST_SHARE_SEEN = 0.1
_MOST_FITTED_PIXELS = 3000
# A limit of roughness that no pixel reaches.
NO_LIMIT = 1000.0


class Filled(NamedTuple):
    """`values` is (features, n), with no NaN. `doubt` (n,) is the share of a pixel's variance that its gaps leave
    unknown: 0 for a clear pixel, and NaN for one seen too seldom."""

    values: np.ndarray
    doubt: np.ndarray


@dataclass(frozen=True, eq=False)
class FeatureSpace:
    """A feature is (value − `mean`) ÷ `deviation`, and `covariance` is the scene's, in those units.

    `bands` are the records of the image that was sampled. A pixel needs `least_seen` features to be mapped.
    """

    bands: tuple[Band, ...]
    recipe: FeatureRecipe
    mean: np.ndarray
    deviation: np.ndarray
    covariance: np.ndarray
    least_seen: int

    @classmethod
    def fit(
        cls,
        bands: tuple[Band, ...],
        recipe: FeatureRecipe,
        values: np.ndarray,
        background: np.ndarray,
        run: Run,
        is_narrow: bool = False,
    ) -> FeatureSpace:
        """From the (planes, n) values of training pixels, and of pixels from all over the image. It uses no labels.

        Where the training `is_narrow`, and shows little of the scene, the scene sets the units too.
        """
        features = recipe.compute(values)
        shown = np.hstack([features, recipe.compute(background)]) if is_narrow else features
        varies = np.fmax.reduce(shown, axis=1) > np.fmin.reduce(shown, axis=1)
        is_kept = varies & (np.isnan(features).mean(axis=1) <= 1 - _LEAST_SHARE_SEEN)
        if not is_kept.any():
            raise HatakeError(
                "Every training pixel has the same values. Check the image and its bands, and draw more fields."
            )
        recipe = replace(recipe, kept=tuple(np.array(recipe.kept)[is_kept].tolist()))
        features = features[is_kept, :: -(-features.shape[1] // (10 * _MOST_FITTED_PIXELS))]
        scaled = np.hstack([features, recipe.compute(background)]) if is_narrow else features
        mean = np.nanmean(scaled, axis=1, dtype=np.float64)
        deviation = np.maximum(np.nanstd(scaled, axis=1, dtype=np.float64), 1e-6 * np.abs(mean) + 1e-30)
        least_seen = max(1, math.ceil(np.median((~np.isnan(features)).sum(axis=0)) / 3))
        first = cls(bands, recipe, mean, deviation, np.eye(len(mean)), least_seen)
        pixels = np.hstack(
            [first.compute(each[:, :: each.shape[1] // _MOST_FITTED_PIXELS + 1]) for each in (values, background)]
        )
        # Undeclared fill is no evidence of how the dates go together.
        is_usable = first.is_seen_enough(pixels) & ~(np.abs(pixels) >= _FURTHEST).any(axis=0)
        centre, covariance = fit_gaussian_with_gaps(pixels[:, is_usable], run)
        return replace(first, mean=mean + centre * deviation, covariance=covariance)

    @property
    def size(self) -> int:
        return len(self.mean)

    @property
    def dropped(self) -> list[str]:
        return [name for index, name in enumerate(self.recipe.names) if index not in self.recipe.kept]

    @cached_property
    def _filler(self) -> GapFiller:
        return GapFiller(np.linalg.inv(self.covariance), self.size - self.least_seen)

    def principal_axes(self, count: int) -> np.ndarray:
        """(at most `count`, features): the directions in which the scene varies most."""
        return np.ascontiguousarray(np.linalg.eigh(self.covariance)[1][:, ::-1][:, :count].T, np.float32)

    def compute(self, values: np.ndarray) -> np.ndarray:
        """(features, n) float32, with NaN in the gaps, from the (planes, n) values read."""
        features = np.subtract(self.recipe.compute(values), self.mean[:, None].astype(np.float32), dtype=np.float32)
        features /= self.deviation[:, None].astype(np.float32)
        return np.clip(features, -_FURTHEST, _FURTHEST, out=features)

    def is_far(self, values: np.ndarray) -> np.ndarray:
        """Which filled (features, n) values lie far outside the scene that was sampled: their squared Mahalanobis
        distance is over three times its mean there."""
        return np.einsum("ij,ij->j", values, product(self._filler.precision.astype(np.float32), values)) > 3 * self.size

    def is_seen_enough(self, features: np.ndarray) -> np.ndarray:
        return np.isnan(features).sum(axis=0, dtype=np.int16) <= self.size - self.least_seen

    def fill(self, features: np.ndarray) -> Filled:
        values, variances = self._filler.fill(features)
        return Filled(values, variances / np.float32(np.trace(self.covariance)))

    def to_dict(self) -> dict[str, Any]:
        return {
            "bands": [dump_band(band) for band in self.bands],
            "features": dump_recipe(self.recipe),
            "mean": self.mean.tolist(),
            "std": self.deviation.tolist(),
            "covariance": self.covariance.tolist(),
            "least_seen": self.least_seen,
        }

    @classmethod
    def from_dict(cls, document: Any) -> FeatureSpace:
        bands = tuple(map(read_band, document["bands"]))
        recipe = read_recipe(document["features"], len(bands))
        size = len(recipe.kept)
        mean, deviation = (number_array(document[key], size) for key in ("mean", "std"))
        covariance = number_array(document["covariance"], size, size)
        np.linalg.cholesky(covariance)
        if (deviation <= 0).any():
            raise ValueError("a standard deviation is not positive")
        return cls(bands, recipe, mean, deviation, covariance, integer(document["least_seen"], 1, size))


class ImageModel(Model):
    """A model that maps through cloud. A subclass gives the `probabilities` of pixels that have no gaps.

    What a pixel's probabilities leave of 1 is that of untrained land.
    """

    # About how many rows the working arrays of `probabilities` have, and so how many pixels it gets at once.
    depth = 256
    # Counted as bytes for each pixel, so that a slow model gets small blocks, and a cancellation is soon heeded.
    effort = 0.0
    # Whether a `Student` may map a large image in its place.
    can_teach = False
    # For each class, how rough its ground can be. Rougher ground is untrained land, or the class in the place `rest`.
    roughness_limits: np.ndarray | None = None
    rest: int | None = None

    def __init__(self, space: FeatureSpace, legend: Legend) -> None:
        self.space = space
        self.legend = legend

    @abstractmethod
    def describe(self) -> Message:
        """What it is, for the log and the report."""

    @abstractmethod
    def probabilities(self, values: np.ndarray) -> np.ndarray:
        """(classes, n) from filled (features, n) float32 values."""

    def forced(self) -> ImageModel:
        """The same model, but that it gives untrained land the likeliest class."""
        return self

    @property
    def has_roughness_limits(self) -> bool:
        return self.roughness_limits is not None and bool((self.roughness_limits < NO_LIMIT).any())

    def discount_rough(self, probabilities: np.ndarray, roughness: np.ndarray) -> None:
        """Lower (classes, ...) probabilities in place, to a half where the `roughness` reaches a class's limit."""
        if self.roughness_limits is None:
            return
        for place in np.flatnonzero(self.roughness_limits < roughness.max(initial=0) + 1):
            lost = probabilities[place] * np.clip((roughness - (self.roughness_limits[place] - 1)) / 2, 0, 1)
            probabilities[place] -= lost
            if self.rest is not None:
                probabilities[self.rest] += lost

    def features(self, values: np.ndarray) -> np.ndarray:
        return self.space.compute(values)

    def predict(self, features: np.ndarray) -> np.ndarray:
        return likeliest(self.predict_proba(features), self.legend, np.isnan(features).all(axis=0))[0]

    def predict_proba(self, features: np.ndarray) -> np.ndarray:
        return self.doubted_probabilities(self.space.fill(features))

    def doubted_probabilities(self, filled: Filled) -> np.ndarray:
        """For pixels that may have had gaps. See `add_doubt`."""
        values, doubt = filled
        count = len(self.legend.classes)
        is_told = ~np.isnan(doubt)
        if not is_told.all():
            result = np.full((count, len(doubt)), np.nan, np.float32)
            result[:, is_told] = self.doubted_probabilities(Filled(values.compress(is_told, axis=1), doubt[is_told]))
            return result
        result = np.empty((count, len(doubt)), np.float32)
        for part in chunks(self.depth, len(doubt), panel=WIDEST_PANEL):
            result[:, part] = self.probabilities(values[:, part])
        return self.add_doubt(result, doubt)

    def add_doubt(self, probabilities: np.ndarray, doubt: np.ndarray) -> np.ndarray:
        """(1 − doubt) · p + doubt ÷ classes, in place: gaps lower the confidence, and leave the classes' order."""
        if doubt.any():
            names = list(self.legend.names.values())
            even = np.array([[1 / names.count(name) / len(set(names))] for name in names], np.float32)
            probabilities += doubt * (even - probabilities)
        return probabilities

    def to_dict(self) -> dict[str, Any]:
        return {"classes": [dump_entry(entry) for entry in self.legend.classes], **self.space.to_dict()}

    @staticmethod
    def read_common(document: Any, least_classes: int = 2) -> tuple[FeatureSpace, Legend]:
        legend = Legend(tuple(map(read_entry, document["classes"])))
        if integer(len(legend.names), least_classes, MAX_CLASSES) < len(legend.classes):
            raise ValueError("two classes have one code")
        return FeatureSpace.from_dict(document), legend


@dataclass(frozen=True, eq=False)
class ImageMethod(ABC):
    """A subclass will `learn` from samples that have no gaps, though a class may have no sample."""

    space: FeatureSpace
    legend: Legend
    refined: bool = False

    @abstractmethod
    def learn(self, samples: Samples, run: Run) -> ImageModel: ...

    def priors(self, samples: Samples) -> np.ndarray:
        """Those under which a model of these samples gives its probabilities."""
        return samples.counts / len(samples.classes)

    def fit(self, samples: Samples, run: Run) -> ImageModel:
        filled = self.space.fill(samples.values)
        samples = replace(samples, values=filled.values).where(~np.isnan(filled.doubt))
        if self.refined:
            present, classes = np.unique(samples.classes, return_inverse=True)
            names = tuple(samples.names[index] for index in present)
            samples = samples.where(refine(replace(samples, classes=classes, names=names)).kept)
        return self.learn(samples, run)
