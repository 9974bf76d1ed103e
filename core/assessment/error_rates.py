"""How a map erred on its left-out fields, which is all that is known of its errors before a sample is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..values.labels import spelling_key
from ..values.legend import UNCLASSIFIED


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
