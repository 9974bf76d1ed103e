"""The block engine: fold over blocks, and map blocks to rasters.

A kernel is a picklable function of a block's window and one value for each input:
`kernel(window, *values)`. Use a module-level function, with `functools.partial` for its model.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from typing import Any, Callable, NamedTuple, TypeVar

import numpy as np

from ...base.heap import release_freed_memory
from ...base.run import Run
from ...values.styles import ClassStyle
from ..files.delivery import deliver
from ..raster.grid import BlockPlan, Grid, Window
from ..raster.reading import has_heavy_tiles
from ..raster.writing import RasterOutput, RasterWriter
from .cluster import results_on_cluster
from .inputs import BlockInput, Layout
from .shapes import Shapes
from .tasks import BlockTask, results_on_threads

Total = TypeVar("Total")


class Mapped(NamedTuple):
    """A mapping kernel's result: an array for each output, (rows, columns) or (bands, rows, columns),
    and anything that should be merged over the blocks."""

    arrays: Sequence[np.ndarray]
    summary: Any = None


def fold_blocks(
    kernel: Callable[..., Any],
    inputs: Sequence[BlockInput],
    grid: Grid,
    run: Run,
    merge: Callable[[Total, Any], Total],
    initial: Total,
    *,
    working_bytes: float = 0,
    near: Shapes | None = None,
    windows: Sequence[Window] | None = None,
) -> Total:
    """Merge the kernel's results on the caller's thread, always in the order of the blocks.

    `working_bytes` is the kernel's own memory for each pixel. With `near`, only the parts of blocks
    that those shapes reach are read. `windows` replace the planned blocks.
    """
    if windows is None:
        windows = plan_blocks(grid, inputs, working_bytes, run.block_bytes).windows()
    if near is not None:
        windows = [part for window in windows if (part := near.reach_within(window))]
    total = initial
    with closing(_results(kernel, inputs, grid, windows, run)) as results:
        for result in results:
            total = merge(total, result)
    return total


def map_blocks(
    kernel: Callable[..., Mapped],
    inputs: Sequence[BlockInput],
    outputs: Sequence[RasterOutput],
    grid: Grid,
    run: Run,
    merge: Callable[[Any, Any], Any] | None = None,
    initial: Any = None,
    *,
    working_bytes: float = 0,
) -> Any:
    """Write the kernel's arrays to the outputs, and return its summaries merged as in `fold_blocks`.

    The outputs appear under their names only when all is done: see `deliver`.
    """
    output_bytes = sum(len(output.bands) * np.dtype(output.dtype).itemsize for output in outputs)
    plan = plan_blocks(grid, inputs, working_bytes + 2 * output_bytes, run.block_bytes)
    windows = [window for window in plan.windows() if not any(source.hides(window) for source in inputs)]
    outputs = [
        replace(each, metadata={**run.class_map_metadata, **each.metadata})
        if isinstance(each.style, ClassStyle)
        else each
        for each in outputs
    ]
    if len(windows) < len(plan.windows()):
        outputs = [replace(each, is_sparse=True) for each in outputs]
    total = initial
    reads = [raster for source in inputs for raster in source.rasters()]
    with deliver(run, reads, rasters=[output.path for output in outputs]) as delivery, ExitStack() as stack:
        writers = [
            stack.enter_context(RasterWriter(output, delivery.stage(output.path), plan, run)) for output in outputs
        ]
        results = stack.enter_context(closing(_results(kernel, inputs, grid, windows, run)))
        for result, window in zip(results, windows):
            for index, writer in enumerate(writers):
                writer.write(window, result.arrays[index])
            if merge is not None:
                total = merge(total, result.summary)
    return total


def gather(collected: list[Any], result: Any) -> list[Any]:
    """A `merge` that keeps every block's result."""
    collected.append(result)
    return collected


def _results(
    kernel: Callable[..., Any], inputs: Sequence[BlockInput], grid: Grid, windows: Sequence[Window], run: Run
) -> Any:
    def tasks() -> Iterator[BlockTask]:
        for window in windows:
            yield BlockTask(kernel, tuple(source.narrowed(window) for source in inputs), grid, window)

    run.progress(0.0)
    rasters = [raster for source in inputs for raster in source.rasters()]
    files = sorted({raster.path for raster in rasters})
    results = results_on_cluster(tasks(), files, run) if run.scheduler else results_on_threads(tasks(), run)
    with ExitStack() as stack:
        # Only where much is freed, since taking the memory back costs time.
        if any(has_heavy_tiles(raster, len(raster.bands)) for raster in rasters):
            release_freed_memory()
            stack.callback(release_freed_memory)
        stack.enter_context(closing(results))
        for done, result in enumerate(results, 1):
            yield result
            run.progress(done / len(windows))


# A block may exceed its budget this many times to hold one whole tile, which is then decoded only once.
_TILE_ALLOWANCE = 3
_DEFAULT_TILE = 256


def plan_blocks(grid: Grid, inputs: Sequence[BlockInput], other_bytes: float, block_bytes: int) -> BlockPlan:
    """`other_bytes` is the memory per pixel that outputs and the kernel take."""
    weights = [source.bytes_per_pixel(grid) for source in inputs]
    pixels = max(1, int(block_bytes / max(sum(weights) + other_bytes, 1)))
    layouts = [(weight, layout) for weight, source in zip(weights, inputs) if (layout := source.layout(grid))]
    tile = max(layouts, key=lambda pair: pair[0])[1] if layouts else Layout(_DEFAULT_TILE, _DEFAULT_TILE)
    width = min(tile.width, grid.width)
    height = min(tile.height, grid.height)

    if width * height > pixels * _TILE_ALLOWANCE:
        width = min(width, pixels * _TILE_ALLOWANCE)
        height = _power_of_two_below(pixels * _TILE_ALLOWANCE // width)
        return BlockPlan(grid, width, height)
    tiles = max(1, pixels // (width * height))
    # Strips of another input would be decoded again for each block across, so go wide before deep.
    across = min(tiles if tile.is_stored else math.isqrt(tiles), math.ceil(grid.width / width))
    down = max(1, tiles // across)
    if height * down > 16 and 16 % height == 0:
        down -= down % (16 // height)
    spans_grid = across * width >= grid.width
    return BlockPlan(
        grid,
        grid.width if spans_grid else across * width,
        down * height,
        0 if spans_grid else tile.column % width,
        0 if height == grid.height else tile.row % height,
    )


def _power_of_two_below(value: int) -> int:
    return 1 << (max(value, 1).bit_length() - 1)
