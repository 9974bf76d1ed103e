"""How accuracy grows through the season: left-out fields are mapped with only the dates up to a day."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..base.run import Run
from ..values.tally import ratio
from .gaussian.model import GaussianMethod, GaussianModel
from .gaussian.training import GaussianFit
from .matching.values import Trained
from .model import Model
from .samples import Samples
from .space import ImageModel
from .validation import Folds, LeftOut, fit_folds

AnyModel = TypeVar("AnyModel", bound=Model)

_MOST_DAYS = 12
_PIXELS_PER_CLASS = 300
_GAUSSIAN_FOLDS = 3
# A class is ready once its F1 stays this close to the whole season's, and is at least the second.
_NEARLY, _USABLE = 0.05, 0.5


class SeasonAccuracy(NamedTuple):
    """On each of `dates`, the share of pixels that are right, and as (names, dates) each class's F1 score."""

    dates: list[datetime.date]
    names: tuple[str, ...]
    accuracy: np.ndarray
    f1: np.ndarray

    def ready_from(self, scores: np.ndarray) -> datetime.date | None:
        """The first date from which these (dates,) `scores` are nearly as good as at the end, if they are usable."""
        is_ready = np.logical_and.accumulate(scores[::-1] >= max(scores[-1] - _NEARLY, _USABLE))[::-1]
        return self.dates[int(is_ready.argmax())] if is_ready.any() else None


def season_of_folds(folds: Sequence[tuple[ImageModel, Samples]], run: Run) -> SeasonAccuracy | None:
    """`folds` pair a model with samples that it never saw. The dates to come are gaps, as for a saved model."""

    def predict(model: ImageModel, values: np.ndarray, is_seen: np.ndarray) -> np.ndarray:
        return model.predict(np.where(is_seen[:, None], values, np.float32(np.nan)))

    return _through_season(folds, _days(Trained.of_space(folds[0][0].space)), predict, run)


def season_of_gaussians(trained: GaussianFit, run: Run) -> SeasonAccuracy | None:
    """By maximum likelihood on the features seen so far, as with saved signatures."""

    def predict(model: GaussianModel, values: np.ndarray, is_seen: np.ndarray) -> np.ndarray:
        return GaussianModel(model.signatures.over(np.flatnonzero(is_seen))).predict(values[is_seen])

    signatures = trained.signatures
    days = _days(Trained.of_signatures(signatures))
    samples = trained.samples
    dealt = Folds.deal(samples, _GAUSSIAN_FOLDS)
    if len(days) < 2 or len(set(samples.names)) < 2 or dealt.is_lone.all():
        return None
    method = GaussianMethod(signatures.legend, signatures.recipe, signatures.bands, signatures.refined)
    folds = [(model, samples.where(own & ~dealt.is_lone)) for own, model in fit_folds(method.fit, samples, dealt, run)]
    return _through_season(folds, days, predict, run)


def _days(trained: Trained) -> dict[datetime.date, np.ndarray]:
    """Some of the dates by which a map can be made, with the features that are seen by then."""
    dates = [trained.bands[number - 1].date for number in trained.recipe.bands_read]
    days = {}
    counts = {0}
    for day in sorted(set(filter(None, dates))):
        is_seen = trained.features_from([date is None or date <= day for date in dates])
        if is_seen.sum() >= trained.least_seen and is_seen.sum() not in counts:
            days[day] = is_seen
            counts.add(is_seen.sum())
    shown = np.linspace(len(days) - 1, 0, min(len(days), _MOST_DAYS)).round()
    return {day: is_seen for place, (day, is_seen) in enumerate(days.items()) if place in shown}


def _through_season(
    folds: Sequence[tuple[AnyModel, Samples]],
    days: dict[datetime.date, np.ndarray],
    predict: Callable[[AnyModel, np.ndarray, np.ndarray], np.ndarray],
    run: Run,
) -> SeasonAccuracy | None:
    if len(days) < 2:
        return None
    names = folds[0][1].by_name().names
    confusions = np.zeros((len(days), len(names), len(names) + 1))
    for model, samples in folds:
        if not len(samples.classes):
            continue
        samples = samples.capped(samples.classes, _PIXELS_PER_CLASS).by_name()
        for confusion, is_seen in zip(confusions, run.checked(days.values(), 1)):
            codes = predict(model, samples.values, is_seen)
            mapped = np.full(len(codes), len(names))
            for code, name in model.legend.names.items():
                if name in names:
                    mapped[codes == code] = names.index(name)
            confusion += LeftOut(samples, mapped).confusion
    right = np.einsum("dii->di", confusions[..., :-1])
    true = confusions.sum(axis=2)
    f1 = ratio(2 * right, true + confusions.sum(axis=1)[:, :-1])
    return SeasonAccuracy(list(days), names, right.sum(axis=1) / true.sum(axis=1), np.where(true, f1, np.nan).T)
