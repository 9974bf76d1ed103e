"""The sensors that Hatake knows, and what a name or a metadata file says once they are all asked."""

from __future__ import annotations

import datetime
import os
import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..base.messages import HatakeError
from ..values.bands import Band
from ..values.dates import find_date
from .aster import ASTER
from .clouds import FMASK, PYTHON_FMASK, UDM2, CloudCoding
from .hls import HLS_FMASK, L30, S30
from .landsat import ETM, OLI, TM
from .metadata import parse_metadata
from .modis import MODIS
from .record import Description, Ranges, Sensor, words_of
from .sentinel2 import MSI, SCENE_CLASSES, scene_classes

SENSORS: tuple[Sensor, ...] = (TM, ETM, OLI, MSI, L30, S30, MODIS, ASTER)


class NamedBand(NamedTuple):
    """`place` orders the bands of one scene."""

    band: Band
    sensor: Sensor
    level: str
    place: float
    code: str

    @property
    def is_reflective(self) -> bool:
        return self.band.wavelength is not None

    @property
    def invalid(self) -> Ranges:
        """The stored values that measure nothing. A quality layer keeps every code but a fill of 0."""
        coding = self.sensor.quality.get(self.code)
        return ((0, 0),) * (0 in coding.fill_values) if coding else self.sensor.invalid_of(self.code)

    @property
    def scaling(self) -> tuple[float, float]:
        is_scaled = self.is_reflective or self.code in self.sensor.indices
        return self.sensor.scalings.get(self.level, (1, 0)) if is_scaled else (1, 0)


class Granule(NamedTuple):
    """A file of a product that is known by its files' names. `code` is its layer, or nothing if it holds them all."""

    name: str
    sensor: Sensor
    level: str
    code: str


def band_named(stem: str) -> NamedBand | None:
    """What a band file's name, without its extension, says for certain: only names as their makers give them."""
    if (found := _band_file(stem)) is None:
        return None
    _, sensor, level, code = found
    date = find_date(stem)
    if code in sensor.quality:
        return NamedBand(Band(code, date=date), sensor, level, 99, code)
    band = Band(f"{code} thermal", date=date) if code in sensor.thermal else sensor.band(code, date)
    return NamedBand(band, sensor, level, _place(code), code)


# Opening each product of a folder asks about every file in it.
@lru_cache(maxsize=2**15)
def granule_named(file_name: str) -> Granule | None:
    """A browser names a second download "name (1).hdf"."""
    file_name = re.sub(r" ?\(\d+\)(?=\.hdf$)", "", file_name, flags=re.I)
    stem, suffix = os.path.splitext(file_name)
    for sensor in SENSORS:
        for pattern, level in sensor.containers.items():
            if re.fullmatch(pattern, file_name, re.I):
                return Granule(product_name_in(stem) or stem, sensor, level, "")
    found = _band_file(stem) if suffix.lower() in (".tif", ".tiff") else None
    return found if found and not found.sensor.metadata_file else None


def _band_file(stem: str) -> Granule | None:
    for sensor in SENSORS:
        for pattern, level in sensor.band_files.items():
            if (match := re.fullmatch(pattern, stem, re.I)) and (code := sensor.code_of(match["code"])):
                rest = stem[: match.start("code")].rstrip("._") + stem[match.end("code") :]
                return Granule(product_name_in(stem) or rest, sensor, level, code)
    return None


def quality_coding(
    name: str, source: str = "", date: datetime.date | None = None, values: np.ndarray | None = None
) -> CloudCoding | None:
    """The coding of a layer that marks clouds, from a band's name or a file's, as products and exports spell it.

    Three codings are called Fmask, and SCL has two. The file's path `source`, the `date` and a sample of
    stored `values` tell them apart.
    """
    words = words_of(name)
    known = [PYTHON_FMASK, FMASK, UDM2]
    known += [coding for sensor in SENSORS for coding in sensor.quality.values()]
    spelt = (each for each in known if each.spelling and re.search(rf"(?:^|_)(?:{each.spelling})(?:_|$)", words))
    coding = next(spelt, None) or next((each for each in known if each.name == name), None)
    if coding is SCENE_CLASSES:
        return scene_classes(f"{source} {name}", date or find_date(name))
    if coding is FMASK:
        if re.search(r"(?<![A-Z])HLS[._]?[LS]30", f"{source} {name}".upper()):
            return HLS_FMASK
        if values is not None and not FMASK.fits(values):
            return PYTHON_FMASK if PYTHON_FMASK.fits(values) else HLS_FMASK
    return coding


def shows_ground(band_name: str) -> bool:
    """False for the pan band, and for the bands that show the atmosphere."""
    atmospheric = (sensor.band(code).name for sensor in SENSORS for code in sensor.atmospheric)
    return not is_pan(band_name) and band_name not in atmospheric


def is_pan(band_name: str) -> bool:
    return any(band_name == f"{code} pan" for sensor in SENSORS for code in sensor.bands)


def is_metadata(file_name: str) -> bool:
    return any(re.fullmatch(sensor.metadata_file, file_name, re.I) for sensor in SENSORS if sensor.metadata_file)


def product_name_in(text: str) -> str:
    """The name of a product within `text`, in capitals, or nothing."""
    matches = (re.search(sensor.product_name, text.upper()) for sensor in SENSORS if sensor.product_name)
    return next((match[0] for match in matches if match), "")


def describe_product(text: str, source: str) -> Description:
    metadata = parse_metadata(text, source)
    for sensor in SENSORS:
        if sensor.describe and (description := sensor.describe(sensor, metadata)):
            return description
    raise not_a_product(source)


def not_a_product(source: str) -> HatakeError:
    return HatakeError(
        "{source} is not a Landsat or Sentinel-2 product, nor one of MODIS, HLS or ASTER, or is an incomplete "
        "download. Choose the whole .tar, .zip or .hdf, the file named …_MTL.txt or MTD_MSIL….xml, or a GeoTIFF of "
        "the last three under the name that it came with. For other band files, use Stack scenes.",
        source=source,
    )


def _place(code: str) -> float:
    """B8A follows B08."""
    number = re.search(r"(\d+)(A?)", code)
    return int(number[1]) + bool(number[2]) / 2 if number else 0
