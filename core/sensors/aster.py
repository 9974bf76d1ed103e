"""ASTER L1T: the visible and near-infrared bands, which are stored as scaled radiance."""

from __future__ import annotations

import datetime
import math
import re

from ..base.messages import HatakeError, Message
from .metadata import Metadata
from .record import DIGITAL_NUMBERS, BandSpec, Placement, Rescaling, Sensor
from .sun import earth_sun_distance, sun_factor

# Both as in the LP DAAC's own conversion. W/(m² sr µm) for one step of each gain, from the ASTER User Handbook;
# and solar irradiance in W/(m² µm), from Thome and others.
_RADIANCE_STEPS = {
    "B01": {"HGH": 0.676, "NOR": 1.688, "LO1": 2.25},
    "B02": {"HGH": 0.708, "NOR": 1.415, "LO1": 1.89},
    "B3N": {"HGH": 0.423, "NOR": 0.862, "LO1": 1.15},
}
_SOLAR_IRRADIANCE = {"B01": 1848, "B02": 1549, "B3N": 1114}


def _calibrate(metadata: Metadata, date: datetime.date) -> Rescaling:
    """Reflectance = π d² × (stored value − 1) × step ÷ (irradiance × sin(sun elevation))."""
    stated = " ".join(item.text for item in metadata.items if "GAIN" in item.name)
    gains = {f"B{number}": gain for number, gain in re.findall(r"\b(01|02|3N)\W+(HGH|NOR|LO1|OFF)", stated)}
    sun = metadata.text("SOLAR_ELEVATION_ANGLE", "SOLARDIRECTION").rpartition(",")[2]
    if not gains or not sun:
        raise HatakeError(
            "{source} does not state its gains and the sun's elevation, so it has no reflectance. "
            "Download its .xml metadata file into the same folder.",
            source=metadata.source,
        )
    elevation = metadata.as_number(sun, "Solar_Elevation_Angle")
    factor = math.pi * earth_sun_distance(date) ** 2 * sun_factor(elevation, metadata.source)
    scales = {
        code: factor * _RADIANCE_STEPS[code][gain] / _SOLAR_IRRADIANCE[code]
        for code, gain in gains.items()
        if gain != "OFF"
    }
    if not scales:
        raise HatakeError(
            "{source} was taken with the visible and near-infrared bands switched off. Choose another scene.",
            source=metadata.source,
        )
    note = Message(
        "{source}: top-of-atmosphere reflectance, from the gains {gains} and a sun elevation of {elevation:.2f}°. "
        "Haze is not removed.",
        source=metadata.source,
        gains=list(gains.values()),
        elevation=elevation,
    )
    return Rescaling({code: (scale, -scale) for code, scale in scales.items()}, note)


def _place(metadata: Metadata, width: int, height: int) -> Placement:
    """The corners are the centres of pixels, northing first. South of the equator, northings are negative."""

    def corner(name: str) -> tuple[float, float]:
        northing, _, easting = metadata.text(name).partition(",")
        return metadata.as_number(easting, name), metadata.as_number(northing, name)

    left, top = corner("UPPERLEFTM")
    right, bottom = corner("LOWERRIGHTM")
    zone = int(metadata.number("UTMZONENUMBER"))
    if not 1 <= abs(zone) <= 60 or min(width, height) < 2 or right <= left or top <= bottom:
        raise metadata.lacks("UPPERLEFTM")
    across = (right - left) / (width - 1)
    down = (top - bottom) / (height - 1)
    is_south = top < 0 or zone < 0
    top += 10_000_000 if is_south and bottom < 0 else 0
    return Placement((left - across / 2, across, 0, top + down / 2, 0, -down), 32600 + 100 * is_south + abs(zone))


_NAME = r"AST_L1T_\d{17}_\d{14}"
ASTER = Sensor(
    name="ASTER",
    bands={"B01": BandSpec("green", 560, 80), "B02": BandSpec("red", 660, 60), "B3N": BandSpec("nir", 820, 80)},
    band_files={rf"{_NAME}(?:_\d+)?[_.](?P<code>VNIR_B\w+|IMAGEDATA\w+)": DIGITAL_NUMBERS},
    containers={rf"{_NAME}(?:_\d+)?(?:\.HDF|[-_.]VNIR\.TIFF?)": DIGITAL_NUMBERS},
    spellings={
        "VNIR_B01|IMAGEDATA1": "B01",
        "VNIR_B02|IMAGEDATA2": "B02",
        "VNIR_B03N|IMAGEDATA3N": "B3N",
    },
    saturated=255,
    product_name=_NAME,
    calibrate=_calibrate,
    place=_place,
)
