"""What pixels cannot tell about a polygon: its own area, how much of it is off the map, and a point inside it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from osgeo import osr

from ...base.run import Run
from ...values.vectors import Vectors
from ..engine.outlines import enclosed_ground
from ..engine.shapes import Shapes, parse_geometry, polygon_wkb
from ..raster.crs import earthly_crs, geographic_crs, same_crs, spatial_reference, transform_points, transformation
from ..raster.gdal_calls import quiet_gdal
from ..raster.grid import Grid
from .class_rasters import ClassRaster


def polygon_hectares(vectors: Vectors, chosen: np.ndarray, classmap: ClassRaster, run: Run) -> np.ndarray:
    """In the unit of the map's `areas`. NaN for a feature with no geometry."""
    ruler = _Ruler(earthly_crs(vectors.crs), classmap)
    hectares = np.full(len(chosen), np.nan)
    with quiet_gdal():
        for place, geometry in _geometries([vectors.features[index].wkb for index in chosen.tolist()], run):
            hectares[place] = ruler.hectares(geometry)
    return hectares


def beyond_the_map(shapes: Shapes, classmap: ClassRaster, run: Run) -> tuple[np.ndarray, np.ndarray]:
    """The pixels that each shape would cover beyond the map's edge, and their hectares."""
    grid = classmap.grid
    (left, top, right, bottom) = shapes.boxes.T
    at_edge = np.flatnonzero((left == 0) | (top == 0) | (right == grid.width) | (bottom == grid.height))
    corners = np.array([[0, 0], [grid.width, 0], [grid.width, grid.height], [0, grid.height]])
    outline = parse_geometry(polygon_wkb(grid.to_map(corners)))
    ruler = _Ruler(grid.crs, classmap)
    pixels = np.zeros(len(shapes), np.int64)
    hectares = np.zeros(len(shapes))
    pixel_area = outline.GetArea() / (grid.width * grid.height)
    with quiet_gdal():
        for place, geometry in _geometries([shapes.wkbs[index] for index in at_edge], run):
            index = at_edge[place]
            with suppress(RuntimeError):
                rest = geometry.Difference(outline) if right[index] else geometry
                if rest is not None and rest.GetDimension() == 2:
                    pixels[index] = max(round(rest.GetArea() / pixel_area), not right[index])
                    hectares[index] = ruler.hectares(rest) if pixels[index] else 0
    return pixels, np.nan_to_num(hectares)


def pixels_under(vectors: Vectors, chosen: np.ndarray, grid: Grid, run: Run) -> tuple[np.ndarray, np.ndarray]:
    """Those of the chosen features that have an inner point on the grid, and its (column, row)."""
    points = np.full((len(chosen), 2), np.nan)
    with quiet_gdal():
        for place, geometry in _geometries([vectors.features[index].wkb for index in chosen.tolist()], run):
            left, right, bottom, top = geometry.GetEnvelope()
            points[place] = (left + right) / 2, (bottom + top) / 2
            with suppress(RuntimeError):
                inner = geometry.PointOnSurface()
                if inner is not None and not inner.IsEmpty():
                    points[place] = inner.GetPoint_2D()
    has_point = ~np.isnan(points[:, 0])
    chosen = chosen[has_point]
    points = points[has_point]
    crs = earthly_crs(vectors.crs)
    if len(points) and not same_crs(crs, grid.crs):
        points = transform_points(points, crs, grid.crs)
    positions = np.floor(np.nan_to_num(grid.to_pixels(points), nan=-1))
    is_inside = ((positions >= 0) & (positions < [grid.width, grid.height])).all(axis=1)
    return chosen[is_inside], positions[is_inside].astype(np.int64)


class _Ruler:
    """Measures in an equal-area projection around the map."""

    def __init__(self, crs: str, classmap: ClassRaster) -> None:
        grid = classmap.grid
        self._convert = None
        self._scale = float(classmap.areas.hectares.mean() / np.prod(grid.pixel_size))
        if grid.crs:
            geographic = geographic_crs(grid.crs)
            centre = grid.to_map(np.array([[grid.width / 2, grid.height / 2]]))
            longitude, latitude = np.nan_to_num(transform_points(centre, grid.crs, geographic)[0])
            equal_area = osr.SpatialReference()
            equal_area.SetLAEA(latitude, longitude, 0, 0)
            equal_area.CopyGeogCSFrom(spatial_reference(geographic))
            self._convert = transformation(crs or grid.crs, equal_area.ExportToWkt())
            self._scale = 1e-4

    def hectares(self, geometry: Any) -> float:
        try:
            if geometry.GetDimension() < 2 or (self._convert is not None and geometry.Transform(self._convert)):
                return np.nan
            area = geometry.GetArea()
        except RuntimeError:
            return np.nan
        return float(area * self._scale)


def _geometries(wkbs: Sequence[bytes], run: Run) -> Iterator[tuple[int, Any]]:
    for place, wkb in enumerate(wkbs):
        if place % 2000 == 0:
            run.progress(place / len(wkbs))
        if (geometry := parse_geometry(wkb)) is not None:
            yield place, enclosed_ground(geometry)
