"""Parameter definitions. Each takes its name, its label and its help, which no parameter goes without."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis import core
from qgis.core import QgsProcessingParameterDefinition as Parameter

from . import compat
from .translation import tr


def advanced(*parameters: Parameter) -> list[Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return list(parameters)


def raster(name: str, label: str, help_text: str, optional: bool = False) -> Parameter:
    return _helped(core.QgsProcessingParameterRasterLayer(name, label, optional=optional), help_text)


def rasters(name: str, label: str, help_text: str, optional: bool = False) -> Parameter:
    return _helped(core.QgsProcessingParameterMultipleLayers(name, label, compat.RASTERS, optional=optional), help_text)


def band(name: str, label: str, help_text: str, parent: str = "INPUT", default: int | None = None) -> Parameter:
    """Optional unless it has a default."""
    parameter = core.QgsProcessingParameterBand(name, label, default, parent, default is None)
    return _helped(compat.with_usable_default(parameter), help_text)


def bands(name: str, label: str, help_text: str, parent: str = "INPUT") -> Parameter:
    return _helped(core.QgsProcessingParameterBand(name, label, None, parent, True, True), help_text)


def features(name: str, label: str, help_text: str, optional: bool = False, points: bool = False) -> Parameter:
    """Polygons, or with `points`, polygons, points or a table with coordinates."""
    kinds = [compat.POLYGONS, compat.POINTS, compat.TABLE] if points else [compat.POLYGONS]
    return _helped(core.QgsProcessingParameterFeatureSource(name, label, kinds, optional=optional), help_text)


def field(name: str, label: str, help_text: str, parent: str, optional: bool = False) -> Parameter:
    parameter = core.QgsProcessingParameterField(name, label, None, parent, compat.ANY_FIELD, optional=optional)
    return _helped(parameter, help_text)


def class_column(label: str, help_text: str, parent: str, optional: bool = False, usual: str = "crop") -> Parameter:
    """`CLASS_FIELD`. A dialog starts with the column `usual`, another likely one, or none. It has no true default."""
    parameter = field("CLASS_FIELD", label, help_text, parent, optional)
    # Without this, QGIS starts with the first column, which is mostly an id.
    parameter.setGuiDefaultValueOverride(usual)
    return parameter


def choice(name: str, label: str, help_text: str, options: Sequence[str], default: Any = 0) -> Parameter:
    """A list as the default allows several. Models store the index, so options are only ever appended."""
    parameter = core.QgsProcessingParameterEnum(name, label, list(options), isinstance(default, list), default)
    return _helped(parameter, help_text)


def switch(name: str, label: str, help_text: str, default: bool = False) -> Parameter:
    return _helped(core.QgsProcessingParameterBoolean(name, label, default), help_text)


def number(
    name: str, label: str, help_text: str, default: float | None, low: float = -1e12, high: float = 1e12
) -> Parameter:
    """Optional unless it has a default."""
    parameter = core.QgsProcessingParameterNumber(name, label, compat.DOUBLE, default, default is None, low, high)
    return _helped(parameter, help_text)


def integer(
    name: str, label: str, help_text: str, default: int | None, low: int = 0, high: int = 2**31 - 1
) -> Parameter:
    """Optional unless it has a default."""
    parameter = core.QgsProcessingParameterNumber(name, label, compat.INTEGER, default, default is None, low, high)
    return _helped(parameter, help_text)


def text(name: str, label: str, help_text: str, default: str | None = None) -> Parameter:
    return _helped(core.QgsProcessingParameterString(name, label, default, optional=True), help_text)


def extent(name: str, label: str, help_text: str) -> Parameter:
    return _helped(core.QgsProcessingParameterExtent(name, label, optional=True), help_text)


def file(name: str, label: str, help_text: str, patterns: str, optional: bool = True) -> Parameter:
    """`patterns` is such as "*.csv *.txt"."""
    kinds = f"{label} ({patterns});;{tr('All files')} (*)"
    return _helped(
        core.QgsProcessingParameterFile(name, label, compat.FILE, optional=optional, fileFilter=kinds),
        help_text,
    )


def folder(name: str, label: str, help_text: str) -> Parameter:
    return _helped(core.QgsProcessingParameterFile(name, label, compat.FOLDER, optional=True), help_text)


def raster_output(name: str, label: str, help_text: str, optional: bool = False, ticked: bool = False) -> Parameter:
    """An optional output that is `ticked` is made by default in the dialog, and nowhere else."""
    parameter = core.QgsProcessingParameterRasterDestination(name, label, None, optional, ticked or not optional)
    return _helped(parameter, help_text)


def table_output(
    name: str,
    label: str,
    help_text: str,
    optional: bool = True,
    ticked: bool = False,
    kind: Any = compat.TABLE,
) -> Parameter:
    """`kind` is `compat.TABLE`, `POLYGONS`, `POINTS` or `ANY_GEOMETRY`."""
    parameter = core.QgsProcessingParameterFeatureSink(name, label, kind, None, optional, ticked or not optional)
    return _helped(parameter, help_text)


def file_output(
    name: str, label: str, help_text: str, extension: str, optional: bool = False, ticked: bool = False
) -> Parameter:
    kinds = f"{extension.upper()} (*.{extension})"
    parameter = core.QgsProcessingParameterFileDestination(name, label, kinds, None, optional, ticked or not optional)
    return _helped(parameter, help_text)


def folder_output(name: str, label: str, help_text: str) -> Parameter:
    return _helped(core.QgsProcessingParameterFolderDestination(name, label), help_text)


def _helped(parameter: Parameter, help_text: str) -> Parameter:
    parameter.setHelp(help_text)
    return parameter
