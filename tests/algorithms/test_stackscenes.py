import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from hatake.core.base.run import Run
from hatake.core.io.engine.inputs import RasterInput
from hatake.core.io.engine.mosaic import MosaicInput, Piece
from hatake.core.io.raster.grid import Window
from hatake.core.io.raster.header import describe_raster
from hatake.core.io.raster.reading import Handles
from hatake.core.jobs.prepare.prepare_scene import prepare_scene
from hatake.core.jobs.prepare.stack_scenes import stack_scenes
from hatake.core.values.roles import find_role
from support.data import public
from support.files import ORIGIN, UTM, read_raster, write_raster
from support.products import landsat_product, sentinel2_product
from support.qgis_app import run

A, B, C = np.random.default_rng(3).uniform(0.02, 0.5, (3, 12, 18)).astype("float32")
X, Y = ORIGIN


def stack(tmp_path, layers, **parameters):
    outcome = run("stackscenes", LAYERS=list(map(str, layers)), OUTPUT=tmp_path / "stack.tif", **parameters)
    return read_raster(outcome["OUTPUT"]), describe_raster(outcome["OUTPUT"]), outcome


def shifted(columns):
    return (X + 10 * columns, 10, 0, Y, 0, -10)


def test_tiles_are_joined_within_a_date_and_dates_are_stacked_in_order(tmp_path):
    clouds = np.zeros(A.shape, bool)
    clouds[:4, 14:] = True
    scenes = []
    for index, (red, mask, date, columns) in enumerate(
        [(A, clouds, "2023-08-01", 0), (C, None, "2023-05-01", 0), (B, None, "2023-08-01", 12)]
    ):
        product = sentinel2_product(tmp_path / str(index), {"red": red}, mask, date, (X + 10 * columns, Y))
        scenes.append(tmp_path / f"{index}.tif")
        prepare_scene(product, scenes[-1], band_names=["red", "nir"])
    values, raster, outcome = stack(tmp_path, scenes)
    may, august = np.full((2, 12, 30), np.nan)
    may[:, :18], august[:, 12:] = C, B
    august[:, :18] = np.where(clouds, august[:, :18], A)
    np.testing.assert_allclose(values[[0, 2]], [may, august], atol=6e-5)
    assert [(band.name, band.wavelength) for band in raster.bands] == [
        (f"{date} {name}", wavelength)
        for date in ("2023-05-01", "2023-08-01")
        for name, wavelength in (("B04 red", 665), ("B08 nir", 842))
    ]
    assert (raster.sensor, raster.level, outcome["DATE_COUNT"]) == ("Sentinel-2 MSI", "Level-2", 2)
    assert outcome.warnings == ""

    # A stack can be extended, and neither blocks nor threads change it.
    stack_scenes([raster.path, scenes[1]], tmp_path / "again.tif", run=Run(threads=3, block_bytes=900))
    np.testing.assert_array_equal(read_raster(tmp_path / "again.tif"), values)
    assert describe_raster(tmp_path / "again.tif").bands == raster.bands


def test_a_mosaic_across_utm_zones_matches_gdalwarp(tmp_path):
    west = write_raster(tmp_path / "w_20230801.tif", A, (229_400, 10, 0, 3_988_200, 0, -10), 32654, names=["red"])
    east = write_raster(tmp_path / "e_20230801.tif", B, (770_500, 10, 0, 3_988_150, 0, -10), 32653, names=["red"])
    values, raster, _ = stack(tmp_path, [west, east])
    options = {"outputBounds": raster.grid.extent[:4], "xRes": 10, "yRes": 10, "errorThreshold": 0}
    gdal.Warp(str(tmp_path / "gdal.tif"), [east, west], dstSRS="EPSG:32654", dstNodata=np.nan, **options)
    np.testing.assert_array_equal(values, read_raster(tmp_path / "gdal.tif"))
    assert 1.2 * A.size < np.isfinite(values).sum() < 2.1 * A.size


def test_loose_landsat_bands_are_stacked_in_band_order_with_their_records(tmp_path):
    files = sorted(Path(public("amazon_tm5")).glob("*.TIF"))
    values, raster, outcome = stack(tmp_path, files[::-1])
    np.testing.assert_array_equal(values, np.concatenate([read_raster(file) for file in files]))
    assert [find_role(raster.bands, role) for role in ("green", "red", "nir", "swir")] == [2, 3, 4, 5]
    assert {str(band.date) for band in raster.bands} == {"1988-08-14"}
    assert "digital numbers" in outcome.warnings


def test_every_file_of_two_landsat_scenes(tmp_path):
    values, raster, outcome = stack(tmp_path, sorted(Path(public("marburg_l7_l8")).glob("*.TIF")))
    names = [band.name for band in raster.bands]
    assert (len(set(names)), names[0], names[-2]) == (22, "2001-07-30 B1 blue", "2013-07-07 B11 thermal")
    assert raster.grid.pixel_size == (30, 30)
    red = public("marburg_l7_l8/LC08_L1TP_195025_20130707_20170503_01_T1_B4.TIF")
    column, row = describe_raster(red).grid.offset_in(raster.grid)
    np.testing.assert_array_equal(
        values[names.index("2013-07-07 B4 red"), row:, column:][:41, :41], read_raster(red)[0]
    )
    assert "mix Landsat ETM+, Landsat OLI" in outcome.warnings
    assert "quality codes" in outcome.log


def test_loose_level_2_bands_become_reflectance(tmp_path):
    landsat = Path(landsat_product(tmp_path, {"red": A, "nir": B})).parent
    values, _, outcome = stack(tmp_path, landsat.glob("*SR_B[45].TIF"))
    np.testing.assert_allclose(values, [A, B], atol=2e-5)
    safe = Path(sentinel2_product(tmp_path, {"red": A, "swir1": B})).parent
    files = [next(safe.rglob(pattern)) for pattern in ("*B11_20m.jp2", "*B04_10m.jp2")]
    values, raster, second = stack(tmp_path, files)
    np.testing.assert_allclose(values, [A, np.kron(B[::2, ::2], np.ones((2, 2)))], atol=6e-5)
    assert [band.wavelength for band in raster.bands] == [665, 1610]
    assert outcome.warnings + second.warnings == ""
    values, _, outcome = stack(tmp_path, [shutil.copy(files[1], tmp_path)])
    np.testing.assert_allclose(values[0], A * 10_000, atol=0.6)
    assert "offset" in outcome.warnings


def test_layers_without_dates_or_names_are_never_hidden_under_each_other(tmp_path):
    places = {"a_red": (A, 0), "a_nir": (B, 0), "b_nir": (C, 18), "b_red": (B, 18)}
    files = [write_raster(tmp_path / f"{name}.tif", values, shifted(x)) for name, (values, x) in places.items()]
    values, raster, outcome = stack(tmp_path, files)
    np.testing.assert_array_equal(values, [np.hstack([A, B]), np.hstack([B, C])])
    assert find_role(raster.bands, "nir") == 2
    assert "have no date" in outcome.warnings
    files = [write_raster(tmp_path / f"{n}.tif", np.array(pair)) for n, pair in enumerate([(A, B), (C, A)])]
    values, raster, _ = stack(tmp_path, files)
    np.testing.assert_array_equal(values, [A, B, C, A])
    assert len({band.name for band in raster.bands}) == 4


def test_named_bands_need_no_date_and_mixed_units_become_one(tmp_path):
    files = [write_raster(tmp_path / f"{name}.tif", values) for name, values in (("red", A), ("nir", B))]
    values, _, outcome = stack(tmp_path, files)
    assert (values.tolist(), outcome.warnings) == ([A.tolist(), B.tolist()], "")
    files = [write_raster(tmp_path / f"2023-0{n}-01.tif", A * k, names=["nir"]) for n, k in ((5, 1), (6, 10_000))]
    np.testing.assert_allclose(stack(tmp_path, files)[0], [A, A], rtol=1e-6)


def test_one_file_a_date(tmp_path):
    files = sorted(Path(public("sinop_modis")).glob("*.jp2"))
    values, raster, _ = stack(tmp_path, files[::-1])
    np.testing.assert_array_equal(values[-1], read_raster(files[-1])[0])
    assert [band.date for band in raster.bands] == sorted({band.date for band in raster.bands})
    assert len(values) == 12


def test_a_date_outside_the_extent_is_left_out_and_named(tmp_path):
    files = [write_raster(tmp_path / f"2023-0{n}-01.tif", A, shifted(x)) for n, x in ((5, 0), (6, 40))]
    values, _, outcome = stack(tmp_path, files, EXTENT=f"{X},{X + 50},{Y - 40},{Y} [EPSG:{UTM}]")
    np.testing.assert_array_equal(values, [A[:4, :5]])
    assert "2023-06-01" in outcome.warnings


@pytest.mark.parametrize("footprint", [Window(40, 0, 18, 12), Window(0, 0, 18, 12)])
def test_a_piece_that_misses_the_block_or_has_nothing_to_add_is_not_opened(tmp_path, footprint):
    first, second = (describe_raster(write_raster(tmp_path / f"{n}.tif", A)) for n in range(2))
    Path(second.path).unlink()
    pieces = Piece(RasterInput(first, (1,)), (0,), first.grid.window), Piece(RasterInput(second, (1,)), (0,), footprint)
    np.testing.assert_array_equal(MosaicInput(pieces, 1).read(first.grid, first.grid.window, Handles()), [A])


@pytest.mark.skipif(gdal.GetDriverByName("HDF4") is None, reason="GDAL has no HDF4 driver")
def test_modis_hdf_files_are_stacked_by_date_with_their_quality_bands(tmp_path):
    first = public("product_metadata/modis/MOD09A1.A2017193.h18v04.006.2017202035302.hdf")
    second = shutil.copy(first, tmp_path / "MOD09A1.A2017201.h18v04.006.2017210035302.hdf")
    outcome = run("stackscenes", LAYERS=[str(second), str(first)], OUTPUT=tmp_path / "stack.tif")
    scene = read_raster(run("preparescene", INPUT=first, OUTPUT=tmp_path / "scene.tif")["OUTPUT"])
    bands = describe_raster(outcome["OUTPUT"]).bands
    masked = run("maskclouds", INPUT=outcome["OUTPUT"], OUTPUT=tmp_path / "masked.tif")["OUTPUT"]
    np.testing.assert_array_equal(read_raster(masked), np.concatenate([scene, scene]))
    assert (bands[0].name, outcome["DATE_COUNT"], outcome.warnings) == ("2017-07-12 B01 red", 2, "")
