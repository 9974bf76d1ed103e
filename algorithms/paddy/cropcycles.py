from __future__ import annotations

from dataclasses import fields

from ...core.jobs.series.crop_cycles import check_inputs, crop_cycles
from ...core.jobs.series.radar import RADAR_WINDOW
from ...core.phenology.rules import CycleRules
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework import series_parameters as shared
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class CropCycles(HatakeAlgorithm):
    ID = "cropcycles"
    GROUP = "paddy"

    def displayName(self) -> str:
        return tr("Crop cycles")

    def keywords(self) -> str:
        return tr("cropping intensity,rice,flooding,season,phenology,crop calendar,NDVI,LSWI,radar,Sentinel-1")

    def explain(self) -> list[str]:
        return [
            tr(
                "Counts each pixel's crops in each year of NDVI, with no training. Forest, pasture, water and towns "
                "get none. A pixel is Unclassified where a gap could hide a crop, or where its crop could be trees, "
                "grass or a cloud. A crop that spans New Year, or a cereal sown in autumn, counts once. With an LSWI "
                "series it also finds the crops that began with flooding, the sign of rice."
            ),
            tr(
                "A radar series answers where cloud hides the crops. Radar alone counts crops and does not name "
                "rice, and its rule has been tried on rice in one region only."
            ),
            tr("Next, look at the example pixels in the report, and run Validation points and Accuracy."),
            tr("Flooding follows Xiao and others (2005), Remote Sensing of Environment 95, 480–492."),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            shared.series(optional=True),
            p.raster("LSWI", tr("LSWI series"), tr("From Build time series. It shows flooding."), optional=True),
            shared.radar(),
            *shared.dates(),
            *sets.mask(),
            *p.advanced(
                p.integer(
                    "YEARS",
                    tr("Years to count"),
                    tr(
                        "Left empty, it is all that the series cover. Each year gets a band, and its rows in the table."
                    ),
                    None,
                    0,
                    200,
                ),
                shared.radar_window(
                    tr("Speckle is averaged, as power, over this many pixels each way. Give 1 for filtered images."),
                    RADAR_WINDOW,
                ),
                *_thresholds(),
            ),
            *sets.raster_options(),
            p.raster_output(
                "OUTPUT",
                tr("Crops a year"),
                tr("The crops that peak in each year from the start, 0 to 4; 254 where gaps hide the answer."),
            ),
            p.raster_output(
                "RICE", tr("Rice crops a year"), tr("Those that began with flooding. It needs LSWI."), optional=True
            ),
            p.raster_output(
                "SEASONS",
                tr("Season dates"),
                tr(
                    "Each crop's start, peak and end, as days of the year in which the period starts: "
                    "1 is 1 January, and 400 is in the next February. Radar shows only the start."
                ),
                optional=True,
            ),
            p.raster_output(
                "BASIS",
                tr("Basis of the answer"),
                tr("1 where NDVI gave it, 2 where radar did, and 3 where they agree or each saw some of the crops."),
                optional=True,
            ),
            shared.hectares(),
            sets.report(tr("Hectares, and example pixels with the seasons that were found and rejected.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "CROPLAND_HA": tr("Cropped area (ha)"),
            "HARVESTED_HA": tr("Area times its crops (ha)"),
            "UNCLASSIFIED_PCT": tr("Cannot tell (%)"),
        }

    def check(self, call: Call) -> None:
        check_inputs(*map(call.is_set, ("INPUT", "RADAR", "LSWI", "RICE")))
        read_rules(call).check()
        shared.read_dates(call)

    def execute(self, call: Call) -> None:
        image = call.optional_raster("INPUT")
        name = (image or call.raster("RADAR")).name
        result = crop_cycles(
            image,
            call.raster_output("OUTPUT", tr("Crops a year: {image}").format(image=name)),
            options=shared.read_dates(call),
            lswi=call.optional_raster("LSWI"),
            radar=call.optional_raster("RADAR"),
            radar_window=call.integer("RADAR_WINDOW"),
            rules=read_rules(call),
            years=call.optional_integer("YEARS"),
            mask=sets.read_mask(call),
            rice=call.optional_raster_output("RICE", tr("Rice crops a year: {image}").format(image=name)),
            basis=call.optional_raster_output("BASIS", tr("Basis of the answer: {image}").format(image=name)),
            seasons=call.optional_raster_output("SEASONS", tr("Season dates: {image}").format(image=name)),
            report=call.optional_file_output("REPORT"),
            run=call.run,
        )
        call.write_table("TABLE", result.areas, tr("Hectares by crops a year"))
        call.set_number("CROPLAND_HA", result.cropland_ha)
        call.set_number("HARVESTED_HA", result.harvested_ha)
        call.set_number("UNCLASSIFIED_PCT", result.unclassified_pct)


def _thresholds() -> list[p.Parameter]:
    """One for each of `CycleRules`, named alike."""
    rules = CycleRules()
    from_scene = tr("Left empty, it is taken from the scene, and logged.")
    return [
        p.number("BARE_NDVI", tr("NDVI of bare ground"), from_scene, None, -1, 1),
        p.number("CANOPY_NDVI", tr("NDVI of a full canopy"), from_scene, None, 0, 1),
        p.number(
            "MIN_DIP",
            tr("Least dip between seasons"),
            tr("In NDVI. Left empty, it is 21 % of the canopy's. Lower it if two crops count as one."),
            None,
            0,
            1,
        ),
        p.number(
            "MIN_RISE",
            tr("Least rise of a crop"),
            tr("In NDVI. Left empty, it is 31 % of the canopy's. Lower it for sparse crops; raise it for weeds."),
            None,
            0,
            1,
        ),
        p.number(
            "MAX_TROUGH",
            tr("Highest NDVI between crops"),
            tr("A crop begins or ends at or below this. It keeps out forest and orchards, which are never bare."),
            rules.max_trough,
            -1,
            1,
        ),
        p.number(
            "MIN_SHARE",
            tr("Least height beside the best crop"),
            tr("As a share of the pixel's greatest height above bare ground that year. It keeps out regrowth."),
            rules.min_share,
            0,
            1,
        ),
        p.number(
            "MIN_DAYS",
            tr("Shortest season (days)"),
            tr("The time above half its height. A shorter peak is a clear day between clouds."),
            rules.min_days,
            0,
            365,
        ),
        p.number(
            "MAX_DAYS",
            tr("Longest season (days)"),
            tr("The time above half its height. It keeps out grass and trees; raise it for sugar cane or cassava."),
            rules.max_days,
            1,
            730,
        ),
        p.number(
            "MAX_WINTER_DAYS",
            tr("Longest season over a winter (days)"),
            tr("For a crop that comes up on bare ground in autumn, and peaks in spring."),
            rules.max_winter_days,
            0,
            730,
        ),
        p.number(
            "RADAR_LEVEL_DB",
            tr("VH between ground and canopy (dB)"),
            tr("VH is below this when a crop starts, and above it from 25 to 70 days later."),
            rules.radar_level_db,
            -40,
            0,
        ),
        p.number(
            "RADAR_RISE_DB",
            tr("Least rise of VH (dB)"),
            tr("From a crop's start to its canopy. Raise it if speckle is counted as crops."),
            rules.radar_rise_db,
            0,
            30,
        ),
    ]


def read_rules(call: Call) -> CycleRules:
    given = {each.name: call.optional_number(each.name.upper()) for each in fields(CycleRules)}
    return CycleRules(**{name: value for name, value in given.items() if value is not None})
