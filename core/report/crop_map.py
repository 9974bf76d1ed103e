"""The report of Map crops."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.messages import Caution, Message
from ..classification.season import SeasonAccuracy
from ..classification.space import ImageModel
from ..classification.validation import LeftOut, Reason, Suspect
from ..values.legend import MapClass
from ..values.tally import ClassArea
from .class_bars import class_bars
from .figures import FAINT
from .page import Number, Page
from .season import add_season
from .supervised import add_left_out

_MOST_RANKED, _MOST_SUSPECTS = 15, 30
_FAR_FROM_HOME_PCT = 40


class Findings(NamedTuple):
    """What training showed. `fids` are the ids of the training features, and
    `dates` and `bands` are ranked by `importances`."""

    left_out: LeftOut
    unsmoothed: float
    suspects: Sequence[Suspect]
    fids: Sequence[int]
    season: SeasonAccuracy | None = None
    dates: Sequence[tuple[str, float]] = ()
    bands: Sequence[tuple[str, float]] = ()


def add_findings(page: Page, model: ImageModel, findings: Findings | None) -> None:
    """A saved model has no `findings`."""
    page.heading(Message("What was chosen"))
    page.paragraph(model.describe())
    if findings is None:
        return
    if (gain := 100 * (findings.left_out.accuracy - findings.unsmoothed)) != 0:
        page.paragraph(
            Message(
                "Pixel by pixel, it gets {single:.1f} % right. Smoothing and any parcels change that by "
                "{gain:+.1f} points.",
                single=100 * findings.unsmoothed,
                gain=gain,
            )
        )
    _add_suspects(page, findings, [model.legend.named(name) for name in findings.left_out.samples.names])
    add_left_out(page, findings.left_out, model.legend)
    add_season(page, findings.season, model.legend)
    _add_ranks(page, Message("The dates that mattered"), findings.dates)
    _add_ranks(page, Message("The bands that mattered"), findings.bands)


def describe_untrained(share_pct: float, areas: Sequence[ClassArea]) -> Message:
    """`areas` are those of the whole map."""
    hectares = share_pct / 100 * sum(each.hectares for each in areas)
    if math.isnan(hectares):
        return Message("{share:.1f} % of the map is unlike all the training, and is Unclassified.", share=share_pct)
    return Message(
        "{share:.1f} % of the map, about {area:,.1f} ha, is unlike all the training, and is Unclassified.",
        share=share_pct,
        area=hectares,
    )


def describe_far(share_pct: float) -> Message:
    """`share_pct` of the image is unlike the one that a saved model was trained on."""
    if share_pct < _FAR_FROM_HOME_PCT:
        return Message("{share:.0f} % of the image is unlike the one that the model was trained on.", share=share_pct)
    return Caution(
        "The model is far from home: {share:.0f} % of the image is unlike the one that it was trained on, so its "
        "accuracy there is unknown. The spots to check go to that land: answer them, and run again with the model and "
        "the answers.",
        share=share_pct,
    )


def describe_reason(reason: Reason) -> Message:
    """Why a training feature looks wrong."""
    return {
        Reason.LIKE_ANOTHER_CLASS: Message("Looks like another class"),
        Reason.LIKE_NO_CLASS: Message("Unlike the other fields of every class"),
        Reason.ON_AN_EDGE: Message("On a field's edge"),
    }[reason]


def _add_suspects(page: Page, findings: Findings, entries: Sequence[MapClass]) -> None:
    page.heading(Message("Training that looks wrong"))
    if not findings.suspects:
        page.paragraph(Message("None: no field, when left out, plainly belongs to another class."))
        return
    page.paragraph(
        Message(
            "These features look wrong: {count}. Check them on the image, the plainest first, "
            "and correct, move or delete those that are wrong.",
            count=len(findings.suspects),
        )
    )
    page.table(
        [
            Message("Feature id"),
            Message("Labelled"),
            Message("Reason"),
            Message("Looks like"),
            Message("Probability (%)"),
        ],
        [
            (
                str(findings.fids[feature]),
                entries[labelled],
                describe_reason(reason),
                None if likelier is None else entries[likelier],
                Number(100 * probability, ".0f"),
            )
            for feature, labelled, reason, likelier, probability in findings.suspects[:_MOST_SUSPECTS]
        ],
    )


def _add_ranks(page: Page, title: Message, ranks: Sequence[tuple[str, float]]) -> None:
    if len(ranks) < 2:
        return
    page.heading(title)
    names, losses = zip(*ranks[:_MOST_RANKED])
    label = page.say(Message("Fall in the probability of the true class (points)"))
    figure, _ = class_bars([MapClass(0, name, FAINT) for name in names], 100 * np.maximum(losses, 0), label)
    caption = Message(
        "Each was shuffled among the pixels of left-out fields in turn. The longer the bar, the more the model leans "
        "on it. The top three are: {names}.",
        names=names[:3],
    )
    page.figure(figure, caption)
