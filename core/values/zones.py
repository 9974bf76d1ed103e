"""Zones: the user's polygons, grouped by their labels."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base.messages import Caution, HatakeError
from ..base.run import Run
from .labels import Label, NamedCode, clean_label
from .vectors import Vectors


@dataclass(frozen=True)
class Zones:
    """Polygons that share a label are one zone; with no labels, each is its own. A feature's name is its declared
    crop. `edge_buffer` metres are left out along each polygon's edge."""

    vectors: Vectors
    edge_buffer: float = 0.0


class ZoneGroups(NamedTuple):
    """`groups` gives each feature's place in `names`."""

    names: list[object]
    groups: np.ndarray


def group_zones(zones: Vectors, run: Run) -> ZoneGroups:
    """Features that share a label are one zone. Where none has a label, each is its own, named by its id.

    Unlabelled features among labelled ones make one zone with no name.
    """
    stored = [feature.label for feature in zones.features]
    if any(isinstance(label, float) and abs(label) >= 2**53 for label in stored):
        raise HatakeError(
            "The ids of {source} are stored as decimal numbers, which keep only 15 digits, so different zones may "
            "share one. Choose a column of text or of 64-bit integers, or no column.",
            source=zones.source,
        )
    if all(label is None or clean_label(label) is None for label in stored):
        return ZoneGroups([feature.fid for feature in zones.features], np.arange(len(stored)))
    labels = _told_apart(list(map(clean_label, stored)))
    if None in labels:
        run.tell(
            Caution(
                "Features with no zone name are counted together, as a zone with no name: {count}. Fill in the zone "
                "column to tell them apart.",
                count=labels.count(None),
            )
        )
    places = {label: place for place, label in enumerate(dict.fromkeys(labels))}
    return ZoneGroups(list(places), np.array([places[label] for label in labels], np.int64))


def _told_apart(labels: list[Label]) -> list[Label]:
    """Two villages may have one name in a form's list, and are then called by their codes too."""
    counts = Counter(name for name, _ in {(str(each), each.code) for each in labels if isinstance(each, NamedCode)})
    return [f"{each} ({each.code})" if isinstance(each, NamedCode) and counts[each] > 1 else each for each in labels]
