"""Kernel logistic regression, in a basis that is fitted to a scene and to what is known of it."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple

import numpy as np

from ...base.documents import integer
from ...base.linalg import multiply_pixels, product
from ...base.run import Run
from ..blend.discriminants import Scatter, single_array
from ..feature_maps import KernelMap, read_feature_map
from ..kinds import covariance, whitening_axes
from ..model import softmax
from ..samples import Samples

_KERNEL_AXES = 48
_LAND_CENTRES, _FIELD_CENTRES, _ANSWER_CENTRES = 88, 40, 100
# In units of the scene's variance.
_WIDTH = 1.5
_LINEAR = 0.6
_MOST_STEPS, _REMEMBERED_STEPS = 60, 8


class Scores(NamedTuple):
    """f(x) = `biases` + `linear` x + `weights` · `kernel`(`axes` x), with a row for each class."""

    biases: np.ndarray
    linear: np.ndarray
    axes: np.ndarray
    kernel: KernelMap
    weights: np.ndarray

    def of(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The (rows, n) scores of filled (features, n) values, and the kernel's (centres, n) view of them."""
        rows = len(self.linear)
        projected = multiply_pixels(np.vstack([self.linear, self.axes]), values)
        view = self.kernel.apply(projected[rows:])
        scores = multiply_pixels(self.weights, view)
        scores += projected[:rows]
        scores += self.biases[:, None]
        return scores, view

    def to_dict(self) -> dict[str, Any]:
        arrays = {name: getattr(self, name).tolist() for name in ("biases", "linear", "axes", "weights")}
        return {**arrays, "kernel": self.kernel.to_dict()}

    @classmethod
    def from_dict(cls, document: Any, features: int, rows: int) -> Scores:
        axes = single_array(document["axes"], integer(len(document["axes"]), 1), features)
        kernel = read_feature_map(document["kernel"], len(axes))
        if not isinstance(kernel, KernelMap):
            raise ValueError("it needs a kernel")
        linear = single_array(document["linear"], rows, features)
        weights = single_array(document["weights"], rows, kernel.size)
        return cls(single_array(document["biases"], rows), linear, axes, kernel, weights)


class Basis(NamedTuple):
    """The terms of a regression: `whitening` · `kernel`(first rows of `axes` x), a little of `axes` x, and 1.

    `whitening` is K^(−½) of the kernel's centres, which makes a ridge penalty the kernel's own norm (Nyström). The
    first centres are known pixels, and `owners` gives the field of each.
    """

    axes: np.ndarray
    kernel: KernelMap
    whitening: np.ndarray
    owners: np.ndarray

    @classmethod
    def fit(cls, land: np.ndarray, within_kinds: np.ndarray, fields: Samples, answers: Samples) -> Basis:
        """From (features, n) pixels of the whole scene, in random order, and from the known ones.

        Distances count in units of the spread within a cover, so that noise and brightness weigh little. That is the
        mean of the covariance `within_kinds` of land, and of that within the classes of the `fields`.
        """
        spread = within_kinds
        if len(fields.classes):
            count = fields.field_count
            # A few fields show the spread of only a few features, and would seem more alike than new ones are.
            own = min(0.5, count / (count + len(land) / 3))
            spread = (1 - own) * spread + own * Scatter.of(fields.values, fields.classes, len(fields.names)).pooled
        axes = whitening_axes(spread, covariance(land))
        variance = float(product(axes[:_KERNEL_AXES], land).var(axis=1).sum())
        axes /= np.float32(np.sqrt(max(_WIDTH * variance, 1e-6)))
        known = [_spread_over_classes(fields, _FIELD_CENTRES), _spread_over_classes(answers, _ANSWER_CENTRES, 1)]
        pixels = np.hstack([*(each.values for each in known), land[:, :_LAND_CENTRES]])
        centres = product(axes[:_KERNEL_AXES], pixels)
        kernel = KernelMap(np.ascontiguousarray(centres.T), 1.0)
        strengths, shapes = np.linalg.eigh(kernel.apply(centres).astype(float))
        whitening = (shapes / np.sqrt(np.maximum(strengths, 0) + 1e-3)).T
        owners = np.concatenate([each.fields for each in known])
        return cls(axes, kernel, np.ascontiguousarray(whitening, np.float32), owners)

    def view(self, values: np.ndarray) -> np.ndarray:
        """The kernel's (centres, n) view of filled (features, n) values."""
        return self.kernel.apply(product(self.axes[:_KERNEL_AXES], values))

    def terms(self, values: np.ndarray) -> np.ndarray:
        """(terms, n) from filled (features, n) values."""
        projected = product(self.axes, values)
        bent = product(self.whitening, self.kernel.apply(projected[:_KERNEL_AXES]))
        return np.vstack([bent, np.float32(_LINEAR) * projected, np.ones_like(projected[:1])])

    def scores(self, coefficients: np.ndarray) -> Scores:
        """For (rows, terms) coefficients."""
        bent, straight, constant = np.split(coefficients.astype(np.float32), [self.kernel.size, -1], axis=1)
        linear = np.float32(_LINEAR) * straight @ self.axes
        return Scores(constant[:, 0].copy(), linear, self.axes[:_KERNEL_AXES], self.kernel, bent @ self.whitening)


def _spread_over_classes(samples: Samples, count: int, per_field: int = 8) -> Samples:
    """At most `count` of them: one from each class in turn, and within a class, from each field in turn."""
    samples = samples.capped(samples.fields, per_field) if len(samples.fields) else samples
    order = np.random.default_rng(0).permutation(len(samples.fields))
    for groups in (samples.fields, samples.classes):
        by_group = order[np.argsort(groups[order], kind="stable")]
        turns = np.empty(len(order), np.intp)
        turns[by_group] = np.arange(len(order)) - np.searchsorted(groups[by_group], groups[by_group])
        order = order[np.argsort(turns[order], kind="stable")]
    return samples.where(order[:count])


def fit_softmax(
    terms: np.ndarray,
    offsets: np.ndarray,
    targets: np.ndarray,
    weights: np.ndarray,
    free: np.ndarray,
    ridge: float,
    run: Run,
) -> np.ndarray:
    """The (rows, terms) B that minimises ½ `ridge` |B|² − Σ wᵢ `targets`ᵢ · ln softmax(`offsets`ᵢ + B `terms`ᵢ).

    `terms` is (terms, n), and `offsets` and `targets` are (rows, n). B has only the rows `free`. The search is in units
    of the terms' own spread, in which it needs few steps.
    """
    weights = weights.astype(np.float32)
    scaled = terms * np.sqrt(weights)
    curvature = 0.05 * product(scaled, np.ascontiguousarray(scaled.T)).astype(float) + ridge * np.eye(len(terms))
    strengths, axes = np.linalg.eigh(curvature)
    strengths = np.maximum(strengths, ridge)
    units = (axes / np.sqrt(strengths)).T.astype(np.float32)
    terms = product(units, terms)
    transposed = np.ascontiguousarray(terms.T)
    wanted = (targets * weights).astype(np.float32)
    penalties = ridge / strengths

    def loss_and_slope(flat: np.ndarray) -> tuple[float, np.ndarray]:
        run.check_cancelled()
        coefficients = flat.reshape(len(free), -1)
        scores = offsets.copy()
        scores[free] += product(coefficients.astype(np.float32), terms)
        probabilities = softmax(scores)
        loss = np.sum(penalties * coefficients**2) / 2 - np.sum(wanted * np.log(probabilities), dtype=float)
        slope = product(probabilities[free] * weights - wanted[free], transposed) + penalties * coefficients
        return float(loss), slope.ravel()

    return _minimise(loss_and_slope, np.zeros(len(free) * len(terms))).reshape(len(free), -1) @ units


def _minimise(function: Callable[[np.ndarray], tuple[float, np.ndarray]], point: np.ndarray) -> np.ndarray:
    """L-BFGS (Nocedal 1980), for a convex function that gives its value and slope. Some installers lack scipy's."""
    value, slope = function(point)
    history: list[tuple[np.ndarray, np.ndarray]] = []
    for _ in range(_MOST_STEPS):
        step = -slope
        shares = []
        for moved, turned in reversed(history):
            shares.append(moved @ step / (moved @ turned))
            step = step - shares[-1] * turned
        if history:
            moved, turned = history[-1]
            step = step * (moved @ turned) / (turned @ turned)
        for (moved, turned), share in zip(history, reversed(shares)):
            step = step + moved * (share - turned @ step / (moved @ turned))
        for _ in range(20):
            new_value, new_slope = function(point + step)
            if new_value <= value + 1e-4 * (slope @ step):
                break
            step = step / 3
        if new_value >= value or step @ (new_slope - slope) <= 0:
            break
        history = [*history[1 - _REMEMBERED_STEPS :], (step, new_slope - slope)]
        point, slope, value, earlier = point + step, new_slope, new_value, value
        if earlier - value < 1e-4 * value:
            break
    return point
