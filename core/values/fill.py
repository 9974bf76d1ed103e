"""Tells fill that a file does not declare from ground, in a sample of its stored values with NaN for nodata.

Ground that is dark or bright comes with ground that is nearly so. Fill is a spike with nothing beside it.
"""

from __future__ import annotations

from typing import Any

import numpy as np

USUAL_FILLS = (-32768, -32767, -28672, -10000, -9999, -999, 32767, 65535)
# Three by three: fewer could be chance.
_FEWEST = 9


def outlying_fills(values: np.ndarray, dtype: str) -> list[float]:
    """The usual fill values that the type can hold and the ground does not come near, seen or not."""
    limits: Any = np.finfo(dtype) if np.dtype(dtype).kind == "f" else np.iinfo(dtype)
    far = values[(values < -400) | (values > 16_000)]
    ground = far[~np.isin(far, USUAL_FILLS)]
    found: list[float] = []
    for fill in USUAL_FILLS:
        count = np.count_nonzero(far == fill)
        # On a scale of 0 to 65535, the top is white. In an index × 10000, −1 is the odd pixel of black water.
        near = np.count_nonzero(ground / fill > (0.3 if fill == 65535 else 0.5))
        is_ground = (fill > 0 and near > values.size / 1000) or (near > 0 and count <= 5 * near)
        is_water = fill == -10000 and (ground < -1500).any() and count < values.size / 1000
        if limits.min <= fill <= limits.max and not (is_ground or is_water):
            found.append(fill)
    if np.dtype(dtype).kind == "f" and not ((values > 2) & (values < 255)).any() and _is_fractional(values):
        found.append(255)
    return found


def are_codes(values: np.ndarray) -> bool:
    """Whether they are a few small whole numbers, as in a mask."""
    seen = values[np.isfinite(values) & (values != 255)]
    return bool(seen.size and seen.min() >= 0 and seen.max() <= 11 and not (seen % 1).any())


def variety(values: np.ndarray) -> int:
    """How many different values an even sample holds."""
    some = values.ravel()[:: 1 + values.size // 10_000]
    return len(np.unique(some[np.isfinite(some)]))


def is_solid(mask: np.ndarray) -> bool:
    """Whether a (rows, columns) mask holds a square of three by three."""
    return bool(_square_middles(mask).any())


def solid_part(mask: np.ndarray) -> np.ndarray:
    """The pixels of a (rows, columns) mask that lie in a full square of three by three."""
    middles = np.pad(_square_middles(mask), 2)
    rows = middles[2:] | middles[1:-1] | middles[:-2]
    return np.asarray(rows[:, 2:] | rows[:, 1:-1] | rows[:, :-2])[: mask.shape[0], : mask.shape[1]]


def _square_middles(mask: np.ndarray) -> np.ndarray:
    rows = mask[2:] & mask[1:-1] & mask[:-2]
    return np.asarray(rows[:, 2:] & rows[:, 1:-1] & rows[:, :-2])


def is_spike(distances: np.ndarray, width: float) -> bool:
    """Whether the `distances` from some value are 0 ten times as often as they are within `width`."""
    count = np.count_nonzero(distances == 0)
    return bool(count >= _FEWEST and count > 10 * np.count_nonzero((distances > 0) & (distances <= width)))


def has_sharp_edge(distances: np.ndarray, width: float) -> bool:
    """Whether most pixels beside those at 0, in (rows, columns) `distances`, are further than `width`."""
    pairs = [(grid[::step][1:], grid[::step][:-1]) for grid in (distances, distances.T) for step in (1, -1)]
    beside = np.concatenate([one[(other == 0) & (one > 0)] for one, other in pairs])
    return bool(beside.size and np.percentile(beside, 25) > width)


def typical_top(values: np.ndarray) -> float:
    """The size that few values exceed, zeros apart."""
    sizes = np.abs(values.ravel()[:: 1 + values.size // 50_000])
    return float(np.percentile(sizes[sizes > 0], 95)) if (sizes > 0).any() else 0.0


def zeros_are_fill(series: np.ndarray) -> bool:
    """For an index as (dates, n). A real 0, even where negative values were cut off, is reached by degrees."""
    is_zero = series == 0
    if np.count_nonzero(is_zero) < _FEWEST or are_codes(series):
        return False
    top = typical_top(series)
    sizes = np.abs(series)
    step = float(sizes[sizes > 0].min())
    width = max(0.012 * top, min(step, 0.05 * top)) if (series < 0).any() else 0.05 * top
    if not is_spike(sizes, width):
        return False
    return zeros_are_sudden(series, is_zero)


def zeros_are_sudden(series: np.ndarray, is_zero: np.ndarray) -> bool:
    """Whether the dates before and after these zeros of a (dates, ...) index lie well away from 0."""
    beside = np.abs(np.concatenate([series[1:][is_zero[:-1]], series[:-1][is_zero[1:]]]))
    beside = beside[beside > 0]
    return not beside.size or bool(np.percentile(beside, 75) > 0.25 * typical_top(series))


def _is_fractional(values: np.ndarray) -> bool:
    some = values.ravel()[:: 1 + values.size // 50_000]
    return bool((some[np.abs(some) <= 2] % 1).any()) or bool((some == 255).all())
