"""The classes of any class raster, and which of them the labels of a vector layer mean."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base.messages import HatakeError, Message
from ..values.colours import UNCLASSIFIED_COLOUR
from ..values.labels import clean_label, find_classes, intended_name, is_cannot_tell, spelling_key
from ..values.legend import UNCLASSIFIED, Legend, MapClass
from ..values.tally import NO_DATA, Tally, merged

NO_DATA_NAME, OFF_MAP_NAME, OTHER_NAME = "No data", "Off the map", "other"
NO_CLASS = -1

_UNMAPPED_COLOUR = "#ffffff"


@dataclass(frozen=True)
class MapClasses:
    """Codes that share a name are one entry, under the lowest of them. `index_of` leads from a code to its entry."""

    entries: tuple[MapClass, ...]
    index_of: Mapping[int, int]

    @classmethod
    def of(cls, codes: Iterable[int], names: Mapping[int, str], colours: Mapping[int, str]) -> MapClasses:
        """A code with no name is called by its number."""
        legend = Legend.from_names({code: names.get(code, str(code)) for code in {*codes, *names} - {NO_DATA}})
        first: dict[str, MapClass] = {}
        for entry in legend.classes:
            fallback = UNCLASSIFIED_COLOUR if is_unclassified(entry) else entry.colour
            colour = colours.get(entry.code, fallback)
            first.setdefault(spelling_key(entry.name), MapClass(entry.code, entry.name, colour))
        places = {name: index for index, name in enumerate(first)}
        return cls(tuple(first.values()), {entry.code: places[spelling_key(entry.name)] for entry in legend.classes})

    @property
    def legend(self) -> Legend:
        """Every code, with its class's name and colour."""
        entries = ((code, self.entries[index]) for code, index in self.index_of.items())
        return Legend(tuple(MapClass(code, entry.name, entry.colour) for code, entry in entries))

    @property
    def has_names(self) -> bool:
        """Whether any class is called by more than its code. Unclassified and `other` are Hatake's own additions."""
        return any(e.name not in (str(e.code), OTHER_NAME) and not is_unclassified(e) for e in self.entries)

    def indices(self, codes: np.ndarray) -> np.ndarray:
        """`NO_CLASS` for nodata."""
        distinct, place = np.unique(codes, return_inverse=True)
        return np.array([self.index_of.get(code, NO_CLASS) for code in distinct.tolist()], np.int64)[place]

    def by_class(self, tally: Tally) -> Tally:
        """With the entries' indices in place of codes."""
        return merged([tally._replace(codes=self.indices(tally.codes))])

    def find(self, label: object, is_typed: bool = False) -> int | None:
        """The entry that `label` means: see `find_classes`."""
        coded = self.legend.classes
        return min((self.index_of[coded[place].code] for place in find_classes(coded, label, is_typed)), default=None)


class Matching(NamedTuple):
    """`entries` are the map's classes, then the `unmatched` labels. `indices` give each feature's, or `NO_CLASS`."""

    entries: tuple[MapClass, ...]
    indices: np.ndarray
    pairs: list[str]
    unmatched: list[str]
    slips: Mapping[str, str]

    def describe(self, source: str) -> Message:
        return Message("Classes of {source} → classes of the map: {pairs}.", source=source, pairs=self.pairs)


def match_labels(labels: Sequence[object], classes: MapClasses) -> Matching:
    cleaned = {label: None if is_cannot_tell(label) else clean_label(label) for label in set(labels)}
    index_of: dict[object, int] = {None: NO_CLASS}
    extra: dict[str, tuple[int, str]] = {}
    pairs = []
    slips = {}
    for label in sorted(set(cleaned.values()) - {None}, key=str):
        index = classes.find(label)
        if index is None and (intended := intended_name(str(label), (entry.name for entry in classes.entries))):
            slips[str(label)] = intended
            index = classes.find(intended)
        if index is None:
            index = extra.setdefault(spelling_key(str(label)), (len(classes.entries) + len(extra), str(label)))[0]
        else:
            pairs.append(f"{label} → {classes.entries[index].name} ({classes.entries[index].code})")
        index_of[label] = index
    unmatched = [name for _, name in extra.values()]
    entries = (*classes.entries, *map(unmapped_class, unmatched))
    indices = np.array([index_of[cleaned[label]] for label in labels], np.int64)
    return Matching(entries, indices, pairs, unmatched, slips)


def nothing_matches(matching: Matching, classes: MapClasses, source: str) -> HatakeError:
    return HatakeError(
        "No class of {source} ({labels}) is a class of the map ({classes}). Choose the column that holds the map's "
        "codes or names.",
        source=source,
        labels=matching.unmatched,
        classes=[e.name if e.name == str(e.code) else f"{e.code} {e.name}" for e in classes.entries],
    )


def unmapped_class(name: str, colour: str = _UNMAPPED_COLOUR) -> MapClass:
    return MapClass(NO_DATA, name, colour)


def stored_code(entry: MapClass) -> int | None:
    return None if entry.code == NO_DATA else entry.code


def is_unclassified(entry: MapClass) -> bool:
    """By name alone: in another program's map, 254 may be a crop."""
    return spelling_key(entry.name) == spelling_key(UNCLASSIFIED)
