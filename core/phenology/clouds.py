"""Tells cloud that no mask caught from harvests and floods.

All three lower NDVI, but only after cloud does it come back faster than plants can grow.
"""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from .timeline import GROUP_DAYS, Groups, typical_step

_DIP = 0.1
_GREEN = 0.5
# A flooded field stays dark for longer than this, so a briefer dip is cloud at any level.
_BRIEF_DAYS = 12
# From a harvest, the fastest next crop passes NDVI 0.3 after that time, and gains 0.1 in six days.
_BARE, _GROWTH_PER_DAY = 0.3, 0.1 / 6
_REGROWTH_DAYS = 42
_STEEPEST_PER_DAY = 0.035
_LONGEST_RUN_DAYS = 120


def without_cloud(days: np.ndarray, ndvi: np.ndarray, cloud_run: float = 0) -> np.ndarray:
    """A copy with NaN for each dip that ends too soon to be a harvest.

    Between green observations, so is any dip of up to `cloud_run` days: see `cloud_run_days`.
    """
    bridged = cloud_run + typical_step(days) if cloud_run else 0

    def least_level(span: float) -> float:
        regrown = _BARE + (span - _BRIEF_DAYS) * _GROWTH_PER_DAY if span <= _REGROWTH_DAYS else math.inf
        return -1 if span <= _BRIEF_DAYS else min(regrown, _GREEN if span <= bridged else math.inf)

    rims = _rims(days, ndvi, max(_REGROWTH_DAYS, bridged), least_level)
    _raise_to_slope(rims, days, ndvi)
    if cloud_run:  # a sudden fall is then far likelier to be cloud than a harvest
        _raise_to_slope(rims[::-1], -days[::-1], ndvi[::-1])
    return blanked(ndvi, ndvi < rims - np.float32(_DIP))


def without_brief_dips(days: np.ndarray, ndvi: np.ndarray, step: float) -> np.ndarray:
    """A copy with NaN for every dip of one date, or of two within 50 days, be it cloud or harvest."""
    rims = _rims(days, ndvi, max(min(3.2 * step, 50), 2.2 * step), lambda span: -1)
    return blanked(ndvi, ndvi < rims - np.float32(_DIP / 2))


def blanked(values: np.ndarray, is_lost: np.ndarray) -> np.ndarray:
    """A copy with NaN where `is_lost`. Dividing zero by zero is several times faster than a scattered mask."""
    kept = (~is_lost).astype(np.float32)
    with np.errstate(invalid="ignore"):
        kept /= kept
    return np.multiply(kept, values, out=kept)


def cloud_share(days: np.ndarray, ndvi: np.ndarray) -> float:
    """Of the observations between two green ones at most five weeks apart, the share that dips."""
    rims = _rims(days, ndvi, 35, lambda span: _GREEN + _DIP)
    trials = (rims > 0) & ~np.isnan(ndvi)
    return float((ndvi[trials] < rims[trials] - 1.5 * _DIP).sum() / (trials.sum() + 10))


def cloud_run_days(days: np.ndarray, share: float) -> float:
    """How long unmasked cloud lasts one time in twenty; zero where it seldom hides two dates in a row."""
    dates = math.floor(math.log(0.05) / math.log(min(max(share, 1e-9), 0.99)))
    return min(dates * typical_step(days), _LONGEST_RUN_DAYS) if dates >= 2 else 0.0


def _rims(days: np.ndarray, ndvi: np.ndarray, longest: float, least_level: Callable[[float], float]) -> np.ndarray:
    """For each observation, the highest level that an earlier and a later one both reach, or about −2.

    A pair counts if it is at most `longest` days apart, and reaches `least_level(days apart)`.
    Pairs multiply as dates grow denser, so in a dense series each group of days stands as its highest value.
    """
    if len(days) <= (days[-1] - days[0]) / GROUP_DAYS + 2:
        return _rims_of_pairs(days, ndvi, longest, least_level)
    groups = Groups.of(days)
    return _rims_of_pairs(groups.days, groups.highest(ndvi), longest, least_level)[groups.places]


def _rims_of_pairs(
    days: np.ndarray, ndvi: np.ndarray, longest: float, least_level: Callable[[float], float]
) -> np.ndarray:
    raised = np.fmax(ndvi, np.float32(-2))
    raised += np.float32(2)
    level = np.empty(ndvi.shape[1], np.float32)
    rims = np.zeros(ndvi.shape, np.float32)
    for first, end in enumerate(np.searchsorted(days, days + longest, "right").tolist()):
        best = np.zeros(ndvi.shape[1], np.float32)
        for last in range(end - 1, first + 1, -1):
            least = least_level(float(days[last] - days[first]))
            if least < math.inf:
                np.minimum(raised[first], raised[last], out=level)
                if least > -1:
                    level *= level >= least + 2
                np.maximum(best, level, out=best)
                np.maximum(rims[last - 1], best, out=rims[last - 1])
    rims -= np.float32(2)
    return rims


def _raise_to_slope(rims: np.ndarray, days: np.ndarray, ndvi: np.ndarray) -> None:
    """Raise `rims` to the least NDVI from which plants could reach every later observation."""
    least = np.full(ndvi.shape[1], -2, np.float32)
    for row in range(len(days) - 2, -1, -1):
        np.fmax(least, ndvi[row + 1], out=least)
        least -= np.float32(_STEEPEST_PER_DAY * (days[row + 1] - days[row]))
        np.maximum(rims[row], least, out=rims[row])
