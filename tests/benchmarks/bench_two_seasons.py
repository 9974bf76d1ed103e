"""Two-season chromaticity maps of Chiapas: training pixels recovered, and accuracy on left-out fields."""

import numpy as np

from support.data import DATA
from support.files import burn, read_raster
from support.qgis_app import run

from .harness import FOLDER


def main():
    if not (DATA / "chiapas_etm7").exists():
        print("Skipped: the public data is absent. Set HATAKE_DATA to its folder.")
        return
    green, dry = sorted((DATA / "chiapas_etm7").glob("*_stack.gtif"))
    fields, composite, output = DATA / "chiapas_etm7/training_data.shp", FOLDER / "seasons.tif", FOLDER / "map.tif"
    run("seasoncomposite", INPUT_R=green, BAND_R=6, INPUT_G=dry, BAND_G=5, INPUT_B=dry, BAND_B=3, OUTPUT=composite)
    given = {"INPUT": composite, "TRAINING": fields, "CLASS_FIELD": "id", "FEATURES": 2, "OUTPUT": output}
    truth = burn(composite, fields, "id") * ~np.isin(read_raster(dry)[7], (2, 4))
    for refine in (False, True):
        left_out = run("maximumlikelihood", **given, REFINE=refine)["LEFT_OUT_ACCURACY"]
        recovered = np.mean(read_raster(output)[0][truth > 0] == truth[truth > 0])
        print(f"REFINE={refine}: {recovered:.1%} of the training pixels, {left_out:.1%} on left-out fields")
