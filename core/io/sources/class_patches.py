"""Turns a class raster into training fields: the insides of a sample of its patches."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from osgeo import gdal

from ...assessment.map_classes import MapClasses, is_unclassified
from ...base.limits import MAX_CLASS_CODE
from ...base.messages import Caution, HatakeError, Message
from ...base.packages import require
from ...base.random import uniform_at
from ...base.run import Run
from ...values.labels import is_cannot_tell
from ...values.legend import MapClass
from ...values.tally import Coded, Tally
from ...values.vectors import Feature, Vectors
from ..raster.gdal_calls import memory_raster, memory_vectors, write_array
from ..raster.grid import Grid, Window
from ..raster.header import RasterLike, describe_raster
from ..raster.reading import Handles
from .class_rasters import ClassRaster, on_grid, open_class_raster, tally_cells

# The map is looked at in square cells. A patch that reaches further than the margin beyond its cell is cut.
_CELL, _MARGIN = 256, 64
_CELLS_PER_CLASS, _PATCHES_PER_CLASS = 24, 150
# Smaller insides are slivers, and smaller patches are specks. Specks alone need this share to be a class.
_LEAST_INSIDE, _LEAST_PATCH, _LEAST_SHARE = 3, 9, 0.01
_MOST_TOUCHING = 0.1


def sample_class_map(class_map: RasterLike, image: RasterLike, run: Run | None = None) -> Vectors:
    """Training fields from a class raster on any grid: the insides of up to 150 patches of each class.

    - `class_map`: its nodata, Unclassified, and 0 where that has no name, are no class.
    - `image`: only the ground under it is sampled.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    raster = describe_raster(image)
    classmap = open_class_raster(class_map, run).under(raster.grid, raster.name, run)
    if np.prod(raster.grid.pixel_ratio(classmap.grid)) > 1:  # an inside must be one to the coarser of the two
        window = raster.grid.window.intersection(raster.grid.window_over(classmap.grid) or raster.grid.window)
        classmap = on_grid(classmap.raster, raster.grid.cropped(window or raster.grid.window), Run())
    with run.step(0.0, 0.0):
        tally = tally_cells(classmap, _CELL, run)
    classes = classmap.classes(tally.codes.tolist(), run)
    is_on_image = raster.grid.offset_in(classmap.raster.grid) is not None
    patches = _sample_patches(classmap, classes, classes.by_class(tally), is_on_image, run)
    name = classmap.raster.name
    if not patches:
        raise HatakeError(
            "{source} has no class under {raster}, only 0 or nodata. Give a class raster that covers the image.",
            source=name,
            raster=raster.name,
        )
    entries = [classes.entries[index] for index in patches]
    keeps_codes = all(0 <= entry.code <= MAX_CLASS_CODE for entry in entries)
    labelled = [(entry, patch) for entry, found in zip(entries, patches.values()) for patch in found]
    features = [
        Feature(patch, entry.code if keeps_codes else entry.name, number, entry.name)
        for number, (entry, patch) in enumerate(labelled, 1)
    ]
    counts = [f"{entry.name} {len(found)}" for entry, found in zip(entries, patches.values())]
    run.tell(Message("Patches of {source} taken as training fields: {counts}.", source=name, counts=counts))
    colours = {entry.name: entry.colour for entry in entries}
    return Vectors(features, classmap.grid.crs, name, classmap.raster.files[0], colours, True, run.warnings)


def _is_trained(entry: MapClass) -> bool:
    return entry.name != "0" and not is_unclassified(entry) and not is_cannot_tell(entry.name)


def _sample_patches(
    classmap: ClassRaster, classes: MapClasses, tally: Tally, is_on_image: bool, run: Run
) -> dict[int, list[bytes]]:
    """By class. `tally` is by cell and class.

    Labels that were drawn on the image's own pixels keep their edges, which someone chose.
    """
    wanted: dict[int, list[int]] = defaultdict(list)
    quotas = {}
    for index in np.unique(tally.codes[tally.codes >= 0]).tolist():
        if _is_trained(classes.entries[index]):
            own = tally.where(tally.codes == index)
            chosen = own.groups[np.argsort(_turns(own.groups, own.pixels))[:_CELLS_PER_CLASS]].tolist()
            quotas[index] = _PATCHES_PER_CLASS // len(chosen)
            for cell in chosen:
                wanted[cell].append(index)
    grid = classmap.grid
    cells = grid.window.tiles(_CELL, _CELL)
    handles = Handles()
    # The insides of each class; or for one of strips, which have none, its whole patches; or else its specks.
    found: dict[int, tuple[list[bytes], ...]] = {index: ([], [], []) for index in quotas}
    for number in run.checked(sorted(wanted), 1):
        cell = cells[number]
        # One pixel more, since whether a pixel is inside depends on its neighbours.
        coded = Coded.of(classmap.source.read(grid, cell.padded(_MARGIN + 1), handles))
        plane = classes.indices(coded.codes)[coded.indices].reshape(cell.padded(_MARGIN + 1).shape)
        is_drawn = is_on_image and _stand_apart(np.where(np.isin(plane, list(quotas)), plane, -1))
        for index in wanted[number]:
            own = plane == index
            inside = whole = own[1:-1, 1:-1]
            if not is_drawn:
                inside = whole & own[:-2, 1:-1] & own[2:, 1:-1] & own[1:-1, :-2] & own[1:-1, 2:]
            for patches, pixels, least in zip(found[index], (inside, whole, whole), (_LEAST_INSIDE, _LEAST_PATCH, 1)):
                patches += _cell_patches(pixels, cell, grid, quotas[index], least)
                if patches:
                    break
    sizes = {index: tally.pixels_of(index) for index in quotas}
    rare = [index for index, size in sizes.items() if size < _LEAST_SHARE * sum(sizes.values())]
    has_fields = any(any(kinds[:2]) for kinds in found.values())
    specks = [index for index in rare if has_fields and not any(found[index][:2])]
    if specks:
        run.tell(
            Caution(
                "These classes of {source} are only a few specks, which are mostly errors, and were not trained: "
                "{classes}. To map them, draw training fields.",
                source=classmap.raster.name,
                classes=[classes.entries[index].name for index in specks],
            )
        )
    return {index: next(filter(None, kinds)) for index, kinds in found.items() if any(kinds) and index not in specks}


def _stand_apart(plane: np.ndarray) -> bool:
    """Whether its patches hardly ever touch, as drawn fields do and a map's do not. −1 is no class."""
    pairs = ((plane[1:], plane[:-1]), (plane[:, 1:], plane[:, :-1]))
    borders = np.concatenate([np.minimum(one, other)[one != other] for one, other in pairs])
    return bool(np.count_nonzero(borders >= 0) < _MOST_TOUCHING * len(borders))


def _turns(positions: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Sorted by these, things are drawn at random in proportion to their size (Efraimidis and Spirakis 2006)."""
    return -np.log(uniform_at(positions, 0)) / sizes


def _cell_patches(pixels: np.ndarray, cell: Window, grid: Grid, count: int, least: int) -> list[bytes]:
    """Up to `count` patches with `least` or more of `pixels`, which cover `cell` and its margin."""
    ndimage = require("scipy.ndimage")
    window = cell.padded(_MARGIN)
    on_map = np.zeros(window.shape, bool)
    on_map[(window.intersection(grid.window) or cell).slices_in(window)] = True
    in_cell = np.zeros(window.shape, bool)
    in_cell[cell.slices_in(window)] = True
    numbers = ndimage.label(pixels & on_map)[0]
    rim = np.concatenate([numbers[0], numbers[-1], numbers[:, 0], numbers[:, -1]])
    numbers = ndimage.label((numbers > 0) & (in_cell | ~np.isin(numbers, rim)))[0]
    found, firsts, sizes = np.unique(numbers, return_index=True, return_counts=True)
    # A patch belongs to the cell of its first pixel, so that no two cells give it.
    is_own = (found > 0) & (sizes >= least) & in_cell.ravel()[firsts]
    rows, columns = np.divmod(firsts[is_own], window.width)
    turns = _turns((rows + window.row) * grid.width + columns + window.column, sizes[is_own])
    boxes = ndimage.find_objects(numbers)
    patches = []
    for place in np.argsort(turns)[:count]:
        number = found[is_own][place]
        down, across = boxes[number - 1]
        part = numbers[down, across] == number
        corner = Window(window.column + across.start, window.row + down.start, *part.shape[::-1])
        patches.append(_outline_wkb(part, grid.cropped(corner)))
    return patches


def _outline_wkb(patch: np.ndarray, grid: Grid) -> bytes:
    """The polygon of one patch of true pixels that are joined by their sides."""
    source = memory_vectors()
    layer = source.CreateLayer("patch")
    canvas = memory_raster((1, *patch.shape), "uint8", grid.transform)
    write_array(canvas, patch[None].astype(np.uint8))
    gdal.Polygonize(canvas.GetRasterBand(1), canvas.GetRasterBand(1), layer, -1)
    feature = layer.GetNextFeature()
    return bytes(feature.GetGeometryRef().ExportToWkb())
