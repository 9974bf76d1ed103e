"""Reads any class raster, and counts its codes over the whole map or under features."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Callable, ClassVar

import numpy as np

from ...assessment.map_classes import MapClasses
from ...base.heap import release_freed_memory
from ...base.limits import MAX_CLASSES
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...values.bands import check_band_numbers
from ...values.tally import NO_DATA, Coded, Tally, merged, tally_codes
from ..engine.areas import AreaInput, pixel_areas
from ..engine.blocks import fold_blocks
from ..engine.burning import ZonePixels, ZonesInput
from ..engine.inputs import BlockInput, RasterInput
from ..engine.shapes import Shapes
from ..files.text_files import read_text
from ..raster.alignment import assumed_crs, no_overlap
from ..raster.grid import Grid, Window
from ..raster.header import Raster, RasterLike, RasterSource, describe_raster
from ..raster.legends import read_legend
from ..raster.qml import read_palette
from .screening.fill import without_fill_codes

_SUSPICIOUSLY_MANY = 60
_CONTESTED = -2
_LARGEST_STYLE = 32 * 2**20


@dataclass(frozen=True)
class ClassRaster:
    """Where the pixels have no known size, `areas` gives each 1, and `unit` is NaN instead of 1."""

    raster: Raster
    grid: Grid
    areas: AreaInput
    unit: float

    most_classes: ClassVar[int] = MAX_CLASSES

    @property
    def source(self) -> RasterInput:
        is_wide = self.raster.dtype not in ("uint8", "int16", "uint16", "float32")
        return RasterInput(
            self.raster, (self.raster.class_band,), scaled=False, dtype="float64" if is_wide else "float32"
        )

    def classes(self, codes: Iterable[int], run: Run) -> MapClasses:
        """Those of `codes`, and any others that the file names."""
        stated = read_legend(self.raster)
        nodata = self.raster.validity[self.raster.class_band - 1].nodata
        names = {code: name for code, name in stated.names.items() if code != nodata}
        seen = set(codes) - {NO_DATA}
        if len(seen - set(names)) > _SUSPICIOUSLY_MANY:
            run.tell(
                Caution(
                    "{source} has {count} unnamed values, and each is taken as a class. "
                    "If it holds measurements, classify it first.",
                    source=self.raster.name,
                    count=len(seen - set(names)),
                )
            )
        return MapClasses.of(seen, names, stated.colours)

    def under(self, grid: Grid, raster_name: str, run: Run) -> ClassRaster:
        """The part of the map that lies under the grid of another raster."""
        if bool(self.grid.crs) != bool(grid.crs):
            run.tell(assumed_crs(raster_name, self.raster.name))
        footprint = self.grid.window_over(grid)
        window = footprint and self.grid.window.intersection(footprint)
        if window is None:
            raise no_overlap(raster_name, grid.extent, self.raster.name, self.grid.extent)
        return on_grid(self.raster, self.grid.cropped(window), Run())

    def refined(self, window: Window, factor: int) -> ClassRaster:
        """`window` of the map, with each pixel cut into `factor` × `factor`."""
        x, a, b, y, c, d = self.grid.cropped(window).transform
        transform = (x, a / factor, b / factor, y, c / factor, d / factor)
        grid = Grid(window.width * factor, window.height * factor, transform, self.grid.crs)
        return on_grid(self.raster, grid, Run())


def open_class_raster(source: RasterLike, run: Run) -> ClassRaster:
    """The band that is chosen or shown, with all that its legend or its values mark as fill made nodata."""
    raster = _with_style(describe_raster(source), source)
    legend = read_legend(raster)
    index = raster.class_band - 1
    raster = without_fill_codes(raster, {*legend.names, *legend.fill}, run)
    validity = list(raster.validity)
    if fill := sorted(code for code in legend.fill if code != validity[index].nodata):
        run.tell(Message("These codes of {source} mean not observed: {codes}.", source=raster.name, codes=fill))
        validity[index] = replace(validity[index], ranges=(*validity[index].ranges, *zip(fill, fill)))
    return on_grid(replace(raster, validity=tuple(validity)), raster.grid, run)


def _with_style(raster: Raster, source: RasterLike) -> Raster:
    """The layer's band and classes, or else those of the .qml file that QGIS would load."""
    band, classes = (source.band, source.classes) if isinstance(source, RasterSource) else (None, {})
    sidecar = os.path.splitext(raster.path)[0] + ".qml"
    if not classes and os.path.isfile(sidecar):
        saved_band, classes = read_palette(read_text(sidecar, _LARGEST_STYLE))
        band = band or saved_band
    if len(raster.all_bands) > 1:
        if band is None:
            raise HatakeError(
                "{source} has several bands ({bands}), and shows none alone. Choose the one that holds the classes, "
                "under Advanced. If it is an image, classify it first.",
                source=raster.name,
                bands=[raster.bands[number - 1].title(number) for number in raster.all_bands],
            )
        check_band_numbers([band], len(raster.bands), raster.name)
        raster = replace(raster, name=f"{raster.name} ({raster.bands[band - 1].title(band)})", class_band=band)
    elif isinstance(source, RasterSource) and source.band:
        check_band_numbers([source.band], len(raster.bands), raster.name)
    return replace(raster, shown_classes=tuple(classes.items()))


def tally_map(classmap: ClassRaster, run: Run) -> Tally:
    return _fold(_whole_block, classmap, [], 1, run)[0]


def tally_cells(classmap: ClassRaster, side: int, run: Run) -> Tally:
    """By square cells of `side` pixels, numbered row by row."""
    return _fold(partial(_cells_block, side, -(-classmap.grid.width // side)), classmap, [], 1, run)[0]


def tally_groups(classmap: ClassRaster, shapes: Shapes, groupings: Sequence[np.ndarray], run: Run) -> list[Tally]:
    """A tally for each grouping, which gives each feature's group. Within a group a pixel counts once."""
    kernel = partial(_groups_block, groupings)
    return _fold(kernel, classmap, [ZonesInput(shapes)], len(groupings), run, shapes)


def tally_labelled(
    classmap: ClassRaster,
    shapes: Shapes,
    labels: np.ndarray,
    run: Run,
    zones: tuple[Shapes, Sequence[np.ndarray]] | None = None,
) -> list[Tally]:
    """The pixels that two labels claim, and then the rest by label. Features with a negative label are left out.

    With `zones` and their groupings, there is a tally for each, by zone × (highest label + 1) + label.
    """
    labelled = shapes.subset(np.flatnonzero(labels >= 0))
    inputs = [ZonesInput(labelled)]
    groupings = zones[1] if zones else ()
    inputs += [ZonesInput(zones[0])] if zones else []
    kernel = partial(_labelled_block, labels, groupings)
    return _fold(kernel, classmap, inputs, 1 + max(len(groupings), 1), run, labelled)


def tally_pixels(classmap: ClassRaster, positions: np.ndarray, run: Run) -> Tally:
    """The pixel at each (column, row), with its place among them as the group."""
    count = len(positions)
    near = Shapes([b""] * count, np.arange(count), np.hstack([positions, positions + 1]), np.ones(count))
    return _fold(partial(_pixels_block, positions), classmap, [], 1, run, near)[0]


def on_grid(raster: Raster, grid: Grid, run: Run) -> ClassRaster:
    areas = pixel_areas(grid, raster.name, run)
    if areas.is_known:
        return ClassRaster(raster, grid, areas, 1.0)
    return ClassRaster(raster, grid, replace(areas, hectares=np.ones_like(areas.hectares)), np.nan)


def _fold(
    kernel: Callable[..., list[Tally]],
    classmap: ClassRaster,
    more: Sequence[BlockInput],
    count: int,
    run: Run,
    near: Shapes | None = None,
) -> list[Tally]:
    codes: set[int] = set()

    def keep(kept: list[list[Tally]], tallies: list[Tally]) -> list[list[Tally]]:
        for parts, tally in zip(kept, tallies):
            parts.append(tally)
            codes.update(np.unique(tally.codes).tolist())
        # Unclassified and nodata come on top of the classes.
        if len(codes) > classmap.most_classes + 2:
            raise _not_classes(classmap.raster.name)
        return kept

    checked = partial(_coded_block, kernel, classmap.raster.name, classmap.raster.dtype.startswith("float"))
    inputs = [classmap.source, classmap.areas, *more]
    empty = [list[Tally]() for _ in range(count)]
    working_bytes = 12 + 60 * len(more)
    kept = fold_blocks(checked, inputs, classmap.grid, run, keep, empty, working_bytes=working_bytes, near=near)
    release_freed_memory()
    return [merged(parts) for parts in kept]


def _coded_block(
    kernel: Callable[..., list[Tally]],
    name: str,
    is_float: bool,
    window: Window,
    values: np.ndarray,
    hectares: np.ndarray,
    *more: Any,
) -> list[Tally]:
    if is_float and (np.floor(values) < values).any():
        raise _not_classes(name)
    return kernel(window, Coded.of(values), hectares.ravel(), *more)


def _whole_block(window: Window, coded: Coded, hectares: np.ndarray) -> list[Tally]:
    return [coded.tally_all(hectares)]


def _cells_block(side: int, across: int, window: Window, coded: Coded, hectares: np.ndarray) -> list[Tally]:
    indices = coded.indices.reshape(window.shape)
    hectares = hectares.reshape(window.shape)
    tallies = []
    for part in window.tiles(side, side):
        place = part.slices_in(window)
        tally = tally_codes(indices[place], hectares[place], part.row // side * across + part.column // side)
        tallies.append(tally._replace(codes=coded.codes[tally.codes]))
    return [merged(tallies)]


def _groups_block(
    groupings: Sequence[np.ndarray], window: Window, coded: Coded, hectares: np.ndarray, members: ZonePixels
) -> list[Tally]:
    is_shared = (np.bincount(members.pixels) > 1)[members.pixels]
    alone = coded.tally(hectares, members.pixels[~is_shared], members.features[~is_shared])
    shared = ZonePixels(members.pixels[is_shared], members.features[is_shared])
    return [
        merged([alone._replace(groups=groups[alone.groups]), coded.tally(hectares, *_once(shared, groups, window))])
        for groups in groupings
    ]


def _labelled_block(
    labels: np.ndarray,
    groupings: Sequence[np.ndarray],
    window: Window,
    coded: Coded,
    hectares: np.ndarray,
    members: ZonePixels,
    zones: ZonePixels | None = None,
) -> list[Tally]:
    claims = labels[members.features]
    plane = np.full(len(hectares), -1)
    plane[members.pixels] = claims
    plane[members.pixels[plane[members.pixels] != claims]] = _CONTESTED
    contested = np.flatnonzero(plane == _CONTESTED)
    tallies = [coded.tally(hectares, contested, np.zeros_like(contested))]
    if zones is None:
        pixels = np.flatnonzero(plane >= 0)
        return [*tallies, coded.tally(hectares, pixels, plane[pixels])]
    is_labelled = plane[zones.pixels] >= 0
    for groups in groupings:
        pixels, zone = _once(ZonePixels(zones.pixels[is_labelled], zones.features[is_labelled]), groups, window)
        tallies.append(coded.tally(hectares, pixels, zone * (labels.max() + 1) + plane[pixels]))
    return tallies


def _pixels_block(positions: np.ndarray, window: Window, coded: Coded, hectares: np.ndarray) -> list[Tally]:
    columns, rows = (positions - [window.column, window.row]).T
    inside = np.flatnonzero((rows >= 0) & (rows < window.height) & (columns >= 0) & (columns < window.width))
    return [coded.tally(hectares, rows[inside] * window.width + columns[inside], inside)]


def _once(members: ZonePixels, groups: np.ndarray, window: Window) -> tuple[np.ndarray, np.ndarray]:
    """The distinct pairs of a pixel and a group."""
    size = window.width * window.height
    keys = np.sort(groups[members.features].astype(np.int64) * size + members.pixels)
    keys = keys[np.diff(keys, prepend=-1) > 0]
    return keys % size, keys // size


def _not_classes(name: str) -> HatakeError:
    return HatakeError(
        "{source} is not a class map: those hold whole numbers, and the limit is {limit} classes. "
        "It may be an image or an index: classify it first.",
        source=name,
        limit=MAX_CLASSES,
    )


def observed_classes(classmap: ClassRaster, run: Run) -> tuple[MapClasses, Tally]:
    """The map's classes, and a tally by class of those that have pixels."""
    tally = tally_map(classmap, run)
    classes = classmap.classes(tally.codes.tolist(), run)
    tally = classes.by_class(tally)
    if not (tally.codes >= 0).any():
        raise HatakeError(
            "{source} holds only nodata. Check the map, and its nodata value under Layer Properties, Transparency.",
            source=classmap.raster.name,
        )
    return classes, tally.where(tally.codes >= 0)
