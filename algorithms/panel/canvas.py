"""All that the panel does to the map canvas and the list of layers."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsPointXY,
    QgsProject,
)
from qgis.gui import QgsMapToolEmitPoint, QgsRubberBand, QgsVertexMarker
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from ...core.jobs.inspection.pixels import Point
from ..framework.layers import crs_wkt
from .choosers import is_class_map

# White on black shows on any image.
_PENS = (("black", 4), ("white", 2))
# Pixels across the canvas: enough to see a field and its neighbours, and the most at which one can be picked out.
_CLOSE_PIXELS, _FAR_PIXELS = 60, 200


class Canvas:
    def __init__(self, canvas: Any) -> None:
        self._canvas = canvas
        self._hidden: list[str] = []
        self._earlier_tool: Any = None
        self.tool = QgsMapToolEmitPoint(canvas)
        self._rings = [QgsVertexMarker(canvas) for _ in _PENS]
        for ring, (colour, width) in zip(self._rings, _PENS):
            ring.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
            ring.setIconSize(40)
            ring.setColor(QColor(colour))
            ring.setPenWidth(width)
        self._outline = QgsRubberBand(canvas)
        self._outline.setStrokeColor(QColor("white"))
        self._outline.setSecondaryStrokeColor(QColor("black"))
        self.mark(None)

    @property
    def crs(self) -> str:
        return crs_wkt(self._canvas.mapSettings().destinationCrs())

    def pick(self, *_: object) -> None:
        if self._canvas.mapTool() is not self.tool:
            self._earlier_tool = self._canvas.mapTool()
            self._canvas.setMapTool(self.tool)

    def stop_picking(self) -> None:
        if self._canvas.mapTool() is self.tool:
            self._canvas.unsetMapTool(self.tool)
            if self._earlier_tool is not None and not sip.isdeleted(self._earlier_tool):
                self._canvas.setMapTool(self._earlier_tool)

    def mark(self, point: Point | None) -> None:
        self._outline.reset()
        for ring in self._rings:
            if point:
                ring.setCenter(QgsPointXY(point.x, point.y))
            ring.setVisible(point is not None)

    def outline(self, corners: np.ndarray) -> None:
        if np.isfinite(corners).all():
            line = QgsGeometry.fromPolylineXY([QgsPointXY(x, y) for x, y in [*corners.tolist(), corners[0].tolist()]])
            self._outline.setToGeometry(line, self._canvas.mapSettings().destinationCrs())

    def centre(self, layer: Any, fid: int) -> Point | None:
        """Returns where the feature is on the canvas, if anywhere."""
        geometry = layer.getFeature(fid).geometry()
        if geometry.isEmpty():
            return None
        place = self._canvas.mapSettings().layerToMapCoordinates(layer, geometry.asPoint())
        self._canvas.setCenter(place)
        self._canvas.refresh()
        return Point(place.x(), place.y(), self.crs)

    def place_in(self, layer: Any, place: QgsPointXY) -> QgsPointXY:
        """A place on the canvas, in the layer's CRS."""
        return self._canvas.mapSettings().mapToLayerCoordinates(layer, place)

    def zoom_to_pixels(self, raster: Any) -> None:
        """Only from far out: a closer view is the user's choice."""
        if raster is not None and raster.width():
            width = self._canvas.mapSettings().layerExtentToOutputExtent(raster, raster.extent()).width()
            shown = self._canvas.extent().width() * raster.width() / (width or 1)
            if shown > _FAR_PIXELS:
                self._canvas.zoomByFactor(_CLOSE_PIXELS / shown)

    def hide_class_maps(self, is_wanted: bool) -> None:
        """Those that it hid are shown again."""
        root = QgsProject.instance().layerTreeRoot()
        if is_wanted:
            self._hidden += [layer.id() for layer in root.checkedLayers() if is_class_map(layer)]
        for node in filter(None, map(root.findLayer, set(self._hidden))):
            node.setItemVisibilityChecked(not is_wanted)
        self._hidden = list(set(self._hidden)) if is_wanted else []

    def put_in_place_of(self, old: Any, new: Any) -> None:
        """`old` stays below it, unticked."""
        self.hide_class_maps(False)
        project = QgsProject.instance()
        node = project.layerTreeRoot().findLayer(old) if old else None
        project.addMapLayer(new, node is None)
        if node is not None:
            node.parent().insertLayer(node.parent().children().index(node), new)
            node.setItemVisibilityChecked(False)
            node.setExpanded(False)

    def add_above(self, image: Any, class_map: Any, spots: Any) -> None:
        """The map goes just over its image, so that it hides no features, and the spots on top of all."""
        project = QgsProject.instance()
        node = project.layerTreeRoot().findLayer(image) if image else None
        project.addMapLayers([class_map, spots], False)
        group = node.parent() if node else project.layerTreeRoot()
        group.insertLayer(group.children().index(node) if node else 0, class_map)
        project.layerTreeRoot().insertLayer(0, spots)

    def shut_down(self) -> None:
        self.hide_class_maps(False)
        self.stop_picking()
        self.tool.deleteLater()
        for item in (*self._rings, self._outline):
            self._canvas.scene().removeItem(item)
