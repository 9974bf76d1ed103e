from __future__ import annotations

from ...core.jobs.fields.find_fields import MAX_DETAIL, find_fields
from ...core.values.styles import CategoryStyle
from ..framework import compat
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class FindFields(HatakeAlgorithm):
    ID = "findfields"
    GROUP = "classify"

    def displayName(self) -> str:
        return tr("Find fields")

    def keywords(self) -> str:
        return tr("segmentation,field boundaries,delineation,parcels,plots,outlines,polygons,objects")

    def explain(self) -> list[str]:
        return [
            tr(
                "Draws the outline of every field in an image or a stack, with nothing to set. It uses all the dates, "
                "and more dates find more edges. Mask any cloud first: masked cloud and nodata make no edges."
            ),
            tr(
                "The polygons cover all the ground, towns and woods too, and share their borders. The column clarity, "
                "from 0 to 1, is high for a plain field inside a sharp outline. A field needs about 50 pixels, which "
                "is half a hectare in Sentinel-2."
            ),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.raster("INPUT", tr("Image"), tr("One date or a stack, with pixels of 30 m or finer.")),
            p.number(
                "DETAIL",
                tr("Detail"),
                tr("Above 0 gives more and smaller fields, and below 0 fewer and larger ones. Try 1 or −1 first."),
                0,
                -MAX_DETAIL,
                MAX_DETAIL,
            ),
            p.number(
                "MIN_AREA_HA",
                tr("Minimum area (ha)"),
                tr("Smaller pieces join the neighbour from which the faintest edge parts them."),
                0,
                0,
            ),
            p.features(
                "EXAMPLES",
                tr("Example outlines"),
                tr("Five to twenty whole fields of the usual sizes, which set the scale."),
                optional=True,
            ),
            *sets.mask(),
            *p.advanced(p.bands("BANDS", tr("Bands"), tr("Left empty, all but thermal and quality bands are used."))),
            *sets.raster_options(),
            p.table_output(
                "OUTPUT",
                tr("Fields"),
                tr("A polygon for each field, with field_id, area_ha, clarity, and outline: clear or faint."),
                optional=False,
                kind=compat.POLYGONS,
            ),
            p.raster_output("RASTER", tr("Field ids"), tr("The field_id of each pixel."), optional=True),
        ]

    def numbers(self) -> dict[str, str]:
        return {"FIELD_COUNT": tr("Number of fields")}

    def execute(self, call: Call) -> None:
        image = call.raster("INPUT")
        result = find_fields(
            image,
            bands=call.bands("BANDS"),
            mask=sets.read_mask(call),
            min_area_ha=call.number("MIN_AREA_HA"),
            detail=call.number("DETAIL"),
            examples=call.vectors("EXAMPLES"),
            raster=call.optional_raster_output("RASTER", tr("Field ids: {image}").format(image=image.name)),
            run=call.run,
        )
        categories = (("clear", tr("Clear outline"), "#ffe600"), ("faint", tr("Faint outline"), "#9ecae1"))
        style = CategoryStyle("outline", categories, are_flags=True)
        call.write_table("OUTPUT", result.fields, tr("Fields: {image}").format(image=image.name), style)
        call.set_number("FIELD_COUNT", len(result.fields.rows))
