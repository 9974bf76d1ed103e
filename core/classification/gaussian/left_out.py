"""What left-out fields say of Gaussian classes: what each region keeps and accepts, and which fields are suspect."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...base.run import Run
from ..samples import Samples
from ..validation import Folds, fit_folds
from .fitting import Gaussian, Moments, class_moments, fit_classes, fit_gaussian, refine
from .reliability import FIELDS_TO_CALIBRATE, Calibration, Rule, distance_limits


class Acceptance(NamedTuple):
    """Per cent, as (classes, reliabilities), for each class's region taken alone.

    `kept` is NaN for a class with one field, and `accepted` where there is no other class.
    """

    kept: np.ndarray
    accepted: np.ndarray


class MapRates(NamedTuple):
    """Per cent of each class's true pixels, once the classes have competed. NaN for a class with one field.

    `success` is the share found, and `failure` what was wrongly added, which can exceed 100.
    `confusion` is (true classes, mapped classes and then Unclassified).
    """

    success: np.ndarray
    failure: np.ndarray
    confusion: np.ndarray


class LeftOutFields:
    """`distances` is (classes, n): each pixel's d² from every class as fitted without that pixel's field.

    `pixel_counts` are the classes' true sizes, by which thinned samples are weighted.
    """

    def __init__(
        self,
        samples: Samples,
        refined: bool = False,
        pixel_counts: np.ndarray | None = None,
        run: Run | None = None,
    ) -> None:
        features = len(samples.values)
        classes = len(samples.names)
        self.samples = samples.thinned(max(min(5000, 60_000 // classes), 20 * features))
        self._refined = refined
        self.run = run or Run()
        self.weights = ((samples.counts if pixel_counts is None else pixel_counts) / self.samples.counts)[
            self.samples.classes
        ]
        self._dealt = Folds.deal(self.samples, 30 if features <= 40 else 10)
        self.folds = self._dealt.numbers
        self.field_counts = self._dealt.field_counts
        self.measurable = self.field_counts > 1
        self.distances = np.empty((classes, len(self.folds)))
        self._log_determinants = np.empty((classes, self.folds.max() + 1))
        for fold, (left_out, gaussians) in enumerate(fit_folds(self._fit, self.samples, self._dealt, self.run)):
            values = self.samples.values[:, left_out]
            for index, gaussian in enumerate(gaussians):
                self.distances[index, left_out] = gaussian.distances(values)
                self._log_determinants[index, fold] = gaussian.log_determinant

    def calibration(self, index: int) -> Calibration | None:
        if self.field_counts[index] < FIELDS_TO_CALIBRATE:
            return None
        return Calibration.of(self.distances[index, self.samples.classes == index])

    def acceptance(self, rule: Rule, reliabilities: np.ndarray) -> Acceptance:
        classes = self.samples.classes
        groups = self.samples.name_groups
        kept, accepted = np.full((2, len(groups), len(reliabilities)), np.nan)
        for index in range(len(groups)):
            self.run.check_cancelled()
            inside = self.distances[index][:, None] <= self._limits(index, rule, reliabilities)[self.folds]
            others = groups[classes] != groups[index]
            if self.measurable[index]:
                kept[index] = 100 * inside[classes == index].mean(axis=0)
            if others.any():
                accepted[index] = 100 * (self.weights[others] @ inside[others]) / self.weights[others].sum()
        return Acceptance(kept, accepted)

    def assignments(
        self,
        rule: Rule | None = None,
        reliability: float = 99.0,
        priors: np.ndarray | None = None,
        mapped: Sequence[int] | None = None,
        rivals: Sequence[int] = (),
    ) -> np.ndarray:
        """Each pixel's class, or the class count for Unclassified. With no `rule` it is maximum likelihood."""
        count = len(self.distances)
        scores = np.full(self.distances.shape, np.inf)
        for index in range(count) if mapped is None else (*mapped, *rivals):
            scores[index] = self.distances[index] + self._log_determinants[index, self.folds]
            scores[index] -= 0 if priors is None else 2 * np.log(priors[index])
            if rule is not None:
                limits = self._limits(index, rule, np.array([reliability]))[self.folds, 0]
                scores[index, self.distances[index] > limits] = np.inf
        winners = scores.argmin(axis=0)
        return np.where(np.isfinite(scores.min(axis=0)) & ~np.isin(winners, rivals), winners, count)

    def rates(self, assignments: np.ndarray) -> MapRates:
        count = len(self.distances)
        groups = self.samples.name_groups
        confusion = np.zeros((count, count + 1))
        np.add.at(confusion, (self.samples.classes, assignments), self.weights)
        alike = groups[:, None] == groups
        true = confusion.sum(axis=1)
        success = 100 * (confusion[:, :count] * alike).sum(axis=1) / true
        failure = 100 * (confusion[:, :count] * ~alike).sum(axis=0) / true
        if alike.all():
            failure[:] = np.nan
        success[~self.measurable] = failure[~self.measurable] = np.nan
        return MapRates(success, failure, confusion)

    def _fit(self, samples: Samples, run: Run) -> list[Gaussian]:
        """The Gaussians of `GaussianMethod`, without the statistics that only a saved file needs."""
        return fit_classes(samples.where(refine(samples).kept) if self._refined else samples)

    def _training(self, fold: int) -> np.ndarray:
        """The pixels that fold `fold` learns from. Refinement sees these alone."""
        chosen = self._dealt.training(fold)
        if self._refined:
            chosen[chosen] = refine(self.samples.where(chosen)).kept
        return chosen

    def _limits(self, index: int, rule: Rule, reliabilities: np.ndarray) -> np.ndarray:
        """(folds, reliabilities)."""
        return np.array(
            [
                distance_limits(
                    rule,
                    reliabilities,
                    len(self.samples.values),
                    log_determinant,
                    self._inner_calibrations[fold][index] if rule == Rule.CALIBRATED else None,
                )
                for fold, log_determinant in enumerate(self._log_determinants[index])
            ]
        )

    @cached_property
    def _inner_calibrations(self) -> list[list[Calibration | None]]:
        """Each fold calibrates on its own training fields. A limit set on the very fields that then
        test it would keep exactly the nominal share, whatever the data."""
        calibrations = []
        for fold in range(self.folds.max() + 1):
            training = self._training(fold)
            everyone = class_moments(self.samples.where(training))
            calibrations.append([self._inner(index, fold, training, everyone) for index in range(len(everyone))])
        return calibrations

    def _inner(self, index: int, fold: int, training: np.ndarray, everyone: list[Moments]) -> Calibration | None:
        self.run.check_cancelled()
        if self.field_counts[index] < FIELDS_TO_CALIBRATE:
            return None
        members = (self.samples.classes == index) & (self.folds != fold)
        values = self.samples.values[:, members]
        folds = self.folds[members]
        fitted = training[members]
        parts = {inner: Moments.of(values[:, fitted & (folds == inner)]) for inner in np.unique(folds[fitted])}
        distances = []
        for inner in np.unique(folds):
            if rest := [part for key, part in parts.items() if key != inner]:
                own = Moments.merged(rest)
                gaussian = fit_gaussian(own, [*everyone[:index], own, *everyone[index + 1 :]])
                distances.append(gaussian.distances(values[:, folds == inner]))
        return Calibration.of(np.concatenate(distances)) if distances else None


# Fields always differ more than pixels do, so an outlier must also stand out from its fellow fields.
_TIMES_TYPICAL = 5


class FieldVerdict(NamedTuple):
    """A field, judged with itself left out. `distance` is its median d², and `resembles` the other class
    that takes most of its pixels and fits them, if one does."""

    distance: float
    resembles: int | None
    is_suspect: bool


def judge_fields(left_out_fields: LeftOutFields) -> dict[int, FieldVerdict]:
    """A verdict for each field of every class that has more than one."""
    samples = left_out_fields.samples
    assignments = left_out_fields.assignments()
    groups = samples.name_groups
    near, far = distance_limits(Rule.CHI_SQUARE, np.array([95, 99.9]), len(samples.values), 0.0, None)
    verdicts = {}
    for index in np.flatnonzero(left_out_fields.measurable):
        members = np.flatnonzero(samples.classes == index)
        members = members[np.argsort(samples.fields[members], kind="stable")]
        fields, starts = np.unique(samples.fields[members], return_index=True)
        pixels = np.split(members, starts[1:])
        medians = np.array(
            [np.median(left_out_fields.distances[:, own], axis=1) for own in left_out_fields.run.checked(pixels)]
        )
        limit = max(far, _TIMES_TYPICAL * np.median(medians[:, index]))
        for field, own, distances in left_out_fields.run.checked(zip(fields.tolist(), pixels, medians)):
            strays = assignments[own][groups[assignments[own]] != groups[index]]
            rival = int(np.bincount(strays).argmax()) if len(strays) > len(own) / 2 else None
            resembles = rival if rival is not None and distances[rival] <= far and distances[index] > near else None
            is_outlier = len(fields) >= FIELDS_TO_CALIBRATE and bool(distances[index] > limit)
            verdicts[field] = FieldVerdict(float(distances[index]), resembles, is_outlier or resembles is not None)
    return verdicts
