"""What the user says is really at a point: spots to check and validation points, and what their answers mean."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..base.messages import Message
from ..base.run import Run
from ..values.colours import FLAG_COLOUR
from ..values.labels import CANNOT_TELL, find_classes, folded, is_cannot_tell
from ..values.legend import Legend
from ..values.styles import CategoryStyle
from ..values.vectors import CARRIED_FORMATS, PLACE_COLUMNS, Feature, Table, Vectors, find_columns, point_wkb
from .map_classes import OTHER_NAME, is_unclassified
from .strata import STRATUM, STRATUM_FIELDS

# The column in which the user writes what is really at a point, and the one that numbers the spots to check.
TRUE_CLASS, SPOT_ID = "true_class", "id"
ROUND = "round"
# Where validation points name their stratum, these say that they are no sample.
NO_STRATUM = "spot to check"
SPOT_COLUMNS = {"id": int, ROUND: int, TRUE_CLASS: str, STRATUM: str}
_OTHER_WORDS = (OTHER_NAME, "others", "その他", "unclassified", "未分類")
# Columns of GPX and KML themselves.
_COMMENTS = ("cmt", "desc", "description")
_FORMAT_COLUMNS = (*_COMMENTS, "name", "tessellate", "extrude", "visibility", "altitudemode", "draworder", "icon")


class Spot(NamedTuple):
    """A place in the image's CRS. `answer` is as typed, or None; `notes` are the user's own columns."""

    x: float
    y: float
    number: int
    round: int
    answer: str | None = None
    notes: Mapping[str, Any] | None = None


def spots_table(spots: Sequence[Spot], crs: str) -> Table:
    kinds: dict[str, set[type]] = {}
    for spot in spots:
        for name, value in (spot.notes or {}).items():
            kinds.setdefault(name, set()).add(type(value))
    notes = {
        name: int if found <= {int, bool} else float if found <= {int, float} else str for name, found in kinds.items()
    }
    rows = [
        (spot.number, spot.round or None, spot.answer, NO_STRATUM, *map((spot.notes or {}).get, notes))
        for spot in spots
    ]
    points = [b"" if np.isnan(spot.x) else point_wkb(spot.x, spot.y) for spot in spots]
    return Table({**SPOT_COLUMNS, **notes}, rows, points, "Point", crs)


def spots_style(table: Table, legend: Legend, run: Run) -> CategoryStyle:
    """Coloured by the answer, and never by what the map says, which would sway it. For validation points too."""
    colours = {entry.name: entry.colour for entry in legend.classes if not is_unclassified(entry)}
    colours[OTHER_NAME] = colours.pop(OTHER_NAME, "#707070")
    colours.setdefault(CANNOT_TELL, "#ffffff")
    for answer in (row[TRUE_CLASS] for row in table.records()):
        if answer and answer not in colours:
            colours[answer] = colours.get(meaning(answer, legend) or OTHER_NAME, colours[OTHER_NAME])
    labels = {CANNOT_TELL: Message("? (cannot tell)").render(run.translate)}
    answers = [(name, labels.get(name, name), colours[name]) for name in colours]
    waiting = ("", Message("To check, or another class").render(run.translate), FLAG_COLOUR)
    return CategoryStyle(TRUE_CLASS, (*answers, waiting))


def meaning(answer: str, legend: Legend) -> str | None:
    """The name of a class of `legend`, `other` or `?`. None for any other answer."""
    if found := find_classes(legend.classes, answer):
        return legend.classes[found[0]].name
    return OTHER_NAME if folded(answer) in _OTHER_WORDS else CANNOT_TELL if is_cannot_tell(answer) else None


def is_spot(feature: Feature) -> bool:
    """It must have been read with `STRATUM_FIELDS`."""
    return (feature.extra or {}).get(STRATUM) == NO_STRATUM


def as_returned(points: Vectors) -> Vectors:
    """Points that are back from another tool, with Hatake's columns under their own names and without the format's.

    A GPS receiver or Google Earth lets one edit only a comment, so that stands in for an empty `true_class`.
    """
    names = dict.fromkeys(name for feature in points.features for name in feature.extra or ())
    ours = find_columns([*SPOT_COLUMNS, *STRATUM_FIELDS], names)
    is_carried = points.path.lower().endswith(CARRIED_FORMATS)
    dropped = {"fid", *PLACE_COLUMNS, *(_FORMAT_COLUMNS if is_carried else ())}
    kept = {name: name for name in names if name.lower() not in dropped and name not in ours.values()}
    comments = [name for name in names if is_carried and name.lower() in _COMMENTS]
    features = []
    for feature in points.features:
        row = feature.extra or {}
        extra = {name: row.get(column) for name, column in {**kept, **ours}.items()}
        answers = (extra.get(TRUE_CLASS), *map(row.get, comments))
        if comments or TRUE_CLASS in extra:
            extra[TRUE_CLASS] = next(filter(is_filled, answers), None)
        features.append(feature._replace(extra=extra))
    return replace(points, features=features)


def is_filled(value: Any) -> bool:
    return value is not None and bool(str(value).strip())


def with_earlier_answers(new: Table, earlier: Table) -> Table:
    """The unanswered points of `new`, after each row of `earlier` in which the user wrote anything.

    `earlier` is the whole layer, so it has the answers that a selection hid, and the user's own columns.
    """
    spelling = {name.lower()[:length]: name for length in (10, None) for name in new.columns}  # a shapefile keeps 10
    names = [spelling.get(name.lower(), name) for name in earlier.columns]
    fresh = [pair for pair in zip(new.records(), new.geometries or ()) if not is_filled(pair[0][TRUE_CLASS])]
    users = [name for name in names if not any(is_filled(record.get(name)) for record, _ in fresh)]
    records = zip((dict(zip(names, row)) for row in earlier.rows), earlier.geometries or ())
    kept = [(record, wkb) for record, wkb in records if any(is_filled(record[name]) for name in users)]
    last = max((record[SPOT_ID] for record, _ in kept if isinstance(record.get(SPOT_ID), int)), default=0)
    if any(record.get(SPOT_ID, last + 1) <= last for record, _ in fresh):
        fresh = [({**record, SPOT_ID: number}, wkb) for number, (record, wkb) in enumerate(fresh, last + 1)]
    columns = dict(new.columns)
    for name, kind in zip(names, earlier.columns.values()):
        columns[name] = max(kind, columns.get(name, kind), key=(bool, int, float, str).index)
    rows = [[record.get(name) for name in columns] for record, _ in kept + fresh]
    return Table(columns, rows, [wkb for _, wkb in kept + fresh], new.geometry_type, new.crs)
