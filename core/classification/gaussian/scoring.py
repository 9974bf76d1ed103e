"""Classifies pixels quickly: the inner loop of both classifiers.

A class's score is d² + ln|V| − 2 ln prior, and the lowest wins.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...base.linalg import aligned_empty, chunks, multiply_lower, multiply_pixels, panel_width
from .fitting import Gaussian
from .reliability import tail_probability

# Up to here one product over all quadratic terms beats whitening for each class in turn.
_MOST_EXPANDED_FEATURES = 16
# float32 keeps a score good to about 0.003 while the terms that cancel in it stay below this.
_FLOAT32_TERMS = 3e4
# The margin for rounding grows by this share of itself for each unit of score.
_RELATIVE_MARGIN = 2e-3
_CHUNK_VALUES = 3 * 2**19
_RECHECKED_AT_ONCE = 4096


class GaussianScorer:
    """Maximum likelihood; or, with `limits` on d², reliability classification.

    `codes` are the classes' values in the map, whose type `dtype` has nodata as its highest value and
    Unclassified just below.
    """

    def __init__(
        self,
        gaussians: Sequence[Gaussian],
        codes: Sequence[int],
        dtype: str,
        priors: np.ndarray | None = None,
        limits: np.ndarray | None = None,
    ) -> None:
        offsets = np.array([gaussian.log_determinant for gaussian in gaussians])
        offsets -= 0 if priors is None else 2 * np.log(priors)
        # Accepted scores are made negative, so that multiplying by the acceptance puts the rest last.
        offsets -= offsets.min() if limits is None else (offsets + limits).max() + 1
        is_narrow = len(gaussians[0].mean) <= _MOST_EXPANDED_FEATURES
        self._scorer = (_ExpandedScorer if is_narrow else _DirectScorer)(gaussians, offsets)
        self._gaussians = gaussians
        self._offsets = offsets[:, None]
        self._limits = None if limits is None else limits[:, None]
        self._ranks = (np.array(codes) + 1).astype(dtype)[:, None]

    def classify(self, values: np.ndarray, with_confidence: bool = False) -> tuple[np.ndarray, np.ndarray | None]:
        """Codes of (features, n) values, and on request the confidence. NaN in any feature gives nodata.

        The confidence is the winner's posterior probability; with limits, its chi-square tail probability,
        which for an Unclassified pixel is that of the nearest class.
        """
        codes = np.empty(values.shape[1], self._ranks.dtype)
        is_close = np.empty(values.shape[1], bool)
        confidence = np.empty(values.shape[1], np.float32) if with_confidence else None
        with np.errstate(over="ignore", invalid="ignore"):
            for part, scores in self._scorer.scores(values):
                is_close[part] = self._decide(scores, self._scorer.margin, part, codes, confidence)
            # BLAS rounds a pixel's float32 score by its place in the block, so close calls are settled in float64.
            close = np.flatnonzero(is_close)
            for some in np.array_split(close, len(close) // _RECHECKED_AT_ONCE + 1) if len(close) else ():
                pixels = values[:, some]
                scores = np.array([gaussian.distances(pixels) for gaussian in self._gaussians]) + self._offsets
                self._decide(scores, 0.0, some, codes, confidence)
        return codes, confidence

    def _decide(
        self, scores: np.ndarray, margin: float, part: Any, codes: np.ndarray, confidence: np.ndarray | None
    ) -> np.ndarray:
        """Fill in `part` of the results, and return which pixels an error of `margin` could have changed."""
        distances = scores if confidence is None else scores - self._offsets.astype(scores.dtype)
        if self._limits is not None:
            ceilings = (self._offsets + self._limits).astype(scores.dtype)
            scores *= scores <= ceilings + margin
        best = scores.min(axis=0)
        winners = scores <= best + (margin + margin * _RELATIVE_MARGIN * np.abs(best))
        flags = winners.view(np.uint8)
        # Much faster than argmax across rows. No winner, as with NaN, wraps round to nodata.
        ranks = (flags * self._ranks).max(axis=0)
        is_close = flags.sum(axis=0, dtype=np.uint8) > 1
        if self._limits is not None:
            is_rejected = best == 0
            ranks |= is_rejected.view(np.uint8) * ranks.dtype.type(np.iinfo(ranks.dtype).max)
            is_close |= (winners & (scores > ceilings - margin)).any(axis=0)
            is_close &= ~is_rejected
        codes[part] = ranks - ranks.dtype.type(1)
        if confidence is not None and self._limits is None:
            confidence[part] = 1 / np.exp(np.maximum((best - scores) / 2, -80)).sum(axis=0)
        elif confidence is not None:
            nearest = np.where(winners | np.isnan(best), distances, np.inf).min(axis=0)
            confidence[part] = tail_probability(nearest, len(self._gaussians[0].mean))
        return is_close


class _ExpandedScorer:
    """All scores as one matrix product over the terms 1, zᵢ and zᵢzⱼ of the centred features z.

    The terms cancel, so the cheapest form that keeps them small is used: float32, then float32 with
    whitened features, then float64.
    """

    margin = 0.02

    def __init__(self, gaussians: Sequence[Gaussian], offsets: np.ndarray) -> None:
        centre = _common_centre(gaussians)
        pooled = Gaussian.of(centre, np.mean([gaussian.covariance for gaussian in gaussians], axis=0))
        self._whitener: np.ndarray | None = None
        coefficients, largest_terms = _expansion(gaussians, offsets, centre, np.eye(len(centre)))
        if largest_terms > _FLOAT32_TERMS:
            self._whitener = pooled.whitener
            coefficients, largest_terms = _expansion(gaussians, offsets, centre, pooled.whitener)
        self.dtype = "float32" if largest_terms <= _FLOAT32_TERMS else "float64"
        self._whitener = None if self._whitener is None else self._whitener.astype(self.dtype)
        self._centre = centre[:, None].astype(self.dtype)
        self._coefficients = coefficients.astype(self.dtype)

    def scores(self, values: np.ndarray) -> Iterator[tuple[slice, np.ndarray]]:
        features = len(values)
        (classes, term_count) = self._coefficients.shape
        parts = chunks(term_count + classes, values.shape[1], _CHUNK_VALUES, panel_width(self._coefficients))
        size = parts[0].stop if parts else 0
        all_terms = aligned_empty((term_count, size), self.dtype)
        all_scores = aligned_empty((classes, size), self.dtype)
        all_terms[0] = 1
        for part in parts:
            terms = all_terms[:, : part.stop - part.start]
            scores = all_scores[:, : part.stop - part.start]
            linear = terms[1 : features + 1]
            row = features + 1
            if self._whitener is None:
                np.subtract(values[:, part], self._centre, out=linear)
            else:
                centred = np.subtract(values[:, part], self._centre, out=terms[-features:])
                multiply_pixels(self._whitener, centred, out=linear)
            for first in range(features):
                np.multiply(linear[first], linear[first:], out=terms[row : row + features - first])
                row += features - first
            yield part, multiply_pixels(self._coefficients, terms, out=scores)


class _DirectScorer:
    """Whitens the pixels for each class in turn."""

    margin = 0.1

    def __init__(self, gaussians: Sequence[Gaussian], offsets: np.ndarray) -> None:
        self.dtype = "float32" if np.abs(offsets).max() < _FLOAT32_TERMS else "float64"
        self._means = [gaussian.mean[:, None].astype(np.float32) for gaussian in gaussians]
        self._whiteners = [gaussian.whitener.astype(np.float32) for gaussian in gaussians]
        self._offsets = offsets[:, None].astype(self.dtype)

    def scores(self, values: np.ndarray) -> Iterator[tuple[slice, np.ndarray]]:
        depth = 3 * len(values) + len(self._means)
        for part in chunks(depth, values.shape[1], _CHUNK_VALUES, panel_width(self._whiteners[0])):
            scores = np.empty((len(self._means), part.stop - part.start), self.dtype)
            for row, mean, whitener in zip(scores, self._means, self._whiteners):
                whitened = multiply_lower(whitener, np.subtract(values[:, part], mean, dtype=np.float32))
                row[:] = np.square(whitened, out=whitened).sum(axis=0)
            yield part, scores + self._offsets


def _expansion(
    gaussians: Sequence[Gaussian], offsets: np.ndarray, centre: np.ndarray, whitener: np.ndarray
) -> tuple[np.ndarray, float]:
    """Each class's coefficients, and how large the terms grow for the pixels of any class."""
    unwhitener = np.linalg.inv(whitener)
    upper = np.triu_indices(len(centre))
    rows = []
    largest_terms = np.abs(offsets).max()
    for gaussian, offset in zip(gaussians, offsets):
        root = gaussian.whitener @ unwhitener
        mean = whitener @ (gaussian.mean - centre)
        precision = root.T @ root
        quadratic = (2 * precision - np.diag(np.diag(precision)))[upper]
        rows.append([mean @ precision @ mean + offset, *(-2 * precision @ mean), *quadratic])
        reach = np.abs(mean) + 2 * np.sqrt(np.diag(whitener @ gaussian.covariance @ whitener.T))
        largest_terms = max(largest_terms, reach @ np.abs(precision) @ reach)
    return np.array(rows), float(largest_terms)


def _common_centre(gaussians: Sequence[Gaussian]) -> np.ndarray:
    """The point of least total d², which keeps the terms small for the tightest classes."""
    precisions = [gaussian.whitener.T @ gaussian.whitener for gaussian in gaussians]
    pulls = [precision @ gaussian.mean for precision, gaussian in zip(precisions, gaussians)]
    centre = np.linalg.solve(np.sum(precisions, axis=0), np.sum(pulls, axis=0))
    return centre.astype(np.float32).astype(np.float64)
