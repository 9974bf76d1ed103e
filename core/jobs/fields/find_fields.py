"""Find fields, from an image to polygons."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...base.heap import release_freed_memory
from ...base.messages import Caution, HatakeError, Message
from ...base.packages import require
from ...base.run import Run
from ...fields.contrast import plainness
from ...fields.merging import Merger, Scale, settle_borders
from ...fields.outlines import outline_fields
from ...fields.stitching import FieldMap, Stitcher, Tile, cut_tile
from ...io.engine.areas import pixel_areas
from ...io.engine.blocks import Mapped, fold_blocks, map_blocks
from ...io.engine.burning import MaskInput, ZonePixels, ZonesInput
from ...io.engine.shapes import is_valid_polygon, place_shapes
from ...io.files.delivery import deliver
from ...io.raster.grid import Grid, Window
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.raster.masks import Mask
from ...io.raster.writing import RasterOutput
from ...io.sources.class_masks import place_mask
from ...io.sources.screening import open_image
from ...values.bands import Band, Kind
from ...values.styles import RampStyle
from ...values.vectors import Feature, Table, Vectors
from .imagery import EdgeInput, Edges, coarsened, survey_edges
from .scale import coarsening, default_scale, fit_scale, place_examples

MAX_DETAIL = 5
# From this clarity on, an outline is called clear.
CLEAR = 0.45
_TILE, _MARGIN = 704, 32
# Each holds over 100 MB for its tile.
_MOST_THREADS = 4
_SHORTEST_SIDE = 16
_FEWEST_USUAL_PIXELS, _COARSEST_METRES, _LEAST_CLEAR = 50, 50, 0.3
_COLUMNS = {"field_id": int, "area_ha": float, "clarity": float, "outline": str}


@dataclass(frozen=True)
class FieldsResult:
    """`fields` are polygons with the columns field_id, area_ha, clarity (0–1) and outline (clear or faint)."""

    fields: Table
    warnings: tuple[Caution, ...]


class Square(NamedTuple):
    """About a pixel of an image. `reach` is in the pixels that are searched, which may be coarser."""

    column: int
    row: int
    reach: int


def find_fields(
    image: RasterLike,
    *,
    bands: Sequence[int] | None = None,
    mask: Mask | None = None,
    min_area_ha: float = 0.0,
    detail: float = 0.0,
    examples: Vectors | None = None,
    raster: PathLike | None = None,
    run: Run | None = None,
) -> FieldsResult:
    """Divide an image or a stack into fields, whose polygons share their borders.

    - `image`: the raster to read.
    - `bands`: their numbers, from 1; by default all but thermal and quality bands.
    - `mask`: polygons or a `ClassMask`, outside which there are no fields.
    - `min_area_ha`: smaller pieces join a neighbour.
    - `detail`: from −5 to 5; finer above 0, and coarser below.
    - `examples`: the outlines of a few usual fields, which set the scale.
    - `raster`: a raster of the ids to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    if not (abs(detail) <= MAX_DETAIL and min_area_ha >= 0):
        raise HatakeError(
            "The detail or the area is out of range. Give a detail of −{limit} to {limit}, and an area of 0 or more.",
            limit=MAX_DETAIL,
        )
    opened = open_image(image, run)
    with deliver(run, [opened, mask, examples], rasters=[raster]):
        within = place_mask(mask, opened.grid, opened.name, run)
        with run.step(0.0, 0.85 if raster else 1.0):
            fields = fields_in(opened, opened.choose_bands(bands), within, run, min_area_ha, detail, examples)
        if raster:
            with run.step(0.85, 1.0):
                _write_ids(fields, opened, raster, run)
    return FieldsResult(fields, run.warnings)


def fields_in(
    raster: Raster,
    bands: tuple[int, ...],
    mask: MaskInput | None,
    run: Run,
    min_area_ha: float = 0.0,
    detail: float = 0.0,
    examples: Vectors | None = None,
    around: Square | None = None,
) -> Table:
    """The fields of an open image; with `around`, only those of that square."""
    require("scipy.ndimage")
    require("scipy.sparse.csgraph")
    if any(band.kind is Kind.RADAR for band in raster.records(bands)):
        run.tell(
            Caution(
                "{source} is radar, whose speckle hides most field edges. Check the outlines, or find the fields in an "
                "optical image.",
                source=raster.name,
            )
        )
    metres = math.sqrt(1e4 * np.median(pixel_areas(raster.grid, raster.name, run).hectares))
    drawn = place_examples(examples, raster, run) if examples else None
    with run.step(0.0, 0.0):
        factor = coarsening(raster, bands, metres, drawn, run)
    grid = _working_grid(raster, factor, around, run)
    areas = pixel_areas(grid, raster.name, run)
    if min_area_ha and not areas.is_known:
        raise HatakeError(
            "{source} has no known pixel size, so a minimum area cannot be applied. Assign its CRS first.",
            source=raster.name,
        )
    least_pixels = min_area_ha / areas.hectares.min() if min_area_ha else 0.0
    mask = mask and replace(mask, shapes=mask.shapes.coarsened(factor))
    with run.step(0.0, 0.05):
        source = survey_edges(raster, bands, grid, mask, run)
    with run.step(0.05, 0.1):
        scale = fit_scale(drawn.coarsened(factor), source, grid, run) if drawn else default_scale(metres * factor)
    with run.step(0.1, 0.9):
        found = _segment(source, grid, scale.with_detail(detail), least_pixels, run)
    release_freed_memory()
    _review(found, raster.name, metres * factor, run)
    with run.step(0.9, 1.0):
        outlines = outline_fields(found, least_pixels, grid.to_map, is_valid_polygon, run.progress)
    clarity = found.clarity[1:].round(3).tolist()
    del found
    release_freed_memory()
    hectares = outlines.areas * areas.at(outlines.corners[:, 1], outlines.corners[:, 0])
    rows = [
        (number, area, value, "clear" if value >= CLEAR else "faint")
        for number, (area, value) in enumerate(zip(hectares.tolist(), clarity), 1)
    ]
    return Table(_COLUMNS, rows, outlines.wkbs, crs=grid.crs)


def as_vectors(fields: Table, source: str) -> Vectors:
    """Found fields as features, whose ids are their field_id. They keep that column and their clarity."""
    features = [
        Feature(wkb, fid=number, extra={"field_id": number, "clarity": clarity})
        for (number, _, clarity, _), wkb in zip(fields.rows, fields.geometries or ())
    ]
    return Vectors(features, fields.crs, source)


def _working_grid(raster: Raster, factor: int, around: Square | None, run: Run) -> Grid:
    grid = coarsened(raster.grid, factor)
    if min(grid.width, grid.height) < _SHORTEST_SIDE:
        raise HatakeError(
            "{source} is too small to show the edges of fields: {width} × {height} pixels. "
            "Give an image that holds several whole fields.",
            source=raster.name,
            width=raster.grid.width,
            height=raster.grid.height,
        )
    if factor > 1:
        run.tell(Message("The pixels are averaged {factor} × {factor}, to the scale of fields.", factor=factor))
    if around is None:
        return grid
    square = Window(around.column // factor, around.row // factor, 1, 1).padded(around.reach)
    return grid.cropped(square.intersection(grid.window) or grid.window)


def _segment(source: EdgeInput, grid: Grid, scale: Scale, least_pixels: float, run: Run) -> FieldMap:
    """The tiles depend on the grid alone, so the fields are the same with any threads or cluster."""
    width, height = (math.ceil(size / math.ceil(size / _TILE)) for size in (grid.width, grid.height))
    inputs = [replace(source, margin=_MARGIN)]
    stitcher = Stitcher(grid.width, grid.height)
    tiles = grid.window.tiles(width, height)
    release_freed_memory()
    limited = Run.for_job(run)
    limited.threads = min(run.threads, _MOST_THREADS)
    fold_blocks(partial(_segment_tile, scale), inputs, grid, limited, Stitcher.add, stitcher, windows=tiles)
    release_freed_memory()
    return stitcher.finish(least_pixels, run.check_cancelled)


def _segment_tile(scale: Scale, window: Window, edges: Edges) -> Tile:
    labels = Merger(edges.chances, edges.has_data, scale.small).merge_below(scale.limit)
    labels = settle_borders(labels, edges.steps)
    return cut_tile(
        labels, edges.chances, plainness(edges.steps), window.slices_in(edges.window), window.row, window.column
    )


def _review(found: FieldMap, source: str, metres: float, run: Run) -> None:
    pixels = found.pixels[1:]
    if not len(pixels):
        raise HatakeError(
            "No piece of {source} with data is as large as a field. Check any mask, and lower any minimum area.",
            source=source,
        )
    is_clear = found.clarity[1:] >= CLEAR
    clear_share = pixels[is_clear].sum() / pixels.sum()
    run.tell(
        Message(
            "Found {count} fields. {clear} have a clear outline, and cover {share:.0f} % of the ground.",
            count=len(pixels),
            clear=int(is_clear.sum()),
            share=100 * clear_share,
        )
    )
    if not len(found.borders.first):
        run.tell(
            Caution(
                "No edge between fields was found in {source}. It may lie inside one field or show no farmland: "
                "give a larger image, or raise the detail.",
                source=source,
            )
        )
    elif metres > _COARSEST_METRES or np.median(pixels) < _FEWEST_USUAL_PIXELS or clear_share < _LEAST_CLEAR:
        run.tell(
            Caution(
                "The fields of {source} are probably too small for its pixels, so an outline may hold several. "
                "A field needs about 50 pixels: use a finer image if there is one.",
                source=source,
            )
        )


def _write_ids(fields: Table, image: Raster, path: PathLike, run: Run) -> None:
    """The polygons are burnt, so that the two outputs agree."""
    shapes = place_shapes(Vectors(list(map(Feature, fields.geometries or ())), fields.crs), image.grid, image.name, run)
    output = RasterOutput(path, [Band("field_id")], RampStyle(limits=(1, len(shapes) + 1)), "int32", 0)
    map_blocks(_ids_block, [ZonesInput(shapes)], [output], image.grid, run)


def _ids_block(window: Window, members: ZonePixels) -> Mapped:
    ids = np.zeros(window.shape, np.int32)
    ids.flat[members.pixels] = members.features + 1
    return Mapped([ids])
