"""A class map with its zones and any raster of confidence or probabilities, read together in one pass."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Callable, NamedTuple

import numpy as np

from ...assessment.map_classes import MapClasses
from ...base.limits import MAX_ESTIMATED_ZONES
from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ...io.engine.blocks import fold_blocks
from ...io.engine.burning import ZonePixels, ZonesInput
from ...io.engine.inputs import BlockInput, RasterInput
from ...io.engine.shapes import Shapes
from ...io.raster.alignment import overlap_grid
from ...io.raster.grid import Window
from ...io.raster.header import RasterLike, describe_raster
from ...io.raster.reading import read_preview
from ...io.sources.class_rasters import ClassRaster
from ...values.preview import Preview
from ...values.tally import Coded
from ...values.zones import Zones
from ..shared.reports import placed_preview
from ..shared.zone_totals import GroupsInput, PlacedZones, place_zones

_LATTICE = 32
# What a confidence or a probability of 1 may be stored as.
_FULL_SCALES = (1, 100, 255, 1000, 10_000)


class Block(NamedTuple):
    """Flat arrays of a block's pixels. `classes` are places among the map's, and negative for nodata.

    `members` pair pixels with zones, and `chances` are (bands, pixels), from 0 to 1.
    """

    window: Window
    classes: np.ndarray
    hectares: np.ndarray
    members: ZonePixels
    chances: np.ndarray


class Chances(NamedTuple):
    """A raster of confidence or probabilities, which is stored as up to `full_scale`."""

    source: RasterInput
    full_scale: float


@dataclass(frozen=True)
class ZonedMap:
    """With `only` set, all but those zones is nodata. The place after the last zone is the ground outside them all."""

    classmap: ClassRaster
    classes: MapClasses
    zones: PlacedZones | None = None
    chances: Chances | None = None
    only: np.ndarray | None = None

    @property
    def zone_names(self) -> Sequence[object]:
        """Empty without zones."""
        return self.zones.names if self.zones else []

    def fold(self, kernel: Callable[..., Any], merge: Callable[[Any, Any], Any], run: Run, *more: BlockInput) -> Any:
        """Merge `kernel(block, *values of more)` over the blocks, starting from None."""
        inputs = [self.classmap.source, self.classmap.areas]
        if self.zones:
            inputs.append(GroupsInput(self.zones.shapes, self.zones.groups))
        if self.chances:
            inputs.append(self.chances.source)
        zone_count = len(self.zone_names)
        full_scale = self.chances.full_scale if self.chances else 0
        prepared = partial(_prepared_block, kernel, self.classes, zone_count, full_scale, self.only)
        return fold_blocks(prepared, [*inputs, *more], self.classmap.grid, run, merge, None, working_bytes=90)


def place_estimated_zones(zones: Zones | None, classmap: ClassRaster, run: Run) -> PlacedZones | None:
    """Refuses more zones than a sample can serve."""
    if zones is None:
        return None
    placed = place_zones(zones, classmap, run)
    if len(placed.names) > MAX_ESTIMATED_ZONES:
        raise HatakeError(
            "{source} has {count} zones, and a sample can serve up to {limit}. Choose a zone column that groups them, "
            "such as the district, or count parcels with Class areas.",
            source=zones.vectors.source,
            count=len(placed.names),
            limit=MAX_ESTIMATED_ZONES,
        )
    return placed


def open_chances(source: RasterLike | None, classmap: ClassRaster) -> Chances | None:
    """On any grid that overlaps the map's."""
    if source is None:
        return None
    raster = describe_raster(source)
    overlap_grid([classmap.raster, raster], Run())
    values = read_preview(raster, raster.all_bands, 256)
    values = values[np.isfinite(values)]
    low = values.min(initial=0)
    high = values.max(initial=0)
    if raster.path == classmap.raster.path or low < -0.01 or high > _FULL_SCALES[-1]:
        raise HatakeError(
            "{source} holds no confidence or probabilities, which run from 0 to 1 or to 100. Choose the raster of "
            "that name which was made with the map.",
            source=raster.name,
        )
    full_scale = next(scale for scale in _FULL_SCALES if high <= 1.01 * scale)
    return Chances(RasterInput(raster, raster.all_bands, scaled=False), full_scale)


class MapCensus(NamedTuple):
    """`hectares` are by class and `chances` by band, each for the whole, every zone, and the ground outside them.

    `shared` are each zone's hectares that lie in another too. `cells` are by (row, column, class) of a lattice.
    """

    hectares: np.ndarray
    chances: np.ndarray
    shared: np.ndarray
    cells: np.ndarray


class PointValues(NamedTuple):
    """For each pixel of a feature that is on the grid: its flat position, class, chances, and cell of the lattice.

    `in_zones` are (n, 2) pairs of a place among these and a zone.
    """

    features: np.ndarray
    positions: np.ndarray
    classes: np.ndarray
    chances: np.ndarray
    cells: np.ndarray
    in_zones: np.ndarray


def take_census(zoned: ZonedMap, points: Shapes | None, run: Run) -> tuple[MapCensus, PointValues]:
    """Sum the map, and read it under the points."""
    grid = zoned.classmap.grid
    reach = grid.window
    if zoned.zones and zoned.only is not None and not zoned.only[-1]:
        reach = zoned.zones.shapes.subset(np.flatnonzero(zoned.only[zoned.zones.groups])).reach_within(reach) or reach
    kernel = partial(_census_block, len(zoned.zone_names), len(zoned.classes.entries), reach, grid.width)
    census, parts = zoned.fold(kernel, _merge_census, run, *([] if points is None else [ZonesInput(points)]))
    starts = np.cumsum([0, *(len(part.features) for part in parts)])
    parts = [part._replace(in_zones=part.in_zones + np.array([start, 0])) for part, start in zip(parts, starts)]
    return census, PointValues(*map(np.concatenate, zip(*parts)))


def tell_zone_faults(zoned: ZonedMap, census: MapCensus, run: Run) -> None:
    """Name the zones that overlap or miss the map."""
    names = zoned.zone_names
    if overlapping := [name for name, hectares in zip(names, census.shared) if hectares]:
        run.tell(
            Caution(
                "These zones overlap: {zones}. The ground that they share counts in each, so they add up to more "
                "than the whole.",
                zones=overlapping,
            )
        )
    if missed := [name for name, hectares in zip(names, census.hectares[1:]) if not hectares.any()]:
        run.tell(
            Caution(
                "These zones are off the map, or wholly on its nodata, and get no figures: {zones}. Check them "
                "against the map's extent.",
                zones=missed,
            )
        )


def zone_preview(classmap: ClassRaster, zones: PlacedZones) -> tuple[Preview, Callable[[np.ndarray], np.ndarray]]:
    """The part of the map that holds the zones, and what takes (n, 2) coordinates to its columns and rows."""
    grid = classmap.grid
    reach = zones.shapes.reach_within(grid.window) or grid.window
    window = reach.padded(2 + max(reach.shape) // 20).intersection(grid.window) or grid.window
    part = grid.cropped(window)
    preview = placed_preview(read_preview(classmap.raster, classmap.source.bands, window=window)[0], part)
    scale = np.divide(preview.values.shape, window.shape)[::-1]
    return preview, lambda points: part.to_pixels(points) * scale


def _prepared_block(
    kernel: Callable[..., Any],
    classes: MapClasses,
    zone_count: int,
    full_scale: float,
    only: np.ndarray | None,
    window: Window,
    values: np.ndarray,
    hectares: np.ndarray,
    *more: Any,
) -> Any:
    coded = Coded.of(values)
    indices = classes.indices(coded.codes)[coded.indices]
    rest = list(more)
    members = ZonePixels(np.empty(0, np.int64), np.empty(0, np.int64))
    if zone_count:
        members = rest.pop(0)
        outside = np.flatnonzero(np.bincount(members.pixels, minlength=len(indices)) == 0)
        members = ZonePixels(*map(np.append, members, (outside, np.full(len(outside), zone_count))))
    if only is not None:
        members = ZonePixels(*(column[only[members.features]] for column in members))
        indices[np.bincount(members.pixels, minlength=len(indices)) == 0] = -1
    members = ZonePixels(*(column[indices[members.pixels] >= 0] for column in members))
    chances = np.empty((0, len(indices)), np.float32)
    if full_scale:
        chances = rest.pop(0).reshape(-1, len(indices))
        chances /= full_scale
        np.fmin(np.fmax(chances, 0, out=chances), 1, out=chances)
    return kernel(Block(window, indices, np.where(indices >= 0, hectares.ravel(), 0), members, chances), *rest)


def _census_block(
    zone_count: int, class_count: int, reach: Window, width: int, block: Block, points: ZonePixels | None = None
) -> tuple[MapCensus, PointValues]:
    window, classes, hectares, (pixels, zones), chances = block
    rows = np.arange(window.row, window.bottom)
    columns = np.arange(window.column, window.right)
    down = ((rows - reach.row) * _LATTICE // reach.height).clip(0, _LATTICE - 1)
    across = ((columns - reach.column) * _LATTICE // reach.width).clip(0, _LATTICE - 1)
    cells = (down[:, None] * _LATTICE + across).ravel()
    known = classes.clip(min=0)
    by_cell = np.bincount(cells * class_count + known, hectares, _LATTICE**2 * class_count).reshape(-1, class_count)
    count = zone_count + bool(zone_count)
    areas = hectares[pixels]
    by_zone = np.bincount(zones * class_count + known[pixels], areas, count * class_count).reshape(-1, class_count)
    sums = [[(band * hectares).sum(), *np.bincount(zones, band[pixels] * areas, count)] for band in chances]
    census = MapCensus(
        np.vstack([by_cell.sum(axis=0), by_zone]),
        np.reshape(sums, (len(chances), 1 + count)).T,
        np.bincount(zones, areas * (np.bincount(pixels)[pixels] > 1), count),
        by_cell.reshape(_LATTICE, _LATTICE, -1),
    )

    at, features = points or np.empty((2, 0), np.int64)
    is_at_point = np.bincount(at, minlength=len(classes))[pixels] > 0
    zones_at: dict[int, list[int]] = {}
    for pixel, zone in zip(pixels[is_at_point].tolist(), zones[is_at_point].tolist()):
        zones_at.setdefault(pixel, []).append(zone)
    pairs = [(place, zone) for place, pixel in enumerate(at.tolist()) for zone in zones_at.get(pixel, ())]
    positions = rows[at // window.width] * width + columns[at % window.width]
    in_zones = np.array(pairs, np.int64).reshape(-1, 2)
    return census, PointValues(features, positions, classes[at], chances[:, at].T, cells[at], in_zones)


def _merge_census(
    total: tuple[MapCensus, list[PointValues]] | None, part: tuple[MapCensus, PointValues]
) -> tuple[MapCensus, list[PointValues]]:
    if total is None:
        return part[0], [part[1]]
    total[1].append(part[1])
    return MapCensus(*map(np.add, total[0], part[0])), total[1]
