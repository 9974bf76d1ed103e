import dataclasses

import numpy as np
import pytest
from osgeo import gdal, ogr

from hatake.core import api
from support.class_maps import three_crops
from support.data import public
from support.files import box, write_raster, write_vectors
from support.scenes import stripe_scene, stripes


def part(fields, chosen):
    return dataclasses.replace(fields, features=fields.features[chosen])


def flattery(result):
    return [str(each) for each in result.warnings if "trained this map" in str(each)]


@pytest.fixture(scope="module")
def fergana(tmp_path_factory):
    """A map from the first 20 fields, and all the fields."""
    fields, path = (
        api.read_vectors(public("fergana_crops/fields.gpkg"), "crop"),
        tmp_path_factory.mktemp("map") / "map.tif",
    )
    api.maximum_likelihood(public("fergana_crops/ndvi.tif"), path, training=api.Training(part(fields, slice(20)), 5))
    return path, fields


def test_a_reference_that_trained_the_map_is_counted(fergana, tmp_path):
    path, fields = fergana
    # One of the 20 adds no pixel, and ids 27 and 32 repeat the first two.
    assert "21 of the 35" in flattery(api.map_accuracy(path, fields))[0]
    assert not flattery(api.map_accuracy(path, part(fields, slice(20, 26))))
    assert flattery(api.class_areas(path, survey=fields))
    assert flattery(api.class_areas(path, zones=api.Zones(fields), parcels=True))
    assert not flattery(api.class_areas(path, zones=api.Zones(fields)))
    gdal.VectorTranslate(str(tmp_path / "degrees.gpkg"), public("fergana_crops/fields.gpkg"), dstSRS="EPSG:4326")
    api.clean_map(path, tmp_path / "clean.tif", majority_radius=1)
    assert (
        "21 of the 35"
        in flattery(api.map_accuracy(tmp_path / "clean.tif", api.read_vectors(tmp_path / "degrees.gpkg", "crop")))[0]
    )


def test_points_taken_from_the_training_fields_warn_and_random_ones_do_not(fergana):
    path, fields = fergana
    centres = [
        each._replace(wkb=bytes(ogr.CreateGeometryFromWkb(each.wkb).Centroid().ExportToWkb()))
        for each in fields.features[:20]
    ]
    assert flattery(api.map_accuracy(path, dataclasses.replace(fields, features=centres)))
    drawn = api.validation_points(path).points
    random = [centres[0]._replace(wkb=wkb) for wkb in drawn.geometries]
    assert not flattery(api.map_accuracy(path, dataclasses.replace(fields, features=random, crs=drawn.crs)))


def test_no_interval_leaves_what_is_possible(tmp_path):
    codes = np.ones((40, 40), "uint8")
    codes[0, :3], codes[1, 0] = 2, 3
    spots = [(5, 5, 1), (9, 9, 1), (20, 20, 1), (30, 30, 2), (0, 0, 2), (1, 0, 2), (0, 1, 1)]
    rows = [
        (ogr.CreateGeometryFromWkt(box(x, y, x + 1, y + 1)).Centroid().ExportToWkt(), {"c": true})
        for x, y, true in spots
    ]
    reference = api.read_vectors(write_vectors(tmp_path / "points.gpkg", rows), "c")
    result = api.map_accuracy(write_raster(tmp_path / "map.tif", codes), reference, report=tmp_path / "report.html")
    first, second, third = result.table.records()
    assert (first["area_high_ha"], second["area_low_ha"]) == (pytest.approx(16, rel=2e-3), 0)
    assert second["area_high_ha"] == pytest.approx(second["area_ha"] + second["area_ci95_ha"])
    assert (third["users_low_pct"], third["users_ci95_pct"]) == (0, pytest.approx(100))
    assert max(row["users_high_pct"] for row in (first, second, third)) == 100
    assert "±" not in (tmp_path / "report.html").read_text("utf-8")


def test_training_fields_are_left_out_of_the_figures(fergana, tmp_path):
    path, fields = fergana
    others = [each for each in fields.features[20:] if each.fid not in (27, 32)]
    fair = api.map_accuracy(path, dataclasses.replace(fields, features=others)).overall_accuracy
    assert api.map_accuracy(path, fields).overall_accuracy == pytest.approx(fair, abs=0.01)
    with pytest.raises(api.HatakeError, match="trained this map"):
        api.map_accuracy(path, dataclasses.replace(fields, features=fields.features[2:10]))


def test_a_raster_of_labels_is_judged_apart_from_the_training_fields(tmp_path):
    scene, path = stripe_scene(tmp_path), tmp_path / "map.tif"
    api.maximum_likelihood(scene.image, path, training=api.Training(api.read_vectors(scene.training, "crop")))
    truth = stripes()[1].astype(np.uint8)
    assert api.map_accuracy(path, reference_map=write_raster(tmp_path / "all.tif", truth)).warnings == ()
    labels = np.zeros_like(truth)
    labels[4:16, 4:16] = 1
    with pytest.raises(api.HatakeError, match="trained this map"):
        api.map_accuracy(path, reference_map=write_raster(tmp_path / "trained.tif", labels))
    labels[18:22, 20:30] = 1
    result = api.map_accuracy(path, reference_map=write_raster(tmp_path / "some.tif", labels))
    assert (result.overall_accuracy, sum(row["samples"] for row in result.table.records())) == (0, 40)


def test_compare_maps_says_how_much_change_errors_alone_give(tmp_path):
    """Two noisy images of ground that did not change."""
    values, _ = stripes()
    training = api.Training(api.read_vectors(stripe_scene(tmp_path).training, "crop"))
    maps = [tmp_path / "a.tif", tmp_path / "b.tif"]
    for seed, path in enumerate(maps):
        noisy = (5000 + values + np.random.default_rng(seed).normal(0, 900, values.shape)).astype(np.float32)
        api.maximum_likelihood(write_raster(tmp_path / f"{seed}.tif", noisy), path, training=training)
    result = api.compare_maps(*maps, tmp_path / "change.tif", report=tmp_path / "report.html")
    assert result.changed_pct > 10
    assert result.false_change_pct == pytest.approx(result.changed_pct, rel=0.12)
    assert "errors alone would show change" in (tmp_path / "report.html").read_text("utf-8")
    assert np.isnan(api.compare_maps(maps[0], three_crops(tmp_path), tmp_path / "other.tif").false_change_pct)


def test_a_saved_model_hands_on_where_it_was_trained(fergana, tmp_path):
    _, fields = fergana
    image, saved = public("fergana_crops/ndvi.tif"), tmp_path / "signatures.json"
    api.training_statistics(image, api.Training(part(fields, slice(20)), 5), signatures=saved)
    api.maximum_likelihood(image, tmp_path / "map.tif", signatures=saved)
    assert flattery(api.class_areas(tmp_path / "map.tif", survey=fields))
