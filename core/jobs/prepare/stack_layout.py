"""Decides which band of which layer goes into which band of a stack."""

from __future__ import annotations

import datetime
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.products.loose_bands import named_band_of
from ...io.raster.alignment import by_place, is_same_place
from ...io.raster.header import Raster
from ...values.band_names import code_in, is_unnamed, stem_of, words_of
from ...values.bands import Band, Kind
from ...values.dates import find_date
from ...values.roles import scenes_of


@dataclass
class Plane:
    """One band of the stack. `members` are (index of the layer, band number), in order of precedence.

    `turn` counts the earlier planes of the same date and meaning.
    """

    band: Band
    place: tuple[float, int]
    turn: int
    members: list[tuple[int, int]] = field(default_factory=list)


def lay_out(rasters: Sequence[Raster], run: Run) -> list[Plane]:
    """Bands of the same date and meaning share a plane. Where date or meaning is unknown, only those
    that lie side by side do: a mosaic of one place would hide all but the first. Every date has its bands in
    the same order: their maker's, or else that in which they are first given."""
    planes: dict[tuple[datetime.date | None, str], list[Plane]] = {}
    ranks: dict[str, int] = {}
    words = _telling_words(rasters)
    for index, raster in enumerate(rasters):
        named = named_band_of(raster)
        for number, band, meaning in _bands_of(raster, run):
            is_certain = band.date is not None and bool(meaning)
            meaning = meaning or words.get(index, "")
            candidates = planes.setdefault((band.date, meaning), [])
            for plane in candidates:
                if all(_may_join(rasters, (index, number), member, is_certain) for member in plane.members):
                    break
            else:
                rank = ranks.setdefault(f"{meaning} {len(candidates)}", len(ranks))
                candidates.append(plane := Plane(band, (named.place if named else 0, rank), len(candidates)))
            plane.members.append((index, number))
            if plane.band.tile and band.tile != plane.band.tile:
                is_granule = plane.members[0][0] == index
                name = f"{code_in(band.name)} {band.variable}".strip() if is_granule else ""
                plane.band = replace(plane.band, name=name or plane.band.name, tile="")
    ordered = sorted(
        (plane for candidates in planes.values() for plane in candidates),
        key=lambda plane: (plane.band.date or datetime.date.max, plane.place),
    )
    repeats = [sum(len(plane.members) for plane in alike) > 1 for (date, _), alike in planes.items() if date is None]
    if any(repeats) or 0 < len(repeats) < len(planes):
        _tell_undated(ordered, rasters, run)
    _tell_uneven(ordered, run)
    _tell_apart(ordered, rasters)
    return ordered


def _may_join(rasters: Sequence[Raster], first: tuple[int, int], second: tuple[int, int], is_certain: bool) -> bool:
    one, other = (rasters[index] for index, _ in (first, second))
    if first[0] == second[0]:
        return is_certain and one.bands[first[1] - 1].tile != one.bands[second[1] - 1].tile
    return is_certain or not is_same_place(one.grid, other.grid)


def _bands_of(raster: Raster, run: Run) -> list[tuple[int, Band, str]]:
    """Each band's number, its record for the stack, and what it shows, if that is known."""
    stem = stem_of(raster.path)
    scenes = scenes_of(raster.bands, raster.all_bands)
    file_date = None
    if len(scenes) == 1 and not any(band.date for band in raster.bands):
        file_date = find_date(stem) or find_date(raster.name)
    if file_date:
        run.tell(Message("{source} is dated {date} by its name.", source=raster.name, date=file_date.isoformat()))
    bands = []
    for scene, numbers in scenes.items():
        uses = Counter(band.variable for band in raster.records(numbers))
        for number, band in zip(numbers, raster.records(numbers)):
            date = band.date or file_date
            meaning = name = band.name.replace(date.isoformat(), "").strip(" _") if date else band.name
            if is_unnamed(name) and len(raster.all_bands) == 1:
                meaning = f"{band.wavelength:g} nm" if band.wavelength else ""
                name = meaning if meaning and not band.variable else stem
            elif is_unnamed(name) and band.wavelength is not None:
                meaning = name = f"{band.wavelength:g} nm"
            elif is_unnamed(name):
                meaning = f"{number}/{len(raster.all_bands)}"
                name = name or f"band {number}"
            is_by_place = band.kind is Kind.UNKNOWN and is_unnamed(band.name) and len(numbers) > 1
            if band.variable and uses[band.variable] == 1 and not is_by_place:
                meaning = band.variable if scene.date else f"{band.variable} {scene.label}"
            bands.append((number, replace(band.unscaled(), name=name, date=date), meaning.strip().casefold()))
    is_undated = not any(scene.date for scene in scenes) and all(band.scene for _, band, _ in bands)
    return bands if is_undated else sorted(bands, key=lambda each: each[0])


def _telling_words(rasters: Sequence[Raster]) -> dict[int, str]:
    """For one-band files that nothing identifies: the words that tell each from the others of its place and date.
    They must be the same everywhere, though a place or date may lack some."""
    scenes: dict[datetime.date | None, list[int]] = {}
    for index, raster in enumerate(rasters):
        band = raster.bands[0]
        if len(raster.all_bands) == 1 and is_unnamed(band.name) and not (band.variable or band.wavelength):
            scenes.setdefault(band.date, []).append(index)
    groups = [
        [indices[each] for each in place]
        for indices in scenes.values()
        for place in by_place([rasters[index].grid for index in indices])
        if len(place) > 1
    ]
    found = {}
    for group in groups:
        words = {index: set(words_of(stem_of(rasters[index].path)).split()) for index in group}
        common = set.intersection(*words.values())
        found.update({index: " ".join(sorted(own - common)) for index, own in words.items()})
    kinds = [{found[index] for index in group if rasters[index].bands[0].is_measurement} for group in groups]
    if kinds and max(kinds, key=len) != set.union(*kinds):
        raise HatakeError(
            "Nothing says which band each of these files holds, so they cannot be matched across dates and tiles: "
            "{sources}. Put the band in each name, such as red.",
            sources=[rasters[index].name for index in found if rasters[index].bands[0].is_measurement],
        )
    return found


def _tell_undated(planes: Sequence[Plane], rasters: Sequence[Raster], run: Run) -> None:
    undated = sorted({index for plane in planes if plane.band.date is None for index, _ in plane.members})
    if len(rasters) > 1:
        run.tell(
            Caution(
                "These layers have no date: {sources}. Those that show the same place are stacked in the order "
                "given, and those side by side are joined. To date a layer, put a date such as 2024-06-30 in "
                "its file name.",
                sources=[rasters[index].name for index in undated],
            )
        )


def _tell_uneven(planes: Sequence[Plane], run: Run) -> None:
    counts: dict[datetime.date | None, set[int]] = {}
    for plane in planes:
        counts.setdefault(plane.band.date, set()).add(len(plane.members))
    if uneven := [str(date or "–") for date, found in counts.items() if len(found) > 1]:
        run.tell(
            Caution(
                "The layers of one date ({dates}) do not all have the same bands, so some bands may cover only "
                "part of the area. Prepare every tile with the same bands.",
                dates=uneven,
            )
        )


def _tell_apart(planes: Sequence[Plane], rasters: Sequence[Raster]) -> None:
    """Put the date into the names of a stack of dates, and the layer into those that are still alike."""
    if len({plane.band.date for plane in planes}) > 1:
        for plane in planes:
            if plane.band.date and find_date(plane.band.name) != plane.band.date:
                plane.band = replace(plane.band, name=f"{plane.band.date} {plane.band.name}")
    uses = Counter(plane.band.name for plane in planes)
    for plane in planes:
        if uses[plane.band.name] > 1:
            plane.band = replace(plane.band, name=f"{plane.band.name} ({rasters[plane.members[0][0]].name})")
