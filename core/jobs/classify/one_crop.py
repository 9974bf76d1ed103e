"""Map one crop, from files to files."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...assessment.map_classes import OTHER_NAME
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.landscape.method import LandscapeMethod
from ...classification.landscape.one_crop import OneCropModel
from ...classification.samples import Samples
from ...classification.space import FeatureSpace
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.raster.masks import Mask
from ...io.sources.screening import open_image
from ...report.figures import check_plotting
from ...report.one_crop import crop_area, crop_range, trust_in
from ...values.labels import choose_classes, encode_labels, spelling_key
from ...values.legend import Legend, MapClass
from ...values.vectors import Vectors
from ..shared.training_data import Training
from .answers import read_answers
from .feature_choice import FeatureChoice, make_recipe
from .judging import thin_fields
from .learning import Survey, learn_and_judge
from .mapping import Mapper
from .pipeline import MapRequest, Maps, check_one_source, map_supervised, tell_settings_fixed
from .scene_fit import SceneFit, SceneResult, SceneSettings, survey_without_fields
from .scenes import read_model_for, sample_fields, survey_scene
from .spots import DEFAULT_CHECK_COUNT, check_spot_count, in_training

# Enough for a crop on 1 % of the land to have 100.
_LAND_PIXELS = 10_000
_FEWEST_FIELDS, _FEWEST_LAND_PIXELS = 3, 30
_NEARLY_ALL_PCT = 80
_PIXELS_PER_OTHER_FIELD = 10
# The range of hectares runs from the land that is the crop with the first probability, to that with the second.
_SURELY, _PERHAPS = 0.85, 0.1


@dataclass(frozen=True)
class OneCropResult(SceneResult):
    """`area_ha` is the crop's as mapped, and `area_range_ha` runs from the land that is surely the crop to all that may
    be. `answers_used` is 0 where the hectares are unchecked."""

    area_ha: float
    area_range_ha: tuple[float, float]
    answers_used: int


class _OneCropFit(SceneFit):
    model: OneCropModel

    def __post_init__(self) -> None:
        super().__post_init__()
        self.title = Message("Map of {crop}", crop=self.model.entry.name)

    def headline(self, maps: Maps) -> Message:
        crop = maps.areas[self.model.crop]
        if self.answers.count:
            return crop_area(crop)
        return crop_range(crop.entry.name, self.range_pct(maps), sum(each.hectares for each in maps.areas))

    def range_pct(self, maps: Maps) -> tuple[float, float]:
        """The crop's share of the map, less and plus the share of the scene's sample that is in doubt."""
        chances = self.land.probabilities(self.model)[self.model.crop]
        share = maps.areas[self.model.crop].share_pct
        sure, mapped, possible = (100 * float(np.mean(chances > limit)) for limit in (_SURELY, 0.5, _PERHAPS))
        is_unfounded = not mapped or self._had_no_contrast(maps)
        return 0.0 if is_unfounded else share * sure / mapped, min(share + possible - mapped, 100)

    def _had_no_contrast(self, maps: Maps) -> bool:
        """Fields that are unlike each other give such a map too, and then none of it is sure."""
        return bool(self.findings) and maps.areas[self.model.crop].share_pct > _NEARLY_ALL_PCT

    def review(self, maps: Maps, run: Run) -> None:
        run.tell(self.headline(maps))
        if self._had_no_contrast(maps):
            run.tell(
                Caution(
                    "Nearly all of the image looks like {crop}, so there is little to learn it against. If other cover "
                    "is there, add dates on which it differs, or fields of it.",
                    crop=self.model.entry.name,
                )
            )
        super().review(maps, run)

    def _remarks(self, maps: Maps) -> list[Message]:
        return [trust_in(self.answers.count), *super()._remarks(maps)]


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
    - `parcels`: polygons that each take one class, or `FOUND_FIELDS` to find them in the image.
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
        lambda fields: _train(raster, fields, crop, request, settings, run),
        lambda path: _reuse(raster, path, crop, mask, settings, run),
        run,
        learning_share=0.35,
    )
    maps = outcome.maps
    total = sum(each.hectares for each in maps.areas)
    low, high = (total * share / 100 for share in fitted.range_pct(maps))
    return outcome.result(
        OneCropResult,
        **fitted.tables(maps),
        area_ha=maps.areas[fitted.model.crop].hectares,
        area_range_ha=(low, high),
        answers_used=fitted.answers.count,
    )


def _train(
    raster: Raster, training: Training, crop: str | int | None, request: MapRequest, settings: SceneSettings, run: Run
) -> _OneCropFit:
    recipe = make_recipe(settings.features, raster, run)
    with run.step(0.0, 0.2):
        scene = survey_scene(raster, recipe.bands_read, request.mask, run, _LAND_PIXELS)
    with run.step(0.2, 0.3):
        space, data = sample_fields(scene, recipe, training, run, is_narrow=True)
    features = training.vectors.features
    named = encode_labels([each.label for each in features], [each.name for each in features]).legend
    entry = _chosen_crop(named, crop)
    with run.step(0.3, 0.4):
        mapper = Mapper.of(scene, space, settings.smoothing, settings.parcels, run)
        answers = read_answers(settings.answers, mapper, space, named, run, entry.name)
    legend = answers.legend
    place = legend.classes.index(entry)
    is_crop = np.array(data.samples.names)[data.samples.classes] == entry.name
    paired = replace(data.samples, classes=np.where(is_crop, place, 1 - place), names=tuple(legend.names.values()))
    with run.step(0.4, 0.45):
        is_known = in_training(training, mapper, run)
    with run.step(0.45, 0.55):
        survey = Survey.of(mapper, space, thin_fields(paired, data.field_pixels), run)
    _check_enough(survey, space, place, is_known)
    method = LandscapeMethod(space, legend, survey.land, place)

    def fit(samples: Samples, given: Samples, run: Run) -> OneCropModel:
        fields, others = (samples.where(samples.classes == each) for each in (place, 1 - place))
        model = OneCropModel(method.fit(fields, _joined(others, given), run), place)
        if not settings.features.refine:
            return model
        agrees = ~(model.predict_proba(fields.values)[place] < 0.5)
        if samples.field_count == survey.samples.field_count:
            run.tell(Message("Refining dropped {count} training pixels.", count=int((~agrees).sum())))
        return (
            OneCropModel(method.fit(fields.where(agrees), _joined(others, given), run), place)
            if agrees.any()
            else model
        )

    with run.step(0.55, 0.95):
        learnt = learn_and_judge(
            lambda samples, run: fit(samples, answers.samples, run),
            survey,
            training.vectors,
            data.on_edges,
            mapper,
            space,
            # With one class's fields, no date or band can be shown to tell it from another.
            bool(request.report) and not is_crop.all(),
            run,
        )
    unanswered = fit(survey.samples, Samples.none(space.size), run) if answers.count else None
    return _OneCropFit.of_learnt(learnt, survey.land, answers, settings, unanswered, is_known)


def _check_enough(survey: Survey, space: FeatureSpace, crop: int, is_known: np.ndarray) -> None:
    samples = survey.samples
    count = samples.where((samples.classes == crop) & space.is_seen_enough(samples.values)).field_count
    if count < _FEWEST_FIELDS:
        raise HatakeError(
            "{crop} has too few training fields on clear ground: {count}. At least {least} are needed to see how "
            "its fields differ, and 15 are better. Draw more, each as a feature of its own.",
            crop=samples.names[crop],
            count=count,
            least=_FEWEST_FIELDS,
        )
    if np.count_nonzero(~is_known[survey.land.places]) < _FEWEST_LAND_PIXELS:
        raise HatakeError(
            "The image has almost no clear ground outside the training fields, and the crop is learnt against "
            "that ground. Use a larger image or mask."
        )


def _joined(others: Samples, answers: Samples) -> Samples:
    """The fields of other classes count as answers: they say what the crop is not."""
    if len(others.fields):
        others = others.capped(others.fields, _PIXELS_PER_OTHER_FIELD)
    fields = np.append(answers.fields, answers.fields.max(initial=0) + 1 + others.fields)
    return Samples(
        np.hstack([answers.values, others.values]), np.append(answers.classes, others.classes), fields, others.names
    )


def _reuse(
    raster: Raster, path: PathLike, crop: str | int | None, mask: Mask | None, settings: SceneSettings, run: Run
) -> _OneCropFit:
    with run.step(0.0, 0.5):
        saved, scene = read_model_for(raster, path, (OneCropModel,), mask, run, _LAND_PIXELS)
    _chosen_crop(Legend((saved.entry,)), crop)
    if settings.features != FeatureChoice():
        tell_settings_fixed(run)
    space = saved.space
    with run.step(0.5, 1.0):
        mapper, land, answers = survey_without_fields(scene, space, saved.legend, settings, run, saved.entry.name)
    is_far = space.is_far(land.values)
    if not answers.count:
        return _OneCropFit(saved, mapper, land, answers, settings, is_far=is_far)
    method = LandscapeMethod(space, saved.legend, land, saved.crop)
    model = OneCropModel(method.fit(Samples.none(space.size), answers.samples, run, saved.landscape), saved.crop)
    return _OneCropFit(model, mapper, land, answers, settings, saved, is_far=is_far)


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
