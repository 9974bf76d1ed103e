from __future__ import annotations

from ...core.jobs.prepare.spectral_indices import spectral_indices
from ...core.values.indices import INDICES
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class SpectralIndices(HatakeAlgorithm):
    ID = "spectralindices"
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Spectral indices")

    def keywords(self) -> str:
        return tr("NDVI,NDCI,GNDVI,NDWI,NDSI,LSWI,EVI,vegetation index")

    def explain(self) -> list[str]:
        return [
            tr("Calculates indices from −1 to 1 for a scene, or for each date of a stack. SWIR is the 1.6 µm band."),
            tr("NDVI = (NIR − red) ÷ (NIR + red): green vegetation."),
            tr(
                "NDCI = (NIR − green) ÷ (NIR + green): the crop index, the same as GNDVI, "
                "and not the chlorophyll index of that name."
            ),
            tr("NDWI = (green − NIR) ÷ (green + NIR): open water."),
            tr("NDSI = (SWIR − NIR) ÷ (SWIR + NIR): the soil index, and not the snow index of that name."),
            tr("LSWI = (NIR − SWIR) ÷ (NIR + SWIR): water in leaves and soil, and flooded fields."),
            tr(
                "EVI = 2.5 × (NIR − red) ÷ (NIR + 6 × red − 7.5 × blue + 1): dense vegetation. "
                "It needs reflectance from 0 to 1, as Prepare scene writes it."
            ),
            tr("Next, show three dates of an index with Season composite, or classify them."),
        ]

    def define(self) -> list[p.Parameter]:
        labels = [
            tr("NDVI (vegetation)"),
            tr("NDCI (crops)"),
            tr("NDWI (open water)"),
            tr("NDSI (soil)"),
            tr("LSWI (leaf and soil water)"),
            tr("EVI (dense vegetation)"),
        ]
        return [
            p.raster("INPUT", tr("Image"), tr("A scene or a stack of dates, best as reflectance.")),
            p.choice("INDICES", tr("Indices"), tr("Each becomes a band, for each date."), labels, [0]),
            *p.advanced(
                *sets.roles(),
                sets.role("BLUE", tr("Blue band")),
                sets.role("SWIR", tr("Short-wave infrared band (1.6 µm)")),
                p.number(
                    "SCALE",
                    tr("Scale to reflectance"),
                    tr("For an image that declares none: 0.0001 if it holds reflectance × 10000."),
                    1,
                    low=0,
                ),
                p.number(
                    "OFFSET",
                    tr("Offset to reflectance"),
                    tr("Added after the scale, in place of any that is declared or found: −0.1 for Sentinel-2's."),
                    0,
                ),
            ),
            *sets.raster_options(),
            p.raster_output("OUTPUT", tr("Indices"), tr("The chosen indices of each date in turn.")),
        ]

    def execute(self, call: Call) -> None:
        image = call.raster("INPUT")
        names = [INDICES[place].name for place in call.choices("INDICES")]
        spectral_indices(
            image,
            call.raster_output("OUTPUT", f"{', '.join(names)}: {image.name}"),
            names,
            roles={role: call.band(role.upper()) for role in ("blue", "green", "red", "nir", "swir")},
            scale=call.number("SCALE"),
            offset=call.number("OFFSET"),
            run=call.run,
        )
