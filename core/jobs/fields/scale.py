"""The scale at which fields are sought: from the size of the pixels, or from a few outlines that the user drew."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...fields.contrast import enlargement
from ...fields.merging import Merger, Scale
from ...io.engine.blocks import fold_blocks, gather
from ...io.engine.burning import ZonePixels, ZonesInput
from ...io.engine.inputs import RasterInput
from ...io.engine.shapes import Shapes, is_point, place_shapes
from ...io.raster.glimpse import patch_windows
from ...io.raster.grid import Grid, Window
from ...io.raster.header import Raster
from ...values.vectors import Vectors
from .imagery import EdgeInput, Edges

# Finer pixels show rows and trees, and are averaged. The default scale is that of fields of 200 pixels of 10 m.
_FINEST_METRES, _USUAL_METRES, _USUAL_PIXELS = 5.0, 10.0, 200
# A usual example is brought within this many pixels, where the image allows it.
_FEWEST_PIXELS, _MOST_PIXELS = 150, 2500
_MOST_EXAMPLES, _MARGIN, _LONGEST_SIDE = 40, 48, 600
_BANDS_SEEN = 16
_SHIFTS = np.linspace(-0.3, 0.45, 16)
# The overlap that a shift from the default must gain: few examples move it only where it is clearly wrong.
_PULL = 3.0


def place_examples(examples: Vectors, raster: Raster, run: Run) -> Shapes:
    """The polygons among `examples` that lie on the image."""
    shapes = place_shapes(examples, raster.grid, raster.name, run)
    usable = [index for index in shapes.touching(raster.grid.window) if not is_point(shapes.wkbs[index])]
    if not usable:
        raise HatakeError(
            "{source} has no polygon on the image. Draw the whole outlines of a few usual fields.",
            source=examples.source,
        )
    return shapes.subset(np.array(usable)[:: math.ceil(len(usable) / _MOST_EXAMPLES)])


def coarsening(raster: Raster, bands: tuple[int, ...], pixel_metres: float, examples: Shapes | None, run: Run) -> int:
    """How many pixels across are averaged into one. `pixel_metres` is NaN if unknown."""
    factor = 1 if math.isnan(pixel_metres) else int(1.02 * _FINEST_METRES / pixel_metres)
    source = RasterInput(raster, tuple(sorted(np.random.default_rng(0).permutation(bands)[:_BANDS_SEEN].tolist())))
    patches: list[Any] = fold_blocks(
        _values, [source], raster.grid, run, gather, [], windows=patch_windows(raster.grid, 3, 48)
    )
    factor = max(factor, min(enlargement(patches), min(raster.grid.window.shape) // _MARGIN))
    if examples is not None:
        usual = np.median(examples.pixel_counts)
        factor = max(min(factor, int(math.sqrt(usual / _FEWEST_PIXELS))), math.ceil(math.sqrt(usual / _MOST_PIXELS)))
    return max(factor, 1)


def _values(window: Window, values: np.ndarray) -> np.ndarray:
    return values


def default_scale(pixel_metres: float) -> Scale:
    """What counts as a small region lies halfway between a number of pixels and an area."""
    if math.isnan(pixel_metres):
        return Scale()
    return Scale.for_size(Scale().small * float(np.clip(_USUAL_METRES / pixel_metres, 1 / 2, 3)))


def fit_scale(examples: Shapes, source: EdgeInput, grid: Grid, run: Run) -> Scale:
    """The scale whose fields overlap the `examples` best."""
    usual = Scale.for_size(Scale().small * math.sqrt(np.median(examples.pixel_counts) / _USUAL_PIXELS))
    overlaps = []
    for index, (left, top, right, bottom) in enumerate(run.checked(examples.boxes.tolist(), 1)):
        window = Window(left, top, right - left, bottom - top).padded(_MARGIN).intersection(grid.window)
        if window is None or max(window.shape) > _LONGEST_SIDE:
            continue
        inputs = [source, ZonesInput(examples.subset(np.array([index])))]
        with run.step(index / len(examples), (index + 1) / len(examples)):
            found: list[Any] = fold_blocks(partial(_overlaps, usual), inputs, grid, run, gather, [], windows=[window])
        overlaps += [each for each in found if each.any()]
    if not overlaps:
        raise HatakeError(
            "No example covers valid pixels of one field's size. Draw the outlines of a few usual fields, "
            "clear of cloud and inside any mask."
        )
    smoothed = np.convolve(np.pad(np.sum(overlaps, axis=0), 1, "edge"), [0.25, 0.5, 0.25], "valid")
    best = int(np.argmax(smoothed - _PULL * np.abs(_SHIFTS)))
    matched = sum(each[best] >= 0.5 for each in overlaps)
    run.tell(
        Message("The examples set the scale: {matched} of {count} are found.", matched=matched, count=len(overlaps))
    )
    if matched < len(overlaps) / 3:
        run.tell(
            Caution(
                "Few of the examples are found at any scale. Check that each is one whole field, and that the image "
                "shows its edges."
            )
        )
    return usual._replace(limit=usual.limit + _SHIFTS[best])


def _overlaps(usual: Scale, window: Window, edges: Edges, example: ZonePixels) -> np.ndarray:
    """For each shift of the limit, the best intersection over union of a region with the example."""
    pixels = example.pixels[edges.has_data.ravel()[example.pixels]]
    overlaps = np.zeros(len(_SHIFTS))
    if not len(pixels):
        return overlaps
    merger = Merger(edges.chances, edges.has_data, usual.small)
    for index, shift in enumerate(_SHIFTS):
        labels = merger.merge_below(usual.limit + shift).ravel()
        sizes = np.bincount(labels)
        shared = np.bincount(labels[pixels], minlength=len(sizes))
        overlaps[index] = (shared / (sizes + len(pixels) - shared)).max()
    return overlaps
