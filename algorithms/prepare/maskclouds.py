from __future__ import annotations

from ...core.io.sources.screening.quality_bands import QualityCoding, parse_codes
from ...core.jobs.prepare.mask_clouds import mask_clouds
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr
from .preparescene import cloud_buffer


class MaskClouds(HatakeAlgorithm):
    ID = "maskclouds"
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Mask clouds")

    def keywords(self) -> str:
        return tr("cloud mask,shadow,quality,QA,SCL,Fmask,UDM2,MODIS,HLS")

    def explain(self) -> list[str]:
        return [
            tr(
                "Turns the clouds and shadows of an image into nodata, by the quality band or raster that came with "
                "it. In a stack of dates, each quality band masks its own date. It does not look for clouds itself."
            ),
            tr("Use it for exports and stacks from elsewhere. Prepare scene already masks a downloaded product."),
            tr("Next, run Map crops on the image, or join several with Stack scenes."),
        ]

    def define(self) -> list[p.Parameter]:
        codings = [
            tr("Automatic"),
            tr("SCL (Sentinel-2)"),
            tr("QA_PIXEL (Landsat Collection 2)"),
            tr("Fmask (2 shadow, 4 cloud)"),
            tr("HLS (its Fmask of bits)"),
            tr("MODIS (pixel reliability, or as named)"),
            tr("UDM2 (Planet)"),
            tr("Listed values"),
            tr("QA60 (Sentinel-2)"),
            tr("MODIS VI quality (MOD13)"),
            tr("MODIS state flags (MOD09)"),
        ]
        return [
            p.raster("INPUT", tr("Image"), tr("A scene or a stack of dates, with its clouds.")),
            p.raster(
                "QUALITY",
                tr("Quality raster"),
                tr("Only if the quality band is in a file of its own. It may be on another grid."),
                optional=True,
            ),
            p.integer(
                "QUALITY_BAND",
                tr("Quality band"),
                tr(
                    "Its number in the quality raster, or else in the image. Left empty, it is found by name. "
                    "In a stack, it stands for the same place within every date."
                ),
                None,
                1,
            ),
            p.choice("CODING", tr("Coding"), tr("What its values mean. Automatic goes by its name."), codings),
            p.text(
                "CLOUD_VALUES",
                tr("Values to mask (needed with Listed values)"),
                tr("For the coding Listed values: such as 1, or 2,4,255."),
            ),
            cloud_buffer(),
            *sets.raster_options(),
            p.raster_output("OUTPUT", tr("Masked image"), tr("The image's bands, without its quality bands.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {"CLOUD_PCT": tr("Share masked as cloud or shadow (%)")}

    def execute(self, call: Call) -> None:
        image = call.raster("INPUT")
        result = mask_clouds(
            image,
            call.raster_output("OUTPUT", tr("Clouds masked: {image}").format(image=image.name)),
            quality=call.optional_raster("QUALITY"),
            quality_band=call.optional_integer("QUALITY_BAND"),
            coding=QualityCoding(call.choice("CODING")),
            cloud_values=parse_codes(call.text("CLOUD_VALUES") or ""),
            cloud_buffer=call.number("CLOUD_BUFFER"),
            run=call.run,
        )
        call.set_number("CLOUD_PCT", result.cloud_pct)
