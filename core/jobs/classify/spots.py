"""Where to ask next: the spots to check, for any `ImageModel`."""

from __future__ import annotations

import numpy as np

from ...assessment.answers import Spot, spots_table
from ...base.limits import MAX_CHECK_COUNT
from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ...classification.model import by_name
from ...classification.space import ImageModel
from ...classification.spots import shortlists, typical_pixels
from ...io.engine.shapes import place_shapes
from ...values.vectors import Table
from ..shared.training_data import Training
from .answers import Answers
from .mapping import Mapper
from .neighbours import read_steps
from .parcels import Parcels

DEFAULT_CHECK_COUNT = 20

_MOST_CANDIDATES = 1500
_CLEAR_ENOUGH = 0.3
# In pixels. Spots nearer than this are likely to share a field.
_SPACING = 4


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


def next_checks(
    model: ImageModel,
    mapper: Mapper,
    answers: Answers,
    is_known: np.ndarray,
    count: int,
    run: Run,
    audited: int | None = None,
) -> Table:
    """Every answer so far, and `count` new spots. `is_known` is from `in_training`; for `audited`, see `shortlists`."""
    grid = mapper.scene.raster.grid
    positions = _choose(model, mapper, answers, is_known, count, audited, run) if count else np.empty(0, np.int64)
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


def _choose(
    model: ImageModel,
    mapper: Mapper,
    answers: Answers,
    is_known: np.ndarray,
    count: int,
    audited: int | None,
    run: Run,
) -> np.ndarray:
    grid = mapper.scene.raster.grid
    space = model.space
    positions = mapper.scene.background.positions
    filled = space.fill(space.compute(mapper.scene.background.values))
    is_open = ~is_known & ~np.isnan(filled.doubt) & ~np.isin(positions, answers.positions)
    places = np.flatnonzero(is_open)
    if len(places) <= count:
        return positions[places]
    # An answer under cloud teaches little.
    places = _best(places, filled.doubt[places], max(_CLEAR_ENOUGH, float(np.median(filled.doubt[places]))), 10 * count)
    clear = filled._replace(values=filled.values[:, places], doubt=np.zeros(len(places), np.float32))
    probabilities = by_name(model.doubted_probabilities(clear), list(model.legend.names.values()))
    if mapper.smoothing:
        # Most doubtful pixels are mixed ones on an edge, whose answer would be a guess. Some covers are rough
        # throughout, so each class keeps its own smoothest.
        roughness = read_steps(mapper.scene, space, positions[places], run).max(axis=0)
        mapped = probabilities.argmax(axis=0)
        classes = (np.flatnonzero(mapped == each) for each in np.unique(mapped))
        inner = np.concatenate([_best(each, roughness[each], -1, max(len(each) // 3, count)) for each in classes])
        places = places[inner]
        probabilities = probabilities[:, inner]
    generator = np.random.default_rng(len(answers.spots))
    taken = answers.positions[answers.positions >= 0]
    earlier = len(taken)
    for shortlist, wanted in shortlists(probabilities, count, audited):
        run.check_cancelled()
        listed = places[generator.permutation(shortlist)[:_MOST_CANDIDATES]]
        listed = _best(listed, _crowding(positions[listed], taken, mapper, run), 0, wanted)
        taken = np.append(taken, positions[listed[typical_pixels(filled.values[:, listed], wanted, generator)]])
    rows, columns = np.divmod(taken[earlier:], grid.width)
    # In bands from north to south, for a short way through them.
    return taken[earlier:][np.lexsort((columns, rows * 5 // grid.height))]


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
