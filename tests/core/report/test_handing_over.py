"""A report's first page: its hectares, its map, and the parcels to inspect."""

import base64
import math
import re
from xml.dom import minidom

import numpy as np
import pytest

from hatake.core import api
from support.class_maps import three_crops
from support.files import TRANSFORM, UTM, box, write_raster, write_vectors
from support.scenes import stripe_scene

COS, SIN = 10 * math.cos(math.radians(30)), 10 * math.sin(math.radians(30))


def map_of(report):
    source = re.search(r'base64,([^"]+)"', report.read_text("utf-8"))[1]
    return minidom.parseString(base64.b64decode(source))


def corners(drawing, name):
    group = next(each for each in drawing.getElementsByTagName("g") if each.getAttribute("id") == name)
    path = group.getElementsByTagName("path")[0].getAttribute("d")
    return np.array(re.findall(r"-?[\d.]+", path), float).reshape(-1, 2)


def picture_sides(drawing):
    """Along its rows and down its columns, on the paper, where y runs downwards."""
    image = drawing.getElementsByTagName("image")[0]
    a, b, c, d = map(float, re.search(r"matrix\((.*)\)", image.getAttribute("transform"))[1].split()[:4])
    return np.array([[a, b], [c, d]]) * [[float(image.getAttribute(side))] for side in ("width", "height")]


# A degree at 60° north is 55,800 m of longitude and 111,412 m of latitude. Web Mercator is twice life size there.
@pytest.mark.parametrize(
    ("epsg", "transform", "metres", "bearings"),
    [
        (UTM, (500_000, 10, 0, 4e6, 0, -10), (1000, 500), (90, 180)),
        (UTM, (500_000, 10, 0, 4e6, 0, 10), (1000, 500), (90, 0)),
        (UTM, (500_000, COS, SIN, 4e6, SIN, -COS), (1000, 500), (60, 150)),
        (4326, (10, 1e-4, 0, 60, 0, -1e-4), (558, 557), (90, 180)),
        (3857, (0, 10, 0, 8_399_738, 0, -10), (501, 250), (90, 180)),
    ],
    ids=["utm", "south up", "rotated", "degrees", "web mercator"],
)
def test_the_scale_bar_and_north_arrow_are_true(tmp_path, epsg, transform, metres, bearings):
    codes = write_raster(tmp_path / "map.tif", np.ones((50, 100), np.uint8), transform, epsg)
    api.class_areas(codes, report=tmp_path / "r.html")
    drawing = map_of(tmp_path / "r.html")
    length = float(re.search(r">([\d.]+) m<", drawing.toxml())[1])
    sides = picture_sides(drawing)
    assert np.hypot(*sides.T) * length / np.ptp(corners(drawing, "scale-bar")[:, 0]) == pytest.approx(metres, rel=0.005)
    tip, _, notch, *_ = corners(drawing, "north-arrow")
    turns = (sides @ [1, 1j]) / ((tip - notch) @ [1, 1j])
    assert np.angle(turns / np.exp(1j * np.radians(bearings))) == pytest.approx([0, 0], abs=0.005)


def test_a_map_with_no_crs_claims_no_scale_and_no_north(tmp_path):
    codes = write_raster(tmp_path / "map.tif", np.ones((5, 9), np.uint8), None, None)
    api.class_areas(codes, report=tmp_path / "r.html")
    assert not re.search("scale-bar|north-arrow", map_of(tmp_path / "r.html").toxml())
    assert "The map has: class 1: " in (tmp_path / "r.html").read_text("utf-8")


def test_a_classifiers_report_opens_with_raw_hectares_and_its_own_fields_check_nothing(tmp_path):
    scene = stripe_scene(tmp_path)
    fields = api.read_vectors(scene.training, "crop")
    report = tmp_path / "r.html"
    api.maximum_likelihood(scene.image, tmp_path / "m.tif", training=api.Training(fields), report=report)
    first = re.search('class="finding"><p>(.*?)</p>', report.read_text("utf-8"))[1]
    assert [float(area) for area in re.findall(r"([\d.]+) ha", first)] == pytest.approx([12] * 3, rel=0.005)
    assert "raw pixel counts" in first
    with pytest.raises(api.HatakeError, match="trained this map"):
        api.map_accuracy(tmp_path / "m.tif", fields)
    api.map_accuracy(three_crops(tmp_path), fields, report=report)
    assert "not checked estimates" in report.read_text("utf-8")


def test_parcels_to_inspect_come_most_doubtful_first_and_are_outlined_in_place(tmp_path):
    codes = np.ones((400, 400), np.uint8)
    codes[:, 110:] = 2
    declared = {
        "agrees": (box(100, 100, 110, 110), 1),
        "split": (box(106, 110, 116, 120), 1),
        "unknown crop": (box(120, 100, 140, 120), 7),
        "small": (box(100, 120, 102, 122), 2),
        "large": (box(120, 120, 140, 140), 1),
    }
    layer = write_vectors(tmp_path / "p.gpkg", [(wkt, {"id": name, "crop": c}) for name, (wkt, c) in declared.items()])
    zones = api.Zones(api.read_vectors(layer, "id", "crop"))
    api.class_areas(write_raster(tmp_path / "map.tif", codes, TRANSFORM), zones=zones, report=tmp_path / "r.html")
    table = (tmp_path / "r.html").read_text("utf-8").partition("Parcels to inspect")[2].partition("</table>")[0]
    assert re.findall(r"<tr><td[^>]*>\d</td><td>(.*?)<", table) == ["large", "small", "split", "unknown crop"]
    drawing = map_of(tmp_path / "r.html")
    shown = picture_sides(drawing)[0, 0]
    # The parcels span 40 pixels, and the map shows them with a margin of 5.
    assert np.ptp(corners(drawing, "parcels"), axis=0) == pytest.approx([shown * 20 / 50] * 2, rel=0.005)
