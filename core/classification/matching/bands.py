"""Which bands of an image stand for each of a saved model's: by what they hold, and their time of year."""

from __future__ import annotations

import datetime
import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...base.messages import HatakeError
from ...phenology.timeline import regular_series
from ...values.band_names import code_in, is_unnamed, words_of
from ...values.bands import Band, Kind
from ...values.dates import find_date, years_later
from ...values.roles import ROLE_NAMES, Acquisition, find_role, scenes_of

# Days. A straight line between two dates further apart than this could miss a harvest and the next crop's rise.
_LONGEST_BRIDGE = 50
# Days. One date alone stands for another within half the model's own step, but these are the limits.
_NEAR, _FURTHEST = 10, 25
# Leap years move a product's calendar by a day.
_SAME_DAY = 1
_MOST_EACH_SIDE = 5
# As a share of the wavelength. On the red edge, reflectance doubles within 30 nm.
_SAME_WAVELENGTH, _SAME_ON_RED_EDGE = 0.05, 0.015
_RED_EDGE = (690, 770)


class Source(NamedTuple):
    """A band of the image, seen `days` after the model's date."""

    number: int
    days: int = 0


class Match(NamedTuple):
    """`sources` has an entry for each band that the model reads, which is empty for a gap. The image lies `years` after
    the model, where both have dates. It `is_certain` if they have, and all the bands are known to hold the same."""

    sources: dict[int, tuple[Source, ...]]
    is_certain: bool
    is_dated: bool = False
    years: int = 0
    near: float = _NEAR

    def met(self, dates: Sequence[datetime.date], given: Sequence[datetime.date]) -> list[datetime.date]:
        """Those of the model's `dates` that have one of the image's near them, whatever its bands."""
        due = {date: years_later(date, self.years) for date in dates}
        return [date for date in dates if any(abs((due[date] - each).days) <= self.near for each in given)]

    def closest(self, number: int) -> list[int]:
        """The image's bands that give the model's band `number` under a clear sky."""
        days = [each.days for each in self.sources[number]]
        before = max((day for day in days if day <= 0), default=None)
        after = min((day for day in days if day >= 0), default=None)
        return [each.number for each in self.sources[number] if each.days in (before, after)]

    def value(self, number: int, planes: dict[int, np.ndarray]) -> np.ndarray:
        """The model's band `number` from the image's (n,) `planes`: each pixel's clear value on the day, else the
        line between those before and after, else the nearest. NaN where it has none near enough."""
        sources = self.sources[number]
        days = sorted({each.days for each in sources})
        rows = [_mean([planes[each.number] for each in sources if each.days == day]) for day in days]
        if len(rows) == 1:
            return rows[0]
        return regular_series(np.array(days, float), np.array(rows), np.zeros(1), _LONGEST_BRIDGE, self.near)[0]


def _mean(planes: list[np.ndarray]) -> np.ndarray:
    """Of the clear values. Sorted first, so that not even the rounding depends on the order of the bands."""
    if len(planes) == 1:
        return planes[0]
    ordered = np.sort(planes, axis=0)
    counts = (~np.isnan(ordered)).sum(axis=0, dtype=np.float32)
    return np.nansum(ordered, axis=0) / np.where(counts, counts, np.float32(np.nan))


def match_bands(
    trained: Sequence[Band], wanted: Sequence[int], bands: Sequence[Band], among: Sequence[int], source: str
) -> Match:
    """Find the `wanted` numbers of the records that were `trained` on `among` those of an image's `bands`."""
    pairing = _Pairing(trained, bands)
    usable = [n for n in among if bands[n - 1].is_measurement or _is_asked_for(bands[n - 1], trained, wanted)]
    own = [n for n, band in enumerate(trained, 1) if n in wanted or band.is_measurement]
    if any(trained[n - 1].date for n in wanted) and any(bands[n - 1].date for n in usable):
        return _by_date(pairing, scenes_of(trained, own), wanted, scenes_of(bands, usable))
    found = _by_scene(pairing, own, wanted, usable) or _by_place(pairing, own, wanted, usable, among)
    if not found:
        raise HatakeError(
            "The model was trained on {trained}, and {source} has {given}. Their names and dates do not show "
            "which is which. Give an image with those bands, or train on this one.",
            trained=[trained[n - 1].title(n) for n in wanted],
            source=source,
            given=[bands[n - 1].title(n) for n in among],
        )
    return Match({n: (Source(found[n]),) if n in found else () for n in wanted}, False)


def _is_asked_for(band: Band, trained: Sequence[Band], wanted: Sequence[int]) -> bool:
    return any(trained[n - 1].kind is band.kind for n in wanted)


Scenes = dict[Acquisition, list[int]]


def _by_date(pairing: _Pairing, own: Scenes, wanted: Sequence[int], scenes: Scenes) -> Match:
    """Of several seasons, the one that has most of the model's bands; of equals its own, or else the latest."""
    dates = sorted({date for n in wanted if (date := pairing.trained[n - 1].date)})
    given = sorted({scene.date for scene in scenes if scene.date})
    steps = [(later - earlier).days for earlier, later in zip(dates, dates[1:])]
    near = float(np.clip(np.median(steps or [2 * _FURTHEST]) / 2, _NEAR, _FURTHEST))
    shifts = {date.year - end.year + step for date in given for end in (dates[0], dates[-1]) for step in (-1, 0, 1)}

    def merit(match: Match) -> tuple[bool, int, int, int]:
        is_own = match.years == 0 and set(dates) <= set(given)
        return is_own, sum(map(bool, match.sources.values())), len(match.met(dates, given)), match.years

    return max((_in_season(pairing, own, wanted, scenes, years, near) for years in shifts), key=merit)


def _in_season(pairing: _Pairing, own: Scenes, wanted: Sequence[int], scenes: Scenes, years: int, near: float) -> Match:
    due = {scene: scene.date and years_later(scene.date, years) for scene in own}
    # A date that the model knows as another does not fill this one's cloud, just as it did not in training.
    taken = {each for each in scenes if any(_is_same_day(_days(date, each.date)) for date in due.values())}
    sources = {}
    is_certain = True
    for scene, numbers in own.items():
        if not set(numbers) & set(wanted):
            continue
        days = {each: _days(due[scene], each.date) for each in scenes}
        closest = min(map(abs, days.values()))
        same = [each for each in scenes if abs(days[each]) == closest and _is_same_day(closest)]
        twins = [each for each in same if each.label == scene.label and each.label] or same
        others = [each for each in scenes if abs(days[each]) < _LONGEST_BRIDGE and not (same and each in taken)]
        found: dict[int, list[Source]] = {number: [] for number in numbers}
        for each in twins + others:
            pairs, is_known = pairing.within(numbers, scenes[each])
            is_certain &= is_known
            for number, partner in pairs.items():
                found[number].append(Source(partner, 0 if each in twins else int(days[each])))
        sources.update({number: _useful(found[number], near) for number in numbers})
    return Match({number: sources[number] for number in wanted}, is_certain, True, years, near)


def _days(first: datetime.date | None, second: datetime.date | None) -> float:
    """Bands with no date, such as elevation, go with each other."""
    if first and second:
        return (second - first).days
    return 0 if first == second else np.inf


def _is_same_day(days: float) -> bool:
    return abs(days) <= _SAME_DAY


def _useful(sources: list[Source], near: float) -> tuple[Source, ...]:
    """Those that are near, or at one end of a bridge over the day; and of very many, the nearest on each side."""
    days = sorted({each.days for each in sources})
    before = [day for day in days if day < 0][-_MOST_EACH_SIDE:]
    after = [day for day in days if day > 0][:_MOST_EACH_SIDE]
    kept = {day for day in (*before, 0, *after) if abs(day) <= near}
    for first, last in itertools.product(before, after):
        if last - first <= _LONGEST_BRIDGE:
            kept |= {first, last}
    return tuple(each for each in sources if each.days in kept)


def _by_scene(pairing: _Pairing, own: list[int], wanted: Sequence[int], usable: list[int]) -> dict[int, int]:
    """With no dates: scenes by their labels, such as "date2", or else in order if there are as many."""
    mine = scenes_of(pairing.trained, own)
    used = {scene: numbers for scene, numbers in mine.items() if set(numbers) & set(wanted)}
    theirs = scenes_of(pairing.bands, usable)
    is_labelled = all(pairing.trained[n - 1].scene for n in wanted) and all(pairing.bands[n - 1].scene for n in usable)
    if is_labelled and (set(theirs) <= set(mine) or set(used) <= set(theirs)):
        partners = [(used[scene], theirs[scene]) for scene in used if scene in theirs]
    else:
        alike = [each for each in (mine, used) if len(each) == len(theirs)]
        partners = list(zip(_in_order(alike[0]), _in_order(theirs))) if alike else []
    found = {}
    for numbers, others in partners:
        found.update(pairing.within(numbers, others)[0])
    return {number: found[number] for number in wanted if number in found}


def _in_order(scenes: Scenes) -> list[list[int]]:
    return [scenes[each] for each in sorted(scenes, key=lambda scene: scene.date or datetime.date.max)]


def _by_place(
    pairing: _Pairing, own: list[int], wanted: Sequence[int], usable: list[int], among: Sequence[int]
) -> dict[int, int]:
    """Where nothing else tells: the image has all the bands of the one that was trained on, or just those used."""
    every = range(1, len(pairing.trained) + 1)
    by_date = sorted(usable, key=lambda number: pairing.bands[number - 1].date or datetime.date.max)
    for mine, theirs in ((own, by_date), (every, among), (sorted(wanted), by_date)):
        if found := pairing.in_order(mine, theirs):
            return {number: found[number] for number in wanted}
    return {}


class _Identity(NamedTuple):
    """What a band holds, whatever its date. `meaning` is its colour, index or polarisation, where that is known."""

    kind: Kind
    wavelength: float | None
    meaning: str
    code: str
    words: str

    @classmethod
    def of(cls, band: Band) -> _Identity:
        role = next((role for role in ROLE_NAMES if find_role([band], role)), "")
        meaning = "" if code_in(band.variable) else band.variable
        words = words_of(_undated(band.name))
        return cls(band.kind, band.wavelength, role or meaning, code_in(band.name), "" if is_unnamed(words) else words)

    def contradicts(self, other: _Identity) -> bool:
        """Whether the two are known to hold different things."""
        if self.kind is not other.kind and {self.kind, other.kind}.isdisjoint({Kind.UNKNOWN, Kind.PICTURE}):
            return True
        is_known = all(each.wavelength or each.meaning for each in (self, other))
        return is_known and self.distance(other) is None

    def distance(self, other: _Identity) -> float | None:
        """Under 1 where both are known to hold the same, 1 where only their names agree, and else None."""
        if self.wavelength and other.wavelength:
            apart = abs(self.wavelength / other.wavelength - 1)
            is_steep = any(_RED_EDGE[0] < each < _RED_EDGE[1] for each in (self.wavelength, other.wavelength))
            if apart <= (_SAME_ON_RED_EDGE if is_steep else _SAME_WAVELENGTH):
                return apart
            return apart if self.meaning == other.meaning and self.meaning in ROLE_NAMES else None
        if self.meaning and other.meaning:
            return 0.5 if self.meaning == other.meaning else None
        is_namesake = (self.code and self.code == other.code) or (self.words and self.words == other.words)
        return 1 if is_namesake else None


def _undated(name: str) -> str:
    """Without the numbers of a date, or of the date and time of a product's name."""
    return re.sub(r"(?<!\d)(?:\d{4}\D{1,2}\d\d?\D{1,2}\d\d?|\d{7,})(?!\d)", " ", name) if find_date(name) else name


class _Pairing:
    """Pairs the bands of one scene of the training with those of one scene of the image."""

    def __init__(self, trained: Sequence[Band], bands: Sequence[Band]) -> None:
        self.trained = trained
        self.bands = bands
        self._mine = dict(enumerate(map(_Identity.of, trained), 1))
        self._theirs = dict(enumerate(map(_Identity.of, bands), 1))

    def within(self, mine: Sequence[int], theirs: Sequence[int]) -> tuple[dict[int, int], bool]:
        """The closest first, and then any others by their place. Also whether every pair is known to be alike."""
        candidates = sorted(
            (distance, self._mine[one].words != self._theirs[other].words, self._ranks(one, other), one, other)
            for one in mine
            for other in theirs
            if (distance := self._mine[one].distance(self._theirs[other])) is not None
        )
        pairs: dict[int, int] = {}
        is_known = True
        for distance, _, _, one, other in candidates:
            if one not in pairs and other not in pairs.values():
                pairs[one] = other
                is_known &= distance < 1
        rest = self.in_order([n for n in mine if n not in pairs], [n for n in theirs if n not in pairs.values()])
        return {**pairs, **rest}, is_known and not rest

    def in_order(self, mine: Sequence[int], theirs: Sequence[int]) -> dict[int, int]:
        """Nothing unless there are as many of each, and no pair is known to differ."""
        pairs = dict(zip(mine, theirs))
        is_possible = not any(self._mine[one].contradicts(self._theirs[other]) for one, other in pairs.items())
        return pairs if len(mine) == len(theirs) and is_possible else {}

    def _ranks(self, one: int, other: int) -> tuple[str, str]:
        """Settles ties, as among "red edge 1" and "red edge 2", without the bands' order."""
        return self._mine[one].words, self._theirs[other].words
