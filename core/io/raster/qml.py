"""QGIS style files, so that an output looks finished whenever it is opened."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence

from ...assessment.answers import SPOT_ID, TRUE_CLASS
from ...assessment.strata import STRATUM_FIELDS
from ...values.colours import FLAG_COLOUR
from ...values.legend import StatedClass
from ...values.styles import CategoryStyle, ClassStyle, RampStyle, RasterStyle, RgbStyle

# How a drop-down of QGIS spells null.
NO_ANSWER = "{2839923C-8B7D-419E-B84B-CA2FE9B80EC7}"
_FORM_PARTS = "LayerConfiguration|Fields|Forms|AttributeTable"


def raster_qml(style: RasterStyle, measured: Sequence[tuple[float, float]] = ()) -> str:
    """`measured` gives the limits of each shown band, for a style that has none of its own."""
    if isinstance(style, ClassStyle):
        renderer = _paletted(style)
    elif isinstance(style, RampStyle):
        renderer = _pseudocolour(style, *(style.limits or measured[0]))
    else:
        renderer = _rgb(style, [style.limits] * 3 if style.limits else measured)
    return _document(_tag("pipe", renderer))


def vector_qml(style: CategoryStyle, geometry_type: str) -> str:
    is_point = "Point" in geometry_type
    categories = ""
    symbols = ""
    for index, (value, label, colour) in enumerate(style.categories):
        categories += _tag("category", value=value, label=label, symbol=index, render="true")
        rgb = ",".join(map(str, bytes.fromhex(colour[1:])))
        properties = {"color": f"{rgb},{255 if is_point else 170}", "outline_color": "40,40,40,255"}
        if style.are_flags and not is_point:
            hatching, width = ("diagonal_x", "0.7") if colour == FLAG_COLOUR else ("no", "0.26")
            properties = {
                "color": f"{rgb},255",
                "outline_color": f"{rgb},255",
                "style": hatching,
                "outline_width": width,
            }
        if style.is_over_image and not is_point:
            properties = {"color": f"{rgb},25", "outline_color": f"{rgb},255", "outline_width": "0.6"}
        options = "".join(_tag("Option", type="QString", name=k, value=v) for k, v in properties.items())
        layer = _tag(
            "layer",
            _tag("Option", options, type="Map"),
            **{"class": "SimpleMarker" if is_point else "SimpleFill", "enabled": 1},
        )
        symbols += _tag("symbol", layer, name=index, type="marker" if is_point else "fill", alpha=1)
    content = _tag("categories", categories) + _tag("symbols", symbols)
    renderer = _tag("renderer-v2", content, type="categorizedSymbol", attr=style.field)
    if style.field == TRUE_CLASS:
        return _document(renderer + _answer_form(style), f"Symbology|{_FORM_PARTS}")
    return _document(renderer)


def answer_form_qml(style: CategoryStyle) -> str:
    """Only the form and the table of a layer that is coloured by its answers."""
    return _document(_answer_form(style), _FORM_PARTS)


def is_own_qml(content: bytes) -> bool:
    """Whether a style is as Hatake wrote it. QGIS saves one with another heading."""
    return content.replace(b"\r", b"").startswith(_document("").partition('">')[0].encode())


def read_palette(qml: str) -> tuple[int | None, dict[int, StatedClass]]:
    """The band and the classes of a raster's style, if it is paletted."""
    elements = re.findall(r"<(rasterrenderer|paletteEntry)((?:\s+[\w:]+=\"[^\"]*\")*)", qml)
    band = None
    classes = {}
    for element, text in elements:
        given = {key: html.unescape(value) for key, value in re.findall(r'(\w+)="([^"]*)"', text)}
        if given.get("type") == "paletted" and given.get("band", "").isdecimal():
            band = int(given["band"])
        if element == "paletteEntry" and re.fullmatch(r"-?\d{1,9}", given.get("value", "")):
            colour = given["color"] if re.fullmatch(r"#[0-9a-f]{6}", given.get("color", "")) else ""
            classes[int(given["value"])] = StatedClass(given.get("label", ""), colour, given.get("alpha") == "0")
    return band, classes


def _answer_form(style: CategoryStyle) -> str:
    """The categories as a drop-down. A stratum is the map's class, and its size gives that away, so they are hidden."""
    choices = [("", NO_ANSWER), *((label, value) for value, label, _ in style.categories if value)]
    entries = "".join(
        _tag("Option", _tag("Option", type="QString", name=label or " ", value=value), type="Map")
        for label, value in choices
    )
    drop_down = _tag("config", _tag("Option", _tag("Option", entries, type="List", name="map"), type="Map"))
    fields = _tag("field", _tag("editWidget", drop_down, type="ValueMap"), name=TRUE_CLASS)
    fields += "".join(_tag("field", _tag("editWidget", type="Hidden"), name=name) for name in STRATUM_FIELDS)
    columns = "".join(
        _tag("column", type="field", name=name, hidden=int(name in STRATUM_FIELDS), width=-1)
        for name in (SPOT_ID, TRUE_CLASS, *STRATUM_FIELDS)
    )
    table = _tag("attributetableconfig", _tag("columns", columns))
    return _tag("fieldConfiguration", fields) + table + _tag("previewExpression", f'"{SPOT_ID}"')


def _paletted(style: ClassStyle) -> str:
    entries = "".join(
        _tag("paletteEntry", value=entry.code, label=entry.name, color=entry.colour, alpha=255)
        for entry in style.legend.classes
    )
    return _tag("rasterrenderer", _tag("colorPalette", entries), type="paletted", band=1, opacity=1, alphaBand=-1)


def _pseudocolour(style: RampStyle, low: float, high: float) -> str:
    items = ""
    for index, colour in enumerate(style.colours):
        value = low + (high - low) * index / (len(style.colours) - 1)
        items += _tag("item", value=value, label=f"{value:.3g}", color=colour, alpha=255)
    shader = _tag("colorrampshader", items, colorRampType="INTERPOLATED", clip=0, minimumValue=low, maximumValue=high)
    return _tag(
        "rasterrenderer",
        _tag("rastershader", shader),
        type="singlebandpseudocolor",
        band=style.band,
        opacity=1,
        alphaBand=-1,
        classificationMin=low,
        classificationMax=high,
    )


def _rgb(style: RgbStyle, limits: Sequence[tuple[float, float]]) -> str:
    stretches = "".join(
        _tag(
            f"{channel}ContrastEnhancement",
            _tag("minValue", str(low)) + _tag("maxValue", str(high)) + _tag("algorithm", "StretchToMinimumMaximum"),
        )
        for channel, (low, high) in zip(("red", "green", "blue"), limits)
    )
    red, green, blue = style.bands
    return _tag(
        "rasterrenderer",
        stretches,
        type="multibandcolor",
        redBand=red,
        greenBand=green,
        blueBand=blue,
        opacity=1,
        alphaBand=-1,
    )


def _document(content: str, parts: str = "Symbology") -> str:
    return "<!DOCTYPE qgis>\n" + _tag("qgis", content, version="3.22.0", styleCategories=parts)


def _tag(element: str, content: str = "", /, **attributes: object) -> str:
    # XML has no way to write most control characters.
    texts = {key: re.sub(r"[\x00-\x1f]", " ", str(value)) for key, value in attributes.items()}
    written = "".join(f' {key}="{html.escape(text)}"' for key, text in texts.items())
    return f"<{element}{written}>{content}</{element}>\n"
