"""Baba's whole method: where vegetation was lost, and each region's cover on every date."""

from __future__ import annotations

import math
import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import Any

from ...base.messages import Message
from ...base.run import Run
from ...change.results import ChangeResult, LossResult
from ...io.files.delivery import deliver
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.sources.screening import open_images
from ...report.figures import check_plotting
from ...report.loss import loss_report
from ...report.page import Fact
from ...spectra.spectra import cover_columns, unique_names
from ...unmixing.cover import CoverModel
from ...values.vectors import Feature, Table, Vectors
from ..cover.by_date import DateBands, DatedNotes, dates_of, models_by_date
from ..cover.cover_maps import write_cover
from ..cover.endmember_sources import EndmemberSource
from ..shared.provenance import raster_fact, training_layer_facts
from ..shared.reports import write_report
from ..shared.zone_totals import ZoneCover
from .date_pairs import Dated, check_apart, is_reversed, with_roles
from .vegetation_change import Detection, vegetation_change

_MISFIT = "poorly fitted"


def vegetation_loss(
    before: RasterLike,
    after: RasterLike,
    index: PathLike,
    source: EndmemberSource,
    *,
    more_dates: Sequence[RasterLike] = (),
    bands: Sequence[int] | None = None,
    bands_before: tuple[int | None, int | None] = (None, None),
    bands_after: tuple[int | None, int | None] = (None, None),
    detect: Detection = Detection.INDEX,
    report: PathLike | None = None,
    run: Run | None = None,
    **detection: Any,
) -> LossResult:
    """The regions come from `before` and `after`, as in `vegetation_change`, which takes the `detection` settings.

    `more_dates` are images or stacks on which they are measured too. `bands` are numbers in `before`.
    As in the paper, the index finds the change unless `detect` says otherwise.
    """
    run = Run.for_job(run)
    check_plotting(report)
    roles = [dict(zip(("red", "nir"), given)) for given in (bands_before, bands_after)]
    first, second, *further = open_images([before, after, *more_dates], run, roles)
    given = with_roles([first, second], (bands_before, bands_after), run)
    check_apart(*given)
    dates = _with_bands(_all_dates(given, further), bands, source, run)
    pair = dates[1::-1] if is_reversed(*given) else dates[:2]
    with deliver(run, [*(date.raster for date in dates), source.reads], rasters=[index], files=[report]):
        with run.step(0.0, 0.1):
            fitted = models_by_date(dates, source, run)
        with run.step(0.1, 0.5):
            detection.update(bands_before=bands_before, bands_after=bands_after, bands=bands, detect=detect)
            change = vegetation_change(before, after, index, regions=True, run=run, **detection)
        losses = _losses(change)
        with run.step(0.5, 0.98):
            measured = _measure(losses, fitted, run)
        names = fitted[0][1].names
        columns = cover_columns(names, ["observed"])
        regions = _with_cover(losses, measured, pair, columns)
        result = LossResult(change, regions, _cover_table(measured), dict(zip(names, columns)), run.warnings)
        if report:
            write_report(report, loss_report(result, _facts(dates, source), run.translate), run)
    return result


def _all_dates(pair: Sequence[Dated], further: Sequence[Raster]) -> list[DateBands]:
    """The pair comes first. A further date that repeats one of them is used once."""
    dates = [DateBands(str(each.date or each.raster.name), each.date, each.raster, each.own_bands) for each in pair]
    for raster in further:
        for own in dates_of(raster, raster.choose_bands()):
            date = Dated(raster, own.bands).date
            if not any(each.raster.path == raster.path and each.bands == own.bands for each in dates):
                dates.append(own._replace(label=own.label or str(date or raster.name), date=date))
    uses = Counter(date.label for date in dates)
    labels = unique_names(
        each.label if uses[each.label] == 1 else f"{each.label} ({each.raster.name})" for each in dates
    )
    return [date._replace(label=label) for date, label in zip(dates, labels)]


def _with_bands(
    dates: list[DateBands], chosen: Sequence[int] | None, source: EndmemberSource, run: Run
) -> list[DateBands]:
    """Fields are sampled in each date's own bands, but one table can serve only those that all dates have."""
    first = dates[0]
    if chosen:
        chosen = first.raster.choose_bands(chosen)
    elif source.training is None:
        chosen = [number for number in first.bands if all(number in each.partners(first) for each in dates[1:])]
    if not chosen:
        return dates
    titles = [first.raster.bands[number - 1].title(number) for number in chosen]
    run.tell(Message("Every date is unmixed in these bands: {bands}.", bands=titles))
    return [each.as_chosen(first, chosen) for each in dates]


def _losses(change: ChangeResult) -> Table:
    found = change.regions or Table({}, [])
    is_loss = [row["change"] == "loss" for row in found.records()]
    geometries = list(compress(found.geometries or (), is_loss))
    return replace(found, rows=list(compress(found.rows, is_loss)), geometries=geometries)


def _measure(losses: Table, fitted: Sequence[tuple[DateBands, CoverModel]], run: Run) -> list[tuple[DateBands, Table]]:
    """Each date's table, with a row for each region."""
    features = [Feature(wkb, row[0], row[0]) for wkb, row in zip(losses.geometries or (), losses.rows)]
    regions = Vectors(features, losses.crs, run.translate("Regions of loss"))
    notes = DatedNotes(run)
    tables = []
    for place, (date, model) in enumerate(fitted):
        with run.step(place / len(fitted), (place + 1) / len(fitted)):
            own = notes.run_for(date.label)
            cover = ZoneCover(date.raster, regions, [*model.names, _MISFIT], own if features else Run())
            if features:
                write_cover(date.raster, [model], None, own, zones=cover, misfit=True)
            tables.append((date, cover.table()))
    notes.tell()
    return tables


def _with_cover(
    losses: Table, measured: Sequence[tuple[DateBands, Table]], pair: Sequence[DateBands], columns: Sequence[str]
) -> Table:
    tables = {date.label: table.records() for date, table in measured}
    unknown = [dict.fromkeys(columns, math.nan)] * len(losses.rows)
    rows = [
        (*row, *(record[column] for record in records for column in columns))
        for row, *records in zip(losses.rows, *(tables.get(date.label, unknown) for date in pair))
    ]
    added = {f"{when}_{column}": float for when in ("before", "after") for column in columns}
    return replace(losses, columns={**losses.columns, **added}, rows=rows)


def _cover_table(measured: Sequence[tuple[DateBands, Table]]) -> Table:
    """A row for each region and date. Dates are in order if all are known, and otherwise as given."""
    if all(date.date for date, _ in measured):
        measured = sorted(measured, key=lambda each: str(each[0].date))
    _, *measures = measured[0][1].columns.items()
    rows = [
        (int(row[0]), date.date and date.date.isoformat(), date.raster.name, *row[1:])
        for of_region in zip(*(table.rows for _, table in measured))
        for (date, _), row in zip(measured, of_region)
    ]
    return Table({"region": int, "date": str, "image": str, **dict(measures)}, rows)


def _facts(dates: Sequence[DateBands], source: EndmemberSource) -> list[Fact]:
    further = {date.raster.path: date.raster for date in dates[2:]}
    method = (
        Message("Standardised distance (as published)")
        if source.by_distance
        else Message("Fully constrained least squares")
    )
    return [
        *(raster_fact(Message("Further image"), raster) for raster in further.values()),
        *(training_layer_facts(source.training) if source.training else []),
        *([(Message("Endmember table"), os.path.basename(source.table))] if source.table else []),
        (Message("Method"), method),
    ]
