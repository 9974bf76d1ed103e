"""True pixel areas on the ellipsoid, in any CRS."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ..raster.crs import geographic_crs, local_metric_crs, spatial_reference, transform_points
from ..raster.grid import Grid, Window
from ..raster.reading import Handles
from .inputs import BlockInput

# Area varies smoothly, so it is measured on a lattice of this many pixels a side and interpolated.
_NODES_ACROSS, _NODES_DOWN = 33, 257
# In grads the poles are at 100, and a world map may overhang them by half a pixel.
_BEYOND_THE_POLES = 110


@dataclass(frozen=True, eq=False)
class AreaInput(BlockInput):
    """Each pixel's hectares, as float64 (rows, columns); NaN where the grid has no known size."""

    rows: np.ndarray
    columns: np.ndarray
    hectares: np.ndarray

    @property
    def is_known(self) -> bool:
        return not np.isnan(self.hectares).all()

    def within(self, window: Window) -> np.ndarray:
        rows = np.arange(window.row, window.bottom)
        columns = np.arange(window.column, window.right)
        down = np.column_stack([np.interp(rows, self.rows, nodes) for nodes in self.hectares.T])
        left, share = _between(columns, self.columns)
        spans = np.bincount(left, minlength=len(self.columns) - 1)
        hectares = np.diff(down, axis=1).repeat(spans, axis=1)
        hectares *= share
        hectares += down[:, :-1].repeat(spans, axis=1)
        return hectares

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        (top, down) = _between(rows, self.rows)
        (left, across) = _between(columns, self.columns)
        upper, lower = (
            (1 - across) * self.hectares[r, left] + across * self.hectares[r, left + 1] for r in (top, top + 1)
        )
        return upper + (lower - upper) * down

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        return self.within(window)

    def bytes_per_pixel(self, grid: Grid) -> float:
        return 24


def pixel_areas(grid: Grid, raster_name: str, run: Run) -> AreaInput:
    extent = grid.extent
    if grid.crs and max(-extent.y_min, extent.y_max) > _BEYOND_THE_POLES and spatial_reference(grid.crs).IsGeographic():
        raise HatakeError(
            "{source} has a CRS in degrees, but its coordinates ({extent}) are not degrees. "
            "Assign the CRS that it was made in.",
            source=raster_name,
            extent=str(extent),
        )
    rows = np.linspace(0, max(grid.height - 1, 1), min(_NODES_DOWN, max(grid.height, 2)))
    columns = np.linspace(0, max(grid.width - 1, 1), min(_NODES_ACROSS, max(grid.width, 2)))
    nodes = np.column_stack([axis.ravel() for axis in np.meshgrid(columns, rows)])
    square_metres = _on_ellipsoid(grid, nodes) if grid.crs else np.full(len(nodes), _guess(grid, raster_name, run))
    unplaced = np.isnan(square_metres)
    if unplaced.any() and not unplaced.all():
        square_metres[unplaced] = np.nanmedian(square_metres)  # corners of a world map that are off the globe
    return AreaInput(rows, columns, square_metres.reshape(len(rows), len(columns)) / 1e4)


def ground_steps(grid: Grid) -> np.ndarray | None:
    """(2, 2): turns a step of (columns, rows) at the grid's centre into true metres (east, north), if that is known."""
    if not grid.crs:
        return None
    points = grid.to_map(np.array([[0, 0], [1, 0], [0, 1]]) + np.array([grid.width, grid.height]) / 2)
    try:
        at, across, down = transform_points(points, grid.crs, local_metric_crs(grid.crs, *points[0]))
    except HatakeError:  # the coordinates are off the globe
        return None
    steps = np.column_stack([across - at, down - at])
    return steps if np.isfinite(steps).all() and np.linalg.det(steps) else None


def _between(positions: np.ndarray, nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    steps = positions / nodes[1]
    before = np.clip(steps.astype(np.intp), 0, len(nodes) - 2)
    return before, steps - before


def _on_ellipsoid(grid: Grid, pixels: np.ndarray) -> np.ndarray:
    """Half the cross product of each pixel's diagonals in space, which holds at the poles and the date line."""
    geographic = geographic_crs(grid.crs)
    reference = spatial_reference(geographic)
    major = reference.GetSemiMajor()
    minor = reference.GetSemiMinor()

    def in_space(corner: tuple[int, int]) -> np.ndarray:
        angles = transform_points(grid.to_map(pixels + corner), grid.crs, geographic)
        longitude, latitude = (angles * reference.GetAngularUnits()).T
        normal = major**2 / np.hypot(major * np.cos(latitude), minor * np.sin(latitude))
        ring = normal * np.cos(latitude)
        height = normal * (minor / major) ** 2 * np.sin(latitude)
        return np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), height])

    diagonals = in_space((1, 1)) - in_space((0, 0)), in_space((1, 0)) - in_space((0, 1))
    return np.linalg.norm(np.cross(*diagonals), axis=1) / 2


def _guess(grid: Grid, raster_name: str, run: Run) -> float:
    across, down = grid.pixel_size
    # A size of exactly 1 is a bare picture, and a very small one is probably degrees.
    if across <= 1:
        run.tell(
            Caution(
                "{source} has no CRS, so its hectares are unknown. Assign its CRS to get them.",
                source=raster_name,
            )
        )
        return math.nan
    run.tell(
        Caution(
            "{source} has no CRS, so hectares assume pixels of {size:.6g} metres. Assign its CRS to be sure.",
            source=raster_name,
            size=across,
        )
    )
    return across * down
