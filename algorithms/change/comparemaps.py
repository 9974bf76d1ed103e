from __future__ import annotations

from ...core.jobs.change.compare_maps import compare_maps
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class CompareMaps(HatakeAlgorithm):
    ID = "comparemaps"
    GROUP = "change"

    def displayName(self) -> str:
        return tr("Compare maps")

    def keywords(self) -> str:
        return tr("from-to,transition matrix,crop rotation,land cover change,cross-tabulation,post-classification")

    def explain(self) -> list[str]:
        return [
            tr(
                "Shows what became what between two class maps, such as two years' crops or counts of crops, as a "
                "map and in hectares. Classes are matched by name, so their codes may differ."
            ),
            tr(
                "The errors of both maps add up in the result, so much of a small change can be false. "
                "Next, correct its hectares with Validation points and Accuracy."
            ),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.raster("BEFORE", tr("Earlier map"), tr("Any raster of class codes, from Hatake or another program.")),
            p.raster("AFTER", tr("Later map"), tr("On any grid. The two are compared on the finer one.")),
            *sets.zones(tr("Polygons to count within, in any CRS.")),
            *p.advanced(
                sets.class_band("BEFORE_BAND", tr("Band of the earlier map"), "BEFORE"),
                sets.class_band("AFTER_BAND", tr("Band of the later map"), "AFTER"),
            ),
            *sets.raster_options(),
            p.raster_output(
                "OUTPUT", tr("From–to map"), tr("A class for each pair that occurs, named such as rice → soy.")
            ),
            p.table_output(
                "TABLE",
                tr("From–to areas"),
                tr("Pixels, hectares and the share of the observed area, for each zone and pair of classes."),
                ticked=True,
            ),
            sets.report(tr("The hectares that changed, the map, and the matrix of earlier and later classes.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "CHANGED_HA": tr("Changed (ha)"),
            "UNCHANGED_HA": tr("Unchanged (ha)"),
            "UNKNOWN_HA": tr("Change unknown (ha)"),
            "CHANGED_PCT": tr("Changed (%)"),
            "FALSE_CHANGE_PCT": tr("Change expected from errors alone (%)"),
        }

    def execute(self, call: Call) -> None:
        result = compare_maps(
            call.class_raster("BEFORE", "BEFORE_BAND"),
            call.class_raster("AFTER", "AFTER_BAND"),
            call.raster_output("OUTPUT", tr("From–to map")),
            zones=sets.read_zones(call),
            report=call.optional_file_output("REPORT"),
            run=call.run,
        )
        call.write_table("TABLE", result.table, tr("From–to areas"))
        call.set_number("CHANGED_HA", result.changed_ha)
        call.set_number("UNCHANGED_HA", result.unchanged_ha)
        call.set_number("UNKNOWN_HA", result.unknown_ha)
        call.set_number("CHANGED_PCT", result.changed_pct)
        call.set_number("FALSE_CHANGE_PCT", result.false_change_pct)
