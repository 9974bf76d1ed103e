"""Radar backscatter: how it is stored, and how it is averaged."""

from __future__ import annotations

import enum

import numpy as np

from ..base.messages import HatakeError

# Nothing on the ground is darker or brighter, so values beyond these are fill.
DARKEST_DB, BRIGHTEST_DB = -60.0, 30.0


class Backscatter(enum.Enum):
    POWER = enum.auto()
    DECIBELS = enum.auto()
    CENTIBELS = enum.auto()

    def power(self, values: np.ndarray) -> np.ndarray:
        """With NaN for fill. Zero is fill in decibels too: exports write it outside the swath."""
        if self is not Backscatter.POWER:
            decibels = values / np.float32(100) if self is Backscatter.CENTIBELS else values
            values = to_power(np.clip(decibels, DARKEST_DB - 1, BRIGHTEST_DB + 1)) * (values != 0)
        is_ground = (values >= 10 ** (DARKEST_DB / 10)) & (values <= 10 ** (BRIGHTEST_DB / 10))
        return np.where(is_ground, values, np.float32(np.nan))

    def of_power(self, power: np.ndarray) -> np.ndarray:
        """The inverse of `power`."""
        if self is Backscatter.POWER:
            return power
        return to_decibels(power) * np.float32(100 if self is Backscatter.CENTIBELS else 1)


def to_decibels(power: np.ndarray) -> np.ndarray:
    """10 · log₁₀(power), and NaN where that is not positive."""
    return np.float32(10) * np.log10(np.where(power > 0, power, np.float32(np.nan)))


def to_power(decibels: np.ndarray) -> np.ndarray:
    return np.exp(decibels * np.float32(np.log(10) / 10))


def storage_of(sample: np.ndarray) -> Backscatter | None:
    """Land and water return less than they are sent: under 1 as power, and so under 0 in decibels."""
    middle = _middle(sample)
    if 0 < middle < 1:
        return Backscatter.POWER
    if DARKEST_DB < middle < -1:
        return Backscatter.DECIBELS
    if 100 * DARKEST_DB < middle < -500:
        return Backscatter.CENTIBELS
    return None


def recognise_backscatter(sample: np.ndarray, source: str) -> Backscatter:
    """As `storage_of`, but refuses what is none of them."""
    if storage := storage_of(sample):
        return storage
    raise HatakeError(
        "The values of {source} are typically {value:.5g}, which is radar backscatter neither as power nor in "
        "decibels. Use a calibrated product, such as Sentinel-1 RTC.",
        source=source,
        value=_middle(sample),
    )


def backscatter_level(series: np.ndarray) -> float | None:
    """The typical decibels of unnamed (dates, n) values, if they behave as backscatter and not as an index does.

    Backscatter keeps to one side of zero, and jumps from pass to pass. An index that stays as low moves smoothly.
    """
    storage = storage_of(series)
    values = series[np.isfinite(series) & (series != 0)]
    if storage is None or len(series) < 4 or not values.size:
        return None
    decibels = to_decibels(storage.power(series))
    steps = np.diff(decibels, axis=0)
    jumps, bends = (np.abs(each[np.isfinite(each)]) for each in (steps, np.diff(steps, axis=0)))
    if not bends.size:
        return None
    if storage is Backscatter.POWER:
        is_rough = np.median(jumps) > 0.5 and np.median(bends) > 1.55 * np.median(jumps)
        is_radar = is_rough and np.mean(values < 0) < 0.0005 and np.percentile(values, 95) < 0.65
    else:
        is_radar = np.mean(values > 0) < 0.02
    return float(np.nanmedian(decibels)) if is_radar else None


def _middle(sample: np.ndarray) -> float:
    values = sample[np.isfinite(sample) & (sample != 0) & (np.abs(sample) < 9999) & (sample != -999) & (sample != -99)]
    return float(np.median(values)) if values.size else 0.5


def mean_power(power: np.ndarray, window: int) -> np.ndarray:
    """The mean of the valid values in each square of an odd `window` of pixels; NaN where the centre is NaN.

    From (dates, rows + window − 1, columns + window − 1) to (dates, rows, columns). Speckle multiplies power, so
    the mean of power is unbiased, and that of decibels is too low.
    """
    rows, columns = (size - window + 1 for size in power.shape[1:])
    halo = window // 2
    means = np.empty((len(power), rows, columns), np.float32)
    for mean, plane in zip(means, power):
        parts = np.stack([np.fmax(plane, np.float32(0)), plane == plane])
        down = sum((parts[:, row : row + rows] for row in range(1, window)), parts[:, :rows])
        total, count = sum((down[..., column : column + columns] for column in range(1, window)), down[..., :columns])
        mean[:] = total / np.maximum(count, 1) + 0 * plane[halo : halo + rows, halo : halo + columns]
    return means
