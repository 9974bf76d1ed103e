"""QGIS layers as the plain values that the core takes."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, Callable, NamedTuple

from qgis.core import (
    QgsApplication,
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsFields,
    QgsPalettedRasterRenderer,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRectangle,
    QgsValueRelationFieldFormatter,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.assessment.answers import TRUE_CLASS
from ...core.base.messages import HatakeError
from ...core.base.run import Run
from ...core.base.text import check_readable
from ...core.io.files.vector_files import TEXT_TABLES, missing_field, pick_columns, place_table, read_columns
from ...core.io.raster.header import RasterSource
from ...core.values.labels import clean_label, shown_value, spelling_key
from ...core.values.legend import StatedClass, shown_name
from ...core.values.vectors import Feature, Table, Vectors, find_columns
from .compat import WKB_TYPES, WKT_FOR_GDAL, all_features, field_kind, new_field, plain_value
from .translation import tr

# A column with more values than this holds ids, and looking each up would hold up QGIS.
_LONGEST_LIST = 5000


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


def with_shown_classes(source: RasterSource, layer: QgsRasterLayer) -> RasterSource:
    """With the band that the layer shows, if it shows one alone, and the classes of its legend."""
    renderer = layer.renderer()
    bands = set(renderer.usesBands()) if renderer else set()
    entries = renderer.classes() if isinstance(renderer, QgsPalettedRasterRenderer) else []
    classes = {
        int(entry.value): StatedClass(entry.label, entry.color.name(), not entry.color.alpha())
        for entry in entries
        if float(entry.value).is_integer()
    }
    return replace(source, band=bands.pop() if len(bands) == 1 else None, classes=classes)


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
    """A layer's features, or those selected. Make it on the layer's own thread, and read it on any.

    `forms` are what `shown_names` gives. A table without shapes is placed by its columns of coordinates.
    """

    def __init__(self, source: Any, layer: Any, forms: Mapping[str, Mapping[str, str]]) -> None:
        path = layer_file(layer)
        self._source = source
        self._path = path if os.path.exists(path) else ""
        self._name = os.path.basename(path) if self._path and path in source.sourceName() else source.sourceName()
        self._crs = crs_wkt(source.sourceCrs())
        self._styled_by, self._colours = style_colours(layer)
        self._forms = forms
        self._is_table = not layer.isSpatial()
        self._fields = source.fields()

    @property
    def fields(self) -> QgsFields:
        """The layer's columns. A table's true header may lie under a title."""
        return _fields_of(*self._table) if self._is_table else self._fields

    def read(self, label_field: str, name_field: str, extra_fields: Sequence[str], run: Run) -> Vectors:
        """Of `extra_fields`, those that exist are read. Labels, names and answers are what the layer's form shows."""
        if self._is_table:
            vectors = pick_columns(*self._table, label_field, name_field, extra_fields)
        else:
            vectors = Vectors(self._features(label_field, name_field, extra_fields, run), self._crs, self._name)
        features = vectors.features
        if self._forms:
            labels, names = (self._forms.get(column.lower(), {}) for column in (label_field, name_field))
            features = [self._as_shown(feature, labels, names) for feature in features]
        is_styled = self._styled_by in (column.lower() for column in (label_field, name_field) if column)
        return replace(vectors, features=features, path=self._path, colours=self._colours if is_styled else {})

    def _features(self, label_field: str, name_field: str, extra_fields: Sequence[str], run: Run) -> list[Feature]:
        for wanted in (label_field, name_field):
            if wanted and self.fields.lookupField(wanted) < 0:
                raise missing_field(self._name, wanted, self.fields.names())
        extras = find_columns(extra_fields, self.fields.names())
        places = [self.fields.lookupField(wanted) for wanted in (label_field, name_field, *extras.values())]
        features = []
        # Each text is kept once, however many features have it.
        texts: dict[str, str] = {}
        label = name = extra = None
        has_columns = max(places) >= 0
        for feature in run.checked(all_features(self._source), 2000):
            if has_columns:
                values = [*feature.attributes(), None]  # for the place -1, of no column
                label, name, *row = [
                    texts.setdefault(value, value) if type(value := values[index]) is str else plain_value(value)
                    for index in places
                ]
                extra = dict(zip(extras, row)) or None
            features.append(Feature(feature.geometry().asWkb().data(), label, feature.id(), name, extra))
        check_readable(texts, self._name)
        return features

    def _as_shown(self, feature: Feature, labels: Mapping[str, str], names: Mapping[str, str]) -> Feature:
        extra = feature.extra and {
            column: shown_value(value, self._forms.get(TRUE_CLASS, {})) if column.lower() == TRUE_CLASS else value
            for column, value in feature.extra.items()
        }
        return feature._replace(
            label=shown_value(feature.label, labels), name=shown_value(feature.name, names), extra=extra
        )

    @cached_property
    def _table(self) -> tuple[Vectors, list[str]]:
        rows = (map(plain_value, feature.attributes()) for feature in all_features(self._source))
        return place_table(self._fields.names(), rows, self._name)


class FileSource:
    """A file of which QGIS would read only a part, or not the true header. The core reads it instead."""

    def __init__(self, path: str) -> None:
        self._path = path

    @property
    def fields(self) -> QgsFields:
        """The file's columns."""
        return _fields_of(*self._content)

    def read(self, label_field: str, name_field: str, extra_fields: Sequence[str], run: Run) -> Vectors:
        """Of `extra_fields`, those that exist are read."""
        return pick_columns(*self._content, label_field, name_field, extra_fields)

    @cached_property
    def _content(self) -> tuple[Vectors, list[str]]:
        return read_columns(self._path)


def _fields_of(vectors: Vectors, columns: Sequence[str]) -> QgsFields:
    fields = QgsFields()
    for name in columns:
        kinds = {type((feature.extra or {}).get(name)) for feature in vectors.features} - {type(None)}
        fields.append(new_field(name, kinds.pop() if kinds in ({int}, {float}) else str))
    return fields


def shown_names(layer: Any) -> dict[str, dict[str, str]]:
    """For each column with a drop-down list, in lower case: the name shown for each stored value, by its key.

    Relations look their layers up in the project, so they are followed only from its own layers, on its thread.
    """
    kinds = ("ValueMap", "ValueRelation", "RelationReference") if layer.project() else ("ValueMap",)
    forms = {}
    for index, field in enumerate(layer.fields()):
        setup = layer.editorWidgetSetup(index)
        if setup.type() in kinds:
            pairs = ((clean_label(plain_value(value)), name) for value, name in _listed(layer, index))
            # QGIS brackets a value that its list lacks. Hatake's own list shows its own names translated.
            forms[field.name().lower()] = {
                spelling_key(str(stored)): name
                for stored, name in pairs
                if name not in (f"({stored})", shown_name(str(stored), tr))
            }
    return forms


def _listed(layer: Any, index: int) -> list[tuple[Any, str]]:
    setup = layer.editorWidgetSetup(index)
    if setup.type() == "ValueRelation":  # its formatter would read the whole list for each value
        table = QgsValueRelationFieldFormatter.resolveLayer(setup.config(), layer.project())
        if table is None:
            return []
        key, name = (table.fields().lookupField(setup.config().get(part, "")) for part in ("Key", "Value"))
        return [(row[key], plain_value(row[name])) for row in table.getFeatures() if min(key, name) >= 0]
    formatter = QgsApplication.fieldFormatterRegistry().fieldFormatter(setup.type())
    values = layer.uniqueValues(index, _LONGEST_LIST)
    if len(values) >= _LONGEST_LIST:
        return []
    return [(value, formatter.representValue(layer, index, setup.config(), None, value)) for value in values]


def style_colours(layer: Any) -> tuple[str, dict[str, str]]:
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


def is_plain_table(layer: Any) -> bool:
    """Whether it is a text file in UTF-8 that was opened with no settings, and that QGIS could not place."""
    if layer.providerType() != "ogr" or not layer_file(layer).lower().endswith(TEXT_TABLES):
        return False
    is_in_degrees = QgsRectangle(-180, -90, 360, 90).contains(layer.extent())
    is_placed = layer.isSpatial() and (layer.crs().isValid() or not is_in_degrees)
    return not is_placed and "|option:" not in layer.source() and layer.dataProvider().encoding() in ("UTF-8", "System")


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
