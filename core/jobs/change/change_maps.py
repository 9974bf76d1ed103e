"""Maps the change index over two dates, with its classes, hectares and regions."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...base.linalg import WIDEST_PANEL, chunks
from ...base.run import Run
from ...change.evident import EvidentGround
from ...change.index import (
    ALL_BANDS_LEGEND,
    GAIN,
    INDEX_STYLE,
    LEAST_THRESHOLD,
    LEGEND,
    LOSS,
    OTHER,
    STABLE,
    change_classes,
    change_index,
    kinds_of_change,
)
from ...change.mad import Alteration
from ...change.normalisation import Normalisation
from ...io.engine.areas import AreaInput
from ...io.engine.blocks import Mapped, map_blocks
from ...io.engine.inputs import BlockInput
from ...io.raster.grid import Grid, Window
from ...io.raster.header import PathLike
from ...io.raster.writing import RasterOutput
from ...spatial.regions import RegionFinder, find_runs
from ...values.bands import Band
from ...values.legend import Legend
from ...values.styles import RampStyle
from ...values.tally import Tally, add_tallies, area_table, areas_by_class, merged, tally_codes
from ...values.vectors import Table

_LATTICE_PIXELS, _PICTURE_SIDE = 40_000, 720
_MAGNITUDE_COLOURS = ("#ffffff", "#fde0a0", "#f08a4b", "#b5367a", "#2d1160")


@dataclass(frozen=True)
class ChangeModel:
    """Pixels are classed only with a `threshold`, and then `areas` is needed too.

    With an `alteration`, that finds the change, and the index only names it. The index that is written takes
    `normalisation`, and that of the classes takes `for_classes` if there is one. `evident` has the last word.
    """

    min_ndvi: float | None
    threshold: float | None = None
    areas: AreaInput | None = None
    normalisation: Normalisation | None = None
    for_classes: Normalisation | None = None
    alteration: Alteration | None = None
    evident: EvidentGround | None = None

    @property
    def legend(self) -> Legend:
        return ALL_BANDS_LEGEND if self.alteration else LEGEND


class ChangeFiles(NamedTuple):
    output: PathLike
    classes: PathLike | None
    magnitude: PathLike | None


@dataclass
class ChangeSummary:
    """`lattice` holds the index and what decided the class at regular places; `picture`, the index or classes."""

    picture: np.ndarray
    lattice: list[np.ndarray] = field(default_factory=list)
    has_data: bool = False
    tally: Tally = field(default_factory=lambda: merged([]))

    def table(self, legend: Legend) -> Table:
        """With no rows unless pixels were classed, and a row for Unclassified only if it has any."""
        areas = areas_by_class(self.tally, legend)
        shown = [each for each in areas if each.pixels or each.entry.code != legend.unclassified]
        return area_table(shown if any(each.pixels for each in areas) else [])


def write_change_maps(
    model: ChangeModel,
    inputs: Sequence[BlockInput],
    grid: Grid,
    files: ChangeFiles,
    finder: RegionFinder | None,
    run: Run,
) -> ChangeSummary:
    """`inputs` are the two dates and any mask."""

    def merge(total: ChangeSummary, summary: tuple[Window, ChangeSummary, np.ndarray]) -> ChangeSummary:
        window, part, runs = summary
        top, left = (-(-start // _step(grid)) for start in (window.row, window.column))
        total.picture[top : top + part.picture.shape[0], left : left + part.picture.shape[1]] = part.picture
        total.lattice += part.lattice
        total.has_data |= part.has_data
        total.tally = add_tallies(total.tally, part.tally)
        if finder:
            finder.add(runs, window.bottom if window.right == grid.width else None)
        return total

    outputs = [RasterOutput(files.output, [Band("vegetation change index")], INDEX_STYLE)]
    if files.classes:
        outputs.append(RasterOutput.of_classes(files.classes, model.legend, "change"))
    if files.magnitude:
        style = RampStyle(_MAGNITUDE_COLOURS, (0, 4 * model.alteration.threshold if model.alteration else 1))
        outputs.append(RasterOutput(files.magnitude, [Band("magnitude of change")], style))
    kernel = partial(_change_block, model, grid, [bool(path) for path in files], finder is not None)
    empty = ChangeSummary(np.empty((-(-grid.height // _step(grid)), -(-grid.width // _step(grid))), np.float32))
    return map_blocks(kernel, inputs, outputs, grid, run, merge, empty, working_bytes=32 if model.areas else 0)


def _step(grid: Grid) -> int:
    return -(-max(grid.width, grid.height) // _PICTURE_SIDE)


def _thinned(plane: np.ndarray, window: Window, step: int) -> np.ndarray:
    return plane.reshape(window.shape)[-window.row % step :: step, -window.column % step :: step].copy()


def _change_block(
    model: ChangeModel,
    grid: Grid,
    is_written: Sequence[bool],
    with_runs: bool,
    window: Window,
    before: np.ndarray,
    after: np.ndarray,
    inside: np.ndarray | None = None,
) -> Mapped:
    if inside is not None:
        before[0, ~inside] = np.nan
    index, codes, deciding = _compare(model, before.reshape(len(before), -1), after.reshape(len(after), -1))
    magnitude = np.abs(index) if is_written[2] and not model.alteration else deciding
    step = max(1, math.isqrt(grid.width * grid.height // _LATTICE_PIXELS))
    lattice = np.array([_thinned(plane, window, step) for plane in (index, deciding)])
    lattice = lattice[:, ~np.isnan(lattice[1])]
    picture = _thinned(codes if model.alteration else index, window, _step(grid))
    summary = ChangeSummary(picture, [lattice], bool(lattice.size) or not np.isnan(magnitude).all())
    if model.areas is not None:
        summary.tally = tally_codes(codes, model.areas.within(window))
    changes = (LOSS, GAIN, OTHER)
    runs = find_runs(codes.reshape(window.shape), changes, window.row, window.column) if with_runs else None
    return Mapped(list(compress((index, codes, magnitude), is_written)), (window, summary, runs))


def _compare(model: ChangeModel, before: np.ndarray, after: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The index, the classes, and the magnitude or the index that decided them, for (bands, n) pixels."""
    index = np.empty(before.shape[1], np.float32)
    codes = np.empty(len(index), np.uint8)
    deciding = np.empty_like(index) if model.alteration or model.for_classes else index
    for part in chunks(2 * len(before), index.size, 2**18, WIDEST_PANEL):
        values = np.concatenate([before[:2, part], after[:2, part]])
        index[part] = change_index(_normalised(values, model.normalisation), model.min_ndvi)
        if model.alteration:
            deciding[part] = model.alteration.magnitude(before[:, part], after[:, part])
        elif model.for_classes:
            deciding[part] = change_index(_normalised(values, model.for_classes))
        if deciding is not index:
            deciding[part][np.isnan(index[part])] = np.nan
    if model.threshold is not None:
        # Most of this work is on the few pixels that changed, so it is done on longer runs.
        for part in chunks(4, index.size):
            values = np.concatenate([before[:2, part], after[:2, part]])
            codes[part] = _classes(model, model.threshold, values, deciding[part])
    return index, codes, deciding


def _classes(model: ChangeModel, threshold: float, values: np.ndarray, deciding: np.ndarray) -> np.ndarray:
    normalisation = model.for_classes or model.normalisation
    if model.alteration:
        codes = np.full(len(deciding), STABLE, np.uint8)
        codes[np.isnan(deciding)] = LEGEND.nodata
        changed = np.flatnonzero(deciding > model.alteration.threshold)
        codes[changed] = kinds_of_change(_normalised(values.take(changed, axis=1), normalisation), threshold)
    else:
        codes = change_classes(_normalised(values, normalisation), deciding, threshold)
        if model.for_classes:
            # Where most of the land changed alike, normalising makes the rest seem to change.
            codes[(np.abs(change_index(values)) < LEAST_THRESHOLD) & np.isin(codes, (LOSS, GAIN))] = STABLE
    if model.evident:
        model.evident.correct(codes, values, OTHER if model.alteration else STABLE)
    return codes


def _normalised(values: np.ndarray, normalisation: Normalisation | None) -> np.ndarray:
    if normalisation is None:
        return values
    values = values.copy()
    normalisation.apply(values[2:])
    return values
