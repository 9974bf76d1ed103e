"""Scores on the labelled MODIS series of Mato Grosso, which lie one a pixel in the order of their points."""

import numpy as np
from osgeo import gdal

from hatake.core.io.files.vector_files import read_vectors
from hatake.core.jobs.classify.paddy import paddy_detection
from hatake.core.jobs.series.crop_cycles import crop_cycles
from hatake.core.jobs.shared.training_data import Training
from hatake.core.values.vectors import Vectors

from .data import public
from .files import category_names, read_raster, read_rows, write_raster


def _labels(field):
    return np.array([row[field] for row in read_rows(public("matogrosso_samples/points.gpkg"))])


def five_fold_accuracy(folder, **settings):
    """With the calendar as it is, and with the test series turned by four dates, which is 64 days."""
    image, points = public("matogrosso_samples/ndvi.tif"), public("matogrosso_samples/points.gpkg")
    dataset = gdal.Open(image)
    names = [dataset.GetRasterBand(n + 1).GetDescription() for n in range(dataset.RasterCount)]
    shifted = write_raster(folder / "shifted.tif", np.roll(read_raster(image), 4, axis=0), names=names)
    vectors, truth, folds = read_vectors(points, "cropping"), _labels("cropping"), _labels("fold")
    right, output, model = np.zeros(2), folder / "map.tif", folder / "model.json"

    def score(fold):
        legend = category_names(output)
        mapped = np.array([legend.get(code, "") for code in read_raster(output).ravel().tolist()])
        return (mapped == truth)[folds == fold].sum()

    for fold in range(5):
        training = Training(Vectors([f for f, own in zip(vectors.features, folds) if own != fold], vectors.crs))
        paddy_detection(image, output, training=training, output_model=model, **settings)
        right[0] += score(fold)
        paddy_detection(shifted, output, model=model)
        right[1] += score(fold)
    return right / len(truth)


def cycle_scores(folder, image=None):
    """The share of the cropland with the right count, and of the other land with none. Cannot tell is wrong."""
    crop_cycles(image or public("matogrosso_samples/ndvi.tif"), folder / "cycles.tif")
    truth = np.array([["none", "single", "double"].index(label) for label in _labels("cropping")])
    right = read_raster(folder / "cycles.tif").ravel() == truth
    return right[truth > 0].mean(), right[truth == 0].mean()
