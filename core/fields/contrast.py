"""Puts any bands on one footing, so that an edge counts alike in each, and measures their contrast at each pixel."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..base.linalg import multiply_pixels
from ..base.packages import require

MEASURES = 10
_LARGEST_GROUP, _FEWEST_STEPS = 12, 40
# Keeps whitening from raising a direction that holds only rounding.
_RIDGE = 0.05
# Among this many bands of one date, some may be enlarged from coarser pixels: those with less than this share of the
# others' fine detail. They blur the edges, or draw a grid.
_MIXED_BANDS, _LEAST_DETAIL = 6, 0.75
_STRIP_PIXELS = 40_000
_FRINGE = 7
# The curvature over the slope in a sharp image. Enlarging it divides that by about the factor.
_SHARP, _MOST_ENLARGED = 1.55, 4
# In usual steps between neighbours: the floor under the logarithm, and the contrast of plain ground.
_FLOOR, _PLAIN = np.float32(0.15), np.float32(0.4)


class BandGroup(NamedTuple):
    """Bands of one date, at `places` among the image's. Each is taken as a logarithm above its `dark` level, so that
    edges among dark crops count as much as among bright soils; `mixing` then whitens their steps."""

    places: tuple[int, ...]
    dark: np.ndarray
    span: np.ndarray
    mixing: np.ndarray

    def levelled(self, values: np.ndarray) -> np.ndarray:
        """Its (bands, rows, columns) `values` as planes whose usual step between neighbours is about 1."""
        flat = np.arcsinh((values.reshape(len(values), -1) - self.dark) / self.span)
        return multiply_pixels(self.mixing, flat).reshape(values.shape)


def with_neighbours(values: np.ndarray) -> np.ndarray:
    """(4, bands, rows − 1, columns − 1): each pixel, the one to its right, and the two below those."""
    return np.array([values[:, :-1, :-1], values[:, :-1, 1:], values[:, 1:, :-1], values[:, 1:, 1:]])


def group_bands(sample: np.ndarray, dates: Sequence[Hashable]) -> list[BandGroup]:
    """The groups of a (4, bands, n) sample of `with_neighbours`. Bands that show nothing are left out."""
    is_seen = np.isfinite(sample).all(axis=0)
    is_usable = ((sample[1:3] != sample[0]) & is_seen).sum(axis=(0, 2)) >= _FEWEST_STEPS
    runs: list[list[int]] = []
    for place in sorted(np.flatnonzero(is_usable).tolist(), key=lambda place: dates.index(dates[place])):
        if runs and len(runs[-1]) < _LARGEST_GROUP:
            first = runs[-1][0]
            shares_gaps = (is_seen[first] ^ is_seen[place]).sum() <= 0.002 * is_seen[first].sum()
            if dates[first] == dates[place] and shares_gaps:
                runs[-1].append(place)
                continue
        runs.append([place])
    return [_fit_group(run, sample[:, run][:, :, is_seen[run].all(axis=0)]) for run in runs]


def _fit_group(places: list[int], sample: np.ndarray) -> BandGroup:
    sample = sample.astype(np.float64)
    if len(places) >= _MIXED_BANDS:
        twist = np.abs(sample[0] - sample[1] - sample[2] + sample[3]).sum(axis=1)
        detail = twist / np.maximum(np.abs(sample[1:3] - sample[0]).sum(axis=(0, 2)), 1e-30)
        kept = np.flatnonzero(detail >= _LEAST_DETAIL * np.percentile(detail, 80))
        places = [places[index] for index in kept]
        sample = sample[:, kept]
    dark, middle = np.percentile(sample[0], [1, 50], axis=1, keepdims=True)
    span = np.maximum(1.4 * (middle - dark), 0.3 * _usual_steps(sample - dark))
    levelled = np.arcsinh((sample - dark) / span)
    steps = np.hstack(levelled[1:3] - levelled[0])
    units = _usual_steps(steps)
    steps /= units
    directions = steps / np.sqrt((steps**2).mean(axis=0) + 0.1)
    variances, axes = np.linalg.eigh(directions @ directions.T / steps.shape[1])
    whitening = axes / np.sqrt(variances + _RIDGE) @ axes.T
    # A direction that holds only noise, in which neighbours differ as much as distant pixels, gets little weight.
    distant = (levelled[0] - np.roll(levelled[0], sample.shape[2] // 2 + 7, axis=1)) / units
    whitening = np.linalg.eigh(whitening @ distant @ distant.T @ whitening.T)[1].T @ whitening
    near = _usual_steps(whitening @ steps)
    weights = np.sqrt(np.maximum(1 - near / _usual_steps(whitening @ distant), 0.01))
    mixing = whitening * (weights / weights.mean() / near) / units.T
    return BandGroup(tuple(places), dark.astype(np.float32), span.astype(np.float32), mixing.astype(np.float32))


def _usual_steps(steps: np.ndarray) -> np.ndarray:
    """(bands, 1): the mean size of (…, bands, n) steps, with the largest twentieth of those that are not 0 capped."""
    sizes = np.abs(np.moveaxis(steps, -2, 0).reshape(steps.shape[-2], -1))
    return np.array([[np.minimum(row, np.percentile(row[row > 0], 95)).mean() if row.any() else 1] for row in sizes])


def enlargement(patches: Sequence[np.ndarray]) -> int:
    """How many pixels across hold one pixel's worth of detail, in (bands, rows, columns) patches of an image.

    An image that was resampled to finer pixels repeats its columns, or even its sharpest band bends little
    for its slope.
    """
    steps = [np.diff(patch) for patch in patches]
    changes = np.concatenate([(np.abs(each) > 0).any(axis=(0, 1))[~np.isnan(each).all(axis=(0, 1))] for each in steps])
    if not changes.any():
        return 1
    if 1 / (_MOST_ENLARGED + 0.5) < changes.mean() < 2 / 3:
        return round(1 / changes.mean())
    slopes = np.sum([np.nansum(np.abs(each[..., 1:] + each[..., :-1]), axis=(1, 2)) for each in steps], axis=0) / 2
    bends = np.sum([np.nansum(np.abs(np.diff(each)), axis=(1, 2)) for each in steps], axis=0)
    sharpness = np.max(bends[slopes > 0] / slopes[slopes > 0]) if slopes.any() else _SHARP
    return int(np.clip(_SHARP / max(sharpness, 0.01), 1, _MOST_ENLARGED))


def measure_contrast(groups: Iterable[np.ndarray], shape: tuple[int, int]) -> tuple[np.ndarray, np.ndarray]:
    """The logarithms of ten slopes and curvatures, as (10, rows, columns), and which pixels have data.

    Each of `groups` is levelled, with NaN for nodata. At each pixel the planes that have data there are averaged,
    so the rim of a gap is no edge. They count for less beside their gaps, where cloud has a fringe.
    """
    ndimage = require("scipy.ndimage")
    total = np.zeros((MEASURES, *shape), np.float32)
    weights = np.zeros(shape, np.float32)
    for planes in groups:
        is_gap = ~np.isfinite(planes[0])
        if is_gap.all():
            continue
        weight = np.ones(shape, np.float32)
        if is_gap.any():
            rows, columns = ndimage.distance_transform_edt(is_gap, return_distances=False, return_indices=True)
            planes = planes[:, rows, columns]
            weight[is_gap] = 0
            weight *= ndimage.uniform_filter(weight, _FRINGE) ** 4
        padded = np.pad(planes, ((0, 0), (3, 3), (3, 3)), "edge")
        step = max(8, _STRIP_PIXELS // shape[1])
        for top in range(0, shape[0], step):
            strip = slice(top, top + step)
            total[:, strip] += _contrast_sums(padded[:, top : top + step + 6]) * weight[strip]
        weights += len(planes) * weight
    has_data = weights > 0
    total /= np.where(has_data, weights, 1)
    total[:, ~has_data] = _PLAIN
    total += _FLOOR
    return np.log(total, out=total), has_data


def plainness(contrast: np.ndarray) -> np.ndarray:
    """From the planes of `measure_contrast`: near 1 where neighbours are alike, and near 0 on rough ground."""
    return 2 / (2 + np.exp(contrast[0] + contrast[1]))


def _contrast_sums(padded: np.ndarray) -> np.ndarray:
    """Summed over planes with a margin of 3: the steps in four directions, and after a slight blur, the curvatures
    in four and the slopes over four pixels in two."""
    height = padded.shape[1] - 6
    width = padded.shape[2] - 6
    sums = np.zeros((MEASURES, height, width), np.float32)
    for plane in padded:
        blurred = 0.66 * plane[1:-1] + 0.17 * (plane[2:] + plane[:-2])
        blurred = 0.66 * blurred[:, 1:-1] + 0.17 * (blurred[:, 2:] + blurred[:, :-2])
        sharp = plane[2:-2, 2:-2]
        soft = blurred[1:-1, 1:-1]
        twice = 2 * soft[1:-1, 1:-1]
        differences = (
            sharp[1:-1, 2:] - sharp[1:-1, 1:-1],
            sharp[2:, 1:-1] - sharp[1:-1, 1:-1],
            sharp[2:, 2:] - sharp[:-2, :-2],
            sharp[2:, :-2] - sharp[:-2, 2:],
            soft[1:-1, 2:] + soft[1:-1, :-2] - twice,
            soft[2:, 1:-1] + soft[:-2, 1:-1] - twice,
            soft[2:, 2:] + soft[:-2, :-2] - twice,
            soft[2:, :-2] + soft[:-2, 2:] - twice,
            blurred[2:-2, 4:] - blurred[2:-2, :-4],
            blurred[4:, 2:-2] - blurred[:-4, 2:-2],
        )
        for row, difference in zip(sums, differences):
            row += np.abs(difference, out=difference)
    return sums
