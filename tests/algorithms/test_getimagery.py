"""Get imagery in QGIS, against a catalogue on loopback with simulated scenes."""

import base64

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsAuthCertUtils, QgsNetworkAccessManager, QgsProcessingException, QgsSettings
from qgis.PyQt.QtNetwork import QNetworkProxy

from support.files import read_raster, read_rows
from support.qgis_app import run, run_and_load
from support.stac import Catalogue, certificate

RED, NIR = np.full((60, 60), 0.1), np.full((60, 60), 0.3)
DEMAND = (407, b"", {"Proxy-Authenticate": "Basic realm=office"})


@pytest.fixture
def server():
    served = Catalogue()
    yield served
    served.close()


@pytest.fixture
def given(server, tmp_path):
    for day in (1, 11, 21):
        server.add_scene(f"2024-06-{day:02}", {"red": RED, "nir": NIR})
    return {**server.parameters(600), "OUTPUT": tmp_path / "imagery"}


def test_the_folder_and_the_stack_need_no_further_question(given, tmp_path):
    fetched = run("getimagery", **given, STACK=tmp_path / "stack.tif")
    series = run("buildtimeseries", FOLDER=fetched["OUTPUT"], OUTPUT=tmp_path / "series.tif")
    indices = run("spectralindices", INPUT=fetched["STACK"], OUTPUT=tmp_path / "ndvi.tif")
    assert (fetched["SCENE_COUNT"], fetched["FAILED_COUNT"]) == (3, 0)
    assert fetched.warnings + series.warnings + indices.warnings == ""
    for each in (series, indices):
        np.testing.assert_allclose(read_raster(each["OUTPUT"]), 0.5, atol=1e-5)


def test_a_folder_of_medians_is_a_series_of_them_alone(server, given, tmp_path):
    for date in ("2024-07-02", "2024-08-03"):
        server.add_scene(date, {"red": RED, "nir": NIR})
    folder = run("getimagery", **given, COMPOSITE=1)["OUTPUT"]
    series = run("buildtimeseries", FOLDER=folder, OUTPUT=tmp_path / "series.tif")
    assert "3 dates from 2024-06-15 to 2024-08-15" in series.log


def test_listing_makes_only_the_table(server, given, tmp_path):
    layers = run_and_load("getimagery", **given, LIST_ONLY=True, STACK="TEMPORARY_OUTPUT", SCENES=tmp_path / "list.csv")
    assert set(layers) == {"list"}
    assert [row["status"] for row in read_rows(tmp_path / "list.csv")] == ["listed"] * 3
    assert not server.asked_for("/files/")


@pytest.mark.parametrize("name", ["EXTENT", "LAST_DATE"])
def test_the_area_and_the_dates_are_required(server, given, name):
    with pytest.raises(QgsProcessingException, match=name):
        run("getimagery", **{**given, name: None})
    assert not server.asked


def test_the_proxy_of_qgis_carries_the_search_and_the_files(server, given):
    """The proxy is a second server that answers for the first."""
    proxy, settings = Catalogue(), QgsSettings()
    proxy.items, proxy.files = server.items, server.files
    chosen = {"Enabled": True, "Type": "HttpProxy", "Host": "127.0.0.1", "Port": proxy.server_port}
    for key, value in {**chosen, "User": "me", "Password": "p@ss word"}.items():
        settings.setValue(f"proxy/proxy{key}", value)
    proxy.faults = [[".", lambda asked: None if "Proxy-Authorization" in asked.headers else DEMAND, -1]]
    try:
        assert run("getimagery", **given)["SCENE_COUNT"] == 3
        assert not server.asked
        logins = {each.headers.get("Proxy-Authorization") for each in proxy.asked} - {None}
        assert logins == {"Basic " + base64.b64encode(b"me:p@ss word").decode()}
        settings.setValue("proxy/noProxyUrls", [server.root])
        run("getimagery", **given)
        assert server.asked
    finally:
        settings.remove("proxy")
        proxy.close()


def test_a_proxy_that_only_the_network_manager_knows_is_used(server, given):
    proxy, manager = Catalogue(), QgsNetworkAccessManager.instance()
    proxy.items, proxy.files = server.items, server.files
    chosen = QNetworkProxy(QNetworkProxy.ProxyType.HttpProxy, "127.0.0.1", proxy.server_port)
    manager.setFallbackProxyAndExcludes(chosen, [], [])
    try:
        assert run("getimagery", **given)["SCENE_COUNT"] == 3
        assert not server.asked
    finally:
        manager.setFallbackProxyAndExcludes(QNetworkProxy(), [], [])
        proxy.close()


def test_a_certificate_that_only_qgis_holds_is_trusted(tmp_path):
    office, authorities = certificate(tmp_path, "office"), QgsApplication.authManager()
    server, (held,) = Catalogue(office), QgsAuthCertUtils.certsFromFile(office[0])
    server.add_scene("2024-06-01", {"red": RED, "nir": NIR})
    assert authorities.storeCertAuthority(held)
    authorities.rebuildCaCertsCache()
    authorities.rebuildTrustedCaCertsCache()
    try:
        assert run("getimagery", **server.parameters(600), OUTPUT=tmp_path / "imagery")["SCENE_COUNT"] == 1
    finally:
        authorities.removeCertAuthority(held)
        server.close()
