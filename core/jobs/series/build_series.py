"""Build time series: dated rasters or downloads into a regular, cloud-free series."""

from __future__ import annotations

import datetime
import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from ...base.linalg import chunks
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.blocks import Mapped, map_blocks
from ...io.files.delivery import deliver
from ...io.products.finding import find_products
from ...io.products.opening import Product, open_product
from ...io.raster.grid import Extent, Window
from ...io.raster.header import PathLike, RasterLike, RasterSource, describe_raster
from ...io.raster.writing import RasterOutput
from ...io.sources.screening.observations import SeriesOptions
from ...io.sources.series import read_note
from ...phenology.clouds import without_cloud
from ...phenology.radar import smoothed
from ...phenology.timeline import longest_gaps, regular_series, typical_step
from ...sensors.record import SURFACE
from ...values.backscatter import to_decibels
from ...values.band_names import in_number_order
from ...values.bands import Band
from ...values.dates import check_date_count
from ...values.quantities import LSWI, NDVI, VH
from ...values.styles import BROWN_TO_GREEN, RampStyle
from .sources import CLOUD_RUN_KEY, DATES_KEY, STEP_KEY, Series, open_series

STEP_DAYS = 10
# A longer gap could hide a harvest and the next crop's green-up.
MAX_GAP_DAYS = 40
_RASTER_SUFFIXES = (".tif", ".tiff", ".gtif", ".jp2", ".img", ".vrt", ".bil", ".bsq", ".dat")


@dataclass(frozen=True)
class SeriesResult:
    """`filled_pct` is the share of the steps that have a value, over the pixels that were ever seen."""

    dates: tuple[datetime.date, ...]
    filled_pct: float
    warnings: tuple[Caution, ...]
    is_radar: bool = False


@dataclass(frozen=True, eq=False)
class _Plan:
    days: np.ndarray
    targets: np.ndarray
    max_gap: float
    near: float
    cloud_run: float
    is_radar: bool
    with_lswi: bool
    with_quality: bool


def build_time_series(
    layers: Sequence[RasterLike],
    output: PathLike,
    *,
    folder: PathLike | None = None,
    options: SeriesOptions | None = None,
    extent: Extent | None = None,
    step_days: int = STEP_DAYS,
    max_gap_days: int = MAX_GAP_DAYS,
    lswi: PathLike | None = None,
    quality: PathLike | None = None,
    run: Run | None = None,
) -> SeriesResult:
    """Write a regular, cloud-free series of NDVI; or from radar, one of VH in decibels.

    - `layers`: dated rasters; or none, and `folder`: one that holds such rasters, or downloads.
    - `output`, `lswi`: the series to write.
    - `options`: the dates and scale, where the rasters do not state them.
    - `extent`: the part to keep.
    - `step_days`, `max_gap_days`: the time between steps, and the longest gap that is filled.
    - `quality`: a raster to write, of each pixel's observations and longest gap.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    options = options or SeriesOptions()
    check_one_input(bool(layers), bool(folder))
    products, images = _folder_contents(folder, [output, lswi, quality], run) if folder else ([], layers)
    quantities = (NDVI, LSWI) if lswi else (NDVI,)
    name = Path(folder).name if folder else ""
    series = open_series(
        images, options, run, products=products, quantities=quantities, extent=extent, name=name, may_be_radar=True
    )
    is_vh = series.quantity == VH
    if lswi and LSWI not in series.source.quantities:
        raise HatakeError(
            "{source} has no SWIR band, so LSWI cannot be made. Give the SWIR band, or skip that output.",
            source=series.name,
        )
    days = series.days
    targets = _targets(series, step_days)
    dates = tuple(series.start + datetime.timedelta(day) for day in targets.tolist())
    style = RampStyle(BROWN_TO_GREEN, (-25, -10) if is_vh else (-0.2, 0.9))
    note = {
        CLOUD_RUN_KEY: f"{series.cloud_run:.0f}",
        STEP_KEY: f"{series.step:.0f}",
        # Steps made of other steps cannot be traced back to the observations.
        DATES_KEY: "" if series.is_built else " ".join(date.isoformat() for date in series.dates),
    }
    outputs = [
        RasterOutput(path, [Band(f"{index} {date}", date=date) for date in dates], style, metadata=note)
        for index, path in ((series.quantity.name, output), ("LSWI", lswi))
        if path
    ]
    if quality:
        outputs.append(RasterOutput(quality, [Band("observations"), Band("longest gap (days)")], metadata=note))
    plan = _Plan(days, targets, max_gap_days, step_days / 2, series.cloud_run, is_vh, bool(lswi), bool(quality))
    given = [image.path if isinstance(image, RasterSource) else image for image in images]
    with deliver(run, [*series.source.rasters(), *given, options.dates], rasters=[each.path for each in outputs]):
        filled, seen = map_blocks(partial(_build_block, plan), [series.source], outputs, series.grid, run, np.add, 0)
        if not seen:
            raise HatakeError(
                "{source} has no clear observation in this extent. Check the extent and the nodata values.",
                source=series.name,
            )
    filled_pct = 100 * filled / (seen * len(dates))
    if filled_pct < 100:
        run.tell(
            Caution(
                "{share:.3g} % of the values lie in gaps of more than {days} days, or beyond the first or last "
                "observation, and stay nodata. More dates would fill them.",
                share=100 - filled_pct,
                days=max_gap_days,
            )
        )
    run.tell(Message("Wrote {count} steps of {days} days.", count=len(dates), days=step_days))
    return SeriesResult(dates, float(filled_pct), run.warnings, is_vh)


def check_one_input(has_layers: bool, has_folder: bool) -> None:
    if has_layers == has_folder:
        raise HatakeError("The series must come from layers or from a folder. Give one of the two.")


def _targets(series: Series, step_days: int) -> np.ndarray:
    days = series.days
    if len(days) < 2 or days[-1] <= 0 or step_days < 1:
        raise HatakeError(
            "The series {source} is too short: it needs two dates, one of them after the start ({start}), "
            "and a step of at least a day. Add dates, or change the start.",
            source=series.name,
            start=series.start.isoformat(),
        )
    count = int((days[-1] + min(step_days, typical_step(days)) / 2) // step_days) + 1
    check_date_count(count, series.name)
    return np.arange(count) * step_days


def _folder_contents(
    folder: PathLike, outputs: Sequence[PathLike | None], run: Run
) -> tuple[list[Product], Sequence[RasterLike]]:
    products = []
    for path in find_products(folder) if os.path.isdir(folder) else ():
        run.check_cancelled()
        products.append(open_product(path, run))
        run.tell_all(products[-1].cloud_cautions())
    if len(levels := sorted({product.level[: len(SURFACE)] for product in products})) > 1:
        raise HatakeError(
            "The folder mixes processing levels ({levels}), whose NDVI differs by the haze. Keep one level.",
            levels=levels,
        )
    if products:
        return sorted(products, key=lambda product: product.date), []
    written = {os.path.realpath(path) for path in outputs if path}
    listed = sorted(Path(folder).glob("*"), key=lambda path: in_number_order(path.name))
    files = [path for path in listed if path.suffix.lower() in _RASTER_SUFFIXES]
    files = files or [path for path in listed if path.suffix.lower() == ".nc"]
    files = [path for path in files if not path.name.startswith(".") and not _is_earlier_result(path, written)]
    if not files:
        raise HatakeError(
            "{folder} holds no rasters, and no downloaded products. Choose the folder that holds them.",
            folder=os.fspath(folder),
        )
    return [], files


def _is_earlier_result(path: Path, written: set[str]) -> bool:
    """Any other file that an output names stays an input, and so is protected."""
    return os.path.realpath(path) in written and bool(read_note(describe_raster(path), CLOUD_RUN_KEY))


def _build_block(plan: _Plan, window: Window, values: np.ndarray) -> Mapped:
    days = plan.days
    targets = plan.targets
    observed = values.reshape(-1, len(days), window.width * window.height)
    built = np.empty((1 + plan.with_lswi, len(targets), observed.shape[2]), np.float32)
    quality = np.empty((2, observed.shape[2]), np.float32)
    for part in chunks(max(len(days), len(targets)), observed.shape[2]):
        clear = observed[0, :, part] if plan.is_radar else without_cloud(days, observed[0, :, part], plan.cloud_run)
        is_lost = np.isnan(clear)
        built[0, :, part] = regular_series(days, clear, targets, plan.max_gap, plan.near)
        if plan.is_radar:
            # Straight lines would zigzag between orbits, so they only say where the gaps are.
            built[0, :, part] = to_decibels(smoothed(days, clear, targets)) + 0 * built[0, :, part]
        if plan.with_lswi:
            water = np.where(is_lost & ~np.isnan(observed[0, :, part]), clear, observed[1, :, part])
            built[1, :, part] = regular_series(days, water, targets, plan.max_gap, plan.near)
        quality[0, part] = (~is_lost[days >= 0]).sum(axis=0)
        quality[1, part] = longest_gaps(days, clear, 0, days[-1]) if plan.with_quality else 0
    summary = np.array([np.count_nonzero(built[0] == built[0]), np.count_nonzero(quality[0])])
    return Mapped([*built, quality], summary)
