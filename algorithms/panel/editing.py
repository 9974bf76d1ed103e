"""How the panel changes a user's layer: each edit is saved at once, and each class gets a colour."""

from __future__ import annotations

import itertools
import os
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsCategorizedSymbolRenderer, QgsProcessingUtils, QgsProject, QgsRendererCategory
from qgis.PyQt.QtGui import QColor

from ...core.base.messages import HatakeError
from ...core.values.colours import class_colours
from ..framework.compat import plain_value
from ..framework.layers import layer_file


def is_temporary(layer: Any) -> bool:
    """Whether it is lost when QGIS closes."""
    return layer.providerType() == "memory" or layer_file(layer).startswith(QgsProcessingUtils.tempFolder())


def new_files(image: Any, *endings: str) -> list[str]:
    """Unused paths for what is made from an image: beside the saved project or else the image, if that allows it."""
    path = Path(layer_file(image))
    folders = (QgsProject.instance().absolutePath(), str(path.parent) if path.is_file() else "")
    folder = Path(next((each for each in folders if os.access(each, os.W_OK)), QgsProcessingUtils.tempFolder()))
    marks = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
    choices = ([str(folder / f"{path.stem}{mark}-{ending}") for ending in endings] for mark in marks)
    return next(paths for paths in choices if not any(map(os.path.lexists, paths)))


def check_saved(layer: Any) -> None:
    """The user's own edits are never saved unasked."""
    if layer.isModified():
        raise HatakeError(
            "The layer {layer} has edits that are not saved. Save or discard them first.", layer=layer.name()
        )


def save_edit(layer: Any, change: Callable[[], bool]) -> None:
    """Make a `change`, which says whether it succeeded. A layer that the user was editing stays so."""
    check_saved(layer)
    was_editing = bool(layer.isEditable())
    if not was_editing and not layer.startEditing():
        raise HatakeError(
            "The layer {layer} cannot be edited. Export it as a GeoPackage, and label that.", layer=layer.name()
        )
    if not (change() and layer.commitChanges(not was_editing)):
        reason = " ".join(" ".join(layer.commitErrors()).split())
        layer.rollBack(not was_editing)
        raise HatakeError(
            "The layer {layer} could not be saved ({reason}). Close any other program that has it open, and try again.",
            layer=layer.name(),
            reason=reason or "–",
        )


def colour_classes(layer: Any, column: str, colours: dict[str, str]) -> dict[str, str]:
    """Add each name of `colours` to a layer that is categorized by `column`. Gives them all a colour: the one that is
    given, or else the layer's, or else a new one."""
    renderer = layer.renderer()
    is_by_class = isinstance(renderer, QgsCategorizedSymbolRenderer) and renderer.classAttribute() == column
    categories = renderer.categories() if is_by_class else []
    drawn = {str(plain_value(each.value())): each.symbol().color().name() for each in categories}
    known = class_colours(colours, {**drawn, **{name: colour for name, colour in colours.items() if colour}})
    for name in colours if categories else ():
        if name not in drawn:
            symbol = categories[0].symbol().clone()
            colour = QColor(known[name])
            colour.setAlpha(symbol.color().alpha())
            symbol.setColor(colour)
            renderer.addCategory(QgsRendererCategory(name, symbol, name))
            renderer.moveCategory(len(renderer.categories()) - 1, len(renderer.categories()) - 2)
            layer.emitStyleChanged()
            layer.legend().itemsChanged.emit()
    return {name: known[name] for name in colours}
