"""Smooths class probabilities along fields and not across their edges, by anisotropic diffusion (Perona and
Malik 1990) whose conductance comes from the image."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.linalg import squared_lengths

# The number of rounds, and so the furthest that a pixel's influence goes.
REACH = 8
ROUGHNESS_REACH = 3
# Well under the ½ at which a pixel would give all that it has to its two neighbours.
_RATE = 0.38
# A step this many times the usual one, and the calmest nearby, is an edge.
_EDGE = 15


class Texture(NamedTuple):
    """For each pixel, its `roughness`, and whether it `is_edge`: at a sharp step, with even ground close by."""

    roughness: np.ndarray
    is_edge: np.ndarray


def neighbour_contrasts(guide: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """|Δx|² from each pixel of a (planes, rows, columns, ...) image to the next across, and to the next down."""
    across, down = (squared_lengths(np.diff(guide, axis=axis)) for axis in (2, 1))
    return across, down


def roughness(contrasts: tuple[np.ndarray, np.ndarray], contrast: float) -> np.ndarray:
    """(rows, columns, ...): about 0 inside a field, and high on roads and in villages and woods.

    A pixel's step s is how unlike it is to both of its neighbours, across or else down, in units of the usual
    `contrast`. The result is ln(s + ½), plus the mean of that over 5 × 5 pixels. NaN counts as smooth.
    """
    across, down = contrasts
    rows = len(across)
    columns = down.shape[1]
    steps = np.zeros((rows, columns, *across.shape[2:]), np.float32)
    steps[:, 1:-1] = np.minimum(across[:, :-1], across[:, 1:])
    np.fmax(steps[1:-1], np.minimum(down[:-1], down[1:]), out=steps[1:-1])
    logs = np.zeros((rows + 4, columns + 4, *steps.shape[2:]), np.float32)
    own = logs[2:-2, 2:-2]
    np.log(np.fmax(steps, 0) / np.float32(contrast) + np.float32(0.5), out=own)
    sums = logs[:-4] + logs[1:-3] + logs[2:-2] + logs[3:-1] + logs[4:]
    return own + (sums[:, :-4] + sums[:, 1:-3] + sums[:, 2:-2] + sums[:, 3:-1] + sums[:, 4:]) / 25


def middle_texture(patches: np.ndarray, contrast: float) -> Texture:
    """At the middle of each of (planes, 7, 7, n) patches."""
    across, down = neighbour_contrasts(patches)
    steps = np.nan_to_num([across[1:-1, :-1], across[1:-1, 1:], down[:-1, 1:-1], down[1:, 1:-1]]).max(axis=0)
    middle = ROUGHNESS_REACH
    is_edge = steps[middle - 1, middle - 1] > _EDGE * np.maximum(steps.min(axis=(0, 1)), contrast)
    return Texture(roughness((across, down), contrast)[middle, middle], is_edge)


def smooth(probabilities: np.ndarray, contrasts: tuple[np.ndarray, np.ndarray], contrast: float) -> None:
    """Diffuse C-ordered (classes, rows, columns) probabilities in place. NaN neither gives nor takes.

    In each round, p ← p + Σ w · (p′ − p) over the two neighbours p′ across, and then over the two down, with
    w = 0.38 · exp(−|Δx|² ÷ 2c). Here |Δx|² are the image's `neighbour_contrasts`, NaN beside missing pixels, and c
    is the `contrast`: a usual |Δx|² within a field.
    """
    width = probabilities.shape[2]
    is_missing = np.isnan(probabilities[0])
    across, down = (_RATE * np.exp(-np.fmin(each / np.float32(2 * contrast), 30)) * (each >= 0) for each in contrasts)
    across = np.pad(across, ((0, 0), (0, 1))).ravel()[:-1]
    down = down.ravel()
    flows = np.empty_like(across)
    for plane in probabilities:
        plane[is_missing] = 0
        flat = plane.reshape(-1)
        # An offset keeps products with tiny weights clear of subnormal numbers, which are slow.
        flat += 1
        for step, weights in [(1, across), (width, down)] * REACH:
            flow = np.subtract(flat[step:], flat[:-step], out=flows[: len(weights)])
            flow *= weights
            flat[:-step] += flow
            flat[step:] -= flow
        flat -= 1
        np.clip(flat, 0, 1, out=flat)
        plane[is_missing] = np.nan
