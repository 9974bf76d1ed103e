"""Smooths class probabilities along fields and not across their edges, by anisotropic diffusion (Perona and
Malik 1990) whose conductance comes from the image."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ..base.linalg import CACHE_LINE, aligned_empty, squared_lengths

# The number of rounds, and so the furthest that a pixel's influence goes.
REACH = 8
ROUGHNESS_REACH = 3
# Well under the ½ at which a pixel would give all that it has to its two neighbours.
_RATE = 0.38
# A step this many times the usual one, and the calmest nearby, is an edge.
_EDGE = 15
# It keeps products with tiny weights clear of subnormal numbers, which are slow.
_OFFSET = 1
# All rounds are run on a part that stays in the processor's cache, before the next.
_CACHED_PIXELS = 75_000
_LINE_VALUES = CACHE_LINE // np.dtype(np.float32).itemsize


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


def smooth(probabilities: np.ndarray, contrasts: tuple[np.ndarray, np.ndarray], contrast: float) -> np.ndarray:
    """Diffuse (classes, rows, columns) probabilities. NaN neither gives nor takes.

    In each round, p ← p + Σ w · (p′ − p) over the two neighbours p′ across, and then over the two down, with
    w = 0.38 · exp(−|Δx|² ÷ 2c). Here |Δx|² are the image's `neighbour_contrasts`, NaN beside missing pixels, and c
    is the `contrast`: a usual |Δx|² within a field.
    """
    _, height, width = probabilities.shape
    is_missing = np.isnan(probabilities[0])
    across, down = (_RATE * np.exp(-np.fmin(each / np.float32(2 * contrast), 30)) * (each >= 0) for each in contrasts)
    smoothed = np.empty_like(probabilities)
    count = math.ceil(height * width / _CACHED_PIXELS)
    is_tall = height > width
    for rows, columns in product(_spans(height, count if is_tall else 1), _spans(width, 1 if is_tall else count)):
        part = np.s_[..., rows.wider, columns.wider]
        planes = _diffused(probabilities[part], is_missing[part], across[part], down[part])
        for target, plane in zip(smoothed, planes):
            np.subtract(plane[rows.inner, columns.inner], _OFFSET, out=target[rows.own, columns.own])
    np.clip(smoothed, 0, 1, out=smoothed)
    if is_missing.any():
        np.copyto(smoothed, np.nan, where=is_missing)
    return smoothed


class _Span(NamedTuple):
    """A part of an axis; that part with the pixels that reach it; and its place among those."""

    own: slice
    wider: slice
    inner: slice


def _spans(length: int, count: int) -> Iterator[_Span]:
    cuts = np.linspace(0, length, count + 1).astype(int).tolist()
    for first, last in zip(cuts, cuts[1:]):
        start = max(first - REACH, 0)
        yield _Span(slice(first, last), slice(start, last + REACH), slice(first - start, last - start))


def _diffused(planes: np.ndarray, is_missing: np.ndarray, across: np.ndarray, down: np.ndarray) -> Iterator[np.ndarray]:
    """Each plane plus the offset, in one array that is used again. Its rows are padded to whole cache lines."""
    _, height, width = planes.shape
    stride = -(-width // _LINE_VALUES) * _LINE_VALUES
    room = aligned_empty((4, height + 1, stride), "float32")
    room[:] = 0
    # The spare row on top is the flow from beyond the first pixels: none.
    plane, rightwards, downwards, flow = room[:, 1:]
    rightwards[:, : width - 1] = across[:, : width - 1]
    downwards[:-1, :width] = down[: height - 1]
    flat = plane.ravel()
    outflow = flow.ravel()
    flows = room[-1].ravel()
    missing = np.nonzero(is_missing)
    for own in planes:
        np.add(own, _OFFSET, out=plane[:, :width])
        plane[missing] = _OFFSET
        for step, weights in [(1, rightwards.ravel()), (stride, downwards.ravel())] * REACH:
            np.subtract(flat[step:], flat[:-step], out=outflow[:-step])
            outflow *= weights
            flat += outflow
            flat -= flows[stride - step : -step]
        yield plane
