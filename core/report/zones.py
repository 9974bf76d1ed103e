"""The part of the report of accuracy that gives each zone's hectares: the table, the map and the intervals."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..assessment.map_classes import NO_CLASS, MapClasses, is_unclassified
from ..assessment.results import (
    ESTIMATED,
    NO_POINTS,
    NOT_MAPPED,
    NOT_SAMPLED,
    OUTSIDE_ZONES,
    TOO_FEW,
    Assessment,
    ZoneAssessment,
)
from ..base.messages import Message
from ..base.packages import require
from ..values.preview import Preview
from .class_bars import hectare_format, largest
from .figures import INK, literal, new_figure
from .maps import PALE, MapFigure, paled
from .page import Number, Page, Text

# What a printed page holds of the intervals in a row.
_LETTERS_IN_ROW, _NARROWEST_CELL = 96, 12
_MOST_PANELS, _PANELS_ACROSS, _MOST_PLOTTED = 9, 3, 24
_MOST_NAMED, _LONGEST_NAME = 60, 24


class ZonedPreview(NamedTuple):
    """`outlines` hold each zone's rings, as (n, 2) columns and rows of `preview`."""

    preview: Preview
    outlines: Sequence[Sequence[np.ndarray]]


def add_zones(
    page: Page, whole: Assessment, zones: Sequence[ZoneAssessment], picture: ZonedPreview, classes: MapClasses
) -> None:
    """The map becomes the report's own."""
    _add_map(page, zones, picture, classes)
    if np.isnan(whole.area_ha).all():
        return
    # Unclassified land has been shared out among the classes.
    shown = [
        index
        for index in np.argsort(-np.nan_to_num(whole.area_ha), kind="stable").tolist()
        if whole.area_ha[index] > 0 or not is_unclassified(whole.entries[index])
    ]
    page.heading(Message("Hectares by zone"))
    _add_table(page, whole, zones, shown)
    if any(zone.status == ESTIMATED for zone in zones):
        _add_plot(page, whole, [zone for zone in zones if zone.status == ESTIMATED], shown[:_MOST_PANELS])


def _name(zone: ZoneAssessment) -> Text:
    if zone.name is None:
        return Message("(no name)")
    return Message("Outside the zones") if zone.name == OUTSIDE_ZONES else str(zone.name)


def _short_name(page: Page, zone: ZoneAssessment) -> str:
    name = page.say(_name(zone))
    return literal(name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…")


def _add_table(page: Page, whole: Assessment, zones: Sequence[ZoneAssessment], shown: list[int]) -> None:
    style = hectare_format(whole.area_ha)
    remarks: dict[str, Text] = {
        ESTIMATED: "",
        TOO_FEW: Message("too few"),
        NO_POINTS: Message("too few"),
        NOT_SAMPLED: Message("not sampled"),
        NOT_MAPPED: Message("off the map"),
    }
    lines = [(_name(zone), zone.assessment, remarks[zone.status]) for zone in zones]
    lines.append((Message("Total"), whole, ""))

    def cell(figures: Assessment, index: int) -> Number:
        low, high = figures.interval_ha[:, index]
        return Number(figures.area_ha[index], style, note="" if np.isnan(low) else f"{low:{style}}–{high:{style}}")

    def total(figures: Assessment) -> Number:
        return Number(math.nan if np.isnan(figures.area_ha).all() else np.nansum(figures.area_ha), style)

    counted = Message("Points") if whole.is_of_points else Message("Pixels")
    width = max(2 * len(format(np.nanmax(whole.area_ha), style)) + 2, _NARROWEST_CELL)
    for part in np.array_split(shown, math.ceil(len(shown) / (_LETTERS_IN_ROW // width))):
        rows = [
            [
                name,
                *(cell(figures, i) for i in part),
                total(figures),
                Number(figures.counts.sum(), ",.0f", bool(remark), remark),
            ]
            for name, figures, remark in lines
        ]
        page.table([Message("Zone"), *(whole.entries[i].label for i in part), Message("All classes"), counted], rows)
    if whole.is_sampled:
        page.note(
            Message(
                "Each cell has the hectares adjusted for the map's errors, and under them the 95 % interval. All "
                "come from one sample. A zone's intervals allow for two more wrong points than were found in it, and "
                "a zone with too few points has none. The zones' hectares add up; their intervals do not."
            )
        )


def _add_plot(page: Page, whole: Assessment, zones: Sequence[ZoneAssessment], shown: list[int]) -> None:
    count = len(zones)
    zones = [
        zones[place]
        for place in sorted(largest(np.array([z.assessment.mapped_ha.sum() for z in zones]))[:_MOST_PLOTTED])
    ]
    across = min(len(shown), _PANELS_ACROSS)
    down = math.ceil(len(shown) / across)
    figure, panels = new_figure(down, across, height=down * (0.85 + 0.19 * len(zones)), sharey=True)
    places = np.arange(len(zones))
    for axes, index, entry in zip(panels, shown, page.named(whole.entries[index] for index in shown)):
        low, high = np.array([zone.assessment.interval_ha[:, index] for zone in zones]).T
        mapped, adjusted = np.array([(z.assessment.mapped_ha[index], z.assessment.area_ha[index]) for z in zones]).T
        marks: dict[str, Any] = {"markeredgecolor": INK, "markeredgewidth": 0.7, "clip_on": False}
        axes.hlines(places, low, high, color=INK, linewidth=1.2, gid="intervals")
        axes.plot(mapped, places, "D", color="white", markersize=4.5, **marks)
        axes.plot(adjusted, places, "o", color=entry.colour, markersize=6.5, **marks)
        axes.set_title(literal(entry.name[:40]), fontsize=10, loc="left")
        axes.set_xlim(left=0)
        axes.locator_params(axis="x", nbins=4)
        axes.xaxis.set_major_formatter("{x:,.10g}")
    for axes in panels[: len(shown)][-across:]:
        axes.set_xlabel(page.say(Message("Area (ha)")))
    panels[0].set_yticks(places)
    panels[0].set_yticklabels([_short_name(page, zone) for zone in zones])
    panels[0].set_ylim(len(zones) - 0.4, -0.6)
    for axes in panels[len(shown) :]:
        axes.set_axis_off()
    page.figure(figure, Message("Dots show the adjusted hectares, with any 95 % intervals. Diamonds show the map's."))
    if count > len(zones):
        page.note(Message("The plot shows the {count} largest zones.", count=len(zones)))


def _add_map(page: Page, zones: Sequence[ZoneAssessment], picture: ZonedPreview, classes: MapClasses) -> None:
    drawn = MapFigure(page, picture.preview)
    drawn.show_classes(picture.preview.values, classes.legend, PALE)
    rings = [ring for outline in picture.outlines for ring in outline]
    drawn.show_outlines(rings, "white", 3.4)
    drawn.show_outlines(rings, INK, 1.6, "zones")
    for zone, outline in zip(zones, picture.outlines if len(zones) <= _MOST_NAMED else ()):
        if (place := _innermost(outline, picture.preview.values.shape)) is not None:
            drawn.show_label(_short_name(page, zone), place, INK, 9 if len(zones) <= 12 else 7)
    present = set(
        classes.indices(np.unique(np.nan_to_num(picture.preview.values, nan=NO_CLASS)).astype(np.int64)).tolist()
    )
    key = [entry for index, entry in enumerate(classes.entries) if index in present]
    page.map(drawn.figure, Message("The map that was checked, with the zones."), paled(key))


def _innermost(rings: Sequence[np.ndarray], shape: tuple[int, ...]) -> np.ndarray | None:
    """A place on the picture that is well inside the rings, as a centroid need not be."""
    if not rings:
        return None
    corners = np.vstack(rings)
    low, high = np.clip([corners.min(axis=0), corners.max(axis=0)], 0, shape[::-1])
    places = np.dstack(np.meshgrid(*np.linspace(low, high, 25).T))
    inside = np.zeros(places.shape[:2], bool)
    for ring in rings:
        inside |= require("matplotlib.path").Path(ring).contains_points(places.reshape(-1, 2)).reshape(inside.shape)
    if not inside.any() or (high <= low).any():
        return None
    while (
        inner := np.pad(
            inside[1:-1, 1:-1] & inside[:-2, 1:-1] & inside[2:, 1:-1] & inside[1:-1, :-2] & inside[1:-1, 2:], 1
        )
    ).any():
        inside = inner
    core = places[inside]
    return core[np.hypot(*(core - core.mean(axis=0)).T).argmin()]
