from __future__ import annotations

from typing import Any

from ...core.jobs.prepare.stack_scenes import stack_scenes
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class StackScenes(HatakeAlgorithm):
    ID = "stackscenes"
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Stack scenes")

    def keywords(self) -> str:
        return tr("mosaic,merge,layer stack,band set,tiles,multi-temporal")

    def explain(self) -> list[str]:
        return [
            tr(
                "Joins the tiles of each date, also across UTM zones, and stacks the dates in order. Band names, "
                "wavelengths and dates are kept. The single band files of a scene become the bands of one image."
            ),
            tr(
                "The result covers all the layers, on the grid of the finest. Where layers of one date overlap, "
                "the first with a value wins, so one tile fills another's cloud gaps. A date that lies off the "
                "others is moved onto them."
            ),
            tr("Next, run Map crops on the stack, or Spectral indices for each of its dates."),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.rasters(
                "LAYERS",
                tr("Scenes or band files"),
                tr(
                    "Layers, or HDF files of MODIS or ASTER. Dates come from the bands, or else from the file names. "
                    "Put the layers that you trust most first."
                ),
            ),
            p.extent("EXTENT", tr("Extent"), tr("Only this part is read. Left empty, it covers all the layers.")),
            *p.advanced(sets.align()),
            *sets.raster_options(),
            p.raster_output("OUTPUT", tr("Stack"), tr("The bands of each date in turn, the earliest first.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {"BAND_COUNT": tr("Number of bands"), "DATE_COUNT": tr("Number of dates")}

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        """QGIS cannot load an HDF file as one layer, and would refuse it. The run reports any other fault."""
        return (True, "") if _hdf_files(parameters) else super().checkParameterValues(parameters, context)

    def execute(self, call: Call) -> None:
        output = call.raster_output("OUTPUT", tr("Stacked scenes"))
        if files := _hdf_files(call.parameters):
            call.parameters = {
                **call.parameters,
                "LAYERS": [each for each in _given(call.parameters) if each not in files],
            }
        bands = stack_scenes(
            [*call.rasters("LAYERS"), *files],
            output,
            extent=call.extent("EXTENT"),
            align=call.switch("ALIGN"),
            run=call.run,
        ).bands
        call.set_number("BAND_COUNT", len(bands))
        call.set_number("DATE_COUNT", len({band.date for band in bands if band.date}))


def _given(parameters: dict[str, Any]) -> list[Any]:
    value = parameters.get("LAYERS")
    return value if isinstance(value, list) else [value]


def _hdf_files(parameters: dict[str, Any]) -> list[str]:
    return [each for each in _given(parameters) if isinstance(each, str) and each.lower().endswith(".hdf")]
