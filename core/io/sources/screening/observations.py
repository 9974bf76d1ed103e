"""Works out which bands of the user's rasters make the series, and the date of each."""

from __future__ import annotations

import datetime
import os
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ....base.limits import MAX_TABLE_BYTES
from ....base.messages import Caution, HatakeError, Message
from ....base.run import Run
from ....values.band_names import in_number_order, is_numbered
from ....values.bands import Band, Kind
from ....values.dates import dates_in, find_date, parse_date, parse_date_list
from ....values.quantities import LSWI, VH, Quantity
from ....values.roles import find_role, resolve_roles_by_scene, scenes_of
from ...files.text_files import read_text
from ...raster.alignment import by_place, is_same_place
from ...raster.header import PathLike, Raster
from .index_scales import NdviScale
from .opening import KIND_NAMES


@dataclass(frozen=True)
class SeriesOptions:
    """How to read a series. Dates come from the bands or file names; else from the text file `dates`;
    else from `first_date` and `input_step_days`. `start` begins the period analysed."""

    dates: PathLike | None = None
    first_date: str | datetime.date | None = None
    input_step_days: float | None = None
    start: str | datetime.date | None = None
    scale: NdviScale = NdviScale.AUTOMATIC
    red: int | None = None
    nir: int | None = None
    swir: int | None = None

    def check(self) -> None:
        parse_date(self.start)
        if bool(parse_date(self.first_date)) != bool(self.input_step_days):
            raise HatakeError("The first date and the days between dates go together. Give both, or neither.")


class Observation(NamedTuple):
    """One date of one raster. `bands` gives the band number of each role, and `apart` the raster of each that is
    in a file of its own. With `is_assumed`, nothing said what the band holds."""

    raster: Raster
    bands: dict[str, int]
    date: datetime.date | None
    apart: Mapping[str, Raster] = {}
    is_assumed: bool = False

    @property
    def band(self) -> Band:
        return self.raster.bands[next(iter(self.bands.values())) - 1]


def find_observations(
    rasters: Sequence[Raster], quantities: Sequence[Quantity], options: SeriesOptions, source: str, run: Run
) -> list[Observation]:
    """All have dates. A band is one of `quantities` if its `variable` says so. Unknown bands are taken for the
    first only where no band is known to give it."""
    keys = [each.key for each in quantities]
    found = [each for raster in rasters for each in _observations_in(raster, quantities, options)]
    if len(found) == 1 and len(found[0].bands) > 1 and found[0].band.kind is Kind.UNKNOWN:
        found = _repeated(found[0], options)
    found += _from_band_files(rasters, quantities, found, run)
    unknown = [Observation(r, {keys[0]: n}, r.bands[n - 1].date, is_assumed=True) for r in rasters for n in _unknown(r)]
    used = {each.raster.path for each in found if len(each.bands) > 1}
    unknown = [each for each in unknown if each.raster.path not in used]
    # An index in the same files as the first shares its dates, so it need not be in the user's list.
    others = [each for each in found if len(each.bands) == 1 and keys[0] not in each.bands and each.date]
    main = [each for each in found if len(each.bands) > 1 or keys[0] in each.bands]
    if not (main or unknown):
        raise _nothing_to_read(rasters, quantities[0], source)
    if main and unknown:
        run.tell(
            Caution(
                "Nothing says that these are {index}, so they were left out: {bands}. "
                "If they belong to the series, put {index} in their names.",
                index=quantities[0].name,
                bands=[_title(each) for each in unknown],
            )
        )
    dated = _dated(main or unknown, options, source, run)
    if not main:
        _tell_assumed(dated, quantities[0], source, run)
    return dated + others


def _observations_in(raster: Raster, quantities: Sequence[Quantity], options: SeriesOptions) -> list[Observation]:
    keys = [each.key for each in quantities]
    numbers = [number for number in raster.all_bands if raster.bands[number - 1].is_measurement]
    held = {
        n: band.variable.lower() for n, band in zip(numbers, raster.records(numbers)) if band.variable.lower() in keys
    }
    has_roles = find_role(raster.bands, "red") and find_role(raster.bands, "nir")
    is_given = (options.red or options.nir) and len(numbers) > 1
    if quantities[0].roles and (is_given or (has_roles and keys[0] not in held.values())):
        given = {"red": options.red, "nir": options.nir}
        if LSWI in quantities and (options.swir or find_role(raster.bands, "swir")):
            given["swir"] = options.swir
        by_scene = resolve_roles_by_scene(raster.bands, given, raster.name)
        return [Observation(raster, bands, scene.date) for scene, bands in by_scene.items()]
    if not any(raster.bands[number - 1].date for number in held):
        held = {n: held[n] for scene in scenes_of(raster.bands, list(held)).values() for n in scene}
    return [Observation(raster, {key: number}, raster.bands[number - 1].date) for number, key in held.items()]


def _repeated(first: Observation, options: SeriesOptions) -> list[Observation]:
    """An unnamed stack of dates has as many scenes as the date list has dates, if the bands divide so."""
    listed = _listed_dates(options)
    if not listed:
        raise HatakeError(
            "The band names of {source} do not say where one date ends and the next begins. "
            "Give a date list, with one date for each scene; or add the other dates' layers.",
            source=first.raster.name,
        )
    size, rest = divmod(len(first.raster.all_bands), len(listed))
    if rest or size < max(first.bands.values()):
        return [first]
    starts = range(0, size * len(listed), size)
    return [first._replace(bands={role: start + n for role, n in first.bands.items()}) for start in starts]


def _unknown(raster: Raster) -> list[int]:
    """Exports often number their bands B1, B2, … whatever they hold, so that alone says nothing."""
    if any(band.kind is Kind.REFLECTANCE for band in raster.bands):
        return []
    return [
        number
        for number, band in zip(raster.all_bands, raster.records(raster.all_bands))
        if band.kind is Kind.UNKNOWN
        and (band.variable in ("", "B1") or (is_numbered(band.name) and len(raster.bands) > 1))
    ]


def _from_band_files(
    rasters: Sequence[Raster], quantities: Sequence[Quantity], found: Sequence[Observation], run: Run
) -> list[Observation]:
    """Red, NIR and SWIR from files of their own, for the dates that have no index ready."""
    ready = {each.date for each in found if quantities[0].key in each.bands}
    scenes: dict[object, list[Raster]] = {}
    for raster in sorted(rasters, key=lambda each: (each.grid.pixel_size, each.path)) if quantities[0].roles else ():
        band = raster.bands[0]
        if len(raster.bands) == 1 and band.kind is Kind.REFLECTANCE and band.date and band.date not in ready:
            scenes.setdefault((band.date, band.sensor, band.tile), []).append(raster)
    places = [[alike[n] for n in place] for alike in scenes.values() for place in by_place([r.grid for r in alike])]
    observations = []
    incomplete = []
    for files in places:
        bands = [raster.bands[0] for raster in files]
        roles = ("red", "nir", "swir") if LSWI in quantities else ("red", "nir")
        apart = {role: files[number - 1] for role in roles if (number := find_role(bands, role))}
        if {"red", "nir"} <= apart.keys():
            observations.append(Observation(apart["red"], dict.fromkeys(apart, 1), bands[0].date, apart))
        else:
            incomplete.append(files[0].name)
    if incomplete and (observations or found):
        run.tell(
            Caution(
                "These band files lack the red or the NIR band of their date, and were left out: {sources}. "
                "Add the missing files.",
                sources=incomplete,
            )
        )
    return observations


def _nothing_to_read(rasters: Sequence[Raster], quantity: Quantity, source: str) -> HatakeError:
    bands = [band for raster in rasters for band in raster.records(raster.all_bands)]
    held = list(dict.fromkeys(band.variable or band.name or source for band in bands))
    if quantity == VH:
        return HatakeError(
            "{source} holds no VH backscatter, but: {bands}. Choose Sentinel-1's VH, since other bands follow a crop "
            "differently; or put VH in the bands' names if they are that.",
            source=source,
            bands=held,
        )
    return HatakeError(
        "{source} holds neither {index} nor red and NIR bands of one date, but {kinds}: {bands}. Choose a series of "
        "{index}. If it is one, put {index} in the names of its bands or files; if it holds red and NIR under other "
        "names, join them with Stack scenes and give their band numbers.",
        source=source,
        index=quantity.name,
        kinds=[name for kind, name in KIND_NAMES.items() if any(band.kind is kind for band in bands)],
        bands=held,
    )


def _title(each: Observation) -> str:
    number = min(each.bands.values())
    return each.raster.name if len(each.raster.bands) == 1 else f"{each.raster.name} ({each.band.title(number)})"


def _tell_assumed(found: Sequence[Observation], quantity: Quantity, source: str, run: Run) -> None:
    run.tell(Message("The unnamed bands of {source} are taken to be {index}.", source=source, index=quantity.name))
    first: dict[object, Raster] = {}
    for each in found:
        other = first.setdefault(each.date, each.raster)
        if _family(other) != _family(each.raster) and is_same_place(other.grid, each.raster.grid):
            raise HatakeError(
                "{first} and {second} show the same place and date, and nothing says which is {index}. "
                "Leave out the one that is something else, or put {index} in the names of those that are.",
                first=other.name,
                second=each.raster.name,
                index=quantity.name,
            )


def _family(raster: Raster) -> str:
    """What the names of numbered files have in common."""
    return re.sub(r"\d+", "0", raster.path)


def _dated(found: list[Observation], options: SeriesOptions, source: str, run: Run) -> list[Observation]:
    listed = _listed_dates(options)
    is_given = listed is not None or bool(options.input_step_days)
    try:
        own = _own_dates(found, source)
    except HatakeError:
        if not is_given:
            raise
        own = [None] * len(found)
    stacked = [(each.raster.path, date, each.band.tile, each.band.scene) for each, date in zip(found, own)]
    is_several_dates = len(set(filter(None, own))) > 1
    if all(own) and (is_several_dates or (not is_given and len(set(stacked)) == len(stacked))):
        if is_given and set(own) != set(listed or _stepped_dates(options, len(set(own)))):
            run.tell(
                Caution(
                    "{source} states its own dates, so the dates given were ignored. "
                    "If its own are wrong, correct its band descriptions.",
                    source=source,
                )
            )
        if len(found) > 2 * len(set(stacked)):
            raise _several_bands(source)
        return [each._replace(date=date) for each, date in zip(found, own)]
    if is_given:
        return _with_given_dates(_in_order(found, listed, run), listed, options, source)
    if all(own) or (not any(own) and all(find_date(os.path.basename(each.raster.path)) for each in found)):
        raise _several_bands(source)
    undated = [f"{each.raster.name} ({min(each.bands.values())})" for each, date in zip(found, own) if not date]
    if not is_several_dates or 2 * len(undated) > len(found):
        raise HatakeError(
            "The band names, metadata and file names of {source} give no dates. "
            "Give a date list, or the first date and the days between dates.",
            source=source,
        )
    run.tell(
        Caution("These bands have no date, and were left out: {bands}. Give a date list to use them.", bands=undated)
    )
    return [each._replace(date=date) for each, date in zip(found, own) if date]


def _own_dates(found: Sequence[Observation], source: str) -> list[datetime.date | None]:
    paths = Counter(each.raster.path for each in found)
    texts = []
    for raster, bands, date, *_ in found:
        names = [raster.bands[min(bands.values()) - 1].name]
        names += [os.path.basename(raster.path), raster.name] if paths[raster.path] == 1 else []
        texts.append(date.isoformat() if date and len(names) > 1 else " | ".join(filter(None, names)))
    return [named or each.date for named, each in zip(dates_in(texts, source), found)]


def _listed_dates(options: SeriesOptions) -> list[datetime.date] | None:
    if not options.dates:
        return None
    return parse_date_list(read_text(options.dates, MAX_TABLE_BYTES), os.path.basename(options.dates))


def _stepped_dates(options: SeriesOptions, count: int) -> list[datetime.date]:
    first = parse_date(options.first_date)
    step = min(options.input_step_days or 0, 366)
    return [first + datetime.timedelta(round(n * step)) for n in range(count)] if first else []


def _in_order(found: list[Observation], listed: list[datetime.date] | None, run: Run) -> list[Observation]:
    """Numbered files go by their numbers, unless the order given is plainly meant: one that matches an unsorted
    date list, or one that starts part-way, as months 10, 11, 12, 1, 2 do."""
    ordered = sorted(found, key=lambda each: in_number_order(each.raster.path))
    given, numbered = (list(dict.fromkeys(each.raster.path for each in order)) for order in (found, ordered))
    start = numbered.index(given[0])
    is_meant = given == numbered[start:] + numbered[:start] or (listed and listed != sorted(listed))
    if is_meant or len({_family(each.raster) for each in found}) > 1:
        return found
    run.tell(
        Caution(
            "The layers were not in the order of their numbers, and have been put in it: {sources}. "
            "If yours was the right one, renumber the files, or put dates in their names.",
            sources=list(dict.fromkeys(each.raster.name for each in ordered)),
        )
    )
    return ordered


def _with_given_dates(
    found: list[Observation], listed: list[datetime.date] | None, options: SeriesOptions, source: str
) -> list[Observation]:
    """Tiles that lie side by side, each with as many bands or layers as the others, share their dates."""
    tiles = [[found[index] for index in place] for place in by_place([each.raster.grid for each in found])]
    if len({len(tile) for tile in tiles}) > 1 or len(tiles[0]) == 1 or len(listed or ()) == len(found):
        tiles = [found]
    dates = listed or _stepped_dates(options, len(tiles[0]))
    if len(dates) != len(tiles[0]):
        raise HatakeError(
            "The date list has {dates} dates, but {source} has {count} bands or layers. "
            "Give one date for each, in their order.",
            dates=len(dates),
            source=source,
            count=len(tiles[0]),
        )
    return [each._replace(date=date) for tile in tiles for each, date in zip(tile, dates)]


def _several_bands(source: str) -> HatakeError:
    return HatakeError(
        "{source} has several bands for a date, and their names do not say what they are. "
        "If they are reflectance, give the red and NIR bands to Build time series; if dates, give a date list.",
        source=source,
    )
