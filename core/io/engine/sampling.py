"""Fixed samples of pixels: under labelled features, or spread over a grid."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...base.random import uniform_at
from ...base.run import Run
from ..raster.glimpse import patch_windows
from ..raster.grid import Grid, Window
from .blocks import fold_blocks, gather, plan_blocks
from .burning import MaskInput, ZonePixels, ZonesInput
from .inputs import BlockInput
from .shapes import Shapes

_PATCHES_ACROSS, _PATCH = 3, 48
_SQUARE, _HASTE, _HUGE_IMAGE = 256, 3, 8_000_000


class LabelledPixels(NamedTuple):
    """Valid pixels under labelled features, ordered by feature and then by position.

    `values` is (bands, n) and `features` is (n,). `counts` gives each feature's valid pixels before any
    thinning, `seen` those with data in any band, and `covered` all that it lies on.
    `contested` counts pixels that two classes claimed.
    `valid_by_band` counts, for each band, the covered pixels that have data in it. `positions` are
    row × width + column.
    """

    values: np.ndarray
    features: np.ndarray
    counts: np.ndarray
    seen: np.ndarray
    covered: np.ndarray
    contested: int
    valid_by_band: np.ndarray
    positions: np.ndarray


class SpreadPixels(NamedTuple):
    """`values` is (bands of all inputs, n), with NaN for nodata. `positions` are row × width + column."""

    values: np.ndarray
    positions: np.ndarray


def sample_labelled(
    source: BlockInput,
    band_count: int,
    grid: Grid,
    shapes: Shapes,
    classes: np.ndarray,
    run: Run,
    *,
    least_valid: int | None = None,
    most_values: int = 6_000_000,
) -> LabelledPixels:
    """Sample under each feature whose entry in `classes` is not negative.

    A pixel counts once, for the first feature over it, and not at all if two classes claim it. It is
    valid with data in `least_valid` bands (by default all). Classes that would take more than their
    share of `most_values` are thinned evenly, by position.
    """
    labelled = shapes.subset(np.flatnonzero(classes >= 0))
    _, group = np.unique(classes, return_inverse=True)
    sizes = np.bincount(group, shapes.pixel_counts)
    allowance = max(most_values / band_count / len(sizes), 10 * band_count)
    shares = np.minimum(1, allowance / np.maximum(sizes, 1))[group]
    kernel = partial(_labelled_block, classes, shares, least_valid or band_count, grid.width)
    inputs = [source, ZonesInput(labelled)]
    parts: list[_LabelledBlock] = fold_blocks(
        kernel, inputs, grid, run, gather, [], working_bytes=5 * band_count + 40, near=labelled
    )

    counts, seen, covered = np.zeros((3, len(classes)), np.int64)
    for part in parts:
        counts[part.counts[0]] += part.counts[1]
        seen[part.seen[0]] += part.seen[1]
        covered[part.covered[0]] += part.covered[1]
    features = np.concatenate([np.empty(0, np.int64), *(part.features for part in parts)])
    positions = np.concatenate([np.empty(0, np.int64), *(part.positions for part in parts)])
    order = np.lexsort((positions, features))
    values = np.concatenate([np.empty((band_count, 0), np.float32), *(part.values for part in parts)], axis=1)
    valid_by_band = sum((part.valid_by_band for part in parts), np.zeros(band_count, np.int64))
    contested = sum(part.contested for part in parts)
    return LabelledPixels(
        values[:, order], features[order], counts, seen, covered, contested, valid_by_band, positions[order]
    )


def sample_spread(
    inputs: Sequence[BlockInput],
    grid: Grid,
    run: Run,
    count: int = 200_000,
    within: MaskInput | None = None,
    valid_only: bool = False,
    may_hurry: bool = False,
) -> SpreadPixels:
    """About `count` pixels on a fixed lattice, or all if there are fewer; for medians and stretches.

    Each input must give (bands, rows, columns) with no halo. With `valid_only`, pixels that have no data at all are
    dropped. One that `may_hurry` reads only every third square of 256 pixels of a huge image, unless those are mostly
    nodata.
    """
    pixels = grid.width * grid.height if within is None else min(within.pixel_count, grid.width * grid.height)

    def sample(is_hasty: bool) -> SpreadPixels:
        step = max(1, math.ceil(math.sqrt(pixels / count / (_HASTE if is_hasty else 1))))
        kernel = partial(_spread_block, step, grid.width, within is not None, valid_only, is_hasty)
        sources = [*inputs, *([] if within is None else [within])]
        windows = _hasty_windows(sources, grid, run) if is_hasty else None
        near = None if within is None else within.shapes
        parts: list[SpreadPixels] = fold_blocks(kernel, sources, grid, run, gather, [], near=near, windows=windows)
        positions = np.concatenate([part.positions for part in parts])
        order = np.argsort(positions)
        return SpreadPixels(np.concatenate([part.values for part in parts], axis=1)[:, order], positions[order])

    if may_hurry and pixels >= _HUGE_IMAGE:
        found = sample(is_hasty=True)
        if np.count_nonzero(~np.isnan(found.values).all(axis=0)) > count / 5:
            return found
    return sample(is_hasty=False)


def sample_quickly(inputs: Sequence[BlockInput], grid: Grid, run: Run, count: int) -> np.ndarray:
    """The values of `sample_spread`, but from a few patches of a large grid, unless those are nearly empty."""
    if min(grid.width, grid.height) > 8 * _PATCH:
        patches = [grid.cropped(window) for window in patch_windows(grid, _PATCHES_ACROSS, _PATCH)]
        values = np.concatenate([sample_spread(inputs, each, run, count // 9).values for each in patches], axis=1)
        if np.isnan(values).all(axis=0).mean() <= 0.8:
            return values
    return sample_spread(inputs, grid, run, count).values


def sample_around(
    source: BlockInput, planes: Sequence[int], grid: Grid, pixels: np.ndarray, reach: int, run: Run
) -> np.ndarray:
    """The square of `reach` pixels each way from each (column, row), as (n, planes, side, side); NaN off the grid."""
    side = 2 * reach + 1
    count = len(pixels)
    squares = Shapes([b""] * count, np.arange(count), np.hstack([pixels - reach, pixels + reach + 1]), np.ones(count))
    found = np.full((count, len(planes), side, side), np.nan, np.float32)
    kernel = partial(_around_block, squares, list(planes))
    blocks: list[Any] = fold_blocks(kernel, [source], grid, run, gather, [], near=squares)
    for index, (rows, columns), values in (part for block in blocks for part in block):
        found[index, :, rows, columns] = values
    return found


def _around_block(squares: Shapes, planes: list[int], window: Window, values: np.ndarray) -> list[Any]:
    parts = []
    for index in squares.touching(window):
        left, top, right, bottom = squares.boxes[index].tolist()
        square = Window(left, top, right - left, bottom - top)
        if part := window.intersection(square):
            rows, columns = part.slices_in(window)
            parts.append((index, part.slices_in(square), values[planes, rows, columns]))
    return parts


class _LabelledBlock(NamedTuple):
    values: np.ndarray
    features: np.ndarray
    positions: np.ndarray
    counts: Any
    seen: Any
    covered: Any
    contested: int
    valid_by_band: np.ndarray


def _labelled_block(
    classes: np.ndarray,
    shares: np.ndarray,
    least_valid: int,
    grid_width: int,
    window: Window,
    values: np.ndarray,
    members: ZonePixels,
) -> _LabelledBlock:
    order = np.lexsort((members.features, members.pixels))
    pixels = members.pixels[order]
    features = members.features[order]
    is_first = np.diff(pixels, prepend=-1) != 0
    owner = np.cumsum(is_first) - 1
    contested = np.zeros(int(is_first.sum()), bool)
    contested[owner[classes[features] != classes[features[is_first]][owner]]] = True
    pixels = pixels[is_first][~contested]
    features = features[is_first][~contested]

    picked = values.reshape(len(values), -1)[:, pixels]
    has_data = ~np.isnan(picked)
    valid = has_data.sum(axis=0) >= least_valid
    positions = (pixels // window.width + window.row) * grid_width + pixels % window.width + window.column
    kept = valid & (uniform_at(positions, 0) < shares[features])
    return _LabelledBlock(
        picked[:, kept],
        features[kept],
        positions[kept],
        np.unique(features[valid], return_counts=True),
        np.unique(features[has_data.any(axis=0)], return_counts=True),
        np.unique(members.features, return_counts=True),
        int(contested.sum()),
        has_data.sum(axis=1),
    )


def _is_read(rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Which squares a hasty sample reads. They lie along diagonals, so each of the others borders one."""
    return (rows + columns) % _HASTE == 0


def _hasty_windows(inputs: Sequence[BlockInput], grid: Grid, run: Run) -> list[Window]:
    """Blocks are cut to the squares, unless larger tiles or strips would then be decoded again and again."""
    windows = plan_blocks(grid, inputs, 0, run.block_bytes).windows()
    if all(max(tile.width, tile.height) <= _SQUARE for each in inputs if (tile := each.layout(grid))):
        windows = [part for window in windows for part in window.tiles(_SQUARE, _SQUARE)]
    return list(filter(_has_read_square, windows))


def _has_read_square(window: Window) -> bool:
    rows = np.arange(window.row // _SQUARE, (window.bottom - 1) // _SQUARE + 1)
    columns = np.arange(window.column // _SQUARE, (window.right - 1) // _SQUARE + 1)
    return bool(_is_read(rows[:, None], columns).any())


def _spread_block(
    step: int, grid_width: int, has_mask: bool, valid_only: bool, is_hasty: bool, window: Window, *arrays: np.ndarray
) -> SpreadPixels:
    cell_rows = np.arange(window.row // step, -(-window.bottom // step))[:, None]
    cell_columns = np.arange(window.column // step, -(-window.right // step))[None, :]
    # One pixel at a fixed random place in each cell, so that regular fields or stripes cannot alias.
    place = (uniform_at(cell_rows * grid_width + cell_columns, 1) * step**2).astype(np.int64)
    rows = cell_rows * step + place // step
    columns = cell_columns * step + place % step
    inside = (rows >= window.row) & (rows < window.bottom) & (columns >= window.column) & (columns < window.right)
    if is_hasty:
        inside &= _is_read(rows // _SQUARE, columns // _SQUARE)
    rows = rows[inside] - window.row
    columns = columns[inside] - window.column
    if has_mask:
        chosen = arrays[-1][rows, columns]
        rows = rows[chosen]
        columns = columns[chosen]
        arrays = arrays[:-1]
    values = np.concatenate([array[:, rows, columns] for array in arrays])
    kept = ~np.isnan(values).all(axis=0) if valid_only else slice(None)
    return SpreadPixels(values[:, kept], ((rows + window.row) * grid_width + columns + window.column)[kept])
