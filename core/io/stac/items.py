"""What a STAC item says of a scene, in one form for every catalogue."""

from __future__ import annotations

import datetime
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any
from urllib.parse import urljoin

from ...sensors.clouds import CloudCoding
from ...sensors.landsat import ETM, LANDSAT_COLLECTION_2, LANDSAT_SURFACE_SCALING, OLI, TM
from ...sensors.record import Sensor
from ...sensors.sentinel2 import FIRST_DAY_OF_04, MSI, SCENE_CLASSES, SCENE_CLASSES_SINCE_04, SENTINEL2_SCALING
from ...values.bands import Band, Kind
from .connection import is_web_address
from .study_area import StudyArea, overlap

QUALITY = "quality"
_POLARISATIONS = {"vv": "VV", "vh": "VH", "hh": "HH", "hv": "HV"}
_FIRST_BASELINE_WITH_OFFSET = 4
_LANDSAT_SENSORS = {"4": TM, "5": TM, "7": ETM, "8": OLI, "9": OLI}
# STAC's common names, where they are not ours.
_ASSET_NAMES = {"swir1": "swir16", "swir2": "swir22", "vapour": "nir09"}
_ONE_PASS = datetime.timedelta(minutes=30)
# Two baselines of a tile differ only along their edges. Two parts of a split tile share far less.
_SAME_FOOTPRINT = 0.8


class ImagerySource(IntEnum):
    SENTINEL2 = 0
    LANDSAT = 1
    SENTINEL1 = 2


@dataclass(frozen=True)
class Asset:
    """The band's scale and offset give reflectance or power. `link` is made absolute, but is unchecked."""

    band: Band
    link: str = field(repr=False)


@dataclass(frozen=True, eq=False)
class Item:
    """`assets` go by common name, or `QUALITY`. `covered` is its share of the study area, and `cloud_pct` the
    catalogue's figure for the whole scene. Of two items of one acquisition, the higher `rank` is the better,
    and the other `is_spare`.

    Of Sentinel-2's offset: `may_hold_offset` unless it is too old; `is_offset_guessed` where only the date tells; and
    `is_offset_doubted` then too, and where the catalogue is known to err.
    """

    name: str
    collection: str
    time: datetime.datetime
    sensor: str
    assets: Mapping[str, Asset]
    coding: CloudCoding | None
    footprint: Any
    covered: float
    cloud_pct: float
    rank: tuple[float, ...]
    may_hold_offset: bool = False
    is_offset_guessed: bool = False
    is_offset_doubted: bool = False
    is_spare: bool = False


def name_of(feature: Any) -> str:
    """Its id, as text that is safe in a log or a table."""
    return re.sub(r"[^\w.-]", "_", str(feature.get("id") if isinstance(feature, dict) else None), flags=re.ASCII)[:120]


def read_item(feature: Any, source: ImagerySource, area: StudyArea, base: str) -> Item:
    """Signals a damaged item with any lookup, type or value error. `base` is the address of the search."""
    properties = feature["properties"]
    stamp = properties.get("datetime") or properties["start_datetime"]
    zone = re.search(r"[+-]\d\d:\d\d$", stamp)
    time = datetime.datetime.fromisoformat(stamp[:19] + (zone[0] if zone else "+00:00")).astimezone(
        datetime.timezone.utc
    )
    own = [link["href"] for link in feature.get("links") or () if link.get("rel") == "self"]
    base = next(filter(is_web_address, (urljoin(base, str(link)) for link in own)), base)
    listed = {
        key.lower(): {**asset, "href": urljoin(base, str(asset["href"]))}
        for key, asset in feature["assets"].items()
        if "href" in asset
    }
    name = name_of(feature)
    footprint = area.footprint(feature.get("geometry"))
    cloud_pct = _number(properties.get("eo:cloud_cover"), math.nan)
    collection = str(feature.get("collection") or "")
    item = Item(name, collection, time, "", {}, None, footprint, area.covered_by(footprint), cloud_pct, ())
    if source == ImagerySource.SENTINEL1:
        assets = {
            key: Asset(Band(name, kind=Kind.RADAR, variable=name), str(listed[key]["href"]))
            for key, name in _POLARISATIONS.items()
            if key in listed
        }
        return replace(item, sensor="Sentinel-1 SAR", assets=assets)
    if source == ImagerySource.LANDSAT:
        satellite = re.search(r"landsat[-_ ]?(\d)", str(properties.get("platform")).lower())
        sensor = _LANDSAT_SENSORS[satellite[1] if satellite else name[3]]
        assets = _assets(listed, sensor, "QA_PIXEL", LANDSAT_SURFACE_SCALING)
        # Tier 1 is the better placed, and Landsat 7 has had gaps since 2003.
        rank = (float(sensor is not ETM), float(name.endswith("T1")))
        return replace(item, sensor=sensor.name, assets=assets, coding=LANDSAT_COLLECTION_2, rank=rank)
    return _as_sentinel2(item, properties, listed)


def by_date(items: Sequence[Item]) -> dict[datetime.date, list[Item]]:
    """The items of each date, best first. A pass that crosses midnight in UTC keeps its first date."""
    dates: dict[datetime.date, list[Item]] = {}
    start = None
    for item in sorted(items, key=lambda item: item.time):
        start = start if start and item.time - start < _ONE_PASS else item.time
        dates.setdefault(start.date(), []).append(item)
    return {date: _in_order(found) for date, found in dates.items()}


def _in_order(items: Sequence[Item]) -> list[Item]:
    ranked: list[Item] = []
    for item in sorted(items, key=lambda item: (item.rank, item.name), reverse=True):
        is_spare = any(
            abs(item.time - other.time) < _ONE_PASS and overlap(item.footprint, other.footprint) > _SAME_FOOTPRINT
            for other in ranked
            if _tile(item) == _tile(other)
        )
        ranked.append(replace(item, is_spare=is_spare))
    return sorted(ranked, key=lambda item: (item.is_spare, -round(item.covered, 2)))


def _tile(item: Item) -> str:
    """Neighbouring Sentinel-2 tiles of two zones can lie almost on top of each other."""
    match = re.search(r"_T?(\d\d[A-Z]{3})_", item.name)
    return match[1] if match else ""


def _as_sentinel2(item: Item, properties: Mapping[str, Any], listed: Mapping[str, Any]) -> Item:
    """Catalogues state the offset and mean it, state it though it is removed, or leave it to the baseline."""
    stated = f"{properties.get('s2:processing_baseline') or properties.get('processing:version')}"
    match = re.fullmatch(r"(\d\d)\.(\d\d)", stated) or re.search(r"_N(\d\d)(\d\d)_", item.name)
    baseline = float(f"{match[1]}.{match[2]}") if match else 0
    is_recent = baseline >= _FIRST_BASELINE_WITH_OFFSET if match else item.time.date() >= FIRST_DAY_OF_04
    scale, offset = SENTINEL2_SCALING
    assets = _assets(listed, MSI, "SCL", (scale, offset if is_recent else 0))
    is_removed = properties.get("earthsearch:boa_offset_applied")
    is_guessed = not match and all(_stated(asset, "offset") is None for asset in listed.values())
    may_hold_offset = is_recent or is_guessed or any(asset.band.offset for asset in assets.values())
    if is_removed is True:
        assets = {key: replace(asset, band=replace(asset.band, offset=0.0)) for key, asset in assets.items()}
    return replace(
        item,
        sensor=MSI.name,
        assets=assets,
        coding=SCENE_CLASSES_SINCE_04 if is_recent else SCENE_CLASSES,
        # Earth Search's flag is known to be wrong at times, so an item that needs none is the safer.
        rank=(baseline, float(is_removed is None), _number(properties.get("s2:sequence"), 0)),
        may_hold_offset=may_hold_offset,
        is_offset_guessed=is_guessed,
        is_offset_doubted=is_guessed or is_removed is not None,
    )


def _assets(listed: Mapping[str, Any], sensor: Sensor, quality: str, usual: tuple[float, float]) -> dict[str, Asset]:
    def first(code: str, *names: str) -> Any:
        keys = (*names, code, f"sr_{code}", *(f"{code}_{size}m" for size in (10, 20, 60)))
        return next((listed[key.lower()] for key in keys if key.lower() in listed), None)

    assets = {}
    for code, (name, _, _) in sensor.bands.items():
        # Landsat's near infrared is narrow, as Sentinel-2's B8A is.
        if asset := first(
            code, _ASSET_NAMES.get(name, name), *(["nir08"] if name == "nir" and sensor is not MSI else [])
        ):
            scale = _number(_stated(asset, "scale"), usual[0])
            offset = _number(_stated(asset, "offset"), usual[1])
            if not (0 < scale <= 1 and abs(offset) < 1):
                raise ValueError("scale or offset")
            assets[name] = Asset(sensor.band(code, None, scale, offset), str(asset["href"]))
    if asset := first(quality):
        assets[QUALITY] = Asset(Band(quality), str(asset["href"]))
    return assets


def _stated(asset: Mapping[str, Any], key: str) -> Any:
    """STAC 1.0 keeps it under `raster:bands`, and 1.1 in the band or on the asset."""
    old, new = ((asset.get(name) or [{}])[0] for name in ("raster:bands", "bands"))
    return old.get(key, new.get(f"raster:{key}", asset.get(f"raster:{key}")))


def _number(value: Any, default: float) -> float:
    return default if value is None else float(value)
