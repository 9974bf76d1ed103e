"""The study area: in degrees for the search, and as a grid for the scenes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from osgeo import ogr

from ...base.limits import MAX_STUDY_AREA_KM
from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ..engine.shapes import polygon_wkb
from ..raster.crs import crs_from_epsg, spatial_reference, transform_points
from ..raster.gdal_calls import quiet_gdal
from ..raster.grid import Extent, Grid

_KM_PER_DEGREE = 111.2
_WGS84 = 4326


@dataclass(frozen=True, eq=False)
class StudyArea:
    """`outline` is (n, 2) longitudes and latitudes. Across 180° its longitudes run on, past ±180."""

    extent: Extent
    outline: np.ndarray

    @classmethod
    def of(cls, extent: Extent, run: Run) -> StudyArea:
        left, bottom, right, top, crs = extent
        if not crs and max(abs(left), abs(right)) <= 180 and max(abs(bottom), abs(top)) <= 90:
            run.tell(Caution("The study area has no CRS, and is taken to be in degrees. If it is not, give its CRS."))
            crs = crs_from_epsg(_WGS84)
        corners = np.array([[left, top], [right, top], [right, bottom], [left, bottom], [left, top]], float)
        ring = np.concatenate([np.linspace(start, end, 8) for start, end in zip(corners, corners[1:])])
        is_box = bool(crs) and left < right and bottom < top and bool(np.isfinite(corners).all())
        outline = transform_points(ring, crs, crs_from_epsg(_WGS84)) if is_box else ring * np.nan
        if np.isnan(outline).any() or np.abs(outline[:, 1]).max() > 90:
            raise HatakeError(
                "The study area ({extent}) is empty, or has no place on Earth. Draw it on the map, or give it "
                "with its CRS, as 139.5,139.6,35.5,35.6 [EPSG:4326].",
                extent=str(extent),
            )
        outline = _near(outline, _wrapped(outline[0, 0]))
        width, height = np.ptp(outline, axis=0) * _KM_PER_DEGREE
        side = max(width * math.cos(math.radians(outline[:, 1].mean())), height)
        if side > MAX_STUDY_AREA_KM:
            raise HatakeError(
                "The study area is {side:.0f} km across, and the limit is {limit} km. "
                "Check its CRS, or fetch it in parts.",
                side=side,
                limit=MAX_STUDY_AREA_KM,
            )
        return cls(extent._replace(crs=crs), outline)

    @property
    def bbox(self) -> list[float]:
        """West, south, east and north. Across 180°, west is the greater, as STAC has it."""
        west, south = self.outline.min(axis=0).tolist()
        east, north = self.outline.max(axis=0).tolist()
        return [round(each, 7) for each in (_wrapped(west), south, -_wrapped(-east), north)]

    @property
    def boxes(self) -> list[list[float]]:
        """`bbox`, cut in two at 180°: some catalogues refuse a box across it, and some search the rest of the globe."""
        west, south, east, north = self.bbox
        if west <= east:
            return [self.bbox]
        return [[west, south, 180.0, north], [-180.0, south, east, north]]

    def footprint(self, geometry: Any) -> Any:
        """A GeoJSON polygon or multipolygon, in the outline's longitudes. Without one, the whole area."""
        if not geometry:
            return _polygon(self.outline)
        polygons = [geometry["coordinates"]] if geometry["type"] == "Polygon" else geometry["coordinates"]
        whole = ogr.Geometry(ogr.wkbMultiPolygon)
        for rings in polygons:
            ring = np.array([point[:2] for point in rings[0]], float)
            if len(ring) < 4 or not np.isfinite(ring).all():
                raise ValueError("geometry")
            spans_globe = np.ptp(ring[:, 0]) >= 360
            whole.AddGeometry(_polygon(ring if spans_globe else _near(ring, self.outline[0, 0])))
        with quiet_gdal():
            return whole.Buffer(0)

    def covered_by(self, *footprints: Any) -> float:
        own = _polygon(self.outline)
        return float(own.Intersection(reduce(ogr.Geometry.Union, footprints)).GetArea() / own.GetArea())

    def grid(self, size: float, like: Grid | None = None) -> Grid:
        """Pixels of `size` metres on the lattice of `like`, so that its values need no resampling; else in UTM."""
        if like is None or like.is_rotated or not _is_metric(like.crs):
            longitude, latitude = self.outline.mean(axis=0).tolist()
            code = (32601 if latitude >= 0 else 32701) + int((_wrapped(longitude) + 180) // 6)
            like = Grid(1, 1, (0.0, 1.0, 0.0, 0.0, 0.0, -1.0), crs_from_epsg(code))
        lattice = Grid(1, 1, (like.transform[0], size, 0.0, like.transform[3], 0.0, -size), like.crs)
        window = lattice.window_over(Grid.of_extent(self.extent))
        is_sane = window is not None and max(window.shape) * size < 2_000 * MAX_STUDY_AREA_KM
        return lattice.cropped(window) if window and is_sane else self.grid(size)


def overlap(first: Any, second: Any) -> float:
    """Of what either footprint covers, the share that both do."""
    both = first.Intersection(second).GetArea()
    return float(both and both / (first.GetArea() + second.GetArea() - both))


def _is_metric(crs: str) -> bool:
    reference = spatial_reference(crs)
    return bool(reference.IsProjected() and reference.GetLinearUnits() == 1)


def _polygon(ring: np.ndarray) -> Any:
    return ogr.CreateGeometryFromWkb(polygon_wkb(ring.tolist()))


def _wrapped(longitude: Any) -> Any:
    return (longitude + 180) % 360 - 180


def _near(ring: np.ndarray, longitude: float) -> np.ndarray:
    """The same ring, with no jump at 180°, and within half a turn of `longitude`."""
    first = ring[0, 0]
    return np.column_stack([longitude + _wrapped(first - longitude) + _wrapped(ring[:, 0] - first), ring[:, 1]])
