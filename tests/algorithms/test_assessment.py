import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsRenderContext,
    QgsVectorLayer,
    edit,
)

from support.class_maps import three_crops, write_class_map
from support.files import box, read_raster, read_rows, write_vectors
from support.qgis_app import Feedback, run, run_and_load, run_process
from support.scenes import stripe_scene


def colours(layer):
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    found = [renderer.symbolForFeature(feature, context).color().name() for feature in layer.getFeatures()]
    renderer.stopRender(context)
    return found


@pytest.mark.parametrize("suffix", ["shp", "gpkg"])
def test_points_feed_accuracy_once_filled_in(tmp_path, suffix):
    path = three_crops(tmp_path)
    points = run("validationpoints", INPUT=path, COUNT=120, OUTPUT=tmp_path / f"点 1.{suffix}")["OUTPUT"]
    # Another map, so that only the points' own strata can give the right areas.
    other = write_class_map(tmp_path / "other.tif", read_raster(path), {1: "rice", 2: "rice", 3: "soy"}, nodata=255)
    given = {"INPUT": other, "REFERENCE": points, "CLASS_FIELD": "true_class", "OUTPUT": tmp_path / "accuracy.gpkg"}
    with pytest.raises(QgsProcessingException, match="No feature has a class"):
        run("accuracy", **given)
    layer = QgsVectorLayer(points)
    assert set(colours(layer)) == {"#ff00c8"}
    with edit(layer):
        for feature in layer.getFeatures("id <= 60"):
            feature["true_class"] = feature["stratum"].upper()
            layer.updateFeature(feature)
    outcome = run("accuracy", **given, MATRIX=tmp_path / "matrix.csv", REPORT=tmp_path / "report.html")
    areas = {row["name"]: row["area_ha"] for row in read_rows(outcome["OUTPUT"])}
    assert areas == pytest.approx({"rice": 12, "soy": 10, "MAIZE": 12}, rel=1e-3)
    assert outcome["OVERALL_ACCURACY"] == pytest.approx(22 / 34, rel=1e-4)
    assert "RICE → rice (1)" in outcome.log
    assert list(read_rows(outcome["MATRIX"])[0]) == ["map_class", "ref_rice", "ref_soy", "ref_MAIZE", "total"]


def test_districts_from_the_toolbox_with_prefixed_columns(tmp_path):
    rows = [(box(0, 0, 60, 30), {"name": "=north"}), (box(0, 30, 60, 60), {"name": "south"})]
    given = {"INPUT": three_crops(tmp_path), "ZONES": write_vectors(tmp_path / "z.gpkg", rows), "ZONE_FIELD": "name"}
    layer = QgsVectorLayer(run("validationpoints", **given, COUNT=120, OUTPUT=tmp_path / "points.gpkg")["OUTPUT"])
    with edit(layer):
        for feature in layer.getFeatures():
            layer.changeAttributeValue(feature.id(), 2, feature["stratum"].split(" / ")[0])
    with edit(layer):
        for index in (3, 4, 5):
            layer.renameAttribute(index, "PL_" + layer.fields().at(index).name().upper())
    layers = {"OUTPUT": "TEMPORARY_OUTPUT", "ZONE_TABLE": tmp_path / "zones.csv"}
    outcome = run("accuracy", **given, REFERENCE=layer, CLASS_FIELD="true_class", **layers)
    found = {row["zone"]: float(row["area_ha"]) for row in read_rows(outcome["ZONE_TABLE"]) if row["name"] == "soy"}
    assert found == pytest.approx({"'=north": 4, "south": 6}, rel=1e-3)
    assert "no stratum" not in outcome.log


def test_the_toolbox_sorts_the_steps_into_their_order():
    names = {
        each.displayName(): each.name()
        for each in QgsApplication.processingRegistry().providerById("hatake").algorithms()
        if each.groupId() == "assess"
    }
    assert [names[name] for name in sorted(names)] == ["classareas", "validationpoints", "accuracy"]


def test_parcels_with_repeated_fids_all_reach_a_geopackage_with_their_attributes(tmp_path):
    layer = QgsVectorLayer(
        "Polygon?crs=EPSG:32654&field=fid:integer&field=name:string&field=crop:string", "p", "memory"
    )
    rows = [(box(2, 2, 8, 8), "maize"), (box(22, 2, 28, 8), "soy"), (None, "soy")]
    for wkt, crop in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes([7, "田中", crop])
        feature.setGeometry(QgsGeometry.fromWkt(wkt or ""))
        layer.dataProvider().addFeature(feature)
    given = {"INPUT": three_crops(tmp_path), "ZONES": layer, "DECLARED_FIELD": "crop", "OUTPUT": "TEMPORARY_OUTPUT"}
    outcome = run("classareas", **given, PARCELS=tmp_path / "parcels.gpkg")
    found = [(r["fid_2"], r["name"], r["majority"], r["mismatch"]) for r in read_rows(outcome["PARCELS"])]
    assert found == [(7, "田中", "maize", 0), (7, "田中", "rice", 1), (7, "田中", None, None)]
    assert outcome["MISMATCH_COUNT"] == 1
    layers = run_and_load("classareas", **given, PARCELS="TEMPORARY_OUTPUT")
    assert set(layers) == {"Class areas", "Parcels"}
    assert colours(layers["Parcels"]) == ["#282828", "#ff00c8", "#a0a0a0"]


def test_qgis_process_gives_the_hectares_and_a_safe_csv(tmp_path):
    path = write_class_map(tmp_path / "map.tif", np.ones((10, 10), np.uint8), {1: "=1+1"})
    answer = run_process("classareas", INPUT=path, OUTPUT=tmp_path / "areas.csv")
    assert answer["results"]["OBSERVED_HA"] == pytest.approx(1, rel=1e-3)
    assert read_rows(tmp_path / "areas.csv")[0]["name"] == "'=1+1"


def test_slips_and_cancelling_write_nothing(tmp_path):
    zones = write_vectors(tmp_path / "zones.gpkg", [(box(0, 0, 9, 9), {"crop": "rice"})])
    given, cancelled = {"INPUT": three_crops(tmp_path), "OUTPUT": tmp_path / "areas.csv"}, Feedback()
    cancelled.cancel()
    for more, text in [
        ({"PARCELS": "TEMPORARY_OUTPUT"}, "Choose your parcels"),
        ({"REFERENCE": zones}, "no class column"),
        ({"ZONES": zones, "PARCELS": zones}, "also an input"),
        ({"feedback": cancelled}, "Cancelled"),
    ]:
        with pytest.raises(QgsProcessingException, match=text):
            run("classareas", **given, **more)
    assert not (tmp_path / "areas.csv").exists()


def test_the_composite_loads_as_a_colour_picture(tmp_path):
    image = stripe_scene(tmp_path).image
    given = {f"{kind}_{c}": v for c, n in zip("RGB", (4, 3, 2)) for kind, v in (("INPUT", image), ("BAND", n))}
    layer = run_and_load("seasoncomposite", **given, OUTPUT="TEMPORARY_OUTPUT")["Season composite"]
    assert layer.renderer().type() == "multibandcolor"
    assert "swir1" in layer.bandName(1)
