"""Gives a product's band file, opened on its own, the record that its name and metadata imply."""

from __future__ import annotations

import os
import re
from dataclasses import replace

import numpy as np
from osgeo import gdal

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...sensors.record import TOP_OF_ATMOSPHERE
from ...sensors.registry import NamedBand, band_named, describe_product, granule_named
from ...sensors.sentinel2 import MSI, SENTINEL2_SCALING
from ...values.band_names import stem_of
from ...values.bands import Band, Evidence, Kind
from ..raster.header import Raster, RasterLike, RasterSource
from ..raster.identity import identified
from .finding import read_metadata_text
from .opening import open_product

# From GRANULE/tile/IMG_DATA/R10m/band up to the product.
_FOLDERS_UP = 5


def named_band_of(raster: Raster) -> NamedBand | None:
    return band_named(stem_of(raster.path)) if len(raster.bands) == 1 else None


def product_layers(source: RasterLike, run: Run) -> list[Raster] | None:
    """The bands and the quality layer of a file that holds a whole product, such as an HDF file."""
    path = source.path if isinstance(source, RasterSource) else os.fspath(source)
    granule = granule_named(os.path.basename(path))
    if granule is None or granule.code:
        return None
    product = open_product(path, run)
    run.tell_all(product.cloud_cautions())
    layers = [product.sources[number - 1] for number in product.ground_bands]
    if product.clouds and product.clouds.raster:
        coding = product.clouds.coding.name
        band = Band(coding, date=product.date, kind=Kind.QUALITY, variable=coding, sensor=product.sensor)
        layers.append(replace(product.clouds.raster, bands=(band,)))
    return [
        replace(
            each, bands=identified(each.bands, product.name, each.dtype), sensor=product.sensor, level=product.level
        )
        for each in layers
    ]


def with_band_identified(raster: Raster, run: Run) -> Raster:
    named = named_band_of(raster)
    if named is None:
        return raster
    own = raster.bands[0]
    validity = raster.validity[0]
    scale = own.scale
    offset = own.offset
    is_as_delivered = np.dtype(raster.dtype).kind in "iu"
    if is_as_delivered:
        validity = replace(validity, ranges=(*validity.ranges, *named.invalid))
    if is_as_delivered and (named.is_reflective or named.scaling != (1, 0)) and (scale, offset) == (1, 0):
        scale, offset = _scaling(raster, named, run)
    band = identified([replace(named.band, sensor=named.sensor.name)], stem_of(raster.path), raster.dtype)[0]
    return replace(
        raster,
        bands=(replace(band, scale=scale, offset=offset, evidence=Evidence.FILE_NAME),),
        validity=(validity,),
        sensor=raster.sensor or named.sensor.name,
        level=raster.level or (TOP_OF_ATMOSPHERE if named.sensor.calibrate and scale != 1 else named.level),
    )


def _scaling(raster: Raster, named: NamedBand, run: Run) -> tuple[float, float]:
    if named.sensor is MSI:
        scaling = _stated_by_product(raster) or _implied_by_baseline(raster.path)
    elif named.sensor.calibrate:
        scaling = _calibrated(raster, named, run)
    else:
        scaling = named.scaling
    if scaling and scaling != (1, 0) and not named.sensor.calibrate:
        run.tell(
            Message(
                "Band files of {sensor} {level} are scaled: stored value × {scale:g} {offset:+g}.",
                sensor=named.sensor.name,
                level=named.level,
                scale=scaling[0],
                offset=scaling[1],
            )
        )
    return scaling or (1, 0)


def _calibrated(raster: Raster, named: NamedBand, run: Run) -> tuple[float, float]:
    """Gains change from scene to scene, so there is no usual scaling to fall back on."""
    try:
        sources = open_product(raster.path, run).sources
    except HatakeError as error:
        run.tell(Caution("Stored values are used for {source}. {reason}", source=raster.name, reason=error.message))
        return 1, 0
    return next(((s.bands[0].scale, s.bands[0].offset) for s in sources if s.path == raster.path), (1, 0))


def _stated_by_product(raster: Raster) -> tuple[float, float] | None:
    folder = raster.path
    for _ in range(_FOLDERS_UP):
        folder = os.path.dirname(folder)
        for name in ("MTD_MSIL2A.xml", "MTD_MSIL1C.xml"):
            if gdal.VSIStatL(path := f"{folder}/{name}") is not None:
                for band, stems in describe_product(read_metadata_text(path), path).bands:
                    if stem_of(raster.path) in stems:
                        return band.scale, band.offset
    return None


def _implied_by_baseline(path: str) -> tuple[float, float] | None:
    match = re.search(r"_MSIL(?:1C|2A)_\d{8}T\d{6}_N(0\d)\d\d_", path)
    if match is None:
        return None
    return SENTINEL2_SCALING if int(match[1]) >= 4 else (SENTINEL2_SCALING[0], 0)
