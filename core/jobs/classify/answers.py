"""What the answers to the spots teach an `ImageModel`, and what they changed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...assessment.answers import ROUND, SPOT_COLUMNS, TRUE_CLASS, Spot, meaning
from ...assessment.map_classes import OTHER_NAME
from ...assessment.strata import STRATUM_FIELDS
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.model import by_name
from ...classification.samples import Samples
from ...classification.space import FeatureSpace, ImageModel
from ...classification.spots import AnswerEffects
from ...io.engine.shapes import parse_geometry, place_shapes
from ...io.raster.grid import Grid
from ...values.colours import OTHER_COLOUR
from ...values.labels import CANNOT_TELL, clean_label, is_cannot_tell, is_slip
from ...values.legend import UNCLASSIFIED, Legend, MapClass
from ...values.vectors import Feature, Vectors
from .mapping import Mapper
from .neighbours import read_patches, steps_in
from .pipeline import Maps

_PIXELS_PER_ANSWER = 5


@dataclass(frozen=True, eq=False)
class Answers:
    """`spots` are all that were answered, and `positions` their pixels, or −1 off the image.

    `samples` hold the features under those that can be learnt from: `fields` index `spots`, and `names` are
    classes' names or `other`.
    """

    spots: list[Spot]
    positions: np.ndarray
    samples: Samples

    @property
    def count(self) -> int:
        return len(np.unique(self.samples.fields))

    def added_to(self, samples: Samples, legend: Legend) -> tuple[Samples, Legend]:
        """Each answer as one more training field. `other` becomes a class, unless it is one."""
        if OTHER_NAME in self.samples.names and OTHER_NAME not in samples.names:
            legend = Legend((*legend.classes, MapClass(max(legend.names) + 1, OTHER_NAME, OTHER_COLOUR)))
        names = tuple(entry.name for entry in legend.classes)
        places = np.array([names.index(name) for name in self.samples.names], np.intp)
        values = np.hstack([samples.values, self.samples.values])
        classes = np.concatenate([samples.classes, places[self.samples.classes]])
        fields = np.concatenate([samples.fields, samples.fields.max() + 1 + self.samples.fields])
        return replace(samples, values=values, classes=classes, fields=fields, names=names), legend


def read_answers(
    layer: Vectors | None, mapper: Mapper, space: FeatureSpace, legend: Legend, run: Run, crop: str | None = None
) -> Answers:
    """With a `crop`, every other name means `other`. Without, a name that `legend` lacks is left out."""
    raster = mapper.scene.raster
    grid = raster.grid
    spots = [] if layer is None else read_spots(layer, grid, raster.name, run)
    columns, rows = np.floor(grid.to_pixels(np.array([spot[:2] for spot in spots]).reshape(-1, 2))).T
    is_inside = (columns >= 0) & (columns < grid.width) & (rows >= 0) & (rows < grid.height)
    positions = np.where(is_inside, rows * grid.width + columns, -1).astype(np.int64)
    names = _understood([str(spot.answer) for spot in spots], legend, crop, run)
    is_named = np.array([name != CANNOT_TELL for name in names], bool)
    used = np.flatnonzero(is_named & is_inside)
    patches = read_patches(mapper.scene, space, positions[used], run)
    is_seen = space.is_seen_enough(patches[:, 0])
    used = used[is_seen]
    patches = patches[:, :, is_seen]
    if lost := [spots[index].number for index in np.setdiff1d(np.flatnonzero(is_named), used)]:
        run.tell(
            Caution(
                "These spots lie off the image, on nodata or under cloud, so their answers are kept but not used: "
                "{spots}. Move them onto clear ground of the same class.",
                spots=lost,
            )
        )
    # Where neighbours are related, those most like the spot are its field too, and average out its noise.
    steps = steps_in(patches)
    neighbours = np.argsort(steps, axis=0, kind="stable")[: _PIXELS_PER_ANSWER if mapper.smoothing else 1]
    owners = np.broadcast_to(np.arange(len(used)), neighbours.shape)
    is_kept = np.isfinite(steps[neighbours, owners])
    fields = used[owners[is_kept]]
    found = tuple(sorted({names[index] for index in used}))
    classes = np.array([found.index(names[index]) for index in fields], np.intp)
    if spots:
        run.tell(Message("Answers used: {used} of {count}.", used=len(used), count=len(spots)))
    return Answers(spots, positions, Samples(patches[:, neighbours[is_kept], owners[is_kept]], classes, fields, found))


def read_spots(layer: Vectors, grid: Grid, raster_name: str, run: Run) -> list[Spot]:
    """The spots that have an answer, which is each feature's label, or its extra column `true_class`."""
    features = [each._replace(label=_answer(each)) for each in layer.features]
    answered = [each for each in features if each.label is not None]
    if not answered:
        run.tell(
            Caution(
                "{source} has no answers yet, so it changes nothing. Fill in true_class, and save the edits.",
                source=layer.source,
            )
        )
        return []
    if count := sum(is_cannot_tell(each.label) for each in answered):
        run.tell(Message("Spots where you could not tell, which teach nothing: {count}.", count=count))
    shapes = place_shapes(replace(layer, features=answered), grid, raster_name, run)
    extras = [{name: value for name, value in (each.extra or {}).items() if value is not None} for each in answered]
    highest = max(_whole(extra.get("id")) for extra in extras)
    spots: dict[int, Spot] = {}
    for feature, wkb, extra in zip(answered, shapes.wkbs, extras):
        number = _whole(extra.get("id"))
        if not number or number in spots:
            number = highest = highest + 1
        notes = {
            name: value for name, value in extra.items() if name.lower() not in ("fid", *SPOT_COLUMNS, *STRATUM_FIELDS)
        }
        answer = str(feature.label)
        spots[number] = Spot(*_place(wkb, layer.source), number, _whole(extra.get(ROUND)), answer, notes)
    return list(spots.values())


def _understood(answers: Sequence[str], legend: Legend, crop: str | None, run: Run) -> list[str]:
    """Each answer as a class's name, `other`, or `?` for one that is not to be used."""
    meanings = {answer: meaning(answer, legend) for answer in answers}
    unknown = sorted(answer for answer, name in meanings.items() if name is None)
    others = [answer for answer in unknown if crop and not is_slip(answer, [crop])]
    if others:
        run.tell(Message("These answers count as other, not as {crop}: {answers}.", crop=crop, answers=others))
    if unused := [answer for answer in unknown if answer not in others]:
        run.tell(
            Caution(
                "These answers name no class, and were not used: {answers}. Write one of: {names}.",
                answers=unused,
                names=list(dict.fromkeys([*legend.names.values(), OTHER_NAME, CANNOT_TELL])),
            )
        )
    names = [OTHER_NAME if answer in others else meanings[answer] or CANNOT_TELL for answer in answers]
    return [OTHER_NAME if crop and name not in (crop, CANNOT_TELL) else name for name in names]


def answer_effects(
    before: ImageModel, after: ImageModel, answers: Answers, mapper: Mapper, maps: Maps, run: Run
) -> AnswerEffects:
    """`before` learnt without the answers, and `after` with them; `maps` are of `after`.

    The hectares without answers are those of the map, less the change on the scene's sample of pixels.
    """
    space = after.space
    features = space.compute(mapper.scene.background.values)
    features = features[:, space.is_seen_enough(features)]
    old, new = (_likeliest_names(model, model.predict_proba(features)) for model in (before, after))
    hectares: dict[str, float] = {}
    for area in maps.areas[:-1]:
        hectares[area.entry.name] = hectares.get(area.entry.name, 0.0) + area.hectares
    total = sum(hectares.values())
    areas = [
        (name, max(0.0, area + total * float(np.mean(old == name) - np.mean(new == name))), area)
        for name, area in hectares.items()
    ]
    used, first = np.unique(answers.samples.fields, return_index=True)
    given = np.array(answers.samples.names)[answers.samples.classes[first]]
    was, now = (
        _likeliest_names(model, mapper.probabilities_at(model, answers.positions[used], run))
        for model in (before, after)
    )
    rows = [(answers.spots[index].number, *names) for index, *names in zip(used, given, was, now)]
    effects = AnswerEffects(rows, areas, 100 * float(np.mean(old != new)))
    run.tell_all(effects.summary())
    return effects


def _likeliest_names(model: ImageModel, probabilities: np.ndarray) -> np.ndarray:
    names = list(model.legend.names.values())
    found = np.array(list(dict.fromkeys(names)))[by_name(probabilities, names).argmax(axis=0)]
    return np.where(np.isnan(probabilities[0]), UNCLASSIFIED, found)


def _answer(feature: Feature) -> Any:
    columns = {name.lower(): value for name, value in (feature.extra or {}).items()}
    return clean_label(columns.get(TRUE_CLASS) if feature.label is None else feature.label)


def _place(wkb: bytes, source: str) -> tuple[float, float]:
    geometry = parse_geometry(wkb)
    if geometry is None:
        return np.nan, np.nan
    if geometry.GetDimension() or geometry.GetGeometryCount() > 1:
        raise HatakeError(
            "The answers in {source} are not single points. Give the spots to check from an earlier run, and put "
            "whole fields among the training fields.",
            source=source,
        )
    x, _, y, _ = geometry.GetEnvelope()
    return x, y


def _whole(value: Any) -> int:
    text = str(clean_label(value))
    return int(text) if re.fullmatch(r"[0-9]{1,9}", text) else 0
