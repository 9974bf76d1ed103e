from __future__ import annotations

from ...core.classification.paddy.model import MIN_MEAN_NDVI, WATER_NDVI
from ...core.classification.paddy.training import Cascade
from ...core.jobs.classify.paddy import paddy_detection
from ...core.jobs.classify.pipeline import check_one_source
from ...core.jobs.series.sources import check_has_series
from ...core.report.citations import HATANAKA
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework import series_parameters as shared
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class PaddyDetection(HatakeAlgorithm):
    ID = "paddydetection"
    GROUP = "paddy"

    def displayName(self) -> str:
        return tr("Paddy detection")

    def keywords(self) -> str:
        return tr("rice,double cropping,triple cropping,wavelet,discriminant,time series,NDVI,radar,Sentinel-1")

    def explain(self) -> list[str]:
        return [
            tr(
                "Maps cropping systems, such as single, double and triple rice, from a year of NDVI. It learns from "
                "your labelled fields, which must include the land that is not cropped, or uses a saved model. "
                "With no labels, use Crop cycles."
            ),
            tr(
                "It also takes Sentinel-1 radar, alone or with NDVI. With both, radar answers where cloud hides NDVI. "
                "A model applies only to the kinds of series that it was trained on."
            ),
            tr("Next, apply the model to another year, or run Validation points and Accuracy."),
            HATANAKA.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            shared.series(optional=True),
            shared.radar(),
            *sets.training(tr("Training fields (or a saved model)")),
            p.file(
                "MODEL",
                tr("Saved model"),
                tr("From an earlier run. It fixes the method and its settings."),
                "*.json",
            ),
            *shared.dates(),
            *shared.wavelets(),
            *sets.mask(),
            *p.advanced(
                shared.radar_window(
                    tr("Speckle is averaged as power. Left empty, it is 1, or 5 if that maps left-out fields better."),
                    None,
                ),
                p.text(
                    "ORDER",
                    tr("Order of the cascade"),
                    tr(
                        "As published only: class names or codes, separated by commas. Each is split from those "
                        "after it, and the last takes the rest. Left empty: double, single, triple, then by size."
                    ),
                ),
                p.number(
                    "WATER_NDVI",
                    tr("Highest NDVI of water"),
                    tr("As published only: a pixel that never exceeds this is water."),
                    WATER_NDVI,
                    -1,
                    1,
                ),
                p.number(
                    "MIN_MEAN_NDVI",
                    tr("Lowest mean NDVI of cropland"),
                    tr(
                        "As published only: a pixel whose mean is no higher is Other. This keeps ponds out of the rice."
                    ),
                    MIN_MEAN_NDVI,
                    -1,
                    1,
                ),
            ),
            *sets.raster_options(),
            p.raster_output(
                "OUTPUT", tr("Cropping map"), tr("A class for each pixel; Unclassified where a gap could hide a crop.")
            ),
            p.file_output("OUTPUT_MODEL", tr("Model"), tr("For another year or region."), "json", optional=True),
            shared.hectares(),
            sets.report(tr("Hectares, accuracy on left-out fields, and each class's curves and wavelet power.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {**sets.map_numbers(), "UNCLASSIFIED_PCT": tr("Cannot tell (%)")}

    def check(self, call: Call) -> None:
        check_has_series(call.is_set("INPUT"), call.is_set("RADAR"))
        check_one_source(call.is_set("TRAINING"), call.is_set("MODEL"))
        sets.check_training(call)
        shared.read_dates(call)
        shared.read_wavelets(call)

    def execute(self, call: Call) -> None:
        image = call.optional_raster("INPUT")
        name = (image or call.raster("RADAR")).name
        order = (text,) if (text := (call.text("ORDER") or "").strip()) else ()
        result = paddy_detection(
            image,
            call.raster_output("OUTPUT", tr("Cropping systems: {image}").format(image=name)),
            training=sets.read_training(call),
            model=call.file("MODEL"),
            options=shared.read_dates(call),
            radar=call.optional_raster("RADAR"),
            radar_window=call.optional_integer("RADAR_WINDOW"),
            cascade=Cascade(order, call.number("WATER_NDVI"), call.number("MIN_MEAN_NDVI")),
            mask=sets.read_mask(call),
            output_model=call.optional_file_output("OUTPUT_MODEL"),
            report=call.optional_file_output("REPORT"),
            run=call.run,
            **shared.read_wavelets(call),
        )
        call.write_table("TABLE", result.areas, tr("Hectares by cropping system"))
        sets.set_map_numbers(call, result)
        call.set_number("UNCLASSIFIED_PCT", result.unclassified_pct)
