"""A saved model on an image with other dates, bands, order or units. The crops are simulated, with known truth."""

import datetime
import pickle
import re
from dataclasses import replace

import numpy as np
import pytest

from hatake.core import api
from hatake.core.classification.format import load_model
from hatake.core.classification.matching.values import Trained
from hatake.core.io.engine.inputs import RasterInput
from hatake.core.io.raster.reading import Handles
from hatake.core.io.sources.screening import open_image
from hatake.core.jobs.classify.matched_image import match_image
from support.crop_sets import speckled
from support.data import ROOT
from support.files import box, read_raster, write_raster, write_vectors
from support.rice import FIRST, delta, delta_fields, write_series
from support.scenes import BAND_NAMES, stripes

SIDE = 24
CROPS = ("early", "late", "twice")
TRUTH = np.repeat([1, 2, 3], SIDE // 3)[None].repeat(SIDE, axis=0)
# Days from 1 October, so that the season crosses the new year.
TRAINED_DAYS = np.arange(0, 241, 20)
OTHER_DAYS = [3, 16, 29, 47, 55, 76, 91, 108, 127, 133, 152, 171, 187, 206, 229, 244]
SOIL_AND_LEAF = {"green": (0.11, 0.07), "red": (0.16, 0.04), "nir": (0.22, 0.5), "swir1": (0.3, 0.2)}


def season(days, year=2022, colours=("green", "red", "nir"), seed=0):
    """Reflectance and band names. The first and third crop are alike until day 120, when the third is sown again."""
    generator = np.random.default_rng(seed)
    delay = generator.normal(0, 4, TRUTH.shape)
    values, names = [], []
    for day in days:
        early, late, again = (np.exp(-(((day - delay - peak) / 35) ** 2)) for peak in (50, 130, 200))
        cover = 0.9 * np.choose(TRUTH - 1, [early, late, early + again])
        for colour in colours:
            soil, leaf = SOIL_AND_LEAF[colour]
            values.append(soil + cover * (leaf - soil) + generator.normal(0, 0.008, TRUTH.shape))
            names.append(f"{datetime.date(year, 10, 1) + datetime.timedelta(int(day))} {colour}")
    return np.array(values, np.float32), names


class Saved:
    """A file of one kind, trained on the season of 2022."""

    def __init__(self, kind, folder, values, names, report=None):
        self.kind, self.folder, self.path = kind, folder, folder / "model.json"
        image = write_raster(folder / "trained.tif", values, names=names)
        rows = [
            (box(8 * stripe, top, 8 * stripe + 8, top + 3), {"crop": crop})
            for stripe, crop in enumerate(CROPS)
            for top in range(0, 18, 3)
        ]
        training = api.Training(api.read_vectors(write_vectors(folder / "fields.gpkg", rows), "crop"))
        given = {"training": training, "output_model": self.path, "smoothing": False, "report": report}
        if kind == "signatures":
            api.training_statistics(image, training, self.path, report=report)
        elif kind == "one crop":
            api.map_one_crop(image, folder / "map.tif", crop="late", **given)
        else:
            api.classify(image, folder / "map.tif", method=int(kind == "forest"), **given)

    def map(self, values, names=()):
        """Sets `codes`, `confidence` and `log`, and gives the share that is right."""
        image = write_raster(self.folder / "other.tif", np.asarray(values), names=names)
        run = api.Run()
        given = {"output": self.folder / "map.tif", "confidence": self.folder / "sure.tif", "run": run}
        if self.kind == "signatures":
            api.maximum_likelihood(image, signatures=self.path, **given)
        else:
            job = api.map_one_crop if self.kind == "one crop" else api.classify
            job(image, model=self.path, smoothing=False, check_count=0, **given)
        self.codes, self.confidence = (read_raster(self.folder / name)[0] for name in ("map.tif", "sure.tif"))
        self.log = "\n".join(map(str, run.messages))
        return np.mean(self.codes[:SIDE, :SIDE] == (TRUTH * (TRUTH == 2) if self.kind == "one crop" else TRUTH))


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    trained = {}

    def saved(kind):
        if kind not in trained:
            folder = tmp_path_factory.mktemp("model")
            report = folder / "report.html" if kind in ("blend", "signatures") else None
            trained[kind] = Saved(kind, folder, *season(TRAINED_DAYS), report)
        return trained[kind]

    return saved


@pytest.fixture(params=["blend", "forest", "one crop", "signatures"])
def each_kind(request, models):
    if request.param == "forest":
        pytest.importorskip("sklearn.ensemble")
    return models(request.param)


@pytest.fixture(params=["blend", "signatures"])
def saved(request, models):
    return models(request.param)


def matched(saved, values, names, offset=0):
    """The planes that the model would be given, were the image opened with this `offset`."""
    raster = open_image(write_raster(saved.folder / "other.tif", values, names=names), api.Run())
    raster = replace(raster, bands=tuple(replace(band, offset=offset) for band in raster.bands))
    space = load_model(saved.path.read_text("utf-8"), "model").space
    raster = pickle.loads(pickle.dumps(match_image(raster, Trained.of_space(space), None, api.Run())))
    return RasterInput(raster, space.recipe.bands_read).read(raster.grid, raster.grid.window, Handles())


def test_no_order_of_bands_or_dates_changes_the_map(each_kind):
    generator = np.random.default_rng(1)
    for days in (TRAINED_DAYS, [*OTHER_DAYS, 91], np.sort(generator.choice(180, 14, replace=False))):
        values, names = season(days, 2023, tuple(SOIL_AND_LEAF), seed=1)
        values[np.repeat(generator.random((len(days), SIDE, SIDE)) < 0.02, 4, axis=0)] = np.nan
        each_kind.map(values, names)
        codes, confidence = each_kind.codes, each_kind.confidence
        assert len(np.unique(codes[codes < 254])) > 1
        for _ in range(2):
            order = generator.permutation(len(names))
            each_kind.map(values[order], [names[n] for n in order])
            np.testing.assert_array_equal(each_kind.codes, codes)
            np.testing.assert_array_equal(each_kind.confidence, confidence)


def test_next_season_is_mapped_from_other_dates_bands_and_units(each_kind):
    values, names = season(OTHER_DAYS, 2023, ("swir1", "nir", "red", "green"), seed=1)
    assert each_kind.map((values * 1e4).astype(np.int16), names) > 0.95
    assert "The model's 2023-01-09 is read from: 2023-12-31, 2024-01-17." in each_kind.log
    assert "×0.0001 +0" in each_kind.log


def test_each_pixel_lies_on_the_line_between_its_own_clear_dates(models):
    values, names = season(OTHER_DAYS, 2024, seed=1)
    values[3 * 7 : 3 * 8, 0, 0] = np.nan
    values[3 * 5 : 3 * 10, 0, 1] = np.nan
    found = matched(models("blend"), values, names)[2::3]
    for column in (0, 2):
        curve = values[2::3, 0, column]
        is_clear = ~np.isnan(curve)
        expected = np.interp(TRAINED_DAYS, np.array(OTHER_DAYS)[is_clear], curve[is_clear])
        np.testing.assert_allclose(found[:, 0, column], expected, rtol=1e-5)
    assert TRAINED_DAYS[np.isnan(found[:, 0, 1])].tolist() == [80, 100, 120, 140]


def test_the_trainings_own_image_is_read_as_it_was_with_its_cloud(models):
    values, names = season(TRAINED_DAYS)
    values[9:12, :5] = np.nan
    np.testing.assert_array_equal(matched(models("blend"), values, names), values)


def test_a_season_under_way_is_mapped_with_less_confidence(saved):
    saved.map(*season(OTHER_DAYS, 2023, seed=1))
    whole = saved.confidence
    saved.map(*season(OTHER_DAYS[:7], 2023, seed=1))
    assert "ends on 2023-12-31, and 7 of the model's 13 dates are still to come" in saved.log
    assert np.mean(saved.codes[TRUTH == 2] == 2) > 0.95
    assert np.isin(saved.codes[TRUTH != 2], (1, 3)).mean() > 0.95
    assert saved.confidence[TRUTH != 2].mean() < whole[TRUTH != 2].mean() - 0.1


def test_the_report_says_from_when_each_crop_is_worth_mapping(saved):
    report = (saved.folder / "report.html").read_text("utf-8").partition("Worth mapping from")[2]
    ready = dict(re.findall(r"(early|late|twice)</span></td><td>([\d-]+)<", report))
    assert ready["late"] == "2022-12-20"
    assert "2023-02-01" < ready["twice"] == ready["early"] < "2023-04-01"


@pytest.mark.parametrize("offset", [0.1, -0.1])
def test_an_offset_on_one_side_only_is_undone(models, offset):
    values, names = season(TRAINED_DAYS, 2023, seed=1)
    expected = matched(models("blend"), values, names)
    np.testing.assert_allclose(matched(models("blend"), values, names, offset), expected, atol=1e-6)


def test_the_same_land_under_another_sky_is_normalised_and_other_land_is_not(models):
    saved = models("blend")
    values, names = season(TRAINED_DAYS, 2023, seed=1)
    values += np.random.default_rng(0).normal(0, 0.04, (len(values), 1, 1)).astype(np.float32)
    assert saved.map(values, names) > 0.98
    assert "given the training's mean and spread" in saved.log
    saved.map(np.tile(values, (1, 2, 2)), names)
    assert "mean and spread" not in saved.log


def test_a_missing_date_or_band_is_a_gap(saved):
    assert saved.map(*season([day for day in OTHER_DAYS if not 80 < day < 140], 2023, ("red", "nir"), 1)) > 0.95
    assert "nothing for these dates or bands of the model: 2023-01-09, 2023-01-29, 2023-02-18, green" in saved.log


def test_of_several_seasons_the_fullest_and_then_the_latest_is_mapped(saved):
    seasons = [season(OTHER_DAYS, 2023), season(OTHER_DAYS, 2024), season(OTHER_DAYS[:6], 2025)]
    values = np.vstack([each[0][:, :, :: 1 if year == 1 else -1] for year, each in enumerate(seasons)])
    assert saved.map(values, [name for each in seasons for name in each[1]]) > 0.95
    assert "The map is of 2024-10-04" in saved.log


@pytest.mark.parametrize(
    ("days", "colours", "cause"),
    [
        (range(275, 350, 10), ("green", "red", "nir"), "of another season"),
        (OTHER_DAYS[:3], ("green", "red", "nir"), "too little of it yet"),
        (TRAINED_DAYS, ("swir1",), "lacks too many of the bands .*: green, red, nir"),
    ],
)
def test_another_season_or_other_bands_are_refused(saved, days, colours, cause):
    with pytest.raises(api.HatakeError, match=cause):
        saved.map(*season(days, 2023, colours))


def test_with_no_names_the_values_decide(saved):
    values, names = season(TRAINED_DAYS, seed=1)
    dates = [name[:10] for name in names]
    nir_first = values.reshape(-1, 3, SIDE, SIDE)[:, [0, 2, 1]].reshape(values.shape)
    assert saved.map(values) > 0.95
    assert saved.map(values, dates) > 0.95
    for other, given, cause in (
        (nir_first, (), "another order"),
        (nir_first, dates, "another order"),
        (np.roll(values, 12, axis=0), (), "another order"),
        (season(TRAINED_DAYS * 7 % 260)[0], (), "do not fit the training"),
        (values[:-3], (), "do not show which is which"),
    ):
        with pytest.raises(api.HatakeError, match=cause):
            saved.map(other, given)


def test_one_rare_crops_signature_is_not_taken_for_a_common_one_in_reverse(tmp_path):
    curve = np.array([0.2, 0.3, 0.6, 0.8])[:, None, None]
    values = curve[::-1] + np.random.default_rng(0).normal(0, 0.02, (4, 120, 120))
    values[:, :8, :8] += curve - curve[::-1]
    image = write_raster(tmp_path / "image.tif", values.astype(np.float32))
    fields = api.read_vectors(write_vectors(tmp_path / "fields.gpkg", [(box(0, 0, 8, 8), {"crop": "late"})]), "crop")
    api.training_statistics(image, api.Training(fields), tmp_path / "late.json")
    api.reliability_classification(image, tmp_path / "map.tif", signatures=tmp_path / "late.json")
    assert 58 <= np.sum(read_raster(tmp_path / "map.tif") == 1) <= 64


def test_another_sensors_like_bands_count(tmp_path):
    values = season([50], colours=tuple(SOIL_AND_LEAF))[0]
    saved = Saved("signatures", tmp_path, values, [f"S2A_20220720_{code}" for code in ("B03", "B04", "B08", "B11")])
    saved.map(values, [f"S2A_20220720_{code}" for code in ("B03", "B04", "B08", "B11")])
    codes = saved.codes
    landsat = [f"LC08_20230801_SR_B{number}" for number in (2, 3, 4, 5, 6)]
    saved.map((np.vstack([values[:1], values]).astype(float) + 0.2) / 2.75e-5, landsat)
    np.testing.assert_array_equal(saved.codes, codes)
    with pytest.raises(api.HatakeError, match="another season"):
        saved.map(values, [name.replace("0801", "0225") for name in landsat[1:]])


def test_one_index_does_not_stand_for_another(tmp_path):
    values, names = season(TRAINED_DAYS, colours=("nir",))
    saved = Saved("blend", tmp_path, values, [name.replace("nir", "NDVI") for name in names])
    with pytest.raises(api.HatakeError, match=r"lacks too many of the bands .*: NDVI\. It has EVI"):
        saved.map(values, [name.replace("nir", "EVI") for name in names])


def test_signatures_of_radar_power_map_decibels(tmp_path):
    power = speckled(side=8, across=3, looks=50)[0]
    names = [f"2024-{month:02}-01 VH" for month in range(1, 7)]
    saved = Saved("signatures", tmp_path, power, names)
    saved.map(power, names)
    codes = saved.codes
    saved.map(10 * np.log10(power), names)
    np.testing.assert_array_equal(saved.codes, codes)


@pytest.mark.parametrize(
    "change",
    [
        lambda values: {"values": values[::-1], "names": BAND_NAMES[::-1]},
        lambda values: {"values": values[:3], "names": BAND_NAMES},
        lambda values: {"values": values, "scale": 1e-4},
        lambda values: {"values": values * 100.0},
    ],
)
def test_released_signatures_are_matched_too(tmp_path, change):
    values, truth = stripes()
    image = write_raster(tmp_path / "other.tif", **change(values))
    api.maximum_likelihood(image, tmp_path / "map.tif", signatures=ROOT / "tests/formats/signatures-v1.json")
    np.testing.assert_array_equal(read_raster(tmp_path / "map.tif")[0], truth)


def test_digital_numbers_are_not_taken_for_reflectance(tmp_path):
    image = write_raster(tmp_path / "other.tif", (stripes()[0] // 40 + 30).astype(np.uint8), names=BAND_NAMES)
    with pytest.raises(api.HatakeError, match="other units"):
        api.maximum_likelihood(image, tmp_path / "map.tif", signatures=ROOT / "tests/formats/signatures-v1.json")


def test_a_paddy_model_keeps_its_own_time_of_year(tmp_path):
    days = np.arange(0, 365, 10)
    ndvi = delta(days)[0]
    training = api.Training(api.read_vectors(delta_fields(tmp_path / "fields.gpkg"), "system"))
    model = tmp_path / "model.json"
    image = write_series(tmp_path / "ndvi.tif", ndvi, days)
    published = api.WaveletMethod.AS_PUBLISHED
    api.paddy_detection(image, tmp_path / "a.tif", training=training, method=published, output_model=model)

    longer = write_series(tmp_path / "longer.tif", np.vstack([ndvi[:12] * 0.5, ndvi]), [*days[:12] + 245, *days + 365])
    run = api.Run()
    api.paddy_detection(longer, tmp_path / "b.tif", model=model, run=run)
    assert f"this one begins on {FIRST.replace(year=FIRST.year + 1)}" in " ".join(map(str, run.messages))
    assert np.mean(read_raster(tmp_path / "a.tif") == read_raster(tmp_path / "b.tif")) > 0.95
    with pytest.raises(api.HatakeError, match="too short"):
        api.paddy_detection(write_series(tmp_path / "late.tif", ndvi, days + 180), tmp_path / "c.tif", model=model)
