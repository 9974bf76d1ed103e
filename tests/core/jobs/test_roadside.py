"""Training points taken from a road, on simulated fields of 15 × 15 pixels with roads of one pixel between them."""

import numpy as np
import pytest

from hatake.core import api
from hatake.core.io.engine.inputs import RasterInput
from hatake.core.io.raster.header import describe_raster
from hatake.core.jobs.shared.training_data import sample_training
from support.class_maps import point
from support.files import write_raster, write_vectors

ROAD, SIDE = 3, 96
SPECTRA = np.array([[0.06, 0.03, 0.45], [0.14, 0.18, 0.25], [0.05, 0.03, 0.02], [0.2, 0.3, 0.32]])
CROPS = np.random.default_rng(1).permutation(np.arange(36) % 3).reshape(6, 6)
COVER = np.where((np.indices((SIDE, SIDE)) % 16 == 0).any(axis=0), ROAD, np.kron(CROPS, np.ones((16, 16), int)))
FIELDS = [(16 * column, 16 * row + 8, int(CROPS[row, column])) for row in range(6) for column in range(6)]


def sampled(folder, places, cover=COVER, **settings):
    """The cover that each point ends on, and the warnings."""
    values = SPECTRA[cover].transpose(2, 0, 1) + np.random.default_rng(0).normal(0, 0.004, (3, SIDE, SIDE))
    raster = describe_raster(write_raster(folder / "image.tif", values.astype(np.float32)))
    path = write_vectors(folder / "points.gpkg", [(point(x, y), {"crop": crop}) for x, y, crop in places])
    run = api.Run(**settings)
    training = api.Training(api.read_vectors(path, "crop"))
    data = sample_training(training, RasterInput(raster, (1, 2, 3)), ["a", "b", "c"], raster.grid, "image", run)
    return cover.ravel()[data.samples.positions].tolist(), " ".join(map(str, run.warnings))


@pytest.mark.parametrize("settings", [{}, {"block_bytes": 20_000}], ids=["whole", "blocks"])
def test_a_survey_from_the_road_is_moved_into_the_right_fields(settings, tmp_path):
    covers, warnings = sampled(tmp_path, FIELDS, **settings)
    assert covers == [crop for _, _, crop in FIELDS]
    assert "lie on an edge" in warnings


def test_a_point_in_the_neighbours_field_is_moved_and_one_just_inside_is_not(tmp_path):
    x, y, crop = next(each for each in FIELDS if each[0] and COVER[each[1], each[0] - 1] != each[2])
    covers, warnings = sampled(tmp_path, [(x - 1, y, crop), *((x + 1, y, crop) for x, y, crop in FIELDS)])
    assert covers == [crop, *(crop for _, _, crop in FIELDS)]
    assert "ids 1." in warnings


def test_points_of_a_class_that_is_the_road_stay_on_it(tmp_path):
    roads = [(x, y, ROAD) for x, y, crop in FIELDS if crop == 0]
    covers, _ = sampled(tmp_path, [*roads, *((x + 8, y, crop) for x, y, crop in FIELDS)])
    assert covers[: len(roads)] == [ROAD] * len(roads)


def test_nothing_moves_where_neighbours_are_unrelated(tmp_path):
    cover = np.random.default_rng(0).integers(0, 3, (SIDE, SIDE))
    places = [(x, y, int(cover[y, x])) for x, y, _ in FIELDS]
    assert sampled(tmp_path, places, cover) == ([crop for _, _, crop in places], "")
