"""Totals by zone: zones placed on a grid, and each one's mean of cover or of any other value, by true area."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Callable, NamedTuple

import numpy as np

from ...base.messages import Caution
from ...base.run import Run
from ...io.engine.areas import pixel_areas
from ...io.engine.blocks import fold_blocks, gather
from ...io.engine.burning import ZonePixels, ZonesInput
from ...io.engine.inputs import BlockInput
from ...io.engine.shapes import Shapes, place_shapes, polygon_wkb
from ...io.raster.grid import Grid, Window
from ...io.raster.header import Raster
from ...io.raster.reading import Handles
from ...io.sources.class_rasters import ClassRaster
from ...io.sources.polygon_measures import pixels_under
from ...spectra.spectra import cover_columns
from ...values.vectors import Feature, Table, Vectors
from ...values.zones import ZoneGroups, Zones, group_zones

WHOLE_IMAGE = "all"
_COLUMNS = {"pixels": int, "area_ha": float, "observed_pct": float}


class PlacedZones(NamedTuple):
    """`groups` gives each feature's place in `names`."""

    vectors: Vectors
    shapes: Shapes
    groups: np.ndarray
    names: Sequence[object]
    edge_buffer: float


def place_zones(zones: Zones, classmap: ClassRaster, run: Run) -> PlacedZones:
    shapes = place_shapes(zones.vectors, classmap.grid, classmap.raster.name, run, zones.edge_buffer)
    if zones.edge_buffer > 0:
        run.tell(
            Caution(
                "The table's hectares leave out {metres:g} m along each polygon's edge. "
                "For the zones' full areas, set the edge buffer to 0.",
                metres=zones.edge_buffer,
            )
        )
    names, groups = group_zones(zones.vectors, run)
    return PlacedZones(zones.vectors, shapes, groups, names, zones.edge_buffer)


class ZoneSums(NamedTuple):
    """`sums` is (dates, terms, `zones`). The terms are pixels, those with data, their area, and each cover's area."""

    zones: np.ndarray
    sums: np.ndarray


@dataclass(frozen=True)
class GroupsInput(ZonesInput):
    """With `groups`, the zone of each feature, a pixel counts once in a zone however many of its features cover it."""

    groups: np.ndarray | None = None

    def read(self, grid: Grid, window: Window, handles: Handles) -> ZonePixels:
        members = super().read(grid, window, handles)
        if self.groups is None:
            return members
        size = window.width * window.height
        zones, pixels = np.divmod(np.unique(self.groups[members.features] * size + members.pixels), size)
        return ZonePixels(pixels, zones)


class ZoneCover:
    """A row for each zone, or one for the whole image; with `dates`, one for each date of each.

    Features that share a label are one zone.
    """

    def __init__(
        self,
        raster: Raster,
        zones: Vectors | None,
        names: Sequence[str],
        run: Run,
        dates: Sequence[str] = (),
        edge_buffer: float = 0.0,
    ) -> None:
        self._raster = raster
        self._zones = zones
        self._names = names
        self._dates = dates
        self._run = run
        whole = ZoneGroups([WHOLE_IMAGE], np.zeros(1, np.int64))
        labels, self._groups = whole if zones is None else group_zones(zones, run)
        self.labels = ["" if label is None else str(label) for label in labels]
        self.sums = np.zeros((max(len(dates), 1), 3 + len(names), len(self.labels)))
        self._has_hectares = False
        self.shapes: Shapes | None = None
        self.inputs: list[BlockInput] = []
        if zones is not None and not zones.features:
            run.tell(
                Caution(
                    "{source} has no features, so the table is empty. Check the layer, and any selection or filter.",
                    source=zones.source,
                )
            )
            return
        areas = pixel_areas(raster.grid, raster.name, run)
        self.inputs = [areas]
        self._has_hectares = areas.is_known
        if zones is not None:
            self.shapes = place_shapes(zones, raster.grid, raster.name, run, edge_buffer)
            self.inputs.append(GroupsInput(self.shapes, self._groups if len(self.labels) < len(self._groups) else None))

    def add(self, part: ZoneSums) -> None:
        self.sums[..., part.zones] += part.sums

    def add_small_zones(self, kernel: Callable[..., ZoneSums], source: BlockInput) -> None:
        """A zone that holds no pixel centre takes the pixel under it, with its own area.

        `kernel` sums a block of `source`, given its areas and its zones' pixels.
        """
        if self._zones is None or self.shapes is None:
            return
        grid = self._raster.grid
        missed = np.flatnonzero(self.sums[0, 0, self._groups] == 0)
        features, positions = pixels_under(self._zones, missed, grid, self._run)
        if not len(features):
            return
        square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
        pixels = Vectors([Feature(polygon_wkb(grid.to_map(position + square))) for position in positions], grid.crs)
        shapes = place_shapes(pixels, grid, self._raster.name, self._run)
        inputs = [source, self.inputs[0], ZonesInput(shapes)]
        parts: list[ZoneSums] = fold_blocks(kernel, inputs, grid, self._run, gather, [], near=shapes)
        for part in parts:
            part.sums[:, 2:] *= np.minimum(self.shapes.pixel_counts[features[part.zones]], 1)
            np.add.at(self.sums.T, self._groups[features[part.zones]], part.sums.T)
        self._run.tell(
            Caution(
                "These zones hold no pixel centre, and take the value of the pixel under them: {zones}. "
                "Use a finer image to measure them.",
                zones=[self.labels[group] for group in np.unique(self._groups[features]).tolist()],
            )
        )

    def table(self) -> Table:
        covered, pixels, area, *covers = self.sums.transpose(1, 2, 0)
        with np.errstate(invalid="ignore"):
            shares = 100 * np.stack([pixels / covered, *(cover / area for cover in covers)], axis=-1)
        hectares = area if self._has_hectares else np.full(area.shape, math.nan)
        if unseen := [label for label, counts in zip(self.labels, pixels) if not counts.any()]:
            self._run.tell(
                Caution(
                    "These zones hold no pixel with data, so their cover is empty: {zones}. "
                    "Check that they lie on the image, and on clear ground.",
                    zones=unseen,
                )
            )
        keys = product(self.labels, self._dates) if self._dates else product(self.labels)
        columns = (pixels.ravel(), hectares.ravel(), shares.reshape(-1, shares.shape[-1]))
        rows = [(*key, int(count), float(size), *values.tolist()) for key, count, size, values in zip(keys, *columns)]
        named = dict.fromkeys(["zone", "date"] if self._dates else ["zone"], str)
        return Table({**named, **_COLUMNS, **dict.fromkeys(cover_columns(self._names, ["observed"]), float)}, rows)


def zone_sums(dates: Sequence[np.ndarray], areas: np.ndarray, members: ZonePixels | None = None) -> ZoneSums:
    """For one block, from each date's (covers, pixels). Where hectares are unknown, every pixel weighs 1."""
    parts = [_sums_of_date(fractions, areas, members) for fractions in dates]
    return ZoneSums(parts[0].zones, np.array([part.sums for part in parts]))


def _sums_of_date(fractions: np.ndarray, areas: np.ndarray, members: ZonePixels | None) -> ZoneSums:
    picked = slice(None) if members is None else members.pixels
    valid = ~np.isnan(fractions[0, picked])
    weights = np.nan_to_num(areas.ravel()[picked], nan=1.0) * valid
    terms = (np.ones(len(valid)), valid, weights)
    covers = (np.where(valid, row[picked], 0) * weights for row in fractions)
    if members is None:
        return ZoneSums(np.zeros(1, int), np.array([[term.sum()] for group in (terms, covers) for term in group]))
    first = members.features.min(initial=np.iinfo(members.features.dtype).max)
    local = members.features - first
    present = np.flatnonzero(np.bincount(local))
    sums = [np.bincount(local, term)[present] for group in (terms, covers) for term in group]
    return ZoneSums(present + first, np.array(sums, np.float64))
