import numpy as np
import pytest
from scipy import linalg, ndimage, stats

from hatake.core.api import Detection, HatakeError, Run, vegetation_change
from hatake.core.change import mad
from hatake.core.values.band_pairs import pair_bands
from hatake.core.values.bands import Band
from support.change import labelled_scores
from support.data import public
from support.files import category_names, read_raster, write_raster

NAMES = ("blue", "green", "red", "nir", "swir1", "swir2")
FOREST, SOIL, ROOF = (
    (300, 600, 400, 4000, 1800, 800),
    (1200, 1600, 2000, 2600, 3400, 3000),
    (3000, 3000, 800, 8000, 500, 400),
)


def land(seed, side=96):
    """Simulated reflectance × 10000: patchy mixtures of forest and soil, with each date's own noise."""
    share = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(side, side)), 1.5) * 0.5 + 0.3
    mixed = np.multiply.outer(FOREST, 1 - share.clip(0, 1)) + np.multiply.outer(SOIL, share.clip(0, 1))
    return mixed + np.random.default_rng(seed).normal(0, 20, mixed.shape)


def compare(folder, before, after, names=(NAMES, NAMES), **options):
    """Returns the result, the magnitude and the classes."""
    paths = [
        write_raster(folder / f"{stem}.tif", each.astype(np.float32), names=own) if hasattr(each, "shape") else each
        for stem, each, own in zip("ab", (before, after), names)
    ]
    files = {"magnitude": folder / "magnitude.tif", "classes": folder / "classes.tif"}
    result = vegetation_change(*paths, folder / "index.tif", **files, **options)
    return result, *(read_raster(path)[0] for path in files.values())


def planted():
    """Two dates and their true classes. The roof has the ratio of NIR to red of the forest that it replaces."""
    before, after = land(1), land(2)
    truth = np.full(before.shape[1:], 2)
    for code, first, second in ((1, FOREST, SOIL), (3, SOIL, FOREST), (4, FOREST, ROOF)):
        place = np.s_[20 * code : 20 * code + 10, 10:30]
        truth[place] = code
        before[(slice(None), *place)] = np.reshape(first, (6, 1, 1))
        after[(slice(None), *place)] = np.reshape(second, (6, 1, 1))
    return before, after, truth


def test_one_round_is_canonical_correlation_analysis(monkeypatch):
    for name, value in (("_MOST_ROUNDS", 1), ("_LEAST_NOISE", 0), ("_RARITY_ALLOWANCE", 0)):
        monkeypatch.setattr(mad, name, value)
    x, y = (each.reshape(6, -1).astype(np.float32) for each in planted()[:2])
    covariance = np.cov(x, y, bias=True)
    xx, xy, yy = covariance[:6, :6], covariance[:6, 6:], covariance[6:, 6:]
    squares, a = linalg.eigh(xy @ np.linalg.solve(yy, xy.T), xx)
    b = np.linalg.solve(yy, xy.T @ a) / np.sqrt(squares)
    expected = np.linalg.norm(stats.zscore(a.T @ x - b.T @ y, axis=1), axis=0)
    np.testing.assert_allclose(mad.fit_alteration(x, y).magnitude(x, y), expected, rtol=2e-3)


def test_each_kind_of_change_is_named_whatever_the_gain_and_offset(tmp_path):
    before, after, truth = planted()
    gains = np.array([0.7, 1.2, 1.6, 0.8, 1.1, 2])[:, None, None]
    result, magnitude, classes = compare(
        tmp_path, before, after * gains + 900, regions=True, report=tmp_path / "r.html"
    )
    np.testing.assert_array_equal(classes[truth != 2], truth[truth != 2])
    assert (classes[truth == 2] == 2).mean() > 0.995
    np.testing.assert_array_equal(classes != 2, magnitude > result.min_magnitude)
    assert sorted(row[1] for row in result.regions.rows) == ["gain", "loss", "other change"]
    assert category_names(tmp_path / "classes.tif")[4] == "other change"
    assert f"Another {result.hectares('other change'):.1f} ha" in (tmp_path / "r.html").read_text("utf-8")
    assert result.warnings == ()
    plain = compare(tmp_path, before, after, run=Run(threads=3, block_bytes=60_000))
    np.testing.assert_allclose(plain[1], magnitude, rtol=2e-3, atol=2e-3)
    assert (compare(tmp_path, before, after, min_magnitude=1e4)[2] == 2).all()


@pytest.mark.parametrize(("added", "relative"), [(0, 0), (2, 0), (6, 0), (0, 0.03)])
def test_gain_offset_and_noise_leave_a_real_scene_stable(tmp_path, added, relative):
    before = read_raster(public("pennsylvania_etm7/etm_2002-07-20.tif"))
    noise = np.random.default_rng(0).normal(size=before.shape) * (added + relative * before)
    assert (compare(tmp_path, before, (1.3 * (before + noise) + 12).round())[2] == 2).mean() >= 0.99


def test_real_labelled_change_is_found(tmp_path):
    dates = [str(public(f"nanjing_change/{date}.tif")) for date in ("2000-05-03", "2002-07-12")]
    result, magnitude, classes = compare(tmp_path, *dates)
    area, f1 = labelled_scores(magnitude, classes != 2)
    assert area >= 0.97
    assert f1 >= 0.8
    assert result.shift < 0.2


def test_identical_images_and_constant_copied_or_empty_bands(tmp_path):
    before, after, truth = planted()
    _, magnitude, _ = compare(tmp_path, before, before)
    assert magnitude.max() < 0.1
    only_planted = np.where(truth == 2, before, after)
    np.testing.assert_array_equal(compare(tmp_path, before, only_planted)[2], truth)
    before[0], after[1], before[5], after[5] = 7, np.nan, before[4], after[4]
    result, _, classes = compare(tmp_path, before, after)
    assert "left out: blue, green." in str(result.warnings[0])
    assert (classes == truth).mean() > 0.995
    assert (compare(tmp_path, *np.full((2, 6, 30, 30), 500))[2] == 2).all()
    assert np.isnan(compare(tmp_path, land(1, 7), land(2, 7))[0].min_magnitude)


def test_two_sensors_meet_on_their_common_bands_in_any_order(tmp_path):
    before, after, _ = planted()
    expected = compare(tmp_path, before, after)[1]
    cirrus = np.random.default_rng(3).uniform(1, 900, (1, 96, 96))
    names = (NAMES, ("B9 cirrus", *(f"B{7 - n} {name}" for n, name in enumerate(NAMES[::-1]))))
    result, magnitude, _ = compare(tmp_path, before, np.concatenate([cirrus, after[::-1]]), names)
    np.testing.assert_array_equal(magnitude, expected)
    assert result.warnings == ()
    unnamed = compare(tmp_path, before, after, ((), ()), bands_before=(3, 4), bands_after=(3, 4))
    np.testing.assert_array_equal(unnamed[1], expected)
    chosen = compare(tmp_path, before, after, bands=[5])[1]
    np.testing.assert_array_equal(chosen, compare(tmp_path, before[2:5], after[2:5], (NAMES[2:5],) * 2)[1])


def test_bands_pair_by_wavelength_then_name_then_order():
    landsat_7 = [Band(wavelength=nm) for nm in (485, 560, 660, 835, 1650, 2220)]
    landsat_8 = [Band(wavelength=nm) for nm in (443, 482, 562, 655, 865, 1609, 2201)]
    assert pair_bands(landsat_7, range(1, 7), landsat_8, range(1, 8)) == {n: n + 1 for n in range(1, 7)}
    assert pair_bands([Band(), Band("a"), Band("b")], [1, 2, 3], [Band("a"), Band("c"), Band()], [1, 2, 3]) == {
        1: 3,
        2: 1,
    }
    thematic_mapper, sentinel = ([Band("B4", variable="B4", sensor=name)] for name in ("TM", "MSI"))
    assert pair_bands(thematic_mapper, [1], [*sentinel, Band()], [1, 2]) == {}


def test_a_stack_is_compared_by_the_dates_of_the_bands_given(tmp_path):
    before, after, _ = planted()
    names = [f"{year}-06-01 {name}" for year in (2020, 2021) for name in NAMES]
    stack = write_raster(tmp_path / "stack.tif", np.concatenate([before, after]).astype(np.float32), names=names)
    found = compare(tmp_path, stack, stack, bands_before=(3, 4), bands_after=(9, 10))[1]
    np.testing.assert_array_equal(found, compare(tmp_path, before, after)[1])
    bare = write_raster(tmp_path / "bare.tif", read_raster(stack))
    by_index = compare(tmp_path, before, after, detect=Detection.INDEX)[2]
    np.testing.assert_array_equal(compare(tmp_path, bare, bare, bands_before=(3, 4), bands_after=(9, 10))[2], by_index)


def test_the_dates_are_put_in_order_and_a_stack_of_two_is_both(tmp_path):
    before, after, truth = planted()
    earlier, later = ([f"{year}-06-01 {name}" for name in NAMES] for year in (2020, 2021))
    result, _, classes = compare(tmp_path, after, before, (later, earlier))
    assert (classes == truth).mean() > 0.995
    assert "swapped" in str(result.warnings)
    stack = write_raster(tmp_path / "stack.tif", np.concatenate([before, after]).astype("f4"), names=earlier + later)
    np.testing.assert_array_equal(compare(tmp_path, stack, stack)[2], classes)
    with pytest.raises(HatakeError, match="holds 2 dates"):
        compare(tmp_path, stack, after)


@pytest.mark.parametrize("detect", list(Detection))
@pytest.mark.parametrize("cleared_rows", [60, 90, 96])
def test_a_clearing_is_loss_however_much_of_the_scene_it_takes(tmp_path, detect, cleared_rows):
    generator = np.random.default_rng(4)
    before, after, soil = (
        np.multiply.outer(each, generator.normal(1, 0.03, (96, 96))) + generator.normal(0, 20, (6, 96, 96))
        for each in (FOREST, FOREST, SOIL)
    )
    after[:, :cleared_rows] = soil[:, :cleared_rows]
    for dates, code in (((before, after), 1), ((after, before), 3)):
        classes = compare(tmp_path, *dates, detect=detect)[2]
        assert (classes[:cleared_rows] == code).all()
        assert (classes[cleared_rows:] != 2).sum() <= 20


@pytest.mark.parametrize("detect", list(Detection))
def test_haze_or_digital_numbers_on_one_date_are_no_clearing(tmp_path, detect):
    for gains, offset in ((1, 2500), (np.array([1, 1, 2, 0.7, 1, 1])[:, None, None], 900), (0.01, 20)):
        assert (compare(tmp_path, land(1), land(2) * gains + offset, detect=detect)[2] == 2).mean() > 0.99


@pytest.mark.parametrize("detect", list(Detection))
def test_water_is_stable_and_sets_no_threshold_for_the_land(tmp_path, detect):
    before, after, _ = planted()
    water = np.reshape((400, 400, 250, 120, 60, 40), (6, 1, 1)) + np.random.default_rng(5).normal(
        0, 40, (2, 6, 96, 300)
    )
    alone, _, expected = compare(tmp_path, before, after, detect=detect)
    beside, _, classes = compare(tmp_path, *np.concatenate([[before, after], water], axis=3), detect=detect)
    assert (classes[:, :96] == expected).mean() > 0.999
    assert (classes[:, 96:] == 2).all()
    assert beside.threshold == pytest.approx(alone.threshold, abs=0.01)


def test_thinning_most_of_the_land_is_no_gain_for_the_rest(tmp_path):
    after = land(2)
    after[:, :70] = 0.7 * after[:, :70] + 0.3 * np.reshape(SOIL, (6, 1, 1))
    assert (compare(tmp_path, land(1), after, detect=Detection.INDEX)[2] == 3).mean() < 0.001


def test_real_dates_a_few_days_apart_are_stable_and_a_real_harvest_is_not(tmp_path):
    dates = read_raster(public("flanders_2018/image.tif")).reshape(16, 4, 64, 64).astype(np.float32)
    for first in (0, 5, 7, 12):
        classes = compare(tmp_path, *dates[first : first + 2], (NAMES[:4],) * 2)[2]
        assert np.isin(classes, (1, 3, 4)).mean() < 0.02
    august, october = (dates[13:15, 3] - dates[13:15, 2]) / (dates[13:15, 3] + dates[13:15, 2])
    for detect in Detection:
        classes = compare(tmp_path, *dates[13:15], (NAMES[:4],) * 2, detect=detect)[2]
        assert (classes[(august > 0.65) & (october < 0.3)] == 1).mean() > 0.98
