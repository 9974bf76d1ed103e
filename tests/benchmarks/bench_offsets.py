"""How often an unstated offset is found where it was added to real images, and where it was not."""

import tempfile
from pathlib import Path

import numpy as np

from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.io.sources.screening import open_images
from support.data import DATA
from support.files import read_raster, write_raster

COLOURS = ("blue", "green", "red", "nir")
# Path reflectance that falls with wavelength, and the reflectance of dune sand.
HAZE, SAND = np.array([1, 0.8, 0.62, 0.42]), np.array([0.17, 0.28, 0.40, 0.46])


def clear_scenes():
    """Blue, green, red and NIR of every public image that holds reflectance, as (4, rows, columns) from 0 to 1."""
    yield from read_raster(DATA / "flanders_2018/image.tif").reshape(-1, 4, 64, 64) / 1e4
    yield read_raster(DATA / "amazon_s2/sen2.tif")[[1, 2, 3, 7]] - 0.1
    yield read_raster(DATA / "friesland_fields/image.tif")[:, ::3, ::3] / 1e4
    for path in sorted(DATA.glob("chiapas_etm7/*.gtif")):
        yield read_raster(path)[:4] / 1e4
    for date in read_raster(DATA / "maipo_l8/image.tif").reshape(8, 6, -1):
        yield date[:4, date[0] > 0][:, :6400].reshape(4, 80, 80) / 1e4


def is_removed(folder, scenes, dates=("",), bands=slice(None), gain=1e4, bias=0.0):
    """Whether the last of `scenes` is read with an offset for an index, or None if it is refused. Those with a date are
    named as Sentinel-2's."""
    paths = [
        write_raster(
            folder / (f"S2_{date}.tif" if date else "scene.tif"),
            ((scene[bands] + bias) * gain).clip(0, 65535).astype("uint16"),
            names=COLOURS[bands],
        )
        for scene, date in zip(scenes, dates)
    ]
    try:
        return open_images(paths, Run())[-1].bands[0].offset != 0
    except HatakeError:
        return None


def main():
    if not (DATA / "flanders_2018").exists():
        print("Skipped: set HATAKE_DATA to the folder of the public data.")
        return
    clear = list(clear_scenes())
    cloudy = read_raster(DATA / "flanders_2018/all_dates.tif").reshape(-1, 4, 64, 64) / 1e4
    hazy = [(1 - depth) * each + depth * HAZE[:, None, None] for each in clear for depth in (0.08, 0.14, 0.2)]
    sandy = [cover * each + (1 - cover) * SAND[:, None, None] for each in clear for cover in (0, 0.4, 0.6, 0.75)]
    raised = [each + 0.1 for each in clear]
    sets = {
        "offset added": raised,
        "clear": clear,
        "real cloud and haze": cloudy,
        "simulated haze": hazy,
        "sand": sandy,
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for title, scenes in sets.items():
            ways = {
                "undated": [is_removed(folder, [each]) for each in scenes],
                "no blue": [is_removed(folder, [each], bands=np.s_[1:]) for each in scenes],
                "red and NIR only": [is_removed(folder, [each], bands=np.s_[2:]) for each in scenes],
                "Sentinel-2 of 2023": [is_removed(folder, [each], ["20230701"]) for each in scenes],
                "after a clear date of 2022": [
                    is_removed(folder, [clear[4], each], ["20220701", "20230701"]) for each in scenes
                ],
            }
            counts = (f"{way} {found.count(True)} ({found.count(None)} refused)" for way, found in ways.items())
            print(f"{title}, of {len(scenes)}:", ", ".join(counts))
        found = [is_removed(folder, [each], gain=1 / 2.75e-5, bias=0.2) for each in clear]
        print(f"Stored as Landsat Level-2, of {len(clear)}: {sum(found)}")
