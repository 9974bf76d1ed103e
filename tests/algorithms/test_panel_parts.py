"""What the panel does to layers, and what it reads from maps. tests/release/test_panel.py works its widgets."""

import shutil
import subprocess
import sys

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QEventLoop

from hatake.algorithms.framework.compat import new_field
from hatake.algorithms.panel import answers, editing, training
from hatake.algorithms.panel.reader import opener_for
from hatake.algorithms.panel.recipes import Recipe, Rerun
from hatake.core.api import HatakeError, Run, sample_data
from hatake.core.io.sources.screening import open_image
from hatake.core.jobs.fields.picking import field_at
from hatake.core.jobs.inspection.pixels import Point
from support.data import ROOT
from support.files import box, read_raster, read_rows, write_raster, write_vectors
from support.qgis_app import run, run_and_load
from support.scenes import stripes


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("panel") / "sample"
    sample_data(folder, size=96)
    return folder


def recipe_of(path):
    return Recipe.of(QgsRasterLayer(str(path)))


def finished(recipe, outputs):
    loop = QEventLoop()
    rerun = Rerun(recipe, outputs, lambda _: loop.quit())
    loop.exec()
    # The task is deleted by the event loop, and must not outlive Python.
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert rerun.errors == []
    return rerun


def test_the_provider_loads_without_the_panel():
    script = "import conftest, sys, support.qgis_app as a; a.start_qgis(); print([*sys.modules], flush=True)"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT / "tests", capture_output=True, text=True, check=False
    )
    assert ("hatake.algorithms.provider" in done.stdout, "hatake.algorithms.panel" in done.stdout) == (True, False)


def test_a_map_that_is_moved_with_its_inputs_is_made_again_alike(sample, tmp_path):
    first = tmp_path / "first"
    shutil.copytree(sample, first / "data")
    given = {"INPUT": first / "data/image.tif", "TRAINING": first / "data/training.gpkg", "CLASS_FIELD": "crop"}
    settings = {"BANDS": "2,3,4", "CROP": "rice", "SMOOTHING": False, "EDGE_BUFFER": 2.5}
    run("onecrop", **given, **settings, OUTPUT=first / "rice.tif", CONFIDENCE=first / "sure.tif")
    assert str(tmp_path).encode() not in (first / "rice.tif").read_bytes()
    moved = first.rename(tmp_path / "moved")
    (moved / "rice-round2-confidence.tif").touch()
    recipe = recipe_of(moved / "rice.tif")
    outputs = recipe.next_outputs(str(moved / "rice.tif"))
    assert outputs == {
        "OUTPUT": str(moved / "rice-round3.tif"),
        "CONFIDENCE": str(moved / "rice-round3-confidence.tif"),
    }
    finished(recipe, outputs)
    assert (read_raster(outputs["CONFIDENCE"]) == read_raster(moved / "sure.tif")).all()
    (moved / "data/training.gpkg").unlink()
    with pytest.raises(HatakeError, match="Training fields"):
        recipe_of(moved / "rice.tif").check_whole()


def test_a_selection_or_a_filter_is_never_silently_widened(sample, tmp_path):
    fields = QgsProject.instance().addMapLayer(QgsVectorLayer(str(sample / "training.gpkg"), "fields"))
    given = {"INPUT": sample / "image.tif", "CLASS_FIELD": "crop"}
    fields.selectByExpression("crop != 'rice'")
    selected = QgsProcessingFeatureSourceDefinition(fields.id(), True)
    run("maximumlikelihood", **given, TRAINING=selected, OUTPUT=tmp_path / "a.tif")
    assert recipe_of(tmp_path / "a.tif").parameters["TRAINING"].selectedFeaturesOnly
    fields.selectAll()
    assert recipe_of(tmp_path / "a.tif").missing == ["TRAINING"]
    fields.setSubsetString("crop != 'rice'")
    run("maximumlikelihood", **given, TRAINING=fields.id(), OUTPUT=tmp_path / "b.tif")
    assert recipe_of(tmp_path / "b.tif").parameters["TRAINING"] == fields.id()
    fields.setSubsetString("")
    assert recipe_of(tmp_path / "b.tif").missing == ["TRAINING"]


def test_a_workflows_map_and_a_tidied_one_find_their_image(sample, tmp_path):
    given = {"INPUT": sample / "image.tif", "TRAINING": sample / "training.gpkg", "CLASS_FIELD": "crop"}
    run("cropmap", **given, OUTPUT=tmp_path / "map.tif", TABLE="TEMPORARY_OUTPUT")
    run("cleanmap", INPUT=tmp_path / "map.tif", OUTPUT=tmp_path / "tidy.tif")
    assert {recipe_of(tmp_path / name).image().path for name in ("map.tif", "tidy.tif")} == {str(sample / "image.tif")}


@pytest.mark.parametrize(
    "inputs",
    [
        {"INPUT": "rice_ndvi", "LSWI": "rice_lswi", "RADAR": "rice_vh"},
        {"RADAR": "rice_vh"},
        {"INPUT": "cereal_ndvi"},
    ],
)
def test_the_seasons_shown_are_those_that_were_counted(sample, tmp_path, inputs):
    paths = {name: sample / f"{stem}.tif" for name, stem in inputs.items()}
    run("cropcycles", **paths, MAX_DAYS=120, OUTPUT=tmp_path / "map.tif")
    layer = QgsRasterLayer(str(tmp_path / "map.tif"))
    inspector = opener_for(layer, None, Recipe.of(layer), "")(Run())
    counts = read_raster(tmp_path / "map.tif")
    notes = []
    for place in range(0, 96, 3):
        facts = inspector.inspect(Point(*inspector.grid.to_map(np.full((1, 2), place + 0.5))[0]))
        notes += map(str, facts.notes)
        if counts[:, place, place].max() < 254:
            assert sum(each.is_crop for each in facts.charts[0].spans) == counts[:, place, place].sum()
    assert not any("no longer agrees" in each for each in notes)
    assert "RADAR" in inputs or any("rejected, too long" in each for each in notes)


@pytest.mark.parametrize("name", ["spots.shp", "spots.geojson", None])
def test_new_spots_leave_answers_and_notes_alone(sample, tmp_path, name):
    given = {"INPUT": sample / "image.tif", "TRAINING": sample / "training.gpkg", "CLASS_FIELD": "crop", "CROP": "rice"}
    checks = tmp_path / name if name else "TEMPORARY_OUTPUT"
    layers = run_and_load("onecrop", **given, OUTPUT=tmp_path / "map.tif", CHECKS=checks, CHECK_COUNT=4).values()
    (spots,) = filter(answers.is_answerable, layers)
    assert answers.offered_classes(spots) == ["rice", "other", "?"]
    assert editing.is_temporary(spots) == (name is None)
    first, second, *_ = answers.questions_in(spots)
    answers.save_answer(spots, second.fid, "水稲")
    spots.startEditing()
    spots.addAttribute(new_field("note", str))
    spots.changeAttributeValue(first.fid, spots.fields().lookupField("note"), "ask the farmer")
    with pytest.raises(HatakeError, match="not saved"):
        answers.save_answer(spots, first.fid, "rice")
    assert spots.commitChanges()
    recipe = recipe_of(tmp_path / "map.tif").with_inputs(ANSWERS=spots.id())
    rerun = finished(recipe, {"OUTPUT": "TEMPORARY_OUTPUT", "CHECKS": str(tmp_path / "next.gpkg")})
    assert answers.renew_spots(spots, QgsVectorLayer(rerun.results["CHECKS"])) == 4
    expected = [(number, "水稲" if number == 2 else "") for number in range(1, 7)]
    assert [each[1:] for each in answers.questions_in(spots)] == expected
    if name:
        assert sorted((row["id"], row["true_class"] or "") for row in read_rows(checks)) == expected


def test_a_clicked_field_goes_into_the_users_own_layer_and_is_undone(tmp_path):
    """A shapefile in degrees, with a column of codes, and a polygon over a corner of the field."""
    image = open_image(write_raster(tmp_path / "image.tif", stripes()[0]), Run())
    field = field_at(image, Point(*image.grid.to_map(np.array([[30.0, 30.0]]))[0]), 0, Run())
    assert field.hectares == pytest.approx(12, rel=0.03)
    with pytest.raises(HatakeError, match="has no data there"):
        field_at(image, Point(0, 0), 0, Run())
    source = write_vectors(tmp_path / "own.gpkg", [(box(10, 0, 30, 12), {"code": 1})], reproject_to=4326)
    gdal.VectorTranslate(str(tmp_path / "own.shp"), source)
    layer = QgsVectorLayer(str(tmp_path / "own.shp"))
    with pytest.raises(HatakeError, match="cannot hold rice"):
        training.add_field(layer, "code", "rice", field)
    added = training.add_field(layer, "code", "2", field)
    assert added.area() / next(layer.getFeatures()).geometry().area() == pytest.approx((1200 - 120) / 240, rel=0.04)
    assert [row["code"] for row in read_rows(tmp_path / "own.shp")] == [1, 2]
    with pytest.raises(HatakeError, match="already in"):
        training.add_field(layer, "code", "3", field)
    training.draw_as_outlines(layer, "code")
    assert [each.symbol().color().alpha() < 50 for each in layer.renderer().categories()] == [True] * 3
    training.remove_field(layer, added)
    assert [row["code"] for row in read_rows(tmp_path / "own.shp")] == [1]
