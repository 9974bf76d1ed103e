"""What every supervised map shares."""

import numpy as np
import pytest

from hatake.core import api
from hatake.core.jobs.classify.crops import map_with
from hatake.core.jobs.classify.pipeline import MapRequest
from hatake.core.jobs.classify.scene_fit import SceneSettings
from support.files import box, read_raster, write_raster, write_vectors
from support.toy_classifier import NearestMean, NearestMeanMethod

TRUTH = np.tile(np.repeat([1, 2, 3], 20), (60, 1))


@pytest.fixture
def values():
    means = np.array([[0.03, 0.06, 0.45], [0.10, 0.14, 0.25], [0.06, 0.05, 0.02]])
    return (means[TRUTH - 1].transpose(2, 0, 1) + np.random.default_rng(0).normal(0, 0.004, (3, 60, 60))).astype("f4")


@pytest.fixture
def training(tmp_path):
    rows = [(box(20 * k, 20 * j, 20 * k + 20, 20 * j + 10), {"crop": k + 1}) for k in range(3) for j in range(3)]
    return api.Training(api.read_vectors(write_vectors(tmp_path / "fields.gpkg", rows), "crop"))


def test_a_classifier_in_one_module_is_judged_mapped_saved_and_reported(tmp_path, values, training):
    image, model, report = write_raster(tmp_path / "a.tif", values), tmp_path / "model.json", tmp_path / "map.html"

    def run(request):
        return map_with(NearestMeanMethod, [NearestMean], image, request, SceneSettings(), api.Run())

    assert run(MapRequest(tmp_path / "map.tif", training, output_model=model, report=report)).accuracy == 1
    np.testing.assert_array_equal(read_raster(tmp_path / "map.tif")[0], TRUTH)
    assert "nearest class mean" in report.read_text("utf-8")
    assert "100.0 % of the pixels are mapped rightly" in report.read_text("utf-8")
    run(MapRequest(tmp_path / "again.tif", saved=model))
    np.testing.assert_array_equal(read_raster(tmp_path / "again.tif")[0], TRUTH)


@pytest.mark.parametrize(("job", "unmapped"), [(api.maximum_likelihood, 25), (api.classify, 0)])
def test_the_share_left_unmapped_is_stated_beside_the_accuracy(tmp_path, values, training, job, unmapped):
    values[0, np.arange(60) % 10 < 5, :30] = np.nan
    run = api.Run()
    result = job(
        write_raster(tmp_path / "a.tif", values, nodata=np.nan), tmp_path / "map.tif", training=training, run=run
    )
    assert (result.accuracy, result.accuracy_ci95, result.unmapped_pct) == pytest.approx((1, 0, unmapped))
    assert ("With those counted as wrong, 75.0 % are right" in " ".join(map(str, run.messages))) == bool(unmapped)


def test_under_a_mask_the_unmapped_share_is_of_the_mask(tmp_path, values, training):
    values[0, 10:20, :10] = np.nan
    mask = api.read_vectors(write_vectors(tmp_path / "mask.gpkg", [(box(0, 0, 20, 25), {"crop": 1})]))
    image = write_raster(tmp_path / "a.tif", values, nodata=np.nan)
    assert api.maximum_likelihood(
        image, tmp_path / "map.tif", training=training, mask=mask
    ).unmapped_pct == pytest.approx(20)
