"""The report of a map's accuracy and error-adjusted areas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..assessment.map_classes import OTHER_NAME, MapClasses, is_unclassified
from ..assessment.results import Assessment, Reference, ZoneAssessment
from ..base.messages import Message, Translate
from .citations import OLOFSSON
from .class_bars import MOST_BARS, class_bars, hectare_format, largest
from .figures import INK
from .hectares import MOST_NAMED, name_in_list
from .maps import add_class_map
from .page import Fact, Number, Page
from .zones import ZonedPreview, add_zones

_WEAK = 0.7
_MOST_NAMED_COLUMNS = 8


def accuracy_report(
    assessment: Assessment,
    zones: Sequence[ZoneAssessment],
    picture: ZonedPreview,
    classes: MapClasses,
    facts: Sequence[Fact],
    warnings: Sequence[Message],
    translate: Translate,
) -> Page:
    """With `zones`, their hectares come first."""
    page = Page(Message("Accuracy"), translate)
    page.finding(*_hectares(assessment), *_finding(assessment))
    page.warnings(warnings)
    if zones:
        add_zones(page, assessment, zones, picture, classes)
    else:
        add_class_map(page, picture.preview, classes.legend, classes.entries, Message("The map that was checked."))
    if not np.isnan(assessment.area_ha).all():
        _add_areas(page, assessment)
    _add_rates(page, assessment)
    _add_matrix(page, assessment)
    return page.close(facts, OLOFSSON)


def _finding(assessment: Assessment) -> list[Message]:
    estimates = assessment.estimates
    count = int(assessment.counts.sum())
    overall = 100 * estimates.overall.value[0]
    low, high = 100 * estimates.overall.interval()[:, 0]
    if assessment.is_sampled:
        first = Message(
            "The map is right on {overall:.1f} % of its area (95 % interval {low:.1f} to {high:.1f}, from {count:,} "
            "points).",
            overall=overall,
            low=low,
            high=high,
            count=count,
        )
    elif assessment.is_of_points:
        first = Message("The map is right at {overall:.1f} % of the {count:,} spots.", overall=overall, count=count)
    else:
        first = Message(
            "The map is right on {overall:.1f} % of the {count:,} pixels that the reference covers.",
            overall=overall,
            count=count,
        )
    sentences = [first]
    weakest = int(np.nanargmin(estimates.producers.value))
    if estimates.producers.value[weakest] < 1:
        sentences.append(
            Message(
                "The class most often missed is {name}: {share:.1f} % of it is found.",
                name=assessment.entries[weakest].label,
                share=100 * estimates.producers.value[weakest],
            )
        )
    return sentences


def _hectares(assessment: Assessment) -> list[Message]:
    is_checked = assessment.is_sampled
    entries = assessment.entries
    area = assessment.area_ha
    mapped = assessment.mapped_ha
    known = [i for i in largest(area) if mapped[i] > 0 and not np.isnan(area[i]) and not is_unclassified(entries[i])]
    # Of a crop and all else, the crop is the finding.
    named = [index for index in known if entries[index].name != OTHER_NAME] or known
    style = hectare_format(mapped)
    parts = [
        Message(
            "{name} {area} ha ({span})",
            name=name_in_list(entries[index]),
            area=format(area[index], style),
            span=_span(assessment.interval_ha[:, index], style),
        )
        if is_checked
        else Message("{name} {area} ha", name=name_in_list(entries[index]), area=format(area[index], style))
        for index in named[:MOST_NAMED]
    ]
    parts += [Message("and smaller classes")] if len(named) > MOST_NAMED else []
    if not parts:
        return []
    if assessment.reference is Reference.CENSUS:
        return [Message("By the reference, which covers the map: {areas}.", areas=parts)]
    if not is_checked:
        return [
            Message(
                "Adjusted by the reference: {areas}. These are not checked estimates, and may be biased: that takes "
                "random points which did not train the map.",
                areas=parts,
            )
        ]
    if len(named) > 1:
        return [Message("Checked estimates, with their 95 % intervals: {areas}.", areas=parts)]
    low, high = assessment.interval_ha[:, named[0]]
    return [
        Message(
            "Checked against the points, {name} covers {area:,.1f} ha (95 % interval {low:,.1f} to {high:,.1f}), "
            "where the map shows {mapped:,.1f} ha.",
            name=entries[named[0]].label,
            area=area[named[0]],
            low=low,
            high=high,
            mapped=mapped[named[0]],
        )
    ]


def _add_areas(page: Page, assessment: Assessment) -> None:
    entries = assessment.entries
    mapped = assessment.mapped_ha
    area = assessment.area_ha
    interval = assessment.interval_ha
    page.heading(Message("Error-adjusted areas"))
    shown = largest(np.fmax(area, mapped))
    figure, axes = class_bars(
        page.named(entries[index] for index in shown), area[shown], page.say(Message("Area (ha)"))
    )
    places = np.arange(len(shown))
    if assessment.is_sampled:
        values = np.nan_to_num(area[shown])
        spans = np.nan_to_num(np.abs(interval - area)[:, shown])
        axes.errorbar(values, places, xerr=spans, fmt="none", ecolor=INK, capsize=3, linewidth=1.2)
    axes.plot(mapped[shown], places, "D", color=INK, markerfacecolor="white", markersize=5, clip_on=False)
    axes.set_xlim(left=0)
    page.figure(figure, Message("Bars show the adjusted areas, with any 95 % intervals. Diamonds show the map's."))
    style = hectare_format(mapped)
    page.table(
        [Message("Class"), Message("Mapped (ha)"), Message("Adjusted (ha)"), Message("95 % interval (ha)")],
        [
            [entry, *(Number(value, style) for value in row), _span(ends, style)]
            for entry, ends, *row in zip(entries, interval.T, mapped, area)
        ],
    )
    if assessment.is_sampled:
        page.note(
            Message(
                "Each interval is 1.96 standard errors each way, but never narrower than one wrong point would make "
                "it, and is cut off at what is possible. It takes the reference to be right."
            )
        )


def _add_rates(page: Page, assessment: Assessment) -> None:
    estimates = assessment.estimates
    rows = []
    for index, entry in enumerate(assessment.entries):
        row: list[Any] = [entry]
        for each in (estimates.producers, estimates.users):
            row.append(Number(100 * each.value[index], marked=each.value[index] < _WEAK))
            row += [_span(100 * each.interval()[:, index], ".1f")] if assessment.is_sampled else []
        rows.append([*row, 100 * estimates.failure[index]])
    interval = [Message("95 % interval (%)")] if assessment.is_sampled else []
    page.heading(Message("Accuracy of each class"))
    page.table(
        [
            Message("Class"),
            Message("Producer's accuracy, or success rate (%)"),
            *interval,
            Message("User's accuracy (%)"),
            *interval,
            Message("Failure rate (%)"),
        ],
        rows,
    )
    page.note(
        Message(
            "Producer's accuracy is the share of a class that the map found. User's accuracy is the share of what "
            "it shows as the class that is right. The failure rate is the other ground that it calls the class, for "
            "every 100 ha that the class really has. Figures below 70 % are marked."
        )
    )
    if not np.isnan(estimates.kappa):
        page.paragraph(Message("Kappa is {kappa:.3f}.", kappa=estimates.kappa))


def _span(ends: np.ndarray, style: str) -> str:
    return "–" if np.isnan(ends).any() else f"{ends[0]:{style}} – {ends[1]:{style}}"


def _add_matrix(page: Page, assessment: Assessment) -> None:
    entries = assessment.entries
    counts = assessment.counts
    page.heading(Message("Confusion matrix"))
    if len(entries) > MOST_BARS:
        page.paragraph(Message("There are too many classes to show it here. Ask for the matrix output."))
        return
    columns = np.flatnonzero(counts.any(axis=0))
    headers = [page.say(entries[column].label) for column in columns]
    if len(columns) > _MOST_NAMED_COLUMNS:
        headers = [f"({column + 1})" for column in columns]
        entries = tuple(
            replace(entry, name=f"({place}) {page.say(entry.label)}") for place, entry in enumerate(entries, 1)
        )
    rows: list[list[Any]] = [
        [entry, *(Number(counts[row, column], ",.0f", row == column) for column in columns), counts[row].sum()]
        for row, entry in enumerate(entries)
    ]
    rows.append([Message("Total"), *counts.sum(axis=0)[columns], counts.sum()])
    page.table([Message("Map ↓ Reference →"), *headers, Message("Total")], rows)
    if assessment.is_sampled:
        page.note(Message("These are counts of points. The figures above weight each by the area it stands for."))
