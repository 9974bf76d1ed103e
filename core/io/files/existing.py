"""What stands on disk already: the files behind an input, and what a file holds that an output would destroy."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...assessment.answers import TRUE_CLASS, is_filled
from ...base.messages import HatakeError
from ..raster.gdal_calls import open_dataset, quiet_gdal
from ..raster.writing import SOFTWARE

DATABASE_SUFFIXES = (".gpkg", ".sqlite", ".db")
SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx")
_SYSTEM_TABLES = ("gpkg_", "rtree_", "sqlite_", "geometry_columns", "spatial_ref_sys")
_NOT_LAYERS = (".tif", ".tiff", ".html", ".htm")


def files_behind(paths: Iterable[str]) -> Iterator[str]:
    """The paths, with the parts of shapefiles and the sources of virtual files at any depth."""
    waiting = list(paths)
    seen = set()
    while waiting:
        path = waiting.pop()
        if (real := os.path.realpath(path)) in seen:
            continue
        seen.add(real)
        yield path
        stem, suffix = os.path.splitext(path)
        if suffix.lower() == ".shp":
            yield from (stem + spelling for part in SHAPEFILE_PARTS for spelling in (part, part.upper()))
        elif suffix.lower() == ".vrt" or path.startswith("vrt://"):
            with quiet_gdal():
                dataset = _opened(path, gdal.OF_RASTER | gdal.OF_VECTOR)
                waiting += (dataset.GetFileList() or []) if dataset else []


def is_own_raster(path: Path) -> bool:
    dataset = _opened(str(path), gdal.OF_RASTER)
    return dataset is not None and dataset.GetMetadataItem("TIFFTAG_SOFTWARE") == SOFTWARE


def layer_names(path: Path) -> list[str]:
    """Empty for a file that is missing or holds no vectors."""
    dataset = _opened(str(path), gdal.OF_VECTOR)
    return [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())] if dataset else []


def stored_tables(path: Path) -> list[str]:
    """All that a database or a workbook holds: also rasters, styles and projects."""
    if path.suffix.lower() not in DATABASE_SUFFIXES:
        return layer_names(path) if path.suffix.lower() in (".xlsx", ".ods") else []
    dataset = _opened(str(path), gdal.OF_RASTER | gdal.OF_VECTOR)
    if dataset is None or dataset.GetDriver().ShortName not in ("GPKG", "SQLite"):
        return []
    rows = dataset.ExecuteSQL("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
    names = [row.GetField(0) for row in rows]
    dataset.ReleaseResultSet(rows)
    return [name for name in names if not name.startswith(_SYSTEM_TABLES)]


def count_answers(path: Path, table: str = "") -> int:
    """The features of a file, or of one of its tables, whose true class has been filled in."""
    dataset = None if path.suffix.lower() in _NOT_LAYERS else _opened(str(path), gdal.OF_VECTOR)
    count = 0
    with quiet_gdal():
        for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())) if dataset else ():
            column = layer.GetLayerDefn().GetFieldIndex(TRUE_CLASS)
            if column >= 0 and table.lower() in ("", layer.GetName().lower()):
                count += sum(is_filled(row.GetField(column)) for row in layer)
    return count


def update_problem(path: Path) -> str:
    """Why no table can be added to this database, or nothing."""
    try:
        open_dataset(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)
    except HatakeError as error:
        return str(error.message.arguments["reason"]) or os.strerror(errno.EACCES)
    return ""


def holds_answers(name: str, count: int) -> HatakeError:
    return HatakeError(
        "The output {path} holds answers in true_class ({count}), which would be lost. "
        "Choose another name, or delete it yourself if they are no longer needed.",
        path=name,
        count=count,
    )


def also_an_input(name: str) -> HatakeError:
    return HatakeError("The output {path} is also an input, and would be destroyed. Choose another name.", path=name)


def _opened(path: str, kind: int) -> Any:
    try:
        return open_dataset(path, kind)
    except HatakeError:
        return None
