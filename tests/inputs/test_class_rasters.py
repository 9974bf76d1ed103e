"""Class maps of other programs: their years, legends and fill, and their use as the mask or the training."""

from dataclasses import replace

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import QgsPalettedRasterRenderer, QgsProcessingException, QgsRasterLayer
from qgis.PyQt.QtGui import QColor

from hatake.core import api
from support.class_maps import write_class_map
from support.files import TRANSFORM, burn, category_names, read_raster, write_raster, write_vectors
from support.qgis_app import run
from support.scenes import CROPS

from . import ground as g
from .results import assert_same
from .table import clean_result, result_of

STRIPES = np.repeat(np.array([1, 5, 0], np.uint8), 20)[None].repeat(60, axis=0)


def shares(class_map):
    rows = api.class_areas(class_map).table.records()
    return {row["name"]: round(row["share_pct"]) for row in rows if (row["share_pct"] or 0) > 0}


def with_dbf(path, **columns):
    rows = [(None, dict(zip(columns, cells))) for cells in zip(*columns.values())]
    table = write_vectors(f"{path}.gpkg", rows)
    gdal.VectorTranslate(f"{path}.vat.dbf", table, format="ESRI Shapefile", geometryType="NONE")
    return path


def with_table(path, **columns):
    table = gdal.RasterAttributeTable()
    for column, (heading, cells) in enumerate(columns.items()):
        is_text = isinstance(cells[0], str)
        table.CreateColumn(heading, gdal.GFT_String if is_text else gdal.GFT_Real, gdal.GFU_Generic)
        for row, cell in enumerate(cells):
            (table.SetValueAsString if is_text else table.SetValueAsDouble)(row, column, cell)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).SetDefaultRAT(table)
    return path


def with_metadata(path, **items):
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.SetMetadata(items)
    return path


def showing(path, band=1, labels=None):
    layer = QgsRasterLayer(path, "map")
    classes = [QgsPalettedRasterRenderer.Class(code, QColor("red"), label) for code, label in (labels or {}).items()]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), band, classes))
    return layer


@pytest.mark.parametrize("attach", [with_dbf, with_table])
@pytest.mark.parametrize(
    "columns",
    [
        {"CLASS_NAME": ["Background", "Corn", "Soybeans"], "OPACITY": [0.0, 1.0, 1.0]},
        {"CLASS_NAME": ["Clouds/No Data", "Corn", "Soybeans"]},
        {"CLASS_NAME": ["", "Corn", "Soybeans"], "OPACITY": [0.0, 255.0, 255.0]},
        {
            "CLC_CODE": ["999", "211", "212"],
            "LABEL1": ["NODATA", "Agricultural areas", "Agricultural areas"],
            "LABEL3": ["NODATA", "Corn", "Soybeans"],
            "RGB": ["0-0-0", "255-255-168", "255-255-000"],
        },
        {
            "CLASS": ["ND", "C", "SB"],
            "DESCR": ["Outside the survey", "Maize for grain or silage", "Soybeans of any kind"],
            "LEGEND": ["No data", "Corn", "Soybeans"],
        },
    ],
    ids=["transparent", "clouds", "blank", "levels", "abbreviations"],
)
def test_a_table_gives_the_names_that_people_read_and_its_fill(attach, columns, tmp_path):
    path = attach(write_raster(tmp_path / "map.tif", STRIPES), VALUE=[0, 1, 5], **columns)
    assert shares(path) == {"Corn": 50, "Soybeans": 50}


def test_an_opaque_background_among_few_classes_is_land(tmp_path):
    path = write_class_map(tmp_path / "map.tif", STRIPES, {0: "Background", 1: "Corn", 5: "Soybeans"})
    assert shares(path) == {"Background": 33, "Corn": 33, "Soybeans": 33}


@pytest.mark.parametrize(
    ("name", "items", "names"),
    [
        ("ESA_WorldCover_10m_2021.tif", {"legend": "1  Tree cover\n5 Built-up\n"}, ("Tree cover", "Built-up")),
        ("map.tif", {"flag_values": "{0,1,5}", "flag_meanings": "no_data tree_cover urban"}, ("tree cover", "urban")),
        ("CDL_2022_19153.tif", {}, ("1", "5")),
    ],
)
def test_metadata_and_the_files_name_tell_classes_from_fill(name, items, names, tmp_path):
    assert shares(with_metadata(write_raster(tmp_path / name, STRIPES), **items)) == dict.fromkeys(names, 50)


@pytest.mark.parametrize("is_saved", [False, True])
def test_a_style_names_the_classes_of_a_file_that_does_not(is_saved, tmp_path):
    path = write_raster(tmp_path / "map.tif", STRIPES)
    layer = showing(path, labels={0: "0 - Non Observed", 1: "1 - Forest & <scrub>", 5: "5"})
    if is_saved:
        layer.saveNamedStyle(str(tmp_path / "map.qml"))
    tidied = run("cleanmap", INPUT=path if is_saved else layer, OUTPUT=tmp_path / "out.tif")["OUTPUT"]
    assert category_names(tidied) == {1: "Forest & <scrub>", 5: "5"}


def test_the_year_is_the_band_that_is_chosen_or_shown(tmp_path):
    years = np.stack([STRIPES + year for year in range(3)])
    path = write_raster(tmp_path / "years.tif", years, names=[f"classification_{year}" for year in (1985, 2004, 2022)])

    def read(class_map, **more):
        return read_raster(run("cleanmap", INPUT=class_map, OUTPUT=tmp_path / "out.tif", **more)["OUTPUT"])[0]

    np.testing.assert_array_equal(read(showing(path, 3)), years[2])
    np.testing.assert_array_equal(read(showing(path, 3), BAND=2), years[1])
    with pytest.raises(QgsProcessingException, match=r"several bands \(classification_1985"):
        read(path)
    with pytest.raises(api.HatakeError, match="no band 4"):
        api.class_areas(api.RasterSource(path, band=4))


def test_a_map_of_codes_borrows_names_and_a_merge_finds_its_class_in_any_case(tmp_path):
    named = write_class_map(tmp_path / "named.tif", STRIPES + 1, {1: "soil", 2: "crop", 6: "water"})
    coded = write_class_map(tmp_path / "coded.tif", STRIPES + 1, {1: "1", 2: "2", 6: "6", 254: "Unclassified"})
    assert api.compare_maps(named, coded, tmp_path / "change.tif").changed_pct == 0
    respelt = write_class_map(tmp_path / "respelt.tif", STRIPES + 2, {2: "Soil", 3: "crops", 7: "WATER"})
    assert api.compare_maps(named, respelt, tmp_path / "change.tif").changed_pct == 0
    api.clean_map(named, tmp_path / "merged.tif", merge={"CROP": "Soil"})
    assert category_names(tmp_path / "merged.tif") == {1: "soil", 6: "water"}


def coarser(values, factor=3):
    """The same ground in larger pixels, with a margin around it."""
    x, size, _, y, _, _ = TRANSFORM
    transform = (x - size * factor, size * factor, 0, y + size * factor, 0, -size * factor)
    return replace(g.MAP, values=np.pad(values[::factor, ::factor], 1)[None].astype(float), transform=transform)


@pytest.mark.parametrize("job", ["maximumlikelihood", "vegetationchange", "cropcycles"])
def test_classes_of_a_raster_mask_as_polygons_do(job, tmp_path):
    land = replace(coarser(np.where(g.INSIDE_MASK, g.TRUTH, 4)), classes={**g.MAP.classes, 4: "town"})
    found = result_of(job, tmp_path, {"MASK": None, "MASK_MAP": land}, MASK_CLASSES="Maize, 2, soy, 77")
    assert_same(found, clean_result(job), absolute=2e-4)


def test_a_mask_in_another_crs_keeps_all_but_0_within_the_polygons(tmp_path):
    source = replace(g.MAP, values=(g.TRUTH[None] > 1) * 40.0, classes=None).save(tmp_path / "utm")
    gdal.Warp(str(tmp_path / "degrees.tif"), source, dstSRS="EPSG:4326", xRes=2e-5, yRes=2e-5)
    found = result_of("maximumlikelihood", tmp_path, MASK_MAP=str(tmp_path / "degrees.tif"))["OUTPUT"].values[0]
    np.testing.assert_array_equal(~np.isnan(found), (g.TRUTH > 1) & g.INSIDE_MASK)


@pytest.mark.parametrize(("classes", "cause"), [("rye", "no class rye"), ("town", "keeps no pixel")])
def test_a_mask_that_keeps_nothing_is_refused(classes, cause, tmp_path):
    land = replace(g.MAP, classes={**g.MAP.classes, 4: "town"})
    with pytest.raises(QgsProcessingException, match=cause):
        result_of("maximumlikelihood", tmp_path, {"MASK_MAP": land}, MASK_CLASSES=classes)


@pytest.mark.parametrize(
    ("shift", "gap", "sizes"),
    [(0, 0, (4 * 2, 8 * 8, 8 * 3)), (3, 1, (4 * 2, 8 * 8, 8 * 3)), (0, 1, (6 * 4, 10 * 10, 10 * 5))],
    ids=["touching", "on another grid", "drawn"],
)
def test_the_training_of_a_raster_is_the_inside_of_each_patch(shift, gap, sizes, tmp_path):
    codes = np.zeros((60, 60), np.uint8)
    codes[5:15, 5:15] = codes[30:36, 5:9] = 7
    codes[5:15, 15 + gap : 20 + gap] = 9
    codes[50, 50] = 3
    transform = (TRANSFORM[0] + shift, *TRANSFORM[1:])
    path = write_class_map(tmp_path / "map.tif", codes, {3: "rye", 7: "rice", 9: "soy"}, transform=transform)
    patches = api.sample_class_map(path, g.IMAGE.save(tmp_path / "image"))
    found = [(each.label, each.name, ogr.CreateGeometryFromWkb(each.wkb).GetArea() / 100) for each in patches.features]
    assert sorted(found) == list(zip((7, 7, 9), ("rice", "rice", "soy"), sizes))
    assert "were not trained: rye" in str(patches.warnings[0])


def test_a_coarse_map_with_a_wrong_patch_trains_the_right_one(tmp_path):
    old = np.where(np.arange(60)[:, None] % 12 < 10, g.TRUTH, 0)
    old[24:34, :20] = 3
    changed = {"TRAINING": None, "PARCELS": None, "MASK": None, "TRAINING_MAP": coarser(old, 2)}
    found = result_of("classify", tmp_path, changed, CLASS_FIELD=None)["OUTPUT"].values[0]
    assert np.mean((found == g.TRUTH)[~g.CLOUD]) > 0.98
    assert [*category_names(tmp_path / "out" / "output.tif").values()][:3] == list(CROPS)


def test_drawn_labels_give_the_same_map_as_a_raster_and_as_polygons_in_any_order(tmp_path):
    noisy = replace(g.IMAGE, values=g.IMAGE.values + np.random.default_rng(0).normal(0, 0.05, g.IMAGE.values.shape))
    image = noisy.save(tmp_path / "image")
    rows = g.TRAINING.rows
    polygons = replace(g.TRAINING, rows=[*rows[1::2], *rows[::2]]).save(tmp_path / "fields")
    labels = write_class_map(
        tmp_path / "labels.tif", (g.TRUTH * (burn(image, polygons) > 0)).astype("u1"), g.MAP.classes
    )
    sureness = []
    for vectors in (api.read_vectors(polygons, "crop"), api.sample_class_map(labels, image)):
        api.classify(image, tmp_path / "map.tif", training=api.Training(vectors), confidence=tmp_path / "sure.tif")
        sureness.append(read_raster(tmp_path / "sure.tif"))
    np.testing.assert_allclose(*sureness, atol=1e-3)
