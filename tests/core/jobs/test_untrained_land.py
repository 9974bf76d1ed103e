"""Map crops on a whole landscape: untrained land, answers with new names, no fields at all, and saved models."""

import json
from dataclasses import replace

import numpy as np
import pytest

from hatake.core import api
from support.answering import answered, positions_of
from support.crop_sets import crop_set
from support.data import ROOT, public
from support.farm import ACROSS, SIDE, make_farm, points, warned
from support.files import category_names, read_raster, write_raster, write_vectors
from support.scenes import BAND_NAMES, stripes


@pytest.fixture(scope="module")
def farm(tmp_path_factory):
    return make_farm(tmp_path_factory.mktemp("farm"))


def names_in(path):
    names = category_names(path)
    return np.array([names.get(code, "") for code in read_raster(path).ravel().tolist()])


def mapped(farm, folder, **options):
    """The result, and each pixel's class. Wheat and cotton are trained, unless `training` says otherwise."""
    options = {"training": None if "model" in options else farm.training("wheat", "cotton"), **options}
    return api.classify(farm.image, folder / "map.tif", **options), names_in(folder / "map.tif")


def share(farm, names, truth, name):
    return np.mean(names[farm.truth == truth] == name)


@pytest.fixture(scope="module")
def first(farm, tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    files = {"output_model": "model.json", "report": "report.html", "confidence": "c.tif", "probabilities": "p.tif"}
    return *mapped(farm, folder, check_count=20, **{key: folder / name for key, name in files.items()}), folder


def test_untrained_land_is_unclassified_with_its_own_hectares_and_low_confidence(farm, first):
    result, names, folder = first
    assert min(share(farm, names, each, "Unclassified") for each in ("fallow", "road")) > 0.97
    assert min(share(farm, names, each, each) for each in ("wheat", "cotton")) > 0.93
    is_untrained = names == "Unclassified"
    assert result.areas.records()[-1]["area_ha"] == pytest.approx(is_untrained.sum() / 100, rel=2e-3)
    assert read_raster(folder / "c.tif").ravel()[is_untrained].max() < 0.5
    np.testing.assert_array_equal(read_raster(folder / "p.tif").sum(axis=0).ravel() < 0.5, is_untrained)
    report = (folder / "report.html").read_text("utf-8")
    assert all(each in report for each in ("<h2>Untrained land", "Kind 1", "not the land around them"))
    assert "too few bands" not in warned(result)


def test_it_can_be_given_the_likeliest_class_instead(farm, first, tmp_path):
    for source in ({}, {"model": first[2] / "model.json"}):
        result, names = mapped(farm, tmp_path, untrained=api.Untrained.LIKELIEST_CLASS, **source)
        assert (set(names), result.unmapped_pct) == ({"wheat", "cotton"}, 0)


def test_it_survives_saving_parcels_and_other_blocks(farm, first, tmp_path):
    np.testing.assert_array_equal(mapped(farm, tmp_path, model=first[2] / "model.json")[1], first[1])
    np.testing.assert_array_equal(mapped(farm, tmp_path, run=api.Run(threads=3, block_bytes=20_000))[1], first[1])
    result, _ = mapped(farm, tmp_path, parcels=farm.fields)
    found = {(each.label, row["name"]) for each, row in zip(farm.fields.features, result.parcels.records())}
    assert {name for label, name in found if label == "fallow"} == {"Unclassified"}


def test_a_small_pond_is_unclassified_though_no_sample_has_it(farm, tmp_path):
    values = read_raster(farm.image)
    values[:, 42:44, 42:44] = np.array([300, 200, 100, 50])[:, None, None]
    pond = farm._replace(image=write_raster(tmp_path / "pond.tif", values, names=BAND_NAMES))
    _, names = mapped(pond, tmp_path, training=farm.training("wheat", "cotton", "barley", "fallow"), smoothing=False)
    assert set(names.reshape(SIDE * ACROSS, -1)[42:44, 42:44].ravel()) == {"Unclassified"}


def test_spots_visit_untrained_land_and_its_new_names_become_classes(farm, first, tmp_path):
    assert "fallow" in farm.truth[positions_of(first[0].checks, farm.image)]
    result, names = mapped(farm, tmp_path, answers=farm.answers(first[0]), report=tmp_path / "report.html")
    assert share(farm, names, "fallow", "fallow") > 0.95
    assert share(farm, names, "cotton", "cotton") > 0.95
    assert share(farm, names, "road", "wheat") < 0.03
    assert list(result.legend.names.items())[:2] == [(1, "cotton"), (2, "wheat")]


def test_a_slip_makes_no_class_and_spellings_make_one(farm, tmp_path):
    spots = [(x, y) for y, x in zip(*np.nonzero(farm.truth.reshape(SIDE * ACROSS, -1) == "fallow"))][200::300]
    given = points(tmp_path, *((*spot, name) for spot, name in zip(spots, ["Bare soil", "bare-soil", "whaet", "7"])))
    result, _ = mapped(farm, tmp_path, answers=given)
    assert {code: name.lower()[:4] for code, name in result.legend.names.items()} == {
        1: "cott", 2: "whea", 3: "bare", 7: "7", 254: "uncl"
    }  # fmt: skip
    assert "not used: whaet" in warned(result)


@pytest.fixture(scope="module")
def groups(farm, tmp_path_factory):
    folder = tmp_path_factory.mktemp("groups")
    return *mapped(farm, folder, training=None, check_count=20, report=folder / "report.html", smoothing=False), folder


def test_with_nothing_given_each_numbered_group_gets_its_spot(farm, groups):
    result, names, folder = groups
    assert not result.is_named
    assert names[positions_of(result.checks, farm.image)].tolist() == [f"Group {number}" for number in range(1, 21)]
    assert "What each group looks like" in (folder / "report.html").read_text("utf-8")


def test_answers_alone_give_a_named_map_that_can_be_saved(farm, groups, tmp_path):
    result, names = mapped(
        farm, tmp_path, training=None, answers=farm.answers(groups[0]), check_count=20, output_model=tmp_path / "m.json"
    )
    assert result.is_named
    assert np.mean(names == farm.truth) > 0.9
    assert len(result.checks.rows) == 40
    np.testing.assert_array_equal(mapped(farm, tmp_path, model=tmp_path / "m.json")[1], names)


@pytest.mark.parametrize(("answer", "message"), [("?", "No answer names a class"), ("wheat", "Every answer is wheat")])
def test_answers_that_are_all_alike_get_a_message_and_are_kept(farm, groups, tmp_path, answer, message):
    result, _ = mapped(farm, tmp_path, training=None, answers=answered(groups[0].checks, [answer] * 20), check_count=5)
    assert message in warned(result)
    assert [row["true_class"] for row in result.checks.records()] == [answer] * 20 + [None] * 5


def test_groups_with_no_answer_stay_unclassified(farm, groups, tmp_path):
    truth = farm.truth[positions_of(groups[0].checks, farm.image)]
    some = answered(groups[0].checks, np.where(np.isin(truth, ["wheat", "cotton"]), truth, "?").tolist())
    assert share(farm, mapped(farm, tmp_path, training=None, answers=some)[1], "fallow", "Unclassified") > 0.95


@pytest.mark.parametrize("value", [np.nan, 7])
def test_a_blank_image_is_refused(tmp_path, value):
    image = write_raster(tmp_path / "blank.tif", np.full((3, 30, 30), value, np.float32), nodata=np.nan)
    with pytest.raises(api.HatakeError, match=r"is blank|no valid pixel"):
        api.classify(image, tmp_path / "map.tif")
    assert not (tmp_path / "map.tif").exists()


def test_a_saved_model_says_how_far_it_is_from_home_and_learns_from_answers(farm, tmp_path):
    training = farm.training("wheat", "cotton", "fallow")
    assert np.isnan(mapped(farm, tmp_path, training=training, output_model=tmp_path / "m.json")[0].far_from_home_pct)
    assert mapped(farm, tmp_path, model=tmp_path / "m.json")[0].far_from_home_pct < 5
    values = read_raster(farm.image)
    values[1].ravel()[farm.truth == "cotton"] += 900
    values[2].ravel()[farm.truth == "cotton"] += 700
    values[3].ravel()[farm.truth == "cotton"] += 600
    abroad = farm._replace(image=write_raster(tmp_path / "abroad.tif", values, names=BAND_NAMES))
    result, before = mapped(abroad, tmp_path, model=tmp_path / "m.json", check_count=20)
    assert result.far_from_home_pct == pytest.approx(100 * np.mean(farm.truth == "cotton"), abs=6)
    options = {"model": tmp_path / "m.json", "answers": farm.answers(result), "output_model": tmp_path / "next.json"}
    after = mapped(abroad, tmp_path, **options)[1]
    assert share(farm, before, "cotton", "cotton") < 0.5 < 0.95 < share(farm, after, "cotton", "cotton")
    np.testing.assert_array_equal(mapped(abroad, tmp_path, model=tmp_path / "next.json")[1], after)


def test_training_that_looks_wrong_comes_back_with_its_reason(farm, tmp_path):
    fields = farm.training("wheat", "cotton").vectors
    fallow = next(each for each in farm.fields.features if each.label == "fallow")
    wrong = [fields.features[0]._replace(label="cotton"), *fields.features[1:], fallow._replace(label="wheat")]
    table = mapped(farm, tmp_path, training=api.Training(replace(fields, features=wrong)))[0].suspect_features
    assert {(row["feature_id"], row["reason"], row["looks_like"]) for row in table.records()} == {
        (wrong[0].fid, "Looks like another class", "wheat"),
        (fallow.fid, "Unlike the other fields of every class", None),
    }
    assert set(table.geometries) == {wrong[0].wkb, fallow.wkb}


def test_points_on_a_fields_edge_are_named(farm, tmp_path):
    crops = farm.truth.reshape(SIDE * ACROSS, -1)[4::SIDE, 4::SIDE]
    spots = [
        (SIDE * x + 4, SIDE * y + 4, str(crop))
        for (y, x), crop in np.ndenumerate(crops)
        if (x + y) % 2 and crop != "barley"
    ]
    spots[20] = (spots[20][0] - 4, *spots[20][1:])
    result, _ = mapped(farm, tmp_path, training=api.Training(points(tmp_path, *spots)))
    assert [row["feature_id"] for row in result.suspect_features.records() if "edge" in row["reason"]] == [21]
    assert "lie on an edge" in warned(result)


def test_version_1_still_maps_and_damage_is_refused(tmp_path):
    values, truth = stripes(5)
    image = write_raster(tmp_path / "image.tif", values, names=BAND_NAMES)
    stored = ROOT / "tests/formats/landscape-v1.json"
    api.classify(image, tmp_path / "map.tif", model=stored)
    np.testing.assert_array_equal(read_raster(tmp_path / "map.tif")[0], np.where(truth == 3, 254, truth))
    document = json.loads(stored.read_text("utf-8"))
    for damage in ({"scored": [0]}, {"prior": {**document["prior"], "format": "x"}}, {"roughness_limits": []}):
        (tmp_path / "damaged.json").write_text(json.dumps({**document, **damage}))
        with pytest.raises(api.HatakeError, match="is damaged"):
            api.classify(image, tmp_path / "map.tif", model=tmp_path / "damaged.json")


def test_a_real_river_that_was_never_trained_gets_no_class(tmp_path):
    data = crop_set("amazon_s2", tmp_path)
    land = replace(data.vectors, features=[each for each in data.vectors.features if each.label != "water"])
    api.classify(data.image, tmp_path / "map.tif", training=api.Training(land))
    is_unclassified = names_in(tmp_path / "map.tif")[data.positions] == "Unclassified"
    assert is_unclassified[data.names == "water"].mean() > 0.9
    assert is_unclassified[data.names != "water"].mean() < 0.05


def test_a_real_village_is_not_wheat(tmp_path):
    fields = api.read_vectors(public("fergana_crops/fields.gpkg"), "crop")
    api.classify(public("fergana_crops/ndvi.tif"), tmp_path / "map.tif", training=api.Training(fields))
    names = names_in(tmp_path / "map.tif").reshape(112, 227)
    assert np.mean(names[80:100, 24:32] == "wheat") < 0.2


def test_one_wrong_point_among_a_few_does_not_take_the_forest(tmp_path):
    generator = np.random.default_rng(0)
    means = np.array([[8, 8, 8, 8, 8, 1], [3, 8, 4, 8, 3, 1]], np.float32) / 10
    classes = np.arange(400) % 2
    values = means.T[:, classes] + generator.normal(0, 0.05, (6, 400)).astype(np.float32)
    # The last date is cloudy at every training point but the wrong one, and clear over half of the image.
    values[5, 200:] = values[5, 0] = 0.8
    rows = [(f"POINT ({400005 + 10 * n} 3999995)", {"crop": "soy" if n % 2 or not n else "forest"}) for n in range(12)]
    image = write_raster(
        tmp_path / "image.tif",
        values.reshape(6, 20, 20),
    )
    training = api.Training(api.read_vectors(write_vectors(tmp_path / "points.gpkg", rows), "crop"))
    api.classify(image, tmp_path / "map.tif", training=training, smoothing=False)
    assert np.mean(names_in(tmp_path / "map.tif")[classes == 0] == "soy") < 0.1


def test_on_a_large_image_the_small_network_draws_the_models_map_and_misses_no_pond(farm, first, tmp_path):
    values = np.tile(read_raster(farm.image), (1, 13, 13))
    values[:, 1002:1004, 1002:1004] = np.array([300, 200, 100, 50])[:, None, None]
    large = farm._replace(image=write_raster(tmp_path / "large.tif", values, names=BAND_NAMES))
    run = api.Run()
    api.classify(large.image, tmp_path / "large_map.tif", model=first[2] / "model.json", run=run)
    codes, small = read_raster(tmp_path / "large_map.tif")[0], read_raster(first[2] / "map.tif")[0]
    assert "a small network learnt the model's map" in " ".join(map(str, run.messages))
    assert np.mean(codes == np.tile(small, (13, 13))) > 0.99
    assert (codes[1002:1004, 1002:1004] == 254).all()
