"""Another model's probabilities, adjusted to a scene and its answers, with a share kept back for untrained land."""

from __future__ import annotations

import copy
from typing import Any, NamedTuple

import numpy as np

from ...base.documents import integer, number_array
from ...base.messages import Message
from ...values.legend import Legend
from ..blend.discriminants import single_array
from ..model import softmax
from ..space import NO_LIMIT, FeatureSpace, ImageModel
from .regression import Scores

# Added to the base's probability of each class that has scores, so that answers can overrule it however sure it is.
_FLOOR = 0.003
_STEEPNESS = 10


class Reach(NamedTuple):
    """The kernel's first `centres` are known pixels. Land whose squared distance from them all is over `limit` is
    untrained, however rare it is."""

    centres: int = 0
    limit: float = 1.0


class Prior(NamedTuple):
    """What is believed before the scores: the probabilities of `model`, under priors `gains` times its own."""

    model: ImageModel
    gains: np.ndarray

    def of(self, values: np.ndarray, legend: Legend) -> np.ndarray:
        """(classes of `legend` + 1, n) for filled (features, n) values. The last row is that of untrained land."""
        codes = list(legend.names)
        probabilities = self.model.probabilities(values)
        total = probabilities.sum(axis=0)
        probabilities *= self.gains[:, None]
        probabilities *= total / np.maximum(probabilities.sum(axis=0), np.float32(1e-30))
        rows = np.zeros((len(codes) + 1, len(total)), np.float32)
        rows[[codes.index(code) for code in self.model.legend.names]] = probabilities
        rows[-1] = np.maximum(1 - total, 0)
        return rows


def log_offsets(prior: np.ndarray, scored: np.ndarray) -> np.ndarray:
    """What the scores of the rows `scored` are added to, from the probabilities that `Prior.of` gives."""
    floors = np.full((len(prior), 1), 1e-20, np.float32)
    floors[scored] = _FLOOR
    return np.log(prior + floors)


def nearest(view: np.ndarray) -> np.ndarray:
    """The (n,) squared distances to the nearest centre, from a kernel's (centres, n) view."""
    return -np.log(np.maximum(view.max(axis=0), np.float32(1e-30)))


class LandscapeModel(ImageModel):
    """The probabilities of the classes, and last of untrained land, are softmax(ln `prior` + `scores`).

    `scored` lists the rows that have scores, and ends with that of untrained land. With no prior it lists them all.
    Ground that is rougher than a class's entry in `roughness_limits` is not of that class.
    """

    FORMAT = "hatake-landscape"
    VERSION = 1
    roughness_limits: np.ndarray

    def __init__(
        self,
        space: FeatureSpace,
        legend: Legend,
        prior: Prior | None,
        scored: np.ndarray,
        scores: Scores,
        reach: Reach,
        roughness_limits: np.ndarray,
    ) -> None:
        super().__init__(space, legend)
        self.prior = prior
        self.scored = scored
        self.scores = scores
        self.reach = reach
        self.roughness_limits = roughness_limits
        self.is_forced = False
        self.can_teach = prior.model.can_teach if prior else scores.kernel.size > 1
        self.depth = max(self.depth, prior.model.depth if prior else 0)
        self.effort = scores.kernel.size / 8 + (prior.model.effort if prior else 0)

    def describe(self) -> Message:
        if self.prior:
            return self.prior.model.describe()
        if self.scores.kernel.size == 1:
            return Message("Method: k-means clustering, with no training.")
        return Message("Method: kernel logistic regression on the answers, guided by the image's kinds of land.")

    def forced(self) -> LandscapeModel:
        twin = copy.copy(self)
        twin.is_forced = True
        twin.roughness_limits = np.full_like(self.roughness_limits, NO_LIMIT)
        if self.prior:
            twin.prior = self.prior._replace(model=self.prior.model.forced())
        return twin

    def probabilities(self, values: np.ndarray) -> np.ndarray:
        if self.prior and self.is_forced and len(self.scored) == 1:
            return self.prior.of(values, self.legend)[:-1]
        scores, view = self.scores.of(values)
        if self.prior:
            offsets = log_offsets(self.prior.of(values, self.legend), self.scored)
            offsets[self.scored] += scores
            scores = offsets
        if self.is_forced:
            return softmax(scores[:-1])
        if self.reach.centres:
            beyond = nearest(view[: self.reach.centres]) / np.float32(self.reach.limit) - 1
            np.maximum(scores[-1], scores[:-1].max(axis=0) + _STEEPNESS * np.minimum(beyond, 1), out=scores[-1])
        return softmax(scores)[:-1]

    def to_dict(self) -> dict[str, Any]:
        common = super().to_dict()
        prior = None
        if self.prior:
            model = self.prior.model
            own = {key: value for key, value in model.to_dict().items() if key == "classes" or key not in common}
            prior = {"format": model.FORMAT, "version": model.VERSION, "gains": self.prior.gains.tolist(), **own}
        return {
            **common,
            "prior": prior,
            "scored": self.scored.tolist(),
            "scores": self.scores.to_dict(),
            "reach": self.reach._asdict(),
            "roughness_limits": self.roughness_limits.tolist(),
        }

    @classmethod
    def from_dict(cls, document: Any, version: int) -> LandscapeModel:
        space, legend = cls.read_common(document, least_classes=1)
        count = len(legend.classes)
        prior = None if document["prior"] is None else _read_prior({**space.to_dict(), **document["prior"]}, legend)
        scored = [integer(row, 0, count) for row in document["scored"]]
        if scored != sorted({*scored, count} if prior else range(count + 1)):
            raise ValueError("the scored rows do not fit the classes")
        scores = Scores.from_dict(document["scores"], space.size, len(scored))
        centres = integer(document["reach"]["centres"], 0, scores.kernel.size)
        if (limit := float(number_array(document["reach"]["limit"]))) < 1e-9:
            raise ValueError("the reach is not positive")
        limits = single_array(document["roughness_limits"], count)
        return cls(space, legend, prior, np.array(scored), scores, Reach(centres, limit), limits)


def _read_prior(document: Any, legend: Legend) -> Prior:
    kind = {each.FORMAT: each for each in ImageModel.__subclasses__()}[document["format"]]
    model: Any = kind.from_dict(document, integer(document["version"], 1, kind.VERSION))
    gains = single_array(document["gains"], len(model.legend.classes))
    if (gains <= 0).any() or not model.legend.names.keys() <= legend.names.keys():
        raise ValueError("the prior does not fit the classes")
    return Prior(model, gains)
