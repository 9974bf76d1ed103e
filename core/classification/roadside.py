"""Finds training points that were taken from a road or a bank, and the field that each was meant for.

A point is in doubt where the ground around it is uneven, and some even ground nearby is much more like what lies at
the other points of its class. Whatever else borders a road, the labelled crop lies at all of them.
"""

from __future__ import annotations

import warnings
from typing import NamedTuple

import numpy as np

# Squares of 3 × 3 pixels are tried two and three pixels away, in eight directions.
REACH = 4
_DIRECTIONS = np.array([(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)])
_STEPS = np.concatenate([[(0, 0)], 2 * _DIRECTIONS, 3 * _DIRECTIONS])
# Ratios of variances: of even ground to the usual in a field; of a like cover, and of an unlike one, to the likest.
_EVEN, _ALIKE, _UNLIKE = 3, 2, 4
# Where a field varies by more than this share of the variance between fields, neighbours tell nothing.
_FIELDLESS = 0.1
_FEWEST_PEERS, _MOST_PEERS = 2, 30


class EdgePoints(NamedTuple):
    """`are_doubted` is by point. `steps` are (n, 2) rows and columns into the field, or 0 where that is not clear."""

    are_doubted: np.ndarray
    steps: np.ndarray


def find_edge_points(around: np.ndarray, classes: np.ndarray) -> EdgePoints:
    """`around` is (n, bands, 9, 9), with each point in the middle and NaN for nodata. `classes` is (n,)."""
    found = EdgePoints(np.zeros(len(classes), bool), np.zeros((len(classes), 2), int))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # cloud leaves means of nothing
        around = around / np.nanstd(around, axis=(0, 2, 3), keepdims=True)
        around[np.isinf(around)] = np.nan
        squares = [around[..., row - 1 : row + 2, column - 1 : column + 2] for row, column in _STEPS + REACH]
        means = np.stack([square.mean(axis=(2, 3)) for square in squares], axis=1)
        spreads = np.stack([np.nanmean(square.var(axis=(2, 3)), axis=1) for square in squares], axis=1)
        noise = np.nanpercentile(np.nanmin(spreads, axis=1), 75) + 1e-4
        if not noise < _FIELDLESS:
            return found
        is_even = spreads <= _EVEN * noise
        on_edge = ~is_even[:, 0] & is_even.any(axis=1)
        is_even[is_even[:, 0], 1:] = False  # a point inside a field stands for that field alone
        covers = np.where(is_even[..., None], means, np.nan)
        pixels = around[:, None, :, REACH, REACH]
        for point in np.flatnonzero(on_edge).tolist():
            peers = _some((classes == classes[point]) & is_even.any(axis=1) & (np.arange(len(classes)) != point))
            if len(peers) < _FEWEST_PEERS:
                continue
            distances = _distance(covers[point], covers[peers]) + noise
            if np.isnan(distances).all():
                continue
            least = np.nanmin(distances)
            found.are_doubted[point] = _distance(pixels[point], covers[peers])[0] + noise > _UNLIKE * least
            alike = np.flatnonzero(distances <= _ALIKE * least)
            best = covers[point, None, [np.nanargmin(distances)]]
            is_one_cover = _distance(covers[point, alike], best).max() <= _UNLIKE * least
            if found.are_doubted[point] and is_one_cover and not _is_typical(pixels, point, peers, classes, noise):
                found.steps[point] = _STEPS[alike[0]]
    return found


def _is_typical(pixels: np.ndarray, point: int, peers: np.ndarray, classes: np.ndarray, noise: float) -> bool:
    """Whether its own pixel is what marks its class out, as on a canal or a village street."""
    among_peers = _distance(pixels[point], pixels[peers])[0] + noise
    others = _some(classes != classes[point])
    if not len(others):
        return False
    return bool(_UNLIKE * among_peers < _distance(pixels[point], pixels[others], 25)[0] + noise)


def _distance(covers: np.ndarray, peers: np.ndarray, percentile: float = 70) -> np.ndarray:
    """For each of (k, bands) covers, its mean squared difference from the likest of (n, m, bands) at most peers."""
    differences = np.nanmean(np.square(covers[:, None, None] - peers), axis=3)
    return np.nanpercentile(np.nanmin(differences, axis=2), percentile, axis=1)


def _some(chosen: np.ndarray) -> np.ndarray:
    places = np.flatnonzero(chosen)
    return places[:: 1 + len(places) // _MOST_PEERS]
