"""Suggests the column of classes in a dialog. It is imported only when a dialog is built."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from qgis.core import QgsFields
from qgis.gui import QgsFieldComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication

from ...core.base.messages import HatakeError
from .compat import field_kind
from .layers import FileSource, is_plain_table, layer_file

# The likeliest first.
NAMES = (
    "true_class",
    "crop|作物|作目",
    "class|クラス|分類",
    "crop_?(name|type)|class_?name|作物名|分類名",
    "cropping|(land_?)?cover|land_?use|label|lulc|土地被覆|土地利用",
    "(crop|class)_?(id|code)|m?c_id",
)
_WATCHED = "hatake/watched"
NO_CLASS = r"(.*_)?(f|g|uu|object|global)?id|map_.*|stratum|name|notes?|comments?|date"


def likely_column(columns: QgsFields) -> str:
    """One with a usual name, or else the only text that could be a class. Empty where the user must choose."""
    for pattern in NAMES:
        for name in columns.names():
            if re.fullmatch(pattern, name, re.IGNORECASE):
                return str(name)
    others = [each for each in columns if not re.fullmatch(NO_CLASS, each.name(), re.IGNORECASE)]
    return str(others[0].name()) if len(others) == 1 and field_kind(others[0]) is str else ""


def suggest_in_next_dialog(parameter: Any) -> None:
    """Fill the box of `parameter` wherever a layer leaves it empty.

    Processing's dialogs and wrappers differ by release, so the box is known by its tool tip, which all of them set.
    """
    tip = parameter.toolTip()

    def watch_boxes() -> None:
        for widget in QApplication.allWidgets():
            if widget.inherits("QgsFieldComboBox") and widget.toolTip() == tip and not widget.property(_WATCHED):
                widget.setProperty(_WATCHED, True)
                _watch(sip.cast(widget, QgsFieldComboBox))

    QTimer.singleShot(0, watch_boxes)


def _watch(box: Any) -> None:
    def suggest() -> None:
        if (layer := box.layer()) is not None and is_plain_table(layer):
            _show_true_header(box, layer_file(layer))
        if not box.currentField():
            box.setField(likely_column(box.fields()))

    # It waits, so that a column given together with the layer comes first.
    timer = QTimer(box)
    timer.setSingleShot(True)
    timer.timeout.connect(suggest)
    box.model().modelReset.connect(timer.start)
    suggest()


def _show_true_header(box: Any, path: str) -> None:
    """QGIS takes a table's title for its header. What is wrong with the table is left for the run to say."""
    with suppress(HatakeError):
        fields = FileSource(path).fields
        if fields.names() != box.fields().names():
            chosen = box.currentField()
            box.setFields(fields)
            box.setField(chosen)
