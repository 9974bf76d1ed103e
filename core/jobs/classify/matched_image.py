"""Turns an image into one with a saved model's own bands, dates and units, or refuses it."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, field, replace

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.matching.bands import Match, match_bands
from ...classification.matching.values import Conversion, Trained
from ...io.engine.inputs import RasterInput
from ...io.engine.sampling import sample_quickly, sample_spread
from ...io.raster.grid import Window
from ...io.raster.header import PathLike, Raster, Validity
from ...io.raster.identity import identified
from ...io.raster.masks import Mask
from ...io.raster.reading import Handles, read_window
from ...io.sources.class_masks import place_mask
from ...io.sources.screening.index_scales import GAINS_AND_BIASES
from ...sensors.landsat import LANDSAT_SURFACE_SCALING
from ...sensors.sentinel2 import SENTINEL2_SCALING
from ...values.backscatter import Backscatter, recognise_backscatter
from ...values.bands import Band, Kind
from ...values.dates import years_later
from ..shared.training_places import is_training_ground

_SAMPLED, _GLANCED = 4000, 400
_PART_VALUES = 3_000_000
_LISTED_DATES = 4
# The (gain, offset) that make stored values true ones, as products and exports have them.
_PLAIN = [(1.0, 0.0), (1e-4, 0.0)]
_STORAGES = {
    Kind.REFLECTANCE: [*_PLAIN, SENTINEL2_SCALING, (1.0, SENTINEL2_SCALING[1]), LANDSAT_SURFACE_SCALING],
    Kind.INDEX: [*_PLAIN, *GAINS_AND_BIASES.values()],
}


def match_image(raster: Raster, trained: Trained, mask: Mask | None, run: Run, saved: PathLike | None = None) -> Raster:
    """`raster` as if it had the bands that were trained on, with nodata in those that it lacks. The log shows how.

    `saved` is the file of a model that knows its whole scene, to which another year of that scene can be normalised.
    """
    trained = replace(trained, bands=identified(trained.bands, "", "float32"))
    match = match_bands(trained.bands, trained.recipe.bands_read, raster.bands, raster.all_bands, raster.name)
    _check_enough(match, trained, raster)
    matched = _MatchedBands(raster, match)
    planes, positions = _sample(matched, trained, mask, run)
    matched = replace(matched, radar=_radar_storages(match, trained, planes, raster))
    values = matched.compute(tuple(match.sources), planes)
    matched = replace(matched, conversions=_conversions(match, trained, values, raster))
    values = matched.compute(tuple(match.sources), planes)
    if not match.is_certain:
        _check_values(trained, values, match.is_dated, raster)
    run.tell_all(_account(matched, trained))
    if saved and match.years and is_training_ground(saved, raster.grid, positions):
        matched = _normalised(matched, trained.normalisation(values), run)
    return replace(
        raster,
        bands=tuple(band.unscaled() for band in trained.bands),
        validity=(Validity(),) * len(trained.bands),
        alpha_band=None,
        derived=matched,
    )


def lacked_bands(raster: Raster) -> list[int]:
    """The bands of a matched image that are gaps throughout."""
    if not isinstance(raster.derived, _MatchedBands):
        return []
    return [number for number, sources in raster.derived.match.sources.items() if not sources]


@dataclass(frozen=True, eq=False)
class _MatchedBands:
    """`radar` holds the storage that some of the image's bands have, and that which the model wants. `conversions` are
    by the model's band."""

    raster: Raster
    match: Match
    radar: dict[int, tuple[Backscatter, Backscatter]] = field(default_factory=dict)
    conversions: dict[int, Conversion] = field(default_factory=dict)

    def needed(self, numbers: tuple[int, ...]) -> list[int]:
        return list(dict.fromkeys(each.number for number in numbers for each in self.match.sources.get(number, ())))

    def __call__(self, numbers: tuple[int, ...], window: Window, handles: Handles) -> np.ndarray:
        needed = self.needed(numbers)
        if not needed:
            return np.full((len(numbers), *window.shape), np.nan, np.float32)
        is_copy = len(needed) == len(numbers) and all(len(self.match.sources.get(n, ())) == 1 for n in numbers)
        if is_copy and not self.radar and not self.conversions:
            return read_window(self.raster, needed, window, handles)
        values = np.empty((len(numbers), *window.shape), np.float32)
        # The engine's windows are sized for the model's bands, and the image may have many more.
        width, height = self.raster.tile
        for part in window.tiles(width, height * max(1, _PART_VALUES // (len(needed) * width * height))):
            planes = read_window(self.raster, needed, part, handles).reshape(len(needed), -1)
            rows, columns = part.slices_in(window)
            values[:, rows, columns] = self.compute(numbers, dict(zip(needed, planes))).reshape(-1, *part.shape)
        return values

    def compute(self, numbers: tuple[int, ...], planes: dict[int, np.ndarray]) -> np.ndarray:
        """(numbers, n) from the image's (n,) `planes`."""
        planes = dict(planes)
        for number in self.radar.keys() & planes.keys():
            stored, wanted = self.radar[number]
            planes[number] = wanted.of_power(stored.power(planes[number]))
        values = np.full((len(numbers), len(next(iter(planes.values())))), np.nan, np.float32)
        for row, number in zip(values, numbers):
            if self.match.sources.get(number):
                row[:] = self.match.value(number, planes)
            if number in self.conversions:
                row *= self.conversions[number].gain
                row += self.conversions[number].offset
        return values


def _sample(
    matched: _MatchedBands, trained: Trained, mask: Mask | None, run: Run
) -> tuple[dict[int, np.ndarray], np.ndarray]:
    """Pixels that have data, by the image's band, and the positions that they span. A few patches, which have no
    positions, will do where they plainly fit the training."""
    wanted = tuple(matched.match.sources)
    numbers = matched.needed(wanted)
    inputs = [RasterInput(matched.raster, tuple(numbers))]
    grid = matched.raster.grid
    quiet = replace(run, on_message=None, on_progress=None)

    def planes(values: np.ndarray, most: int) -> dict[int, np.ndarray]:
        values = values[:, np.nan_to_num(values).any(axis=0)]
        return dict(zip(numbers, values[:, np.random.default_rng(0).permutation(values.shape[1])[:most]]))

    glanced = planes(sample_quickly(inputs, grid, quiet, _SAMPLED), _GLANCED)
    if trained.fits(matched.compute(wanted, glanced)):
        return glanced, np.empty(0, int)
    within = place_mask(mask, grid, matched.raster.name, quiet)
    values, positions = sample_spread(inputs, grid, quiet, _SAMPLED, within, valid_only=True)
    if values.shape[1] < _GLANCED and grid.width * grid.height > _SAMPLED:
        values, positions = sample_spread(inputs, grid, quiet, 40 * _SAMPLED, within, valid_only=True)
    return planes(values, _SAMPLED), positions


def _check_enough(match: Match, trained: Trained, raster: Raster) -> None:
    has_band = [bool(each) for each in match.sources.values()]
    count = int(trained.features_from(has_band).sum())
    if count >= trained.least_seen:
        return
    records = [trained.bands[number - 1] for number in match.sources]
    wanted, given = (_dates(bands) for bands in (records, list(raster.bands)))
    met = {None, *match.met(wanted, given)}
    if match.is_dated and trained.features_from([band.date in met for band in records]).sum() < trained.least_seen:
        raise HatakeError(
            "{source} is of another season than the model, or has too little of it yet. It has {given}, and the model "
            "was trained on {trained}. That gives {count} of its features, and it needs {least}. Add images of those "
            "times of year, or train on this image.",
            source=raster.name,
            given=_span(given),
            trained=_span(wanted),
            count=count,
            least=trained.least_seen,
        )
    raise HatakeError(
        "{source} lacks too many of the bands that the model was trained on: {missing}. It has {given}. "
        "Give an image with those bands, or train on this one.",
        source=raster.name,
        missing=_names(trained.bands, [number for number, each in match.sources.items() if not each]),
        given=_names(raster.bands, list(raster.all_bands)),
    )


def _radar_storages(
    match: Match, trained: Trained, planes: dict[int, np.ndarray], raster: Raster
) -> dict[int, tuple[Backscatter, Backscatter]]:
    """Backscatter that was not calibrated is left as it is, and its units are checked like any band's."""
    found = {}
    for (number, sources), typical in zip(match.sources.items(), trained.typical[0]):
        for source, _ in sources:
            if Kind.RADAR in (trained.bands[number - 1].kind, raster.bands[source - 1].kind) and typical == typical:
                try:
                    stored, wanted = (recognise_backscatter(each, "") for each in (planes[source], np.array([typical])))
                except HatakeError:
                    continue
                if stored is not wanted:
                    found[source] = stored, wanted
    return found


def _conversions(match: Match, trained: Trained, values: np.ndarray, raster: Raster) -> dict[int, Conversion]:
    """Reflectance is judged as one, and each index apart, since a stack may store them differently."""
    groups: dict[tuple[Kind, str], list[int]] = {}
    for number, sources in match.sources.items():
        if sources:
            band = trained.bands[number - 1]
            if band.kind is Kind.UNKNOWN:
                band = raster.bands[sources[0].number - 1]
            groups.setdefault((band.kind, band.variable if band.kind is Kind.INDEX else ""), []).append(number)
    found = {}
    for (kind, _), numbers in groups.items():
        is_member = np.isin(list(match.sources), numbers)
        conversion = trained.conversion(np.where(is_member[:, None], values, np.nan), _STORAGES.get(kind, _PLAIN))
        if conversion is None:
            raise HatakeError(
                "The values of {source} (about {seen:.3g}) are in other units than those that were trained on (about "
                "{trained:.3g}). Give the image the same scale, or train on it.",
                source=raster.name,
                seen=float(np.nanmedian(values[is_member])),
                trained=float(np.nanmedian(trained.typical[0, is_member])),
            )
        if conversion != Conversion():
            found.update(dict.fromkeys(numbers, conversion))
    return found


def _normalised(matched: _MatchedBands, normalisation: dict[int, Conversion], run: Run) -> _MatchedBands:
    if not normalisation:
        return matched
    run.tell(
        Caution(
            "{source} shows the land that was trained on, but hardly a pixel is as it was, as happens with other snow, "
            "haze or weather. Each band was given the training's mean and spread, which assumes that the land is used "
            "much as before. If it is not, as after a flood or a drought, train on this image.",
            source=matched.raster.name,
        )
    )
    units = matched.conversions
    both = {number: each.after(units.get(number, Conversion())) for number, each in normalisation.items()}
    return replace(matched, conversions={**units, **both})


def _check_values(trained: Trained, values: np.ndarray, is_dated: bool, raster: Raster) -> None:
    if trained.is_in_other_order(values, is_dated):
        raise HatakeError(
            "The bands or dates of {source} seem to be in another order than those that were trained on: rearranged, "
            "its values fit the training far better. Name the bands and their dates, or put them in the same order.",
            source=raster.name,
        )
    if trained.is_foreign(values, is_dated):
        raise HatakeError(
            "The values of {source} do not fit the training, and there are no band names and dates to show that it is "
            "the same kind of image. It may be of another season, or have other bands. Give both images band names "
            "and dates, or train on this one.",
            source=raster.name,
        )


def _account(matched: _MatchedBands, trained: Trained) -> list[Message]:
    """The matching, for the log, with a line for each of the model's dates that is not simply copied."""
    match = matched.match
    raster = matched.raster
    found = [number for number, sources in match.sources.items() if sources]
    pairs = [
        f"{_name(trained.bands[number - 1], number)} ← {_name(raster.bands[source - 1], source)}"
        for number in found
        for source in match.closest(number)
    ]
    lines = [Message("The model's bands are read from {source}: {pairs}.", source=raster.name, pairs=_once(pairs))]
    by_date: dict[datetime.date, list[Band]] = {}
    for number in match.sources:
        if date := trained.bands[number - 1].date:
            by_date.setdefault(date, []).extend(raster.records(match.closest(number)))
    for date, bands in sorted(by_date.items()):
        if (dates := _dates(bands)) and dates != [date]:
            lines.append(Message("The model's {date} is read from: {dates}.", date=date, dates=dates))
    for gain, offset in dict.fromkeys(matched.conversions.values()):
        numbers = [number for number, each in matched.conversions.items() if each == (gain, offset)]
        lines.append(
            Caution(
                "These bands of {source} are in other units than the training, and were brought to its units by "
                "×{gain:g} {offset:+g}: {bands}. To be sure, give both images the same scale.",
                source=raster.name,
                gain=gain,
                offset=offset,
                bands=_names(trained.bands, numbers),
            )
        )
    if not match.is_certain:
        lines.append(Message("Names and dates do not prove this matching, so it was checked by the values."))
    return [*lines, *_shortfalls(match, trained, by_date, raster)]


def _shortfalls(
    match: Match, trained: Trained, by_date: dict[datetime.date, list[Band]], raster: Raster
) -> list[Caution]:
    cautions = []
    seen = [date for date, bands in by_date.items() if bands]
    missing = sorted(set(by_date) - set(seen))
    used = _dates([band for bands in by_date.values() for band in bands])
    if to_come := [date for date in missing if used and years_later(date, match.years) > _dates(raster.bands)[-1]]:
        cautions.append(
            Caution(
                "The season is under way: {source} ends on {last}, and {count} of the model's {total} dates are still "
                "to come. They are gaps, so the map is less sure. The report of the training shows how accurate it is "
                "by this time of year.",
                source=raster.name,
                last=_dates(raster.bands)[-1],
                count=len(to_come),
                total=len(by_date),
            )
        )
    gaps = [str(date) for date in missing if date not in to_come]
    lacked = [n for n, each in match.sources.items() if not each and trained.bands[n - 1].date not in missing]
    if gaps or lacked:
        cautions.append(
            Caution(
                "{source} has nothing for these dates or bands of the model: {missing}. They are gaps, so the map is "
                "less sure. Add them if you can.",
                source=raster.name,
                missing=[*gaps, *_names(trained.bands, lacked)],
            )
        )
    if used and (others := _other_seasons(match, sorted(by_date), used, raster)):
        cautions.append(
            Caution(
                "{source} holds more than one of the model's seasons. The map is of {used}, and leaves out {others}. "
                "For another season, give only its dates.",
                source=raster.name,
                used=_span(used),
                others=_span(others),
            )
        )
    return cautions


def _other_seasons(
    match: Match, dates: list[datetime.date], used: list[datetime.date], raster: Raster
) -> list[datetime.date]:
    """The image's unused dates that fall within the model's season in another year."""
    near = datetime.timedelta(match.near)
    return [
        date
        for date in _dates(raster.bands)
        if not used[0] - near <= date <= used[-1] + near
        and any(
            dates[0] <= years_later(date, year - date.year) + step <= dates[-1]
            for year in range(dates[0].year, dates[-1].year + 1)
            for step in (-near, 0 * near, near)
        )
    ]


def _dates(bands: list[Band] | tuple[Band, ...]) -> list[datetime.date]:
    return sorted({band.date for band in bands if band.date})


def _span(dates: list[datetime.date]) -> str:
    return ", ".join(map(str, dates)) if len(dates) <= _LISTED_DATES else f"{dates[0]} … {dates[-1]} ({len(dates)})"


def _name(band: Band, number: int) -> str:
    """What it holds, whatever its date."""
    if not band.date:
        return band.title(number)
    return f"{band.variable} {band.wavelength:g} nm".strip() if band.wavelength else band.variable or "?"


def _names(bands: tuple[Band, ...], numbers: list[int]) -> list[str]:
    return _once([_name(bands[number - 1], number) for number in numbers])


def _once(texts: list[str]) -> list[str]:
    return list(dict.fromkeys(texts))
