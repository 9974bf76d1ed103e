"""The parameters that the time-series algorithms share."""

from __future__ import annotations

from typing import Any

from ...core.base.limits import MAX_RADAR_WINDOW
from ...core.io.sources.screening.index_scales import SCALE_NAMES, NdviScale
from ...core.io.sources.screening.observations import SeriesOptions
from ...core.jobs.series.wavelet_features import check_steps
from ...core.phenology.features import WAVELETS, WaveletMethod
from ...core.report.paddy import METHOD_NAMES
from . import parameters as p
from .call import Call
from .translation import tr


def series(optional: bool = False) -> p.Parameter:
    return p.raster(
        "INPUT",
        tr("NDVI series (or a radar series)") if optional else tr("NDVI series"),
        tr("A band for each date, over at least 300 days. The dates may be irregular, and cloud may be nodata."),
        optional,
    )


def radar() -> p.Parameter:
    return p.raster(
        "RADAR",
        tr("Radar series"),
        tr(
            "Sentinel-1 VH, a band for each date, as power or in decibels. Orbits may be mixed. "
            "With it, the NDVI series may be left out."
        ),
        optional=True,
    )


def radar_window(help_text: str, default: int | None) -> p.Parameter:
    return p.integer("RADAR_WINDOW", tr("Radar pixels averaged each way"), help_text, default, 0, MAX_RADAR_WINDOW)


def dates() -> list[p.Parameter]:
    return [
        p.text(
            "START",
            tr("Start of the period"),
            tr("A date such as 2022-01-05, which may precede the first date. Left empty, it is the first date."),
        ),
        *p.advanced(
            p.file(
                "DATES",
                tr("Date list"),
                tr("For bands or layers that state no dates: a text file with one date a line, in their order."),
                "*.txt *.csv",
            ),
            p.text(
                "FIRST_DATE",
                tr("First date"),
                tr("For evenly spaced bands or layers that state no dates, such as 2022-01-05."),
            ),
            p.number("INPUT_STEP_DAYS", tr("Days between dates"), tr("Goes with the first date."), None, 1, 366),
            p.choice(
                "NDVI_SCALE",
                tr("NDVI scale"),
                tr("How NDVI is stored, where the file does not say. Choose one if it is not recognised."),
                [SCALE_NAMES[scale].render(tr) for scale in NdviScale],
            ),
        ),
    ]


def read_dates(call: Call) -> SeriesOptions:
    options = SeriesOptions(
        call.file("DATES"),
        call.text("FIRST_DATE"),
        call.optional_number("INPUT_STEP_DAYS"),
        call.text("START"),
        NdviScale(call.choice("NDVI_SCALE")),
        call.band("RED"),
        call.band("NIR"),
        call.band("SWIR"),
    )
    options.check()
    return options


def wavelets() -> list[p.Parameter]:
    return [
        p.choice(
            "METHOD",
            tr("Method"),
            tr(
                "Shift-invariant features stay the same when planting moves. The published eight are the mean and "
                "variance of NDVI, and the mean and highest wavelet power at levels 3 to 5."
            ),
            [METHOD_NAMES[method].render(tr) for method in WaveletMethod],
        ),
        *p.advanced(
            p.integer(
                "STEPS",
                tr("Steps of ten days"),
                tr("Left empty, it is 36; as published, the longest of 32, 64 and 128 that the series holds."),
                None,
            ),
            p.choice(
                "WAVELET",
                tr("Wavelet"),
                tr("All but Haar need the package PyWavelets. The paper found little difference between them."),
                ["Haar", "Daubechies 2", "Daubechies 3", "Daubechies 4", "Symlet 4", "Coiflet 1"],
            ),
        ),
    ]


def read_wavelets(call: Call) -> dict[str, Any]:
    steps = call.optional_integer("STEPS") or None
    check_steps(steps)
    return {"method": WaveletMethod(call.choice("METHOD")), "steps": steps, "wavelet": WAVELETS[call.choice("WAVELET")]}


def hectares() -> p.Parameter:
    return p.table_output("TABLE", tr("Hectares"), tr("The pixels, hectares and share of each class."), ticked=True)
