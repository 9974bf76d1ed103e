from __future__ import annotations

from ...core.assessment.answers import spots_style
from ...core.base.limits import MAX_VALIDATION_POINTS
from ...core.jobs.assess.validation_points import (
    DEFAULT_COUNT,
    DEFAULT_LEAST,
    DEFAULT_PER_ZONE,
    check_precision,
    validation_points,
)
from ...core.report.citations import OLOFSSON
from ...core.values.legend import Legend
from ..framework import compat
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class ValidationPoints(HatakeAlgorithm):
    ID = "validationpoints"
    GROUP = "assess"

    def displayName(self) -> str:
        return "2. " + tr("Validation points")

    def keywords(self) -> str:
        return tr("stratified,random,sample,reference,ground truth,sample size,district,accuracy assessment")

    def explain(self) -> list[str]:
        return [
            tr(
                "Draws random points in every class of a map, for you to check on the ground or on sharper images. "
                "Only such a sample gives accuracy and hectares with confidence intervals that hold."
            ),
            tr(
                "Next, label the points with the Hatake panel, in the Raster menu, or choose each one's true_class in "
                "the table. Work in the order of id, do not look at the map, and move no point. Answer ? where you "
                "cannot tell. Then give the layer to Accuracy."
            ),
            tr("To take the points to the field, save them as CSV, a workbook, GPX or KML. Accuracy reads them back."),
            OLOFSSON.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.raster("INPUT", tr("Class map"), tr("Any raster of class codes, from Hatake or another program.")),
            p.integer(
                "COUNT",
                tr("Number of points"),
                tr("Shared among the classes by area. Four times as many points halve the intervals."),
                DEFAULT_COUNT,
                1,
                MAX_VALIDATION_POINTS,
            ),
            p.integer(
                "MIN_PER_CLASS",
                tr("Minimum for each class"),
                tr("Gives rare classes enough points to be judged."),
                DEFAULT_LEAST,
                0,
                MAX_VALIDATION_POINTS,
            ),
            *sets.zones(tr("Districts that each need their own hectares. Points are drawn only within them.")),
            p.integer(
                "MIN_PER_ZONE",
                tr("Minimum for each zone"),
                tr("Gives small zones enough points for an interval."),
                DEFAULT_PER_ZONE,
                0,
                MAX_VALIDATION_POINTS,
            ),
            p.raster(
                "CONFIDENCE",
                tr("Confidence"),
                tr("The map's own. More points go where the map is unsure, so that fewer give the same interval."),
                optional=True,
            ),
            p.text(
                "TARGET_CLASS",
                tr("Target class"),
                tr("A name or code. The number of points then follows from the precision wanted for it."),
            ),
            p.number(
                "TARGET_CI_PCT",
                tr("Precision wanted (± %)"),
                tr("Half the 95 % interval, as a share of the target class's hectares. Left empty, it is 10."),
                None,
                0,
                100,
            ),
            p.features(
                "EARLIER",
                tr("Earlier points"),
                tr("A sample of this map to add to. All its points and answers are kept, and count in the number."),
                optional=True,
                points=True,
            ),
            *p.advanced(
                p.integer("SEED", tr("Seed"), tr("The same seed and map give the same points."), 1),
                sets.class_band("BAND", tr("Band of the map"), "INPUT"),
            ),
            p.table_output(
                "OUTPUT",
                tr("Validation points"),
                tr("Each with an empty true_class, its stratum, and as its weight the hectares that it stands for."),
                optional=False,
                kind=compat.POINTS,
            ),
        ]

    def numbers(self) -> dict[str, str]:
        return {"POINT_COUNT": tr("Points drawn")}

    def check(self, call: Call) -> None:
        check_precision(call.text("TARGET_CLASS"), call.optional_number("TARGET_CI_PCT"))

    def execute(self, call: Call) -> None:
        result = validation_points(
            call.class_raster("INPUT", "BAND"),
            count=call.integer("COUNT"),
            min_per_class=call.integer("MIN_PER_CLASS"),
            zones=sets.read_zones(call),
            min_per_zone=call.integer("MIN_PER_ZONE"),
            confidence=call.optional_raster("CONFIDENCE"),
            target_class=call.text("TARGET_CLASS"),
            target_ci_pct=call.optional_number("TARGET_CI_PCT"),
            earlier=call.answers("EARLIER"),
            seed=call.integer("SEED"),
            run=call.run,
        )
        style = spots_style(result.points, Legend(result.strata), call.run)
        call.write_table("OUTPUT", result.points, tr("Validation points"), style)
        call.set_number("POINT_COUNT", len(result.points.rows))
