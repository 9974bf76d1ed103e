"""The chance that a field's edge passes each pixel, from a small convolutional network over the image's contrast.

The network has seen only simulated farmland. `tests/benchmarks/train_edges.py` trains it, and writes `edges.json`.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np

from ..base.linalg import multiply_pixels, panel_width

# Each layer is 3 × 3 with these gaps between its taps, and all but the first add to their input.
DILATIONS = (1, 2, 4, 6, 2, 1)
REACH = sum(DILATIONS)
WEIGHTS = Path(__file__).with_name("edges.json")
_PANELS = 28


@cache
def trained_layers() -> list[np.ndarray]:
    """A matrix for each layer, whose last column is the bias; and then one that gives the log odds."""
    return [np.array(layer, np.float32) for layer in json.loads(WEIGHTS.read_text("utf-8"))]


def edge_chances(contrast: np.ndarray, layers: Sequence[np.ndarray]) -> np.ndarray:
    """(rows, columns) from 0 to 1, for the planes of `measure_contrast`."""
    _, height, width = contrast.shape
    stride = width + 2 * REACH
    # With the rows laid end to end, a tap is a slice.
    planes = np.pad(contrast, ((0, 0), (REACH, REACH + 1), (REACH, REACH)), "reflect").reshape(len(contrast), -1)
    for depth, (dilation, layer) in enumerate(zip(DILATIONS, layers)):
        planes = _convolved(planes, layer, tap_offsets(dilation, stride), adds=depth > 0)
    odds = multiply_pixels(np.ascontiguousarray(layers[-1][:, :-1]), planes)[0, : height * stride] + layers[-1][0, -1]
    return 1 / (1 + np.exp(-odds.reshape(height, stride)[:, :width].clip(-30, 30)))


def tap_offsets(dilation: int, stride: int) -> list[int]:
    """Where the nine taps lie along rows of `stride` pixels. The fifth is the centre."""
    return [dilation * (row * stride + column) for row in range(3) for column in range(3)]


def _convolved(planes: np.ndarray, layer: np.ndarray, offsets: list[int], adds: bool) -> np.ndarray:
    depth = len(planes)
    count = planes.shape[1] - offsets[-1]
    result = np.empty((len(layer), count), np.float32)
    taps = np.ones((layer.shape[1], _PANELS * panel_width(layer)), np.float32)
    for start in range(0, count, taps.shape[1]):
        size = min(taps.shape[1], count - start)
        for index, offset in enumerate(offsets):
            taps[index * depth : (index + 1) * depth, :size] = planes[:, start + offset : start + offset + size]
        part = multiply_pixels(layer, taps)[:, :size]
        np.maximum(part, 0, out=part)
        if adds:
            part += taps[4 * depth : 5 * depth, :size]
        result[:, start : start + size] = part
    return result
