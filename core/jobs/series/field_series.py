"""Each field's curve, from any dated stack."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Callable, NamedTuple

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.blocks import fold_blocks
from ...io.engine.burning import ZonePixels
from ...io.engine.inputs import BlockInput, RasterInput
from ...io.engine.sampling import sample_spread
from ...io.files.delivery import deliver
from ...io.raster.glimpse import sample_patches
from ...io.raster.grid import Window
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.sources.screening import open_image
from ...io.sources.screening.index_scales import NdviScale, index_storage
from ...io.sources.series import SeriesLayer
from ...phenology.field_curves import FieldCurves
from ...report.field_series import field_series_report
from ...report.figures import check_plotting
from ...values.backscatter import Backscatter, recognise_backscatter, to_decibels
from ...values.bands import Kind
from ...values.dates import dates_in
from ...values.quantities import LSWI, NDVI, Quantity
from ...values.tally import ratio
from ...values.vectors import Table
from ...values.zones import Zones
from ..shared.provenance import raster_fact
from ..shared.reports import write_report
from ..shared.zone_totals import ZoneCover, ZoneSums, zone_sums

_PROBED_PIXELS = 20_000


@dataclass(frozen=True)
class FieldSeriesResult:
    """`table` has a row for each zone and date: its clear pixels, their share, and each band's mean."""

    table: Table
    warnings: tuple[Caution, ...]


class _Plane(NamedTuple):
    """One band. `linear` turns its values into what is averaged, and `shown` turns their mean back."""

    number: int
    date: datetime.date
    name: str
    linear: Callable[[np.ndarray], np.ndarray] = np.asarray
    shown: Callable[[np.ndarray], np.ndarray] = np.asarray


def field_series(
    image: RasterLike, zones: Zones, *, report: PathLike | None = None, run: Run | None = None
) -> FieldSeriesResult:
    """Average every band within each zone, over the pixels that are clear on its date.

    - `image`: a stack whose bands state their dates. Radar is averaged as power, and keeps its units.
    - `zones`: the fields. Those that share a label are one zone.
    - `report`: an HTML file to write, with the curves.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    check_plotting(report)
    raster = open_image(image, run)
    if not zones.vectors.features:
        raise HatakeError(
            "{source} has no features. Check the layer, and any selection or filter.", source=zones.vectors.source
        )
    with deliver(run, [raster, zones.vectors], files=[report]):
        planes = _planes(raster, run)
        totals = ZoneCover(raster, zones.vectors, [""], run, [each.name for each in planes], zones.edge_buffer)
        source = RasterInput(raster, tuple(each.number for each in planes))
        kernel = partial(_sum_block, [each.linear for each in planes])
        with run.step(0.0, 0.85):
            inputs = [source, *totals.inputs]
            fold_blocks(
                kernel,
                inputs,
                raster.grid,
                run,
                lambda _, part: totals.add(part),
                None,
                working_bytes=48,
                near=totals.shapes,
            )
        with run.step(0.85, 0.9):
            totals.add_small_zones(kernel, source)
        curves = _curves(planes, totals)
        _tell_unseen(curves, raster.name, run)
        if report:
            facts = [
                raster_fact(Message("Image"), raster),
                (Message("Zones"), f"{zones.vectors.source} ({len(zones.vectors.features)})"),
                (Message("Edge buffer (m)"), f"{zones.edge_buffer:g}"),
            ]
            write_report(report, field_series_report(curves, facts, run.warnings, run.translate), run)
        return FieldSeriesResult(curves.table(run), run.warnings)


def _planes(raster: Raster, run: Run) -> list[_Plane]:
    numbers = raster.choose_bands()
    bands = raster.records(numbers)
    dates = dates_in([band.date.isoformat() if band.date else band.name or raster.name for band in bands], raster.name)
    if not any(dates) or (len(set(dates)) == 1 and len(bands) > 1 and all(band.kind is Kind.UNKNOWN for band in bands)):
        raise HatakeError(
            "The bands of {source} state no dates. Put a date such as 2024-06-30 in each band's description, or make "
            "the stack with Stack scenes or Build time series.",
            source=raster.name,
        )
    if undated := [band.title(number) for number, band, date in zip(numbers, bands, dates) if not date]:
        run.tell(
            Caution(
                "These bands have no date, and were left out: {bands}. Put it in their descriptions.", bands=undated
            )
        )
    planes: list[_Plane] = []
    for number, band, date in zip(numbers, bands, dates):
        if date:
            place = sum(each.date == date for each in planes) + 1
            is_named = band.variable and band.kind is not Kind.UNKNOWN
            unnamed = f"{band.wavelength:g} nm" if band.wavelength else "value" if place == 1 else f"value {place}"
            name = band.variable if is_named else unnamed
            # Two bands of one colour, such as a broad and a narrow NIR, stay apart. Two tiles of one band join.
            twins = [raster.bands[each.number - 1] for each in planes if (each.date, each.name) == (date, name)]
            planes.append(_Plane(number, date, unnamed if twins and twins[0].wavelength != band.wavelength else name))
    for name in {each.name for each in planes if raster.bands[each.number - 1].kind in (Kind.RADAR, Kind.INDEX)}:
        linear, shown = _conversions(raster, [each.number for each in planes if each.name == name], run)
        planes = [each._replace(linear=linear, shown=shown) if each.name == name else each for each in planes]
    return planes


def _conversions(raster: Raster, numbers: list[int], run: Run) -> tuple[Callable[..., np.ndarray], ...]:
    """For the dates of one index or polarisation."""
    band = raster.bands[numbers[0] - 1]
    quantity = {each.name: each for each in (NDVI, LSWI)}.get(band.variable)
    if band.kind is Kind.INDEX and quantity is None:
        return np.asarray, np.asarray
    sample = sample_patches(raster, numbers, run, scaled=True)
    if np.count_nonzero(np.nan_to_num(sample)) < 100:
        with run.step(0, 0):
            sample = sample_spread([RasterInput(raster, tuple(numbers))], raster.grid, run, _PROBED_PIXELS).values
    if quantity is None:
        stored = recognise_backscatter(sample, raster.name)
        return stored.power, np.asarray if stored is Backscatter.POWER else to_decibels
    layer = SeriesLayer(
        BlockInput(), (quantity.key,), (0,), *index_storage([sample], quantity, NdviScale.AUTOMATIC, raster.name, run)
    )
    return partial(_index_values, layer, quantity), np.asarray


def _index_values(layer: SeriesLayer, quantity: Quantity, values: np.ndarray) -> np.ndarray:
    return layer.measure(values, [quantity])[quantity]


def _sum_block(
    conversions: Sequence[Callable[..., np.ndarray]],
    window: Window,
    values: np.ndarray,
    areas: np.ndarray,
    members: ZonePixels,
) -> ZoneSums:
    return zone_sums([linear(plane.reshape(1, -1)) for linear, plane in zip(conversions, values)], areas, members)


def _curves(planes: Sequence[_Plane], totals: ZoneCover) -> FieldCurves:
    dates = sorted({each.date for each in planes})
    names = list(dict.fromkeys(each.name for each in planes))
    sums = np.zeros((3, len(names), len(totals.labels), len(dates)))
    for plane, (_, *terms) in zip(planes, totals.sums):
        sums[:, names.index(plane.name), :, dates.index(plane.date)] += terms
    covered = totals.sums[0, 0][:, None]
    clear = np.minimum(sums[0].max(axis=0), covered)
    shown = {each.name: each.shown for each in planes}
    means = {name: shown[name](ratio(total, area)) for name, area, total in zip(names, sums[1], sums[2])}
    return FieldCurves(totals.labels, dates, means, clear.astype(np.int64), 100 * ratio(clear, covered))


def _tell_unseen(curves: FieldCurves, source: str, run: Run) -> None:
    if not curves.pixels.any():
        raise HatakeError(
            "No zone holds a clear pixel of {source}. Check its nodata value, and the zones.", source=source
        )
    if unseen := [zone for zone, pixels in zip(curves.zones, curves.pixels) if not pixels.any()]:
        run.tell(
            Caution(
                "These zones hold no clear pixel on any date, so their curves are empty: {zones}. Check that they lie "
                "on the image.",
                zones=unseen,
            )
        )
