from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from support.data import public
from support.files import ORIGIN, read_raster, write_raster
from support.qgis_app import run

CHIAPAS = [f"chiapas_etm7/LE7022049{scene}_stack.gtif" for scene in ("1999322EDC01", "2002106EDC00")]
RED, NIR = np.random.default_rng(0).integers(300, 4000, (2, 12, 12)).astype("uint16")
FIRST, SECOND = np.zeros((2, 12, 12), bool)
FIRST[2:4, 2:4] = True
SECOND[8:10, 4:8] = True


def mask(tmp_path, image, **parameters):
    outcome = run("maskclouds", INPUT=image, OUTPUT=tmp_path / "masked.tif", **parameters)
    return read_raster(outcome["OUTPUT"]), outcome


def codes(clouds, cloud, clear):
    return np.where(clouds, cloud, clear).astype("uint16")


@pytest.mark.parametrize("parameters", [{}, {"QUALITY_BAND": 8, "CODING": 3}, {"CODING": 7, "CLOUD_VALUES": "2, 4"}])
def test_the_unnamed_fmask_band_of_a_real_stack(tmp_path, parameters):
    stored = read_raster(public(CHIAPAS[1]))
    values, outcome = mask(tmp_path, public(CHIAPAS[1]), **parameters)
    hidden = np.isin(stored[7], (2, 4))
    assert values.shape[0] == 7
    assert np.isnan(values[:, hidden]).all()
    np.testing.assert_array_equal(values[3], np.where(hidden, np.nan, stored[3]))
    assert outcome.warnings == ""


@pytest.mark.parametrize("parameters", [{}, {"QUALITY_BAND": 8, "CODING": 3}])
def test_each_real_date_is_masked_by_its_own_band(tmp_path, parameters):
    stack = run("stackscenes", LAYERS=[public(each) for each in CHIAPAS], OUTPUT=tmp_path / "stack.tif")["OUTPUT"]
    values, _ = mask(tmp_path, stack, **parameters)
    assert np.isnan(values[[3, 10]]).sum(axis=(1, 2)).tolist() == [0, 12663 + 4141]


@pytest.mark.parametrize(
    "names",
    [
        [f"2021-0{month}-01 {band}" for month in (5, 6) for band in ("B4", "B8", "SCL")],
        [f"{scene}_{band}" for scene in (0, 1) for band in ("B4", "B8", "SCL")],
        ["red", "nir", "SCL"] * 2,
    ],
)
def test_each_quality_band_masks_its_own_scene(tmp_path, names):
    stack = np.stack([RED, NIR, codes(FIRST, 9, 4), RED, NIR, codes(SECOND, 3, 5)])
    values, outcome = mask(tmp_path, write_raster(tmp_path / "stack.tif", stack, names=names))
    np.testing.assert_array_equal(values, np.where([FIRST, FIRST, SECOND, SECOND], np.nan, [RED, NIR, RED, NIR]))
    assert outcome["CLOUD_PCT"] == pytest.approx(100 * 12 / 288)


def test_without_names_a_quality_band_masks_the_bands_before_it(tmp_path):
    stack = np.stack([RED, NIR, RED, codes(FIRST, 4, 0), RED, NIR, RED, codes(SECOND, 2, 0)])
    values, _ = mask(tmp_path, write_raster(tmp_path / "stack.tif", stack))
    np.testing.assert_array_equal(np.isnan(values), [FIRST] * 3 + [SECOND] * 3)


def test_a_quality_stack_is_matched_by_date_and_a_date_without_one_is_named(tmp_path):
    series = write_raster(tmp_path / "a.tif", np.stack([RED] * 3), names=[f"NDVI 2021-0{m}-01" for m in (4, 5, 6)])
    quality = np.stack([codes(SECOND, 3, 1), codes(FIRST, 3, 0)])
    names = ["2021_06_01_SummaryQA", "2021_04_01_SummaryQA"]
    values, outcome = mask(tmp_path, series, QUALITY=write_raster(tmp_path / "b.tif", quality, names=names))
    np.testing.assert_array_equal(np.isnan(values), [FIRST, FIRST & False, SECOND])
    assert "keep their clouds: 2021-05-01" in outcome.warnings


@pytest.mark.parametrize(
    ("name", "cloud", "clear", "coding"),
    [
        ("scene_SCL_20m", 8, 4, 0), ("q", 8, 4, 1), ("q", 22280, 21824, 2), ("q", 4, 1, 3), ("q", 66, 96, 4),
        ("q", 3, 1, 5), ("x_sur_refl_state_500m", 73, 75, 5), ("scene_udm2", 0, 1, 0), ("q", 0, 1, 6),
        ("q", 1024, 0, 8), ("q", 2062, 2116, 9), ("q", 76, 72, 10),
    ],
)  # fmt: skip
def test_a_coarser_quality_raster_in_each_coding(tmp_path, name, cloud, clear, coding):
    coarse = (ORIGIN[0], 20, 0, ORIGIN[1], 0, -20)
    quality = write_raster(tmp_path / f"{name}.tif", codes(FIRST[::2, ::2], cloud, clear), coarse, nodata=0)
    values, _ = mask(tmp_path, write_raster(tmp_path / "image.tif", RED), QUALITY=quality, CODING=coding)
    np.testing.assert_array_equal(values[0], np.where(FIRST, np.nan, RED))


def test_the_buffer_is_in_metres(tmp_path):
    image = write_raster(tmp_path / "a.tif", np.stack([RED, codes(FIRST, 4, 0)]), names=["red", "Fmask"])
    values, outcome = mask(tmp_path, image, CLOUD_BUFFER=10)
    assert (np.isnan(values).sum(), outcome.warnings) == (4 + 8, "")


@pytest.mark.parametrize(
    ("parameters", "says"),
    [
        ({"QUALITY_BAND": 4}, "has no band 4"),
        ({"QUALITY_BAND": 1, "CODING": 1}, "Check that it is the quality band"),
        ({}, "Give the quality band's number"),
        ({"QUALITY_BAND": 3}, "such as 0, 1, .*choose its exact coding"),
        ({"CODING": 7}, "Give both"),
        ({"CODING": 7, "CLOUD_VALUES": "1-3"}, "whole numbers"),
    ],
)
def test_doubt_is_refused(tmp_path, parameters, says):
    image = write_raster(tmp_path / "a.tif", np.stack([RED, NIR, codes(FIRST, 1, 0)]))
    with pytest.raises(QgsProcessingException, match=says):
        mask(tmp_path, image, **parameters)
    assert not Path(tmp_path / "masked.tif").exists()
