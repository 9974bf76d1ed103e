"""The parts of Map crops, each against an independent calculation."""

import json

import numpy as np
import pytest

from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.classification.blend.discriminants import Linear, Quadratic
from hatake.core.classification.blend.method import BlendMethod
from hatake.core.classification.features import FeatureKind, FeatureRecipe
from hatake.core.classification.forest import ForestMethod
from hatake.core.classification.format import load_model
from hatake.core.classification.gaps import GapFiller, fit_gaussian_with_gaps
from hatake.core.classification.model import likeliest
from hatake.core.classification.samples import Samples
from hatake.core.classification.space import FeatureSpace
from hatake.core.spatial.smoothing import neighbour_contrasts, smooth
from hatake.core.values.bands import Band
from hatake.core.values.legend import Legend
from support.data import ROOT

COVARIANCE = 0.8 ** np.abs(np.subtract.outer(range(8), range(8)))
LEGEND = Legend.from_names({1: "a", 2: "b"})


def crossed(count=600, seed=0):
    """Two classes in opposite quarters, which no straight line parts. Returns the space, and its samples."""
    values = np.random.default_rng(seed).uniform(-1, 1, (2, count)).astype(np.float32)
    recipe = FeatureRecipe(FeatureKind.BANDS, (1, 2), ("x", "y"), (0, 1))
    space = FeatureSpace((Band("x"), Band("y")), recipe, np.zeros(2), np.full(2, 0.6), np.eye(2), 1)
    return space, Samples(space.compute(values), (values.prod(axis=0) > 0).astype(int), np.arange(count), ("a", "b"))


def test_gaps_take_their_conditional_mean_and_variance():
    generator = np.random.default_rng(0)
    values = generator.multivariate_normal(np.zeros(8), COVARIANCE, 300).T
    values[1:, :200][generator.random((7, 200)) < 0.4] = np.nan
    values[2:5, 200:280] = np.nan
    filled, variances = GapFiller(np.linalg.inv(COVARIANCE)).fill(values)
    for pixel, found, variance in zip(values.T, filled.T, variances):
        hidden = np.isnan(pixel)
        gains = np.linalg.solve(COVARIANCE[~hidden][:, ~hidden], COVARIANCE[~hidden][:, hidden]).T
        np.testing.assert_allclose(found[hidden], gains @ pixel[~hidden], atol=1e-9)
        np.testing.assert_array_equal(found[~hidden], pixel[~hidden])
        assert variance == pytest.approx(hidden.sum() - np.trace(gains @ COVARIANCE[~hidden][:, hidden]), abs=1e-5)


def test_the_covariance_is_found_through_gaps_that_depend_on_the_values():
    values = np.random.default_rng(0).multivariate_normal(np.zeros(8), COVARIANCE, 4000).T
    values[3, values[2] > 0.5] = np.nan
    assert np.nanmean(values[3]) < -0.3
    mean, covariance = fit_gaussian_with_gaps(values, Run())
    np.testing.assert_allclose(mean, 0, atol=0.07)
    np.testing.assert_allclose(covariance, COVARIANCE, atol=0.1)


def test_the_discriminants_are_scipys_densities():
    stats = pytest.importorskip("scipy.stats")
    if not hasattr(stats, "multivariate_t"):
        pytest.skip("scipy has Student's distribution from 1.6")
    classes = np.arange(400) % 2
    values = (np.random.default_rng(0).normal(size=(3, 400)) * (1 + classes) + classes).astype(np.float32)
    samples = Samples(values, classes, np.arange(400), ("a", "b"))
    means = [values[:, classes == k].mean(axis=1) for k in (0, 1)]
    spreads = [np.cov(values[:, classes == k], ddof=0) for k in (0, 1)]
    normal = [stats.multivariate_normal(mean, np.mean(spreads, axis=0)).logpdf(values.T) for mean in means]
    student = [stats.multivariate_t(*each, df=6).logpdf(values.T) for each in zip(means, spreads)]
    for learner, expected in ((Linear.fit(samples, 0), normal), (Quadratic.fit(samples, 0, 0), student)):
        np.testing.assert_allclose(np.diff(learner.scores(values), axis=0), np.diff(expected, axis=0), atol=1e-3)


def test_the_blend_bends_where_it_must_and_is_seeded():
    space, samples = crossed()
    first, second = (BlendMethod(space, LEGEND).fit(samples, Run()) for _ in range(2))
    unseen = crossed(seed=1)[1]
    assert np.mean(first.predict(unseen.values) == unseen.classes + 1) > 0.96
    assert "linear" not in {member.family.value for member in first.members}
    assert first.to_dict() == second.to_dict()


def test_the_forest_votes_as_scikit_learns_does():
    ensemble = pytest.importorskip("sklearn.ensemble")
    space, samples = crossed(200)
    values = np.hstack([crossed(seed=1)[1].values, samples.values])
    expected = ensemble.RandomForestClassifier(random_state=0).fit(samples.values.T, samples.classes)
    found = ForestMethod(space, LEGEND).fit(samples, Run()).predict_proba(values)
    np.testing.assert_allclose(found, expected.predict_proba(values.T).T, atol=1e-6)


@pytest.mark.parametrize("name", ["blend", "forest"])
def test_a_version_1_file_still_maps(name):
    model = load_model((ROOT / f"tests/formats/{name}-v1.json").read_text("utf-8"), name)
    values = np.array([[0.5, -0.5, 0.5, -0.5], [0.5, -0.5, -0.5, 0.5]], np.float32)
    assert model.predict(model.features(values)).tolist() == [2, 2, 1, 1]


@pytest.mark.parametrize(
    ("name", "damage"),
    [
        ("blend", lambda document: document["members"].pop()),
        ("blend", lambda document: document["log_priors"].pop()),
        ("blend", lambda document: document.update(std=[0, 1])),
        ("blend", lambda document: document.update(covariance=[[1, 2], [2, 1]])),
        ("forest", lambda document: document["trees"][0]["right"].__setitem__(0, 0)),
        ("forest", lambda document: document["trees"][0]["feature"].__setitem__(0, 2)),
        ("forest", lambda document: document.update(trees=[])),
    ],
)
def test_a_damaged_file_is_refused(name, damage):
    document = json.loads((ROOT / f"tests/formats/{name}-v1.json").read_text("utf-8"))
    damage(document)
    with pytest.raises(HatakeError, match="is damaged"):
        load_model(json.dumps(document), name)


def test_codes_of_one_name_vote_together():
    legend = Legend.from_names({0: "rice", 4: "soy", 9: "rice"})
    probabilities = np.array([[0.25, 0.1, np.nan, np.nan], [0.4, 0.6, np.nan, np.nan], [0.35, 0.3, np.nan, np.nan]])
    codes, confidence = likeliest(probabilities, legend, np.array([False, False, False, True]))
    assert codes.tolist() == [9, 4, 254, 255]
    np.testing.assert_allclose(confidence, [0.6, 0.6, np.nan, np.nan])


@pytest.mark.parametrize("shape", [(1, 1), (1, 40), (40, 1), (530, 301), (150, 1100)])
def test_smoothing_in_parts_follows_its_formula(shape):
    generator = np.random.default_rng(0)
    values = generator.random((2, *shape), np.float32)
    values[:, generator.random(shape) < 0.1] = np.nan
    contrasts = neighbour_contrasts(values[:1])
    expected = np.nan_to_num(values[1].astype(float))
    for axis, steps in [*zip((1, 0), contrasts)] * 8:
        flow = np.nan_to_num(0.38 * np.exp(-steps / 0.4)) * np.diff(expected, axis=axis)
        expected += np.diff(flow, axis=axis, prepend=0, append=0)
    np.testing.assert_allclose(smooth(values[1:], contrasts, 0.2)[0], expected + 0 * values[1], atol=1e-5)


def test_smoothing_removes_a_speck_and_keeps_a_road_one_pixel_wide():
    guide = np.random.default_rng(0).normal(0, 0.1, (1, 21, 21)).astype(np.float32)
    guide[0, 5] += 2
    road = np.full((21, 21), 0.1, np.float32)
    road[5] = road[15, 15] = 0.9
    road[0, 0] = np.nan
    probabilities = np.stack([1 - road, road])
    probabilities = smooth(probabilities, neighbour_contrasts(np.where(np.isnan(road), np.nan, guide)), 0.01)
    assert np.argwhere(probabilities[1] > 0.5).tolist() == [[5, column] for column in range(21)]
    np.testing.assert_allclose(probabilities.sum(axis=0), 1 + 0 * road, atol=1e-5)
    assert np.nansum(probabilities[1]) == pytest.approx(np.nansum(road), abs=0.01)
