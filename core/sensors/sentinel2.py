"""Sentinel-2's sensor, and its product metadata: Level-1C and Level-2A, of every processing baseline."""

from __future__ import annotations

import datetime
import re
from dataclasses import replace

from ..base.messages import HatakeError, Message
from .clouds import CloudCoding
from .metadata import Metadata
from .record import SURFACE, TOP_OF_ATMOSPHERE, BandFile, BandSpec, Description, QualityFile, Sensor

SENTINEL2_SCALING = (1e-4, -0.1)
# Class 2 was dark ground, which takes in flooded fields. From baseline 04.00 it is the shadow of terrain.
SCENE_CLASSES = CloudCoding(
    "SCL", "SCL|SCENE_CLASSIFICATION(?:_MAP)?", cloud_values=(3, 8, 9, 10), fill_values=(0, 1), largest=11
)
SCENE_CLASSES_SINCE_04 = replace(SCENE_CLASSES, fill_values=(0, 1, 2))
# Earth Engine's band of opaque cloud and cirrus.
QA60 = CloudCoding("QA60", "QA60", cloud_bits=(1 << 10, 1 << 11), largest=2**12 - 1, marks_shadows=False)
# Opaque cloud and cirrus. A third layer marks snow.
CLOUD_FLAGS = CloudCoding(
    "MSK_CLASSI", "MSK_CLASSI", cloud_bits=tuple(1 << bit for bit in range(8)), marks_shadows=False, layers=2
)
CLOUD_OUTLINES = CloudCoding("MSK_CLOUDS", cloud_values=(1,), marks_shadows=False, is_outlines=True)

_FIRST_BASELINE_WITH_OFFSET = 4
FIRST_DAY_OF_04 = datetime.date(2022, 1, 25)
# Sen2Cor run by a user writes 99.99, whatever it was given.
_UNOFFICIAL_BASELINE = 99


def _describe(sensor: Sensor, mtd: Metadata) -> Description | None:
    if not mtd.named("LEVEL-1C_USER_PRODUCT", "LEVEL-2A_USER_PRODUCT"):
        return None
    is_surface = bool(mtd.named("LEVEL-2A_USER_PRODUCT"))
    name = mtd.text("PRODUCT_URI_2A", "PRODUCT_URI").removesuffix(".SAFE") or mtd.source
    date = mtd.date("PRODUCT_START_TIME", "DATATAKE_SENSING_START")
    if is_surface:
        divisor = mtd.positive("BOA_QUANTIFICATION_VALUE", "L2A_BOA_QUANTIFICATION_VALUE")
    else:
        divisor = mtd.positive("QUANTIFICATION_VALUE")
    offsets = _offsets(mtd, "BOA_ADD_OFFSET" if is_surface else "RADIO_ADD_OFFSET")
    listed = mtd.named("IMAGE_FILE", "IMAGE_FILE_2A", "IMAGE_ID", "IMAGE_ID_2A")
    stems = sorted({item.text.rpartition("/")[2].removesuffix(".jp2") for item in listed})
    bands = tuple(
        BandFile(sensor.band(code, date, 1 / divisor, offset / divisor), _stems_of(code, stems, name))
        for code, offset in zip(MSI.bands, offsets)
        if not (is_surface and code == "B10")
    )
    classes = SCENE_CLASSES_SINCE_04 if any(offsets) else SCENE_CLASSES
    quality = (
        *([QualityFile(classes, _stems_of("SCL", stems, name))] if is_surface else []),
        QualityFile(CLOUD_FLAGS, ("MSK_CLASSI_B00",)),
        QualityFile(CLOUD_OUTLINES, ("MSK_CLOUDS_B00", "*_MSK_CLOUDS_*")),
    )
    special = [mtd.as_number(item.text, item.name) for item in mtd.named("SPECIAL_VALUE_INDEX")[:4]]
    level = SURFACE if is_surface else TOP_OF_ATMOSPHERE
    note = Message(
        "{source} ({level}, baseline {baseline}): reflectance = (stored value {offsets}) ÷ {divisor:g}, "
        "from its metadata.",
        source=name,
        level=level,
        baseline=mtd.text("PROCESSING_BASELINE"),
        offsets=[f"{offset:+g}" for offset in sorted(set(offsets))],
        divisor=divisor,
    )
    return Description(name, sensor.name, level, date, bands, quality, tuple(sorted({0, *special})), (note,))


def scene_classes(source: str, date: datetime.date | None) -> CloudCoding:
    """By the baseline in a product's name or path, or else by the date. In doubt, class 2 is kept."""
    baseline = re.search(r"_N(0\d)\d\d_", source.upper())
    is_recent = int(baseline[1]) >= _FIRST_BASELINE_WITH_OFFSET if baseline else date and date >= FIRST_DAY_OF_04
    return SCENE_CLASSES_SINCE_04 if is_recent else SCENE_CLASSES


def _offsets(mtd: Metadata, name: str) -> list[float]:
    """In the order of the bands, which `band_id` counts from 0."""
    stated = {item.attributes.get("band_id"): item.text for item in mtd.named(name)}
    if not stated and not _FIRST_BASELINE_WITH_OFFSET <= mtd.number("PROCESSING_BASELINE") < _UNOFFICIAL_BASELINE:
        return [0.0] * len(MSI.bands)
    return [mtd.as_number(stated.get(str(index), ""), name) for index in range(len(MSI.bands))]


def _stems_of(code: str, listed: list[str], name: str) -> tuple[str, ...]:
    """Finest first, and then the short names that cloud archives use."""
    pattern = re.compile(rf"_{code}(?:_.*)?$")
    stems = sorted((stem for stem in listed if pattern.search(stem[-120:])), key=_resolution)
    if len({_resolution(stem) for stem in stems}) < len(stems):
        raise HatakeError(
            "{source} holds several tiles, as products made before December 2016 do. "
            "Download the tile that you need as a product of its own.",
            source=name,
        )
    return (*stems, f"{code}_10m", f"{code}_20m", code, f"{code}_60m")


def _resolution(stem: str) -> str:
    return stem[-3:] if stem.endswith("0m") else ""


_BANDS = {
    "B01": ("coastal", 443, 20), "B02": ("blue", 490, 65), "B03": ("green", 560, 35), "B04": ("red", 665, 30),
    "B05": ("rededge1", 705, 15), "B06": ("rededge2", 740, 15), "B07": ("rededge3", 783, 20),
    "B08": ("nir", 842, 115), "B8A": ("nir08", 865, 20), "B09": ("vapour", 945, 20), "B10": ("cirrus", 1375, 30),
    "B11": ("swir1", 1610, 90), "B12": ("swir2", 2190, 180),
}  # fmt: skip
_BAND_FILE = r"(?:L2A_)?T\d\d[A-Z]{3}_\d{8}T\d{6}_(?P<code>B\d[\dA]|SCL)"
MSI = Sensor(
    name="Sentinel-2 MSI",
    bands={code: BandSpec(*spec) for code, spec in _BANDS.items()},
    band_files={_BAND_FILE: TOP_OF_ATMOSPHERE, _BAND_FILE + "_[126]0M": SURFACE},
    quality={"SCL": SCENE_CLASSES, "QA60": QA60, "MSK_CLASSI": CLOUD_FLAGS},
    atmospheric=("B01", "B09", "B10"),
    metadata_file=r"MTD_MSIL(1C|2A)\.xml|S2._.{4}_MTD_SAFL(1C|2A)_.*\.xml",
    product_name=r"S2[A-D]_MSIL(?:1C|2A)_\d{8}T\d{6}_N\d{4}_R\d{3}_T\w{5}_\d{8}T\d{6}",
    describe=_describe,
)
