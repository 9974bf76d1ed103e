"""An image's values beside a saved model's training: in which units they are, and whether they fit it at all."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...base.linalg import multiply_pixels
from ...values.bands import Band
from ..features import FeatureKind, FeatureRecipe
from ..gaps import fill_gaps
from ..gaussian.fitting import Moments
from ..gaussian.signatures import Signatures
from ..space import FeatureSpace

# Between seasons and sensors, brightness changes by less than the first. A conversion must come within the second.
_OTHER_UNITS, _SAME_UNITS = 8, 2
# Of a feature's variance, this much is allowed for another day's air and light.
_SLACK = 0.05
# Misfits. The training's own is about 0.5. Above the first, another reading of the image is looked for, and is
# believed if its misfit is the second's share or less. Above the third, the image is not of the training's kind.
_DOUBTFUL, _CLEARLY_BETTER, FOREIGN = 1.0, 0.4, 4.0
_MOST_SWAPPED = 12

# The gains and offsets that make stored values true ones.
Storages = Sequence[tuple[float, float]]


class Conversion(NamedTuple):
    """Takes the image's values to the training's units."""

    gain: float = 1.0
    offset: float = 0.0


@dataclass(frozen=True, eq=False)
class Trained:
    """What a model knows of the image that it was trained on. `mean` and `covariance` are those of its kept features.

    A pixel needs `least_seen` features. At least `share` of an image that it can map is like the training.
    """

    bands: tuple[Band, ...]
    recipe: FeatureRecipe
    mean: np.ndarray
    covariance: np.ndarray
    least_seen: int
    share: float = 0.25

    @classmethod
    def of_space(cls, space: FeatureSpace) -> Trained:
        covariance = space.covariance * np.outer(space.deviation, space.deviation)
        return cls(space.bands, space.recipe, space.mean, covariance, space.least_seen)

    @classmethod
    def of_signatures(cls, signatures: Signatures) -> Trained:
        """Each class counts alike. One or two may be all that was wanted of a landscape, and cover little of it."""
        classes = [each.gaussian for each in signatures.classes]
        whole = Moments.merged([Moments(1, each.mean, each.covariance) for each in classes])
        share = 0.25 if len(classes) > 2 else 0.01
        least_seen = -(-len(whole.mean) // 3)
        return cls(signatures.bands, signatures.recipe, whole.mean, whole.scatter / len(classes), least_seen, share)

    def features_from(self, has_band: Sequence[bool]) -> np.ndarray:
        """Which kept features can be made of some of the bands read."""
        return ~np.isnan(self.recipe.compute(np.where(has_band, 1.0, np.nan)[:, None])[:, 0])

    @cached_property
    def typical(self) -> np.ndarray:
        """(2, bands read): each one's mean and standard deviation, or NaN where the model does not hold them."""
        found = np.full((2, len(self.recipe.bands_read)), np.nan)
        if self.recipe.kind == FeatureKind.CHROMATICITY:
            low, high = np.transpose(self.recipe.stretch or [(0, 255)] * 3)
            return np.array([(2 * low + high) / 3, (high - low) / 5])
        kept = np.array(self.recipe.kept)
        is_band = kept < len(self.recipe.bands)
        found[:, kept[is_band]] = self.mean[is_band], self._deviation[is_band]
        return found

    @cached_property
    def _deviation(self) -> np.ndarray:
        return np.sqrt(np.diag(self.covariance))

    @cached_property
    def _precision(self) -> np.ndarray:
        correlation = self.covariance / np.outer(self._deviation, self._deviation)
        return np.linalg.inv(correlation + _SLACK * np.eye(len(self.mean)))

    def misfit(self, values: np.ndarray) -> float:
        """The squared Mahalanobis distance from the training, for each feature seen, within which `share` of the
        pixels lie. `values` is (bands read, n). It is 0 where they make no feature."""
        features = np.clip((self.recipe.compute(values) - self.mean[:, None]) / self._deviation[:, None], -1e6, 1e6)
        seen = (~np.isnan(features)).sum(axis=0)
        if not seen.any():
            return 0.0
        is_used = 2 * seen >= seen.max()
        features = features[:, is_used]
        fill_gaps(features, self._precision)
        distances = (features * multiply_pixels(self._precision, features)).sum(axis=0)
        return float(np.quantile(distances / seen[is_used], self.share))

    def brightness(self, values: np.ndarray) -> float:
        """The size of the (bands read, n) values over that of the training's, in the bands that both have."""
        sizes = np.hypot(*self.typical)[:, None] + 0 * values
        is_told = ~np.isnan(sizes).all(axis=0)
        if not is_told.any():
            return 1.0
        ratios = np.nansum(np.abs(values) + 0 * sizes, axis=0)[is_told] / np.nansum(sizes, axis=0)[is_told]
        # The part that is nearest to the training counts, as the land does in a scene of sea and cloud.
        return float(np.clip(1, *np.quantile(ratios, [0.1, 0.9])))

    def conversion(self, values: np.ndarray, storages: Storages) -> Conversion | None:
        """For (bands read, n) values that are NaN but in bands of one unit. None where none of `storages` fit."""

        def is_near(some: np.ndarray, factor: float) -> bool:
            return 1 / factor < self.brightness(some) < factor

        is_alike = is_near(values, _OTHER_UNITS)
        misfit = self.misfit(values)
        if is_alike and misfit <= _DOUBTFUL:
            return Conversion()
        trials = [
            (self.misfit(converted), each)
            for each in _conversions(storages)
            if is_near(converted := values * each.gain + each.offset, _SAME_UNITS)
        ]
        best, found = min(trials, default=(np.inf, Conversion()))
        if is_alike:
            return found if best <= min(_DOUBTFUL, _CLEARLY_BETTER * misfit) else Conversion()
        plain, scaled = min((each for each in trials if not each[1].offset), default=(np.inf, None))
        if best <= min(FOREIGN, _CLEARLY_BETTER * plain):
            return found
        return scaled if plain <= FOREIGN**2 else None

    def better_order(self, values: np.ndarray) -> list[int] | None:
        """The rows of (bands read, n) values in an order that fits the training clearly better, if there is one."""
        misfit = self.misfit(values)
        if misfit <= _DOUBTFUL:
            return None
        best, order = min(((self.misfit(values[each]), each) for each in _orders(len(values))), default=(np.inf, []))
        return order if best <= min(_DOUBTFUL, _CLEARLY_BETTER * misfit) else None


def _conversions(storages: Storages) -> list[Conversion]:
    """From any storage to any other. An offset on both sides is never what a user has, and could fit by chance."""
    pairs = itertools.product(storages, repeat=2)
    found = {
        Conversion(float(f"{gain / to_gain:.9g}"), float(f"{(offset - to_offset) / to_gain:.9g}"))
        for (gain, offset), (to_gain, to_offset) in pairs
        if not (offset and to_offset) or offset == to_offset
    }
    return sorted(found)


def _orders(count: int) -> Iterator[list[int]]:
    """The usual slips: all reversed, a later start, two bands swapped, or two swapped or all reversed in each scene."""
    rows = np.arange(count)
    if count > 1:
        yield rows[::-1].tolist()
    for step in {1, 2, 3, -1, -2, -3} & set(range(1 - count, count)):
        yield np.roll(rows, step).tolist()
    for size in (size for size in range(2, _MOST_SWAPPED + 1) if count % size == 0):
        scenes = rows.reshape(-1, size)
        yield scenes[:, ::-1].ravel().tolist()
        for first, second in itertools.combinations(range(size), 2):
            swapped = scenes.copy()
            swapped[:, [first, second]] = scenes[:, [second, first]]
            yield swapped.ravel().tolist()
