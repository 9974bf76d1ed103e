"""Both classifiers beside GRASS i.maxlik, on the same job: from a GeoTIFF and training polygons to a GeoTIFF."""

import shutil

import numpy as np

from support.files import read_raster

from .bench_crop_speed import scenes
from .harness import FOLDER, compare, peer_cost

# Linking the image with r.external spares GRASS its import.
JOB = """set -e
r.external input={scene}/image.tif output=band
g.region raster=band.1
v.in.ogr input={scene}/training.gpkg output=fields
v.to.rast input=fields output=training use=attr attribute_column=code
i.group group=image subgroup=image input=band.1,band.2,band.3,band.4,band.5,band.6
i.gensig trainingmap=training group=image subgroup=image signaturefile=crops
/usr/bin/time -f %e -o {folder}/grass.txt i.maxlik group=image subgroup=image signaturefile=crops output=map
r.out.gdal --o -c -f input=map output={folder}/grass.tif type=Byte createopt=COMPRESS=DEFLATE,ZLEVEL=1
"""


def main():
    scene, location = scenes()["Indian Pines"], FOLDER / "grass"

    def grass():
        shutil.rmtree(location, ignore_errors=True)
        script = JOB.format(scene=scene, folder=FOLDER)
        whole = peer_cost(["grass", "-c", scene / "image.tif", location, "--exec", "sh", "-c", script])
        step = whole._replace(seconds=float((FOLDER / "grass.txt").read_text()))
        return {"GRASS, the whole job": whole, "its i.maxlik step": step}

    given = {"INPUT": scene / "image.tif", "TRAINING": scene / "training.gpkg", "CLASS_FIELD": "code"}
    given["OUTPUT"] = FOLDER / "map.tif"
    compare(
        {"Reliability": ("reliabilityclassification", given), "Maximum likelihood": ("maximumlikelihood", given)}, grass
    )
    agreement = np.mean(read_raster(FOLDER / "map.tif") == read_raster(FOLDER / "grass.tif"))
    print(f"The two maximum likelihood maps agree on {100 * agreement:.3f} % of the pixels.")
