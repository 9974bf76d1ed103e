"""Engine inputs that burn shapes into each block by pixel centre."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal, ogr

from ...base.messages import HatakeError
from ..raster.gdal_calls import as_array, gdal_failures, memory_raster, memory_vectors, write_array
from ..raster.grid import Grid, Window
from ..raster.reading import Handles
from .inputs import BlockInput, Layout
from .shapes import Shapes

# A centre exactly on an edge would go to both neighbours or to neither, by rounding that differs
# between blocks. Moving all centres by a sliver of a pixel settles it.
_NUDGE = np.array([[1.0e-6, 1.7e-6]])

# Beyond this depth of overlap, the pairs of pixel and shape, and the kernel's copies of them, set a block's size.
_SHALLOW, _BYTES_PER_PAIR = 3, 60


class ZonePixels(NamedTuple):
    """Pairs of a pixel (its flat index in the block) and a feature that covers it.

    A pixel under several features appears once for each.
    """

    pixels: np.ndarray
    features: np.ndarray


@dataclass(frozen=True)
class _ShapesInput(BlockInput):
    shapes: Shapes

    def narrowed(self, window: Window) -> BlockInput:
        return replace(self, shapes=self.shapes.subset(self.shapes.touching(window)))


class MaskInput(_ShapesInput):
    """A boolean (rows, columns) array: true inside any shape. Mapping skips the blocks that none touches."""

    @property
    def pixel_count(self) -> float:
        """About how many pixels it keeps."""
        return float(self.shapes.pixel_counts.sum())

    def hides(self, window: Window) -> bool:
        return not len(self.shapes.touching(window))

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        with gdal_failures(_not_burnt):
            return _Layer(self.shapes.wkbs).burn(grid, window) > 0

    def bytes_per_pixel(self, grid: Grid) -> float:
        return 9


class ZonesInput(_ShapesInput):
    """A `ZonePixels`, exact also where shapes overlap."""

    def read(self, grid: Grid, window: Window, handles: Handles) -> ZonePixels:
        shapes = self.shapes
        with gdal_failures(_not_burnt):
            layer = _Layer(shapes.wkbs)
            topmost = layer.burn(grid, window).ravel()
            contested = layer.burn(grid, window, count=True) > 1 if len(shapes) > 1 else np.zeros(window.shape, bool)
            sole = np.flatnonzero((topmost > 0) & ~contested.ravel())
            pixels = [sole]
            features = [shapes.indices[topmost[sole] - 1]]
            for index in range(len(shapes)) if contested.any() else ():
                left, top, right, bottom = shapes.boxes[index].tolist()
                part = window.intersection(Window(left, top, right - left, bottom - top))
                if part is None or not (shared := contested[part.slices_in(window)]).any():
                    continue
                rows, columns = np.nonzero(shared & (_Layer([shapes.wkbs[index]]).burn(grid, part) > 0))
                pixels.append((rows + part.row - window.row) * window.width + columns + part.column - window.column)
                features.append(np.full(len(rows), shapes.indices[index]))
        return ZonePixels(np.concatenate(pixels), np.concatenate(features))

    def bytes_per_pixel(self, grid: Grid) -> float:
        return 40 if self._depth(grid) <= _SHALLOW else _BYTES_PER_PAIR * self._depth(grid)

    def layout(self, grid: Grid) -> Layout | None:
        """Overlapping shapes are burnt one by one in each block, and a square touches fewer than a strip."""
        return None if self._depth(grid) <= _SHALLOW else Layout(16, 16, is_stored=False)

    def _depth(self, grid: Grid) -> float:
        """About the most shapes that lie over one place, from their boxes on a coarse lattice."""
        cell = max(32, max(grid.width, grid.height) // 256)
        first = self.shapes.boxes[:, :2] // cell
        last = -(-self.shapes.boxes[:, 2:] // cell)
        density = self.shapes.pixel_counts / np.maximum((last - first).prod(axis=1), 1) / cell**2
        steps = np.zeros((grid.height // cell + 2, grid.width // cell + 2))
        for across, down, sign in ((first, first, 1), (last, first, -1), (first, last, -1), (last, last, 1)):
            np.add.at(steps, (down[:, 1], across[:, 0]), sign * density)
        return float(steps.cumsum(axis=0).cumsum(axis=1).max())


class _Layer:
    def __init__(self, wkbs: list[bytes]) -> None:
        self._source = memory_vectors()
        self._layer: Any = self._source.CreateLayer("shapes")
        self._layer.CreateField(ogr.FieldDefn("number", ogr.OFTInteger))
        feature = ogr.Feature(self._layer.GetLayerDefn())
        for number, wkb in enumerate(wkbs, 1):
            if wkb:
                feature.SetFID(-1)
                feature.SetField(0, number)
                feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(wkb))
                self._layer.CreateFeature(feature)

    def burn(self, grid: Grid, window: Window, count: bool = False) -> np.ndarray:
        """For each pixel, the number of the last shape over it, or how many shapes are; 0 for none."""
        x, y = grid.to_map(np.array([[window.column, window.row]]) + _NUDGE)[0]
        _, a, b, _, c, d = grid.transform
        canvas = memory_raster((1, *window.shape), "int32", (x, a, b, y, c, d))
        if count:
            gdal.RasterizeLayer(canvas, [1], self._layer, burn_values=[1], options=["MERGE_ALG=ADD"])
        else:
            gdal.RasterizeLayer(canvas, [1], self._layer, options=["ATTRIBUTE=number"])
        return as_array(canvas.ReadRaster(), "int32", window.shape)


def outline_wkb(patch: np.ndarray, grid: Grid) -> bytes:
    """The polygon of one patch of true pixels that are joined by their sides."""
    source = memory_vectors()
    layer = source.CreateLayer("patch")
    canvas = memory_raster((1, *patch.shape), "uint8", grid.transform)
    write_array(canvas, patch[None].astype(np.uint8))
    gdal.Polygonize(canvas.GetRasterBand(1), canvas.GetRasterBand(1), layer, -1)
    feature = layer.GetNextFeature()
    return bytes(feature.GetGeometryRef().ExportToWkb())


def _not_burnt(reason: str) -> HatakeError:
    return HatakeError(
        "The features could not be laid on the raster ({reason}). Repair them with Fix geometries.",
        reason=reason,
    )
