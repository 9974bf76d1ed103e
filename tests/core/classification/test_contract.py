"""The checks that every model must pass. A new one adds its case to `CASES`."""

import pickle
from dataclasses import replace
from typing import Callable, NamedTuple

import numpy as np
import pytest

from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.classification.blend.method import BlendMethod
from hatake.core.classification.features import FeatureKind, FeatureRecipe
from hatake.core.classification.forest import ForestMethod
from hatake.core.classification.format import MODELS, dump_model, load_model
from hatake.core.classification.gaussian.left_out import LeftOutFields
from hatake.core.classification.gaussian.model import GaussianMethod, GaussianModel, Thresholds
from hatake.core.classification.landscape.land import Land
from hatake.core.classification.landscape.method import LandscapeMethod
from hatake.core.classification.landscape.one_crop import OneCropModel
from hatake.core.classification.paddy.model import cropping_features
from hatake.core.classification.paddy.training import Cascade, PaddyMethod
from hatake.core.classification.samples import Samples
from hatake.core.classification.space import FeatureSpace
from hatake.core.classification.validation import Folds, cross_validate
from hatake.core.phenology.features import WaveletMethod, WaveletRecipe
from hatake.core.values.bands import Band
from hatake.core.values.legend import Legend
from support.rice import rice_curves

LEGEND = Legend.from_names({0: "single", 7: "double", 300: "triple"})
NAMES = tuple(LEGEND.names.values())
FIELDS = np.repeat(np.arange(18), 20)
CLASSES = FIELDS % 3


class Case(NamedTuple):
    """`values` are the (planes, n) values read for `samples`. `applied` adds what is chosen when a model is applied."""

    method: object
    values: np.ndarray
    samples: Samples
    applied: Callable = lambda model: model

    def model(self):
        return self.applied(self.method.fit(self.samples, Run()))


def gaussian(applied=lambda model: model, refined=False):
    generator = np.random.default_rng(0)
    values = (generator.normal(size=(3, len(FIELDS))) + 3 * np.eye(3)[:, CLASSES]).astype(np.float32)
    recipe = FeatureRecipe(FeatureKind.BANDS, (1, 2, 3), ("a", "b", "c"), (0, 1, 2))
    method = GaussianMethod(LEGEND, recipe, tuple(map(Band, "abc")), refined)
    return Case(method, values, Samples(values, CLASSES, FIELDS, NAMES), applied)


def paddy(kind, steps):
    series = rice_curves(CLASSES + 1, np.arange(steps) * 10.0, 11)[0].astype(np.float32)
    recipe = WaveletRecipe(kind, steps)
    samples = Samples(cropping_features(recipe, series), CLASSES, FIELDS, NAMES)
    return Case(PaddyMethod.of(LEGEND, recipe, Cascade(), samples.counts, 10.0), series, samples)


def through_cloud(method):
    case = gaussian()
    space = FeatureSpace.fit(case.method.bands, case.method.recipe, case.values, case.values, Run())
    return Case(method(space, LEGEND), case.values, Samples(space.compute(case.values), CLASSES, FIELDS, NAMES))


class OnLandscape(NamedTuple):
    """The landscape's method on a blend, or with a `crop`, on that crop's fields alone."""

    space: FeatureSpace
    legend: Legend
    crop: int = None

    def fit(self, samples, run):
        land = Land.of(self.space, self.space.compute(gaussian().values[:, ::-1] + np.float32(0.1)))
        method, none = LandscapeMethod(self.space, self.legend, land, self.crop), Samples.none(3)
        if self.crop is None:
            blend = BlendMethod(self.space, self.legend)
            return method.fit(samples, none, run, blend.fit(samples, run), blend.priors(samples))
        fields = samples.where(samples.classes == 2)
        return OneCropModel(method.fit(replace(fields, classes=fields.classes - 1), none, run), self.crop)


CASES = {
    "one crop": lambda: through_cloud(
        lambda space, _: OnLandscape(space, Legend.from_names({0: "other", 300: "triple"}), 1)
    ),
    "landscape": lambda: through_cloud(OnLandscape),
    "blend": lambda: through_cloud(BlendMethod),
    "forest": lambda: pytest.importorskip("sklearn.ensemble") and through_cloud(ForestMethod),
    "maximum likelihood": gaussian,
    "refined, with priors": lambda: gaussian(lambda m: GaussianModel(m.signatures, np.array([0.2, 0.3, 0.5])), True),
    "reliability": lambda: gaussian(
        lambda m: GaussianModel(m.signatures, None, Thresholds([0, 1, 2], np.full(3, 11.3)))
    ),
    "shift-invariant paddy": lambda: paddy(WaveletMethod.SHIFT_INVARIANT, 36),
    "published paddy": lambda: paddy(WaveletMethod.AS_PUBLISHED, 32),
}


@pytest.fixture(params=CASES, scope="module")
def case(request):
    return CASES[request.param]()


@pytest.fixture(scope="module")
def model(case):
    return case.model()


def assert_same_answers(found, model, values):
    for answer in ("predict", "predict_proba"):
        first, second = (getattr(each, answer)(each.features(values.copy())) for each in (found, model))
        np.testing.assert_array_equal(first, second)


def test_every_registered_model_has_a_case():
    assert {type(make().model()) for make in CASES.values()} == set(MODELS)


def test_it_learns_the_classes_and_its_probabilities_agree(case, model):
    features = model.features(case.values.copy())
    codes, probabilities = model.predict(features), model.predict_proba(features)
    assert (codes.dtype, probabilities.dtype) == (LEGEND.dtype, np.float32)
    truth = np.array([code if code in model.legend.names else 0 for code in LEGEND.names])[CLASSES]
    assert np.mean(codes == truth) > 0.75
    assert probabilities.sum(axis=0).max() < 1 + 1e-5
    assert probabilities.sum(axis=0).mean() > (0.95 if model.FORMAT == "hatake-landscape" else 1 - 1e-5)
    assert np.mean(np.array(list(model.legend.names))[probabilities.argmax(axis=0)] == codes) > 0.95


def test_nodata_stays_nodata_and_touches_no_other_pixel(case, model):
    values = case.values.copy()
    values[:, ::7] = np.nan
    features, is_missing = model.features(values.copy()), np.isnan(values[0])
    clean = model.predict(model.features(case.values.copy()))
    np.testing.assert_array_equal(model.predict(features), np.where(is_missing, model.legend.nodata, clean))
    np.testing.assert_array_equal(np.isnan(model.predict_proba(features)).all(axis=0), is_missing)


@pytest.mark.parametrize("size", [1, 50])
def test_the_block_size_changes_nothing(case, model, size):
    values = case.values[:, :100]
    whole = model.features(values.copy())
    blocks = [model.features(values[:, start : start + size].copy()) for start in range(0, 100, size)]
    np.testing.assert_array_equal(np.concatenate([model.predict(each) for each in blocks]), model.predict(whole))
    np.testing.assert_allclose(
        np.hstack([model.predict_proba(each) for each in blocks]), model.predict_proba(whole), atol=1e-4
    )


def test_it_survives_pickling(case, model):
    assert_same_answers(pickle.loads(pickle.dumps(model)), model, case.values)


def test_it_survives_saving_and_loading(case, model):
    loaded = load_model(dump_model(model), "model")
    assert (type(loaded), dump_model(loaded)) == (type(model), dump_model(model))
    assert_same_answers(case.applied(loaded), model, case.values)


def test_a_model_of_another_kind_is_refused(model):
    with pytest.raises(HatakeError, match="is not a model for this"):
        load_model(dump_model(model), "model", *(kind for kind in MODELS if kind is not type(model)))


def test_cross_validation_leaves_whole_fields_out(case):
    found, first = cross_validate(case.method, case.samples, 3, Run()), np.isin(FIELDS, [0, 1, 2, 9, 10, 11])
    codes = case.method.fit(case.samples.where(~first), Run()).predict(case.samples.values[:, first])
    known = list(case.method.legend.names)
    assert found.mapped[first].tolist() == [known.index(code) if code in known else 3 for code in codes]


def test_a_lone_field_always_trains_and_is_never_judged():
    case = gaussian()
    samples = case.samples.where((CLASSES < 2) | (FIELDS == 2))
    is_lone = samples.fields == 2
    assert all(Folds.deal(samples, 5).training(fold)[is_lone].all() for fold in range(5))
    np.testing.assert_array_equal(
        cross_validate(case.method, samples, 5, Run()).samples.fields, samples.fields[~is_lone]
    )


@pytest.mark.parametrize("refined", [False, True])
def test_the_gaussians_own_figures_are_those_of_the_common_cross_validation(refined):
    case = gaussian(refined=refined)
    own = LeftOutFields(case.samples, refined).assignments()
    np.testing.assert_array_equal(own, cross_validate(case.method, case.samples, 30, Run()).mapped)
