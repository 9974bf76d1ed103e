import math
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from hatake.core.api import HatakeError, Run, read_vectors, sample_data
from hatake.core.jobs.assess.accuracy import map_accuracy
from hatake.core.jobs.assess.validation_points import validation_points
from support.class_maps import (
    OLOFSSON_HECTARES,
    OLOFSSON_MARGINS,
    OLOFSSON_PIXELS,
    OLOFSSON_SAMPLE,
    point,
    three_crops,
    write_class_map,
)
from support.coverage import answered, coverage
from support.files import box, read_raster, write_raster, write_vectors


def reference(folder, rows, **options):
    return read_vectors(write_vectors(folder / "truth.gpkg", [(wkt, {"c": c}) for wkt, c in rows], **options), "c")


def points(column, labels):
    return [(point(column, 20 + row), label) for row, label in enumerate(labels)]


def column(result, name):
    return {row["name"]: row[name] for row in result.table.records()}


def warned(result):
    return "\n".join(map(str, result.warnings))


def test_olofssons_example_from_files(tmp_path):
    # 200 rows of pixels a hundredth as many, in an equal-area CRS.
    transform, rows = (0, 300, 0, 4_000_000, 0, -300), OLOFSSON_PIXELS // 50_000
    codes = np.repeat(np.arange(1, 5, dtype=np.uint8), rows)[:, None].repeat(500, axis=1)
    features = [
        (point(place, top, transform), int(label))
        for top, counts in zip(np.cumsum(rows) - 1, OLOFSSON_SAMPLE)
        for place, label in enumerate(np.repeat(np.arange(1, 5), counts))
    ]
    path = write_raster(tmp_path / "map.tif", codes, transform, 6933)
    result = map_accuracy(path, reference(tmp_path, features, epsg=6933, reproject_to=4326))
    assert list(column(result, "area_ha").values()) == pytest.approx(OLOFSSON_HECTARES, abs=0.5)
    assert list(column(result, "area_ci95_ha").values()) == pytest.approx(OLOFSSON_MARGINS, abs=0.5)
    assert column(result, "success_pct")["1"] == pytest.approx(74.9, abs=0.05)
    assert column(result, "failure_pct")["1"] == pytest.approx(10.2, abs=0.05)
    assert list(result.matrix.columns) == ["map_class", "ref_1", "ref_2", "ref_3", "ref_4", "total"]
    assert [list(row[1:5]) for row in result.matrix.rows] == OLOFSSON_SAMPLE.tolist()


def test_polygons_give_pixel_counts_and_no_intervals(tmp_path):
    rows = [(box(10, 20, 25, 30), "maize"), (box(10, 20, 20, 30), "Maize"), (box(24, 20, 50, 30), "rice")]
    rows += [(box(45, 0, 50, 5), "soy"), (None, "soy")]
    result = map_accuracy(three_crops(tmp_path), reference(tmp_path, rows), report=tmp_path / "report.html")
    assert [list(row[1:4]) for row in result.matrix.rows] == [[100, 0, 0], [40, 150, 0], [0, 100, 0]]
    assert result.overall_accuracy == pytest.approx(250 / 390)
    assert column(result, "failure_pct")["rice"] == pytest.approx(16)
    assert np.isnan([*column(result, "area_ci95_ha").values(), column(result, "producers_pct")["soy"]]).all()
    for text in ("two classes were left out: 10.", "not a random sample", "were left out: ids 4, 5."):
        assert text in warned(result)


def test_what_cannot_be_estimated_is_named(tmp_path):
    rows = points(5, ["maize", "maize", "maize", "=1+1", None]) + points(25, [" RICE", "rice"])
    rows += [(point(5, 20), "maize"), (point(45, 2), "soy"), (point(99, 2), "soy")]
    result = map_accuracy(three_crops(tmp_path), reference(tmp_path, rows), report=tmp_path / "report.html")
    expected = {"maize": 9.6, "rice": 12, "soy": math.nan, "=1+1": 2.4}
    assert column(result, "area_ha") == pytest.approx(expected, rel=1e-3, nan_ok=True)
    assert column(result, "code")["=1+1"] is None
    for text in ("skipped: 1.", "counts as missed: =1+1", "left out: 2.", "no reference sample: soy. They are 29.4 %"):
        assert text in warned(result)


def test_cannot_tell_is_counted_and_is_no_class(tmp_path):
    told = points(5, ["maize", "maize", "other"]) + points(25, ["rice"] * 2) + points(45, ["soy"] * 2)
    rows = told + points(6, ["?", " ？"]) + points(26, ["??", None])
    result = map_accuracy(three_crops(tmp_path), reference(tmp_path, rows), report=tmp_path / "report.html")
    assert column(result, "area_ha") == pytest.approx({"maize": 8, "rice": 12, "soy": 10, "other": 4}, rel=1e-3)
    assert "for 3 of 10 features (30 %)" in (tmp_path / "report.html").read_text("utf-8")
    assert "skipped: 1." in warned(result)
    assert "spell them" not in warned(result)


def test_unclassified_is_its_own_stratum(tmp_path):
    codes = read_raster(three_crops(tmp_path))[0]
    path = write_class_map(tmp_path / "own.tif", codes, {1: "maize", 2: "rice", 3: "Unclassified"}, nodata=255)
    rows = points(5, ["maize"] * 2) + points(25, ["rice"] * 2) + points(45, ["rice", "maize", "rice", "rice"])
    result = map_accuracy(path, reference(tmp_path, rows))
    assert column(result, "area_ha") == pytest.approx({"maize": 14.5, "rice": 19.5, "Unclassified": 0}, rel=1e-3)
    assert result.overall_accuracy == pytest.approx(24 / 34, rel=1e-4)
    assert math.isnan(column(result, "users_pct")["Unclassified"])


@pytest.mark.parametrize("rest", [None, "Unclassified", "other"])
def test_one_crop_is_judged_against_all_else(tmp_path, rest):
    path, rows = three_crops(tmp_path), points(25, ["rice"] * 3 + ["oats"]) + points(5, ["soy", "rice"])
    rows += points(45, ["soy"] * 8)
    if rest:
        names = {1: rest, 2: "rice", 3: rest}
        path = write_class_map(tmp_path / "rice.tif", read_raster(path), names, nodata=255)
    result = map_accuracy(path, reference(tmp_path, rows), target_class=None if rest else "Rice")
    missed = 22 / 10 if rest else 12 / 2  # pooling must not merge the strata
    assert column(result, "area_ha") == pytest.approx({"rice": 9 + missed, "other": 25 - missed}, rel=1e-3)
    assert column(result, "failure_pct")["rice"] == pytest.approx(300 / (9 + missed), rel=1e-3)


@pytest.mark.parametrize(
    ("rows", "target", "text"),
    [
        ([*points(5, [None]), (None, " ")], None, "No feature has a class"),
        (points(5, ["oats"]), None, r"\(oats\) is a class of the map \(1 maize"),
        (points(5, ["rice"]), "oats", "no class oats"),
        (points(5, range(300)), None, "may hold ids"),
        ([(point(45, 2), "soy")], None, "lies on a valid pixel"),
        ([(point(900, 2), "soy")], None, "do not overlap"),
    ],
)
def test_slips_are_refused(tmp_path, rows, target, text):
    with pytest.raises(HatakeError, match=text):
        map_accuracy(three_crops(tmp_path), reference(tmp_path, rows), target_class=target)


def test_points_are_seeded_stratified_and_free_of_block_size(tmp_path):
    path = three_crops(tmp_path)
    table = validation_points(path, count=170, seed=3).points
    assert Counter(row["stratum"] for row in table.records()) == {"maize": 60, "rice": 60, "soy": 50}
    assert [row["weight"] for row in table.records()] == pytest.approx([0.2] * 170, rel=1e-3)
    assert len(set(table.geometries)) == 170
    assert len({row["stratum"] for row in table.records()[:20]}) == 3
    assert map_accuracy(path, answered(table, path)).overall_accuracy == 1
    assert validation_points(path, count=170, seed=3, run=Run(3, 9000)).points.geometries == table.geometries
    assert len(set(validation_points(path, count=170, seed=4).points.geometries) & set(table.geometries)) < 30


def test_the_minimum_outranks_the_count_and_the_pixels_outrank_both(tmp_path):
    path = write_raster(tmp_path / "map.tif", np.repeat(np.array([0, 254, 255], np.uint8), [90, 9, 1])[None])
    result = validation_points(path, count=10, min_per_class=20)
    assert Counter(row["stratum"] for row in result.points.records()) == {"0": 20, "254": 9, "255": 1}
    assert "30 points were drawn instead of 10" in warned(result)


def test_every_hectare_has_the_same_chance_on_a_degree_grid(tmp_path):
    grid = {"transform": (0, 0.1, 0, 80, 0, -0.1), "epsg": 4326}
    truth = np.repeat(np.array([1, 2], np.uint8), [500, 300])[:, None].repeat(200, axis=1)
    table = validation_points(write_raster(tmp_path / "map.tif", np.ones_like(truth), **grid), count=3000).points
    labels = [each.label for each in answered(table, write_raster(tmp_path / "truth.tif", truth, **grid)).features]
    assert labels.count(2) / 3000 == pytest.approx(0.5 / math.sin(math.radians(80)), abs=0.03)


def test_points_keep_their_own_strata_on_another_map(tmp_path):
    codes = np.ones((60, 60), np.uint8)
    codes[:, :6] = 2
    truth = write_raster(tmp_path / "truth.tif", codes)
    other = write_raster(tmp_path / "other.tif", np.repeat(np.array([1, 2], np.uint8), 1800).reshape(60, 60))
    drawn = answered(validation_points(truth, count=100, min_per_class=50).points, truth)
    unfilled = [each._replace(label=None) for each in drawn.features[60:]]
    by_weight = [each._replace(extra={**each.extra, "stratum_ha": None}) for each in [*drawn.features[:60], *unfilled]]
    for features in (drawn.features, drawn.features[:60], [*drawn.features[:60], *unfilled], by_weight):
        result = map_accuracy(other, replace(drawn, features=features))
        assert column(result, "area_ha") == pytest.approx({"1": 32.4, "2": 3.6}, rel=1e-3)
    partial = [each for each in drawn.features if each.label == 1]
    assert "cover only 90 %" in warned(map_accuracy(other, replace(drawn, features=partial)))


def test_points_serve_a_clipped_map(tmp_path):
    path = three_crops(tmp_path)
    drawn = answered(validation_points(path, count=200).points, path)
    clipped = write_class_map(tmp_path / "part.tif", read_raster(path)[0, :, :30], {1: "maize", 2: "rice"})
    assert column(map_accuracy(clipped, drawn), "area_ha") == pytest.approx({"maize": 12, "rice": 6}, rel=1e-3)


def test_the_intervals_cover_the_truth_about_95_times_in_100(tmp_path):
    sample_data(tmp_path / "sample", size=96)
    truth = tmp_path / "sample" / "truth.tif"
    codes, generator = read_raster(truth), np.random.default_rng(0)
    noisy = np.where(generator.random(codes.shape) < 0.25, generator.integers(1, 6, codes.shape, np.uint8), codes)
    truth, path = write_raster(tmp_path / "truth.tif", codes), write_raster(tmp_path / "map.tif", noisy)
    held, _, ratios = coverage(path, truth, range(30), count=400)
    assert 0.9 <= held.mean() <= 0.99
    assert ratios.mean(axis=0) == pytest.approx(1, abs=0.06)
