"""Map crops on a whole Sentinel-2 tile of 16 cloudy dates by four bands: its time, and its memory above a tiny job's.

The tile is a virtual mosaic that repeats one scene of Maipo's spectra.
"""

from osgeo import gdal

from support.files import ORIGIN
from support.qgis_app import command_line

from .bench_crop_speed import maipo
from .bench_memory import TILE
from .harness import FOLDER, made_once, process_cost

SIDE = 2560


def mosaic(scene, side):
    parts = []
    for top in range(0, side, SIDE):
        for left in range(0, side, SIDE):
            x, y = ORIGIN[0] + 10 * left, ORIGIN[1] - 10 * top
            parts.append(str(scene / f"part-{left}-{top}.vrt"))
            bounds = [x, y, x + 10 * SIDE, y - 10 * SIDE]
            gdal.Translate(parts[-1], str(scene / "image.tif"), outputBounds=bounds).FlushCache()
    bounds = [ORIGIN[0], ORIGIN[1] - 10 * side, ORIGIN[0] + 10 * side, ORIGIN[1]]
    gdal.BuildVRT(str(scene / f"tile-{side}.vrt"), parts, outputBounds=bounds).FlushCache()
    return scene / f"tile-{side}.vrt"


def main():
    scene = made_once("maipo-16-dates", lambda path: maipo(path, SIDE, dates=16, bands=4))
    given = {"TRAINING": scene / "training.gpkg", "CLASS_FIELD": "crop", "OUTPUT": FOLDER / "tile.tif"}
    tiny = process_cost(command_line("classify", INPUT=mosaic(scene, 200), **given))
    whole = process_cost(command_line("classify", INPUT=mosaic(scene, TILE), **given))
    print(f"{TILE}² × 64 bands: {whole.seconds:.0f} s, {whole.peak_mb - tiny.peak_mb:+.0f} MB on {tiny.peak_mb:.0f} MB")
