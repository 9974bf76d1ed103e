"""Reads pixels on a thread of its own, so that the canvas never waits."""

from __future__ import annotations

import threading
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import Any, Callable

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ...core.base.messages import Cancelled
from ...core.base.run import Run
from ...core.jobs.inspection.pixels import Inspector, PixelFacts, Point
from ...core.jobs.series.cycle_plan import plan_cycles
from ..framework import series_parameters
from ..framework.layers import raster_source, with_shown_classes
from ..paddy.cropcycles import read_rules
from .recipes import Recipe, project_context

Opener = Callable[[Run], Inspector]


class Reader(QObject):
    """`answered` gives the future of the latest question only."""

    answered = pyqtSignal(object)
    _finished = pyqtSignal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(1, "hatake-panel")
        self._stop = threading.Event()
        self._inspector: Future[Inspector] | None = None
        self._latest: Future[PixelFacts] | None = None
        self._finished.connect(self._pass_on, Qt.ConnectionType.QueuedConnection)

    def ask(self, make_opener: Callable[[], Opener], point: Point, blind: bool) -> None:
        """`make_opener` is called here, and only if nothing has been opened since `forget`."""
        self.drop_question()
        if self._inspector is None or (self._inspector.done() and self._inspector.exception()):
            self._inspector = self._pool.submit(make_opener(), Run(is_cancelled=self._stop.is_set))
        inspector = self._inspector
        self._latest = self._pool.submit(lambda: inspector.result().inspect(point, blind))
        self._latest.add_done_callback(self._finished.emit)

    def drop_question(self) -> None:
        latest = self._latest
        self._latest = None
        if latest:
            latest.cancel()

    def forget(self) -> None:
        self.drop_question()
        self._stop.set()
        self._stop = threading.Event()
        self._inspector = None

    def shut_down(self) -> None:
        self.forget()
        self._pool.shutdown(cancel_futures=True)

    def _pass_on(self, future: Future[PixelFacts]) -> None:
        if future is self._latest and not isinstance(future.exception(), Cancelled):
            self.answered.emit(future)


def opener_for(map_layer: Any, image_layer: Any, recipe: Recipe | None, probabilities: str) -> Opener:
    """All that needs QGIS is read now, on its own thread."""
    class_map = with_shown_classes(raster_source(map_layer), map_layer) if map_layer else None
    image = raster_source(image_layer) if image_layer else None
    if recipe is None:
        return partial(Inspector.open, class_map, image)
    call = recipe.call(project_context())
    image = image or recipe.image()
    plan = None
    if recipe.origin.algorithm == "cropcycles" and not set(recipe.missing) - {"MASK", "MASK_MAP"}:
        ndvi, lswi, radar = map(call.optional_raster, ("INPUT", "LSWI", "RADAR"))
        settings = series_parameters.read_dates(call), call.integer("RADAR_WINDOW"), read_rules(call)
        plan = partial(plan_cycles, ndvi, lswi, radar, *settings, call.optional_integer("YEARS"))
    saved = recipe.origin.outputs
    rasters = {"probabilities": probabilities or saved.get("PROBABILITIES"), "confidence": saved.get("CONFIDENCE")}
    return lambda run: Inspector.open(class_map, image, run, cycles=plan(run) if plan else None, **rasters)
