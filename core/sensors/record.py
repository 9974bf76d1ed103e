"""The record of a sensor, and what a product's metadata says, in one form for every sensor."""

from __future__ import annotations

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Callable, NamedTuple

from ..base.messages import Message
from ..values.bands import Band, Kind
from .clouds import CloudCoding
from .metadata import Metadata


class BandFile(NamedTuple):
    """`stems` are the names that its file may have, without extension and best first.
    The band's scale and offset give reflectance."""

    band: Band
    stems: tuple[str, ...]


class QualityFile(NamedTuple):
    coding: CloudCoding
    stems: tuple[str, ...]


Ranges = tuple[tuple[float, float], ...]


class Saturation(NamedTuple):
    """`top` is the stored value of a saturated pixel. A file named by `stems` may flag more, under each band's
    bit in `bits`, by band name."""

    top: float
    bits: tuple[tuple[str, int], ...] = ()
    stems: tuple[str, ...] = ()


class Rescaling(NamedTuple):
    """A scene's own scale and offset to top-of-atmosphere reflectance, by band code."""

    scalings: Mapping[str, tuple[float, float]]
    note: Message


class Placement(NamedTuple):
    transform: tuple[float, ...]
    epsg: int


@dataclass(frozen=True)
class Description:
    """`quality` lists the files that could mark its clouds, best first. `no_values` are stored values
    that stand for no measurement. `notes` say how reflectance is calculated."""

    name: str
    sensor: str
    level: str
    date: datetime.date
    bands: tuple[BandFile, ...]
    quality: tuple[QualityFile, ...]
    no_values: tuple[float, ...]
    notes: tuple[Message, ...]
    saturation: Saturation | None = None


TOP_OF_ATMOSPHERE, SURFACE, DIGITAL_NUMBERS = "Level-1", "Level-2", "Level-1 DN"


class BandSpec(NamedTuple):
    """A common name, and the nominal centre and width in nanometres, so that sister satellites match."""

    name: str
    centre: float
    width: float


@dataclass(frozen=True, eq=False)
class Sensor:
    """All that Hatake knows of a sensor. Bands and layers go by their maker's codes, such as "B4".

    `band_files` match, in capitals and without extension, the names that its band files have for certain, with
    the code as the group `code`; each gives its level. `scalings` are a level's usual scale and offset.
    `spellings` match other names for a code, with `_` between words. `quality` lists the best layer first.
    `invalid` are the stored values that measure nothing, which each of `indices` has for itself.

    `product_name` matches the name of a product. If its metadata lists its files, `metadata_file` matches that
    file's name and `describe` reads it, or gives None if it is another sensor's. Otherwise a product is the band
    files whose names differ only in the code, or one file that `containers` match, with its extension.
    Then `calibrate` gives a scene's own scalings, and `place` the grid of a swath of a width and height.
    """

    name: str
    bands: Mapping[str, BandSpec]
    band_files: Mapping[str, str]
    quality: Mapping[str, CloudCoding] = field(default_factory=dict)
    scalings: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    thermal: tuple[str, ...] = ()
    # These show the atmosphere rather than the ground.
    atmospheric: tuple[str, ...] = ()
    # A key is used by default only where the band that is its value is missing.
    stand_ins: Mapping[str, str] = field(default_factory=dict)
    indices: Mapping[str, Ranges] = field(default_factory=dict)
    spellings: Mapping[str, str] = field(default_factory=dict)
    invalid: Ranges = ((0, 0),)
    saturated: int | None = None
    metadata_file: str = ""
    product_name: str = ""
    describe: Callable[[Sensor, Metadata], Description | None] | None = None
    containers: Mapping[str, str] = field(default_factory=dict)
    calibrate: Callable[[Metadata, datetime.date], Rescaling] | None = None
    place: Callable[[Metadata, int, int], Placement] | None = None

    def code_of(self, layer: str) -> str:
        """The code of a layer, however it is spelt; nothing for one that Hatake has no use for."""
        words = words_of(layer)
        spelt = (code for pattern, code in self.spellings.items() if re.fullmatch(pattern, words))
        codes = (*self.bands, *self.indices, *self.quality, *self.thermal)
        return next(spelt, "") or next((code for code in codes if code.upper() == words), "")

    def invalid_of(self, code: str) -> Ranges:
        return self.indices.get(code, self.invalid)

    def band(self, code: str, date: datetime.date | None = None, scale: float = 1, offset: float = 0) -> Band:
        if code in self.indices:
            return Band(code, None, None, date, scale, offset, Kind.INDEX, code, self.name)
        name, centre, width = self.bands[code]
        return Band(
            f"{code} {name}", float(centre), float(width), date, scale, offset, Kind.REFLECTANCE, name, self.name
        )


def words_of(name: str) -> str:
    return "_".join(re.findall(r"[A-Z0-9]+", name.upper()))
