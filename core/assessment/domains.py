"""The classes' areas in a part of the map, and with the help of the map's probabilities.

This is the regression estimator for domains of a stratified sample: what is predicted for every pixel of the domain,
plus the weighted errors of that prediction at its points. The points correct whatever the prediction gets wrong, so a
bad map widens the interval and does not bias the estimate.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..values.tally import ratio
from .estimates import LARGEST_VARIANCE, Sample


class Members(NamedTuple):
    """A domain holds `counts` pixels of each of these `units`, which are distinct."""

    units: np.ndarray
    counts: np.ndarray


class Domains:
    """`weights` and `groups`, the map's own classes, follow the units of `sample`. `outside` is as in `estimate`.

    `predicted` is what the probabilities make of each unit, as (units, classes).
    """

    def __init__(
        self,
        sample: Sample,
        weights: np.ndarray,
        outside: np.ndarray,
        groups: np.ndarray,
        predicted: np.ndarray | float = 0.0,
    ) -> None:
        self._sample = sample
        self._weights = weights / (weights @ sample.counts)
        self._outside = outside
        self._groups = groups
        self._predicted = predicted
        self._drawn = np.bincount(sample.strata, sample.counts, len(outside)) + outside

    def with_probabilities(
        self, bands: np.ndarray, class_count: int
    ) -> tuple[Domains, Callable[[np.ndarray, np.ndarray], np.ndarray]]:
        """From the (units, bands) probabilities. The function turns sums of the bands and of the area into classes.

        A band stands for the mapped class in which it is highest. What the bands leave of 1 is shared as the points
        show. One slope, from 0 to 1, is fitted to it all, so probabilities that tell nothing get no say.
        """
        sample = self._sample
        true = np.eye(class_count)[sample.true]
        means = _means(sample.mapped, self._weights, bands, class_count)
        of_bands = np.eye(class_count)[means.argmax(axis=0)] * true.any(axis=0)
        rest = (self._weights * np.abs(1 - bands @ of_bands.sum(axis=1)) + 1e-9 * self._weights) @ true

        def predict(sums: np.ndarray, area: np.ndarray) -> np.ndarray:
            return sums @ of_bands + np.outer(area - sums @ of_bands.sum(axis=1), rest / rest.sum())

        predicted = predict(bands, np.ones(len(bands)))
        centred = predicted - _means(sample.strata, self._weights, predicted, len(self._drawn))[sample.strata]
        squares = self._weights**2
        slope = np.clip((squares @ (centred * true)).sum() / max((squares @ centred**2).sum(), 1e-18), 0, 1)
        helped = Domains(sample, self._weights, self._outside, self._groups, slope * predicted)
        return helped, lambda sums, area: slope * predict(sums, area)

    def shares(self, parts: np.ndarray, members: Members, class_count: int) -> tuple[np.ndarray, np.ndarray, float]:
        """The classes in a domain that has these `parts` of the groups, less what the probabilities predict there.

        Returns them as shares of the whole, their standard errors, and the weight of a typical point there. With the
        errors e, their mean ē in each group g of weight W, and a unit's weight w, a share is Σ part · W · ē over the
        groups, plus Σ w · (e − ē) over the domain's units.
        """
        sample = self._sample
        groups = self._groups
        weights = self._weights * sample.counts
        errors = np.eye(class_count)[sample.true] - self._predicted
        means = _means(groups, weights, errors, len(parts))[groups]
        inside = np.zeros(len(weights))
        inside[members.units] = members.counts / sample.counts[members.units]
        terms = parts[groups, None] * means + inside[:, None] * (errors - means)
        value = weights @ terms

        deviations = self._weights[:, None] * (terms - value)
        count = np.maximum(self._drawn, 1)[:, None]
        sums = _sums(sample.strata, sample.counts[:, None] * deviations, len(count))
        squares = _sums(sample.strata, sample.counts[:, None] * deviations**2, len(count))
        variance = (np.maximum(squares - sums**2 / count, 0) * count / np.maximum(count - 1, 1)).sum(axis=0)
        variance += LARGEST_VARIANCE * (inside * (self._drawn[sample.strata] < 2)) @ self._weights**2

        # A group may have no point in the domain, and the weight that one would have had is then the group's usual.
        own, usual = (_means(groups, weights * each, self._weights[:, None], len(parts))[:, 0] for each in (inside, 1))
        areas = parts * np.bincount(groups, weights, len(parts))
        return value, np.sqrt(variance), float(ratio(areas @ np.where(own > 0, own, usual), areas.sum()))


def without_negatives(areas: np.ndarray) -> np.ndarray:
    """(zones, classes), with 0 for any negative estimate, and raked so that zones and classes keep their totals."""
    if areas.min() >= 0:
        return areas
    of_zones = areas.sum(axis=1, keepdims=True).clip(min=0)
    of_classes = areas.sum(axis=0).clip(min=0)
    of_classes *= ratio(areas.sum(), of_classes.sum())
    areas = areas.clip(min=0)
    for _ in range(100):
        areas *= np.nan_to_num(ratio(of_zones, areas.sum(axis=1, keepdims=True)))
        areas *= np.nan_to_num(ratio(of_classes, areas.sum(axis=0)))
    return areas


def _sums(groups: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    return np.column_stack([np.bincount(groups, column, count) for column in values.T])


def _means(groups: np.ndarray, weights: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    """(count, columns), with 0 for a group that has no weight."""
    totals = np.bincount(groups, weights, count)[:, None]
    return np.nan_to_num(ratio(_sums(groups, weights[:, None] * values, count), totals))
