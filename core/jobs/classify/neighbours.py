"""Chosen pixels with their eight neighbours, which tell a field's inside from its edge or a road."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...base.run import Run
from ...classification.space import FeatureSpace
from ...io.engine.blocks import fold_blocks, gather
from ...io.engine.inputs import Pieces, PiecesInput
from ...io.raster.grid import Window
from .probabilities import box_around, spots_in
from .scenes import Scene

# The pixel itself comes first.
_DOWN, _ACROSS = np.array([[0, -1, -1, -1, 0, 0, 1, 1, 1], [0, -1, 0, 1, -1, 1, -1, 0, 1]])
_WORKED_VALUES = 50_000


def read_patches(scene: Scene, space: FeatureSpace, positions: np.ndarray, run: Run) -> np.ndarray:
    """The (features, 9, n) features at and around each row × width + column."""
    return _read(scene, space, positions, False, run)


def read_steps(scene: Scene, space: FeatureSpace, positions: np.ndarray, run: Run) -> np.ndarray:
    """`steps_in` their patches, which are never held all at once."""
    return _read(scene, space, positions, True, run)


def steps_in(patches: np.ndarray) -> np.ndarray:
    """(9, n) mean squared differences from the middle of (features, 9, n) patches; infinite with no common feature."""
    squares = np.square(patches - patches[:, :1])
    common = (~np.isnan(squares)).sum(axis=0)
    return np.where(common > 0, np.nansum(squares, axis=0) / np.maximum(common, 1), np.inf)


def _read(scene: Scene, space: FeatureSpace, positions: np.ndarray, as_steps: bool, run: Run) -> np.ndarray:
    grid = scene.raster.grid
    found = np.empty((*(() if as_steps else (space.size,)), len(_DOWN), len(positions)), np.float32)
    if len(positions):
        kernel = partial(_patches_block, space, as_steps, *np.divmod(positions, grid.width))
        source = PiecesInput(scene.source, scene.source.bytes_per_pixel(grid))
        blocks: list[Any] = fold_blocks(kernel, [source], grid, run, gather, [])
        for chosen, part in (pair for block in blocks for pair in block):
            found[..., chosen] = part
    return found


def _patches_block(
    space: FeatureSpace, as_steps: bool, rows: np.ndarray, columns: np.ndarray, window: Window, pieces: Pieces
) -> list[tuple[np.ndarray, np.ndarray]]:
    """A block's pixels in groups: their places among `rows` and `columns`, and their patches or steps."""
    chosen = spots_in(window, rows, columns)
    if not len(chosen):
        return []
    rows = rows[chosen] + _DOWN[:, None]
    columns = columns[chosen] + _ACROSS[:, None]
    box = box_around(rows, columns)
    values = pieces.read(box)
    groups = []
    for part in np.array_split(np.arange(len(chosen)), 1 + len(chosen) * len(values) // _WORKED_VALUES):
        planes = values[:, rows[:, part] - box.row, columns[:, part] - box.column]
        patches = space.compute(planes.reshape(len(values), -1)).reshape(-1, *planes.shape[1:])
        groups.append((chosen[part], steps_in(patches) if as_steps else patches))
    return groups
