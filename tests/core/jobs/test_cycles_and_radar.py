"""Crop cycles over several years and on surveyed fields; and radar in every series job."""

import json
import pickle

import numpy as np
import pytest

from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.io.engine import tasks
from hatake.core.io.files.vector_files import read_vectors
from hatake.core.io.sources.screening.observations import SeriesOptions
from hatake.core.jobs.classify.paddy import paddy_detection
from hatake.core.jobs.series.build_series import build_time_series
from hatake.core.jobs.series.crop_cycles import crop_cycles
from hatake.core.jobs.shared.training_data import Training
from hatake.core.values.backscatter import mean_power
from support import surveys
from support.data import ROOT, public
from support.files import ORIGIN, category_names, read_raster, write_raster
from support.rice import SYSTEMS, date_names, delta, delta_fields, monsoon_scores, rice_curves, rice_radar, write_series

DAYS = np.arange(0, 365, 10)
PASSES = np.flatnonzero(np.isin(np.arange(365) % 12, (0, 5)))
NDVI, LSWI, TRUTH = delta(DAYS)
POWER = rice_radar(TRUTH.ravel(), PASSES).reshape(-1, 24, 24)


def write_vh(folder, values=POWER, days=PASSES, **options):
    return write_series(folder / "radar.tif", values, days, "%Y%m%d_VH", **options)


def counted(folder, image=None, **settings):
    crop_cycles(image, folder / "counts.tif", **{"radar_window": 1, **settings})
    return read_raster(folder / "counts.tif")


def test_central_asia(tmp_path):
    (scores,) = surveys.central_asia(tmp_path, [["Fergana", "Kashkadarya", "Khorezm", "Dushanbe"]])
    right, answered, _ = scores["annual"]
    assert right >= 0.86
    assert answered >= 0.85
    right, answered, _ = scores["permanent"]
    assert (1 - right) * answered <= 0.2


def test_forest_gets_no_crop_and_canadian_maize_no_second(tmp_path):
    forest, maize = surveys.slovenian_forest(tmp_path), surveys.canadian_maize_and_soy(tmp_path)
    assert (np.mean(forest == 0) > 0.6, np.isin(forest, (1, 2, 3, 4)).mean() < 0.02) == (True, True)
    assert (np.mean(maize == 1) > 0.65, np.isin(maize, (2, 3, 4)).mean() < 0.06) == (True, True)


def test_a_daily_series_is_counted_on_its_composites_with_its_floods(tmp_path):
    days, crops = np.arange(365), np.arange(144) % 4
    curves = [each.reshape(-1, 12, 12) for each in rice_curves(crops, days, 3)]
    is_cloud = np.random.default_rng(0).random(curves[0].shape) < 0.5
    ndvi, lswi = (
        write_series(tmp_path / f"{n}.tif", np.where(is_cloud, np.nan, each), days) for n, each in enumerate(curves)
    )
    counts = counted(tmp_path, ndvi, lswi=lswi, rice=tmp_path / "rice.tif")
    assert counts.ravel().tolist() == read_raster(tmp_path / "rice.tif").ravel().tolist() == crops.tolist()


def test_canada_has_next_to_no_rice(tmp_path):
    rice, unanswered = surveys.canada(tmp_path)
    assert rice <= 0.03
    assert unanswered <= 0.35


def test_an_giang_by_radar(tmp_path):
    counts, truth, is_chau_phu = surveys.an_giang(tmp_path, with_ndvi=False)
    assert (counts == truth)[~is_chau_phu].mean() >= 0.85


def test_radar_answers_under_a_monsoon(tmp_path):
    optical, radar, both = monsoon_scores(tmp_path, side=16)
    assert optical[1] < 0.7
    assert min(*radar, *both) >= 0.95


def test_a_built_series_gives_the_answer_of_its_observations(tmp_path):
    image = public("matogrosso_samples/ndvi.tif")
    build_time_series([image], tmp_path / "built.tif")
    assert (counted(tmp_path, tmp_path / "built.tif") == counted(tmp_path, image)).mean() > 0.97


@pytest.mark.parametrize(("step", "words"), [(30, "13 dates from"), (5, "these are not observations")])
def test_the_report_of_a_built_series_says_what_was_observed(tmp_path, step, words):
    pytest.importorskip("matplotlib")
    days = np.arange(0, 365, step)
    build_time_series([write_series(tmp_path / "a.tif", delta(days)[0][:, :2, 12:14], days)], tmp_path / "built.tif")
    counted(tmp_path, tmp_path / "built.tif", report=tmp_path / "a.html")
    assert words in (tmp_path / "a.html").read_text("utf-8")


def test_each_of_several_years_is_counted_and_tabled(tmp_path):
    days = np.arange(0, 3 * 365, 10)
    peaks = (100, 250, 550, 800, 920, 1040)
    ndvi = 0.2 + sum(0.6 * np.exp(-0.5 * ((days - peak) / 18) ** 2) for peak in peaks)[:, None, None] + np.zeros((2, 5))
    ndvi[(days > 420) & (days < 700), 1] = np.nan
    image = write_series(tmp_path / "a.tif", ndvi.astype("float32"), days)
    result = crop_cycles(image, tmp_path / "map.tif", seasons=tmp_path / "seasons.tif")
    assert read_raster(tmp_path / "map.tif")[:, :, 0].tolist() == [[2, 2], [1, 254], [3, 3]]
    found = {(row["year"], row["code"]): row["pixels"] for row in result.areas.records() if row["pixels"]}
    assert found == {(2022, 2): 10, (2023, 1): 5, (2023, 254): 5, (2024, 3): 10}
    assert result.harvested_ha == pytest.approx(0.2, rel=2e-3)
    days_of_year = read_raster(tmp_path / "seasons.tif")[1::3, 0, 0]
    assert days_of_year[~np.isnan(days_of_year)].tolist() == [peak + 1 for peak in peaks]
    assert counted(tmp_path, image, options=SeriesOptions(start="2023-01-01"), years=1)[:, 0, 0].tolist() == [1]


def test_speckle_is_averaged_as_power_over_the_valid_pixels():
    power = np.random.default_rng(0).gamma(1, 0.02, (2, 9, 8)).astype("float32")
    power[0, 4, 3] = np.nan
    expected = np.nanmean(np.lib.stride_tricks.sliding_window_view(power, (3, 3), (1, 2)), axis=(3, 4))
    expected[0, 3, 2] = np.nan
    np.testing.assert_allclose(mean_power(power, 3), expected, rtol=1e-5)


def test_power_decibels_and_a_stack_with_vv_give_one_answer(tmp_path):
    decibels = 10 * np.log10(POWER)
    expected = counted(tmp_path, radar=write_vh(tmp_path))
    assert (expected == TRUTH).mean() > 0.97
    for stored in (decibels, np.rint(100 * decibels).astype("int16")):
        assert (counted(tmp_path, write_vh(tmp_path, stored)) == expected).mean() > 0.995
    names = date_names(PASSES, "%Y%m%d_VV") + date_names(PASSES, "%Y%m%d_VH")
    both = write_raster(tmp_path / "both.tif", np.concatenate([5 * POWER, POWER]), names=names)
    assert (counted(tmp_path, radar=both) == expected).all()


def test_radar_without_names_or_dates_takes_those_that_are_given(tmp_path):
    radar = write_raster(tmp_path / "b.tif", rice_radar(TRUTH.ravel(), DAYS).reshape(-1, 24, 24))
    image = write_raster(tmp_path / "a.tif", np.where(DAYS[:, None, None] < 150, NDVI, np.nan))
    options = SeriesOptions(first_date="2022-01-01", input_step_days=10)
    assert (counted(tmp_path, image, radar=radar, options=options) == TRUTH).mean() > 0.95


def test_what_is_not_vh_is_refused(tmp_path):
    with pytest.raises(HatakeError, match="no VH"):
        counted(tmp_path, radar=write_series(tmp_path / "a.tif", POWER, PASSES, "%Y%m%d_VV"))
    with pytest.raises(HatakeError, match="neither as power nor in decibels"):
        counted(tmp_path, radar=write_vh(tmp_path, (500 * POWER**0.5).astype("uint16")))
    with pytest.raises(HatakeError, match="does not name rice"):
        counted(tmp_path, radar=write_vh(tmp_path), rice=tmp_path / "rice.tif")
    with pytest.raises(HatakeError, match="No series"):
        counted(tmp_path)
    with pytest.raises(HatakeError, match="too bright"):
        crop_cycles(write_vh(tmp_path, POWER**0.5), tmp_path / "map.tif")


@pytest.mark.parametrize("fill", [np.nan, 0])
def test_the_basis_shows_which_answered_and_a_gap_in_both_cannot_be_told(tmp_path, fill):
    ndvi, power = NDVI.copy(), POWER.copy()
    ndvi[8:30, :12], ndvi[:, 0] = np.nan, np.nan
    power[20:40, 6:18], power[:, 0, 0] = fill, fill
    given = {"radar": write_vh(tmp_path, power), "basis": tmp_path / "basis.tif"}
    counts = counted(tmp_path, write_series(tmp_path / "a.tif", ndvi, DAYS), **given)[0]
    basis = read_raster(tmp_path / "basis.tif")[0]
    assert (counts[0, 0], basis[0, 0]) == (255, 255)
    assert set(counts[6:12].ravel()) == set(basis[6:12].ravel()) == {254}
    assert (counts == TRUTH)[np.r_[1:6, 12:24]].mean() > 0.97
    assert [np.median(basis[rows]) for rows in (np.s_[:6], np.s_[12:18], np.s_[18:])] == [2, 1, 3]


def test_a_few_clear_months_of_ndvi_may_join_a_year_of_radar(tmp_path):
    image = write_series(tmp_path / "a.tif", NDVI[10:25], DAYS[10:25])
    assert (counted(tmp_path, image, radar=write_vh(tmp_path)) == TRUTH).mean() > 0.95


def test_finer_radar_is_averaged_as_power_onto_the_grid_of_ndvi(tmp_path):
    fine = POWER.repeat(6, axis=1).repeat(6, axis=2)
    fine *= np.random.default_rng(0).gamma(1, 1, fine.shape)
    radar = write_vh(tmp_path, 10 * np.log10(fine), transform=(ORIGIN[0], 10 / 6, 0, ORIGIN[1], 0, -10 / 6))
    image = write_series(tmp_path / "a.tif", np.where(DAYS[:, None, None] < 20, NDVI, np.nan), DAYS)
    assert (counted(tmp_path, image, radar=radar, radar_window=5) == TRUTH).mean() > 0.9


def test_a_built_radar_series_is_mean_power_in_decibels_and_keeps_its_gaps(tmp_path):
    days = np.arange(0, 365, 12).repeat(2)
    power = np.resize([0.01, 0.03], len(days))[:, None, None] + np.zeros((2, 2))
    power[20:30, 0] = np.nan
    halves = [
        write_series(tmp_path / f"{n}_VH.tif", part, days[::2])
        for n, part in enumerate((power[::2], 10 * np.log10(power[1::2])))
    ]
    build_time_series(halves, tmp_path / "built.tif")
    built = read_raster(tmp_path / "built.tif")
    np.testing.assert_allclose(built[:, 1], 10 * np.log10(0.02), atol=1e-3)
    assert np.flatnonzero(np.isnan(built[:, 0, 0])).tolist() == [12, 13, 14, 15, 16, 17]
    build_time_series([write_vh(tmp_path)], tmp_path / "built.tif")
    assert (counted(tmp_path, tmp_path / "built.tif") == TRUTH).mean() > 0.95


def test_paddy_detection_with_radar_alone_and_under_cloud(tmp_path):
    training = Training(read_vectors(delta_fields(tmp_path / "fields.gpkg"), "system"))
    ndvi, power = NDVI.copy(), POWER.copy()
    ndvi[8:30, 16:], power[20:40, 23] = np.nan, np.nan
    image, radar = write_series(tmp_path / "a.tif", ndvi, DAYS), write_vh(tmp_path, power)
    output, model = tmp_path / "map.tif", tmp_path / "model.json"
    for optical, quantities in ((None, ["VH"]), (image, ["NDVI", "VH"])):
        result = paddy_detection(optical, output, radar=radar, training=training, output_model=model)
        mapped = read_raster(output)[0]
        codes = {name: code for code, name in category_names(output).items()}
        assert (mapped == np.array([codes[name] for name in SYSTEMS])[TRUTH])[:23].mean() > 0.95
        assert (result.accuracy > 0.95, set(mapped[23])) == (True, {254})
        assert json.loads(model.read_text("utf-8"))["quantities"] == quantities
        paddy_detection(optical, output, radar=radar, model=model)
        assert (read_raster(output)[0] == mapped).all()
        with pytest.raises(HatakeError, match="these are of NDVI"):
            paddy_detection(image, output, model=model)
    with pytest.raises(HatakeError, match="trained on series of NDVI, and these are of VH"):
        paddy_detection(radar, output, model=ROOT / "tests/formats/paddy-model-v1.json")
    paddy_detection(image, output, radar=radar, model=ROOT / "tests/formats/paddy-model-v2.json")
    assert (read_raster(output)[0] == mapped).mean() > 0.95


def test_radar_results_depend_on_neither_blocks_nor_threads(tmp_path, monkeypatch):
    call = tasks.BlockTask.__call__
    monkeypatch.setattr(tasks.BlockTask, "__call__", lambda task, *rest: call(pickle.loads(pickle.dumps(task)), *rest))
    ndvi = NDVI.copy()
    ndvi[8:30, ::2] = np.nan
    image, lswi = (write_series(tmp_path / f"{n}.tif", each, DAYS) for n, each in enumerate((ndvi, LSWI)))
    radar, results = write_vh(tmp_path), []
    for run in (Run(threads=1), Run(threads=3, block_bytes=60_000)):
        paths = {name: tmp_path / f"{name}.tif" for name in ("output", "rice", "basis", "seasons")}
        crop_cycles(image, lswi=lswi, radar=radar, run=run, **paths)
        results.append(np.concatenate([read_raster(path) for path in paths.values()]))
    np.testing.assert_array_equal(*results)
