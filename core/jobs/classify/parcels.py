"""Gives each parcel, the user's or a found field, one class: the likeliest on average over its pixels."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...assessment.tables import with_own_columns
from ...base.messages import Caution, Message
from ...base.run import Run
from ...classification.model import by_name, likeliest
from ...io.engine.areas import AreaInput
from ...io.engine.blocks import fold_blocks, gather
from ...io.engine.burning import MaskInput, ZonePixels, ZonesInput
from ...io.engine.inputs import BlockInput, Pieces, RasterInput
from ...io.engine.shapes import Shapes, place_shapes
from ...io.raster.grid import Grid, Window
from ...io.raster.reading import Handles
from ...values.legend import Legend
from ...values.vectors import Table, Vectors
from ..fields.find_fields import as_vectors, fields_in
from .probabilities import Predictor, spots_in
from .scenes import Scene

# Given as the parcels, it stands for the fields that are found in the image.
FOUND_FIELDS = Vectors(())


class Pooled(NamedTuple):
    """By parcel: the (classes, parcels) mean probabilities, or NaN; and the pixels with data, and their hectares."""

    means: np.ndarray
    pixels: np.ndarray
    hectares: np.ndarray


class Parcels(NamedTuple):
    """Those that `are_found` in the image need not be fields: villages and woods are cut into parcels too."""

    vectors: Vectors
    shapes: Shapes
    are_found: bool = False

    @classmethod
    def on(cls, scene: Scene, vectors: Vectors, run: Run) -> Parcels:
        """`vectors` on the scene's grid. They may be `FOUND_FIELDS`."""
        raster = scene.raster
        if are_found := vectors is FOUND_FIELDS:
            fields = fields_in(raster, scene.source.bands, scene.mask, run)
            vectors = as_vectors(fields, Message("Found in the image").render(run.translate))
        return cls(vectors, place_shapes(vectors, raster.grid, raster.name, run), are_found)

    def owners_at(self, positions: np.ndarray, grid: Grid, run: Run) -> np.ndarray:
        """The parcel whose class each pixel takes, or −1."""
        owners = np.full(len(positions), -1)
        kernel = partial(_owners_block, *np.divmod(positions, grid.width))
        inputs = [ParcelInput(ZonesInput(self.shapes), self.shapes.indices[None])]
        parts: list[Any] = fold_blocks(kernel, inputs, grid, run, gather, [], near=self.shapes)
        for chosen, found in parts:
            owners[chosen] = found
        return owners

    def table(self, pooled: Pooled, legend: Legend, run: Run) -> Table:
        """The parcels with their own columns, and then their class and the next likeliest."""
        features = self.vectors.features
        codes, confidence = likeliest(pooled.means, legend, pooled.pixels == 0)
        if empty := [feature.fid for feature, pixels in zip(features, pooled.pixels) if not pixels]:
            run.tell(
                Caution(
                    "These parcels cover no valid pixel, and have no class: ids {ids}. "
                    "They are smaller than a pixel, off the image, masked or on nodata.",
                    ids=empty,
                )
            )
        names = legend.with_unclassified().names
        rows = [
            (feature.fid, code if code in names else None, names.get(code), *figures, *second)
            for feature, code, second, *figures in zip(
                features,
                codes.tolist(),
                _runners_up(pooled.means, legend, codes == legend.unclassified),
                confidence.tolist(),
                pooled.pixels.tolist(),
                pooled.hectares.tolist(),
            )
        ]
        columns = {"parcel_id": int, "code": int, "name": str, "confidence": float, "pixels": int, "area_ha": float}
        return with_own_columns(Table({**columns, "runner_up": str, "runner_p": float}, rows), self.vectors)


def _runners_up(means: np.ndarray, legend: Legend, is_unclassified: np.ndarray) -> list[tuple[str | None, float]]:
    """Each parcel's second likeliest name, with its probability. For one that is Unclassified, the likeliest."""
    names = list(dict.fromkeys(legend.names.values()))
    named = np.vstack([by_name(means, list(legend.names.values())), np.full(means.shape[1], np.nan)])
    ranks = np.argsort(-named, axis=0, kind="stable")
    seconds = np.where(is_unclassified, ranks[0], ranks[1])
    chances = named[seconds, np.arange(len(seconds))]
    return [(None if np.isnan(chance) else names[place], chance) for place, chance in zip(seconds, chances.tolist())]


def pool_parcels(
    predictor: Predictor, source: RasterInput, shapes: Shapes, mask: MaskInput | None, areas: AreaInput | None, run: Run
) -> Pooled:
    def add(totals: np.ndarray, part: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
        totals[:, part[0]] += part[1]
        return totals

    inputs = [predictor.input(source), ZonesInput(shapes), *([] if mask is None else [mask])]
    initial = np.zeros((len(predictor.model.legend.classes) + 3, shapes.indices.max() + 1))
    kernel = partial(_pool_block, predictor, areas)
    totals = fold_blocks(kernel, inputs, source.raster.grid, run, add, initial, working_bytes=16, near=shapes)
    means = totals[:-3] / np.where(totals[-3] > 0, totals[-3], np.nan)
    return Pooled(means.astype(np.float32), totals[-2].astype(np.int64), totals[-1])


def _pool_block(
    predictor: Predictor,
    areas: AreaInput | None,
    window: Window,
    pieces: Pieces,
    members: ZonePixels,
    inside: np.ndarray | None = None,
) -> tuple[np.ndarray, np.ndarray]:
    probabilities = predictor.within(window, pieces)
    has_data = ~probabilities.is_nodata[members.pixels]
    if inside is not None:
        has_data &= inside.ravel()[members.pixels]
    pixels = members.pixels[has_data]
    present, features = np.unique(members.features[has_data], return_inverse=True)
    counts = np.bincount(features)
    sums = [np.bincount(features, np.nan_to_num(row[pixels])) for row in probabilities.values]
    judged = np.bincount(features, ~np.isnan(probabilities.values[0, pixels]))
    sizes = counts if areas is None else np.bincount(features, areas.within(window).ravel()[pixels])
    return present, np.array([*sums, judged, counts, sizes], np.float64)


@dataclass(frozen=True, eq=False)
class ParcelInput(BlockInput):
    """Gives the pixels inside parcels, and for each its parcel's column of `values`, which has one for each shape.

    Where parcels overlap, the smallest has the pixel.
    """

    zones: ZonesInput
    values: np.ndarray

    def read(self, grid: Grid, window: Window, handles: Handles) -> tuple[np.ndarray, np.ndarray]:
        shapes = self.zones.shapes
        by_size = np.argsort(shapes.pixel_counts, kind="stable")
        ranked = replace(shapes.subset(by_size), indices=np.arange(len(shapes)))
        pixels, ranks = ZonesInput(ranked).read(grid, window, handles)
        owners = np.full(window.width * window.height, -1)
        owners[pixels[::-1]] = ranks[::-1]
        pixels = np.flatnonzero(owners >= 0)
        return pixels, self.values.take(by_size[owners[pixels]], axis=1)

    def bytes_per_pixel(self, grid: Grid) -> float:
        return self.zones.bytes_per_pixel(grid) + 8 * len(self.values)

    def narrowed(self, window: Window) -> BlockInput:
        touching = self.zones.shapes.touching(window)
        return ParcelInput(ZonesInput(self.zones.shapes.subset(touching)), self.values[:, touching])


def _owners_block(
    rows: np.ndarray, columns: np.ndarray, window: Window, parcels: tuple[np.ndarray, np.ndarray]
) -> tuple[np.ndarray, np.ndarray]:
    owners = np.full(window.shape, -1)
    owners.flat[parcels[0]] = parcels[1][0]
    chosen = spots_in(window, rows, columns)
    return chosen, owners[rows[chosen] - window.row, columns[chosen] - window.column]
