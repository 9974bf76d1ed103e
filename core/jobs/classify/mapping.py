"""How a scene is mapped with any `ImageModel`: pixel by pixel, smoothed, or pooled by parcel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.run import Run
from ...classification.space import FeatureSpace, ImageModel
from ...classification.student import Student
from ...values.vectors import Vectors
from .parcels import Parcels, pool_parcels
from .probabilities import Predictor, Smoothing
from .scenes import Scene


@dataclass(frozen=True, eq=False)
class Mapper:
    """How a scene is mapped, whatever the model. Pixels outside the parcels keep classes of their own."""

    scene: Scene
    smoothing: Smoothing | None
    parcels: Parcels | None

    @classmethod
    def of(cls, scene: Scene, space: FeatureSpace, smoothing: bool, parcels: Vectors | None, run: Run) -> Mapper:
        placed = None if parcels is None else Parcels.on(scene, parcels, run)
        return cls(scene, Smoothing.measure(scene, space, run) if smoothing else None, placed)

    def pooler(self, model: ImageModel, student: Student | None = None) -> Predictor:
        """What parcels take the mean of. Only those that were found can be too rough to be fields."""
        return Predictor(model, self.smoothing if self.parcels and self.parcels.are_found else None, student)

    def probabilities_at(self, model: ImageModel, positions: np.ndarray, run: Run) -> np.ndarray:
        """The (classes, n) probabilities that the map has at row × width + column, were there no mask."""
        found = np.full((len(model.legend.classes), len(positions)), np.nan, np.float32)
        if self.parcels:
            owners = self.parcels.owners_at(positions, self.scene.raster.grid, run)
            if (is_owned := owners >= 0).any():
                shapes = self.parcels.shapes.subset(np.unique(owners[is_owned]))
                pooled = pool_parcels(self.pooler(model), self.scene.source, shapes, None, None, run)
                found[:, is_owned] = pooled.means[:, owners[is_owned]]
        rest = np.flatnonzero(np.isnan(found[0]))
        found[:, rest] = Predictor(model, self.smoothing).at(self.scene.source, positions[rest], run)
        return found
