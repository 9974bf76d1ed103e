"""The maths of untrained land, priors and roughness, against other libraries and known truth."""

import numpy as np
import pytest
from scipy import ndimage
from scipy.optimize import minimize
from scipy.special import log_softmax

from hatake.core.base.run import Run
from hatake.core.classification.landscape.method import _prior_gains
from hatake.core.classification.landscape.regression import fit_softmax
from hatake.core.classification.landscape.untrained import Known, Search, likeness, lower_limits, trained_share
from hatake.core.spatial.smoothing import neighbour_contrasts, roughness


def test_the_regression_reaches_the_minimum_that_scipy_finds():
    generator = np.random.default_rng(0)
    terms, offsets = generator.normal(size=(2, 4, 300)).astype(np.float32)
    weights, free = generator.random(300), np.array([1, 3])
    targets = np.eye(4, dtype=np.float32)[:, (terms + generator.normal(size=(4, 300))).argmax(axis=0)]

    def loss(flat):
        scores = offsets.astype(float)
        scores[free] += flat.reshape(2, 4) @ terms
        return flat @ flat - np.sum(weights * targets * log_softmax(scores, axis=0))

    found = fit_softmax(terms, offsets, targets, weights, free, 2.0, Run())
    np.testing.assert_allclose(found.ravel(), minimize(loss, np.zeros(8)).x, atol=0.02)


def test_a_fields_likeness_is_that_of_a_fit_without_it():
    generator = np.random.default_rng(0)
    terms, land = (1 + generator.normal(size=(6, count)).astype(np.float32) for count in (40, 500))
    known = Known.of(np.zeros(40, int), np.arange(40) // 4)
    inverse = np.linalg.inv(land @ land.T / 500 + 0.05 * np.eye(6))
    refitted = [
        inverse @ terms[:, known.fields != field].mean(axis=1) @ each for field, each in zip(known.fields, terms.T)
    ]
    np.testing.assert_allclose(likeness(terms, land, known)[0], refitted / np.mean(refitted), atol=1e-4)


@pytest.mark.parametrize(("untrained", "fields", "is_set"), [(400, 30, True), (0, 30, False), (400, 2, False)])
def test_a_limit_is_set_only_where_enough_fields_show_other_land(untrained, fields, is_set):
    generator = np.random.default_rng(0)
    own = generator.normal(1, 0.1, fields)
    land = np.append(generator.normal(1, 0.1, 600), generator.normal(0, 0.1, untrained))
    known = Known.of(np.zeros(fields, int), np.arange(fields))
    (limit,) = lower_limits(own, known, land, np.zeros(len(land), int), 1, 3, 4)
    assert 0.15 < limit < 0.85 if is_set else limit == -np.inf
    if fields > 2:
        assert trained_share(own, known, land) == pytest.approx(600 / len(land), abs=0.15)


def test_a_crop_of_few_fields_gets_a_roughness_limit_from_the_others_and_a_village_keeps_its_own():
    generator = np.random.default_rng(0)
    fields = np.arange(38).repeat(30)
    classes = np.searchsorted([30, 34], fields, "right")
    own = generator.normal(np.array([0, 0, 6])[classes], 0.7)
    mapped = np.arange(3).repeat(1000)
    land = generator.normal(np.array([0, 0, 6])[mapped], 0.7)
    land[1000:1200] += 6
    limits = Search(None, mapped, 3, False)._roughness_limits(own, Known.of(classes, fields), land, 3)
    assert (land > limits[mapped]).reshape(3, -1).mean(axis=1) == pytest.approx([0, 0.2, 0], abs=0.01)


def test_the_priors_follow_the_scenes_shares_unless_the_training_is_uneven():
    generator = np.random.default_rng(0)
    values = np.append(generator.normal(-1.5, 1, 9000), generator.normal(1.5, 1, 1000))
    second = 1 / (1 + np.exp(-3 * values))
    probabilities = np.array([1 - second, second], np.float32)
    even, uneven = (
        _prior_gains(probabilities, np.full(2, 0.5), np.array([each, 1 - each]), 100) for each in (0.5, 0.1)
    )
    assert (even[1] / even[0]) ** 2 == pytest.approx(0.145 / 0.895, rel=0.1)  # a tenth, and the even shares
    assert 1.3 * even[1] / even[0] < uneven[1] / uneven[0] < 1


def test_a_model_that_is_unsure_everywhere_does_not_give_the_scene_one_class():
    priors = np.array([0.8, 0.2])
    odds = np.exp(np.linspace(-0.3, 0.3, 1000)) * priors[1] / priors[0]
    probabilities = np.array([1 / (1 + odds), odds / (1 + odds)], np.float32)
    mapped = (probabilities * _prior_gains(probabilities, priors, priors, 100)[:, None]).argmax(axis=0)
    assert not probabilities.argmax(axis=0).any()
    assert 0.2 < mapped.mean() < 0.5


def test_a_road_is_rough_and_a_fields_edge_is_not():
    image = np.random.default_rng(0).normal(0, 0.5**0.5, (1, 30, 40)).astype(np.float32)
    image[:, :, 10] += 20
    image[:, :, 25:] += 20
    across, down = neighbour_contrasts(image)
    found = roughness((across, down), 1.0)
    assert found[:, 10].min() > 5 > 3 > found[:, 24:26].max()
    logs = np.log(
        np.maximum(np.minimum(across[1:-1, :-1], across[1:-1, 1:]), np.minimum(down[:-1], down[1:])[:, 1:-1]) + 0.5
    )
    np.testing.assert_allclose(found[3:-3, 3:-3], (logs + ndimage.uniform_filter(logs, 5))[2:-2, 2:-2], atol=1e-4)
