"""The part of the report of class areas that maps and lists the parcels to inspect."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..assessment.results import Areas
from ..base.messages import Message
from ..values.colours import FLAG_COLOUR
from ..values.legend import MapClass
from ..values.preview import Preview
from .class_bars import hectare_format
from .maps import PALE, MapFigure, paled
from .page import Number, Page

MOST_OUTLINED = 2000
_MOST_NUMBERED, _MOST_LISTED = 25, 200
_MOSTLY_OBSERVED_PCT = 50


class Flagged(NamedTuple):
    """The parcels that differ, the most doubtful first. `places` index all the parcels.

    `outlines` hold the first parcels' rings, each as (n, 2) columns and rows of `preview`.
    """

    places: np.ndarray
    names: Sequence[str]
    declared: Sequence[object]
    outlines: Sequence[Sequence[np.ndarray]]
    preview: Preview


def add_inspection(page: Page, areas: Areas, flagged: Flagged, key: Sequence[MapClass]) -> None:
    parcels = areas.parcels
    if parcels is None:
        return
    _add_map(page, areas, flagged, key)
    places = flagged.places[:_MOST_LISTED]
    style = hectare_format(parcels.hectares[places])
    page.heading(Message("Parcels to inspect"))
    page.table(
        [
            Message("No."),
            Message("Parcel"),
            Message("Area (ha)"),
            Message("Declared"),
            Message("Mapped as declared (%)"),
            Message("Majority class"),
            Message("Its share (%)"),
            Message("Observed (%)"),
        ],
        [
            [
                rank,
                name,
                Number(parcels.hectares[at], style),
                str(declared),
                Number(parcels.declared_pct[at], ".0f"),
                areas.classes.entries[parcels.majority[at]],
                Number(parcels.share_pct[at], ".0f"),
                Number(parcels.observed_pct[at], ".0f", parcels.observed_pct[at] < _MOSTLY_OBSERVED_PCT),
            ]
            for rank, (at, name, declared) in enumerate(zip(places, flagged.names, flagged.declared), 1)
        ],
    )
    page.note(
        Message(
            "The most doubtful come first: those where another class leads the declared crop by most of the parcel. "
            "Last are those that are too small for a pixel, mostly Unclassified, or declared as a crop that the map "
            "lacks. A difference may be the map's error, and not the farmer's."
        )
    )
    if len(places) < len(flagged.places):
        page.note(Message("These are the first {count}. The Parcels output has them all.", count=len(places)))


def _add_map(page: Page, areas: Areas, flagged: Flagged, key: Sequence[MapClass]) -> None:
    drawn = MapFigure(page, flagged.preview)
    drawn.show_classes(flagged.preview.values, areas.classes.legend, PALE)
    rings = [ring for outline in flagged.outlines for ring in outline]
    drawn.show_outlines(rings, FLAG_COLOUR, 1.6, "parcels")
    size = flagged.preview.values.shape[::-1]
    for rank, outline in reversed(list(enumerate(flagged.outlines[:_MOST_NUMBERED], 1))):
        if outline:
            corners = max(outline, key=len)
            drawn.show_label(str(rank), np.clip(corners[corners[:, 1].argmin()], 0, size), FLAG_COLOUR, 7.5)
    caption = Message(
        "The parcels to inspect are outlined in magenta ({outlined:,}), and the first {numbered} are numbered as in "
        "the table. The classes are drawn pale.",
        outlined=len(flagged.outlines),
        numbered=min(len(flagged.outlines), _MOST_NUMBERED),
    )
    page.map(drawn.figure, caption, paled(key))
