"""Map crops trained from class rasters and from roadside points, beside the same labels as polygons."""

from dataclasses import replace
from unittest import mock

import numpy as np
from osgeo import gdal
from scipy import ndimage

from hatake.core import api
from hatake.core.jobs.shared import training_data
from hatake.core.values.vectors import point_wkb
from support.class_maps import write_class_map
from support.data import DATA
from support.files import burn, category_names, read_raster

from .workloads import output


def codes_of(image, vectors, names):
    """Each pixel's place among `names` from 1, or 0, and the number of its field."""
    fields = burn(image, vectors.path)
    labels = [names.index(each.label) + 1 if each.label in names else 0 for each in vectors.features]
    return np.array([0, *labels], np.uint8)[fields], fields


def per_cent_right(image, training, truth, names):
    """Of the pixels at which `truth` is not 0."""
    api.classify(image, output("map.tif"), training=api.Training(training))
    lookup = np.zeros(2**16, int)
    for code, name in category_names(output("map.tif")).items():
        lookup[code] = names.index(name) + 1 if name in names else 0
    return 100 * np.mean((lookup[read_raster(output("map.tif"))[0]] == truth)[truth > 0])


def sampled(image, codes, names, factor=1):
    """The training of `codes`, saved with pixels `factor` times as large."""
    dataset = gdal.Open(str(image))
    x, a, b, y, c, d = dataset.GetGeoTransform()
    coarse = codes[factor // 2 :: factor, factor // 2 :: factor]
    transform = (x, a * factor, b, y, c, d * factor)
    path = write_class_map(output("old.tif"), coarse, dict(enumerate(names, 1)), transform=transform, epsg=None)
    return api.sample_class_map(path, image)


def indian_pines():
    image, labels = DATA / "indian_pines/aviris.tif", DATA / "indian_pines/labels.tif"
    truth, names = read_raster(labels)[0], [str(code) for code in range(1, 17)]
    polygons = api.read_vectors(DATA / "indian_pines/fields.gpkg", "class_id")
    scores = [per_cent_right(image, each, truth, names) for each in (polygons, api.sample_class_map(labels, image))]
    print("Indian Pines, all labelled pixels: polygons {:.1f}, raster {:.1f}".format(*scores), flush=True)


def commonest(folder, count):
    vectors = api.read_vectors(DATA / folder / "fields.gpkg", "crop")
    labels = [each.label for each in vectors.features]
    names = sorted(set(labels) - {None}, key=lambda name: (-labels.count(name), name))
    return DATA / folder / "image.tif", vectors, names[:count]


def half_of(folder, count):
    """Trained on every other field of the `count` commonest crops, and scored on the rest."""
    image, vectors, names = commonest(folder, count)
    codes, fields = codes_of(image, vectors, names)
    known, truth = codes * (fields % 2 == 1), codes * (fields % 2 == 0)
    generator = np.random.default_rng(0)
    is_wrong = (generator.random(fields.max() + 1) < 0.2)[fields] & (known > 0)
    wrong = np.where(is_wrong, (known + generator.integers(0, count - 1, fields.max() + 1)[fields]) % count + 1, known)
    # A map made pixel by pixel has specks of classes that are not there.
    specks = ndimage.binary_dilation(generator.random(known.shape) < 0.001, np.ones((2, 2))) & (known > 0)
    speckled = np.where(specks, count + 1 + ndimage.label(specks)[0] % 5, known)
    drawn = [each for each in vectors.features[::2] if each.label in names]
    trainings = {
        "polygons": replace(vectors, features=drawn),
        "raster": sampled(image, known, names),
        "three times coarser": sampled(image, known, names, 3),
        "a fifth wrong": sampled(image, wrong.astype(np.uint8), names),
        "specks": sampled(image, speckled.astype(np.uint8), [*names, *"ABCDE"]),
    }
    scores = [f"{title} {per_cent_right(image, each, truth, names):.1f}" for title, each in trainings.items()]
    print(f"{folder}, other fields: {', '.join(scores)}", flush=True)


def roadside(draws=5):
    """A point for every other Danish field: anywhere inside it, or on a pixel that touches it from outside."""
    image, vectors, names = commonest("denmark_fields", 5)
    codes, fields = codes_of(image, vectors, names)
    transform, scores = gdal.Open(str(image)).GetGeoTransform(), []
    for seed in range(draws):
        generator, inside, outside = np.random.default_rng(seed), [], []
        for number in np.unique(fields[(codes > 0) & (fields % 2 == 1)]):
            own = fields == number
            for points, pixels in ((inside, own), (outside, ndimage.binary_dilation(own) & ~own)):
                row, column = generator.choice(np.argwhere(pixels)) + 0.5
                wkb = point_wkb(*gdal.ApplyGeoTransform(transform, column, row))
                points.append(vectors.features[number - 1]._replace(wkb=wkb))

        def score(points):
            return per_cent_right(image, replace(vectors, features=points), codes * (fields % 2 == 0), names)

        with mock.patch.object(training_data, "_MOST_WALKED_POINTS", 0):
            unmoved = [score(inside), score(outside)]
        scores.append([*unmoved, score(inside), score(outside)])
    print(
        "Points inside, and outside: {:.1f} and {:.1f} as they lie; {:.1f} and {:.1f} moved".format(*np.mean(scores, 0))
    )


def main():
    indian_pines()
    half_of("denmark_fields", 5)
    half_of("maipo_l8", 4)
    roadside()
