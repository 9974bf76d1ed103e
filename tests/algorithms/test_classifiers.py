import subprocess

import numpy as np
import pytest
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsVectorLayer,
)

from support.files import box, read_raster, read_rows, write_vectors
from support.qgis_app import Feedback, command_line, run, run_and_load, run_process
from support.scenes import real_scene, stripe_fields, stripe_scene, stripes

TRUTH = stripes()[1]


@pytest.fixture
def given(tmp_path):
    scene = stripe_scene(tmp_path)
    return {
        "INPUT": scene.image,
        "TRAINING": scene.training,
        "CLASS_FIELD": "crop",
        "OUTPUT": str(tmp_path / "map.tif"),
    }


def legend(layer):
    return [label for label, _ in layer.renderer().legendSymbologyItems()]


def test_qgis_process_maps_fergana_and_reports_left_out_figures(tmp_path):
    scene = real_scene("fergana_crops", tmp_path)
    output = tmp_path / "地図 1.tif"
    answer = run_process(
        "reliabilityclassification", INPUT=scene.image, TRAINING=scene.training, CLASS_FIELD="crop", OUTPUT=output
    )
    assert {1, 2, 3, 254} <= set(np.unique(read_raster(output)))
    assert 70 < answer["results"]["KEPT_PCT"] < 95
    assert "cotton: on left-out fields it keeps" in str(answer["log"])
    assert not list(tmp_path.glob("*.html"))


def test_qgis_process_shows_an_error_without_a_traceback(given):
    done = subprocess.run(
        command_line("maximumlikelihood", **{**given, "CLASS_FIELD": "nope"}), capture_output=True, text=True
    )
    assert done.returncode != 0
    assert "has no column nope. Choose one of: fid, crop" in done.stdout + done.stderr
    assert "Traceback" not in done.stdout + done.stderr


def test_results_reach_the_canvas_named_and_styled(given):
    temporary = {"OUTPUT": "TEMPORARY_OUTPUT", "CONFIDENCE": "TEMPORARY_OUTPUT"}
    layers = run_and_load("reliabilityclassification", **{**given, **temporary})
    assert legend(layers["Reliability classes: image"]) == ["maize", "rice", "soy", "Unclassified"]
    assert layers["Confidence: image"].renderer().type() == "singlebandpseudocolor"


def test_a_saved_map_opens_styled_and_is_redrawn_when_replaced(given, tmp_path):
    layer = QgsRasterLayer(run("maximumlikelihood", **given)["OUTPUT"])
    QgsProject.instance().addMapLayer(layer)
    assert legend(layer) == ["maize", "rice", "soy"]
    run_and_load(
        "maximumlikelihood",
        **{**given, "TRAINING": write_vectors(tmp_path / "b.gpkg", stripe_fields(["z", "<b>", "稲"]))},
    )
    assert legend(layer) == ["<b>", "z", "稲"]
    assert layer.dataProvider().block(1, layer.extent(), 60, 60).value(0, 0) == 2


def test_a_selection_another_crs_a_mask_and_layer_nodata_are_honoured(given, tmp_path):
    fields = QgsVectorLayer(write_vectors(tmp_path / "degrees.gpkg", stripe_fields(), reproject_to=4326))
    image = QgsRasterLayer(given["INPUT"])
    image.dataProvider().setUserNoDataValue(3, [QgsRasterRange(4280, 9999)])
    QgsProject.instance().addMapLayers([fields, image])
    fields.selectByExpression("crop != 'soy'")
    selected = QgsProcessingFeatureSourceDefinition(fields.id(), True)
    mask = write_vectors(tmp_path / "mask.gpkg", [(box(0, 0, 40, 30), {})])
    run("maximumlikelihood", **{**given, "INPUT": image, "TRAINING": selected, "MASK": mask})
    expected = np.where(stripes()[0][2] >= 4280, 255, TRUTH)
    expected[30:], expected[:, 40:] = 255, 255
    np.testing.assert_array_equal(read_raster(given["OUTPUT"])[0], expected)


def test_untidy_features_are_used_or_listed(given, tmp_path):
    bowtie = "POLYGON ((400010 3999590, 400030 3999410, 400030 3999590, 400010 3999410, 400010 3999590))"
    extra = [
        (bowtie, {"crop": "maize"}),
        (None, {"crop": "rice"}),
        (box(90, 0, 95, 5), {"crop": "tea"}),
        (box(0, 0, 2, 2), {}),
    ]
    outcome = run(
        "maximumlikelihood", **{**given, "TRAINING": write_vectors(tmp_path / "u.gpkg", stripe_fields() + extra)}
    )
    np.testing.assert_array_equal(read_raster(outcome["OUTPUT"])[0], TRUTH)
    assert all(text in outcome.warnings for text in ("skipped: 1", "ids 11, 12", "not be in the result: tea"))


@pytest.mark.parametrize(
    ("fields", "more", "cause"),
    [
        ([(box(500, 0, 510, 5), {"crop": "a"})], {}, r"x 400000 … 400600.*x 405000 … 405100.*do not overlap"),
        ([(box(0.1, 0.1, 0.2, 0.2), {"crop": "a"})], {}, "smaller than a pixel"),
        ([(box(0, 0, 1, 1), {"crop": "a"})], {}, "same values"),
        ([(None, {"crop": "a"})], {}, "has no shapes, and no columns of coordinates"),
        ([(box(0, 0, 5, 5), {"crop": " "})], {}, "No feature has a class"),
        (stripe_fields(), {"CLASSES": "rice, tea"}, "no class tea. Choose among: maize, rice, soy"),
        (stripe_fields(), {"BANDS": [1, 9]}, "no band 9"),
        (stripe_fields(), {"FEATURES": 2}, "three bands"),
        (stripe_fields(), {"EDGE_BUFFER": 500}, "edge buffer"),
        (stripe_fields(), {"TRAINING": None}, "Give one of the two"),
        (stripe_fields(), {"CLASS_FIELD": None}, "no class column"),
    ],
)
def test_bad_training_data_names_its_cause_and_writes_nothing(given, tmp_path, fields, more, cause):
    training = write_vectors(tmp_path / "bad.gpkg", fields)
    with pytest.raises(QgsProcessingException, match=cause):
        run("reliabilityclassification", **{**given, "TRAINING": training, **more})
    assert not [*tmp_path.glob("map*"), *tmp_path.glob(".hatake*")]


def test_cancelling_writes_nothing(given, tmp_path):
    feedback = Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 50 and feedback.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("maximumlikelihood", feedback, **given)
    assert not [*tmp_path.glob("map*"), *tmp_path.glob(".hatake*")]


def test_statistics_feed_a_classifier_and_tables_keep_text_as_text(given, tmp_path):
    inputs = {"INPUT": given["INPUT"], "CLASS_FIELD": "crop", "SIGNATURES": tmp_path / "s.json"}
    training = write_vectors(tmp_path / "odd.gpkg", stripe_fields(["=1+1", "b", "稲"]))
    run("trainingstatistics", TRAINING=training, TABLE=tmp_path / "t.csv", FIELDS=tmp_path / "f.shp", **inputs)
    assert [row["name"] for row in read_rows(tmp_path / "t.csv")][::4] == ["'=1+1", "b", "稲"]
    assert [read_rows(tmp_path / "f.shp")[0][key] for key in ("name", "pixels", "suspect")] == ["=1+1", 144, 0]
    run("maximumlikelihood", INPUT=given["INPUT"], SIGNATURES=tmp_path / "s.json", OUTPUT=given["OUTPUT"])
    np.testing.assert_array_equal(read_raster(given["OUTPUT"])[0], TRUTH)

    fields = run_and_load("trainingstatistics", TRAINING=training, FIELDS="TEMPORARY_OUTPUT", **inputs)[
        "Checked fields"
    ]
    assert [each.label() for each in fields.renderer().categories()] == ["Looks like its class", "Suspect"]
    assert fields.featureCount() == 9
    with pytest.raises(QgsProcessingException, match="also an input"):
        run("trainingstatistics", TRAINING=training, FIELDS=training, **inputs)
    assert len(read_rows(training)) == 9
    with pytest.raises(QgsProcessingException, match="table without shapes"):
        run("trainingstatistics", TRAINING=training, TABLE=tmp_path / "t.shp", **inputs)


def test_map_crops_loads_every_output_and_its_model_maps_alike(given, tmp_path):
    outputs = dict.fromkeys(("CONFIDENCE", "PROBABILITIES", "PARCEL_CLASSES", "CHECKS", "TABLE"), "TEMPORARY_OUTPUT")
    layers = run_and_load("classify", **given, **outputs, PARCELS=given["TRAINING"], OUTPUT_MODEL=tmp_path / "m.json")
    assert len(layers) == 6
    assert [row["name"] for row in layers["Parcel classes"].getFeatures()] == [r["crop"] for _, r in stripe_fields()]
    assert layers["Parcel classes"].renderer().classAttribute() == "name"
    again = run("classify", INPUT=given["INPUT"], MODEL=tmp_path / "m.json", OUTPUT=tmp_path / "again.tif")
    assert (again["LEFT_OUT_ACCURACY"], again.warnings) == (None, "")
    np.testing.assert_array_equal(read_raster(again["OUTPUT"]), read_raster(given["OUTPUT"]))
    assert all(row["crop"] == row["name"] != row["runner_up"] for row in layers["Parcel classes"].getFeatures())


@pytest.mark.parametrize("algorithm", ["classify", "onecrop"])
def test_parcel_classes_without_parcels_are_those_of_found_fields(given, tmp_path, algorithm):
    crops = list(dict.fromkeys(row["crop"] for _, row in stripe_fields()))
    run(algorithm, **given, CROP=crops[0], PARCEL_CLASSES=tmp_path / "found.gpkg")
    rows = read_rows(tmp_path / "found.gpkg")
    assert [row["name"] for row in rows] == (crops if algorithm == "classify" else [crops[0], "other", "other"])
    assert [row["field_id"] for row in rows] == [1, 2, 3]
    assert [row["area_ha"] for row in rows] == pytest.approx([12] * 3, rel=0.05)
    assert all(row["confidence"] > 0.5 > row["runner_p"] and row["runner_up"] != row["name"] for row in rows)
