"""Puts a table's spectra onto an image's bands."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.messages import Caution, HatakeError, Message
from ..values.bands import Band
from ..values.labels import spelling_key
from ..values.roles import ROLE_NAMES, find_role
from .spectra import Spectra, wavelengths_of

# Rows this close together, in nanometres, trace a curve. Further apart, each stands for a sensor's band.
_FINE_STEP = 25.0
_SAME_WAVELENGTH = 0.01
_NEAR_SHARE, _UNREMARKED_SHARE = 0.04, 0.01


def onto_bands(
    table: Spectra, image_bands: Sequence[Band], chosen: Sequence[int], source: str, image: str
) -> tuple[Spectra, list[Message]]:
    """The spectra at the `chosen` band numbers: by wavelength, else by band name or colour, else by order."""
    bands = tuple(image_bands[number - 1] for number in chosen)
    titles = [band.title(number) for band, number in zip(bands, chosen)]
    have = table.wavelengths
    wanted = wavelengths_of(bands)
    notes: list[Message] = []
    if have is not None and wanted is not None:
        rows = _same_rows(have, image_bands, chosen)
        values = table.values[rows] if rows else _resampled(table, have, bands, titles, source, notes)
    elif rows := _named_rows(table, titles) or _coloured_rows(table, bands):
        values = table.values[rows]
    else:
        rows = _rows_in_order(table, len(image_bands), chosen, source, image)
        if any(rows[place] != row for place, row in _colour_pairs(table, bands).items()):
            raise HatakeError(
                "The rows of {source} are not in the order of the bands of {image}, and not all can be matched. "
                "Name the rows as the bands are named, or put them in the same order.",
                source=source,
                image=image,
            )
        values = table.values[rows]
        notes.append(
            Caution(
                "{source} and {image} have no wavelengths or band names in common, so rows are matched to bands by "
                "order. Check that the order is the same.",
                source=source,
                image=image,
            )
        )
    if np.isnan(values).any():
        raise HatakeError(
            "{source} has no value of {names} for these bands of {image}: {bands}. "
            "Complete the table, or choose only the bands that it covers.",
            source=source,
            image=image,
            names=[name for name, gap in zip(table.names, np.isnan(values).any(axis=0)) if gap],
            bands=[title for title, gap in zip(titles, np.isnan(values).any(axis=1)) if gap],
        )
    return Spectra(table.names, bands, values), notes


def _same_rows(have: np.ndarray, image_bands: Sequence[Band], chosen: Sequence[int]) -> list[int]:
    """For a table made for these very bands. In a stack of dates, where wavelengths repeat, only order tells."""
    for numbers in (list(chosen), list(range(1, len(image_bands) + 1))):
        stated = wavelengths_of([image_bands[number - 1] for number in numbers])
        if stated is None or len(stated) != len(have):
            continue
        if np.abs(np.sort(stated) - np.sort(have)).max() <= _SAME_WAVELENGTH:
            row_of = dict(zip(np.argsort(stated, kind="stable"), np.argsort(have, kind="stable")))
            return [int(row_of[numbers.index(number)]) for number in chosen]
    return []


def _named_rows(table: Spectra, titles: Sequence[str]) -> list[int]:
    keys = [spelling_key(band.name) for band in table.bands]
    wanted = [spelling_key(title) for title in titles]
    if keys == wanted:
        return list(range(len(keys)))
    is_clear = len(set(keys)) == len(keys) and len(set(wanted)) == len(wanted) and set(wanted) <= set(keys)
    return [keys.index(key) for key in wanted] if is_clear else []


def _colour_pairs(table: Spectra, bands: Sequence[Band]) -> dict[int, int]:
    """For each place among `bands` whose colour is known, the row of that colour: "red" is "B4 red", and 665 nm."""
    found = ((find_role(bands, role), find_role(table.bands, role)) for role in ROLE_NAMES)
    return {place - 1: row - 1 for place, row in found if place and row}


def _coloured_rows(table: Spectra, bands: Sequence[Band]) -> list[int]:
    """A last band, such as the second of short-wave infrared, takes the only row that is left."""
    pairs = _colour_pairs(table, bands)
    spare = set(range(len(table.bands))) - set(pairs.values())
    if pairs and len(spare) == len(bands) - len(pairs) == 1:
        return [pairs.get(place, min(spare)) for place in range(len(bands))]
    return [pairs[place] for place in range(len(bands))] if len(pairs) == len(bands) else []


def _rows_in_order(table: Spectra, band_count: int, chosen: Sequence[int], source: str, image: str) -> list[int]:
    if len(table.bands) == band_count:
        return [number - 1 for number in chosen]
    if len(table.bands) == len(chosen):
        return list(range(len(chosen)))
    raise HatakeError(
        "{source} has {rows} rows for the {count} bands of {image}, and wavelengths do not link them. "
        "Give one row for each band, or wavelengths in both the table and the image (Prepare scene stores them).",
        source=source,
        rows=len(table.bands),
        count=len(chosen),
        image=image,
    )


def _resampled(
    table: Spectra, have: np.ndarray, bands: Sequence[Band], titles: Sequence[str], source: str, notes: list[Message]
) -> np.ndarray:
    values = np.full((len(bands), len(table.names)), np.nan)
    rough = np.zeros(len(bands), bool)
    for column, spectrum in enumerate(table.values.T):
        known = ~np.isnan(spectrum)
        positions, row = np.unique(have[known], return_inverse=True)
        curve = np.bincount(row, spectrum[known]) / np.bincount(row)
        for index, band in enumerate(bands if known.any() else ()):
            values[index, column], is_rough = _band_value(positions, curve, band.wavelength or 0, band.width or 0)
            rough[index] |= is_rough
    notes.append(Message("The spectra of {source} were put onto the image's bands by wavelength.", source=source))
    if len(np.unique(have)) < len(have):
        notes.append(
            Caution("{source} repeats some wavelengths, and those rows were averaged. Keep one of each.", source=source)
        )
    if rough.any():
        notes.append(
            Caution(
                "{source} only comes near the wavelengths of these bands, so its nearest values stand in: {bands}. "
                "Spectra made for this sensor will fit better.",
                source=source,
                bands=[title for title, is_rough in zip(titles, rough) if is_rough],
            )
        )
    return values


def _band_value(positions: np.ndarray, curve: np.ndarray, centre: float, width: float) -> tuple[float, bool]:
    """The mean over the band's width, or the nearest row, or NaN; and whether that is only rough."""
    low = max(centre - width / 2, positions[0])
    high = min(centre + width / 2, positions[-1])
    if low <= centre <= high:
        around = positions[np.searchsorted(positions, low, "right") - 1 : np.searchsorted(positions, high) + 1]
        if np.diff(around).max(initial=0) <= _FINE_STEP and (len(around) > 1 or not width):
            steps = low + (high - low) * (np.arange(256) + 0.5) / 256
            return float(np.interp(steps, positions, curve).mean()), high - low < 0.9 * width
    nearest = int(np.abs(positions - centre).argmin())
    distance = abs(positions[nearest] - centre)
    if distance > max(width / 2, _NEAR_SHARE * centre):
        return np.nan, False
    return float(curve[nearest]), distance > _UNREMARKED_SHARE * centre
