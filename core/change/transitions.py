"""What became what between two class maps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..assessment.map_classes import MapClasses, is_unclassified
from ..base.messages import Caution
from ..values.colours import PALETTE, class_colours
from ..values.labels import spelling_key
from ..values.legend import Legend, MapClass
from ..values.tally import Tally
from ..values.vectors import Table

_PALENESS = 0.75


class Transition(NamedTuple):
    before: MapClass
    after: MapClass

    @property
    def is_change(self) -> bool:
        return spelling_key(self.before.name) != spelling_key(self.after.name)

    @property
    def name(self) -> str:
        return f"{self.before.name} → {self.after.name}"


@dataclass(frozen=True)
class ComparisonResult:
    """Hectares are within any zones, and NaN where pixels have no known size. `unknown_ha` is Unclassified or nodata
    on either map, and `changed_pct` is of the rest. `false_change_pct` is what the maps' errors alone would give, or
    NaN where they record none."""

    table: Table
    changed_ha: float
    unchanged_ha: float
    unknown_ha: float
    changed_pct: float
    warnings: tuple[Caution, ...]
    false_change_pct: float


def code_transitions(
    before: Sequence[MapClass], after: Sequence[MapClass], areas: np.ndarray
) -> tuple[np.ndarray, Legend, dict[int, Transition]]:
    """From the (before, after) `areas`: each pair's code, their legend, and what each code means.

    Pairs that occur are numbered from 1. Unchanged ground is a pale tint of its class, so that change stands out.
    """
    places = [
        (i, j) for i, j in np.argwhere(areas > 0).tolist() if not any(map(is_unclassified, (before[i], after[j])))
    ]
    found = {code: Transition(before[i], after[j]) for code, (i, j) in enumerate(places, 1)}
    changes = sorted((code for code in found if found[code].is_change), key=lambda code: -areas[places[code - 1]])
    too_faint = {c: c for c in PALETTE if min(rgb := bytes.fromhex(c[1:])) > 160 or max(rgb) - min(rgb) < 40}
    colours = class_colours((found[code].name for code in changes), too_faint)
    entries = (
        MapClass(code, each.name, colours.get(each.name) or _pale(each.before.colour)) for code, each in found.items()
    )
    legend = Legend(tuple(entries)).with_unclassified()
    codes = np.full(areas.shape, legend.unclassified)
    for code, place in enumerate(places, 1):
        codes[place] = code
    return codes, legend, found


def change_by_group(tally: Tally, classes: MapClasses, transitions: Mapping[int, Transition], count: int) -> np.ndarray:
    """(`count` groups, 3): the area that changed, that did not, and that is unknown, from a tally by class."""
    kinds = [int(not transitions[e.code].is_change) if e.code in transitions else 2 for e in classes.entries]
    sums = np.zeros((count, 3))
    np.add.at(
        sums, (tally.groups, np.where(tally.codes < 0, 2, np.take(kinds, tally.codes, mode="clip"))), tally.hectares
    )
    return sums


def _pale(colour: str) -> str:
    return "#" + bytes(round(part + (255 - part) * _PALENESS) for part in bytes.fromhex(colour[1:7])).hex()
