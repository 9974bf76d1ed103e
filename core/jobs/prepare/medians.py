"""Median composites of fetched scenes, which share one grid and one set of bands."""

from __future__ import annotations

import datetime
import itertools
from collections.abc import Mapping, Sequence
from dataclasses import replace
from enum import IntEnum
from functools import partial
from pathlib import Path

import numpy as np

from ...base.run import Run
from ...io.engine.blocks import Mapped, map_blocks
from ...io.engine.inputs import RasterInput
from ...io.engine.mosaic import MosaicInput, Piece
from ...io.raster.grid import Grid, Window
from ...io.raster.header import describe_raster
from ...io.sources.series import read_note
from .fetch_scenes import AREA_KEY, CONTENT_KEY, apart, digest, imagery_output, is_whole, replaceable


class Composite(IntEnum):
    NONE = 0
    MONTHLY_MEDIAN = 1
    ONE_MEDIAN = 2


def median_periods(
    scenes: Mapping[datetime.date, Path], first: datetime.date, last: datetime.date, composite: Composite
) -> dict[datetime.date, list[Path]]:
    """The scenes of each median, under the middle day of its period, so that other years match."""
    if composite == Composite.ONE_MEDIAN:
        return {first + (last - first) // 2: list(scenes.values())}
    months = itertools.groupby(scenes, lambda date: date.replace(day=15))
    return {min(max(middle, first), last): [scenes[date] for date in dates] for middle, dates in months}


def write_medians(
    periods: Mapping[datetime.date, Sequence[Path]], grid: Grid, folder: Path, prefix: str, area_key: str, run: Run
) -> list[Path]:
    files = []
    for done, (date, paths) in enumerate(periods.items()):
        files.append(folder / f"{prefix}_median_{date}.tif")
        content = digest([(path.name, path.stat().st_mtime_ns) for path in paths])
        if (
            (earlier := replaceable(files[-1]))
            and read_note(earlier, CONTENT_KEY) == content
            and is_whole(earlier, run)
        ):
            continue
        rasters = [describe_raster(path) for path in paths]
        bands = [replace(band, date=date) for band in rasters[-1].bands]
        count = len(bands)
        pieces = tuple(
            Piece(RasterInput(raster, raster.all_bands), tuple(range(at * count, (at + 1) * count)), grid.window)
            for at, raster in enumerate(rasters)
        )
        notes = {AREA_KEY: area_key, CONTENT_KEY: content, "SOURCE_FILES": " ".join(path.name for path in paths)}
        output = imagery_output(files[-1], bands, [raster.sensor for raster in rasters], rasters[-1].level, notes)
        with run.step(done / len(periods), (done + 1) / len(periods)):
            inputs = [MosaicInput(pieces, count * len(rasters))]
            map_blocks(
                partial(_median_block, count),
                inputs,
                [output],
                grid,
                apart(run),
                working_bytes=count * (24 + len(rasters)),
            )
    return files


def _median_block(band_count: int, window: Window, values: np.ndarray) -> Mapped:
    """Each band's median over the dates that have a value, from (dates × bands, rows, columns)."""
    series = values.reshape(-1, band_count, *window.shape)
    series.sort(axis=0)  # NaN goes last
    known = np.count_nonzero(~np.isnan(series), axis=0)[None]
    low, high = (np.take_along_axis(series, rank, axis=0)[0] for rank in (np.maximum(known - 1, 0) // 2, known // 2))
    return Mapped([(low + high) / 2])
