import datetime

import numpy as np
import pytest

from hatake.core.base.messages import HatakeError
from hatake.core.phenology.clouds import cloud_run_days, cloud_share, without_cloud
from hatake.core.phenology.cropping import CroppingFinder, Observed
from hatake.core.phenology.cycles import CycleCounter, Doubt, Verdict
from hatake.core.phenology.flooding import FloodFinder
from hatake.core.phenology.rules import CycleRules, Levels, Winter
from hatake.core.phenology.seasons import crossings, find_gaps, find_turns
from hatake.core.phenology.timeline import recovered, regular_series, whole_years
from support.rice import clouded, rice_curves

DAYS = np.arange(0.0, 365, 5)
CROPS = np.arange(400) % 4


def bell(peak, days=DAYS, width=20):
    return 0.2 + 0.6 * np.exp(-0.5 * (((days - peak + 182.5) % 365 - 182.5) / width) ** 2)


def count(*curves, days=DAYS, **settings):
    return CycleCounter(days, **settings).count(np.array(curves, np.float32).T).counts[0].tolist()


def through(*knots, first=0):
    """Straight lines through (day of the year, NDVI), seen from the day `first` on."""
    return np.interp(DAYS + first, *zip(*knots), period=365)


def rice_counts(ndvi, lswi, days=DAYS):
    ndvi, lswi = (np.array(each, np.float32) for each in (ndvi, lswi))
    counter = CycleCounter(days)
    return CroppingFinder(counter, FloodFinder.of_scene(counter, days, ndvi, lswi)).find(Observed(ndvi, lswi)).rice[0]


def test_seasons_are_scipys_prominent_peaks():
    signal = pytest.importorskip("scipy.signal")
    curves = np.random.default_rng(0).normal(0, 0.1, (120, 200)).cumsum(axis=0).astype("float32")
    seasons = find_turns(curves, 0.2)
    for pixel, curve in enumerate(curves.T):
        assert seasons.peaks[seasons.pixels == pixel].tolist() == signal.find_peaks(curve, prominence=0.2)[0].tolist()


@pytest.mark.parametrize("step", [5, 8, 10, 16])
@pytest.mark.parametrize(("shape", "duration"), [("logistic", (85, 100)), ("bell", (85, 95)), ("sine", (105, 118))])
def test_clear_rice_is_counted_at_any_step_and_after_short_fallows(step, shape, duration):
    days = np.arange(0.0, 365, step)
    ndvi = rice_curves(CROPS, days, 5, duration, shape)[0]
    assert (CycleCounter(days).count(ndvi).counts == CROPS).mean() >= 0.98


@pytest.mark.parametrize("step", [5, 16])
def test_a_crop_over_new_year_counts_once(step):
    days = np.arange(0.0, 365, step)
    assert set(count(*(bell(peak, days) for peak in range(-30, 30)), days=days)) == {1}


def test_of_several_years_only_the_crops_that_peak_in_the_chosen_one_count():
    days = np.arange(-365.0, 730, 10)
    ndvi = 0.2 + sum(0.6 * np.exp(-0.5 * ((days - peak) / 20) ** 2) for peak in (-200, -20, 180, 390, 520))
    assert count(ndvi, days=days) == [1]


def test_other_land_has_no_crop():
    wave = np.sin(2 * np.pi * DAYS / 365)
    forest, deciduous, pasture = 0.82 + 0.04 * wave, np.clip(0.65 + 0.6 * wave, 0.3, 0.85), 0.5 + 0.2 * wave
    water, town, pond = -0.2 + 0.1 * wave, 0.15 + 0 * wave, 0.3 * np.sin(6 * np.pi * DAYS / 365)
    assert count(forest, deciduous, pasture, water, town, pond) == [0] * 6


def test_a_gap_that_could_hide_a_crop_or_a_harvest_cannot_be_told():
    def without(curve, first, last):
        return np.where((first < DAYS) & (last > DAYS), np.nan, curve)

    double, close = np.maximum(bell(80), bell(260)), np.maximum(bell(100), bell(220))
    curves = without(double, 215, 305), without(close, 115, 205), without(double, 150, 190), np.nan * DAYS
    assert count(*curves) == [254, 254, 2, 255]


def test_trees_whose_summer_passes_for_a_crop_cannot_be_told_and_long_crops_can():
    forest = through((60, 0.2), (95, 0.25), (120, 0.5), (150, 0.78), (240, 0.75), (285, 0.48), (330, 0.3))
    orchard = through((40, 0.2), (100, 0.4), (170, 0.5), (210, 0.7), (260, 0.5), (310, 0.36), (350, 0.2))
    cotton = through((130, 0.2), (165, 0.3), (200, 0.7), (260, 0.7), (310, 0.2))
    winter = Winter.at(45, datetime.date(2022, 1, 1))
    cycles = CycleCounter(DAYS, winter=winter).count(np.array([forest, orchard, cotton], np.float32).T)
    assert cycles.doubts[0].tolist() == [Doubt.PERENNIAL, Doubt.PERENNIAL, Doubt.NONE]
    assert count(forest, winter=winter, rules=CycleRules(max_days=330)) == [1]


def test_one_low_month_makes_no_second_crop_of_a_short_or_a_northern_summer():
    months = np.arange(14.0, 365, 30.4)
    maize = [0.1, 0.1, 0.15, 0.2, 0.2, 0.3, 0.85, 0.15, 0.85, 0.3, 0.2, 0.1]
    two = [0.2, 0.2, 0.3, 0.85, 0.9, 0.85, 0.25, 0.8, 0.9, 0.8, 0.3, 0.2]
    assert count(maize, two, days=months) == [254, 2]
    assert count(maize, two, days=months, winter=Winter.at(50, datetime.date(2022, 1, 1))) == [254, 254]


def test_season_dates():
    ndvi = np.maximum(bell(10), bell(200)).astype(np.float32)[:, None]
    days = CroppingFinder(CycleCounter(DAYS)).find(Observed(ndvi), with_edges=True).season_days()[:, 0]
    reach = 20 * np.sqrt(2 * np.log(5))
    np.testing.assert_allclose(days[:6], [10 - reach, 10, 10 + reach, 200 - reach, 200, 200 + reach], atol=1.1)
    assert np.isnan(days[6:]).all()


def test_flooding_marks_rice_and_not_dry_crops():
    ndvi, lswi = rice_curves(CROPS, DAYS, 6)
    assert (rice_counts(ndvi, lswi) == CROPS).mean() > 0.99
    assert not rice_counts(ndvi, 0.8 * ndvi - 0.25).any()
    assert set(rice_counts(ndvi, np.where(ndvi > 0.6, lswi, np.nan))[CROPS > 0]) == {254}


@pytest.mark.parametrize("share", [0.1, 0.35])
def test_unmasked_cloud_over_bare_soil_is_no_flood(share):
    ndvi, lswi = rice_curves(CROPS % 2 + 1, DAYS, 6)
    is_cloud = np.random.default_rng(0).random(ndvi.shape) < share
    cloudy = np.where(is_cloud, 0.05, ndvi).astype(np.float32)
    counter = CycleCounter(DAYS, cloud_run_days(DAYS, cloud_share(DAYS, cloudy)))

    def called_rice(water):
        water = np.where(is_cloud, 0.2, water).astype(np.float32)
        finder = CroppingFinder(counter, FloodFinder.of_scene(counter, DAYS, cloudy, water))
        return np.isin(finder.find(Observed(cloudy, water)).rice, (1, 2)).mean()

    assert called_rice(lswi) > 0.95
    assert called_rice(0.8 * ndvi - 0.25) < 0.15


def test_snow_is_no_flood_and_hides_neither_a_later_flood_nor_the_answer():
    is_snow = ((DAYS < 95) | (DAYS > 330))[:, None]
    ndvi = np.where(is_snow, 0.02, np.transpose([bell(150), bell(150), bell(200), 0.75 + 0 * DAYS]))
    lswi = np.where(is_snow, [0.8, 0.3, 0.8, 0.8], 0.8 * ndvi - 0.25)
    lswi[(DAYS > 130) & (DAYS < 160), 2] = 0.35
    assert rice_counts(ndvi, lswi).tolist() == [0, 0, 1, 0]


@pytest.mark.parametrize("snow", [np.nan, 0.0])
def test_a_cold_winter_hides_no_crop(snow):
    curve = np.where((DAYS < 60) | (DAYS > 315), snow, bell(200))
    assert count(curve, winter=Winter.at(50, datetime.date(2022, 1, 1))) == [1]
    assert count(curve, winter=Winter.at(10, datetime.date(2022, 1, 1))) == [254 if np.isnan(snow) else 1]


@pytest.mark.parametrize("first", range(0, 365, 30))
@pytest.mark.parametrize("latitude", [45, 35, -35])
def test_a_cereal_sown_in_autumn_counts_once_whenever_the_year_starts(first, latitude):
    mild = [(288, 0.18), (318, 0.5), (348, 0.7), (43, 0.72), (103, 0.88), (148, 0.85), (183, 0.2)]
    cold = [(288, 0.18), (338, 0.6), (13, 0.35), (48, 0.35), (103, 0.85), (133, 0.85), (163, 0.2)]
    followed = [*cold, (175, 0.2), (215, 0.8), (240, 0.8), (275, 0.18)]
    trees = [(75, 0.3), (110, 0.85), (280, 0.8), (320, 0.3)]
    start = datetime.date(2022, 1, 1) + datetime.timedelta(first + 182 * (latitude < 0))
    curves = (through(*knots, first=first) for knots in (mild, cold, followed, trees))
    assert count(*curves, winter=Winter.at(latitude, start)) == [1, 1, 2, 0]


def test_levels_come_from_the_scene_unless_it_is_small_or_uniform_or_they_are_given():
    heights = np.random.default_rng(0).uniform(0.4, 0.9, 400)
    dryland = (0.12 + (bell(200) - 0.2)[:, None] * heights).astype(np.float32)
    levels = Levels.of_scene(dryland, CycleRules())
    assert (levels.bare, levels.canopy, levels.is_measured) == (0.12, 0.65, True)
    assert set(count(*dryland.T, levels=levels)) == {1}
    assert set(count(*dryland.T)) == {0, 1}
    for plain in (dryland[:, :50], dryland[:, [heights.argmax()] * 400], np.nan * dryland):
        assert Levels.of_scene(plain, CycleRules()) == Levels()
    assert Levels.of_scene(dryland, CycleRules(0.05, 0.5, 0.1, 0.3))[:4] == (0.05, 0.5, 0.1, 0.3)
    with pytest.raises(HatakeError, match="No crop could meet"):
        Levels.of_scene(dryland, CycleRules(bare_ndvi=0.7))


def test_one_pixel_is_explained():
    weeds = 0.2 + (bell(250) - 0.2) * 0.4
    ndvi = np.transpose([np.maximum(bell(100), weeds), np.where(abs(DAYS - 250) < 60, np.nan, bell(100))])
    ndvi[20, 0] = 0.1
    finder, observed = CroppingFinder(CycleCounter(DAYS)), Observed(ndvi.astype(np.float32))
    pixel = finder.explain(observed)
    assert (pixel.counts, [each.verdict for each in pixel.seasons]) == ([1], [Verdict.CROP, Verdict.TOO_WEAK])
    assert pixel.seasons[1][:3] == pytest.approx((250 - 23.5, 250, 250 + 23.5), abs=0.5)
    assert np.flatnonzero(~pixel.ndvi.is_believed).tolist() == [20]
    assert finder.explain(observed, 1)[:2] == ([254], [Doubt.LONG_GAP])


def test_missing_values_change_turns_crossings_and_gaps_only_as_straight_lines_would():
    generator = np.random.default_rng(1)
    days = np.cumsum(generator.integers(1, 20, 150)).astype(float)
    curves = generator.normal(0, 0.1, (150, 40)).cumsum(axis=0).astype("float32")
    curves[1:-1][generator.random((148, 40)) < 0.5] = np.nan
    turns, gaps = find_turns(curves, 0.2), find_gaps(days, curves == curves, 30)
    for pixel, curve in enumerate(curves.T):
        seen, values = days[curve == curve], curve[curve == curve]
        own = turns.where(turns.pixels == pixel)
        assert days[own.peaks].tolist() == seen[find_turns(values[:, None], 0.2).peaks].tolist()
        for crossing, troughs in zip(crossings(days, curves, own, 0.5), (own.before, own.after)):
            np.testing.assert_allclose(
                np.interp(crossing, seen, values), (curve[own.peaks] + curve[troughs]) / 2, atol=1e-5
            )
        assert gaps.first[gaps.pixels == pixel].tolist() == seen[:-1][np.diff(seen) >= 30].tolist()


@pytest.mark.parametrize("step", [15, 16, 32])
def test_observations_are_recovered_from_a_built_series(step):
    days, steps = np.arange(0.0, 365, step), np.arange(0.0, 364 // step * step + 6, 10)
    values = np.random.default_rng(2).random((len(days), 30)).astype("float32")
    values[4:7, :10] = np.nan
    np.testing.assert_allclose(recovered(steps, regular_series(days, values, steps, 40, 5), days), values, atol=1e-5)


def test_whole_years():
    assert [whole_years(np.arange(0.0, end, 10)) for end in (365, 650, 670, 1461)] == [1, 1, 2, 4]


def test_cloud_is_removed_but_a_harvest_and_a_flood_are_kept():
    days = np.arange(0.0, 200, 10)
    ndvi = [0.25, 0.25, -0.1, -0.1, 0.2, 0.5, 0.75, 0.2, 0.8, 0.8, 0.2, 0.15, 0.3, 0.5, 0.7, 0.1, 0.3, 0.8, 0.6, 0.3]
    clear = without_cloud(days, np.array(ndvi, np.float32)[:, None])
    assert np.flatnonzero(np.isnan(clear)).tolist() == [7, 15, 16]


@pytest.mark.parametrize("lost", [0, 0.3, 0.75])
def test_the_share_of_unmasked_cloud_is_measured(lost):
    share = cloud_share(DAYS, clouded(rice_curves(CROPS, DAYS, 7)[0], DAYS, "thick", lost))
    assert share == pytest.approx(lost, abs=0.03)
    assert bool(cloud_run_days(DAYS, share)) == bool(lost)
