"""The one rule that matches class names, and the codes and names that a class column gives.

Two names are one class if their `spelling_key` is equal. A name that matches none may be a slip: see `intended_name`.
"""

from __future__ import annotations

import math
import numbers
import os
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Callable, NamedTuple, Union

from ..base.limits import MAX_CLASS_CODE, MAX_CLASSES
from ..base.messages import Caution, HatakeError
from .legend import UNCLASSIFIED, Legend, MapClass

Label = Union[int, float, str, None]

CANNOT_TELL = "?"
# As keys. "None" is not among them, since it is a class of cropping.
_NO_ANSWER = frozenset(("n/a", "#n/a", "n.a.", "n.a", "na", "nan", "null", "<null>", "nodata", "unknown", "不明"))
# One letter from another cover, and yet no slip.
_COVERS = frozenset(("pea", "pear", "peat", "oat", "oak", "corn", "cork", "clove", "clover", "beach", "beech"))
_SEPARATORS = re.compile(r"[\s_\-\u2010-\u2015・]+")
_LIST_MARKS = re.compile(r"([,;、，；\n])")
_INVISIBLE = dict.fromkeys(map(ord, "\0\u00ad\u200b\u2060\ufeff"))
_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}


class NamedCode(str):
    """The name that a form shows for a stored `code`."""

    code: int | float | str

    @classmethod
    def of(cls, name: str, code: int | float | str) -> NamedCode:
        """Join the two."""
        named = cls(name)
        named.code = code
        return named


class EncodedLabels(NamedTuple):
    codes: list[int | None]
    legend: Legend
    warnings: list[Caution]


def clean_label(value: object) -> Label:
    """None for a null or blank, an int for a whole number, and otherwise a float or trimmed text."""
    if value is None or isinstance(value, NamedCode):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)  # a long parcel id would not survive being a float
    if isinstance(value, numbers.Real):
        number = float(value)
        if math.isnan(number):
            return None
        return int(number) if number.is_integer() else number
    return unicodedata.normalize("NFC", str(value)).strip() or None


def shown_value(value: object, names: Mapping[str, str]) -> object:
    """What a form shows for a stored value. Its `names` are by the `spelling_key` of each value."""
    if not names or (code := clean_label(value)) is None or is_cannot_tell(code):
        return value
    name = clean_label(names.get(spelling_key(str(code))))
    return value if name in (None, str(code)) else NamedCode.of(str(name), code)


def folded(text: str) -> str:
    """In lower case and ordinary width, with single spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_INVISIBLE).casefold().split())


@lru_cache(maxsize=4096)
def spelling_key(name: str) -> str:
    """Equal for names that differ only in case, width, kana, or the spaces, hyphens and underscores between words."""
    text = folded(name)
    if (number := _whole_number(text)) is not None:
        return str(number)
    words = _SEPARATORS.sub(" ", text.translate(_KATAKANA))
    return re.sub(r"(?<!\d) | (?!\d)", "", words)  # 1-2 is not 12


def is_cannot_tell(label: object) -> bool:
    """Whether something is written that names no class: `?`, a dash, `n/a` or the like."""
    text = clean_label(label)
    if not isinstance(text, str):
        return False
    key = spelling_key(text)
    return key in _NO_ANSWER or not key.strip("?.")


def intended_name(text: str, names: Iterable[str]) -> str | None:
    """The one of `names` that `text` is a slip of: a letter dropped, added, changed or swapped with the next.

    None if it is a new name, or as near to two names. Short words, numbers and kanji tell classes apart: `rye`,
    `crop B`, `rice 2` and `六条大麦` are no slips of `rice`, `crop A`, `rice 1` and `二条大麦`.
    """
    near = {spelling_key(name): name for name in names if _is_mistyped(text, name)}
    if len(near) != 1:
        return None
    return near.popitem()[1]


def is_slip(answer: str, names: Sequence[str]) -> bool:
    """Whether it is one of `names` mistyped, and so no new class."""
    return any(_is_mistyped(answer, name) for name in names)


def unify_spellings(labels: Sequence[Label]) -> list[Label]:
    """Each text under the commonest spelling of its class."""
    counts = Counter(label for label in labels if isinstance(label, str))
    commonest: dict[str, str] = {}
    for text in sorted(counts, key=lambda text: (-counts[text], text.isupper(), text != text.lower(), text)):
        commonest.setdefault(spelling_key(text), text)
    return [commonest[spelling_key(label)] if isinstance(label, str) else label for label in labels]


def without_slips(labels: Sequence[Label]) -> tuple[list[Label], list[Caution]]:
    """A rare slip joins the commoner name that it resembles. A name that was chosen from a list is no slip."""
    counts = Counter(label for label in labels if isinstance(label, str) and not isinstance(label, NamedCode))
    if len(counts) > MAX_CLASSES:  # ids, which are refused next
        return list(labels), []
    kept: list[str] = []
    slips: dict[str, str] = {}
    warnings = []
    for name in sorted(counts, key=lambda name: (-counts[name], name)):
        intended = intended_name(name, kept)
        if intended and counts[name] < counts[intended] and counts[name] <= max(2, counts[intended] / 4):
            slips[name] = intended
            continue
        if alike := [other for other in kept if _is_mistyped(name, other)]:
            warnings.append(
                Caution(
                    "The names {names} differ by one letter, and are kept as separate classes. "
                    "If they are one class, spell them alike.",
                    names=[*alike, name],
                )
            )
        kept.append(name)
    if slips:
        warnings.append(slips_caution(slips))
    return [slips.get(label, label) if isinstance(label, str) else label for label in labels], warnings


def slips_caution(slips: Mapping[str, str]) -> Caution:
    """Names each slip, with the name that it was taken for."""
    return Caution(
        "These names were taken as slips: {slips}. If one is a class of its own, give it a more different name.",
        slips=[f"{slip} → {name}" for slip, name in slips.items()],
    )


def find_classes(entries: Sequence[MapClass], label: object, is_typed: bool = False) -> list[int]:
    """The places among `entries` that `label` means: by name, then by name spelt loosely, then by code.

    Text labels such as "10" and "2" get the codes 1 and 2. So a layer's label never finds a class by its code
    where that class is named by another number, though a code that the user `is_typed` in does. The code behind a
    form's name finds only a class that is called by it.
    """
    text = str(clean_label(label))
    key = spelling_key(text)
    tests: list[Callable[[MapClass], bool]] = [
        lambda entry: entry.name == text,
        lambda entry: spelling_key(entry.name) == key,
    ]
    if isinstance(label, NamedCode):
        tests.append(lambda entry: spelling_key(entry.name) == spelling_key(str(label.code)))
    else:
        number = _whole_number(text)
        tests.append(lambda entry: entry.code == number and (is_typed or _whole_number(entry.name) is None))
    found = ([place for place, entry in enumerate(entries) if test(entry)] for test in tests)
    return next(filter(None, found), [])


def choose_classes(entries: Sequence[MapClass], texts: str | Sequence[str] | None) -> list[int]:
    """The places of the classes that a user names, in that order. A text that is no class is read as a list."""
    chosen: list[int] = []
    for text in [texts] if isinstance(texts, str) else texts or ():
        pieces = _LIST_MARKS.split(str(text))  # with the separators between them
        while pieces:
            # The longest run of pieces that is a class, since names such as CORINE's have commas of their own.
            runs = ("".join(pieces[:end]) for end in range(len(pieces), 0, -2))
            name = next((run for run in runs if run.strip() and find_classes(entries, run, is_typed=True)), pieces[0])
            found = find_classes(entries, name, is_typed=True) if name.strip() else []
            if name.strip() and not found:
                raise HatakeError(
                    "There is no class {name}. Choose among: {names}.",
                    name=name.strip(),
                    names=sorted({entry.name for entry in entries}),
                )
            chosen += found
            pieces = pieces[len(_LIST_MARKS.split(name)) + 1 :]
    return list(dict.fromkeys(chosen))


def encode_labels(
    labels: Sequence[object], names: Sequence[object] | None = None, colours: Mapping[str, str] | None = None
) -> EncodedLabels:
    """A code for each label, None where it is null or `?`. Integers are kept; text gets 1, 2, … in sorted order.

    `colours` are the user's own, by label or name.
    """
    untold = sum(map(is_cannot_tell, labels))
    cleaned, warnings = without_slips(unify_spellings([_told(label) for label in labels]))
    code_of = _codes({label for label in cleaned if label is not None})
    codes = [None if label is None else code_of[label] for label in cleaned]
    if untold:
        warnings.append(
            Caution(
                "Features whose class is n/a or ? (cannot tell) were skipped: {count}. Give them a class to use them.",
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
    for code, name in zip(codes, unify_spellings([_told(name) for name in names or ()])):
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
    colours = {spelling_key(text): colour for text, colour in (colours or {}).items()}
    given = {
        name_of[code]: colour
        for label, code in sorted(code_of.items(), key=lambda pair: -pair[1])
        if (colour := colours.get(spelling_key(str(_stored(label)))) or colours.get(spelling_key(name_of[code])))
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
    stored = {label: _stored(label) for label in labels}
    if len(set(stored.values())) == len(labels) and all(map(_is_code, stored.values())):
        return {label: int(code) for label, code in stored.items()}
    if any(isinstance(label, str) for label in labels):
        return {label: code for code, label in enumerate(sorted(labels, key=str), 1)}
    raise HatakeError(
        "The class column holds {values}, but codes must be whole numbers from 0 to {limit}. Choose another "
        "column, or one of text.",
        values=sorted(label for label in labels if not _is_code(label)),
        limit=MAX_CLASS_CODE,
    )


def _is_code(label: Label) -> bool:
    return isinstance(label, int) and 0 <= label <= MAX_CLASS_CODE


def _stored(label: int | float | str) -> int | float | str:
    return label.code if isinstance(label, NamedCode) else label


def _told(value: object) -> Label:
    return None if is_cannot_tell(value) else clean_label(value)


def _is_mistyped(text: str, name: str) -> bool:
    typed = spelling_key(text)
    known = spelling_key(name)
    if typed == known or abs(len(typed) - len(known)) > 1 or max(len(typed), len(known)) < 4:
        return False
    start = len(os.path.commonprefix([typed, known]))
    end = len(os.path.commonprefix([typed[start:][::-1], known[start:][::-1]]))
    wrong = typed[start : len(typed) - end]
    right = known[start : len(known) - end]
    is_swap = len(wrong) == 2 and wrong == right[::-1]
    if not is_swap and max(len(wrong), len(right)) > 1:
        return False
    if not all(letter.isalpha() and "CJK" not in unicodedata.name(letter, "") for letter in wrong + right):
        return False
    if start == 0 and wrong and right and not is_swap:  # pine and vine
        return False
    if text.isupper() and name.isupper() and len(typed) == len(known) == 4:  # a register's codes
        return False
    differing = _words(text) ^ _words(name)
    if all(len(word) < 4 for word in differing):
        return False
    stems = {word.removesuffix("s") for word in differing}
    return len(stems & _COVERS) < 2


def _words(name: str) -> set[str]:
    return set(_SEPARATORS.split(folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name))))


def _whole_number(text: str) -> int | None:
    match = re.fullmatch(r"(-?[0-9]{1,18})(\.0*)?", folded(text))
    return int(match[1]) if match else None
