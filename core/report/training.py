"""The report of Training statistics."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..base.messages import Message, Translate
from ..classification.gaussian.fitting import GOOD, POOR
from ..classification.gaussian.training import ClassPair, GaussianFit, StatisticsResult
from ..classification.season import SeasonAccuracy
from .feature_plots import add_feature_space, add_refinement, add_signature_plot
from .page import Fact, Number, Page
from .season import add_season

# Separability can be high while unseen fields still cross over, so the left-out share counts too.
_CONFUSED_PCT = 10
_MOST_SENTENCES, _MOST_ROWS, _MOST_FEATURE_COLUMNS = 6, 120, 14


def training_report(
    result: StatisticsResult,
    trained: GaussianFit,
    season: SeasonAccuracy | None,
    facts: Sequence[Fact],
    translate: Translate,
) -> Page:
    page = Page(Message("Training statistics"), translate)
    page.finding(*_verdicts([pair for pair in result.pairs if pair.first.name != pair.second.name]))
    page.warnings(result.warnings)
    page.heading(Message("Signatures"))
    add_signature_plot(page, result.signatures)
    _add_class_table(page, result)
    page.heading(Message("Feature space"))
    add_feature_space(page, trained)
    add_refinement(page, trained)
    if result.pairs:
        _add_separability(page, result.pairs)
    add_season(page, season, result.signatures.legend)
    _add_suspects(page, result)
    return page.close(facts)


def _verdicts(pairs: Sequence[ClassPair]) -> list[Message]:
    if not pairs:
        return [Message("There is one class, so nothing here shows what it could be confused with.")]
    troubled = [pair for pair in pairs if pair.separability < GOOD or pair.confused_pct >= _CONFUSED_PCT]
    if not troubled:
        return [
            Message(
                "All classes separate well. The closest are {first} and {second}, at {distance:.2f} of a possible 2.",
                first=pairs[0].first.name,
                second=pairs[0].second.name,
                distance=pairs[0].separability,
            )
        ]
    sentences = [_verdict(pair) for pair in troubled[:_MOST_SENTENCES]]
    if len(troubled) > _MOST_SENTENCES:
        sentences.append(Message("The table below has {count} more such pairs.", count=len(troubled) - _MOST_SENTENCES))
    return sentences


def _verdict(pair: ClassPair) -> Message:
    evidence = Message("separability {distance:.2f} of 2", distance=pair.separability)
    if not math.isnan(pair.confused_pct):
        evidence = Message(
            "{separability}; on left-out fields, {share:.0f} % of one goes to the other",
            separability=evidence,
            share=pair.confused_pct,
        )
    names = {"first": pair.first.name, "second": pair.second.name, "evidence": evidence}
    if pair.separability < POOR or pair.confused_pct >= 2 * _CONFUSED_PCT:
        return Message("{first} and {second} will be confused ({evidence}).", **names)
    return Message("{first} and {second} will sometimes be confused ({evidence}).", **names)


def _add_class_table(page: Page, result: StatisticsResult) -> None:
    names = result.signatures.recipe.kept_names
    shown = names if len(names) <= _MOST_FEATURE_COLUMNS else []
    page.table(
        [Message("Class"), Message("Code"), Message("Fields"), Message("Pixels"), *shown],
        [
            (
                each.entry,
                str(each.entry.code),
                each.field_count,
                each.statistics.pixels,
                *(Number(mean, ",.0f" if abs(mean) >= 1000 else ".3g") for mean in each.statistics.mean[: len(shown)]),
            )
            for each in result.signatures.classes
        ],
    )
    page.note(Message("The signatures file holds the mean, deviation, range and covariance of each class and field."))


def _add_separability(page: Page, pairs: Sequence[ClassPair]) -> None:
    page.heading(Message("Separability"))
    page.table(
        [
            Message("Class"),
            Message("Class"),
            Message("Jeffries–Matusita distance"),
            Message("Confused on left-out fields (%)"),
        ],
        [
            (
                pair.first,
                pair.second,
                Number(pair.separability, ".3f", pair.separability < GOOD),
                Number(pair.confused_pct, marked=pair.confused_pct >= _CONFUSED_PCT),
            )
            for pair in pairs[:_MOST_ROWS]
        ],
    )
    page.note(
        Message(
            "The closest pairs come first. The distance runs from 0 to 2: above 1.9 is good, and below 1.7 poor. "
            "With many features or few fields it flatters, so trust the left-out share more."
        )
    )


def _add_suspects(page: Page, result: StatisticsResult) -> None:
    page.heading(Message("Fields to check"))
    suspects = [record for record in result.fields.records() if record["suspect"]]
    if not suspects:
        page.paragraph(Message("No field stands out from its class. A class with a single field cannot be checked."))
        return
    page.table(
        [
            Message("Feature id"),
            Message("Class"),
            Message("Pixels"),
            Message("Looks like"),
            Message("Median d² from its class"),
        ],
        [
            (
                str(row["source_id"]),
                row["name"],
                row["pixels"],
                row["resembles"] or Message("no other class"),
                row["distance"],
            )
            for row in suspects[:_MOST_ROWS]
        ],
    )
