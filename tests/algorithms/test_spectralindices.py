from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from hatake.core.io.raster.header import describe_raster
from support.data import public
from support.files import read_raster, write_raster
from support.qgis_app import run

NAMES = ["blue", "green", "red", "nir", "swir1"]
CROP = np.array([0.04, 0.08, 0.05, 0.45, 0.15], "float32")[:, None, None] * np.ones((8, 8), "float32")
BY_HAND = [0.4 / 0.5, 0.37 / 0.53, -0.37 / 0.53, -0.3 / 0.6, 0.3 / 0.6, 1 / 1.45]


def indices(tmp_path, image, chosen, **parameters):
    outcome = run("spectralindices", INPUT=image, INDICES=chosen, OUTPUT=tmp_path / "indices.tif", **parameters)
    return read_raster(outcome["OUTPUT"]), outcome


def test_each_formula(tmp_path):
    values, outcome = indices(tmp_path, write_raster(tmp_path / "a.tif", CROP, names=NAMES), list(range(6)))
    np.testing.assert_allclose(values[:, 3, 3], BY_HAND, rtol=1e-6)
    names = [band.name for band in describe_raster(outcome["OUTPUT"]).bands]
    assert (names, outcome.warnings) == (["NDVI", "NDCI", "NDWI", "NDSI", "LSWI", "EVI"], "")


def test_each_date_of_a_stack(tmp_path):
    names = [f"{date} {name}" for date in ("2023-05-01", "2023-08-01") for name in NAMES]
    image = write_raster(tmp_path / "a.tif", np.concatenate([CROP, CROP[[0, 1, 3, 2, 4]]]), names=names)
    values, outcome = indices(tmp_path, image, [0, 4])
    np.testing.assert_allclose(values[:, 0, 0], [0.8, 0.5, -0.8, -0.5], rtol=1e-6)
    band = describe_raster(outcome["OUTPUT"]).bands[2]
    assert (band.name, str(band.date)) == ("2023-08-01 NDVI", "2023-08-01")


def test_black_negative_blue_and_missing_pixels(tmp_path):
    image = CROP.copy()
    image[:, 0, 0], image[2, 0, 1], image[0, 0, 2], image[2, 0, 3] = 0, -0.5, 0.9, np.nan
    values, outcome = indices(tmp_path, write_raster(tmp_path / "a.tif", image, names=NAMES), [0, 5])
    np.testing.assert_allclose(values[:, 0, :4], [[0, 1, 0.8, np.nan], [0, 1.125 / 1.15, np.nan, np.nan]], rtol=1e-6)
    assert "undefined for 1 " in outcome.warnings


def test_evi_is_never_calculated_from_other_units(tmp_path):
    # So little has data that a glance at the image would miss it.
    stored = np.zeros((5, 300, 300), "uint16")
    stored[:, :8, :8] = np.round(CROP * 10_000)
    image = write_raster(tmp_path / "a.tif", stored, nodata=0, names=NAMES)
    with pytest.raises(QgsProcessingException, match="EVI needs reflectance"):
        indices(tmp_path, image, [0, 5])
    assert indices(tmp_path, image, [5], SCALE=0.0001)[0][0, 0, 0] == pytest.approx(BY_HAND[5])
    declared = write_raster(tmp_path / "b.tif", stored + 1000, nodata=1000, names=NAMES, scale=1e-4, offset=-0.1)
    assert indices(tmp_path, declared, [5])[0][0, 0, 0] == pytest.approx(BY_HAND[5], rel=1e-5)


def test_roles_are_asked_for_or_taken_as_given(tmp_path):
    image = write_raster(tmp_path / "a.tif", np.round(CROP * 200).astype("uint8"))
    with pytest.raises(QgsProcessingException, match="which band is near infrared, red"):
        indices(tmp_path, image, [0])
    with pytest.raises(QgsProcessingException, match="digital numbers"):
        indices(tmp_path, image, [0], RED=3, NIR=4)
    assert indices(tmp_path, image, [0], RED=3, NIR=4, SCALE=0.004)[0][0, 0, 0] == pytest.approx(0.8)


def test_an_undeclared_offset_in_real_data_is_removed_once(tmp_path):
    image = next(Path(public("amazon_s2")).glob("*.tif"))
    red, nir = read_raster(image)[[3, 7]] - 0.1
    for given in ({}, {"OFFSET": -0.1}):
        np.testing.assert_allclose(indices(tmp_path, image, [0], **given)[0][0], (nir - red) / (nir + red), atol=1e-5)
