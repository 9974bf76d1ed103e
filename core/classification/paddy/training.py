"""Fits a cropping classifier, and judges it on fields that were left out."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...base.run import Run
from ...phenology.features import WaveletMethod, WaveletRecipe
from ...values.labels import choose_classes, folded
from ...values.legend import Legend, MapClass
from ..samples import Samples
from ..validation import LeftOut, cross_validate
from .linear import Discriminant, fit_discriminant, structure
from .model import MIN_MEAN_NDVI, WATER_NDVI, Gates, PaddyModel, cropping_features

FOLDS = 5
_PAPERS_ORDER = (r"double|[2二]期作|^r2$", r"single|[1一]期作|^r1$", r"triple|[3三]期作|^r3$")
_OTHER, _WATER = r"^(others?|none|その他)$", r"^(water|水域)$"


@dataclass(frozen=True)
class Cascade:
    """The published method's settings. `order` holds class names or codes; classes that it omits follow."""

    order: Sequence[str] = ()
    water_ndvi: float = WATER_NDVI
    min_mean_ndvi: float = MIN_MEAN_NDVI


class TrainingSeries(NamedTuple):
    """`series` is (quantities × steps, n); `codes` and `fields` say each one's class and polygon.

    Beside radar, NDVI is NaN where cloud hid it.
    """

    series: np.ndarray
    codes: np.ndarray
    fields: np.ndarray


class PaddyFit(NamedTuple):
    """`structure` is (discriminants, features)."""

    model: PaddyModel
    samples: TrainingSeries
    left_out: LeftOut | None
    structure: np.ndarray

    @property
    def accuracy(self) -> float:
        return self.left_out.accuracy if self.left_out else math.nan


@dataclass(frozen=True)
class PaddyMethod:
    """Samples hold `cropping_features`. `codes` and `gates` are as in `PaddyModel`, whose legend is `mapped`."""

    legend: Legend
    mapped: Legend
    recipe: WaveletRecipe
    codes: tuple[int, ...]
    gates: Gates | None
    step_days: float

    @classmethod
    def of(cls, legend: Legend, recipe: WaveletRecipe, cascade: Cascade, sizes: np.ndarray, step: float) -> PaddyMethod:
        """`sizes` count each class's training pixels."""
        if recipe.method != WaveletMethod.AS_PUBLISHED:
            return cls(legend, legend, recipe, tuple(legend.names), None, step)
        mapped, water = _with_class(legend, _WATER, "Water", "#2f4b9c")
        mapped, other = _with_class(mapped, _OTHER, "Other", "#a0a0a0")
        gates = Gates(cascade.water_ndvi, water, cascade.min_mean_ndvi, other)
        return cls(legend, mapped, recipe, _cascade_order(legend, cascade.order, sizes), gates, step)

    def ranks(self, samples: Samples) -> np.ndarray:
        """The place of each sample's class in `codes`."""
        return np.argsort(self.codes)[samples.classes]

    def fit(self, samples: Samples, run: Run) -> PaddyModel:
        features = samples.values[:-1].astype(np.float64)
        fit = _fit_cascade if self.gates else fit_discriminant
        ranks = self.ranks(samples)
        is_clear = ~np.isnan(features[0])
        discriminant = fit(features[:, is_clear], ranks[is_clear], len(self.codes))
        ranges = np.stack([np.fmin.reduce(features, axis=1), np.fmax.reduce(features, axis=1)])
        model = PaddyModel(self.recipe, self.mapped, self.codes, discriminant, self.gates, ranges, self.step_days)
        if len(self.recipe.quantities) == 1:
            return model
        return replace(model, under_cloud=fit(features[len(features) // 2 :], ranks, len(self.codes)))


def train(
    series: TrainingSeries, legend: Legend, recipe: WaveletRecipe, cascade: Cascade, step: float, run: Run
) -> PaddyFit:
    """Fit the discriminants of Hatanaka and others to all the series, and judge them on left-out fields."""
    classes = np.searchsorted(list(legend.names), series.codes)
    samples = Samples(cropping_features(recipe, series.series), classes, series.fields, tuple(legend.names.values()))
    method = PaddyMethod.of(legend, recipe, cascade, samples.counts, step)
    model = method.fit(samples, run)
    clear = samples.where(~np.isnan(samples.values[0]))
    features = clear.values[:-1].astype(np.float64)
    ranks = method.ranks(clear)
    correlations = []
    for rank, weights in enumerate(model.discriminant.weights):
        run.check_cancelled()
        faced = ranks >= (rank if model.gates else 0)
        groups = (ranks[faced] == rank).astype(np.intp) if model.gates else ranks
        correlations.append(structure(features[:, faced], groups, weights))
    return PaddyFit(model, series, cross_validate(method, samples, FOLDS, run), np.array(correlations))


def _fit_cascade(features: np.ndarray, ranks: np.ndarray, count: int) -> Discriminant:
    """Each class against those that come after it."""
    stages = [
        fit_discriminant(features[:, ranks >= rank], (ranks[ranks >= rank] == rank).astype(np.intp), 2)
        for rank in range(count - 1)
    ]
    return Discriminant(*(np.array([pair[1] - pair[0] for pair in part]) for part in zip(*stages)))


def _cascade_order(legend: Legend, order: Sequence[str], sizes: np.ndarray) -> tuple[int, ...]:
    """The user's order; then the paper's, where the names show it; then the larger classes first; other last."""
    chosen = [legend.classes[index].code for index in choose_classes(legend.classes, order)]

    def place(entry: MapClass) -> tuple[int, int]:
        name = folded(entry.name)
        known = [index for index, pattern in enumerate(_PAPERS_ORDER) if re.search(pattern, name)]
        return min(known, default=4 if re.search(_OTHER, name) else 3), -int(sizes[legend.classes.index(entry)])

    return tuple(dict.fromkeys([*chosen, *(entry.code for entry in sorted(legend.classes, key=place))]))


def _with_class(legend: Legend, pattern: str, name: str, colour: str) -> tuple[Legend, int]:
    """The user's class whose name fits `pattern`, or else a new one."""
    for entry in legend.classes:
        if re.search(pattern, folded(entry.name)):
            return legend, entry.code
    code = next(code for code in range(max(legend.names) % 250 + 1, 1000) if code not in legend.names)
    return Legend(tuple(sorted((*legend.classes, MapClass(code, name, colour)), key=lambda each: each.code))), code
