"""Vector files, for use without QGIS and for the sample data."""

from __future__ import annotations

import codecs
import errno
import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...base.messages import HatakeError
from ...base.run import Run
from ...base.text import check_readable
from ...values.vectors import Feature, Table, Vectors
from ..raster.crs import spatial_reference
from ..raster.gdal_calls import gdal_failures, open_dataset, quiet_gdal, unreadable, unwritable
from ..raster.header import PathLike
from .delivery import deliver

_FIELD_TYPES = {int: ogr.OFTInteger64, float: ogr.OFTReal, str: ogr.OFTString, bool: ogr.OFTInteger}
_ENDINGS = {".csv": b"\n", ".dbf": b"\x1a"}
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

    - `path`, `layer`: the file, and the name of its layer; by default the first.
    - `class_field`, `name_field`: the columns of each feature's label and name.
    - `extra_fields`: further columns, read where they exist.
    """
    path = os.fspath(path)
    dataset = open_dataset(path, gdal.OF_VECTOR)
    layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
    chosen = next((each for each in layers if layer in (None, each.GetName())), None)
    if chosen is None:
        raise HatakeError(
            "{source} has no layer {layer}. Choose one of: {layers}.",
            source=path,
            layer=layer or "",
            layers=[each.GetName() for each in layers],
        )
    source = os.path.basename(path)
    encoding = _undecoded_encoding(chosen)

    def decode(value: Any) -> Any:
        stored = value.encode("utf-8", "surrogateescape") if isinstance(value, str) else value
        return stored.decode(encoding, "replace") if isinstance(stored, bytes) else value

    fields = [decode(field.GetName()) for field in chosen.schema]
    for wanted in (class_field, name_field):
        if wanted and wanted not in fields:
            raise missing_field(path, wanted, fields)

    def value(row: Any, name: str | None) -> Any:
        found = decode(row.GetField(fields.index(name))) if name else None
        check_readable([found], source)
        return found

    with gdal_failures(unreadable(path)):
        features = [
            Feature(
                wkb=bytes(geometry.ExportToIsoWkb()) if (geometry := row.GetGeometryRef()) else b"",
                label=value(row, class_field),
                fid=row.GetFID(),
                name=value(row, name_field),
                extra={name: value(row, name) for name in extra_fields if name in fields} or None,
            )
            for row in chosen
        ]
    reference = chosen.GetSpatialRef()
    return Vectors(features, reference.ExportToWkt() if reference else "", source, path)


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
            is_whole = dataset is not None and sum(1 for layer in dataset for _ in layer) >= count
    if not is_whole:
        raise unwritable(path)(os.strerror(errno.EIO))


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
                _add_layer(dataset, name, table)
            except BaseException:
                with quiet_gdal(), suppress(RuntimeError):
                    dataset.RollbackTransaction()
                raise
            _succeed(dataset.CommitTransaction())
        finally:
            del dataset


def _add_layer(dataset: Any, name: str, table: Table) -> None:
    kind = ogr.wkbNone if table.geometries is None else _GEOMETRY_TYPES[table.geometry_type]
    options = ["OVERWRITE=YES", *(["LAUNDER=NO"] if dataset.GetDriver().ShortName == "SQLite" else [])]
    reference = spatial_reference(table.crs) if table.crs and table.geometries is not None else None
    with quiet_gdal(), suppress(RuntimeError):
        dataset.GetLayerByName(name)  # SQLite knows of a table without shapes only once it is asked for
    layer = dataset.CreateLayer(name, reference, kind, options)
    for column_name, column_type in table.columns.items():
        _succeed(layer.CreateField(ogr.FieldDefn(column_name, _FIELD_TYPES[column_type])))
    for index, row in enumerate(table.rows):
        feature = ogr.Feature(layer.GetLayerDefn())
        for column, (value, column_type) in enumerate(zip(row, table.columns.values())):
            if value is not None and value == value:
                feature.SetField(column, int(value) if column_type is bool else column_type(value))
        if table.geometries is not None and (geometry := table.geometries[index]):
            shape = ogr.CreateGeometryFromWkb(geometry)
            shape.FlattenTo2D()
            feature.SetGeometryDirectly(shape if shape.GetGeometryType() == kind else ogr.ForceTo(shape, kind))
        _succeed(layer.CreateFeature(feature))
    _succeed(layer.SyncToDisk())


def _succeed(status: int) -> None:
    if status:
        raise RuntimeError(os.strerror(errno.EIO))
