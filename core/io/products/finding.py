"""Lists and reads the files of products, on disk or in archives, and finds the products among downloads."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator

from osgeo import gdal

from ...base.limits import MAX_METADATA_BYTES
from ...base.text import decode_text
from ...sensors.registry import granule_named, is_metadata, product_name_in
from ..files.text_files import check_size
from ..raster.gdal_calls import gdal_failures, unreadable
from ..raster.header import PathLike

_DEPTH = 4


def find_products(folder: PathLike, with_index_files: bool = False) -> list[str]:
    """A path for `open_product` for each product in and below `folder`. One that is there both packed
    and unpacked is listed once. GeoTIFFs of an index are a series as they stand, and count only if asked for."""
    files = list(folder_files(os.path.abspath(folder), _DEPTH))
    found: dict[str, str] = {}
    unpacked = one_per_product(files)
    with_images = {path for path in unpacked if _has_images(path)}
    for path in sorted(with_images):
        found.setdefault(_product_name(path), path)
    for name, path in granules_among(files, with_index_files).items():
        found.setdefault(name, path)
    for path in filter(is_archive, files):
        # Listing a compressed tar means reading all of it, so a telling name is believed.
        if named := product_name_in(os.path.basename(path)):
            found.setdefault(named, path)
        elif inside := one_per_product(archive_files(path)):
            found.setdefault(_product_name(inside[0]), path)
    for path in unpacked:
        found.setdefault(_product_name(path), path)
    return sorted(found.values()) or enclosing_product(os.path.abspath(folder))


def enclosing_product(folder: str) -> list[str]:
    """The metadata file of the Sentinel-2 product in whose GRANULE folder `folder` lies, if it does."""
    for _ in range(_DEPTH):
        folder, name = os.path.split(folder)
        if name.upper() == "GRANULE":
            return one_per_product(folder_files(folder, 0))
    return []


def one_per_product(files: Iterable[str]) -> list[str]:
    """The metadata files. Landsat has up to three of the same content, of which the text file is taken."""
    chosen: dict[str, str] = {}
    for path in sorted(
        (each for each in files if is_metadata(os.path.basename(each))),
        key=lambda path: (not path.lower().endswith(".txt"), path),
    ):
        chosen.setdefault(os.path.splitext(path)[0], path)
    return list(chosen.values())


def granules_among(files: Iterable[str], with_index_files: bool = True) -> dict[str, str]:
    """By name, one file of each product that is known by its files' names. A quality layer alone is no product."""
    chosen: dict[str, str] = {}
    indexed = set()
    for path in sorted(files, key=lambda path: (not path.lower().endswith(".hdf"), path)):
        granule = granule_named(os.path.basename(path))
        if granule and granule.code not in granule.sensor.quality:
            # AppEEARS gives the same names to the files of every order.
            name = product_name_in(granule.name) or os.path.join(os.path.dirname(path), granule.name)
            chosen.setdefault(name, path)
            if granule.code in granule.sensor.indices and not chosen[name].lower().endswith(".hdf"):
                indexed.add(name)
    return {name: path for name, path in chosen.items() if with_index_files or name not in indexed}


def _product_name(metadata: str) -> str:
    folder, name = os.path.split(metadata.upper())
    if "_MTL." in name:
        return name.partition("_MTL.")[0]
    return product_name_in(os.path.basename(folder)) or metadata


def _has_images(metadata: str) -> bool:
    prefix = _product_name(metadata) if "_MTL." in metadata.upper() else ""
    beside = (name.upper() for name in os.listdir(os.path.dirname(metadata)))
    return any(name == "GRANULE" or (name.startswith(prefix) and name.endswith((".TIF", ".JP2"))) for name in beside)


_ARCHIVES = {".zip": "/vsizip/", ".tar": "/vsitar/", ".tar.gz": "/vsitar/", ".tgz": "/vsitar/"}


def is_archive(path: str) -> bool:
    return path.lower().endswith(tuple(_ARCHIVES))


def archive_files(path: str) -> list[str]:
    """GDAL's paths for the files inside."""
    root = next(prefix for suffix, prefix in _ARCHIVES.items() if path.lower().endswith(suffix)) + path
    with gdal_failures(unreadable(path)):
        names = gdal.ReadDirRecursive(root) or []
    return [f"{root}/{name}" for name in sorted(n for n in names if isinstance(n, str)) if not name.endswith("/")]


def folder_files(folder: str, depth: int) -> Iterator[str]:
    """The files down to `depth` folders below, leaving out hidden ones. Links to folders are followed."""
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except OSError:
        return
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if not os.path.isdir(entry.path):
            yield entry.path
        elif depth:
            yield from folder_files(entry.path, depth - 1)


def read_metadata_text(path: str) -> str:
    with gdal_failures(unreadable(path)):
        status = gdal.VSIStatL(path)
        if status is None:
            raise RuntimeError("No such file")
        check_size(status.size, MAX_METADATA_BYTES, path)
        file = gdal.VSIFOpenExL(path, "rb", True)
        if file is None:
            raise RuntimeError("Permission denied")
        try:
            content = gdal.VSIFReadL(1, status.size, file) if status.size else b""
        finally:
            gdal.VSIFCloseL(file)
    return decode_text(bytes(content or b""), path)
