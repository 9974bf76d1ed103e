"""The cells and numbers of a delimited text file, however a spreadsheet saved it."""

from __future__ import annotations

import csv
import io
import itertools
import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Callable, NamedTuple

from ..base.messages import HatakeError
from .vectors import spreadsheet_safe

# In order of preference: a comma inside a number can pass for a delimiter, but not the other way round.
_DELIMITERS = "\t;,| "
_ROWS_TRIED = 100
_BLANKS = frozenset({"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "–", "—", "\\n"})
_FILL_VALUES, _LARGEST = (-999, -9999, -32768), 1e18
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?%?", re.ASCII)
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))| (?=%)")
_GROUPED = {
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(?:,\d{3})+(\.\d+)?%?"),
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(?:\.\d{3})+(,\d+)?%?"),
}


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def is_numeric(self) -> bool:
        """Whether at least half of what follows its first cell is numbers. The rest may be notes."""
        filled = [cell for cell in self.cells[1:] if not is_blank(cell)]
        return bool(filled) and 2 * sum(map(is_number, filled)) >= len(filled)

    @property
    def is_total(self) -> bool:
        """Whether it is a spreadsheet's sum of the rows above."""
        return self.cells[0].lower() in ("total", "sum", "合計")


def split_rows(text: str, source: str, fit: Callable[[list[Row]], int]) -> tuple[list[Row], str]:
    """The rows that hold anything, trimmed and without trailing blanks, and the delimiter.

    That is the one that Excel's `sep=` line states, or else the one under which the first rows `fit` best.
    """

    def fit_of(delimiter: str) -> int:
        try:
            return fit(list(itertools.islice(_rows(text, delimiter), _ROWS_TRIED)))
        except csv.Error:
            return 0

    if stated := re.match(r'"?sep=([^\w\r\n"])"?[,;]*(?=[\r\n])', text, re.IGNORECASE):
        delimiter = stated[1]
        text = text[stated.end() :]
    else:
        delimiter = max(_DELIMITERS, key=fit_of)
    try:
        return list(_rows(text, delimiter)), delimiter
    except csv.Error as error:
        raise HatakeError(
            "{source} cannot be read as a table ({reason}). Save it again as CSV.", source=source, reason=str(error)
        ) from error


def check_widths(rows: Sequence[Row], width: int, source: str) -> None:
    """Refuse a row with more cells than the header's `width`."""
    for row in rows:
        if len(row.cells) > width:
            raise HatakeError(
                "Line {line} of {source} has {count} cells, but the header has {expected}. Name every column; "
                "with decimal commas, put semicolons between the cells.",
                line=row.line,
                source=source,
                count=len(row.cells),
                expected=width,
            )


def is_blank(cell: str) -> bool:
    return cell.lower() in _BLANKS


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(_plain(cell)) is not None


def decimal_mark(cells: Sequence[str], delimiter: str, source: str) -> str:
    """The one mark that all the numbers among `cells` agree on."""
    numbers = [plain for cell in cells if _NUMBER.fullmatch(plain := _plain(cell))]
    marked = {mark: [cell for cell in numbers if mark in cell] for mark in ".,"}
    certain = {mark: next((cell for cell in marked[mark] if not _GROUPED[mark].fullmatch(cell)), None) for mark in ".,"}
    if certain["."] and certain[","]:
        raise HatakeError(
            "{source} mixes decimal points and commas, as in {first} and {second}. Use one of them throughout.",
            source=source,
            first=certain["."][:40],
            second=certain[","][:40],
        )
    if certain["."] or certain[","]:
        return "." if certain["."] else ","
    # Semicolons come from places where a point groups thousands.
    if doubtful := marked[","] or (marked["."] if delimiter == ";" else []):
        raise HatakeError(
            "In {source}, {value} could have a decimal mark or a thousands separator. "
            "Save it with commas between cells, decimal points and no thousands separators.",
            source=source,
            value=doubtful[0][:40],
        )
    return "."


def to_number(cell: str, mark: str) -> float | None:
    """NaN for a blank or a fill value, None for text. A per cent sign divides by 100."""
    if is_blank(cell):
        return math.nan
    if not _NUMBER.fullmatch(plain := _plain(cell)):
        return None
    digits = plain.rstrip("%").replace("," if mark == "." else ".", "").replace(",", ".")
    try:
        value = float(digits)
    except ValueError:
        return None
    if value in _FILL_VALUES or abs(value) >= _LARGEST:
        return math.nan
    return value / 100 if plain.endswith("%") else value


def _plain(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-")
    return _SPACED_THOUSANDS.sub("", cell) if " " in cell or "'" in cell or "’" in cell else cell


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    for raw in reader:
        cells = [_unguarded(cell.strip()) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(reader.line_num, cells)


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and spreadsheet_safe(cell[1:]) == cell else cell
