from __future__ import annotations

from ...core.jobs.prepare.pansharpen import SharpeningMethod, pansharpen
from ...core.report.citations import BABA
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class Pansharpen(HatakeAlgorithm):
    ID = "pansharpen"
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Pan-sharpen")

    def keywords(self) -> str:
        return tr("pansharpening,panchromatic,fusion,HSV,IHS,resolution,Landsat")

    def explain(self) -> list[str]:
        return [
            tr(
                "Gives an image the resolution of its panchromatic band. The HSV swap is for pictures: it keeps the "
                "ratios between bands, so it adds no detail to NDVI or to the change index. For analysis use "
                "detail injection, which sharpens any number of bands and keeps their values."
            ),
            tr("Next, sharpen a second date in the same way, and run Vegetation change on the two."),
            BABA.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.raster("INPUT", tr("Image"), tr("The bands to sharpen, at their original resolution.")),
            p.raster("PAN", tr("Pan band"), tr("The finer, panchromatic band of the same scene.")),
            p.choice(
                "METHOD",
                tr("Method"),
                tr("The HSV swap takes the brightness from the pan band. Detail injection takes only its fine detail."),
                [tr("HSV swap (for pictures)"), tr("Detail injection (for analysis)")],
            ),
            p.bands(
                "BANDS",
                tr("Bands"),
                tr("Left empty, all are used; for the HSV swap on more than three, those that the pan band spans."),
            ),
            *p.advanced(
                p.switch(
                    "MATCH_PAN",
                    tr("Match the pan band to the image"),
                    tr("For the HSV swap: keeps the image's brightness and contrast. Off is as published."),
                    True,
                )
            ),
            *sets.raster_options(),
            p.raster_output(
                "OUTPUT", tr("Sharpened image"), tr("On the pan band's grid, in the image's type and scale.")
            ),
        ]

    def numbers(self) -> dict[str, str]:
        return {"DETAIL_CORRELATION": tr("Correlation of the pan band's detail with the closest band's")}

    def execute(self, call: Call) -> None:
        result = pansharpen(
            call.raster("INPUT"),
            call.raster("PAN"),
            call.raster_output("OUTPUT", tr("Sharpened image")),
            bands=call.bands("BANDS"),
            method=SharpeningMethod(call.choice("METHOD")),
            match_pan=call.switch("MATCH_PAN"),
            run=call.run,
        )
        call.set_number("DETAIL_CORRELATION", result.correlation)
