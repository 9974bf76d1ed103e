"""The model of one crop: a landscape in which all else, named or not, is `other`."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...base.messages import Message
from ...values.legend import MapClass
from ..space import NO_LIMIT, ImageModel
from .model import LandscapeModel, Reach
from .regression import Scores


class OneCropModel(ImageModel):
    """The legend of `landscape` holds the crop and `other`, and `crop` is the crop's place in it."""

    FORMAT = "hatake-one-crop"
    VERSION = 2

    def __init__(self, landscape: LandscapeModel, crop: int) -> None:
        super().__init__(landscape.space, landscape.legend)
        self.landscape = landscape
        self.crop = crop
        self.effort = landscape.effort
        self.roughness_limits = landscape.roughness_limits
        self.can_teach = landscape.can_teach
        self.rest = 1 - crop

    @property
    def entry(self) -> MapClass:
        return self.legend.classes[self.crop]

    def describe(self) -> Message:
        return Message(
            "Method: kernel logistic regression of the crop's fields against the rest of the image, with active "
            "learning."
        )

    def probabilities(self, values: np.ndarray) -> np.ndarray:
        probabilities = self.landscape.probabilities(values)
        probabilities[self.rest] = np.maximum(1 - probabilities[self.crop], np.float32(1e-20))
        return probabilities

    def to_dict(self) -> dict[str, Any]:
        return {**self.landscape.to_dict(), "crop": self.entry.code}

    @classmethod
    def from_dict(cls, document: Any, version: int) -> OneCropModel:
        space, legend = cls.read_common(document)
        if not len(legend.classes) == len(set(legend.names.values())) == 2:
            raise ValueError("it needs two classes")
        crop = list(legend.names).index(document["crop"])
        if version > 1:
            return cls(LandscapeModel.from_dict(document, 1), crop)
        # Version 1 holds the crop's log-odds alone.
        stored = {"biases": [document["bias"]], "linear": [document["linear"]], "weights": [document["weights"]]}
        odds = Scores.from_dict({**document, **stored}, space.size, 1)
        own = np.eye(3, dtype=np.float32)[:, crop : crop + 1]
        biases = own @ odds.biases - np.array([0, 0, 60], np.float32)
        scores = Scores(biases, own @ odds.linear, odds.axes, odds.kernel, own @ odds.weights)
        limits = np.full(2, NO_LIMIT, np.float32)
        return cls(LandscapeModel(space, legend, None, np.arange(3), scores, Reach(), limits), crop)
