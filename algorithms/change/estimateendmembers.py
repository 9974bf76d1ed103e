from __future__ import annotations

import math

from ...core.base.limits import MAX_ENDMEMBERS
from ...core.base.messages import Caution
from ...core.jobs.cover.estimate_endmembers import EndmemberMethod, check_estimation, estimate_endmembers
from ...core.report.citations import AWADU
from ...core.unmixing.crop_and_soil import Conditions
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class EstimateEndmembers(HatakeAlgorithm):
    ID = "estimateendmembers"
    GROUP = "change"

    def displayName(self) -> str:
        return tr("Estimate endmembers")

    def keywords(self) -> str:
        return tr("endmember extraction,pure pixels,crop cover,soil,singular value,N-FINDR,VCA,unmixing")

    def explain(self) -> list[str]:
        return [
            tr(
                "Finds the spectra of the pure materials in an image or a table. Crop and soil can be estimated "
                "even where every sample is a mixture of the two. For more materials, it takes the purest pixels."
            ),
            tr(
                "Mixtures alone do not say how green full cover is. Give the cover of the greenest sample or the "
                "NDVI of full cover, if you know either. Next, check the report, and give the table to Unmix."
            ),
            AWADU.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.raster(
                "INPUT",
                tr("Image (or a table of spectra)"),
                tr("A multiband image, best as surface reflectance."),
                optional=True,
            ),
            *sets.mask(),
            p.file(
                "SPECTRA",
                tr("Table of spectra"),
                tr(
                    "In place of an image: a CSV file with the wavelength or band first, then a column for each sample."
                ),
                "*.csv *.tsv *.txt",
            ),
            p.choice(
                "METHOD",
                tr("Method"),
                tr(
                    "The first needs samples of one crop on one soil, and works best with many narrow bands. "
                    "The second needs some pure pixels of every material."
                ),
                [tr("Crop and soil from mixtures"), tr("Purest pixels")],
            ),
            p.integer("COUNT", tr("Number of endmembers"), tr("For the purest pixels."), 3, 2, MAX_ENDMEMBERS),
            p.number(
                "GREENEST_COVER",
                tr("Cover of the greenest sample"),
                tr(
                    "From 0 to 1, as measured on the ground. In an image, it is the cover that 0.5 % of the pixels "
                    "exceed."
                ),
                None,
                0,
                1,
            ),
            p.number(
                "FULL_COVER_NDVI",
                tr("NDVI of full cover"),
                tr("That of a closed canopy, from the bands nearest 660 and 840 nm. Give this or the greenest cover."),
                None,
                0,
                1,
            ),
            *p.advanced(
                p.number(
                    "MAX_CORRELATION",
                    tr("Largest correlation"),
                    tr("How alike the slopes of the crop and soil spectra may be. It keeps the red edge out of soil."),
                    0.2,
                    0,
                    1,
                ),
                p.bands("BANDS", tr("Bands"), tr("Left empty, all but thermal and quality bands are used.")),
                sets.role("RED", tr("Red band")),
                sets.role("NIR", tr("Near-infrared band")),
            ),
            *sets.raster_options(),
            p.file_output("ENDMEMBERS", tr("Endmember table"), tr("The spectra, for Unmix."), "csv"),
            p.table_output(
                "COVER",
                tr("Cover of each sample"),
                tr("For a table of spectra: each one's cover from 0 to 1, and the range that the conditions allow."),
            ),
            p.raster_output(
                "OUTPUT", tr("Fractions"), tr("For an image: a band for each endmember, from 0 to 1."), True
            ),
            sets.report(tr("The spectra with their range, and the singular values that count the materials.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "MEAN_COVER": tr("Mean cover of the first endmember (0–1)"),
            "COVER_RANGE": tr("Widest range of cover that the conditions allow (0–1)"),
            "RANK": tr("Materials that the singular values suggest"),
        }

    def check(self, call: Call) -> None:
        given = call.is_set("INPUT"), call.is_set("SPECTRA"), call.is_set("OUTPUT")
        check_estimation(*given, _conditions(call), call.integer("COUNT"))

    def execute(self, call: Call) -> None:
        image = call.optional_raster("INPUT")
        if image and call.is_set("COVER"):
            call.run.tell(Caution("The cover table lists a table's spectra, so it is empty for an image. Use Unmix."))
        title = tr("Fractions: {image}").format(image=image.name if image else "")
        estimate = estimate_endmembers(
            call.file_output("ENDMEMBERS"),
            image=image,
            spectra=call.file("SPECTRA"),
            mask=sets.read_mask(call),
            bands=call.bands("BANDS"),
            red=call.band("RED"),
            nir=call.band("NIR"),
            method=EndmemberMethod(call.choice("METHOD")),
            count=call.integer("COUNT"),
            conditions=_conditions(call),
            output=call.optional_raster_output("OUTPUT", title),
            report=call.optional_file_output("REPORT"),
            run=call.run,
        )
        call.write_table("COVER", estimate.cover, tr("Cover of each sample"))
        call.set_number("MEAN_COVER", estimate.mean_cover)
        call.set_number("COVER_RANGE", estimate.line.widest_range if estimate.line else math.nan)
        call.set_number("RANK", estimate.rank)


def _conditions(call: Call) -> Conditions:
    return Conditions(
        call.number("MAX_CORRELATION"), call.optional_number("GREENEST_COVER"), call.optional_number("FULL_COVER_NDVI")
    )
