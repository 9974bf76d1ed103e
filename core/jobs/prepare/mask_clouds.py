"""Applies a quality band or raster to an image that came from elsewhere."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.blocks import Mapped, map_blocks
from ...io.engine.inputs import RasterInput
from ...io.files.delivery import deliver
from ...io.products.cloud_masks import CloudStackInput
from ...io.raster.alignment import overlap_grid
from ...io.raster.band_records import origin_items
from ...io.raster.grid import Window
from ...io.raster.header import PathLike, Raster, RasterLike, describe_raster
from ...io.raster.writing import RasterOutput
from ...io.sources.screening import open_image
from ...io.sources.screening.quality_bands import Mark, QualityCoding, choose_marks
from ...values.bands import Band, Kind
from .prepare_scene import tell_cloud_share
from .scene_styles import scene_style


@dataclass(frozen=True)
class MaskedImage:
    """`cloud_pct` is the masked share of the values that had data."""

    bands: tuple[Band, ...]
    cloud_pct: float
    warnings: tuple[Caution, ...]


def mask_clouds(
    image: RasterLike,
    output: PathLike,
    *,
    quality: RasterLike | None = None,
    quality_band: int | None = None,
    coding: QualityCoding = QualityCoding.AUTOMATIC,
    cloud_values: Sequence[int] = (),
    cloud_buffer: float = 0,
    run: Run | None = None,
) -> MaskedImage:
    """Write an image without its quality bands, and with nodata where they mark cloud, shadow or fill.

    - `image`: a scene, or a stack in which each quality band masks its own date.
    - `output`: the raster to write.
    - `quality`: the raster that holds the quality bands, if `image` does not. It may be on another grid.
    - `quality_band`: its number; by default found by name. In a stack it stands for that place in every date.
    - `coding`, `cloud_values`: how it is read, or the values to mask.
    - `cloud_buffer`: how many metres around cloud and shadow are masked too.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    raster = open_image(image, run, masked=False)
    codes = describe_raster(quality) if quality else raster
    codes = raster if codes.path == raster.path else codes
    covered = overlap_grid([raster, codes], run, raster)
    # A coarser grid may end up to one of its pixels short on each side.
    slack = 2 * max(1, *codes.grid.pixel_ratio(raster.grid))
    if max(raster.grid.width - covered.width, raster.grid.height - covered.height) > slack:
        raise HatakeError(
            "{quality} covers only part of {source}, so the rest would keep its clouds. Join its tiles, or cut the "
            "image to it, with Stack scenes.",
            quality=codes.name,
            source=raster.name,
        )
    marks = choose_marks(raster, codes, quality_band, QualityCoding(coding), cloud_values, run)
    used = {mark.number for mark in marks} if codes is raster else set()
    kept = [n for n in raster.all_bands if n not in used and raster.bands[n - 1].kind is not Kind.QUALITY]
    marks = [mark for mark in marks if mark.masks]
    _tell_marks(codes, marks, run)
    bands = tuple(band.unscaled() for band in raster.records(kept))
    planes = [[kept.index(number) for number in mark.masks] for mark in marks]
    clouds = CloudStackInput(codes, tuple((mark.number, mark.coding) for mark in marks), cloud_buffer)
    masked = RasterOutput(output, bands, scene_style(bands), metadata=origin_items(raster.sensor, raster.level))
    with deliver(run, [raster, codes], rasters=[output]):
        inputs = [RasterInput(raster, tuple(kept)), clouds]
        before, after = map_blocks(partial(_mask_block, planes), inputs, [masked], raster.grid, run, np.add, 0)
    cloud_pct = float(100 * (before - after) / max(before, 1))
    tell_cloud_share(cloud_pct, raster.name, run)
    return MaskedImage(bands, cloud_pct, run.warnings)


def _tell_marks(codes: Raster, marks: Sequence[Mark], run: Run) -> None:
    for name in dict.fromkeys(mark.coding.name for mark in marks):
        numbers = [str(mark.number) for mark in marks if mark.coding.name == name]
        run.tell(
            Message("Quality bands of {source} ({coding}): {bands}.", source=codes.name, coding=name, bands=numbers)
        )
    if not any(mark.coding.marks_shadows for mark in marks):
        run.tell(
            Caution(
                "{source} may not mark shadows, so check whether they remain. A cloud buffer removes some.",
                source=codes.name,
            )
        )


def _mask_block(planes: list[list[int]], window: Window, values: np.ndarray, hidden: np.ndarray) -> Mapped:
    before = np.count_nonzero(values == values)
    for places, pixels in zip(planes, hidden):
        for place in places if pixels.any() else ():
            np.copyto(values[place], np.nan, where=pixels)
    return Mapped([values], np.array([before, np.count_nonzero(values == values)], np.int64))
