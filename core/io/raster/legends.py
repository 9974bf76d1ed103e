"""Class names and colours in raster files."""

from __future__ import annotations

import re
from typing import Any

from osgeo import gdal

from ...base.text import decode_text
from ...values.legend import Legend
from .gdal_calls import open_dataset, quiet_gdal
from .header import Raster


def write_legend(band: Any, legend: Legend, is_only_band: bool = True) -> None:
    names = [""] * (max(legend.names) + 1)
    table = gdal.ColorTable()
    for entry in legend.classes:
        names[entry.code] = entry.name
        table.SetColorEntry(entry.code, (*bytes.fromhex(entry.colour[1:]), 255))
        # Category names live in the .aux.xml, which is often lost when a map is passed on.
        band.SetMetadataItem(f"CLASS_{entry.code}", entry.name)
    band.SetCategoryNames(names)
    if is_only_band:  # a GeoTIFF of several bands can hold no colour table
        band.SetColorTable(table)


def read_class_names(raster: Raster) -> dict[int, str]:
    """From the first band's category names, else its attribute table, else its metadata."""
    dataset = open_dataset(raster.path)
    with quiet_gdal():
        dataset.GetGeoTransform()  # makes a GeoTIFF load its .aux.xml
        band = dataset.GetRasterBand(1)
        categories = {code: name for code, name in enumerate(band.GetCategoryNames() or ()) if name}
        names = categories or _attribute_names(band.GetDefaultRAT()) or _metadata_names(band)
    return {code: text for code, name in names.items() if (text := _readable(name, raster.name))}


def read_class_colours(raster: Raster, codes: list[int]) -> dict[int, str]:
    dataset = open_dataset(raster.path)
    table = dataset.GetRasterBand(1).GetColorTable()
    if table is None:
        return {}
    return {c: "#" + bytes(table.GetColorEntry(c)[:3]).hex() for c in codes if 0 <= c < table.GetCount()}


def _readable(name: str | bytes, source: str) -> str:
    """GDAL hands back bytes or escapes where a name is not UTF-8."""
    return decode_text(name if isinstance(name, bytes) else name.encode("utf-8", "surrogateescape"), source).strip()


def _attribute_names(table: Any) -> dict[int, str]:
    if table is None:
        return {}
    columns = range(table.GetColumnCount())
    texts = [column for column in columns if table.GetTypeOfCol(column) == gdal.GFT_String]
    named = [column for column in texts if table.GetUsageOfCol(column) == gdal.GFU_Name] or texts
    values = [
        c for c in columns if table.GetUsageOfCol(c) == gdal.GFU_MinMax or table.GetNameOfCol(c).lower() == "value"
    ]
    if not named:
        return {}
    rows = range(table.GetRowCount())
    names = {table.GetValueAsInt(r, values[0]) if values else r: table.GetValueAsString(r, named[0]) for r in rows}
    return {code: name for code, name in names.items() if name}


def _metadata_names(band: Any) -> dict[int, str]:
    items = band.GetMetadata().items()
    return {int(key[6:]): name for key, name in items if re.fullmatch(r"CLASS_\d{1,9}", key)}
