import numpy as np
import pytest

from hatake.core.classification.paddy.linear import fit_discriminant, structure
from hatake.core.phenology.features import (
    WAVELETS,
    WaveletMethod,
    WaveletRecipe,
    decimated_details,
    undecimated_details,
)
from hatake.core.phenology.timeline import bridge, longest_gaps

SERIES = np.random.default_rng(0).random((128, 40))


@pytest.mark.filterwarnings("ignore:Level value")
@pytest.mark.parametrize("wavelet", WAVELETS)
@pytest.mark.parametrize("steps", [32, 36, 128])
def test_coefficients_equal_those_of_pywavelets(wavelet, steps):
    pywt, series = pytest.importorskip("pywt"), SERIES[:steps]
    expected = pywt.wavedec(series, wavelet, "periodization", 5, axis=0)[:0:-1]
    for ours, theirs in zip(decimated_details(series, wavelet), expected):
        np.testing.assert_allclose(ours, theirs, atol=1e-12)
    # Eight turns of the circle give a length that pywt.swt accepts.
    expected = pywt.swt(np.tile(series, (8, 1)), wavelet, 5, axis=0)[::-1]
    for (ours, factor), (_, theirs) in zip(undecimated_details(series, wavelet), expected):
        np.testing.assert_allclose(ours * factor, theirs[:steps], atol=1e-12)


def test_published_features_by_hand():
    square = np.tile(np.repeat([0.8, 0.2], 8), 2)[:, None]
    features = WaveletRecipe(WaveletMethod.AS_PUBLISHED, 32).compute(square)[:, 0]
    power = (8 * 0.6 / 4) ** 2
    np.testing.assert_allclose(features, [0.5, 0.09, 0, 0, power, power, 0, 0], atol=1e-12)


@pytest.mark.parametrize("steps", [30, 31, 36, 73])
def test_shift_invariant_features_ignore_the_planting_date(steps):
    recipe, series = WaveletRecipe(WaveletMethod.SHIFT_INVARIANT, steps), SERIES[:steps]
    features = recipe.compute(series)
    np.testing.assert_allclose(recipe.compute(np.roll(series, 7, axis=0)), features, atol=1e-12)
    np.testing.assert_allclose(features[:4], [series.mean(0), series.std(0), *np.percentile(series, [10, 90], axis=0)])


def test_discriminants_match_scikit_learn():
    analysis = pytest.importorskip("sklearn.discriminant_analysis")
    generator = np.random.default_rng(1)
    classes = generator.choice(3, 2000, p=[0.6, 0.3, 0.1])
    features = generator.normal(size=(6, 6)) @ generator.normal(size=(6, 2000)) + generator.random((6, 3))[:, classes]
    theirs, ours = (
        analysis.LinearDiscriminantAnalysis().fit(features.T, classes),
        fit_discriminant(features, classes, 3),
    )
    scores, expected = ours.weights @ features + ours.constants[:, None], theirs.decision_function(features.T).T
    np.testing.assert_allclose(scores - scores[0], expected - expected[0], rtol=3e-3, atol=5e-3)
    padded = np.vstack([features, features[:1], np.ones((1, 2000))])
    again = fit_discriminant(padded, classes, 3)
    np.testing.assert_allclose(again.weights @ padded + again.constants[:, None], scores, atol=1e-3)

    centred = np.hstack([(part := features[:, classes == k]) - part.mean(axis=1, keepdims=True) for k in range(3)])
    correlations = np.corrcoef(ours.weights[1] @ centred, centred)[0, 1:]
    np.testing.assert_allclose(structure(features, classes, ours.weights[1]), correlations)


def test_gaps_are_bridged_as_numpy_interpolates():
    generator = np.random.default_rng(2)
    days, targets = np.sort(generator.choice(400, 50, replace=False)) * 1.0, np.arange(-20.0, 420, 7)
    values = np.where(generator.random((50, 30)) < 0.6, np.nan, generator.uniform(-1, 1, (50, 30))).astype("float32")
    lines, gaps = bridge(days, values, targets).interpolated(), longest_gaps(days, values, 0, 400)
    for pixel, seen in enumerate(~np.isnan(values).T):
        np.testing.assert_allclose(lines[:, pixel], np.interp(targets, days[seen], values[seen, pixel]), atol=2e-4)
        assert gaps[pixel] == np.diff([0, *days[seen], 400]).max()
