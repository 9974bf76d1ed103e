"""The report of class areas."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..assessment.map_classes import NO_CLASS, is_unclassified
from ..assessment.parcels import ParcelVerdicts
from ..assessment.results import OFF_MAP, Areas, Survey
from ..base.messages import Message, Translate
from ..values.preview import Preview
from ..values.tally import ClassArea, ratio
from .citations import TANAKA
from .class_bars import class_bars, hectare_format, largest
from .figures import INK
from .hectares import describe_areas, list_areas
from .inspection import Flagged, add_inspection
from .maps import add_class_map
from .page import Fact, Number, Page

_MOST_ZONES, _MOST_COLUMNS = 40, 12
_UNOBSERVED = {NO_CLASS: Message("No data"), OFF_MAP: Message("Off the map")}


def areas_report(
    areas: Areas,
    is_zoned: bool,
    preview: Preview,
    flagged: Flagged | None,
    facts: Sequence[Fact],
    warnings: Sequence[Message],
    translate: Translate,
) -> Page:
    page = Page(Message("Class areas"), translate)
    page.finding(*_finding(areas, is_zoned))
    page.warnings(warnings)
    present = [areas.classes.entries[index] for index in areas.total.codes if index >= 0]
    if flagged is not None:
        add_inspection(page, areas, flagged, present)
    else:
        add_class_map(page, preview, areas.classes.legend, present)
    _add_totals(page, areas)
    if 1 < len(areas.zone_names) <= _MOST_ZONES and not math.isnan(areas.unit):
        _add_zones(page, areas)
    if areas.parcels is not None:
        _add_parcels(page, areas, areas.parcels)
    if areas.survey is not None:
        _add_survey(page, areas, areas.survey)
    return page.close(facts, TANAKA if areas.survey else None)


def _finding(areas: Areas, is_zoned: bool) -> list[Message]:
    seen = areas.total.where(areas.total.codes >= 0)
    if not len(seen.codes):
        return [Message("Nothing was observed: the whole area is nodata or off the map.")]
    classes = [
        ClassArea(entry, pixels, size * areas.unit, 100 * size / seen.hectares.sum())
        for index, pixels, size in zip(seen.codes, seen.pixels, seen.hectares)
        if not is_unclassified(entry := areas.classes.entries[index]) or len(seen.codes) == 1
    ]
    within = Message(
        "Within the zones, the map has: {areas}. These are raw pixel counts, not corrected for the map's errors.",
        areas=list_areas(classes),
    )
    sentences = [within if is_zoned else describe_areas(classes)]
    if (hidden := areas.total.hectares[areas.total.codes < 0].sum() * areas.unit) > 0:
        sentences.append(Message("A further {hectares:,.1f} ha were not observed.", hectares=hidden))
    if areas.parcels is not None and (checked := np.count_nonzero(~np.isnan(areas.parcels.mismatch))):
        differs = areas.parcels.mismatch == 1
        count = Message(
            "Parcels that differ from their declared crop: {count:,} of the {checked:,} that could be checked.",
            count=int(differs.sum()),
            checked=checked,
        )
        size = areas.parcels.hectares[differs].sum()
        sentences.insert(
            0, Message("{count} They cover {area:,.1f} ha.", count=count, area=size) if size > 0 else count
        )
    if areas.survey is not None:
        error = areas.survey.overall.error
        worst = np.abs(error).argmax()
        sentences.append(
            Message(
                "The largest occupancy error against the survey is {error:+.1f} percentage points, for {name}.",
                error=error[worst],
                name=areas.survey.matching.entries[worst].label,
            )
        )
    return sentences


def _add_totals(page: Page, areas: Areas) -> None:
    total = areas.total.where(np.argsort(areas.total.codes < 0, kind="stable"))
    observed = np.where(total.codes >= 0, total.hectares, np.nan)
    shares = 100 * ratio(observed, np.nansum(observed))
    hectares = total.hectares * areas.unit
    labels: list[Any] = [_UNOBSERVED.get(index) or areas.classes.entries[index] for index in total.codes.tolist()]
    page.heading(Message("Hectares by class"))
    if shown := [row for row in largest(observed) if total.codes[row] >= 0]:
        values, axis = (shares, Message("Share (%)")) if math.isnan(areas.unit) else (hectares, Message("Area (ha)"))
        figure, _ = class_bars(page.named(labels[row] for row in shown), values[shown], page.say(axis))
        page.figure(figure, Message("The mapped area of each class."))
    style = hectare_format(hectares)
    rows = [[label, n, Number(ha, style), pct] for label, n, ha, pct in zip(labels, total.pixels, hectares, shares)]
    rows.append([Message("Total"), total.pixels.sum(), Number(hectares.sum(), style), None])
    page.table([Message("Class"), Message("Pixels"), Message("Area (ha)"), Message("Share (%)")], rows)


def _add_zones(page: Page, areas: Areas) -> None:
    tally = areas.by_zone
    total = areas.total.where(areas.total.codes >= 0)
    grid = np.zeros((len(areas.zone_names), len(areas.classes.entries) + 1))
    np.add.at(grid, (tally.groups, np.maximum(tally.codes, -1)), tally.hectares)
    shown = np.sort(total.codes[largest(total.hectares)[:_MOST_COLUMNS]]).tolist()
    style = hectare_format(grid)
    page.heading(Message("Hectares by zone"))
    page.table(
        [Message("Zone"), *(areas.classes.entries[index] for index in shown), Message("Not observed")],
        [
            [_zone_name(areas, zone), *(Number(value, style) for value in row[[*shown, -1]])]
            for zone, row in enumerate(grid)
        ],
    )
    if len(shown) < len(total.codes):
        page.note(Message("Only the largest classes are shown here. The table output has them all."))


def _add_parcels(page: Page, areas: Areas, parcels: ParcelVerdicts) -> None:
    hectares = parcels.hectares
    rows = list[list[Any]]()
    is_checked = not np.isnan(parcels.mismatch).all()
    style = hectare_format(np.array([np.nansum(hectares)]))
    for index in sorted(np.unique(parcels.majority).tolist(), key=lambda index: (index < 0, index)):
        members = parcels.majority == index
        row = [Message("Not observed") if index == NO_CLASS else areas.classes.entries[index]]
        cells: list[Any] = []
        for chosen in (members, members & (parcels.mismatch == 1))[: 1 + is_checked]:
            cells += [int(chosen.sum()), Number(np.nansum(hectares[chosen]) * areas.unit, style)]
        rows.append([*row, *cells])
    headers = [Message("Majority class"), Message("Parcels"), Message("Area (ha)")]
    headers += [Message("Declared otherwise"), Message("Their area (ha)")] if is_checked else []
    page.heading(Message("Hectares by parcel"))
    page.table(headers, rows)
    page.note(Message("Here the whole area of each parcel's polygon goes to its majority class."))


def _add_survey(page: Page, areas: Areas, survey: Survey) -> None:
    entries = survey.matching.entries
    overall = survey.overall
    listed = np.flatnonzero(overall.survey + overall.mapped > 0)
    shown = listed[largest(overall.survey[listed])]
    page.heading(Message("Occupancy against the ground survey"))
    figure, axes = class_bars(
        page.named(entries[i] for i in shown), overall.mapped[shown], page.say(Message("Share (%)"))
    )
    axes.plot(overall.survey[shown], np.arange(len(shown)), "D", color=INK, markerfacecolor="white", clip_on=False)
    page.figure(figure, Message("Bars show the map and diamonds the survey, on the ground that both saw."))
    headers = [Message("Class"), Message("Survey (%)"), Message("Map (%)"), Message("Error (points)")]
    page.table(
        headers,
        [[entries[i], overall.survey[i], overall.mapped[i], Number(overall.error[i], "+.2f")] for i in listed],
    )
    page.note(
        Message("The error is survey minus map. Opposite mistakes cancel in it, so it is no measure of accuracy.")
    )
    if 1 < len(survey.by_zone) <= _MOST_ZONES:
        columns = np.sort(shown[:_MOST_COLUMNS])
        page.paragraph(Message("The error in each zone:"))
        page.table(
            [Message("Zone"), *(entries[i] for i in columns)],
            [
                [_zone_name(areas, zone), *(Number(error, "+.2f") for error in each.error[columns])]
                for zone, each in survey.by_zone.items()
            ],
        )


def _zone_name(areas: Areas, zone: int) -> str:
    return "–" if areas.zone_names[zone] is None else str(areas.zone_names[zone])
