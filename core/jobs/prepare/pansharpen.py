"""Pan-sharpening, from files to files."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import partial
from typing import Union

import numpy as np

from ...base.messages import Caution, HatakeError
from ...base.run import Result, Run
from ...io.engine.blocks import Mapped, fold_blocks, map_blocks
from ...io.engine.inputs import RasterInput
from ...io.files.delivery import deliver
from ...io.raster.alignment import overlap_grid
from ...io.raster.band_records import origin_items
from ...io.raster.grid import Grid, Window
from ...io.raster.header import PathLike, Raster, RasterLike, Validity
from ...io.raster.writing import RasterOutput
from ...io.sources.pan_pairs import PanPairInput, parallel_grid
from ...io.sources.screening import open_image
from ...pansharpening.hsv import HsvSwap
from ...pansharpening.injection import DetailInjection
from ...pansharpening.pairs import Pair
from ...pansharpening.scene import SCENE_HALO, SceneStatistics, sum_moments
from ...pansharpening.storage import Storage
from ...values.bands import Band, Kind
from ...values.styles import GREYS, RampStyle, RasterStyle, RgbStyle
from .pan_bands import check_pan_suits, false_colour, hsv_bands, pan_band

Sharpener = Union[HsvSwap, DetailInjection]

_STRIPS, _STRIP_ROWS, _ENOUGH_PIXELS = 10, 12, 20_000
_LEAST_CORRELATION, _UNLIKE_UNITS = 0.3, 5


class SharpeningMethod(IntEnum):
    HSV_SWAP = 0
    DETAIL_INJECTION = 1


@dataclass(frozen=True)
class SharpeningResult(Result):
    """`correlation` is that of the pan band's detail with the closest band's."""

    correlation: float


def pansharpen(
    image: RasterLike,
    pan: RasterLike,
    output: PathLike,
    *,
    bands: Sequence[int] | None = None,
    method: SharpeningMethod = SharpeningMethod.HSV_SWAP,
    match_pan: bool = True,
    run: Run | None = None,
) -> SharpeningResult:
    """Write the bands on the pan band's grid, in their own type and scale.

    Returns the highest correlation between a band's detail and the pan band's, which is low if they do not line
    up.

    - `image`, `pan`, `output`: the bands, the pan band, and the raster to write.
    - `bands`: the numbers of those to sharpen. A quality band among them keeps its codes.
    - `method`: the HSV swap, or detail injection.
    - `match_pan`: whether the HSV swap first gives the pan band the brightness of the bands.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    is_hsv = SharpeningMethod(method) == SharpeningMethod.HSV_SWAP
    fine = open_image(pan, run)
    # What is black in the bands is ground, unless the pan band has fill too.
    coarse = open_image(image, run, keeps_black=not any(each.has_fill for each in fine.validity))
    pan_number = pan_band(fine)
    pan_record = fine.bands[pan_number - 1]
    grid = overlap_grid([fine, coarse], run, fine)
    _check_finer(coarse, fine, is_hsv)
    kept = hsv_bands(coarse, bands, pan_record, run) if is_hsv else coarse.choose_bands(bands)
    numbers = tuple(n for n in kept if coarse.bands[n - 1].kind is not Kind.QUALITY) or kept
    check_pan_suits(coarse, numbers, pan_record, is_hsv, run)

    coarse_grid, resampling = parallel_grid(coarse.grid, grid)
    records = [replace(band, name=band.title(n)) for n, band in zip(kept, coarse.records(kept))]
    may_have_gaps = resampling != "nearest" or any(map(_may_have_gaps, (coarse, fine)))
    storage = Storage.like(coarse.dtype, coarse.validity[numbers[0] - 1].nodata, may_have_gaps, kept != numbers)
    origin = origin_items(coarse.sensor, coarse.level)
    written = RasterOutput(output, records, _style(records), storage.dtype, storage.nodata, origin)
    image_input = RasterInput(coarse, numbers, resampling)
    pan_input = RasterInput(fine, (pan_number,))
    source = PanPairInput(image_input, coarse_grid, pan_input, SCENE_HALO, True, 0)
    pixel_bytes = source.bytes_per_pixel(grid) + 2 * len(numbers) * np.dtype(storage.dtype).itemsize
    source = replace(source, most_pixels=int(2 * run.block_bytes / pixel_bytes))

    with deliver(run, [coarse, fine], rasters=[output]):
        with run.step(0.0, 0.1):
            scene = _measure(source, grid, run)
        _check_agreement(scene, is_hsv and not match_pan, run)
        sharpener: Sharpener = DetailInjection(scene)
        if is_hsv:
            sharpener = HsvSwap.matched(scene) if match_pan else HsvSwap()
        source = replace(source, halo=sharpener.HALO, with_pan=sharpener.NEEDS_PAN_HALO)
        with run.step(0.1, 1.0):
            codes = [RasterInput(coarse, (n,), scaled=False) for n in kept if n not in numbers]
            kernel = partial(_sharpen_block, sharpener, storage, records, [n in numbers for n in kept])
            map_blocks(kernel, [source, *codes], [written], grid, run)
    return SharpeningResult(run.warnings, float(np.abs(scene.correlations).max()))


def _check_finer(image: Raster, pan: Raster, is_hsv: bool) -> None:
    # The HSV swap still means something on bands that were resampled beforehand.
    if max(pan.grid.pixel_ratio(image.grid)) > (1.05 if is_hsv else 0.95):
        raise HatakeError(
            "The pixels of {pan} are no finer than those of {image}, so it has no detail to add. "
            "Give the bands at their original resolution, and check that the inputs are not swapped.",
            pan=pan.name,
            image=image.name,
        )


def _may_have_gaps(raster: Raster) -> bool:
    is_float = np.dtype(raster.dtype).kind == "f"
    return is_float or raster.alpha_band is not None or any(each != Validity() for each in raster.validity)


def _style(bands: Sequence[Band]) -> RasterStyle:
    if len(bands) < 3:
        return RampStyle(GREYS)
    wavelengths = [band.wavelength or 0 for band in bands[:3]]
    first, second, third = false_colour(bands) or sorted((1, 2, 3), key=lambda number: -wavelengths[number - 1])
    return RgbStyle((first, second, third))


def _measure(source: PanPairInput, grid: Grid, run: Run) -> SceneStatistics:
    """From a few fixed strips, unless the image is small or they hold too little data."""

    def sums_over(windows: Sequence[Window]) -> np.ndarray:
        sums = np.zeros(1)
        for index, window in enumerate(windows):
            with run.step(index / len(windows), (index + 1) / len(windows)):
                sums = fold_blocks(_sum_block, [source], grid.cropped(window), run, np.add, sums)
        return sums

    height = round(_STRIP_ROWS / grid.pixel_ratio(source.coarse_grid)[1])
    tops = [(2 * index + 1) * (grid.height - height) // (2 * _STRIPS) for index in range(_STRIPS)]
    with run.step(0.0, 0.5):
        sums = sums_over([Window(0, top, grid.width, height) for top in tops if grid.height > 4 * _STRIPS * height])
    if sums[0] < _ENOUGH_PIXELS:
        with run.step(0.5, 1.0):
            sums = sums_over([grid.window])
    if not sums[0]:
        raise HatakeError(
            "No pixel has data in the pan band and in every chosen band. "
            "Leave out any empty band, and check that both inputs show the same place."
        )
    return SceneStatistics.of_sums(sums)


def _check_agreement(scene: SceneStatistics, uses_raw_pan: bool, run: Run) -> None:
    if (best := np.abs(scene.correlations).max()) < _LEAST_CORRELATION:
        run.tell(
            Caution(
                "The pan band's detail hardly matches that of any band (correlation {value:.2f}). "
                "Check that both are from one scene and that they line up on the map.",
                value=float(best),
            )
        )
    pan, value = scene.means.tolist()
    if uses_raw_pan and not value / _UNLIKE_UNITS <= pan <= value * _UNLIKE_UNITS:
        run.tell(
            Caution(
                "The pan band averages {pan:.4g} and the brightest band {value:.4g}, so their units differ and the "
                "result may be black or saturated. Switch on matching of the pan band.",
                pan=pan,
                value=value,
            )
        )


def _sum_block(window: Window, pair: Pair) -> np.ndarray:
    return np.sum([sum_moments(piece) for piece in pair.pieces(SCENE_HALO, True)], axis=0)


def _sharpen_block(
    sharpener: Sharpener,
    storage: Storage,
    bands: Sequence[Band],
    is_sharpened: Sequence[bool],
    window: Window,
    pair: Pair,
    *codes: np.ndarray,
) -> Mapped:
    result = np.empty((len(bands), *window.shape), storage.dtype)
    for piece in pair.pieces(sharpener.HALO, sharpener.NEEDS_PAN_HALO):
        gaps = piece.target.cut(piece.fine_gaps, piece.fine)
        planes = piece.target.cut(result, pair.target)
        if gaps.all():
            planes[...] = storage.nodata
            continue
        for values, place in zip(sharpener.sharpen(piece), np.flatnonzero(is_sharpened).tolist()):
            storage.store(values, bands[place], gaps if gaps.any() else None, planes[place])
    for layer, place in zip(codes, np.flatnonzero(np.logical_not(is_sharpened)).tolist()):
        result[place] = np.where(np.isnan(layer[0]), storage.nodata or 0, layer[0])
    return Mapped([result])
