"""The corners of many shapes as arrays. OGR takes shapes one by one, which is too slow for a register of parcels."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from typing import Callable, NamedTuple

import numpy as np
from osgeo import ogr

# How the WKB of a flat polygon of one ring begins, alone or as the only part of a multipolygon.
_POLYGON = struct.pack("<BII", 1, ogr.wkbPolygon, 1)
_ONLY_PART = struct.pack("<BII", 1, ogr.wkbMultiPolygon, 1) + _POLYGON
_CORNER_BYTES = 16
_MOST_CORNERS, _CORNERS_AT_ONCE = 200, 20_000


def ranges(starts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """`lengths` successive numbers from each of `starts`."""
    numbers = np.repeat(starts - np.cumsum(lengths) + lengths, lengths)
    numbers += np.arange(len(numbers))
    return numbers


class Rings(NamedTuple):
    """The (n, 2) `corners` of each ring in turn. For each ring: its number of corners, the place of the shape that
    `owns` it, and whether it is a hole in the last ring that is not. A point is a ring of one corner."""

    corners: np.ndarray
    sizes: np.ndarray
    owners: np.ndarray
    is_hole: np.ndarray

    @classmethod
    def of(cls, wkbs: Sequence[bytes]) -> Rings:
        """From flat WKB with the low byte first. Lines are left out."""
        bodies = []
        owners = []
        holes: list[int] = []
        for place, wkb in enumerate(wkbs):
            if head := _lone_ring_head(wkb):
                bodies.append(wkb[head:])
                owners.append(place)
            elif wkb:
                _add_rings(wkb, 0, bodies, holes)
                owners += [place] * (len(bodies) - len(owners))
        corners = np.frombuffer(b"".join(bodies), "<f8").reshape(-1, 2)
        sizes = np.fromiter(map(len, bodies), np.int64, len(bodies)) // _CORNER_BYTES
        return cls(corners, sizes, np.array(owners, np.int64), np.isin(np.arange(len(sizes)), holes))

    @property
    def of_corners(self) -> np.ndarray:
        """The ring of each corner."""
        return np.arange(len(self.sizes)).repeat(self.sizes)

    @property
    def starts(self) -> np.ndarray:
        return np.cumsum(self.sizes) - self.sizes

    def following(self) -> np.ndarray:
        """For each corner, the place of the next one round its ring."""
        places = np.arange(1, len(self.corners) + 1)
        starts = self.starts[self.sizes > 0]
        places[starts + self.sizes[self.sizes > 0] - 1] = starts
        return places


def _lone_ring_head(wkb: bytes) -> int:
    """How many bytes come before the corners, or 0 if the shape is not one ring."""
    if wkb.startswith(_POLYGON):
        return len(_POLYGON) + 4
    return len(_ONLY_PART) + 4 if wkb.startswith(_ONLY_PART) else 0


def _add_rings(wkb: bytes, start: int, bodies: list[bytes], holes: list[int]) -> int:
    """Of the geometry at `start`. Returns where it ends."""
    kind, count = struct.unpack_from("<xII", wkb, start)
    if kind == ogr.wkbPoint:
        bodies.append(wkb[start + 5 : start + 5 + _CORNER_BYTES])
        return start + 5 + _CORNER_BYTES
    start += 9
    if kind == ogr.wkbLineString:
        return int(start + count * _CORNER_BYTES)
    for number in range(count):
        if kind == ogr.wkbPolygon:
            end = start + 4 + _CORNER_BYTES * struct.unpack_from("<I", wkb, start)[0]
            holes += [len(bodies)] if number else []
            bodies.append(wkb[start + 4 : end])
            start = end
        else:
            start = _add_rings(wkb, start, bodies, holes)
    return start


class PlainRings(NamedTuple):
    """`envelopes` are as OGR gives them: (west, east, south, north)."""

    places: np.ndarray
    wkbs: list[bytes]
    envelopes: np.ndarray
    areas: np.ndarray


def plain_rings(wkbs: Sequence[bytes], convert: Callable[[np.ndarray], np.ndarray] | None) -> Iterator[PlainRings]:
    """The shapes that are one short ring and certainly valid, in batches, with their corners put through `convert`."""
    heads = np.fromiter(map(_lone_ring_head, wkbs), np.int64, len(wkbs))
    lengths = np.fromiter(map(len, wkbs), np.int64, len(wkbs)) - heads
    counts, rests = np.divmod(lengths, _CORNER_BYTES)
    places = np.flatnonzero((heads > 0) & (counts >= 4) & (counts <= _MOST_CORNERS) & (rests == 0))
    cuts = np.flatnonzero(np.diff(np.cumsum(counts[places]) // _CORNERS_AT_ONCE)) + 1
    for batch in np.split(places, cuts) if len(places) else ():
        chosen = [wkbs[place] for place in batch.tolist()]
        rings = Rings.of(chosen)
        if convert:
            rings = rings._replace(corners=convert(rings.corners))
            chosen = _with_corners(chosen, rings)
        envelopes, areas = _measure(rings)
        kept = np.flatnonzero(areas > 0)
        yield PlainRings(batch[kept], [chosen[place] for place in kept.tolist()], envelopes[kept], areas[kept])


def _with_corners(wkbs: list[bytes], rings: Rings) -> list[bytes]:
    stored = rings.corners.astype("<f8").tobytes()
    spans = zip((rings.starts * _CORNER_BYTES).tolist(), (rings.sizes * _CORNER_BYTES).tolist())
    return [wkb[:-size] + stored[start : start + size] for wkb, (start, size) in zip(wkbs, spans)]


def _measure(rings: Rings) -> tuple[np.ndarray, np.ndarray]:
    """Each ring's envelope, and its area, which is 0 unless it is plain."""
    starts = rings.starts
    low = np.minimum.reduceat(rings.corners, starts)
    high = np.maximum.reduceat(rings.corners, starts)
    with np.errstate(invalid="ignore", over="ignore"):
        corners = rings.corners - low.repeat(rings.sizes, axis=0)
        x, y = corners.T
        following = rings.following()
        areas = np.abs(np.add.reduceat(x * y[following] - y * x[following], starts)) / 2
    is_side = (x != x[following]) | (y != y[following])
    is_plain = np.isfinite(areas) & (areas > 0) & ~is_side[starts + rings.sizes - 1]
    is_side &= is_plain.repeat(rings.sizes)
    sides = rings._replace(corners=corners[is_side], sizes=np.add.reduceat(is_side, starts, dtype=np.int64))
    is_plain[_touching_themselves(sides)] = False
    return np.dstack([low, high]).reshape(-1, 4), np.where(is_plain, areas, 0)


def _touching_themselves(rings: Rings) -> np.ndarray:
    """Those in which two sides meet that do not follow each other. Each ring has 0 as its least x, and no repeats."""
    x, y = rings.corners.T
    following = rings.following()
    of_corners = rings.of_corners
    # With the rings in a row, a sweep from the west pairs the sides that share any x.
    along = x + of_corners * 2 * x.max(initial=0)
    west = np.minimum(along, along[following])
    order = np.argsort(west, kind="stable")
    later = np.arange(1, len(x) + 1)
    counts = np.searchsorted(west[order], np.maximum(along, along[following])[order], "right") - later
    one = order.repeat(counts)
    other = order[ranges(later, counts)]
    south = np.minimum(y, y[following])
    north = np.maximum(y, y[following])
    may_meet = (following[one] != other) & (following[other] != one)
    may_meet &= (south[one] <= north[other]) & (south[other] <= north[one])
    one = one[may_meet]
    other = other[may_meet]

    def straddles(side: np.ndarray, line: np.ndarray) -> np.ndarray:
        east = x[following[line]] - x[line]
        up = y[following[line]] - y[line]
        first, last = (east * (y[end] - y[line]) - up * (x[end] - x[line]) for end in (side, following[side]))
        return np.sign(first) * np.sign(last) <= 0

    return of_corners[one[straddles(one, other) & straddles(other, one)]]
