"""Chosen pixels with their neighbours, which tell a field's inside from its edge or a road."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

import numpy as np

from ...base.linalg import chunks
from ...base.run import Run
from ...classification.space import FeatureSpace
from ...io.engine.blocks import fold_blocks, gather
from ...io.engine.inputs import Pieces, PiecesInput
from ...io.raster.grid import Window
from ...spatial.smoothing import ROUGHNESS_REACH, Texture, middle_texture
from .probabilities import Smoothing, box_around, spots_in
from .scenes import Scene

# The pixel itself comes first.
_NEIGHBOURS = np.array([[0, -1, -1, -1, 0, 0, 1, 1, 1], [0, -1, 0, 1, -1, 1, -1, 0, 1]])
_SIDE = 2 * ROUGHNESS_REACH + 1
_SQUARE = np.indices((_SIDE, _SIDE)).reshape(2, -1) - ROUGHNESS_REACH
_SPOTS_AT_ONCE = 2000


def read_patches(scene: Scene, space: FeatureSpace, positions: np.ndarray, run: Run) -> np.ndarray:
    """The (features, 9, n) features at and around each row × width + column."""
    found = np.empty((space.size, _NEIGHBOURS.shape[1], len(positions)), np.float32)
    return _read(scene, partial(_patches_block, space.compute, _NEIGHBOURS, np.asarray), positions, found, run)


def read_texture(scene: Scene, space: FeatureSpace, smoothing: Smoothing, positions: np.ndarray, run: Run) -> Texture:
    """At each row × width + column."""
    guide = partial(smoothing.guide_of, space)
    kernel = partial(_patches_block, guide, _SQUARE, partial(_texture, smoothing.contrast))
    found = _read(scene, kernel, positions, np.empty((2, len(positions)), np.float32), run)
    return Texture(found[0], found[1] > 0)


def steps_in(patches: np.ndarray) -> np.ndarray:
    """(9, n) mean squared differences from the middle of (features, 9, n) patches; infinite with no common feature."""
    squares = np.square(patches - patches[:, :1])
    common = (~np.isnan(squares)).sum(axis=0)
    return np.where(common > 0, np.nansum(squares, axis=0) / np.maximum(common, 1), np.inf)


def _texture(contrast: float, patches: np.ndarray) -> np.ndarray:
    return np.stack(middle_texture(patches.reshape(len(patches), _SIDE, _SIDE, -1), contrast))


def _read(scene: Scene, kernel: Callable[..., Any], positions: np.ndarray, found: np.ndarray, run: Run) -> np.ndarray:
    grid = scene.raster.grid
    if len(positions):
        source = PiecesInput(scene.source, scene.source.bytes_per_pixel(grid))
        placed = partial(kernel, *np.divmod(positions, grid.width))
        blocks: list[Any] = fold_blocks(placed, [source], grid, run, gather, [])
        for chosen, part in (pair for block in blocks for pair in block):
            found[..., chosen] = part
    return found


def _patches_block(
    planes_of: Callable[[np.ndarray], np.ndarray],
    offsets: np.ndarray,
    reduce: Callable[[np.ndarray], np.ndarray],
    rows: np.ndarray,
    columns: np.ndarray,
    window: Window,
    pieces: Pieces,
) -> list[tuple[np.ndarray, np.ndarray]]:
    """A block's pixels in groups: their places among `rows` and `columns`, and what `reduce` makes of the
    (planes, offsets, n) patches around them."""
    chosen = spots_in(window, rows, columns)
    if not len(chosen):
        return []
    chosen = chosen[np.lexsort((columns[chosen], rows[chosen]))]
    rows = rows[chosen] + offsets[0][:, None]
    columns = columns[chosen] + offsets[1][:, None]
    box = box_around(rows, columns)
    values = pieces.read(box).reshape(-1, box.width * box.height)
    pixels = (rows - box.row) * box.width + columns - box.column
    groups = []
    for start in range(0, len(chosen), _SPOTS_AT_ONCE):
        part = slice(start, start + _SPOTS_AT_ONCE)
        # Patches overlap, and each pixel is worked out once.
        distinct, places = np.unique(pixels[:, part], return_inverse=True)
        planes = np.hstack([planes_of(values[:, distinct[each]]) for each in chunks(len(values), len(distinct))])
        groups.append((chosen[part], reduce(planes[:, places.reshape(offsets.shape[1], -1)])))
    return groups
