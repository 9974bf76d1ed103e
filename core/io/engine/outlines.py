"""The ground that an outline stands for, however it was walked or drawn. Geometries are OGR's, flat and linear."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np
from osgeo import ogr

# A line is an outline if its ends are this near, and it encloses this much: shares of its length, and of its square.
_WIDEST_GAP, _LEAST_AREA = 0.2, 0.004
# Larger shapes were traced by a program, and checking them would take long.
_LARGEST_CHECKED_BYTES = 2**20


def enclosed_ground(geometry: Any) -> Any:
    """A valid polygon for one that crosses itself or goes round twice, and for a line that comes back to its start.

    Anything else is returned as it is.
    """
    dimension = geometry.GetDimension()
    if dimension == 0 or geometry.WkbSize() > _LARGEST_CHECKED_BYTES:
        return geometry
    with suppress(RuntimeError):
        if dimension == 1:
            return _within_lines(geometry) or geometry
        if geometry.GetGeometryType() == ogr.wkbGeometryCollection or not geometry.IsValid():
            return _union([_within_rings(part) for part in parts_of(geometry)]) or geometry
    return geometry


def parts_of(geometry: Any) -> list[Any]:
    """Its single polygons, or else lines, or else points. Google Earth adds a point to a polygon, for its label."""
    if geometry.GetGeometryType() in (ogr.wkbPoint, ogr.wkbLineString, ogr.wkbPolygon):
        return [geometry.Clone()]
    members = (each for each in geometry if each.GetDimension() == geometry.GetDimension() and not each.IsEmpty())
    return [part for member in members for part in parts_of(member)]


def _within_rings(polygon: Any) -> Any:
    outer, *inner = (_wound_by(np.array(ring.GetPoints() or [(0, 0)])) for ring in polygon)
    holes = _union(inner)
    return outer.Difference(holes) if outer and holes else outer


def _within_lines(lines: Any) -> Any:
    """Each line as an outline of its own, or else all as one walk with pauses."""
    walks = [np.array(part.GetPoints()) for part in parts_of(lines)]
    outlines = [_within_walk(walk) for walk in walks]
    if all(outlines):
        return _union(outlines)
    return _within_walk(np.concatenate(walks))


def _within_walk(corners: np.ndarray) -> Any:
    length = np.hypot(*np.diff(corners, axis=0).T).sum()
    if np.hypot(*(corners[-1] - corners[0])) > _WIDEST_GAP * length:
        return None
    ground = _wound_by(corners)
    return ground if ground and ground.GetArea() >= _LEAST_AREA * length**2 else None


def _wound_by(corners: np.ndarray) -> Any:
    """The faces whose winding number is not 0. GDAL counts crossings, and loses what is circled twice."""
    if len(corners) < 3:
        return None
    ring = np.vstack([corners, corners[:1]])
    line = ogr.Geometry(ogr.wkbLineString)
    for x, y in ring.tolist():
        line.AddPoint_2D(x, y)
    noded = line.Union(line)
    faces = noded and ogr.ForceToMultiLineString(noded).Polygonize()
    kept = []
    for face in faces or ():
        x, y = (ring - face.PointOnSurface().GetPoint_2D()).T
        turns = np.unwrap(np.arctan2(y, x))
        if abs(turns[-1] - turns[0]) > np.pi:
            kept.append(face.Clone())
    return _union(kept)


def _union(polygons: list[Any]) -> Any:
    together = ogr.Geometry(ogr.wkbMultiPolygon)
    for part in (part for each in polygons if each is not None and not each.IsEmpty() for part in parts_of(each)):
        together.AddGeometry(part)
    return None if together.IsEmpty() else together.UnionCascaded()
