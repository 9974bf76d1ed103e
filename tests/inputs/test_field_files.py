"""Labels as they come from the field: tables with coordinates, files of several layers, and forms with lists."""

import struct

import numpy as np
import pytest
from osgeo import gdal, ogr, osr
from qgis.core import (
    QgsEditorWidgetSetup,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRelation,
    QgsVectorLayer,
)

from hatake.core.api import HatakeError, read_vectors
from support.files import UTM, category_names, read_raster, read_rows, reference, write_vectors
from support.qgis_app import run
from support.scenes import CROPS

from . import ground as g

CLEAN = "id,longitude,latitude,crop\n1,139.75125,35.68125,rice\n2,-47.50625,-15.79375,soy\n"
PLACES = [(139.75125, 35.68125), (-47.50625, -15.79375)]
CODES = {"soy": 1, "maize": 2, "rice": 3}


def european(text):
    return text.replace(",", ";").replace(".", ",")


def saved(folder, text, name="points.csv"):
    (folder / name).write_bytes(text.encode())
    return str(folder / name)


def headed(header):
    return CLEAN.replace("longitude,latitude", header)


SAME_TABLES = {
    "clean": CLEAN,
    "semicolons": european(CLEAN),
    "tabs": CLEAN.replace(",", "\t"),
    "quoted decimal commas": 'longitude,latitude,crop\n"139,75125","35,68125",rice\n"-47,50625","-15,79375",soy',
    "title": "Longitude, latitude and crop\nSurvey of 2024,,,\n\n" + CLEAN,
    "title and semicolons": "Survey, 2024\n" + european(CLEAN),
    "sep": "\ufeffsep=;\r\n" + european(CLEAN).replace("\n", "\r\n"),
    "empty rows": "\n,,,\n" + CLEAN.replace("\n", "\n,,,\n\n"),
    "capitals": CLEAN.replace("id,longitude,latitude,crop", "ID, LONGITUDE, Latitude , Crop"),
    "Kobo": headed("_location_longitude,_location_latitude"),
    "camel case": headed("decimalLongitude,decimalLatitude"),
    "Japanese": headed("経度,緯度"),
    "x and y": headed("X,Y"),
    "exponent and total": CLEAN.replace("139.75125", "1.3975125E+02") + "Total,92.245,19.8875,\n",
    "two files joined": CLEAN.replace("\n2,", "\nid,longitude,latitude,crop\n2,"),
    "metres too": "x,y,lat,lon,lat_error,crop\n5,6,35.68125,139.75125,3,rice\n7,8,-15.79375,-47.50625,4,soy",
    "seconds": "lon;lat;crop\n139°45'04.5\"E;35°40'52.5\"N;rice\nW 47 30 22.5;S 15°47.625';soy",
    "WKT": "WKT,crop\nPOINT (139.75125 35.68125),rice\nPOINT (-47.50625 -15.79375),soy",
    "ODK": "place,crop\n35.68125 139.75125 12.0 4.5,rice\n-15.79375 -47.50625 0 3,soy",
}


@pytest.mark.parametrize("text", SAME_TABLES.values(), ids=SAME_TABLES)
def test_a_table_gives_its_points_however_it_was_saved(text, tmp_path):
    vectors = read_vectors(saved(tmp_path, text), "crop")
    np.testing.assert_allclose([struct.unpack("<dd", each.wkb[5:]) for each in vectors.features], PLACES, rtol=1e-12)
    assert [each.label for each in vectors.features] == ["rice", "soy"]
    assert (osr.SpatialReference(vectors.crs).GetAuthorityCode(None), vectors.warnings) == ("4326", ())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (headed("a,b"), "no columns of coordinates"),
        (headed("latitude,longitude"), "Line 2 .* swapped"),
        (CLEAN.replace(".", ","), "Line 2 .* decimal commas"),
        (CLEAN.replace("139.75125", "139.751.250"), "Line 2 .* '139.751.250' where a coordinate"),
        (CLEAN.replace("139.75125", "35.1N"), "'35.1N' where a coordinate"),
        ("x;y;crop\n400,105;399,905;rice", "400,105 could have a decimal mark or a thousands"),
        ("lon,lat,home_lon,home_lat,crop\n1.5,2.5,3.5,4.5,rice", "several columns .* lon, home_lon"),
    ],
)
def test_doubtful_coordinates_are_refused_with_their_cause(text, cause, tmp_path):
    with pytest.raises(HatakeError, match=cause):
        read_vectors(saved(tmp_path, text), "crop")


def test_rows_without_a_place_and_rounded_degrees_are_pointed_out(tmp_path):
    vectors = read_vectors(saved(tmp_path, "lon,lat,crop\n139.75,35.68,7\n,35.6,8\n139.7,35.6,NA\n"), "crop")
    assert [(each.fid, each.label) for each in vectors.features] == [(1, 7), (3, "NA")]
    assert "skipped: 3" in str(vectors.warnings[0])
    assert "three decimals" in str(vectors.warnings[1])


def survey(epsg=4326, header="longitude,latitude"):
    move = osr.CoordinateTransformation(reference(UTM), reference(epsg))
    lines = [f"{header},crop"]
    for column in range(3, 60, 5):
        for row in range(14, 56, 8):
            x, y, _ = move.TransformPoint(*gdal.ApplyGeoTransform(g.TRANSFORM, column + 0.5, row + 0.5))
            lines.append(f"{x:.7f},{y:.7f},{CROPS[column // 20]}")
    return "\n".join(lines)


def mapped(folder, training, field="crop"):
    image = g.IMAGE.save(folder / "image")
    output = run("maximumlikelihood", INPUT=image, TRAINING=training, CLASS_FIELD=field, OUTPUT=folder / "map.tif")
    return output["OUTPUT"]


def share_right(path):
    codes, names = read_raster(path)[0], category_names(path)
    found = np.vectorize(lambda code: names.get(code, ""))(codes)
    return np.mean((found == np.array(["", *CROPS])[g.TRUTH])[~g.CLOUD])


def in_project(path):
    return QgsProject.instance().addMapLayer(QgsVectorLayer(path, "survey"))


def as_workbook(folder):
    gdal.VectorTranslate(str(folder / "points.xlsx"), saved(folder, "Survey,,\n" + survey()), format="XLSX")
    return str(folder / "points.xlsx")


def selected(folder):
    layer = in_project(saved(folder, survey() + "\n" + survey().splitlines()[1].replace("maize", "stray")))
    layer.selectByExpression("crop <> 'stray'")
    return QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)


@pytest.mark.parametrize(
    "training",
    [
        lambda folder: saved(folder, "\nSurvey\n" + european(survey())),
        lambda folder: saved(folder, survey().replace(",", "\t"), "points.txt"),
        lambda folder: saved(folder, survey(UTM, "easting,northing")),
        lambda folder: in_project(saved(folder, "Survey,,\n" + survey())),
        as_workbook,
        selected,
    ],
    ids=["titled", "text", "metres", "in the project", "workbook", "selected"],
)
def test_a_table_trains_a_map(training, tmp_path):
    assert share_right(mapped(tmp_path, training(tmp_path))) > 0.95


def test_swapped_coordinates_that_are_both_possible_are_named(tmp_path):
    with pytest.raises(QgsProcessingException, match="swapped"):
        mapped(tmp_path, saved(tmp_path, survey(UTM, "y,x")))


def in_layers(path, driver):
    """A layer for each crop."""
    source = g.TRAINING.save(path.with_name("all"), reproject_to=4326)
    dataset = gdal.GetDriverByName(driver).Create(str(path), 0, 0, 0, gdal.GDT_Unknown)
    for crop in CROPS:
        sql = f"SELECT geom, crop AS Name FROM features WHERE crop = '{crop}'"
        gdal.VectorTranslate(dataset, source, SQLStatement=sql, layerName=crop)
    return str(path)


@pytest.mark.parametrize("column", ["name", "folder"])
def test_every_folder_of_a_kml_file_is_read(column, tmp_path):
    assert share_right(mapped(tmp_path, in_layers(tmp_path / "fields.kml", "KML"), column)) > 0.95


def test_a_file_of_several_layers_is_refused_until_one_is_named(tmp_path):
    path = in_layers(tmp_path / "fields.gpkg", "GPKG")
    with pytest.raises(QgsProcessingException, match="several layers: maize, rice, soy"):
        mapped(tmp_path, path, "Name")
    with pytest.raises(HatakeError, match="several layers"):
        read_vectors(path)
    assert {each.label for each in read_vectors(path, "Name", layer="soy").features} == {"soy"}
    table = run(
        "classareas", INPUT=g.MAP.save(tmp_path / "m"), ZONES=f"{path}|layername=soy", OUTPUT=tmp_path / "t.csv"
    )
    assert {row["name"] for row in read_rows(table["OUTPUT"])} == {"soy"}


def test_empty_layers_and_plain_tables_leave_no_doubt(tmp_path):
    path = write_vectors(tmp_path / "fields.gpkg", [])
    gdal.VectorTranslate(path, saved(tmp_path, "code,name\n1,a\n"), accessMode="update")
    gdal.VectorTranslate(path, g.TRAINING.save(tmp_path / "all"), accessMode="update", layerName="drawn")
    assert share_right(mapped(tmp_path, path)) > 0.95


def coded(folder):
    return g.TRAINING.relabelled(lambda _, crop: CODES[crop]).save(folder / "coded")


def with_domain(folder):
    path = str(folder / "domain.gpkg")
    dataset = gdal.GetDriverByName("GPKG").Create(path, 0, 0, 0, gdal.GDT_Unknown)
    names = {str(code): crop for crop, code in CODES.items()}
    dataset.AddFieldDomain(ogr.CreateCodedFieldDomain("crops", "", ogr.OFTInteger, ogr.OFSTNone, names))
    column = ogr.FieldDefn("crop", ogr.OFTInteger)
    column.SetDomainName("crops")
    dataset.CreateLayer("fields", reference(UTM)).CreateField(column)
    del dataset
    gdal.VectorTranslate(path, coded(folder), accessMode="append", layerName="fields")
    return path


def with_value_map(folder):
    layer = in_project(coded(folder))
    layer.setEditorWidgetSetup(1, QgsEditorWidgetSetup("ValueMap", {"map": [{k: str(v)} for k, v in CODES.items()]}))
    return layer


def with_saved_form(folder):
    layer = with_value_map(folder)
    layer.saveNamedStyle(str(folder / "coded.qml"))
    QgsProject.instance().removeMapLayer(layer)
    return str(folder / "coded.gpkg")


def with_form_inside(folder):
    layer = with_value_map(folder)
    layer.saveStyleToDatabase("form", "", True, "")
    QgsProject.instance().removeMapLayer(layer)
    return str(folder / "coded.gpkg")


def with_form_beside_geojson(folder):
    gdal.VectorTranslate(str(folder / "coded.geojson"), with_saved_form(folder))
    return str(folder / "coded.geojson")


def with_relation(folder):
    crops = in_project(write_vectors(folder / "crops.gpkg", [(None, {"id": v, "name": k}) for k, v in CODES.items()]))
    layer = in_project(coded(folder))
    layer.setEditorWidgetSetup(
        1, QgsEditorWidgetSetup("ValueRelation", {"Layer": crops.id(), "Key": "id", "Value": "name"})
    )
    return layer


def with_reference(folder):
    layer = with_relation(folder)
    crops = QgsProject.instance().mapLayer(layer.editorWidgetSetup(1).config()["Layer"])
    crops.setDisplayExpression('"name"')
    relation = QgsRelation()
    relation.setId("crops")
    relation.setName("crops")
    relation.setReferencingLayer(layer.id())
    relation.setReferencedLayer(crops.id())
    relation.addFieldPair("crop", "id")
    QgsProject.instance().relationManager().addRelation(relation)
    layer.setEditorWidgetSetup(1, QgsEditorWidgetSetup("RelationReference", {"Relation": "crops"}))
    return layer


@pytest.mark.parametrize(
    "form",
    [
        with_domain,
        with_value_map,
        with_saved_form,
        with_form_inside,
        with_form_beside_geojson,
        with_relation,
        with_reference,
    ],
)
def test_codes_behind_a_list_are_the_names_that_it_shows(form, tmp_path):
    fields = form(tmp_path)
    assert category_names(mapped(tmp_path, fields)) == {code: crop for crop, code in CODES.items()}
    checked = run("accuracy", INPUT=g.MAP.save(tmp_path / "m"), REFERENCE=fields, CLASS_FIELD="crop", OUTPUT="memory:")
    assert checked["OVERALL_ACCURACY"] == pytest.approx(1)


def test_python_reads_the_names_of_a_domain(tmp_path):
    assert {(each.label, each.label.code) for each in read_vectors(with_domain(tmp_path), "crop").features} == set(
        CODES.items()
    )
