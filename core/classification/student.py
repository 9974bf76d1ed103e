"""One small network that learns a slower model's map of one scene (distillation: Hinton, Vinyals and Dean 2015)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.linalg import WIDEST_PANEL, chunks, multiply_pixels, product, squared_lengths
from ..base.run import Run
from .blend.network import Network, Schedule, train_network
from .kinds import covariance, whitening_axes
from .model import softmax
from .space import Filled, ImageModel

_SCHEDULE = Schedule(steps=800, batch=256, rate=0.03, noise=0.0, decay=1e-6)
FEWEST_LESSON_PIXELS, _HELD_BACK = 4000, 1500
# BLAS is quickest on whole multiples of these units, each of which serves three classes.
_UNITS = 16
_DEPTH = 35
# The mean share of a pixel's probability that the network may give to other classes than the model does.
_TOLERANCE = 0.05
_WATCHED_AXES = 8
_ORDINARY_SHARE = 0.998


@dataclass(frozen=True, eq=False)
class Student:
    """`network` scores the classes of `teacher`, and last untrained land, for pixels like those that it learnt from.

    The rest go to the teacher: those whose squared length is over `limits`, along the `axes` or in all the features.
    """

    teacher: ImageModel
    network: Network
    axes: np.ndarray
    limits: tuple[float, float]

    @classmethod
    def fit(cls, teacher: ImageModel, values: np.ndarray, within_kinds: np.ndarray, run: Run) -> Student | None:
        """From filled (features, n) pixels of the whole scene, in random order. None if it strays from the teacher."""
        targets = np.hstack(
            [teacher.probabilities(values[:, part]) for part in run.checked(chunks(teacher.depth, values.shape[1]), 1)]
        )
        targets = np.vstack([targets, np.maximum(1 - targets.sum(axis=0), 0)])
        total = covariance(values)
        whitener = whitening_axes(within_kinds, total)
        # A rare class is shown more often than its share, or it would not be learnt.
        classes = targets.argmax(axis=0)[_HELD_BACK:]
        chances = np.bincount(classes)[classes] ** -0.5
        generator = np.random.default_rng(0)
        order = _HELD_BACK + generator.choice(
            len(classes), (_SCHEDULE.steps, _SCHEDULE.batch), p=chances / chances.sum()
        )
        schedule = _SCHEDULE._replace(hidden=(_UNITS * int(np.clip(round(len(targets) / 3), 2, 8)),))
        network = train_network(values, whitener, targets, order, schedule, generator, run=run)

        variances, directions = np.linalg.eigh(total)
        axes = (directions / np.sqrt(variances.clip(0) + 1e-3)).T[-_WATCHED_AXES:].astype(np.float32)
        along, overall = (
            np.quantile(squared_lengths(each), _ORDINARY_SHARE) for each in (product(axes, values), values)
        )
        strayed = np.abs(softmax(network.scores(values[:, :_HELD_BACK])) - targets[:, :_HELD_BACK]).sum(axis=0) / 2
        student = cls(teacher, network, axes, (float(along), float(overall)))
        return student if strayed.mean() <= _TOLERANCE else None

    def doubted_probabilities(self, filled: Filled) -> tuple[np.ndarray, np.ndarray]:
        """As the teacher's; and the places of the pixels that must go to the teacher instead."""
        values, doubt = filled
        found = np.empty((len(self.teacher.legend.classes), len(doubt)), np.float32)
        for part in chunks(_DEPTH, len(doubt), panel=WIDEST_PANEL):
            found[:, part] = softmax(self.network.scores(values[:, part]))[:-1]
        is_odd = (squared_lengths(multiply_pixels(self.axes, values)) > self.limits[0]) | (
            squared_lengths(values) > self.limits[1]
        )
        return self.teacher.add_doubt(found, doubt), np.flatnonzero(is_odd)
