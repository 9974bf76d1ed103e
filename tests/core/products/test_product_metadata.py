import datetime
import math
import random
import re
import zipfile
from pathlib import Path

import numpy as np
import pytest

from hatake.core.base.limits import MAX_METADATA_BYTES
from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.io.products.opening import open_product
from hatake.core.sensors.clouds import cloud_outlines, decode_quality
from hatake.core.sensors.landsat import LANDSAT_BEFORE_COLLECTIONS, LANDSAT_COLLECTION_1, LANDSAT_COLLECTION_2
from hatake.core.sensors.metadata import parse_metadata
from hatake.core.sensors.registry import band_named, describe_product
from hatake.core.sensors.sentinel2 import SCENE_CLASSES
from hatake.core.sensors.sun import earth_sun_distance
from support.data import public

LANDSAT_5 = "product_metadata/landsat_c2/{0}/{0}_MTL".format("LT05_L2SP_090084_19980308_20200909_02_T1")
SENTINEL = "product_metadata/sentinel2/S2B_MSIL2A_20220413T150759_N0400_R025_T33XWJ_20220414T082126.SAFE/MTD_MSIL2A.xml"
FILES = [
    *(f"{LANDSAT_5}.{suffix}" for suffix in ("txt", "xml", "json")),
    "amazon_tm5/LT52240631988227CUB02_MTL.txt",
    "product_metadata/landsat_c2/LC09_L1TP_112081_20220209_20220209_02_T1_MTL.txt",
    SENTINEL,
]
RING = '<g:{0}><g:LinearRing><g:posList srsDimension="3">{1}</g:posList></g:LinearRing></g:{0}>'
GML = "<e:Mask>{}{}</e:Mask>".format(
    RING.format("exterior", "0 0 1 9 0 1 9 9 1 0 0 1"), RING.format("interior", "5 1 1 8 1 1 8 4 1 5 1 1")
)


def text_of(relative):
    return Path(public(relative)).read_text("utf-8")


def mutated(text, generator):
    for _ in range(generator.randint(1, 4)):
        start, kind = generator.randrange(len(text) + 1), generator.randrange(4)
        odd = generator.choice(["", "nan", "inf", "-1", "0", "1e999", "1e-320", "9" * 5000, "\0", "{", "畑", "\ud800"])
        if kind == 0:
            text = text[:start] + odd + text[start + generator.choice([0, 1, 30, 10**6]) :]
        elif kind == 1:
            lines = text.split("\n")
            text = "\n".join(line for line in lines if generator.random() > 0.01)
        else:
            text = re.sub(r"-?\d[-\d.Ee]*", lambda m, odd=odd: odd if generator.random() < 0.01 else m[0], text)
    return text


@pytest.mark.parametrize("relative", FILES)
def test_damaged_metadata_ends_in_a_sound_result_or_our_own_error(relative):
    # Spectral response curves are most of a Sentinel-2 file, and are never read.
    text, generator, outcomes = re.sub("<VALUES>.*", "", text_of(relative)).strip("\0"), random.Random(6), set()
    for _ in range(150):
        try:
            description = describe_product(mutated(text, generator), "file")
        except HatakeError as error:
            outcomes.add("file" in str(error) or "several tiles" in str(error))
            continue
        assert all(0 < band.scale < math.inf and math.isfinite(band.offset) for band, _ in description.bands)
        outcomes.add(all(map(str, description.notes)) and "result")
    assert outcomes == {True, "result"}


def test_cloud_outlines_keep_their_holes_and_survive_damage():
    (polygon,) = cloud_outlines(parse_metadata(GML, "mask"))
    assert [ring[1].tolist() for ring in polygon] == [[9, 0], [8, 1]]
    generator, refused = random.Random(7), 0
    for _ in range(300):
        try:
            polygons = cloud_outlines(parse_metadata(mutated(GML, generator), "mask"))
        except HatakeError:
            refused += 1
        else:
            assert all(np.isfinite(ring).all() and ring.shape[1] == 2 for rings in polygons for ring in rings)
    assert 0 < refused < 300


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<a>" * 100_000, "32 levels"),
        ('{"a":' * 100_000, "32 levels"),
        ('{"a":' + "[" * 40 + "]" * 40 + "}", "32 levels"),
        ("GROUP = A\n" * 100_000, "32 levels"),
        ("<a>" + "<b/>" * 300_002 + "</a>", "more than 300000 values"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
        ("", "not a Landsat or Sentinel-2 product"),
        ("SPACECRAFT_ID = LANDSAT_5\nSENSOR_ID = MSS", "LANDSAT_5 MSS"),
    ],
    ids=range(8),
)
def test_limits_and_other_files_are_refused_by_name(text, cause):
    with pytest.raises(HatakeError, match=cause):
        describe_product(text, "file")


def test_oversized_metadata_is_refused_unread_inside_an_archive(tmp_path):
    with zipfile.ZipFile(tmp_path / "large.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a/MTD_MSIL2A.xml", b" " * (MAX_METADATA_BYTES + 1))
    with pytest.raises(HatakeError, match="larger than 16 MB"):
        open_product(tmp_path / "large.zip", Run())


def test_the_three_forms_of_an_mtl_agree():
    first, *others = (describe_product(text_of(relative), "file") for relative in FILES[:3])
    assert all((other.bands, other.quality, other.name) == (first.bands, first.quality, first.name) for other in others)


def test_level_2_never_falls_back_on_level_1_coefficients():
    with pytest.raises(HatakeError, match="REFLECTANCE_MULT_BAND_3"):
        describe_product(text_of(FILES[0]).replace("REFLECTANCE_MULT_BAND_3 = 2.75e-05", ""), "file")


def test_landsat_9():
    for name, level in (("L1TP_112081_20220209_20220209", "Level-1"), ("L2SP_010065_20220129_20220131", "Level-2")):
        description = describe_product(text_of(f"product_metadata/landsat_c2/LC09_{name}_02_T1_MTL.txt"), "file")
        red = description.bands[3].band
        assert (description.level, red.name) == (level, "B4 red")
        assert red.offset / red.scale == pytest.approx(-5000 if level == "Level-1" else -0.2 / 2.75e-5)


def test_sentinel_2_offsets_go_by_band_id_and_must_be_there():
    text = text_of(SENTINEL)
    bands = describe_product(text.replace('band_id="11">-1000', 'band_id="11">-700'), "file").bands
    assert {band.name: band.offset for band, _ in bands if band.offset != -0.1} == {"B11 swir1": -0.07}
    with pytest.raises(HatakeError, match="BOA_ADD_OFFSET"):
        describe_product(re.sub("<BOA_ADD_OFFSET .*", "", text), "file")


def test_the_earth_sun_distance_agrees_with_that_in_metadata():
    for date, stated in ((datetime.date(1998, 3, 8), 0.9927805), (datetime.date(2001, 7, 30), 1.0151738)):
        assert earth_sun_distance(date) == pytest.approx(stated, abs=2e-4)


@pytest.mark.parametrize(
    ("coding", "clear", "cloudy"),
    [
        (LANDSAT_COLLECTION_2, [21824, 21952, 30048, 5440, 5504], [21762, 22280, 23888, 54596, 5896, 7440]),
        (LANDSAT_COLLECTION_1, [2720, 672, 3744], [2800, 2976, 6816, 752, 928]),
        (LANDSAT_BEFORE_COLLECTIONS, [20480, 23552], [53248, 28672]),
        (SCENE_CLASSES, [2, 4, 5, 6, 7, 11], [3, 8, 9, 10]),
    ],
)
def test_quality_codes(coding, clear, cloudy):
    cloud, unusable = decode_quality(coding, np.array([[[*clear, *cloudy, 1, np.nan]]], "float32"))
    assert cloud[0].tolist() == [False] * len(clear) + [True] * len(cloudy) + [False, False]
    assert np.flatnonzero(unusable).tolist() == [len(clear) + len(cloudy)]


def test_only_a_makers_own_file_name_is_believed():
    assert band_named("LT05_L2SP_090084_19980308_20200909_02_T1_SR_B4").band.name == "B4 nir"
    assert band_named("T54SUE_20230821T221941_B8A_20m").band.wavelength == 865
    for stem in (
        "B4",
        "LT05_L2SP_090084_19980308_20200909_02_T1_SR_B4_ndvi",
        "LM05_L1TP_090084_19880308_20200909_02_T1_B4",
    ):
        assert band_named(stem) is None
