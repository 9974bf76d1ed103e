"""A layer of training polygons, as something to add found fields to."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProject,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsVectorLayerUtils,
    QgsWkbTypes,
)
from qgis.PyQt.QtXml import QDomDocument

from ...core.base.messages import HatakeError
from ...core.base.run import Run
from ...core.io.files.vector_writing import write_geopackage
from ...core.io.raster.qml import vector_qml
from ...core.jobs.fields.picking import PickedField
from ...core.values.colours import FLAG_COLOUR, class_colours
from ...core.values.labels import clean_label
from ...core.values.styles import CategoryStyle
from ...core.values.vectors import Table
from ..framework.compat import WKB_TYPES, plain_value
from ..framework.layers import style_colours
from ..framework.translation import tr
from .editing import new_files, save_edit

NEW_COLUMN = "crop"
# A field that lies more than this much under the layer's polygons is one of them.
_TAKEN = 0.5


def is_polygon_layer(layer: Any) -> bool:
    """Whether it can take fields."""
    if not (isinstance(layer, QgsVectorLayer) and layer.isValid()):
        return False
    return bool(QgsWkbTypes.geometryType(layer.wkbType()) == QgsWkbTypes.geometryType(WKB_TYPES.Polygon))


def new_layer(image: Any, crs: str) -> Any:
    """An empty one, in a file of its own, on top of the project."""
    (path,) = new_files(image, "training.gpkg")
    write_geopackage(path, Table({NEW_COLUMN: str}, [], [], crs=crs), Run())
    layer = QgsVectorLayer(path, Path(path).stem)
    QgsProject.instance().addMapLayer(layer, False)
    QgsProject.instance().layerTreeRoot().insertLayer(0, layer)
    return layer


def class_counts(layer: Any, column: str) -> Counter[str]:
    """How many features each class has."""
    if layer is None or layer.fields().lookupField(column) < 0:
        return Counter()
    request = QgsFeatureRequest().setSubsetOfAttributes([column], layer.fields())
    labels = (clean_label(plain_value(feature[column])) for feature in layer.getFeatures(request))
    return Counter(str(label) for label in labels if label is not None)


def add_field(layer: Any, column: str, name: str, field: PickedField) -> QgsGeometry:
    """Save it with the class `name`, less any ground that the layer already has. Gives what was saved."""
    index = layer.fields().lookupField(column)
    try:
        value = layer.fields()[index].convertCompatible(name)
    except ValueError as error:
        raise HatakeError(
            "The column {column} cannot hold {name}. Choose another column, or type a class that fits it.",
            column=column,
            name=name,
        ) from error
    whole = QgsGeometry()
    whole.fromWkb(field.wkb)
    crs = QgsCoordinateReferenceSystem.fromWkt(field.crs)
    whole.transform(QgsCoordinateTransform(crs, layer.crs(), layer.transformContext()))
    free = QgsGeometry(whole)
    for other in layer.getFeatures(whole.boundingBox()):
        free = free.difference(other.geometry().makeValid())
    if free.area() < _TAKEN * whole.area():
        raise HatakeError(
            "That field is already in {layer}. To change its class, undo it or edit the layer.", layer=layer.name()
        )
    geometry = max(free.asGeometryCollection(), key=QgsGeometry.area).coerceToType(layer.wkbType())[0]
    save_edit(layer, lambda: layer.addFeature(QgsVectorLayerUtils.createFeature(layer, geometry, {index: value})))
    return geometry


def remove_field(layer: Any, geometry: QgsGeometry) -> None:
    """It is known by its shape, since a shapefile's ids change. One that the user has since reshaped stays."""
    near = (each for each in layer.getFeatures(geometry.boundingBox()) if each.geometry().isGeosValid())
    same = [each.id() for each in near if each.geometry().symDifference(geometry).area() < 1e-4 * geometry.area()]
    if same:
        save_edit(layer, lambda: layer.deleteFeature(same[-1]))


def draw_as_outlines(layer: Any, column: str) -> None:
    """Coloured by class, so that the image shows through. Rules, and categories of another column, are the user's."""
    renderer = layer.renderer()
    styled_by, colours = style_colours(layer)
    is_by_class = isinstance(renderer, QgsCategorizedSymbolRenderer) and styled_by == column.lower()
    if not (is_by_class or isinstance(renderer, QgsSingleSymbolRenderer)):
        return
    colours = class_colours(sorted(class_counts(layer, column)), colours)
    labels = {str(each.value()): each.label() for each in renderer.categories()} if is_by_class else {}
    categories = [(name, labels.get(name, name), colour) for name, colour in colours.items()]
    style = CategoryStyle(column, (*categories, ("", tr("No class"), FLAG_COLOUR)), is_over_image=True)
    document = QDomDocument()
    document.setContent(vector_qml(style, "MultiPolygon"))
    layer.importNamedStyle(document)
    layer.triggerRepaint()
