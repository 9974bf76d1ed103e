"""Nothing of the user's is lost, whatever an output is saved into or over."""

import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from qgis.core import (
    QgsProcessingException,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from support.files import read_rows
from support.qgis_app import Feedback, run, run_and_load
from support.scenes import CROPS
from support.windows import impose_windows_rule

from . import ground as g
from .results import column
from .table import JOBS, clean_result, parameters_of
from .test_faults import disk_with_room, refused_with_nothing_changed

TABLED = [name for name, job in JOBS.items() if job.inputs and {"TABLE", "MATRIX"} & set(job.outputs.split())]


def table_in(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def layers_of(path):
    dataset = ogr.Open(str(path))
    return {layer.GetName(): [row.items() for row in layer] for layer in dataset}


def database(folder, suffix=".gpkg"):
    """With the layers `parcels` and `roads`."""
    path, source = folder / f"farm{suffix}", g.ZONES.save(folder / "source")
    gdal.VectorTranslate(str(path), source, layerName="parcels")
    gdal.VectorTranslate(str(path), source, layerName="roads", accessMode="update")
    return path


def fill_in(path, rows):
    dataset = ogr.Open(str(path), 1)
    layer = dataset.GetLayer(0)
    layer.CreateField(ogr.FieldDefn("note", ogr.OFTString))
    for feature, written in zip(list(layer), rows):
        for name, text in written.items():
            feature[name] = text
        layer.SetFeature(feature)


def places(path):
    dataset = ogr.Open(path)
    return [feature.GetGeometryRef().GetPoint_2D() for feature in dataset.GetLayer(0)]


@pytest.mark.parametrize("job", TABLED)
def test_every_table_goes_into_a_geopackage_beside_its_layers(job, tmp_path):
    path, parameters = database(tmp_path), parameters_of(job, tmp_path)
    before = layers_of(path)
    sinks = [name for name in JOBS[job].outputs.split() if parameters[name].endswith(".gpkg")]
    outcome = run(JOBS[job].algorithm, **{**parameters, **{name: table_in(path, name) for name in sinks}})
    assert layers_of(path) == {**before, **{name: clean_result(job)[name] for name in sinks}}
    assert all(QgsVectorLayer(outcome[name]).isValid() for name in sinks)


@pytest.mark.parametrize("suffix", [".gpkg", ".sqlite"])
@pytest.mark.parametrize("form", ["ogr:dbname='{}' table=\"farm\"", "{}|layername=farm", "{}"])
def test_a_table_is_added_and_replaced_in_a_database_that_is_on_the_canvas(form, suffix, tmp_path, monkeypatch):
    impose_windows_rule(monkeypatch)
    path = database(tmp_path, suffix)
    before = layers_of(path)
    QgsProject.instance().addMapLayer(QgsVectorLayer(f"{path}|layername=roads"))
    for count in (30, 36):
        run("validationpoints", **parameters_of("validationpoints", tmp_path, OUTPUT=form.format(path), COUNT=count))
        found = layers_of(path)
        assert (len(found.pop("farm")), found) == (count, before)


@pytest.mark.parametrize("suffix", [".gpkg", ".sqlite"])
def test_two_tables_make_a_new_database_and_load_by_their_names(suffix, tmp_path):
    path = tmp_path / f"new{suffix}"
    tables = {"OUTPUT": table_in(path, "精度"), "MATRIX": table_in(path, "Matrix")}
    parameters = parameters_of("accuracy", tmp_path, **tables)
    layers = run_and_load("accuracy", **parameters)
    run("accuracy", **parameters)
    dataset = ogr.Open(str(path))
    for table, output in (("精度", "OUTPUT"), ("Matrix", "MATRIX")):
        assert [row.items() for row in dataset.GetLayerByName(table)] == clean_result("accuracy")[output]
        assert layers[table].featureCount() == len(clean_result("accuracy")[output])


def test_a_table_goes_beside_an_input_and_never_over_it(tmp_path):
    path = database(tmp_path)
    before = layers_of(path)
    for zones in (str(path), f"{path}|layername=parcels"):
        parameters = parameters_of("classareas", tmp_path, {"ZONES": zones})
        for output in (table_in(path, "PARCELS"), f"spatialite://dbname='{path}' table=\"parcels\"", str(path)):
            with pytest.raises(QgsProcessingException, match="also an input"):
                run("classareas", **{**parameters, "OUTPUT": output})
    layers = run_and_load("classareas", **{**parameters, "OUTPUT": table_in(path, "areas")})
    assert layers["areas"].featureCount() == len(clean_result("classareas")["OUTPUT"])
    assert layers_of(path) == {**before, "areas": clean_result("classareas")["OUTPUT"]}


def test_a_table_goes_into_spatialite(tmp_path):
    path = tmp_path / "farm.sqlite"
    gdal.VectorTranslate(
        str(path), g.ZONES.save(tmp_path / "z"), datasetCreationOptions=["SPATIALITE=YES", "INIT_WITH_EPSG=NO"]
    )
    output = f"spatialite://dbname='{path}' table=\"points\" (geom)"
    run("validationpoints", **parameters_of("validationpoints", tmp_path, OUTPUT=output))
    assert {name: len(rows) for name, rows in layers_of(path).items()} == {"features": 2, "points": 30}


def test_a_failure_or_a_cancelling_leaves_a_database_as_it_was(tmp_path):
    path = database(tmp_path)
    before = layers_of(path)
    parameters = parameters_of("validationpoints", tmp_path, OUTPUT=table_in(path, "roads"), COUNT=3000)
    with pytest.raises(QgsProcessingException, match="untouched"), disk_with_room(path.stat().st_size):
        run("validationpoints", **parameters)
    feedback = Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 99 and feedback.cancel())
    with pytest.raises(QgsProcessingException, match="Nothing was written"):
        run("validationpoints", feedback, **parameters)
    assert layers_of(path) == before


def test_other_things_that_a_file_holds_are_not_lost(tmp_path):
    parameters = parameters_of("accuracy", tmp_path)
    gdal.Translate(str(tmp_path / "maps.gpkg"), parameters["INPUT"], creationOptions=["RASTER_TABLE=map"])
    gdal.VectorTranslate(str(tmp_path / "other.shp"), parameters["REFERENCE"])
    for outputs, cause in [
        ({"OUTPUT": table_in(tmp_path / "maps.gpkg", "map")}, "is a raster"),
        ({"OUTPUT": database(tmp_path, ".xlsx")}, r"other layers \(parcels, roads\)"),
        ({"OUTPUT": tmp_path / "other.dbf"}, r"other layers \(other.shp\)"),
        ({"OUTPUT": table_in(tmp_path / "a.gpkg", "t"), "MATRIX": table_in(tmp_path / "a.gpkg", "T")}, "both named"),
        ({"OUTPUT": tmp_path / "a.csv", "REPORT": tmp_path / "a.csv"}, "both named"),
    ]:
        with refused_with_nothing_changed(tmp_path, cause):
            run("accuracy", **{**parameters, **outputs})


@pytest.mark.parametrize(
    "name", ["points.gpkg", "points.shp", "points.csv", "points.geojson", "points.gpkg|layername=p"]
)
def test_answers_from_fieldwork_are_never_replaced(name, tmp_path):
    parameters = parameters_of("validationpoints", tmp_path, OUTPUT=str(tmp_path / name))
    run("validationpoints", **parameters)
    run("validationpoints", **parameters)
    fill_in(tmp_path / name.partition("|")[0], [{"true_class": "rice"}])
    with refused_with_nothing_changed(tmp_path, r"holds answers in true_class \(1\)"):
        run("validationpoints", **parameters)


def test_edits_that_are_not_saved_stop_an_output(tmp_path):
    parameters = parameters_of("validationpoints", tmp_path)
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(run("validationpoints", **parameters)["OUTPUT"], "mine"))
    layer.startEditing()
    layer.changeAttributeValue(1, layer.fields().lookupField("true_class"), "rice")
    with pytest.raises(QgsProcessingException, match="mine has edits that are not saved"):
        run("validationpoints", **parameters)


@pytest.mark.parametrize("algorithm", ["maximumlikelihood", "cropmap"])
def test_a_tile_behind_nested_virtual_rasters_is_an_input(algorithm, tmp_path):
    parameters = parameters_of("maximumlikelihood", tmp_path)
    source = tile = parameters["INPUT"]
    for depth in range(3):
        gdal.BuildVRT(str(tmp_path / f"{depth}.vrt"), [source])
        source = str(tmp_path / f"{depth}.vrt")
    with refused_with_nothing_changed(tmp_path, "also an input"):
        run(algorithm, **{**parameters, "INPUT": source, "OUTPUT": tile})


@pytest.mark.parametrize("algorithm", ["buildtimeseries", "paddycropping"])
def test_no_image_in_an_input_folder_is_replaced(algorithm, tmp_path):
    folder = tmp_path / "images"
    (folder / "unread").mkdir(parents=True)
    given = {"FOLDER": folder, "TRAINING": g.TRAINING.save(tmp_path / "fields"), "CLASS_FIELD": "crop"}
    made_here = run("buildtimeseries", LAYERS=[g.NDVI.save(tmp_path / "raw")], OUTPUT=folder / "ndvi.tif")["OUTPUT"]
    unread = g.IMAGE.save(folder / "unread" / "tile")
    for output in [unread, made_here] if algorithm == "paddycropping" else [unread]:
        before = Path(output).read_bytes()
        with pytest.raises(QgsProcessingException, match="also an input"):
            run(algorithm, **given, OUTPUT=output)
        assert Path(output).read_bytes() == before


def test_the_style_of_another_layer_is_kept_and_the_map_still_loads_styled(tmp_path):
    parameters = parameters_of("maximumlikelihood", tmp_path, OUTPUT=str(tmp_path / "training.tif"))
    QgsVectorLayer(parameters["TRAINING"]).saveNamedStyle(str(style := tmp_path / "training.qml"))
    mine = style.read_bytes()
    assert "belongs to another layer" in run("maximumlikelihood", **parameters).warnings
    layer = run_and_load("maximumlikelihood", **parameters)["training"]
    assert [label for label, _ in layer.renderer().legendSymbologyItems()] == list(CROPS)
    assert style.read_bytes() == mine


def test_a_map_and_a_layer_of_one_stem_keep_a_style_each(tmp_path):
    parameters = parameters_of("maximumlikelihood", tmp_path)
    for _ in range(2):
        assert not run("maximumlikelihood", **parameters).warnings
        assert not run("validationpoints", INPUT=parameters["OUTPUT"], OUTPUT=tmp_path / "out" / "output.gpkg").warnings
        assert "<rasterrenderer" in (tmp_path / "out" / "output.qml").read_text()
        assert "<renderer-v2" in (tmp_path / "out" / "output.gpkg.qml").read_text()


def test_the_users_style_for_an_earlier_map_is_set_aside(tmp_path):
    parameters = parameters_of("maximumlikelihood", tmp_path)
    style = tmp_path / "out" / "output.qml"
    run("maximumlikelihood", **parameters)
    ours = style.read_bytes()
    QgsRasterLayer(parameters["OUTPUT"]).saveNamedStyle(str(style))
    mine = style.read_bytes()
    run("maximumlikelihood", **parameters)
    assert (style.read_bytes(), style.with_name("output-old1.qml").read_bytes()) == (ours, mine)


def test_formulas_stay_text_in_spreadsheets_and_csv_opens_in_excel(tmp_path):
    names = dict(zip(CROPS, ("=1+1", "of:=2+2", "水稲")))
    changed = {
        "INPUT": replace(g.MAP, classes=dict(enumerate(names.values(), 1))),
        "REFERENCE": g.REFERENCE.relabelled(lambda _, crop: names[crop]),
    }
    outputs = {"OUTPUT": str(tmp_path / "table.ods"), "MATRIX": str(tmp_path / "matrix.csv")}
    run("accuracy", **parameters_of("accuracy", tmp_path, changed, **outputs))
    with zipfile.ZipFile(tmp_path / "table.ods") as sheet:
        assert b"table:formula" not in sheet.read("content.xml")
    assert "'of:=2+2" in column(read_rows(tmp_path / "table.ods"), "name")
    assert (tmp_path / "matrix.csv").read_text("utf-8").startswith("\ufeffmap_class,")
    zones = replace(g.ZONES, rows=[(wkt, {**row, "=1+1": "水稲"}) for wkt, row in g.ZONES.rows])
    run(
        "classareas",
        **parameters_of("classareas", tmp_path / "zoned", {"ZONES": zones}, PARCELS=str(tmp_path / "parcels.csv")),
    )
    assert column(read_rows(tmp_path / "parcels.csv"), "'=1+1") == ["水稲", "水稲"]


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson"])
def test_spots_saved_over_their_answers_keep_all_that_the_user_wrote(suffix, tmp_path, monkeypatch):
    impose_windows_rule(monkeypatch)
    path = str(tmp_path / f"spots{suffix}")
    parameters = parameters_of("classify", tmp_path, CHECKS=path, CHECK_COUNT=4)
    run("classify", **parameters)
    fill_in(path, [{"true_class": "?", "note": "泥"}, {"true_class": "other"}, {"note": "gate shut"}])
    before = places(path)
    with pytest.raises(QgsProcessingException, match="holds answers"):
        run("classify", **parameters)
    answers = f"{path}|subset=true_class = 'other'"
    if suffix == ".gpkg":
        answers = QgsProject.instance().addMapLayer(QgsVectorLayer(answers))
    run("classify", **parameters, ANSWERS=answers)
    rows = read_rows(path)
    written = [(row["true_class"], row["note"]) for row in rows]
    assert written == [("?", "泥"), ("other", None), (None, "gate shut"), *[(None, None)] * 4]
    assert len(set(column(rows, "id"))) == 7
    assert places(path)[:3] == before[:3]
