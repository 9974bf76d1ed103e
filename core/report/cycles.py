"""The report of Crop cycles."""

from __future__ import annotations

import datetime
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..base.messages import Message, Translate
from ..phenology.cropping import CroppingFinder, Curve, Explanation, Observed
from ..phenology.cycles import CANNOT_TELL, MOST_CROPS, Doubt, Verdict
from ..phenology.radar import Basis
from ..phenology.timeline import YEAR, year_edges
from ..values.legend import Legend
from ..values.preview import Preview
from ..values.tally import ClassArea
from .cropping import mark_months
from .figures import FAINT, INK, new_figure
from .hectares import add_areas
from .maps import add_class_map
from .page import Fact, Page

REASONS = {
    Verdict.TOO_WEAK: Message("too weak"),
    Verdict.NEVER_BARE: Message("never bare"),
    Verdict.TOO_LONG: Message("too long"),
    Verdict.TOO_SHORT: Message("too short"),
    Verdict.AUTUMN_GROWTH: Message("autumn growth"),
}
DOUBTS = {
    Doubt.LONG_GAP: Message("Cannot tell: a long gap"),
    Doubt.HIDDEN_CROP: Message("Cannot tell: a gap could hide a crop"),
    Doubt.HIDDEN_HARVEST: Message("Cannot tell: a gap could hide a harvest"),
    Doubt.HIDDEN_EXTREME: Message("Cannot tell: a gap could hide a peak or bare ground"),
    Doubt.CLOUD: Message("Cannot tell: too much unmasked cloud"),
    Doubt.TOO_MANY: Message("Cannot tell: more peaks than a year has room for"),
    Doubt.PERENNIAL: Message("Cannot tell: in leaf as long as trees or grass are"),
    Doubt.BRIEF_BREAK: Message("Cannot tell: the break between crops could be one cloud"),
}
_RADAR_COLOUR = "#7b3294"


class CycleAreas(NamedTuple):
    """Of the year that begins in `year`, by class, with Unclassified last. `rice` and `bases` may be empty."""

    year: int
    crops: list[ClassArea]
    rice: list[ClassArea]
    bases: list[ClassArea]

    @property
    def cropland_ha(self) -> float:
        return sum(each.hectares for each in self.crops[1:-1])

    @property
    def harvested_ha(self) -> float:
        return sum(each.entry.code * each.hectares for each in self.crops[1:-1])


def cycles_report(
    finder: CroppingFinder,
    sample: Observed,
    is_interpolated: bool,
    start: datetime.date,
    years: Sequence[CycleAreas],
    preview: Preview,
    facts: Sequence[Fact],
    warnings: Sequence[Message],
    translate: Translate,
) -> Page:
    """The examples come from `sample`, whose NDVI is not what was observed if it `is_interpolated`."""
    page = Page(Message("Crop cycles"), translate)
    first = years[0]
    page.finding(*_finding(first, start), *_caveats(finder))
    page.warnings(warnings)
    if len(years) > 1:
        page.heading(Message("Hectares by year"))
        _add_years(page, [(each.year, each.crops) for each in years])
        page.note(Message("Each year is named by the one in which it begins."))
        page.heading(Message("The first year"))
    legend = Legend(tuple(each.entry for each in first.crops if each.pixels))
    add_class_map(page, preview, legend, legend.classes, Message("The year from {start}.", start=start.isoformat()))
    add_areas(page, first.crops)
    if first.rice:
        page.heading(Message("Crops that began with flooding"))
        if len(years) > 1:
            _add_years(page, [(each.year, each.rice) for each in years])
        else:
            add_areas(page, first.rice)
        page.note(
            Message("Flooding is the sign of rice. Rice sown dry is missed, and crops after a river flood count.")
        )
    if first.bases:
        page.heading(Message("What gave the answer"))
        add_areas(page, first.bases)
        page.note(
            Message(
                "NDVI answers wherever it can, and radar elsewhere. Both means that they agree, or that each saw "
                "some of the crops."
            )
        )
    _add_examples(page, finder, sample, is_interpolated, start, len(years))
    _add_rules(page, finder)
    return page.close(facts)


def _finding(areas: CycleAreas, start: datetime.date) -> list[Message]:
    cropped = areas.crops[1:-1]
    share = sum(each.share_pct for each in cropped)
    unknown = areas.crops[-1]
    if not share:
        return [Message("No crop was found.")]
    intensity = sum(each.entry.code * each.share_pct for each in cropped) / share
    if math.isnan(areas.cropland_ha):
        return [
            Message(
                "{share:.1f} % of the area is cropped, {times:.2f} times a year on average.",
                share=share,
                times=intensity,
            )
        ]
    sentences = [
        Message(
            "In the year from {start}, {hectares:,.1f} ha ({share:.1f} % of the area) is cropped, {times:.2f} times "
            "on average: {harvested:,.1f} ha of harvests.",
            start=start.isoformat(),
            hectares=areas.cropland_ha,
            share=share,
            times=intensity,
            harvested=areas.harvested_ha,
        )
    ]
    if unknown.pixels:
        sentences.append(Message("On another {hectares:,.1f} ha the map cannot tell.", hectares=unknown.hectares))
    return sentences


def _caveats(finder: CroppingFinder) -> list[Message]:
    raw = Message(
        "The areas are raw pixel counts, not corrected for the map's errors. No training was used, so those are "
        "unknown: measure them with Validation points and Accuracy."
    )
    return [raw] if finder.optical else [raw, Message("Radar alone counts crops and does not name rice.")]


def _add_years(page: Page, years: Sequence[tuple[int, list[ClassArea]]]) -> None:
    rows = [(str(year), *(each.hectares for each in areas)) for year, areas in years]
    page.table([Message("Year"), *(each.entry for each in years[0][1])], rows)


def _add_examples(
    page: Page, finder: CroppingFinder, sample: Observed, is_interpolated: bool, start: datetime.date, years: int
) -> None:
    size = next(each.shape[1] for each in sample if each is not None)
    sample = sample.at(np.arange(0, size, 1 + size // 3000))
    found = finder.find(sample)
    seasons = found.cycles.seasons
    groups = [np.flatnonzero(found.cycles.counts[0] == n) for n in (*range(1, MOST_CROPS + 1), 0, CANNOT_TELL)]
    groups += [np.flatnonzero(found.basis[0] == Basis.RADAR)]
    groups += [seasons.pixels[seasons.verdicts == verdict] for verdict in REASONS]
    pixels = list(dict.fromkeys(int(group[len(group) // 2]) for group in groups if len(group)))
    if not pixels:
        return
    columns = 2 if years == 1 else 1
    rows = -(-len(pixels) // columns)
    figure, axes = new_figure(rows, columns, height=0.4 + 1.8 * rows)
    for each, pixel in zip(axes, pixels):
        _draw_example(page, each, finder.explain(sample, pixel), is_interpolated)
        mark_months(each, start, int(year_edges(years)[-1]))
    for each in axes[len(pixels) :]:
        each.set_axis_off()
    page.heading(Message("Example pixels"))
    page.figure(figure, Message("Green spans are crops, and grey spans are seasons that were rejected."))
    if finder.optical and is_interpolated:
        page.note(Message("The black line is NDVI at the steps of a built series: these are not observations."))
    elif finder.optical:
        page.note(
            Message(
                "Black dots are NDVI on the dates observed, and crosses the values taken for cloud or snow. In a "
                "built series, cloud has already been replaced."
            )
        )
    if finder.radar:
        page.note(Message("The purple line is VH in decibels, and each triangle the start of a crop that it shows."))


def _draw_example(page: Page, axes: Any, pixel: Explanation, is_interpolated: bool) -> None:
    years = len(pixel.counts)
    if curve := pixel.ndvi:
        _draw_line(axes, curve, "-" if is_interpolated else ".-", INK)
        axes.plot(curve.days[~curve.is_believed], curve.values[~curve.is_believed], "x", color="#d55e00", markersize=5)
        axes.set_ylim(-0.25, 1)
    if pixel.vh:
        radar_axes = axes.twinx() if pixel.ndvi else axes
        _draw_line(radar_axes, pixel.vh, "-", _RADAR_COLOUR)
        starts = np.mod(pixel.vh.starts, YEAR) if years == 1 else pixel.vh.starts
        radar_axes.plot(starts, [-28] * len(starts), "^", color=_RADAR_COLOUR, markersize=5)
        radar_axes.set_ylim(-30, -5)
    for season in pixel.seasons:
        # One year is a circle, so a season over its end goes on at its start.
        for shift in (-YEAR, 0, YEAR) if years == 1 else (0,):
            colour = FAINT if season.verdict else "#009e73"
            axes.axvspan(season.rise + shift, season.fall + shift, color=colour, alpha=0.22, linewidth=0)
        if season.verdict:
            middle = np.clip((season.rise + season.fall) / 2, 40, years * YEAR - 40)
            axes.text(middle, -0.17, page.say(REASONS[season.verdict]), ha="center", fontsize=9)
    counts = ", ".join(str(count) if count <= MOST_CROPS else "?" for count in pixel.counts)
    is_doubtful = years == 1 and pixel.doubts[0]
    title = DOUBTS[pixel.doubts[0]] if is_doubtful else Message("Crops: {count}", count=counts)
    axes.set_title(page.say(title), fontsize=10, loc="left")


def _draw_line(axes: Any, curve: Curve, style: str, colour: str) -> None:
    axes.plot(curve.days[curve.is_believed], curve.values[curve.is_believed], style, color=colour, linewidth=0.8)


def _add_rules(page: Page, finder: CroppingFinder) -> None:
    page.heading(Message("The rules in this scene"))
    if counter := finder.optical:
        page.paragraph(
            Message(
                "Bare ground has NDVI {bare:.2f}, and a full canopy {canopy:.2f}. A dip of {dip:.2f} separates "
                "seasons. A crop rises by {rise:.2f} and reaches {share:.0f} % of the pixel's greatest height that "
                "year (or it is too weak), begins or ends at {trough:.2f} or less (or the ground is never bare), and "
                "stays above half its height for {shortest:g} to {longest:g} days, or {winter:g} over a winter.",
                bare=counter.levels.bare,
                canopy=counter.levels.canopy,
                dip=counter.levels.dip,
                rise=counter.levels.rise,
                share=100 * counter.rules.min_share,
                trough=counter.rules.max_trough,
                shortest=counter.rules.min_days,
                longest=counter.rules.max_days,
                winter=counter.rules.max_winter_days,
            )
        )
    if finder.radar:
        page.paragraph(
            Message(
                "In radar, a crop starts where VH is below {level:g} dB, and its mean from 25 to 70 days later is "
                "above that and {rise:g} dB higher. This rule has been tried on rice in one region only.",
                level=finder.radar.rules.radar_level_db,
                rise=finder.radar.rules.radar_rise_db,
            )
        )
