"""Finds the layers that parameters refer to.

QGIS crashes if a worker thread looks a layer up in the project while the canvas is drawing. So all that a run needs of
the project is copied on the main thread, and the work is then done with the project out of reach.
"""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameters,
    QgsProcessingUtils,
    QgsProperty,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.base.messages import HatakeError
from ...core.io.files.existing import layer_names
from ...core.io.files.vector_files import TEXT_TABLES, feature_layers
from ...core.io.raster.grid import Extent
from ...core.io.raster.header import RasterSource
from ...core.jobs.shared.origin import Place
from .layers import (
    FeatureSource,
    FileSource,
    LayerFacts,
    crs_wkt,
    is_plain_table,
    raster_source,
    shown_names,
    with_shown_classes,
)
from .origin import place_of

_HINTS = {
    "raster": QgsProcessingUtils.LayerHint.Raster,
    "multilayer": QgsProcessingUtils.LayerHint.Raster,
    "source": QgsProcessingUtils.LayerHint.Vector,
}

# The formats in which QGIS saves a style inside the file.
_STYLE_KEEPERS = ("GPKG", "SQLite", "OpenFileGDB", "FileGDB")


class InputLayer(NamedTuple):
    """`content` is what a job can read of it, or why it cannot."""

    facts: LayerFacts
    place: Place
    content: RasterSource | FeatureSource | FileSource | HatakeError


@dataclass
class Lookups:
    """What the project held when a run began: its inputs and extents, and the layers with unsaved edits.

    `project` is only there to be named as the place to load results into.
    """

    project: Any = None
    layers: dict[Hashable, InputLayer] = field(default_factory=dict)
    extents: dict[str, Extent] = field(default_factory=dict)
    edited: list[LayerFacts] = field(default_factory=list)

    @classmethod
    def gather(cls, algorithm: Any, parameters: dict[str, Any], context: Any) -> Lookups:
        """Call it on the main thread. Files that are not in the project are left for the worker to open."""
        found = cls(context.project())
        for parameter in algorithm.parameterDefinitions():
            for value in given_values(parameter, parameters.get(parameter.name())):
                layer = _find(parameter, value, context, may_load=False)
                if layer is not None and (layer is value or layer.project()):
                    found.layers[_key(value, context)] = _copied(layer, value, context)
            if parameter.type() == "extent" and isinstance(value := parameters.get(parameter.name()), str):
                found.extents[value] = found.extent(parameter, value, context)
        in_project = found.project.mapLayers().values() if found.project else ()
        found.edited = [
            LayerFacts.of(each) for each in in_project if isinstance(each, QgsVectorLayer) and each.isModified()
        ]
        return found

    @contextmanager
    def in_place_of_project(self, context: Any) -> Iterator[Lookups]:
        """Gives the lookups to work with: inside a workflow, the workflow's own."""
        project = context.project()
        transforms = context.transformContext()
        token = _current.set(_current.get() or self)
        context.setProject(None)
        try:
            yield _current.get() or self
        finally:
            _current.reset(token)
            context.setProject(project)
            context.setTransformContext(transforms)

    def layer(self, parameter: Any, value: Any, context: Any) -> InputLayer | None:
        if known := self.layers.get(_key(value, context)):
            return known
        layer = _find(parameter, value, context, may_load=True)
        if layer is not None:
            return _copied(layer, value, context)
        if is_text_table(parameter, value):
            path = os.path.abspath(value)
            return InputLayer(LayerFacts(path, "ogr", path, path, 0, False), Place(path), FileSource(path))
        return None

    def extent(self, parameter: Any, value: Any, context: Any) -> Extent:
        """Text may name a layer, or leave the CRS to the project."""
        if isinstance(value, str) and value in self.extents:
            return self.extents[value]
        given = {parameter.name(): value}
        box = QgsProcessingParameters.parameterAsExtent(parameter, given, context)
        crs = QgsProcessingParameters.parameterAsExtentCrs(parameter, given, context)
        return Extent(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum(), crs_wkt(crs))


_current: ContextVar[Lookups | None] = ContextVar("lookups", default=None)


def given_values(parameter: Any, value: Any) -> list[Any]:
    """One for each layer that `value` refers to."""
    if parameter.type() not in _HINTS or value is None:
        return []
    if isinstance(value, (list, tuple)):
        return [part for each in value for part in given_values(parameter, each)]
    return [value]


def is_text_table(parameter: Any, value: Any) -> bool:
    """Whether `value` is the path of a table of points. QGIS cannot open some that have a title."""
    is_path = parameter.type() == "source" and isinstance(value, str)
    return is_path and value.lower().endswith(TEXT_TABLES) and os.path.isfile(value)


def _find(parameter: Any, value: Any, context: Any, may_load: bool) -> Any:
    layer = value
    if not isinstance(value, QgsMapLayer):
        layer = QgsProcessingUtils.mapLayerFromString(
            _text(value, context), context, may_load, _HINTS[parameter.type()]
        )
    kind = QgsVectorLayer if parameter.type() == "source" else QgsRasterLayer
    return layer if isinstance(layer, kind) and layer.isValid() else None


def _copied(layer: Any, value: Any, context: Any) -> InputLayer:
    part = value if isinstance(value, QgsProcessingFeatureSourceDefinition) else None
    place = place_of(layer, part)
    try:
        if isinstance(layer, QgsVectorLayer):
            return _copied_features(layer, value, place, context)
        source = raster_source(layer)
        if layer is value or layer.project():  # nobody has seen a file that Processing opened for itself
            source = with_shown_classes(source, layer)
        return InputLayer(LayerFacts.of(layer), place, source)
    except HatakeError as error:
        return InputLayer(LayerFacts.of(layer), place, error)


def _copied_features(layer: Any, value: Any, place: Place, context: Any) -> InputLayer:
    """`place` has a path where the layer is just what its file holds."""
    facts = LayerFacts.of(layer)
    is_bare_path = bool(place.path) and "|" not in layer.source() and not layer.project()
    forms = shown_names(layer)
    if is_plain_table(layer) and place.path and not forms:
        return InputLayer(facts, place, FileSource(place.path))
    # The file is opened again only where it must be: GDAL parses all of a GeoJSON file each time.
    if is_bare_path and layer.dataProvider().subLayerCount() > 1:
        names = feature_layers(place.path)
        if len(names) > 1:
            return InputLayer(facts, place, FileSource(place.path))
        if names != layer_names(Path(place.path))[:1]:
            value = f"{place.path}|layername={names[0]}"
            return _copied(QgsProcessingUtils.mapLayerFromString(value, context), value, context)
    may_have_style = os.path.isfile(layer.styleURI()) or layer.storageType() in _STYLE_KEEPERS
    if place.path and may_have_style and not (layer.project() or layer is value):
        # Processing opens a file without the style that is saved with it, which holds its form.
        forms = shown_names(QgsVectorLayer(layer.source())) or forms
    is_part = isinstance(value, QgsProcessingFeatureSourceDefinition)
    source = QgsProcessingUtils.variantToSource(value if is_part else layer, context)
    return InputLayer(facts, place, FeatureSource(source, layer, forms))


def _key(value: Any, context: Any) -> Hashable:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        part = value.selectedFeaturesOnly, value.featureLimit, getattr(value, "filterExpression", "")
        return _text(value, context), part
    return value.id() if isinstance(value, QgsMapLayer) else _text(value, context)


def _text(value: Any, context: Any) -> str:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    elif isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    return str(value.valueAsString(context.expressionContext())[0] if isinstance(value, QgsProperty) else value)
