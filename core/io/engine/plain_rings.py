"""Measures many polygons at once, where each is one plain ring. Most parcels are, and OGR takes them one by one."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from typing import Callable, NamedTuple

import numpy as np

# How the WKB of a flat polygon of one ring begins, alone or as the only part of a multipolygon.
_ONE_RING = struct.pack("<BII", 1, 3, 1)
_HEADS = (_ONE_RING, struct.pack("<BII", 1, 6, 1) + _ONE_RING)
_FEWEST_AT_ONCE, _BYTES_AT_ONCE = 16, 2**20


class PlainRings(NamedTuple):
    """`envelopes` are as OGR gives them: (west, east, south, north)."""

    places: np.ndarray
    wkbs: list[bytes]
    envelopes: np.ndarray
    areas: np.ndarray


def plain_rings(wkbs: Sequence[bytes], convert: Callable[[np.ndarray], np.ndarray] | None) -> Iterator[PlainRings]:
    """Some of those that are certainly valid, in batches, with their (n, 2) corners put through `convert`."""
    lengths = np.fromiter(map(len, wkbs), np.int64, len(wkbs))
    order = np.argsort(lengths, kind="stable")
    for alike in np.split(order, np.flatnonzero(np.diff(lengths[order])) + 1):
        if len(alike) < _FEWEST_AT_ONCE:
            continue
        length = int(lengths[alike[0]])
        for head in _HEADS:
            count, rest = divmod(length - len(head) - 4, 16)
            if count >= 4 and not rest:
                for batch in np.array_split(alike, min(len(alike), 1 + len(alike) * length // _BYTES_AT_ONCE)):
                    yield _measure(wkbs, batch, head + struct.pack("<I", count), convert)


def _measure(
    wkbs: Sequence[bytes], places: np.ndarray, head: bytes, convert: Callable[[np.ndarray], np.ndarray] | None
) -> PlainRings:
    chosen = [wkbs[place] for place in places.tolist()]
    stored = np.frombuffer(b"".join(chosen), np.uint8).reshape(len(places), -1)
    corners = stored[:, len(head) :].copy().view("<f8").reshape(len(places), -1, 2)
    is_plain = (stored[:, : len(head)] == np.frombuffer(head, np.uint8)).all(axis=1)
    if convert and is_plain.any():
        corners[is_plain] = convert(corners[is_plain].reshape(-1, 2)).reshape(-1, *corners.shape[1:])
        chosen = [head + ring.tobytes() for ring in corners]
    with np.errstate(invalid="ignore", over="ignore"):
        x, y = np.moveaxis(corners - corners[:, 1:].mean(axis=1, keepdims=True), 2, 0)
        swept = x[:, :-1] * y[:, 1:] - x[:, 1:] * y[:, :-1]
        # A closed ring that goes once round its middle, and never turns back, cannot cross itself.
        is_plain &= (corners[:, 0] == corners[:, -1]).all(axis=1) & ((swept > 0).all(axis=1) | (swept < 0).all(axis=1))
        is_plain &= np.count_nonzero(np.diff(y > 0, axis=1), axis=1) == 2
    corners = corners[is_plain]
    envelopes = np.dstack([corners.min(axis=1), corners.max(axis=1)]).reshape(-1, 4)
    kept = [chosen[place] for place in np.flatnonzero(is_plain).tolist()]
    return PlainRings(places[is_plain], kept, envelopes, np.abs(swept[is_plain].sum(axis=1)) / 2)
