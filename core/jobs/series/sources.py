"""Opens the user's rasters or downloads as one dated series."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.inputs import BlockInput, JoinedInput, RasterInput
from ...io.products.opening import Product
from ...io.products.reflectance import ProductInput
from ...io.raster.alignment import clip_grid, union_grid
from ...io.raster.grid import Extent, Grid
from ...io.raster.header import Raster, RasterLike, describe_raster
from ...io.sources.screening import name_of, open_layers
from ...io.sources.screening.index_scales import (
    NdviScale,
    check_is_ndvi,
    index_storage,
    is_unit_scale,
)
from ...io.sources.screening.observations import Observation, SeriesOptions, find_observations
from ...io.sources.screening.units import check_is_reflectance
from ...io.sources.series import SeriesInput, SeriesLayer, read_note, survey
from ...phenology.clouds import cloud_run_days, cloud_share
from ...phenology.timeline import days_from, typical_step
from ...report.page import Fact
from ...values.dates import check_date_count, parse_date
from ...values.fill import are_codes
from ...values.quantities import LSWI, NDVI, VH, Quantity
from ...values.roles import find_role, resolve_roles
from ..shared.provenance import raster_fact
from .radar import as_power, despeckled, is_radar

# A built series no longer shows how cloudy or how far apart its observations were, so its metadata says.
CLOUD_RUN_KEY, STEP_KEY, DATES_KEY = "HATAKE_CLOUD_RUN_DAYS", "HATAKE_OBSERVED_STEP_DAYS", "HATAKE_OBSERVED_DATES"


@dataclass(frozen=True, eq=False)
class Series:
    """`sample` is its `quantity` at a fixed sample of pixels, as (dates, n).

    `step` is the usual time between the observations behind the series. If it `is_built`, `observed_dates` are
    theirs, where it notes them.
    """

    name: str
    grid: Grid
    dates: tuple[datetime.date, ...]
    start: datetime.date
    source: SeriesInput
    sample: np.ndarray
    cloud_run: float
    step: float
    is_built: bool = False
    observed_dates: tuple[datetime.date, ...] = ()

    @property
    def quantity(self) -> Quantity:
        return self.source.quantities[0]

    @property
    def days(self) -> np.ndarray:
        return days_from(self.start, self.dates)

    def despeckled(self, window: int) -> Series:
        """With radar averaged over `window` pixels each way. `sample` stays as it was."""
        return replace(self, source=replace(self.source, layers=despeckled(self.source.layers, window)))

    def facts(self) -> list[Fact]:
        dates = self.observed_dates or self.dates
        span = Message(
            "{count} dates from {first} to {last}, usually {step:g} days apart",
            count=len(dates),
            first=dates[0].isoformat(),
            last=dates[-1].isoformat(),
            step=typical_step(days_from(self.start, dates)),
        )
        if self.observed_dates:
            span = Message("{count} steps, built from {observed}", count=len(self.dates), observed=span)
        return [(Message("Dates"), span), (Message("Start of the period"), self.start.isoformat())]


class _Part(NamedTuple):
    """A layer before the series' dates are known. `raster` stands for its grid and storage."""

    source: BlockInput
    roles: tuple[str, ...]
    dates: list[datetime.date]
    raster: Raster

    def holds(self, quantity: Quantity) -> bool:
        return quantity.key in self.roles or (bool(quantity.roles) and set(quantity.roles) <= set(self.roles))


def open_series(
    images: Sequence[RasterLike],
    options: SeriesOptions | None,
    run: Run,
    *,
    products: Sequence[Product] = (),
    quantities: tuple[Quantity, ...] = (NDVI,),
    extent: Extent | None = None,
    name: str = "",
    may_be_radar: bool = False,
) -> Series:
    """The grid is the finest one, over the union of all. Of `quantities` after the first, those that exist are read.

    With `may_be_radar`, images that hold backscatter give VH instead.
    """
    options = options or SeriesOptions()
    options.check()
    rasters = open_layers(images, run, is_series=True, roles={"red": options.red, "nir": options.nir})
    if may_be_radar and not products and is_radar(rasters):
        quantities = (VH,)
    name = name or name_of(rasters)
    observations = find_observations(rasters, quantities, options, name, run) if rasters else []
    parts = _raster_parts(observations)
    parts += [_product_part(product, quantities) for product in products]
    listed = [date for part in parts if part.roles != tuple(each.key for each in quantities[1:]) for date in part.dates]
    dates = sorted({date for part in parts for date in part.dates})
    check_date_count(len(dates), name)
    grid = clip_grid(union_grid([part.raster for part in parts], run), extent, name)

    slot = {date: index for index, date in enumerate(dates)}
    layers = [SeriesLayer(part.source, part.roles, tuple(slot[date] for date in part.dates)) for part in parts]
    with run.step(0, 0):
        samples = _surveyed(layers, grid, name, run)
        if quantities[0] == NDVI and any(each.is_assumed for each in observations):
            check_is_ndvi(np.concatenate(samples)[np.argsort([n for each in layers for n in each.slots])], name)
        for part, sample in zip(parts, samples):
            if {"red", "nir"} <= set(part.roles):
                bands = (sample[part.roles.index(role) :: len(part.roles)] for role in ("red", "nir"))
                check_is_reflectance(part.raster, *bands)
        if VH in quantities:
            layers = as_power(layers, samples, name, run)
        else:
            layers = _scaled(layers, [part.raster for part in parts], samples, NdviScale(options.scale), run)
    present = tuple(each for each in quantities if any(part.holds(each) for part in parts))
    source = SeriesInput(tuple(layers), len(dates), present or quantities)
    sample = source.combine(samples, samples[0].shape[1:])[: len(dates)]
    days = days_from(dates[0], dates)
    step = max(typical_step(days), _noted(rasters, STEP_KEY) or 0)
    cloud_run = _cloud_run(days, sample, rasters, name, run) if quantities[0] == NDVI else 0.0
    start = parse_date(options.start) or dates[0]
    origin = _noted(rasters, STEP_KEY) is not None, _observed_dates(rasters, dates)
    series = Series(name, grid, tuple(dates), start, source, sample, cloud_run, step, *origin)
    run.tell(Message("{source}: {dates}.", source=name, dates=series.facts()[0][1]))
    if listed != sorted(listed):
        run.tell(Message("The dates of {source} were out of order, and have been sorted.", source=name))
    if repeated := sorted({a.isoformat() for a, b in zip(sorted(listed), sorted(listed)[1:]) if a == b}):
        run.tell(
            Message("Repeated dates were averaged as power: {dates}.", dates=repeated)
            if VH in quantities
            else Message("Repeated dates were merged, keeping each pixel's highest value: {dates}.", dates=repeated)
        )
    return series


def open_optical_and_radar(
    image: RasterLike | None, radar: RasterLike | None, options: SeriesOptions, run: Run
) -> tuple[Series | None, Series | None]:
    """NDVI and VH, with one start. An `image` that holds radar is read as that."""
    ndvi = None if image is None else open_series([image], options, run, may_be_radar=radar is None)
    if radar is None:
        return (None, ndvi) if ndvi and ndvi.quantity == VH else (ndvi, None)
    if ndvi:
        is_dated = any(band.date for band in describe_raster(radar).bands)
        options = replace(SeriesOptions() if is_dated else options, start=ndvi.start)
    return ndvi, open_series([radar], options, run, quantities=(VH,))


def check_has_series(has_ndvi: bool, has_radar: bool) -> None:
    if not has_ndvi and not has_radar:
        raise HatakeError("No series was given. Give an NDVI series, a radar series, or both.")


def series_facts(series: Sequence[Series]) -> list[Fact]:
    """Each one's file and dates, and the start that they share."""
    labels = {NDVI: Message("NDVI series"), LSWI: Message("LSWI series"), VH: Message("Radar series")}
    pairs = [(raster_fact(labels[each.quantity], each.source.rasters()[0]), each.facts()[0]) for each in series]
    return [*(fact for pair in pairs for fact in pair), series[0].facts()[1]]


def sample_together(series: Sequence[Series], grid: Grid, run: Run) -> list[np.ndarray]:
    """Each one's (dates, n), at the same fixed sample of the pixels of `grid`."""
    if len(series) == 1 and series[0].quantity != VH:
        return [series[0].sample]
    whole = [SeriesLayer(each.source, (each.quantity.key,), tuple(range(len(each.dates)))) for each in series]
    with run.step(0, 0):
        return survey(whole, grid, run)


def _raster_parts(observations: Sequence[Observation]) -> list[_Part]:
    groups: dict[tuple[int, tuple[str, ...]], list[Observation]] = {}
    for each in observations:
        groups.setdefault((id(each.raster), tuple(each.bands)), []).append(each)
    return [
        _Part(
            _input_of(group),
            roles,
            [each.date for each in group if each.date],
            group[0].raster,
        )
        for (_, roles), group in groups.items()
    ]


def _input_of(group: Sequence[Observation]) -> BlockInput:
    if group[0].apart:
        return JoinedInput(tuple(RasterInput(raster, (1,)) for raster in group[0].apart.values()))
    return RasterInput(group[0].raster, tuple(number for each in group for number in each.bands.values()))


def _product_part(product: Product, quantities: Sequence[Quantity]) -> _Part:
    for number, band in enumerate(product.bands, 1):
        if band.name == quantities[0].name:
            own = replace(product.sources[number - 1], name=product.name)
            return _Part(ProductInput(product, (number,)), (quantities[0].key,), [product.date], own)
    wanted = ["red", "nir", *(["swir"] if LSWI in quantities and find_role(product.bands, "swir") else [])]
    roles = resolve_roles(product.bands, dict.fromkeys(wanted), product.name, product.ground_bands)
    red = replace(product.sources[roles["red"] - 1], name=product.name)
    return _Part(ProductInput(product, tuple(roles.values())), tuple(roles), [product.date], red)


def _surveyed(layers: Sequence[SeriesLayer], grid: Grid, name: str, run: Run) -> list[np.ndarray]:
    marked = [
        replace(each, source=replace(each.source, marks_saturated=True))
        if isinstance(each.source, ProductInput)
        else each
        for each in layers
    ]
    samples = survey(marked, grid, run)
    if saturated := sum(np.count_nonzero(np.isinf(sample)) for sample in samples):
        run.tell(
            Caution(
                "The sensor was saturated in {count} of {total} values sampled from {source}, which are nodata. "
                "If they are many, the ground may be under snow or cloud: add clearer dates.",
                count=saturated,
                total=sum(sample.size for sample in samples),
                source=name,
            )
        )
        return [np.where(np.isinf(sample), np.float32(np.nan), sample) for sample in samples]
    return samples


def _scaled(
    layers: list[SeriesLayer], rasters: list[Raster], samples: list[np.ndarray], chosen: NdviScale, run: Run
) -> list[SeriesLayer]:
    """Files that are stored alike are judged together, since one cloudy date says little."""
    groups: dict[object, list[tuple[int, np.ndarray]]] = {}
    for index, (layer, raster, sample) in enumerate(zip(layers, rasters, samples)):
        if len(layer.roles) == 1:
            if len(layers) > 1 and raster.dtype.startswith("float") and np.isnan(sample).all():
                sample = survey([layer], raster.grid, run)[0]
            is_large = raster.dtype.startswith("float") and not is_unit_scale(sample)
            key = raster.dtype, raster.bands[0].scale, is_large
            groups.setdefault(key, []).append((index, sample))
    scaled = list(layers)
    for members in groups.values():
        values = np.concatenate([sample.ravel() for _, sample in members])
        name = rasters[members[0][0]].name
        if np.dtype(rasters[members[0][0]].dtype).kind != "f" and are_codes(values) and np.nanmax(values) > 0:
            raise HatakeError(
                "{source} holds only a few whole numbers, as a mask or a map does, and so is not an index. Leave it "
                "out, or put what it is in its name, such as cloud_mask.",
                source=name,
            )
        in_order = [sample for _, sample in sorted(members, key=lambda member: layers[member[0]].slots)]
        quantity = LSWI if all(layers[index].roles == (LSWI.key,) for index, _ in members) else NDVI
        storage = index_storage(in_order, quantity, chosen, name, run)
        for index, _ in members:
            scaled[index] = replace(layers[index], **storage._asdict())
    return scaled


def _cloud_run(days: np.ndarray, sample: np.ndarray, rasters: Sequence[Raster], name: str, run: Run) -> float:
    cloud_run = _noted(rasters, CLOUD_RUN_KEY)
    if cloud_run is None:
        cloud_run = cloud_run_days(days, cloud_share(days, sample[:, :: 1 + sample.shape[1] // 4000]))
    if cloud_run:
        run.tell(
            Caution(
                "{source} has much unmasked cloud, so dips of up to {days:.0f} days count as cloud, and short "
                "fallows may be missed. For a better result, mask the clouds first.",
                source=name,
                days=cloud_run,
            )
        )
    return cloud_run


def _noted(rasters: Sequence[Raster], key: str) -> float | None:
    note = read_note(rasters[0], key) if len(rasters) == 1 else ""
    return float(note[:4]) if note.isdecimal() else None


def _observed_dates(rasters: Sequence[Raster], dates: Sequence[datetime.date]) -> tuple[datetime.date, ...]:
    """Those that a built series notes, within its own span. Bands may have been dropped since."""
    note = read_note(rasters[0], DATES_KEY) if len(rasters) == 1 else ""
    try:
        noted = sorted(set(map(datetime.date.fromisoformat, note.split())))
    except ValueError:
        return ()
    slack = datetime.timedelta(typical_step(days_from(dates[0], dates)) / 2)
    return tuple(date for date in noted if dates[0] - slack <= date <= dates[-1] + slack)
