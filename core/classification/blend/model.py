"""A weighted mean of several models' probabilities."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import Any, NamedTuple, Union

import numpy as np

from ...base.documents import integer
from ...base.linalg import WIDEST_PANEL, chunks, multiply_pixels
from ...base.messages import Message
from ...values.legend import Legend
from ..model import softmax
from ..space import FeatureSpace, ImageModel
from .discriminants import Linear, Quadratic, single_array
from .network import Network

Learner = Union[Linear, Quadratic, Network]

# Where the quick members are this sure, the slow ones seldom change the class, and are not asked.
_SURE = 0.9


class Family(Enum):
    LINEAR = "linear"
    QUADRATIC = "quadratic"
    NETWORK = "network"
    KERNEL = "kernel"
    BOXES = "boxes"

    @property
    def is_slow(self) -> bool:
        return self in (Family.KERNEL, Family.BOXES)

    def sees(self, values: np.ndarray, reduced: np.ndarray) -> np.ndarray:
        """Boxes cut single bands, however many there are."""
        return values if self is Family.BOXES else reduced


_FAMILIES = {
    Family.LINEAR: Message("straight boundaries between the classes (linear discriminant)"),
    Family.QUADRATIC: Message("curved boundaries from each class's own spread (quadratic discriminant)"),
    Family.NETWORK: Message("a small neural network"),
    Family.KERNEL: Message("likeness to typical training pixels (Gaussian kernel)"),
    Family.BOXES: Message("thresholds on pairs of bands (random boxes)"),
}


class Member(NamedTuple):
    """Its probabilities are softmax(`sharpness` · scores + ln priors)."""

    family: Family
    learner: Learner
    sharpness: float
    weight: float


class BlendModel(ImageModel):
    """`axes` are None, or (components, features): then the members see those components in place of the features.

    The members are asked in their order, the quickest first. Where that one is as sure as `sure`, it decides alone.
    """

    FORMAT = "hatake-blend"
    VERSION = 1
    can_teach = True

    def __init__(
        self,
        space: FeatureSpace,
        legend: Legend,
        axes: np.ndarray | None,
        log_priors: np.ndarray,
        members: Sequence[Member],
        sure: float,
    ) -> None:
        super().__init__(space, legend)
        self.axes = axes
        self.log_priors = log_priors
        self.members = tuple(members)
        self.sure = sure
        self.depth = max(8 * len(legend.classes), space.size) // 3
        self._width = max(128, len(legend.classes) * (space.size if axes is None else len(axes)))
        self.effort = self._width / 8

    def describe(self) -> Message:
        shares: dict[Family, float] = {}
        for member in self.members:
            shares[member.family] = shares.get(member.family, 0) + member.weight
        parts = [
            Message("{share:.0f} % {model}", share=100 * share, model=_FAMILIES[family])
            for family, share in sorted(shares.items(), key=lambda pair: -pair[1])
        ]
        return Message("Several models were tried on left-out fields, and this blend was chosen: {parts}.", parts=parts)

    def probabilities(self, values: np.ndarray) -> np.ndarray:
        first, *others = self.members
        quick = [member for member in others if not member.family.is_slow]
        slow = [member for member in others if member.family.is_slow]
        result = self._mean([first], values)
        asked = first.weight
        unsure = np.arange(values.shape[1])
        so_far = result
        for members, limit in ((quick, self.sure), (slow, min(self.sure, _SURE) if quick else self.sure)):
            if not members:
                continue
            doubts = limit - so_far.max(axis=0)
            chosen = np.flatnonzero(doubts > 0)
            if not len(chosen):
                break
            unsure = unsure[chosen]
            so_far = so_far.take(chosen, axis=1)
            weight = sum(member.weight for member in members)
            asked += weight
            # Their say fades out just below the limit, so that the probabilities have no step there.
            shares = weight / asked * np.minimum(doubts[chosen] / max((1 - limit) / 4, 1e-9), 1)
            so_far += shares * (self._mean(members, values.take(unsure, axis=1)) - so_far)
            for row, part in zip(result, so_far):
                row[unsure] = part
        return result

    def _mean(self, members: Sequence[Member], values: np.ndarray) -> np.ndarray:
        total = sum(member.weight for member in members)
        mean = np.zeros((len(self.log_priors), values.shape[1]), np.float32)
        is_narrow = all(member.family is Family.LINEAR for member in members)
        depth = self.depth if is_narrow else self._width
        for part in chunks(depth, values.shape[1], panel=WIDEST_PANEL if depth < 400 else 1):
            reduced = project(self.axes, values[:, part])
            for family, learner, sharpness, weight in members:
                scores = learner.scores(family.sees(values[:, part], reduced))
                scores *= sharpness
                scores += self.log_priors[:, None]
                mean[:, part] += softmax(scores, weight / total)
        return mean

    def to_dict(self) -> dict[str, Any]:
        return {
            **super().to_dict(),
            "axes": None if self.axes is None else self.axes.tolist(),
            "log_priors": self.log_priors.tolist(),
            "sure": self.sure,
            "members": [
                {"family": family.value, "sharpness": sharpness, "weight": weight, **learner.to_dict()}
                for family, learner, sharpness, weight in self.members
            ],
        }

    @classmethod
    def from_dict(cls, document: Any, version: int) -> BlendModel:
        space, legend = cls.read_common(document)
        count = len(legend.classes)
        axes = document["axes"]
        if axes is not None:
            axes = single_array(axes, integer(len(axes), 1), space.size)
        members = []
        for entry in document["members"]:
            family = Family(entry["family"])
            kind: Any = {Family.QUADRATIC: Quadratic, Family.NETWORK: Network}.get(family, Linear)
            size = space.size if axes is None or family is Family.BOXES else len(axes)
            sharpness, weight = (float(entry[key]) for key in ("sharpness", "weight"))
            if not (0 < sharpness < 1e3 and weight > 0):
                raise ValueError("a member's sharpness or weight is out of range")
            members.append(Member(family, kind.from_dict(entry, size, count), sharpness, weight))
        if not 0.5 <= (sure := float(document["sure"])) <= 1:
            raise ValueError("sure is out of range")
        if abs(sum(member.weight for member in members) - 1) > 1e-4:
            raise ValueError("the weights do not sum to 1")
        return cls(space, legend, axes, single_array(document["log_priors"], count), members, sure)


def project(axes: np.ndarray | None, values: np.ndarray) -> np.ndarray:
    return values if axes is None else multiply_pixels(axes, values)
