"""Maximum likelihood and reliability classification, as a method and its model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...base.run import Run
from ...values.bands import Band
from ...values.legend import Legend
from ..features import FeatureRecipe
from ..model import Model, softmax
from ..samples import Samples
from .fitting import fit_classes, refine
from .scoring import GaussianScorer
from .signatures import ClassSignature, Signatures, Statistics, signatures_from_dict, signatures_to_dict


class Thresholds(NamedTuple):
    """Of a reliability classification. `mapped` and `rivals` index the classes, and `limits` are on the d² of both.

    A pixel that a rival wins is Unclassified.
    """

    mapped: Sequence[int]
    limits: np.ndarray
    rivals: Sequence[int] = ()


class GaussianModel(Model):
    """A pixel x takes the class of least d² + ln|V| − 2 ln prior, where d² = (x − m)ᵀ V⁻¹ (x − m) (Tanaka and
    Kohiruimaki, eq. 5). With `thresholds`, only among the classes whose limit its d² keeps (Wakita, eqs. 6–10).

    A saved file holds the `signatures`. Priors and thresholds are chosen each time that they are applied.
    """

    FORMAT = "hatake-signatures"
    VERSION = 2

    def __init__(
        self, signatures: Signatures, priors: np.ndarray | None = None, thresholds: Thresholds | None = None
    ) -> None:
        self.signatures = signatures
        self.priors = priors
        self.thresholds = thresholds
        classes = [signatures.classes[index] for index in thresholds.mapped] if thresholds else signatures.classes
        self.legend = Legend(tuple(each.entry for each in classes))
        self._gaussians = [each.gaussian for each in classes]

    @cached_property
    def scorer(self) -> GaussianScorer:
        limits = self.thresholds.limits if self.thresholds else None
        rivals = (
            [self.signatures.classes[index].gaussian for index in self.thresholds.rivals] if self.thresholds else []
        )
        codes = [*self.legend.names, *[self.legend.unclassified] * len(rivals)]
        return GaussianScorer([*self._gaussians, *rivals], codes, self.legend.dtype, self.priors, limits)

    def features(self, values: np.ndarray) -> np.ndarray:
        return self.signatures.recipe.compute(values)

    def predict(self, features: np.ndarray) -> np.ndarray:
        return self.scorer.classify(features)[0]

    def predict_proba(self, features: np.ndarray) -> np.ndarray:
        """The posterior among the mapped classes, whether or not any accepts the pixel."""
        scores = np.array([each.distances(features) + each.log_determinant for each in self._gaussians]) / -2
        return softmax(scores if self.priors is None else scores + np.log(self.priors)[:, None]).astype(np.float32)

    def to_dict(self) -> dict[str, Any]:
        return signatures_to_dict(self.signatures)

    @classmethod
    def from_dict(cls, document: Any, version: int) -> GaussianModel:
        return cls(signatures_from_dict(document))


@dataclass(frozen=True)
class GaussianMethod:
    """`bands` are the records of the image, from which `recipe` made the samples' features."""

    legend: Legend
    recipe: FeatureRecipe
    bands: tuple[Band, ...]
    refined: bool = False

    def fit(self, samples: Samples, run: Run) -> GaussianModel:
        final = samples.where(refine(samples).kept) if self.refined else samples
        classes = tuple(
            ClassSignature(
                entry=entry,
                pixels=int(samples.counts[index]),
                field_count=len(np.unique(samples.fields[samples.classes == index])),
                statistics=Statistics.of(final.of_class(index)),
                gaussian=gaussian,
            )
            for index, (entry, gaussian) in enumerate(zip(self.legend.classes, fit_classes(final)))
        )
        return GaussianModel(Signatures(self.bands, self.recipe, self.refined, classes))
