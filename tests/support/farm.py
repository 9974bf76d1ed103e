"""A simulated farm whose truth is known, with a look-alike crop and roads."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hatake.core import api

from .answering import answered, positions_of
from .files import ORIGIN, box, category_names, read_raster, write_raster, write_vectors
from .scenes import BAND_NAMES

NAMES = np.array(["wheat", "barley", "cotton", "fallow", "road"])
MEANS = np.array([[9, 6, 42, 20], [9, 7.5, 39, 20], [7, 14, 25, 9], [15, 22, 33, 30], [11, 13, 34, 22]]) * 100
SIDE, ACROSS = 8, 12


class Farm(NamedTuple):
    """Barley looks like wheat, and a road runs along the top and the left of each field."""

    image: str
    truth: np.ndarray
    fields: object

    def training(self, *names, count=15):
        kept = [each for name in names for each in [f for f in self.fields.features if f.label == name][:count]]
        return api.Training(replace(self.fields, features=kept))

    def map(self, folder, **options):
        """The result, and which pixels are wheat."""
        options = options if "model" in options else {"training": self.training("wheat"), **options}
        result = api.map_one_crop(self.image, folder / "map.tif", **options)
        (code,) = (code for code, name in category_names(folder / "map.tif").items() if name == "wheat")
        return result, read_raster(folder / "map.tif").ravel() == code

    def f1(self, found):
        true = self.truth == "wheat"
        return 2 * (found & true).sum() / (found.sum() + true.sum())

    def answers(self, result, wrong_every=None):
        names = self.truth[positions_of(result.checks, self.image)]
        if wrong_every:
            names[::wrong_every] = np.where(names[::wrong_every] == "wheat", "other", "wheat")
        return answered(result.checks, names.tolist())


def make_farm(folder):
    generator = np.random.default_rng(0)
    crops = generator.permutation(np.arange(ACROSS**2) % 4).reshape(ACROSS, ACROSS)
    codes = np.kron(crops, np.ones((SIDE, SIDE), int))
    values = np.kron(MEANS.T[:, crops] + generator.normal(0, 80, (4, ACROSS, ACROSS)), np.ones((SIDE, SIDE)))
    codes[::SIDE] = codes[:, ::SIDE] = 4
    values[:, codes == 4] = MEANS[4, :, None]
    values += generator.normal(0, 30, values.shape)
    rows = [
        (box(SIDE * x + 1, SIDE * y + 1, SIDE * (x + 1), SIDE * (y + 1)), {"crop": str(NAMES[code])})
        for (y, x), code in np.ndenumerate(crops)
    ]
    image = write_raster(folder / "farm.tif", values.astype(np.float32), names=BAND_NAMES)
    return Farm(image, NAMES[codes].ravel(), api.read_vectors(write_vectors(folder / "fields.gpkg", rows), "crop"))


def points(folder, *answers):
    """From (column, row, answer), in another CRS."""
    rows = [(f"POINT ({ORIGIN[0] + 10 * x + 5} {ORIGIN[1] - 10 * y - 5})", {"true_class": a}) for x, y, a in answers]
    return api.read_vectors(write_vectors(folder / "answers.gpkg", rows, reproject_to=4326), "true_class")


def warned(result):
    return "\n".join(map(str, result.warnings))
