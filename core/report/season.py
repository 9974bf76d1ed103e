"""The part of a training's report that says from which date a map is worth making."""

from __future__ import annotations

import numpy as np

from ..base.messages import Message
from ..classification.season import SeasonAccuracy
from ..values.legend import Legend
from .figures import INK, new_figure
from .page import Number, Page


def add_season(page: Page, season: SeasonAccuracy | None, legend: Legend) -> None:
    """Nothing for a training that has no dates."""
    if season is None:
        return
    page.heading(Message("Accuracy through the season"))
    if ready := season.ready_from(season.accuracy):
        page.paragraph(
            Message(
                "With the dates up to {date}, {early:.0f} % of the left-out pixels are right, against {whole:.0f} % "
                "with the whole season. From that time of year a map is worth making; some crops take longer.",
                date=ready,
                early=100 * season.accuracy[season.dates.index(ready)],
                whole=100 * season.accuracy[-1],
            )
        )
    judged = [(legend.named(name), row) for name, row in zip(season.names, season.f1) if not np.isnan(row).any()]
    figure, (axes,) = new_figure()
    days = [date.toordinal() for date in season.dates]
    for entry, scores in judged:
        axes.plot(days, 100 * scores, "o-", color=entry.colour, markersize=4, markeredgecolor=INK, markeredgewidth=0.4)
    axes.plot(days, 100 * season.accuracy, "--", color=INK)
    # Labels that are closer than this would overlap.
    room = (days[-1] - days[0]) / 11
    ticks = [days[0]]
    for day in days:
        ticks += [day] * (day - ticks[-1] >= room)
    axes.set_xticks(ticks)
    axes.set_xticklabels([str(season.dates[days.index(day)]) for day in ticks], fontsize=8)
    axes.set(ylim=(0, 103), xlabel=page.say(Message("Last date used")), ylabel=page.say(Message("F1 score (%)")))
    caption = Message(
        "Left-out fields, pixel by pixel, with the later dates as gaps. F1 falls both where a crop is missed and where "
        "other land is taken for it. The dashed line is the share of all pixels that are right. Expect less in another "
        "year."
    )
    page.figure(figure, caption, [entry for entry, _ in judged])
    rows = []
    for entry, scores in judged:
        ready = season.ready_from(scores)
        early = scores[season.dates.index(ready)] if ready else np.nan
        rows.append((entry, str(ready or "–"), Number(100 * early, ".0f"), Number(100 * scores[-1], ".0f")))
    page.table(
        [Message("Class"), Message("Worth mapping from"), Message("F1 then (%)"), Message("F1 at the end (%)")], rows
    )
    page.note(Message("From that date on, a class's F1 is at least 50, and within 5 points of the whole season's."))
