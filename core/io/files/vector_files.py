"""Reads vector files without QGIS."""

from __future__ import annotations

import codecs
import os
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...base.messages import HatakeError
from ...base.text import check_readable
from ...values.delimited import Row
from ...values.labels import clean_label, folded, shown_value, spelling_key
from ...values.vectors import Feature, Vectors, find_columns
from ..raster.crs import spatial_reference
from ..raster.gdal_calls import gdal_failures, open_dataset, quiet_gdal, unreadable
from ..raster.header import PathLike
from .point_tables import parse_points, place_rows
from .text_files import read_text

TEXT_TABLES = (".csv", ".tsv", ".txt")
_LARGEST_TABLE = 200 * 2**20
# The column that names the folder of each feature of a KML file.
_FOLDER = "folder"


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
