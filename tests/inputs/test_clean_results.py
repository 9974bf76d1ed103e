"""The other tests compare with the clean input's results. These compare those results with the truth."""

import numpy as np
import pytest
from qgis.core import QgsApplication

from support.scenes import CROPS

from . import ground as g
from .results import column
from .table import JOBS, clean_result

SEEN = ~g.CLOUD & g.INSIDE_MASK
GREEN, RED, NIR, SWIR = g.IMAGE.values


def values(job, output="OUTPUT"):
    return clean_result(job)[output].values


def test_every_algorithm_is_in_the_table():
    algorithms = QgsApplication.processingRegistry().providerById("hatake").algorithms()
    ids = {each.name() for each in algorithms if ".workflows." not in type(each).__module__}
    assert {job.algorithm for job in JOBS.values()} == ids


@pytest.mark.parametrize(
    ("job", "expected"),
    [
        ("preparescene", g.IMAGE.values),
        ("stackscenes", np.concatenate([g.IMAGE.values, g.LATER.values])),
        ("spectralindices", [(NIR - RED) / (NIR + RED), (NIR - SWIR) / (NIR + SWIR)]),
    ],
)
def test_prepared_values(job, expected):
    np.testing.assert_allclose(values(job), expected, atol=1e-4)


def test_fetched_values():
    np.testing.assert_allclose(values("getimagery", "STACK"), values("stackscenes"), atol=1e-4)


@pytest.mark.parametrize("job", ["classify", "maximumlikelihood", "reliability", "paddydetection", "cropcycles"])
def test_the_stripes_are_mapped(job):
    (codes,) = values(job)
    np.testing.assert_array_equal(np.isnan(codes), ~SEEN)
    # Map crops gives each of its two parcels one class.
    judged = SEEN & (np.indices(SEEN.shape) >= 30).all(axis=0) if job == "classify" else SEEN
    assert np.mean(codes[judged] == g.TRUTH[judged]) > 0.97


def test_each_stripe_is_a_field():
    (ids,) = values("findfields", "RASTER")
    np.testing.assert_array_equal(np.isnan(ids), ~SEEN)
    assert np.mean(ids[SEEN] == g.TRUTH[SEEN]) > 0.97


def test_one_stripe_is_mapped():
    (codes,) = values("onecrop")
    assert np.mean(codes[SEEN] == (g.TRUTH[SEEN] == 1)) > 0.97


@pytest.mark.parametrize("job", ["unmix", "unmix by table"])
def test_each_stripe_is_pure(job):
    np.testing.assert_allclose(values(job)[:, ~g.CLOUD], np.eye(3)[:, g.TRUTH[~g.CLOUD] - 1], atol=0.1)


def test_the_purest_pixels_are_the_stripes():
    for job in ("estimateendmembers", "purest of a table"):
        found = clean_result(job)["ENDMEMBERS"].T
        np.testing.assert_allclose(sorted(found.tolist()), sorted(g.MEANS.tolist()), atol=0.02)


@pytest.mark.parametrize("job", ["hsv", "injection"])
def test_sharpening_keeps_each_stripes_colour(job):
    inside = values(job)[:3, 40:, 48:72]
    np.testing.assert_allclose(inside.mean(axis=(1, 2)) / inside.mean(), g.MEANS[1, :3] / g.MEANS[1, :3].mean(), 0.01)


def test_the_clearing_is_the_loss():
    is_loss = values("vegetationchange", "CLASSES")[0] == 1
    assert is_loss[g.CLEARING].all()
    assert is_loss[~g.CLEARING].mean() < 0.003


def test_the_series_and_its_features_follow_the_observations():
    assert np.nanmedian(abs(values("buildtimeseries") - g.NDVI.values)) < 1e-4
    assert np.nanmax(abs(values("waveletfeatures")[0] - g.NDVI.values[:36].mean(axis=0))) < 0.03


def test_the_composite_ranks_the_stripes_as_its_bands_do():
    colours = values("seasoncomposite")[:, 30, [10, 30, 50]]
    np.testing.assert_array_equal(colours.argsort(), g.MEANS.T[1:].argsort())


def test_the_counts():
    assert column(clean_result("trainingstatistics")["TABLE"], "name")[::4] == list(CROPS)
    assert sorted(column(clean_result("classareas")["OUTPUT"], "pixels")) == [0, 12, 300, 600, 600, 1188]
    assert clean_result("accuracy")["OVERALL_ACCURACY"] == pytest.approx(1 - 40 / (9 * 144 - 12 + 40))
    assert sorted(column(clean_result("validationpoints")["OUTPUT"], "stratum")) == sorted(CROPS * 10)
