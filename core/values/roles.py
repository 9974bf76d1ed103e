"""Finds which band is red, NIR and so on."""

from __future__ import annotations

import datetime
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..base.messages import HatakeError, Message
from .band_names import in_number_order, meaning_of, words_of
from .bands import Band, Kind, check_band_numbers


class _Role(NamedTuple):
    """`colours` are the variables that can play it, best first."""

    shortest: float
    ideal: float
    longest: float
    colours: tuple[str, ...]


_ROLES = {
    "blue": _Role(450, 480, 515, ("blue",)),
    "green": _Role(525, 560, 590, ("green", "green1")),
    "red": _Role(625, 660, 690, ("red",)),
    "nir": _Role(760, 840, 900, ("nir", "nir08")),
    "swir": _Role(1550, 1610, 1750, ("swir1",)),
}
ROLE_NAMES = {
    "blue": Message("blue"),
    "green": Message("green"),
    "red": Message("red"),
    "nir": Message("near infrared"),
    "swir": Message("short-wave infrared"),
}
_LIGHT = (Kind.REFLECTANCE, Kind.UNKNOWN, Kind.PICTURE)


class Acquisition(NamedTuple):
    """`label` tells apart the scenes of one date, or those that have none."""

    date: datetime.date | None = None
    label: str = ""

    def __str__(self) -> str:
        return f"{self.date or ''} {self.label}".strip()


def scenes_of(bands: Sequence[Band], among: Sequence[int] | None = None) -> dict[Acquisition, list[int]]:
    """The band numbers of each date. A date on which a band comes twice is split by the tiles and numbers in
    the names, in the order of those numbers; failing that, by position."""
    dates: dict[datetime.date | None, list[int]] = {}
    for number in range(1, len(bands) + 1) if among is None else among:
        dates.setdefault(bands[number - 1].date, []).append(number)
    found = {}
    for date, numbers in dates.items():
        by_place = _by_repetition(bands, numbers)
        by_name: dict[str, list[int]] = {}
        for number in numbers if len(by_place) > 1 else ():
            by_name.setdefault(bands[number - 1].scene or bands[number - 1].tile, []).append(number)
        if len(by_name) == len(by_place):
            found.update({Acquisition(date, label): by_name[label] for label in sorted(by_name, key=in_number_order)})
        else:
            found.update(
                {Acquisition(date, str(n) if len(by_place) > 1 else ""): each for n, each in enumerate(by_place, 1)}
            )
    return found


def _by_repetition(bands: Sequence[Band], numbers: Sequence[int]) -> list[list[int]]:
    """The first of each band, then the second, and so on. One that is not known stays with the band before it.
    A few repeats among many bands, such as "red edge 1" and "red edge 2", make no second scene."""
    groups: list[list[int]] = [[]]
    counts: dict[object, int] = {}
    place = 0
    for number in numbers:
        band = bands[number - 1]
        if band.variable or band.wavelength:
            # Two bands can be "green" in one scene, and are then numbered or named for their wavelengths.
            key = band.kind, band.variable, band.wavelength, "" if band.scene or band.wavelength else _suffix(band)
            place = counts[key] = counts.get(key, -1) + 1
        groups += [[]] * (place == len(groups))
        groups[place].append(number)
    return groups if len(groups) > 1 and 2 * len(groups[1]) >= len(groups[0]) else [list(numbers)]


def _suffix(band: Band) -> str:
    match = re.search(r"[a-z] ([4-9]\d\d)$", words_of(band.name)) if band.kind is Kind.REFLECTANCE else None
    return match[1] if match else ""


def find_role(bands: Sequence[Band], role: str, among: Sequence[int] | None = None) -> int | None:
    """The number of the band that plays `role`: the nearest in wavelength, or else the one best named for it.
    Of bands that are alike, as in a stack of dates, the first."""
    wanted = _ROLES[role]
    ranked = []
    for number in range(1, len(bands) + 1) if among is None else among:
        band = bands[number - 1]
        kind, colour = (band.kind, band.variable) if band.variable else meaning_of(band.name)
        if band.wavelength is not None:
            if wanted.shortest <= band.wavelength <= wanted.longest and colour != "pan":
                ranked.append((0, abs(band.wavelength - wanted.ideal), number))
        elif colour in wanted.colours and kind is Kind.REFLECTANCE and band.is_measurement:
            distance = abs(float(_suffix(band) or wanted.ideal) - wanted.ideal)
            ranked.append((1 + wanted.colours.index(colour), distance, number))
    return min(ranked)[2] if ranked else None


def resolve_roles(
    bands: Sequence[Band], given: Mapping[str, int | None], source: str, among: Sequence[int] | None = None
) -> dict[str, int]:
    """A band number for each role in `given`: the user's, or else the one found."""
    check_band_numbers([number for number in given.values() if number is not None], len(bands), source)
    found = {role: number or find_role(bands, role, among) for role, number in given.items()}
    resolved = {role: number for role, number in found.items() if number}
    if len(resolved) < len(given):
        raise HatakeError(
            "The band names and wavelengths of {source} do not say which band is {roles}. "
            "Give those band numbers, or make the image with Prepare scene. "
            "If it has no such band, choose features or indices that do without it.",
            source=source,
            roles=[ROLE_NAMES[role] for role in given if role not in resolved],
        )
    if len(set(resolved.values())) < len(resolved):
        raise HatakeError(
            "One band of {source} plays two roles ({roles}). Give each role a band of its own.",
            source=source,
            roles=[Message("{role} = {band}", role=ROLE_NAMES[role], band=number) for role, number in resolved.items()],
        )
    return resolved


def resolve_roles_by_scene(
    bands: Sequence[Band], given: Mapping[str, int | None], source: str
) -> dict[Acquisition, dict[str, int]]:
    """The roles in each scene of a stack. A given number stands for the same band within every scene: the one
    that is known to be the same, or else the one in the same place."""
    scenes = scenes_of(bands)
    complete = {
        scene: numbers
        for scene, numbers in scenes.items()
        if str(scene) and sum(bands[number - 1].kind in _LIGHT for number in numbers) >= len(given)
    }
    if Acquisition() in scenes and any(not scene.date for scene in complete):
        complete = {Acquisition(): scenes[Acquisition()], **complete}
    check_band_numbers([number for number in given.values() if number is not None], len(bands), source)
    found = {scene: _twins(bands, given, scenes, numbers) for scene, numbers in complete.items()}
    if len(complete) < 2 or any(given[role] and not twins[role] for twins in found.values() for role in given):
        resolved = resolve_roles(bands, given, source)
        return {Acquisition(bands[min(resolved.values()) - 1].date if len(complete) < 2 else None): resolved}
    return {scene: resolve_roles(bands, found[scene], source, numbers) for scene, numbers in complete.items()}


def resolve_roles_by_date(
    bands: Sequence[Band], given: Mapping[str, int | None], source: str
) -> dict[datetime.date | None, dict[str, int]]:
    """The roles in the first scene of each date."""
    by_scene = resolve_roles_by_scene(bands, given, source)
    if not any(scene.date for scene in by_scene):
        return {None: resolve_roles(bands, given, source)}
    found: dict[datetime.date | None, dict[str, int]] = {}
    for scene, roles in by_scene.items():
        found.setdefault(scene.date, roles)
    return found


def _twins(
    bands: Sequence[Band], given: Mapping[str, int | None], scenes: Mapping[Acquisition, list[int]], numbers: list[int]
) -> dict[str, int | None]:
    """The bands among `numbers` that match those given."""
    twins = dict.fromkeys(given)
    for role, number in given.items():
        if number:
            home = next(each for each in scenes.values() if number in each)
            band = bands[number - 1]
            same = [
                n for n in numbers if (bands[n - 1].variable, _suffix(bands[n - 1])) == (band.variable, _suffix(band))
            ]
            same = [n for n in same if band.variable or bands[n - 1].wavelength == band.wavelength]
            in_place = numbers[home.index(number)] if len(home) == len(numbers) else None
            twins[role] = same[0] if len(same) == 1 and (band.variable or band.wavelength) else in_place
    return twins
