"""Finds the quality bands among a user's rasters, and lets each mask the bands of its own scene."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....base.messages import Caution, Message
from ....base.run import Run
from ....sensors.clouds import FMASK, CloudCoding
from ....sensors.landsat import LANDSAT_COLLECTION_2
from ....sensors.sentinel2 import SCENE_CLASSES
from ....values.band_names import is_unnamed, stem_of, without_code, words_of
from ....values.bands import Band, Evidence, Kind
from ....values.dates import find_date
from ....values.fill import are_codes, variety
from ....values.roles import Acquisition, scenes_of
from ...raster.alignment import is_same_place
from ...raster.glimpse import Glimpse
from ...raster.header import QualityMask, Raster, Validity
from ...raster.identity import CLOUD_MASK, coding_of

# Clear land and clear water, from Landsat 4 to 7 and from Landsat 8 on.
_CLEAR_QA_PIXEL = {5440, 5504, 21824, 21952}


class _Source(NamedTuple):
    """The masks that one raster has for one scene, which is the `place`-th of its date there."""

    raster: Raster
    scene: Acquisition
    place: int
    masks: tuple[QualityMask, ...]


def with_codes_found(raster: Raster, seen: Glimpse) -> Raster:
    """The raster with its unnamed quality bands known as such, and with the codings that their values show."""
    bands = list(raster.bands)
    for number in _unnamed_codes(raster, seen):
        bands[number - 1] = replace(bands[number - 1], kind=Kind.QUALITY, variable="", evidence=Evidence.VALUES)
    raster = replace(raster, bands=tuple(bands))
    numbers = [n for n, band in enumerate(bands, 1) if _has_open_coding(band)]
    # The bands of one name are judged together, since a clear date shows few codes.
    alike: dict[str, list[int]] = {}
    for number in numbers:
        alike.setdefault(re.sub(r"[\W\d_]", "", bands[number - 1].name), []).append(number)
    for group in alike.values():
        values = seen.of(group)
        is_plain_mask = bands[group[0] - 1].variable == CLOUD_MASK.name and CLOUD_MASK.fits(values)
        coding = None if is_plain_mask else coding_by_values(raster, values)
        if coding and _marks_bright_pixels(raster, seen, group, coding):
            for number in group:
                bands[number - 1] = replace(bands[number - 1], variable=coding.name, evidence=Evidence.VALUES)
    return replace(raster, bands=tuple(bands))


def coding_by_values(raster: Raster, values: np.ndarray) -> CloudCoding | None:
    """The coding that the stored `values` of a quality band show, where its name does not.

    A mask of 0 and 1 could mean anything, and 0 to 3 could be MODIS's pixel reliability.
    """
    some = values.ravel()[:: 1 + values.size // 1_000_000]
    codes = set(np.unique(some[np.isfinite(some)]).tolist()) - {255}
    is_landsat = any(band.sensor.startswith("Landsat") for band in raster.bands)
    if FMASK.fits(some) and (codes >= {0, 2, 4} or (is_landsat and (codes == {0} or codes >= {0, 4}))):
        return FMASK
    if SCENE_CLASSES.fits(some) and codes & {4, 5} and codes >= {8, 9} and not is_landsat:
        return SCENE_CLASSES
    if codes & _CLEAR_QA_PIXEL and LANDSAT_COLLECTION_2.fits(some) and min(codes - {0, 1}) >= min(_CLEAR_QA_PIXEL):
        return LANDSAT_COLLECTION_2
    return None


def _has_open_coding(band: Band) -> bool:
    """A name such as QA_RADSAT is that of a layer which marks no clouds."""
    is_general = re.search(
        r"(?:^|\d )(?:qa|qc|quality|flags?|mask|clouds?(?: mask)?)(?: band)?(?:$| \d)", words_of(band.name)
    )
    is_open = band.variable in ("", CLOUD_MASK.name)
    return band.kind is Kind.QUALITY and is_open and (is_unnamed(band.name) or bool(is_general))


def _unnamed_codes(raster: Raster, seen: Glimpse) -> list[int]:
    """An unnamed band of a few small codes, beside bands of measurements, is a quality band."""
    numbers = raster.choose_bands()
    unnamed = [n for n in numbers if raster.bands[n - 1].kind is Kind.UNKNOWN and is_unnamed(raster.bands[n - 1].name)]
    found = [n for n in unnamed if are_codes(seen.values[n - 1]) or _are_flags(seen, n, numbers)]
    others = [number for number in numbers if number not in found]
    is_varied = [np.nanmin(seen.values[n - 1]) < np.nanmax(seen.values[n - 1]) for n in found]
    # Among unnamed bands, a constant one says nothing, unless another date's shows what it is.
    if all(raster.bands[number - 1].kind is Kind.UNKNOWN for number in others) and not any(is_varied):
        return []
    if len(others) < 3 * len(found) or any(are_codes(seen.values[n - 1]) for n in others[:3]):
        return []
    return found


def _marks_bright_pixels(raster: Raster, seen: Glimpse, numbers: Sequence[int], coding: CloudCoding) -> bool:
    """Tells a cloud band from a map of land cover with the same codes: what it calls cloud is brighter."""
    if coding is LANDSAT_COLLECTION_2:
        return True
    ratios = []
    for number, own in zip(numbers, _bands_around(raster, numbers)):
        codes = seen.values[number - 1]
        light = [n for n in own if raster.bands[n - 1].kind in (Kind.REFLECTANCE, Kind.UNKNOWN)]
        if light:
            plane = seen.values[light[0] - 1]
            is_cloud = np.isin(codes, [code for code in coding.cloud_values if code > 3])
            cloud, rest = (plane[pixels & (plane > 0)] for pixels in (is_cloud, ~is_cloud))
            ratios += [np.median(cloud) / np.median(rest)] if cloud.size and rest.size else []
    return not ratios or bool(np.median(ratios) > 1.05)


def _bands_around(raster: Raster, numbers: Sequence[int]) -> list[list[int]]:
    """For each of the quality bands `numbers`, of one kind, the other bands of its scene."""
    others = [n for n in raster.all_bands if raster.bands[n - 1].kind is not Kind.QUALITY]
    dates = [raster.bands[number - 1].date for number in numbers]
    if len(set(dates)) == len(dates):
        return [[n for n in others if date is None or raster.bands[n - 1].date == date] for date in dates]
    return split_at(others, numbers)


def split_at(others: Sequence[int], numbers: Sequence[int]) -> list[list[int]]:
    """The band numbers `others` of an undated stack, by scene: each of `numbers` ends one, or else begins one."""
    edges = [0, *numbers]
    if others and numbers[-1] < others[-1]:
        edges = [*numbers, others[-1] + 1]
    return [[n for n in others if first < n < last] for first, last in zip(edges, edges[1:])]


def tell_found_codes(rasters: Sequence[Raster], run: Run) -> None:
    """Where nothing shows how such a band is coded, it masks nothing."""
    found = [
        f"{raster.name} ({band.title(number)})"
        for raster in rasters
        for number, band in enumerate(raster.bands, 1)
        if band.evidence is Evidence.VALUES and band.kind is Kind.QUALITY and not band.variable
    ]
    if found:
        run.tell(
            Caution(
                "These unnamed bands hold only a constant or a few codes, so they are taken for quality layers, and "
                "are left out unless you choose them: {bands}. If they mark clouds, apply them with Mask clouds.",
                bands=found,
            )
        )


def _are_flags(seen: Glimpse, number: int, numbers: Sequence[int]) -> bool:
    """Packed bits, as in Landsat's QA_PIXEL: a few whole numbers, last among bands that hold hundreds."""
    values = seen.values[number - 1]
    if np.isin(values, list(_CLEAR_QA_PIXEL)).mean() > 0.05 and variety(values) <= 40:
        return True
    if number != numbers[-1] or not 2 <= (count := variety(values)) <= 20 or (np.nan_to_num(values) % 1).any():
        return False
    return all(variety(seen.values[other - 1]) > 30 * count for other in numbers[:3])


def codings_in(raster: Raster, seen: Glimpse | None) -> dict[int, CloudCoding]:
    """By band number. The bands of one name are judged together, since a clear date shows few codes."""
    alike: dict[str, list[int]] = {}
    for number, band in enumerate(raster.bands, 1):
        if band.kind is Kind.QUALITY and band.variable:
            alike.setdefault(band.variable, []).append(number)
    found = {}
    for numbers in alike.values():
        values = seen.of(numbers).ravel()[:: 1 + len(numbers) // 4] if seen else None
        found.update({number: coding_of(raster.bands[number - 1], raster.path, values) for number in numbers})
    # A coding spans several bands only in its maker's own file, where they have no names.
    return {
        number: coding if raster.bands[number - 1].evidence is Evidence.FILE_NAME else replace(coding, layers=1)
        for number, coding in found.items()
        if coding
    }


def with_quality_masks(
    rasters: Sequence[Raster], codings: Sequence[Mapping[int, CloudCoding]], run: Run
) -> list[Raster]:
    """A file's own quality bands mask it. Those of a file that holds nothing else mask the others."""
    own = [_sources(raster, found) for raster, found in zip(rasters, codings)]
    loose: dict[object, list[_Source]] = {}
    for raster, sources in zip(rasters, own):
        if not any(band.is_measurement for band in raster.bands):
            for source in sources:
                loose.setdefault(source.scene.date, []).append(source)
    masked = [_masked(raster, sources, loose) if sources or loose else raster for raster, sources in zip(rasters, own)]
    used = [mask for raster in masked for validity in raster.validity for mask in validity.masks]
    if used:
        run.tell(
            Message(
                "Each date's clouds and fill are nodata, as its quality layer marks them ({codings}): {sources}.",
                codings=sorted({mask.coding.name for mask in used}),
                sources=list(dict.fromkeys(mask.raster.name for mask in used)),
            )
        )
        if any(mask.coding.name == CLOUD_MASK.name for mask in used):
            run.tell(Message("In a cloud mask, 1 is taken for cloud. If 0 is, give that value to Mask clouds first."))
    elif any(band.kind is Kind.QUALITY and band.evidence is not Evidence.VALUES for r in rasters for band in r.bands):
        run.tell(Message("No quality layer of a known coding matches these dates, so no clouds are masked."))
    return masked


def _placed_scenes(raster: Raster) -> list[tuple[Acquisition, int, list[int]]]:
    counts: dict[object, int] = {}
    found = []
    scenes = scenes_of(raster.bands, raster.all_bands)
    marks = [n for n, band in enumerate(raster.bands, 1) if band.evidence is Evidence.VALUES and band.variable]
    if len(marks) > len(scenes) == 1 and raster.bands[marks[0] - 1].kind is Kind.QUALITY:
        # An unnamed stack: only its quality bands show where one scene ends.
        parts = zip(marks, split_at([n for n in raster.all_bands if n not in marks], marks))
        scenes = {Acquisition(None, str(mark)): [*others, mark] for mark, others in parts}
    for scene, numbers in scenes.items():
        counts[scene.date] = counts.get(scene.date, -1) + 1
        found.append((scene, counts[scene.date], numbers))
    return found


def _sources(raster: Raster, codings: Mapping[int, CloudCoding]) -> list[_Source]:
    if not codings:
        return []
    # A code that is declared as nodata keeps its meaning.
    codes = {code for coding in codings.values() for code in coding.cloud_values + coding.fill_values}
    validity = tuple(Validity(None if each.nodata in codes else each.nodata) for each in raster.validity)
    bare = replace(raster, validity=validity, alpha_band=None)
    return [
        _Source(bare, scene, place, tuple(QualityMask(bare, n, codings[n]) for n in numbers if n in codings))
        for scene, place, numbers in _placed_scenes(raster)
        if codings.keys() & numbers
    ]


def _masked(raster: Raster, own: Sequence[_Source], loose: Mapping[object, list[_Source]]) -> Raster:
    validity = list(raster.validity)
    files = list(raster.files)
    by_scene = {source.scene: [source] for source in own}
    scenes = _placed_scenes(raster)
    for scene, place, numbers in scenes:
        date = scene.date or (find_date(stem_of(raster.path)) if len(scenes) == 1 else None)
        numbers = [number for number in numbers if raster.bands[number - 1].kind is not Kind.QUALITY]
        if not numbers:
            continue
        sources = by_scene.get(scene) or _partners(raster, numbers[0], place, loose.get(date, []))
        for number in numbers:
            validity[number - 1] = replace(validity[number - 1], masks=sum((each.masks for each in sources), ()))
        files += [file for source in sources for file in source.raster.files]
    return replace(raster, validity=tuple(validity), files=tuple(dict.fromkeys(files)))


def _partners(raster: Raster, number: int, place: int, candidates: Sequence[_Source]) -> list[_Source]:
    """For each coding, the file of the same place and date whose name is most like the raster's."""
    band = raster.bands[number - 1]
    stem = stem_of(raster.path)
    best: dict[str, tuple[tuple[int, int], _Source]] = {}
    for source in candidates:
        other = source.raster.bands[source.masks[0].band - 1]
        other_stem = stem_of(source.raster.path)
        numbers, other_numbers = (re.findall(r"\d+", without_code(each)) for each in (stem, other_stem))
        is_other_tile = band.tile and other.tile and band.tile != other.tile
        is_other_sensor = band.sensor and other.sensor and band.sensor != other.sensor
        is_other_day = source.scene.date is None and numbers != other_numbers
        if source.place != place or is_other_tile or is_other_sensor or is_other_day:
            continue
        likeness = len(set(numbers) & set(other_numbers)), len(os.path.commonprefix([stem, other_stem]))
        if is_same_place(raster.grid, source.raster.grid) and likeness > best.get(other.variable, ((-1, 0),))[0]:
            best[other.variable] = likeness, source
    return [source for _, source in best.values()]
