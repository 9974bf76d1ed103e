"""Where to ask next: the spots to check, for any `ImageModel`."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...assessment.answers import Spot, spots_table
from ...base.limits import MAX_CHECK_COUNT
from ...base.linalg import product
from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ...classification.landscape.land import Land
from ...classification.model import by_name, is_untrained
from ...classification.space import ImageModel
from ...classification.spots import nearest_pixels, shortlists, typical_pixels
from ...io.engine.shapes import place_shapes
from ...io.raster.grid import Grid
from ...values.vectors import Table
from ..shared.training_data import Training
from .answers import Answers
from .mapping import Mapper
from .parcels import Parcels

DEFAULT_CHECK_COUNT = 20

_MOST_CANDIDATES = 1500
_CLEAR_ENOUGH = 0.3
# In pixels. Spots nearer than this are likely to share a field.
_SPACING = 4
_EDGE_COST = 10


def check_spot_count(count: int) -> None:
    if not 0 <= count <= MAX_CHECK_COUNT:
        raise HatakeError(
            "{count} spots to check cannot be given. Ask for 0 to {limit} in one round.",
            count=count,
            limit=MAX_CHECK_COUNT,
        )


def in_training(training: Training | None, mapper: Mapper, run: Run) -> np.ndarray:
    """Which pixels of the scene's background lie in a training field."""
    raster = mapper.scene.raster
    positions = mapper.scene.background.positions
    if training is None:
        return np.zeros(len(positions), bool)
    fields = Parcels(training.vectors, place_shapes(training.vectors, raster.grid, raster.name, run))
    return fields.owners_at(positions, raster.grid, run) >= 0


def checks_table(positions: np.ndarray, count: int, answers: Answers, grid: Grid, run: Run) -> Table:
    """Every answer so far, and new spots at `positions`, of which `count` were wanted."""
    if len(positions) < count:
        run.tell(
            Caution(
                "Only {found} places are left to check, of the {count} asked for. The rest of the image is already "
                "known or hidden: ask for fewer.",
                found=len(positions),
                count=count,
            )
        )
    centres = grid.to_map(np.column_stack([positions % grid.width, positions // grid.width]) + 0.5)
    first = 1 + max((spot.number for spot in answers.spots), default=0)
    this_round = 1 + max((spot.round for spot in answers.spots), default=0)
    new = [Spot(x, y, number, this_round) for number, (x, y) in enumerate(centres.tolist(), first)]
    return spots_table([*answers.spots, *new], grid.crs)


class Asker(NamedTuple):
    """Chooses spots among the `land` of a scene. `is_known` is from `in_training`."""

    land: Land
    mapper: Mapper
    answers: Answers
    is_known: np.ndarray

    @property
    def _positions(self) -> np.ndarray:
        return self.mapper.scene.background.positions[self.land.places]

    def one_of_each_kind(self, count: int) -> np.ndarray:
        """A typical position in each of the commonest kinds, and with more spots than kinds, another in each."""
        land = self.land
        places = self._clear(count)
        distances = land.kinds.distances(land.values[:, places])
        kinds = land.members[places]
        # A spot lies in its own kind, on the more even half of it, unless there is no such place.
        distances += 1e6 * (kinds != np.arange(len(distances))[:, None])
        distances += 1e3 * ~np.isin(np.arange(len(places)), self._even(places, kinds, 2, 1))
        turns = np.arange(min(count, len(places))) % len(distances)
        return self._positions[places[nearest_pixels(distances[turns])]]

    def most_telling(self, model: ImageModel, is_far: np.ndarray, count: int, is_broad: bool, run: Run) -> np.ndarray:
        """The positions whose answers would teach `model` most. `is_far` marks land unlike its own scene's."""
        land = self.land
        positions = self._positions
        places = self._clear(count)
        if len(places) <= count:
            return positions[places]
        probabilities = by_name(land.probabilities(model)[:, places], list(model.legend.names.values()))
        is_strange = is_untrained(probabilities) | is_far[places]
        # Most doubtful pixels are mixed ones on an edge, whose answer would be a guess. Some covers are rough
        # throughout, so each class, and each kind of strange land, keeps its own most even.
        groups = np.where(is_strange, -1 - land.members[places], probabilities.argmax(axis=0))
        inner = self._even(places, groups, 3, np.where(is_strange, 1, count))
        places = places[inner]
        audited = None if model.rest is None else 1 - model.rest
        generator = np.random.default_rng(len(self.answers.spots))
        taken = self.answers.positions[self.answers.positions >= 0]
        earlier = len(taken)
        for shortlist, wanted in shortlists(probabilities[:, inner], is_strange[inner], count, audited, is_broad):
            run.check_cancelled()
            listed = places[generator.permutation(shortlist)[:_MOST_CANDIDATES]]
            listed = listed[~np.isin(positions[listed], taken)]
            listed = _best(listed, _crowding(positions[listed], taken, self.mapper, run), 0, wanted)
            placed = product(land.kinds.axes, land.values[:, listed])
            taken = np.append(taken, positions[listed[typical_pixels(placed, wanted, generator)]])
        grid = self.mapper.scene.raster.grid
        rows, columns = np.divmod(taken[earlier:], grid.width)
        # In bands from north to south, for a short way through them.
        return taken[earlier:][np.lexsort((columns, rows * 5 // grid.height))]

    def _clear(self, count: int) -> np.ndarray:
        """The places that are not yet known, and not under much cloud, where an answer would teach little."""
        places = np.flatnonzero(~self.is_known[self.land.places] & ~np.isin(self._positions, self.answers.positions))
        doubt = self.land.doubt[places]
        return _best(places, doubt, max(_CLEAR_ENOUGH, float(np.median(doubt)) if len(doubt) else 0), 10 * count)

    def _even(self, places: np.ndarray, groups: np.ndarray, part: int, least: np.ndarray | int) -> np.ndarray:
        """Indices among `places` of each group's least rough one in `part`, or of the `least` that the group keeps."""
        if self.land.roughness is None or not len(places):
            return np.arange(len(places))
        roughness = self.land.roughness[places] + _EDGE_COST * self.land.is_edge[places]
        least = np.broadcast_to(least, len(places))
        members = (np.flatnonzero(groups == group) for group in np.unique(groups))
        return np.concatenate(
            [_best(each, roughness[each], -np.inf, max(len(each) // part, least[each[0]])) for each in members]
        )


def _best(places: np.ndarray, costs: np.ndarray, limit: float, least: int) -> np.ndarray:
    """Those that cost no more than `limit`, or failing that, the `least` cheapest. Their order is kept."""
    return places[np.sort(np.argsort(costs, kind="stable")[: max(least, int((costs <= limit).sum()))])]


def _crowding(positions: np.ndarray, taken: np.ndarray, mapper: Mapper, run: Run) -> np.ndarray:
    """1 for a position that seems to share a field with one `taken`, or with an earlier one that has 0."""
    grid = mapper.scene.raster.grid
    every = np.concatenate([taken, positions])
    rows, columns = np.divmod(every, grid.width)
    owners = mapper.parcels.owners_at(every, grid, run) if mapper.parcels else np.full(len(every), -1)
    spacing = _SPACING if mapper.smoothing else 1
    crowding = np.zeros(len(every))
    for index in range(len(every)):
        if index < len(taken) or not crowding[index]:
            is_near = np.maximum(np.abs(rows - rows[index]), np.abs(columns - columns[index])) < spacing
            crowding[index + 1 :][(is_near | ((owners == owners[index]) & (owners >= 0)))[index + 1 :]] = 1
    return crowding[len(taken) :]
