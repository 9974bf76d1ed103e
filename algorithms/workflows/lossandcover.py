from __future__ import annotations

from typing import Any

from ...core.jobs.change.vegetation_change import Detection
from ...core.jobs.change.vegetation_loss import vegetation_loss
from ...core.jobs.cover.unmix import UnmixingMethod, check_endmember_source, endmember_source
from ...core.report.citations import BABA
from ...core.values.styles import CategoryStyle
from ..change.unmix import Unmix
from ..change.vegetationchange import VegetationChange, detection_choice, read_detection, set_change_numbers
from ..framework import compat
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr
from .workflow import borrowed


class LossAndCover(HatakeAlgorithm):
    """A model cannot repeat a step for any number of dates, so this is one step."""

    ID = "lossandcover"
    GROUP = "change"

    def displayName(self) -> str:
        return tr("Regions of loss and their cover")

    def keywords(self) -> str:
        return tr("deforestation,clearing,unmixing,history,model")

    def explain(self) -> list[str]:
        return [
            tr("For models: runs Vegetation change, unmixes the regions of loss on every date, and reports on both."),
            BABA.render(tr),
        ]

    def flags(self) -> Any:
        return super().flags() | compat.HIDDEN_FROM_TOOLBOX

    def define(self) -> list[p.Parameter]:
        training, *fields = sets.training(tr("Fields of pure cover (or an endmember table)"))
        training.setHelp(
            tr(
                "Such as dense vegetation and bare soil, unchanged on all dates. Or give an endmember table, under "
                "Advanced."
            )
        )
        roles = ("RED_BEFORE", "NIR_BEFORE", "RED_AFTER", "NIR_AFTER")
        return [
            *borrowed(VegetationChange, "BEFORE", "AFTER"),
            p.rasters(
                "MORE_DATES",
                tr("Further dates"),
                tr("Images or stacks from before, between or after the two, on which each region is measured too."),
                optional=True,
            ),
            training,
            *fields,
            detection_choice(Detection.INDEX),
            *borrowed(VegetationChange, "NORMALIZE", "MIN_AREA_HA", *roles, "ALIGN"),
            *borrowed(VegetationChange, "MIN_NDVI", "THRESHOLD", "MIN_MAGNITUDE", "MASK"),
            *p.advanced(
                *borrowed(Unmix, "ENDMEMBERS", "METHOD"),
                p.bands(
                    "BANDS",
                    tr("Bands"),
                    tr(
                        "The earlier image's bands to use. Each other date gives those that measure the same. "
                        "Left empty, all are used; with an endmember table, all that every date has."
                    ),
                    "BEFORE",
                ),
            ),
            p.table_output(
                "OUTPUT",
                tr("Regions of loss"),
                tr("Each with its hectares, and each cover's per cent in columns that begin before_ and after_."),
                optional=False,
                kind=compat.POLYGONS,
            ),
            p.table_output(
                "COVER_TABLE",
                tr("Cover by date"),
                tr("A row for each region and date: each cover's per cent, and the share that no mixture fits."),
                ticked=True,
            ),
            p.raster_output("INDEX", tr("Vegetation change index"), tr("From −1 to 1. Positive is loss.")),
            sets.report(tr("The hectares lost, each large region's cover over time, the map and the threshold.")),
        ]

    def numbers(self) -> dict[str, str]:
        return VegetationChange().numbers()

    def check(self, call: Call) -> None:
        check_endmember_source(call.is_set("TRAINING"), call.is_set("ENDMEMBERS"), call.choice("METHOD"))
        sets.check_training(call)
        VegetationChange().check(call)

    def execute(self, call: Call) -> None:
        result = vegetation_loss(
            call.raster("BEFORE"),
            call.raster("AFTER"),
            call.raster_output("INDEX", tr("Vegetation change index")),
            endmember_source(sets.read_training(call), call.file("ENDMEMBERS"), UnmixingMethod(call.choice("METHOD"))),
            more_dates=call.rasters("MORE_DATES"),
            bands=call.bands("BANDS"),
            report=call.optional_file_output("REPORT"),
            run=call.run,
            **read_detection(call),
        )
        call.write_table("OUTPUT", result.regions, tr("Regions of loss"), loss_style())
        call.write_table("COVER_TABLE", result.cover, tr("Cover by date"))
        set_change_numbers(call, result.change)


def loss_style() -> CategoryStyle:
    return CategoryStyle("change", (("loss", tr("Regions of loss"), "#d55e00"),))
