"""Peak memory of a whole qgis_process call above the same call on a tiny image. GDAL's cache is included."""

import itertools
import os
import shutil

from support.qgis_app import command_line

from .harness import FOLDER, process_cost
from .workloads import UNIT, image_jobs, map_jobs, series_jobs, titled

TILE = int(os.environ.get("HATAKE_BENCHMARK_TILE", 10_980))


def main():
    def everything(size):
        return itertools.chain(image_jobs(size), map_jobs(size), series_jobs(size, 16))

    def cost(name, parameters):
        found = process_cost(command_line(name, **parameters))
        for path in (FOLDER / "out").iterdir():
            path.unlink()
        return found

    tiny = {title: cost(name, parameters).peak_mb for title, name, parameters in titled(everything(UNIT))}
    cases = {"200 bands": image_jobs(1024, 200), f"{TILE}²": everything(TILE)}
    for case, jobs in cases.items():
        for title, name, parameters in titled(jobs):
            seconds, peak, _ = cost(name, parameters)
            print(
                f"{case}, {title}: {peak - tiny[title]:+.0f} MB on {tiny[title]:.0f} MB, {seconds:.0f} s",
                flush=True,
            )
    shutil.rmtree(FOLDER / "out")
