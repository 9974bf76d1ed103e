"""Crop cycles beside `scipy.signal.find_peaks` on each pixel, in processor time, as the dates grow tenfold."""

import time
from functools import partial

import numpy as np
from scipy.signal import find_peaks

from hatake.core import api
from support.files import read_raster

from .bench_paddy import write_delta
from .harness import FOLDER, SIZE, made_once, median_seconds

SIDE = min(SIZE, 600)
# The peer is timed on every so many rows, and scaled up.
EVERY = 30


def peer(stack, days):
    """The script that an analyst would write: fill the gaps, and count the prominent, broad peaks of the wrapped year.

    It removes no cloud and never says "cannot tell".
    """
    steps = np.arange(-180, 545, 5)
    counts = []
    for stored in stack.reshape(len(days), -1).T:
        is_seen = stored > -32768
        curve = np.interp(steps, days[is_seen], stored[is_seen] / 1e4, period=365) if is_seen.any() else 0 * steps
        peaks = steps[find_peaks(curve, prominence=0.25, width=(5, 34))[0]]
        counts.append(np.count_nonzero((peaks >= 0) & (peaks < 365)))
    return np.array(counts)


def main():
    output = FOLDER / "cycles.tif"
    for count in (24, 73, 240):
        days = (np.arange(count) * 365 / count).astype(int)
        scene = made_once(f"cycles-{SIDE}-{count}", partial(write_delta, side=SIDE, days=days, cloudy=True))
        stack = read_raster(scene / "ndvi.tif")[:, ::EVERY]
        ours = median_seconds(partial(api.crop_cycles, scene / "ndvi.tif", output), 3, output, time.process_time)
        theirs = EVERY * median_seconds(partial(peer, stack, days), 1, None, time.process_time)
        print(f"{count} cloudy dates, {SIDE}²: {ours:.2f} s | find_peaks: {theirs:.1f} s | {theirs / ours:.0f}×")
