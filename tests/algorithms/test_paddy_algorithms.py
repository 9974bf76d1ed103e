import csv
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import QgsProcessingException

from support.data import ROOT, public
from support.files import read_raster, read_rows, reference
from support.qgis_app import run, run_and_load

WITHOUT_PACKAGES = """
import sys
sys.modules.update(scipy=None, pywt=None, matplotlib=None)
import conftest
from hatake.core.api import HatakeError, Training, read_vectors
from hatake.core.jobs.series import crop_cycles, wavelet_features
from hatake.core.jobs.classify import paddy
series, fields, output = sys.argv[1:]
for method in (0, 1):
    paddy.paddy_detection(series, output, training=Training(read_vectors(fields, "code")), method=method)
crop_cycles.crop_cycles(series, output)
try:
    wavelet_features.wavelet_features(series, output, wavelet="db2")
except HatakeError as error:
    print(error)
"""


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    return Path(run("sampledata", SIZE=96, OUTPUT=tmp_path_factory.mktemp("sample"))["OUTPUT"])


def test_the_sample_goes_to_a_cropping_map_with_training(sample, tmp_path):
    given = {"INPUT": sample / "rice_ndvi.tif", "TRAINING": sample / "rice_training.gpkg", "CLASS_FIELD": "code"}
    result = run("paddydetection", **given, OUTPUT=tmp_path / "map.tif", TABLE=tmp_path / "areas.gpkg")
    mapped = read_raster(tmp_path / "map.tif")
    assert (mapped == read_raster(sample / "rice_truth.tif")).mean() > 0.9
    assert result["LEFT_OUT_ACCURACY"] > 0.9
    for row in read_rows(tmp_path / "areas.gpkg"):
        assert row["area_ha"] == pytest.approx((mapped == row["code"]).sum() / 100, rel=2e-3)


def test_crop_cycles_reaches_the_canvas_named_styled_and_right(sample, tmp_path):
    outputs = {name: tmp_path / f"{name}.tif" for name in ("OUTPUT", "RICE", "SEASONS")}
    given = {"INPUT": sample / "rice_ndvi.tif", "LSWI": sample / "rice_lswi.tif", "REPORT": tmp_path / "a.html"}
    layers = run_and_load("cropcycles", **given, **outputs)
    legend = [label for label, _ in layers["Crops a year: rice_ndvi"].renderer().legendSymbologyItems()]
    assert legend == ["No crop", "Single crop", "Double crop", "Triple crop", "Quadruple crop", "Unclassified"]
    truth = read_raster(sample / "rice_truth.tif")
    for name in ("OUTPUT", "RICE"):
        counts = read_raster(outputs[name])
        assert (counts == truth * (truth <= 3))[counts < 254].mean() > 0.95
        assert (counts < 254).mean() > 0.7
    assert "Example pixels" in (tmp_path / "a.html").read_text("utf-8")


def test_radar_answers_for_the_samples_cloud(sample, tmp_path):
    outputs = {"OUTPUT": tmp_path / "map.tif", "BASIS": tmp_path / "BASIS.tif", "REPORT": tmp_path / "a.html"}
    layers = run_and_load("cropcycles", INPUT=sample / "rice_ndvi.tif", RADAR=sample / "rice_vh.tif", **outputs)
    legend = [label for label, _ in layers["Basis of the answer: rice_ndvi"].renderer().legendSymbologyItems()]
    assert legend == ["Optical", "Radar", "Both", "Unclassified"]
    truth = read_raster(sample / "rice_truth.tif")
    assert (read_raster(outputs["OUTPUT"]) == truth * (truth <= 3)).mean() > 0.95
    assert "raw pixel counts" in outputs["REPORT"].read_text("utf-8")
    given = {"RADAR": sample / "rice_vh.tif", "TRAINING": sample / "rice_training.gpkg", "CLASS_FIELD": "code"}
    assert run("paddydetection", **given, OUTPUT=tmp_path / "paddy.tif")["LEFT_OUT_ACCURACY"] > 0.9


def test_the_samples_cereals_are_counted_in_each_year_and_thresholds_can_be_set(sample, tmp_path):
    given = {"INPUT": sample / "cereal_ndvi.tif", "OUTPUT": tmp_path / "map.tif"}
    result = run("cropcycles", **given, TABLE=tmp_path / "areas.gpkg")
    truth = np.array([0, 1, 2, 1, 0, 0])[read_raster(sample / "cereal_truth.tif")]
    assert (read_raster(given["OUTPUT"]) == truth).mean() > 0.98
    assert not result.warnings
    assert {row["year"] for row in read_rows(tmp_path / "areas.gpkg")} == {2022, 2023}
    assert run("cropcycles", **given, MIN_RISE=0.9)["CROPLAND_HA"] == 0


def test_sinop_goes_from_its_files_to_a_cropping_map(tmp_path):
    folder, series = Path(public("sinop_modis")), tmp_path / "series.tif"
    assert run("buildtimeseries", FOLDER=folder, OUTPUT=series)["STEP_COUNT"] == 36
    run("buildtimeseries", LAYERS=[str(path) for path in folder.glob("*.jp2")], OUTPUT=tmp_path / "same.tif")
    np.testing.assert_array_equal(read_raster(series), read_raster(tmp_path / "same.tif"))
    result = run("cropcycles", INPUT=series, OUTPUT=tmp_path / "map.tif")
    assert "32 days apart" in result.warnings
    dataset, counts, right = gdal.Open(str(series)), read_raster(tmp_path / "map.tif")[0], []
    to_map = osr.CoordinateTransformation(reference(4326), dataset.GetSpatialRef())
    for point in csv.DictReader((folder / "samples_sinop_crop.csv").read_text().splitlines()):
        x, y, _ = to_map.TransformPoint(float(point["longitude"]), float(point["latitude"]))
        column, row = gdal.ApplyGeoTransform(gdal.InvGeoTransform(dataset.GetGeoTransform()), x, y)
        right.append(counts[int(row), int(column)] == (2 if point["label"] == "Soy_Corn" else 0))
    print(right)
    assert sum(right) >= 12


@pytest.mark.parametrize(
    ("name", "given", "problem"),
    [
        ("buildtimeseries", {}, "layers or from a folder"),
        ("paddydetection", {}, "training fields, or from a saved model"),
        ("cropcycles", {"RICE": "TEMPORARY_OUTPUT"}, "cannot show flooding"),
        ("cropcycles", {"MIN_DAYS": 200}, "No crop could meet"),
        ("cropcycles", {"YEARS": 2}, "too short"),
        ("cropcycles", {"START": "05/01/2024"}, "ambiguous"),
        ("cropcycles", {"FIRST_DATE": "2024-01-01"}, "go together"),
        ("waveletfeatures", {"STEPS": 16}, "too short"),
        ("waveletfeatures", {"STEPS": 64}, "too short"),
    ],
)
def test_slips_are_refused(sample, name, given, problem):
    with pytest.raises(QgsProcessingException, match=problem):
        run(name, INPUT=sample / "rice_ndvi.tif", OUTPUT="TEMPORARY_OUTPUT", **given)


def test_haar_needs_neither_pywavelets_nor_scipy(sample, tmp_path):
    paths = [sample / "rice_ndvi.tif", sample / "rice_training.gpkg", tmp_path / "map.tif"]
    command = [sys.executable, "-c", WITHOUT_PACKAGES, *paths]
    done = subprocess.run(command, cwd=ROOT / "tests", capture_output=True, text=True)
    assert "pip install PyWavelets" in done.stdout, done.stderr
