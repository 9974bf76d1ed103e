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
from ....sensors.clouds import CloudCoding
from ....values.band_names import is_unnamed, stem_of, without_code
from ....values.bands import Evidence, Kind
from ....values.dates import find_date
from ....values.fill import are_codes, variety
from ....values.roles import Acquisition, scenes_of
from ...raster.alignment import is_same_place
from ...raster.glimpse import Glimpse
from ...raster.header import QualityMask, Raster, Validity
from ...raster.identity import CLOUD_MASK, coding_of


class _Source(NamedTuple):
    """The masks that one raster has for one scene, which is the `place`-th of its date there."""

    raster: Raster
    scene: Acquisition
    place: int
    masks: tuple[QualityMask, ...]


def with_codes_found(raster: Raster, seen: Glimpse) -> Raster:
    """An unnamed band of a few small codes, beside bands of measurements, is a quality band."""
    numbers = raster.choose_bands()
    unnamed = [n for n in numbers if raster.bands[n - 1].kind is Kind.UNKNOWN and is_unnamed(raster.bands[n - 1].name)]
    found = [n for n in unnamed if are_codes(seen.values[n - 1]) or _are_flags(seen, n, numbers)]
    others = [number for number in numbers if number not in found]
    if all(raster.bands[number - 1].kind is Kind.UNKNOWN for number in others):
        # Among unnamed bands, a constant one says nothing.
        found = [n for n in found if np.nanmin(seen.values[n - 1]) < np.nanmax(seen.values[n - 1])]
    if not found or len(others) < 3 * len(found) or any(are_codes(seen.values[n - 1]) for n in others[:3]):
        return raster
    bands = (
        replace(band, kind=Kind.QUALITY, variable="", evidence=Evidence.VALUES) if number in found else band
        for number, band in enumerate(raster.bands, 1)
    )
    return replace(raster, bands=tuple(bands))


def tell_found_codes(rasters: Sequence[Raster], run: Run) -> None:
    """Nothing says how such a band is coded, so it masks nothing."""
    found = [
        f"{raster.name} ({band.title(number)})"
        for raster in rasters
        for number, band in enumerate(raster.bands, 1)
        if band.evidence is Evidence.VALUES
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
    for scene, numbers in scenes_of(raster.bands, raster.all_bands).items():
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
