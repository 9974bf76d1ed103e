"""A trained cropping classifier: one discriminant over all classes, or the paper's gates and cascade."""

from __future__ import annotations

import datetime
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...base.documents import colour, integer, number_array, string
from ...base.limits import MAX_CLASS_CODE, MAX_CLASSES, MAX_RADAR_WINDOW
from ...base.linalg import multiply_pixels
from ...phenology.features import FEWEST_STEPS, MOST_STEPS, WAVELETS, WaveletMethod, WaveletRecipe
from ...values.legend import Legend, MapClass
from ...values.quantities import NDVI, VH, Quantity
from ..model import Model, softmax
from .linear import Discriminant

WATER_NDVI = 0.0
# 100 on the paper's scale, where 0 to 255 stands for −1 to 1.
MIN_MEAN_NDVI = -0.216


class Gates(NamedTuple):
    """A pixel is water if NDVI never exceeds `water_ndvi`; else other, if its mean is at most `min_mean_ndvi`."""

    water_ndvi: float
    water_code: int
    min_mean_ndvi: float
    other_code: int


def cropping_features(recipe: WaveletRecipe, series: np.ndarray) -> np.ndarray:
    """(features + 1, n) from the series of `recipe`: its own, and last the highest NDVI, which the gates read."""
    return np.stack([*recipe.rows(series), series[: recipe.steps].max(axis=0)])


@dataclass(frozen=True, eq=False)
class PaddyModel(Model):
    """`codes` are the classes of the discriminant's rows.

    With `gates` it is a cascade: the first row that scores above zero takes the pixel, and a last code, which has
    no row, takes the rest. `ranges` is (2, features): the lowest and highest value in training.
    `step_days` is the usual time between the dates that it was trained on, and `start` the first day of its period.

    Radar is averaged over `radar_window` pixels each way. With both NDVI and radar, `under_cloud` is a discriminant
    of the radar's features alone, for the pixels whose NDVI is NaN.
    """

    FORMAT = "hatake-paddy-model"
    VERSION = 3

    recipe: WaveletRecipe
    legend: Legend
    codes: tuple[int, ...]
    discriminant: Discriminant
    gates: Gates | None
    ranges: np.ndarray
    step_days: float
    radar_window: int = 1
    under_cloud: Discriminant | None = None
    start: datetime.date | None = None

    def features(self, values: np.ndarray) -> np.ndarray:
        return cropping_features(self.recipe, values)

    def predict(self, features: np.ndarray) -> np.ndarray:
        scores = self._scores(features)
        codes = np.full(features.shape[1], self.codes[-1], self.legend.dtype)
        bar = 0 if self.gates else scores.max(axis=0)
        for code, score in reversed(list(zip(self.codes, scores))):
            codes = np.where(score >= bar, codes.dtype.type(code), codes)
        for code, is_taken in self._gated(features):
            codes[is_taken] = code
        codes[np.isnan(scores[0])] = self.legend.nodata
        return codes

    def predict_proba(self, features: np.ndarray) -> np.ndarray:
        """In a cascade, each stage takes its share of what the stages before it left. A gate is certain."""
        scores = self._scores(features)
        if self.gates:
            taken = 1 / (1 + np.exp(np.clip(-scores, -80, 80)))
            everything = np.ones((1, scores.shape[1]))
            shares = np.vstack([taken, everything]) * np.vstack([everything, np.cumprod(1 - taken, axis=0)])
        else:
            shares = softmax(scores)
        codes = np.array(list(self.legend.names))
        probabilities = np.zeros((len(codes), scores.shape[1]), np.float32)
        probabilities[np.searchsorted(codes, self.codes)] = shares
        for code, is_taken in self._gated(features):
            probabilities[:, is_taken] = (codes == code)[:, None]
        probabilities[:, np.isnan(scores[0])] = np.nan
        return probabilities

    def to_dict(self) -> dict[str, Any]:
        return {
            "method": self.recipe.method.name.lower(),
            "steps": self.recipe.steps,
            "wavelet": self.recipe.wavelet,
            "features": self.recipe.names,
            "classes": [{"code": each.code, "name": each.name, "colour": each.colour} for each in self.legend.classes],
            "order": self.codes,
            "weights": self.discriminant.weights.tolist(),
            "constants": self.discriminant.constants.tolist(),
            "gates": self.gates and self.gates._asdict(),
            "training_ranges": self.ranges.tolist(),
            "training_step_days": self.step_days,
            "quantities": [each.name for each in self.recipe.quantities],
            "radar_window": self.radar_window,
            "under_cloud": self.under_cloud
            and {key: part.tolist() for key, part in self.under_cloud._asdict().items()},
            "start": self.start and self.start.isoformat(),
        }

    @classmethod
    def from_dict(cls, document: Any, version: int) -> PaddyModel:
        return (_read_version_1, _read_version_2, _read_version_3)[version - 1](document)

    def unfamiliar(self, features: np.ndarray) -> np.ndarray:
        """The pixels that no gate takes, and in which some feature lies half its training range beyond that range."""
        low, high = self.ranges[:, :, None].astype(features.dtype)
        margin = (high - low) / 2
        is_outside = ((features[:-1] < low - margin) | (features[:-1] > high + margin)).any(axis=0)
        for _, is_taken in self._gated(features):
            is_outside &= ~is_taken
        return np.asarray(is_outside)

    def _scores(self, features: np.ndarray) -> np.ndarray:
        def scores_of(discriminant: Discriminant) -> np.ndarray:
            weights, constants = discriminant
            return (
                multiply_pixels(weights, features[-1 - weights.shape[1] : -1].astype(np.float64)) + constants[:, None]
            )

        scores = scores_of(self.discriminant)
        return np.where(np.isnan(features[0]), scores_of(self.under_cloud), scores) if self.under_cloud else scores

    def _gated(self, features: np.ndarray) -> Iterator[tuple[int, np.ndarray]]:
        """Each gate's code and pixels. The later one wins."""
        if self.gates:
            yield self.gates.other_code, features[0] <= self.gates.min_mean_ndvi
            yield self.gates.water_code, features[-1] <= self.gates.water_ndvi


def _read_version_1(document: Any, quantities: tuple[Quantity, ...] = (NDVI,)) -> PaddyModel:
    recipe = WaveletRecipe(
        WaveletMethod[document["method"].upper()],
        integer(document["steps"], FEWEST_STEPS, MOST_STEPS),
        WAVELETS[WAVELETS.index(document["wavelet"])],
        quantities,
    )
    integer(len(document["classes"]), 2, MAX_CLASSES + 2)
    classes = [
        MapClass(integer(each["code"], 0, MAX_CLASS_CODE), string(each["name"]), colour(each["colour"]))
        for each in document["classes"]
    ]
    legend = Legend(tuple(sorted(classes, key=lambda each: each.code)))
    codes = tuple(map(integer, document["order"]))
    gates = None
    if recipe.method == WaveletMethod.AS_PUBLISHED:
        stored = document["gates"]
        water, other = number_array([stored["water_ndvi"], stored["min_mean_ndvi"]], 2).tolist()
        gates = Gates(water, integer(stored["water_code"]), other, integer(stored["other_code"]))
    used = {*codes, *((gates.water_code, gates.other_code) if gates else ())}
    if len(legend.names) < len(classes) or len(set(codes)) < max(len(codes), 2) or not used <= set(legend.names):
        raise ValueError("the class codes contradict each other")
    if tuple(document["features"]) != recipe.names:
        raise ValueError("the features are not those of the method")
    rows = len(codes) - (gates is not None)
    size = len(recipe.names)
    discriminant = Discriminant(
        number_array(document["weights"], rows, size), number_array(document["constants"], rows)
    )
    ranges = number_array(document["training_ranges"], 2, size)
    step = number_array(document["training_step_days"])
    return PaddyModel(recipe, legend, codes, discriminant, gates, ranges, float(step))


def _read_version_2(document: Any) -> PaddyModel:
    quantities = {("NDVI",): (NDVI,), ("VH",): (VH,), ("NDVI", "VH"): (NDVI, VH)}[tuple(document["quantities"])]
    model = _read_version_1(document, quantities)
    if model.gates and NDVI not in quantities:
        raise ValueError("the gates need NDVI")
    under_cloud = None
    if len(quantities) > 1:
        rows, size = model.discriminant.weights.shape
        stored = document["under_cloud"]
        under_cloud = Discriminant(
            number_array(stored["weights"], rows, size // 2), number_array(stored["constants"], rows)
        )
    return replace(model, radar_window=integer(document["radar_window"], 1, MAX_RADAR_WINDOW), under_cloud=under_cloud)


def _read_version_3(document: Any) -> PaddyModel:
    start = None if document["start"] is None else datetime.date.fromisoformat(document["start"])
    return replace(_read_version_2(document), start=start)
