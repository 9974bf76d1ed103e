"""Values that are not ground become nodata, and those that are stay."""

import numpy as np
import pytest
from osgeo import gdal

from hatake.core.base.run import Run
from hatake.core.io.raster.reading import Handles, read_window
from hatake.core.io.sources.screening import open_image, open_images
from hatake.core.values.bands import Kind
from support.files import TRANSFORM, write_raster
from support.rice import date_names

COLOURS = ("blue", "green", "red", "nir")
GROUND = np.random.default_rng(0).normal([400, 700, 500, 3800], 60, (40, 40, 4)).transpose(2, 0, 1).round()
INSIDE, BORDER = np.s_[11:17, 20:30], np.s_[:6, :10]


def opened(path, bands=None, **options):
    run = Run()
    raster = open_image(path, run, **options)
    values = read_window(raster, raster.choose_bands(bands), raster.grid.window, Handles())
    return values, " ".join(map(str, run.warnings))


def planted(values, where, value, dtype, bands=slice(None)):
    """The stored values, and what they should read as."""
    stored = values.astype(dtype)
    expected = stored.astype("float32")
    stored[(bands, *where)], expected[(bands, *where)] = value, np.nan
    return stored, expected


def with_metadata(path, shared=None, own=None):
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.SetMetadata(shared or {})
    for number in range(1, dataset.RasterCount + 1):
        dataset.GetRasterBand(number).SetMetadata(own or {})
    return path


@pytest.mark.parametrize("where", [INSIDE, BORDER], ids=["inside", "border"])
@pytest.mark.parametrize(
    ("value", "dtype", "unit"),
    [
        *((value, "int16", 1) for value in (0, 255, -9999, -10000, -32768, 32767)),
        (65535, "uint16", 1),
        (0, "uint8", 1 / 20),
        *((value, "float32", 1e-4) for value in (0, 255, -999, -9999)),
    ],
)
def test_fill_is_nodata_and_is_counted(tmp_path, value, dtype, unit, where):
    stored, expected = planted(GROUND * unit, where, value, dtype)
    values, warnings = opened(write_raster(tmp_path / "a.tif", stored))
    np.testing.assert_array_equal(values, expected)
    assert f"{value or 'zeros in every band'} (60 pixels)" in warnings


def test_the_thin_gaps_of_landsat_7_and_255_in_a_byte_index(tmp_path):
    stored, expected = planted(GROUND / 20, np.s_[5::9, :], 0, "uint8")
    np.testing.assert_array_equal(opened(write_raster(tmp_path / "a.tif", stored))[0], expected)
    stored, expected = planted(GROUND / 20, INSIDE, 255, "uint8", 1)
    np.testing.assert_array_equal(opened(write_raster(tmp_path / "ndvi.tif", stored))[0], expected)


def test_fill_on_one_date_leaves_the_others_and_needs_every_band_of_its_own(tmp_path):
    stored, expected = planted(np.concatenate([GROUND, GROUND]), INSIDE, 0, "uint16", slice(4, 8))
    stored[6:, 30:36, :6] = expected[6:, 30:36, :6] = 0
    path = write_raster(tmp_path / "a.tif", stored, names=[f"{d} {c}" for d in date_names([0, 9]) for c in COLOURS])
    np.testing.assert_array_equal(opened(path)[0], expected)
    np.testing.assert_array_equal(opened(path, [7, 8])[0], expected[6:])


@pytest.mark.parametrize(("value", "dtype"), [(-9999, "int16"), (0, "uint16")])
def test_a_hole_that_the_first_look_at_a_large_image_misses_is_nodata_too(tmp_path, value, dtype):
    stored, expected = planted(np.tile(GROUND, (1, 30, 30)), np.s_[100:104, 100:104], value, dtype)
    values, warnings = opened(write_raster(tmp_path / "a.tif", stored))
    np.testing.assert_array_equal(values, expected)
    assert warnings == ""


def real_extremes():
    ramp = np.linspace(-60, 320, 40) * np.ones((3, 40, 1))
    yield "shadow and cloud in a photograph", np.roll(ramp.clip(0, 255), 20, axis=2).astype("uint8"), ()
    yield "black water in one band", planted(GROUND, BORDER, 0, "uint16", 3)[0], COLOURS
    yield "white on a scale to 65535", (np.roll(ramp, 20, axis=2).clip(9, 255) * 257).astype("uint16"), ()
    flood = 0.3 - 0.45 * np.cos(np.linspace(0, 6, 24))[:, None, None] + (GROUND[0] - 400) / 1500
    yield "an index cut off at 0", flood.clip(0, 1).astype("float32"), date_names(np.arange(24) * 15, "NDVI %Y%m%d")
    yield "a mask", (GROUND[:1] > 450).astype("uint8") * (np.arange(40) > 9).astype("uint8"), ()


@pytest.mark.parametrize(("stored", "names"), [pytest.param(*rest, id=name) for name, *rest in real_extremes()])
def test_real_black_and_white_are_kept_in_silence(tmp_path, stored, names):
    values, warnings = opened(write_raster(tmp_path / "a.tif", stored, names=names))
    np.testing.assert_array_equal(values, stored)
    assert warnings == ""


def test_a_white_border_is_fill_and_a_white_patch_is_kept_with_a_warning(tmp_path):
    stored, expected = planted(GROUND / 20, BORDER, 255, "uint8")
    np.testing.assert_array_equal(opened(write_raster(tmp_path / "a.tif", stored))[0], expected)
    stored, _ = planted(GROUND / 20, INSIDE, 255, "uint8")
    values, warnings = opened(write_raster(tmp_path / "b.tif", stored))
    np.testing.assert_array_equal(values, stored)
    assert "count as ground" in warnings


@pytest.mark.parametrize(
    ("shared", "own"),
    [({}, {"flag_values": "{252,253,254}"}), ({"valid_range": "0, 250"}, {}), ({}, {"valid_max": "250"})],
)
def test_flags_and_valid_ranges_in_metadata(tmp_path, shared, own):
    stored, expected = planted(GROUND[:1] / 3, np.s_[5, :7], 253, "uint8")
    values, warnings = opened(with_metadata(write_raster(tmp_path / "a.tif", stored), shared, own))
    np.testing.assert_array_equal(values, expected)
    assert "253 (7 pixels)" in warnings


def test_a_valid_range_from_before_a_rescaling_is_ignored(tmp_path):
    stored = (GROUND[:1] / 1000 - 0.4).astype("float32")
    values, _ = opened(with_metadata(write_raster(tmp_path / "a.tif", stored), {"valid_range": "0, 250"}))
    np.testing.assert_array_equal(values, stored)


def test_saturated_landsat_pixels(tmp_path):
    stored, expected = planted(GROUND[:1] / 3, np.s_[5, :7], 255, "uint8")
    values, warnings = opened(write_raster(tmp_path / "LE07_L1TP_195025_20010730_20170204_01_T1_B3.TIF", stored))
    np.testing.assert_array_equal(values, expected)
    assert "255 (7 pixels)" in warnings


def test_near_infrared_tagged_as_alpha_is_data_and_transparency_is_a_mask(tmp_path):
    stored = (GROUND / 20).astype("uint8")
    for name, alpha in (("nir", stored[3]), ("alpha", np.where(np.eye(40), 0, 255))):
        stored[3] = alpha
        dataset = gdal.GetDriverByName("GTiff").Create(str(tmp_path / f"{name}.tif"), 40, 40, 4)
        dataset.WriteRaster(0, 0, 40, 40, stored.tobytes())
        dataset = None
        expected = stored if name == "nir" else np.where(alpha, stored[:3], np.nan)
        np.testing.assert_array_equal(opened(tmp_path / f"{name}.tif")[0], expected)


@pytest.mark.parametrize(("name", "clear", "cloud"), [("SCL", 4, 9), ("QA_PIXEL", 21824, 22280), ("Fmask", 0, 4)])
def test_a_quality_band_masks_its_own_date(tmp_path, name, clear, cloud):
    scenes = np.array([np.concatenate([GROUND, GROUND[:1] * 0 + clear])] * 2, "uint16")
    scenes[(1, 4, *INSIDE)] = cloud
    names = [f"{scene}_{band}" for scene in (0, 1) for band in (*COLOURS, name)]
    path = write_raster(tmp_path / "a.tif", scenes.reshape(10, 40, 40), names=names)
    _, expected = planted(np.concatenate([GROUND, GROUND]), INSIDE, 0, "uint16", slice(4, 8))
    values, warnings = opened(path)
    np.testing.assert_array_equal(values, expected)
    assert warnings == ""
    assert np.isfinite(opened(path, masked=False)[0]).all()


@pytest.mark.parametrize(
    ("shared", "own", "added"),
    [
        ({"BOA_QUANTIFICATION_VALUE": "10000"}, {"BOA_ADD_OFFSET": "-1000"}, 1000),
        ({"QUANTIFICATION_VALUE": "10000", "RADIO_ADD_OFFSET": "-1000"}, {}, 1000),
        ({"BOA_QUANTIFICATION_VALUE": "10000", "PROCESSING_BASELINE": "04.00"}, {}, 1000),
        ({"BOA_QUANTIFICATION_VALUE": "10000", "PROCESSING_BASELINE": "02.14"}, {}, 0),
        ({"BOA_QUANTIFICATION_VALUE": "10000"}, {"BOA_ADD_OFFSET": "-1000"}, 0),
    ],
)
def test_sentinel2s_offset_as_gdal_states_it(tmp_path, shared, own, added):
    names = [f"B{n}, central wavelength {nm} nm" for n, nm in ((2, 490), (3, 560), (4, 665), (8, 842))]
    path = with_metadata(write_raster(tmp_path / "a.tif", (GROUND + added).astype("uint16"), names=names), shared, own)
    np.testing.assert_allclose(opened(path)[0], GROUND / 1e4, atol=1e-6)


def test_of_two_dates_only_the_one_with_the_offset_loses_it(tmp_path):
    paths = [
        write_raster(tmp_path / f"{day}.tif", (GROUND + added).astype("uint16"), names=("B2", "B3", "B4", "B8"))
        for day, added in (("2021-07-01", 0), ("2022-07-01", 1000))
    ]
    for raster in open_images(paths, Run()):
        np.testing.assert_array_equal(read_window(raster, range(1, 5), raster.grid.window, Handles()), GROUND)


@pytest.mark.parametrize("codes", [(0, 4), (2112, 2116)])
def test_an_unnamed_band_of_codes_is_left_out_and_masks_nothing(tmp_path, codes):
    stored = np.concatenate([GROUND, np.where(np.eye(40), *codes)[None]]).astype("uint16")
    values, warnings = opened(write_raster(tmp_path / "a.tif", stored))
    np.testing.assert_array_equal(values, GROUND)
    assert "a.tif (band 5)" in warnings


def test_a_virtual_raster_knows_the_files_behind_it(tmp_path):
    names = [f"S2_20210701_{code}.tif" for code in ("B08", "SCL", "B04")]
    planes = GROUND[3], np.where(np.eye(40), 9, 4), GROUND[2]
    files = [write_raster(tmp_path / name, plane.astype("uint16"), TRANSFORM) for name, plane in zip(names, planes)]
    gdal.BuildVRT(str(tmp_path / "a.vrt"), files, separate=True).FlushCache()
    bands = open_image(tmp_path / "a.vrt", Run()).bands
    assert [band.wavelength or band.kind for band in bands] == [842, Kind.QUALITY, 665]
    np.testing.assert_array_equal(opened(tmp_path / "a.vrt")[0], np.where(np.eye(40), np.nan, GROUND[[3, 2]]))
