"""The report of Map crops."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.messages import Message
from ..classification.season import SeasonAccuracy
from ..classification.space import ImageModel
from ..classification.validation import LeftOut, Suspect
from ..values.legend import MapClass
from .class_bars import class_bars
from .figures import FAINT
from .page import Number, Page
from .season import add_season
from .supervised import add_left_out

_MOST_RANKED, _MOST_SUSPECTS = 15, 30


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


def _add_suspects(page: Page, findings: Findings, entries: Sequence[MapClass]) -> None:
    page.heading(Message("Training fields that look mislabelled"))
    if not findings.suspects:
        page.paragraph(Message("None: no field, when left out, plainly belongs to another class."))
        return
    page.paragraph(
        Message(
            "When left out, these fields plainly look like another class: {count}. They were still used. Check them "
            "on the image, the plainest first, and correct or delete those that are wrong.",
            count=len(findings.suspects),
        )
    )
    page.table(
        [Message("Feature id"), Message("Labelled"), Message("Looks like"), Message("Probability (%)")],
        [
            (str(findings.fids[feature]), entries[labelled], entries[likelier], Number(100 * probability, ".0f"))
            for feature, labelled, likelier, probability in findings.suspects[:_MOST_SUSPECTS]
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
