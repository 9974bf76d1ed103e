"""The report of both classifiers."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..base.messages import Message
from ..classification.features import FeatureKind
from ..classification.gaussian.decisions import Decision
from ..classification.gaussian.left_out import Acceptance
from ..classification.gaussian.reliability import Rule
from ..classification.gaussian.signatures import RELIABILITIES
from ..classification.gaussian.training import GaussianFit
from ..values.legend import UNCLASSIFIED, class_label
from ..values.tally import ClassArea
from .citations import TANAKA, WAKITA
from .class_bars import add_confusion
from .feature_plots import add_refinement
from .figures import INK, new_figure
from .hectares import EVERY_PIXEL, add_areas
from .page import Page

RULE_NAMES = {
    Rule.CHI_SQUARE: Message("Chi-square"),
    Rule.CALIBRATED: Message("Calibrated on left-out fields"),
    Rule.AS_PUBLISHED: Message("As published"),
}


def add_decision(page: Page, decision: Decision, trained: GaussianFit | None, areas: Sequence[ClassArea]) -> None:
    """`areas` has an entry for each name of the map's legend."""
    if decision.rule is None:
        page.finding(*_weakest_class(decision), EVERY_PIXEL)
        priors = Message("By training share") if decision.priors_by_share else Message("Equal")
        settings = [(Message("Priors"), priors)]
        method = TANAKA if trained and trained.signatures.recipe.kind == FeatureKind.CHROMATICITY else None
    else:
        page.finding(*_reliability_finding(decision, areas[-1].share_pct))
        level = Message("{share:g} %", share=decision.reliability)
        settings = [(Message("Reliability"), level), (Message("Rule"), RULE_NAMES[decision.rule])]
        method = WAKITA
    add_areas(page, areas)
    _add_figures(page, decision)
    if decision.curves is not None:
        _add_curves(page, decision, decision.curves)
    if trained is not None:
        _add_confusion(page, decision, trained)
        add_refinement(page, trained)
    page.close(settings, method)


def _weakest_class(decision: Decision) -> list[Message]:
    measured = [each for each in decision.figures if not math.isnan(each.success_pct)]
    if not measured:
        return []
    weakest = min(measured, key=lambda each: each.success_pct)
    return [
        Message(
            "The weakest class is {name}, of which {success:.1f} % is found.",
            name=weakest.entry.name,
            success=weakest.success_pct,
        )
    ]


def _reliability_finding(decision: Decision, unclassified_pct: float) -> list[Message]:
    def span(shares: list[float]) -> Message:
        known = [share for share in shares if not math.isnan(share)]
        if not known:
            return Message("an unknown share")
        if round(min(known)) == round(max(known)):
            return Message("{share:.1f} %", share=known[0])
        return Message("{low:.0f}–{high:.0f} %", low=min(known), high=max(known))

    return [
        Message(
            "At a nominal reliability of {reliability:g} %, a class keeps {kept} of the pixels of its left-out "
            "fields, and wrongly accepts {accepted} of other classes' pixels.",
            reliability=decision.reliability,
            kept=span([each.kept_pct for each in decision.figures]),
            accepted=span([each.accepted_pct for each in decision.figures]),
        ),
        Message("{share:.1f} % of the map fits no class, and is Unclassified.", share=unclassified_pct),
    ]


def _add_figures(page: Page, decision: Decision) -> None:
    page.heading(Message("How far each class can be trusted"))
    alone = [] if decision.rule is None else [Message("Kept (%)"), Message("Others accepted (%)")]
    headers = [
        Message("Class"),
        Message("Fields"),
        Message("Training pixels"),
        *alone,
    ]
    page.table(
        [*headers, Message("Success rate (%)"), Message("Failure rate (%)")],
        [
            (
                each.entry,
                each.fields,
                each.pixels,
                *((each.kept_pct, each.accepted_pct) if alone else ()),
                each.success_pct,
                each.failure_pct,
            )
            for each in decision.figures
        ],
    )
    if alone:
        page.note(Message("Kept and others accepted judge each class's region alone, before the likeliest class wins."))
    page.note(
        Message(
            "Success is the share of a class that the map finds. Failure is the other ground that it calls that class, "
            "for every 100 ha that the class really has: at 200, twice the class's own area is wrongly added. All are "
            "measured on training fields left out of the fit; a dash means that this was not possible. Hand-picked "
            "fields are not a random sample: for the map's own accuracy, use Validation points and Accuracy."
        )
    )


def _add_curves(page: Page, decision: Decision, curves: Acceptance) -> None:
    def placed(reliability: object) -> np.ndarray:
        return -np.log10(100 - np.asarray(reliability, dtype=float))

    page.heading(Message("Choosing the reliability"))
    figure, axes = new_figure(1, 2)
    ticks = [50, 80, 90, 95, 99, 99.9, 99.99]
    for each, shares, label in zip(axes, curves, (Message("Kept (%)"), Message("Others accepted (%)"))):
        for figures, curve in zip(decision.figures, shares):
            each.plot(placed(RELIABILITIES), curve, color=figures.entry.colour, linewidth=2, clip_on=False)
        each.axvline(placed(decision.reliability), color=INK, linewidth=1)
        each.set_xticks(placed(ticks))
        each.set_xticklabels([f"{tick:g}" for tick in ticks])
        each.set(xlabel=page.say(Message("Reliability (%)")), ylabel=page.say(label))
    axes[0].plot(placed(RELIABILITIES), RELIABILITIES, color=INK, linestyle=":", linewidth=1)
    axes[0].set_ylim(0, 100)
    axes[1].set_ylim(0, min(100, max(5, axes[1].get_ylim()[1])))
    caption = Message(
        "A higher reliability keeps more of each class (left) and lets in more of the others (right). "
        "The upright line is this run, and the dotted line the nominal share."
    )
    page.figure(figure, caption, [each.entry for each in decision.figures])


def _add_confusion(page: Page, decision: Decision, trained: GaussianFit) -> None:
    entries = trained.signatures.legend.classes
    measurable = np.flatnonzero(trained.left_out_fields.measurable)
    if decision.rates is not None:
        columns: dict[int, object] = {i: entry for i, entry in enumerate(entries) if entry in decision.legend.classes}
        if decision.rule is not None:
            columns[len(entries)] = class_label(UNCLASSIFIED)
        add_confusion(page, decision.rates.confusion, {row: entries[row] for row in measurable.tolist()}, columns)
