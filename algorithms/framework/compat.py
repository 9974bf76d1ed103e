"""Every difference between the supported QGIS releases."""

from __future__ import annotations

import importlib
import time
from typing import Any, Callable

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsField,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingFeatureSource,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore

if Qgis.QGIS_VERSION_INT >= 33600:
    ADVANCED = Qgis.ProcessingParameterFlag.Advanced
    OPTIONAL = Qgis.ProcessingParameterFlag.Optional
    INTEGER, DOUBLE = Qgis.ProcessingNumberParameterType.Integer, Qgis.ProcessingNumberParameterType.Double
    FILE, FOLDER = Qgis.ProcessingFileParameterBehavior.File, Qgis.ProcessingFileParameterBehavior.Folder
    ANY_FIELD = Qgis.ProcessingFieldParameterDataType.Any
    POLYGONS, POINTS = Qgis.ProcessingSourceType.VectorPolygon, Qgis.ProcessingSourceType.VectorPoint
    TABLE, RASTERS = Qgis.ProcessingSourceType.Vector, Qgis.ProcessingSourceType.Raster
    ANY_GEOMETRY = Qgis.ProcessingSourceType.VectorAnyGeometry
    HIDDEN_FROM_TOOLBOX = Qgis.ProcessingAlgorithmFlag.HideFromToolbox
    WKT_FOR_GDAL = Qgis.CrsWktVariant.PreferredGdal
    SKIP_VALIDITY_CHECKS = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
else:
    ADVANCED = QgsProcessingParameterDefinition.FlagAdvanced
    OPTIONAL = QgsProcessingParameterDefinition.FlagOptional
    INTEGER, DOUBLE = QgsProcessingParameterNumber.Integer, QgsProcessingParameterNumber.Double
    FILE, FOLDER = QgsProcessingParameterFile.File, QgsProcessingParameterFile.Folder
    ANY_FIELD = QgsProcessingParameterField.Any
    POLYGONS, POINTS = QgsProcessing.TypeVectorPolygon, QgsProcessing.TypeVectorPoint
    TABLE, RASTERS = QgsProcessing.TypeVector, QgsProcessing.TypeRaster
    ANY_GEOMETRY = QgsProcessing.TypeVectorAnyGeometry
    HIDDEN_FROM_TOOLBOX = QgsProcessingAlgorithm.FlagHideFromToolbox
    WKT_FOR_GDAL = QgsCoordinateReferenceSystem.WKT_PREFERRED_GDAL
    SKIP_VALIDITY_CHECKS = QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks

WKB_TYPES = Qgis.WkbType if Qgis.QGIS_VERSION_INT >= 33000 else QgsWkbTypes

if Qgis.QGIS_VERSION_INT >= 33800:
    _TYPES = QtCore.QMetaType.Type
    _FIELD_TYPES = {int: _TYPES.LongLong, float: _TYPES.Double, str: _TYPES.QString, bool: _TYPES.Int}
else:
    _TYPES = QtCore.QVariant
    _FIELD_TYPES = {int: _TYPES.LongLong, float: _TYPES.Double, str: _TYPES.String, bool: _TYPES.Int}


def new_field(name: str, kind: type) -> QgsField:
    """Flags are stored as 0 and 1, which every format can hold."""
    field = QgsField(name, _FIELD_TYPES[kind])
    # At their default widths, a shapefile's integers would read back as reals.
    field.setLength({int: 18, bool: 1}.get(kind, 0))
    return field


def with_usable_default(parameter: QgsProcessingParameterDefinition) -> QgsProcessingParameterDefinition:
    """QGIS 3.22 refuses a call that leaves out a required band, whatever its default."""
    if not parameter.checkValueIsAcceptable(None):
        parameter.setFlags(parameter.flags() | OPTIONAL)
    return parameter


def mend_batch_reports() -> Callable[[], None]:
    """The batch dialog fails by giving the Results Viewer no time for a report. Returns what undoes the mending."""
    try:
        results = importlib.import_module("processing.core.ProcessingResults").resultsList
    except (ImportError, AttributeError):
        return lambda: None
    if Qgis.QGIS_VERSION_INT >= 40000 or "addResult" in vars(results):
        return lambda: None
    add = results.addResult

    def add_with_time(icon: Any, name: str, timestamp: Any = None, result: Any = None) -> None:
        add(icon, name, timestamp or time.localtime(), result)

    results.addResult = add_with_time
    return lambda: vars(results).pop("addResult", None)


def widget_class(name: str) -> Any:
    """QAction or QShortcut, which Qt 6 moved from QtWidgets to QtGui."""
    modules = (importlib.import_module(f"qgis.PyQt.{module}") for module in ("QtGui", "QtWidgets"))
    return next(getattr(module, name) for module in modules if hasattr(module, name))


def field_kind(field: QgsField) -> type:
    return float if field.type() == _FIELD_TYPES[float] else int if field.isNumeric() else str


def all_features(source: QgsProcessingFeatureSource) -> Any:
    """Invalid geometries too: burning by pixel centre does not mind them."""
    return source.getFeatures(QgsFeatureRequest(), SKIP_VALIDITY_CHECKS)


def plain_value(value: Any) -> Any:
    """An attribute as None, a number or text. A null is a QVariant in QGIS 3, and None in QGIS 4."""
    if value is None or isinstance(value, (int, float, str)):
        return value
    if hasattr(value, "isNull") and value.isNull():
        return None
    if isinstance(value, (QtCore.QDate, QtCore.QDateTime, QtCore.QTime)):
        return value.toString(QtCore.Qt.DateFormat.ISODate)
    return str(value)
