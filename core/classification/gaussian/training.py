"""From training pixels to signatures."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Callable, NamedTuple

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...values.bands import Band
from ...values.legend import Legend, MapClass
from ...values.vectors import Table
from ..features import FeatureRecipe
from ..samples import Samples
from .fitting import informative_features, pixels_needed, refine
from .left_out import FieldVerdict, LeftOutFields
from .model import GaussianMethod
from .reliability import Rule
from .signatures import RELIABILITIES, ClassSignature, Curves, FieldSignature, Signatures, Statistics

# Beyond this a covariance for every field would make the signatures file very large.
_MOST_FEATURES_FOR_FIELD_COVARIANCE = 40


@dataclass(frozen=True, eq=False)
class GaussianFit:
    """`samples` hold the kept features before refinement, and `fitted` marks those that it kept."""

    signatures: Signatures
    samples: Samples
    fitted: np.ndarray
    left_out_fields: LeftOutFields
    messages: tuple[Message, ...]


class ClassPair(NamedTuple):
    """`confused_pct` is the larger share of one class's left-out pixels that goes to the other."""

    first: MapClass
    second: MapClass
    separability: float
    confused_pct: float


@dataclass(frozen=True)
class StatisticsResult:
    """`pairs` begin with the least separable."""

    signatures: Signatures
    pairs: tuple[ClassPair, ...]
    classes: Table
    fields: Table
    warnings: tuple[Caution, ...]


def train(
    samples: Samples,
    legend: Legend,
    recipe: FeatureRecipe,
    bands: Sequence[Band],
    pixel_counts: np.ndarray,
    refined: bool,
    run: Run,
) -> GaussianFit:
    """`samples` hold every feature of `recipe`, for the classes of `legend` in order."""
    recipe, messages = _without_redundant_features(recipe, samples.values)
    samples = replace(samples, values=samples.values[list(recipe.kept)])
    fitted = np.ones(len(samples.classes), bool)
    if refined:
        fitted, spared = refine(samples)
        messages += _refinement_messages(samples, fitted, spared)
    signatures = GaussianMethod(legend, recipe, tuple(bands), refined).fit(samples, run).signatures
    left_out_fields = LeftOutFields(samples, refined, pixel_counts, run)
    classes = tuple(
        replace(each, pixels=int(pixel_counts[index]), calibration=left_out_fields.calibration(index))
        for index, each in enumerate(signatures.classes)
    )
    return GaussianFit(replace(signatures, classes=classes), samples, fitted, left_out_fields, tuple(messages))


def field_statistics(samples: Samples, run: Run) -> dict[int, Statistics]:
    """Those of each field's pixels, by field."""
    order = np.argsort(samples.fields, kind="stable")
    fields, starts = np.unique(samples.fields[order], return_index=True)
    is_small = len(samples.values) <= _MOST_FEATURES_FOR_FIELD_COVARIANCE
    return {
        field: Statistics.of(samples.values[:, members], is_small and len(members) > 1)
        for field, members in run.checked(zip(fields.tolist(), np.split(order, starts[1:])))
    }


def detailed_signatures(
    trained: GaussianFit,
    statistics: Mapping[int, Statistics],
    verdicts: Mapping[int, FieldVerdict],
    fids: Sequence[int],
) -> Signatures:
    """With what only a saved file needs: each field's statistics, and every rule's left-out figures."""
    kept, accepted = np.array([trained.left_out_fields.acceptance(rule, RELIABILITIES) for rule in Rule]).swapaxes(0, 1)
    classes = []
    for index, signature in enumerate(trained.signatures.classes):
        fields = tuple(
            FieldSignature(fids[field], statistics[field], field in verdicts and verdicts[field].is_suspect)
            for field in np.unique(trained.samples.fields[trained.samples.classes == index]).tolist()
        )
        curves = Curves(RELIABILITIES, kept[:, index], accepted[:, index])
        classes.append(replace(signature, curves=curves, fields=fields))
    return replace(trained.signatures, classes=tuple(classes))


def sample_size_warnings(classes: Sequence[ClassSignature]) -> list[Caution]:
    features = len(classes[0].gaussian.mean)

    def listed(test: Callable[[ClassSignature], bool]) -> list[str]:
        return [f"{each.entry.name} ({each.statistics.pixels})" for each in classes if test(each)]

    needed = pixels_needed(features)
    warnings = []
    if scarce := listed(lambda each: each.gaussian.regularised and each.statistics.pixels < needed):
        warnings.append(
            Caution(
                "Too few training pixels for {features} features, which need {needed}: {classes}. "
                "Their covariance was regularised with that of all classes. Add fields, or choose fewer bands.",
                features=features,
                needed=needed,
                classes=scarce,
            )
        )
    if flat := listed(lambda each: each.gaussian.regularised and each.statistics.pixels >= needed):
        warnings.append(
            Caution(
                "A feature does not vary on its own within these classes: {classes}. Their covariance was "
                "regularised. Leave out quality or saturated bands, or add more varied fields.",
                classes=flat,
            )
        )
    if thin := listed(lambda each: not each.gaussian.regularised and each.statistics.pixels < 5 * features):
        warnings.append(
            Caution(
                "These classes have under five training pixels for each feature, and will be mapped too "
                "narrowly: {classes}. Add fields, or choose fewer bands.",
                classes=thin,
            )
        )
    return warnings


def _without_redundant_features(recipe: FeatureRecipe, values: np.ndarray) -> tuple[FeatureRecipe, list[Message]]:
    kept = informative_features(values)
    if not kept:
        raise HatakeError(
            "Every training pixel has the same values. Check the image and its bands, and draw more fields."
        )
    messages: list[Message] = []
    if dropped := [name for index, name in enumerate(recipe.names) if index not in kept]:
        messages.append(
            Caution(
                "Left out, being constant or a copy of other bands in the training data: {features}. "
                "Choose the bands yourself to avoid this warning.",
                features=dropped,
            )
        )
    return replace(recipe, kept=tuple(kept)), messages


def _refinement_messages(samples: Samples, kept: np.ndarray, spared: Sequence[int]) -> list[Message]:
    lost = np.bincount(samples.classes[~kept], minlength=len(samples.names))
    losses = [f"{name} {count}/{total}" for name, count, total in zip(samples.names, lost, samples.counts)]
    messages = [Message("Refinement dropped these training pixels: {losses}.", losses=losses)]
    if spared:
        messages.append(
            Caution(
                "Refinement would have left too little of these classes, so they were kept whole: {classes}. "
                "Add fields, or merge them with the classes that they resemble.",
                classes=[samples.names[index] for index in spared],
            )
        )
    return messages
