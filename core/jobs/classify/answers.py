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
from ...base.limits import MAX_CLASS_CODE, MAX_CLASSES
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.landscape.land import Land
from ...classification.model import by_name, is_untrained
from ...classification.samples import Samples
from ...classification.space import FeatureSpace, ImageModel
from ...classification.spots import AnswerEffects
from ...io.engine.shapes import parse_geometry, place_shapes
from ...io.raster.grid import Grid
from ...values.colours import OTHER_COLOUR
from ...values.labels import CANNOT_TELL, clean_label, is_cannot_tell, is_slip, unify_spellings, without_slips
from ...values.legend import UNCLASSIFIED, Legend, MapClass
from ...values.vectors import Feature, Vectors
from .mapping import Mapper
from .neighbours import read_patches, steps_in
from .pipeline import Maps

_PIXELS_PER_ANSWER = 5


@dataclass(frozen=True, eq=False)
class Answers:
    """`spots` are all that were answered, and `positions` their pixels, or −1 off the image.

    `legend` has the classes that were known, and those that the answers add. `samples` hold the features under the
    spots that can be learnt from: their `fields` index `spots`, and their `classes` index `legend`.
    """

    spots: list[Spot]
    positions: np.ndarray
    samples: Samples
    legend: Legend

    @property
    def count(self) -> int:
        return self.samples.field_count


def read_answers(
    layer: Vectors | None, mapper: Mapper, space: FeatureSpace, legend: Legend, run: Run, crop: str | None = None
) -> Answers:
    """A name that `legend` lacks is a new class, unless it is a slip. With a `crop`, every other name means `other`."""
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
    if spots:
        run.tell(Message("Answers used: {used} of {count}.", used=len(used), count=len(spots)))
    if crop:
        legend = one_crop_legend(legend.named(crop))
    else:
        legend = _extended(legend, [names[index] for index in sorted(used, key=lambda each: spots[each].number)], run)
    known = tuple(legend.names.values())
    classes = np.array([known.index(names[index]) for index in fields], np.intp)
    samples = Samples(patches[:, neighbours[is_kept], owners[is_kept]], classes, fields, known)
    return Answers(spots, positions, samples, legend)


def one_crop_legend(crop: MapClass) -> Legend:
    """The crop, and `other`."""
    other = MapClass(1 if crop.code == 0 else 0, OTHER_NAME, OTHER_COLOUR)
    return Legend(tuple(sorted((crop, other), key=lambda each: each.code)))


def _extended(legend: Legend, answers: Sequence[str], run: Run) -> Legend:
    """New names take the next codes in the order given, so that later answers change none. A number is its own code."""
    names = legend.names
    new = [name for name in dict.fromkeys(answers) if name not in names.values()]
    if not new:
        return legend
    if len(names) + len(new) > MAX_CLASSES:
        raise HatakeError(
            "The answers name {count} new classes, and a map can have {limit} in all. Check that true_class holds "
            "classes, not notes or ids.",
            count=len(new),
            limit=MAX_CLASSES,
        )
    numbers = {name: _whole(name) for name in new if 0 < _whole(name) <= MAX_CLASS_CODE and _whole(name) not in names}
    taken = {*names, *numbers.values()}
    last = max(names, default=0)
    free = (code for code in (*range(last + 1, MAX_CLASS_CODE + 1), *range(1, last)) if code not in taken)
    for name in new:
        names[numbers.get(name) or next(free)] = name
    if legend.classes and (added := [name for name in new if name != OTHER_NAME]):
        run.tell(Message("The answers add these classes: {names}.", names=added))
    given = {OTHER_NAME: OTHER_COLOUR, **{entry.name: entry.colour for entry in legend.classes}}
    return Legend.from_names(names, given, names)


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
    """Each answer as a class's name, old or new, `other`, or `?` for one that is not to be used."""
    meanings = {answer: meaning(answer, legend) for answer in answers}
    unknown = sorted(answer for answer, name in meanings.items() if name is None)
    known = [crop] if crop else list(legend.names.values())
    if slips := [answer for answer in unknown if is_slip(answer, known)]:
        run.tell(
            Caution(
                "These answers look like slips of a class's name, and were not used: {answers}. Write one of: {names}; "
                "or for a new class, a name less like them.",
                answers=slips,
                names=list(dict.fromkeys(known)),
            )
        )
    meanings.update(dict.fromkeys(slips, CANNOT_TELL))
    if crop:
        if others := [answer for answer in unknown if answer not in slips]:
            run.tell(Message("These answers count as other, not as {crop}: {answers}.", crop=crop, answers=others))
        return [str(meanings[each]) if meanings[each] in (crop, CANNOT_TELL) else OTHER_NAME for each in answers]
    new = [answer for answer in answers if meanings[answer] is None]
    spelt, cautions = without_slips(unify_spellings(new))
    run.tell_all(cautions)
    meanings.update(zip(new, map(str, spelt)))
    return [str(meanings[answer]) for answer in answers]


def answer_effects(
    before: ImageModel, after: ImageModel, answers: Answers, land: Land, mapper: Mapper, maps: Maps, run: Run
) -> AnswerEffects:
    """`before` learnt without the answers, and `after` with them; `maps` are of `after`.

    The hectares without answers are those of the map, less the change on the scene's sample of pixels.
    """
    old, new = (_likeliest_names(model, land.probabilities(model)) for model in (before, after))
    hectares: dict[str, float] = {}
    for area in maps.areas if maps.untrained_pct or UNCLASSIFIED in old else maps.areas[:-1]:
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
    return np.where(np.isnan(probabilities[0]) | is_untrained(probabilities), UNCLASSIFIED, found)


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
