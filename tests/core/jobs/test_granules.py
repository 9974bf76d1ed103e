"""MODIS, HLS and ASTER against calculations by hand, and Landsat's saturation. Only the MODIS files from the
public data, and HLS's Fmask, hold real pixels."""

import datetime
import math
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from hatake.core.api import HatakeError, build_time_series, prepare_scene
from hatake.core.io.products.finding import find_products
from hatake.core.io.raster.crs import crs_from_epsg, same_crs
from hatake.core.io.raster.header import describe_raster
from support import products
from support.data import public
from support.files import read_raster, write_raster

MOD09 = "product_metadata/modis/MOD09A1.A2017193.h18v04.006.2017202035302.hdf"
MOD13 = "product_metadata/modis/MOD13Q1.A2010161.250m_16_days_"
S30 = "HLS.S30.T13RCN.2024128T173909.v2.0"
ASTER = "AST_L1T_00305032000040446_20150409135350_78838"
SIMULATED = Path(products.__file__).with_name("hdf")
COUNT = np.arange(48).reshape(6, 8)
DEGREES = (10.0, 1 / 240, 0, 60.0, 0, -1 / 240)
needs_hdf = pytest.mark.skipif(gdal.GetDriverByName("HDF4") is None, reason="GDAL has no HDF4 driver")


def prepare(tmp_path, product, **options):
    result = prepare_scene(product, tmp_path / "scene.tif", **options)
    return read_raster(tmp_path / "scene.tif"), result


def mod09_layer(name):
    return f'HDF4_EOS:EOS_GRID:"{public(MOD09)}":MOD_Grid_500m_Surface_Reflectance_463:sur_refl_{name}'


def mod09_by_hand():
    state = read_raster(mod09_layer("state_500m"))[0]
    hidden = np.isin(state % 4, (1, 2)) | (state // 4 % 2 == 1) | (state // 256 % 4 >= 2) | (state // 1024 % 2 == 1)
    return np.stack([read_raster(mod09_layer(f"b0{n}"))[0] / 10000 for n in range(1, 8)]), hidden


@needs_hdf
def test_real_mod09_matches_a_calculation_by_hand(tmp_path):
    reflectance, hidden = mod09_by_hand()
    values, result = prepare(tmp_path, public(MOD09))
    np.testing.assert_allclose(values, np.where(hidden, np.nan, reflectance), atol=1e-7)
    assert 0 < result.cloud_pct == pytest.approx(100 * hidden.mean())
    assert (result.bands[1].name, result.bands[1].date, result.warnings) == ("B02 nir", datetime.date(2017, 7, 12), ())
    assert describe_raster(tmp_path / "scene.tif").grid.transform == gdal.Open(mod09_layer("b01")).GetGeoTransform()


def test_real_mod13_is_masked_by_its_quality_file(tmp_path):
    ndvi, quality = (read_raster(public(f"{MOD13}{layer}.tif"))[0] for layer in ("NDVI", "VI_Quality"))
    hidden = (ndvi == -3000) | (quality % 4 >= 2) | (quality // 1024 % 2 == 1) | (quality >= 32768)
    values, result = prepare(tmp_path, public(f"{MOD13}NDVI.tif"))
    np.testing.assert_allclose(values[0], np.where(hidden, np.nan, ndvi / 10000), atol=1e-7)
    assert ([band.name for band in result.bands], result.warnings) == (["NDVI"], ())


@needs_hdf
def test_mod13_hdf_files_of_terra_and_aqua_make_a_series(tmp_path):
    (folder := tmp_path / "田 んぼ").mkdir()
    terra = next(SIMULATED.glob("MOD13*"))
    shutil.copy(terra, folder)
    shutil.copy(terra, folder / terra.name.replace("MOD", "MYD").replace("A2022017", "A2022025"))
    ndvi = np.where((COUNT == 1) | (COUNT % 4 == 3), np.nan, COUNT * 0.02)
    values, result = prepare(tmp_path, folder / terra.name)
    assert ([band.name for band in result.bands], result.warnings) == (["NDVI", "B01 red", "B02 nir"], ())
    np.testing.assert_allclose(values[0], ndvi, atol=1e-7)
    assert values[1:, 0, 2] == pytest.approx([0.0502, 0.3002])
    build_time_series([], tmp_path / "series.tif", folder=folder, step_days=8)
    np.testing.assert_allclose(read_raster(tmp_path / "series.tif"), [ndvi, ndvi], atol=1e-6)


def appeears(folder, day, nir, state):
    layers = {
        "b01": np.full(nir.shape, 1000, "int16"),
        "b02": nir.astype("int16"),
        "state_500m": state.astype("uint16"),
    }
    return [
        write_raster(folder / f"MYD09A1.061_sur_refl_{name}_doy2021{day:03}000000_aid0001.tif", values, DEGREES, 4326)
        for name, values in layers.items()
    ]


def test_appeears_files_keep_zeros_and_take_metres_on_a_grid_in_degrees(tmp_path):
    nir = np.where(COUNT == 1, -28672, COUNT * 100)
    files = appeears(tmp_path, 9, nir, np.where(COUNT == 27, 73, 72))
    appeears(tmp_path, 17, nir * 0, nir * 0)
    # At 60° north a pixel is 232 m wide and 463 m high.
    values, _ = prepare(tmp_path, files[2], cloud_buffer=470)
    hidden = np.isin(COUNT, (1, 19, 25, 26, 27, 28, 29, 35))
    np.testing.assert_allclose(values[1], np.where(hidden, np.nan, COUNT / 100), atol=1e-7)
    assert prepare(tmp_path, files[0], resolution=926.7)[0].shape == (2, 3, 4)
    with pytest.raises(HatakeError, match="holds 2 products"):
        prepare(tmp_path, tmp_path)


def test_a_folder_of_appeears_reflectance_makes_a_masked_series(tmp_path):
    for day, nir, state in ((1, 3000, 72), (9, 1100, 1032), (17, 9000, 72)):
        appeears(tmp_path, day, COUNT * 0 + nir, COUNT * 0 + state)
    build_time_series([], tmp_path / "series.tif", folder=tmp_path, step_days=8)
    assert read_raster(tmp_path / "series.tif")[:, 2, 2] == pytest.approx([0.5, 0.65, 0.8], abs=0.02)


def test_hls_matches_a_calculation_by_hand(tmp_path):
    metadata = shutil.copy(public(f"product_metadata/hls/{S30}.cmr.xml"), tmp_path)
    scale, fill = (
        float(re.search(rf">{name}</Name>.*?<Value>(.*?)<", Path(metadata).read_text(), re.S)[1])
        for name in ("REF_SCALE_FACTOR", "FILLVALUE")
    )
    fmask = shutil.copy(public(f"product_metadata/hls/{S30}.Fmask.tif"), tmp_path)
    codes = read_raster(fmask)[0]
    row, column = np.argwhere(codes[50:-50, 50:-50] == 136)[0]
    codes = codes[row : row + 100, column : column + 100]
    stored = np.random.default_rng(0).integers(-50, 6000, (3, 100, 100)).astype("int16")
    stored[:, 0, :2] = fill, 0
    for code, values in zip(("B04", "B8A", "B11"), stored):
        place = (300_000 + 30 * column, 30, 0, 3_300_000 - 30 * row, 0, -30)
        write_raster(tmp_path / f"{S30}.{code}.tif", values, place, 32613)
    hidden = (codes // 2 % 8 > 0) | (stored == fill)
    values, result = prepare(tmp_path, metadata)
    np.testing.assert_allclose(values, np.where(hidden, np.nan, stored * scale), atol=1e-7)
    assert 0 < result.cloud_pct < 80
    assert [(band.name, band.date) for band in result.bands][1] == ("B8A nir08", datetime.date(2024, 5, 7))


def hls(folder, name, bands, fmask=64):
    layers = {**{code: np.full((6, 8), value, "int16") for code, value in bands.items()}, "SZA": COUNT.astype("uint16")}
    layers["Fmask"] = np.where(COUNT == 9, 66, fmask).astype("uint8")
    return [write_raster(folder / f"{name}.{code}.tif", values) for code, values in layers.items()]


def test_hls_band_5_is_near_infrared_only_in_l30_and_a_series_takes_the_matching_band_of_s30(tmp_path):
    hls(tmp_path, "HLS.L30.T13RCN.2024120T211159.v2.0", {"B04": 1000, "B05": 3000, "B10": 2500})
    hls(tmp_path, S30, {"B04": 1000, "B05": 1500, "B08": 2800, "B8A": 3000})
    assert len(find_products(tmp_path)) == 2
    build_time_series([], tmp_path / "series.tif", folder=tmp_path, step_days=8)
    expected = np.where(COUNT == 9, np.nan, 0.5)
    np.testing.assert_allclose(read_raster(tmp_path / "series.tif"), [expected, expected], atol=1e-6)


def aster_by_hand():
    """As the LP DAAC's script does it, for gains high, high and normal on day 124."""
    distance = 1 - 0.01672 * math.cos(math.radians(0.9856 * (124 - 4)))
    factor = math.pi * distance**2 / math.sin(math.radians(75.830363))
    return np.stack([
        np.where(COUNT, factor * (COUNT * step - 1) * gain / sun, np.nan)
        for step, gain, sun in ((2, 0.676, 1848), (3, 0.708, 1549), (5, 0.862, 1114))
    ])  # fmt: skip


@pytest.mark.parametrize("layout", ["one file", "a file a band"])
def test_aster_matches_a_calculation_by_hand(tmp_path, layout):
    stored = (COUNT * np.array([2, 3, 5])[:, None, None]).astype("uint8")
    stored[1, 5, 7] = 255
    if layout == "one file":
        file = write_raster(tmp_path / f"{ASTER}-VNIR.tif", stored)
    else:
        for code, values in zip(("B01", "B02", "B03N"), stored):
            file = write_raster(tmp_path / f"{ASTER}_VNIR_{code}.tif", values)
    with pytest.raises(HatakeError, match=r"\.xml metadata file"):
        prepare(tmp_path, file)
    metadata = shutil.copy(public(f"product_metadata/aster/{ASTER}.hdf.xml"), tmp_path)
    values, result = prepare(tmp_path, metadata)
    np.testing.assert_allclose(values, np.where(stored == 255, np.nan, aster_by_hand()), rtol=1e-3)
    assert result.bands[2].date == datetime.date(2000, 5, 3)
    assert re.search(r"no quality band.*B02 red \(1\)", " ".join(each.render() for each in result.warnings))


@needs_hdf
def test_an_aster_swath_is_placed_by_its_corners(tmp_path):
    values, _ = prepare(tmp_path, SIMULATED / f"{ASTER}.hdf")
    np.testing.assert_allclose(values, aster_by_hand(), rtol=1e-3)
    grid = describe_raster(tmp_path / "scene.tif").grid
    assert grid.transform == (251_992.5, 15, 0, 1_744_567.5, 0, -15)
    assert same_crs(grid.crs, crs_from_epsg(32648))


def test_aster_without_its_visible_bands_is_refused(tmp_path):
    name = "AST_L1T_00303042000203404_20150409092553_2788"
    shutil.copy(public(f"product_metadata/aster/{name}.hdf.xml"), tmp_path)
    with pytest.raises(HatakeError, match="switched off"):
        prepare(tmp_path, write_raster(tmp_path / f"{name}_VNIR_B01.tif", COUNT.astype("uint8")))


def test_a_gdal_without_hdf4_is_named_with_a_remedy(tmp_path):
    driver = gdal.GetDriverByName("HDF4")
    if driver:
        driver.Deregister()
    try:
        with pytest.raises(HatakeError, match=r"no HDF4 driver.*AppEEARS"):
            prepare(tmp_path, SIMULATED / f"{ASTER}.hdf")
    finally:
        if driver:
            driver.Register()


@pytest.mark.parametrize("level", ["L1", "L2"])
def test_saturated_landsat_pixels_are_nodata_in_their_band(tmp_path, level):
    red = np.where(COUNT == 2, 9.0, 0.1)
    metadata = products.landsat_product(tmp_path, {"red": red}, COUNT == 40, level=level)
    flags = np.select([COUNT == 20, COUNT == 40], [1 << 4, 1 << 3]).astype("uint16")
    grid = describe_raster(metadata.replace("MTL.txt", "QA_PIXEL.TIF")).grid
    write_raster(metadata.replace("MTL.txt", "QA_RADSAT.TIF"), flags, grid.transform)
    values, result = prepare(tmp_path, metadata, band_names=["green", "red", "nir"])
    assert [COUNT[np.isnan(plane)].tolist() for plane in values] == [[40], [2, 40], [20, 40]]
    assert "B4 red (1), B5 nir (1)" in result.warnings[0].render()
    coarse, _ = prepare(tmp_path, metadata, band_names=["red"], resolution=60)
    assert np.flatnonzero(~np.isclose(coarse, 0.1, atol=1e-4)).tolist() == [1, 8]
    assert np.isnan(coarse[0, 0, 1])


def test_a_folder_or_a_file_inside_a_sentinel2_product_opens_the_product(tmp_path):
    metadata = Path(products.sentinel2_product(tmp_path, {"red": np.full((6, 6), 0.2)}))
    band = next(metadata.parent.rglob("*_B02_10m.jp2"))
    assert find_products(band.parent) == [str(metadata)]
    for inner in (band, band.parents[1], metadata.with_name("GRANULE")):
        np.testing.assert_allclose(prepare(tmp_path, inner, band_names=["red"])[0], 0.2, atol=1e-4)
