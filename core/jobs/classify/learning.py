"""What Map crops and Map one crop do alike before they map: survey the land, judge, and learn from answers."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, NamedTuple

import numpy as np

from ...base.heap import release_freed_memory
from ...base.run import Run
from ...classification.importance import group_features, importances
from ...classification.landscape.land import Land
from ...classification.samples import Samples
from ...classification.season import season_of_folds
from ...classification.space import FeatureSpace, ImageModel
from ...report.crop_map import Findings
from ...spatial.smoothing import Texture
from ...values.vectors import Table, Vectors
from .judging import join_points, judge
from .mapping import Mapper
from .neighbours import read_texture
from .suspects import edge_points, suspects_table, tell_suspects


class Survey(NamedTuple):
    """The `land`, and the training `samples` with their roughness."""

    land: Land
    samples: Samples

    @classmethod
    def of(cls, mapper: Mapper, space: FeatureSpace, samples: Samples | None, run: Run) -> Survey:
        """The ground's texture is read only where the map is smoothed, and neighbouring pixels are alike."""
        samples = samples or Samples.none(space.size)
        background = mapper.scene.background
        features = space.compute(background.values)
        if not (mapper.smoothing and mapper.smoothing.has_fields):
            return cls(Land.of(space, features), samples)
        release_freed_memory()
        count = len(background.positions)
        positions = np.append(background.positions, [] if samples.positions is None else samples.positions)
        roughness, is_edge = read_texture(mapper.scene, space, mapper.smoothing, positions.astype(np.int64), run)
        land = Land.of(space, features, Texture(roughness[:count], is_edge[:count]))
        return cls(land, replace(samples, roughness=roughness[count:]))


class Learnt(NamedTuple):
    """`mapper` is how the map should be made, and `suspects` the training that looks wrong, as a layer."""

    model: ImageModel
    mapper: Mapper
    findings: Findings
    suspects: Table


def learn_and_judge(
    fit: Callable[[Samples, Run], ImageModel],
    survey: Survey,
    vectors: Vectors,
    on_edges: list[int],
    mapper: Mapper,
    space: FeatureSpace,
    with_report: bool,
    run: Run,
) -> Learnt:
    """`fit` is run with each fold of the surveyed samples left out, and then on them all.

    `on_edges` are the places among `vectors` of the points that lie on an edge.
    """
    samples = join_points(survey.samples, vectors, mapper, space, run)
    with run.step(0.0, 0.8):
        judgement = judge(fit, samples, survey.samples.fields, mapper, run)
    model = fit(samples, run)
    run.tell(model.describe())
    suspects = judgement.left_out.suspects(judgement.features)
    tell_suspects(suspects, vectors, run)
    suspects += edge_points(survey.samples, on_edges)
    groups = group_features(space.recipe, mapper.scene.raster.bands) if with_report else ()
    findings = Findings(
        judgement.left_out,
        judgement.unsmoothed,
        suspects,
        [feature.fid for feature in vectors.features],
        season_of_folds(judgement.folds, run) if with_report else None,
        *(importances(judgement.folds, each, run) for each in groups),
    )
    table = suspects_table(suspects, judgement.left_out.samples.names, vectors, run)
    return Learnt(model, judgement.mapper, findings, table)
