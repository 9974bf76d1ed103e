"""How a map erred on its left-out fields, which is all that is known of its errors before a sample is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..values.labels import spelling_key
from ..values.legend import UNCLASSIFIED
from ..values.tally import ratio

# What is assumed of a map that tells nothing: how often a class is right, and how much of Unclassified is a class.
USUAL_ACCURACY = 0.8
_MISSED_IN_UNCLASSIFIED = 0.3
# A few left-out fields show the confusions only roughly, so most of the errors are spread over the classes by area.
_SEEN_SHARE = 0.3
# A confidence that admits less than this share of the errors on left-out fields is overconfident, and is scaled.
_LEAST_ADMITTED = 0.6


class ErrorRates(NamedTuple):
    """`pixels` are (true `names`, mapped `names` and Unclassified), from `fields` fields.

    `confidence` is the mean in each mapped class, with 0 for unknown. It is empty for a model that gives none.
    """

    names: tuple[str, ...]
    pixels: np.ndarray
    fields: int
    confidence: Sequence[float] = ()

    def among(self, names: Sequence[str]) -> np.ndarray:
        """(true, mapped): where each of `names` goes, as shares. A row is 0 for a class that was not judged."""
        own = [spelling_key(name) for name in (*self.names, UNCLASSIFIED)]
        is_same = np.array([[spelling_key(name) == key for name in names] for key in own], float)
        shares = self.pixels / np.maximum(self.pixels.sum(axis=1, keepdims=True), 1)
        return is_same[:-1].T @ shares @ is_same


def chances_of_class(
    rates: ErrorRates | None, names: Sequence[str], areas: np.ndarray, confidence: np.ndarray, target: int
) -> np.ndarray:
    """The share of each mapped class that is expected to be the `target` on the ground.

    `confidence` is each class's mean, or NaN. It foretells a class's errors better than a few left-out fields do.
    """
    is_class = np.array([spelling_key(name) != spelling_key(UNCLASSIFIED) for name in names])
    joint = np.zeros((len(names), len(names)))
    left_out_error = (1 - USUAL_ACCURACY) / 2
    if rates is not None:
        joint = areas[:, None] * rates.among(names)
        # Training fields do not come in the landscape's proportions, so the true areas are fitted to the mapped ones.
        joint = (joint * np.nan_to_num(ratio(areas, joint.sum(axis=0)))).sum(axis=1, keepdims=True) * rates.among(names)
        left_out_error = 1 - rates.pixels.trace() / max(rates.pixels.sum(), 1)
        recorded = dict(zip(map(spelling_key, rates.names), rates.confidence))
        confidence = np.where(
            np.isnan(confidence), [recorded.get(spelling_key(n)) or np.nan for n in names], confidence
        )
    wrong = np.nan_to_num(1 - confidence, nan=1 - USUAL_ACCURACY).clip(min=0.005)
    wrong *= max(1, _LEAST_ADMITTED * left_out_error / np.average(wrong, weights=areas * is_class))
    wrong = np.where(is_class, wrong.clip(max=0.9), _MISSED_IN_UNCLASSIFIED)
    chances = wrong * np.nan_to_num(ratio(areas[target], areas @ is_class - areas * is_class))
    chances[target] = 1 - wrong[target]
    is_seen = joint.any(axis=0) & joint[target].any()
    return np.where(is_seen, chances + _SEEN_SHARE * (ratio(joint[target], joint.sum(axis=0)) - chances), chances)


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
