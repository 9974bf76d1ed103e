"""Finds the layers that parameters refer to.

QGIS crashes if a worker thread looks a layer up in the project while the canvas is drawing. So all that a run needs of
the project is copied on the main thread, and the work is then done with the project out of reach.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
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
from ...core.io.raster.grid import Extent
from ...core.io.raster.header import RasterSource
from ...core.jobs.shared.origin import Place
from .layers import FeatureSource, LayerFacts, crs_wkt, raster_source
from .origin import place_of

_HINTS = {
    "raster": QgsProcessingUtils.LayerHint.Raster,
    "multilayer": QgsProcessingUtils.LayerHint.Raster,
    "source": QgsProcessingUtils.LayerHint.Vector,
}


class InputLayer(NamedTuple):
    """`content` is what a job can read of it, or why it cannot."""

    facts: LayerFacts
    place: Place
    content: RasterSource | FeatureSource | HatakeError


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
        return None if layer is None else _copied(layer, value, context)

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


def _find(parameter: Any, value: Any, context: Any, may_load: bool) -> Any:
    layer = value
    if not isinstance(value, QgsMapLayer):
        layer = QgsProcessingUtils.mapLayerFromString(
            _text(value, context), context, may_load, _HINTS[parameter.type()]
        )
    kind = QgsVectorLayer if parameter.type() == "source" else QgsRasterLayer
    return layer if isinstance(layer, kind) and layer.isValid() else None


def _copied(layer: Any, value: Any, context: Any) -> InputLayer:
    is_part = isinstance(value, QgsProcessingFeatureSourceDefinition)
    content: RasterSource | FeatureSource | HatakeError
    if isinstance(layer, QgsVectorLayer):
        content = FeatureSource(QgsProcessingUtils.variantToSource(value if is_part else layer, context), layer)
    else:
        try:
            content = raster_source(layer)
        except HatakeError as error:
            content = error
    return InputLayer(LayerFacts.of(layer), place_of(layer, value if is_part else None), content)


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
