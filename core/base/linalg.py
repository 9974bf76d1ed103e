"""Work on many pixels inside a thread pool: chunks that fit the cache, and matrix products that start no threads."""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from .blas import multiply_directly

# OpenBLAS starts threads of its own above this many multiply-adds. They fight the engine's, and spin long after.
_SINGLE_THREADED = 2**18
_NARROWEST, WIDEST_PANEL = 96, 4032
_FEWEST_ROWS = 8
CACHE_LINE = 64
_TRIANGLE_ROWS = 128
# On shorter rows, calling numpy costs as much as the arithmetic.
_FEWEST_PIXELS, _EFFICIENT_PIXELS = 256, 6000


def chunks(depth: int, pixels: int, values: int = 600_000, panel: int = 1) -> list[slice]:
    """Runs of pixels whose working arrays, `depth` rows in all, hold about `values` however large the block is.

    Each but the last is a whole number of panels wide, and the first is the widest.
    """
    width = max(_FEWEST_PIXELS, values // depth, min(_EFFICIENT_PIXELS, 3 * values // depth))
    width = max(panel, width // panel * panel)
    return [slice(start, min(start + width, pixels)) for start in range(0, pixels, width)]


def aligned_empty(shape: tuple[int, ...], dtype: str) -> np.ndarray:
    """As `np.empty`, but it starts on a cache line. Vector instructions are quicker on such an array."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    room = np.empty(size + CACHE_LINE, np.uint8)
    start = -room.ctypes.data % CACHE_LINE
    return room[start : start + size].view(dtype).reshape(shape)


def panel_width(matrix: np.ndarray) -> int:
    """How many pixels one BLAS call should multiply by `matrix`."""
    return max(_NARROWEST, min(_SINGLE_THREADED // matrix.size, WIDEST_PANEL) // 48 * 48)


def product(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """`left @ right`, for two matrices that may be large."""
    out = np.empty((len(left), right.shape[1]), np.result_type(left, right))
    return out if multiply_directly(left, right, out, max(1, out.shape[1])) else np.matmul(left, right, out=out)


def multiply_pixels(matrix: np.ndarray, pixels: np.ndarray, out: np.ndarray | None = None) -> np.ndarray:
    """`matrix @ pixels` for pixels of shape (bands, n), in panels too small for BLAS to thread.

    A large matrix is taken a few rows at a time. The last panel is padded to the same width. BLAS may still
    round a pixel by its place in a panel, so a kernel must not let a class hang on the last bit of a float32
    product.
    """
    rows = len(matrix)
    (bands, count) = pixels.shape
    if out is None:
        out = np.empty((rows, count), np.result_type(matrix, pixels))
    width = panel_width(matrix)
    if _FEWEST_ROWS <= (step := _SINGLE_THREADED // (bands * width)) < rows:
        for first in range(0, rows, step):
            multiply_pixels(matrix[first : first + step], pixels, out[first : first + step])
        return out
    whole = count - count % width
    if whole and not multiply_directly(matrix, pixels[:, :whole], out[:, :whole], width):
        panels = pixels[:, :whole].reshape(bands, -1, width).transpose(1, 0, 2)
        np.matmul(matrix, panels, out=out[:, :whole].reshape(rows, -1, width).transpose(1, 0, 2))
    if whole < count:
        padded = np.zeros((bands, width), pixels.dtype)
        padded[:, : count - whole] = pixels[:, whole:]
        out[:, whole:] = product(matrix, padded)[:, : count - whole]
    return out


def multiply_lower(
    matrix: np.ndarray, pixels: np.ndarray, multiply: Callable[[np.ndarray, np.ndarray], np.ndarray] = multiply_pixels
) -> np.ndarray:
    """`multiply(matrix, pixels)` for a lower triangular matrix. In a large one, most of the zeros are skipped."""
    if len(matrix) < 2 * _TRIANGLE_ROWS:
        return multiply(matrix, pixels)
    ends = np.linspace(0, len(matrix), len(matrix) // _TRIANGLE_ROWS + 1).astype(int).tolist()
    return np.concatenate([multiply(matrix[first:last, :last], pixels[:last]) for first, last in zip(ends, ends[1:])])


def squared_lengths(planes: np.ndarray) -> np.ndarray:
    """Along the first axis."""
    return np.einsum("i...,i...->...", planes, planes)
