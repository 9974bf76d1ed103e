"""Vector features placed on a grid: reprojected, buffered and indexed by their pixel boxes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
from osgeo import ogr

from ...base.messages import HatakeError
from ...base.run import Run
from ...values.vectors import ROWS_AT_ONCE, Vectors
from ..raster.alignment import assumed_crs, no_overlap
from ..raster.crs import earthly_crs, local_metric_crs, same_crs, transform_points, transformation
from ..raster.gdal_calls import quiet_gdal
from ..raster.grid import Extent, Grid, Window
from .outlines import enclosed_ground, parts_of
from .rings import plain_rings

_CANCEL_CHECK_EVERY = 2000


@dataclass(frozen=True, eq=False)
class Shapes:
    """Flat geometries in a grid's CRS, as WKB with the low byte first.

    `indices` are their places among the original features. `boxes` are (left, top, right, bottom) in
    pixels, clipped to the grid: empty for a feature that is off it or has no geometry.
    `pixel_counts` estimate from their areas how many pixels they cover.
    """

    wkbs: list[bytes]
    indices: np.ndarray
    boxes: np.ndarray
    pixel_counts: np.ndarray

    def __len__(self) -> int:
        return len(self.wkbs)

    def subset(self, chosen: np.ndarray) -> Shapes:
        """`chosen` are positions in this collection."""
        return Shapes(
            [self.wkbs[i] for i in chosen.tolist()],
            self.indices[chosen],
            self.boxes[chosen],
            self.pixel_counts[chosen],
        )

    def coarsened(self, factor: int) -> Shapes:
        """On a grid with the same corner, whose pixels are `factor` times as wide."""
        boxes = np.hstack([self.boxes[:, :2] // factor, -(-self.boxes[:, 2:] // factor)])
        return Shapes(self.wkbs, self.indices, boxes, self.pixel_counts / factor**2)

    def touching(self, window: Window) -> np.ndarray:
        left, top, right, bottom = self._sides
        level = np.flatnonzero((top < window.bottom) & (bottom > window.row))
        return level[(left[level] < window.right) & (right[level] > window.column)]

    @cached_property
    def _sides(self) -> np.ndarray:
        """Every block searches them all, which is quickest in this form."""
        return np.ascontiguousarray(self.boxes.T, np.int32)

    def reach_within(self, window: Window) -> Window | None:
        """The smallest part of `window` that holds all that the shapes cover in it."""
        boxes = self.boxes[self.touching(window)]
        if not len(boxes):
            return None
        (left, top) = boxes[:, :2].min(axis=0).tolist()
        (right, bottom) = boxes[:, 2:].max(axis=0).tolist()
        return window.intersection(Window(left, top, right - left, bottom - top))


def place_shapes(vectors: Vectors, grid: Grid, raster_name: str, run: Run, edge_buffer: float = 0.0) -> Shapes:
    """Every feature, in order, with `edge_buffer` metres taken off the edge of each polygon."""
    crs = earthly_crs(vectors.crs)
    if bool(crs) != bool(grid.crs):
        run.tell(assumed_crs(raster_name, vectors.source))
    to_grid = None if same_crs(crs, grid.crs) else transformation(crs, grid.crs)
    shrink = _Shrinker(grid, edge_buffer) if edge_buffer > 0 else None
    count = len(vectors.features)
    wkbs = [b""] * count
    envelopes = np.full((count, 4), np.nan)
    areas = np.zeros(count)
    convert = None if to_grid is None else partial(transform_points, source=crs, target=grid.crs)
    for rings in run.checked(plain_rings([] if shrink else [each.wkb for each in vectors.features], convert), 1):
        envelopes[rings.places] = rings.envelopes
        areas[rings.places] = rings.areas
        for index, wkb in zip(rings.places.tolist(), rings.wkbs):
            wkbs[index] = wkb
    with quiet_gdal():
        for index in run.checked(np.flatnonzero(areas == 0).tolist(), _CANCEL_CHECK_EVERY):
            feature = vectors.features[index]
            geometry = _transformed(parse_geometry(feature.wkb), to_grid)
            if geometry is None:
                continue
            geometry = enclosed_ground(geometry)
            if geometry.GetDimension() == 1:
                raise HatakeError(
                    "{source} holds lines (such as id {id}), which cover no ground. Turn outlines into polygons "
                    "with Lines to polygons, or give the lines a width with Buffer.",
                    source=vectors.source,
                    id=feature.fid,
                )
            envelopes[index] = geometry.GetEnvelope()
            if geometry.GetDimension() == 2:
                geometry = shrink(geometry) if shrink else geometry
                if geometry is None:
                    continue
                areas[index] = geometry.GetArea()
            wkb = bytes(geometry.ExportToWkb(ogr.wkbNDR))
            wkbs[index] = feature.wkb if wkb == feature.wkb else wkb  # no second copy in memory
    parts = np.array_split(envelopes, 1 + count // ROWS_AT_ONCE)
    boxes = np.concatenate([_pixel_boxes(part, grid) for part in parts])
    if not boxes.any():
        raise _nothing_on_grid(vectors, crs, grid, raster_name)
    box_pixels = (boxes[:, 2] - boxes[:, 0]) * (boxes[:, 3] - boxes[:, 1])
    # The area of a self-crossing ring can cancel to nothing, so a small share of the box is the floor.
    estimates = np.clip(areas / np.prod(grid.pixel_size), np.where(areas > 0, box_pixels / 100, 1), box_pixels)
    boxes[[not wkb for wkb in wkbs]] = 0
    return Shapes(wkbs, np.arange(count), boxes, estimates)


def single_parts(vectors: Vectors) -> Vectors:
    """A feature for each part that lies apart, with the id and the labels of the whole."""
    features = []
    with quiet_gdal():
        for feature in vectors.features:
            geometry = parse_geometry(feature.wkb)
            if geometry is None or geometry.GetGeometryType() in (ogr.wkbPoint, ogr.wkbPolygon):
                features.append(feature)
                continue
            parts = parts_of(enclosed_ground(geometry))
            features += [feature._replace(wkb=bytes(part.ExportToWkb(ogr.wkbNDR))) for part in parts]
    return replace(vectors, features=features)


def window_shapes(windows: Sequence[Window], grid: Grid) -> Shapes:
    """A rectangle for each."""
    boxes = np.clip([(w.column, w.row, w.right, w.bottom) for w in windows], 0, [grid.width, grid.height] * 2)
    corners = np.array([[0, 1], [2, 1], [2, 3], [0, 3]])
    wkbs = [polygon_wkb(grid.to_map(box[corners])) for box in boxes]
    return Shapes(wkbs, np.arange(len(boxes)), boxes, (boxes[:, 2:] - boxes[:, :2]).prod(axis=1))


def parse_geometry(wkb: bytes) -> Any:
    """A flat OGR geometry without curves or patches, or None for one that is missing, empty or unreadable."""
    try:
        geometry = ogr.CreateGeometryFromWkb(wkb) if wkb else None
    except RuntimeError:
        return None
    if geometry is None or geometry.IsEmpty():
        return None
    geometry.FlattenTo2D()
    return _without_patches(geometry.GetLinearGeometry() if geometry.HasCurveGeometry() else geometry)


def _without_patches(geometry: Any) -> Any:
    """The surfaces of a multipatch as polygons. Most builds of GDAL cannot measure or check them as they are."""
    kind = geometry.GetGeometryType()
    if kind in (ogr.wkbTriangle, ogr.wkbTIN, ogr.wkbPolyhedralSurface):
        return ogr.ForceTo(geometry, ogr.wkbMultiPolygon)
    if kind != ogr.wkbGeometryCollection:
        return geometry
    collection = ogr.Geometry(kind)
    for member in geometry:
        collection.AddGeometry(_without_patches(member))
    return collection


def is_point(wkb: bytes) -> bool:
    geometry = parse_geometry(wkb)
    return geometry is not None and geometry.GetDimension() == 0


def point_on(wkb: bytes) -> bytes:
    """A point that lies on the geometry."""
    geometry = parse_geometry(wkb)
    return b"" if geometry is None else bytes(geometry.PointOnSurface().ExportToWkb())


def is_valid_polygon(wkb: bytes) -> bool:
    """Whether no ring crosses or touches itself or another, by the rules of GEOS."""
    with quiet_gdal(), suppress(RuntimeError):
        return bool(ogr.CreateGeometryFromWkb(wkb).IsValid())
    return False


def outer_rings(wkb: bytes) -> list[np.ndarray]:
    """The (n, 2) corners of each part of a polygon."""
    geometry = parse_geometry(wkb)
    parts = [] if geometry is None else ogr.ForceToMultiPolygon(geometry)
    return [
        np.array(points)[:, :2]
        for part in parts
        if part.GetGeometryCount() and (points := part.GetGeometryRef(0).GetPoints())
    ]


def polygon_wkb(ring: Iterable[tuple[float, float]]) -> bytes:
    outline = ogr.Geometry(ogr.wkbLinearRing)
    for x, y in ring:
        outline.AddPoint_2D(float(x), float(y))
    outline.AddPoint_2D(*outline.GetPoint_2D(0))
    polygon = ogr.Geometry(ogr.wkbPolygon)
    polygon.AddGeometry(outline)
    return bytes(polygon.ExportToWkb(ogr.wkbNDR))


class _Shrinker:
    """Buffers inwards in true metres, whatever the grid's units."""

    def __init__(self, grid: Grid, metres: float) -> None:
        self._metres = metres
        self._there = None
        self._back = None
        if grid.crs:
            centre = grid.to_map(np.array([[grid.width / 2, grid.height / 2]]))[0]
            local = local_metric_crs(grid.crs, *centre)
            self._there = transformation(grid.crs, local)
            self._back = transformation(local, grid.crs)

    def __call__(self, polygon: Any) -> Any:
        polygon = _transformed(polygon, self._there)
        with suppress(RuntimeError):
            valid = polygon and (polygon if polygon.IsValid() else polygon.MakeValid())
            inner = valid and valid.Buffer(-self._metres, 4)
            if inner is not None and not inner.IsEmpty():
                return _transformed(inner, self._back)
        return None


def _transformed(geometry: Any, convert: Any) -> Any:
    if geometry is None or convert is None:
        return geometry
    try:
        return None if geometry.Transform(convert) else geometry
    except RuntimeError:
        return None


def _pixel_boxes(envelopes: np.ndarray, grid: Grid) -> np.ndarray:
    with np.errstate(invalid="ignore", over="ignore"):
        corners = np.array([grid.to_pixels(envelopes[:, [x, y]]) for x in (0, 1) for y in (2, 3)])
    size = [grid.width, grid.height]
    first = np.clip(np.floor(np.nan_to_num(corners.min(axis=0), nan=-9) - 1e-3), 0, size)
    last = np.clip(np.floor(np.nan_to_num(corners.max(axis=0), nan=-9) + 1e-3) + 1, 0, size)
    boxes = np.hstack([first, last]).astype(np.int64)
    boxes[(last <= first).any(axis=1)] = 0
    return boxes


def _nothing_on_grid(vectors: Vectors, crs: str, grid: Grid, raster_name: str) -> HatakeError:
    with quiet_gdal():
        geometries = (parse_geometry(feature.wkb) for feature in vectors.features)
        envelopes = np.array([geometry.GetEnvelope() for geometry in geometries if geometry is not None])
    if not len(envelopes):
        return HatakeError(
            "{source} has no features with a geometry. Check the layer, and any selection or filter.",
            source=vectors.source,
        )
    low = envelopes.min(axis=0)
    high = envelopes.max(axis=0)
    if _are_swapped(envelopes[:, [0, 2]], crs, grid):
        return HatakeError(
            "The coordinates of {source} lie on {raster} only with east and north swapped. Swap the headings of the "
            "two columns, or use Swap X and Y coordinates.",
            source=vectors.source,
            raster=raster_name,
        )
    return no_overlap(raster_name, grid.extent, vectors.source, Extent(low[0], low[2], high[1], high[3], crs))


def _are_swapped(points: np.ndarray, crs: str, grid: Grid) -> bool:
    swapped = points[:100, ::-1]
    if not same_crs(crs, grid.crs):
        swapped = transform_points(swapped, crs, grid.crs)
    return bool(_pixel_boxes(swapped.repeat(2, axis=1), grid).any())
