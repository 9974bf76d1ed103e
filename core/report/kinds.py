"""What kinds of land look like: the numbered groups of a first map, or the land that no training describes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..base.messages import Message
from .figures import FAINT, INK, literal, new_figure
from .page import Number, Page

_ACROSS = 4
_MOST_LINES = 6
_LINE_COLOURS = ("#0072b2", "#009e73", "#d55e00", "#7b3294", "#e69f00", "#56b4e9")


class Kind(NamedTuple):
    """`values` are the (features, n) values of its sampled pixels, in the image's units, and `place` a typical one's.

    `resembles` is the class that is likeliest for it, and `is_rough` says that most of it is too rough for that class.
    """

    title: str
    share_pct: float
    hectares: float
    values: np.ndarray
    place: tuple[float, float]
    colour: str = INK
    resembles: object = None
    is_rough: bool = False


class Curves(NamedTuple):
    """How features make curves: each of `lines` lists their places, along an axis whose steps are `ticks`."""

    ticks: Sequence[str]
    lines: Mapping[str, Sequence[int]]


def add_groups(page: Page, groups: Sequence[Kind], curves: Curves) -> None:
    """Those of a map made with no training and no answers."""
    page.heading(Message("What each group looks like"))
    _add_curves(page, groups, curves)


def add_untrained(page: Page, kinds: Sequence[Kind], curves: Curves) -> None:
    """The main kinds of untrained land, the largest first."""
    if not kinds:
        return
    page.heading(Message("Untrained land"))
    page.paragraph(
        Message(
            "This land is unlike all the training, so it is Unclassified. The spots to check visit its main kinds: "
            "answer one with a new name, and that name becomes a class."
        )
    )
    page.table(
        [
            Message("Kind"),
            Message("About (ha)"),
            Message("Share of map (%)"),
            Message("Ground"),
            Message("Nearest class"),
            Message("A typical place (x, y)"),
        ],
        [
            [
                each.title,
                Number(each.hectares, ",.0f"),
                each.share_pct,
                Message("Rough: roads, buildings or trees") if each.is_rough else Message("Even"),
                each.resembles,
                "{:.7g}, {:.7g}".format(*each.place),
            ]
            for each in kinds
        ],
    )
    _add_curves(page, kinds, curves)


def _add_curves(page: Page, kinds: Sequence[Kind], curves: Curves) -> None:
    rows = math.ceil(len(kinds) / _ACROSS)
    figure, panels = new_figure(rows, _ACROSS, 0.7 + 1.5 * rows, sharey=True)
    lines = list(curves.lines.items())
    lines = lines[:: math.ceil(len(lines) / _MOST_LINES)]
    for kind, axes in zip(kinds, panels):
        for (name, places), colour in zip(lines, _LINE_COLOURS if len(lines) > 1 else [kind.colour]):
            low, middle, high = np.percentile(kind.values[list(places)], [10, 50, 90], axis=1)
            axes.fill_between(range(len(places)), low, high, color=colour, alpha=0.25, linewidth=0)
            axes.plot(middle, color=colour if len(lines) > 1 else INK, marker=".", markersize=3, label=literal(name))
        axes.set_title(literal(f"{kind.title}: {kind.share_pct:.1f} %"), fontsize=9)
        ends = sorted({0, len(curves.ticks) - 1})
        axes.set_xticks(ends)
        labels = axes.set_xticklabels([literal(curves.ticks[end][:12]) for end in ends], fontsize=7, color=INK)
        for label, side in zip(labels, ("left", "right")):
            label.set_horizontalalignment(side)
    for axes in panels[len(kinds) :]:
        axes.set_visible(False)
    if len(lines) > 1:
        panels[0].legend(fontsize=6, framealpha=0.7, edgecolor=FAINT)
    page.figure(figure, Message("Each line is the median, and its band holds eight pixels in ten."))
