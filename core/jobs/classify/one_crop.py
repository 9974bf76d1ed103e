"""Map one crop, from files to files."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...assessment.map_classes import OTHER_NAME
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.one_crop.learning import OneCropMethod
from ...classification.one_crop.model import OneCropModel
from ...classification.samples import Samples
from ...classification.space import FeatureSpace
from ...classification.validation import cross_validate
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.raster.masks import Mask
from ...io.sources.screening import open_image
from ...report.figures import check_plotting
from ...report.one_crop import crop_area, trust_in
from ...report.page import Page
from ...values.colours import OTHER_COLOUR
from ...values.labels import choose_classes, encode_labels, spelling_key
from ...values.legend import Legend, MapClass
from ...values.vectors import Vectors
from ..shared.training_data import Training
from .answers import Answers, read_answers
from .feature_choice import FeatureChoice, make_recipe
from .judging import join_points
from .mapping import Mapper
from .neighbours import read_steps
from .pipeline import MapRequest, Maps, check_one_source, map_supervised, tell_settings_fixed
from .scene_fit import SceneFit, SceneResult, SceneSettings
from .scenes import read_model_for, sample_fields, survey_scene
from .spots import DEFAULT_CHECK_COUNT, check_spot_count, in_training

# Enough for a crop on 1 % of the land to have 200.
_LAND_PIXELS = 20_000
_TRAINING_PIXELS = 1500
_MIXED_STEP = 3
_NEARLY_ALL = 0.8


@dataclass(frozen=True)
class OneCropResult(SceneResult):
    """`area_ha` is the crop's as mapped. `answers_used` is 0 where the hectares are unchecked."""

    area_ha: float
    answers_used: int


class _OneCropFit(SceneFit):
    def review(self, maps: Maps, run: Run) -> None:
        run.tell_all(self._findings(maps))
        super().review(maps, run)

    def describe(self, page: Page, maps: Maps) -> None:
        page.finding(*self._findings(maps))
        super().describe(page, maps)

    def _findings(self, maps: Maps) -> list[Message]:
        return [crop_area(maps.areas[self.audited or 0]), trust_in(self.answers.count)]


def _fit_of(
    before: OneCropModel, after: OneCropModel, mapper: Mapper, answers: Answers, is_known: np.ndarray, count: int
) -> _OneCropFit:
    title = Message("Map of {crop}", crop=after.entry.name)
    return _OneCropFit(
        after, mapper, answers, is_known, count, before if answers.count else None, None, title, after.crop
    )


def map_one_crop(
    image: RasterLike,
    output: PathLike,
    *,
    training: Training | None = None,
    crop: str | int | None = None,
    features: FeatureChoice | None = None,
    model: PathLike | None = None,
    smoothing: bool = True,
    parcels: Vectors | None = None,
    mask: Mask | None = None,
    answers: Vectors | None = None,
    check_count: int = DEFAULT_CHECK_COUNT,
    confidence: PathLike | None = None,
    probabilities: PathLike | None = None,
    output_model: PathLike | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> OneCropResult:
    """Map one crop from its own fields, learnt against the rest of the image.

    - `image`, `output`: the raster to read, and the map of the crop and `other` to write.
    - `training`: labelled fields; or `model`: a file that an earlier run saved.
    - `crop`: its name or code, where there are several classes. The others are examples of what it is not.
    - `features`: what is looked at, when training.
    - `smoothing`: whether neighbours that look alike share their evidence.
    - `parcels`: polygons that each take one class.
    - `mask`: polygons or a `ClassMask`, outside which all is nodata.
    - `answers`: an earlier result's `checks`, each labelled with a class's name, `other` or `?`.
    - `check_count`: how many new spots to suggest.
    - `confidence`, `probabilities`: rasters to write, from 0 to 1.
    - `output_model`, `report`: a JSON and an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    check_one_source(training is not None, bool(model))
    check_spot_count(check_count)
    check_plotting(report)
    raster = open_image(image, run)
    request = MapRequest(output, training, model, mask, confidence, probabilities, output_model, report)
    settings = SceneSettings(features or FeatureChoice(), smoothing, parcels, answers, check_count)
    fitted, outcome = map_supervised(
        request,
        [raster, parcels, answers],
        lambda fields: _train(raster, fields, crop, mask, settings, run),
        lambda path: _reuse(raster, path, crop, mask, settings, run),
        run,
        learning_share=0.35,
    )
    hectares = outcome.maps.areas[fitted.audited or 0].hectares
    tables = fitted.tables(outcome.maps)
    return outcome.result(OneCropResult, **tables, area_ha=hectares, answers_used=fitted.answers.count)


def _train(
    raster: Raster, training: Training, crop: str | int | None, mask: Mask | None, settings: SceneSettings, run: Run
) -> _OneCropFit:
    choice, smoothing, parcels, answers, check_count = settings
    recipe = make_recipe(choice, raster, run)
    with run.step(0.0, 0.2):
        scene = survey_scene(raster, recipe.bands_read, mask, run, _LAND_PIXELS)
    with run.step(0.2, 0.3):
        space, data = sample_fields(scene, recipe, training, run, is_narrow=True)
    features = training.vectors.features
    named = encode_labels([each.label for each in features], [each.name for each in features]).legend
    entry = _chosen_crop(named, crop)
    other = MapClass(1 if entry.code == 0 else 0, OTHER_NAME, OTHER_COLOUR)
    legend = Legend(tuple(sorted((entry, other), key=lambda each: each.code)))
    mapper = Mapper.of(scene, space, smoothing, parcels, run)
    with run.step(0.3, 0.4):
        given = read_answers(answers, mapper, space, named, run, entry.name)
    with run.step(0.4, 0.45):
        is_known = in_training(training, mapper, run)
    with run.step(0.45, 0.55):
        sampled = _thinned(data.samples, entry.name)
        samples, is_mixed = _unmixed(sampled, entry.name, mapper, space, run)
        samples = join_points(samples, training.vectors, mapper, space, run)
    land = space.compute(scene.background.values[:, ~is_known])
    method = OneCropMethod(space, legend, legend.classes.index(entry), land, is_mixed[~is_known])
    with run.step(0.55, 0.7 if choice.refine else 0.95):
        lesson = method.study(samples, run)
    if choice.refine:
        with run.step(0.7, 0.95):
            agrees = _agrees(lesson.model(given.samples, run), samples)
            run.tell(Message("Refining dropped {count} training pixels.", count=int((~agrees).sum())))
            lesson = method.study(samples.where(agrees), run)
    if lesson.share > _NEARLY_ALL:
        run.tell(
            Caution(
                "Nearly all of the image looks like {crop}, so there is little to learn it against. If other cover is "
                "there, add dates on which it differs, or fields of it.",
                crop=entry.name,
            )
        )
    before = lesson.model(None, run)
    after = lesson.model(given.samples, run) if given.count else before
    _tell_odd_fields(after, sampled, training.vectors, run)
    fitted = _fit_of(before, after, mapper, given, is_known, check_count)
    with run.step(1.0, 1.0):
        is_crop = _is_named(samples, entry.name)
        paired = replace(
            samples, classes=np.where(is_crop, method.crop, 1 - method.crop), names=tuple(legend.names.values())
        )
        if len(np.unique(samples.fields[is_crop])) > 4:
            fitted.left_out = cross_validate(method, paired, 3, run)
    return fitted


def _reuse(
    raster: Raster, path: PathLike, crop: str | int | None, mask: Mask | None, settings: SceneSettings, run: Run
) -> _OneCropFit:
    features, smoothing, parcels, answers, check_count = settings
    with run.step(0.0, 0.5):
        saved, scene = read_model_for(raster, path, (OneCropModel,), mask, run, _LAND_PIXELS)
    _chosen_crop(Legend((saved.entry,)), crop)
    if features != FeatureChoice():
        tell_settings_fixed(run)
    mapper = Mapper.of(scene, saved.space, smoothing, parcels, run)
    with run.step(0.5, 0.9):
        given = read_answers(answers, mapper, saved.space, saved.legend, run, saved.entry.name)
    after = saved
    if given.count:
        method = OneCropMethod(saved.space, saved.legend, saved.crop, saved.features(scene.background.values))
        after = method.recall(saved).model(given.samples, run)
    return _fit_of(saved, after, mapper, given, in_training(None, mapper, run), check_count)


def _chosen_crop(legend: Legend, crop: str | int | None) -> MapClass:
    """Codes that share a name are one crop, under the first of them."""
    crops = [entry for entry in legend.classes if spelling_key(entry.name) != OTHER_NAME]
    if crop is not None and str(crop).strip():
        crops = [crops[place] for place in choose_classes(crops, str(crop))]
    names = list(dict.fromkeys(entry.name for entry in crops))
    if len(names) != 1:
        raise HatakeError(
            "One crop must be chosen, and the classes are: {names}. Type its name under Crop, or map them all with "
            "Map crops.",
            names=names or list(legend.names.values()),
        )
    return crops[0]


def _thinned(samples: Samples, crop: str) -> Samples:
    """A field's pixels are much alike, so a few of each will do."""
    samples = samples.capped(samples.fields, max(1, _TRAINING_PIXELS // max(len(np.unique(samples.fields)), 15)))
    return samples.capped(_is_named(samples, crop).astype(np.intp), _TRAINING_PIXELS)


def _unmixed(samples: Samples, crop: str, mapper: Mapper, space: FeatureSpace, run: Run) -> tuple[Samples, np.ndarray]:
    """The samples without the crop's mixed pixels, and which pixels of the scene's background are mixed.

    A pixel on a road or an edge differs from most of its neighbours by much more than the crop's pixels do.
    """
    positions = mapper.scene.background.positions
    is_crop = _is_named(samples, crop)
    if not (mapper.smoothing and is_crop.any()) or samples.positions is None:
        return samples, np.zeros(len(positions), bool)
    steps = np.sort(read_steps(mapper.scene, space, np.append(samples.positions, positions), run), axis=0)[4]
    steps[np.isinf(steps)] = 0
    own, land = np.split(steps, [len(is_crop)])
    limit = _MIXED_STEP * float(np.median(own[is_crop])) or np.inf
    # A narrow field may have no other pixels.
    has_pure = np.bincount(samples.fields, own <= limit)[samples.fields] > 0
    return samples.where((own <= limit) | ~has_pure | ~is_crop), land > limit


def _is_named(samples: Samples, name: str) -> np.ndarray:
    return np.array(samples.names)[samples.classes] == name


def _agrees(model: OneCropModel, samples: Samples) -> np.ndarray:
    is_crop = _is_named(samples, model.entry.name)
    codes = model.predict(samples.values)
    return ((codes == model.entry.code) == is_crop) | (codes >= model.legend.unclassified)


def _tell_odd_fields(model: OneCropModel, samples: Samples, vectors: Vectors, run: Run) -> None:
    sizes = np.bincount(samples.fields)
    if len(odd := np.flatnonzero(np.bincount(samples.fields, _agrees(model, samples)) < sizes / 2)):
        run.tell(
            Message(
                "These training fields are mostly mapped as another class, and may be mislabelled: ids {ids}.",
                ids=[vectors.features[index].fid for index in odd.tolist()],
            )
        )
