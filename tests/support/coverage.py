"""Repeats the whole validation on a map whose truth is known, to see how often the intervals hold."""

import struct

import numpy as np
from osgeo import gdal

from .files import read_raster


def answered(points, truth_path, truth=None):
    """The table from `validation_points` as a reference, labelled from a raster of true codes, or from an array of
    true names on its grid."""
    from hatake.core.values.vectors import Feature, Vectors

    truth = read_raster(truth_path)[0] if truth is None else truth
    to_pixel = gdal.InvGeoTransform(gdal.Open(str(truth_path)).GetGeoTransform())
    features = []
    for record, wkb in zip(points.records(), points.geometries):
        column, row = gdal.ApplyGeoTransform(to_pixel, *struct.unpack("<dd", wkb[5:]))
        features.append(Feature(wkb, truth[int(row), int(column)].item(), record["id"], extra=record))
    return Vectors(features, points.crs, "points")


def coverage(class_map, truth_path, seeds, **design):
    """Each (seeds, true classes): whether the interval held the true area, whether 1.96 standard errors did,
    and the estimate ÷ that area."""
    from hatake.core.jobs.assess.accuracy import map_accuracy
    from hatake.core.jobs.assess.validation_points import validation_points

    codes, pixels = np.unique(read_raster(truth_path), return_counts=True)
    figures = []
    for seed in seeds:
        points = validation_points(class_map, seed=seed, **design).points
        rows = {row["code"]: row for row in map_accuracy(class_map, answered(points, truth_path)).table.records()}
        figures.append([[rows[code][name] for code in codes] for name in ("area_ha", "area_ci95_ha", "area_se_ha")])
    areas, margins, errors = np.swapaxes(figures, 0, 1)
    true = pixels / pixels.sum() * sum(row["mapped_ha"] for row in rows.values())
    miss = np.abs(areas - true) - 1e-5 * true  # pixels differ this much in area
    return miss <= margins, miss <= 1.96 * errors, areas / true
