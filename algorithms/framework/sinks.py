"""Writes the core's tables to feature sinks."""

from __future__ import annotations

import errno
import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingUtils,
)

from ...core.assessment.answers import SPOT_ID
from ...core.base.messages import HatakeError
from ...core.base.run import Run
from ...core.io.files.text_files import write_text
from ...core.io.files.vector_writing import check_written, store_long_table, store_table, store_waypoints
from ...core.io.raster.crs import crs_from_epsg, earthly_crs, transform_points
from ...core.io.raster.gdal_calls import gdal_failures, unwritable
from ...core.io.raster.writing import write_style
from ...core.values.vectors import CARRIED_FORMATS, PLACE_COLUMNS, ROWS_AT_ONCE, Table, point_wkb, spreadsheet_safe
from .compat import WKB_TYPES, new_field

# A spreadsheet's numbers keep 15 digits.
_LONGEST_NUMBER = 10**15
# QGIS copies a shape several times on its way to GDAL, which doubles the memory that one of many rings takes.
_HEAVY_SHAPE_BYTES = 2**24
_SHEETS = (".csv", ".tsv", ".txt", ".ods", ".xlsx")


def write_sink(
    algorithm: Any, parameters: dict[str, Any], name: str, table: Table, context: Any, run: Run, title: str
) -> str:
    """Leave it to QGIS: a temporary layer, rows appended to a layer, or a table on a database server."""

    def failure(reason: str) -> HatakeError:
        return HatakeError(
            "The table {table} could not be written ({reason}), and may be incomplete. "
            "Check the connection and your rights to that database, or save to a GeoPackage.",
            table=title,
            reason=re.sub(r"password=('[^']*'|\S+)", "", reason),
        )

    try:
        sink, destination = algorithm.parameterAsSink(parameters, name, context, *_layout(table))
    except QgsProcessingException as error:
        raise failure(str(error)) from error
    _fill(sink, table, failure, run)
    return str(destination)


def write_file_sink(path: str, table: Table, qml: str | None, context: Any, run: Run) -> None:
    """Through the run's delivery, like every other file."""
    staged = run.delivery.stage(path)
    suffix = staged.suffix.lower()
    table = _for_the_field(table, suffix, path)
    if suffix == ".gpx" and table.geometry_type == "Point":
        store_waypoints(staged, table, path)
    elif suffix == ".gpkg" and len(table.rows) > ROWS_AT_ONCE:
        store_long_table(staged, table, path, run)
    elif suffix == ".gpkg" and any(len(shape or b"") > _HEAVY_SHAPE_BYTES for shape in table.geometries or ()):
        store_table(staged, staged.stem, table, path)
    else:
        _write_file(staged, _for_format(table, suffix), path, context, run)
    check_written(staged, len(table.rows), path)
    # Without a byte-order mark, Excel reads a CSV file in the computer's own code page.
    if suffix == ".csv" and not (content := staged.read_bytes()).isascii():
        write_text(path, content.decode("utf-8-sig"), run, "utf-8-sig")
    if qml:
        write_style(staged, qml, path)


def _write_file(staged: Path, table: Table, path: str, context: Any, run: Run) -> None:
    try:
        sink, _ = QgsProcessingUtils.createFeatureSink(str(staged), context, *_layout(table), {"fileEncoding": "UTF-8"})
    except QgsProcessingException as error:
        raise unwritable(path)(str(error)) from error
    # QGIS commits the rows as it closes the file, and does not pass on all of GDAL's failures.
    with gdal_failures(unwritable(path)):
        _fill(sink, table, unwritable(path), run)
        del sink


def _for_the_field(table: Table, suffix: str, path: str) -> Table:
    """Points keep their places in a sheet, as columns. A GPS receiver and Google Earth show each by its id."""
    if table.geometries is None or table.geometry_type != "Point" or suffix not in (*_SHEETS, *CARRIED_FORMATS):
        return table
    places = np.full((len(table.rows), 2), np.nan)
    for index, wkb in enumerate(table.geometries):
        if wkb:
            places[index] = tuple(_geometry(wkb, "Point").asPoint())
    if crs := earthly_crs(table.crs) and crs_from_epsg(4326):
        places = transform_points(places, table.crs, crs).round(8)
    if suffix in _SHEETS:
        names = PLACE_COLUMNS if crs else ("x", "y")
        columns = {name: kind for name, kind in table.columns.items() if name.lower() not in names}
        rows = [[*map(record.get, columns), *place] for record, place in zip(table.records(), places.tolist())]
        return Table({**columns, **dict.fromkeys(names, float)}, rows)
    if not crs:
        raise HatakeError(
            "{path} would need longitude and latitude, and the points have no CRS. Give the raster one, or save "
            "them as a GeoPackage.",
            path=path,
        )
    columns = {"name": str, **table.columns}
    # An empty text keeps its column in the file, where a null would not.
    blanks = {name: "" for name, kind in columns.items() if kind is str}
    filled = [{name: value for name, value in record.items() if value is not None} for record in table.records()]
    rows = [[*map({**blanks, "name": record.get(SPOT_ID, ""), **record}.get, columns)] for record in filled]
    points = [b"" if np.isnan(x) else point_wkb(x, y) for x, y in places.tolist()]
    return Table(columns, rows, points, "Point", crs)


def _for_format(table: Table, suffix: str) -> Table:
    """Text stays text in a spreadsheet, and a long id keeps its digits."""
    as_text: Callable[[str], str]
    columns = dict(table.columns)
    if suffix in (".csv", ".tsv", ".txt"):
        as_text = spreadsheet_safe
    elif suffix in (".ods", ".xlsx"):
        as_text = _without_formula if suffix == ".ods" else str
        for index, (name, kind) in enumerate(table.columns.items()):
            if kind is int and any(abs(row[index] or 0) >= _LONGEST_NUMBER for row in table.rows):
                columns[name] = str
    else:
        return table
    rows = [[as_text(value) if isinstance(value, str) else value for value in row] for row in table.rows]
    return replace(table, columns={as_text(name): kind for name, kind in columns.items()}, rows=rows)


def _without_formula(text: str) -> str:
    """GDAL writes such text into an OpenDocument sheet as a formula."""
    return "'" + text if text.startswith("of:=") else text


def _layout(table: Table) -> tuple[QgsFields, Any, QgsCoordinateReferenceSystem]:
    fields = QgsFields()
    for name, kind in table.columns.items():
        fields.append(new_field(name, kind))
    geometry_type = getattr(WKB_TYPES, "NoGeometry" if table.geometries is None else table.geometry_type)
    return fields, geometry_type, QgsCoordinateReferenceSystem.fromWkt(table.crs)


def _fill(sink: Any, table: Table, failure: Callable[[str], HatakeError], run: Run) -> None:
    if sink is None:
        raise failure(os.strerror(errno.EIO))
    converters: dict[type, Any] = {int: int, bool: int, float: float, str: str}
    convert = [converters[kind] for kind in table.columns.values()]
    fields = _layout(table)[0]
    for index, row in enumerate(table.rows):
        if index % 2000 == 0:
            run.check_cancelled()
        feature = QgsFeature(fields)
        feature.setAttributes(
            [None if value is None or value != value else to(value) for to, value in zip(convert, row)]
        )
        if table.geometries is not None and table.geometries[index]:
            feature.setGeometry(_geometry(table.geometries[index], table.geometry_type))
        if not sink.addFeature(feature):
            raise failure(sink.lastError())
    if not sink.flushBuffer():
        raise failure(sink.lastError())


def _geometry(wkb: bytes, geometry_type: str) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    wanted = getattr(WKB_TYPES, geometry_type)
    if geometry.wkbType() == wanted:
        return geometry
    return next(iter(geometry.coerceToType(wanted)), QgsGeometry())
