"""Names and styles results as they reach the canvas. Processing itself ignores a result's .qml file."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsLayerTree,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QThread
from qgis.PyQt.QtXml import QDomDocument

from ...core.io.files.sidecars import second_style
from .destinations import Destination
from .layers import LayerFacts, layer_file


class _Styler(QgsProcessingLayerPostProcessorInterface):
    """`heights` is shared by the results of one run, and has the height of each that is loaded, by its id."""

    def __init__(self, qml: str | None, height: int, heights: dict[str, int]) -> None:
        super().__init__()
        self._qml = qml
        self._height = height
        self._heights = heights

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        if self._qml:
            document = QDomDocument()
            document.setContent(self._qml)
            layer.importNamedStyle(document)
        else:
            _load_sidecar_style(layer)
        layer.triggerRepaint()
        if (project := context.project()) and (node := project.layerTreeRoot().findLayer(layer)):
            node.setExpanded(True)  # QGIS 3.44 loads a class map with its legend folded away
            self._heights[layer.id()] = self._height
            _restack(node.parent(), self._heights)


def _restack(group: Any, heights: dict[str, int]) -> None:
    """Put higher results above lower ones. Processing's own order differs by release, and by what is selected."""

    def results() -> list[Any]:
        return [node for node in group.children() if QgsLayerTree.isLayer(node) and node.layerId() in heights]

    for place in range(len(results())):
        nodes = results()[place:]
        highest = max(nodes, key=lambda node: heights[node.layerId()])
        if highest is not nodes[0]:
            group.insertChildNode(group.children().index(nodes[0]), highest.clone())
            group.removeChildNode(highest)


# QGIS keeps only the C++ half of a post-processor, and the Python half must outlive the algorithm.
_stylers: dict[str, _Styler] = {}


class Loader:
    """Says how the results of one run are to be loaded into `project`."""

    def __init__(self, context: Any, project: Any) -> None:
        self._context = context
        self._project = project
        self._heights: dict[str, int] = {}

    def load_as(self, destination: str, title: str, parameter: Any, qml: str | None = None) -> None:
        """A name that the user chose, for the file or in a model, is kept."""
        if not self._context.willLoadLayerOnCompletion(destination):
            return
        details = self._context.layerToLoadOnCompletionDetails(destination)
        stem = Path(destination).stem
        is_temporary = destination.startswith(QgsProcessingUtils.tempFolder())
        is_named_file = os.path.isabs(destination) and not is_temporary and "|" not in destination
        if details.name in ("", parameter.name(), parameter.description()):
            details.name = stem if is_named_file and stem != parameter.name() else title
        details.forceName = details.forceName or not is_named_file or stem == parameter.name()
        # The main raster must not lie under its residual or confidence, nor hide the features.
        self._style(destination, qml, 2 if parameter.type() == "sink" else int(parameter.name() == "OUTPUT"))

    def show_files(self, paths: Iterable[Path]) -> None:
        """Load files that are not outputs of their own, the last on top."""
        for height, path in enumerate(paths):
            details = QgsProcessingContext.LayerDetails(path.stem, self._project)
            self._context.addLayerToLoadOnCompletion(str(path), details)
            self._style(str(path), None, height)

    def _style(self, destination: str, qml: str | None, height: int) -> None:
        _stylers[destination] = _Styler(qml, height, self._heights)
        self._context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_stylers[destination])


def load_if_asked(context: Any, value: Any, source: str, name: str) -> None:
    """`value` is that of the sink `name`, which was written to `source`."""
    if isinstance(value, QgsProcessingOutputLayerDefinition) and value.destinationProject:
        details = QgsProcessingContext.LayerDetails(value.destinationName, value.destinationProject, name)
        context.addLayerToLoadOnCompletion(source, details)


def redraw_replaced(project: Any, paths: Iterable[str]) -> None:
    """Layers already on the canvas would go on showing the files that were replaced."""
    # Inside a model this can be called on a worker thread, which must not touch the project's layers.
    if project is None or project.thread() != QThread.currentThread():
        return
    replaced = [Destination.parse(path) for path in paths if os.path.isfile(path.partition("|")[0])]
    for layer in project.mapLayers().values():
        facts = LayerFacts.of(layer)
        if any(each.holds(facts) for each in replaced):
            layer.setDataSource(layer.source(), layer.name(), layer.providerType())
            layer.reload()
            if not any(each.table and each.holds(facts) for each in replaced):
                _load_sidecar_style(layer)
            layer.triggerRepaint()


def _load_sidecar_style(layer: Any) -> None:
    """A raster and a vector file of one name share a .qml, which suits only one of them."""
    renderer = b"<rasterrenderer" if isinstance(layer, QgsRasterLayer) else b"<renderer-v2"
    path = Path(layer_file(layer))
    for style in (second_style(path), path.with_suffix(".qml")) if path.name else ():
        if style.exists() and renderer in style.read_bytes():
            layer.loadNamedStyle(str(style))
            return
