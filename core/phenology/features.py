"""The wavelet features of Hatanaka and others (2011), and a set that does not change when planting moves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..base.linalg import squared_lengths
from ..base.packages import require
from ..values.backscatter import to_decibels
from ..values.quantities import NDVI, VH, Quantity
from .clouds import without_cloud
from .radar import BLINDING_GAP, smoothed
from .timeline import HIDING_GAP, YEAR, bridge, longest_gaps, wrapped

STEP_DAYS = 10
FEWEST_STEPS, MOST_STEPS = 30, 512


class WaveletMethod(IntEnum):
    SHIFT_INVARIANT = 0
    AS_PUBLISHED = 1


@dataclass(frozen=True)
class WaveletRecipe:
    """Series and features hold each of `quantities` in turn: NDVI, VH in decibels, or both in that order."""

    method: WaveletMethod
    steps: int
    wavelet: str = "haar"
    quantities: tuple[Quantity, ...] = (NDVI,)

    @property
    def names(self) -> tuple[str, ...]:
        of_radar = tuple(f"vh_{name.replace('ndvi_', '')}" for name in self._ndvi_names)
        return sum((of_radar if each == VH else self._ndvi_names for each in self.quantities), ())

    @property
    def _ndvi_names(self) -> tuple[str, ...]:
        if self.method == WaveletMethod.AS_PUBLISHED:
            powers = (f"power{level}_{kind}" for level in (3, 4, 5) for kind in ("mean", "max"))
            return ("ndvi_mean", "ndvi_variance", *powers)
        details = (f"level{level + 1}_{kind}" for level in range(LEVELS) for kind in ("rms", "max", "min"))
        return ("ndvi_mean", "ndvi_std", "ndvi_p10", "ndvi_p90", *details)

    def compute(self, series: np.ndarray) -> np.ndarray:
        """(features, pixels) from (steps, pixels)."""
        return np.stack(self.rows(series))

    def rows(self, series: np.ndarray) -> list[np.ndarray]:
        """Each of `names`. As published (Hatanaka and others), the power of a wavelet coefficient is its square."""
        return [row for part in np.split(series, len(self.quantities)) for row in self._rows_of_one(part)]

    def _rows_of_one(self, series: np.ndarray) -> list[np.ndarray]:
        mean = _sum(series) / self.steps
        centred = series - mean
        variance = _sum_of_squares(centred) / self.steps
        if self.method == WaveletMethod.AS_PUBLISHED:
            rows = [mean, variance]
            for power in map(np.square, decimated_details(centred, self.wavelet)[2:]):
                rows += [_sum(power) / len(power), power.max(axis=0)]
            return rows
        rows = [mean, np.sqrt(variance), *_outer_deciles(series)]
        for detail, factor in undecimated_details(centred, self.wavelet):
            extremes = [detail.max(axis=0) * factor, detail.min(axis=0) * factor]
            rows += [np.sqrt(_sum_of_squares(detail) / self.steps) * factor, *extremes]
        return rows


@dataclass(frozen=True, eq=False)
class Regulariser:
    """Brings observations on `days` to `steps` steps of ten days, from day 0."""

    days: np.ndarray
    steps: int
    cloud_run: float = 0.0
    quantity: Quantity = NDVI

    @property
    def hiding_gap(self) -> int:
        return BLINDING_GAP if self.quantity == VH else HIDING_GAP

    @property
    def is_regular(self) -> bool:
        """A series that is already at ten-day steps has been prepared, so its dips are left in."""
        return bool((np.diff(self.days) == STEP_DAYS).all())

    def apply(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The series, and the pixels where it means nothing, since a gap could hide a crop. Power becomes decibels."""
        targets = np.arange(self.steps, dtype=np.float64) * STEP_DAYS
        rows, days = wrapped(self.days, -HIDING_GAP, targets[-1] + HIDING_GAP)
        if self.quantity == VH:
            gaps = longest_gaps(days, values[rows], -BLINDING_GAP / 2, targets[-1] + BLINDING_GAP / 2)
            return to_decibels(smoothed(days, values[rows], targets)), gaps >= self.hiding_gap
        if self.is_regular and np.isin(targets, self.days).all():
            first = int(np.searchsorted(self.days, 0))
            if not np.isnan((ready := values[first : first + self.steps]).min()):
                return ready, np.zeros(values.shape[1], bool)
        clear = values[rows] if self.is_regular else without_cloud(days, values[rows], self.cloud_run)
        bridges = bridge(days, clear, targets)
        return bridges.interpolated(), bridges.gaps.max(axis=0) >= HIDING_GAP


def regularised(regularisers: Sequence[Regulariser], values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each one's `apply` in turn, to the dates of each in turn.

    Only the last decides which pixels are hidden. So where radar follows NDVI, hidden NDVI is NaN.
    """
    ends = np.cumsum([len(each.days) for each in regularisers])
    *earlier, (series, is_hidden) = (each.apply(part) for each, part in zip(regularisers, np.split(values, ends[:-1])))
    if earlier:
        series = np.concatenate([*(np.where(is_lost, np.float32(np.nan), part) for part, is_lost in earlier), series])
    return series, is_hidden


def default_steps(method: WaveletMethod, covered_days: float) -> int:
    """One year; or as published, the longest of the paper's three lengths that the series holds."""
    if method == WaveletMethod.SHIFT_INVARIANT:
        return YEAR // STEP_DAYS
    return max(steps for steps in (32, 64, 128) if steps == 32 or (steps - 1) * STEP_DAYS <= covered_days)


def _sum(values: np.ndarray) -> np.ndarray:
    """Row by row even for one pixel, where numpy would add in another order."""
    return values.sum(axis=0) if values.shape[1] > 1 else values.cumsum(axis=0)[-1]


def _sum_of_squares(values: np.ndarray) -> np.ndarray:
    return squared_lengths(values) if values.shape[1] > 1 else _sum(np.square(values))


def _outer_deciles(series: np.ndarray) -> list[np.ndarray]:
    """The 10th and 90th percentile. Keeping the few lowest and highest rows is much faster than sorting."""
    below, share = divmod((len(series) - 1) / 10, 1)
    ends = (_extremes(series, int(below) + 2, *each) for each in ((np.minimum, np.maximum), (np.maximum, np.minimum)))
    return [kept[-2] + share * (kept[-1] - kept[-2]) for kept in ends]


def _extremes(rows: np.ndarray, count: int, keep: np.ufunc, pass_on: np.ufunc) -> np.ndarray:
    """Each column's `count` most extreme values by `keep`, in order. There must be as many rows."""
    if count == 1:
        return keep.reduce(rows, keepdims=True)
    half = len(rows) // 2
    if half > count:
        # The loser of a pair is among them only if its winner is too, so at most half of them are losers.
        pairs = rows[:half], rows[half : 2 * half]
        kept = _extremes(keep(*pairs), count, keep, pass_on)
        others = [*_extremes(pass_on(*pairs), count // 2, keep, pass_on), *rows[2 * half :]]
    else:
        kept = np.full((count, rows.shape[1]), np.inf if keep is np.minimum else -np.inf, rows.dtype)
        others = list(rows)
    for row in others:
        keep(kept[1:], pass_on(kept[:-1], row), out=kept[1:])
        keep(kept[0], row, out=kept[0])
    return kept


WAVELETS = ("haar", "db2", "db3", "db4", "sym4", "coif1")
LEVELS = 5


def decimated_details(series: np.ndarray, wavelet: str = "haar") -> list[np.ndarray]:
    """The coefficients of levels 1 to 5, as `pywt.wavedec` gives them in periodization mode.

    From (steps, n), level j has (⌈steps ÷ 2ʲ⌉, n). For Haar, aₖ = (x₂ₖ + x₂ₖ₊₁) ÷ √2 goes on to the next level,
    and the detail is dₖ = (x₂ₖ − x₂ₖ₊₁) ÷ √2 (the transform of Hatanaka and others).
    """
    details = []
    root_half = 0.5**0.5
    for _ in range(LEVELS):
        if wavelet == "haar":
            even = series if len(series) % 2 == 0 else np.concatenate([series, series[-1:]])
            series = (even[::2] + even[1::2]) * root_half
            detail = (even[::2] - even[1::2]) * root_half
        else:
            series, detail = require("pywt").dwt(series, wavelet, "periodization", axis=0)
        details.append(detail)
    return details


def undecimated_details(series: np.ndarray, wavelet: str = "haar") -> Iterator[tuple[np.ndarray, float]]:
    """For levels 1 to 5, an array and the factor that makes it the coefficients of `pywt.swt`.

    The length need not be a multiple of 32. Each array is overwritten by the next.

    Each array is (steps, n). For Haar at level j, dₜ = (xₜ − xₜ₊ₛ) ÷ √2 and aₜ = (xₜ + xₜ₊ₛ) ÷ √2, with s =
    2ʲ⁻¹.
    """
    steps = len(series)
    detail, *smoothed = np.empty((3, *series.shape), series.dtype)
    for level in range(LEVELS):
        if wavelet != "haar":
            filters = require("pywt").Wavelet(wavelet)
            shifted = [np.roll(series, (tap - filters.dec_len // 2) * 2**level, 0) for tap in range(filters.dec_len)]
            series, detail = (
                np.add.reduce([weight * part for weight, part in zip(weights, shifted)])
                for weights in (filters.dec_lo, filters.dec_hi)
            )
            yield detail, 1.0
            continue
        shift = 2**level % steps
        smooth = smoothed[level % 2]
        for combine, out in ((np.subtract, detail), (np.add, smooth))[: 1 if level == LEVELS - 1 else 2]:
            combine(series[: steps - shift], series[shift:], out=out[: steps - shift])
            combine(series[steps - shift :], series[:shift], out=out[steps - shift :])
        series = smooth
        yield detail, 0.5 ** ((level + 1) / 2)
