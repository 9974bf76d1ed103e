"""Map one crop and its spots to check, on a simulated farm whose truth is known."""

import json
from dataclasses import replace

import numpy as np
import pytest

from hatake.core import api
from hatake.core.io.files.vector_writing import write_geopackage
from support.answering import positions_of
from support.crop_sets import maipo_means
from support.data import ROOT, public
from support.farm import ACROSS, NAMES, SIDE, Farm, make_farm, points, warned
from support.files import category_names, read_raster, write_raster
from support.scenes import BAND_NAMES, stripes


@pytest.fixture(scope="module")
def farm(tmp_path_factory):
    return make_farm(tmp_path_factory.mktemp("farm"))


@pytest.fixture(scope="module")
def first(farm, tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    return *farm.map(folder, output_model=folder / "model.json", report=folder / "report.html"), folder


def test_the_first_map_leaves_out_roads_and_says_that_it_is_unchecked(farm, first):
    result, found, folder = first
    assert farm.f1(found) > 0.8
    assert not found[np.isin(farm.truth, ["road", "cotton", "fallow"])].any()
    assert result.area_ha == pytest.approx(found.sum() / 100, rel=2e-3)
    assert category_names(folder / "map.tif") == {0: "other", 1: "wheat", 254: "Unclassified"}
    low, high = result.area_range_ha
    assert low <= np.sum(farm.truth == "wheat") / 100 <= high < 2 * result.area_ha
    assert f"probably covers {low:.1f} to {high:.1f} ha" in (folder / "report.html").read_text("utf-8")
    assert len(result.warnings) == 1
    assert "hectares are unchecked" in warned(result)
    assert (folder / "report.html").read_text("utf-8").count("hectares are unchecked") == 1


def test_spots_lie_inside_fields_that_are_not_known(farm, first):
    rows, columns = np.divmod(positions_of(first[0].checks, farm.image), SIDE * ACROSS)
    assert [row["true_class"] for row in first[0].checks.records()] == [None] * 20
    assert np.isin([rows % SIDE, columns % SIDE], range(2, SIDE - 1)).all()
    fields = rows // SIDE * ACROSS + columns // SIDE + 1
    assert not set(fields) & {each.fid for each in farm.training("wheat").vectors.features}
    assert len(set(fields)) >= 12


@pytest.mark.parametrize(("wrong_every", "least"), [(None, 0.95), (10, 0.9)])
def test_answers_mend_the_map_and_are_all_kept(farm, first, tmp_path, wrong_every, least):
    result = first[0]
    for _ in range(2):
        answers = farm.answers(result, wrong_every)
        result, found = farm.map(tmp_path, answers=answers, report=tmp_path / "report.html")
    assert farm.f1(found) > max(least, farm.f1(first[1]))
    assert (result.answers_used, result.warnings) == (40, ())
    rows = result.checks.records()
    assert [row["true_class"] for row in rows] == [each.label for each in answers.features] + [None] * 20
    assert [(row["id"], row["round"]) for row in rows] == [(n + 1, n // 20 + 1) for n in range(60)]
    assert len(set(result.checks.geometries)) == 60
    report = (tmp_path / "report.html").read_text("utf-8")
    assert "What the answers changed" in report
    assert "unchecked" not in report


def test_answers_that_cannot_be_used_are_named_and_kept(farm, first, tmp_path):
    given = points(tmp_path, (4, 4, "?"), (12, 4, "？"), (20, 4, "whaet"), (500, 4, "wheat"), (28, 4, " "))
    result, found = farm.map(tmp_path, answers=given, check_count=3)
    np.testing.assert_array_equal(found, first[1])
    assert [row["true_class"] for row in result.checks.records()] == ["?", "？", "whaet", "wheat", None, None, None]
    assert all(each in warned(result) for each in ("not used: whaet", "kept but not used: 4", "unchecked"))


def test_the_users_own_columns_are_kept(farm, first, tmp_path):
    answers = farm.answers(first[0])
    noted = [each._replace(extra={**each.extra, "note": "seen", "photo": 7}) for each in answers.features[:2]]
    result, _ = farm.map(tmp_path, answers=replace(answers, features=noted), check_count=1)
    assert [(row["note"], row["photo"]) for row in result.checks.records()] == [("seen", 7), ("seen", 7), (None, None)]


def test_without_smoothing_the_full_count_is_given_and_parcels_get_one_each(farm, tmp_path):
    assert len(set(farm.map(tmp_path, smoothing=False, check_count=300)[0].checks.geometries)) == 300
    result, _ = farm.map(tmp_path, parcels=farm.fields, check_count=8)
    rows, columns = np.divmod(positions_of(result.checks, farm.image), SIDE * ACROSS)
    assert len(set(zip(rows // SIDE, columns // SIDE))) == 8


def test_other_classes_are_examples_of_what_it_is_not(farm, first, tmp_path):
    _, found = farm.map(tmp_path, training=farm.training("wheat", "barley"), crop="Wheat")
    assert found[farm.truth == "barley"].sum() < first[1][farm.truth == "barley"].sum()
    assert farm.f1(found) > 0.9


def test_cloud_on_some_bands_leaves_no_hole(farm, tmp_path):
    values = read_raster(farm.image)
    values[3, :40] = values[0, :, 60:] = np.nan
    cloudy = farm._replace(image=write_raster(tmp_path / "cloudy.tif", values, nodata=np.nan))
    assert farm.f1(cloudy.map(tmp_path)[1]) > 0.8
    assert set(np.unique(read_raster(tmp_path / "map.tif"))) == {0, 1}


def test_an_image_in_which_nothing_stands_out_is_said_to_be_so(farm, tmp_path):
    noise = np.random.default_rng(0).normal(1000, 30, read_raster(farm.image).shape).astype(np.float32)
    result, _ = farm._replace(image=write_raster(tmp_path / "noise.tif", noise)).map(tmp_path)
    assert "Nearly all of the image looks like wheat" in warned(result)
    assert result.area_range_ha == pytest.approx((0, farm.truth.size / 100), rel=0.01)


def test_one_band_with_no_noise_is_enough(farm, tmp_path):
    values = np.select([farm.truth == name for name in NAMES], [30, 10, 20, 50, 60]).astype(np.uint8)
    flat = farm._replace(image=write_raster(tmp_path / "flat.tif", values.reshape(SIDE * ACROSS, -1)))
    result, found = flat.map(tmp_path, smoothing=False)
    assert (farm.f1(found), len(set(result.checks.geometries))) == (1, 20)


def test_blocks_and_threads_change_nothing(farm, first, tmp_path):
    result, found = farm.map(tmp_path, run=api.Run(threads=3, block_bytes=20_000))
    np.testing.assert_array_equal(found, first[1])
    assert result.checks == first[0].checks


def test_a_saved_model_gives_the_same_map_and_learns_from_answers(farm, first, tmp_path):
    result, found = farm.map(tmp_path, model=first[2] / "model.json")
    np.testing.assert_array_equal(found, first[1])
    assert "unchecked" in warned(result)
    assert farm.f1(farm.map(tmp_path, model=first[2] / "model.json", answers=farm.answers(result))[1]) > farm.f1(found)


@pytest.mark.parametrize("version", [1, 2])
def test_each_version_still_maps(tmp_path, version):
    values, truth = stripes(5)
    image = write_raster(tmp_path / "image.tif", values, names=BAND_NAMES)
    api.map_one_crop(image, tmp_path / "map.tif", model=ROOT / f"tests/formats/one-crop-v{version}.json")
    np.testing.assert_array_equal(read_raster(tmp_path / "map.tif")[0], truth == 1)


def test_refusals_write_nothing(farm, first, tmp_path):
    model, wheat = first[2] / "model.json", farm.training("wheat")
    three = write_raster(tmp_path / "three.tif", read_raster(farm.image)[:3])
    damaged = tmp_path / "damaged.json"
    damaged.write_text(json.dumps({**json.loads(model.read_text("utf-8")), "scores": [1]}))
    cases = {
        "too few training fields on clear ground: 2": {"training": farm.training("wheat", count=2)},
        "One crop must be chosen": {"training": api.Training(farm.fields)},
        "There is no class rye": {"training": wheat, "crop": "rye"},
        "There is no class cotton": {"model": model, "crop": "cotton"},
        "no clear ground outside the training": {"training": wheat, "mask": wheat.vectors},
        "are not single points": {"training": wheat, "answers": farm.fields},
        "Ask for 0 to 500": {"training": wheat, "check_count": 501},
        "do not show which is which": {"image": three, "model": model},
        "is damaged": {"model": damaged},
        "is not a model for this": {"model": ROOT / "tests/formats/signatures-v1.json"},
    }
    (tmp_path / "out").mkdir()
    for message, options in cases.items():
        with pytest.raises(api.HatakeError, match=message):
            api.map_one_crop(**{"image": farm.image, **options}, output=tmp_path / "out/map.tif")
    assert not list((tmp_path / "out").iterdir())


def test_accuracy_warns_that_spots_are_no_sample(farm, first, tmp_path):
    names = ["?", *farm.truth[positions_of(first[0].checks, farm.image)][1:].tolist()]
    rows = [(*row[:2], name, *row[3:]) for row, name in zip(first[0].checks.rows, names)]
    write_geopackage(tmp_path / "spots.gpkg", replace(first[0].checks, rows=rows), api.Run())
    spots = api.read_vectors(tmp_path / "spots.gpkg", "true_class", extra_fields=api.STRATUM_FIELDS)
    found = warned(api.map_accuracy(first[2] / "map.tif", spots, target_class="wheat"))
    assert "points of spots.gpkg are spots to check, which are no random sample" in found
    assert "(cannot tell) for 1 of" in found


def test_real_wheat_is_told_from_cotton_that_was_never_shown(tmp_path):
    image, fields = public("fergana_crops/ndvi.tif"), api.read_vectors(public("fergana_crops/fields.gpkg"), "crop")
    result, _ = (real := Farm(image, None, fields)).map(tmp_path, training=real.training("wheat"), parcels=fields)
    mapped = [(each.label, row["name"]) for each, row in zip(fields.features, result.parcels.records())]
    assert mapped.count(("wheat", "wheat")) >= 14
    assert mapped.count(("cotton", "wheat")) <= 3


def test_many_more_features_than_fields_do_not_collapse_the_map(tmp_path):
    data = maipo_means(tmp_path)
    shown = np.random.default_rng(0).permutation(np.flatnonzero(data.names == "crop4"))[:15]
    training = api.Training(replace(data.vectors, features=[data.vectors.features[index] for index in shown]))
    api.map_one_crop(data.image, tmp_path / "map.tif", training=training, smoothing=False)
    found, true = (
        np.delete(each, shown) for each in (read_raster(tmp_path / "map.tif").ravel() == 1, data.names == "crop4")
    )
    assert 2 * (found & true).sum() / (found.sum() + true.sum()) > 0.7


def test_ferganas_roads_are_not_wheat(tmp_path):
    """With them it maps over 1,000 ha. Map crops, which knows the other crops too, maps about 800."""
    image = public("fergana_crops/ndvi.tif")
    fields = api.read_vectors(public("fergana_crops/fields.gpkg"), "crop")
    wheat = replace(fields, features=[each for each in fields.features if each.label == "wheat"])
    hectares = [
        next(row["area_ha"] for row in result.areas.records() if row["name"] == "wheat")
        for result in (
            api.map_one_crop(image, tmp_path / "one.tif", training=api.Training(wheat)),
            api.classify(image, tmp_path / "all.tif", training=api.Training(fields)),
        )
    ]
    assert hectares[0] == pytest.approx(hectares[1], rel=0.1)
