"""Times our algorithms and their peers. Scenes are made once, in the cache folder."""

import itertools
import math
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from support.qgis_app import run

FOLDER = Path(os.environ.get("HATAKE_CACHE", tempfile.gettempdir())) / "benchmark"
SIZE = int(os.environ.get("HATAKE_BENCHMARK_SIZE", 6000))
# Peers are the system's programs, and must not pick up the libraries of a conda QGIS.
PEER_ENVIRONMENT = {"PATH": "/usr/bin:/bin", "HOME": str(FOLDER), "LANG": "C.UTF-8"}


class Cost(NamedTuple):
    seconds: float
    peak_mb: float
    processor_seconds: float = math.nan


def made_once(name, make):
    """The path of a file or folder that `make(path)` writes."""
    path, marker = FOLDER / name, FOLDER / f"{name}.ready"
    if not marker.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        shutil.rmtree(path, ignore_errors=True)
        make(path)
        marker.touch()
    return path


def crop_scene(size=SIZE):
    """A folder with the simulated six-band image.tif, truth.tif, training.gpkg and parcels.gpkg."""
    from hatake.core.jobs.sample.crops import write_crops

    return sample_part(f"crops-{size}", write_crops, size)


def sample_part(name, write, size):
    from hatake.core.api import Run
    from hatake.core.jobs.sample.stage import Stage
    from hatake.core.simulation.landscape import make_landscape

    return made_once(name, lambda path: write(Stage(make_landscape(1, size), path, Run())))


def clear(output):
    """Replacing a file makes some file systems wait for the disk, so neither side is timed on that."""
    if output:
        output.unlink(missing_ok=True)


def median_seconds(work, repeats=3, output=None, clock=time.perf_counter):
    """After one run that is not counted, which fills the disk cache and loads the modules."""
    times = []
    for _ in range(repeats + 1):
        clear(output)
        start = clock()
        work()
        times.append(clock() - start)
    return statistics.median(times[1:])


def process_cost(command, environment=None):
    with tempfile.NamedTemporaryFile("r") as record:
        timed = ["/usr/bin/time", "-f", "%e %M %U %S", "-o", record.name, *map(str, command)]
        done = subprocess.run(timed, env=environment, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        seconds, kilobytes, user, system = record.read().split()
    return Cost(float(seconds), int(kilobytes) / 1024, float(user) + float(system))


def peer_cost(command, **variables):
    return process_cost(command, {**PEER_ENVIRONMENT, **variables})


def fresh_peer_cost(command, output):
    clear(output)
    return peer_cost(command)


def compare(jobs, peer, pairs=3):
    """Run the peer and each of our `jobs` in turn, `pairs` times, and print the medians with the ratios' range.

    `jobs` gives (algorithm, parameters) by title, and `peer()` a `Cost` by the name of each thing that it timed.
    """

    def seconds(algorithm, parameters):
        for name in ("OUTPUT", "CLASSES", "MAGNITUDE"):
            clear(parameters.get(name))
        start = time.perf_counter()
        run(algorithm, **parameters)
        return time.perf_counter() - start

    for job in jobs.values():
        seconds(*job)  # fills the disk cache, and loads the modules
    rounds = [(peer(), {title: seconds(*job) for title, job in jobs.items()}) for _ in range(pairs)]
    for title, name in itertools.product(jobs, rounds[0][0]):
        ratios = sorted(theirs[name].seconds / ours[title] for theirs, ours in rounds)
        print(
            f"{title}: {statistics.median(ours[title] for _, ours in rounds):.2f} s in QGIS | "
            f"{name}: {statistics.median(theirs[name].seconds for theirs, _ in rounds):.2f} s | "
            f"{statistics.median(ratios):.1f}× ({ratios[0]:.1f}–{ratios[-1]:.1f})",
            flush=True,
        )
