"""Dates that lie apart, in Vegetation change and Stack scenes. The shifts are planted with scipy's splines."""

import numpy as np
import pytest
from scipy import ndimage

from hatake.core.api import Run, stack_scenes, vegetation_change
from hatake.core.change.shift import edges_of, measure_shift
from support.change import labelled_scores
from support.data import public
from support.files import read_raster, write_raster

NAMES = ("red", "nir")
INSIDE = np.s_[..., 12:-12, 12:-12]


def fields(seed, side=128):
    """Simulated red and NIR of the same fields, each with another cover on every date."""
    centres = np.random.default_rng(0).random((side, side)) < 0.006
    owner = ndimage.distance_transform_edt(~centres, return_distances=False, return_indices=True)
    cover = ndimage.gaussian_filter(np.random.default_rng(seed).random((side, side))[tuple(owner)], 0.8)
    return np.array([0.2 - 0.16 * cover, 0.25 + 0.2 * cover], np.float32)


def moved(bands, down, across):
    return np.array([ndimage.shift(band, (down, across), order=5, mode="nearest") for band in bands])


def change(folder, before, after, names=NAMES, **options):
    paths = [write_raster(folder / f"{stem}.tif", each, names=names) for stem, each in zip("ab", (before, after))]
    result = vegetation_change(*paths, folder / "index.tif", **options)
    return result, read_raster(folder / "index.tif")[0]


def stack(folder, dates, names=NAMES, stem="2024-{:02}-01", **options):
    paths = [write_raster(folder / f"{stem.format(n)}.tif", each, names=names) for n, each in enumerate(dates, 1)]
    stack_scenes(paths, folder / "stack.tif", **options)
    return read_raster(folder / "stack.tif").reshape(np.shape(dates))


@pytest.mark.parametrize(("down", "across"), [(0, -0.7), (1.5, 2), (-9, 4)])
def test_a_shift_is_removed_and_a_gap_keeps_its_size(tmp_path, down, across):
    after = moved(fields(1), down, across)
    after[:, 40:60, 40:70] = np.nan
    result, index = change(tmp_path, fields(1), after)
    assert result.shift == pytest.approx(np.hypot(down, across), abs=0.1)
    assert np.nanmax(np.abs(index[INSIDE])) < 0.1
    assert (np.isnan(index[INSIDE]).sum(), result.warnings) == (600, ())
    np.testing.assert_array_equal(change(tmp_path, fields(1), after, run=Run(threads=2, block_bytes=30_000))[1], index)
    result, index = change(tmp_path, fields(1), after, align=False)
    assert np.nanmax(np.abs(index[INSIDE])) > 0.2
    assert "is shifted by" in str(result.warnings)


def test_a_slight_shift_and_a_rotation_are_left_alone(tmp_path):
    before = fields(1, 256)
    turned = np.array([ndimage.rotate(band, 1.2, reshape=False, mode="nearest") for band in before])
    for after, is_warned in ((moved(before, 0.15, 0), False), (turned, True)):
        result, index = change(tmp_path, before, after)
        np.testing.assert_array_equal(index, change(tmp_path, before, after, align=False)[1])
        assert ("no shift mends" in str(result.warnings)) == is_warned


def test_real_change_is_found_two_pixels_off(tmp_path):
    before, after = (read_raster(public(f"nanjing_change/{day}.tif")) for day in ("2000-05-03", "2002-07-12"))
    names = ("blue", "green", "red", "nir", "swir1", "swir2")
    change(tmp_path, before, moved(after.astype(np.float32), 1.2, 1.6), names, classes=tmp_path / "classes.tif")
    is_found = np.isin(read_raster(tmp_path / "classes.tif")[0], (1, 3, 4))
    assert labelled_scores(is_found, is_found)[1] >= 0.8


def test_noise_stripes_and_real_clouds_show_no_shift():
    noise = np.random.default_rng(0).normal(size=(2, 20, 2, 60, 60))
    for dates in (noise, noise + 30 * (np.arange(60) // 20)):
        assert np.isnan(measure_shift(*([edges_of(patch) for patch in date] for date in dates)).size)
    dates = [[edges_of(date[2:])] for date in read_raster(public("flanders_2018/all_dates.tif")).reshape(-1, 4, 64, 64)]
    assert np.nanmax([measure_shift(dates[n], other).size for n in (16, 58) for other in dates]) < 2


@pytest.mark.parametrize("stem", ["2024-{:02}-01", "image_{}"])
@pytest.mark.parametrize("shifts", [{0: (1.2, 1.6)}, {1: (0.5, 0), 3: (-4.6, 1.2)}])
def test_a_stacks_stray_dates_join_the_others_though_every_field_changes(tmp_path, stem, shifts):
    right = np.array([fields(seed) for seed in range(1, 6)])
    given = [moved(date, *shifts[n]) if n in shifts else date for n, date in enumerate(right)]
    run = Run()
    found = stack(tmp_path, given, stem=stem, run=run)
    np.testing.assert_allclose(found[INSIDE], right[INSIDE], atol=0.015)
    np.testing.assert_array_equal(np.delete(found, list(shifts), 0), np.delete(right, list(shifts), 0))
    assert sum("was moved" in each.template for each in run.messages) == len(shifts)
    np.testing.assert_array_equal(stack(tmp_path, given, stem=stem, align=False), given)


def test_codes_move_by_whole_pixels(tmp_path):
    codes = np.full((2, 128, 128), 4, np.float32)
    codes[:, 30:50, 30:50] = 9
    later = np.concatenate([moved(fields(1), 1.3, -2.2), codes])
    found = stack(tmp_path, [np.concatenate([fields(1), codes]), later], (*NAMES, "SCL", "landuse"))
    np.testing.assert_array_equal(found[1, 2:][INSIDE], np.roll(codes, (-1, 2), (1, 2))[INSIDE])


def test_real_dates_that_lie_together_are_stacked_as_they_are(tmp_path):
    dates = read_raster(public("fergana_crops/ndvi.tif"))[:, None].astype(np.float32) / 1e4
    np.testing.assert_array_equal(stack(tmp_path, dates, ["NDVI"]), dates)
    found = stack(tmp_path, [*dates[:3], moved(dates[3], -1.6, 1.2), dates[4]], ["NDVI"])
    assert np.abs(found - dates)[3][INSIDE].mean() < 0.015
