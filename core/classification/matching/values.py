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
from ..gaps import GapFiller
from ..gaussian.fitting import Moments
from ..gaussian.signatures import Signatures
from ..space import FeatureSpace

# Between seasons and sensors, brightness changes by less than the first. A conversion must come within the second.
_OTHER_UNITS, _SAME_UNITS = 8, 2
# Of a feature's variance, this much is allowed for another day's air and light.
_SLACK = 0.05
# Misfits. The training's own image has 0.1 to 0.3, another year or region up to 1.5, and swapped bands up to 80.
_DOUBTFUL, _FITTING, _FOREIGN, _FAR = 0.5, 1.0, 2.0, 4.0
# Another reading of the image is believed if it leaves this share of the misfit, or less.
_CLEARLY_BETTER = 0.5
# If even this share of the pixels is like the training, the units are the same.
_FEW, _VERY_FEW = 0.01, 0.001
# The misfit of those few is at most 1.2 between the years and regions of Central Asia, and 1.8 or more in a winter
# with other snow.
_ANOTHER_SKY = 1.5
# A band is normalised if this share of it is clear, and its spread changes by this factor at most.
_LEAST_CLEAR, _MOST_GAIN = 0.2, 4
_MOST_SWAPPED = 12

# The gains and offsets that make stored values true ones.
Storages = Sequence[tuple[float, float]]


class Conversion(NamedTuple):
    """Takes the image's values to the training's units."""

    gain: float = 1.0
    offset: float = 0.0

    def after(self, first: Conversion) -> Conversion:
        """Both in turn."""
        return Conversion(self.gain * first.gain, self.gain * first.offset + self.offset)


# No product is stored so, and digital numbers can look like it by chance: these must fit closely.
_POWERS_OF_TEN = [Conversion(10.0**power) for power in (-3, -2, -1, 1, 2, 3)]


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
    share: float = 0.1

    @classmethod
    def of_space(cls, space: FeatureSpace) -> Trained:
        covariance = space.covariance * np.outer(space.deviation, space.deviation)
        return cls(space.bands, space.recipe, space.mean, covariance, space.least_seen)

    @classmethod
    def of_signatures(cls, signatures: Signatures) -> Trained:
        """Each class counts alike. One or two may be all that was wanted of a landscape, and cover little of it."""
        classes = [each.gaussian for each in signatures.classes]
        whole = Moments.merged([Moments(1, each.mean, each.covariance) for each in classes])
        share = _FEW if len(classes) > 2 else _VERY_FEW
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

    def misfit(self, values: np.ndarray, share: float | None = None) -> float:
        """The squared Mahalanobis distance from the training, for each feature seen, within which a `share` of the
        pixels lie; by default the model's. `values` is (bands read, n). It is 0 where they make no feature."""
        features = np.clip((self.recipe.compute(values) - self.mean[:, None]) / self._deviation[:, None], -1e6, 1e6)
        seen = (~np.isnan(features)).sum(axis=0)
        if not seen.any():
            return 0.0
        is_used = 2 * seen >= seen.max()
        features, _ = GapFiller(self._precision).fill(features[:, is_used])
        distances = (features * multiply_pixels(self._precision, features)).sum(axis=0)
        return float(np.quantile(distances / seen[is_used], share or self.share))

    def fits(self, values: np.ndarray) -> bool:
        """Whether (bands read, n) values are so like the training that nothing about them is in doubt."""
        return 0 < self.misfit(values) <= _DOUBTFUL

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

        trials = []
        if is_near(values, _OTHER_UNITS):
            misfit = self.misfit(values)
            if self.misfit(values, min(self.share, _FEW)) <= _DOUBTFUL:
                return Conversion()
            trials.append((_CLEARLY_BETTER * misfit, Conversion()))
        limits = {**dict.fromkeys(_POWERS_OF_TEN, _DOUBTFUL), **dict.fromkeys(_conversions(storages), _FAR)}
        for each, limit in limits.items():
            converted = values * each.gain + each.offset
            if not is_near(converted, _SAME_UNITS) or (each.offset and self._is_flat(converted)):
                continue
            if (misfit := self.misfit(converted)) <= limit:
                trials.append((misfit / _CLEARLY_BETTER if each.offset else misfit, each))
        return min(trials)[1] if trials else None

    def _is_flat(self, values: np.ndarray) -> bool:
        """Any image can be shrunk to a point and moved into the midst of the training."""
        ranges = np.fmax.reduce(values, axis=1) - np.fmin.reduce(values, axis=1)
        return not (ranges > self.typical[1]).any()

    def normalisation(self, values: np.ndarray) -> dict[int, Conversion]:
        """For (bands read, n) values of the very land that was trained on: by band number, what gives each band the
        training's mean and spread. Nothing unless hardly a pixel fits the training as it is, and most then do.

        Snow, haze and an early spring move whole dates. On other land, so does another mix of crops, which must stay.
        """
        if self.recipe.kind == FeatureKind.CHROMATICITY or self.misfit(values, _FEW) <= _ANOTHER_SKY:
            return {}
        found = {}
        normalised = values.copy()
        for number, row, mean, deviation in zip(self.recipe.bands_read, normalised, *self.typical):
            clear = row[~np.isnan(row)].astype(np.float64)
            if deviation > 0 and len(clear) >= _LEAST_CLEAR * len(row) and clear.std() > 0:
                gain = float(np.clip(deviation / clear.std(), 1 / _MOST_GAIN, _MOST_GAIN))
                found[number] = Conversion(gain, float(mean - gain * clear.mean()))
                row[:] = row * gain + found[number].offset
        return found if self.misfit(normalised, 0.5) <= _FITTING else {}

    def is_in_other_order(self, values: np.ndarray, is_dated: bool) -> bool:
        """Whether the rows of (bands read, n) values fit the training clearly better when they are rearranged.
        Where the image `is_dated`, only the bands within each date are in doubt."""
        dates = [self.bands[number - 1].date if is_dated else None for number in self.recipe.bands_read]
        orders = [order for order in _orders(len(values)) if [dates[row] for row in order] == dates]
        # Land that never changes fits in any order of dates, so the middle pixel is asked as well. But beside
        # one crop's training that may be another crop, which is the same with the dates reversed.
        for share in (self.share, 0.5) if self.share >= _FEW else (self.share,):
            misfit = self.misfit(values, share)
            limit = min(_FITTING, _CLEARLY_BETTER * misfit)
            if misfit > _DOUBTFUL and any(self.misfit(values[order], share) <= limit for order in orders):
                return True
        return False

    def is_foreign(self, values: np.ndarray, is_dated: bool) -> bool:
        """Whether (bands read, n) values are too unlike the training to be of its kind. Dates vouch for more."""
        return self.misfit(values) > (_FAR if is_dated else _FOREIGN)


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
    for step in {step % count for step in range(-_MOST_SWAPPED, _MOST_SWAPPED + 1)} - {0}:
        yield np.roll(rows, step).tolist()
    for size in (size for size in range(2, _MOST_SWAPPED + 1) if count % size == 0):
        scenes = rows.reshape(-1, size)
        yield scenes[:, ::-1].ravel().tolist()
        for first, second in itertools.combinations(range(size), 2):
            swapped = scenes.copy()
            swapped[:, [first, second]] = scenes[:, [second, first]]
            yield swapped.ravel().tolist()
