"""How far one date's ground lies from another's, by phase correlation (Kuglin and Hines, 1975)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

# In pixels. Below this, resampling blurs a date by more than it mends.
LEAST_SHIFT = 0.3

_SMALLEST_SIDE, _LEAST_CLEAR_SHARE = 24, 0.3
# In cycles a pixel. Finer detail is mostly noise and aliasing, which draws the estimate towards whole pixels.
_FINEST_DETAIL = 0.25
# A peak must be this many times the surface's standard deviation, and that many times its highest elsewhere.
_PEAK_DEVIATIONS, _PEAK_RATIO, _PEAK_RADIUS = 9, 1.8, 3
# The sizes of steps match by chance more often, as in the texture of two clouds. So they need more, and reach less far.
_UNSIGNED_RATIO, _UNSIGNED_REACH = 2.4, 6
# Edges that all run one way cannot show a shift along them.
_LEAST_CROSSWISE = 0.05
_FRACTIONS = np.linspace(-0.6, 0.6, 25)
# Each date of a series is compared with these earlier ones. The far ones keep errors from adding up.
_LAGS = (1, 2, 3, 4, 12)


class Shift(NamedTuple):
    """The pixels by which a date is displaced, NaN if unknown, and by how much its measurements disagree."""

    columns: float = math.nan
    rows: float = math.nan
    doubt: float = math.nan

    @property
    def size(self) -> float:
        """In pixels."""
        return math.hypot(self.columns, self.rows)

    @property
    def is_clear(self) -> bool:
        """Whether it is large and certain enough to be removed."""
        return self.size > LEAST_SHIFT and self.size > 2 * self.doubt


class Edges(NamedTuple):
    """The spectra of a patch's steps, each (bands, 2, rows, columns // 2 + 1).

    The `signed` steps are the more exact. The `unsigned` still match where two fields have swapped their brightness.
    """

    signed: np.ndarray
    unsigned: np.ndarray
    shape: tuple[int, int]


def edges_of(patch: np.ndarray) -> Edges | None:
    """Of (bands, rows, columns) with NaN for nodata; None if it is too small, empty or striped to show a shift."""
    is_clear = np.isfinite(patch).all(axis=0)
    if min(is_clear.shape) < _SMALLEST_SIDE or is_clear.mean() < _LEAST_CLEAR_SHARE:
        return None
    values = np.where(is_clear, patch, np.nan).astype(np.float64)
    steps = np.stack([np.diff(values, axis=axis, append=np.nan) for axis in (1, 2)], axis=1)
    # No step is taken at a gap, whose outline would match itself.
    is_step = ~np.isnan(steps)
    steps[~is_step] = 0
    steps /= np.maximum(steps.std(axis=(1, 2, 3), keepdims=True), 1e-30)
    taper = np.outer(*map(np.hanning, is_clear.shape))
    signed = steps * taper
    weakest, strongest = np.linalg.eigvalsh(np.einsum("birc,bjrc->ij", signed, signed))
    if weakest <= _LEAST_CROSSWISE * strongest:
        return None
    sizes = np.abs(steps)
    means = sizes.sum(axis=(2, 3), keepdims=True) / np.maximum(is_step.sum(axis=(2, 3), keepdims=True), 1)
    spectra = np.fft.rfft2([signed, (sizes - means) * is_step * taper]).astype(np.complex64)
    return Edges(spectra[0], spectra[1], is_clear.shape)


def measure_shift(before: Sequence[Edges | None], after: Sequence[Edges | None]) -> Shift:
    """The later date's displacement: the median over the patches that can tell."""
    found = [peak for one, other in zip(before, after) if one and other and (peak := _patch_shift(one, other))]
    if not found:
        return Shift()
    columns, rows = centre = np.median(found, axis=0)
    return Shift(float(columns), float(rows), float(np.percentile(np.linalg.norm(found - centre, axis=1), 75)))


def series_shifts(dates: Iterable[Sequence[Edges | None]]) -> list[Shift]:
    """Each date's displacement from the one that lies amid the others, by least squares over pairs of dates.

    Its doubt comes from how far the pairs around it fail to add up.
    """
    recent: list[tuple[int, Sequence[Edges | None]]] = []
    links = []
    groups: list[int] = []
    for index, patches in enumerate(dates):
        groups.append(index)
        if not any(patches):
            continue
        for earlier, others in (recent[-lag] for lag in _LAGS if lag <= len(recent)):
            shift = measure_shift(others, patches)
            if shift.is_clear or shift.doubt <= LEAST_SHIFT:
                links.append((earlier, index, shift.columns, shift.rows))
                joined = groups[index]
                groups = [groups[earlier] if group == joined else group for group in groups]
        recent = [*recent, (index, patches)][-max(_LAGS) :]
    shifts = [Shift()] * len(groups)
    if not links:
        return shifts
    ends = np.array(links)[:, :2].astype(int)
    measured = np.array(links)[:, 2:]
    places = _places(ends, measured, len(groups))
    misfits = np.linalg.norm(places[ends[:, 1]] - places[ends[:, 0]] - measured, axis=1)
    for index in np.unique(ends):
        group = places[np.equal(groups, groups[index])]
        # Least squares leaves a third of a triangle's misclosure on each side.
        doubt = 2 * float(np.median(misfits[(ends == index).any(axis=1)]))
        columns, rows = (places[index] - _medoid(group)).tolist()
        shifts[index] = Shift(columns, rows, doubt)
    return shifts


def _places(ends: np.ndarray, measured: np.ndarray, count: int) -> np.ndarray:
    """(count, 2) positions, whose differences between each pair of `ends` are nearest to those `measured`."""
    normal = 1e-9 * np.eye(count)
    totals = np.zeros((count, 2))
    for pair, step in zip(ends, measured):
        normal[np.ix_(pair, pair)] += [[1, -1], [-1, 1]]
        totals[pair] += [-step, step]
    return np.linalg.solve(normal, totals)


def _medoid(places: np.ndarray) -> np.ndarray:
    """The place nearest to all the others; of equals, the first."""
    complex_places = places[:, 0] + 1j * places[:, 1]
    return places[np.abs(complex_places[:, None] - complex_places).sum(axis=1).round(3).argmin()]


def _patch_shift(before: Edges, after: Edges) -> tuple[float, float] | None:
    if peak := _peak(before.signed, after.signed, before.shape, _PEAK_RATIO):
        return peak
    peak = _peak(before.unsigned, after.unsigned, before.shape, _UNSIGNED_RATIO)
    return peak if peak and math.hypot(*peak) <= _UNSIGNED_REACH else None


def _peak(first: np.ndarray, second: np.ndarray, shape: tuple[int, int], ratio: float) -> tuple[float, float] | None:
    """The peak of the inverse transform of F₂·F₁* ÷ |F₂·F₁*|, if one stands out: noise has none."""
    height, width = shape
    count = min(len(first), len(second))
    cross = (second[:count] * first[:count].conj()).sum(axis=(0, 1))
    down = np.fft.fftfreq(height, 1)
    across = np.fft.rfftfreq(width, 1)
    cross *= np.exp(-np.add.outer(down**2, across**2) / _FINEST_DETAIL**2) / np.maximum(np.abs(cross), 1e-12)
    surface = np.fft.irfft2(cross, shape)
    row, column = np.unravel_index(surface.argmax(), shape)
    others = np.roll(surface, (_PEAK_RADIUS - row, _PEAK_RADIUS - column), (0, 1))
    others[: 2 * _PEAK_RADIUS + 1, : 2 * _PEAK_RADIUS + 1] = 0
    if surface.max() <= max(_PEAK_DEVIATIONS * surface.std(), ratio * others.max()):
        return None
    rows = down[row] * height + _FRACTIONS
    columns = np.fft.fftfreq(width, 1)[column] * width + _FRACTIONS
    # The other columns stand for their mirror images too.
    cross[:, 0] /= 2
    by_rows = np.einsum("ij,jk->ik", np.exp(2j * np.pi * np.outer(rows, down)), cross)
    fine = np.einsum("ik,lk->il", by_rows, np.exp(2j * np.pi * np.outer(columns, across))).real
    row, column = np.unravel_index(fine.argmax(), fine.shape)
    return float(columns[column]), float(rows[row])
