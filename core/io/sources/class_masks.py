"""Lays a mask on a job's grid, whether it is polygons or classes of a raster."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ...assessment.map_classes import is_unclassified
from ...base.messages import HatakeError, Message
from ...base.run import Run
from ...values.labels import choose_classes
from ..engine.burning import MaskInput
from ..engine.inputs import RasterInput
from ..engine.shapes import place_shapes, window_shapes
from ..raster.grid import Grid, Window
from ..raster.header import Raster
from ..raster.masks import ClassMask, Mask
from ..raster.reading import Handles
from .class_rasters import ClassRaster, open_class_raster, tally_groups, tally_map


def place_mask(mask: Mask | None, grid: Grid, raster_name: str, run: Run) -> MaskInput | None:
    """The engine's input for `mask`, which is also what `sample_spread` takes."""
    if mask is None:
        return None
    if not isinstance(mask, ClassMask):
        return MaskInput(place_shapes(mask, grid, raster_name, run))
    classmap = open_class_raster(mask.class_map, run).under(grid, raster_name, run)
    with run.step(0.0, 0.0):
        codes, pixels = _kept_codes(mask, classmap, raster_name, run)
    across, down = grid.pixel_ratio(classmap.grid)
    if mask.within:
        shapes = place_shapes(mask.within, grid, raster_name, run)
    else:
        shapes = window_shapes([(grid.window_over(classmap.grid) or grid.window).padded(1)], grid)
    return _ClassMaskInput(shapes, classmap.source, codes, pixels / (across * down))


@dataclass(frozen=True)
class _ClassMaskInput(MaskInput):
    """True where `source` holds one of `codes`, inside the shapes. That is about `pixels` in all."""

    source: RasterInput
    codes: tuple[int, ...]
    pixels: float

    @property
    def pixel_count(self) -> float:
        return self.pixels

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        return np.isin(self.source.read(grid, window, handles)[0], self.codes) & super().read(grid, window, handles)

    def bytes_per_pixel(self, grid: Grid) -> float:
        return super().bytes_per_pixel(grid) + self.source.bytes_per_pixel(grid)

    def rasters(self) -> tuple[Raster, ...]:
        return self.source.rasters()


def _kept_codes(mask: ClassMask, classmap: ClassRaster, raster_name: str, run: Run) -> tuple[tuple[int, ...], int]:
    """The codes to keep, and how many pixels of the class raster have them."""
    name = classmap.raster.name
    if mask.within:
        shapes = place_shapes(mask.within, classmap.grid, raster_name, run)
        tally = tally_groups(classmap, shapes, [np.zeros(len(shapes), np.int64)], run)[0]
    else:
        tally = tally_map(classmap, run)
    # A list of a product's codes serves every tile, also those that lack one of them.
    texts = [mask.classes] if isinstance(mask.classes, str) else mask.classes or ()
    typed = [int(word) for text in texts for word in re.split(r"[,;]", str(text)) if re.fullmatch(r" *\d{1,5} *", word)]
    classes = classmap.classes([*tally.codes.tolist(), *typed], run)
    entries = classes.legend.classes
    kept = [entries[place] for place in choose_classes(entries, mask.classes)]
    kept = kept or [entry for entry in entries if entry.code != 0 and not is_unclassified(entry)]
    present = [entry for entry in kept if tally.pixels_of(entry.code)]
    if not present:
        raise HatakeError(
            "The mask {source} keeps no pixel of {raster}. Choose among the classes that it has there: {classes}.",
            source=mask.source,
            raster=raster_name,
            classes=[entry.name for entry in entries if tally.pixels_of(entry.code)] or ["–"],
        )
    names = list(dict.fromkeys(entry.name for entry in present))
    run.tell(Message("The mask keeps these classes of {source}: {classes}.", source=name, classes=names))
    return tuple(entry.code for entry in present), sum(tally.pixels_of(entry.code) for entry in present)
