"""QGIS layers as the plain values that the core takes."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Sequence
from typing import Any, Callable, NamedTuple

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.base.messages import HatakeError
from ...core.base.run import Run
from ...core.base.text import check_readable
from ...core.io.files.vector_files import missing_field
from ...core.io.raster.header import RasterSource
from ...core.values.labels import clean_label
from ...core.values.vectors import Feature, Table, Vectors
from .compat import WKB_TYPES, WKT_FOR_GDAL, all_features, field_kind, plain_value


class LayerFacts(NamedTuple):
    """Where a layer's data is. `table` is its name or its place in the file, or None for a raster."""

    name: str
    provider: str
    source: str
    file: str
    table: str | int | None
    is_points: bool

    @classmethod
    def of(cls, layer: Any) -> LayerFacts:
        is_vector = isinstance(layer, QgsVectorLayer)
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        table = plain_value(parts.get("layerName")) or plain_value(parts.get("layerId")) or 0
        return cls(
            layer.name(),
            layer.providerType(),
            layer.source(),
            layer_file(layer),
            table if is_vector else None,
            is_vector and is_point_layer(layer),
        )


def raster_source(layer: QgsRasterLayer) -> RasterSource:
    if layer.providerType() != "gdal":
        raise HatakeError(
            "{source} is a {provider} layer, not a raster file. Save it as a GeoTIFF with Export, and use that.",
            source=layer.name(),
            provider=layer.providerType(),
        )
    path = layer.source() if os.path.exists(layer.source()) else layer.source().partition("|")[0]
    _check_plainly_opened(layer, path)
    provider = layer.dataProvider()
    numbers = range(1, layer.bandCount() + 1)
    extra = {
        number: tuple((_bound(each.min(), -math.inf), _bound(each.max(), math.inf)) for each in ranges)
        for number in numbers
        if (ranges := provider.userNoDataValues(number))
    }
    ignored = frozenset(n for n in numbers if provider.sourceHasNoDataValue(n) and not provider.useSourceNoDataValue(n))
    name = os.path.basename(path) if layer.name() == path else layer.name()
    # QGIS rewrites a file's CRS in its own terms, so it is passed on only where the user has changed it.
    crs = "" if layer.crs() == provider.crs() else crs_wkt(layer.crs())
    return RasterSource(path, name, crs, extra, ignored)


def _check_plainly_opened(layer: QgsRasterLayer, path: str) -> None:
    """The core opens the file itself, and would get other pixels than the layer shows, or none."""
    name = re.split(r"[|?]| authcfg=", os.path.basename(path))[0] if path in layer.name() else layer.name()
    settings = layer.source()[len(path) :]
    if "|credential:" in settings or re.search(r" authcfg=", layer.source()):
        raise HatakeError(
            "{source} is opened with a stored login, which Hatake cannot use. "
            "Save it as a GeoTIFF with Export, and use that.",
            source=name,
        )
    if options := re.findall(r"\|option:(?!NUM_THREADS=)([^=|]+)", settings):
        raise HatakeError(
            "{source} is opened with options ({options}), which Hatake cannot apply. "
            "Add the file without them, or save the layer as a GeoTIFF with Export.",
            source=name,
            options=options,
        )


class FeatureSource:
    """A layer's features, or those selected. Make it on the layer's own thread, and read it on any."""

    def __init__(self, source: Any, layer: Any) -> None:
        path = layer_file(layer)
        self._source = source
        self._path = path if os.path.exists(path) else ""
        self._name = os.path.basename(path) if self._path and path in source.sourceName() else source.sourceName()
        self._crs = crs_wkt(source.sourceCrs())
        self._styled_by, self._colours = _style_colours(layer)
        self.fields = source.fields()

    def read(self, label_field: str, name_field: str, extra_fields: Sequence[str], run: Run) -> Vectors:
        """Of `extra_fields`, those that exist are read."""
        for wanted in (label_field, name_field):
            if wanted and self.fields.lookupField(wanted) < 0:
                raise missing_field(self._name, wanted, self.fields.names())
        extras = [wanted for wanted in extra_fields if self.fields.lookupField(wanted) >= 0]
        places = [self.fields.lookupField(wanted) for wanted in (label_field, name_field, *extras)]
        features = []
        for feature in run.checked(all_features(self._source), 2000):
            values = feature.attributes()
            row = [plain_value(values[index]) if index >= 0 else None for index in places]
            check_readable(row, self._name)
            wkb = bytes(feature.geometry().asWkb())
            features.append(Feature(wkb, row[0], feature.id(), row[1], dict(zip(extras, row[2:])) or None))
        is_styled = self._styled_by in (column.lower() for column in (label_field, name_field) if column)
        return Vectors(features, self._crs, self._name, self._path, self._colours if is_styled else {})


def _style_colours(layer: Any) -> tuple[str, dict[str, str]]:
    """The column by which the layer is categorized, in lower case, and the colour of each of its values."""
    renderer = layer.renderer()
    if not isinstance(renderer, QgsCategorizedSymbolRenderer):
        return "", {}
    colours = {}
    for category in renderer.categories():
        values = category.value() if isinstance(category.value(), list) else [category.value()]
        for label in (clean_label(plain_value(value)) for value in values):
            if label is not None and (colour := _symbol_colour(category.symbol())):
                colours[str(label)] = colour
    return renderer.classAttribute().strip('"').lower(), colours


def _symbol_colour(symbol: Any) -> str:
    """Training fields are often drawn as outlines, to keep the image in view."""
    if symbol is None or not symbol.symbolLayerCount():
        return ""
    part = symbol.symbolLayer(0)
    is_hollow = part.properties().get("style") == "no" or not symbol.color().alpha()
    colour = part.strokeColor() if is_hollow else symbol.color()
    return str(colour.name()) if colour.isValid() else ""


def layer_table(layer: Any, crs: str = "") -> Table:
    """A whole layer, in `crs` if that is given."""
    request = QgsFeatureRequest()
    if crs:
        request.setDestinationCrs(QgsCoordinateReferenceSystem.fromWkt(crs), layer.transformContext())
    features = list(layer.getFeatures(request))
    columns = {field.name(): field_kind(field) for field in layer.fields()}
    rows = [[plain_value(value) for value in feature.attributes()] for feature in features]
    for row in (list(columns), *rows):
        check_readable(row, layer.name())
    geometries = [bytes(feature.geometry().asWkb()) for feature in features] if layer.isSpatial() else None
    return Table(columns, rows, geometries, crs=crs or crs_wkt(layer.crs()))


def is_point_layer(layer: Any) -> bool:
    return bool(QgsWkbTypes.flatType(layer.wkbType()) == WKB_TYPES.Point)


def release_layers(context: Any, is_chosen: Callable[[LayerFacts], bool]) -> None:
    """Close layers that Processing opened for itself: Windows will not move or replace their files until then."""
    store = context.temporaryLayerStore()
    store.removeMapLayersById([key for key, layer in store.mapLayers().items() if is_chosen(LayerFacts.of(layer))])


def layer_file(layer: Any) -> str:
    """The file behind a layer, or nothing."""
    return str(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path") or "")


def crs_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.toWkt(WKT_FOR_GDAL)) if crs.isValid() else ""


def _bound(value: float, open_end: float) -> float:
    return open_end if math.isnan(value) else value
