"""The vegetation change index, its classes, and a threshold from the scatter of unchanged ground.

Values are (4, ...) arrays: red and NIR of the first date, then red and NIR of the second.
"""

from __future__ import annotations

import math

import numpy as np

from ..values.indices import normalised_difference
from ..values.legend import Legend, MapClass
from ..values.styles import RampStyle

LOSS, STABLE, GAIN, OTHER = 1, 2, 3, 4
LEGEND = Legend(
    (MapClass(LOSS, "loss", "#d55e00"), MapClass(STABLE, "stable", "#f7f3e3"), MapClass(GAIN, "gain", "#009e73"))
).with_unclassified()
ALL_BANDS_LEGEND = Legend((*LEGEND.classes[:-1], MapClass(OTHER, "other change", "#8e44ad"))).with_unclassified()
INDEX_STYLE = RampStyle(("#00543d", "#4dbb9d", "#f7f3e3", "#e8995a", "#8f3200"), (-0.8, 0.8))


def change_index(values: np.ndarray, min_ndvi: float | None = None) -> np.ndarray:
    """(NIR₁·R₂ − NIR₂·R₁) ÷ (NIR₁·R₂ + NIR₂·R₁), which is positive for loss: Baba's eq. 1.

    Negative reflectance counts as zero, and a zero denominator gives 0. Pixels below `min_ndvi` on both dates are NaN.
    """
    red_before, nir_before, red_after, nir_after = np.maximum(values, 0) if (values < 0).any() else values
    index = nir_before * red_after
    other = nir_after * red_before
    total = index + other
    total[total == 0] = 1
    index -= other
    index /= total
    if min_ndvi is not None:
        greenest = np.maximum(
            normalised_difference(nir_before, red_before), normalised_difference(nir_after, red_after)
        )
        index[greenest < min_ndvi] = np.nan
    return index


def change_classes(values: np.ndarray, index: np.ndarray, threshold: float) -> np.ndarray:
    """Codes of `LEGEND`. A band at or below zero forces the index to 0 or ±1, which says nothing of the ground."""
    codes = np.full(index.shape, STABLE, np.uint8)
    codes[index > threshold] = LOSS
    codes[index < -threshold] = GAIN
    codes[values.min(axis=0) <= 0] = LEGEND.unclassified
    codes[np.isnan(index)] = LEGEND.nodata
    return codes


def kinds_of_change(values: np.ndarray, threshold: float) -> np.ndarray:
    """Codes of `ALL_BANDS_LEGEND`, for (4, n) normalised pixels that are known to have changed."""
    is_black = values.min(axis=0) <= 0
    index = change_index(values)
    conditions = [is_black, index > threshold, index < -threshold]
    return np.select(conditions, [LEGEND.unclassified, LOSS, GAIN], OTHER).astype(np.uint8)


# The share of unchanged pixels that may pass the threshold: that beyond three standard deviations.
FALSE_SHARE = 0.0027
# NIR ÷ red must change by a factor of 1.22, however quiet the images are.
LEAST_THRESHOLD = 0.1

_ROUNDS, _NOISE_LEVELS = 40, 200
_LEAST_VARIANCE = 1e-6
# Change is taken to fall anywhere in −2..2 of half the log ratio, which is −0.96..0.96 of the index.
_CHANGE_DENSITY = 0.25


def choose_threshold(values: np.ndarray) -> float:
    """`values` is (4, n), all positive. The threshold lies beyond the scatter on both sides of zero.

    Half the log ratio, h = ½ ln(NIR₁·R₂ ÷ (NIR₂·R₁)), is about normal on unchanged ground. The threshold is
    tanh(|centre of h| + t), where P(|h − centre| > t) = `FALSE_SHARE` there. This is our addition to Baba's
    index.
    """
    red_before, nir_before, red_after, nir_after = values = values.astype(np.float64)
    # The index is the tanh of this, in which noise is about normal.
    half_log = np.log(nir_before * red_after / (nir_after * red_before)) / 2
    darkness = sum(((np.median(date) / date) ** 2).sum(axis=0) for date in (values[:2], values[2:]))
    centre, deviations = _unchanged_scatter(half_log, darkness / np.median(darkness))
    low = 0.0
    high = 3.0
    for _ in range(20):
        middle = (low + high) / 2
        passing = sum(math.erfc(middle / deviation / math.sqrt(2)) for deviation in deviations) / len(deviations)
        low, high = (middle, high) if passing > FALSE_SHARE else (low, middle)
    return max(round(math.tanh(abs(centre) + high), 3), LEAST_THRESHOLD)


def threshold_of_kinds(unchanged: np.ndarray) -> float:
    """What 95 % of the (4, n) `unchanged` pixels stay within. It only names change, so it can be the less strict."""
    return max(round(float(np.percentile(np.abs(change_index(unchanged)), 95)), 3), LEAST_THRESHOLD)


def _unchanged_scatter(half_log: np.ndarray, darkness: np.ndarray) -> tuple[float, list[float]]:
    """The centre of the unchanged pixels, and evenly spaced quantiles of their standard deviations.

    A ratio of dark values is noisier, so a pixel's variance is `base + slope × darkness`. Both are fitted by
    expectation–maximisation, beside a flat distribution that takes up the real change.
    """
    ordered = np.sort(half_log)
    half = len(half_log) // 2
    widths = ordered[half:] - ordered[: len(ordered) - half]
    densest = int(widths.argmin())
    centre = float(ordered[densest] + widths[densest] / 2)
    base = slope = max((widths[densest] / 1.35) ** 2 / 2, _LEAST_VARIANCE)
    share = 0.8
    for _ in range(_ROUNDS):
        variances = base + slope * darkness
        surprise = (half_log - centre) ** 2 / variances
        density = share * np.exp(-np.minimum(surprise, 200) / 2) / np.sqrt(2 * np.pi * variances)
        unchanged = density / (density + (1 - share) * _CHANGE_DENSITY)
        weights = unchanged / variances
        share = float(np.clip(unchanged.mean(), 0.5, 0.999))
        centre = float(np.average(half_log, weights=weights))
        base = max(base * np.average(surprise, weights=weights), _LEAST_VARIANCE)
        slope *= np.average(surprise, weights=weights * darkness)
    order = np.argsort(variances)
    reached = np.cumsum(unchanged[order])
    levels = np.searchsorted(reached, (np.arange(_NOISE_LEVELS) + 0.5) / _NOISE_LEVELS * reached[-1])
    return centre, np.sqrt(variances[order[levels]]).tolist()
