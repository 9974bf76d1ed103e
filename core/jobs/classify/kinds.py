"""Describes a mapped scene's kinds of land, for its report."""

from __future__ import annotations

import numpy as np

from ...base.messages import Message
from ...classification.importance import group_features
from ...classification.landscape.land import Land
from ...classification.model import is_untrained
from ...classification.space import FeatureSpace, ImageModel
from ...report.kinds import Curves, Kind
from ...report.page import Page
from .pipeline import Maps
from .scenes import Scene

_MOST_KINDS = 8
_LEAST_SHARE = 0.005


def group_kinds(model: ImageModel, land: Land, scene: Scene, maps: Maps) -> list[Kind]:
    """One for each class of a map of numbered groups."""
    return [
        Kind(area.entry.name, area.share_pct, area.hectares, *_looks(model.space, land, scene, kind), area.entry.colour)
        for kind, area in enumerate(maps.areas[:-1])
        if (land.members == kind).any()
    ]


def untrained_kinds(model: ImageModel, land: Land, scene: Scene, maps: Maps, page: Page) -> list[Kind]:
    """The largest kinds of the land that `model` leaves Unclassified. Their sizes are from the scene's sample."""
    is_open = is_untrained(land.probabilities(model))
    sizes = np.bincount(land.members[is_open], minlength=land.kinds.size)
    total = sum(area.hectares for area in maps.areas)
    kinds = []
    for number, kind in enumerate(np.argsort(-sizes, kind="stable")[:_MOST_KINDS].tolist(), 1):
        if sizes[kind] < _LEAST_SHARE * len(is_open):
            break
        own = is_open & (land.members == kind)
        share_pct = maps.untrained_pct * sizes[kind] / sizes.sum()
        likeliest = np.bincount(model.forced().probabilities(land.values[:, own]).argmax(axis=0)).argmax()
        is_rough = land.roughness is not None and bool(
            np.mean(land.roughness[own] > np.percentile(land.roughness, 75)) > 0.5
        )
        kinds.append(
            Kind(
                page.say(Message("Kind {number}", number=number)),
                share_pct,
                total * share_pct / 100,
                *_looks(model.space, land, scene, kind, is_open),
                resembles=model.legend.classes[likeliest],
                is_rough=is_rough,
            )
        )
    return kinds


def curves_of(space: FeatureSpace) -> Curves:
    """A line for each band through the dates, or where they make no such table, one line through all the features."""
    dates, bands = group_features(space.recipe, space.bands)
    lines = {name: places for name, places in bands.items() if len(places) == len(dates)}
    if lines:
        return Curves(list(dates), lines)
    return Curves(space.recipe.kept_names, {"": range(space.size)})


def _looks(
    space: FeatureSpace, land: Land, scene: Scene, kind: int, is_chosen: np.ndarray | bool = True
) -> tuple[np.ndarray, tuple[float, float]]:
    """The values of the chosen pixels of one kind, and the place of the most typical."""
    own = np.flatnonzero((land.members == kind) & is_chosen)
    values = land.values[:, own]
    typical = own[np.square(values - np.median(values, axis=1, keepdims=True)).sum(axis=0).argmin()]
    grid = scene.raster.grid
    row, column = divmod(int(scene.background.positions[land.places[typical]]), grid.width)
    x, y = grid.to_map(np.array([[column + 0.5, row + 0.5]]))[0].tolist()
    return values * space.deviation[:, None] + space.mean[:, None], (x, y)
