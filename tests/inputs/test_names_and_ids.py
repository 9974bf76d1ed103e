"""Names in any encoding and ids of any length stay apart; what cannot be used is refused by name."""

import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProject, QgsRasterLayer, QgsVectorLayer

from hatake.algorithms.framework.layers import raster_source
from hatake.core.api import HatakeError, read_vectors
from support.files import read_rows
from support.qgis_app import run
from support.scenes import CROPS

from . import ground as g
from .results import column
from .table import JOBS, Kind, cases, check_kind, jobs_with, parameters_of, result_of

JAPANESE, SPANISH = ("大豆", "小麦", "水稲"), ("algodão", "caña", "maíz")
IDS = (10**17 + 1, 10**17 + 2)


def undeclared(fields, stem, names, encoding, language_driver=0, heading="crop"):
    """A shapefile whose text is in `encoding`, with no .cpg file."""
    path = f"{stem}.shp"
    gdal.VectorTranslate(path, fields.relabelled(lambda _, crop: f"{crop:_<12}").save(stem))
    table = bytearray(stem.with_suffix(".dbf").read_bytes().replace(b"crop", heading.encode(encoding)))
    for crop, name in zip(CROPS, names):
        table = table.replace(f"{crop:_<12}".encode(), name.encode(encoding).ljust(12))
    table[29] = language_driver
    stem.with_suffix(".dbf").write_bytes(table)
    stem.with_suffix(".cpg").unlink(missing_ok=True)
    return path


def two_sides(wkt):
    return f"LINESTRING ({','.join(wkt[wkt.index('((') + 2 :].split(',')[:3])})"


def renamed(names):
    return lambda fields: fields.relabelled(lambda _, crop: names[CROPS.index(crop)])


KINDS = {
    "Shift_JIS": Kind(
        "training zones",
        lambda fields, stem: undeclared(fields, stem, JAPANESE, "cp932"),
        refused="its text is not in the encoding",
    ),
    "lines": Kind("training reference zones mask", lambda fields, _: fields.reshaped(two_sides), refused="holds lines"),
    "Unclassified": Kind(
        "training", lambda fields, _: renamed(("maize", "unclassified", "soy"))(fields), refused="named unclassified"
    ),
    "lost letters": Kind(
        "training", lambda fields, _: renamed(("\ufffd", "\ufffd", "soy"))(fields), refused="cannot be read"
    ),
}


def is_read(job, parameter, kind):
    return kind != "Shift_JIS" or parameter == "TRAINING" or "ZONE_FIELD" in JOBS[job].settings


@cases(KINDS, is_read)
def test_names_and_shapes_as_users_have_them(job, parameter, kind, tmp_path):
    check_kind(job, parameter, kind, tmp_path)


@pytest.mark.parametrize(
    ("names", "encoding", "language_driver", "stated", "heading"),
    [
        (JAPANESE, "cp932", 0, "CP932", "作物"),
        (JAPANESE, "cp932", 19, "", "作物"),
        (SPANISH, "cp1252", 87, "", "crop"),
        (JAPANESE, "utf-8", 0, "", "crop"),
    ],
)
def test_a_shapefile_is_read_in_the_encoding_that_it_states(
    names, encoding, language_driver, stated, heading, tmp_path
):
    path = undeclared(g.TRAINING, tmp_path / "fields", names, encoding, language_driver, heading)
    if stated:
        (tmp_path / "fields.cpg").write_text(stated)
    found = result_of("maximumlikelihood", tmp_path, {"TRAINING": path}, CLASS_FIELD=heading)
    assert found["OUTPUT"].classes == dict(enumerate(names, 1))
    assert {feature.label for feature in read_vectors(path, heading).features} == set(names)


@pytest.mark.parametrize(
    ("names", "encoding", "language_driver", "heading"),
    [(JAPANESE, "cp932", 0, "作物"), (JAPANESE, "cp932", 87, "crop"), (SPANISH, "cp1252", 0, "crop")],
)
def test_a_shapefile_in_another_encoding_is_refused(names, encoding, language_driver, heading, tmp_path):
    path = undeclared(g.TRAINING, tmp_path / "fields", names, encoding, language_driver, heading)
    with pytest.raises(QgsProcessingException, match="not in the encoding that it states"):
        result_of("maximumlikelihood", tmp_path, {"TRAINING": path}, CLASS_FIELD=heading)
    with pytest.raises(HatakeError, match="not in the encoding that it states"):
        read_vectors(path, heading)


def test_an_encoding_that_the_user_chose_is_kept(tmp_path):
    names = ("овёс", "рис", "соя")
    layer = QgsVectorLayer(undeclared(g.TRAINING, tmp_path / "fields", names, "cp1251"))
    layer.setProviderEncoding("windows-1251")
    found = result_of("maximumlikelihood", tmp_path, {"TRAINING": QgsProject.instance().addMapLayer(layer)})
    assert (found["OUTPUT"].classes, found.warnings) == (dict(enumerate(names, 1)), "")


def with_ids(stem, kind):
    path = g.ZONES.relabelled(lambda *_: 0).save(stem)
    sql = f"SELECT geom, CAST({IDS[0] - 1} + fid AS {kind}) AS crop FROM features"
    gdal.VectorTranslate(f"{stem}_ids.gpkg", path, SQLStatement=sql)
    return f"{stem}_ids.gpkg"


@pytest.mark.parametrize("job", [job for job in jobs_with("zones") if "ZONE_FIELD" in JOBS[job].settings])
@pytest.mark.parametrize("suffix", [".gpkg", ".csv", ".xlsx"])
def test_ids_of_18_digits_keep_every_digit(job, suffix, tmp_path):
    parameters = parameters_of(job, tmp_path, {"ZONES": with_ids(tmp_path / "zones", "bigint")})
    name = next(name for name in JOBS[job].outputs.split() if parameters[name].endswith(".gpkg"))
    table = run(JOBS[job].algorithm, **{**parameters, name: tmp_path / f"table{suffix}"})[name]
    assert set(map(str, IDS)) <= set(map(str, column(read_rows(table), "zone")))


def test_long_ids_stored_as_decimals_are_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="stored as decimal numbers"):
        result_of("classareas", tmp_path, {"ZONES": with_ids(tmp_path / "zones", "float")})


def test_a_layer_opened_with_options_or_a_login_is_refused(tmp_path):
    path = g.IMAGE.save(tmp_path / "image")
    gdal.Open(path, gdal.GA_Update).BuildOverviews("NEAREST", [2])
    layer = QgsProject.instance().addMapLayer(QgsRasterLayer(f"{path}|option:OVERVIEW_LEVEL=0", "coarse"))
    with pytest.raises(QgsProcessingException, match=r"coarse is opened with options \(OVERVIEW_LEVEL\)"):
        result_of("spectralindices", tmp_path, {"INPUT": layer})
    for login in (" authcfg='abc1234'", "|credential:AWS_SECRET_ACCESS_KEY=hidden"):
        with pytest.raises(HatakeError, match=r"^image\.tif is opened with a stored login"):
            raster_source(QgsRasterLayer(path + login, path + login))
