"""Map crops and Find fields on two Dask workers of one thread each, against one, on this machine."""

import tempfile
import time
from pathlib import Path

import numpy as np

from hatake.core import api
from support.cluster import Cluster
from support.files import read_raster

from .bench_crop_speed import scenes
from .bench_fields import mirrored
from .harness import FOLDER, SIZE


def main():
    scene, model = scenes()["Indian Pines"], FOLDER / "cluster.json"
    training = api.Training(api.read_vectors(scene / "training.gpkg", "crop"))
    api.classify(scene / "image.tif", FOLDER / "cluster.tif", training=training, output_model=model)
    jobs = {
        "Map crops, from a saved model": lambda path, run: api.classify(
            scene / "image.tif", path, model=model, run=run
        ),
        "Find fields": lambda path, run: api.find_fields(mirrored(SIZE // 2), raster=path, run=run),
    }
    seconds = {title: [] for title in jobs}
    for workers in (1, 2):
        with tempfile.TemporaryDirectory() as folder:
            cluster = Cluster(Path(folder), workers)
            try:
                for number, (title, job) in enumerate(jobs.items()):
                    start = time.perf_counter()
                    job(FOLDER / f"cluster-{number}-{workers}.tif", api.Run(scheduler=cluster.address))
                    seconds[title].append(time.perf_counter() - start)
            finally:
                cluster.close()
    for number, (title, (one, two)) in enumerate(seconds.items()):
        is_same = np.array_equal(*(read_raster(FOLDER / f"cluster-{number}-{workers}.tif") for workers in (1, 2)))
        print(f"{title}: {one:.1f} s on one worker, {two:.1f} s on two, {one / two:.2f}×; the same map: {is_same}")
