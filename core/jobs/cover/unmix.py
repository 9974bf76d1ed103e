"""Sub-pixel cover, from files to files."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.files.delivery import deliver
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.sources.screening import open_image
from ...report.cover import cover_report
from ...report.figures import check_plotting
from ...values.vectors import Table, Vectors
from ..shared.provenance import raster_fact, training_layer_facts
from ..shared.reports import output_preview, write_report
from ..shared.training_data import Training
from ..shared.zone_totals import ZoneCover
from .by_date import dates_of, models_by_date, stack_dates
from .cover_maps import ramp_style, write_cover
from .endmember_sources import EndmemberSource, read_spectra


class UnmixingMethod(IntEnum):
    FULLY_CONSTRAINED = 0
    STANDARDISED_DISTANCE = 1


@dataclass(frozen=True)
class UnmixingResult:
    """`names` are the output's bands, for each of any `dates`. `residual` is the median, in the image's units."""

    names: tuple[str, ...]
    residual: float
    poorly_fitted_pct: float
    table: Table | None
    warnings: tuple[Caution, ...]
    dates: tuple[str, ...]


def unmix(
    image: RasterLike,
    output: PathLike,
    *,
    training: Training | None = None,
    endmembers: PathLike | None = None,
    bands: Sequence[int] | None = None,
    method: UnmixingMethod = UnmixingMethod.FULLY_CONSTRAINED,
    by_date: bool = False,
    residual: PathLike | None = None,
    zones: Vectors | None = None,
    with_table: bool = False,
    report: PathLike | None = None,
    run: Run | None = None,
) -> UnmixingResult:
    """Write a band of fractions for each endmember.

    - `image`, `output`: the rasters to read and to write.
    - `training`: fields of pure covers; or `endmembers`: a table of spectra.
    - `bands`: the numbers of those to use.
    - `method`: constrained least squares, or the standardised distance.
    - `by_date`: whether each date of a stack is unmixed apart, with endmembers sampled on it. That is done
      anyway, unless `bands` are chosen or the table has a row for every band.
    - `residual`: a raster to write, of what no mixture explains.
    - `zones`: polygons, named by their labels, whose mean cover is tabled; or `with_table`: the whole image's.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    source = endmember_source(training, endmembers, method)
    check_plotting(report)
    raster = open_image(image, run)
    with deliver(run, [raster, source.reads, zones], rasters=[output, residual], files=[report]):
        with run.step(0.0, 0.1):
            if by_date or _is_stack_of_dates(raster, bands, source, run):
                fitted = models_by_date(stack_dates(raster, bands, run), source, run)
                dates = [each for each, _ in fitted]
                models = [model for _, model in fitted]
            else:
                dates = []
                models = [source.model(raster, raster.choose_bands(bands), run)]
        names = models[0].names
        labels = tuple(each.label for each in dates)
        run.tell(Message("The bands of the output are the fractions of {names}.", names=names))
        cover = ZoneCover(raster, zones, names, run, labels) if with_table or report or zones is not None else None
        with run.step(0.1, 1.0):
            fit = write_cover(raster, models, output, run, dates=dates, residual=residual, zones=cover)
        table = cover.table() if cover else None
        if report and table is not None:
            facts = [raster_fact(Message("Image"), raster), *(training_layer_facts(training) if training else [])]
            facts += [(Message("Endmember table"), os.path.basename(endmembers))] if endmembers else []
            facts += [(Message("Zones"), f"{zones.source} ({len(zones.features)})")] if zones else []
            style = ramp_style(names)
            preview = output_preview(output, run, style.band)
            write_report(report, cover_report(names, table, preview, style, facts, run.warnings, run.translate), run)
    return UnmixingResult(names, *fit, table, run.warnings, labels)


def endmember_source(training: Training | None, table: PathLike | None, method: UnmixingMethod) -> EndmemberSource:
    check_endmember_source(training is not None, bool(table), method)
    return EndmemberSource(training, table, method == UnmixingMethod.STANDARDISED_DISTANCE)


def _is_stack_of_dates(raster: Raster, bands: Sequence[int] | None, source: EndmemberSource, run: Run) -> bool:
    """Whether to unmix each date unasked. Bands or a table that span the dates say that they are one spectrum."""
    chosen = raster.choose_bands(bands)
    # One band a date is a curve through the season, and cannot be unmixed apart.
    dates = [each for each in dates_of(raster, chosen) if each.label and len(each.bands) > 1]
    if len(dates) < 2:
        return False
    if bands or (source.table and len(read_spectra(source.table).bands) in (len(chosen), len(raster.bands))):
        run.tell(
            Message("The {count} dates are unmixed as one spectrum, as the bands or the table ask.", count=len(dates))
        )
        return False
    run.tell(Message("{source} holds {count} dates, and each is unmixed apart.", source=raster.name, count=len(dates)))
    return True


def check_endmember_source(has_training: bool, has_table: bool, method: int) -> None:
    if has_training == has_table:
        raise HatakeError("The endmembers must come from training fields or from a table. Give one of the two.")
    if has_table and method == UnmixingMethod.STANDARDISED_DISTANCE:
        raise HatakeError(
            "The standardised distance needs each class's standard deviation, which a table lacks. "
            "Give training fields, or choose fully constrained least squares."
        )
