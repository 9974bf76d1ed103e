"""Copies the study area out of cloud-optimised GeoTIFFs, with GDAL's range requests."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Callable, TypeVar

import numpy as np
from osgeo import gdal

from ...base.messages import HatakeError, Message
from ..raster.crs import earthly_crs
from ..raster.gdal_calls import GDAL_TYPES, as_array, gdal_failures, thread_options, unwritable, write_array
from ..raster.grid import Grid, Window
from ..raster.header import Raster, Validity, describe_raster
from .catalogue import Catalogue
from .connection import TIMEOUT_SECONDS, Failure, is_local, is_web_address
from .items import QUALITY, Item

T = TypeVar("T")

_PART_SIDE = 1024
_LARGEST_TILE_PIXELS = 4096**2
_FINEST_PIXEL_METRES = 5
_SCRATCH_OPTIONS = ["TILED=YES", "SPARSE_OK=YES", "BIGTIFF=IF_SAFER"]
_TYPE_NAMES = {code: name for name, code in GDAL_TYPES.items()}
_OPTIONS = {
    # No file beside it is looked for, and so none can lead elsewhere.
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
    "GDAL_PAM_ENABLED": "NO",
    "GDAL_HTTP_MAX_RETRY": "0",
    "GDAL_HTTP_CONNECTTIMEOUT": str(TIMEOUT_SECONDS),
    "GDAL_HTTP_LOW_SPEED_TIME": str(TIMEOUT_SECONDS),
    "GDAL_HTTP_LOW_SPEED_LIMIT": "100",
    "GDAL_HTTP_MERGE_CONSECUTIVE_RANGES": "YES",
    "GDAL_NUM_THREADS": "1",
    "GTIFF_IGNORE_READ_ERRORS": "NO",
}


class Unusable(Exception):
    """An item that cannot be had. `failure` is the request's, where one is to blame."""

    def __init__(self, reason: Message | str, failure: Failure | None = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.failure = failure


class _Unread(HatakeError):
    """GDAL's own words, which may hold a signed link, and so never leave this module."""


def remote_grid(catalogue: Catalogue, item: Item, key: str) -> Grid:
    return catalogue.connection.perform([partial(_RemoteFile(catalogue, item, key).use, _header)])[0][0]


def overview(catalogue: Catalogue, item: Item, key: str) -> np.ndarray:
    """The stored values of an asset's smallest overview; of a file that has no small one, those in its middle."""
    return catalogue.connection.perform([partial(_RemoteFile(catalogue, item, key).use, _smallest)])[0]


def fetch(
    catalogue: Catalogue, item: Item, keys: Sequence[str], grid: Grid, margin: float, folder: Path
) -> list[Raster | None]:
    """A local raster in `folder` for each of the item's assets, of what lies under `grid` or within `margin`
    metres of it; None for a file that lies elsewhere."""
    files = [_RemoteFile(catalogue, item, key) for key in keys]
    paths = [folder / f"{key}.tif" for key in keys]
    tasks = [partial(file.use, partial(file.copy, grid, margin, path)) for file, path in zip(files, paths)]
    found = catalogue.connection.perform(tasks, lambda: sum(file.share_done for file in files) / len(files))
    return [_described(path, item, key) if is_there else None for is_there, path, key in zip(found, paths, keys)]


def _described(path: Path, item: Item, key: str) -> Raster:
    raster = describe_raster(path)
    if item.coding is None and not raster.dtype.startswith("float"):
        raise Unusable(Message("its values are not calibrated backscatter"))
    # Quality codes mark their own fill. Elsewhere 0 is fill, and radar's is any power not above it.
    fill = (-math.inf if item.coding is None else 0.0, 0.0)
    validity = Validity() if key == QUALITY else replace(raster.validity[0], ranges=(fill,))
    return replace(raster, name=item.name, bands=(item.assets[key].band,), validity=(validity,))


class _RemoteFile:
    def __init__(self, catalogue: Catalogue, item: Item, key: str) -> None:
        if key not in item.assets:
            raise Unusable(Message("it has no {band} band", band=key))
        link = item.assets[key].link
        if link.startswith(("s3://", "gs://")):
            raise Unusable(Message("its files are in a bucket that needs an account"))
        if not is_web_address(link) or (is_local(link) and not is_local(catalogue.address.geturl())):
            raise Unusable(Message("its link is not a public web address"))
        self.share_done = 0.0
        self._connection = catalogue.connection
        self._sign = partial(catalogue.signed, link, item.collection)
        self._is_quality = key == QUALITY
        self._parts_done = 0

    def use(self, action: Callable[[Any], T]) -> T:
        """`action(dataset)`, tried again after a failure. A signature that is refused is renewed."""
        try:
            return self._connection.retrying(partial(self._renewing, action))
        except Failure as failure:
            raise Unusable(f"{failure}", failure) from None

    def copy(self, grid: Grid, margin: float, path: Path, dataset: Any) -> bool:
        """After a failure it goes on from the part that failed."""
        whole, band = _header(dataset)
        shrink = min(grid.pixel_ratio(whole))
        if not 0 < max(grid.pixel_ratio(whole)) <= grid.pixel_size[0] / _FINEST_PIXEL_METRES:
            raise Unusable(Message("its file is not a georeferenced GeoTIFF of this sensor"))
        # An overview of quality codes may hold their means.
        overviews = [] if self._is_quality else [band.GetOverview(index) for index in range(band.GetOverviewCount())]
        usable = [
            each for each in overviews if whole.width / each.XSize <= shrink / 2 + 0.01 and _has_small_tiles(each)
        ]
        band = min([band, *usable], key=lambda each: each.XSize)
        across = whole.width / band.XSize
        down = whole.height / band.YSize
        steps = np.multiply(whole.transform, (1, across, down, 1, across, down))
        source = Grid(band.XSize, band.YSize, tuple(steps.tolist()), whole.crs)
        wanted = source.window_over(grid, grid.window.padded(math.ceil(margin / grid.pixel_size[0])))
        window = wanted and wanted.intersection(source.window)
        if window is None:
            return False
        parts = _parts(window, *band.GetBlockSize())
        for part in parts[self._parts_done :]:
            with gdal_failures(_Unread):
                values = as_array(band.ReadRaster(*part), _TYPE_NAMES[band.DataType], (1, *part.shape))
                band.FlushCache()
            with self._connection.writing(), gdal_failures(unwritable(str(path.parent.parent.parent))):
                if not self._parts_done:
                    _create(path, source.cropped(window), band)
                _write(path, values, part, window)
            self._parts_done += 1
            self.share_done = self._parts_done / len(parts)
        return True

    def _renewing(self, action: Callable[[Any], T]) -> T:
        link = self._sign()
        try:
            return self._attempt(link, action)
        except Failure as failure:
            if failure.status not in (401, 403) or (renewed := self._sign(link)) == link:
                raise
        return self._attempt(renewed, action)

    def _attempt(self, link: str, action: Callable[[Any], T]) -> T:
        path = f"/vsicurl/{link}"
        proxy = self._connection.proxy.for_link(link)
        options = {**_OPTIONS, "GDAL_HTTP_PROXY": proxy, "GDAL_HTTPS_PROXY": proxy}
        if bundle := self._connection.bundle:
            # Which of these comes first depends on GDAL's release.
            options.update(dict.fromkeys(("GDAL_CURL_CA_BUNDLE", "CURL_CA_BUNDLE", "SSL_CERT_FILE"), bundle))
        try:
            with thread_options(options), gdal_failures(_Unread):
                # Other formats, such as VRT, can name local files.
                return action(gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, ["GTiff"]))
        except _Unread as error:
            reason = error.message.template
        finally:
            # GDAL would otherwise remember a failure, or a reply that was cut short.
            gdal.VSICurlPartialClearCache(path)
        if failure := self._connection.diagnosed(link, reason):
            if failure.is_untrusted and not bundle:
                self._connection.share_certificates()
                return self._attempt(link, action)
            raise failure
        raise Unusable(Message("its file is not a georeferenced GeoTIFF of this sensor"))


def _header(dataset: Any) -> tuple[Grid, Any]:
    band = dataset.GetRasterBand(1)
    transform = tuple(dataset.GetGeoTransform())
    crs = earthly_crs(dataset.GetProjection())
    if not crs or transform == (0, 1, 0, 0, 0, 1):
        raise RuntimeError("no georeferencing")  # worth another try: a header that was cut short only warns
    is_placed = all(map(math.isfinite, transform)) and transform[1] * transform[5] != transform[2] * transform[4]
    is_plain = dataset.RasterCount == 1 and band.DataType in _TYPE_NAMES and _has_small_tiles(band)
    # A GeoTIFF can name any other file as its overviews.
    if not is_placed or not is_plain or dataset.GetMetadataItem("OVERVIEW_FILE", "OVERVIEWS"):
        raise Unusable(Message("its file is not a georeferenced GeoTIFF of this sensor"))
    return Grid(dataset.RasterXSize, dataset.RasterYSize, transform, crs), band


def _smallest(dataset: Any) -> np.ndarray:
    band = _header(dataset)[1]
    levels = [band, *(band.GetOverview(index) for index in range(band.GetOverviewCount()))]
    band = min(filter(_has_small_tiles, levels), key=lambda each: each.XSize)
    width = min(band.XSize, _PART_SIDE)
    height = min(band.YSize, _PART_SIDE)
    part = Window((band.XSize - width) // 2, (band.YSize - height) // 2, width, height)
    return as_array(band.ReadRaster(*part), _TYPE_NAMES[band.DataType], part.shape)


def _parts(window: Window, width: int, height: int) -> list[Window]:
    """Whole tiles, and neighbours together: asked for one after the other, GDAL would read on beyond them."""
    across = max(1, 2 * _PART_SIDE // width)
    down = max(1, _PART_SIDE // height)
    return window.tiles(across * width, down * height, window.column // width * width, window.row // height * height)


def _has_small_tiles(band: Any) -> bool:
    return bool(math.prod(band.GetBlockSize()) <= _LARGEST_TILE_PIXELS)


def _create(path: Path, grid: Grid, like: Any) -> None:
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), grid.width, grid.height, 1, like.DataType, _SCRATCH_OPTIONS)
    dataset.SetGeoTransform(grid.transform)
    dataset.SetProjection(grid.crs)
    if (nodata := like.GetNoDataValue()) is not None:
        dataset.GetRasterBand(1).SetNoDataValue(nodata)


def _write(path: Path, values: np.ndarray, part: Window, window: Window) -> None:
    dataset = gdal.OpenEx(str(path), gdal.OF_RASTER | gdal.OF_UPDATE)
    write_array(dataset, values, part.column - window.column, part.row - window.row)
    dataset.FlushCache()
