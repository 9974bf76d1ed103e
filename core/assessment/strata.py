"""The strata of a reference sample: which one a point belongs to, and what ground the points speak for."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..base.messages import Caution, Message
from ..values.labels import clean_label
from ..values.tally import ratio
from .map_classes import NO_CLASS, MapClasses

STRATUM, WEIGHT, STRATUM_HECTARES = STRATUM_FIELDS = ("stratum", "weight", "stratum_ha")

# Between a stratum's class, zone and tier of confidence, in its name.
NAME_SEPARATOR = " / "

_SAME_AREA = 0.99
# A log likelihood ratio that a random sample does not reach in any rectangle.
_PLAIN_GAP = 17


class Units(NamedTuple):
    """Arrays of one length: `counts` pixels of a feature, with their classes, either of which may be `NO_CLASS`."""

    features: np.ndarray
    mapped: np.ndarray
    true: np.ndarray
    counts: np.ndarray


class Strata(NamedTuple):
    """`of_units` is each unit's stratum, or -1. `outside` is as `estimates.estimate` takes it.

    `sizes` and `covered`, the part of the map that the sample speaks for, are in the map's hectares. `missing` counts
    the points that were drawn and have no answer, or no row. Strata that `fall_short` were drawn on less ground.
    """

    names: list[str]
    sizes: np.ndarray
    of_units: np.ndarray
    outside: np.ndarray
    covered: float
    messages: list[Message]
    missing: int = 0
    fall_short: bool = False

    def weights(self, units: Units) -> np.ndarray:
        """The hectares that each pixel of a unit stands for; 0 for a unit that cannot be used."""
        usable = (units.mapped != NO_CLASS) & (units.true != NO_CLASS) & (self.of_units >= 0)
        drawn = np.bincount(self.of_units[usable], units.counts[usable], len(self.sizes)) + self.outside
        return np.where(usable, (self.sizes / np.maximum(drawn, 1))[self.of_units], 0)


def map_strata(units: Units, classes: MapClasses, mapped_areas: np.ndarray) -> Strata:
    """The map's classes as strata."""
    is_usable = (units.mapped != NO_CLASS) & (units.true != NO_CLASS)
    covered = float(mapped_areas[np.unique(units.mapped[is_usable])].sum())
    names = [entry.name for entry in classes.entries]
    return Strata(names, mapped_areas, units.mapped, np.zeros(len(names)), covered, [])


def point_strata(
    units: Units, extras: Sequence[Mapping[str, Any] | None], classes: MapClasses, mapped_areas: np.ndarray
) -> Strata:
    """The strata in which points were drawn, on this map. `extras` are each feature's `STRATUM_FIELDS`."""
    designs = [read_design(extra or {}) for extra in extras]
    if not any(designs):
        assumed = Caution(
            "The points carry no stratum and weight, so they are taken to be a random sample within each map "
            "class. If they were chosen otherwise, the figures are biased: draw them with Validation points."
        )
        return map_strata(units, classes, mapped_areas)._replace(messages=[assumed])
    drawn = _Drawn.of(units, designs, float(mapped_areas.sum()))
    strata = _within_classes(drawn, units, classes, mapped_areas) or _across_classes(drawn, float(mapped_areas.sum()))
    if by_hand := int(np.count_nonzero(drawn.of_units < 0)):
        strata.messages.append(
            Caution(
                "Points with no stratum or weight were left out: {count}. Points added by hand are not part of "
                "the random sample; draw a larger one instead.",
                count=by_hand,
            )
        )
    return strata


class _Drawn(NamedTuple):
    """By stratum: the points that it has in `all`, those `on_map`, and of these the `usable`."""

    names: list[str]
    sizes: np.ndarray
    of_units: np.ndarray
    all: np.ndarray
    on_map: np.ndarray
    usable: np.ndarray
    missing: int

    @classmethod
    def of(cls, units: Units, designs: Sequence[PointDesign | None], observed: float) -> _Drawn:
        keys = [design and design.key for design in designs]
        distinct = dict(sorted((design.key, design) for design in designs if design))
        places = {key: place for place, key in enumerate(distinct)}
        of_units = np.array([places[key] if key else -1 for key in keys])[units.features]

        def count(chosen: np.ndarray | bool) -> np.ndarray:
            return np.bincount(of_units[(of_units >= 0) & chosen], minlength=len(places))

        rows = count(True)
        on_map = count(units.mapped != NO_CLASS)
        usable = count((units.mapped != NO_CLASS) & (units.true != NO_CLASS))
        hectares, weights = np.array([(design.hectares, design.weight) for design in distinct.values()]).T
        planned = np.fmax(rows, np.rint(ratio(hectares, weights)))
        missing = int((planned - rows + on_map - usable).sum())
        sizes = np.where(hectares > 0, hectares, weights * rows)
        if not hectares.all():
            # Weights alone cannot tell how many rows were deleted, only that they no longer add up to the map.
            total = sizes @ (on_map / rows)
            missing += int(rows.sum() * max(observed / total - 1, 0)) if total else 0
            sizes *= observed / (total or 1)
        elif _SAME_AREA * sizes.sum() > observed:
            # On a part of their ground, the deleted rows are those that lay beyond it.
            rows = planned
        return cls([design.name for design in distinct.values()], sizes, of_units, rows, on_map, usable, missing)


def _within_classes(drawn: _Drawn, units: Units, classes: MapClasses, mapped_areas: np.ndarray) -> Strata | None:
    """For points of this map or of more of it, whose classes can be measured rather than estimated.

    A stratum with no answer is stood in for by the rest of its class.
    """
    owners = np.array([_class_of(name, classes) for name in drawn.names])
    is_placed = (drawn.of_units >= 0) & (units.mapped != NO_CLASS)
    if (owners[drawn.of_units] != units.mapped)[is_placed].any():
        return None
    owners = owners.clip(min=0)
    stated = np.bincount(owners, drawn.sizes * (drawn.on_map > 0), len(mapped_areas))
    is_short = (stated > 0) & (stated < _SAME_AREA * mapped_areas)
    fall_short = bool(stated.sum() < _SAME_AREA * mapped_areas.sum() and is_short.any() and not drawn.missing)
    areas = np.where(is_short & fall_short, stated, mapped_areas)
    sizes = drawn.sizes * (drawn.usable > 0) * drawn.on_map / drawn.all
    answered = np.bincount(owners, sizes, len(areas))
    sizes = sizes * np.nan_to_num(ratio(areas, answered))[owners]
    # Classes with no answer at all follow as strata of their own, so that they are named.
    bare = np.flatnonzero((answered == 0) & (areas > 0))
    names = [*drawn.names, *(classes.entries[index].name for index in bare)]
    covered = float(sizes.sum())
    messages = [_part_caution(covered, mapped_areas.sum())] if fall_short else list[Message]()
    sizes = np.append(sizes, areas[bare])
    return Strata(names, sizes, drawn.of_units, np.zeros(len(names)), covered, messages, drawn.missing, fall_short)


def _across_classes(drawn: _Drawn, observed: float) -> Strata:
    """For points that were drawn on another map."""
    fall_short = drawn.sizes.sum() < _SAME_AREA * observed
    messages = [_part_caution(drawn.sizes.sum(), observed)] if fall_short else list[Message]()
    messages.append(Message("The points' own strata and weights are used: {names}.", names=drawn.names))
    on_this_map = drawn.sizes * drawn.on_map / drawn.all
    answered = float(ratio(on_this_map[drawn.usable > 0].sum(), on_this_map.sum()))
    # Points off the map need no label, so they are thinned as the unlabelled points thin the rest.
    outside = (drawn.all - drawn.on_map) * drawn.usable / np.maximum(drawn.on_map, 1)
    sizes = np.where(drawn.on_map > 0, drawn.sizes, 0)
    covered = min(observed, drawn.sizes.sum()) * answered
    return Strata(drawn.names, sizes, drawn.of_units, outside, covered, messages, drawn.missing, fall_short)


def _part_caution(covered: float, observed: float) -> Message:
    return Caution(
        "The points' strata cover only {share:.0f} % of the map, and the estimates are for that part. "
        "Use all the points, or draw new ones on this map.",
        share=100 * covered / observed,
    )


def _class_of(stratum: str, classes: MapClasses) -> int:
    """A stratum's name begins with that of its class, which may itself hold the separator."""
    parts = stratum.split(NAME_SEPARATOR)
    found = (classes.find(NAME_SEPARATOR.join(parts[:count])) for count in range(len(parts), 0, -1))
    return next((index for index in found if index is not None), NO_CLASS)


def emptiest_part(cells: np.ndarray, places: np.ndarray, mapped: np.ndarray, weights: np.ndarray) -> float:
    """The share of the map in the rectangle that most plainly lacks its points, or 0 if chance explains them all.

    `cells` are hectares by (row, column, class) of a lattice. Each point has its flat place on that, its mapped
    class and its weight. This is Kulldorff's scan statistic, for a deficit. Counting in each class's heaviest points
    keeps unequal weights from passing for a gap.
    """
    heaviest = np.zeros(cells.shape[2])
    np.maximum.at(heaviest, mapped, weights)
    expected = cells @ np.nan_to_num(ratio(np.ones_like(heaviest), heaviest))
    found = np.bincount(places, weights / heaviest[mapped], expected.size).reshape(expected.shape)
    count = found.sum()
    inside = _rectangle_sums(found)
    due = _rectangle_sums(expected) * count / expected.sum()
    shares = _rectangle_sums(cells.sum(axis=2)) / cells.sum()
    is_short = (inside < due) & (due < count - 1e-6)
    inside = inside[is_short].clip(min=1e-12)
    due = due[is_short].clip(min=1e-12)
    evidence = inside * np.log(inside / due) + (count - inside) * np.log((count - inside) / (count - due))
    return float(shares[is_short][evidence.argmax()]) if evidence.max(initial=0) > _PLAIN_GAP else 0.0


def _rectangle_sums(plane: np.ndarray) -> np.ndarray:
    sums = np.pad(plane.cumsum(axis=0).cumsum(axis=1), (1, 0))
    top, bottom = np.triu_indices(sums.shape[0], 1)
    left, right = np.triu_indices(sums.shape[1], 1)
    strips = sums[bottom] - sums[top]
    return (strips[:, right] - strips[:, left]).ravel()


class PointDesign(NamedTuple):
    """A point's stratum, with its area and the point's weight, either of which may be 0 for unknown."""

    name: str
    hectares: float
    weight: float

    @property
    def key(self) -> tuple[str, float]:
        """The weight tells strata apart only where the area is not given: it goes stale when points are deleted."""
        return self.name, self.hectares or self.weight


def read_design(extra: Mapping[str, Any]) -> PointDesign | None:
    """From a feature's `STRATUM_FIELDS`."""
    name = clean_label(extra.get(STRATUM))
    hectares = _size(extra.get(STRATUM_HECTARES))
    weight = _size(extra.get(WEIGHT))
    return PointDesign(str(name), hectares, weight) if name is not None and (hectares or weight) else None


def _size(value: Any) -> float:
    """A CSV file hands numbers over as text, perhaps with a decimal comma."""
    try:
        number = float(str(value).replace(",", "."))
    except ValueError:
        return 0.0
    return float(f"{number:.9g}") if 0 < number < math.inf else 0.0
