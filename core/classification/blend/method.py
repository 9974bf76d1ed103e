"""Fits every candidate with some fields left out, and keeps those whose mean does best on them (stacking:
Wolpert 1992)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...base.run import Run
from ..feature_maps import BoxMap, KernelMap
from ..kinds import squared_distances
from ..model import by_name, softmax
from ..samples import Samples
from ..space import ImageMethod
from ..validation import Folds
from .discriminants import Linear, Quadratic
from .model import BlendModel, Family, Learner, Member, project
from .network import Network


class Candidate(NamedTuple):
    family: Family
    shrinkage: float = 0.0
    pooling: float = 0.0

    def fit(self, samples: Samples) -> Learner:
        generator = np.random.default_rng(0)
        if self.family is Family.QUADRATIC:
            return Quadratic.fit(samples, self.shrinkage, self.pooling)
        if self.family is Family.NETWORK:
            return Network.fit(samples, generator)
        if self.family is Family.KERNEL:
            return Linear.fit(samples, self.shrinkage, KernelMap.draw(samples.values, 192, generator, width=0.5))
        if self.family is Family.BOXES:
            return Linear.fit(samples, self.shrinkage, BoxMap.draw(samples.values, 256, generator))
        return Linear.fit(samples, self.shrinkage)


PLAIN = (
    Candidate(Family.LINEAR, 0.02),
    Candidate(Family.LINEAR, 0.3),
    Candidate(Family.QUADRATIC, 0.005, 2),
    Candidate(Family.QUADRATIC, 0.05, 1),
    Candidate(Family.QUADRATIC, 0.4, 2),
)
FLEXIBLE = (
    Candidate(Family.NETWORK),
    Candidate(Family.KERNEL, 0.01),
    Candidate(Family.BOXES, 0.2),
)
# A few points cannot show a class's shape, and one wrong point would bend any flexible model around itself.
CAUTIOUS = (Candidate(Family.LINEAR, 0.3), Candidate(Family.LINEAR, 0.9))
_SCANT_EVIDENCE = 8
# With no field to spare, the two candidates that need the least evidence.
_UNTUNED = ((PLAIN[1], 0.25, 0.5), (PLAIN[4], 0.25, 0.5))
_FOLDS = 3
_PLENTY_OF_FIELDS, _PLENTY_OF_PIXELS = 200, 4000
_SURE_LIMITS = (0.95, 0.98, 0.995)
_NEGLIGIBLE_ERROR = 0.002
_MOST_MEMBERS = 5
_LEAST_WEIGHT = 0.08
_MOST_COMPONENTS = 80
_MOST_QUADRATIC_WEIGHTS = 200_000
_SHARPNESSES = 2 ** np.arange(-5, 2.1, 0.5)
_MOST_TUNING_PIXELS = 3000
_ABSENT = -1e9


@dataclass(frozen=True, eq=False)
class BlendMethod(ImageMethod):
    @cached_property
    def _axes(self) -> np.ndarray | None:
        count = min(_MOST_COMPONENTS, int((_MOST_QUADRATIC_WEIGHTS / len(self.legend.classes)) ** 0.5))
        return self.space.principal_axes(count) if self.space.size > count else None

    def priors(self, samples: Samples) -> np.ndarray:
        return softmax(_log_priors(samples)[:, None])[:, 0]

    def learn(self, samples: Samples, run: Run) -> BlendModel:
        if _is_scant(samples):
            samples = _without_strays(samples)
        chosen, sure = self._choose(samples, run)
        learners = self._fit([candidate for candidate, _, _ in chosen], samples, run)
        members = [
            Member(candidate.family, learner, sharpness, weight)
            for (candidate, sharpness, weight), learner in zip(chosen, learners)
        ]
        return BlendModel(self.space, self.legend, self._axes, _log_priors(samples), members, sure)

    def _fit(self, candidates: list[Candidate], samples: Samples, run: Run) -> list[Learner]:
        reduced = project(self._axes, samples.values)
        learners = []
        for candidate in candidates:
            run.check_cancelled()
            learners.append(candidate.fit(replace(samples, values=candidate.family.sees(samples.values, reduced))))
        return learners

    def _choose(self, samples: Samples, run: Run) -> tuple[list[tuple[Candidate, float, float]], float]:
        """The members, each with its sharpness and weight, and how sure the first must be to decide alone."""
        folds = Folds.deal(samples.by_name(), _FOLDS)
        # With very many fields and pixels, one fold of them is enough to choose by.
        is_plenty = samples.field_count >= _PLENTY_OF_FIELDS and len(samples.fields) >= _PLENTY_OF_PIXELS
        judged = np.flatnonzero(~folds.is_lone & ((folds.numbers == 0) | (not is_plenty)))
        if len(np.unique(samples.name_places[judged])) < 2:
            return list(_UNTUNED), 1.0
        judged = judged[:: len(judged) // _MOST_TUNING_PIXELS + 1]
        truth = samples.name_places[judged]
        is_scant = _is_scant(samples)
        tuned = self._tune(list(CAUTIOUS if is_scant else PLAIN), samples, folds, judged, run)
        # Where a plain discriminant leaves next to no error, the costlier models have nothing to mend.
        error = min(np.mean(found.argmax(axis=0) != truth) for _, _, found in tuned)
        if not is_scant and error > _NEGLIGIBLE_ERROR:
            tuned += self._tune(list(FLEXIBLE), samples, folds, judged, run)
        found = np.array([probabilities for _, _, probabilities in tuned])
        weights = _mixture_weights(found[:, truth, np.arange(len(truth))], len(np.unique(samples.fields[judged])))
        blend = np.average(found[list(weights)], axis=0, weights=list(weights.values()))
        return [(*tuned[index][:2], weight) for index, weight in weights.items()], _sure(found[min(weights)], blend)

    def _tune(
        self, candidates: list[Candidate], samples: Samples, folds: Folds, judged: np.ndarray, run: Run
    ) -> list[tuple[Candidate, float, np.ndarray]]:
        """Each candidate with what `_calibrate` finds on the `judged` samples, each left out in its turn."""
        scores = np.zeros((len(candidates), len(samples.names), len(judged)), np.float32)
        priors = np.zeros_like(scores[0])
        for fold in np.unique(folds.numbers[judged]):
            own = folds.numbers[judged] == fold
            training = samples.where(folds.training(fold))
            values = samples.values[:, judged[own]]
            reduced = project(self._axes, values)
            priors[:, own] = _log_priors(training)[:, None]
            for row, candidate, learner in zip(scores, candidates, self._fit(candidates, training, run)):
                row[:, own] = learner.scores(candidate.family.sees(values, reduced))
        truth = samples.name_places[judged]
        return [
            (candidate, *_calibrate(row, priors, truth, samples.names))
            for candidate, row in run.checked(zip(candidates, scores))
        ]


def _is_scant(samples: Samples) -> bool:
    """The evidence is √(fields · pixels), since the pixels of one field say much the same."""
    return (samples.field_count * len(samples.fields)) ** 0.5 < _SCANT_EVIDENCE * np.count_nonzero(samples.counts)


def _without_strays(samples: Samples) -> Samples:
    """Without the pixels that lie nearer to another class's median than to their own, by three times the usual
    squared distance, in a class of three fields or more."""
    present = np.unique(samples.classes)
    medians = np.column_stack([np.median(samples.of_class(index), axis=1) for index in present])
    distances = squared_distances(medians, samples.values)
    own = distances[np.searchsorted(present, samples.classes), np.arange(len(samples.classes))]
    is_stray = (own - distances.min(axis=0) > 3 * np.median(own)) & (
        Folds.deal(samples, 1).field_counts[samples.classes] > 2
    )
    return samples.where(~is_stray)


def _log_priors(samples: Samples) -> np.ndarray:
    """Half-way between equal priors and the training shares, since training fields are seldom in proportion.

    With scant evidence they are equal, or they would outweigh it.
    """
    areas = np.bincount(samples.classes, samples.weights, len(samples.names))
    if _is_scant(samples):
        areas = np.sign(areas)
    return np.where(areas > 0, np.log(np.maximum(areas / areas.sum(), 1e-30)) / 2, _ABSENT).astype(np.float32)


def _calibrate(
    scores: np.ndarray, log_priors: np.ndarray, truth: np.ndarray, names: tuple[str, ...]
) -> tuple[float, np.ndarray]:
    """The sharpness of least squared error (Brier's score, which a mislabelled field cannot dominate), and the
    (names, n) probabilities that it gives."""
    trials = []
    for sharpness in _SHARPNESSES.tolist():
        probabilities = by_name(softmax(sharpness * scores + log_priors), names)
        hits = probabilities[truth, np.arange(len(truth))]
        error = float(np.mean(np.square(probabilities).sum(axis=0) - 2 * hits, dtype=float))
        trials.append((error, sharpness, probabilities))
    return min(trials, key=lambda trial: trial[0])[1:]


def _sure(first: np.ndarray, blend: np.ndarray) -> float:
    """The least probability above which the first member's class is nearly always the blend's."""
    differs = first.argmax(axis=0) != blend.argmax(axis=0)
    top = first.max(axis=0)
    return next((limit for limit in _SURE_LIMITS if np.mean(differs & (top > limit)) < _NEGLIGIBLE_ERROR / 4), 1.0)


def _mixture_weights(hits: np.ndarray, fields: int) -> dict[int, float]:
    """The likeliest weights for (candidates, n) probabilities of the truth, by expectation and maximisation.

    Each candidate is credited with one field more, so few fields give even weights. The least is dropped in turn.
    """
    kept = list(range(len(hits)))
    while True:
        likelihoods = hits[kept] + 0.01
        weights = np.full(len(kept), 1 / len(kept))
        for _ in range(60):
            credit = weights * (likelihoods @ (1 / (weights @ likelihoods))) / hits.shape[1]
            weights = (fields * credit + 1) / (fields + len(kept))
        if len(kept) <= _MOST_MEMBERS and weights.min() >= _LEAST_WEIGHT:
            return dict(zip(kept, weights.tolist()))
        del kept[int(weights.argmin())]
