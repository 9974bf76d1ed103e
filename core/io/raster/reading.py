"""Reads windows of a raster on its own grid, as floats with NaN for nodata."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial
from typing import Any

import numpy as np
from osgeo import gdal

from ...base.heap import release_if_grown
from ...sensors.clouds import decode_quality
from ...values.fill import solid_part
from .gdal_calls import GDAL_TYPES, as_array, gdal_failures, open_dataset, unreadable
from .grid import Window
from .header import Fill, QualityMask, Raster, Validity
from .resampling import resample

# Nothing measured is this large: it is a fill value, such as -9.2e18 or -3.4e38, that was not declared.
_LARGEST_MEASUREMENT = 1e18
_HEAVY_TILE_BYTES = 16 * 2**20


class Handles:
    """Open datasets for one thread: GDAL handles must not be shared."""

    # Each costs a file descriptor and a decoded tile. Further files are opened for each read.
    _MOST_OPEN = 32
    _MOST_CACHED_BYTES = 32 * 2**20

    def __init__(self) -> None:
        self._open: dict[str, Any] = {}
        self._cached = 0

    def dataset(self, path: str) -> Any:
        if path in self._open:
            return self._open[path]
        dataset = open_dataset(path)
        self._cached = gdal.GetCacheUsed()
        if len(self._open) < self._MOST_OPEN:
            self._open[path] = dataset
        return dataset

    def drop_blocks(self, path: str) -> None:
        """GDAL's block cache belongs to the host and is large, and these blocks will not be wanted again.

        The files behind a translated or warped VRT keep theirs until it is closed.
        """
        if (dataset := self._open.get(path)) is None:
            return
        dataset.FlushCache()
        if dataset.GetDriver().ShortName == "VRT" and gdal.GetCacheUsed() > self._cached + self._MOST_CACHED_BYTES:
            del self._open[path]

    def close(self) -> None:
        self._open.clear()


def read_window(
    raster: Raster,
    bands: Sequence[int],
    window: Window,
    handles: Handles,
    scaled: bool = True,
    dtype: str = "float32",
) -> np.ndarray:
    """Values of shape (bands, rows, columns). What lies beyond the raster is NaN."""
    if raster.derived:
        return raster.derived(tuple(bands), window, handles).astype(dtype, copy=False)
    inside = window.intersection(raster.grid.window)
    parts = _parts(raster, len(bands), inside) if inside else []
    if parts == [window]:
        return _read_inside(raster, bands, window, handles, scaled, dtype)
    values = np.full((len(bands), *window.shape), np.nan, dtype)
    for part in parts:
        rows, columns = part.slices_in(window)
        values[:, rows, columns] = _read_inside(raster, bands, part, handles, scaled, dtype)
    return values


def _parts(raster: Raster, band_count: int, window: Window) -> list[Window]:
    """GDAL caches the whole of each tile that a read touches, so heavy tiles are read one by one."""
    return window.tiles(*raster.tile) if has_heavy_tiles(raster, band_count) else [window]


def has_heavy_tiles(raster: Raster, band_count: int) -> bool:
    width, height = raster.tile
    return bool(width * height * band_count * np.dtype(raster.dtype).itemsize >= _HEAVY_TILE_BYTES)


def _read_inside(
    raster: Raster, bands: Sequence[int], window: Window, handles: Handles, scaled: bool, dtype: str
) -> np.ndarray:
    dataset = handles.dataset(raster.path)
    with gdal_failures(unreadable(raster.path)):
        buffer = dataset.ReadRaster(*window, buf_type=GDAL_TYPES[raster.dtype], band_list=list(bands))
        stored = as_array(buffer, raster.dtype, (len(bands), *window.shape))
        hidden = _masked_out(dataset, raster, bands, window)
        _add_joint_fill(hidden, dataset, raster, bands, window, stored)
        del dataset
        handles.drop_blocks(raster.path)
    release_if_grown()
    _add_clouds(hidden, raster, bands, window, handles)
    values = stored if stored.dtype == dtype else np.empty(stored.shape, dtype)
    # A band at a time, so that each pass finds it still in the processor's cache.
    with np.errstate(over="ignore", invalid="ignore"):
        for plane, original, number, masked in zip(values, stored, bands, hidden):
            invalid = [*_invalid(original, raster.validity[number - 1]), *masked]
            band = raster.bands[number - 1]
            if scaled and band.scale != 1:
                np.multiply(original, band.scale, out=plane, dtype=dtype, casting="unsafe")
            elif values is not stored:
                plane[...] = original
            if scaled and band.offset != 0:
                plane += band.offset
            for pixels in filter(np.any, invalid):
                np.copyto(plane, np.nan, where=pixels)
    return values


def _invalid(stored: np.ndarray, validity: Validity) -> list[np.ndarray]:
    found = [(stored >= low) & (stored <= high) for low, high in validity.ranges]
    values = [fill.value for fill in validity.fills if not (fill.witnesses or fill.is_solid)]
    nodata = [] if validity.nodata is None else [validity.nodata]
    if stored.dtype.kind == "f":
        low = np.fmin.reduce(stored, axis=None)
        high = np.fmax.reduce(stored, axis=None)
        if high >= _LARGEST_MEASUREMENT or low <= -_LARGEST_MEASUREMENT:
            found.append(np.abs(stored) >= _LARGEST_MEASUREMENT)
        values = [value for value in values if low <= value <= high]
        values += [value for value in nodata if abs(value) < _LARGEST_MEASUREMENT]
    else:
        limits = np.iinfo(stored.dtype)
        # Most fills were never seen, and one pass rules them all out.
        low = stored.min() if sum(value < 0 for value in values) > 1 else limits.min
        high = stored.max() if sum(value > 0 for value in values) > 1 else limits.max
        values = [value for value in values if low <= value <= high]
        values += [value for value in nodata if value.is_integer() and limits.min <= value <= limits.max]
    return found + [stored == stored.dtype.type(value) for value in set(values)]


def _add_joint_fill(
    hidden: list[list[np.ndarray]], dataset: Any, raster: Raster, bands: Sequence[int], window: Window, stored: Any
) -> None:
    """A witness that was not asked for is read only while some pixel is still in doubt."""
    planes = dict(zip(bands, stored))
    found: dict[Fill, np.ndarray | None] = {}
    may_be_solid = cache(partial(_may_be_solid, stored))
    for place, (masks, number) in enumerate(zip(hidden, bands)):
        for fill in raster.validity[number - 1].fills:
            if not (fill.witnesses or (fill.is_solid and may_be_solid(fill.value)[place])):
                continue
            fill = fill._replace(witnesses=fill.witnesses or (number,))
            if fill not in found:
                pixels = _holding(dataset, raster, fill, window, planes)
                if pixels is not None and fill.is_solid:
                    pixels = _solid(pixels, dataset, raster, fill, window)
                found[fill] = pixels
            if (pixels := found[fill]) is not None:
                masks.append(pixels)


def _may_be_solid(stored: np.ndarray, value: float) -> np.ndarray:
    """For each band at once. A patch shows in every third row or the last: as two pixels together, or at an end."""
    height = stored.shape[1]
    same = stored.take([*range(0, height, 3), height - 1], axis=1) == stored.dtype.type(value)
    return np.asarray((same[..., 1:] & same[..., :-1]).any(axis=(1, 2)) | same[..., [0, -1]].any(axis=(1, 2)))


def _holding(
    dataset: Any, raster: Raster, fill: Fill, window: Window, planes: dict[int, np.ndarray]
) -> np.ndarray | None:
    """The pixels at which every witness holds the value, or None if there are none."""
    pixels = None
    for witness in sorted(fill.witnesses, key=lambda witness: witness not in planes):
        same = _stored(dataset, raster, witness, window, planes) == np.dtype(raster.dtype).type(fill.value)
        pixels = same if pixels is None else pixels & same
        if not pixels.any():
            return None
    return pixels


def _solid(pixels: np.ndarray, dataset: Any, raster: Raster, fill: Fill, window: Window) -> np.ndarray:
    """A patch that may go on beyond the window is judged with its surroundings, so that blocks equal the whole."""
    edges = pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]
    wider = window.padded(2).intersection(raster.grid.window) or window
    if any(edge[0] or edge[-1] or (edge[1:] & edge[:-1]).any() for edge in edges):
        around = _holding(dataset, raster, fill, wider, {})
        if around is not None:
            return solid_part(around)[window.slices_in(wider)]
    return solid_part(pixels)


def _stored(dataset: Any, raster: Raster, number: int, window: Window, planes: dict[int, np.ndarray]) -> np.ndarray:
    if number in planes:
        return planes[number]
    buffer = dataset.GetRasterBand(number).ReadRaster(*window, buf_type=GDAL_TYPES[raster.dtype])
    return as_array(buffer, raster.dtype, window.shape)


def _add_clouds(
    hidden: list[list[np.ndarray]], raster: Raster, bands: Sequence[int], window: Window, handles: Handles
) -> None:
    """The quality bands of one file are read together, since they may share their tiles."""
    files: dict[str, dict[int, QualityMask]] = {}
    for number in bands:
        for mask in raster.validity[number - 1].masks:
            files.setdefault(mask.raster.path, {})[mask.band] = mask
    found = {}
    for path, masks in files.items():
        source = next(iter(masks.values())).raster
        read = partial(_read_clouds, source, list(masks.values()), handles)
        marks = resample(read, source.grid, raster.grid, window, "nearest") > 0
        found.update({(path, band): plane for band, plane in zip(masks, marks)})
    for planes, number in zip(hidden, bands if files else ()):
        planes += [found[mask.raster.path, mask.band] for mask in raster.validity[number - 1].masks]


def _read_clouds(raster: Raster, masks: Sequence[QualityMask], handles: Handles, window: Window) -> np.ndarray:
    layers = [range(mask.band, len(raster.bands) + 1)[: mask.coding.layers] for mask in masks]
    codes = read_window(raster, [band for each in layers for band in each], window, handles, scaled=False)
    parts = np.split(codes, np.cumsum([len(each) for each in layers])[:-1])
    marks = [np.logical_or(*decode_quality(mask.coding, part)) for mask, part in zip(masks, parts)]
    return np.array(marks, np.float32)


def _masked_out(dataset: Any, raster: Raster, bands: Sequence[int], window: Window) -> list[list[np.ndarray]]:
    """For each band, the pixels that an alpha band or a mask band hides."""

    def zeros_of(band: Any) -> np.ndarray:
        return as_array(band.ReadRaster(*window, buf_type=gdal.GDT_Byte), "uint8", window.shape) == 0

    # A band that is read as data is not also the others' transparency.
    uses_alpha = raster.alpha_band is not None and raster.alpha_band not in bands
    shared = [zeros_of(dataset.GetRasterBand(raster.alpha_band))] if uses_alpha else []
    hidden = []
    masks = {}
    for number in bands:
        own = []
        if raster.validity[number - 1].has_mask:
            band = dataset.GetRasterBand(number)
            key = 0 if band.GetMaskFlags() & gdal.GMF_PER_DATASET else number
            if key not in masks:
                masks[key] = zeros_of(band.GetMaskBand())
                band.GetMaskBand().FlushCache()
            own = [masks[key]]
        hidden.append(shared + own)
    return hidden


def read_preview(
    raster: Raster, bands: Sequence[int], longest_side: int = 720, window: Window | None = None
) -> np.ndarray:
    """Stored values of every n-th row and column, for a picture in a report."""
    part = window or raster.grid.window
    step = -(-max(part.shape) // longest_side)
    handles = Handles()
    rows = []
    strip = step * max(1, min(raster.tile[1], 2**22 // (part.width * len(bands))) // step)
    for top in range(part.row, part.bottom, strip):
        height = min(strip - step + 1, part.bottom - top)
        values = read_window(raster, bands, part._replace(row=top, height=height), handles, scaled=False)
        rows.append(values[:, ::step, ::step].copy())
    return np.concatenate(rows, axis=1)
