"""How a map erred on its left-out fields, which is all that is known of its errors before a sample is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..values.labels import spelling_key
from ..values.legend import UNCLASSIFIED
from ..values.tally import ratio

# What is assumed of a map that records no errors: how often a class is right, and how much of Unclassified is a class.
USUAL_ACCURACY = 0.8
_MISSED_IN_UNCLASSIFIED = 0.3
# A few left-out fields miss the rarer confusions, so this share of the errors is spread over all classes by area.
_UNSEEN_SHARE = 0.3


class ErrorRates(NamedTuple):
    """`pixels` are (true `names`, mapped `names` and Unclassified), from `fields` fields."""

    names: tuple[str, ...]
    pixels: np.ndarray
    fields: int

    def among(self, names: Sequence[str]) -> np.ndarray:
        """(true, mapped): where each of `names` goes, as shares. A row is 0 for a class that was not judged."""
        own = [spelling_key(name) for name in (*self.names, UNCLASSIFIED)]
        is_same = np.array([[spelling_key(name) == key for name in names] for key in own], float)
        shares = self.pixels / np.maximum(self.pixels.sum(axis=1, keepdims=True), 1)
        return is_same[:-1].T @ shares @ is_same


def chances_of_class(rates: ErrorRates | None, names: Sequence[str], areas: np.ndarray, target: int) -> np.ndarray:
    """The share of each mapped class that is expected to be the `target` on the ground."""
    is_class = np.array([spelling_key(name) != spelling_key(UNCLASSIFIED) for name in names])
    right = np.where(is_class, USUAL_ACCURACY, 1 - _MISSED_IN_UNCLASSIFIED)
    seen = np.full(len(names), np.nan)
    if rates is not None:
        joint = _true_by_mapped(rates.among(names), areas)
        is_judged = joint.any(axis=1) & joint.any(axis=0)
        right[is_judged] = ratio(joint.diagonal(), joint.sum(axis=0))[is_judged].clip(0.05, 0.98)
        if is_judged[target]:
            seen[is_judged] = ratio(joint[target], joint.sum(axis=0))[is_judged]
    others = areas @ is_class - areas * is_class
    spread = (1 - right) * np.nan_to_num(ratio(areas[target], others))
    spread[target] = right[target]
    return np.where(np.isnan(seen), spread, _UNSEEN_SHARE * spread + (1 - _UNSEEN_SHARE) * seen)


def _true_by_mapped(rates: np.ndarray, areas: np.ndarray) -> np.ndarray:
    """Training fields do not come in the landscape's proportions, so the true areas are fitted to the mapped ones.

    A few steps of expectation and maximisation do: more would erase rare classes.
    """
    joint = areas[:, None] * rates
    for _ in range(3):
        joint = (joint * np.nan_to_num(ratio(areas, joint.sum(axis=0)))).sum(axis=1, keepdims=True) * rates
    return joint


def false_change(before: ErrorRates, after: ErrorRates, names: Sequence[str], areas: np.ndarray) -> float:
    """The share of unchanged land on which two maps differ, if they err independently.

    `names` are the classes but Unclassified, with their `areas`. NaN unless both were judged on most of that land.
    """
    first = before.among(names)
    second = after.among(names)
    compared = first.sum(axis=1) * second.sum(axis=1)
    if areas[compared > 0].sum() <= 0.8 * areas.sum():
        return np.nan
    return float(1 - areas @ (first * second).sum(axis=1) / (areas @ compared))
