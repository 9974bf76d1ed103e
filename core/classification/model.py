"""The contract that every classifier keeps: a method fits samples, and the model that it gives maps pixels.

Pixels are columns throughout, and NaN marks what cannot be told.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar, Protocol

import numpy as np

from ..base.run import Run
from ..values.legend import Legend
from .samples import Samples


class Model(ABC):
    """A picklable value. Its answer for a pixel depends on no other pixel, and so not on the blocks.

    `FORMAT` names its saved files, and `VERSION` is the newest of their versions, all of which `from_dict` reads.
    """

    FORMAT: ClassVar[str]
    VERSION: ClassVar[int]
    # The classes that it can give, without Unclassified.
    legend: Legend

    @abstractmethod
    def features(self, values: np.ndarray) -> np.ndarray:
        """(features, n) from the (planes, n) values that are read for it."""

    @abstractmethod
    def predict(self, features: np.ndarray) -> np.ndarray:
        """(n,) codes of `legend`, in its type; or its Unclassified, or its nodata where the features are missing."""

    @abstractmethod
    def predict_proba(self, features: np.ndarray) -> np.ndarray:
        """(classes of `legend`, n) float32 probabilities, or NaN where they cannot be told. Any part of 1 that they
        leave is that of untrained land."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """All that was learnt, as plain values for JSON."""

    @classmethod
    @abstractmethod
    def from_dict(cls, document: Any, version: int) -> Model:
        """Signals damage with any lookup, type or value error."""


class Method(Protocol):
    """A way of learning, with its settings. `samples.classes` index `legend`."""

    @property
    def legend(self) -> Legend: ...

    def fit(self, samples: Samples, run: Run) -> Model: ...


def softmax(scores: np.ndarray, total: float = 1.0) -> np.ndarray:
    """pᵢ = `total` · exp(sᵢ) ÷ Σⱼ exp(sⱼ), for (classes, n) log-scores s."""
    weights = scores - scores.max(axis=0)
    # The floor keeps clear of subnormal numbers. As a row it is several times faster than as one number.
    np.maximum(weights, np.full(weights.shape[1:], -60, weights.dtype), out=weights)
    np.exp(weights, out=weights)
    weights *= total / weights.sum(axis=0)
    return weights


def by_name(probabilities: np.ndarray, names: Sequence[str]) -> np.ndarray:
    """(distinct names, n) from (classes, n): classes that share a name are one, in the place of the first."""
    if len(set(names)) == len(names):
        return probabilities
    return np.array([probabilities[[each == name for each in names]].sum(axis=0) for name in dict.fromkeys(names)])


def is_untrained(probabilities: np.ndarray) -> np.ndarray:
    """Where (classes, n) probabilities leave more than they take."""
    return probabilities.sum(axis=0) < 0.5


def likeliest(probabilities: np.ndarray, legend: Legend, is_nodata: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(n,) codes and confidences from (classes, n) probabilities: the likeliest name, and its likeliest code.

    NaN gives Unclassified, or nodata where `is_nodata`. So does land that is more likely untrained than not.
    """
    names = list(legend.names.values())
    named = by_name(probabilities, names)
    confidence = top = named.max(axis=0)
    if len(named) < len(names):
        groups = [list(dict.fromkeys(names)).index(name) for name in names]
        probabilities = probabilities * (named[groups] == confidence)
        top = probabilities.max(axis=0)
    # Several times faster than argmax down the columns.
    places = np.zeros(len(top), np.uint8)
    for place, row in enumerate(probabilities, 1):
        np.maximum(places, (row == top).view(np.uint8) * np.uint8(place), out=places)
    places *= ~is_untrained(named)
    codes = np.array([legend.unclassified, *legend.names], legend.dtype).take(places)
    codes[is_nodata & (places == 0)] = legend.nodata
    return codes, confidence
