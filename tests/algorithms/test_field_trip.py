"""Points and spots go to the field in a format that a phone or a receiver opens, and come back as answers."""

import re

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import QgsProcessingException

from support.class_maps import three_crops, write_class_map
from support.files import read_raster, read_rows
from support.qgis_app import run
from support.scenes import stripe_scene

FORMATS = ["csv", "xlsx", "gpx", "kml"]


def write_answers(path, answers):
    """By id. A receiver and Google Earth write a comment; a sheet has its column filled in."""
    if path.suffix in (".gpx", ".kml"):
        tag = {".gpx": "cmt", ".kml": "description"}[path.suffix]
        text = re.sub(r"<name>(\d+)</name>", lambda m: f"{m[0]}<{tag}>{answers[int(m[1])]}</{tag}>", path.read_text())
        path.write_text(text)
        return {".gpx": "cmt", ".kml": "description"}[path.suffix]
    dataset = ogr.Open(str(path), 1)
    layer = dataset.GetLayer()
    for row in list(layer):
        row["true_class"] = answers[int(row["id"])]
        layer.SetFeature(row)
    dataset.FlushCache()
    return "true_class"


def places(path):
    dataset = ogr.Open(str(path))
    return np.array([row.GetGeometryRef().GetPoint_2D() for row in dataset.GetLayer()])


@pytest.mark.parametrize("suffix", FORMATS)
def test_validation_points_come_back_with_their_places_and_strata(tmp_path, suffix):
    path, carried = three_crops(tmp_path), tmp_path / f"points.{suffix}"
    given = {"INPUT": path, "COUNT": 60, "MIN_PER_CLASS": 20}
    home = run("validationpoints", **given, OUTPUT=tmp_path / "home.gpkg")["OUTPUT"]
    run("validationpoints", **given, OUTPUT=carried)
    answers = {row["id"]: row["stratum"] for row in read_rows(home)}
    column = write_answers(carried, answers)
    # Another map, so that only the points' own strata can give the right areas.
    other = write_class_map(tmp_path / "other.tif", read_raster(path), {1: "rice", 2: "rice", 3: "soy"}, nodata=255)
    outcome = run("accuracy", INPUT=other, REFERENCE=carried, CLASS_FIELD=column, OUTPUT=tmp_path / "areas.gpkg")
    areas = {row["name"]: row["area_ha"] for row in read_rows(outcome["OUTPUT"])}
    assert areas == pytest.approx({"rice": 12, "soy": 10, "maize": 12}, rel=1e-3)
    assert "own strata and weights are used" in outcome.log

    more = run("validationpoints", **{**given, "COUNT": 90}, EARLIER=carried, OUTPUT=tmp_path / "more.gpkg")["OUTPUT"]
    assert {row["id"]: row["true_class"] for row in read_rows(more)} == {**dict.fromkeys(range(61, 91)), **answers}
    assert places(more)[:60] == pytest.approx(places(home))
    run("validationpoints", **{**given, "COUNT": 90}, EARLIER=carried, OUTPUT=tmp_path / f"more.{suffix}")


@pytest.mark.parametrize("suffix", FORMATS)
def test_spots_come_back_as_answers_and_give_no_intervals(tmp_path, suffix):
    scene, carried = stripe_scene(tmp_path), tmp_path / f"spots.{suffix}"
    given = {"INPUT": scene.image, "TRAINING": scene.training, "CLASS_FIELD": "crop", "CHECK_COUNT": 4}
    given["OUTPUT"] = tmp_path / "map.tif"
    home = run("classify", **given, CHECKS=tmp_path / "home.gpkg")["CHECKS"]
    run("classify", **given, CHECKS=carried)
    to_pixel = gdal.InvGeoTransform(gdal.Open(scene.image).GetGeoTransform())
    crops = [("maize", "rice", "soy")[int(gdal.ApplyGeoTransform(to_pixel, *xy)[0] // 20)] for xy in places(home)]
    column = write_answers(carried, dict(enumerate(crops, 1)))
    checked = run("accuracy", INPUT=given["OUTPUT"], REFERENCE=carried, CLASS_FIELD=column, OUTPUT=tmp_path / "a.gpkg")
    assert checked["OVERALL_CI95"] is None
    assert {row["area_ci95_ha"] for row in read_rows(checked["OUTPUT"])} == {None}
    again = run("classify", **given, ANSWERS=carried, CHECKS=tmp_path / "again.gpkg")["CHECKS"]
    assert [row["true_class"] for row in read_rows(again)][:4] == crops
    assert places(again)[:4] == pytest.approx(places(home), abs=0.01, rel=0)
    before = carried.read_bytes()
    with pytest.raises(QgsProcessingException, match="also an input"):
        run("classify", **given, ANSWERS=carried, CHECKS=carried)
    assert carried.read_bytes() == before


def test_points_with_no_crs_keep_x_and_y_and_cannot_be_gpx(tmp_path):
    path = write_class_map(tmp_path / "map.tif", np.ones((1, 1), np.uint8), transform=(10, 2, 0, 50, 0, -2), epsg=None)
    (row,) = read_rows(run("validationpoints", INPUT=path, OUTPUT=tmp_path / "points.csv")["OUTPUT"])
    assert (float(row["x"]), float(row["y"])) == (11, 49)
    with pytest.raises(QgsProcessingException, match="have no CRS"):
        run("validationpoints", INPUT=path, OUTPUT=tmp_path / "points.gpx")
