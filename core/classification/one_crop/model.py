"""The model of one crop: a logistic rule, linear in the features and in a Gaussian kernel's view of them."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ...base.documents import integer, number_array
from ...base.linalg import multiply_pixels
from ...base.messages import Message
from ...values.legend import Legend, MapClass
from ..feature_maps import KernelMap, read_feature_map
from ..space import FeatureSpace, ImageModel


class LogOdds(NamedTuple):
    """f(x) = `bias` + `linear` · x + `weights` · `kernel`(`axes` x), where `axes` is (k, features)."""

    bias: float
    linear: np.ndarray
    axes: np.ndarray
    kernel: KernelMap
    weights: np.ndarray

    def of(self, values: np.ndarray) -> np.ndarray:
        """(n,) from filled (features, n) values."""
        projected = multiply_pixels(np.vstack([self.linear, self.axes]), values)
        bent = multiply_pixels(self.weights[None], self.kernel.apply(projected[1:]))
        return bent[0] + projected[0] + np.float32(self.bias)


def logistic(odds: np.ndarray) -> np.ndarray:
    return 1 / (1 + np.exp(-np.clip(odds, -40, 40)))


class OneCropModel(ImageModel):
    """`legend` holds the crop and `other`, and `crop` is the crop's place in it."""

    FORMAT = "hatake-one-crop"
    VERSION = 1

    def __init__(self, space: FeatureSpace, legend: Legend, crop: int, odds: LogOdds) -> None:
        super().__init__(space, legend)
        self.crop = crop
        self.odds = odds

    @property
    def entry(self) -> MapClass:
        return self.legend.classes[self.crop]

    def describe(self) -> Message:
        return Message(
            "Method: kernel logistic regression of the crop's fields against the rest of the image, with active "
            "learning."
        )

    def probabilities(self, values: np.ndarray) -> np.ndarray:
        odds = self.odds.of(values)
        return logistic(np.stack([-odds, odds] if self.crop else [odds, -odds]))

    def to_dict(self) -> dict[str, Any]:
        return {
            **super().to_dict(),
            "crop": self.entry.code,
            "bias": self.odds.bias,
            "linear": self.odds.linear.tolist(),
            "axes": self.odds.axes.tolist(),
            "kernel": self.odds.kernel.to_dict(),
            "weights": self.odds.weights.tolist(),
        }

    @classmethod
    def from_dict(cls, document: Any, version: int) -> OneCropModel:
        space, legend = cls.read_common(document)
        axes = number_array(document["axes"], integer(len(document["axes"]), 1), space.size).astype(np.float32)
        kernel = read_feature_map(document["kernel"], len(axes))
        if not isinstance(kernel, KernelMap) or not len(legend.classes) == len(set(legend.names.values())) == 2:
            raise ValueError("it needs a kernel, and two classes")
        linear = number_array(document["linear"], space.size).astype(np.float32)
        weights = number_array(document["weights"], kernel.size).astype(np.float32)
        odds = LogOdds(float(number_array(document["bias"])), linear, axes, kernel, weights)
        return cls(space, legend, list(legend.names).index(document["crop"]), odds)
