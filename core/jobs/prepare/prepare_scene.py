"""From a downloaded product to one reflectance stack."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.blocks import Mapped, map_blocks
from ...io.engine.inputs import BlockInput
from ...io.engine.unpacking import unpacked
from ...io.files.delivery import deliver
from ...io.products.cloud_masks import CloudInput, pixel_metres
from ...io.products.opening import Product, open_product
from ...io.products.reflectance import ProductInput
from ...io.raster.alignment import clip_grid, finest
from ...io.raster.band_records import origin_items
from ...io.raster.grid import Extent, Grid, Window
from ...io.raster.header import PathLike
from ...io.raster.radiometry import with_checked_offset
from ...io.raster.writing import RasterOutput
from ...sensors.record import SURFACE
from ...sensors.registry import shows_ground
from ...values.bands import Band
from .scene_styles import scene_style

MAX_CLOUD_BUFFER = 2_000
_FINEST_PIXEL = 10
_MOST_MAGNIFICATION = 10
_MOSTLY_CLOUD = 80


@dataclass(frozen=True)
class PreparedScene:
    """`cloud_pct` is the masked share of the pixels that had data; NaN if no mask was applied."""

    name: str
    bands: tuple[Band, ...]
    cloud_pct: float
    warnings: tuple[Caution, ...]


def prepare_scene(
    product: PathLike | Product,
    output: PathLike,
    *,
    pan: PathLike | None = None,
    mask_clouds: bool = True,
    cloud_buffer: float = 0,
    extent: Extent | None = None,
    band_names: Sequence[str] = (),
    resolution: float | None = None,
    run: Run | None = None,
) -> PreparedScene:
    """Write a downloaded product as one stack of reflectance.

    - `product`: its archive, folder, metadata file or HDF file, or one GeoTIFF of MODIS, HLS or ASTER.
    - `output`, `pan`: the rasters to write, of the bands and of the pan band.
    - `mask_clouds`, `cloud_buffer`: whether cloud and shadow become nodata, and how many metres around them.
    - `extent`: the part to keep.
    - `band_names`: such as "B4" or "red"; by default those that show the ground.
    - `resolution`: in metres; by default the finest band's.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    product = product if isinstance(product, Product) else open_product(product, run)
    numbers = _chosen_bands(product, band_names, run)
    native = finest([product.sources[number - 1] for number in numbers]).grid
    grid = clip_grid(_at_resolution(native, resolution, product.name), extent, product.name)
    if mask_clouds:
        run.tell_all(product.cloud_cautions())
    if pan and not product.pan_band:
        run.tell(no_pan_band(product))
    reads = ProductInput(product, numbers).rasters()
    product = product if mask_clouds else replace(product, clouds=None)
    pan_band = product.pan_band if pan else None
    with deliver(run, reads, rasters=[output, pan if pan_band else None]):
        with run.step(0, 0.6 if pan_band else 1):
            observed, masked = _write(product, numbers, grid, cloud_buffer, output, run)
        if pan and pan_band:
            with run.step(0.6, 1):
                pan_grid = clip_grid(product.sources[pan_band - 1].grid, grid.extent, product.name)
                _write(product, (pan_band,), pan_grid, cloud_buffer, pan, run)
        if not observed:
            raise HatakeError(
                "{source} has only fill in this extent. Choose an extent that the scene covers, or another scene.",
                source=product.name,
            )
    cloud_pct = 100 * masked / observed if product.clouds else math.nan
    if product.clouds:
        tell_cloud_share(cloud_pct, product.name, run)
    return PreparedScene(product.name, tuple(product.bands[number - 1] for number in numbers), cloud_pct, run.warnings)


def tell_cloud_share(cloud_pct: float, source: str, run: Run) -> None:
    if cloud_pct > _MOSTLY_CLOUD:
        run.tell(
            Caution(
                "Clouds and shadows hide {share:.0f} % of {source}. Choose a clearer date.",
                share=cloud_pct,
                source=source,
            )
        )
    else:
        run.tell(Message("Masked as cloud or shadow: {share:.1f} % of the scene.", share=cloud_pct))


def no_pan_band(product: Product) -> Caution:
    if product.level == SURFACE and product.sensor.endswith(("ETM+", "OLI")):
        return Caution(
            "{source} is a Level-2 product, which has no pan band, so none was written. "
            "For pan-sharpening, prepare the Level-1 product of the same scene.",
            source=product.name,
        )
    return Caution(
        "{source} has no pan band, so none was written. "
        "For pan-sharpening, use a Level-1 product of Landsat 7, 8 or 9 with its band 8.",
        source=product.name,
    )


def _chosen_bands(product: Product, names: Sequence[str], run: Run) -> tuple[int, ...]:
    if not names:
        if missing := [name for name in product.absent if shows_ground(name)]:
            run.tell(
                Caution(
                    "The files of these bands of {source} are missing, so they are left out: {bands}. "
                    "If you need them, download the whole product again.",
                    source=product.name,
                    bands=missing,
                )
            )
        return product.ground_bands
    known = {
        plain_band_name(spelling): number
        for number, band in enumerate(product.bands, 1)
        for spelling in (band.name, *band.name.split())
    }
    if unknown := [name for name in names if plain_band_name(name) not in known]:
        raise HatakeError(
            "{source} has no band called {names}. Choose from {bands}, by number or by name, separated by commas.",
            source=product.name,
            names=unknown,
            bands=[band.name for band in product.bands],
        )
    return tuple(dict.fromkeys(known[plain_band_name(name)] for name in names))


def plain_band_name(name: str) -> str:
    """One spelling for B04, b4, SR_B4 and 4."""
    plain = re.sub(r"^(?:SR)?(?:BAND|B)?0*(?=\d)", "", re.sub(r"[\s_-]", "", name.upper()))
    return "SWIR1" if plain == "SWIR" else plain


def _at_resolution(grid: Grid, size: float | None, source: str) -> Grid:
    native = pixel_metres(grid)[1]
    if not size or math.isclose(size, native):
        return grid
    if not native / _MOST_MAGNIFICATION <= size <= native * _MOST_MAGNIFICATION**2:
        raise HatakeError(
            "A resolution of {size:g} m is too far from the {native:g} m of {source}. "
            "Give it in metres, or leave it empty.",
            size=size,
            native=native,
            source=source,
        )
    left, bottom, right, top, crs = grid.extent
    size /= native / grid.pixel_size[1]
    width, height = (math.ceil(length / size - 1e-6) for length in (right - left, top - bottom))
    return Grid(width, height, (left, size, 0.0, top, 0.0, -size), crs)


def _write(
    product: Product, numbers: Sequence[int], grid: Grid, buffer: float, path: PathLike, run: Run
) -> tuple[int, int]:
    """Returns how many pixels had data, and how many of those were masked."""
    clouds = product.clouds
    count = len(numbers)
    flags = product.saturation_flags
    needed = [*(product.sources[n - 1] for n in numbers), *filter(None, (flags, clouds.raster if clouds else None))]
    bands = [product.bands[number - 1] for number in numbers]
    output = RasterOutput(path, bands, scene_style(bands), metadata=origin_items(product.sensor, product.level))
    with unpacked(needed, grid, path, run, math.ceil(buffer / _FINEST_PIXEL)) as rasters:
        chosen = replace(product, sources=with_checked_offset(rasters[:count], product.name, run), clouds=None)
        chosen = replace(chosen, saturation_flags=rasters[count] if flags else None)
        inputs: list[BlockInput] = [ProductInput(chosen, tuple(range(1, count + 1)), marks_saturated=True)]
        if clouds:
            clouds = replace(clouds, raster=rasters[-1], grid=rasters[-1].grid) if clouds.raster else clouds
            inputs.append(CloudInput(clouds, buffer))
        observed, masked, *saturated = map_blocks(_mask_block, inputs, [output], grid, run, np.add, 0, working_bytes=3)
    if any(saturated):
        run.tell(
            Caution(
                "The sensor was saturated in some pixels of {source}, which are nodata in these bands: {counts}. "
                "If they lie on your fields, leave those bands out.",
                source=product.name,
                counts=[f"{band.name} ({count})" for band, count in zip(bands, saturated) if count],
            )
        )
    return int(observed), int(masked)


def _mask_block(window: Window, values: np.ndarray, hidden: np.ndarray | None = None) -> Mapped:
    observed = ~np.isnan(values[0])
    masked = 0
    if hidden is not None and hidden.any():
        masked = int(np.count_nonzero(observed & hidden))
        np.copyto(values, np.nan, where=hidden)
    counts = [np.count_nonzero(observed), masked]
    for plane in values:
        saturated = plane == np.inf
        counts.append(np.count_nonzero(saturated))
        if counts[-1]:
            plane[saturated] = np.nan
    return Mapped([values], np.array(counts, np.int64))
