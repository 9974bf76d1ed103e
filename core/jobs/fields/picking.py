"""The one field under a point, for the panel."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...base.messages import HatakeError
from ...base.run import Run
from ...io.engine.burning import ZonesInput
from ...io.engine.shapes import place_shapes
from ...io.raster.grid import Window
from ...io.raster.header import Raster
from ...io.raster.reading import Handles
from ..inspection.pixels import Point, pixel_at
from .find_fields import Square, as_vectors, fields_in

# In the pixels that are searched. The wider square is tried where a field reaches the narrower one's rim.
_REACHES = (100, 350)
# Part of a field trains well, and two fields under one name do harm. So a click errs on the fine side.
_FINER = 3


class PickedField(NamedTuple):
    """`wkb` is a MultiPolygon in `crs`."""

    wkb: bytes
    crs: str
    hectares: float
    is_clear: bool


def field_at(raster: Raster, point: Point, detail: float, run: Run) -> PickedField:
    """Only the ground about `point` is read, so an image of any size answers at once."""
    grid = raster.grid
    column, row = np.nan_to_num(pixel_at(grid, point)[0], nan=-1).clip(-1, 2**31).astype(np.int64).tolist()
    pixel = Window(column, row, 1, 1)
    nothing = HatakeError("{source} has no data there. Click inside a field of that image.", source=raster.name)
    if not pixel.intersection(grid.window):
        raise nothing
    for reach in _REACHES:
        fields = fields_in(
            raster, raster.choose_bands(), None, run, detail=detail + _FINER, around=Square(column, row, reach)
        )
        shapes = place_shapes(as_vectors(fields, raster.name), grid, raster.name, run)
        under = ZonesInput(shapes).narrowed(pixel).read(grid, pixel, Handles()).features
        if not len(under):
            raise nothing
        index = int(under[0])
        searched = np.concatenate([shapes.boxes[:, :2].min(axis=0), shapes.boxes[:, 2:].max(axis=0)])
        spans = np.abs(searched - [column, row, column, row])
        is_cut = (shapes.boxes[index] == searched) & (spans >= max(reach, 0.95 * spans.max()))
        if not is_cut.any():
            _, hectares, _, outline = fields.rows[index]
            return PickedField(shapes.wkbs[index], fields.crs, hectares, outline == "clear")
    raise HatakeError("No outline closes round that place. Raise the detail, or draw a polygon there yourself.")
