"""Classes with their codes, names and colours."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..base.messages import Message, Translate
from .colours import UNCLASSIFIED_COLOUR, class_colours

UNCLASSIFIED = "Unclassified"

# The names that Hatake gives. Files and tables store them in English, and legends show them translated.
_BUILT_IN = {
    message.template: message
    for message in (
        Message("Unclassified"), Message("other"), Message("Other"), Message("Water"), Message("crop"), Message("soil"),
        Message("loss"), Message("stable"), Message("gain"), Message("other change"),
        Message("No crop"), Message("Single crop"), Message("Double crop"), Message("Triple crop"),
        Message("Quadruple crop"), Message("No rice"), Message("Single rice"), Message("Double rice"),
        Message("Triple rice"), Message("Quadruple rice"), Message("Optical"), Message("Radar"), Message("Both"),
    )
}  # fmt: skip


def class_label(name: str) -> Message | str:
    """How a class's name is shown. Users' names stay as they are."""
    before, arrow, after = name.partition(" → ")
    if arrow and (before in _BUILT_IN or after in _BUILT_IN):
        return Message("{before} → {after}", before=_BUILT_IN.get(before, before), after=_BUILT_IN.get(after, after))
    return _BUILT_IN.get(name, name)


def shown_name(name: str, translate: Translate) -> str:
    label = class_label(name)
    return label if isinstance(label, str) else label.render(translate)


@dataclass(frozen=True)
class MapClass:
    code: int
    name: str
    colour: str

    @property
    def label(self) -> Message | str:
        return class_label(self.name)


class StatedClass(NamedTuple):
    """What a table or a style of any program says of one code. Its name and its colour may be empty."""

    name: str
    colour: str
    is_clear: bool = False


@dataclass(frozen=True)
class Legend:
    """Classes in order of code. The two highest values of the data type are Unclassified and nodata."""

    classes: tuple[MapClass, ...]

    @classmethod
    def from_names(
        cls, names: Mapping[int, str], given: Mapping[str, str] | None = None, oldest_first: Iterable[int] = ()
    ) -> Legend:
        """Colours go by name, unless `given` by name. Where two names want one, `oldest_first` codes settle it."""
        colours = class_colours((names[code] for code in (*oldest_first, *sorted(names))), given or {})
        return cls(tuple(MapClass(code, name, colours[name]) for code, name in sorted(names.items())))

    @property
    def dtype(self) -> str:
        ordinary = [entry.code for entry in self.classes if not _is_unclassified(entry)]
        return "uint8" if max(ordinary, default=0) < 254 else "uint16"

    @property
    def nodata(self) -> int:
        return 255 if self.dtype == "uint8" else 65535

    @property
    def unclassified(self) -> int:
        return self.nodata - 1

    @property
    def names(self) -> dict[int, str]:
        return {entry.code: entry.name for entry in self.classes}

    def named(self, name: str) -> MapClass:
        """The first class of that name."""
        return next(entry for entry in self.classes if entry.name == name)

    def with_unclassified(self) -> Legend:
        return Legend((*self.classes, MapClass(self.unclassified, UNCLASSIFIED, UNCLASSIFIED_COLOUR)))

    def translated(self, translate: Translate) -> Legend:
        """To show, and never to store."""
        return Legend(tuple(replace(entry, name=shown_name(entry.name, translate)) for entry in self.classes))


def _is_unclassified(entry: MapClass) -> bool:
    return entry.name == UNCLASSIFIED and entry.code in (254, 65534)
