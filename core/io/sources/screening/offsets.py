"""Removes the offset of Sentinel-2 or Landsat from values that still hold it, where no metadata says so.

Leaves absorb red and blue, so under an offset a dense canopy is as bright as no canopy is, and nothing is darker than
the offset. Haze and bright sand do the same in red, but they change the canopy's colour, and leave water darker.
"""

from __future__ import annotations

import datetime
import enum
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ....base.messages import Caution, HatakeError
from ....base.run import Run
from ....sensors.landsat import LANDSAT_SURFACE_SCALING
from ....sensors.record import DIGITAL_NUMBERS
from ....sensors.sentinel2 import FIRST_DAY_OF_04, MSI, SENTINEL2_SCALING
from ....values.band_names import in_number_order
from ....values.bands import Band, Kind
from ....values.roles import find_role, scenes_of
from ...products.loose_bands import named_band_of
from ...raster.alignment import by_place
from ...raster.header import Raster

_OFFSET = -SENTINEL2_SCALING[1]
# With the offset in, the darkest ground lies above these: in red, and in every band.
_LOWEST_RED, _LOWEST = 0.085, 0.07
# The most red that a dense canopy has under the offset: known by red and NIR alone, by its colour, and beside
# ground that is black but for the offset.
_CANOPY_RED, _GREEN_CANOPY_RED, _PROVEN_CANOPY_RED = 0.145, 0.16, 0.19
# NIR less red: the least of a canopy, and the least that haze of this brightness does not leave.
_CANOPY, _CLEAR_CANOPY = 0.2, 0.26
# Above its red, the most that a canopy has in its darkest other band: at the ground, and through a clear sky.
_CLEAR_EXCESS, _SKY_EXCESS = 0.028, 0.045
_LEAST_WATER = 0.02
# Haze comes and goes, so it does not mimic the offset on so many dates.
_STEADY_DATES = 3
_FEWEST_PIXELS = 10

Roles = Mapping[str, "int | None"]


class _Sign(enum.IntEnum):
    """What one date's values say of the offset. `EITHER` has its red and NIR, but no colour to rule out haze."""

    ABSENT = 0
    UNKNOWN = 1
    LIKELY = 2
    EITHER = 3
    PLAIN = 4


class _Scene(NamedTuple):
    """One date of one place. `members` are (index of the raster, band number). `values` is (bands, n), of those that
    share their pixels with red, and `rows` gives the row of each role. An undated one has `date.min`."""

    date: datetime.date
    name: str
    members: list[tuple[int, int]]
    values: np.ndarray
    rows: dict[str, int]
    sensor: str
    has_makers_name: bool

    @property
    def unit(self) -> float:
        """The value of a reflectance of 1."""
        return 10_000 if np.median(self.values) > 2 else 1


def may_hide_offset(raster: Raster, band: Band) -> bool:
    """Reflectance from 0 to 1 that states its level was converted with the product's own metadata."""
    is_converted = bool(raster.level) and (band.scale != 1 or raster.level == DIGITAL_NUMBERS)
    is_possible = band.sensor in ("", MSI.name) or band.sensor.startswith("Landsat")
    return is_possible and not (band.offset or is_converted or raster.dtype == "uint8")


def shows_offset(bands: Mapping[str, np.ndarray]) -> bool:
    """Whether the same pixels of one scene, by colour, hold Sentinel-2's offset, as far as those colours tell."""
    values = np.array(list(bands.values()))
    values = values[:, (values > 0).all(axis=0)]
    scene = _Scene(datetime.date.min, "", [], values, {role: row for row, role in enumerate(bands)}, MSI.name, False)
    return values.shape[1] >= _FEWEST_PIXELS and _sign(scene) >= _Sign.EITHER


def without_offset(
    rasters: Sequence[Raster], samples: Sequence[np.ndarray | None], roles: Sequence[Roles], for_index: bool, run: Run
) -> list[Raster]:
    """The rasters, with the scale and offset that their values show.

    `samples` are each one's stored values as (bands, n), and `roles` the band numbers that the user gave for it.
    Values that can be read both ways are left as they are, or refused if they are `for_index`.
    """
    places = [_scenes(place, rasters, samples, roles) for place in by_place([raster.grid for raster in rasters])]
    landsat = _of_landsat([scene for place in places for scene in place])
    taken = {scene.members[0] for scene in landsat}
    places = [[each for each in place if each.members[0] not in taken and _may_be_sentinel2(each)] for place in places]
    sentinel2 = _of_sentinel2(places, for_index, run)
    bands = [list(raster.bands) for raster in rasters]
    for index, number in (member for scene in landsat for member in scene.members):
        scale, offset = LANDSAT_SURFACE_SCALING
        bands[index][number - 1] = replace(bands[index][number - 1], scale=scale, offset=offset)
    for scene in sentinel2:
        for index, number in scene.members:
            bands[index][number - 1] = replace(bands[index][number - 1], offset=-_OFFSET * scene.unit)
    if landsat:
        run.tell(
            Caution(
                "Dense vegetation in {sources} has the stored values of Landsat Collection 2 Level-2, so its scale "
                "and offset are applied: × 0.0000275 − 0.2. If it is something else, declare its own.",
                sources=_titles(landsat),
            )
        )
    if sentinel2:
        run.tell(
            Caution(
                "In {sources}, even the darkest ground has a reflectance of about 0.1 or more. This is Sentinel-2's "
                "offset (baseline 04.00), and is removed. To be sure, use the original products, or harmonised data.",
                sources=_titles(sentinel2),
            )
        )
    return [replace(raster, bands=tuple(own)) for raster, own in zip(rasters, bands)]


def _titles(scenes: Sequence[_Scene]) -> list[str]:
    titles = list(dict.fromkeys(scene.name for scene in scenes))
    return titles if len(titles) <= 6 else [titles[0], "…", f"{titles[-1]} ({len(titles)})"]


def _scenes(
    place: Sequence[int], rasters: Sequence[Raster], samples: Sequence[np.ndarray | None], roles: Sequence[Roles]
) -> list[_Scene]:
    """Those of the rasters numbered in `place`, in order of time. Band files of one date make one."""
    groups: dict[tuple[datetime.date, str, int], dict[tuple[int, int], Band]] = {}
    for index in (each for each in place if samples[each] is not None):
        raster = rasters[index]
        for scene, bands in _light_bands(raster, roles[index]).items():
            if len(raster.bands) == 1:
                key = scene[0], raster.bands[0].sensor, -1
            else:
                # Files in different folders may share a name.
                key = scene[0], f"{raster.name} {scene[1]}".strip(), index
            groups.setdefault(key, {}).update({(index, number): band for number, band in bands.items()})
    found = []
    for (date, name, _), group in sorted(groups.items(), key=lambda item: (item[0][0], in_number_order(item[0][1]))):
        members = list(group)
        first = rasters[members[(find_role(list(group.values()), "red") or 1) - 1][0]]
        aligned = [(i, n) for i, n in members if (rasters[i].grid, rasters[i].tile) == (first.grid, first.tile)]
        rows = [sample[n - 1] * group[i, n].scale for i, n in aligned if (sample := samples[i]) is not None]
        if len({len(row) for row in rows}) > 1:
            continue
        values = np.array(rows)
        values = values[:, (values > 0).all(axis=0)]
        if values.shape[1] < 2 * _FEWEST_PIXELS or (first.level and np.median(values) <= 2):
            continue
        records = [group[member] for member in aligned]
        known = {role: number - 1 for role in ("blue", "green", "red", "nir") if (number := find_role(records, role))}
        if "red" not in known and "nir" in known and len(values) >= 4:
            # Under a canopy the darkest band is red, or blue, which is as dark.
            nir = values[known["nir"]]
            known["red"] = int(np.median(values[:, nir >= np.percentile(nir, 75)], axis=1).argmin())
        title = date.isoformat()
        if date == datetime.date.min:
            title = name if len(first.bands) > 1 else first.name
        found.append(_Scene(date, title, members, values, known, records[0].sensor, bool(named_band_of(first))))
    return found


def _light_bands(raster: Raster, given: Roles) -> dict[tuple[datetime.date, str], dict[int, Band]]:
    """By date and label, the bands that may hide an offset. Given NIR, unnamed bands are light too."""
    is_given = bool(given.get("nir"))
    kinds = (Kind.REFLECTANCE, Kind.UNKNOWN) if is_given else (Kind.REFLECTANCE,)
    scenes = scenes_of(raster.bands, raster.all_bands)
    # A number stands for that place in every date.
    places = {each.index(number): role for role, number in given.items() for each in scenes.values() if number in each}
    found = {}
    for scene, numbers in scenes.items():
        bands = {}
        for place, (number, band) in enumerate(zip(numbers, raster.records(numbers))):
            if band.kind in kinds and may_hide_offset(raster, band):
                is_open = place in places and not band.wavelength
                bands[number] = replace(band, kind=Kind.REFLECTANCE, variable=places[place]) if is_open else band
        if bands:
            found[scene.date or datetime.date.min, scene.label] = bands
    return found


def _of_landsat(scenes: Sequence[_Scene]) -> list[_Scene]:
    """Landsat's stored values are like no others, so one date with a canopy speaks for all that are as high.

    They are judged on Sentinel-2's scale. Level-1 numbers come near them, but are far brighter in blue than in red.
    """
    gain, bias = LANDSAT_SURFACE_SCALING
    high = []
    is_seen = False
    for scene in (each for each in scenes if each.sensor != MSI.name):
        values = scene.values * gain + bias + _OFFSET
        if np.percentile(values, 1, axis=1).min() > _OFFSET / 2:
            high.append(scene)
            canopy = _canopy(values, scene.rows)
            if canopy and _OFFSET + 0.008 <= canopy.red <= _PROVEN_CANOPY_RED and canopy.blueness < 0.015:
                is_seen = True
    return high if is_seen else []


def _may_be_sentinel2(scene: _Scene) -> bool:
    return scene.sensor in ("", MSI.name)


def _of_sentinel2(places: Sequence[Sequence[_Scene]], for_index: bool, run: Run) -> list[_Scene]:
    """Each place is judged alone. A tile that shows nothing either way follows the others of its date."""
    raised = []
    open_ones = []
    ambiguous = []
    clean_dates = set()
    for scenes in places:
        signs = [_sign(scene) for scene in scenes]
        if signs.count(_Sign.EITHER) >= _STEADY_DATES:
            signs = [_Sign.PLAIN if sign is _Sign.EITHER else sign for sign in signs]
        ambiguous += [scene for scene, sign in zip(scenes, signs) if sign is _Sign.EITHER]
        for scene, sign, is_raised in zip(scenes, signs, _raised(scenes, signs)):
            if is_raised:
                raised.append(scene)
            elif sign is _Sign.ABSENT:
                clean_dates.add(scene.date)
            else:
                open_ones.append((scene, _Sign.ABSENT not in signs))
    dates = {scene.date for scene in raised} - clean_dates
    raised += [scene for scene, _ in open_ones if scene.date in dates and len(places) > 1]
    settled = {scene.members[0] for scene in raised}
    if for_index and (ambiguous := [scene for scene in ambiguous if scene.members[0] not in settled]):
        raise HatakeError(
            "In {sources}, nothing is darker than 0.1. That is Sentinel-2's offset, or else haze or bright sand, and "
            "these bands cannot tell which. Include the blue band, or make the image with Prepare scene. If the offset "
            "is in, you can also give Spectral indices an offset of −0.1.",
            sources=_titles(ambiguous),
        )
    if unsure := [each for each, alone in open_ones if alone and each.has_makers_name and each.date not in dates]:
        run.tell(
            Caution(
                "The Sentinel-2 band files of {sources} are apart from their metadata, and their values do not show "
                "whether they hold an offset, so none is removed. Use Prepare scene on the whole product.",
                sources=_titles(unsure),
            )
        )
    return raised


def _raised(scenes: Sequence[_Scene], signs: Sequence[_Sign]) -> list[bool]:
    """Which of one place's dates hold the offset. Bare and cloudy dates go with the unbroken run that they lie in,
    on their own side of the day on which ESA added it."""
    is_recent = [scene.date >= FIRST_DAY_OF_04 for scene in scenes]
    is_harmonised = any(recent and sign is _Sign.ABSENT for recent, sign in zip(is_recent, signs))
    earlier = [scene for scene, recent in zip(scenes, is_recent) if not recent]
    is_everywhere = _Sign.ABSENT not in signs and _Sign.PLAIN in signs
    found: list[bool] = []
    for (recent, is_possible), group in groupby(zip(scenes, signs, is_recent), lambda each: (each[2], each[1] > 0)):
        own, seen, _ = zip(*group)
        likely = sum(sign >= _Sign.LIKELY for sign in seen)
        is_steady = likely >= _STEADY_DATES and 2 * likely >= len(seen) and own[0].sensor == MSI.name
        is_shown = _Sign.PLAIN in seen or is_steady or (likely > 0 and is_everywhere)
        if recent and not (is_shown or is_harmonised):
            is_shown = _is_stepped(earlier, own)
        # ESA's own files have had it ever since.
        found += [is_possible and (is_shown or (recent and scene.has_makers_name)) for scene in own]
    return found


def _is_stepped(earlier: Sequence[_Scene], later: Sequence[_Scene]) -> bool:
    """Whether the darkest ground rose by just the offset, in both red and NIR."""
    floors = []
    for scenes in (earlier, later):
        usable = [each for each in scenes if {"red", "nir"} <= each.rows.keys()]
        if not usable:
            return False
        lows = [
            np.percentile(each.values[[each.rows["red"], each.rows["nir"]]], 1, axis=1) / each.unit for each in usable
        ]
        floors.append(np.min(lows, axis=0))
    return bool((np.abs(floors[1] - floors[0] - _OFFSET) < 0.015).all())


class _Canopy(NamedTuple):
    """The darkest of a scene's dense vegetation. `spread` is that of its red; `contrast`, `blueness` and `greenness`
    are its NIR, blue and green less its red, or 0 without that band. `excess` is the least of any other band."""

    red: float
    spread: float
    contrast: float
    blueness: float
    greenness: float
    excess: float


def _canopy(values: np.ndarray, rows: Mapping[str, int]) -> _Canopy | None:
    if not {"red", "nir"} <= rows.keys():
        return None
    red, nir = values[[rows["red"], rows["nir"]]]
    is_canopy = (nir - red > _CANOPY) & (nir < 0.8)
    if np.count_nonzero(is_canopy) < _FEWEST_PIXELS:
        return None
    darkest, dark, quarter = np.percentile(red[is_canopy], [2, 10, 25]).tolist()
    spectrum = np.median(values[:, is_canopy & (red <= quarter)], axis=1)
    above = (float(spectrum[rows.get(role, rows["red"])] - spectrum[rows["red"]]) for role in ("nir", "blue", "green"))
    contrast, blueness, greenness = above
    excess = float(np.delete(spectrum, rows["red"]).min() - spectrum[rows["red"]])
    return _Canopy(dark, quarter - darkest, contrast, blueness, greenness, excess)


def _sign(scene: _Scene) -> _Sign:
    values = scene.values / scene.unit
    floors = np.percentile(values, 1, axis=1)
    if floors.min() < _LOWEST or ("red" in scene.rows and floors[scene.rows["red"]] < _LOWEST_RED):
        return _Sign.ABSENT
    canopy = _canopy(values, scene.rows)
    if canopy is None or not _OFFSET <= canopy.red <= _PROVEN_CANOPY_RED or canopy.blueness < -0.035:
        return _Sign.UNKNOWN
    # Water is black in the infrared, and haze is faint in the short-wave infrared of a full set of bands.
    red, nir = values[[scene.rows["red"], scene.rows["nir"]]]
    has_water = np.mean((nir < red) & (nir >= _OFFSET) & (nir < 1.5 * _OFFSET)) > _LEAST_WATER
    is_green = canopy.greenness > 0.005
    is_proven = floors.min() >= _OFFSET and is_green and (has_water or len(values) >= 6)
    if is_proven and canopy.spread < 0.04 and canopy.excess < _SKY_EXCESS:
        return _Sign.PLAIN
    # Sparse plants on bright soil are redder than they are green.
    if canopy.red > _GREEN_CANOPY_RED or ("green" in scene.rows and not is_green):
        return _Sign.UNKNOWN
    is_dark = canopy.red >= _OFFSET + 0.01 and (is_green or canopy.red <= _CANOPY_RED)
    is_clear = canopy.contrast >= _CLEAR_CANOPY and canopy.spread < 0.025 and canopy.blueness < 0.01
    if not (is_dark and is_clear and floors.min() >= _OFFSET - 0.003):
        return _Sign.LIKELY
    return _Sign.PLAIN if (has_water and len(values) == 2) or canopy.excess < _CLEAR_EXCESS else _Sign.EITHER
