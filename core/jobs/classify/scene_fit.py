"""An `ImageModel` in the pipeline: how its map is made, reviewed and reported."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...base.messages import Caution, Message
from ...base.run import Run
from ...classification.model import by_name, likeliest
from ...classification.space import ImageModel
from ...classification.spots import AnswerEffects
from ...io.engine.areas import pixel_areas
from ...io.engine.burning import ZonesInput
from ...io.engine.inputs import BlockInput, Pieces
from ...io.raster.grid import Window
from ...report.checks import add_answers
from ...report.crop_map import Findings, add_findings
from ...report.page import Fact, Page
from ...report.supervised import add_classes
from ...values.legend import Legend
from ...values.tally import area_table
from ...values.vectors import Table, Vectors
from ..shared.provenance import raster_fact
from .answers import Answers, answer_effects
from .feature_choice import FeatureChoice
from .mapping import Mapper
from .parcels import ParcelInput, pool_parcels
from .pipeline import BlockRule, Decided, Fitted, MapRequest, MapResult, Maps
from .probabilities import Predictor
from .spots import next_checks


class SceneSettings(NamedTuple):
    """What Map crops and Map one crop both take, beyond a `MapRequest`."""

    features: FeatureChoice = FeatureChoice()
    smoothing: bool = True
    parcels: Vectors | None = None
    answers: Vectors | None = None
    check_count: int = 0


@dataclass(eq=False)
class SceneFit(Fitted):
    """An `ImageModel` on its scene. `unanswered` is the model without the answers, where any were used.

    `is_known` marks the scene's background pixels in training fields. `check_count` new spots are wanted, of which
    some audit the class `audited`. Mapping fills in `parcels`, and the review `checks` and `effects`.
    """

    model: ImageModel
    mapper: Mapper
    answers: Answers
    is_known: np.ndarray
    check_count: int
    unanswered: ImageModel | None = None
    findings: Findings | None = None
    title: Message = field(default_factory=lambda: Message("Map crops"))
    audited: int | None = None
    parcels: Table | None = field(default=None, init=False)
    checks: Table = field(init=False)
    effects: AnswerEffects | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        scene = self.mapper.scene
        self.name = scene.raster.name
        self.grid = scene.raster.grid
        self.mask = scene.mask
        self.left_out = self.findings.left_out if self.findings else None

    def rule(self, request: MapRequest, run: Run) -> BlockRule:
        source = self.mapper.scene.source
        predictor = Predictor(self.model, self.mapper.smoothing)
        inputs: list[BlockInput] = [predictor.input(source)]
        if parcels := self.mapper.parcels:
            areas = pixel_areas(self.grid, self.name, run)
            pooled = pool_parcels(self.model, source, parcels.shapes, self.mask, areas, run)
            self.parcels = parcels.table(pooled, self.model.legend, run)
            inputs.append(ParcelInput(ZonesInput(parcels.shapes), pooled.means))
        return BlockRule(inputs, partial(_decide, predictor, bool(request.confidence), bool(request.probabilities)))

    def review(self, maps: Maps, run: Run) -> None:
        if share_pct := maps.areas[-1].share_pct:
            run.tell(
                Caution(
                    "{share:.3g} % of the area is seen in too few bands or dates, and is Unclassified. The other "
                    "classes' hectares omit it. More dates would reduce it.",
                    share=share_pct,
                )
            )
        with run.step(0.0, 0.5):
            self.checks = next_checks(
                self.model, self.mapper, self.answers, self.is_known, self.check_count, run, self.audited
            )
        if self.unanswered:
            with run.step(0.5, 1.0):
                self.effects = answer_effects(self.unanswered, self.model, self.answers, self.mapper, maps, run)

    def facts(self) -> list[Fact]:
        return [raster_fact(Message("Image"), self.mapper.scene.raster)]

    def describe(self, page: Page, maps: Maps) -> None:
        add_classes(page, maps.areas, self.left_out)
        add_answers(page, self.effects, maps.legend)
        add_findings(page, self.model, self.findings)
        settings: list[Fact] = [
            (Message("Features"), Message("{items}", items=self.model.space.recipe.kept_names)),
            (Message("Smoothed"), Message("Yes") if self.mapper.smoothing else Message("No")),
        ]
        if self.mapper.parcels:
            settings.append((Message("Parcels"), self.mapper.parcels.vectors.source))
        page.close(settings)

    def tables(self, maps: Maps) -> dict[str, Any]:
        """The attributes of a `SceneResult`."""
        areas = area_table(maps.areas if maps.areas[-1].pixels else maps.areas[:-1])
        return {"areas": areas, "parcels": self.parcels, "checks": self.checks, "legend": maps.legend}


@dataclass(frozen=True)
class SceneResult(MapResult):
    """`areas` has a row for each class, `parcels` any parcels with their classes, and `checks` every answer and the
    new spots."""

    areas: Table
    parcels: Table | None
    checks: Table
    legend: Legend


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
    )
