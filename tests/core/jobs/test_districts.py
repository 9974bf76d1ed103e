"""Hectares by zone, the design of the sample, and what may not stand for the whole map."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from hatake.core import api
from support.class_maps import write_class_map
from support.coverage import answered
from support.files import box, write_raster, write_vectors

# Pixels of one hectare, in an equal-area CRS.
GRID = {"transform": (0, 100, 0, 4_000_000, 0, -100), "epsg": 6933}
NAMES = {1: "maize", 2: "rice", 3: "soy", 254: "Unclassified"}
DISTRICTS = {"north": (0, 0, 60, 30), "south": (0, 30, 50, 60), "cape": (50, 30, 60, 60)}


class Ground:
    """A simulated map of 60 × 60 ha that is wrong where it is unsure, and leaves real crops Unclassified."""

    def __init__(self, folder):
        self.folder = folder
        draws = np.random.RandomState(0)  # its stream is frozen, as the figures from R need
        self.chances = draws.dirichlet([0.25, 0.15, 0.1], (60, 60)).transpose(2, 0, 1).astype(np.float32)
        self.true = (1 + (draws.rand(60, 60) > self.chances.cumsum(axis=0)[:2]).sum(axis=0)).astype(np.uint8)
        self.codes = (1 + self.chances.argmax(axis=0)).astype(np.uint8)
        self.codes[5:15, 5:35] = 254
        self.chances[:, 5:15, 5:35] *= 0.2
        self.map = write_class_map(folder / "map.tif", self.codes, NAMES, **GRID)
        self.truth = write_raster(folder / "truth.tif", self.true, **GRID)
        self.confidence = write_raster(folder / "confidence.tif", self.chances.max(axis=0), **GRID)
        self.probabilities = write_raster(folder / "probabilities.tif", self.chances, **GRID)
        self.zones = self.zones_of(DISTRICTS)

    def zones_of(self, corners):
        rows = [(box(*each, GRID["transform"]), {"name": name}) for name, each in corners.items()]
        path = write_vectors(self.folder / f"{'-'.join(corners)}.gpkg", rows, GRID["epsg"])
        return api.Zones(api.read_vectors(path, "name"))

    def draw(self, **design):
        return answered(api.validation_points(self.map, **design).points, self.truth)

    def hectares(self, left=0, top=0, right=60, bottom=60):
        return np.bincount(self.true[top:bottom, left:right].ravel(), minlength=4)[1:]


@pytest.fixture(scope="module")
def ground(tmp_path_factory):
    return Ground(tmp_path_factory.mktemp("ground"))


def place(feature):
    x, y = np.frombuffer(feature.wkb[5:])
    return int(x // 100), int((4_000_000 - y) // 100)


def district(feature):
    x, y = place(feature)
    return next(
        name for name, (left, top, right, bottom) in DISTRICTS.items() if left <= x < right and top <= y < bottom
    )


def figures(table, column="area_ha", **chosen):
    return np.array([row[column] for row in table.records() if chosen.items() <= row.items()], float)[:3]


def warned(result):
    return "\n".join(map(str, result.warnings))


def only(points, is_kept):
    return replace(points, features=list(filter(is_kept, points.features)))


def test_the_estimates_agree_with_rs_survey(ground):
    """The figures are those that tests/support/survey.R prints, with survey 4.1, for this sample."""
    points = ground.draw(count=400)
    result = api.map_accuracy(ground.map, points, zones=ground.zones)
    found = {"all": [figures(result.table, name) for name in ("area_ha", "area_se_ha")]}
    for zone in DISTRICTS:
        found[zone] = [figures(result.zone_table, name, zone=zone) for name in ("area_ha", "area_se_ha")]
    helped = api.map_accuracy(ground.map, points, probabilities=ground.probabilities)
    found["helped"] = [figures(helped.table, name) for name in ("area_ha", "area_se_ha")]
    expected = {
        "all": [1881.61, 1086.31, 632.08, 66.2, 57.68, 47.11],
        "north": [899.01, 564.8, 336.2, 48.66, 45.1, 36.18],
        "south": [852.92, 414.48, 232.59, 40.56, 31.48, 28.43],
        "cape": [129.68, 107.03, 63.29, 18.54, 16.88, 9.94],
        "helped": [1839.51, 1092.84, 667.65, 57.79, 49.2, 43.48],
    }
    for name, values in expected.items():
        assert np.ravel(found[name]) == pytest.approx(values, abs=0.02), name


@pytest.mark.parametrize("is_helped", [False, True])
def test_zones_add_up_to_the_whole_and_classes_to_their_zone(ground, tmp_path, is_helped):
    design = {"zones": ground.zones, "confidence": ground.confidence} if is_helped else {}
    given = {"probabilities": ground.probabilities if is_helped else None, "report": tmp_path / "report.html"}
    result = api.map_accuracy(ground.map, ground.draw(**design), zones=ground.zones, **given)
    areas = np.array([figures(result.zone_table, zone=zone) for zone in DISTRICTS])
    assert areas.sum(axis=0) == pytest.approx(figures(result.table))
    assert areas.sum(axis=1) == pytest.approx([1800, 1500, 300], rel=1e-5)  # so Unclassified is shared out
    margins = np.array([figures(result.zone_table, "area_ci95_ha", zone=zone) for zone in DISTRICTS])
    assert (np.abs(areas - [ground.hectares(*corners) for corners in DISTRICTS.values()]) < 1.3 * margins).all()
    assert list(result.zone_table.columns)[:-2] == ["zone", *result.table.columns]
    assert result.warnings == ()
    assert "<td>cape</td>" in given["report"].read_text("utf-8")


def test_confidence_and_probabilities_narrow_the_intervals_and_nonsense_does_not_bias_them(ground, tmp_path):
    def variance(points, probabilities=None):
        table = api.map_accuracy(ground.map, points, probabilities=probabilities).table
        assert figures(table) == pytest.approx(ground.hectares(), abs=3 * figures(table, "area_se_ha").max())
        return (figures(table, "area_se_ha") ** 2).sum()

    points = ground.draw(count=1500)
    plain = variance(points)
    assert variance(ground.draw(count=1500, confidence=ground.confidence), ground.probabilities) < 0.85 * plain
    per_cent = write_raster(tmp_path / "pct.tif", np.rint(100 * ground.chances[::-1]).astype(np.uint8), **GRID)
    assert variance(points, per_cent) == pytest.approx(variance(points, ground.probabilities), rel=0.01)
    nonsense = write_raster(tmp_path / "nonsense.tif", ground.chances[:, ::-1, ::-1], **GRID)
    assert variance(points, nonsense) == pytest.approx(plain, rel=0.01)
    with pytest.raises(api.HatakeError, match="holds no confidence"):
        api.validation_points(ground.map, confidence=write_raster(tmp_path / "ndvi.tif", ground.chances - 0.5, **GRID))


def test_each_zone_gets_its_minimum_whatever_the_blocks(ground):
    design = {"zones": ground.zones, "min_per_zone": 80, "count": 300, "confidence": ground.confidence}
    points = ground.draw(**design)
    assert len(points.features) == len({each.wkb for each in points.features}) == 300
    assert min(Counter(map(district, points.features)).values()) >= 80
    assert sum(each.extra["weight"] for each in points.features) == pytest.approx(3600, rel=1e-5)
    assert min(Counter(each.extra["stratum"] for each in points.features).values()) >= 2
    again = ground.draw(**design, run=api.Run(3, 40_000))
    assert [each.wkb for each in again.features] == [each.wkb for each in points.features]


def test_faulty_zones_are_named_and_get_no_false_precision(ground, tmp_path):
    points = ground.draw(count=300)
    empty = next((x, 0) for x in range(60) if (x, 0) not in map(place, points.features))
    corners = {"west": (0, 20, 35, 60), "east": (30, 20, 60, 60), "islet": (0, 10, 9, 17), "abroad": (70, 0, 80, 9)}
    zones = ground.zones_of({**corners, "rock": (*empty, empty[0] + 1, 1)})
    result = api.map_accuracy(ground.map, points, zones=zones, report=tmp_path / "report.html")
    for text in ("overlap: west, east.", "no figures: abroad.", "with an answer: rock.", "takes 10: islet ("):
        assert text in warned(result)
    statuses = {row["zone"]: row["status"] for row in result.zone_table.records()}
    assert [*statuses.values()] == ["estimated", "estimated", "too few points", "off the map", "no points", "estimated"]
    assert figures(result.zone_table, zone="east").sum() == pytest.approx(1200, rel=1e-4)
    assert figures(result.zone_table, zone="Outside the zones").sum() == pytest.approx(1200 - 64, rel=1e-4)
    for zone in ("islet", "abroad", "rock"):
        assert np.isnan([figures(result.zone_table, name, zone=zone) for name in ("area_ci95_ha", "users_pct")]).all()
    assert np.nanmin([row["area_ha"] for row in result.zone_table.records()]) >= 0


@pytest.mark.parametrize("by_zone", [False, True])
@pytest.mark.parametrize("is_deleted", [False, True])
def test_the_points_of_one_district_speak_for_it_alone(ground, by_zone, is_deleted):
    points = ground.draw(**({"zones": ground.zones, "confidence": ground.confidence} if by_zone else {}))
    blanked = [each if district(each) == "south" else each._replace(label=None) for each in points.features]
    south = only(replace(points, features=blanked), lambda each: each.label or not is_deleted)
    if by_zone and is_deleted:  # its strata are whole, and say how much ground they are
        assert figures(api.map_accuracy(ground.map, south).table).sum() == pytest.approx(1500, rel=1e-4)
    else:
        with pytest.raises(api.HatakeError, match=r"a part of a sample.*as the zones"):
            api.map_accuracy(ground.map, south)
    result = api.map_accuracy(ground.map, south, zones=ground.zones, probabilities=ground.probabilities)
    assert figures(result.table).sum() == pytest.approx(1500, rel=1e-4)
    assert figures(result.table) == pytest.approx(ground.hectares(*DISTRICTS["south"]), abs=90)
    assert np.isnan(figures(result.zone_table, zone="north")).all()
    assert "in no total: north, cape." in warned(result)


def test_a_sample_that_is_answered_only_to_some_id_still_serves(ground):
    points = ground.draw(zones=ground.zones, confidence=ground.confidence)
    result = api.map_accuracy(ground.map, only(points, lambda each: each.fid <= 60), zones=ground.zones)
    assert figures(result.table).sum() == pytest.approx(3600, rel=1e-4)
    assert "fewer points than were drawn" in warned(result)


def test_points_that_were_drawn_within_zones_are_for_that_ground(ground):
    zones = ground.zones_of({"west": (0, 0, 20, 60), "middle": (20, 0, 30, 60)})
    points = ground.draw(zones=zones, count=200)
    assert max(place(each)[0] for each in points.features) < 30
    for given in (zones, None):
        result = api.map_accuracy(ground.map, points, zones=given)
        assert figures(result.table).sum() == pytest.approx(1800, rel=1e-4)
        assert sum(row["mapped_ha"] for row in result.table.records()) == pytest.approx(1800, rel=1e-4)
    with pytest.raises(api.HatakeError, match="a part of a sample"):
        api.map_accuracy(ground.map, points, zones=ground.zones)


def test_a_sample_grows_by_zone_and_confidence_and_keeps_every_answer(ground):
    first = ground.draw(count=120, min_per_class=10)
    noted = [each._replace(extra={**each.extra, "note": f"n{each.fid}"}) for each in first.features]
    zones = ground.zones_of({"tip": (50, 50, 60, 60), "top": (0, 0, 60, 30)})
    design = {"zones": zones, "confidence": ground.confidence, "min_per_zone": 40}
    table = api.validation_points(
        ground.map, count=400, earlier=replace(first, features=noted), seed=5, **design
    ).points
    rows = table.records()
    assert [(row["id"], row["true_class"], row["note"]) for row in rows[:120]] == [
        (each.fid, each.label, f"n{each.fid}") for each in first.features
    ]
    assert table.geometries[:120] == [each.wkb for each in first.features]
    assert len(set(table.geometries)) == len({row["id"] for row in rows}) == 400
    assert sum(row["weight"] for row in rows) == pytest.approx(3600, rel=1e-5)
    second = answered(table, ground.truth)
    assert figures(api.map_accuracy(ground.map, second, zones=zones).zone_table, "zone_samples", zone="tip")[0] >= 40
    assert len(ground.draw(count=450, earlier=second, **design).features) == 450
    assert "No point was added" in warned(api.validation_points(ground.map, count=300, earlier=second, **design))
    with pytest.raises(api.HatakeError, match="not in the strata in which they were drawn"):
        api.validation_points(ground.map, earlier=second)
    with pytest.raises(api.HatakeError, match="only a part of the points"):
        api.validation_points(ground.map, earlier=only(first, lambda each: district(each) == "north"))


def test_the_count_gives_about_the_precision(ground):
    def precision(points):
        table = api.map_accuracy(ground.map, points).table
        return 100 * figures(table, "area_ci95_ha")[1] / figures(table)[1]

    pilot = ground.draw(count=150)
    for given in ({"confidence": ground.confidence}, {"earlier": pilot}):
        assert 7 < precision(ground.draw(target_class="Rice", target_ci_pct=10, **given)) < 12
    assert 4 < precision(ground.draw(target_class="rice", target_ci_pct=5, confidence=ground.confidence)) < 6
    assert "assumes that 80 %" in warned(api.validation_points(ground.map, target_class="rice"))
    with pytest.raises(api.HatakeError, match="Name a target class"):
        api.validation_points(ground.map, target_ci_pct=10)


def test_a_reference_map_on_another_grid_gives_the_true_hectares(ground, tmp_path):
    fine = np.choose(ground.true - 1, [7, 5, 6]).astype(np.uint8).repeat(2, axis=0).repeat(2, axis=1)
    grid = {"transform": (0, 50, 0, 4_000_000, 0, -50), "epsg": 6933}
    names = {5: "Rice", 6: "SOY", 7: "maize"}
    given = {"zones": ground.zones, "report": tmp_path / "report.html"}
    result = api.map_accuracy(
        ground.map, reference_map=write_class_map(tmp_path / "a.tif", fine, names, **grid), **given
    )
    assert result.overall_accuracy == pytest.approx(np.mean(ground.codes == ground.true))
    for zone, corners in DISTRICTS.items():
        assert figures(result.zone_table, zone=zone) == pytest.approx(ground.hectares(*corners), rel=1e-4)
    assert np.isnan([result.overall_margin, *figures(result.table, "area_ci95_ha")]).all()
    assert result.warnings == ()
    fine[40:] = 0
    result = api.map_accuracy(ground.map, reference_map=write_class_map(tmp_path / "b.tif", fine, names, **grid))
    assert result.overall_accuracy == pytest.approx(np.mean((ground.codes == ground.true)[:20]))
    assert "not a random sample" in warned(result)
    with pytest.raises(api.HatakeError, match="Give one of the two"):
        api.map_accuracy(ground.map)


def test_polygons_are_counted_by_zone(ground, tmp_path):
    rows = [(box(0, 20, 60, 40, GRID["transform"]), {"crop": "rice"})]
    fields = api.read_vectors(write_vectors(tmp_path / "fields.gpkg", rows, GRID["epsg"]), "crop")
    table = api.map_accuracy(ground.map, fields, zones=ground.zones).zone_table
    assert [figures(table, "zone_samples", zone=zone)[0] for zone in DISTRICTS] == [600, 500, 100]
    assert figures(table, "producers_pct", zone="cape")[1] == pytest.approx(
        100 * np.mean(ground.codes[30:40, 50:] == 2)
    )
