"""What a map remembers of its training: where the fields lay, so that they are not later taken for a test of it, and
how it erred on those that were left out. A saved model hands both on.

Each field is a box: (west, south, east, north).
"""

from __future__ import annotations

import base64
import json
import math
import zlib
from collections.abc import Sequence
from functools import partial
from typing import Any, Callable, NamedTuple

import numpy as np

from ...assessment.error_rates import ErrorRates
from ...base.documents import integer, number_array, string
from ...base.messages import Caution
from ...base.run import Run
from ...classification.validation import LeftOut
from ...io.engine.shapes import Shapes, window_shapes
from ...io.files.model_files import TRAINING_PREFIX, read_training_notes
from ...io.raster.crs import same_crs, transform_points
from ...io.raster.grid import Grid, Window
from ...io.raster.header import PathLike, Raster
from ...io.sources.class_rasters import ClassRaster
from ...io.sources.series import read_note
from ...values.vectors import Vectors

_BOXES, _CRS, _FIELDS, _DATES, _ERRORS = (
    TRAINING_PREFIX + name for name in ("BOXES", "CRS", "FIELDS", "DATES", "ERRORS")
)
# A GeoTIFF holds 32 kB of metadata. Of more fields, an even sample is kept.
_MOST_BOXES, _MOST_ERROR_CLASSES = 1000, 40
# The share of their union that two extents have in common.
_SAME_GROUND = 0.5


class TrainingPlaces(NamedTuple):
    """`boxes` are (n, 4), in the map's CRS. `recorded` is their share of the fields, of which they may be a sample."""

    boxes: np.ndarray
    recorded: float

    def shapes(self, grid: Grid) -> Shapes:
        """Those on the map's `grid`."""
        corners = np.rint(_bounds([grid.to_pixels(corner) for corner in _corners(self.boxes)])).astype(int).tolist()
        windows = [Window(left, top, right - left, bottom - top) for left, top, right, bottom in corners]
        on_grid = [window for window in windows if grid.window.intersection(window)]
        return window_shapes(on_grid or [Window(0, 0, 0, 0)], grid).subset(np.arange(len(on_grid)))


def stamp_training(shapes: Shapes, is_used: np.ndarray, grid: Grid, run: Run) -> None:
    """Have every class map and model of this run record those of `shapes` that trained it."""
    boxes = _on_map(shapes.boxes[is_used], grid)
    kept = boxes[:: -(-len(boxes) // _MOST_BOXES) or 1]
    packed = base64.b64encode(zlib.compress(kept.astype("<f8").T.tobytes())).decode()
    run.class_map_metadata.update({_BOXES: packed, _CRS: grid.crs, _FIELDS: str(len(boxes))})


def stamp_learning(left_out: LeftOut | None, inputs: Sequence[Any], run: Run) -> None:
    """Have them record the first and last date of the rasters among `inputs`, and the errors on left-out fields."""
    run.class_map_metadata[_DATES] = "/".join(_period(inputs))
    if left_out and len(left_out.samples.names) <= _MOST_ERROR_CLASSES:
        pixels = np.rint(left_out.confusion).astype(np.int64).tolist()
        content = {"names": list(left_out.samples.names), "pixels": pixels, "fields": left_out.field_count}
        if left_out.probabilities is not None:
            weights = 1.0 if left_out.samples.weights is None else left_out.samples.weights
            sure = np.nan_to_num(left_out.probabilities).max(axis=0) * weights
            means = np.bincount(left_out.mapped, sure, len(pixels) + 1) / left_out.confusion.sum(axis=0).clip(min=1e-9)
            content["confidence"] = means[:-1].round(3).tolist()
        run.class_map_metadata[_ERRORS] = json.dumps(content, separators=(",", ":"))


def recall_training(model: PathLike, inputs: Sequence[Any], run: Run) -> None:
    """For a map that a saved model makes of `inputs`. In another season, the same ground is a fair test."""
    notes = read_training_notes(model)
    trained = notes.get(_DATES, "").split("/")
    mapped = _period(inputs)
    if not (mapped and trained[0]) or (trained[0] <= mapped[-1] and mapped[0] <= trained[-1]):
        run.class_map_metadata.update(notes)


def pass_on_training(raster: Raster, run: Run) -> None:
    """For a map that is made from `raster`, and so has its training fields but not its errors."""
    run.class_map_metadata.update({key: note for key in (_BOXES, _CRS, _FIELDS) if (note := read_note(raster, key))})


def read_error_rates(raster: Raster) -> ErrorRates | None:
    """None for a map that does not record them."""
    try:
        content = json.loads(read_note(raster, _ERRORS))
        names = tuple(map(string, content["names"]))
        pixels = np.abs(number_array(content["pixels"], len(names), len(names) + 1))
        return ErrorRates(names, pixels, integer(content["fields"], 1), [*map(float, content.get("confidence", ()))])
    except (ValueError, LookupError, TypeError):
        return None


def read_training_places(classmap: ClassRaster) -> TrainingPlaces:
    """No boxes for a map that records none."""
    return _places(partial(read_note, classmap.raster), classmap.grid)


def is_training_ground(model: PathLike, grid: Grid, positions: np.ndarray) -> bool:
    """Whether the pixels at row × width + column span about the same land as a saved model's training fields."""
    notes = read_training_notes(model)
    boxes = _places(lambda key: notes.get(key, ""), grid).boxes
    if not (len(boxes) and len(positions)):
        return False
    rows, columns = np.divmod(positions, grid.width)
    points = grid.to_map(np.column_stack([columns, rows]) + 0.5)
    trained = np.hstack([boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)])
    mapped = np.hstack([points.min(axis=0), points.max(axis=0)])
    shared = np.maximum(np.minimum(trained[2:], mapped[2:]) - np.maximum(trained[:2], mapped[:2]), 0).prod()
    return bool(shared > _SAME_GROUND * (_sizes(trained) + _sizes(mapped) - shared))


def _places(note: Callable[[str], str], grid: Grid) -> TrainingPlaces:
    try:
        packed = base64.b64decode(note(_BOXES))
        boxes = np.frombuffer(zlib.decompressobj().decompress(packed, 32 * _MOST_BOXES), "<f8").reshape(4, -1).T
        recorded = len(boxes) / max(int(note(_FIELDS) or 0), len(boxes), 1)
    except (ValueError, zlib.error):
        return TrainingPlaces(np.empty((0, 4)), 1.0)
    if len(boxes) and not same_crs(crs := note(_CRS), grid.crs):
        boxes = _bounds([transform_points(corner, crs, grid.crs) for corner in _corners(boxes)])
    return TrainingPlaces(boxes[np.isfinite(boxes).all(axis=1)], recorded)


def find_trained(trained: np.ndarray, shapes: Shapes, grid: Grid, run: Run, is_drawn: bool = False) -> np.ndarray:
    """Which of `shapes` are the `trained` boxes, or lie in them more often than chance would have it.

    Points that were drawn at random fall on training fields now and then, and rightly count.
    """
    is_placed = shapes.boxes.any(axis=1)
    boxes = _on_map(shapes.boxes, grid)
    is_same = np.zeros(len(boxes), bool)
    is_inside = np.zeros(len(boxes), bool)
    sizes = _sizes(boxes)
    for box in run.checked(trained, 10):
        near = np.flatnonzero(is_placed & (boxes[:, 0] < box[2]) & (boxes[:, 2] > box[0]))
        shared = np.maximum(np.minimum(boxes[near, 2:], box[2:]) - np.maximum(boxes[near, :2], box[:2]), 0).prod(axis=1)
        is_same[near] |= shared > 0.7 * (sizes[near] + _sizes(box) - shared)
        is_inside[near] |= shared > 0.99 * sizes[near]
    chance = _sizes(trained).sum() / (grid.width * grid.height * math.prod(grid.pixel_size))
    is_likely = is_same if is_drawn else is_same | is_inside
    # A stratified sample may be a few times as dense as the average where the training fields are.
    due = 3 * chance * is_placed.sum()
    if chance < 0.5 and is_likely.sum() > min(due + 3 * math.sqrt(due) + 2, 0.9 * is_placed.sum()):
        return is_likely
    return is_same & (not is_drawn)


def tell_if_trained(classmap: ClassRaster, vectors: Vectors, shapes: Shapes, run: Run) -> None:
    """Warn if features trained the map."""
    if count := int(find_trained(read_training_places(classmap).boxes, shapes, classmap.grid, run).sum()):
        run.tell(
            Caution(
                "At least {count} of the {total} features of {source} trained this map, so it agrees with them better "
                "than with other land, and these figures flatter it. Judge it on other fields, or with Validation "
                "points.",
                count=count,
                total=int(shapes.boxes.any(axis=1).sum()),
                source=vectors.source,
            )
        )


def _period(inputs: Sequence[Any]) -> list[str]:
    dates = [band.date for each in inputs if isinstance(each, Raster) for band in each.bands if band.date]
    return [min(dates).isoformat(), max(dates).isoformat()] if dates else []


def _on_map(boxes: np.ndarray, grid: Grid) -> np.ndarray:
    return _bounds([grid.to_map(corner) for corner in _corners(boxes)])


def _corners(boxes: np.ndarray) -> list[np.ndarray]:
    return [boxes[:, [across, down]] for across in (0, 2) for down in (1, 3)]


def _bounds(corners: Sequence[np.ndarray]) -> np.ndarray:
    return np.hstack([np.min(corners, axis=0), np.max(corners, axis=0)])


def _sizes(boxes: np.ndarray) -> np.ndarray:
    return (boxes[..., 2:] - boxes[..., :2]).prod(axis=-1)
