"""From a study area and two dates to a folder of masked scenes, or of their medians."""

from __future__ import annotations

import datetime
import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...base.messages import Cancelled, Caution, HatakeError, Message
from ...base.run import Run
from ...io.files.delivery import RASTER_SUFFIXES, deliver
from ...io.raster.grid import Extent, Grid
from ...io.raster.header import PathLike
from ...io.stac.catalogue import Catalogue
from ...io.stac.connection import Connection, Proxy
from ...io.stac.items import QUALITY, ImagerySource, Item, by_date
from ...io.stac.study_area import StudyArea
from ...values.bands import check_band_count
from ...values.dates import check_date_count, parse_date
from ...values.vectors import Table
from .fetch_scenes import FetchedScene, SceneFetcher
from .medians import Composite, median_periods, write_medians
from .prepare_scene import MAX_CLOUD_BUFFER, plain_band_name
from .stack_scenes import stack_scenes

DEFAULT_MAX_CLOUD = 50
_SHARED_BANDS = ("blue", "green", "red", "nir", "swir1", "swir2")
_USUAL_BANDS = {
    ImagerySource.SENTINEL2: (*_SHARED_BANDS[:3], "rededge1", "rededge2", "rededge3", "nir", "nir08", "swir1", "swir2"),
    ImagerySource.LANDSAT: _SHARED_BANDS,
    ImagerySource.SENTINEL1: ("vv", "vh"),
}
_SENTINEL2_METRES = {"blue": 10, "green": 10, "red": 10, "nir": 10, "coastal": 60, "vapour": 60}
_RESOLUTIONS = (5, 1_000)
_COLUMNS = {
    "date": str,
    "scenes": str,
    "status": str,
    "covered_pct": float,
    "cloud_pct": float,
    "catalogue_cloud_pct": float,
    "size_mb": float,
    "file": str,
}


@dataclass(frozen=True)
class Imagery:
    """`files` are the scenes, or their medians, by date. `scenes` has a row for each date found, and `size_mb`
    is the room on disk of those taken or listed. `failed` names the catalogue's items that could not be had."""

    files: tuple[Path, ...]
    scenes: Table
    scene_count: int
    size_mb: float
    failed: tuple[str, ...]
    warnings: tuple[Caution, ...]


def get_imagery(
    extent: Extent,
    first_date: str | datetime.date,
    last_date: str | datetime.date,
    output: PathLike,
    *,
    source: ImagerySource = ImagerySource.SENTINEL2,
    max_cloud: float = DEFAULT_MAX_CLOUD,
    cloud_buffer: float = 0,
    band_names: Sequence[str] = (),
    resolution: float | None = None,
    composite: Composite = Composite.NONE,
    list_only: bool = False,
    catalog: str = "",
    collection: str = "",
    proxy: Proxy | None = None,
    stack: PathLike | None = None,
    run: Run | None = None,
) -> Imagery:
    """Fetch cloud-masked reflectance, or radar backscatter as power, from a STAC API.

    - `extent`: the study area, with its CRS.
    - `first_date`, `last_date`: both included, in UTC.
    - `output`: the folder. Each finished scene stays in it whatever happens later, and is not fetched again.
    - `source`: the satellites.
    - `max_cloud`: a date is left out if cloud and shadow hide more than this per cent of the study area.
    - `cloud_buffer`: the metres to mask around them.
    - `band_names`: such as "red" or "B4"; by default those that show the ground.
    - `resolution`: in metres; by default the finest band's.
    - `composite`: whether `output` gets the scenes or their medians.
    - `list_only`: search, and fetch nothing.
    - `catalog`, `collection`: another STAC API's address, and its name for the source.
    - `proxy`: by default the system's.
    - `stack`: a raster to write, of all the dates.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    source = ImagerySource(source)
    first, last = checked_period(first_date, last_date)
    _check_settings(max_cloud, cloud_buffer, resolution)
    area = StudyArea.of(extent, run)
    catalogue = Catalogue(source, catalog, collection, Connection(proxy or Proxy(), run))
    folder = Path(os.path.realpath(output))
    stack = None if list_only else stack
    with deliver(run, rasters=[stack]):
        with run.step(0, 0.03):
            dates = _search(catalogue, area, first, last, run)
        bands = _chosen_bands(band_names, source, [item for items in dates.values() for item in items])
        size = resolution or _finest(source, bands)
        scene_mb = math.prod(area.grid(size).window.shape) * len(bands) * 4 / 1e6
        run.tell(
            Message(
                "Found {count} dates. With the bands {bands} at {size:g} m, each takes {each:.1f} MB on disk, "
                "and all {total:.0f} MB.",
                count=len(dates),
                bands=bands,
                size=size,
                each=scene_mb,
                total=math.ceil(scene_mb * len(dates)),
            )
        )
        if list_only:
            return _result((), [_listed(*each, area, run) for each in dates.items()], dates, scene_mb, (), run)
        if stack and not composite:
            check_band_count(len(dates) * len(bands), os.fspath(stack))
        prefix = source.name.lower()
        folders = [folder / "scenes", folder] if composite else [folder, folder / "scenes"]
        fetcher = SceneFetcher(catalogue, area, bands, size, cloud_buffer, folders, prefix, run)
        with run.step(0.03, 0.85):
            grid, scenes = _fetch_all(fetcher, dates, max_cloud, run)
        taken = {scene.date: scene.path for scene in scenes if scene.path}
        files = list(taken.values())
        if composite:
            with run.step(0.85, 0.93):
                periods = median_periods(taken, first, last, composite)
                files = write_medians(periods, grid, folder, prefix, fetcher.area_key, run)
        _tell_others(folder, files, stack, run)
        with deliver(run, [*taken.values(), *files]), run.step(0.93, 1):
            if stack:
                stack_scenes(files, stack, run=run)
    return _result(tuple(files), scenes, dates, scene_mb, tuple(fetcher.failures), run)


def checked_period(
    first_date: str | datetime.date | None, last_date: str | datetime.date | None
) -> tuple[datetime.date, datetime.date]:
    first = parse_date(first_date)
    last = parse_date(last_date)
    if first is None or last is None or last < first:
        raise HatakeError("The period is empty. Give a first date, and a last date that is not before it.")
    return first, last


def _check_settings(max_cloud: float, buffer: float, resolution: float | None) -> None:
    if resolution and not _RESOLUTIONS[0] <= resolution <= _RESOLUTIONS[1]:
        raise HatakeError(
            "A resolution of {size:g} m is outside {low} to {high} m. Give it in metres, or leave it empty.",
            size=resolution,
            low=_RESOLUTIONS[0],
            high=_RESOLUTIONS[1],
        )
    if not (0 <= max_cloud <= 100 and 0 <= buffer <= MAX_CLOUD_BUFFER):
        raise HatakeError(
            "The cloud limit or the cloud buffer is out of range. Give 0 to 100 %, and 0 to {limit} m.",
            limit=MAX_CLOUD_BUFFER,
        )


def _search(
    catalogue: Catalogue, area: StudyArea, first: datetime.date, last: datetime.date, run: Run
) -> dict[datetime.date, list[Item]]:
    dates = by_date(catalogue.search(area, first, last, run))
    if not dates:
        raise HatakeError(
            "{host} has no scene of {collections} from {first} to {last} at this place (west, south, east, north: "
            "{box}). Check the place and its CRS, or choose a longer period or another source.",
            host=catalogue.host,
            collections=catalogue.collections,
            first=first.isoformat(),
            last=last.isoformat(),
            box=[f"{each:.3f}" for each in area.bbox],
        )
    check_date_count(len(dates), catalogue.host)
    return dates


def _chosen_bands(names: Sequence[str], source: ImagerySource, items: Sequence[Item]) -> tuple[str, ...]:
    """Their common names, which mean the same on every Landsat."""
    offered = {(key, asset.band.name) for item in items for key, asset in item.assets.items() if key != QUALITY}
    if not names:
        keys = {key for key, _ in offered}
        # Near the poles, Sentinel-1 sends and receives the other way round.
        usual = ("hh", "hv") if "hh" in keys and "vv" not in keys else _USUAL_BANDS[source]
        return tuple(key for key in usual if key in keys) or usual
    meanings: dict[str, set[str]] = (
        {"SWIR16": {"swir1"}, "SWIR22": {"swir2"}} if source != ImagerySource.SENTINEL1 else {}
    )
    for key, name in offered:
        for spelling in (name, *name.split()):
            meanings.setdefault(plain_band_name(spelling), set()).add(key)
    if unclear := [name for name in names if len(meanings.get(plain_band_name(name), ())) != 1]:
        raise HatakeError(
            "The scenes have no band called {names}, or their sensors number it differently. "
            "Choose from {bands}, separated by commas.",
            names=unclear,
            bands=sorted({key for key, _ in offered}),
        )
    return tuple(dict.fromkeys(key for name in names for key in meanings[plain_band_name(name)]))


def _finest(source: ImagerySource, bands: Sequence[str]) -> float:
    if source == ImagerySource.SENTINEL2:
        return min(_SENTINEL2_METRES.get(band, 20) for band in bands)
    return 30 if source == ImagerySource.LANDSAT else 10


def _listed(date: datetime.date, items: Sequence[Item], area: StudyArea, run: Run) -> FetchedScene:
    names = tuple(item.name for item in items if not item.is_spare)
    run.tell(Message("{date}: {scenes}.", date=date.isoformat(), scenes=names))
    return FetchedScene(date, names, "listed", 100 * area.covered_by(*(item.footprint for item in items)))


def _fetch_all(
    fetcher: SceneFetcher, dates: Mapping[datetime.date, Sequence[Item]], max_cloud: float, run: Run
) -> tuple[Grid, list[FetchedScene]]:
    scenes: list[FetchedScene] = []
    try:
        grid = fetcher.choose_grid(dates)
        for done, (date, items) in enumerate(dates.items()):
            with run.step(done / len(dates), (done + 1) / len(dates)):
                scenes.append(fetcher.scene(date, items, grid, max_cloud))
                _tell_scene(scenes[-1], run)
    except (Cancelled, HatakeError):
        if count := sum(bool(scene.path) for scene in scenes):
            run.tell(Message("{count} finished scenes stay in the folder, and will not be fetched again.", count=count))
        raise
    if not any(scene.path for scene in scenes):
        raise _nothing_taken(scenes, fetcher)
    return grid, scenes


def _tell_scene(scene: FetchedScene, run: Run) -> None:
    facts = {"date": scene.date.isoformat(), "covered": scene.covered_pct, "cloud": np.nan_to_num(scene.cloud_pct)}
    if scene.status == "kept":
        run.tell(Message("{date}: already in the folder.", **facts))
    elif scene.path:
        run.tell(Message("{date}: fetched. It covers {covered:.0f} % of the area, with {cloud:.0f} % cloud.", **facts))
    elif scene.status == "cloudy":
        run.tell(Message("{date}: left out, with {cloud:.0f} % cloud and shadow over the area.", **facts))
    elif scene.status == "empty":
        run.tell(Message("{date}: left out, having only fill in the area.", **facts))


def _nothing_taken(scenes: Sequence[FetchedScene], fetcher: SceneFetcher) -> HatakeError:
    if clouds := [scene.cloud_pct for scene in scenes if scene.status == "cloudy"]:
        return HatakeError(
            "No date is clear enough: the clearest has {cloud:.0f} % cloud and shadow over the study area. "
            "Allow more cloud, choose a longer period, or use Sentinel-1, which sees through it.",
            cloud=min(clouds),
        )
    for error in fetcher.failures.values():
        if error.failure and (error.failure.is_refusal or error.failure.may_pass):
            return error.failure.as_error()
    if fetcher.failures:
        return HatakeError(
            "No scene could be fetched ({reasons}): {scenes}. Choose another catalogue, or download them by hand.",
            reasons=list({str(error.reason): error.reason for error in fetcher.failures.values()}.values()),
            scenes=list(fetcher.failures),
        )
    return HatakeError("The scenes found have only fill in the study area. Choose a longer period or another source.")


def _tell_others(folder: Path, files: Sequence[Path], stack: PathLike | None, run: Run) -> None:
    own = {*files, Path(os.path.realpath(stack or folder))}
    if others := [path.name for path in sorted(folder.iterdir()) if path.suffix in RASTER_SUFFIXES and path not in own]:
        run.tell(
            Caution(
                "The folder also holds rasters that are no part of this result: {files}. "
                "Move them away before you give the folder to Build time series.",
                files=others,
            )
        )


def _result(
    files: tuple[Path, ...],
    scenes: Sequence[FetchedScene],
    dates: Mapping[datetime.date, Sequence[Item]],
    scene_mb: float,
    failed: tuple[str, ...],
    run: Run,
) -> Imagery:
    rows = []
    count = 0
    for scene in scenes:
        items = [item for item in dates[scene.date] if item.name in scene.names]
        is_taken = scene.status == "listed" or bool(scene.path)
        count += is_taken
        rows.append(
            (
                scene.date.isoformat(),
                " ".join(scene.names),
                scene.status,
                round(scene.covered_pct, 1),
                round(scene.cloud_pct, 1),
                round(sum(item.cloud_pct for item in items) / len(items), 1),
                round(scene_mb, 3) if is_taken else None,
                str(scene.path or ""),
            )
        )
    return Imagery(files, Table(_COLUMNS, rows), count, count * scene_mb, failed, run.warnings)
