"""Offsets, units, cloud bands, fill and radar that a file does not state: each is read as the tidy file would be."""

import numpy as np
import pytest

from hatake.core import api
from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.io.raster.reading import Handles, read_window
from hatake.core.io.sources.screening import open_image
from hatake.core.sensors.registry import granule_named
from support.data import public
from support.files import ORIGIN, TRANSFORM, read_raster, write_raster
from support.products import sentinel2_product
from support.rice import date_names

COLOURS = ("blue", "green", "red", "nir")
NOISE = np.random.default_rng(0).normal(1, 0.05, (4, 30, 30))
CROP, SOIL = np.array([[0.03, 0.06, 0.035, 0.42], [0.09, 0.13, 0.17, 0.25]])[..., None, None]
SCENE = np.where(np.arange(30) < 15, CROP, SOIL) * NOISE
NDVI = (SCENE[3] - SCENE[2]) / (SCENE[3] + SCENE[2])
EAST = (ORIGIN[0] + 300, *TRANSFORM[1:])
STORED = {
    "fractions": SCENE.astype("float32"),
    "times 10000": (SCENE * 1e4).round().astype("uint16"),
    "fractions with the offset": (SCENE + 0.1).astype("float32"),
    "Sentinel-2": (SCENE * 1e4 + 1000).round().astype("uint16"),
    "Landsat": ((SCENE + 0.2) / 2.75e-5).round().astype("uint16"),
    "times 65535": (SCENE * 65535).round().astype("uint16"),
}


def opened(path):
    raster = open_image(path, Run())
    return read_window(raster, raster.choose_bands(), raster.grid.window, Handles())


def ndvi_of(image, **given):
    api.spectral_indices(image, f"{image}.ndvi.tif", **given)
    return read_raster(f"{image}.ndvi.tif")


@pytest.mark.parametrize("storage", STORED)
def test_ndvi_is_the_same_however_reflectance_is_stored(tmp_path, storage):
    named = write_raster(tmp_path / "a.tif", STORED[storage], names=COLOURS)
    np.testing.assert_allclose(ndvi_of(named)[0], NDVI, atol=1e-3)
    unnamed = write_raster(tmp_path / "b.tif", STORED[storage])
    np.testing.assert_allclose(ndvi_of(unnamed, roles={"red": 3, "nir": 4})[0], NDVI, atol=1e-3)


@pytest.mark.parametrize(
    ("storage", "scale", "offset"),
    [("Sentinel-2", 1e-4, -0.1), ("Sentinel-2", 1e-4, 0), ("Sentinel-2", 1, -1000), ("Landsat", 2.75e-5, -0.2)],
)
def test_the_users_own_scale_and_offset_are_not_applied_twice(tmp_path, storage, scale, offset):
    image = write_raster(tmp_path / "a.tif", STORED[storage], names=COLOURS)
    np.testing.assert_allclose(ndvi_of(image, scale=scale, offset=offset)[0], NDVI, atol=1e-3)


@pytest.mark.parametrize(
    "scene",
    [
        np.array([0.17, 0.28, 0.40, 0.46])[:, None, None] * NOISE,
        0.7 * SCENE + 0.3 * np.array([0.25, 0.30, 0.40, 0.46])[:, None, None],
        0.85 * SCENE + np.array([0.15, 0.12, 0.09, 0.06])[:, None, None],
    ],
    ids=["desert", "sparse crops on sand", "haze"],
)
def test_a_bright_scene_keeps_its_values(tmp_path, scene):
    image = write_raster(tmp_path / "S2_20230701.tif", scene.astype("float32"), names=COLOURS)
    np.testing.assert_array_equal(opened(image), scene.astype("float32"))


@pytest.mark.parametrize(
    "scene",
    [SCENE + 0.1, 0.86 * SCENE + np.array([0.14, 0.112, 0.087, 0.059])[:, None, None], 0.75 * SCENE + 0.1],
    ids=["offset", "haze", "sand"],
)
def test_red_and_nir_alone_cannot_tell_the_offset_from_haze(tmp_path, scene):
    stored = scene[2:].astype("float32")
    image = write_raster(tmp_path / "a.tif", stored, names=COLOURS[2:])
    np.testing.assert_array_equal(opened(image), stored)
    for job in (ndvi_of, lambda path: api.vegetation_change(path, path, tmp_path / "b.tif")):
        with pytest.raises(HatakeError, match="offset, or else haze"):
            job(image)
    red, nir = stored - 0.1
    np.testing.assert_allclose(ndvi_of(image, offset=-0.1)[0], (nir - red) / (nir + red), atol=1e-5)


def test_water_or_more_dates_show_the_offset_in_red_and_nir(tmp_path):
    lake = SCENE[2:].copy()
    lake[:, :3] = np.array([0.025, 0.012])[:, None, None] * NOISE[2:, :3]
    image = write_raster(tmp_path / "a.tif", (lake + 0.1).astype("float32"), names=COLOURS[2:])
    np.testing.assert_allclose(ndvi_of(image)[0, 3:], NDVI[3:], atol=1e-3)
    names = [f"{day} {colour}" for day in date_names([0, 10, 20]) for colour in COLOURS[2:]]
    dates = write_raster(tmp_path / "b.tif", np.tile(STORED["Sentinel-2"][2:], (3, 1, 1)), names=names)
    np.testing.assert_allclose(ndvi_of(dates), [NDVI] * 3, atol=1e-3)


def test_two_files_of_one_name_are_judged_apart(tmp_path):
    paths = [tmp_path / year / "scene.tif" for year in ("old", "new")]
    for path, storage in zip(paths, ("times 10000", "Sentinel-2")):
        path.parent.mkdir()
        write_raster(path, STORED[storage], names=COLOURS)
    api.vegetation_change(*paths, tmp_path / "change.tif")
    np.testing.assert_allclose(read_raster(tmp_path / "change.tif"), 0, atol=1e-3)


def test_real_haze_is_no_offset_and_the_offset_is_found_on_every_date_that_has_it(tmp_path):
    real = public("flanders_2018/all_dates.tif")
    assert not any(band.offset for band in open_image(real, Run()).bands)
    clear = open_image(public("flanders_2018/image.tif"), Run())
    added = 1000 * (np.arange(64) // 4 % 3 == 1)
    names = [band.name for band in clear.bands]
    image = write_raster(tmp_path / "a.tif", (read_raster(clear.path).T + added).T.astype("uint16"), names=names)
    assert [band.offset for band in open_image(image, Run()).bands] == (-added).tolist()


def test_an_index_without_red_and_a_scale_without_its_offset(tmp_path):
    ndwi = (SCENE[1] - SCENE[3]) / (SCENE[1] + SCENE[3])
    image = write_raster(tmp_path / "a.tif", STORED["Sentinel-2"])
    np.testing.assert_allclose(ndvi_of(image, indices=["NDWI"], roles={"green": 2, "nir": 4})[0], ndwi, atol=1e-3)
    np.testing.assert_allclose(
        opened(write_raster(tmp_path / "b.tif", STORED["Landsat"], scale=2.75e-5)), SCENE, atol=1e-4
    )


def test_other_quantities_of_one_place_keep_their_units(tmp_path):
    planes = np.array([NDVI, 1500 * NOISE[0]], "float32")
    layers = [write_raster(tmp_path / f"2023-07-01 {name}.tif", plane) for name, plane in zip("ab", planes)]
    api.stack_scenes(layers, tmp_path / "out.tif")
    np.testing.assert_array_equal(read_raster(tmp_path / "out.tif"), planes)


def test_level_1_numbers_give_no_index(tmp_path):
    numbers = (SCENE + np.array([0.06, 0.035, 0.02, 0])[:, None, None]) * 0.85 / 2e-5 + 5000
    with pytest.raises(HatakeError, match="digital numbers"):
        ndvi_of(write_raster(tmp_path / "a.tif", numbers.astype("uint16"), names=COLOURS))


@pytest.mark.parametrize("storage", ["times 10000", "Sentinel-2", "Landsat"])
def test_tiles_and_dates_in_different_units_get_one(tmp_path, storage):
    first = write_raster(tmp_path / "a 2023-07-01.tif", STORED["fractions"], names=COLOURS)
    tile = write_raster(tmp_path / "b 2023-07-01.tif", STORED[storage], EAST, names=COLOURS)
    api.stack_scenes([first, tile], tmp_path / "tiles.tif")
    np.testing.assert_allclose(read_raster(tmp_path / "tiles.tif"), np.concatenate([SCENE] * 2, 2), atol=1e-4)
    names = [f"{day} {colour}" for day in date_names([0, 30]) for colour in COLOURS]
    dates = write_raster(tmp_path / "c.tif", np.concatenate([STORED["fractions"], STORED[storage]]), names=names)
    np.testing.assert_allclose(opened(dates), np.concatenate([SCENE] * 2), atol=1e-4)


def test_bands_and_unnamed_tiles_in_different_units_get_one(tmp_path):
    bands = np.concatenate([STORED["fractions"][:3], STORED["times 10000"][3:]])
    np.testing.assert_allclose(ndvi_of(write_raster(tmp_path / "a.tif", bands, names=COLOURS))[0], NDVI, atol=1e-3)
    west = write_raster(tmp_path / "west.tif", NDVI.astype("float32"))
    east = write_raster(tmp_path / "east.tif", (NDVI * 1e4).round().astype("int16"), EAST)
    api.stack_scenes([west, east], tmp_path / "b.tif")
    np.testing.assert_allclose(read_raster(tmp_path / "b.tif")[0], np.hstack([NDVI] * 2), atol=1e-4)


def test_units_that_cannot_be_made_one_are_refused(tmp_path):
    power = SCENE[:1].astype("float32") / 3
    pairs = [(STORED["fractions"], (SCENE * 400).astype("uint8"), COLOURS), (power, 10 * np.log10(power), ["VH"])]
    pairs += [(NDVI.astype("float32"), 100 * NDVI.astype("float32"), ["NDVI"])]
    for one, other, names in pairs:
        layers = [write_raster(tmp_path / f"2023-0{n}-01.tif", each, names=names) for n, each in ((5, one), (6, other))]
        with pytest.raises(HatakeError, match="different units"):
            api.stack_scenes(layers, tmp_path / "out.tif")
    mosaic = np.concatenate([STORED["fractions"], STORED["times 10000"]], 2)
    with pytest.raises(HatakeError, match="joins tiles in different units"):
        opened(write_raster(tmp_path / "mosaic.tif", mosaic, names=COLOURS))


@pytest.mark.parametrize("codes", [(0, 2, 4), (4, 8, 9), (21824, 23888, 22280)], ids=["Fmask", "SCL", "QA_PIXEL"])
def test_an_unnamed_cloud_band_masks_its_own_scene_of_a_stack(tmp_path, codes):
    clear = np.concatenate([STORED["times 10000"], np.full((1, 30, 30), codes[0], "uint16")])
    cloudy = clear.copy()
    cloudy[4, :3], cloudy[4, 3:8], cloudy[:4, 3:8] = codes[1], codes[2], cloudy[:4, 3:8] + 4000
    expected = np.concatenate([clear[:4], cloudy[:4]]).astype("float32")
    expected[4:, :8] = np.nan
    np.testing.assert_array_equal(opened(write_raster(tmp_path / "a.tif", cloudy)), expected[4:])
    np.testing.assert_array_equal(opened(write_raster(tmp_path / "b.tif", np.concatenate([clear, cloudy]))), expected)


def test_a_band_of_land_cover_with_fmasks_codes_masks_nothing(tmp_path):
    cover = np.where(np.arange(30) < 15, 4, np.arange(30) % 4) * np.ones((1, 30, 1), "uint16")
    image = write_raster(tmp_path / "a.tif", np.concatenate([STORED["times 10000"], cover]).astype("uint16"))
    np.testing.assert_array_equal(opened(image), STORED["times 10000"])


@pytest.mark.parametrize(
    ("gain", "dtype", "fill", "dates"),
    [(1e4, "int16", 0, 4), (1, "float32", 0, 4), (1e4, "int16", -3000, 4), (1e4, "int16", 0, 1)],
)
def test_a_hole_in_a_large_series_is_nodata_in_any_blocks_and_a_lone_zero_is_ground(tmp_path, gain, dtype, fill, dates):
    copies = 72 // int(dates**0.5)
    stored = np.tile((NDVI * NOISE[:dates] * gain).astype(dtype), (1, copies, copies))
    stored[0, 80, 80:82] = 0
    expected = stored[:, 70:130, 70:130].astype("float32")
    stored[-1, 99:104, 98:110], expected[-1, 29:34, 28:40] = fill, np.nan
    raster = open_image(write_raster(tmp_path / "ndvi.tif", stored, names=date_names(range(dates))), Run())
    window = raster.grid.window._replace(column=70, row=70, width=60, height=60)
    for part in [window, *window.tiles(50, 50)]:
        values = read_window(raster, raster.all_bands, part, Handles())
        np.testing.assert_array_equal(values, expected[(slice(None), *part.slices_in(window))])


@pytest.mark.parametrize("stored", [np.asarray, lambda power: 10 * np.log10(power)], ids=["power", "decibels"])
def test_unnamed_vh_is_counted_as_radar_and_vv_is_refused(tmp_path, stored):
    source = open_image(public("angiang_fields/vh.tif"), Run())
    names = [band.name for band in source.bands]
    api.crop_cycles(source.path, tmp_path / "named.tif", radar_window=1)
    vh, vv = (stored(read_raster(public(f"angiang_fields/{name}.tif"))) for name in ("vh", "vv"))
    api.crop_cycles(write_raster(tmp_path / "a.tif", vh, names=names), tmp_path / "unnamed.tif", radar_window=1)
    np.testing.assert_array_equal(read_raster(tmp_path / "unnamed.tif"), read_raster(tmp_path / "named.tif"))
    with pytest.raises(HatakeError, match="radar"):
        api.crop_cycles(write_raster(tmp_path / "b.tif", vv, names=names), tmp_path / "vv.tif")


@pytest.mark.parametrize("name", ["central_asia", "canada_no_rice", "slovenia_ndvi"])
def test_unnamed_real_ndvi_is_not_radar(tmp_path, name):
    source = open_image(public(f"{name}/ndvi.tif"), Run())
    image = write_raster(tmp_path / "a.tif", read_raster(source.path), names=[str(band.date) for band in source.bands])
    assert not api.build_time_series([image], tmp_path / "b.tif", step_days=30).is_radar


def test_a_browsers_second_download_is_the_same_product():
    name = "MOD09A1.A2017193.h18v04.006.2017202035302"
    assert granule_named(f"{name} (1).hdf") == granule_named(f"{name}.hdf") is not None


def test_a_folder_of_two_processing_levels_is_refused(tmp_path):
    for level in ("L1C", "L2A"):
        (tmp_path / level).mkdir()
        sentinel2_product(tmp_path / level, {"red": SCENE[2], "nir": SCENE[3]}, level=level)
    with pytest.raises(HatakeError, match="mixes processing levels"):
        api.build_time_series([], tmp_path / "out.tif", folder=tmp_path)
