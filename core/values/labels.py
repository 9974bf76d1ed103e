"""Turns the values of a class field into codes and names, and finds a class by either."""

from __future__ import annotations

import difflib
import math
import numbers
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Callable, NamedTuple

from ..base.limits import MAX_CLASS_CODE, MAX_CLASSES
from ..base.messages import Caution, HatakeError
from .legend import UNCLASSIFIED, Legend, MapClass

CANNOT_TELL = "?"
_SLIP_LIKENESS = 0.8


class EncodedLabels(NamedTuple):
    codes: list[int | None]
    legend: Legend
    warnings: list[Caution]


def clean_label(value: object) -> int | float | str | None:
    """None for a null or blank, an int for a whole number, and otherwise a float or trimmed text."""
    if value is None:
        return None
    if isinstance(value, numbers.Integral):
        return int(value)  # a long parcel id would not survive being a float
    if isinstance(value, numbers.Real):
        number = float(value)
        if math.isnan(number):
            return None
        return int(number) if number.is_integer() else number
    return unicodedata.normalize("NFC", str(value)).strip() or None


def spelling_key(name: str) -> str:
    """Equal for names that differ only in case, character width or spacing."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def is_cannot_tell(label: object) -> bool:
    return set(spelling_key(str(label))) == {CANNOT_TELL}


def is_slip(answer: str, names: Sequence[str]) -> bool:
    """Whether it is one of `names` mistyped. Names with other numbers in them are other names."""
    key = spelling_key(answer)
    alike = [spelling_key(name) for name in names if re.findall(r"\d", spelling_key(name)) == re.findall(r"\d", key)]
    return bool(difflib.get_close_matches(key, alike, 1, _SLIP_LIKENESS))


def find_classes(entries: Sequence[MapClass], label: object, is_typed: bool = False) -> list[int]:
    """The places among `entries` that `label` means: by name, then by name spelt loosely, then by code.

    Text labels such as "10" and "2" get the codes 1 and 2. So a layer's label never finds a class by its code
    where that class is named by another number, though a code that the user `is_typed` in does.
    """
    text = str(clean_label(label))
    number = _whole_number(text)
    tests: list[Callable[[MapClass], bool]] = [
        lambda entry: entry.name == text,
        lambda entry: spelling_key(entry.name) == spelling_key(text),
        lambda entry: number is not None and _whole_number(entry.name) == number,
        lambda entry: entry.code == number and (is_typed or _whole_number(entry.name) is None),
    ]
    found = ([place for place, entry in enumerate(entries) if test(entry)] for test in tests)
    return next(filter(None, found), [])


def choose_classes(entries: Sequence[MapClass], texts: str | Sequence[str] | None) -> list[int]:
    """The places of the classes that a user names, in that order. A text that is no class is read as a list."""
    chosen: list[int] = []
    for text in [texts] if isinstance(texts, str) else texts or ():
        is_one = bool(find_classes(entries, text, is_typed=True))
        for name in [text] if is_one else filter(str.strip, re.split(r"[,;、，；\n]", str(text))):
            if not (found := find_classes(entries, name, is_typed=True)):
                raise HatakeError(
                    "There is no class {name}. Choose among: {names}.",
                    name=name.strip(),
                    names=sorted({entry.name for entry in entries}),
                )
            chosen += found
    return list(dict.fromkeys(chosen))


def encode_labels(
    labels: Sequence[object], names: Sequence[object] | None = None, colours: Mapping[str, str] | None = None
) -> EncodedLabels:
    """A code for each label, None where it is null or `?`. Integers are kept; text gets 1, 2, … in sorted order.

    `colours` are the user's own, by label or name.
    """
    untold = sum(map(is_cannot_tell, labels))
    cleaned = [None if is_cannot_tell(label) else clean_label(label) for label in labels]
    code_of = _codes({label for label in cleaned if label is not None})
    codes = [None if label is None else code_of[label] for label in cleaned]
    warnings = []
    if untold:
        warnings.append(
            Caution(
                "Features whose class is ? (cannot tell) were skipped: {count}. Give them a class to use them.",
                count=untold,
            )
        )
    if blank := codes.count(None) - untold:
        warnings.append(
            Caution(
                "Features with no class were skipped: {count}. Fill in the class column to use them.",
                count=blank,
            )
        )
    votes: dict[int, Counter[str]] = defaultdict(Counter)
    for code, name in zip(codes, map(clean_label, names or ())):
        if code is not None and name is not None:
            votes[code][str(name)] += 1
    name_of = {code: str(label) for label, code in code_of.items()}
    for code, counts in sorted(votes.items()):
        name_of[code] = min(counts, key=lambda name: (-counts[name], name))
        if len(counts) > 1:
            warnings.append(
                Caution(
                    "Class {code} has several names ({names}), and is called {chosen}. "
                    "If they are different classes, give them different codes.",
                    code=code,
                    names=sorted(counts),
                    chosen=name_of[code],
                )
            )
    if reserved := [name for name in name_of.values() if spelling_key(name) == spelling_key(UNCLASSIFIED)]:
        raise HatakeError(
            "A training class is named {name}, the name that maps keep for pixels with no class. "
            "Rename the class, or filter its features out.",
            name=reserved[0],
        )
    warnings += _lookalikes(name_of.values())
    colours = colours or {}
    given = {
        name_of[code]: colour
        for label, code in sorted(code_of.items(), key=lambda pair: -pair[1])
        if (colour := colours.get(str(label)) or colours.get(name_of[code]))
    }
    oldest_first = dict.fromkeys(code for code in codes if code is not None)
    return EncodedLabels(codes, Legend.from_names(name_of, given, oldest_first), warnings)


def check_class_count(labels: Collection[object]) -> None:
    """`labels` are the different values of a class field, nulls left out."""
    if not labels:
        raise HatakeError("No feature has a class. Check the class column, and any selection or filter.")
    if len(labels) > MAX_CLASSES:
        raise HatakeError(
            "The class column has {count} different values, and the limit is {limit} classes. It may hold ids: choose "
            "the column that names the crop or cover.",
            count=len(labels),
            limit=MAX_CLASSES,
        )


def _codes(labels: set[int | float | str]) -> dict[int | float | str, int]:
    check_class_count(labels)
    if any(isinstance(label, str) for label in labels):
        return {label: code for code, label in enumerate(sorted(labels, key=str), 1)}
    unusable = [x for x in labels if not isinstance(x, int) or not 0 <= x <= MAX_CLASS_CODE]
    if unusable:
        raise HatakeError(
            "The class column holds {values}, but codes must be whole numbers from 0 to {limit}. Choose another "
            "column, or one of text.",
            values=sorted(unusable),
            limit=MAX_CLASS_CODE,
        )
    return {label: int(label) for label in labels}


def _lookalikes(names: Iterable[str]) -> list[Caution]:
    spellings = defaultdict(set)
    for name in names:
        spellings[spelling_key(name)].add(name)
    return [
        Caution(
            "The names {names} differ only in case or spacing, and are kept as separate classes. "
            "If they are one class, spell them alike.",
            names=sorted(group),
        )
        for _, group in sorted(spellings.items())
        if len(group) > 1
    ]


def _whole_number(text: str) -> int | None:
    match = re.fullmatch(r"(-?[0-9]{1,18})(\.0*)?", spelling_key(text))
    return int(match[1]) if match else None
