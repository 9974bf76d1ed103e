"""Map crops, from files to files."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ...base.messages import Caution, Message
from ...base.packages import require
from ...base.run import Run
from ...classification.blend.method import BlendMethod
from ...classification.blend.model import BlendModel
from ...classification.forest import ForestMethod, ForestModel
from ...classification.landscape.land import numbered_groups
from ...classification.landscape.method import LandscapeMethod
from ...classification.landscape.model import LandscapeModel
from ...classification.samples import Samples
from ...classification.space import ImageMethod, ImageModel
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.raster.masks import Mask
from ...io.sources.screening import open_image
from ...report.figures import check_plotting
from ...report.kinds import add_groups
from ...report.page import Page
from ...values.legend import Legend
from ...values.vectors import Vectors
from ..shared.training_data import Training
from .answers import read_answers
from .feature_choice import FeatureChoice, make_recipe
from .judging import check_fields, smoothing_harms, thin_fields
from .kinds import curves_of, group_kinds
from .learning import Survey, learn_and_judge
from .mapping import Mapper
from .pipeline import MapRequest, Maps, check_one_source, map_supervised, tell_settings_fixed
from .scene_fit import SceneFit, SceneResult, SceneSettings, survey_without_fields
from .scenes import read_model_for, sample_fields, space_of_scene, survey_scene
from .spots import Asker, check_spot_count, in_training


class ClassifyMethod(IntEnum):
    AUTOMATIC = 0
    RANDOM_FOREST = 1


class Untrained(IntEnum):
    """What becomes of land that is unlike all the training."""

    UNCLASSIFIED = 0
    LIKELIEST_CLASS = 1


@dataclass(frozen=True)
class CropMapResult(SceneResult):
    """`suspects` are the ids of the training features that look wrong. A map of numbered groups is not `is_named`."""

    suspects: tuple[int, ...]
    is_named: bool


def classify(
    image: RasterLike,
    output: PathLike,
    *,
    training: Training | None = None,
    features: FeatureChoice | None = None,
    model: PathLike | None = None,
    method: ClassifyMethod = ClassifyMethod.AUTOMATIC,
    untrained: Untrained = Untrained.UNCLASSIFIED,
    smoothing: bool = True,
    parcels: Vectors | None = None,
    mask: Mask | None = None,
    answers: Vectors | None = None,
    check_count: int = 0,
    confidence: PathLike | None = None,
    probabilities: PathLike | None = None,
    output_model: PathLike | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> CropMapResult:
    """Map every trained class, with a model that is chosen and judged on left-out fields.

    - `image`, `output`: the raster to read, and the class map to write.
    - `training`: labelled fields or points; or `model`: the file of an earlier `output_model`. With neither, the
      classes come from `answers` alone, and with no answers either, the map shows numbered groups.
    - `features`: what is looked at, when training.
    - `method`: a blend of several models, or a random forest, whose training needs scikit-learn.
    - `untrained`: what becomes of land that is unlike all the training.
    - `smoothing`: whether neighbours that look alike share their evidence.
    - `parcels`: polygons that each take one class, or `FOUND_FIELDS` to find them in the image.
    - `mask`: polygons or a `ClassMask`, outside which all is nodata.
    - `answers`: an earlier result's `checks`, with the column true_class filled in. A new name makes a class.
    - `check_count`: how many new spots to check the result's `checks` get.
    - `confidence`, `probabilities`: rasters to write, from 0 to 1; the second has a band for each class.
    - `output_model`: a JSON file to write.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    method = ClassifyMethod(method)
    check_classify(training is not None, bool(model), method)
    request = MapRequest(output, training, model, mask, confidence, probabilities, output_model, report)
    kind = ForestMethod if method == ClassifyMethod.RANDOM_FOREST else BlendMethod
    is_forced = Untrained(untrained) == Untrained.LIKELIEST_CLASS
    settings = SceneSettings(features or FeatureChoice(), smoothing, parcels, answers, check_count, is_forced)
    return map_with(kind, (BlendModel, ForestModel), image, request, settings, run)


def map_with(
    kind: type[ImageMethod],
    models: Sequence[type[ImageModel]],
    image: RasterLike,
    request: MapRequest,
    settings: SceneSettings,
    run: Run,
) -> CropMapResult:
    """Map crops with any method. A saved model must be a `LandscapeModel`, or one of `models`."""
    check_spot_count(settings.check_count)
    check_plotting(request.report)
    raster = open_image(image, run)

    def without_training(path: PathLike) -> SceneFit:
        if path:
            return _load((LandscapeModel, *models), raster, path, request.mask, settings, run)
        return _explore(raster, request.mask, settings, run)

    fitted, outcome = map_supervised(
        request,
        [raster, settings.parcels, settings.answers],
        lambda training: _train(kind, raster, training, request, settings, run),
        without_training,
        run,
        learning_share=0.4,
    )
    tables = fitted.tables(outcome.maps)
    suspects = tuple(dict.fromkeys(row[0] for row in tables["suspect_features"].rows))
    return outcome.result(CropMapResult, **tables, suspects=suspects, is_named=not isinstance(fitted, _GroupsFit))


def check_classify(has_training: bool, has_model: bool, method: ClassifyMethod) -> None:
    if has_training:
        check_one_source(has_training, has_model)
    if has_training and method == ClassifyMethod.RANDOM_FOREST:
        require("sklearn.ensemble")


def _train(
    kind: type[ImageMethod], raster: Raster, training: Training, request: MapRequest, settings: SceneSettings, run: Run
) -> SceneFit:
    with run.step(0.0, 0.1):
        recipe = make_recipe(settings.features, raster, run)
        scene = survey_scene(raster, recipe.bands_read, request.mask, run)
    with run.step(0.1, 0.2):
        space, data = sample_fields(scene, recipe, training, run)
    check_fields(data.samples, training.vectors.source)
    with run.step(0.2, 0.2):
        mapper = Mapper.of(scene, space, settings.smoothing, settings.parcels, run)
        answers = read_answers(settings.answers, mapper, space, data.legend, run)
    with run.step(0.2, 0.3):
        survey = Survey.of(mapper, space, thin_fields(data.samples, data.field_pixels), run)
    method = kind(space, data.legend, settings.features.refine)

    def fit(samples: Samples, legend: Legend, given: Samples, run: Run) -> ImageModel:
        taught = _with_answers(samples, given)
        landscape = LandscapeMethod(space, legend, survey.land)
        fields = samples.recoded(data.legend, legend)
        return landscape.fit(fields, given, run, method.fit(taught, run), method.priors(taught))

    def fit_answered(samples: Samples, run: Run) -> ImageModel:
        model = fit(samples, answers.legend, answers.samples, run)
        return model.forced() if settings.is_forced else model

    with run.step(0.3, 0.9):
        learnt = learn_and_judge(
            fit_answered, survey, training.vectors, data.on_edges, mapper, space, bool(request.report), run
        )
    unanswered = fit(survey.samples, data.legend, Samples.none(space.size), run) if answers.count else None
    with run.step(1.0, 1.0):
        is_known = in_training(training, mapper, run) if settings.check_count else None
    return SceneFit.of_learnt(learnt, survey.land, answers, settings, unanswered, is_known)


def _with_answers(samples: Samples, answers: Samples) -> Samples:
    """Each answer that names a trained class as one more field. Its few pixels are repeated until they weigh about half
    a usual field, and they hardly move the priors."""
    places = np.array([samples.names.index(name) if name in samples.names else -1 for name in answers.names], np.intp)
    answers = answers.where(places[answers.classes] >= 0)
    count = len(answers.fields)
    if not count or samples.weights is None:
        return samples
    usual = np.median(np.unique(samples.fields, return_counts=True)[1])
    repeats = max(1, min(int(usual * answers.field_count / count / 2), len(samples.fields) // count))
    answers = answers.where(np.tile(np.arange(count), repeats))
    return Samples(
        np.hstack([samples.values, answers.values]),
        np.append(samples.classes, places[answers.classes]),
        np.append(samples.fields, samples.fields.max() + 1 + answers.fields),
        samples.names,
        weights=np.append(samples.weights, np.ones(count * repeats)),
    )


def _load(
    models: Sequence[type[ImageModel]],
    raster: Raster,
    path: PathLike,
    mask: Mask | None,
    settings: SceneSettings,
    run: Run,
) -> SceneFit:
    with run.step(0.0, 0.5):
        saved, scene = read_model_for(raster, path, models, mask, run)
    if settings.features != FeatureChoice():
        tell_settings_fixed(run)
    if settings.smoothing and smoothing_harms(path, run):
        settings = settings._replace(smoothing=False)
    space = saved.space
    with run.step(0.5, 1.0):
        mapper, land, answers = survey_without_fields(scene, space, saved.legend, settings, run)
    is_far = space.is_far(land.values)
    if not answers.count:
        return SceneFit(saved, mapper, land, answers, settings, is_far=is_far)
    model = LandscapeMethod(space, answers.legend, land).fit(Samples.none(space.size), answers.samples, run, saved)
    return SceneFit(model, mapper, land, answers, settings, saved, is_far=is_far)


class _GroupsFit(SceneFit):
    """The map of an image of which nothing is known: its kinds of land, as numbered groups."""

    def _remarks(self, maps: Maps) -> list[Message]:
        return [
            Message(
                "Nothing has a name yet, so the map shows the image's kinds of land as numbered groups. Name the land "
                "at each spot to check in true_class, and run again with the spots as Answers."
            )
        ]

    def _spots(self, asker: Asker, run: Run) -> np.ndarray:
        return asker.one_of_each_kind(self.settings.check_count)

    def _add_kinds(self, page: Page, maps: Maps) -> None:
        add_groups(page, group_kinds(self.model, self.land, self.mapper.scene, maps), curves_of(self.model.space))


def _explore(raster: Raster, mask: Mask | None, settings: SceneSettings, run: Run) -> SceneFit:
    with run.step(0.0, 0.5):
        recipe = make_recipe(settings.features, raster, run)
        scene = survey_scene(raster, recipe.bands_read, mask, run)
    space = space_of_scene(scene, recipe, run)
    with run.step(0.5, 1.0):
        mapper, land, answers = survey_without_fields(scene, space, Legend(()), settings, run)
    if not answers.count:
        if answers.spots:
            run.tell(Caution("No answer names a class, so the groups are still unnamed. Answer the new spots."))
        groups = Legend.from_names({number: f"Group {number}" for number in range(1, land.kinds.size + 1)})
        return _GroupsFit(numbered_groups(space, groups, land), mapper, land, answers, settings)
    if len(answers.legend.classes) == 1:
        run.tell(
            Caution(
                "Every answer is {name}, so the map has no other class, and may give it to other covers. Answer the "
                "new spots, or add points on the other covers.",
                name=answers.legend.classes[0].name,
            )
        )
    model = LandscapeMethod(space, answers.legend, land).fit(Samples.none(space.size), answers.samples, run)
    run.tell(model.describe())
    return SceneFit(model, mapper, land, answers, settings)
