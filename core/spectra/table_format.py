"""Spectra tables: the wavelength or band first, then a column for each spectrum.

The reader never guesses the unit of the values from their size, since per cent and digital numbers look alike.
`units` settles that against the image.
"""

from __future__ import annotations

import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..base.limits import MAX_BANDS
from ..base.messages import Caution, HatakeError, Message
from ..values.delimited import Row, check_widths, decimal_mark, is_blank, is_number, split_rows, to_number
from ..values.labels import folded
from ..values.vectors import spreadsheet_safe
from .spectra import Spectra, unique_names
from .table_labels import BAND_WORD, WAVELENGTH, axis_score, describes_bands, labelled_bands

MAX_SPECTRA = 10_000
MAX_TABLE_VALUES = 2_000_000

_PERCENT_SUFFIX = re.compile(r"\s*[(\[（][%％][)\]）]$")


def dump_spectra(spectra: Spectra) -> str:
    """Every digit is kept, so the table reads back exactly."""
    wavelengths = spectra.wavelengths
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["band" if wavelengths is None else "wavelength_nm", *map(spreadsheet_safe, spectra.names)])
    for index, (band, values) in enumerate(zip(spectra.bands, spectra.values.tolist())):
        label = spreadsheet_safe(band.title(index + 1)) if wavelengths is None else repr(float(wavelengths[index]))
        writer.writerow([label if wavelengths is None else label.removesuffix(".0"), *map(repr, values)])
    return text.getvalue()


def parse_spectra(text: str, source: str) -> tuple[Spectra, list[Message]]:
    """The spectra, and what was skipped or guessed."""
    if max(map(text.count, ",;\t|\n\r")) > MAX_TABLE_VALUES or text.count(" ") > 8 * MAX_TABLE_VALUES:
        raise _too_large(source)
    notes: list[Message] = []
    rows, delimiter = split_rows(text, source, _numeric_rows)
    rows = table_rows(rows, source, notes)
    width = len(rows[0].cells)
    if len(rows) * width > MAX_TABLE_VALUES:
        raise _too_large(source)
    padded = [row.cells + [""] * (width - len(row.cells)) for row in rows]
    columns = [column for column in zip(*padded) if any(column)]
    columns = _labels_first(columns, source, notes)
    lines = np.array([[row.line for row in rows]] * len(columns))
    mark = decimal_mark([cell for column in columns[1:] for cell in column[1:]], delimiter, source)
    if holds_spectra_in_rows(columns):
        columns = list(zip(*columns))
        lines = lines.T
        notes.append(Message("{source} has a spectrum in each row.", source=source))

    kept = [i for i in range(1, len(columns)) if not describes_bands(folded(columns[i][0]))]
    if skipped := [column[0] for column in columns[1:] if describes_bands(folded(column[0]))]:
        notes.append(_not_spectra(source, skipped))
    if not kept or len(columns[0]) < 2:
        raise no_table(source)
    if len(kept) > MAX_SPECTRA or len(columns[0]) - 1 > MAX_BANDS:
        raise _too_large(source)
    bands = labelled_bands(folded(columns[0][0]), columns[0][1:], source, notes)
    values = np.column_stack([_values(columns[i][1:], lines[i, 1:], mark, source) for i in kept])
    names = [columns[i][0] for i in kept]
    for index, name in enumerate(names):
        if _PERCENT_SUFFIX.search(name):
            names[index] = _PERCENT_SUFFIX.sub("", name)
            values[:, index] /= 1 if any("%" in cell for cell in columns[kept[index]][1:]) else 100
    return Spectra(_names(names, source, notes), bands, values), notes


def _numeric_rows(rows: Sequence[Row]) -> int:
    return sum(row.is_numeric + all(map(is_number, row.cells[1:] or [""])) for row in rows)


def _labels_first(columns: list[tuple[str, ...]], source: str, notes: list[Message]) -> list[tuple[str, ...]]:
    """Move the column of wavelengths or bands to the front, and drop row numbers and notes."""
    named = (
        i for word in (WAVELENGTH.search, BAND_WORD.fullmatch) for i, c in enumerate(columns) if word(folded(c[0]))
    )
    axis = next(named, 0)
    kept = [columns[axis]]
    skipped: list[tuple[str, ...]] = []
    for index, column in enumerate(columns):
        is_text = not all(map(is_blank, column[1:])) and not any(map(is_number, column))
        is_count = index < axis and any(column[1:] == tuple(map(str, range(n, n + len(column) - 1))) for n in (0, 1))
        if index != axis:
            (skipped if is_text or is_count else kept).append(column)
    if skipped:
        notes.append(_not_spectra(source, [column[0] for column in skipped]))
    return kept


def _not_spectra(source: str, names: list[str]) -> Caution:
    return Caution(
        "These parts of {source} are not spectra, and were skipped: {names}. Remove them to avoid this warning.",
        source=source,
        names=[repr(name[:40]) for name in names],
    )


def _values(cells: Sequence[str], lines: np.ndarray, mark: str, source: str) -> np.ndarray:
    numbers = [to_number(cell, mark) for cell in cells]
    if None in numbers:
        place = numbers.index(None)
        raise HatakeError(
            "Line {line} of {source} has {value} where a number belongs. Correct it, or remove its row or column.",
            line=int(lines[place]),
            source=source,
            value=repr(cells[place][:40]),
        )
    return np.array(numbers, np.float64)


def _names(given: list[str], source: str, notes: list[Message]) -> tuple[str, ...]:
    names = unique_names(name if name and not name.isspace() else f"spectrum_{n}" for n, name in enumerate(given, 1))
    if changed := [name for name, original in zip(names, given) if name != original]:
        notes.append(
            Caution(
                "Some spectra of {source} have no name or share one, and are called {names}. Give each its own.",
                source=source,
                names=changed,
            )
        )
    return names


def _too_large(source: str) -> HatakeError:
    return HatakeError(
        "{source} is past the limits of a spectra table: {spectra} spectra, {bands} bands and {values} values. "
        "Keep only the spectra and wavelengths that you need.",
        source=source,
        spectra=MAX_SPECTRA,
        bands=MAX_BANDS,
        values=MAX_TABLE_VALUES,
    )


_UNIT = re.compile(r"[(\[]?(nm|[uμ]m|%|-|percent|reflectance|dn|units?|text|number)?[)\]]?")


def table_rows(rows: list[Row], source: str, notes: list[Message]) -> list[Row]:
    """The header and the rows under it, without titles, units and footnotes."""
    rows = [row for row in rows if not row.cells[0].startswith("# ")]
    first = _header_place(rows, source)
    header = rows[first]
    body = rows[first + 1 :]
    body = list(itertools.dropwhile(lambda row: len(row.cells) > 1 and _is_units(row), body))
    if remarks := [row.line for row in body if _is_remark(row)]:
        notes.append(
            Caution(
                "Lines of {source} with notes or totals were skipped: {lines}. "
                "If they hold data, make them look like the other rows.",
                source=source,
                lines=remarks,
            )
        )
    body = [row for row in body if not _is_remark(row)]
    check_widths(body, len(header.cells), source)
    return [header, *body]


def _header_place(rows: Sequence[Row], source: str) -> int:
    widths = Counter(len(row.cells) for row in rows if row.is_numeric)
    if not widths:
        raise no_table(source)
    width = max(widths, key=lambda each: (widths[each], each))
    start = next(i for i, row in enumerate(rows) if row.is_numeric and len(row.cells) >= width)
    corner, *rest = rows[start].cells
    # A header of wavelengths or of class codes looks like data.
    if WAVELENGTH.search(folded(corner)) or BAND_WORD.fullmatch(folded(corner)):
        return start
    above = [i for i in range(start) if not is_number(rows[i].cells[0]) and not _is_units(rows[i])]
    wide = [i for i in above if len(rows[i].cells) >= width]
    if wide:
        return ([i for i in wide if not any(map(is_number, rows[i].cells))] or wide)[-1]
    if not is_number(corner) and not axis_score([corner]) and (axis_score(rest[-2:]) or axis_score(rest) or not corner):
        return start
    if above:
        return above[-1]
    raise HatakeError(
        "{source} has no header. Put wavelength_nm and the name of each spectrum in its first row.", source=source
    )


def _is_remark(row: Row) -> bool:
    return (len(row.cells) == 1 and not is_number(row.cells[0])) or row.is_total


def _is_units(row: Row) -> bool:
    return all(_UNIT.fullmatch(folded(cell)) for cell in row.cells[1:])


def holds_spectra_in_rows(columns: Sequence[Sequence[str]]) -> bool:
    down = axis_score(columns[0][1:])
    across = axis_score([column[0] for column in columns[1:]])
    return across > down and not (down and BAND_WORD.fullmatch(folded(columns[0][0])))


def no_table(source: str) -> HatakeError:
    return HatakeError(
        "{source} holds no table of spectra. Save it as CSV, with the wavelength or band first and then a column "
        "for each spectrum.",
        source=source,
    )
