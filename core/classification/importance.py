"""Which dates and bands a model leans on."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ..base.run import Run
from ..values.bands import Band
from ..values.roles import scenes_of
from .features import FeatureKind, FeatureRecipe
from .samples import Samples
from .space import ImageModel

_MOST_GROUPS = 40
_SHUFFLED_PIXELS = 600


def group_features(recipe: FeatureRecipe, bands: Sequence[Band]) -> tuple[dict[str, list[int]], dict[str, list[int]]]:
    """The places among the kept features of each date, and of each band over all its dates.

    There are no dates unless there are several, and no bands where all the dates have one and the same.
    """
    dates: dict[str, list[int]] = {}
    kinds: dict[str, list[int]] = {}
    scenes = {
        number: str(scene) for scene, numbers in scenes_of(bands, recipe.bands_read).items() for number in numbers
    }
    for place, index in enumerate(recipe.kept):
        name = recipe.names[index]
        if index < len(recipe.bands):
            number = recipe.bands[index]
            band = bands[number - 1]
            kind = band.variable or (f"{band.wavelength:g} nm" if band.wavelength else "")
        else:
            scene, which = divmod(index - len(recipe.bands), 2)
            number = recipe.index_bands[scene][0]
            kind = ("NDVI", "NDCI")[which]
        if scenes[number] and recipe.kind != FeatureKind.CHROMATICITY:
            dates.setdefault(scenes[number], []).append(place)
            name = kind
        kinds.setdefault(name, []).append(place)
    if len(dates) < 2:
        return {}, _few({name: [place] for place, name in enumerate(recipe.kept_names)})
    kinds.pop("", None)
    return _few(dates), _few(kinds) if len(kinds) > 1 else {}


def _few(groups: dict[str, list[int]]) -> dict[str, list[int]]:
    """Among very many, one alone is never missed, so neighbours are judged together."""
    step = -(-len(groups) // _MOST_GROUPS)
    runs = [list(groups)[start : start + step] for start in range(0, len(groups), step)]
    return {" … ".join(dict.fromkeys([run[0], run[-1]])): [i for name in run for i in groups[name]] for run in runs}


def importances(
    folds: Sequence[tuple[ImageModel, Samples]], groups: Mapping[str, Sequence[int]], run: Run
) -> list[tuple[str, float]]:
    """For each group of features, largest first: how far the mean probability of the true class falls when the
    group is shuffled among left-out pixels (Breiman 2001). `folds` pair a model with samples that it never saw."""
    generator = np.random.default_rng(0)
    losses = dict.fromkeys(groups, 0.0)
    for model, samples in folds if groups else ():
        samples = samples.where(generator.permutation(len(samples.classes))[:_SHUFFLED_PIXELS])
        values = model.space.fill(samples.values).values
        before = _true_probability(model, values, samples)
        others = values[:, generator.permutation(values.shape[1])]
        for name, rows in groups.items():
            run.check_cancelled()
            shuffled = values.copy()
            shuffled[rows] = others[rows]
            losses[name] += (before - _true_probability(model, shuffled, samples)) / len(folds)
    return sorted(losses.items(), key=lambda pair: -pair[1])


def _true_probability(model: ImageModel, values: np.ndarray, samples: Samples) -> float:
    is_true = np.array(list(model.legend.names.values()))[:, None] == np.array(samples.names)[samples.classes]
    return float(np.sum(model.predict_proba(values) * is_true) / values.shape[1])
