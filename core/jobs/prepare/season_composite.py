"""Three bands of different dates as one 8-bit colour image (Tanaka and Kohiruimaki, section 3)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Optional

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Result, Run
from ...classification.features import find_stretch, stretched
from ...io.engine.blocks import Mapped, fold_blocks, map_blocks
from ...io.engine.inputs import RasterInput
from ...io.engine.sampling import sample_spread
from ...io.files.delivery import deliver
from ...io.raster.alignment import overlap_grid
from ...io.raster.grid import Grid, Window
from ...io.raster.header import PathLike, RasterLike
from ...io.raster.writing import RasterOutput
from ...io.sources.screening import open_image
from ...values.bands import Kind
from ...values.styles import RgbStyle

Channel = tuple[RasterLike, int]
# For each channel, the values that become 0 and 255; None for one that is 8-bit already.
_Stretches = Sequence[Optional[tuple[float, float]]]


def season_composite(
    red: Channel, green: Channel, blue: Channel, output: PathLike, *, run: Run | None = None
) -> Result:
    """Write three bands as one 8-bit colour image, over their overlap and on the finest grid, and return its bands.

    - `red`, `green`, `blue`: each an image and a band number.
    - `output`: the raster to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    rasters = [open_image(image, run) for image, _ in (red, green, blue)]
    inputs = [RasterInput(r, r.choose_bands([number])) for r, (_, number) in zip(rasters, (red, green, blue))]
    records = [each.raster.records(each.bands)[0] for each in inputs]
    titles = [f"{each.raster.name}: {record.title(each.bands[0])}" for each, record in zip(inputs, records)]
    if len({(each.raster.path, each.bands) for each in inputs}) < 3:
        run.tell(Caution("One band was chosen twice, so the colours carry less information. Choose three bands."))
    with deliver(run, rasters, rasters=[output]):
        grid = overlap_grid(rasters, run)
        with run.step(0.0, 0.3):
            stretches = _stretches(inputs, titles, grid, run)
        with run.step(0.3, 0.5):
            nodata = 0 if all(stretches) else _spare_value(inputs, stretches, grid, run)
        bands = [
            replace(record.unscaled(), name=title, kind=Kind.PICTURE, variable="")
            for record, title in zip(records, titles)
        ]
        ranges = {f"STRETCH_{n}": f"{each[0]!r} {each[1]!r}" for n, each in enumerate(stretches, 1) if each}
        picture = RasterOutput(output, bands, RgbStyle(limits=(0, 255)), "uint8", nodata, ranges)
        with run.step(0.5, 1.0):
            kernel = partial(_compose_block, stretches, nodata)
            if not map_blocks(kernel, inputs, [picture], grid, run, max, False, working_bytes=16):
                raise HatakeError(
                    "No pixel has data in all three bands ({bands}). Choose dates that show the same clear ground.",
                    bands=titles,
                )
    return Result(run.warnings)


def _stretches(inputs: Sequence[RasterInput], titles: Sequence[str], grid: Grid, run: Run) -> _Stretches:
    def is_8_bit(source: RasterInput) -> bool:
        record = source.raster.records(source.bands)[0]
        return source.raster.dtype == "uint8" and (record.scale, record.offset) == (1, 0)

    if all(map(is_8_bit, inputs)):
        return [None] * 3
    found = find_stretch(sample_spread(inputs, grid, run).values)
    stretches = [None if is_8_bit(source) else limits for source, limits in zip(inputs, found)]
    ranges = [f"{title} {each[0]:.6g} … {each[1]:.6g}" for title, each in zip(titles, stretches) if each]
    run.tell(Message("The bands are not 8-bit, so these ranges were stretched to 0–255: {ranges}.", ranges=ranges))
    return stretches


def _spare_value(inputs: Sequence[RasterInput], stretches: _Stretches, grid: Grid, run: Run) -> int | None:
    """A nodata value that no 8-bit band uses, or None where no pixel needs one."""
    kernel = partial(_count_block, stretches)
    counts = fold_blocks(kernel, inputs, grid, run, np.add, np.zeros(257, np.int64), working_bytes=16)
    if not counts[256]:
        return None
    value = min([0, *range(255, 0, -1)], key=lambda candidate: counts[candidate])
    if counts[value]:
        run.tell(
            Caution(
                "The 8-bit bands use every value, so {value} now marks nodata, and {count} pixels of that value "
                "were moved by 1. Clip the images to their valid area to keep every value.",
                value=value,
                count=int(counts[value]),
            )
        )
    return value


def _missing(channels: Sequence[np.ndarray]) -> np.ndarray:
    return np.isnan(channels[0][0] + channels[1][0] + channels[2][0])


def _count_block(stretches: _Stretches, window: Window, *channels: np.ndarray) -> np.ndarray:
    """How often the 8-bit bands use each value, and last the pixels with no data."""
    is_valid = ~_missing(channels)
    counts = np.zeros(257, np.int64)
    for values, stretch in zip(channels, stretches):
        if stretch is None:
            counts[:256] += np.bincount(values[0][is_valid].astype(np.uint8), minlength=256)
    counts[256] = is_valid.size - np.count_nonzero(is_valid)
    return counts


def _compose_block(stretches: _Stretches, nodata: int | None, window: Window, *channels: np.ndarray) -> Mapped:
    missing = _missing(channels)
    picture = np.empty((3, *window.shape), np.uint8)
    for plane, values, stretch in zip(picture, channels, stretches):
        values = values[0] if stretch is None else np.rint(stretched(values, [stretch])[0])
        np.copyto(values, 0, where=missing)
        plane[...] = values
        if nodata is not None:
            np.copyto(plane, nodata - 1 if nodata else 1, where=plane == nodata)
            np.copyto(plane, nodata, where=missing)
    return Mapped([picture], not missing.all())
