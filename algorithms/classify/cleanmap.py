from __future__ import annotations

import itertools

from qgis.core import QgsProcessingParameterMatrix

from ...core.base.messages import HatakeError
from ...core.jobs.classify.clean_map import MAX_MAJORITY_RADIUS, clean_map
from ...core.values.labels import clean_label
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.compat import plain_value
from ..framework.translation import tr


class CleanMap(HatakeAlgorithm):
    ID = "cleanmap"
    GROUP = "classify"

    def displayName(self) -> str:
        return tr("Tidy map")

    def keywords(self) -> str:
        return tr("sieve,majority,filter,merge,reclassify,minimum mapping unit,generalise,speckle")

    def explain(self) -> list[str]:
        return [
            tr(
                "Merges classes, gives each pixel its neighbourhood's commonest class, and removes small patches, in "
                "that order. Names and colours are kept, and nodata stays nodata. Unclassified counts as a class."
            ),
            tr("Tidying shrinks rare and narrow classes. So run Class areas and Validation points on the tidied map."),
        ]

    def define(self) -> list[p.Parameter]:
        merge = QgsProcessingParameterMatrix(
            "MERGE", tr("Classes to merge"), 1, False, [tr("Old name"), tr("New name")], optional=True
        )
        merge.setHelp(
            tr(
                "A row for each class to rename; those with one new name become one. On the command line: "
                "old,new,old,new."
            )
        )
        return [
            p.raster("INPUT", tr("Class map"), tr("Any raster of class codes, from Hatake or another program.")),
            p.number(
                "MIN_AREA_HA",
                tr("Minimum area (ha)"),
                tr("Smaller patches go to their neighbours, unless they are over 256 pixels long. 0 keeps all."),
                0,
                0,
            ),
            p.integer(
                "MAJORITY_RADIUS",
                tr("Majority radius (pixels)"),
                tr("1 is a window of 3 × 3 pixels, and 0 is no filter."),
                0,
                0,
                MAX_MAJORITY_RADIUS,
            ),
            merge,
            *p.advanced(sets.class_band("BAND", tr("Band of the map"), "INPUT")),
            *sets.raster_options(),
            p.raster_output("OUTPUT", tr("Tidied map"), tr("A class for each pixel, with the names in its legend.")),
            p.table_output("TABLE", tr("Hectares"), tr("The pixels, hectares and share of each class.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {"CHANGED_PCT": tr("Area changed by the filters (%)")}

    def check(self, call: Call) -> None:
        self._merges(call)

    def execute(self, call: Call) -> None:
        image = call.class_raster("INPUT", "BAND")
        result = clean_map(
            image,
            call.raster_output("OUTPUT", tr("Cleaned: {image}").format(image=image.name)),
            min_area_ha=call.number("MIN_AREA_HA"),
            majority_radius=call.integer("MAJORITY_RADIUS"),
            merge=self._merges(call),
            run=call.run,
        )
        call.write_table("TABLE", result.areas, tr("Hectares"))
        call.set_number("CHANGED_PCT", result.changed_pct)

    def _merges(self, call: Call) -> dict[str, str]:
        given = self.parameterAsMatrix(call.parameters, "MERGE", call.context) if call.is_set("MERGE") else []
        cells = [clean_label(plain_value(cell)) for cell in given]
        rows = {row for row in itertools.zip_longest(cells[::2], cells[1::2]) if row != (None, None)}
        if any(None in row for row in rows) or len(dict(rows)) < len(rows):
            raise HatakeError("A class to merge has no new name, or has two. Give each row one old and one new name.")
        return {str(old): str(new) for old, new in rows}
