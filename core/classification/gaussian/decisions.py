"""From signatures to a classifier, with what left-out fields say about it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...values.labels import choose_classes
from ...values.legend import Legend, MapClass
from ..validation import LeftOut
from .left_out import Acceptance, LeftOutFields, MapRates
from .model import GaussianModel, Thresholds
from .reliability import FIELDS_TO_CALIBRATE, Rule, distance_limits
from .signatures import RELIABILITIES, ClassSignature, Signatures
from .training import sample_size_warnings

# Left-out figures beyond these earn a warning.
_LEAST_FOUND_PCT, _MOST_ACCEPTED_PCT, _MOST_ADDED_PCT = 70, 20, 50


class ClassFigures(NamedTuple):
    """Per cent, measured on left-out fields; NaN where that cannot be done.

    `kept_pct` and `accepted_pct` judge the class's region alone: its own pixels inside, and other classes'.
    `success_pct` and `failure_pct` judge the map: the class's pixels found, and those wrongly added to it,
    both as a share of its true pixels.
    """

    entry: MapClass
    pixels: int
    fields: int
    kept_pct: float
    accepted_pct: float
    success_pct: float
    failure_pct: float


def mean_by_pixels(figures: Sequence[ClassFigures], name: str) -> float:
    """One figure over the classes that have it, weighted by their training pixels."""
    known = [(each.pixels, getattr(each, name)) for each in figures if not math.isnan(getattr(each, name))]
    return sum(pixels * share for pixels, share in known) / sum(pixels for pixels, _ in known) if known else math.nan


@dataclass(frozen=True, eq=False)
class Decision:
    """`figures` and `curves` are of the mapped classes; the curves run over `RELIABILITIES`.
    `rule` is None for maximum likelihood."""

    model: GaussianModel
    legend: Legend
    figures: tuple[ClassFigures, ...]
    left_out: LeftOut | None
    messages: tuple[Message, ...]
    rates: MapRates | None
    priors_by_share: bool = False
    rule: Rule | None = None
    reliability: float = math.nan
    curves: Acceptance | None = None


def by_likelihood(signatures: Signatures, left_out_fields: LeftOutFields | None, priors_by_share: bool) -> Decision:
    classes = signatures.classes
    legend = signatures.legend
    if len(classes) < 2:
        raise HatakeError(
            "Maximum likelihood would give every pixel to the only class, {name}. Add fields of the other covers, or "
            "use Map one crop or Reliability classification, which map one class alone.",
            name=classes[0].entry.name,
        )
    sizes = np.array([each.pixels for each in classes], dtype=float)
    priors = sizes / sizes.sum() if priors_by_share else None
    model = GaussianModel(signatures, priors)
    rates, left_out = _judged(left_out_fields, range(len(classes)), priors=priors)
    figures = _figures(classes, range(len(classes)), np.full((2, len(classes)), np.nan), rates)
    messages: list[Message] = [*sample_size_warnings(classes), *_unmeasured(figures)]
    messages += [
        Message(
            "{name}: on left-out fields the map finds {success:.1f} % of it, and {right:.1f} % of what it calls {name} "
            "really is {name}.",
            name=each.entry.name,
            success=each.success_pct,
            right=100 * each.success_pct / (each.success_pct + each.failure_pct or 1),
        )
        for each in figures
        if not math.isnan(each.success_pct + each.failure_pct)
    ]
    if weak := [f.entry.name for f in figures if f.success_pct < _LEAST_FOUND_PCT or f.failure_pct > _MOST_ADDED_PCT]:
        messages.append(
            Caution(
                "These classes are mapped poorly on left-out fields: {classes}. "
                "Add fields or another date; Training statistics shows what they are confused with.",
                classes=weak,
            )
        )
    return Decision(model, legend, figures, left_out, tuple(messages), rates, priors_by_share)


def by_reliability(
    signatures: Signatures,
    left_out_fields: LeftOutFields | None,
    reliability: float,
    rule: Rule,
    names: Sequence[str] | None,
    compete: bool,
) -> Decision:
    """With `compete`, the classes that `names` leaves out still win their pixels, which become Unclassified."""
    mapped = sorted(choose_classes(signatures.legend.classes, names)) or list(range(len(signatures.classes)))
    classes = [signatures.classes[index] for index in mapped]
    legend = Legend(tuple(each.entry for each in classes)).with_unclassified()
    limits = _limits(classes, rule, reliability)
    rivals = [index for index in range(len(signatures.classes)) if compete and index not in mapped]
    all_limits = _limits([signatures.classes[index] for index in (*mapped, *rivals)], rule, reliability)
    model = GaussianModel(signatures, thresholds=Thresholds(mapped, all_limits, rivals))

    levels = np.append(RELIABILITIES, reliability)
    measured = (
        np.array(left_out_fields.acceptance(rule, levels))
        if left_out_fields
        else _stored(signatures.classes, rule, levels)
    )
    rates, left_out = _judged(left_out_fields, mapped, rule=rule, reliability=reliability, rivals=rivals)
    figures = _figures(signatures.classes, mapped, measured[:, :, -1], rates)
    messages = [
        *sample_size_warnings(classes),
        *_rule_warnings(classes, rule, reliability, limits),
        *_unmeasured(figures),
        *_acceptance_messages(figures, len(mapped) + len(rivals) == len(signatures.classes)),
    ]
    curves = Acceptance(*measured[:, mapped, :-1])
    return Decision(
        model,
        legend,
        figures,
        left_out,
        tuple(messages),
        rates,
        False,
        rule,
        reliability,
        curves,
    )


def _judged(
    fields: LeftOutFields | None, mapped: Sequence[int], **settings: Any
) -> tuple[MapRates | None, LeftOut | None]:
    """`settings` are those of `LeftOutFields.assignments`. Only the `mapped` classes count in the accuracy."""
    if fields is None:
        return None, None
    assignments = fields.assignments(mapped=mapped, **settings)
    classes = fields.samples.classes
    is_judged = np.isin(classes, mapped) & fields.measurable[classes]
    weighted = replace(fields.samples, weights=fields.weights)
    return fields.rates(assignments), LeftOut.of_classes(weighted.where(is_judged), assignments[is_judged])


def _limits(classes: Sequence[ClassSignature], rule: Rule, reliability: float) -> np.ndarray:
    level = np.array([reliability])
    features = len(classes[0].gaussian.mean)
    return np.array(
        [distance_limits(rule, level, features, c.gaussian.log_determinant, c.calibration)[0] for c in classes]
    )


def _stored(classes: Sequence[ClassSignature], rule: Rule, levels: np.ndarray) -> np.ndarray:
    """Kept and accepted shares, interpolated between those saved with the signatures."""
    measured = np.full((2, len(classes), len(levels)), np.nan)
    for index, curves in enumerate(each.curves for each in classes):
        if curves is not None:
            for row, shares in enumerate((curves.kept, curves.accepted)):
                measured[row, index] = np.interp(levels, curves.reliabilities, shares[rule], left=np.nan)
    return measured


def _figures(
    classes: Sequence[ClassSignature], mapped: Sequence[int], acceptance: np.ndarray, rates: MapRates | None
) -> tuple[ClassFigures, ...]:
    shares = np.vstack([acceptance, np.full_like(acceptance, np.nan) if rates is None else rates[:2]])
    return tuple(
        ClassFigures(classes[i].entry, classes[i].pixels, classes[i].field_count, *shares[:, i].tolist())
        for i in mapped
    )


def _unmeasured(figures: Sequence[ClassFigures]) -> list[Caution]:
    if lone := [each.entry.name for each in figures if each.fields < 2]:
        return [
            Caution(
                "These classes have one training field, so how well they are found cannot be measured: {classes}. "
                "Draw at least three fields for each.",
                classes=lone,
            )
        ]
    return []


def _rule_warnings(
    classes: Sequence[ClassSignature], rule: Rule, reliability: float, limits: np.ndarray
) -> list[Caution]:
    if rule == Rule.CALIBRATED and (few := [each.entry.name for each in classes if each.calibration is None]):
        return [
            Caution(
                "The calibrated rule needs {count} fields in a class, so these use the chi-square rule: {classes}. "
                "Draw more fields for them.",
                count=FIELDS_TO_CALIBRATE,
                classes=few,
            )
        ]
    ratios = limits / _limits(classes, Rule.CHI_SQUARE, reliability)
    unlike = [
        f"{each.entry.name} ({max(ratio, 0):.2f}×)" for each, ratio in zip(classes, ratios) if not 0.5 <= ratio <= 2
    ]
    if rule == Rule.AS_PUBLISHED and unlike:
        return [
            Caution(
                "The published rule depends on the image's units, and here makes these regions much smaller or "
                "larger than the chi-square rule does (limit on d², as a ratio): {classes}. "
                "Use the chi-square or the calibrated rule.",
                classes=unlike,
            )
        ]
    return []


def _acceptance_messages(figures: Sequence[ClassFigures], all_compete: bool) -> list[Message]:
    def shown(share: float) -> Message:
        return Message("an unknown share") if math.isnan(share) else Message("{share:.1f} %", share=share)

    messages = [
        Message(
            "{name}: on left-out fields it keeps {kept} of its own pixels, and wrongly accepts {accepted} "
            "of other classes'.",
            name=each.entry.name,
            kept=shown(each.kept_pct),
            accepted=shown(each.accepted_pct),
        )
        for each in figures
    ]
    if all(math.isnan(each.accepted_pct) for each in figures):
        messages.append(
            Caution(
                "With no fields of other covers, wrong acceptance cannot be measured. "
                "Add a few under another name, and name your crop under Classes to map."
            )
        )
    if narrow := [f"{f.entry.name} ({f.kept_pct:.0f} %)" for f in figures if f.kept_pct < _LEAST_FOUND_PCT]:
        messages.append(
            Caution(
                "These classes keep little of a left-out field, so their area will be too small: {classes}. Add "
                "fields, or raise the reliability.",
                classes=narrow,
            )
        )
    # Where every class competes, what a region accepts is mostly taken back by its own class.
    exposed = [each for each in figures if not (all_compete and each.failure_pct <= _MOST_ACCEPTED_PCT)]
    if wide := [f"{f.entry.name} ({f.accepted_pct:.0f} %)" for f in exposed if f.accepted_pct > _MOST_ACCEPTED_PCT]:
        messages.append(
            Caution(
                "These classes accept much of other classes, so their area may be too large: {classes}. Lower the "
                "reliability, or add another date.",
                classes=wide,
            )
        )
    return messages
