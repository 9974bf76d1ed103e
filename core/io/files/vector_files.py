"""Vector files, read and written without QGIS."""

from __future__ import annotations

import codecs
import errno
import os
import sqlite3
import struct
from collections.abc import Collection, Iterable, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...base.messages import HatakeError
from ...base.run import Run
from ...base.text import check_readable
from ...values.delimited import Row
from ...values.labels import clean_label, folded, shown_value, spelling_key
from ...values.vectors import ROWS_AT_ONCE, Feature, Table, Vectors, find_columns
from ..raster.crs import spatial_reference
from ..raster.gdal_calls import gdal_failures, open_dataset, quiet_gdal, unreadable, unwritable
from ..raster.header import PathLike
from .delivery import deliver
from .point_tables import parse_points, place_rows
from .text_files import read_text

TEXT_TABLES = (".csv", ".tsv", ".txt")
_LARGEST_TABLE = 200 * 2**20
# The column that names the folder of each feature of a KML file.
_FOLDER = "folder"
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


def read_vectors(
    path: PathLike,
    class_field: str | None = None,
    name_field: str | None = None,
    *,
    layer: str | None = None,
    extra_fields: Sequence[str] = (),
) -> Vectors:
    """Read features for training, masks, zones or a reference.

    - `path`: a vector file, or a table with coordinates.
    - `layer`: its name, in a file that has several. The folders of a KML file are read together.
    - `class_field`, `name_field`: the columns of each feature's label and name.
    - `extra_fields`: further columns, read where they exist, also behind a prefix such as `pl_`.
    """
    wanted = {folded(name) for name in (class_field, name_field, *extra_fields) if name}
    return pick_columns(*read_columns(os.fspath(path), layer, wanted), class_field, name_field, extra_fields)


def read_columns(
    path: str, layer: str | None = None, wanted: Collection[str] | None = None
) -> tuple[Vectors, list[str]]:
    """The features, and the names of all columns. Each `extra` has those whose folded names end as `wanted`."""
    source = os.path.basename(path)
    if path.lower().endswith(TEXT_TABLES):
        vectors, columns = parse_points(read_text(path, _LARGEST_TABLE), source, _stated_crs(path))
        return replace(vectors, path=path), columns
    dataset = open_dataset(path, gdal.OF_VECTOR)
    layers = _chosen_layers(dataset, path, layer)
    with gdal_failures(unreadable(path)):
        if layers[0].GetGeomType() == ogr.wkbNone:
            features, columns = _read_layer(dataset, layers[0], None)
            vectors, columns = place_table(columns, [(each.extra or {}).values() for each in features], source)
            return replace(vectors, path=path), columns
        parts = [_read_layer(dataset, each, wanted) for each in layers]
    features, columns = parts[0]
    if len(layers) > 1:
        columns = list(dict.fromkeys([*(name for _, names in parts for name in names), _FOLDER]))
        filed = [(each.GetName(), feature) for each, (found, _) in zip(layers, parts) for feature in found]
        features = [
            feature._replace(fid=number, extra={_FOLDER: folder, **(feature.extra or {})})
            for number, (folder, feature) in enumerate(filed, 1)
        ]
    reference = layers[0].GetSpatialRef()
    return Vectors(features, reference.ExportToWkt() if reference else "", source, path), columns


def pick_columns(
    vectors: Vectors, columns: Sequence[str], class_field: str | None, name_field: str | None, extras: Sequence[str]
) -> Vectors:
    """Take each feature's label, name and `extras` from its `extra`. Columns are found in any letter case."""
    spelling = {**{folded(name): name for name in reversed(columns)}, **{name: name for name in columns}}
    found = {
        name: spelling.get(name) or spelling.get(folded(name)) for name in (class_field, name_field, *extras) if name
    }
    found.update(find_columns(extras, columns))
    for name in (class_field, name_field):
        if name and not found[name]:
            raise missing_field(vectors.source, name, columns)
    features = []
    for feature in vectors.features:
        row = {name: (feature.extra or {}).get(column) for name, column in found.items() if column}
        check_readable(row.values(), vectors.source)
        extra = {name: row[name] for name in extras if name in row}
        features.append(
            Feature(feature.wkb, row.get(class_field or ""), feature.fid, row.get(name_field or ""), extra or None)
        )
    return replace(vectors, features=features)


def place_table(columns: Sequence[str], rows: Iterable[Iterable[Any]], source: str) -> tuple[Vectors, list[str]]:
    """As `read_columns`, for a sheet or another table without shapes. Its true header may be among its `rows`."""
    texts = [["" if (cell := clean_label(value)) is None else cell for value in row] for row in (columns, *rows)]
    lines = [[cell if isinstance(cell, str) else str(cell) for cell in row] for row in texts]
    return place_rows([Row(line, cells) for line, cells in enumerate(lines, 1) if any(cells)], source)


def feature_layers(path: str) -> list[str]:
    """The names of the layers that the bare path of a file could mean."""
    dataset = open_dataset(path, gdal.OF_VECTOR)
    return [layer.GetName() for layer in _feature_layers(dataset)]


def _feature_layers(dataset: Any) -> list[Any]:
    """Those with shapes, or else the tables. Empty ones count only where there is no other."""
    layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
    if len(layers) < 2:
        return layers
    if dataset.GetDriver().ShortName == "GPX":  # these repeat the corners of its lines
        layers = [layer for layer in layers if layer.GetName() not in ("route_points", "track_points")]
    with quiet_gdal():
        filled = [layer for layer in layers if layer.GetFeatureCount()]
    return [layer for layer in filled if layer.GetGeomType() != ogr.wkbNone] or filled or layers[:1]


def _chosen_layers(dataset: Any, path: str, name: str | None) -> list[Any]:
    every = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
    layers = _feature_layers(dataset) if name is None else [each for each in every if each.GetName() == name]
    if not layers:
        raise HatakeError(
            "{source} has no layer {layer}. Choose one of: {layers}.",
            source=path,
            layer=name or "",
            layers=[each.GetName() for each in every],
        )
    if len(layers) > 1 and dataset.GetDriver().ShortName not in ("KML", "LIBKML"):
        raise HatakeError(
            "{source} has several layers: {layers}. Add the one that you mean to the project and choose it there, or "
            "put |layername= and its name after the path.",
            source=os.path.basename(path),
            layers=[each.GetName() for each in layers],
        )
    return layers


def _read_layer(dataset: Any, layer: Any, wanted: Collection[str] | None) -> tuple[list[Feature], list[str]]:
    encoding = _undecoded_encoding(layer)

    def decode(value: Any) -> Any:
        stored = value.encode("utf-8", "surrogateescape") if isinstance(value, str) else value
        return stored.decode(encoding, "replace") if isinstance(stored, bytes) else value

    columns = [decode(field.GetName()) for field in layer.schema]
    shown = {
        index: _domain_names(dataset, field)
        for index, field in enumerate(layer.schema)
        if wanted is None or folded(columns[index]).endswith(tuple(wanted))
    }
    features = []
    layer.ResetReading()
    for row in layer:
        geometry = row.GetGeometryRef()
        extra = {columns[index]: shown_value(decode(row.GetField(index)), names) for index, names in shown.items()}
        features.append(
            Feature(bytes(geometry.ExportToIsoWkb(ogr.wkbNDR)) if geometry else b"", fid=row.GetFID(), extra=extra)
        )
    return features, columns


def _domain_names(dataset: Any, field: Any) -> dict[str, str]:
    domain = dataset.GetFieldDomain(field.GetDomainName()) if field.GetDomainName() else None
    if domain is None or domain.GetDomainType() != ogr.OFDT_CODED:
        return {}
    return {spelling_key(code): name for code, name in domain.GetEnumeration().items() if name}


def _stated_crs(table: str) -> str:
    """GDAL and QGIS put the CRS of a CSV file in a .prj file beside it."""
    path = Path(table).with_suffix(".prj")
    return spatial_reference(read_text(path, _LARGEST_TABLE)).ExportToWkt() if path.is_file() else ""


def _undecoded_encoding(layer: Any) -> str:
    """GDAL gives UTF-8, except inside QGIS, which switches its decoding of shapefiles off."""
    notes = layer.GetMetadata("SHAPEFILE") or {}
    stated = notes.get("ENCODING_FROM_CPG") or notes.get("ENCODING_FROM_LDID")
    with suppress(LookupError):
        if stated and not notes.get("SOURCE_ENCODING"):
            return codecs.lookup(stated).name
    return "utf-8"


def missing_field(source: str, field: str, fields: Sequence[str]) -> HatakeError:
    check_readable(fields, source)
    return HatakeError(
        "{source} has no column {field}. Choose one of: {fields}.",
        source=source,
        field=field,
        fields=list(fields),
    )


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
