"""After any fault, nothing partial stands under an output's name, and earlier files are intact."""

import itertools
import json
import resource
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

from support.data import ROOT
from support.files import read_rows
from support.qgis_app import Feedback, run

from .results import contents
from .table import JOBS, jobs_with, parameters_of, stem_of

RASTER_ROLES = ("image", "pan", "series", "map")
RASTERS = [(job, name) for job in JOBS for name, each in JOBS[job].inputs.items() if each.role in RASTER_ROLES]
every_job = pytest.mark.parametrize("job", JOBS)


def rerun(job, folder):
    """The parameters of a run whose outputs are there already."""
    parameters = parameters_of(job, folder)
    run(JOBS[job].algorithm, **parameters)
    return parameters


@contextmanager
def refused_with_nothing_changed(folder, cause):
    before = contents(folder)
    with pytest.raises(QgsProcessingException, match=cause):
        yield
    assert contents(folder) == before


@contextmanager
def disk_with_room(size):
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


@every_job
def test_cancelling(job, tmp_path):
    parameters, feedback = rerun(job, tmp_path), Feedback()
    feedback.progressChanged.connect(lambda percent: percent >= 50 and feedback.cancel())
    if job == "purest of a table":  # it has no blocks, and so no progress
        feedback.cancel()
    with refused_with_nothing_changed(tmp_path / "out", "Cancelled"):
        run(JOBS[job].algorithm, feedback, **parameters)


@pytest.mark.parametrize("job", ["getimagery", "classify", "validationpoints"])
def test_killing(job, tmp_path):
    parameters = rerun(job, tmp_path)
    before = contents(tmp_path / "out")
    command = [sys.executable, "-m", "inputs.killed_run", JOBS[job].algorithm, tmp_path, json.dumps(parameters)]
    done = subprocess.run(command, cwd=ROOT / "tests", capture_output=True, text=True, check=False)
    assert done.returncode == -signal.SIGKILL, done.stderr
    assert {path: held for path, held in contents(tmp_path / "out").items() if ".hatake-" not in str(path)} == before
    run(JOBS[job].algorithm, **parameters)
    assert not list(tmp_path.rglob(".hatake-*"))


@pytest.mark.parametrize(("job", "share"), list(zip(JOBS, itertools.cycle([0.05, 0.6, 0.99, 0.99999]))))
def test_a_full_disk(job, share, tmp_path):
    parameters = rerun(job, tmp_path)
    largest = max(path.stat().st_size for path in (tmp_path / "out").rglob("*") if path.is_file())
    with refused_with_nothing_changed(tmp_path / "out", "free disk space"), disk_with_room(int(share * largest)):
        run(JOBS[job].algorithm, **parameters)


@pytest.mark.parametrize(("job", "parameter"), RASTERS[::3])
def test_a_corrupt_tile(job, parameter, tmp_path):
    rerun(job, tmp_path)
    options = ["COMPRESS=DEFLATE", "TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=32"]
    path = JOBS[job].inputs[parameter].save(stem_of(tmp_path, "damaged"), options=options)
    dataset = gdal.Open(path)
    with open(path, "r+b") as file:
        file.seek(int(dataset.GetRasterBand(1).GetMetadataItem("BLOCK_OFFSET_0_1", "TIFF")))
        file.write(b"\xff" * 12)
    with refused_with_nothing_changed(tmp_path / "out", r"damaged\.tif could not be read"):
        run(JOBS[job].algorithm, **parameters_of(job, tmp_path, {parameter: path}))


@pytest.mark.parametrize("job", [job for job in JOBS if JOBS[job].inputs])
def test_no_output_replaces_an_input(job, tmp_path):
    parameters = parameters_of(job, tmp_path)
    inputs = [
        path
        for path in tmp_path.rglob("*")
        if path.suffix.lower() in (".tif", ".gpkg", ".csv") and "QA_RADSAT" not in path.name
    ]
    for path in inputs:
        for output in JOBS[job].outputs.split():
            is_raster = parameters[output].endswith(".tif")
            if not is_raster or path.suffix.lower() == ".tif":
                with refused_with_nothing_changed(tmp_path, "also an input"):
                    run(JOBS[job].algorithm, **{**parameters, output: str(path)})


@pytest.mark.parametrize(
    "job",
    [
        job
        for job in JOBS
        if JOBS[job].inputs
        and "OUTPUT" in JOBS[job].outputs
        and job not in (*jobs_with("map"), "fieldseries", "findfields")
    ],
)
@pytest.mark.parametrize("suffix", [".img", ".gpkg"])
def test_a_raster_in_another_format_is_refused_before_the_work(job, suffix, tmp_path):
    parameters = parameters_of(job, tmp_path, OUTPUT=str(tmp_path / "out" / f"result{suffix}"))
    with refused_with_nothing_changed(tmp_path / "out", "written as GeoTIFF|not supported|Unsupported"):
        run(JOBS[job].algorithm, **parameters)


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".csv", ".geojson", ".fgb", ".xlsx", ".gml", ".sqlite"])
@pytest.mark.parametrize("share", [0.5, 0.999])
def test_a_layer_is_written_in_its_format_and_whole_or_not_at_all(suffix, share, tmp_path):
    parameters = parameters_of(
        "validationpoints", tmp_path, OUTPUT=str(tmp_path / "out" / f"points{suffix}"), COUNT=900
    )
    assert len(read_rows(run("validationpoints", **parameters)["OUTPUT"])) == 900
    largest = max(path.stat().st_size for path in (tmp_path / "out").iterdir())
    with refused_with_nothing_changed(tmp_path / "out", "free disk space"), disk_with_room(int(share * largest)):
        run("validationpoints", **parameters)
