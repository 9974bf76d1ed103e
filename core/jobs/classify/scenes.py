"""An image as the models that map through cloud see it: a first look, its training pixels, or a saved model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...classification.features import FeatureRecipe
from ...classification.matching.values import Trained
from ...classification.space import FeatureSpace, ImageModel
from ...io.engine.burning import MaskInput
from ...io.engine.inputs import RasterInput
from ...io.engine.sampling import SpreadPixels, sample_spread
from ...io.files.model_files import read_model
from ...io.raster.grid import Grid, Window
from ...io.raster.header import PathLike, Raster
from ...io.raster.masks import Mask
from ...io.raster.reading import Handles
from ...io.sources.class_masks import place_mask
from ...values.backscatter import Backscatter, recognise_backscatter, to_decibels
from ...values.bands import Kind as BandKind
from ..shared.training_data import Training, TrainingData, sample_training
from .feature_choice import band_titles
from .matched_image import match_image

Kind = TypeVar("Kind", bound=ImageModel)

_BACKGROUND_PIXELS = 5000
_MOST_SURVEYED_VALUES = 4_000_000
_LARGE_IMAGE = 1_400_000
_LESSON_PIXELS = 30_000


class Scene(NamedTuple):
    """`source` reads a model's planes. `background` is an even sample of the pixels with data, inside `mask`.

    `lesson` is a larger sample in random order, for a `Student`. Only a large image, which repays one, has it.
    """

    raster: Raster
    source: RasterInput
    mask: MaskInput | None
    background: SpreadPixels
    lesson: np.ndarray


@dataclass(frozen=True)
class _DecibelInput(RasterInput):
    """Radar bands in decibels, however they are stored: speckle is then as wide in dark fields as in bright ones."""

    storage: tuple[Backscatter | None, ...] = ()

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        return self.convert(super().read(grid, window, handles))

    def convert(self, values: np.ndarray) -> np.ndarray:
        """In place."""
        for plane, storage in zip(values, self.storage):
            if storage is not None:
                plane[...] = to_decibels(storage.power(plane))
        return values


def survey_scene(
    raster: Raster, bands: tuple[int, ...], mask: Mask | None, run: Run, pixels: int = _BACKGROUND_PIXELS
) -> Scene:
    """The background has at most `pixels`."""
    source = RasterInput(raster, bands)
    within = place_mask(mask, raster.grid, raster.name, run)
    background, lesson = _sample(source, within, min(pixels, _MOST_SURVEYED_VALUES // len(bands)), run)
    storage = tuple(
        recognise_backscatter(plane, raster.name) if band.kind is BandKind.RADAR else None
        for band, plane in zip(raster.records(bands), background.values)
    )
    if any(storage):
        source = _DecibelInput(raster, bands, storage=storage)
        source.convert(background.values)
        source.convert(lesson)
        run.tell(Message("The radar bands are used in decibels."))
    return Scene(raster, source, within, background, lesson)


def _sample(source: RasterInput, within: MaskInput | None, pixels: int, run: Run) -> tuple[SpreadPixels, np.ndarray]:
    """A scene's background and lesson, from one pass over it; or from two, where most of it is nodata."""
    grid = source.raster.grid
    total = grid.width * grid.height
    area = total if within is None else min(within.pixel_count, total)
    wanted = pixels
    if area >= _LARGE_IMAGE:
        wanted = max(pixels, min(_LESSON_PIXELS, _MOST_SURVEYED_VALUES // len(source.bands)))
    count = pixels + wanted
    values, positions = sample_spread([source], grid, run, count, within, valid_only=True, may_hurry=True)
    is_large = area * len(positions) / count >= _LARGE_IMAGE * 0.7
    if len(positions) < (wanted if is_large else pixels) // 2 and count < total:
        count *= 2 * (wanted if is_large else pixels) // (len(positions) + 10)
        values, positions = sample_spread([source], grid, run, count, within, valid_only=True)
    order = np.random.default_rng(0).permutation(len(positions))
    chosen = np.sort(order[:pixels])
    return SpreadPixels(values[:, chosen], positions[chosen]), values[:, order[: wanted if is_large else 0]]


def sample_fields(
    scene: Scene, recipe: FeatureRecipe, training: Training, run: Run, is_narrow: bool = False
) -> tuple[FeatureSpace, TrainingData]:
    """The samples hold the space's features, with NaN in the gaps: a pixel under cloud on some dates counts."""
    raster = scene.raster
    names = band_titles(raster, recipe.bands_read)
    seen = (~np.isnan(scene.background.values)).sum(axis=0)
    least_valid = max(1, int(np.median(seen)) // 3) if len(seen) else 1
    data = sample_training(training, scene.source, names, raster.grid, raster.name, run, least_valid).in_reading_order()
    space = FeatureSpace.fit(raster.bands, recipe, data.samples.values, scene.background.values, run, is_narrow)
    if space.dropped:
        run.tell(
            Caution(
                "Left out, being constant or nearly always hidden in the training fields: {features}. "
                "Choose the bands yourself to avoid this warning.",
                features=space.dropped,
            )
        )
    return space, data._replace(samples=replace(data.samples, values=space.compute(data.samples.values)))


def read_model_for(
    raster: Raster,
    path: PathLike,
    kinds: Sequence[type[Kind]],
    mask: Mask | None,
    run: Run,
    pixels: int = _BACKGROUND_PIXELS,
) -> tuple[Kind, Scene]:
    """A saved model, and the image with the model's bands."""
    model = read_model(path, *kinds)
    space = model.space
    raster = match_image(raster, Trained.of_space(space), mask, run, path)
    return model, survey_scene(raster, space.recipe.bands_read, mask, run, pixels)


def space_of_scene(scene: Scene, recipe: FeatureRecipe, run: Run) -> FeatureSpace:
    """For a run with no training: the image alone sets the units."""
    values = scene.background.values
    if not values.size or not (np.fmax.reduce(values, axis=1) > np.fmin.reduce(values, axis=1)).any():
        raise HatakeError(
            "{source} is blank: every pixel is nodata, or they all have the same values. Check the image, its cloud "
            "and any mask.",
            source=scene.raster.name,
        )
    return FeatureSpace.fit(scene.raster.bands, recipe, values, values, run)
