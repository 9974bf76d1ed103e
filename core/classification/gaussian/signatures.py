"""Class signatures: all that training leaves behind and a classifier needs, and their JSON (see docs/formats.md)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...base.documents import integer, number_array, number_list
from ...base.limits import MAX_CLASSES
from ...values.bands import Band
from ...values.legend import Legend, MapClass
from ..features import FeatureRecipe
from ..records import dump_band, dump_entry, dump_recipe, read_band, read_entry, read_recipe
from .fitting import Gaussian, Moments
from .reliability import Calibration, Rule

# The reliabilities, in per cent, at which left-out figures are plotted and stored.
RELIABILITIES = np.array([50, 60, 70, 75, 80, 85, 90, 92, 94, 95, 96, 97, 98, 98.5, 99, 99.5, 99.7, 99.9, 99.99])


class Statistics(NamedTuple):
    """Of some pixels, feature by feature. `covariance` is the sample covariance, and zero for one pixel."""

    pixels: int
    mean: np.ndarray
    deviation: np.ndarray
    minimum: np.ndarray
    maximum: np.ndarray
    covariance: np.ndarray | None

    @classmethod
    def of(cls, values: np.ndarray, with_covariance: bool = True) -> Statistics:
        covariance = Moments.of(values).covariance if with_covariance else None
        deviation = values.std(axis=1, dtype=np.float64, ddof=min(1, values.shape[1] - 1))
        low = values.min(axis=1).astype(np.float64)
        high = values.max(axis=1).astype(np.float64)
        return cls(values.shape[1], values.mean(axis=1, dtype=np.float64), deviation, low, high, covariance)


class FieldSignature(NamedTuple):
    fid: int
    statistics: Statistics
    is_suspect: bool


class Curves(NamedTuple):
    """A class's left-out figures in per cent, as (rules, reliabilities); NaN where unmeasurable."""

    reliabilities: np.ndarray
    kept: np.ndarray
    accepted: np.ndarray


@dataclass(frozen=True, eq=False)
class ClassSignature:
    """`pixels` counts all the class's training pixels; `statistics` are of those fitted, after any
    thinning and refinement."""

    entry: MapClass
    pixels: int
    field_count: int
    statistics: Statistics
    gaussian: Gaussian
    calibration: Calibration | None = None
    curves: Curves | None = None
    fields: tuple[FieldSignature, ...] = ()


@dataclass(frozen=True, eq=False)
class Signatures:
    """`bands` are the records of every band of the image that was sampled."""

    bands: tuple[Band, ...]
    recipe: FeatureRecipe
    refined: bool
    classes: tuple[ClassSignature, ...]

    @property
    def legend(self) -> Legend:
        return Legend(tuple(signature.entry for signature in self.classes))

    def over(self, features: np.ndarray) -> Signatures:
        """With some of the kept features only, by their places: each class's marginal Gaussian. What was measured on
        left-out fields holds for all the features together, and is dropped."""
        if len(features) == len(self.recipe.kept):
            return self
        classes = []
        for each in self.classes:
            pixels, *rows, _ = each.statistics
            mean, deviation, minimum, maximum = (np.take(row, features) for row in rows)
            statistics = Statistics(pixels, mean, deviation, minimum, maximum, None)
            classes.append(
                ClassSignature(each.entry, each.pixels, each.field_count, statistics, each.gaussian.marginal(features))
            )
        recipe = replace(self.recipe, kept=tuple(self.recipe.kept[place] for place in features))
        return replace(self, recipe=recipe, classes=tuple(classes))


def signatures_to_dict(signatures: Signatures) -> dict[str, Any]:
    return {
        "bands": [dump_band(band) for band in signatures.bands],
        "features": dump_recipe(signatures.recipe),
        "refined": signatures.refined,
        "classes": [_dump_class(signature) for signature in signatures.classes],
    }


def _dump_statistics(statistics: Statistics) -> dict[str, Any]:
    return {
        "count": statistics.pixels,
        "mean": statistics.mean.tolist(),
        "std": statistics.deviation.tolist(),
        "min": statistics.minimum.tolist(),
        "max": statistics.maximum.tolist(),
        "covariance": None if statistics.covariance is None else statistics.covariance.tolist(),
    }


def _dump_class(signature: ClassSignature) -> dict[str, Any]:
    gaussian = signature.gaussian
    calibration = signature.calibration
    curves = signature.curves
    return {
        **dump_entry(signature.entry),
        "training_pixels": signature.pixels,
        "field_count": signature.field_count,
        **_dump_statistics(signature.statistics),
        "regularised_covariance": gaussian.covariance.tolist() if gaussian.regularised else None,
        "calibration": calibration
        and {"levels_pct": calibration.levels.tolist(), "distances": calibration.distances.tolist()},
        "left_out": curves
        and {
            "reliabilities_pct": curves.reliabilities.tolist(),
            "kept_pct": number_list(curves.kept),
            "accepted_pct": number_list(curves.accepted),
        },
        "fields": [
            {"fid": field.fid, "suspect": field.is_suspect, **_dump_statistics(field.statistics)}
            for field in signature.fields
        ],
    }


def signatures_from_dict(document: Any) -> Signatures:
    """Version 1 differs only in that its bands never say what they hold."""
    bands = tuple(read_band(band) for band in document["bands"])
    recipe = read_recipe(document["features"], len(bands))
    integer(len(document["classes"]), 1, MAX_CLASSES)
    classes = tuple(_read_class(entry, len(recipe.kept)) for entry in document["classes"])
    if len({signature.entry.code for signature in classes}) < len(classes):
        raise ValueError("two classes have one code")
    return Signatures(bands, recipe, bool(document["refined"]), classes)


def _read_statistics(entry: Any, size: int) -> Statistics:
    mean, deviation, minimum, maximum = (number_array(entry[key], size) for key in ("mean", "std", "min", "max"))
    covariance = None if entry["covariance"] is None else number_array(entry["covariance"], size, size)
    return Statistics(integer(entry["count"], 1), mean, deviation, minimum, maximum, covariance)


def _read_class(entry: Any, size: int) -> ClassSignature:
    statistics = _read_statistics(entry, size)
    is_regularised = entry["regularised_covariance"] is not None
    covariance = number_array(entry["regularised_covariance" if is_regularised else "covariance"], size, size)
    if not np.allclose(covariance, covariance.T, rtol=1e-6, atol=1e-12 * np.abs(covariance).max()):
        raise ValueError("a covariance is not symmetric")
    calibration = curves = None
    if (stored := entry["calibration"]) is not None:
        levels = _ascending(stored["levels_pct"])
        calibration = Calibration(levels, number_array(stored["distances"], len(levels)))
    if (stored := entry["left_out"]) is not None:
        levels = _ascending(stored["reliabilities_pct"])
        kept, accepted = (
            number_array(stored[k], len(Rule), len(levels), nulls=True) for k in ("kept_pct", "accepted_pct")
        )
        curves = Curves(levels, kept, accepted)
    return ClassSignature(
        entry=read_entry(entry),
        pixels=integer(entry["training_pixels"], 1),
        field_count=integer(entry["field_count"], 1),
        statistics=statistics,
        gaussian=Gaussian.of(statistics.mean, covariance, is_regularised),
        calibration=calibration,
        curves=curves,
        fields=tuple(
            FieldSignature(
                integer(field["fid"], -(2**63), 2**63), _read_statistics(field, size), bool(field["suspect"])
            )
            for field in entry["fields"]
        ),
    )


def _ascending(levels: Any) -> np.ndarray:
    array = number_array(levels, integer(len(levels), 2))
    if (np.diff(array) <= 0).any() or array[0] < 0 or array[-1] > 100:
        raise ValueError("percentages are out of order")
    return array
