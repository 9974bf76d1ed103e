"""Judges a method by the map that it would deliver, on fields that informed neither its fit nor its choices."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, NamedTuple

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.model import by_name, is_untrained
from ...classification.samples import Samples
from ...classification.space import FeatureSpace, ImageModel
from ...classification.validation import Folds, LeftOut, fit_folds, mean_by_fields
from ...io.engine.shapes import is_point
from ...io.files.model_files import TRAINING_PREFIX, read_training_notes
from ...io.raster.header import PathLike
from ...values.vectors import Vectors
from .mapping import Mapper
from .probabilities import Smoothing

_FEWEST_FIELDS = 6
# The evidence is fields, not pixels: more pixels of one field add little but time.
_PIXELS_PER_FIELD, _FEWEST_PIXELS, _MOST_PIXELS = 60, 3000, 9000
# With few fields, each fold must leave most of them to learn from.
_MANY_FIELDS, _FOLDS_OF_MANY, _FOLDS_OF_FEW = 60, 3, 5
# Points of one class within this many pixels of each other may well share a field.
_FIELD_REACH = 12
_SMOOTHING, _HARMS = TRAINING_PREFIX + "SMOOTHING", "harms"


class Judgement(NamedTuple):
    """`features` gives the training feature of each of `left_out`'s samples. `folds` pair each model with the samples
    that it never saw. `unsmoothed` is the accuracy of single pixels, and `mapper` how the map should be made."""

    left_out: LeftOut
    features: np.ndarray
    folds: list[tuple[ImageModel, Samples]]
    unsmoothed: float
    mapper: Mapper


def check_fields(samples: Samples, source: str) -> None:
    named = samples.by_name()
    if len(named.names) < 2:
        raise HatakeError(
            "{source} has only the class {name}, and Map crops needs at least two to tell apart. "
            "Add fields of the other covers, or use Map one crop.",
            source=source,
            name=named.names[0],
        )
    counts = Folds.deal(named, 1).field_counts
    if not _can_be_checked(counts):
        raise HatakeError(
            "{source} has too few fields to learn from and to check the map on: {counts}. It needs {least} in all, "
            "and two each in two classes. Draw more fields, each as a feature of its own. Ten of a class work well.",
            source=source,
            counts=[f"{name} {count}" for name, count in zip(named.names, counts)],
            least=_FEWEST_FIELDS,
        )


def _can_be_checked(field_counts: np.ndarray) -> bool:
    return bool(field_counts.sum() >= _FEWEST_FIELDS and (field_counts >= 2).sum() >= 2)


def thin_fields(samples: Samples, field_pixels: np.ndarray) -> Samples:
    """Weighted so that each field counts for its `field_pixels`."""
    sampled = np.bincount(samples.fields)
    samples = replace(samples, weights=field_pixels[samples.fields] / sampled[samples.fields])
    fields = int(np.count_nonzero(sampled))
    per_field = max(min(_PIXELS_PER_FIELD, _MOST_PIXELS // fields), _FEWEST_PIXELS // fields, 1)
    samples = samples.capped(samples.fields, per_field)
    limits = np.arange(1, _MOST_PIXELS + 1)
    totals = sum(np.minimum(n, limits) for n in samples.counts)
    return samples.capped(samples.classes, int(np.count_nonzero(totals <= _MOST_PIXELS)))


def join_points(samples: Samples, vectors: Vectors, mapper: Mapper, space: FeatureSpace, run: Run) -> Samples:
    """With the points that seem to share a field made one field, so that they never vouch for each other."""
    features, first = np.unique(samples.fields, return_index=True)
    are_points = np.array([is_point(vectors.features[index].wkb) for index in features.tolist()])
    if samples.positions is None or not are_points.any():
        return samples
    grid = mapper.scene.raster.grid
    points = features[are_points]
    classes = samples.classes[first[are_points]]
    positions = samples.positions[first[are_points]]
    rows, columns = np.divmod(positions, grid.width)
    owners = mapper.parcels.owners_at(positions, grid, run) if mapper.parcels else np.full(len(points), -1)
    reach = _FIELD_REACH if (mapper.smoothing or Smoothing.measure(mapper.scene, space, run)).has_fields else 0
    leaders = np.full(len(points), -1)
    for index in range(len(points)):
        if leaders[index] < 0:
            run.check_cancelled()
            is_near = (np.abs(rows - rows[index]) <= reach) & (np.abs(columns - columns[index]) <= reach)
            shares_field = (owners == owners[index]) & (is_near | (owners >= 0))
            leaders[shares_field & (classes == classes[index]) & (leaders < 0)] = points[index]
    fields = np.arange(features.max() + 1)
    fields[points] = leaders
    joined = replace(samples, fields=fields[samples.fields])
    if not _can_be_checked(Folds.deal(joined.by_name(), 1).field_counts):
        run.tell(
            Caution(
                "The training points lie so close together that they seem to share a few fields, so the stated "
                "accuracy flatters the map. Place points in several fields of each class."
            )
        )
        return samples
    if (count := len(np.unique(leaders))) < len(points):
        run.tell(
            Message(
                "Points that lie close together are left out together: {points} points count as {fields} fields.",
                points=len(points),
                fields=count,
            )
        )
    return joined


def judge(
    fit: Callable[[Samples, Run], ImageModel], samples: Samples, features: np.ndarray, mapper: Mapper, run: Run
) -> Judgement:
    """`fit` makes every choice anew in each fold. Smoothing is given up where left-out fields show that it harms."""
    named = samples.by_name()
    count = _FOLDS_OF_MANY if len(np.unique(samples.fields)) >= _MANY_FIELDS else _FOLDS_OF_FEW
    folds = Folds.deal(named, count)
    _tell_lone(named.names, folds.field_counts, run)
    single, delivered = np.zeros((2, len(named.names) + 2, len(named.classes)), np.float32)
    pairs = []
    for fold, (is_left_out, model) in enumerate(fit_folds(fit, samples, folds, run)):
        chosen = is_left_out & ~folds.is_lone
        own = samples.where(chosen)
        pairs.append((model, own))
        single[:, chosen] = delivered[:, chosen] = _of_names(model.predict_proba(own.values), model, named.names)
        if own.positions is not None and (mapper.smoothing or mapper.parcels):
            with run.step((fold + 0.5) / count, (fold + 1) / count):
                delivered[:, chosen] = _of_names(mapper.probabilities_at(model, own.positions, run), model, named.names)
    judged = ~folds.is_lone
    named, single, delivered = named.where(judged), single[:, judged], delivered[:, judged]
    # A model of one crop has no rival class against which to weigh the smoothing.
    if mapper.smoothing and not mapper.parcels and model.rest is None:
        # Rough ground is left out on purpose, so only the order of the classes counts here.
        gains = (delivered[:-1].argmax(axis=0) == named.classes).astype(float) - (
            single[:-1].argmax(axis=0) == named.classes
        )
        # This too is a choice, so each fold is judged under the one that the other folds make.
        for fold in range(len(pairs)):
            is_own = folds.numbers[judged] == fold
            if _harms(gains[~is_own], named.where(~is_own)):
                delivered[:, is_own] = single[:, is_own]
        if _harms(gains, named):
            mapper = replace(mapper, smoothing=None)
            run.class_map_metadata[_SMOOTHING] = _HARMS
            run.tell(
                Caution(
                    "Smoothing made left-out fields {loss:.1f} points less accurate, so the map is not smoothed. "
                    "The fields may be only a pixel or two wide: switch smoothing off to avoid this warning.",
                    loss=-100 * mean_by_fields(gains, named)[0],
                )
            )
    found = _left_out(named, delivered)
    _tell_weak(named.names, found.recall, run)
    return Judgement(found, features[judged], pairs, _left_out(named, single).accuracy, mapper)


def _of_names(probabilities: np.ndarray, model: ImageModel, names: tuple[str, ...]) -> np.ndarray:
    """A row for each of `names`; then the greatest of the model's other names, and the sum of all."""
    own = list(model.legend.names.values())
    named = dict(zip(dict.fromkeys(own), by_name(probabilities, own)))
    rows = [named.pop(name) for name in names]
    others = np.max([0 * rows[0], *named.values()], axis=0)
    return np.array([*rows, others, probabilities.sum(axis=0)])


def _left_out(named: Samples, rows: np.ndarray) -> LeftOut:
    """From the rows of `_of_names`. Untrained land, and a class that no field has, count as Unclassified."""
    count = len(named.names)
    is_unmapped = np.isnan(rows[-1]) | is_untrained(rows[-1:])
    return LeftOut(named, np.where(is_unmapped, count, rows[:-1].argmax(axis=0)), rows[:count])


def smoothing_harms(model: PathLike, run: Run) -> bool:
    """Whether a saved model's training gave up smoothing. If so, whatever this run saves remembers that too."""
    if read_training_notes(model).get(_SMOOTHING) != _HARMS:
        return False
    run.class_map_metadata[_SMOOTHING] = _HARMS
    run.tell(Message("Smoothing made this model's left-out fields less accurate, so the map is not smoothed."))
    return True


def _harms(gains: np.ndarray, samples: Samples) -> bool:
    mean, error = mean_by_fields(gains, samples)
    return mean < -max(2 * error, 0.005)


def _tell_weak(names: tuple[str, ...], recall: np.ndarray, run: Run) -> None:
    if weak := [f"{name} ({100 * share:.0f} %)" for name, share in zip(names, recall) if share < 0.5]:
        run.tell(
            Caution(
                "On left-out fields the map finds under half of these classes, so their hectares are not to be "
                "trusted: {classes}. Add fields or dates, or merge them with the classes that they resemble.",
                classes=weak,
            )
        )


def _tell_lone(names: tuple[str, ...], counts: np.ndarray, run: Run) -> None:
    if lone := [name for name, count in zip(names, counts) if count == 1]:
        run.tell(
            Caution(
                "These classes have a single field: {classes}. They are mapped, but cannot be checked, and the "
                "stated accuracy leaves them out. Add fields of them.",
                classes=lone,
            )
        )
