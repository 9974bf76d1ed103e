"""Grouped cross-validation: every method is judged on whole fields that it did not learn from.

Pixels of one field are alike, so figures from the training pixels themselves, or from a random split
of them, flatter the map.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..base.run import Run
from ..values.tally import ratio
from .model import Method
from .samples import Samples

Fit = TypeVar("Fit")
# A field is suspect below this probability of its own class and above this of another, where its class's other
# fields are mostly found.
_OWN, _OTHER, _FOUND = 0.1, 0.7, 0.5


class Folds(NamedTuple):
    """`numbers` gives each sample's fold, and `field_counts` each class's number of fields.

    A class's only field cannot be left out. `is_lone` marks its samples, which every fold learns from.
    """

    numbers: np.ndarray
    field_counts: np.ndarray
    is_lone: np.ndarray

    @classmethod
    def deal(cls, samples: Samples, count: int) -> Folds:
        """Each class's fields in turn, as they come among the samples, into at most `count` folds."""
        numbers = np.zeros(len(samples.fields), np.intp)
        field_counts = np.zeros(len(samples.names), np.intp)
        for index in range(len(samples.names)):
            members = samples.classes == index
            fields, firsts, owners = np.unique(samples.fields[members], return_index=True, return_inverse=True)
            numbers[members] = firsts.argsort().argsort()[owners] % count
            field_counts[index] = len(fields)
        return cls(numbers, field_counts, field_counts[samples.classes] < 2)

    def training(self, fold: int) -> np.ndarray:
        """The samples that `fold` learns from."""
        return (self.numbers != fold) | self.is_lone


def fit_folds(
    fit: Callable[[Samples, Run], Fit], samples: Samples, folds: Folds, run: Run
) -> Iterator[tuple[np.ndarray, Fit]]:
    """For each fold, which samples are in it, and what `fit` makes of the others."""
    for fold in range(folds.numbers.max() + 1):
        run.check_cancelled()
        yield folds.numbers == fold, fit(samples.where(folds.training(fold)), run)


def cross_validate(method: Method, samples: Samples, fold_count: int, run: Run) -> LeftOut | None:
    """Judge any method pixel by pixel. A class's only field is not judged, so there may be nothing to say."""
    folds = Folds.deal(samples, fold_count)
    classes = np.full(len(samples.classes), len(samples.names))
    for is_left_out, model in fit_folds(method.fit, samples, folds, run):
        codes = model.predict(samples.values[:, is_left_out])
        for place, code in enumerate(method.legend.names):
            classes[np.flatnonzero(is_left_out)[codes == code]] = place
    return LeftOut.of_classes(samples.where(~folds.is_lone), classes[~folds.is_lone])


class Reason(Enum):
    """Why a training feature looks wrong."""

    LIKE_ANOTHER_CLASS = 0
    LIKE_NO_CLASS = 1
    ON_AN_EDGE = 2


class Suspect(NamedTuple):
    """`feature` is a place among the training features. `labelled` and `likelier` are places among the names."""

    feature: int
    labelled: int
    reason: Reason
    likelier: int | None = None
    probability: float = math.nan


@dataclass(frozen=True, eq=False)
class LeftOut:
    """Weighted `samples`, with one class for each name, and what models that never saw their fields made of them.

    `mapped` are places among the names, with Unclassified, which counts as wrong, after the last. `probabilities` are
    (names, n), where the model gives them.
    """

    samples: Samples
    mapped: np.ndarray
    probabilities: np.ndarray | None = None

    @classmethod
    def of_classes(cls, samples: Samples, classes: np.ndarray) -> LeftOut | None:
        """`classes` index `samples.names`, which may repeat, with Unclassified after the last. None with no samples."""
        named = samples.by_name()
        places = np.array([*map(named.names.index, samples.names), len(named.names)])
        return cls(named, places[classes]) if len(classes) else None

    @property
    def field_count(self) -> int:
        return len(np.unique(self.samples.fields))

    @property
    def is_right(self) -> np.ndarray:
        return self.mapped == self.samples.classes

    @property
    def accuracy(self) -> float:
        return float(np.average(self.is_right, weights=self.samples.weights))

    @property
    def margin(self) -> float:
        """Half the 95 % interval of `accuracy`."""
        return 1.96 * mean_by_fields(self.is_right, self.samples)[1]

    @property
    def confusion(self) -> np.ndarray:
        """Pixels, as (true names, mapped names and Unclassified)."""
        count = len(self.samples.names)
        cells = self.samples.classes * (count + 1) + self.mapped
        return np.bincount(cells, self.samples.weights, count * (count + 1)).reshape(count, -1)

    @property
    def recall(self) -> np.ndarray:
        return ratio(np.diag(self.confusion), self.confusion.sum(axis=1))

    @property
    def precision(self) -> np.ndarray:
        """NaN with fields of one class only, where nothing could be wrongly added to it."""
        if np.count_nonzero(self.samples.counts) < 2:
            return np.full(len(self.samples.names), np.nan)
        return ratio(np.diag(self.confusion), self.confusion.sum(axis=0)[:-1]) + 0 * self.recall

    def suspects(self, features: np.ndarray) -> list[Suspect]:
        """The plainest first. `features` says which training feature each sample is from."""
        if self.probabilities is None:
            return []
        is_told = ~np.isnan(self.probabilities[0])
        found, first, owners = np.unique(features[is_told], return_index=True, return_inverse=True)
        labels = self.samples.classes[is_told][first]
        means = np.array([np.bincount(owners, row[is_told]) for row in self.probabilities]) / np.bincount(owners)
        means = np.vstack([means, 1 - means.sum(axis=0)])
        likeliest = means.argmax(axis=0)
        rate = np.bincount(labels, likeliest == labels) / np.maximum(np.bincount(labels) - 1, 1)
        own = means[labels, np.arange(len(found))]
        chosen = np.flatnonzero((own < _OWN) & (means.max(axis=0) > _OTHER) & (rate[labels] > _FOUND))
        suspects = []
        for place in chosen[np.argsort(own[chosen], kind="stable")]:
            feature, label, likelier = (int(each[place]) for each in (found, labels, likeliest))
            if likelier < len(self.probabilities):
                suspects.append(
                    Suspect(feature, label, Reason.LIKE_ANOTHER_CLASS, likelier, float(means[likelier, place]))
                )
            else:
                suspects.append(Suspect(feature, label, Reason.LIKE_NO_CLASS))
        return suspects


def mean_by_fields(values: np.ndarray, samples: Samples) -> tuple[float, float]:
    """The weighted mean m of (n,) values, and its standard error with the k fields as independent units:
    √(k ÷ (k − 1) · Σ (Σ w · (x − m))²) ÷ Σ w, where the inner sum is over one field (Cochran 1977, chapter 9)."""
    weights = np.ones(len(values)) if samples.weights is None else samples.weights
    mean = float(np.average(values, weights=weights))
    sums = np.bincount(np.unique(samples.fields, return_inverse=True)[1], weights * (values - mean))
    return mean, math.sqrt(len(sums) / max(len(sums) - 1, 1) * (sums @ sums)) / weights.sum()
