from __future__ import annotations

import re

from ...core.io.products.opening import open_product
from ...core.jobs.prepare.prepare_scene import MAX_CLOUD_BUFFER, no_pan_band, prepare_scene
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


def cloud_buffer() -> p.Parameter:
    return p.number(
        "CLOUD_BUFFER",
        tr("Cloud buffer (metres)"),
        tr("Also masks this much around each cloud and shadow. Try 60 to 300 if their edges remain."),
        0,
        0,
        MAX_CLOUD_BUFFER,
    )


class PrepareScene(HatakeAlgorithm):
    ID = "preparescene"
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Prepare scene")

    def keywords(self) -> str:
        return tr("Landsat,Sentinel-2,MODIS,HLS,ASTER,HDF,import,reflectance,cloud mask,MTL,SAFE,download")

    def explain(self) -> list[str]:
        return [
            tr(
                "Turns a downloaded product of Landsat 4–9, Sentinel-2, HLS, MODIS (MOD09 or MOD13) or ASTER (L1T) "
                "into one image of reflectance from 0 to 1, with clouds and their shadows as nodata. There is no "
                "need to unpack the download. Its bands carry names, wavelengths and the date, so the other "
                "algorithms find red and near infrared themselves."
            ),
            tr(
                "Prefer Level-2 products, which are corrected for the atmosphere. Level-1 gives top-of-atmosphere "
                "reflectance, and for Landsat 7 to 9 the pan band. A whole Sentinel-2 tile takes about 5 GB, "
                "so give an extent."
            ),
            tr("Next, run Map crops on the image, or join several with Stack scenes."),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.file(
                "INPUT",
                tr("Downloaded product"),
                tr(
                    "The .tar, .zip or .hdf as downloaded, or its …_MTL.txt, MTD_MSIL1C.xml or MTD_MSIL2A.xml. "
                    "For GeoTIFFs of HLS, MODIS or ASTER, any one band: the others are found beside it."
                ),
                "*.tar *.zip *.gz *.tgz *.hdf *_MTL.txt *_MTL.xml *_MTL.json MTD_MSIL*.xml HLS*.tif M?D*.tif AST_*.tif",
                optional=False,
            ),
            p.switch(
                "MASK_CLOUDS",
                tr("Mask clouds and shadows"),
                tr("Uses the product's own quality layer, which misses some thin cloud and cloud edges."),
                True,
            ),
            p.extent("EXTENT", tr("Extent"), tr("Only this part is read. Left empty, it is the whole scene.")),
            *p.advanced(
                cloud_buffer(),
                p.text(
                    "BAND_NAMES",
                    tr("Band names"),
                    tr(
                        "Such as B3,B4,B8 or green,red,nir,swir1. Left empty, they are the reflective bands that "
                        "show the ground, without pan, and MOD13's NDVI and EVI."
                    ),
                ),
                p.number(
                    "RESOLUTION",
                    tr("Resolution (metres)"),
                    tr("Left empty, it is that of the finest chosen band. Larger pixels hold the mean."),
                    None,
                    0,
                ),
            ),
            *sets.raster_options(),
            p.raster_output("OUTPUT", tr("Reflectance"), tr("One band for each chosen band of the product.")),
            p.raster_output(
                "PAN",
                tr("Pan band"),
                tr("For pan-sharpening. Only Level-1 products of Landsat 7 to 9 have one."),
                optional=True,
            ),
        ]

    def numbers(self) -> dict[str, str]:
        return {"CLOUD_PCT": tr("Share masked as cloud or shadow (%)")}

    def execute(self, call: Call) -> None:
        product = open_product(call.file("INPUT") or "", call.run)
        pan = None
        title = f"{product.sensor} {product.date}"
        if product.pan_band:
            pan = call.optional_raster_output("PAN", tr("Pan band: {scene}").format(scene=title))
        elif call.is_set("PAN"):
            call.run.tell(no_pan_band(product))
        result = prepare_scene(
            product,
            call.raster_output("OUTPUT", title),
            pan=pan,
            mask_clouds=call.switch("MASK_CLOUDS"),
            cloud_buffer=call.number("CLOUD_BUFFER"),
            extent=call.extent("EXTENT"),
            band_names=re.findall(r"[^\s,;、，]+", call.text("BAND_NAMES") or ""),
            resolution=call.optional_number("RESOLUTION"),
            run=call.run,
        )
        call.set_number("CLOUD_PCT", result.cloud_pct)
