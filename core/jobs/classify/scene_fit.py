"""An `ImageModel` in the pipeline: how its map is made, reviewed and reported."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ...base.messages import Caution, Message
from ...base.run import Run
from ...classification.landscape.land import Land
from ...classification.model import by_name, likeliest
from ...classification.space import FeatureSpace, ImageModel
from ...classification.spots import AnswerEffects
from ...classification.student import FEWEST_LESSON_PIXELS, Student
from ...io.engine.areas import pixel_areas
from ...io.engine.burning import ZonesInput
from ...io.engine.inputs import BlockInput, Pieces
from ...io.raster.grid import Window
from ...report.checks import add_answers
from ...report.crop_map import Findings, add_findings, describe_far, describe_untrained
from ...report.kinds import add_untrained
from ...report.page import Fact, Page
from ...report.supervised import add_classes
from ...values.legend import Legend
from ...values.tally import area_table
from ...values.vectors import Table, Vectors
from ..shared.provenance import raster_fact
from .answers import Answers, answer_effects, read_answers
from .feature_choice import FeatureChoice
from .kinds import curves_of, untrained_kinds
from .learning import Learnt, Survey
from .mapping import Mapper
from .parcels import ParcelInput, pool_parcels
from .pipeline import BlockRule, Decided, Fitted, MapRequest, MapResult, Maps
from .probabilities import Predictor
from .scenes import Scene
from .spots import Asker, checks_table
from .suspects import no_suspects

AnyFit = TypeVar("AnyFit", bound="SceneFit")


class SceneSettings(NamedTuple):
    """What Map crops and Map one crop both take, beyond a `MapRequest`.

    A map that `is_forced` gives untrained land the likeliest class.
    """

    features: FeatureChoice = FeatureChoice()
    smoothing: bool = True
    parcels: Vectors | None = None
    answers: Vectors | None = None
    check_count: int = 0
    is_forced: bool = False


@dataclass(eq=False)
class SceneFit(Fitted):
    """An `ImageModel` on its scene. `unanswered` is the model without the answers, where any were used.

    `is_known` marks the scene's background pixels in training fields, and `is_far` the pixels of `land` that are unlike
    a saved model's own scene. Mapping fills in `parcels`, and the review `checks` and `effects`.
    """

    model: ImageModel
    mapper: Mapper
    land: Land
    answers: Answers
    settings: SceneSettings
    unanswered: ImageModel | None = None
    is_known: np.ndarray | None = None
    is_far: np.ndarray | None = None
    findings: Findings | None = None
    suspects: Table | None = None
    title: Message = field(default_factory=lambda: Message("Map crops"))
    parcels: Table | None = field(default=None, init=False)
    checks: Table = field(init=False)
    effects: AnswerEffects | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        scene = self.mapper.scene
        self.name = scene.raster.name
        self.grid = scene.raster.grid
        self.mask = scene.mask
        self.left_out = self.findings.left_out if self.findings else None

    @classmethod
    def of_learnt(
        cls: type[AnyFit],
        learnt: Learnt,
        land: Land,
        answers: Answers,
        settings: SceneSettings,
        unanswered: ImageModel | None,
        is_known: np.ndarray | None,
    ) -> AnyFit:
        """For a model that was trained on this scene."""
        model, mapper, findings, suspects = learnt
        return cls(model, mapper, land, answers, settings, unanswered, is_known, findings=findings, suspects=suspects)

    def rule(self, request: MapRequest, run: Run) -> BlockRule:
        source = self.mapper.scene.source
        model = self._used(self.model)
        student = self._student(model, run)
        predictor = Predictor(model, self.mapper.smoothing, student)
        inputs: list[BlockInput] = [predictor.input(source)]
        if parcels := self.mapper.parcels:
            areas = pixel_areas(self.grid, self.name, run)
            pooled = pool_parcels(self.mapper.pooler(model, student), source, parcels.shapes, self.mask, areas, run)
            self.parcels = parcels.table(pooled, self.model.legend, run)
            inputs.append(ParcelInput(ZonesInput(parcels.shapes), pooled.means))
        return BlockRule(inputs, partial(_decide, predictor, bool(request.confidence), bool(request.probabilities)))

    def _student(self, model: ImageModel, run: Run) -> Student | None:
        values, doubt = model.space.fill(model.space.compute(self.mapper.scene.lesson))
        if not model.can_teach or np.count_nonzero(~np.isnan(doubt)) < FEWEST_LESSON_PIXELS:
            return None
        student = Student.fit(model, values[:, ~np.isnan(doubt)], self.land.kinds.within, run)
        if student:
            run.tell(Message("The image is large, so a small network learnt the model's map, and draws most of it."))
        return student

    def review(self, maps: Maps, run: Run) -> None:
        run.tell_all(self._remarks(maps))
        if maps.hidden_pct:
            run.tell(
                Caution(
                    "{share:.3g} % of the area is seen in too few bands or dates, and is Unclassified. The other "
                    "classes' hectares omit it. More dates would reduce it.",
                    share=maps.hidden_pct,
                )
            )
        count = self.settings.check_count
        background = self.mapper.scene.background
        is_known = np.zeros(len(background.positions), bool) if self.is_known is None else self.is_known
        with run.step(0.0, 0.5):
            asker = Asker(self.land, self.mapper, self.answers, is_known)
            spots = self._spots(asker, run) if count else np.empty(0, np.int64)
            self.checks = checks_table(spots, count, self.answers, self.grid, run)
        if self.unanswered:
            with run.step(0.5, 1.0):
                before, after = map(self._used, (self.unanswered, self.model))
                self.effects = answer_effects(before, after, self.answers, self.land, self.mapper, maps, run)

    def _remarks(self, maps: Maps) -> list[Message]:
        """What the log and the head of the report say of this map in particular."""
        remarks = [describe_untrained(maps.untrained_pct, maps.areas)] if maps.untrained_pct else []
        return [*remarks, describe_far(self.far_pct)] if self.is_far is not None else remarks

    def _spots(self, asker: Asker, run: Run) -> np.ndarray:
        is_far = np.zeros(len(self.land.places), bool) if self.is_far is None else self.is_far
        has_answers_alone = self.findings is None and self.is_far is None
        return asker.most_telling(self.model, is_far, self.settings.check_count, has_answers_alone, run)

    def _used(self, model: ImageModel) -> ImageModel:
        return model.forced() if self.settings.is_forced else model

    @property
    def far_pct(self) -> float:
        """The share of the scene that is unlike a saved model's own. NaN for a model of this scene."""
        return math.nan if self.is_far is None else 100 * float(self.is_far.mean())

    def facts(self) -> list[Fact]:
        return [raster_fact(Message("Image"), self.mapper.scene.raster)]

    def describe(self, page: Page, maps: Maps) -> None:
        page.finding(*self._remarks(maps))
        add_classes(page, maps.areas, self.left_out)
        self._add_kinds(page, maps)
        add_answers(page, self.effects, maps.legend)
        add_findings(page, self.model, self.findings)
        settings: list[Fact] = [
            (Message("Features"), Message("{items}", items=self.model.space.recipe.kept_names)),
            (Message("Smoothed"), Message("Yes") if self.mapper.smoothing else Message("No")),
        ]
        if self.mapper.parcels:
            settings.append((Message("Parcels"), self.mapper.parcels.vectors.source))
        page.close(settings)

    def _add_kinds(self, page: Page, maps: Maps) -> None:
        if maps.untrained_pct:
            add_untrained(
                page, untrained_kinds(self.model, self.land, self.mapper.scene, maps, page), curves_of(self.model.space)
            )

    def tables(self, maps: Maps) -> dict[str, Any]:
        """The attributes of a `SceneResult`."""
        areas = area_table(maps.areas if maps.areas[-1].pixels else maps.areas[:-1])
        return {
            "areas": areas,
            "parcels": self.parcels,
            "checks": self.checks,
            "legend": maps.legend,
            "suspect_features": self.suspects or no_suspects(self.grid.crs),
            "far_from_home_pct": self.far_pct,
        }


@dataclass(frozen=True)
class SceneResult(MapResult):
    """`areas` has a row for each class, `parcels` any parcels with their classes, and `checks` every answer and the
    new spots. `suspect_features` are the training features that look wrong. `far_from_home_pct` is the share of the
    image that is unlike the one that a saved model was trained on, or NaN with no saved model."""

    areas: Table
    parcels: Table | None
    checks: Table
    legend: Legend
    suspect_features: Table
    far_from_home_pct: float


def survey_without_fields(
    scene: Scene, space: FeatureSpace, legend: Legend, settings: SceneSettings, run: Run, crop: str | None = None
) -> tuple[Mapper, Land, Answers]:
    """What a run with no training fields needs of its scene. For `legend` and `crop`, see `read_answers`."""
    mapper = Mapper.of(scene, space, settings.smoothing, settings.parcels, run)
    with run.step(0.0, 0.3):
        answers = read_answers(settings.answers, mapper, space, legend, run, crop)
    with run.step(0.3, 1.0):
        return mapper, Survey.of(mapper, space, None, run).land, answers


def _decide(
    predictor: Predictor,
    with_confidence: bool,
    with_probabilities: bool,
    window: Window,
    pieces: Pieces,
    parcels: tuple[np.ndarray, np.ndarray] | None = None,
) -> Decided:
    legend = predictor.model.legend
    probabilities, is_nodata = predictor.within(window, pieces)
    if parcels is not None:
        pixels, means = parcels
        is_painted = ~is_nodata[pixels] & ~np.isnan(means[0])
        probabilities[:, pixels[is_painted]] = means[:, is_painted]
    codes, confidence = likeliest(probabilities, legend, is_nodata)
    return Decided(
        codes,
        np.minimum(confidence, 1) if with_confidence else None,
        by_name(probabilities, list(legend.names.values())) if with_probabilities else None,
        ~np.isnan(confidence),
    )
