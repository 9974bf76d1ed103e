from __future__ import annotations

import math

from ...core.assessment.results import AreasResult
from ...core.base.messages import HatakeError
from ...core.jobs.assess.class_areas import check_parcels, class_areas
from ...core.report.citations import TANAKA
from ...core.values.colours import FLAG_COLOUR
from ...core.values.styles import CategoryStyle
from ...core.values.zones import Zones
from ..framework import compat
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class ClassAreas(HatakeAlgorithm):
    ID = "classareas"
    GROUP = "assess"

    def displayName(self) -> str:
        return "1. " + tr("Class areas")

    def keywords(self) -> str:
        return tr("hectares,zonal,histogram,majority,parcels,declared crop,occupancy,acreage")

    def explain(self) -> list[str]:
        return [
            tr(
                "Counts the true hectares of each class of any class map, in any CRS: for the whole map, or for each "
                "zone. Area lost to cloud has its own row. With your parcels as the zones, it gives each its "
                "majority class, and flags those that differ from the declared crop."
            ),
            tr("Mapped hectares include the map's errors. Next, correct them with Validation points and Accuracy."),
            TANAKA.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.raster("INPUT", tr("Class map"), tr("Any raster of class codes, from Hatake or another program.")),
            p.features("ZONES", tr("Zones or parcels"), tr("Polygons to count within, in any CRS."), optional=True),
            p.field(
                "ZONE_FIELD",
                tr("Zone column"),
                tr("Polygons that share a value are one zone. Left empty, each is its own, under its feature id."),
                "ZONES",
                optional=True,
            ),
            p.field(
                "DECLARED_FIELD",
                tr("Declared crop column"),
                tr("What each parcel is said to grow, as the map's codes or names."),
                "ZONES",
                optional=True,
            ),
            *p.advanced(
                sets.class_band("BAND", tr("Band of the map"), "INPUT"),
                sets.edge_buffer(),
                p.features(
                    "REFERENCE",
                    tr("Ground survey"),
                    tr("Polygons of known cover. Each class's share of them is compared with the map's share."),
                    optional=True,
                ),
                p.class_column(
                    tr("Survey class column (needed with a survey)"),
                    tr("The map's codes or names. Case and spacing do not matter, and the log shows the matching."),
                    "REFERENCE",
                    optional=True,
                ),
            ),
            p.table_output(
                "OUTPUT",
                tr("Class areas"),
                tr("Pixels, hectares and the share of the observed area, for each zone and class."),
                optional=False,
            ),
            p.table_output(
                "PARCELS",
                tr("Parcels"),
                tr("The zones with their majority class, and mismatch = 1 where it is not the declared crop."),
                kind=compat.POLYGONS,
            ),
            sets.report(tr("Hectares by class, zone and parcel, and the comparison with any survey.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "OBSERVED_HA": tr("Observed area (ha)"),
            "UNOBSERVED_HA": tr("Area not observed (ha)"),
            "MISMATCH_COUNT": tr("Parcels that differ from the declared crop"),
            "MAX_OCCUPANCY_ERROR": tr("Largest occupancy error (points)"),
        }

    def check(self, call: Call) -> None:
        check_parcels(call.is_set("PARCELS") or call.is_set("DECLARED_FIELD"), call.is_set("ZONES"))
        if call.is_set("REFERENCE") and not call.is_set("CLASS_FIELD"):
            raise HatakeError(
                "The ground survey has no class column. Choose the column that holds each polygon's class."
            )

    def execute(self, call: Call) -> None:
        kept = call.field_names("ZONES") if call.is_set("PARCELS") else []
        zones = call.vectors("ZONES", "ZONE_FIELD", "DECLARED_FIELD", kept)
        result = class_areas(
            call.class_raster("INPUT", "BAND"),
            zones=None if zones is None else Zones(zones, call.number("EDGE_BUFFER")),
            survey=call.vectors("REFERENCE", "CLASS_FIELD"),
            parcels=call.is_set("PARCELS"),
            report=call.optional_file_output("REPORT"),
            run=call.run,
        )
        call.write_table("OUTPUT", result.table, tr("Class areas"))
        if result.parcels is not None:
            call.write_table("PARCELS", result.parcels, tr("Parcels"), _parcel_style(result))
        call.set_number("OBSERVED_HA", result.observed_ha)
        call.set_number("UNOBSERVED_HA", result.unobserved_ha)
        call.set_number("MISMATCH_COUNT", result.mismatch_count)
        call.set_number("MAX_OCCUPANCY_ERROR", result.largest_occupancy_error)


def _parcel_style(result: AreasResult) -> CategoryStyle:
    """The empty value is QGIS's category for all the rest."""
    if math.isnan(result.mismatch_count):
        classes = tuple((entry.name, entry.name, entry.colour) for entry in result.legend.classes)
        return CategoryStyle("majority", (*classes, ("", tr("Not observed"), "#ffffff")))
    verdicts = (
        ("0", tr("As declared"), "#282828"),
        ("1", tr("Differs"), FLAG_COLOUR),
        ("", tr("Cannot tell"), "#a0a0a0"),
    )
    return CategoryStyle("mismatch", verdicts, are_flags=True)
