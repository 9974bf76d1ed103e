"""Records in a class map the algorithm and the parameters that made it."""

from __future__ import annotations

import hashlib
import os
from typing import Any

from qgis.core import QgsProviderRegistry, QgsRasterLayer

from ...core.jobs.shared.origin import Origin, Place, stamp
from .compat import plain_value
from .layers import layer_file

# The algorithms whose maps the panel can question.
RECORDED = (
    "classify",
    "onecrop",
    "maximumlikelihood",
    "reliabilityclassification",
    "paddydetection",
    "cropcycles",
    "cleanmap",
)
# They do not change the map, and one is an address on a network.
UNRECORDED = ("SCHEDULER", "CREATION_OPTIONS")
SETTING_TYPES = ("boolean", "number", "enum", "band", "string", "field")


def stamp_origin(algorithm: Any, call: Any) -> None:
    """Temporary outputs get their names one by one, so this is called after each."""
    if algorithm.name() not in RECORDED or "OUTPUT" not in call.results:
        return
    settings = {}
    inputs = {}
    outputs = {}
    for parameter in algorithm.parameterDefinitions():
        name = parameter.name()
        kind = parameter.type()
        if name in (*UNRECORDED, "OUTPUT") or kind == "sink" or not call.is_set(name):
            continue
        if parameter.isDestination():
            outputs[name] = call.results.get(name, "") if kind == "rasterDestination" else ""
        elif kind in SETTING_TYPES:
            settings[name] = _setting(call, parameter)
        elif kind == "file":
            inputs[name] = Place(_existing(call.file(name)))
        else:
            inputs[name] = next((each.place for each in call.layers(name)), Place())
    stamp(Origin(algorithm.name(), settings, inputs, outputs), call.results["OUTPUT"], call.run)


def layer_key(layer: Any, selected_only: bool = False) -> str:
    """It changes with the layer's filter and selection. It is a hash, since an id can hold part of a login."""
    subset = "" if isinstance(layer, QgsRasterLayer) else layer.subsetString()
    selection = sorted(layer.selectedFeatureIds()) if selected_only else None
    return hashlib.sha256(repr((layer.id(), subset, selection)).encode()).hexdigest()[:16]


def _setting(call: Any, parameter: Any) -> Any:
    name = parameter.name()
    kind = parameter.type()
    if kind == "band":
        return call.bands(name) if parameter.allowMultiple() else call.integer(name)
    if kind == "enum":
        return call.choices(name) if parameter.allowMultiple() else call.choice(name)
    if kind == "number":
        number = call.number(name)
        return int(number) if number.is_integer() else number if abs(number) < float("inf") else str(number)
    return call.switch(name) if kind == "boolean" else call.text(name)


def place_of(layer: Any, part: Any = None) -> Place:
    """With a path only if the file, opened afresh, would give just what the layer does.

    `part` is a feature source's definition, which may select or filter.
    """
    if part is not None and (part.featureLimit >= 0 or getattr(part, "filterExpression", "")):
        return Place()
    if part is not None and part.selectedFeaturesOnly:
        return Place(key=layer_key(layer, True))
    key = layer_key(layer) if layer.project() else ""
    provider = layer.dataProvider()
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    table = str(plain_value(parts.get("layerName")) or "")
    if isinstance(layer, QgsRasterLayer):
        is_altered = bool(table) or any(
            provider.userNoDataValues(n) or provider.sourceHasNoDataValue(n) != provider.useSourceNoDataValue(n)
            for n in range(1, layer.bandCount() + 1)
        )
    else:
        is_altered = bool(layer.subsetString() or layer.isModified() or plain_value(parts.get("layerId")))
    if is_altered or layer.providerType() not in ("gdal", "ogr") or layer.crs() != provider.crs():
        return Place(key=key)
    path = _existing(layer_file(layer))
    return Place(path, table if path else "", key)


def _existing(path: str) -> str:
    return os.path.abspath(path) if os.path.isfile(path) else ""
