"""Connected regions of a class map that arrives in blocks. Only regions that are still growing are held.

A run is a stretch of one row with one code. Runs are (4, n) int32 arrays: row, first column, end column, code.
"""

from __future__ import annotations

import io
import struct
from array import array
from collections.abc import Iterator, Sequence
from typing import Any, Callable, NamedTuple

import numpy as np

from ..base.linalg import chunks
from ..base.packages import require

_BATCH_RUNS, _BATCH_CORNERS = 100_000, 200_000


class Region(NamedTuple):
    """`corner` is the (row, column) of its first pixel."""

    code: int
    pixels: int
    hectares: float
    corner: tuple[int, int]
    wkb: bytes


class Regions(Sequence[Region]):
    """Held as columns, since a million tuples would outweigh their outlines."""

    def __init__(self, columns: np.ndarray, wkbs: list[bytes]) -> None:
        """`columns` is (5, n): code, pixels, hectares, row and column. The regions are put largest first."""
        self._columns = columns
        self._wkbs = wkbs
        self._order = np.lexsort((columns[4], columns[3], -np.nan_to_num(columns[2]).round(6)))

    def __len__(self) -> int:
        return len(self._wkbs)

    def __getitem__(self, place: Any) -> Any:
        if isinstance(place, slice):
            return [self[each] for each in range(len(self))[place]]
        index = self._order[place]
        code, pixels, hectares, row, column = self._columns[:, index].tolist()
        return Region(int(code), int(pixels), hectares, (int(row), int(column)), self._wkbs[index])


def find_runs(codes: np.ndarray, wanted: Sequence[int], top: int = 0, left: int = 0) -> np.ndarray:
    is_start = np.ones(codes.shape, bool)
    np.not_equal(codes[:, 1:], codes[:, :-1], out=is_start[:, 1:])
    starts = np.flatnonzero(is_start)
    lengths = np.diff(starts, append=codes.size)
    found = codes.ravel()[starts]
    kept = np.isin(found, wanted)
    rows, columns = np.divmod(starts[kept], codes.shape[1])
    return np.array([rows + top, columns + left, columns + left + lengths[kept], found[kept]], np.int32)


class RegionFinder:
    """Pixels that share a side and a code are one region. Regions under `least_hectares` are only counted.

    `hectares_at(rows, columns)` gives pixels' areas, and `to_map` turns (n, 2) pixel corners into coordinates.
    `tick` is called often, and may raise to cancel.
    """

    def __init__(
        self,
        hectares_at: Callable[[np.ndarray, np.ndarray], np.ndarray],
        to_map: Callable[[np.ndarray], np.ndarray],
        least_hectares: float,
        tick: Callable[[], None],
    ) -> None:
        require("scipy.sparse.csgraph")
        self._hectares_at = hectares_at
        self._to_map = to_map
        self._least = least_hectares
        self._tick = tick
        self._held = np.empty((4, 0), np.int32)
        self._pending: list[np.ndarray] = []
        self._pending_count = 0
        self._columns = [np.empty((5, 0))]
        self._wkbs: list[bytes] = []
        self.small_count = 0
        self.small_hectares = 0.0

    def add(self, runs: np.ndarray, whole_rows: int | None) -> None:
        """Add a block's runs. If it ends a row of blocks, `whole_rows` is the number of rows now complete."""
        self._pending.append(runs)
        self._pending_count += runs.shape[1]
        # Waiting for as many new runs as are held keeps the time linear, even if one region spans the map.
        if whole_rows is not None and self._pending_count >= max(_BATCH_RUNS, self._held.shape[1]):
            self._settle(whole_rows - 1)

    def finish(self) -> Regions:
        """The regions, largest first."""
        self._settle(-1)
        return Regions(np.hstack(self._columns), self._wkbs)

    def _settle(self, open_row: int) -> None:
        runs = np.concatenate([self._held, *self._pending], axis=1)
        self._held = np.empty((4, 0), np.int32)
        self._pending = []
        runs = _joined(runs)
        self._tick()
        self._pending_count = 0
        if not runs.size:
            return
        rows, starts, ends, _ = runs
        count, labels = label_runs(runs, self._tick)
        sizes = np.empty(len(rows))
        for part in chunks(4, len(rows)):
            self._tick()
            middles = (starts[part] + ends[part] - 1) / 2
            sizes[part] = (ends[part] - starts[part]) * self._hectares_at(rows[part], middles)
        hectares = np.bincount(labels, sizes)
        is_open = np.zeros(count, bool)
        is_open[labels[rows == open_row]] = True
        is_small = ~is_open & (hectares < self._least * (1 - 1e-9))
        self.small_count += int(is_small.sum())
        self.small_hectares += float(hectares[is_small].sum())
        self._held = runs[:, is_open[labels]]

        done = np.flatnonzero(~(is_open | is_small)[labels])
        done = done[np.argsort(labels[done], kind="stable")]
        runs = runs[:, done]
        labels = labels[done]
        del rows, starts, ends, _, sizes, done
        firsts = np.flatnonzero(np.diff(labels, prepend=-1))
        found = labels[firsts]
        pixels = np.bincount(labels, runs[2] - runs[1])
        self._columns.append(np.array([runs[3, firsts], pixels[found], hectares[found], *runs[:2, firsts]]))
        self._wkbs += polygon_wkbs(trace_rings(runs, labels, self._tick), self._to_map, self._tick)


def label_runs(runs: np.ndarray, tick: Callable[[], None]) -> tuple[int, np.ndarray]:
    """The number of connected regions, and that of each run. Runs are in reading order."""
    rows, starts, ends, codes = runs
    stride = int(ends.max()) + 1
    line = rows.astype(np.int64) * stride
    first = np.searchsorted(line + ends, line + stride + starts, "right")
    counts = np.searchsorted(line + starts, line + stride + ends) - first
    tick()
    upper = np.repeat(np.arange(len(rows), dtype=np.int32), counts)
    lower = np.repeat((first - (np.cumsum(counts) - counts)).astype(np.int32), counts)
    lower += np.arange(len(upper), dtype=np.int32)
    del line, first, counts
    alike = codes[upper] == codes[lower]
    upper = upper[alike]
    lower = lower[alike]
    tick()
    return linked_groups(len(rows), upper, lower)


def linked_groups(count: int, first: np.ndarray, second: np.ndarray) -> tuple[int, np.ndarray]:
    """The number of groups that `count` things form when linked in pairs, and the group of each, from 0."""
    links = require("scipy.sparse").csr_matrix((np.ones(len(first), bool), (first, second)), (count, count))
    return require("scipy.sparse.csgraph").connected_components(links, directed=False)


def _joined(runs: np.ndarray) -> np.ndarray:
    """In reading order, and mended where the edges of blocks cut them."""
    rows, starts, ends, codes = runs = runs[:, np.argsort(runs[0], kind="stable")]
    is_first = np.ones(len(rows), bool)
    is_first[1:] = (rows[1:] != rows[:-1]) | (starts[1:] != ends[:-1]) | (codes[1:] != codes[:-1])
    whole = runs[:, is_first]
    whole[2] = ends[np.roll(is_first, -1)]
    return whole


_LITTLE_ENDIAN, _POLYGON, _MULTIPOLYGON = 1, 3, 6


class Rings(NamedTuple):
    """The (n, 2) corners of every ring in turn, as (column, row); where each ring begins and the last ends; and
    which are outer rings. Each of those is followed by its holes."""

    corners: np.ndarray
    bounds: np.ndarray
    outer: np.ndarray


def polygon_wkbs(rings: Rings, to_map: Callable[[np.ndarray], np.ndarray], tick: Callable[[], None]) -> Iterator[bytes]:
    """A MultiPolygon as WKB for each outer ring."""
    corners, bounds, outer = rings
    ring_counts = dict(zip(outer.tolist(), np.diff(outer, append=len(bounds) - 1).tolist()))
    cuts = np.unique([*np.searchsorted(bounds, np.arange(0, bounds[-1], _BATCH_CORNERS)), len(bounds) - 1])
    wkb = io.BytesIO()
    for first, last in zip(cuts.tolist(), cuts[1:].tolist()):
        tick()
        points = to_map(corners[bounds[first] : bounds[last]].astype(np.float64))
        words, places = _encoded_rings(points, bounds[first : last + 1] - bounds[first])
        done = 0
        for ring in outer[slice(*np.searchsorted(outer, [first, last]))].tolist():
            wkb.write(words[done : places[ring - first]].data)
            done = places[ring - first]
            if wkb.tell():
                yield wkb.getvalue()
            wkb = io.BytesIO()
            wkb.write(
                struct.pack("<BIIBII", _LITTLE_ENDIAN, _MULTIPOLYGON, 1, _LITTLE_ENDIAN, _POLYGON, ring_counts[ring])
            )
        wkb.write(words[done:].data)
    if wkb.tell():
        yield wkb.getvalue()


def _encoded_rings(points: np.ndarray, bounds: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Rings of (n, 2) points as the 32-bit words of WKB, each closed and led by its length; and where each begins."""
    closed = np.insert(points, bounds[1:], points[bounds[:-1]], axis=0).astype("<f8", order="C")
    numbers = np.arange(len(bounds) - 1)
    starts = 4 * (bounds[:-1] + numbers)
    return np.insert(closed.reshape(-1).view("<u4"), starts, np.diff(bounds) + 1), starts + numbers


def trace_rings(runs: np.ndarray, labels: np.ndarray, tick: Callable[[], None]) -> Rings:
    """The valid rings of each label, whose pixels are connected. Runs are sorted by label and then in reading order.

    Each run has a left edge that points down and a right edge that points up. Along any line between rows, a
    region's n-th arriving edge leads to its n-th leaving edge. Where pixels meet at a corner, left edges sort
    first, which parts the rings there so that none touches itself.
    """
    rows, starts, ends, _ = runs
    owners = np.tile(labels, 2)
    x = np.concatenate([starts, ends])
    arrives = np.concatenate([rows + 1, rows])
    arriving = np.lexsort((x, arrives, owners)).astype(np.int32)
    tick()
    following = np.empty(len(x), np.int32)
    following[arriving] = np.lexsort((x, np.concatenate([rows, rows + 1]), owners))
    del arriving
    order, lengths = _cycles(following, len(rows), tick)
    turns = x[order] != x[following[order]]
    ring_ends = np.cumsum(lengths)
    # A region's first ring starts at its first pixel, and so is the outer one.
    outer = np.flatnonzero(np.diff(owners[order[ring_ends - lengths]], prepend=-1))
    turning = order[turns]
    del order, owners
    tick()
    corners = np.empty((len(turning), 2, 2), np.int32)
    corners[:, 0, 0] = x[turning]
    corners[:, 1, 0] = x[following[turning]]
    corners[:, :, 1] = arrives[turning, None]
    bounds = 2 * np.concatenate([[0], np.cumsum(turns, dtype=np.int32)[ring_ends - 1]])
    return Rings(corners.reshape(-1, 2), bounds, outer)


def _cycles(following: np.ndarray, starts: int, tick: Callable[[], None]) -> tuple[np.ndarray, np.ndarray]:
    """The members of each cycle in turn, and the cycles' lengths. Every cycle has one of the first `starts`."""
    successors = following.data
    seen = bytearray(len(following))
    order = array("i")
    ends = array("q", [0])
    for edge in range(starts):
        if seen[edge]:
            continue
        tick()
        while not seen[edge]:
            seen[edge] = 1
            order.append(edge)
            edge = successors[edge]
        ends.append(len(order))
    return np.asarray(order), np.diff(np.array(ends, np.intp))
