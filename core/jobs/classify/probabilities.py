"""An `ImageModel`'s probabilities for any window of a scene, smoothed within fields."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...base.linalg import multiply_pixels
from ...base.run import Run
from ...classification.space import FeatureSpace, Filled, ImageModel
from ...classification.student import Student
from ...io.engine.blocks import fold_blocks, gather
from ...io.engine.inputs import Pieces, PiecesInput, RasterInput
from ...io.raster.grid import Window
from ...io.raster.reading import Handles
from ...spatial.smoothing import REACH, neighbour_contrasts, roughness, smooth
from .scenes import Scene

_GUIDE_PLANES = 6
_PATCHES, _PATCH_REACH = 24, 10
_SPOT_CELL = 96
_EQUAL = 1e-9
_ALIKE = 0.15
_ODD_PIXELS = 4000


class Smoothing(NamedTuple):
    """Edges are looked for along `axes`, the scene's first principal components. `contrast` is the median squared
    step along them between neighbours. `has_fields` says that they are far more alike than pixels far apart."""

    axes: np.ndarray
    contrast: float
    has_fields: bool

    @classmethod
    def measure(cls, scene: Scene, space: FeatureSpace, run: Run) -> Smoothing:
        axes = space.principal_axes(_GUIDE_PLANES)
        grid = scene.raster.grid
        positions = scene.background.positions
        handles = Handles()
        near = [np.empty(0)]
        for position in positions[:: len(positions) // _PATCHES + 1].tolist():
            run.check_cancelled()
            patch = Window(position % grid.width, position // grid.width, 1, 1).padded(_PATCH_REACH)
            values = scene.source.read(grid, patch, handles)
            guide = _guide(axes, space.fill(space.compute(values.reshape(len(values), -1))))
            near += [each.ravel() for each in neighbour_contrasts(guide.reshape(-1, *patch.shape))]
        contrast = _usual(np.concatenate(near))
        # Two pixels from anywhere in the scene differ by twice its variance.
        distant = 2 * float(np.sum(axes @ space.covariance * axes))
        return cls(axes, contrast, contrast < _ALIKE * distant)

    def guide_of(self, space: FeatureSpace, values: np.ndarray) -> np.ndarray:
        """(axes, n) from the (planes, n) values read."""
        return _guide(self.axes, space.fill(space.compute(values)))


def _guide(axes: np.ndarray, filled: Filled) -> np.ndarray:
    """NaN for a pixel that is seen too seldom."""
    guide = multiply_pixels(axes, filled.values)
    guide[:, np.isnan(filled.doubt)] = np.nan
    return guide


def _usual(contrasts: np.ndarray) -> float:
    """Equal neighbours are copies of one coarser pixel, and say nothing of the noise, unless nearly all are equal."""
    unequal = contrasts[contrasts > _EQUAL]
    return float(np.median(unequal)) if len(unequal) > 0.15 * np.sum(contrasts >= 0) else _EQUAL


class Probabilities(NamedTuple):
    """A window's (classes, n) `values`. Where they are NaN, `is_nodata` tells nodata from Unclassified."""

    values: np.ndarray
    is_nodata: np.ndarray


@dataclass(frozen=True, eq=False)
class Predictor:
    """A `student` takes the place of the model, for the pixels that it knows."""

    model: ImageModel
    smoothing: Smoothing | None = None
    student: Student | None = None

    def input(self, source: RasterInput) -> PiecesInput:
        # The bands count for their time, not their memory: a block must end soon after a cancellation.
        effort = len(source.bands) / 4 if self.student else len(source.bands) + self.model.effort
        weight = 6 * len(self.model.legend.classes) + effort + (24 if self.smoothing else 0)
        return PiecesInput(source, weight, self.smoothing is not None)

    def within(self, window: Window, pieces: Pieces) -> Probabilities:
        model = self.model
        count = len(model.legend.classes)
        padded = window.padded(REACH if self.smoothing else 0).intersection(pieces.grid.window) or window
        probabilities = np.empty((count, *padded.shape), np.float32)
        guide = np.empty((len(self.smoothing.axes) if self.smoothing else 0, *padded.shape), np.float32)
        is_nodata = np.empty(padded.shape, bool)
        # The student's rare pixels are kept for the teacher until there are enough to be worth its time.
        odd: list[tuple[np.ndarray, np.ndarray, Filled]] = []
        for strip, values in pieces.strips(padded):
            rows, columns = strip.slices_in(padded)
            filled = model.space.fill(model.features(values))
            is_nodata[rows, columns] = _is_nodata(model, values, filled.doubt).reshape(strip.shape)
            del values  # it holds the whole piece that was read
            if self.student:
                found, places = self.student.doubted_probabilities(filled)
                down, across = np.divmod(places, strip.width)
                odd.append(
                    (down + rows.start, across + columns.start, Filled(filled.values[:, places], filled.doubt[places]))
                )
            else:
                found = model.doubted_probabilities(filled)
            probabilities[:, rows, columns] = found.reshape(-1, *strip.shape)
            if sum(len(each[0]) for each in odd) > _ODD_PIXELS:
                self._mend(probabilities, odd)
            if self.smoothing:
                guide[:, rows, columns] = _guide(self.smoothing.axes, filled).reshape(-1, *strip.shape)
        self._mend(probabilities, odd)
        if self.smoothing and not is_nodata.all():
            contrasts = neighbour_contrasts(guide)
            probabilities = smooth(probabilities, contrasts, self.smoothing.contrast)
            if self.smoothing.has_fields and model.has_roughness_limits:
                model.discount_rough(probabilities, roughness(contrasts, self.smoothing.contrast))
        rows, columns = window.slices_in(padded)
        return Probabilities(probabilities[:, rows, columns].reshape(count, -1), is_nodata[rows, columns].ravel())

    def _mend(self, probabilities: np.ndarray, odd: list[tuple[np.ndarray, np.ndarray, Filled]]) -> None:
        """Give the model's own probabilities to the `odd` rows and columns, and empty that list."""
        if any(len(each[0]) for each in odd):
            rows, columns, parts = zip(*odd)
            filled = Filled(*(np.hstack(each) for each in zip(*parts)))
            probabilities[:, np.concatenate(rows), np.concatenate(columns)] = self.model.doubted_probabilities(filled)
        odd.clear()

    def at(self, source: RasterInput, positions: np.ndarray, run: Run) -> np.ndarray:
        """(classes, n) at row × width + column. Only the surroundings of those pixels are worked out."""
        grid = source.raster.grid
        found = np.empty((len(self.model.legend.classes), len(positions)), np.float32)
        kernel = partial(self._spots_block, *np.divmod(positions, grid.width))
        inputs = [replace(self.input(source), has_margin=False)]
        parts: list[Any] = fold_blocks(kernel, inputs, grid, run, gather, [])
        for chosen, part in parts:
            found[:, chosen] = part
        return found

    def _spots_block(
        self, rows: np.ndarray, columns: np.ndarray, window: Window, pieces: Pieces
    ) -> tuple[np.ndarray, np.ndarray]:
        chosen = spots_in(window, rows, columns)
        found = np.empty((len(self.model.legend.classes), len(chosen)), np.float32)
        cells = rows[chosen] // _SPOT_CELL * pieces.grid.width + columns[chosen] // _SPOT_CELL
        for cell in np.unique(cells):
            own = chosen[cells == cell]
            box = box_around(rows[own], columns[own])
            places = (rows[own] - box.row) * box.width + columns[own] - box.column
            found[:, cells == cell] = self.within(box, pieces).values[:, places]
        return chosen, found


def _is_nodata(model: ImageModel, values: np.ndarray, doubt: np.ndarray) -> np.ndarray:
    """Which of the (planes, n) values give no feature at all. Only those with no `doubt` to tell can."""
    is_nodata = np.isnan(doubt)
    if is_nodata.any():
        is_nodata &= np.isnan(model.space.recipe.compute(values)).all(axis=0)
    return is_nodata


def box_around(rows: np.ndarray, columns: np.ndarray) -> Window:
    return Window(int(columns.min()), int(rows.min()), int(np.ptp(columns)) + 1, int(np.ptp(rows)) + 1)


def spots_in(window: Window, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    is_level = (rows >= window.row) & (rows < window.bottom)
    return np.flatnonzero(is_level & (columns >= window.column) & (columns < window.right))
