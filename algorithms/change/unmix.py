from __future__ import annotations

from ...core.base.messages import Caution
from ...core.jobs.cover.unmix import UnmixingMethod, check_endmember_source, unmix
from ...core.report.citations import BABA
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class Unmix(HatakeAlgorithm):
    ID = "unmix"
    GROUP = "change"

    def displayName(self) -> str:
        return tr("Unmix")

    def keywords(self) -> str:
        return tr("spectral unmixing,sub-pixel,fractional cover,abundance,endmember,mixed pixel,FCLS")

    def explain(self) -> list[str]:
        return [
            tr(
                "Measures how much of each pixel is crop, soil, water or any other material, and the mean cover of "
                "each zone. The pure materials, or endmembers, come from fields that you draw or from a table."
            ),
            tr(
                "Fractions always add up to 1, even where the ground is none of the endmembers. So look next at "
                "the residual: where it is high, add an endmember. With no pure ground, use Estimate endmembers."
            ),
            BABA.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.raster("INPUT", tr("Image"), tr("A multiband image, best as surface reflectance.")),
            *sets.training(tr("Training fields (or an endmember table)")),
            p.file(
                "ENDMEMBERS",
                tr("Endmember table"),
                tr(
                    "In place of training fields: a CSV file with the wavelength or band first, then a column for "
                    "each material. Finely sampled spectra are averaged onto the image's bands."
                ),
                "*.csv *.tsv *.txt",
            ),
            p.choice(
                "METHOD",
                tr("Method"),
                tr(
                    "Least squares finds the mixture that fits each pixel best. The standardised distance weighs "
                    "each class by its nearness, as published, and needs training fields."
                ),
                [tr("Fully constrained least squares"), tr("Standardised distance (as published)")],
            ),
            p.switch(
                "BY_DATE",
                tr("Unmix each date"),
                tr(
                    "A stack gives fractions and table rows for each date, with the training fields sampled on each. "
                    "Tick this to keep that when you choose bands: those of one date then stand for the same bands "
                    "of every date."
                ),
            ),
            p.features(
                "ZONES",
                tr("Zones"),
                tr("Polygons whose mean cover is wanted. Without them, the table is for the whole image."),
                optional=True,
            ),
            *p.advanced(
                p.field(
                    "ZONE_FIELD",
                    tr("Zone column"),
                    tr("Polygons that share a name are one zone. Left empty, each goes alone, by its feature id."),
                    "ZONES",
                    True,
                ),
                p.bands("BANDS", tr("Bands"), tr("Left empty, all but thermal and quality bands are used.")),
            ),
            *sets.raster_options(),
            p.raster_output("OUTPUT", tr("Fractions"), tr("A band for each endmember, from 0 to 1.")),
            p.raster_output(
                "RESIDUAL",
                tr("Residual"),
                tr("What the best mixture leaves unexplained: the root mean square over the bands, in image units."),
                optional=True,
                ticked=True,
            ),
            p.table_output(
                "TABLE", tr("Mean cover"), tr("A row for each zone, with its hectares and each endmember's per cent.")
            ),
            sets.report(tr("The hectares of each cover, in all and by zone, and a map.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {"MEDIAN_RESIDUAL": tr("Median residual"), "POORLY_FITTED_PCT": tr("Poorly fitted pixels (%)")}

    def check(self, call: Call) -> None:
        check_endmember_source(call.is_set("TRAINING"), call.is_set("ENDMEMBERS"), call.choice("METHOD"))
        sets.check_training(call)

    def execute(self, call: Call) -> None:
        image = call.raster("INPUT")
        with_table = call.is_set("TABLE") or call.is_set("REPORT")
        if call.is_set("ZONES") and not with_table:
            call.run.tell(Caution("The zones serve only the table of mean cover, which is skipped. Ask for it too."))
        result = unmix(
            image,
            call.raster_output("OUTPUT", tr("Fractions: {image}").format(image=image.name)),
            training=sets.read_training(call),
            endmembers=call.file("ENDMEMBERS"),
            bands=call.bands("BANDS"),
            method=UnmixingMethod(call.choice("METHOD")),
            by_date=call.switch("BY_DATE"),
            residual=call.optional_raster_output("RESIDUAL", tr("Residual: {image}").format(image=image.name)),
            zones=call.vectors("ZONES", "ZONE_FIELD") if with_table else None,
            with_table=with_table,
            report=call.optional_file_output("REPORT"),
            run=call.run,
        )
        if result.table is not None:
            call.write_table("TABLE", result.table, tr("Mean cover: {image}").format(image=image.name))
        call.set_number("MEDIAN_RESIDUAL", result.residual)
        call.set_number("POORLY_FITTED_PCT", result.poorly_fitted_pct)
