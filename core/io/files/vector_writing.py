"""Writes tables to GeoPackage, SQLite and GPX files without QGIS, and checks that any vector file is whole."""

from __future__ import annotations

import errno
import os
import sqlite3
import struct
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...base.run import Run
from ...values.vectors import ROWS_AT_ONCE, Table
from ..raster.crs import spatial_reference
from ..raster.gdal_calls import gdal_failures, quiet_gdal, unwritable
from ..raster.header import PathLike
from .delivery import deliver

_FIELD_TYPES = {int: ogr.OFTInteger64, float: ogr.OFTReal, str: ogr.OFTString, bool: ogr.OFTInteger}
_ENDINGS = {".csv": b"\n", ".dbf": b"\x1a"}
# In one statement, in SQLite before 3.32.
_MOST_BLANKS = 999
_WRITE_ONLY = (".sql", ".pdf")
_GEOMETRY_TYPES = {
    "Point": ogr.wkbPoint,
    "MultiPoint": ogr.wkbMultiPoint,
    "MultiPolygon": ogr.wkbMultiPolygon,
}


def check_written(file: Path, count: int, path: str) -> None:
    """Read back `file`, the future `path`: some drivers say nothing when the disk fills under their last buffer."""
    is_whole = file.exists() and file.stat().st_size > 0 and all(map(_ends_properly, file.parent.iterdir()))
    if is_whole and count and file.suffix.lower() not in _WRITE_ONLY:
        with gdal_failures(unwritable(path)):
            dataset = ogr.Open(str(file))
            is_whole = dataset is not None and sum(_rows_read(dataset, layer) for layer in dataset) >= count
    if not is_whole:
        raise unwritable(path)(os.strerror(errno.EIO))


def _rows_read(dataset: Any, layer: Any) -> int:
    if dataset.GetDriver().GetDescription() != "GPKG":
        return sum(1 for _ in layer)
    # A filter makes SQLite read every row, where GDAL would give the count that it has noted.
    layer.SetAttributeFilter("_rowid_ % 2 < 2")
    return int(layer.GetFeatureCount())


def _ends_properly(file: Path) -> bool:
    ending = _ENDINGS.get(file.suffix.lower(), b"")
    with file.open("rb") as stream:
        stream.seek(max(0, file.stat().st_size - len(ending)))
        return stream.read() == ending


def write_geopackage(path: PathLike, table: Table, run: Run) -> None:
    with deliver(run, files=[path]) as delivery:
        store_table(delivery.stage(path), Path(path).stem, table, os.fspath(path))


def write_into_database(path: Path, name: str, table: Table, run: Run) -> None:
    """Make or replace one table of a GeoPackage or SQLite file, and leave its others as they are."""
    with deliver(run) as delivery:
        if path.exists():
            delivery.defer(lambda: store_table(path, name, table, f"{path} ({name})"))
        else:
            store_table(delivery.stage(path), name, table, str(path))


def store_table(file: Path, name: str, table: Table, title: str) -> None:
    """In one transaction, so that a failure leaves an earlier table of that name."""
    with gdal_failures(unwritable(title)):
        if file.exists():
            dataset = gdal.OpenEx(str(file), gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR)
        else:
            driver = "SQLite" if file.suffix.lower() in (".sqlite", ".db") else "GPKG"
            dataset = gdal.GetDriverByName(driver).Create(str(file), 0, 0, 0, gdal.GDT_Unknown)
        try:
            _succeed(dataset.StartTransaction())
            try:
                is_sqlite = dataset.GetDriver().ShortName == "SQLite"
                _add_layer(dataset, name, table, ["OVERWRITE=YES", *(["LAUNDER=NO"] if is_sqlite else [])])
            except BaseException:
                with quiet_gdal(), suppress(RuntimeError):
                    dataset.RollbackTransaction()
                raise
            _succeed(dataset.CommitTransaction())
        finally:
            del dataset


def store_long_table(file: Path, table: Table, title: str, run: Run) -> None:
    """A new GeoPackage. GDAL makes the table and its index, and SQLite takes the rows: many times faster than OGR's
    features, one by one."""
    with gdal_failures(unwritable(title)):
        # GDAL's own count of the rows is kept by a trigger, which slows every row.
        dataset = gdal.GetDriverByName("GPKG").Create(
            str(file), 0, 0, 0, gdal.GDT_Unknown, ["ADD_GPKG_OGR_CONTENTS=NO"]
        )
        try:
            _add_layer(dataset, file.stem, replace(table, rows=[]), ["SPATIAL_INDEX=NO"])
        finally:
            del dataset
    try:
        with closing(sqlite3.connect(file)) as database, database:
            _insert_rows(database, file.stem, table, run)
    except sqlite3.Error as error:
        raise unwritable(title)(str(error)) from error
    if table.geometries is None:
        return
    with gdal_failures(unwritable(title)):
        dataset = gdal.OpenEx(str(file), gdal.OF_VECTOR | gdal.OF_UPDATE)
        try:
            name = file.stem.replace("'", "''")
            column = dataset.GetLayer(0).GetGeometryColumn()
            dataset.ReleaseResultSet(dataset.ExecuteSQL(f"SELECT CreateSpatialIndex('{name}', '{column}')"))
            dataset.ExecuteSQL(f"RECOMPUTE EXTENT ON {file.stem}")
        finally:
            del dataset


def _insert_rows(database: sqlite3.Connection, name: str, table: Table, run: Run) -> None:
    names = list(table.columns)
    header = b""
    if table.geometries is not None:
        column, crs_id = database.execute("SELECT column_name, srs_id FROM gpkg_geometry_columns").fetchone()
        names.append(column)
        header = b"GP\0\1" + struct.pack("<i", crs_id)
    target, *quoted = ('"{}"'.format(each.replace('"', '""')) for each in (name, *names))
    start = f"INSERT INTO {target} ({', '.join(quoted)}) VALUES "  # noqa: S608 # nosec
    blanks = f"({', '.join('?' * len(names))})"
    # A statement of many rows takes half the time for each.
    together = max(1, _MOST_BLANKS // len(names))
    for first in run.checked(range(0, len(table.rows), ROWS_AT_ONCE), 1):
        part = slice(first, first + ROWS_AT_ONCE)
        columns = [_stored(values, kind) for values, kind in zip(zip(*table.rows[part]), table.columns.values())]
        if table.geometries is not None:
            kind = _GEOMETRY_TYPES[table.geometry_type]
            columns.append([header + _of_kind(wkb, kind) if wkb else None for wkb in table.geometries[part]])
        rows = list(zip(*columns))
        for some in (rows[row : row + together] for row in range(0, len(rows), together)):
            database.execute(start + ", ".join([blanks] * len(some)), list(chain.from_iterable(some)))


def _stored(values: Sequence[Any], kind: type) -> Sequence[Any]:
    """SQLite makes NaN a null by itself."""
    if set(map(type, values)) <= {kind, type(None)}:
        return values
    return [None if value is None or value != value else kind(value) for value in values]


def _of_kind(wkb: bytes, kind: int) -> bytes:
    """Flat, and of the layer's type."""
    found = int.from_bytes(wkb[1:5], "little")
    if found == kind:
        return wkb
    if (found, kind) == (ogr.wkbPolygon, ogr.wkbMultiPolygon):
        return struct.pack("<BII", 1, kind, 1) + wkb
    shape = ogr.CreateGeometryFromWkb(wkb)
    shape.FlattenTo2D()
    return bytes(ogr.ForceTo(shape, kind).ExportToIsoWkb(ogr.wkbNDR))


def store_waypoints(file: Path, table: Table, title: str) -> None:
    """A GPX file. Columns that the format lacks go into its extensions, which QGIS's writer cannot be asked for."""
    with gdal_failures(unwritable(title)):
        dataset = ogr.GetDriverByName("GPX").CreateDataSource(str(file), ["GPX_USE_EXTENSIONS=YES"])
        try:
            _add_layer(dataset, "waypoints", table, [])
        finally:
            del dataset


def _add_layer(dataset: Any, name: str, table: Table, options: list[str]) -> None:
    kind = ogr.wkbNone if table.geometries is None else _GEOMETRY_TYPES[table.geometry_type]
    reference = spatial_reference(table.crs) if table.crs and table.geometries is not None else None
    with quiet_gdal(), suppress(RuntimeError):
        dataset.GetLayerByName(name)  # SQLite knows of a table without shapes only once it is asked for
    layer = dataset.CreateLayer(name, reference, kind, options)
    for column_name, column_type in table.columns.items():
        _succeed(layer.CreateField(ogr.FieldDefn(column_name, _FIELD_TYPES[column_type])))
    places = [layer.GetLayerDefn().GetFieldIndex(column_name) for column_name in table.columns]
    for index, row in enumerate(table.rows):
        feature = ogr.Feature(layer.GetLayerDefn())
        for column, value, column_type in zip(places, row, table.columns.values()):
            if value is not None and value == value:
                feature.SetField(column, int(value) if column_type is bool else column_type(value))
        if table.geometries is not None and (geometry := table.geometries[index]):
            feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(_of_kind(geometry, kind)))
        _succeed(layer.CreateFeature(feature))
    _succeed(layer.SyncToDisk())


def _succeed(status: int) -> None:
    if status:
        raise RuntimeError(os.strerror(errno.EIO))
