from __future__ import annotations

from ...core.assessment.strata import STRATUM_FIELDS
from ...core.base.messages import HatakeError
from ...core.jobs.assess.accuracy import check_one_reference, map_accuracy
from ...core.report.citations import OLOFSSON
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class Accuracy(HatakeAlgorithm):
    ID = "accuracy"
    GROUP = "assess"

    def displayName(self) -> str:
        return "3. " + tr("Accuracy")

    def keywords(self) -> str:
        return tr(
            "confusion matrix,error matrix,kappa,validation,confidence interval,area estimation,district,Olofsson"
        )

    def explain(self) -> list[str]:
        return [
            tr(
                "Compares any class map with known ground. It gives the confusion matrix, each class's accuracy, "
                "and hectares corrected for the map's errors, with 95 % intervals: for the whole map, and for each "
                "district if you give them as the zones."
            ),
            tr(
                "The intervals need a random sample: draw it with Validation points, and fill in the true classes. "
                "Polygons, a reference map and spots to check give plain counts. The fields that trained the map "
                "are left out."
            ),
            tr("Next, quote the adjusted hectares with their intervals, and attach the report."),
            OLOFSSON.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.raster("INPUT", tr("Class map"), tr("Any raster of class codes, from Hatake or another program.")),
            p.features(
                "REFERENCE", tr("Reference"), tr("Points or polygons of known cover, in any CRS."), True, points=True
            ),
            p.class_column(
                tr("True class column"),
                tr("The map's codes or names. Case and spacing do not matter, and the log shows the matching."),
                "REFERENCE",
                optional=True,
                usual="true_class",
            ),
            *sets.zones(tr("Districts that each get their own hectares and intervals, from the one sample.")),
            p.raster(
                "PROBABILITIES",
                tr("Probabilities"),
                tr("The map's own, with a band for each class. They narrow the intervals of the hectares."),
                optional=True,
            ),
            p.text(
                "TARGET_CLASS",
                tr("Target class"),
                tr("A name or code to judge against all else. A map of one crop is judged in this way by itself."),
            ),
            *p.advanced(
                p.raster(
                    "REFERENCE_MAP",
                    tr("Reference map"),
                    tr("A raster of true classes on any grid, in place of the reference. It gives no intervals."),
                    optional=True,
                ),
                sets.class_band("BAND", tr("Band of the map"), "INPUT"),
                sets.class_band("REFERENCE_BAND", tr("Band of the reference map"), "REFERENCE_MAP"),
            ),
            p.table_output(
                "OUTPUT",
                tr("Accuracy and areas"),
                tr("For each class: its accuracy, and its error-adjusted hectares with their 95 % interval."),
                optional=False,
            ),
            p.table_output(
                "ZONE_TABLE",
                tr("Hectares by zone"),
                tr("With zones: the same figures for each zone and class, and whether the zone has enough points."),
                ticked=True,
            ),
            p.table_output(
                "MATRIX", tr("Confusion matrix"), tr("Counts, with map classes in rows and true classes in columns.")
            ),
            sets.report(tr("The adjusted areas, the accuracy of each class and the confusion matrix.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "OVERALL_ACCURACY": tr("Overall accuracy (0–1)"),
            "OVERALL_CI95": tr("Its 95 % interval (±)"),
            "KAPPA": tr("Kappa"),
        }

    def check(self, call: Call) -> None:
        check_one_reference(call.is_set("REFERENCE"), call.is_set("REFERENCE_MAP"))
        if call.is_set("REFERENCE") and not call.is_set("CLASS_FIELD"):
            raise HatakeError("The reference has no class column. Choose the column that holds the true classes.")

    def execute(self, call: Call) -> None:
        reference_map = None
        if call.is_set("REFERENCE_MAP"):
            reference_map = call.class_raster("REFERENCE_MAP", "REFERENCE_BAND")
        result = map_accuracy(
            call.class_raster("INPUT", "BAND"),
            call.vectors("REFERENCE", "CLASS_FIELD", extra_fields=STRATUM_FIELDS),
            reference_map=reference_map,
            zones=sets.read_zones(call),
            probabilities=call.optional_raster("PROBABILITIES"),
            target_class=call.text("TARGET_CLASS"),
            report=call.optional_file_output("REPORT"),
            run=call.run,
        )
        call.write_table("OUTPUT", result.table, tr("Accuracy and areas"))
        if result.zone_table is not None:
            call.write_table("ZONE_TABLE", result.zone_table, tr("Hectares by zone"))
        call.write_table("MATRIX", result.matrix, tr("Confusion matrix"))
        call.set_number("OVERALL_ACCURACY", result.overall_accuracy)
        call.set_number("OVERALL_CI95", result.overall_margin)
        call.set_number("KAPPA", result.kappa)
