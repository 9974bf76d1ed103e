import math

import numpy as np
import pytest
from osgeo import gdal

from hatake.core.api import HatakeError, Run, read_vectors
from hatake.core.jobs.assess.class_areas import class_areas
from hatake.core.values.zones import Zones
from support.class_maps import three_crops, write_class_map
from support.files import box, write_raster, write_vectors


def by_name(result, column="pixels"):
    return {(row["zone"], row["name"]): row[column] for row in result.table.records()}


def zones_of(folder, rows, edge_buffer=0, extra=(), **options):
    fields = {name for _, values in rows for name in values}
    path = write_vectors(folder / "zones.gpkg", rows, **options)
    label, declared = (name if name in fields else None for name in ("zone", "crop"))
    return Zones(read_vectors(path, label, declared, extra_fields=extra), edge_buffer)


def warned(result):
    return "\n".join(map(str, result.warnings))


def test_cloud_has_its_own_row_and_no_share(tmp_path):
    result = class_areas(three_crops(tmp_path))
    rows = result.table.records()
    assert [(row["code"], row["name"], row["pixels"]) for row in rows] == [
        (1, "maize", 1200),
        (2, "rice", 1200),
        (3, "soy", 1000),
        (None, "No data", 200),
    ]
    assert [row["area_ha"] for row in rows] == pytest.approx([12, 12, 10, 2], rel=1e-3)
    assert [row["share_pct"] for row in rows] == pytest.approx([35.294, 35.294, 29.412, math.nan], 1e-4, nan_ok=True)
    assert "5.56 % of the area is nodata" in warned(result)


@pytest.mark.parametrize(
    ("dtype", "codes", "nodata"),
    [
        ("uint8", [0, 254, 255], None),
        ("uint8", [0, 254, 255], 0),
        ("int16", [-9999, -1, 300], -9999),
        ("int32", [1, 2**24 + 1, 2**24 + 2], None),
        ("float32", [-3.0, 0.0, 100_000.0], None),
        ("float64", [-1.7e308, 1.0, 2.0], -1.7e308),
    ],
)
def test_any_class_raster(tmp_path, dtype, codes, nodata):
    path = write_raster(tmp_path / "地図 1.tif", np.repeat(np.array(codes, dtype), [1, 2, 3])[None], nodata=nodata)
    expected = {("all", "No data" if code == nodata else str(int(code))): n for n, code in enumerate(codes, 1)}
    assert by_name(class_areas(path)) == {("all", "No data"): 0, **expected}


@pytest.mark.parametrize("values", [np.full((20, 20), 0.5, np.float32), np.arange(400, dtype=np.int16).reshape(20, 20)])
def test_a_continuous_raster_is_refused(tmp_path, values):
    with pytest.raises(HatakeError, match="limit is 250 classes"):
        class_areas(write_raster(tmp_path / "ndvi.tif", values))


def test_codes_that_share_a_name_are_one_class(tmp_path):
    names = {1: "konjac", 2: "soy", 3: "konjac", 254: "Unclassified"}
    path = write_class_map(tmp_path / "map.tif", np.array([[1, 3, 3, 2, 254]], np.uint8), names)
    found = [(row["code"], row["name"], row["pixels"]) for row in class_areas(path).table.records()]
    assert found == [(1, "konjac", 3), (2, "soy", 1), (254, "Unclassified", 1), (None, "No data", 0)]


def test_hectares_agree_in_utm_degrees_and_web_mercator(tmp_path):
    codes = np.random.default_rng(0).integers(1, 5, (10, 10), np.uint8).repeat(40, 0).repeat(40, 1)
    path = write_raster(tmp_path / "utm.tif", codes, (400_000, 30, 0, 6_600_000, 0, -30), nodata=0)
    for epsg in (32654, 4326, 3857):
        gdal.Warp(str(tmp_path / f"{epsg}.tif"), path, dstSRS=f"EPSG:{epsg}", width=900, height=900).FlushCache()
        found = [row["area_ha"] for row in class_areas(tmp_path / f"{epsg}.tif").table.records()[:4]]
        assert found == pytest.approx(np.bincount(codes.ravel())[1:] * 0.09, rel=0.002)


def test_a_world_map_has_the_ellipsoids_area(tmp_path):
    path = write_raster(tmp_path / "world.tif", np.ones((720, 1440), np.uint8), (-180, 0.25, 0, 90, 0, -0.25), 4326)
    assert class_areas(path).observed_ha == pytest.approx(51_006_562_172, rel=1e-4)


def test_a_bare_picture_has_shares_but_no_hectares(tmp_path):
    path = write_raster(tmp_path / "map.tif", np.array([[1, 1, 1, 2]], np.uint8), None, None)
    result = class_areas(path, report=tmp_path / "report.html")
    assert by_name(result, "share_pct")["all", "1"] == 75
    assert math.isnan(result.observed_ha)


@pytest.mark.parametrize("settings", [{}, {"block_bytes": 9000, "threads": 3}])
@pytest.mark.parametrize("epsg", [None, 4326])
def test_a_pixel_counts_once_in_each_zone(tmp_path, settings, epsg):
    rows = [
        (box(0, 0, 30, 10), {"zone": "a"}),
        (box(10, 0, 50, 10), {"zone": "a "}),
        (box(15, 5, 25, 15), {"zone": "b"}),
        (box(50, 50, 70, 60), {"zone": None}),
    ]
    zones = zones_of(tmp_path, rows, reproject_to=epsg)
    result = class_areas(three_crops(tmp_path), zones=zones, run=Run(**settings))
    assert by_name(result) == {
        ("a", "maize"): 200,
        ("a", "rice"): 200,
        ("a", "No data"): 100,
        ("b", "maize"): 50,
        ("b", "rice"): 50,
        (None, "soy"): 100,
        (None, "Off the map"): 100,
    }
    assert (result.observed_ha, result.unobserved_ha) == pytest.approx((5.5, 2), rel=1e-3)


def test_every_parcel_gets_a_verdict(tmp_path):
    bow_tie = "POLYGON ((400000 3999500, 400100 3999400, 400100 3999500, 400000 3999400, 400000 3999500))"
    parcels = [
        (box(14, 20, 24, 30), "Maize", ("maize", 60, 100, 1, False, False, "agrees")),
        (box(14, 20, 34, 30), "1", ("rice", 70, 100, 2, False, True, "differs")),
        (box(40, 4, 50, 14), "soy", ("soy", 100, 40, 1, False, False, "agrees")),
        (box(40, 0, 50, 5), "soy", (None, math.nan, 0, 0.5, False, None, "not observed")),
        (box(25.1, 5.1, 25.3, 5.3), "soy", ("rice", 100, 100, 0.0004, True, True, "differs")),
        (box(-5, 30, 5, 40), None, ("maize", 100, 50, 1, False, None, "not declared")),
        (box(90, 30, 100, 40), "rice", (None, math.nan, 0, 1, False, None, "not observed")),
        (None, "rice", (None, math.nan, 0, math.nan, False, None, "not observed")),
        (bow_tie, "oats", ("maize", 100, 100, 0.5, False, True, "not a map class")),
    ]
    zones = zones_of(tmp_path, [(wkt, {"crop": crop, "Status": 5}) for wkt, crop, _ in parcels], extra=["Status"])
    result = class_areas(three_crops(tmp_path), zones=zones, parcels=True, report=tmp_path / "report.html")
    columns = "majority", "share_pct", "observed_pct", "parcel_ha", "subpixel", "mismatch", "status"
    assert len(result.parcels.rows) == len({zone for zone, _ in by_name(result)}) == len(parcels)
    for row, (_, _, expected) in zip(result.parcels.records(), parcels):
        assert tuple(row[name] for name in columns) == pytest.approx(expected, rel=1e-3, nan_ok=True)
        assert row["Status_2"] == 5
    assert result.mismatch_count == 3
    for text in ("subpixel: ids 5.", "no class: ids 7, 8.", "Off the map: ids 6.", "cannot confirm them: oats"):
        assert text in warned(result)


def test_the_edge_buffer_leaves_out_mixed_pixels_but_loses_no_parcel(tmp_path):
    rows = [(box(18, 20, 30, 30), {"crop": "rice"}), (box(2, 2, 5, 5), {"crop": "rice"})]
    result = class_areas(three_crops(tmp_path), zones=zones_of(tmp_path, rows, 20), parcels=True)
    found = [(r["majority"], r["share_pct"], r["pixels"], r["subpixel"]) for r in result.parcels.records()]
    assert found == [("rice", 100, 48, False), ("maize", 100, 1, True)]
    assert [row["parcel_ha"] for row in result.parcels.records()] == pytest.approx([1.2, 0.09], rel=1e-3)


def test_table_6_from_a_map_and_survey_polygons(tmp_path):
    names = dict(enumerate(["田", "畑", "広葉樹", "針葉樹", "河川", "開発地域"], 1))
    codes = np.repeat(np.arange(1, 7, dtype=np.uint8), [201, 21, 304, 106, 105, 88]).reshape(25, 33)
    edges = np.cumsum([0, 23434, 1309, 39350, 11941, 0, 13367]) * 33 / 89401
    rows = [(box(a, 0, b, 25), {"cover": name}) for a, b, name in zip(edges, edges[1:], names.values()) if b > a]
    survey = read_vectors(write_vectors(tmp_path / "survey.gpkg", rows), "cover")
    result = class_areas(write_class_map(tmp_path / "map.tif", codes, names), survey=survey)
    errors = [row["error_pct"] for row in result.table.records()[:6]]
    assert errors == pytest.approx([1.85, -1.08, 7.17, 0.51, -12.73, 4.29], abs=0.05)


def test_a_survey_is_compared_by_zone_on_the_ground_that_both_saw(tmp_path):
    zones = zones_of(tmp_path, [(box(0, 0, 30, 60), {"zone": "west"}), (box(30, 0, 60, 60), {"zone": "east"})])
    rows = [(box(10, 0, 25, 20), {"c": "maize"}), (box(25, 0, 50, 20), {"c": "<b>"})]
    survey = read_vectors(write_vectors(tmp_path / "survey.gpkg", rows), "c")
    result = class_areas(three_crops(tmp_path), zones=zones, survey=survey, report=tmp_path / "report.html")
    errors = {key: value for key, value in by_name(result, "error_pct").items() if not math.isnan(value)}
    west = {("west", "maize"): 25, ("west", "rice"): -50, ("west", "<b>"): 25}
    east = {("east", "rice"): -66.667, ("east", "soy"): -33.333, ("east", "<b>"): 100}
    assert errors == pytest.approx({**west, **east}, rel=1e-4)
    assert "12.5 % of the surveyed ground is nodata" in warned(result)
    assert "<b>" not in (tmp_path / "report.html").read_text("utf-8")


def test_zones_wholly_under_cloud_are_reported(tmp_path):
    zones = zones_of(tmp_path, [(box(45, 0, 55, 10), {"zone": 2**30})])
    result = class_areas(three_crops(tmp_path), zones=zones, parcels=True, report=tmp_path / "report.html")
    assert by_name(result) == {(2**30, "No data"): 100}
    assert "Nothing was observed" in (tmp_path / "report.html").read_text("utf-8")


def test_names_come_from_an_attribute_table(tmp_path):
    path, table = write_raster(tmp_path / "map.tif", np.array([[5, 5, 9]], np.int16)), gdal.RasterAttributeTable()
    table.CreateColumn("Value", gdal.GFT_Integer, gdal.GFU_Generic)
    table.CreateColumn("Crop", gdal.GFT_String, gdal.GFU_Generic)
    for row, (code, name) in enumerate([(9, "oats "), (5, "水田")]):
        table.SetValueAsInt(row, 0, code)
        table.SetValueAsString(row, 1, name)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).SetDefaultRAT(table)
    del dataset
    assert by_name(class_areas(path)) == {("all", "水田"): 2, ("all", "oats"): 1, ("all", "No data"): 0}


def test_an_envi_map_with_japanese_names(tmp_path):
    (tmp_path / "map.img").write_bytes(bytes([0, 1, 1, 1]))
    header = "ENVI\nsamples = 2\nlines = 2\nbands = 1\ndata type = 1\ninterleave = bsq\nbyte order = 0\n"
    header += "file type = ENVI Classification\nclasses = 2\nclass names = {Unclassified, 水田}\n"
    (tmp_path / "map.hdr").write_bytes(header.encode("cp932"))
    with pytest.raises(HatakeError, match="another encoding"):
        class_areas(tmp_path / "map.img")
    (tmp_path / "map.hdr").write_bytes(header.encode())
    assert by_name(class_areas(tmp_path / "map.img"))["all", "水田"] == 3


@pytest.mark.parametrize("transform", [(400_000, 8, 6, 4_000_000, 6, -8), (400_000, 10, 0, 4_000_000, 0, 10)])
def test_rotated_and_south_up_grids(tmp_path, transform):
    path = write_raster(tmp_path / "map.tif", np.tile(np.repeat(np.array([1, 2], np.uint8), 150), (300, 1)), transform)
    rows = [(box(140, 0, 180, 10, transform), {"crop": 1})]
    zones = zones_of(tmp_path, rows)
    survey = read_vectors(zones.vectors.path, "crop")
    result = class_areas(path, zones=zones, survey=survey)
    assert by_name(result, "area_ha") == pytest.approx({(1, "1"): 1, (1, "2"): 3, (1, "No data"): 0}, rel=1e-3)
    assert result.largest_occupancy_error == pytest.approx(75, abs=0.01)


def test_metres_that_are_labelled_as_degrees_are_refused(tmp_path):
    with pytest.raises(HatakeError, match="are not degrees"):
        class_areas(write_raster(tmp_path / "map.tif", np.ones((4, 4), "uint8"), epsg=4326))
