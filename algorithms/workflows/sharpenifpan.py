from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputRasterLayer, QgsProcessingUtils

from ...core.base.messages import HatakeError
from ...core.io.raster.header import describe_raster
from ...core.jobs.prepare.pansharpen import SharpeningMethod, pansharpen
from ...core.report.citations import BABA
from ..framework import compat
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class SharpenIfPan(HatakeAlgorithm):
    """A model cannot skip a step and carry on from the step's input, so this step skips itself."""

    ID = "sharpenifpan"
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Pan-sharpen if there is a pan band")

    def keywords(self) -> str:
        return tr("pansharpening,optional,model")

    def explain(self) -> list[str]:
        return [
            tr("For models: OUTPUT is the image sharpened by detail injection, or with no pan band, the image itself."),
            BABA.render(tr),
        ]

    def flags(self) -> Any:
        return super().flags() | compat.HIDDEN_FROM_TOOLBOX

    def define(self) -> list[p.Parameter]:
        return [
            p.raster("INPUT", tr("Image"), tr("The bands to sharpen, at their original resolution.")),
            p.raster("PAN", tr("Pan band"), tr("The finer, panchromatic band of the same scene."), optional=True),
        ]

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputRasterLayer("OUTPUT", tr("Sharpened image")))

    def execute(self, call: Call) -> None:
        if not call.is_set("PAN"):
            call.results["OUTPUT"] = call.parameters["INPUT"]
            return
        image = call.raster("INPUT")
        path = call.results["OUTPUT"] = QgsProcessingUtils.generateTempFilename(
            f"{Path(image.path).stem}_sharpened.tif"
        )
        raster = describe_raster(image)
        days = {band.date for band in raster.bands} - {None}
        pan_day = describe_raster(call.raster("PAN")).bands[0].date
        if days and pan_day and pan_day not in days:
            raise HatakeError(
                "The image is dated {first} and its pan band {second}, whose detail would pass for change. "
                "Give each image the pan band of its own scene, or none.",
                first=min(map(str, days)),
                second=str(pan_day),
            )
        # Every band keeps its place, since later steps are given the input's band numbers.
        bands = range(1, max(raster.choose_bands()) + 1)
        pansharpen(image, call.raster("PAN"), path, method=SharpeningMethod.DETAIL_INJECTION, bands=bands, run=call.run)
