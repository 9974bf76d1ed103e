"""What red and NIR settle whatever the rest of the scene does: open water, and ground that went between green and bare.

Values are (4, n) arrays: red and NIR of the first date, then red and NIR of the second.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..values.indices import normalised_difference
from .index import GAIN, LEGEND, LOSS, OTHER, STABLE
from .normalisation import Normalisation, fit_normalisation

# NDVI that moves by over STARK, from or to above GREEN, is never stable.
STARK, GREEN = 0.3, 0.45
# A smaller move is within what haze does, and contradicts nothing.
_SLIGHT = 0.15
# Through haze or in digital numbers, dense leaves still have this NDVI. A date with less is bare.
_VEILED_GREEN = 0.35
# Shares of the land's usual NIR. Below the first is water if it is no brighter than its red; below the second, anyway.
_DARK, _DARKEST = 0.5, 0.15
_FEWEST_PIXELS, _LINE_PIXELS = 30, 10_000


@dataclass(frozen=True)
class EvidentGround:
    """For each date, `land_nir` is the land's usual NIR, and `stretches` makes its greenest NDVI that of the other.

    `lines` relate the dates' values, where most of the land follows them.
    """

    land_nir: tuple[float, ...]
    stretches: tuple[float, ...] = (1, 1)
    lines: Normalisation | None = None

    def is_water(self, values: np.ndarray) -> np.ndarray:
        """On both dates. Black is fill."""
        found = np.ones(values.shape[1], bool)
        for red, nir, usual in zip(values[::2], values[1::2], self.land_nir):
            found &= (nir < _DARKEST * usual) | ((nir < _DARK * usual) & (nir < 1.1 * red))
            found &= (red != 0) | (nir != 0)
        return found

    def falls(self, values: np.ndarray) -> np.ndarray:
        """By how much NDVI fell; 0 for ground that is green on neither date, or that only follows the `lines`."""
        before, after = _ndvi(values)
        falls = before * self.stretches[0] - after * self.stretches[1]
        falls *= np.maximum(before * self.stretches[0], after * self.stretches[1]) > GREEN
        if self.lines:
            moved = np.flatnonzero(np.abs(falls) > _SLIGHT)
            later = values[2:].take(moved, axis=1)
            self.lines.apply(later)
            falls[moved] *= np.abs(before[moved] - normalised_difference(later[1], later[0])) > _SLIGHT
        return falls

    def is_open_to_doubt(self, values: np.ndarray) -> np.ndarray:
        """The ground that a threshold is for, and is fitted on."""
        return ~self.is_water(values) & (np.abs(self.falls(values)) <= STARK)

    def correct(self, codes: np.ndarray, values: np.ndarray, contradicted: int) -> None:
        """In place. Gain whose NDVI fell, and loss whose NDVI rose, get the code `contradicted`."""
        with np.errstate(divide="ignore", invalid="ignore"):
            before, after = (values[1::2] - values[::2]) / (values[1::2] + values[::2])
            is_moved = np.abs(before * self.stretches[0] - after * self.stretches[1]) > _SLIGHT
        moved = np.flatnonzero(is_moved & (values.min(axis=0) > 0) & (codes >= LOSS) & (codes <= OTHER))
        falls = self.falls(values.take(moved, axis=1))
        found = codes[moved]
        found[((found == GAIN) & (falls > _SLIGHT)) | ((found == LOSS) & (falls < -_SLIGHT))] = contradicted
        found[falls > STARK] = LOSS
        found[falls < -STARK] = GAIN
        codes[moved] = found
        flagged = np.flatnonzero((codes != STABLE) & (codes != LEGEND.nodata))
        codes[flagged[self.is_water(values.take(flagged, axis=1))]] = STABLE


def fit_evident(values: np.ndarray) -> EvidentGround:
    """From a sample of the scene, all positive."""
    land_nir = tuple(_land_nir(red, nir) for red, nir in (values[:2], values[2:]))
    land = values[:, ~EvidentGround(land_nir).is_water(values)]
    if land.shape[1] < _FEWEST_PIXELS:
        return EvidentGround(land_nir)
    greenest = np.percentile(_ndvi(land), 99, axis=1)
    stretches = np.ones(2)
    if greenest.min() > _VEILED_GREEN:
        stretches = greenest.max() / greenest
    lines = fit_normalisation(land[:, :: land.shape[1] // _LINE_PIXELS + 1])
    return EvidentGround(land_nir, tuple(stretches.tolist()), lines if all(lines.has_line) else None)


def _land_nir(red: np.ndarray, nir: np.ndarray) -> float:
    land = nir[(nir > 1.2 * red) & (nir > np.percentile(nir, 99) / 5)]
    return float(np.median(land)) if land.size else 0.0


def _ndvi(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return normalised_difference(values[1], values[0]), normalised_difference(values[3], values[2])
