from __future__ import annotations

import re
from typing import Any

from ...core.io.raster.grid import Extent
from ...core.io.stac.items import ImagerySource
from ...core.jobs.prepare.get_imagery import DEFAULT_MAX_CLOUD, checked_period, get_imagery
from ...core.jobs.prepare.medians import Composite
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.compat import OPTIONAL
from ..framework.proxy import qgis_proxy
from ..framework.translation import tr
from .preparescene import PrepareScene


class GetImagery(HatakeAlgorithm):
    ID = "getimagery"
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Get imagery")

    def keywords(self) -> str:
        return tr("download,STAC,Sentinel-2,Landsat,Sentinel-1,radar,search,median,composite")

    def explain(self) -> list[str]:
        return [
            tr(
                "Fetches satellite images of a study area over the internet: one file for each date, of reflectance "
                "with clouds and shadows as nodata, or of radar backscatter. Only the area and the bands that you "
                "ask for are read. Sentinel-2 comes from Earth Search, and Landsat and Sentinel-1 from the "
                "Planetary Computer, which are sent the area and the dates."
            ),
            tr(
                "For a large area, list the scenes first to see their size. If a run stops, run it again with the "
                "same folder: finished scenes are kept, also on cancelling, and are not fetched again."
            ),
            tr("Next, run Map crops on the stack, or give the folder to Build time series."),
        ]

    def cancelled_text(self) -> str:
        return tr("Cancelled. Any scenes that were finished stay in their folder.")

    def define(self) -> list[p.Parameter]:
        return [
            *_required(
                p.extent("EXTENT", tr("Study area"), tr("Draw it on the map, or take it from a layer.")),
                p.text("FIRST_DATE", tr("First date"), tr("Year first, such as 2024-04-01.")),
                p.text("LAST_DATE", tr("Last date"), tr("This day is included. Dates are in UTC.")),
            ),
            p.choice(
                "SOURCE",
                tr("Satellites"),
                tr("Sentinel-2 has 10 m pixels, from 2017. Landsat has 30 m, from 1982. Radar sees through cloud."),
                [tr("Sentinel-2 L2A"), tr("Landsat Level 2"), tr("Sentinel-1 RTC (radar)")],
            ),
            p.number(
                "MAX_CLOUD",
                tr("Most cloud (%)"),
                tr("A date is left out if cloud and shadow hide more of the study area. The rest does not count."),
                DEFAULT_MAX_CLOUD,
                0,
                100,
            ),
            p.choice(
                "COMPOSITE",
                tr("Composite"),
                tr("A median fills one date's cloud gaps from the others. Its scenes go in the subfolder scenes."),
                [tr("None: every date"), tr("Monthly median"), tr("One median")],
            ),
            p.switch(
                "LIST_ONLY",
                tr("Only list the scenes"),
                tr("Gives the dates and their size, and fetches nothing. Cloud over the study area is not yet known."),
            ),
            *p.advanced(
                p.text(
                    "BAND_NAMES",
                    tr("Band names"),
                    tr(
                        "Such as green,red,nir,swir1 or VH. Left empty, they are Sentinel-2's 10 m and 20 m bands, "
                        "the six that all Landsats share, or VV and VH."
                    ),
                ),
                *(each for each in PrepareScene().define() if each.name() in ("CLOUD_BUFFER", "RESOLUTION")),
                p.text(
                    "CATALOG",
                    tr("Catalogue"),
                    tr("The address of another STAC API, whose files are GeoTIFFs that need no login."),
                ),
                p.text(
                    "COLLECTION",
                    tr("Collection"),
                    tr("The catalogue's name for these scenes, if it is not the usual one, such as sentinel-2-l2a."),
                ),
            ),
            *sets.raster_options(),
            p.folder_output("OUTPUT", tr("Imagery folder"), tr("A file for each date. Give it again to go on.")),
            p.raster_output(
                "STACK", tr("Stack"), tr("The bands of each date in turn, the earliest first."), True, ticked=True
            ),
            p.table_output(
                "SCENES",
                tr("Scenes"),
                tr("Each date found, with its cloud, its size and what became of it."),
                ticked=True,
            ),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "SCENE_COUNT": tr("Number of dates fetched or listed"),
            "SIZE_MB": tr("Their size on disk (MB)"),
            "FAILED_COUNT": tr("Number of scenes that failed"),
        }

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> bool:
        """Each thread has a network manager of its own, and QGIS keeps only the main one's up to date."""
        self._proxy = qgis_proxy()
        return super().prepareAlgorithm(parameters, context, feedback)

    def check(self, call: Call) -> None:
        checked_period(call.text("FIRST_DATE"), call.text("LAST_DATE"))

    def execute(self, call: Call) -> None:
        is_listing = call.switch("LIST_ONLY")
        result = get_imagery(
            call.extent("EXTENT") or Extent(0, 0, 0, 0),
            call.text("FIRST_DATE") or "",
            call.text("LAST_DATE") or "",
            call.file_output("OUTPUT"),
            source=ImagerySource(call.choice("SOURCE")),
            max_cloud=call.number("MAX_CLOUD"),
            cloud_buffer=call.number("CLOUD_BUFFER"),
            band_names=re.findall(r"[^\s,;、，]+", call.text("BAND_NAMES") or ""),
            resolution=call.optional_number("RESOLUTION"),
            composite=Composite(call.choice("COMPOSITE")),
            list_only=is_listing,
            catalog=call.text("CATALOG") or "",
            collection=call.text("COLLECTION") or "",
            proxy=self._proxy,
            stack=None if is_listing else call.optional_raster_output("STACK", tr("Stacked scenes")),
            run=call.run,
        )
        call.write_table("SCENES", result.scenes, tr("Scenes"))
        call.set_number("SCENE_COUNT", result.scene_count)
        call.set_number("SIZE_MB", result.size_mb)
        call.set_number("FAILED_COUNT", len(result.failed))


def _required(*parameters: p.Parameter) -> list[p.Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() & ~OPTIONAL)
    return list(parameters)
