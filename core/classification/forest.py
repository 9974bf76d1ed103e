"""A random forest (Breiman 2001). scikit-learn grows it, and numpy alone applies it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..base.documents import integer, number_array
from ..base.messages import Message
from ..base.packages import require
from ..base.run import Run
from ..values.legend import Legend
from .samples import Samples
from .space import FeatureSpace, ImageMethod, ImageModel

_TREES, _TREES_AT_ONCE = 100, 10
_LEVELS_AT_ONCE = 4


@dataclass(frozen=True, eq=False)
class Tree:
    """Arrays by node, with the root first. A pixel goes `right` where its value of `feature` is above `limit`, and
    else `left`. A leaf has 0 for both, and its `feature` is the class that it votes for."""

    feature: np.ndarray
    limit: np.ndarray
    left: np.ndarray
    right: np.ndarray

    @classmethod
    def of(cls, grown: Any, classes: np.ndarray) -> Tree:
        """From a scikit-learn tree, whose columns stand for `classes`."""
        is_leaf = grown.children_left < 0
        limit = grown.threshold.astype(np.float32)
        # Rounding a limit up would send a value that equals it the other way.
        limit = np.where(limit > grown.threshold, np.nextafter(limit, np.float32(-np.inf)), limit)
        feature = np.where(is_leaf, classes[grown.value[:, 0].argmax(axis=1)], grown.feature)
        return cls(feature, limit, np.maximum(grown.children_left, 0), np.maximum(grown.children_right, 0))

    @cached_property
    def _steps(self) -> tuple[np.ndarray, np.ndarray]:
        """The feature to look at, and the two next nodes side by side. A leaf leads to itself."""
        is_leaf = self.left == 0
        following = np.where(is_leaf, np.arange(len(is_leaf)), [self.left, self.right])
        return np.where(is_leaf, 0, self.feature), following.T.ravel()

    def votes(self, pixels: np.ndarray) -> np.ndarray:
        """(n,) classes of C-ordered (n, features) pixels."""
        features, following = self._steps
        flat = pixels.ravel()
        leaves = np.zeros(len(pixels), np.intp)
        moving = np.arange(len(pixels))
        while len(moving):
            nodes = leaves[moving]
            starts = moving * pixels.shape[1]
            for _ in range(_LEVELS_AT_ONCE):
                nodes = following.take(2 * nodes + (flat.take(starts + features.take(nodes)) > self.limit.take(nodes)))
            leaves[moving] = nodes
            moving = moving.compress(self.left.take(nodes) > 0)
        return self.feature.take(leaves)

    @classmethod
    def from_dict(cls, document: Any, features: int, classes: int) -> Tree:
        size = integer(len(document["limit"]), 1)
        feature, left, right = (number_array(document[key], size).clip(-1, 2**31).astype(np.intp) for key in _INDICES)
        is_leaf = left == 0
        leads_on = (np.minimum(left, right) > np.arange(size)) & (np.maximum(left, right) < size)
        if not ((is_leaf | leads_on) & (feature >= 0) & (feature < np.where(is_leaf, classes, features))).all():
            raise ValueError("a tree's nodes do not lead to its leaves")
        return cls(feature, number_array(document["limit"], size).astype(np.float32), left, right)


_INDICES = ("feature", "left", "right")


class ForestModel(ImageModel):
    """A class's probability is its share of the trees' votes."""

    FORMAT = "hatake-forest"
    VERSION = 1
    depth = 32
    effort = 600

    def __init__(self, space: FeatureSpace, legend: Legend, trees: Sequence[Tree]) -> None:
        super().__init__(space, legend)
        self.trees = tuple(trees)

    def describe(self) -> Message:
        return Message("The model is a random forest.")

    def probabilities(self, values: np.ndarray) -> np.ndarray:
        pixels = np.ascontiguousarray(values.T)
        votes = np.zeros((len(pixels), len(self.legend.classes)), np.float32)
        starts = np.arange(len(pixels)) * votes.shape[1]
        for tree in self.trees:
            votes.reshape(-1)[starts + tree.votes(pixels)] += 1
        return votes.T / len(self.trees)

    def to_dict(self) -> dict[str, Any]:
        trees = [{key: getattr(tree, key).tolist() for key in (*_INDICES, "limit")} for tree in self.trees]
        return {**super().to_dict(), "trees": trees}

    @classmethod
    def from_dict(cls, document: Any, version: int) -> ForestModel:
        space, legend = cls.read_common(document)
        integer(len(document["trees"]), 1)
        return cls(space, legend, [Tree.from_dict(tree, space.size, len(legend.classes)) for tree in document["trees"]])


@dataclass(frozen=True, eq=False)
class ForestMethod(ImageMethod):
    def learn(self, samples: Samples, run: Run) -> ForestModel:
        forest = require("sklearn.ensemble").RandomForestClassifier(random_state=0, warm_start=True)
        for count in range(_TREES_AT_ONCE, _TREES + 1, _TREES_AT_ONCE):
            run.check_cancelled()
            forest.set_params(n_estimators=count).fit(samples.values.T, samples.classes)
        trees = [Tree.of(each.tree_, forest.classes_) for each in forest.estimators_]
        return ForestModel(self.space, self.legend, trees)
