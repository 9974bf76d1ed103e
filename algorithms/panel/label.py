"""The Label tab: steps through a layer's points, and saves each answer at once."""

from __future__ import annotations

import html
from collections.abc import Sequence
from functools import partial
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QKeySequence, QPixmap
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ...core.assessment.map_classes import OTHER_NAME
from ...core.base.messages import HatakeError
from ...core.values.labels import CANNOT_TELL, is_cannot_tell, spelling_key
from ...core.values.legend import shown_name
from ..framework.compat import widget_class
from ..framework.translation import tr
from . import answers
from .choosers import LayerChooser

_KEYED_CLASSES = 9


class LabelTab(QWidget):
    moved = pyqtSignal()
    named = pyqtSignal()
    failed = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.layer: Any = None
        self.questions: list[answers.Question] = []
        self.place = 0
        self.buttons: dict[str, QPushButton] = {}
        self.shortcuts: list[Any] = []
        self._is_saving = False
        self.points = LayerChooser(answers.is_answerable)
        self.hide_maps = QCheckBox(tr("Hide class maps while labelling"), checked=True)
        self.count = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.back = QPushButton(tr("Back"), toolTip="← Backspace")
        self.skip = QPushButton(toolTip="→")
        self.again = QPushButton(tr("Map again with the answers"))
        self.new_class = QLineEdit(placeholderText=tr("Another class: type it, and press Enter"))
        self.add_point = QPushButton(tr("Add a point"), checkable=True)
        self.add_point.setToolTip(tr("Click the map where you know the cover, and answer it as any other spot."))
        self.start = QPushButton(tr("Start from the image alone"))
        self.start.setToolTip(
            tr("Maps its kinds of land as numbered groups, and gives a spot in each for you to name.")
        )
        self._grid = QGridLayout()
        steps = QHBoxLayout()
        steps.addWidget(self.back)
        steps.addWidget(self.skip)
        steps.addWidget(self.add_point)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.hide_maps, self.count):
            layout.addWidget(widget)
        layout.addLayout(self._grid)
        layout.addWidget(self.new_class)
        layout.addLayout(steps)
        layout.addWidget(self.again)
        layout.addWidget(self.start)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.back.clicked.connect(lambda: self.go_to(self.place - 1))
        self.skip.clicked.connect(self._forward)
        self.new_class.returnPressed.connect(self._answer_typed)

    @property
    def current(self) -> answers.Question | None:
        """None when all are answered, and in a pause."""
        return self.questions[self.place] if self.place < len(self.questions) else None

    def bind_keys(self, panel: QWidget, canvas: QWidget) -> None:
        """Digits work on the canvas too, since looking around takes the focus there."""
        actions = {str(n + 1): partial(self._press, n) for n in range(_KEYED_CLASSES)}
        actions.update(dict.fromkeys(("0", "?"), partial(self._press, -1)))
        steps = {"Backspace": self.back.click, "Left": self.back.click, "Right": self.skip.click}
        for parent, keys in ((panel, {**actions, **steps}), (canvas, actions)):
            for key, action in keys.items():
                shortcut = widget_class("QShortcut")(QKeySequence(key), parent)
                shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
                shortcut.setAutoRepeat(False)  # a key held down must not answer a row of points unseen
                shortcut.setEnabled(False)
                shortcut.activated.connect(action)
                self.shortcuts.append(shortcut)

    def use_layer(self, layer: Any) -> None:
        """It begins at the first point that has no answer."""
        if self.layer is not None:
            self.layer.afterCommitChanges.disconnect(self._reread)
            self.layer.dataSourceChanged.disconnect(self._reread)
            self.layer.subsetStringChanged.disconnect(self._reread)
            self.layer.willBeDeleted.disconnect(self._lose_layer)
        self.layer = layer
        if layer is not None:
            layer.afterCommitChanges.connect(self._reread)
            layer.dataSourceChanged.connect(self._reread)
            layer.subsetStringChanged.connect(self._reread)
            layer.willBeDeleted.connect(self._lose_layer)
        for button in (self.again, self.add_point):
            button.setVisible(layer is not None and answers.holds_spots(layer))
        self.questions = answers.questions_in(layer) if layer is not None else []
        self.place = self._next_open(0)
        self._show_state()

    def offer(self, classes: Sequence[tuple[str, str]]) -> None:
        """`classes` are names and colours. Other and cannot tell always come last."""
        for button in self.buttons.values():
            self._grid.removeWidget(button)
            button.hide()
            button.deleteLater()
        self.buttons = {}
        last = (OTHER_NAME, CANNOT_TELL) if self.layer is not None else ()
        colours = dict(classes)
        for index, name in enumerate([*(name for name in colours if name not in last), *last]):
            key = "0" if name == CANNOT_TELL else str(index + 1) if index < _KEYED_CLASSES else ""
            label = tr("Cannot tell") if name == CANNOT_TELL else shown_name(name, tr)
            text = self.fontMetrics().elidedText(label, Qt.TextElideMode.ElideMiddle, 130)
            button = QPushButton(_swatch(colours.get(name, "")), f"{key}  {text}".replace("&", "&&"), checkable=True)
            button.setStyleSheet("text-align: left; padding: 4px")
            button.setToolTip(f"<qt>{html.escape(label)}</qt>" if text != label else "")
            button.clicked.connect(partial(self._answer, name))
            self._grid.addWidget(button, *divmod(index, 2))
            self.buttons[name] = button
        self._show_state()

    def go_to(self, place: int) -> None:
        self.place = place
        self._show_state()
        self.setFocus()
        self.moved.emit()

    def pause(self) -> None:
        self.go_to(len(self.questions))

    def _forward(self, *_: object) -> None:
        self.go_to(self.place + 1 if self.place + 1 < len(self.questions) else self._next_open(0))

    def _press(self, index: int) -> None:
        buttons = list(self.buttons.values())
        if index < len(buttons) - 1:
            buttons[index].click()

    def _answer(self, name: str, *_: object) -> None:
        if not (question := self.current):
            return
        self._is_saving = True
        try:
            answers.save_answer(self.layer, question.fid, name)
        except HatakeError as error:
            self._show_state()
            self.failed.emit(error)
            return
        finally:
            self._is_saving = False
        self.questions[self.place] = question._replace(answer=name)
        self.go_to(self._next_open(self.place + 1))

    def _answer_typed(self) -> None:
        """A name that is only spelt otherwise is the class that is already there."""
        if typed := self.new_class.text().strip():
            known = (name for name in self.buttons if spelling_key(shown_name(name, tr)) == spelling_key(typed))
            self._answer(CANNOT_TELL if is_cannot_tell(typed) else next(known, typed))
            self.new_class.clear()
            self.named.emit()

    def _next_open(self, start: int) -> int:
        """From `start` on, and then round to those that were skipped."""
        order = (*range(start, len(self.questions)), *range(start))
        return next((place for place in order if not self.questions[place].answer), len(self.questions))

    def _reread(self) -> None:
        if self._is_saving:
            return
        before = self.current
        self.questions = answers.questions_in(self.layer) if answers.is_answerable(self.layer) else []
        same = (place for place, each in enumerate(self.questions) if each == before)
        self.place = next(same, self._next_open(0)) if before else len(self.questions)
        self._show_state()
        self.moved.emit()

    def _lose_layer(self) -> None:
        self.use_layer(None)

    def _show_state(self) -> None:
        question = self.current
        given = [each.answer for each in self.questions if each.answer]
        tally = tr("Answered: {answered} of {count}. Cannot tell: {untold}.").format(
            answered=len(given), count=len(self.questions), untold=sum(map(is_cannot_tell, given))
        )
        if self.layer is None:
            self.count.setText(tr("Start from the image, or add spots to check or a layer from Validation points."))
        else:
            self.count.setText("\n".join([*([tr("Point {id}").format(id=question.number)] if question else []), tally]))
        for name, button in self.buttons.items():
            button.setEnabled(question is not None)
            button.setChecked(question is not None and question.answer == name)
        self.new_class.setEnabled(question is not None)
        self.start.setVisible(question is None)
        self.back.setEnabled(self.place > 0)
        self.skip.setText(tr("Skip") if question else tr("Continue"))
        self.skip.setEnabled(question is not None or len(given) < len(self.questions))
        self.again.setEnabled(any(not is_cannot_tell(each) for each in given))


def _swatch(colour: str) -> QIcon:
    picture = QPixmap(12, 12)
    picture.fill(QColor(colour or "transparent"))
    return QIcon(picture)
