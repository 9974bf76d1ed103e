"""Active learning: the few pixels whose true class would teach a model most."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..base.messages import Message
from .kinds import k_means, squared_distances

# Of a round's spots, the share that looks for confident mistakes instead of doubts.
_AUDITED_SHARE = 0.15
_DOUBTFUL_SHARE, _BROAD_SHARE = 0.07, 0.2
_LEAST_STRANGE_SHARE = 0.005
_CANDIDATES_PER_SPOT = 3


class AnswerEffects(NamedTuple):
    """`spots` holds each answer used: its spot's number, the answer, and the class mapped there without and with
    the answers. `areas` holds each class's name, and its hectares without and with them."""

    spots: list[tuple[int, str, str, str]]
    areas: list[tuple[str, float, float]]
    changed_pct: float

    def summary(self) -> list[Message]:
        changed = Message(
            "The {count} answers changed the class of about {share:.1f} % of the map. It agreed with {before} of them "
            "before, and now agrees with {after}.",
            count=len(self.spots),
            share=self.changed_pct,
            before=sum(answer == was for _, answer, was, _ in self.spots),
            after=sum(answer == now for _, answer, _, now in self.spots),
        )
        outvoted = Message(
            "At these spots the other evidence outweighs the answer: {spots}. Look at them again, in case of a slip.",
            spots=[number for number, answer, _, now in self.spots if answer != now],
        )
        return [changed, outvoted] if outvoted.arguments["spots"] else [changed]


def shortlists(
    probabilities: np.ndarray, is_strange: np.ndarray, count: int, audited: int | None, is_broad: bool = False
) -> list[tuple[np.ndarray, int]]:
    """Places among the (classes, n) probabilities to draw spots from, each list with its number of spots.

    The first list has the land that `is_strange`, which gets twice its share of the spots, up to a half. The second has
    the least margin, ln p₁ − ln p₂ between the two likeliest of the classes and untrained land. The third has all that
    is mapped as the class `audited`, or all pixels: a look-alike that nobody trained leaves a model in no doubt.
    A model that knows little is in doubt over much more, and its list `is_broad` instead.
    """
    strange = np.flatnonzero(is_strange)
    share = len(strange) / len(is_strange)
    explorers = min(math.ceil(count * min(2 * share, 0.5)), len(strange)) if share >= _LEAST_STRANGE_SHARE else 0
    count -= explorers
    probabilities = np.vstack([probabilities, 1 - probabilities.sum(axis=0)])
    second, first = np.sort(np.maximum(probabilities, 1e-30), axis=0)[-2:]
    if is_broad:
        order = np.argsort(first - second, kind="stable")
        lists = [(order[: max(_CANDIDATES_PER_SPOT * count, round(_BROAD_SHARE * len(order)))], count)]
    else:
        mapped = probabilities.argmax(axis=0)
        minority = 1 - np.bincount(mapped).max() / len(mapped)
        size = max(_CANDIDATES_PER_SPOT * count, round(len(mapped) * _DOUBTFUL_SHARE * min(1, 2 * minority**0.5)))
        order = np.argsort(np.log(first) - np.log(second), kind="stable")
        sure = order[size:] if audited is None else order[size:][mapped[order[size:]] == audited]
        audits = min(int(_AUDITED_SHARE * count), len(sure) // _CANDIDATES_PER_SPOT)
        lists = [(order[:size], count - audits), (np.sort(sure), audits)]
    return [pair for pair in [(strange, explorers), *lists] if pair[1]]


def typical_pixels(values: np.ndarray, count: int, generator: np.random.Generator) -> np.ndarray:
    """Places among the (features, n) values: for each of `count` clusters, the pixel nearest its centre."""
    if values.shape[1] <= count:
        return np.arange(values.shape[1])
    return nearest_pixels(squared_distances(k_means(values, count, generator)[0], values))


def nearest_pixels(distances: np.ndarray) -> np.ndarray:
    """For each row of (centres, n) distances, the nearest place that no earlier row has."""
    chosen: list[int] = []
    for row in distances:
        row[chosen] = np.inf
        chosen.append(int(row.argmin()))
    return np.array(chosen, np.intp)
