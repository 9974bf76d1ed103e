"""Straight outlines for fields, which still share their borders.

A border runs from one junction to the next, and both of its fields straighten it by the same rule (Douglas and
Peucker's, with ties settled by position). If every polygon is then valid and keeps its sense of turning, they
neither overlap nor leave gaps. Where one is not, its borders are straightened less.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable, NamedTuple

import numpy as np

from ..base.heap import release_freed_memory
from ..spatial.regions import Rings, polygon_wkbs, trace_rings
from .stitching import FieldMap

# How far a border may move, in pixels. The last leaves the staircase, which is always valid.
_TOLERANCES = np.array([1.45, 0.95, 0.0])
_BATCH_RUNS = 60_000


class Outlines(NamedTuple):
    """For each field in turn: a MultiPolygon, its area in pixels, and the (column, row) of one corner."""

    wkbs: list[bytes]
    areas: np.ndarray
    corners: np.ndarray


def outline_fields(
    fields: FieldMap,
    least_pixels: float,
    to_map: Callable[[np.ndarray], np.ndarray],
    is_valid: Callable[[bytes], bool],
    progress: Callable[[float], None],
) -> Outlines:
    """No field shrinks below `least_pixels`. A border with ground that has no data follows the pixels."""
    count = len(fields.pixels)
    wkbs = [b""] * count
    areas = np.zeros(count)
    corners = np.zeros((count, 2))
    levels = np.zeros(count, np.intp)
    levels[0] = len(_TOLERANCES) - 1
    is_due = np.arange(count) > 0
    done = 0
    while is_due.any():
        is_faulty = np.zeros(count, bool)
        tolerances = _TOLERANCES[levels]
        for runs in _batches(fields, is_due):
            progress(min(done / count, 1))
            ids = np.unique(runs[3])
            done += len(ids)
            traced = trace_rings(runs, runs[3], lambda: None)
            rings = _straightened(traced, ids, fields, tolerances)
            signed = _signed_areas(rings)
            areas[ids] = np.abs(np.add.reduceat(signed, rings.outer))
            corners[ids] = rings.corners[rings.bounds[rings.outer]]
            is_turned = np.logical_or.reduceat(signed * _signed_areas(traced) <= 0, rings.outer)
            is_faulty[ids] = is_turned | (areas[ids] < least_pixels)
            for number, wkb in zip(ids.tolist(), polygon_wkbs(rings, to_map, lambda: None)):
                wkbs[number] = wkb
                is_faulty[number] = is_faulty[number] or not is_valid(wkb)
        release_freed_memory()
        is_faulty &= tolerances > 0
        levels[is_faulty] += 1
        is_due = is_faulty.copy()
        is_due[fields.borders.first[is_faulty[fields.borders.second]]] = True
        is_due[fields.borders.second[is_faulty[fields.borders.first]]] = True
    return Outlines(wkbs[1:], areas[1:], corners[1:])


def _batches(fields: FieldMap, is_due: np.ndarray) -> Iterator[np.ndarray]:
    """The runs of a few whole fields at a time, by field and then in reading order."""
    sizes = np.zeros(len(is_due), np.int64)
    for start in range(0, len(fields.ids), 20 * _BATCH_RUNS):
        sizes += np.bincount(fields.ids[start : start + 20 * _BATCH_RUNS], minlength=len(sizes))
    batches = np.where(is_due, np.cumsum(sizes * is_due) // _BATCH_RUNS, -1)
    # Sorting all the runs at once would double their memory.
    for group in np.unique(batches[is_due] // 16).tolist():
        places = np.flatnonzero((batches // 16 == group)[fields.ids])
        places = places[np.argsort(fields.ids[places], kind="stable")]
        for part in np.split(places, np.flatnonzero(np.diff(batches[fields.ids[places]])) + 1):
            yield fields.runs(part)


def _signed_areas(rings: Rings) -> np.ndarray:
    x, y = rings.corners.astype(np.int64).T
    following = _following(rings.bounds)
    return np.add.reduceat(x * y[following] - y * x[following], rings.bounds[:-1]) / 2


def _following(bounds: np.ndarray) -> np.ndarray:
    """For each point of the rings, the index of the next."""
    following = np.arange(1, bounds[-1] + 1)
    following[bounds[1:] - 1] = bounds[:-1]
    return following


def _straightened(rings: Rings, ids: np.ndarray, fields: FieldMap, tolerances: np.ndarray) -> Rings:
    """`tolerances` are by id, and a border has the lower of its two fields'."""
    sides = rings.corners[_following(rings.bounds)] - rings.corners
    lengths = np.abs(sides).sum(axis=1)
    firsts = np.cumsum(lengths) - lengths
    steps = np.repeat(np.sign(sides), lengths, axis=0)
    points = np.repeat(rings.corners, lengths, axis=0)
    points += steps * (np.arange(len(steps)) - np.repeat(firsts, lengths)).astype(np.int32)[:, None]
    bounds = np.append(firsts, len(points))[rings.bounds]
    # Rings go down a field's left side, so its neighbour is on the left of a step down and above a step to the left.
    across, down = steps.T
    beyond = fields.at(points[:, 1] - (across < 0) - (down < 0), points[:, 0] - (down > 0) - (across < 0))
    following = _following(bounds)
    is_junction = np.zeros(len(points), bool)
    is_junction[following] = beyond[following] != beyond
    owners = np.repeat(ids, np.diff(np.append(bounds[rings.outer], len(points))))
    allowed = np.minimum(tolerances[owners], tolerances[beyond])

    is_candidate = is_junction.copy()
    is_candidate[firsts] = True
    chosen = np.flatnonzero(is_candidate)
    order, is_kept = _closed_at_junctions(points[chosen], is_junction[chosen], np.searchsorted(chosen, bounds))
    chosen = chosen[order]
    _keep_farthest(points[chosen].astype(np.int64), is_kept, allowed[chosen])
    ends = np.searchsorted(np.flatnonzero(is_candidate), bounds[1:]) + np.arange(len(bounds) - 1)
    is_kept[ends] = False
    return Rings(points[chosen[is_kept]], np.append(0, np.cumsum(is_kept)[ends]), rings.outer)


def _closed_at_junctions(
    points: np.ndarray, is_junction: np.ndarray, bounds: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """An order in which each ring begins and ends at a junction, or else at its first corner in reading order; and
    which points in that order are fixed."""
    sizes = np.diff(bounds)
    keys = _positions(points) + (~is_junction).astype(np.int64) * 2**62
    anchors = np.flatnonzero(keys == np.repeat(np.minimum.reduceat(keys, bounds[:-1]), sizes))
    is_fixed = is_junction.copy()
    is_fixed[anchors] = True
    rings = np.repeat(np.arange(len(sizes)), sizes + 1)
    turns = np.arange(len(rings)) - bounds[rings] - rings
    order = bounds[rings] + (turns + (anchors - bounds[:-1])[rings]) % sizes[rings]
    return order, is_fixed[order]


def _positions(points: np.ndarray) -> np.ndarray:
    return points[:, 1].astype(np.int64) << 31 | points[:, 0]


def _keep_farthest(points: np.ndarray, is_kept: np.ndarray, allowed: np.ndarray) -> None:
    """Between kept points, keep the one farthest from their chord, until none is farther than is `allowed`."""
    positions = _positions(points)
    live = np.arange(len(points))
    while not is_kept[live].all():
        anchors = live[is_kept[live]]
        free = live[~is_kept[live]]
        spans = np.searchsorted(anchors, free)
        start = points[anchors[spans - 1]]
        chord = points[anchors[spans]] - start
        offset = points[free] - start
        # In whole numbers until the last step, so that a border gives the same result from either end.
        squared = (chord**2).sum(axis=1)
        along = (chord * offset).sum(axis=1)
        distances = (chord[:, 0] * offset[:, 1] - chord[:, 1] * offset[:, 0]) ** 2.0 / np.maximum(squared, 1)
        distances = np.where(along >= squared, ((offset - chord) ** 2).sum(axis=1), distances)
        distances = np.where(along <= 0, (offset**2).sum(axis=1), distances)
        firsts = np.flatnonzero(np.diff(spans, prepend=-1))
        sizes = np.diff(firsts, append=len(free))
        farthest = np.repeat(np.maximum.reduceat(distances, firsts), sizes)
        keys = np.where(distances == farthest, positions[free], 2**62)
        is_split = farthest > allowed[free] ** 2
        is_kept[free[is_split & (keys == np.repeat(np.minimum.reduceat(keys, firsts), sizes))]] = True
        open_spans = spans[firsts[is_split[firsts]]]
        live = np.unique(np.concatenate([free[is_split], anchors[open_spans - 1], anchors[open_spans]]))
