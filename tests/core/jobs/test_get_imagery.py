"""Get imagery against a real HTTP server on loopback. The catalogues' items are recorded, their pixels simulated."""

import json
import socket
import threading
import time
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from hatake.core import api
from hatake.core.io.stac import catalogue as searching
from hatake.core.io.stac import connection
from support.data import public
from support.files import ORIGIN, UTM, read_raster, reference, write_raster
from support.stac import CLEAR, CLOUD, Catalogue, certificate, cog, moved

RED, NIR = np.random.default_rng(0).integers([[[500]], [[3000]]], [[[900]], [[4000]]], (2, 60, 60)) / 1e4
BANDS = {"red": RED, "nir": NIR}
SECRET = "s3cret-signature"


def square(left, top, side, epsg=UTM):
    return api.Extent(left, top - side, left + side, top, reference(epsg).ExportToWkt())


AREA = square(*ORIGIN, 600)


@pytest.fixture
def server(monkeypatch):
    """It also stands in for both default services, so that no test can reach them."""
    served = Catalogue()
    monkeypatch.setattr(searching, "EARTH_SEARCH", f"{served.root}/default/v1")
    monkeypatch.setattr(searching, "PLANETARY_COMPUTER", f"{served.root}/api/stac/v1")
    monkeypatch.setattr(connection, "FIRST_WAIT_SECONDS", 0.002)
    monkeypatch.setenv("no_proxy", "*")
    yield served
    served.close()


@pytest.fixture
def get(server, tmp_path):
    def get_imagery(area=AREA, first="2020-01-01", last="2025-12-31", **settings):
        return api.get_imagery(area, first, last, tmp_path / "out", **{"catalog": server.address, **settings})

    return get_imagery


def add_dates(server, count):
    return [server.add_scene(f"2024-06-{day + 1:02}", {"red": RED + day / 100, "nir": NIR}) for day in range(count)]


def assert_dates(result, count):
    expected = [[RED + day / 100, NIR] for day in range(count)]
    np.testing.assert_allclose([read_raster(path) for path in result.files], expected, atol=1e-6)


def statuses(result):
    return [row["status"] for row in result.scenes.records()]


def told(run):
    return "\n".join(map(str, run.messages))


def recorded(pattern):
    (path,) = Path(public("product_metadata/stac")).glob(pattern)
    item = json.loads(path.read_text())
    return item[0] if isinstance(item, list) else item


def place_in(item, shift=0):
    """A corner on the item's own pixels, in the middle of its footprint, and its CRS."""
    epsg = item["properties"].get("proj:epsg") or int(item["assets"]["B04_10m"]["proj:code"][5:])
    ((x, y),) = moved([np.mean(item["geometry"]["coordinates"][0][:-1], axis=0).tolist()], 4326, epsg)
    return (x // 60 * 60 + shift, y // 60 * 60 + shift), epsg


def add_sentinel2(server, item, keys, offset, place=None):
    origin, epsg = place or place_in(item)
    files = [cog((each * 1e4 + offset).round().astype("uint16"), origin, 10, epsg) for each in (RED, NIR)]
    files.append(cog(np.full((30, 30), CLEAR, "uint8"), origin, 20, epsg))
    server.add_recorded(item, dict(zip(keys.split(), files)))
    return square(*origin, 600, epsg)


@pytest.mark.parametrize(
    ("pattern", "keys", "offset"),
    [
        ("earth*/sentinel-2-l2a.S2B_24MUV*", "red nir scl", 0),  # stated, and flagged as removed
        ("earth*/sentinel-2-l2a.S2A_32TNT_20200305_0*", "red nir scl", 0),  # before there was one
        ("earth*/sentinel-2-c1-l2a.S2B_T24MUV*", "red nir scl", 1000),  # stated and meant
        ("planetary*/sentinel-2*", "B04 B08 SCL", 1000),  # left to the baseline
        ("cdse/*T32TNT*", "B04_10m B08_10m SCL_20m", 1000),  # on the asset, for a date before 2022
    ],
)
def test_each_catalogues_way_of_stating_the_offset(server, get, pattern, keys, offset):
    result = get(add_sentinel2(server, recorded(pattern), keys, offset), band_names=["B4", "nir"])
    assert_dates(result, 1)
    assert not result.warnings
    assert not server.asked_for("elsewhere|default|/api/")


def test_an_offset_that_is_removed_against_the_catalogues_word(server, get):
    item = recorded("earth*/sentinel-2-l2a.S2B_24MUV*")
    item["properties"]["earthsearch:boa_offset_applied"] = False
    result = get(add_sentinel2(server, item, "red nir scl", 0), band_names=["red"])
    np.testing.assert_allclose(read_raster(result.files[0])[0], RED, atol=1e-6)
    assert "removed already" in str(result.warnings)


LEAVES = {"blue": 0.025, "green": 0.05, "red": 0.025, "nir": 0.4}
DRY = {"blue": 0.06, "green": 0.09, "red": 0.13, "nir": 0.21}
DESERT = {"blue": 0.16, "green": 0.25, "red": 0.36, "nir": 0.44}
HAZY_LEAVES = {"blue": 0.17, "green": 0.16, "red": 0.12, "nir": 0.4}


@pytest.mark.parametrize(
    ("around", "is_held", "flag"),
    [
        *((ground, is_held, False) for ground in (LEAVES, DRY) for is_held in (False, True)),
        (LEAVES, True, True),
        (DESERT, True, False),
        (DESERT, False, True),
        (HAZY_LEAVES, False, True),
    ],
)
def test_the_offset_is_judged_from_the_whole_tile_whichever_band_is_asked_for(server, get, around, is_held, flag):
    """The study area is bright, and shows nothing either way."""
    texture = np.random.default_rng(0).normal(1, 0.05, (300, 300))
    bands = {key: value * texture for key, value in around.items()}
    for key, values in bands.items():
        values[:60, :60] = DESERT[key]
    stored = {key: values - 0.1 * (not is_held) for key, values in bands.items()}
    server.add_scene("2024-06-01", stored, **{"earthsearch:boa_offset_applied": flag})
    result = get(band_names=["nir"])
    np.testing.assert_allclose(read_raster(result.files[0]), DESERT["nir"], atol=1e-4)
    assert bool(result.warnings) == (is_held == flag)


def test_an_acquisition_under_two_baselines_counts_once_and_the_other_is_its_spare(server, get):
    old, new = (recorded(f"earth*/sentinel-2-l2a.S2A_32TNT_20200305_{n}*") for n in (0, 1))
    for item in (old, new):
        area = add_sentinel2(server, item, "red nir scl", 0, place_in(old))
    assert [row["scenes"] for row in get(area, list_only=True).scenes.records()] == [new["id"]]
    server.faults = [[f"{new['id']}/nir", 404, -1]]
    result = get(area, band_names=["red", "nir"])
    assert_dates(result, 1)
    assert (result.failed, result.scenes.records()[0]["scenes"]) == ((new["id"],), old["id"])


def test_landsat_from_the_planetary_computer_is_signed_scaled_and_masked(server, get, monkeypatch):
    monkeypatch.setenv("PC_SDK_SUBSCRIPTION_KEY", "my-key")
    item, server.token = recorded("planetary*/landsat*"), SECRET
    origin, epsg = place_in(item, 15)
    stored, quality = np.arange(9000, 9400, dtype="uint16").reshape(20, 20), np.full((20, 20), 21824, "uint16")
    quality[0], quality[1], quality[2] = 22280, 23888, 1  # cloud, shadow and fill
    files = {"red": stored, "nir08": stored + 9000, "qa_pixel": quality}
    server.add_recorded(item, {key: cog(values, origin, 30, epsg) for key, values in files.items()})
    result = get(square(*origin, 600, epsg), source=api.ImagerySource.LANDSAT, band_names=["B4", "B5"], catalog="")
    expected = np.array([stored, stored + 9000]) * 0.0000275 - 0.2
    expected[:, :3] = np.nan
    np.testing.assert_allclose(read_raster(result.files[0]), expected, atol=1e-6)
    assert result.scenes.records()[0]["cloud_pct"] == round(100 * 2 / 19, 1)
    with_key = [each.path for each in server.asked if "my-key" in each.headers.values()]
    assert with_key == ["/api/sas/v1/token/landsat-c2-l2"]


def test_landsats_are_matched_by_colour_and_never_by_number(server, get, tmp_path):
    origin, epsg = place_in(recorded("planetary*/landsat*"), 15)
    for day, satellite in enumerate("789", 1):
        item = recorded("planetary*/landsat*") | {"id": f"L{satellite}"}
        item["properties"].update(platform=f"landsat-{satellite}", datetime=f"2020-06-0{day}T23:00:00Z")
        files = {"red": 10_000, "nir08": 20_000, "qa_pixel": 21824}
        server.add_recorded(item, {k: cog(np.full((20, 20), v, "uint16"), origin, 30, epsg) for k, v in files.items()})
    settings = {"area": square(*origin, 600, epsg), "source": api.ImagerySource.LANDSAT}
    with pytest.raises(api.HatakeError, match="number it differently"):
        get(band_names=["B4"], **settings)
    get(band_names=["red", "nir"], stack=tmp_path / "stack.tif", **settings)
    api.spectral_indices(tmp_path / "stack.tif", tmp_path / "ndvi.tif")
    np.testing.assert_allclose(read_raster(tmp_path / "ndvi.tif"), np.full((3, 20, 20), 0.275 / 0.425), atol=1e-5)


def test_radar_comes_as_power(server, get):
    item = recorded("planetary*/sentinel-1*")
    origin, epsg = place_in(item)
    power = np.array([NIR, RED], "float32")
    power[:, :5] = -32768
    server.add_recorded(item, {key: cog(each, origin, 10, epsg, -32768) for key, each in zip(("vv", "vh"), power)})
    result = get(square(*origin, 600, epsg), source=api.ImagerySource.SENTINEL1)
    np.testing.assert_array_equal(read_raster(result.files[0]), np.where(power > 0, power, np.nan))
    assert not result.warnings


def test_the_default_for_sentinel2_is_earth_search_unsigned(server, get):
    add_dates(server, 1)
    assert_dates(get(catalog="", first="2024-06-01", last="2024-06-01"), 1)
    search, *others = server.asked
    assert (search.path, search.body["datetime"]) == ("/default/v1/search", "2024-06-01T00:00:00Z/2024-06-01T23:59:59Z")
    np.testing.assert_allclose(search.body["bbox"], [139.8885, 36.1342, 139.8952, 36.1397], atol=2e-4)
    assert all(each.path.startswith("/files/") and not each.query for each in others)


@pytest.mark.parametrize("paging", ["merge", "body", "get", "no post"])
def test_several_pages(server, get, paging):
    add_dates(server, 5)
    server.page_size, server.paging = 2, paging.replace("no post", "get")
    server.faults = [["POST", 405, -1]] if paging == "no post" else []
    result = get(list_only=True)
    assert statuses(result) == ["listed"] * 5
    assert result.size_mb == pytest.approx(5 * 2 * 60 * 60 * 4 / 1e6)
    assert not server.asked_for("/files/")


@pytest.mark.parametrize("start", [0, 2])
def test_a_page_that_is_too_large_is_asked_for_smaller_at_once(server, get, start):
    def too_large(_):
        body = server.asked[-1].body
        return 500 if body["limit"] > 10 and body.get("start", 0) == start else None

    add_dates(server, 3)
    server.page_size, server.faults = 2, [["/search", too_large, -1]]
    assert [row["scenes"].count("S2B") for row in get(list_only=True).scenes.records()] == [1, 1, 1]
    assert [each.body["limit"] for each in server.asked if "start" not in each.body] == [100, 25, 5]


@pytest.mark.parametrize("status", [301, 307, 308])
def test_a_search_that_has_moved_keeps_its_body(server, get, status):
    add_dates(server, 1)
    server.faults = [["/v1/search", (status, b"", {"Location": "/v2/search"}), -1]]
    assert get(list_only=True).scene_count == 1
    assert server.asked[1][:2] == ("POST", "/v2/search")
    assert server.asked[1].body == server.asked[0].body


def test_relative_links_start_from_the_item_or_else_from_the_search(server, get):
    first, second = add_dates(server, 2)
    first["links"] = [{"rel": "self", "href": f"/files/{first['id']}/item.json"}]
    for key in first["assets"]:
        first["assets"][key]["href"] = f"./{key}.tif"
        second["assets"][key]["href"] = f"../files/{second['id']}/{key}.tif"
    assert_dates(get(), 2)


def test_an_office_certificate_serves_gdal_too_and_an_unknown_one_is_named(tmp_path, monkeypatch):
    office, other = (certificate(tmp_path, name) for name in ("office", "other"))
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setenv("CURL_CA_BUNDLE", other[0])
    server = Catalogue(office)
    add_dates(server, 1)
    given = (AREA, "2024-01-01", "2024-12-31", tmp_path / "out")
    try:
        with pytest.raises(api.HatakeError, match=r"certificate of 127\.0\.0\.1 .* CURL_CA_BUNDLE"):
            api.get_imagery(*given, catalog=server.address)
        monkeypatch.setenv("SSL_CERT_FILE", office[0])
        assert_dates(api.get_imagery(*given, catalog=server.address), 1)
    finally:
        server.close()


def test_a_system_proxy_that_old_python_calls_https_is_plain(monkeypatch):
    monkeypatch.setattr("urllib.request.getproxies", lambda: {"https": "https://127.0.0.1:3128"})
    monkeypatch.setattr("urllib.request.proxy_bypass", lambda _: False)
    assert api.Proxy().for_link("https://127.0.0.1/v1") == "http://127.0.0.1:3128"


@pytest.mark.parametrize("share", [0, 0.05, 0.5, 0.99])
@pytest.mark.parametrize("composite", [0, 2])
def test_a_file_that_was_cut_short_on_disk_is_made_again(server, get, share, composite):
    add_dates(server, 1)
    (path,) = get(composite=composite).files
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    assert_dates(get(composite=composite), 1)


@pytest.mark.parametrize("fault", [429, 503, "cut"])
@pytest.mark.parametrize("where", ["/search", "/token/", "HEAD .*red", "GET .*red", "GET .*scl"])
def test_a_fault_that_passes(server, get, fault, where):
    add_dates(server, 1)
    server.token, server.faults = SECRET, [[where, fault, 3]]
    result = get(catalog=f"{server.root}/api/stac/v1")
    assert_dates(result, 1)
    assert not result.warnings
    assert server.faults[0][2] < 3


def test_a_connection_cut_among_the_tiles(server, get):
    red = np.random.default_rng(1).integers(500, 3000, (1100, 1100)) / 1e4
    server.add_scene("2024-06-01", {"red": red})
    server.faults = [[r"red.tif bytes=\d{6}", "cut", 4]]
    np.testing.assert_allclose(read_raster(get(square(*ORIGIN, 11_000)).files[0])[0], red, atol=1e-6)
    assert server.faults[0][2] == 0


def test_the_wait_that_a_server_asks_for_is_kept(server, get):
    add_dates(server, 1)
    times = []
    server.faults = [["/search", lambda _: times.append(time.monotonic()) or (429, b"", {"Retry-After": 1}), 1]]
    run = api.Run()
    get(list_only=True, run=run)
    assert time.monotonic() - times[0] >= 1
    assert "Trying again after a failure (127.0.0.1: HTTP 429)" in told(run)


def test_an_expired_signature_is_renewed_and_written_nowhere(server, get, tmp_path, capfd):
    def expire(_):
        server.token += "x"

    last = add_dates(server, 3)[-1]["id"]
    server.token, run = SECRET, api.Run()
    server.faults = [["GET .*0602.*red", expire, 1], [f"GET .*{last}/nir", "cut", -1]]
    result = get(catalog=f"{server.root}/api/stac/v1", stack=tmp_path / "stack.tif", run=run)
    assert_dates(result, 2)
    assert (len(server.asked_for("/token/")), result.failed) == (2, (last,))
    written = b"".join(path.read_bytes() for path in tmp_path.rglob("*") if path.is_file())
    assert SECRET not in f"{told(run)} {result} {capfd.readouterr()} {written}"


def test_a_failed_scene_is_named_and_a_second_run_fetches_only_that(server, get):
    name = add_dates(server, 3)[1]["id"]
    server.faults = [[f"{name}/red", 503, -1]]
    result = get()
    assert statuses(result) == ["fetched", "failed", "fetched"]
    assert f"{name} could not be fetched (127.0.0.1: HTTP 503)" in str(result.warnings)
    server.faults, server.asked = [], []
    result = get()
    assert_dates(result, 3)
    assert statuses(result) == ["kept", "fetched", "kept"]
    assert all(name in each.path for each in server.asked_for("/files/"))


def test_cancelling_does_not_wait_for_a_silent_server_and_keeps_what_is_finished(server, get, tmp_path):
    add_dates(server, 2)
    stalled = threading.Event()
    server.faults = [["0602.*red", lambda _: stalled.set() or "stall", 1]]
    with pytest.raises(api.Cancelled):
        get(stack=tmp_path / "stack.tif", run=api.Run(is_cancelled=stalled.is_set))
    assert sorted(path.name for path in tmp_path.rglob("*.tif")) == ["sentinel2_2024-06-01.tif"]
    assert not list(tmp_path.rglob(".hatake-*"))
    assert statuses(get()) == ["kept", "fetched"]


def test_scenes_of_another_request_are_not_taken_for_finished_and_a_users_file_is_safe(server, get, tmp_path):
    add_dates(server, 2)
    get(band_names=["red"])
    assert_dates(get(), 2)
    smaller = get(square(*ORIGIN, 300), last="2024-06-01")
    assert read_raster(smaller.files[0]).shape == (2, 30, 30)
    assert "no part of this result: sentinel2_2024-06-02.tif" in str(smaller.warnings)
    write_raster(smaller.files[0], RED)
    with pytest.raises(api.HatakeError, match="not made by Get imagery"):
        get()
    smaller.files[0].write_text("My notes")
    with pytest.raises(api.HatakeError, match="not made by Get imagery"):
        get()
    assert smaller.files[0].read_text() == "My notes"


def test_cloud_is_judged_within_the_area_before_any_band_is_read(server, get):
    left_cloudy = np.where(np.arange(30) < 24, CLOUD, CLEAR)
    server.add_scene("2024-06-01", BANDS, left_cloudy, **{"eo:cloud_cover": 80})
    server.add_scene("2024-06-02", BANDS, left_cloudy[::-1], **{"eo:cloud_cover": 1})
    result = get(square(ORIGIN[0] + 400, ORIGIN[1], 200), cloud_buffer=20)
    assert [(row["status"], row["cloud_pct"]) for row in result.scenes.records()] == [("fetched", 40), ("cloudy", 100)]
    np.testing.assert_allclose(
        read_raster(result.files[0])[0], np.where(np.arange(60) < 50, np.nan, RED)[:20, 40:], atol=1e-6
    )
    assert not server.asked_for("0602.*(red|nir)")
    with pytest.raises(api.HatakeError, match="the clearest has 80 %"):
        get()


def test_tiles_of_one_pass_are_joined_across_midnight_and_a_needless_one_is_not_read(server, get):
    for name, start, stamp in (("west", 0, "01T23:59:58"), ("east", 20, "02T00:00:03")):
        part = {key: values[:, start : start + 40] for key, values in BANDS.items()}
        origin = (ORIGIN[0] + 10 * start, ORIGIN[1])
        server.add_scene("2024-06-01", part, name=name, origin=origin, datetime=f"2024-06-{stamp}Z")
    assert_dates(get(), 1)
    server.asked = []
    get(square(*ORIGIN, 300))
    assert not server.asked_for("east")
    server.faults = [["east", 404, -1]]
    assert statuses(get()) == ["incomplete"]
    server.faults = []
    assert_dates(get(), 1)


def test_an_area_across_the_antimeridian_in_two_zones(server, get):
    for epsg, longitude, red in ((32760, 179.99, 0.1), (32701, 179.999, 0.1)):
        ((x, y),) = moved([(longitude, -16.8)], 4326, epsg)
        server.add_scene("2024-06-01", {"red": np.full((120, 120), red)}, name=f"{epsg}", origin=(x, y), epsg=epsg)
    result = get(api.Extent(179.993, -16.808, 180.006, -16.803, reference(4326).ExportToWkt()))
    boxes = [each.body["bbox"] for each in server.asked_for("/search")]
    np.testing.assert_allclose(boxes, [[179.993, -16.808, 180, -16.803], [-180, -16.808, -179.994, -16.803]])
    np.testing.assert_allclose(read_raster(result.files[0]), 0.1, atol=1e-6)


@pytest.mark.parametrize(
    ("composite", "groups"),
    [(1, {"2024-06-15": [0, 1, 2], "2024-07-10": [3]}), (2, {"2024-06-20": [0, 1, 2, 3]})],
)
def test_medians_and_their_stack(server, get, tmp_path, composite, groups):
    reds = np.random.default_rng(2).integers(500, 2000, (4, 60, 60)) / 1e4
    for date, red in zip(("06-01", "06-11", "06-21", "07-01"), reds):
        server.add_scene(f"2024-{date}", {"red": red}, np.where(np.arange(30) < 5 * (date == "06-11"), CLOUD, CLEAR))
    reds[1, :, :10] = np.nan
    result = get(first="2024-06-01", last="2024-07-10", composite=composite, stack=tmp_path / "stack.tif")
    assert sorted(path.name for path in (tmp_path / "out").glob("*.tif")) == [
        f"sentinel2_median_{d}.tif" for d in groups
    ]
    expected = [np.nanmedian(reds[group], axis=0) for group in groups.values()]
    np.testing.assert_allclose(read_raster(tmp_path / "stack.tif"), expected, atol=1e-6)
    assert not result.warnings
    clearer = get(first="2024-06-01", last="2024-07-10", composite=composite, max_cloud=10)
    expected = np.median(reds[[date for date in next(iter(groups.values())) if date != 1]], axis=0)
    np.testing.assert_allclose(read_raster(clearer.files[0])[0], expected, atol=1e-6)


def test_two_km_of_a_40_km_scene_take_under_a_tenth_of_its_bytes(server, get):
    """At the worst place, where four tiles meet."""
    red = np.random.default_rng(3).integers(500, 1500, (4000, 4000)) / 1e4
    server.add_scene("2024-06-01", {"red": red}, tile=512)
    whole = sum(map(len, server.files.values()))
    result = get(square(ORIGIN[0] + 19_500, ORIGIN[1] - 19_500, 2000))
    np.testing.assert_allclose(read_raster(result.files[0])[0], red[1950:2150, 1950:2150], atol=1e-6)
    assert server.sent < whole / 10
    server.sent = 0
    coarse = read_raster(get(square(*ORIGIN, 40_000), resolution=160).files[0])[0]
    np.testing.assert_allclose(coarse, red.reshape(250, 16, 250, 16).mean(axis=(1, 3)), atol=2e-4)
    assert server.sent < whole / 10


def test_clear_messages_for_no_result_no_server_and_a_refused_login(server, get, tmp_path):
    add_dates(server, 4)
    for faults, settings, cause in [
        ([], {"last": "2023-01-01"}, "has no scene of"),
        ([], {"last": "2019-01-01"}, "period is empty"),
        ([], {"band_names": ["pink"]}, "no band called pink.* nir, red"),
        ([], {"area": square(*ORIGIN, 900_000)}, "limit is 300 km"),
        ([], {"catalog": "file:///catalog.json"}, "not a plain web address"),
        ([["/search", 401, -1]], {}, "refused access"),
        ([["/files/", 403, -1]], {}, "refused access"),
        ([["/token/", 403, -1]], {"catalog": f"{server.root}/api/stac/v1"}, "refused access"),
        ([["/search", (200, b"<html>Sign in"), -1]], {}, "not JSON"),
        ([["/search", (200, b"[" * 100_000), -1]], {}, "not JSON"),
        ([["/files/", 503, -1]], {}, "busy or out of order"),
    ]:
        server.faults = faults
        with pytest.raises(api.HatakeError, match=cause):
            get(**settings)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(api.HatakeError, match="could not be reached"):
            get(catalog=f"http://127.0.0.1:{deaf.getsockname()[1]}")
    assert not list(tmp_path.rglob("*.tif"))


def test_paging_ends(server, get, monkeypatch):
    (item,) = add_dates(server, 1)

    def page(features, link=f"{server.address}/search"):
        return 200, json.dumps({"features": features, "links": [{"rel": "next", "href": link}]}).encode()

    server.faults = [["/search", page([item]), -1]]
    assert "nothing new" in str(get(list_only=True).warnings)
    monkeypatch.setattr(searching, "MAX_SEARCH_PAGES", 20)
    server.faults = [["/search", lambda _: page([{**item, "id": len(server.asked)}]), -1]]
    with pytest.raises(api.HatakeError, match="20 pages"):
        get(list_only=True)
    for link in (Path(__file__).as_uri(), server.address.replace("127.0.0.1", "localhost")):
        for fault, cause in ((page([], link), "same host"), ((302, b"", {"Location": link}), "HTTP 302")):
            server.faults = [["/search", fault, -1]]
            with pytest.raises(api.HatakeError, match=cause):
                get()


@pytest.mark.parametrize("trick", ["path", "file", "vsi", "bucket", "vrt", "redirect", "overviews"])
def test_no_reply_makes_us_read_a_local_file(server, get, tmp_path, trick):
    local = write_raster(tmp_path / "private.tif", np.full((60, 60), 7777, "uint16"))
    item = add_dates(server, 2)[1]
    links = {"path": local, "file": Path(local).as_uri(), "vsi": f"/vsisubfile/0,{local}", "bucket": "s3://own/red.tif"}
    served = f"/files/{item['id']}/red.tif"
    if trick in links:
        item["assets"]["red"]["href"] = links[trick]
    elif trick == "vrt":
        server.files[served] = gdal.BuildVRT("", [local]).GetMetadata("xml:VRT")[0].encode()
    elif trick == "redirect":
        server.faults = [[served, (302, b"", {"Location": links["file"]}), -1]]
    else:
        naming = write_raster(tmp_path / "naming.tif", np.ones((60, 60), "uint16"))
        gdal.Open(naming, gdal.GA_Update).SetMetadataItem("OVERVIEW_FILE", local, "OVERVIEWS")
        server.files[served] = Path(naming).read_bytes()
    result = get()
    assert_dates(result, 1)
    assert result.failed == (item["id"],)


def test_an_items_id_names_no_file_and_a_damaged_item_is_named(server, get, tmp_path):
    good, *damaged = add_dates(server, 4)
    good["id"] = "../../=out<side>"
    damaged[0]["properties"]["datetime"] = None
    damaged[1]["geometry"]["coordinates"] = [[1, 2]]
    damaged[2]["assets"]["red"]["raster:bands"][0]["scale"] = "NaN"
    result = get()
    assert {path.relative_to(tmp_path).stem for path in tmp_path.rglob("*")} == {"out", "sentinel2_2024-06-01"}
    assert result.scenes.records()[0]["scenes"] == ".._..__out_side_"
    assert all(item["id"] in str(result.warnings) for item in damaged)


def test_which_hosts_count_as_local():
    hosts = ["localhost", "127.1", "0x7f000001", "10.0.0.5", "[::1]", "printer", "8.8.8.8", "example.org"]
    assert [connection.is_local(f"http://{host}/a") for host in hosts] == [True] * 6 + [False] * 2


def test_gdals_settings_are_left_as_found(server, get):
    add_dates(server, 1)
    keys = ("GDAL_DISABLE_READDIR_ON_OPEN", "GDAL_PAM_ENABLED", "GDAL_HTTP_PROXY", "GDAL_NUM_THREADS")
    before = [gdal.GetConfigOption(key) for key in keys]
    during = []
    server.faults = [["red", lambda _: during.append([gdal.GetConfigOption(key) for key in keys]), 1]]
    get()
    assert during == [before] == [[gdal.GetConfigOption(key) for key in keys]]
