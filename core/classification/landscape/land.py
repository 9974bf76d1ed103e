"""A sample of a whole scene, and the map of its kinds of land where nothing else is known."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...base.messages import HatakeError
from ...spatial.smoothing import Texture
from ...values.legend import Legend
from ..feature_maps import KernelMap
from ..kinds import Kinds
from ..space import NO_LIMIT, FeatureSpace, Filled, ImageModel
from .model import LandscapeModel, Reach
from .regression import Scores

_KINDS = 20


class Land(NamedTuple):
    """An even sample of a scene, in random order. `places` are its pixels' among those that it was made from.

    `values` (features, n) are filled, and `doubt` says how much. `members` are the pixels' `kinds`. `roughness` is None
    where neighbouring pixels are unrelated, and then no pixel `is_edge` of a field.
    """

    places: np.ndarray
    values: np.ndarray
    doubt: np.ndarray
    kinds: Kinds
    members: np.ndarray
    roughness: np.ndarray | None
    is_edge: np.ndarray

    @classmethod
    def of(cls, space: FeatureSpace, features: np.ndarray, texture: Texture | None = None) -> Land:
        """From (features, n) features with NaN in the gaps."""
        values, doubt = space.fill(features)
        places = np.random.default_rng(0).permutation(np.flatnonzero(~np.isnan(doubt)))
        if not len(places):
            raise HatakeError(
                "The image has no clear ground to map. Check its nodata values and any mask, or use dates with less "
                "cloud."
            )
        values = values.take(places, axis=1)
        kinds = Kinds.find(values, _KINDS)
        land = cls(places, values, doubt[places], kinds, kinds.of(values), None, np.zeros(len(places), bool))
        if texture is None:
            return land
        return land._replace(roughness=texture.roughness[places], is_edge=texture.is_edge[places])

    def probabilities(self, model: ImageModel) -> np.ndarray:
        """(classes, n), as they would be with no cloud and no smoothing."""
        probabilities = model.doubted_probabilities(Filled(self.values, np.zeros_like(self.doubt)))
        if self.roughness is not None:
            model.discount_rough(probabilities, self.roughness)
        return probabilities


def numbered_groups(space: FeatureSpace, legend: Legend, land: Land) -> LandscapeModel:
    """Maps each of the land's kinds as a class of `legend`: a mixture of round Gaussians about their centres."""
    kinds = land.kinds
    variance = max(float(kinds.distances(land.values).min(axis=0).mean()) / len(kinds.axes), 1e-4)
    linear = np.vstack([kinds.centres.T @ kinds.axes / variance, np.zeros(space.size)]).astype(np.float32)
    biases = np.append(-np.square(kinds.centres).sum(axis=0) / (2 * variance), -1e11).astype(np.float32)
    idle = KernelMap(np.zeros((1, 1), np.float32), 1.0)
    scores = Scores(biases, linear, kinds.axes[:1], idle, np.zeros((len(linear), 1), np.float32))
    limits = np.full(kinds.size, NO_LIMIT, np.float32)
    return LandscapeModel(space, legend, None, np.arange(len(linear)), scores, Reach(), limits)
