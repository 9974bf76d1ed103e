"""A raster file described as a picklable value."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Callable, NamedTuple, Union

import numpy as np
from osgeo import gdal

from ...base.messages import HatakeError
from ...sensors.clouds import CloudCoding
from ...values.bands import Band, Kind, check_band_count, check_band_numbers
from ...values.legend import StatedClass
from .band_records import dataset_item, invalid_values, read_bands
from .crs import earthly_crs
from .gdal_calls import NUMPY_TYPES, open_dataset, quiet_gdal
from .grid import Grid

PathLike = Union[str, "os.PathLike[str]"]
ValueRanges = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class RasterSource:
    """A file with what a QGIS layer adds to it: a name, a CRS, and nodata settings by band number.

    `extra_nodata` holds inclusive ranges of scaled values, as the layer's properties show them.
    `band` is the one to read where the file is taken as a class raster, and `classes` are those of the layer's style.
    """

    path: str
    name: str = ""
    crs: str = ""
    extra_nodata: Mapping[int, ValueRanges] = field(default_factory=dict)
    ignored_nodata: frozenset[int] = frozenset()
    band: int | None = None
    classes: Mapping[int, StatedClass] = field(default_factory=dict)


RasterLike = Union[PathLike, RasterSource]


class Fill(NamedTuple):
    """A stored value that is nodata; with `witnesses`, only where all those bands hold it.

    One that `is_solid` counts only in patches of three by three or more, since ground can hold it by chance.
    """

    value: float
    witnesses: tuple[int, ...] = ()
    is_solid: bool = False


class QualityMask(NamedTuple):
    """A band whose codes hide the clouds and fill of other bands. It may lie on another grid."""

    raster: Raster
    band: int
    coding: CloudCoding


@dataclass(frozen=True)
class Validity:
    """What makes a pixel of one band nodata. `ranges` are inclusive, in stored values.

    `fills` are looked for in any case, and `has_fill` says whether one has been seen. `stated` are the ranges
    that the metadata calls invalid, which count only once `open_image` has checked them.
    """

    nodata: float | None = None
    ranges: ValueRanges = ()
    has_mask: bool = False
    has_fill: bool = False
    masks: tuple[QualityMask, ...] = ()
    fills: tuple[Fill, ...] = field(default=(), compare=False)
    stated: ValueRanges = field(default=(), compare=False)


@dataclass(frozen=True)
class Raster:
    """Bands are numbered from 1, as in GDAL and QGIS. `dtype` holds every band's stored values.

    `sensor` and `level` are the metadata items SENSOR and PROCESSING_LEVEL, or empty. Where the bands are not the
    file's own, `derived(numbers, window, handles)` makes their true values, and is picklable.
    """

    path: str
    name: str
    grid: Grid
    bands: tuple[Band, ...]
    dtype: str
    validity: tuple[Validity, ...]
    alpha_band: int | None
    tile: tuple[int, int]
    files: tuple[str, ...]
    sensor: str = ""
    level: str = ""
    # Set where it is opened as a class raster.
    class_band: int = field(default=1, compare=False)
    shown_classes: tuple[tuple[int, StatedClass], ...] = field(default=(), compare=False)
    derived: Callable[..., np.ndarray] | None = None

    @property
    def all_bands(self) -> tuple[int, ...]:
        """Every band but an alpha band."""
        return tuple(n for n in range(1, len(self.bands) + 1) if n != self.alpha_band)

    def choose_bands(self, numbers: Sequence[int] | None = None) -> tuple[int, ...]:
        """The user's choice, checked; or with none, the measurements, if there are any."""
        if not numbers:
            return tuple(n for n in self.all_bands if self.bands[n - 1].is_measurement) or self.all_bands
        check_band_numbers(numbers, len(self.bands), self.name)
        return tuple(numbers)

    def records(self, numbers: Sequence[int]) -> tuple[Band, ...]:
        return tuple(self.bands[number - 1] for number in numbers)


def describe_raster(source: RasterLike) -> Raster:
    """Read a file's header. Jobs open their users' images with `screening.open_image`, which also checks them."""
    if not isinstance(source, RasterSource):
        source = RasterSource(os.fspath(source))
    path = os.path.abspath(source.path) if os.path.exists(source.path) else source.path
    name = source.name or os.path.basename(path)
    dataset = open_dataset(path)
    if not dataset.RasterCount:
        raise HatakeError(
            "{source} holds several datasets and no bands of its own. Choose one of its sublayers; "
            "for a satellite product, use Prepare scene.",
            source=name,
        )
    check_band_count(dataset.RasterCount, name)
    with quiet_gdal():
        grid = _grid(dataset, source, name)
        bands = [dataset.GetRasterBand(number) for number in range(1, dataset.RasterCount + 1)]
        dtype = _common_dtype(bands, name)
        records = read_bands(dataset, path, dtype)
        stated = invalid_values(dataset)
        alpha = _alpha_band(bands, records)
        return Raster(
            path=path,
            name=name,
            grid=grid,
            bands=records,
            dtype=dtype,
            validity=tuple(_validity(band, records[i], source, i + 1, stated[i]) for i, band in enumerate(bands)),
            alpha_band=alpha,
            tile=_tile(dataset),
            files=tuple(dataset.GetFileList() or [path]),
            sensor=dataset_item(dataset, "SENSOR"),
            level=dataset_item(dataset, "PROCESSING_LEVEL"),
        )


def _grid(dataset: Any, source: RasterSource, name: str) -> Grid:
    transform = tuple(dataset.GetGeoTransform())
    unplaced = transform == (0, 1, 0, 0, 0, 1)
    area = transform[1] * transform[5] - transform[2] * transform[4]
    if (unplaced and dataset.GetGCPCount()) or area == 0 or not all(map(math.isfinite, transform)):
        raise HatakeError("{source} is not on a regular map grid. Reproject it first, with Warp.", source=name)
    if unplaced:
        transform = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)  # where QGIS draws it, and so where polygons are drawn
    return Grid(
        dataset.RasterXSize,
        dataset.RasterYSize,
        transform,
        earthly_crs(source.crs or dataset.GetProjection()),
    )


def _common_dtype(bands: Sequence[Any], name: str) -> str:
    if any(gdal.DataTypeIsComplex(band.DataType) for band in bands):
        raise HatakeError("{source} holds complex numbers. Convert it to amplitude first.", source=name)
    wider = {"Int8": "int16", "Float16": "float32"}
    types = {NUMPY_TYPES.get(b.DataType) or wider.get(gdal.GetDataTypeName(b.DataType), "float64") for b in bands}
    return np.result_type(*types).name


def _alpha_band(bands: Sequence[Any], records: Sequence[Band]) -> int | None:
    # GDAL tags the fourth band of any four-band Byte file as alpha, even where it is described as NIR.
    is_tagged = len(bands) > 1 and bands[-1].GetColorInterpretation() == gdal.GCI_AlphaBand
    is_spectral = records[-1].kind is Kind.REFLECTANCE
    return len(bands) if is_tagged and not is_spectral else None


def _validity(band: Any, record: Band, source: RasterSource, number: int, stated: ValueRanges) -> Validity:
    nodata = None if number in source.ignored_nodata else band.GetNoDataValue()
    ranges = []
    for scaled in source.extra_nodata.get(number, ()):
        low, high = sorted((value - record.offset) / record.scale for value in scaled)
        slack = 0 if (record.scale, record.offset) == (1, 0) else 1e-6
        ranges.append((low - slack * max(abs(low), 1), high + slack * max(abs(high), 1)))
    has_mask = band.GetMaskFlags() in (0, gdal.GMF_PER_DATASET)
    return Validity(None if nodata is None else float(nodata), tuple(ranges), has_mask, stated=stated)


def _tile(dataset: Any) -> tuple[int, int]:
    """The unit in which the pixels are stored. A VRT's own is nominal, so its first source's counts."""
    width, height = dataset.GetRasterBand(1).GetBlockSize()
    sources = (dataset.GetFileList() or [])[1:] if dataset.GetDriver().ShortName == "VRT" else []
    for path in sources[:3]:
        try:
            inner = open_dataset(path)
        except HatakeError:
            continue
        if inner.RasterCount and inner.GetDriver().ShortName != "VRT":
            width, height = inner.GetRasterBand(1).GetBlockSize()
            return (dataset.RasterXSize if width >= inner.RasterXSize else width), height
    return width, height
