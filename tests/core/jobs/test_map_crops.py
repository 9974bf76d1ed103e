"""Map crops from files to files, on scenes whose truth is known."""

import sys
from dataclasses import replace

import numpy as np
import pytest
from osgeo import gdal

from hatake.core import api
from support.crop_sets import crop_set, speckled
from support.files import TRANSFORM, box, category_names, read_raster, write_raster, write_vectors
from support.scenes import BAND_NAMES, stripe_fields, stripes

MONTHS = [f"2024-{month:02}-01" for month in range(1, 7)]


def layer(folder, rows, name="fields", *columns):
    return api.read_vectors(write_vectors(folder / f"{name}.gpkg", rows), "crop", *columns)


def point(column, row):
    return "POINT ({!r} {!r})".format(*gdal.ApplyGeoTransform(TRANSFORM, column + 0.5, row + 0.5))


def mapped(folder, image, fields=None, **options):
    """The result, the codes and the confidence."""
    training = fields and api.Training(fields)
    result = api.classify(image, folder / "map.tif", training=training, confidence=folder / "sure.tif", **options)
    return result, read_raster(folder / "map.tif")[0], read_raster(folder / "sure.tif")[0]


def warned(result):
    return " ".join(map(str, result.warnings))


@pytest.fixture(scope="module")
def radar(tmp_path_factory):
    """Speckled fields, of which three fifths trained a saved model."""
    folder = tmp_path_factory.mktemp("radar")
    power, truth, rows = speckled()
    image = write_raster(folder / "power.tif", power, names=[f"{month} VH" for month in MONTHS])
    fields = layer(folder, rows[:60])
    trained = mapped(folder, image, fields, output_model=folder / "model.json", report=folder / "report.html")
    return folder, image, fields, truth, trained


@pytest.fixture
def striped(tmp_path):
    return write_raster(tmp_path / "image.tif", stripes()[0], names=BAND_NAMES)


def test_smoothing_gains_on_speckle_and_the_stated_accuracy_is_that_of_the_smoothed_map(radar, tmp_path):
    folder, image, _, truth, (result, codes, _) = radar
    plain = mapped(tmp_path, image, model=folder / "model.json", smoothing=False)[1]
    unseen = np.mean(codes[72:] == truth[72:])
    assert unseen > np.mean(plain[72:] == truth[72:]) + 0.15
    assert result.accuracy == pytest.approx(unseen, abs=0.04)
    assert not result.warnings
    assert [row["pixels"] for row in result.areas.records()] == np.bincount(codes.ravel()).tolist()
    assert sum(row["area_ha"] for row in result.areas.records()) == pytest.approx(144, rel=0.002)
    report = (folder / "report.html").read_text("utf-8")
    assert report.index("raw pixel counts") < report.index("blend was chosen") < report.index("dates that mattered")


def test_power_and_decibels_give_one_map(radar, tmp_path):
    folder, image, fields, _, (_, codes, _) = radar
    decibels = write_raster(tmp_path / "db.tif", 10 * np.log10(read_raster(image)), names=[f"{m} VH" for m in MONTHS])
    assert np.mean(mapped(tmp_path, decibels, fields)[1] == codes) > 0.999
    assert np.mean(mapped(tmp_path, decibels, model=folder / "model.json")[1] == codes) > 0.999


def test_blocks_and_a_mask_change_no_pixel(radar, tmp_path):
    folder, image, fields, _, _ = radar
    given = {"model": folder / "model.json", "parcels": replace(fields, features=fields.features[:25])}
    _, codes, confidence = mapped(tmp_path, image, **given)
    _, small, small_confidence = mapped(tmp_path, image, run=api.Run(block_bytes=40_000), **given)
    np.testing.assert_array_equal(small, codes)
    np.testing.assert_allclose(small_confidence, confidence, atol=1e-4)
    masked = mapped(tmp_path, image, mask=layer(tmp_path, [(box(0, 48, 120, 120), {"crop": 1})]), **given)[1]
    assert (masked[:48] == 255).all()
    assert np.mean(masked[48:] == codes[48:]) > 0.99


def test_a_parcel_takes_the_mean_of_its_pixels_and_the_smaller_of_two_wins(radar, tmp_path):
    folder, image, *_ = radar
    given = {"model": folder / "model.json", "probabilities": tmp_path / "p.tif", "smoothing": False}
    plain = mapped(tmp_path, image, **given)[1]
    probabilities = read_raster(tmp_path / "p.tif")
    corners = [(14, 2, 20, 8), (0, 0, 60, 24), (500, 0, 510, 10)]
    parcels = layer(tmp_path, [(box(*each), {"crop": 0}) for each in corners])
    result, codes, confidence = mapped(tmp_path, image, parcels=parcels, **given)
    small, large, beyond = result.parcels.records()
    for row, (left, top, right, bottom) in zip((small, large), corners):
        means = probabilities[:, top:bottom, left:right].mean(axis=(1, 2))
        assert (row["code"], row["pixels"]) == (means.argmax(), (right - left) * (bottom - top))
        assert (codes[top, left], confidence[top, left]) == (row["code"], pytest.approx(means.max(), abs=1e-4))
    np.testing.assert_array_equal(codes[24:], plain[24:])
    assert beyond["code"] is None
    assert "ids 3" in warned(result)


def test_labels_that_mean_nothing_get_no_more_than_chance(tmp_path):
    """Each field is unlike all others, so any leak from a left-out field would show as accuracy."""
    generator = np.random.default_rng(0)
    values = np.kron(generator.normal(size=(12, 10, 10)), np.ones((4, 4))) + generator.normal(0, 0.05, (12, 40, 40))
    image = write_raster(tmp_path / "image.tif", values.astype(np.float32))
    labels = generator.permutation(100).reshape(10, 10) % 4
    rows = [(box(4 * c, 4 * r, 4 * c + 4, 4 * r + 4), {"crop": int(k)}) for (r, c), k in np.ndenumerate(labels)]
    result = mapped(tmp_path, image, layer(tmp_path, rows))[0]
    assert result.accuracy < 0.38
    assert "finds under half of these classes" in warned(result)


def test_points_in_one_field_do_not_vouch_for_each_other(tmp_path):
    generator = np.random.default_rng(0)
    values = np.kron(generator.normal(size=(12, 8, 8)), np.ones((16, 16))) + generator.normal(0, 0.05, (12, 128, 128))
    image = write_raster(tmp_path / "image.tif", values.astype(np.float32))
    labels = generator.permutation(64).reshape(8, 8) % 2
    rows = [
        (point(16 * c + d, 16 * r + d), {"crop": int(k)}) for (r, c), k in np.ndenumerate(labels) for d in (6, 8, 9)
    ]
    assert mapped(tmp_path, image, layer(tmp_path, rows), smoothing=False)[0].accuracy < 0.65


def test_smoothing_is_given_up_where_neighbours_are_unrelated(tmp_path):
    generator = np.random.default_rng(0)
    truth = generator.integers(2, size=(16, 16))
    image = write_raster(tmp_path / "i.tif", (generator.normal(size=(6, 16, 16)) + truth).astype(np.float32))
    fields = layer(tmp_path, [(point(c, r), {"crop": int(k)}) for (r, c), k in np.ndenumerate(truth)])
    result, codes, _ = mapped(tmp_path, image, fields, output_model=tmp_path / "m.json")
    assert "the map is not smoothed" in warned(result)
    assert min(np.mean(codes == truth), result.accuracy) > 0.83
    np.testing.assert_array_equal(mapped(tmp_path, image, model=tmp_path / "m.json")[1], codes)


def test_cloud_lowers_confidence_and_too_much_is_unclassified(tmp_path):
    truth = stripes()[1]
    values = np.vstack([stripes(seed)[0] for seed in range(4)]).astype(np.float32)
    values[:4, :20] = values[4:8, 20:40] = values[8:12, 40:] = np.nan
    values[4:8, :2] = values[4:15, 2] = values[:, 3] = np.nan
    image = write_raster(tmp_path / "image.tif", values, names=[f"{m} {b}" for m in MONTHS[:4] for b in BAND_NAMES])
    result, codes, confidence = mapped(tmp_path, image, layer(tmp_path, stripe_fields()), smoothing=False)
    assert (codes[2] == 254).all()
    assert (codes[3] == 255).all()
    np.testing.assert_array_equal(np.delete(codes, [2, 3], 0), np.delete(truth, [2, 3], 0))
    assert confidence[:2].max() < confidence[4:20].min()
    assert result.areas.records()[-1]["name"] == "Unclassified"
    assert "seen in too few" in warned(result)


def test_the_report_names_the_mislabelled_field_and_the_date_that_tells(tmp_path):
    _, truth, rows = speckled(side=4, across=6)
    values = np.random.default_rng(0).normal(0.4, 0.02, (6, 24, 24))
    values[4] += truth / 8
    image = write_raster(tmp_path / "image.tif", values.astype(np.float32), names=[f"{m} NDVI" for m in MONTHS])
    rows[7][1]["crop"] = (rows[7][1]["crop"] + 2) % 4
    result = mapped(tmp_path, image, layer(tmp_path, rows), report=tmp_path / "r.html")[0]
    assert result.suspects == (8,)
    assert "top three are: 2024-05-01" in (tmp_path / "r.html").read_text("utf-8")


def test_codes_that_share_a_name_are_one_class_and_a_lone_field_is_mapped_unchecked(tmp_path):
    values, truth = stripes()
    values[:, 56:] = 300 + values[:, 56:] % 50
    rows = [(shape, {"crop": i + 1 if i < 3 else row["crop"], "name": "soy" if row["crop"] == 30 else "rice"})
            for i, (shape, row) in enumerate(stripe_fields((10, 20, 30)))]  # fmt: skip
    rows.append((box(0, 57, 9, 60), {"crop": 300, "name": "water"}))
    image = write_raster(tmp_path / "image.tif", values)
    result, codes, _ = mapped(
        tmp_path, image, layer(tmp_path, rows, "fields", "name"), probabilities=tmp_path / "p.tif"
    )
    names = np.vectorize(category_names(tmp_path / "map.tif").get)(codes)
    np.testing.assert_array_equal(names[:56], np.where(truth[:56] == 3, "soy", "rice"))
    assert (codes[56:] == 300).all()
    assert ([row["name"] for row in result.areas.records()], result.accuracy) == (["rice", "soy", "water"], 1)
    assert len(read_raster(tmp_path / "p.tif")) == 3
    assert "single field: water" in warned(result)


def test_answers_add_a_cover_that_had_no_fields(tmp_path, striped):
    fields = layer(tmp_path, stripe_fields()[:6])
    before, codes, _ = mapped(tmp_path, striped, fields, check_count=5)
    assert (len(before.checks.rows), set(codes.ravel())) == (5, {1, 2, 254})
    spots = write_vectors(tmp_path / "a.gpkg", [(point(50, row), {"true_class": "other"}) for row in (9, 29, 49)])
    answers = api.read_vectors(spots, extra_fields=["true_class"])
    after, codes, _ = mapped(tmp_path, striped, fields, answers=answers, report=tmp_path / "r.html")
    assert np.mean(codes == stripes()[1]) > 0.99
    assert (len(after.checks.rows), after.accuracy) == (3, 1)
    assert "What the answers changed" in (tmp_path / "r.html").read_text("utf-8")


def test_a_forest_needs_scikit_learn_to_train_and_not_to_apply(tmp_path, striped, monkeypatch):
    pytest.importorskip("sklearn.ensemble")
    given = {"fields": layer(tmp_path, stripe_fields()), "method": api.ClassifyMethod.RANDOM_FOREST}
    codes = mapped(tmp_path, striped, output_model=tmp_path / "m.json", **given)[1]
    np.testing.assert_array_equal(codes, stripes()[1])
    monkeypatch.setitem(sys.modules, "sklearn.ensemble", None)
    np.testing.assert_array_equal(mapped(tmp_path, striped, model=tmp_path / "m.json")[1], codes)
    with pytest.raises(api.HatakeError, match="pip install scikit-learn"):
        mapped(tmp_path, striped, **given)


@pytest.mark.parametrize(
    ("fields", "message"),
    [(slice(3), "only the class maize.*Map one crop"), (slice(0, 9, 3), "too few fields.*maize 1, rice 1, soy 1")],
)
def test_too_little_training_is_refused_and_nothing_is_written(tmp_path, striped, fields, message):
    (tmp_path / "out").mkdir()
    with pytest.raises(api.HatakeError, match=message):
        mapped(tmp_path / "out", striped, layer(tmp_path, stripe_fields()[fields]))
    assert not list((tmp_path / "out").iterdir())


def test_it_beats_maximum_likelihood_on_real_orchards_and_says_how_well(tmp_path):
    data = crop_set("tulare_fields", tmp_path)
    is_left_out, training = next(data.folds())
    stated = api.classify(data.image, tmp_path / "a.tif", training=training, smoothing=False).accuracy
    api.maximum_likelihood(data.image, tmp_path / "b.tif", training=training)
    ours, published = (data.is_right(tmp_path / name, is_left_out).mean() for name in ("a.tif", "b.tif"))
    assert ours > published
    assert stated == pytest.approx(ours, abs=0.03)
