import colorsys
import pickle

import numpy as np
import pytest
from osgeo import gdal
from scipy import ndimage

from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.io.engine import tasks
from hatake.core.jobs.prepare.pansharpen import pansharpen
from support.files import ORIGIN, read_raster, write_raster
from support.fusion import FUSEBOX, MARBURG, averaged_onto, block_means, ergas, fusebox, marburg_files, pixels_of

BOTH = pytest.mark.parametrize("method", [0, 1])
TILES = ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"]


def zoomed(bands, ratio, order):
    """As `ndimage.zoom` with `grid_mode`, which scipy 1.5 lacks."""
    centres = (np.indices([ratio * size for size in bands.shape[1:]]) + 0.5) / ratio - 0.5
    return np.array([ndimage.map_coordinates(band, centres, order=order, mode="nearest") for band in bands])


def ground(size=120):
    """Three bands at 10 m that share a texture, and their pan band."""
    texture = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(size, size)), 1.2)
    truth = (1000 + 400 * texture) * np.array([0.6, 0.8, 1.0])[:, None, None]
    return truth.astype(np.float32), truth.mean(axis=0).astype(np.float32)


def sharpen(folder, image, pan, writing=None, **options):
    """Arrays are written at 20 m and 10 m. Returns the stored values and the warnings."""
    if hasattr(image, "shape"):
        image = write_raster(folder / "image.tif", image, pixels_of(20), **writing or {})
    if hasattr(pan, "shape"):
        pan = write_raster(folder / "pan.tif", pan, **writing or {})
    run = options.pop("run", Run())
    pansharpen(image, pan, folder / "sharp.tif", run=run, **options)
    return read_raster(folder / "sharp.tif"), "\n".join(map(str, run.warnings))


@pytest.mark.parametrize("ratio", [1, 2, 3])
def test_the_hsv_swap_equals_a_round_trip_through_colorsys(tmp_path, ratio):
    generator = np.random.default_rng(0)
    bands = generator.uniform(0, 1, (3, 14, 14)).astype(np.float32)
    bands[:, 2:5, 2:5], bands[:, 6:9, 6:9], bands[:, 10:13, 2:5] = 0, 0.4, 1
    pan = generator.uniform(0, 1, (14 * ratio, 14 * ratio)).astype(np.float32)
    image = write_raster(tmp_path / "image.tif", bands, pixels_of(10 * ratio))
    result, _ = sharpen(tmp_path, image, pan, match_pan=False)
    enlarged = zoomed(bands, ratio, order=1)
    enlarged[enlarged < 1e-12] = 0
    expected = [
        colorsys.hsv_to_rgb(*colorsys.rgb_to_hsv(*rgb)[:2], value)
        for rgb, value in zip(enlarged.reshape(3, -1).T.tolist(), pan.ravel().tolist())
    ]
    np.testing.assert_allclose(result.reshape(3, -1).T, expected, atol=1e-5)


@BOTH
@pytest.mark.parametrize("size", [15, 20, 23.7, 30, 40, 100])
def test_any_ratio_and_shift_recovers_the_ground_without_seams(tmp_path, monkeypatch, method, size):
    truth, pan = ground(200)
    count = int(1990 / size)
    like = write_raster(tmp_path / "like.tif", np.zeros((count, count), np.uint8), pixels_of(size, 5, 5))
    bands = averaged_onto(write_raster(tmp_path / "truth.tif", truth), like).copy()
    bands[1, 7:9, 5:12] = pan[150:153, 60:130] = np.nan
    image = write_raster(tmp_path / "image.tif", bands, pixels_of(size, 5, 5), options=TILES)
    pan = write_raster(tmp_path / "pan.tif", 3 * pan + 50, options=TILES)
    whole, warnings = sharpen(tmp_path, image, pan, method=method, run=Run(threads=1))
    assert warnings == ""
    errors = whole - truth[:, : whole.shape[1], : whole.shape[2]]
    assert np.sqrt(np.nanmean(errors**2)) < 0.06 * truth[2].std()

    call = tasks.BlockTask.__call__
    monkeypatch.setattr(tasks.BlockTask, "__call__", lambda task, *more: call(pickle.loads(pickle.dumps(task)), *more))
    parts, _ = sharpen(tmp_path, image, pan, method=method, run=Run(threads=3, block_bytes=120_000))
    np.testing.assert_array_equal(parts, whole)


@pytest.mark.parametrize("grid", ["south-up", "turned", "rotated", "degrees"])
def test_other_grids_line_up(tmp_path, grid):
    truth, pan = ground()
    bands, (x, y) = block_means(truth).astype(np.float32), ORIGIN
    expected, _ = sharpen(tmp_path, bands, pan, method=1)
    image = str(tmp_path / "other.tif")
    if grid == "south-up":
        write_raster(image, bands[:, ::-1], (x, 20, 0, y - 1200, 0, 20))
    elif grid == "turned":
        write_raster(image, bands.transpose(0, 2, 1), (x, 0, 20, y, -20, 0))
    else:
        source = write_raster(tmp_path / "truth.tif", truth)
        if grid == "degrees":
            gdal.Warp(image, source, dstSRS="EPSG:4326", width=60, height=60, resampleAlg="average", dstNodata="nan")
        else:
            write_raster(image, np.full((3, 90, 90), np.nan, np.float32), (x - 450, 19, 6, y - 50 + 20, 6, -19))
            gdal.Warp(gdal.Open(image, gdal.GA_Update), source, resampleAlg="cubic")
    result, _ = sharpen(tmp_path, image, pan, method=1)
    assert result.shape == truth.shape
    if grid in ("south-up", "turned"):
        np.testing.assert_allclose(result, expected, rtol=1e-5)
    assert np.sqrt(np.mean((result - truth)[:, 10:-10, 10:-10] ** 2)) < 0.25 * truth[2].std()


@BOTH
def test_nodata_stays_and_draws_no_halo(tmp_path, method):
    bands, pan = np.full((3, 30, 30), 900, np.uint16), np.full((60, 60), 700, np.uint16)
    bands[1, 10:14, 10:14], pan[20:28, 20:28] = 65535, 9000  # a cloud that is masked in one band only
    pan[41:46, 7:12] = 65535
    result, _ = sharpen(tmp_path, bands, pan, {"nodata": 65535}, method=method)
    np.testing.assert_array_equal(result, np.broadcast_to(np.where(pan == 700, 900, 65535), result.shape))


@BOTH
@pytest.mark.parametrize("nodata", [None, 0, 255, 100])
def test_bytes_neither_wrap_nor_turn_into_nodata(tmp_path, method, nodata):
    truth, pan = ground()
    bands = np.clip(block_means(truth) - 800, 1, 254).round()
    bands[bands == 100] = 101
    pan = np.clip(pan - 680, 1, 254).round()
    pan[pan == 100] = 101
    exact, _ = sharpen(tmp_path, bands.astype(np.float32), pan.astype(np.float32), method=method)
    result, _ = sharpen(tmp_path, bands.astype(np.uint8), pan.astype(np.uint8), {"nodata": nodata}, method=method)
    assert exact.max() > 256
    assert result.dtype == np.uint8
    assert gdal.Open(str(tmp_path / "sharp.tif")).GetRasterBand(1).GetNoDataValue() == nodata
    assert not (result == nodata).any()
    assert np.abs(result - exact.clip(0, 255)).max() <= 1.5


@BOTH
def test_dark_water_beside_a_bright_field_does_not_go_black(tmp_path, method):
    truth = np.empty((3, 40, 40), np.float32)
    truth[:, :, :20], truth[:, :, 20:] = [[[0.05]], [[0.03]], [[0.01]]], [[[0.06]], [[0.03]], [[0.6]]]
    pan = truth[0] + np.random.default_rng(0).normal(0, 0.002, (40, 40)).astype(np.float32)
    result, _ = sharpen(tmp_path, block_means(truth).astype(np.float32), pan, method=method)
    assert result.min() > 0.002


@BOTH
def test_scale_and_offset_are_applied_and_kept(tmp_path, method):
    truth, pan = ground()
    bands = block_means(truth).round()
    expected, _ = sharpen(tmp_path, bands.astype(np.float32), pan.round(), method=method)
    stored = (each.round().astype(np.uint16) + 1000 for each in (bands, pan))
    result, _ = sharpen(tmp_path, *stored, {"scale": 1e-4, "offset": -0.1}, method=method)
    assert np.abs(result - 1000.0 - expected).max() < 0.51
    dataset = gdal.Open(str(tmp_path / "sharp.tif"))
    assert (dataset.GetRasterBand(3).GetScale(), dataset.GetRasterBand(3).GetOffset()) == (1e-4, -0.1)


def test_a_large_image_with_little_data_is_still_measured(tmp_path):
    truth, pan = (np.tile(each, (30, 1)) for each in ground(40))
    pan[30:] = np.nan
    result, _ = sharpen(tmp_path, block_means(truth).astype(np.float32), pan)
    np.testing.assert_allclose(result[:, :30], truth[:, :30], rtol=1e-4)
    assert np.isnan(result[:, 30:]).all()


@pytest.mark.parametrize("name", FUSEBOX)
def test_detail_injection_beats_cubic_splines_on_real_scenes(tmp_path, name):
    scene = fusebox(name, tmp_path)
    result, _ = sharpen(tmp_path, scene.image, scene.pan, method=1)
    splines = zoomed(read_raster(scene.image), 2, order=3)
    assert ergas(result, scene.truth) < 0.96 * ergas(splines, scene.truth)


@pytest.mark.parametrize("sensor", MARBURG)
def test_landsats_pan_band_half_a_pixel_off_lines_up(tmp_path, sensor):
    image, pan = marburg_files(sensor, tmp_path)
    result, warnings = sharpen(tmp_path, image, pan, method=1)
    assert gdal.Open(str(tmp_path / "sharp.tif")).GetGeoTransform() == gdal.Open(pan).GetGeoTransform()
    assert warnings.startswith("The pan band does not span") if sensor == "LC08" else warnings == ""
    x, size, _, y, _, _ = gdal.Open(pan).GetGeoTransform()

    def error_if_moved(east, north):
        moved = write_raster(tmp_path / "moved.tif", result, (x + east, size, 0, y + north, 0, -size), epsg=None)
        return np.abs(averaged_onto(moved, image) - read_raster(image))[:, 2:-2, 2:-2].mean()

    assert all(error_if_moved(0, 0) < 0.5 * error_if_moved(*by) for by in ((7.5, 0), (-7.5, 0), (0, 7.5), (0, -7.5)))


def test_slips_are_named(tmp_path):
    truth, pan = ground()
    bands = block_means(truth).astype(np.float32)
    assert "hardly matches" in sharpen(tmp_path, bands, np.roll(pan, 9, 0))[1]
    assert "units differ" in sharpen(tmp_path, bands, pan / 1e4, match_pan=False)[1]
    far = write_raster(tmp_path / "far.tif", pan, pixels_of(10, 9000))
    for image, fine, options, text in (
        (bands, truth, {}, "not a pan band"),
        (bands, far, {}, "do not overlap"),
        (bands, pan * np.nan, {}, "No pixel has data"),
        (bands[:2], pan, {}, "needs three bands"),
        (np.tile(bands, (2, 1, 1)), pan, {}, "Choose three bands"),
        (write_raster(tmp_path / "fine.tif", truth), pan, {"method": 1}, "no finer"),
    ):
        with pytest.raises(HatakeError, match=text):
            sharpen(tmp_path, image, fine, **options)


def test_a_chosen_quality_band_keeps_its_place_and_its_codes(tmp_path):
    truth, pan = ground()
    codes = np.random.default_rng(1).choice([4, 5, 6], (1, 60, 60))
    bands = np.concatenate([codes, block_means(truth)]).astype(np.uint16)
    image = write_raster(tmp_path / "scl.tif", bands, pixels_of(20), names=["SCL", "green", "red", "nir"])
    found = sharpen(tmp_path, image, pan, method=1, bands=[1, 2, 3, 4])[0]
    np.testing.assert_array_equal(found[0], np.kron(codes[0], np.ones((2, 2))))
    np.testing.assert_array_equal(found[1:], sharpen(tmp_path, image, pan, method=1)[0])
