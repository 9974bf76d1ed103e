"""The Train tab: a click takes the field under it as a training polygon."""

from __future__ import annotations

import threading
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, NamedTuple

from qgis.core import QgsProject
from qgis.gui import QgsFieldComboBox
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QLabel, QPushButton, QSpinBox, QWidget

from ...core.base.messages import HatakeError
from ...core.base.run import Run
from ...core.io.raster.header import RasterSource
from ...core.io.sources.screening import open_image
from ...core.jobs.fields.find_fields import MAX_DETAIL
from ...core.jobs.fields.picking import PickedField, field_at
from ...core.jobs.inspection.pixels import Point
from ...core.values.labels import is_cannot_tell, spelling_key
from ..framework.class_column import likely_column
from ..framework.layers import raster_source
from ..framework.translation import tr
from . import training
from .choosers import LayerChooser
from .editing import is_temporary


class _Click(NamedTuple):
    """What was chosen when the user clicked. `layer_id` is empty for a new layer."""

    image_id: str
    layer_id: str
    column: str
    name: str
    field: Future[PickedField]


class TrainTab(QWidget):
    """Fields are found on a thread of its own, and saved in the order of the clicks."""

    said = pyqtSignal(str)
    failed = pyqtSignal(object)
    _found = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.waiting = 0
        self._added: list[tuple[str, Any]] = []
        self._pool = ThreadPoolExecutor(1, "hatake-fields")
        self._stop = threading.Event()
        self.layers = LayerChooser(training.is_polygon_layer, tr("A new layer"))
        self.column = QgsFieldComboBox()
        self.column.setAllowEmptyFieldName(True)
        self.name = QComboBox(editable=True)
        self.name.setCompleter(None)
        self.name.lineEdit().setPlaceholderText(tr("Type or choose a class"))
        self.detail = QSpinBox(minimum=-MAX_DETAIL, maximum=MAX_DETAIL)
        self.detail.setToolTip(tr("Raise it if a click takes several fields, and lower it if it takes part of one."))
        self.pick = QPushButton(tr("Click fields on the map"))
        self.undo = QPushButton(tr("Undo the last field"), enabled=False)
        self.count = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.map_crops = QPushButton(tr("Map crops from these fields"))
        layout = QFormLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addRow(tr("Training fields"), self.layers)
        layout.addRow(tr("Class column"), self.column)
        layout.addRow(tr("Class"), self.name)
        layout.addRow(tr("Detail"), self.detail)
        for widget in (self.pick, self.undo, self.count, self.map_crops):
            layout.addRow(widget)
        self._found.connect(self._save, Qt.ConnectionType.QueuedConnection)
        self.layers.changed.connect(self._use_layer)
        self.column.fieldChanged.connect(self.show_classes)
        self.undo.clicked.connect(self._undo)
        self._use_layer()

    def take(self, image: Any, point: Point) -> None:
        """Find the field of `image` at `point`, and add it once it is found."""
        layer = self.layers.layer
        column = self.column.currentField() if layer else training.NEW_COLUMN
        typed = self.name.currentText().strip()
        if not (column and typed) or is_cannot_tell(typed):
            raise HatakeError("The field has no class yet. Type one under Class, and choose the column that holds it.")
        known = (name for name in training.class_counts(layer, column) if spelling_key(name) == spelling_key(typed))
        field = self._pool.submit(self._find, raster_source(image), point, self.detail.value())
        click = _Click(image.id(), layer.id() if layer else "", column, next(known, typed), field)
        field.add_done_callback(lambda _: self._found.emit(click))
        self.waiting += 1
        self.said.emit(tr("Finding the field…"))

    def show_classes(self, *_: object) -> None:
        """List the layer's classes, with how many fields each has."""
        counts = training.class_counts(self.layers.layer, self.column.currentField())
        typed = self.name.currentText()
        self.name.clear()
        self.name.addItems(sorted(counts))
        self.name.setEditText(typed)
        self.count.setText(", ".join(f"{name}: {count}" for name, count in counts.most_common(30)))
        self.map_crops.setEnabled(len(counts) > 1)
        self.undo.setEnabled(bool(self._added))

    def shut_down(self) -> None:
        """Clicks that are still waiting are dropped."""
        self._stop.set()
        self._pool.shutdown(cancel_futures=True)
        self.layers.shut_down()

    def _find(self, image: RasterSource, point: Point, detail: int) -> PickedField:
        run = Run(is_cancelled=self._stop.is_set)
        return field_at(open_image(image, run), point, detail, run)

    def _use_layer(self) -> None:
        layer = self.layers.layer
        self.column.setLayer(layer)
        self.column.setEnabled(layer is not None)
        self.column.setField(likely_column(layer.fields()) if layer else "")
        self.show_classes()

    def _save(self, click: _Click) -> None:
        self.waiting -= 1
        project = QgsProject.instance()
        image = project.mapLayer(click.image_id)
        layer = project.mapLayer(click.layer_id)
        if self._stop.is_set() or image is None or (click.layer_id and layer is None):
            return
        try:
            field = click.field.result()
            if layer is None:  # An earlier click that was waiting too may have made the new layer.
                layer = self.layers.layer or training.new_layer(image, field.crs)
                self.layers.choose(layer)
            column = click.column if click.layer_id else self.column.currentField()
            self._added.append((layer.id(), training.add_field(layer, column, click.name, field)))
        except HatakeError as error:
            self.failed.emit(error)
            return
        training.draw_as_outlines(layer, column)
        self.show_classes()
        lines = [tr("Added a field of {name} to {layer}.").format(name=click.name, layer=layer.name())]
        if not field.is_clear:
            lines.append(tr("Its outline is faint: check that it holds one cover."))
        if is_temporary(layer):
            lines.append(tr("This layer is temporary. Make it permanent, or the fields are lost when QGIS closes."))
        self.said.emit(" ".join(lines))

    def _undo(self) -> None:
        layer_id, geometry = self._added[-1]
        try:
            if layer := QgsProject.instance().mapLayer(layer_id):
                training.remove_field(layer, geometry)
                layer.triggerRepaint()
        except HatakeError as error:
            self.failed.emit(error)
            return
        self._added.pop()
        self.show_classes()
        self.said.emit("")
