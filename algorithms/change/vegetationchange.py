from __future__ import annotations

import math
from typing import Any

from ...core.change.index import ALL_BANDS_LEGEND, LEGEND, STABLE
from ...core.change.results import ChangeResult
from ...core.jobs.change.vegetation_change import DEFAULT_MIN_AREA_HA, Detection, check_threshold, vegetation_change
from ...core.report.change import CLASS_NAMES
from ...core.report.citations import BABA
from ...core.values.styles import CategoryStyle
from ..framework import compat
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class VegetationChange(HatakeAlgorithm):
    ID = "vegetationchange"
    GROUP = "change"

    def displayName(self) -> str:
        return tr("Vegetation change")

    def keywords(self) -> str:
        return tr("change detection,deforestation,clearing,loss,gain,two dates,normalisation")

    def explain(self) -> list[str]:
        return [
            tr(
                "Finds where vegetation was lost or gained between two dates, and where the ground changed in other "
                "ways. The index is "
                "(NIR₁·red₂ − NIR₂·red₁) ÷ (NIR₁·red₂ + NIR₂·red₁), from −1 to 1, and positive is loss. "
                "Use cloud-masked images from the same time of year."
            ),
            tr("Next, give the regions to Unmix as zones, to measure the cover of each on each date."),
            BABA.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.raster("BEFORE", tr("Earlier image"), tr("An image with a red and a near-infrared band.")),
            p.raster("AFTER", tr("Later image"), tr("On any grid. The two are compared on the coarser one.")),
            detection_choice(Detection.ALL_BANDS),
            p.switch(
                "NORMALIZE",
                tr("Normalise the later image"),
                tr(
                    "Removes differences of haze, sun and calibration, with a gain and an offset for each band. "
                    "More than half of the land must be unchanged. "
                    "The classes do without it, unless you give a threshold."
                ),
            ),
            p.number(
                "MIN_AREA_HA",
                tr("Smallest region (ha)"),
                tr("Smaller patches are left out of the regions, but stay in the classes and the table."),
                DEFAULT_MIN_AREA_HA,
                low=0,
            ),
            *sets.mask(),
            *p.advanced(
                sets.role("RED_BEFORE", tr("Red band of the earlier image"), "BEFORE"),
                sets.role("NIR_BEFORE", tr("Near-infrared band of the earlier image"), "BEFORE"),
                sets.role("RED_AFTER", tr("Red band of the later image"), "AFTER"),
                sets.role("NIR_AFTER", tr("Near-infrared band of the later image"), "AFTER"),
                sets.align(),
                p.number(
                    "MIN_NDVI",
                    tr("Minimum NDVI"),
                    tr("Pixels below this on both dates become nodata. On reflectance, 0.3 drops water and towns."),
                    None,
                    -1,
                    1,
                ),
                p.number(
                    "THRESHOLD",
                    tr("Threshold"),
                    tr(
                        "An index above this is loss, and one below its negative is gain; with all bands, only where "
                        "they find change. "
                        "Left empty, it is set just beyond the scatter of the unchanged ground."
                    ),
                    None,
                    0,
                    1,
                ),
                p.bands(
                    "BANDS",
                    tr("Bands"),
                    tr("For all bands: the earlier image's to compare beside red and NIR. Left empty, all in common."),
                    "BEFORE",
                ),
                p.number(
                    "MIN_MAGNITUDE",
                    tr("Smallest magnitude"),
                    tr("For all bands: ground above this has changed. Left empty, it is set from the data."),
                    None,
                    0,
                ),
            ),
            *sets.raster_options(),
            p.raster_output("OUTPUT", tr("Vegetation change index"), tr("From −1 to 1. Positive is loss.")),
            p.raster_output(
                "CLASSES",
                tr("Change classes"),
                tr("1 is loss, 2 stable and 3 gain. With all bands, 4 is other change."),
                optional=True,
            ),
            p.raster_output(
                "MAGNITUDE",
                tr("Magnitude of change"),
                tr(
                    "With all bands, in standard deviations of unchanged ground. Otherwise, the index without its sign."
                ),
                optional=True,
            ),
            p.table_output(
                "REGIONS",
                tr("Changed regions"),
                tr("Connected patches of one kind of change with their hectares, numbered from the largest."),
                ticked=True,
                kind=compat.POLYGONS,
            ),
            p.table_output("TABLE", tr("Change areas"), tr("The hectares of loss, stable land and gain.")),
            sets.report(tr("The hectares, the map, and the histogram with its threshold.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "MEDIAN_INDEX": tr("Median of the index"),
            "THRESHOLD_USED": tr("Threshold used"),
            "LOSS_HA": tr("Loss (ha)"),
            "GAIN_HA": tr("Gain (ha)"),
            "OTHER_HA": tr("Other change (ha)"),
            "MIN_MAGNITUDE_USED": tr("Smallest magnitude used"),
            "SHIFT_PIXELS": tr("Shift between the dates (pixels)"),
        }

    def check(self, call: Call) -> None:
        check_threshold(call.optional_number("THRESHOLD"))

    def execute(self, call: Call) -> None:
        result = vegetation_change(
            call.raster("BEFORE"),
            call.raster("AFTER"),
            call.raster_output("OUTPUT", tr("Vegetation change index")),
            bands=call.bands("BANDS"),
            classes=call.optional_raster_output("CLASSES", tr("Change classes")),
            magnitude=call.optional_raster_output("MAGNITUDE", tr("Magnitude of change")),
            areas=call.is_set("TABLE"),
            regions=call.is_set("REGIONS"),
            report=call.optional_file_output("REPORT"),
            run=call.run,
            **read_detection(call),
        )
        if result.regions is not None:
            legend = LEGEND if math.isnan(result.min_magnitude) else ALL_BANDS_LEGEND
            changes = [entry for entry in legend.classes if entry.code not in (STABLE, legend.unclassified)]
            style = CategoryStyle("change", tuple((e.name, CLASS_NAMES[e.code].render(tr), e.colour) for e in changes))
            call.write_table("REGIONS", result.regions, tr("Changed regions"), style)
        call.write_table("TABLE", result.areas, tr("Change areas"))
        set_change_numbers(call, result)


def detection_choice(default: Detection) -> p.Parameter:
    """The parameter DETECT."""
    return p.choice(
        "DETECT",
        tr("Find change by"),
        tr(
            "All bands (iteratively reweighted MAD) finds more real change, of any kind, and the index then "
            "says which is loss or gain. It takes two sensors by their common bands. "
            "Dates that share only red and NIR are compared by the index."
        ),
        [tr("The index (as published)"), tr("All bands")],
        int(default),
    )


def read_detection(call: Call) -> dict[str, Any]:
    """The arguments of `vegetation_change` that decide what counts as change."""
    return {
        "bands_before": (call.band("RED_BEFORE"), call.band("NIR_BEFORE")),
        "bands_after": (call.band("RED_AFTER"), call.band("NIR_AFTER")),
        "detect": Detection(call.choice("DETECT")),
        "align": call.switch("ALIGN"),
        "min_magnitude": call.optional_number("MIN_MAGNITUDE"),
        "normalise": call.switch("NORMALIZE"),
        "min_ndvi": call.optional_number("MIN_NDVI"),
        "threshold": call.optional_number("THRESHOLD"),
        "mask": sets.read_mask(call),
        "min_area_ha": call.number("MIN_AREA_HA"),
    }


def set_change_numbers(call: Call, result: ChangeResult) -> None:
    call.set_number("MEDIAN_INDEX", result.median)
    call.set_number("THRESHOLD_USED", result.threshold)
    call.set_number("LOSS_HA", result.hectares("loss"))
    call.set_number("GAIN_HA", result.hectares("gain"))
    call.set_number("OTHER_HA", result.hectares("other change"))
    call.set_number("MIN_MAGNITUDE_USED", result.min_magnitude)
    call.set_number("SHIFT_PIXELS", result.shift)
