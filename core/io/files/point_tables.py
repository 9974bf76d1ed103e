"""Tables with coordinates, as phones, survey forms and spreadsheets save them, read as features."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from osgeo import ogr

from ...base.messages import Caution, HatakeError
from ...base.text import check_readable
from ...values.delimited import Row, check_widths, decimal_mark, is_blank, is_number, split_rows, to_number
from ...values.labels import folded, is_cannot_tell
from ...values.vectors import Feature, Vectors, point_wkb
from ..raster.crs import crs_from_epsg
from ..raster.gdal_calls import quiet_gdal

# The words of a heading, east before north. Degrees come first: where a table has both, only they state their CRS.
_DEGREES = (
    re.compile(r"\b(gps)?(lon|long|lng|longitud[eo]?|longitudine|längengrad|bujur|долгота)\b|経度|经度|東経"),
    re.compile(r"\b(gps)?(lat|latitud[eo]?|latitudine|breitengrad|lintang|широта)\b|緯度|纬度|北緯"),
)
_PLANE = (re.compile(r"\b(x|xcoord|easting)\b|x座標"), re.compile(r"\b(y|ycoord|northing)\b|y座標"))
_ABOUT_A_COORDINATE = re.compile(r"accura|precision|error|\b(err|sd|std|ref)\b|精度|誤差")
_ANGLE = re.compile(
    r"(?P<before>[nsew]?) ?(?P<minus>[-−]?)\+?(?P<degrees>\d+(\.\d+)?(e[-+]\d\d?)?) ?[°oº度d:]? ?"
    r"((?<![\d.])(?P<minutes>\d+(\.\d+)?) ?['′’分m:]? ?((?<![\d.])(?P<seconds>\d+(\.\d+)?) ?(['′’\"”]{1,2}|秒)?)?)?"
    r" ?(?P<after>[nsew]?)"
)
_WKT = re.compile(r"(multi)?(point|polygon|linestring) ?z?m? ?\(", re.IGNORECASE)
# ODK and KoboToolbox write latitude, longitude, altitude and accuracy, with semicolons between the corners of a shape.
_FORM_PLACE = re.compile(r"(-?\d+\.\d+ -?\d+\.\d+ -?[\d.]+ [\d.]+(; ?|$))+")
_ROWS_ABOVE = 50


class _Layout(NamedTuple):
    """`header` is a place among the rows. `columns` hold east and north, or else one whole geometry each."""

    header: int
    columns: tuple[list[int], ...]
    is_degrees: bool


def parse_points(text: str, source: str, crs: str = "") -> tuple[Vectors, list[str]]:
    """As `place_rows`, for the text of a CSV file."""

    def fit(rows: list[Row]) -> int:
        layout = _find_layout(rows)
        if layout is None:
            return 0
        columns = {index for choices in layout.columns for index in choices}
        places = sum(_is_place(cell) for row in rows for index, cell in enumerate(row.cells) if index in columns)
        return 1 + places + (len(rows[layout.header].cells) > 1)

    return place_rows(split_rows(text, source, fit)[0], source, crs)


def place_rows(rows: Sequence[Row], source: str, crs: str = "") -> tuple[Vectors, list[str]]:
    """A feature for each row under the header, with every column in its `extra`, and the names of the columns.

    `crs` is that of x and y, if the file states one. A feature's id is the number of its row under the header.
    """
    layout = _find_layout(rows)
    if layout is None:
        raise HatakeError(
            "{source} has no shapes, and no columns of coordinates. Name two columns longitude and latitude, or load "
            "it with Add Delimited Text Layer and choose its columns and CRS there.",
            source=source,
        )
    names = rows[layout.header].cells
    check_readable(names, source)
    body = [row for row in rows[layout.header + 1 :] if row.cells != names and not row.is_total]
    body = [Row(row.line, row.cells + [""] * (len(names) - len(row.cells))) for row in body]
    axes = [_sole_column(choices, names, body, source) for choices in layout.columns]
    placed = {n: row for n, row in enumerate(body, 1) if _is_placed([row.cells[axis] for axis in axes])}
    check_widths(list(placed.values()), len(names), source)
    wkbs, crs = _geometries(list(placed.values()), axes, layout.is_degrees, crs, source)
    mark = "," if len(axes) == 2 and any("," in row.cells[axes[0]] for row in placed.values()) else "."
    columns = {
        name: _typed([row.cells[index] for row in placed.values()], mark)
        for index, name in reversed(list(enumerate(names)))
        if name
    }
    names = list(dict.fromkeys(filter(None, names)))
    features = [
        Feature(wkb, fid=number, extra={name: columns[name][place] for name in names})
        for place, (number, wkb) in enumerate(zip(placed, wkbs))
    ]
    warnings = []
    if skipped := [row.line for number, row in enumerate(body, 1) if number not in placed]:
        warnings.append(
            Caution(
                "Lines of {source} with no coordinates were skipped: {lines}. Fill them in to use those rows.",
                source=source,
                lines=skipped,
            )
        )
    cells = [row.cells[axis] for row in placed.values() for axis in axes]
    if layout.is_degrees and cells and all(re.fullmatch(r"-?\d+([.,]\d{1,3})?", cell) for cell in cells):
        warnings.append(
            Caution(
                "The degrees in {source} have three decimals or fewer, so a point may lie 50 m or more from its "
                "place. A spreadsheet saves only the digits that it shows: show more, and save it again.",
                source=source,
            )
        )
    return Vectors(features, crs, source, warnings=tuple(warnings)), names


def _find_layout(rows: Sequence[Row]) -> _Layout | None:
    """The last header before the first coordinates, since a title can name longitude and latitude too."""
    found = None
    top = rows[: 2 * _ROWS_ABOVE]
    for place, row in enumerate(top[:_ROWS_ABOVE]):
        if found and sum(map(_is_place, row.cells)) >= 2:
            break
        found = _named_layout(place, row.cells) or found
    for place, row in enumerate(top[1:]):
        shapes = [index for index, cell in enumerate(row.cells) if _is_shape(cell)]
        outlines = [index for index in shapes if ";" in row.cells[index] or "polygon" in row.cells[index].lower()]
        if outlines or (shapes and not found):
            header = found.header if found else max(range(place + 1), key=lambda each: (len(top[each].cells), -each))
            return _Layout(header, (outlines or shapes,), False)
    return found


def _named_layout(place: int, names: Sequence[str]) -> _Layout | None:
    words = [re.sub(r"[\W_\d]+", " ", folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200]))) for name in names]
    for patterns in (_DEGREES, _PLANE):
        east, north = (
            {index for index, text in enumerate(words) if axis.search(text) and not _ABOUT_A_COORDINATE.search(text)}
            for axis in patterns
        )
        if east - north and north - east:
            return _Layout(place, (sorted(east - north), sorted(north - east)), patterns is _DEGREES)
    return None


def _is_shape(cell: str) -> bool:
    return bool(_WKT.match(cell) or _FORM_PLACE.fullmatch(cell))


def _is_place(cell: str) -> bool:
    return is_number(cell) or _angle(cell) is not None or _is_shape(cell)


def _is_placed(cells: Sequence[str]) -> bool:
    """Not where the GPS had no fix, nor in a row of units or a footnote."""
    return not any(map(is_blank, cells)) and any(re.search(r"\d", cell) for cell in cells)


def _sole_column(choices: list[int], names: Sequence[str], rows: Sequence[Row], source: str) -> int:
    """Columns that hold no place, or the same as another, leave no doubt."""
    distinct: dict[tuple[str, ...], int] = {}
    for index in choices:
        cells = tuple(row.cells[index] for row in rows)
        if len(choices) == 1 or any(map(_is_place, cells)):
            distinct.setdefault(cells, index)
    if len(distinct) > 1:
        raise HatakeError(
            "{source} has several columns that could be the coordinates: {columns}. Remove or rename those that are "
            "not, or load it with Add Delimited Text Layer and choose them there.",
            source=source,
            columns=[names[index] for index in distinct.values() if index < len(names)],
        )
    return next(iter(distinct.values()), choices[0])


def _geometries(
    rows: Sequence[Row], axes: list[int], is_degrees: bool, crs: str, source: str
) -> tuple[list[bytes], str]:
    """The WKB of each row, and its CRS. Numbers that can all be degrees are, unless a `crs` is stated."""
    if len(axes) == 1:
        shapes = [_shape(row, axes[0], source) for row in rows]
        wkbs = [bytes(shape.ExportToIsoWkb()) for shape in shapes]
        points = [shape.GetEnvelope()[::2] for shape in shapes]
    else:
        points = _points(rows, axes, is_degrees, source)
        wkbs = [point_wkb(*point) for point in points]
    beyond = [(row, x, y) for row, (x, y) in zip(rows, points) if not (-180 <= x <= 360 and abs(y) <= 90)]
    if is_degrees and beyond:
        raise HatakeError(
            "Line {line} of {source} has the longitude {x:.10g} and the latitude {y:.10g}, which are not degrees on "
            "the Earth. Check whether the two are swapped, or have lost their decimal mark; if they are metres, name "
            "the columns x and y.",
            line=beyond[0][0].line,
            source=source,
            x=beyond[0][1],
            y=beyond[0][2],
        )
    if is_degrees or not (crs or 2 * len(beyond) > len(rows)):
        return wkbs, crs_from_epsg(4326)
    return wkbs, crs


def _points(rows: Sequence[Row], axes: list[int], is_degrees: bool, source: str) -> list[tuple[float, float]]:
    mark = "" if is_degrees else decimal_mark([row.cells[axis] for row in rows for axis in axes], ",", source)

    def number(row: Row, axis: int, sides: str) -> float:
        cell = row.cells[axis]
        value = to_number(cell, mark) if mark and is_number(cell) else _angle(cell, sides)
        if value is None:
            raise _no_coordinate(row, axis, source)
        return value

    return [(number(row, axes[0], "ew"), number(row, axes[1], "ns")) for row in rows]


def _angle(cell: str, sides: str = "nsew") -> float | None:
    """Degrees, perhaps with minutes, seconds and one of `sides`. Either mark is decimal: they have no thousands."""
    parts = _ANGLE.fullmatch(folded(cell[:60]).replace(",", "."))
    if parts is None or (side := parts["before"] + parts["after"]) not in ("", *sides):
        return None
    minutes, seconds = (float(parts[name] or 0) for name in ("minutes", "seconds"))
    if max(minutes, seconds) > 60 or (parts["minutes"] and "." in parts["degrees"]):
        return None
    size = float(parts["degrees"]) + minutes / 60 + seconds / 3600
    return -size if parts["minus"] or side in ("s", "w") else size


def _shape(row: Row, column: int, source: str) -> Any:
    text = row.cells[column]
    if _FORM_PLACE.fullmatch(text):
        corners = [" ".join(corner.split()[1::-1]) for corner in text.split(";") if corner.strip()]
        text = f"{'LINESTRING' if len(corners) > 1 else 'POINT'} ({','.join(corners)})"
    try:
        with quiet_gdal():
            shape = ogr.CreateGeometryFromWkt(text)
    except RuntimeError:
        shape = None
    if shape is None:
        raise _no_coordinate(row, column, source)
    return shape


def _no_coordinate(row: Row, column: int, source: str) -> HatakeError:
    return HatakeError(
        "Line {line} of {source} has {value} where a coordinate belongs. Correct it, or remove the row.",
        line=row.line,
        source=source,
        value=repr(row.cells[column][:40]),
    )


def _typed(cells: Sequence[str], mark: str) -> list[Any]:
    """Numbers, if all that say anything are. Those with a leading zero or of many digits are ids, and stay text."""
    pattern = re.compile(rf"-?(0|[1-9]\d{{0,17}})({re.escape(mark)}\d+)?([eE][-+]?\d+)?", re.ASCII)
    numbers = {cell: cell.replace(",", ".") for cell in set(cells) if pattern.fullmatch(cell)}
    if not all(cell in numbers or not cell or is_cannot_tell(cell) for cell in set(cells)):
        return [cell or None for cell in cells]
    kind = int if all(text.lstrip("-").isdigit() for text in numbers.values()) else float
    return [kind(numbers[cell]) if cell in numbers else cell or None for cell in cells]
