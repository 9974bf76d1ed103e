"""Products that are known by the names of their files: an HDF file, or the GeoTIFFs of one tile and date."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from osgeo import gdal

from ...base.messages import HatakeError
from ...sensors.metadata import Metadata, MetadataEntry, parse_metadata, with_named_values
from ...sensors.record import Sensor
from ...sensors.registry import Granule, granule_named, product_name_in
from ..raster.crs import crs_from_epsg
from ..raster.gdal_calls import open_dataset, quiet_gdal
from ..raster.header import Raster, RasterSource, describe_raster
from .finding import read_metadata_text


def granule_layers(granule: Granule, file: str, files: Sequence[str]) -> tuple[dict[str, Raster], Metadata]:
    """The layers in `file`, or with it among `files`, as one-band rasters by code; and what it and any XML
    file beside it state."""
    sensor = granule.sensor
    dataset = _open(file)
    items = _stated_items(dataset) + _sidecar_items(granule, files) if sensor.calibrate else []
    metadata = Metadata(items, granule.name)
    if granule.code:
        named = {path: granule_named(os.path.basename(path)) for path in files}
        members = {each.code: path for path, each in named.items() if each and each.code and each.name == granule.name}
        return {code: describe_raster(path) for code, path in members.items()}, metadata
    if _is_hdf(file):
        layers = {code: _placed(path, sensor, metadata) for code, path in _subdatasets(dataset, sensor).items()}
    elif dataset.RasterCount == len(sensor.bands):
        layers = {code: describe_raster(f"vrt://{file}?bands={n}") for n, code in enumerate(sensor.bands, 1)}
    else:
        layers = {}
    return {code: replace(raster, name=granule.name, files=(file,)) for code, raster in layers.items()}, metadata


def _is_hdf(path: str) -> bool:
    return path.lower().endswith(".hdf")


def _open(path: str) -> Any:
    if _is_hdf(path) and gdal.GetDriverByName("HDF4") is None:
        raise HatakeError(
            "{source} is an HDF4 file, and the GDAL of this QGIS has no HDF4 driver. Order the product as GeoTIFF "
            "from AppEEARS or Earthdata Search, or use a QGIS that has the driver, such as the one for Windows.",
            source=os.path.basename(path),
        )
    return open_dataset(path)


def _stated_items(dataset: Any) -> list[MetadataEntry]:
    """From the list, since ASTER repeats a name for each band."""
    pairs = (entry.partition("=") for entry in dataset.GetMetadata_List() or () if isinstance(entry, str))
    return [MetadataEntry(name.upper(), text, (), {}) for name, _, text in pairs]


def _sidecar_items(granule: Granule, files: Sequence[str]) -> list[MetadataEntry]:
    name = product_name_in(granule.name)
    for path in files:
        file = os.path.basename(path).upper()
        if name and file.startswith(name) and file.endswith(".XML") and not file.endswith(".AUX.XML"):
            return with_named_values(parse_metadata(read_metadata_text(path), os.path.basename(path))).items
    return []


def _subdatasets(dataset: Any, sensor: Sensor) -> dict[str, str]:
    """HDF-EOS names a layer in its path. Plain HDF only does so in its description, as "[9x9] name (type)"."""
    found: dict[str, str] = {}
    for path, description in dataset.GetSubDatasets():
        names = path.rpartition(":")[2], re.sub(r"^\[.*?\]|\(.*\)$", "", description)
        if code := sensor.code_of(names[0]) or sensor.code_of(names[1]):
            found.setdefault(code, path)
    return found


def _placed(path: str, sensor: Sensor, metadata: Metadata) -> Raster:
    if sensor.place is None:
        return describe_raster(path)
    # GDAL gives a swath only coarse control points, so the header comes from an empty raster of its size.
    with quiet_gdal():
        swath = open_dataset(path)
        width = swath.RasterXSize
        height = swath.RasterYSize
        band = swath.GetRasterBand(1)
    transform, epsg = sensor.place(metadata, width, height)
    header = (
        f'<VRTDataset rasterXSize="{width}" rasterYSize="{height}">'
        f"<GeoTransform>{', '.join(map(repr, transform))}</GeoTransform>"
        f'<VRTRasterBand dataType="{gdal.GetDataTypeName(band.DataType)}" band="1"/></VRTDataset>'
    )
    raster = describe_raster(RasterSource(header, metadata.source, crs_from_epsg(epsg)))
    return replace(raster, path=path, tile=tuple(band.GetBlockSize()))
