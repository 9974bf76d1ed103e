"""Samples an image under the user's labelled features, and says what could not be used."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.roadside import REACH, find_edge_points
from ...classification.samples import Samples
from ...io.engine.areas import ground_steps
from ...io.engine.inputs import BlockInput
from ...io.engine.sampling import LabelledPixels, sample_around, sample_labelled
from ...io.engine.shapes import Shapes, is_point, parse_geometry, place_shapes, single_parts
from ...io.raster.grid import Grid
from ...values.labels import encode_labels
from ...values.legend import Legend
from ...values.vectors import Vectors, point_wkb
from .training_places import stamp_training

# More points than this were not surveyed from a road, and in coarser pixels a road cannot be seen.
_MOST_WALKED_POINTS, _COARSEST_METRES = 3000, 35
_BANDS_AROUND = 16


@dataclass(frozen=True)
class Training:
    """Labelled polygons or points, each part a field. `edge_buffer` metres are left out along each polygon's edge."""

    vectors: Vectors
    edge_buffer: float = 0.0

    def __post_init__(self) -> None:
        # Fields are left out, counted and doubted one by one, also where Dissolve has made one feature of them.
        object.__setattr__(self, "vectors", single_parts(self.vectors))


class TrainingData(NamedTuple):
    """`legend` holds the classes that have pixels, which `samples.classes` index. `samples.fields` index
    the features. `codes` and `field_pixels` are by feature, and `class_pixels` by class, before thinning.
    `seen_pixels` counts those under the features that have any data, usable or not. `on_edges` are the places of
    the points that lie on a road or a field's edge."""

    samples: Samples
    legend: Legend
    codes: list[int | None]
    field_pixels: np.ndarray
    class_pixels: np.ndarray
    seen_pixels: int

    def in_reading_order(self) -> TrainingData:
        """Field by field from the image's top left, so that no fit depends on the order of the layer's features."""
        samples = self.samples
        if samples.positions is None:
            return self
        _, firsts, owners = np.unique(samples.fields, return_index=True, return_inverse=True)
        return self._replace(samples=samples.where(np.argsort(samples.positions[firsts][owners], kind="stable")))

    on_edges: list[int]


def sample_training(
    training: Training,
    source: BlockInput,
    band_names: list[str],
    grid: Grid,
    raster_name: str,
    run: Run,
    least_valid: int | None = None,
) -> TrainingData:
    """`source` gives a plane for each of `band_names`. A pixel needs data in `least_valid` of them, or all."""
    vectors = training.vectors
    if not vectors.features:
        raise HatakeError(
            "{source} has no features. Check the layer, and any selection or filter.", source=vectors.source
        )
    codes, legend, warnings = encode_labels(
        [f.label for f in vectors.features], [f.name for f in vectors.features], vectors.colours
    )
    run.tell_all(warnings)
    shapes = place_shapes(vectors, grid, raster_name, run, training.edge_buffer)
    code_array = np.array([-1 if code is None else code for code in codes])
    with run.step(0.0, 0.0):
        shapes, on_edges = _into_fields(shapes, code_array, vectors, source, len(band_names), grid, run)
    pixels = sample_labelled(source, len(band_names), grid, shapes, code_array, run, least_valid=least_valid)
    if not len(pixels.features):
        raise _no_pixels(pixels, band_names, vectors.source, raster_name)

    stamp_training(shapes, pixels.counts > 0, grid, run)
    present, classes = np.unique(code_array[pixels.features], return_inverse=True)
    found = Legend(tuple(entry for entry in legend.classes if entry.code in present))
    _tell_losses(pixels, code_array, vectors, [e.name for e in legend.classes if e.code not in present], run)
    samples = Samples(pixels.values, classes, pixels.features, tuple(found.names.values()), pixels.positions)
    class_pixels = np.array([pixels.counts[code_array == code].sum() for code in present])
    run.tell(
        Message(
            "Training pixels: {counts}.",
            counts=[f"{name} {n}" for name, n in zip(samples.names, class_pixels)],
        )
    )
    if len(classes) < class_pixels.sum():
        run.tell(
            Message(
                "The training areas are large, so an even sample of {count} pixels is used.",
                count=len(classes),
            )
        )
    return TrainingData(samples, found, codes, pixels.counts, class_pixels, int(pixels.seen.sum()), on_edges)


def _into_fields(
    shapes: Shapes, codes: np.ndarray, vectors: Vectors, source: BlockInput, band_count: int, grid: Grid, run: Run
) -> tuple[Shapes, list[int]]:
    """With the points that were taken from the roadside moved into their fields, where it is clear which; and
    the places of all that lie on an edge."""
    points = np.flatnonzero([is_point(wkb) for wkb in shapes.wkbs] & (codes >= 0) & shapes.boxes.any(axis=1))
    steps = ground_steps(grid)
    if not 0 < len(points) <= _MOST_WALKED_POINTS or steps is None or np.abs(steps).max() > _COARSEST_METRES:
        return shapes, []
    places = np.array([parse_geometry(shapes.wkbs[index]).GetEnvelope()[::2] for index in points])
    pixels = np.floor(grid.to_pixels(places)).astype(np.int64)
    planes = np.unique(np.linspace(0, band_count - 1, _BANDS_AROUND).round().astype(int)).tolist()
    edges = find_edge_points(sample_around(source, planes, grid, pixels, REACH, run), codes[points])
    is_moved = edges.steps.any(axis=1)
    ids = np.array([vectors.features[index].fid for index in points.tolist()])
    if is_moved.any():
        run.tell(
            Caution(
                "These points of {source} lie on an edge, such as a road, and were moved up to three pixels into "
                "the field that looks like their class: ids {ids}. To choose yourself, move them well inside.",
                source=vectors.source,
                ids=np.unique(ids[is_moved]).tolist(),
            )
        )
    if unclear := np.unique(ids[edges.are_doubted & ~is_moved]).tolist():
        run.tell(
            Caution(
                "These points of {source} lie on an edge, and it is not clear which field they mean: ids {ids}. "
                "Unless their class is as narrow as a road, move them well inside their fields.",
                source=vectors.source,
                ids=unclear,
            )
        )
    wkbs = list(shapes.wkbs)
    boxes = shapes.boxes.copy()
    for index, pixel in zip(points[is_moved], (pixels + edges.steps[:, ::-1])[is_moved]):
        wkbs[index] = point_wkb(*grid.to_map(pixel[None] + 0.5)[0])
        boxes[index] = [*pixel, *(pixel + 1)]
    return replace(shapes, wkbs=wkbs, boxes=boxes), points[edges.are_doubted | is_moved].tolist()


def _no_pixels(pixels: LabelledPixels, band_names: list[str], source: str, raster_name: str) -> HatakeError:
    empty = [name for name, count in zip(band_names, pixels.valid_by_band) if not count]
    if empty and len(empty) < len(band_names):
        return HatakeError(
            "These bands of {raster} have no data under any training feature: {bands}. Choose the other bands.",
            raster=raster_name,
            bands=empty,
        )
    return HatakeError(
        "No feature of {source} covers a valid pixel of {raster}. They may lie on nodata, overlap other "
        "classes, or be smaller than a pixel. Draw larger fields on clear ground, or reduce the edge buffer.",
        source=source,
        raster=raster_name,
    )


def _tell_losses(pixels: LabelledPixels, codes: np.ndarray, vectors: Vectors, absent: list[str], run: Run) -> None:
    if pixels.contested:
        run.tell(
            Caution(
                "Pixels claimed by two classes were left out: {count}. Redraw the polygons that overlap.",
                count=pixels.contested,
            )
        )
    ids = np.array([feature.fid for feature in vectors.features])
    if unused := np.setdiff1d(ids[codes >= 0], ids[pixels.counts > 0]).tolist():
        run.tell(
            Caution(
                "These features of {source} add no valid pixel, and were not used: ids {ids}. They are empty, "
                "too small, off the image, on nodata or under another feature: move or redraw them.",
                source=vectors.source,
                ids=unused,
            )
        )
    if absent:
        run.tell(
            Caution(
                "These classes have no valid training pixel, and will not be in the result: {classes}. "
                "Draw fields for them on clear ground.",
                classes=absent,
            )
        )
