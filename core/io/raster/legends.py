"""Class names, colours and fill in raster files, in each of the ways that programs store them."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from osgeo import gdal

from ...base.text import decode_text
from ...values.labels import folded
from ...values.legend import Legend, StatedClass
from .gdal_calls import open_dataset, quiet_gdal
from .header import Raster

_NOT_OBSERVED = re.compile(
    r"(clouds? ?/ ?)?no[ _-]?data( value)?|fill( value)?|missing( data)?|no[nt][ _-]?observed|(n[ãa]o|no) observado"
    r"|データなし|欠測"
)
# Their downloads and cut-outs often have no legend, and no nodata value.
_FILL_BY_FILE_NAME = {
    r"mapbiomas|brasil_coverage": (0, 27),
    r"worldcover|(?<![a-z])(cdls?|nlcd|clc\d*)(?![a-z])": (0,),
}
# With fewer classes, an opaque Background is the rest of the land, as in a map of a few crops.
_FULL_LEGEND = 20
# How likely a text column of an attribute table is to be what people read, by its heading.
_HEADINGS = (
    (-2, r"code|abbr|short|colou?r|(?<![a-z])id\b"),
    (-1, r"descr|note|comment|defin|source"),
    (2, r"name|label|名"),
    (1, r"class|cover|crop|legend"),
)


class StatedLegend(NamedTuple):
    """What a file says of its codes. Those that are `fill` are not observed, and have no name."""

    names: dict[int, str]
    colours: dict[int, str]
    fill: set[int]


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


def read_legend(raster: Raster) -> StatedLegend:
    """Names are the first found of: category names, an attribute table, metadata, and the labels of the style."""
    dataset = open_dataset(raster.path)
    with quiet_gdal():
        dataset.GetGeoTransform()  # makes a GeoTIFF load its .aux.xml
        band = dataset.GetRasterBand(raster.class_band)
        table = _table_classes(_attribute_table(band, raster.path))
        styled = {code: entry._replace(name=_without_code(entry.name, code)) for code, entry in raster.shown_classes}
        sources = (dict(enumerate(band.GetCategoryNames() or ())), _names(table), _metadata_names(band, dataset))
        stated = next((each for each in sources if any(each.values())), _names(styled))
        palette = _palette(band)
    names = {code: text for code, name in stated.items() if (text := _readable(name, raster.name))}
    entries = [*palette.items(), *table.items(), *styled.items()]
    clear = {code for code, entry in entries if entry.is_clear}
    fill = {code for code, name in names.items() if _NOT_OBSERVED.fullmatch(folded(name))}
    fill |= {code for code, entry in table.items() if entry.is_clear and code == 0 and code not in names}
    backgrounds = {code for code, name in names.items() if folded(name) == "background"}
    fill |= {code for code in backgrounds if code in clear or len(names) >= _FULL_LEGEND}
    for pattern, codes in _FILL_BY_FILE_NAME.items():
        if re.search(pattern, os.path.basename(raster.path).lower()):
            fill |= {code for code in codes if code not in names or code in backgrounds}
    colours = {code: entry.colour for code, entry in entries if entry.colour}
    return StatedLegend({code: name for code, name in names.items() if code not in fill}, colours, fill)


def read_class_names(raster: Raster) -> dict[int, str]:
    """Empty for a raster that names no class."""
    return read_legend(raster).names


def _names(classes: Mapping[int, StatedClass]) -> dict[int, str]:
    return {code: entry.name for code, entry in classes.items()}


def _readable(name: str | bytes, source: str) -> str:
    """GDAL hands back bytes or escapes where a name is not UTF-8."""
    return decode_text(name if isinstance(name, bytes) else name.encode("utf-8", "surrogateescape"), source).strip()


def _without_code(label: str, code: int) -> str:
    """A style's label is the code until someone names it, and is often such as "3 - Forest"."""
    return re.sub(rf"^{code}([.,]0+)?(\s*[-–:=]\s+|\.?\s+(?=\D)|$)", "", label.strip())


def _palette(band: Any) -> dict[int, StatedClass]:
    table = band.GetColorTable()
    entries = (table.GetColorEntry(code) for code in range(table.GetCount() if table else 0))
    return {code: StatedClass("", "#" + bytes(rgba[:3]).hex(), not rgba[3]) for code, rgba in enumerate(entries)}


def _metadata_names(band: Any, dataset: Any) -> dict[int, str]:
    """Hatake's own items, the flags of the CF conventions, or WorldCover's `legend`."""
    items = {**dataset.GetMetadata(), **band.GetMetadata()}
    own = {int(key[6:]): name for key, name in items.items() if re.fullmatch(r"CLASS_\d{1,9}", key)}
    codes = re.findall(r"-?\d+", items.get("flag_values", ""))
    meanings = [word.replace("_", " ") for word in items.get("flag_meanings", "").split()]
    if own or (codes and len(codes) == len(meanings)):
        return own or dict(zip(map(int, codes), meanings))
    return {int(code): name for code, name in re.findall(r"(\d{1,9})\s+(\D+)", items.get("legend", ""))}


def _attribute_table(band: Any, path: str) -> dict[str, list[Any]]:
    """Its columns, by their headings in lower case. GDAL reads the .vat.dbf of ArcGIS only from release 3.11."""
    if os.path.isfile(f"{path}.vat.dbf"):
        dataset = open_dataset(f"{path}.vat.dbf", gdal.OF_VECTOR)
        rows = [row.items() for row in dataset.GetLayer(0)]
        return {heading.lower(): [row[heading] for row in rows] for heading in (rows[0] if rows else ())}
    table = band.GetDefaultRAT()
    if table is None:
        return {}
    usual = {gdal.GFU_MinMax: "value", gdal.GFU_Red: "red", gdal.GFU_Green: "green", gdal.GFU_Blue: "blue"}
    columns: dict[str, list[Any]] = {}
    for column in range(table.GetColumnCount()):
        usage = table.GetUsageOfCol(column)
        heading = usual.get(usage, table.GetNameOfCol(column).lower())
        read = table.GetValueAsString if table.GetTypeOfCol(column) == gdal.GFT_String else table.GetValueAsDouble
        cells = [read(row, column) for row in range(table.GetRowCount())]
        columns.setdefault(f"{heading} name" if usage == gdal.GFU_Name else heading, cells)
    return columns


def _table_classes(columns: Mapping[str, Sequence[Any]]) -> dict[int, StatedClass]:
    """Without a column of values, a row's number is its code."""
    count = len(next(iter(columns.values()), ()))
    worded = [heading for heading, cells in columns.items() if _are_words(cells)]
    names: Sequence[Any] = [""] * count
    if worded:
        names = columns[max(worded, key=lambda heading: _readability(heading, columns[heading]))]
    channels = [columns.get(heading, ()) for heading in ("red", "green", "blue")]
    colours = [""] * count
    if all(channels) and all(_is_channel(cell) for cells in channels for cell in cells):
        scale = 255 if max(map(max, channels)) <= 1 else 1
        colours = ["#" + bytes(round(scale * part) for part in rgb).hex() for rgb in zip(*channels)]
    opacities = columns.get("opacity") or columns.get("alpha") or [1] * count
    return {
        int(code): StatedClass(name or "", colour, opacity == 0 and any(opacities))
        for code, name, colour, opacity in zip(columns.get("value", range(count)), names, colours, opacities)
        if re.fullmatch(r"-?\d+", str(code).removesuffix(".0"))
    }


def _is_channel(cell: Any) -> bool:
    return isinstance(cell, (int, float)) and 0 <= cell <= 255


def _are_words(cells: Sequence[Any]) -> bool:
    """Text columns also hold codes such as 211, and colours such as #ffd300 or 230-000-077."""
    texts = [cell for cell in cells if isinstance(cell, (str, bytes)) and cell]
    words = [text for text in texts if isinstance(text, bytes) or not re.fullmatch(r"[\d\W]+|#[\da-fA-F]+", text)]
    return 2 * len(words) > len(texts)


def _readability(heading: str, cells: Sequence[Any]) -> tuple[bool, int, int, int]:
    """No abbreviations; then the likeliest heading; then the finest level of a hierarchy; then the longer words."""
    texts = {cell for cell in cells if cell}
    is_spelt_out = not all(len(text) <= 4 and text.isupper() for text in texts)
    rank = next((rank for rank, pattern in _HEADINGS if re.search(pattern, heading)), 0)
    return is_spelt_out, rank, len(texts), sum(map(len, texts))
