"""The panel: which map and image are meant, what is known of a pixel, and making maps."""

from __future__ import annotations

import html
import os
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProcessingUtils, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QCoreApplication, QEventLoop, Qt, QUrl
from qgis.PyQt.QtWidgets import (
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from ...core.assessment.answers import TRUE_CLASS
from ...core.assessment.map_classes import OTHER_NAME, is_unclassified
from ...core.base.messages import HatakeError
from ...core.io.raster.header import describe_raster
from ...core.io.raster.legends import read_class_names
from ...core.jobs.inspection.pixels import PixelFacts, Point, is_same_map
from ...core.values.labels import CANNOT_TELL, is_cannot_tell, spelling_key
from ...core.values.legend import UNCLASSIFIED
from ..framework.layers import layer_file
from ..framework.translation import tr
from . import answers
from .canvas import Canvas
from .choosers import LayerChooser, is_class_map, is_image
from .editing import check_saved, colour_classes, is_temporary, new_files
from .facts import FactsView
from .label import LabelTab
from .reader import Reader, opener_for
from .recipes import ROUND_MARK, Recipe, Rerun
from .train import TrainTab

_INSPECT_TAB, _LABEL_TAB, _TRAIN_TAB = range(3)


class Panel(QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__("Hatake", iface.mainWindow())
        self.setObjectName("hatakePanel")
        self.canvas = Canvas(iface.mapCanvas())
        self.rerun: Rerun | None = None
        self._reader = Reader(self)
        self._point: Point | None = None
        self._is_seen = False
        self._opened: object = None
        self._probabilities: dict[object, str] = {}
        self._build()
        self._reader.answered.connect(self._show_facts)
        self.canvas.tool.canvasClicked.connect(self._clicked)
        self._crs_changed = iface.mapCanvas().destinationCrsChanged
        self._crs_changed.connect(self._enter)
        self.tabs.currentChanged.connect(self._enter)
        self.visibilityChanged.connect(self._set_seen)
        self.maps.changed.connect(self._sources_changed)
        self.images.changed.connect(self._sources_changed)
        self.pick.clicked.connect(self.canvas.pick)
        self.facts.compute.clicked.connect(self._compute_probabilities)
        self.cancel.clicked.connect(lambda: self.rerun and self.rerun.cancel())
        self.label.points.changed.connect(self._enter)
        self.label.hide_maps.toggled.connect(self._show_question)
        self.label.moved.connect(self._show_question)
        self.label.failed.connect(self._show_error)
        self.label.again.clicked.connect(self._map_again)
        self.label.named.connect(self._offer_classes)
        self.label.add_point.toggled.connect(self._choose_tool)
        self.label.start.clicked.connect(lambda: self._map_first())
        self.train.said.connect(self._say)
        self.train.failed.connect(self._show_error)
        self.train.pick.clicked.connect(self.canvas.pick)
        self.train.map_crops.clicked.connect(self._map_trained)
        self.label.bind_keys(self, iface.mapCanvas())

    def _build(self) -> None:
        self.tabs = QTabBar()
        self.tabs.addTab(tr("Inspect"))
        self.tabs.addTab(tr("Label"))
        self.tabs.addTab(tr("Train"))
        self.maps = LayerChooser(is_class_map)
        self.images = LayerChooser(is_image, tr("The image that was mapped"))
        self.pick = QPushButton(tr("Click a pixel on the map"))
        self.label = LabelTab()
        self.train = TrainTab()
        self.facts = FactsView()
        self.status = QLabel(wordWrap=True, openExternalLinks=True, textFormat=Qt.TextFormat.RichText)
        self.progress = QProgressBar()
        self.cancel = QPushButton(tr("Cancel"))
        sources = QFormLayout()
        sources.addRow(tr("Map"), self.maps)
        sources.addRow(tr("Image"), self.images)
        self._points_title = QLabel(tr("Points"))
        sources.addRow(self._points_title, self.label.points)
        running = QHBoxLayout()
        running.addWidget(self.progress, 1)
        running.addWidget(self.cancel)
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.addWidget(self.tabs)
        layout.addLayout(sources)
        for widget in (self.pick, self.label, self.train, self.status):
            layout.addWidget(widget)
        layout.addLayout(running)
        layout.addWidget(self.facts, 1)
        layout.addStretch()
        scroll = QScrollArea(widgetResizable=True)
        scroll.setMinimumWidth(20 * self.fontMetrics().height())
        scroll.setWidget(body)
        self.setWidget(scroll)
        self._show_running(False)

    def shut_down(self) -> None:
        """A run is stopped and waited for, since it uses the provider and the modules that are about to go."""
        if self.rerun:
            self.rerun.cancel()
        while self.rerun:
            QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents, 50)
        self.blockSignals(True)
        self._crs_changed.disconnect(self._enter)
        self._reader.shut_down()
        self.train.shut_down()
        self.label.use_layer(None)
        for each in self.label.shortcuts:
            each.setEnabled(False)
            each.deleteLater()
        for chooser in (self.maps, self.images, self.label.points):
            chooser.shut_down()
        self.canvas.shut_down()

    @property
    def _is_labelling(self) -> bool:
        return self._is_seen and self.tabs.currentIndex() == _LABEL_TAB

    @property
    def _is_training(self) -> bool:
        return self._is_seen and self.tabs.currentIndex() == _TRAIN_TAB

    def _choose_tool(self, *_: object) -> None:
        if self._is_seen and (not self._is_labelling or self.label.add_point.isChecked()):
            self.canvas.pick()
        else:
            self.canvas.stop_picking()

    def _image(self) -> Any:
        """The chosen image; or else that of the chosen map, or the topmost."""
        recipe = Recipe.of(self.maps.layer)
        mapped = QgsProject.instance().mapLayer(str(recipe.parameters.get("INPUT"))) if recipe else None
        shown = QgsProject.instance().layerTreeRoot().checkedLayers()
        images = sorted(self.images.layers(), key=lambda each: (each is not mapped, each not in shown))
        if not images:
            raise HatakeError("The project has no image. Add one, such as a stack from Get imagery.")
        return self.images.layer or images[0]

    def _set_seen(self, is_seen: bool) -> None:
        """Closed, or behind another panel's tab, it must take no keys from the canvas."""
        if is_seen != self._is_seen:
            self._is_seen = is_seen
            self._enter()

    def _enter(self, *_: object) -> None:
        """Whenever the panel opens or closes, or has another tab or layer of points."""
        is_inspecting = self._is_seen and self.tabs.currentIndex() == _INSPECT_TAB
        self._ask(None)
        self._say("")
        self.pick.setVisible(is_inspecting)
        for widget in (self.label, self.label.points, self._points_title):
            widget.setVisible(self._is_labelling)
        for each in self.label.shortcuts:
            each.setEnabled(self._is_labelling)
        self.train.setVisible(self._is_training)
        if self._is_training:
            self.train.show_classes()
        self.canvas.hide_class_maps(self._is_training)
        self.label.add_point.setChecked(False)
        self._choose_tool()
        layer = self.label.points.layer if self._is_labelling else None
        self.label.use_layer(layer)
        self.label.offer([])
        if layer is not None:
            self._choose_map_for(layer)
            self._offer_classes()
            self.canvas.zoom_to_pixels(self.images.layer or self.maps.layer)
            self._show_question()
            self.label.setFocus()

    def _sources_changed(self) -> None:
        if self._is_labelling and self.label.layer is not None:
            self._offer_classes()
        self._ask(self._point)

    def _choose_map_for(self, layer: Any) -> None:
        """The chosen map or else the topmost, of those with the layer's classes. For spots it must take answers."""
        offered = set(answers.offered_classes(layer))
        for each in sorted(self.maps.layers(), key=lambda each: each is not self.maps.layer):
            with self._guard():
                recipe = Recipe.of(each)
                can_learn = recipe is not None and recipe.has("ANSWERS")
                own = set(_classes_of(each))
                is_alike = own <= offered or offered - {OTHER_NAME, CANNOT_TELL} <= own
                if is_alike and (can_learn or not answers.holds_spots(layer)):
                    self.maps.choose(each)
                    return

    def _offer_classes(self) -> None:
        """Those of the layer's drop-down or else of the map, and then any others that were answered."""
        layer = self.label.layer
        colours = _classes_of(self.maps.layer) if self.maps.layer else {}
        names: dict[str, str] = {}
        given = (each.answer for each in self.label.questions if each.answer and not is_cannot_tell(each.answer))
        for name in (*(answers.offered_classes(layer) or colours), *given):
            names.setdefault(spelling_key(name), name)
        drawn = colour_classes(layer, TRUE_CLASS, {name: colours.get(name, "") for name in names.values()})
        self.label.offer(list(drawn.items()))

    def _show_question(self, *_: object) -> None:
        if self.rerun or (layer := self.label.layer) is None:
            return
        question = self.label.current
        self.canvas.hide_class_maps(question is not None and self.label.hide_maps.isChecked())
        self._say("")
        if is_temporary(layer):
            self._say(tr("This layer is temporary. Make it permanent, or the answers are lost when QGIS closes."))
        self._ask(self.canvas.centre(layer, question.fid) if question else None)

    def _clicked(self, place: Any, *_: object) -> None:
        self._say("")
        point = Point(place.x(), place.y(), self.canvas.crs)
        with self._guard():
            if self._is_training:
                self.train.take(self._image(), point)
            elif self._is_labelling:
                self._add_spot(place)
            else:
                self._ask(point)

    def _add_spot(self, place: Any) -> None:
        self.label.add_point.setChecked(False)
        if (layer := self.label.layer) is not None and not self.rerun:
            number = answers.add_spot(layer, self.canvas.place_in(layer, place))
            self.label.go_to([each.number for each in self.label.questions].index(number))

    def _ask(self, point: Point | None) -> None:
        self._point = point
        self._reader.drop_question()
        self.canvas.mark(point)
        self.facts.compute.hide()
        self.facts.show_facts(None)
        self.facts.setVisible(point is not None)
        layers = self.maps.layer, self.images.layer
        if point is None:
            return
        if not any(layers):
            self.facts.show_text(tr("Choose a map or an image above, to see its curves."))
            return
        state = tuple(map(_state_of, layers))
        if state != self._opened:
            self._opened = state
            self._reader.forget()
        self.facts.show_text(tr("Reading…"))
        with self._guard():
            computed = self._probabilities.get(state[0], "")
            self._reader.ask(lambda: opener_for(*layers, Recipe.of(layers[0]), computed), point, self._is_labelling)

    def _show_facts(self, future: Future[PixelFacts]) -> None:
        with self._guard():
            facts = future.result()
            self.facts.show_facts(facts, self._is_labelling)
            self.canvas.outline(facts.outline)
            if facts.entry and not is_unclassified(facts.entry) and not facts.probabilities and not self.rerun:
                recipe = Recipe.of(self.maps.layer)
                self.facts.compute.setVisible(recipe is not None and recipe.has("PROBABILITIES"))

    def _compute_probabilities(self) -> None:
        state = _state_of(self.maps.layer)

        def keep(rerun: Rerun) -> None:
            if not is_same_map(old, rerun.results["OUTPUT"]):
                raise HatakeError(
                    "The training fields or the answers have changed since this map was made, so its probabilities "
                    "cannot be worked out. Make the map again, and save Probabilities with it."
                )
            self._probabilities[state] = rerun.results["PROBABILITIES"]
            self._reader.forget()
            self._ask(self._point)

        with self._guard():
            old = layer_file(self.maps.layer)
            if recipe := Recipe.of(self.maps.layer):
                self._start(recipe, dict.fromkeys(("OUTPUT", "PROBABILITIES"), "TEMPORARY_OUTPUT"), keep)

    def _map_trained(self) -> None:
        layer = self.train.layers.layer
        with self._guard():
            check_saved(layer)
            self._map_first(TRAINING=layer.id(), CLASS_FIELD=self.train.column.currentField())

    def _map_first(self, **training: str) -> None:
        """Map crops, with its report and its spots to check in new files."""
        with self._guard():
            image = self._image()
            key = image.id()
            paths = new_files(image, "crops.tif", "spots.gpkg", "crops-report.html")
            outputs = dict(zip(("OUTPUT", "CHECKS", "REPORT"), paths))
            self._start(Recipe.of_map_crops(INPUT=key, **training), outputs, lambda rerun: self._show_first(rerun, key))

    def _show_first(self, rerun: Rerun, image_id: str) -> None:
        class_map, spots = (rerun.results[name] for name in ("OUTPUT", "CHECKS"))
        class_map = QgsRasterLayer(class_map, Path(class_map).stem)
        spots = QgsVectorLayer(spots, Path(spots).stem)
        self.canvas.add_above(QgsProject.instance().mapLayer(image_id), class_map, spots)
        self.maps.choose(class_map)
        self.label.points.choose(spots)
        line = tr("The new map is {name}.").format(name=class_map.name())
        self._say(line, *rerun.warnings, link=rerun.results.get("REPORT"))

    def _map_again(self) -> None:
        old = self.maps.layer
        spots = self.label.layer
        with self._guard():
            recipe = Recipe.of(old)
            if recipe is None or not recipe.has("ANSWERS"):
                raise HatakeError(
                    "Only a map from Map crops or Map one crop can learn from answers. Choose the map that these "
                    "spots came with."
                )
            check_saved(spots)
            outputs = {**recipe.next_outputs(layer_file(old)), "CHECKS": "TEMPORARY_OUTPUT"}
            keys = old.id(), spots.id()
            self._start(recipe.with_inputs(ANSWERS=spots.id()), outputs, lambda rerun: self._show_round(rerun, *keys))

    def _show_round(self, rerun: Rerun, old_id: str, spots_id: str) -> None:
        project = QgsProject.instance()
        path = rerun.results["OUTPUT"]
        old = project.mapLayer(old_id)
        stem, mark, number = Path(path).stem.rpartition(ROUND_MARK)
        new = QgsRasterLayer(path, (old.name().partition(mark)[0] if old else stem) + mark + number)
        self.canvas.put_in_place_of(old, new)
        self.label.pause()
        self.maps.choose(new)
        lines = [tr("The new map is {name}.").format(name=new.name())]
        if spots := project.mapLayer(spots_id):
            count = answers.renew_spots(
                spots, QgsProcessingUtils.mapLayerFromString(rerun.results["CHECKS"], rerun.context)
            )
            lines.append(tr("New spots to check: {count}.").format(count=count))
        self._say(" ".join(lines), *rerun.warnings, link=rerun.results.get("REPORT"))

    def _start(self, recipe: Recipe, outputs: dict[str, str], on_success: Callable[[Rerun], None]) -> None:
        def finish(rerun: Rerun) -> None:
            self.rerun = None
            self._show_running(False)
            if rerun.isCanceled() and not rerun.results:
                self._say(tr("Cancelled. Nothing was written."))
            elif not rerun.results:
                self._say(*rerun.errors[:1])
            else:
                with self._guard():
                    on_success(rerun)

        self.rerun = Rerun(recipe, outputs, finish)
        self.rerun.progressChanged.connect(self._show_progress)
        self._say("")
        self._show_running(True)

    def _show_progress(self, percent: float) -> None:
        self.progress.setValue(int(percent))

    def _show_running(self, is_running: bool) -> None:
        self.progress.setValue(0)
        self.progress.setVisible(is_running)
        self.cancel.setVisible(is_running)
        self.facts.compute.hide()
        for widget in (self.label, self.label.points, self.train):
            widget.setEnabled(not is_running)
        if self._is_labelling:
            self.label.setFocus()

    @contextmanager
    def _guard(self) -> Iterator[None]:
        try:
            yield
        except HatakeError as error:
            self.facts.show_text("")
            self._show_error(error)

    def _show_error(self, error: HatakeError) -> None:
        self._say(error.message.render(tr))

    def _say(self, *lines: str, link: str | None = None) -> None:
        parts = [html.escape(line) for line in lines if line]
        if link:
            parts.append(f'<a href="{html.escape(QUrl.fromLocalFile(link).toString())}">{tr("Report")}</a>')
        self.status.setText("<br>".join(parts))
        self.status.setVisible(bool(parts))


def _classes_of(layer: Any) -> dict[str, str]:
    """Colours by the names that the file gives its classes, which are what an answer must be."""
    try:
        names = read_class_names(describe_raster(layer_file(layer)))
    except HatakeError:
        names = {}
    classes = layer.renderer().classes() if is_class_map(layer) else []
    colours = {names.get(int(each.value), str(int(each.value))): each.color.name() for each in classes}
    return {name: colour for name, colour in colours.items() if name != UNCLASSIFIED}


def _state_of(layer: Any) -> object:
    """It changes when the layer's file is replaced."""
    path = layer_file(layer) if layer else ""
    return layer and (layer.id(), layer.source(), os.path.exists(path) and os.stat(path).st_mtime_ns)
