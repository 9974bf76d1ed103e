"""A layer of validation points or of spots to check, as something to answer."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis.core import QgsCoordinateTransform, QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ...core.assessment.answers import NO_STRATUM, ROUND, SPOT_ID, TRUE_CLASS, is_filled, spots_style
from ...core.assessment.strata import STRATUM, STRATUM_FIELDS
from ...core.base.run import Run
from ...core.io.raster.qml import NO_ANSWER, answer_form_qml
from ...core.values.legend import Legend
from ...core.values.vectors import Table
from ..framework.compat import plain_value
from ..framework.layers import is_point_layer
from ..framework.translation import tr
from .editing import save_edit

_MADE_BLIND = "hatake/made_blind"


class Question(NamedTuple):
    """`answer` is empty until it is given."""

    fid: int
    number: int
    answer: str


def is_answerable(layer: Any) -> bool:
    is_points = isinstance(layer, QgsVectorLayer) and layer.isValid() and is_point_layer(layer)
    return is_points and layer.fields().lookupField(TRUE_CLASS) >= 0


def holds_spots(layer: Any) -> bool:
    return NO_STRATUM in _strata(layer)


def offered_classes(layer: Any) -> list[str]:
    """Those of its drop-down, in order."""
    entries = layer.editorWidgetSetup(layer.fields().lookupField(TRUE_CLASS)).config().get("map") or []
    values = [value for entry in (entries if isinstance(entries, list) else [entries]) for value in entry.values()]
    return [str(value) for value in values if value != NO_ANSWER]


def make_blind(layer: Any) -> None:
    """For validation points that come without their .qml, as a table in a database does."""
    if not is_answerable(layer) or layer.customProperty(_MADE_BLIND) or offered_classes(layer):
        return
    if all(layer.fields().lookupField(name) >= 0 for name in STRATUM_FIELDS):
        legend = Legend.from_names(dict(enumerate(_strata(layer))))
        answers = Table({TRUE_CLASS: str}, [[each.answer] for each in questions_in(layer)])
        document = QDomDocument()
        document.setContent(answer_form_qml(spots_style(answers, legend, Run(translate=tr)).translated(tr)))
        layer.importNamedStyle(document)
        layer.setCustomProperty(_MADE_BLIND, True)


def questions_in(layer: Any) -> list[Question]:
    """In the order of id, which for validation points is random: any first part of them is a sample too."""
    found = []
    for feature in layer.getFeatures():
        answer = _value(feature, TRUE_CLASS)
        number = str(_value(feature, SPOT_ID))
        text = str(answer).strip() if is_filled(answer) else ""
        found.append(Question(feature.id(), int(number) if number.isdecimal() else feature.id(), text))
    return sorted(found, key=lambda each: each.number)


def save_answer(layer: Any, fid: int, answer: str) -> None:
    column = layer.fields().lookupField(TRUE_CLASS)
    save_edit(layer, lambda: layer.changeAttributeValue(fid, column, answer or None))


def add_spot(layer: Any, place: Any) -> int:
    """Save a spot with no answer at `place`, in the layer's CRS. Gives its number."""
    number = max((each.number for each in questions_in(layer)), default=0) + 1
    spot = _new_spot(layer, QgsGeometry.fromPointXY(place), number, None)
    save_edit(layer, lambda: layer.addFeature(spot))
    return number


def renew_spots(layer: Any, checks: Any) -> int:
    """Put the unanswered spots of `checks` in the place of those that were left blank. Returns how many they are.

    The layer is edited rather than replaced, which works for any format, and on Windows while it is on the canvas.
    """
    ours = {TRUE_CLASS, SPOT_ID, ROUND, STRATUM}
    notes = [
        field.name()
        for index, field in enumerate(layer.fields())
        if field.name().lower() not in ours and index not in layer.primaryKeyAttributes()
    ]
    blank = {
        each.id()
        for each in layer.getFeatures()
        if _value(each, STRATUM) == NO_STRATUM
        and not any(is_filled(_value(each, name)) for name in (TRUE_CLASS, *notes))
    }
    last = max((each.number for each in questions_in(layer) if each.fid not in blank), default=0)
    transform = QgsCoordinateTransform(checks.crs(), layer.crs(), layer.transformContext())
    new: list[QgsFeature] = []
    for spot in (each for each in checks.getFeatures() if not is_filled(_value(each, TRUE_CLASS))):
        geometry = QgsGeometry(spot.geometry())
        geometry.transform(transform)
        new.append(_new_spot(layer, geometry, last + len(new) + 1, _value(spot, ROUND)))
    if new:
        save_edit(layer, lambda: all(map(layer.deleteFeature, blank)) and layer.addFeatures(new))
    return len(new)


def _new_spot(layer: Any, geometry: QgsGeometry, number: int, round_number: int | None) -> QgsFeature:
    feature = QgsFeature(layer.fields())
    feature.setGeometry(geometry)
    for name, value in {SPOT_ID: number, ROUND: round_number, STRATUM: NO_STRATUM}.items():
        if (column := layer.fields().lookupField(name)) >= 0:
            feature.setAttribute(column, value)
    return feature


def _strata(layer: Any) -> list[str]:
    column = layer.fields().lookupField(STRATUM)
    values = map(plain_value, layer.uniqueValues(column)) if column >= 0 else ()
    return sorted(str(value) for value in values if is_filled(value))


def _value(feature: Any, name: str) -> Any:
    column = feature.fields().lookupField(name)
    return plain_value(feature.attribute(column)) if column >= 0 else None
