"""Map crops, from files to files."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from ...base.messages import Caution, Message
from ...base.packages import require
from ...base.run import Run
from ...classification.blend.method import BlendMethod
from ...classification.blend.model import BlendModel
from ...classification.forest import ForestMethod, ForestModel
from ...classification.importance import group_features, importances
from ...classification.samples import Samples
from ...classification.season import season_of_folds
from ...classification.space import ImageMethod, ImageModel
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.raster.masks import Mask
from ...io.sources.screening import open_image
from ...report.crop_map import Findings
from ...report.figures import check_plotting
from ...values.legend import Legend
from ...values.vectors import Vectors
from ..shared.training_data import Training
from .answers import Answers, read_answers
from .feature_choice import FeatureChoice, make_recipe
from .judging import check_fields, join_points, judge, thin_fields
from .mapping import Mapper
from .pipeline import MapRequest, check_one_source, map_supervised, tell_settings_fixed
from .scene_fit import SceneFit, SceneResult, SceneSettings
from .scenes import read_model_for, sample_fields, survey_scene
from .spots import check_spot_count, in_training


class ClassifyMethod(IntEnum):
    AUTOMATIC = 0
    RANDOM_FOREST = 1


@dataclass(frozen=True)
class CropMapResult(SceneResult):
    """`suspects` are the ids of the training features that look mislabelled."""

    suspects: tuple[int, ...]


def classify(
    image: RasterLike,
    output: PathLike,
    *,
    training: Training | None = None,
    features: FeatureChoice | None = None,
    model: PathLike | None = None,
    method: ClassifyMethod = ClassifyMethod.AUTOMATIC,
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
    - `training`: labelled fields or points; or `model`: the file of an earlier `output_model`.
    - `features`: what is looked at, when training.
    - `method`: a blend of several models, or a random forest, whose training needs scikit-learn.
    - `smoothing`: whether neighbours that look alike share their evidence.
    - `parcels`: polygons that each take one class.
    - `mask`: polygons or a `ClassMask`, outside which all is nodata.
    - `answers`: an earlier result's `checks`, with the column true_class filled in.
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
    settings = SceneSettings(features or FeatureChoice(), smoothing, parcels, answers, check_count)
    return map_with(kind, (BlendModel, ForestModel), image, request, settings, run)


def map_with(
    kind: type[ImageMethod],
    models: Sequence[type[ImageModel]],
    image: RasterLike,
    request: MapRequest,
    settings: SceneSettings,
    run: Run,
) -> CropMapResult:
    """Map crops with any method. A saved model must be one of `models`."""
    check_spot_count(settings.check_count)
    check_plotting(request.report)
    raster = open_image(image, run)
    fitted, outcome = map_supervised(
        request,
        [raster, settings.parcels, settings.answers],
        lambda training: _train(kind, raster, training, request, settings, run),
        lambda path: _load(models, raster, path, request.mask, settings, run),
        run,
        learning_share=0.4,
    )
    findings = fitted.findings
    suspects = tuple(findings.fids[each.feature] for each in findings.suspects) if findings else ()
    return outcome.result(CropMapResult, **fitted.tables(outcome.maps), suspects=suspects)


def check_classify(has_training: bool, has_model: bool, method: ClassifyMethod) -> None:
    check_one_source(has_training, has_model)
    if has_training and method == ClassifyMethod.RANDOM_FOREST:
        require("sklearn.ensemble")


def _load(
    models: Sequence[type[ImageModel]],
    raster: Raster,
    path: PathLike,
    mask: Mask | None,
    settings: SceneSettings,
    run: Run,
) -> SceneFit:
    model, scene = read_model_for(raster, path, models, mask, run)
    mapper = Mapper.of(scene, model.space, settings.smoothing, settings.parcels, run)
    answers = read_answers(settings.answers, mapper, model.space, model.legend, run)
    if answers.count:
        run.tell(
            Caution(
                "A saved model cannot learn from answers, so they are kept but change nothing. "
                "Give the training fields in its place."
            )
        )
    if settings.features != FeatureChoice():
        tell_settings_fixed(run)
    return SceneFit(model, mapper, answers, in_training(None, mapper, run), settings.check_count)


def _train(
    kind: type[ImageMethod], raster: Raster, training: Training, request: MapRequest, settings: SceneSettings, run: Run
) -> SceneFit:
    refined = settings.features.refine
    with run.step(0.0, 0.1):
        recipe = make_recipe(settings.features, raster, run)
        scene = survey_scene(raster, recipe.bands_read, request.mask, run)
    with run.step(0.1, 0.2):
        space, data = sample_fields(scene, recipe, training, run)
    check_fields(data.samples, training.vectors.source)
    thinned = thin_fields(data.samples, data.field_pixels)
    with run.step(0.2, 0.2):
        mapper = Mapper.of(scene, space, settings.smoothing, settings.parcels, run)
        samples = join_points(thinned, training.vectors, mapper, space, run)
        answers = read_answers(settings.answers, mapper, space, data.legend, run)

    def fit(some: Samples, run: Run) -> ImageModel:
        taught, legend = _with_answers(some, data.legend, answers)
        return kind(space, legend, refined).fit(taught, run)

    with run.step(0.2, 0.8):
        judgement = judge(fit, samples, thinned.fields, mapper, run)
    model = fit(samples, run)
    unanswered = kind(space, data.legend, refined).fit(samples, run) if answers.count else None
    fids = [feature.fid for feature in training.vectors.features]
    suspects = judgement.left_out.suspects(judgement.features)
    groups = group_features(space.recipe, scene.raster.bands) if request.report else ()
    findings = Findings(
        judgement.left_out,
        judgement.unsmoothed,
        suspects,
        fids,
        season_of_folds(judgement.folds, run) if request.report else None,
        *(importances(judgement.folds, each, run) for each in groups),
    )
    run.tell(model.describe())
    if suspects:
        run.tell(
            Message(
                "These training features look mislabelled: ids {ids}.", ids=[fids[each.feature] for each in suspects]
            )
        )
    with run.step(1.0, 1.0):
        is_known = in_training(training if settings.check_count else None, mapper, run)
    return SceneFit(model, judgement.mapper, answers, is_known, settings.check_count, unanswered, findings)


def _with_answers(samples: Samples, legend: Legend, answers: Answers) -> tuple[Samples, Legend]:
    """An answer's few pixels are repeated until they weigh about half a usual field. They hardly move the priors."""
    if not answers.count or samples.weights is None:
        return samples, legend
    count = len(answers.samples.fields)
    usual = np.median(np.unique(samples.fields, return_counts=True)[1])
    repeats = max(1, min(int(usual * answers.count / count / 2), len(samples.fields) // count))
    repeated = replace(answers, samples=answers.samples.where(np.tile(np.arange(count), repeats)))
    taught, legend = repeated.added_to(samples, legend)
    return replace(taught, positions=None, weights=np.append(samples.weights, np.ones(count * repeats))), legend
