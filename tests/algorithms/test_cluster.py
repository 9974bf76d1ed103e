"""A real Dask cluster on loopback, in processes that cannot import QGIS."""

import socket

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

from hatake.core import api
from support.cluster import Cluster
from support.files import read_raster
from support.qgis_app import run

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    started = Cluster(tmp_path_factory.mktemp("cluster"))
    yield started
    started.close()


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    api.sample_data(folder, size=120)
    return folder


def classify(sample, output, image=None, **settings):
    training = api.Training(api.read_vectors(sample / "training.gpkg", "crop"))
    api.reliability_classification(image or sample / "image.tif", output, training=training, run=api.Run(**settings))
    return read_raster(output)


def test_an_algorithm_gives_the_same_map_on_a_cluster(cluster, sample, tmp_path):
    given = {"INPUT": sample / "image.tif", "TRAINING": sample / "training.gpkg", "CLASS_FIELD": "crop"}
    remote = run("reliabilityclassification", OUTPUT=tmp_path / "a.tif", SCHEDULER=cluster.address, **given)
    assert cluster.address in remote.log
    np.testing.assert_array_equal(read_raster(remote["OUTPUT"]), classify(sample, tmp_path / "b.tif"))


def test_map_crops_smooths_and_pools_alike_on_a_cluster(cluster, sample, tmp_path):
    given = {"INPUT": sample / "image.tif", "TRAINING": sample / "training.gpkg", "CLASS_FIELD": "crop"}
    given["PARCELS"] = given["TRAINING"]
    remote = run("classify", OUTPUT=tmp_path / "a.tif", SCHEDULER=cluster.address, **given)
    local = run("classify", OUTPUT=tmp_path / "b.tif", **given)
    assert remote["LEFT_OUT_ACCURACY"] == local["LEFT_OUT_ACCURACY"]
    np.testing.assert_array_equal(read_raster(remote["OUTPUT"]), read_raster(local["OUTPUT"]))


def test_the_same_fields_are_found_on_a_cluster(cluster, sample):
    remote = api.find_fields(sample / "image.tif", run=api.Run(scheduler=cluster.address))
    assert remote.fields == api.find_fields(sample / "image.tif").fields


def test_a_path_that_the_workers_cannot_see_is_named(cluster, sample, tmp_path):
    gdal.FileFromMemBuffer("/vsimem/only_here.tif", (sample / "image.tif").read_bytes())
    with pytest.raises(api.HatakeError, match=r"cannot see /vsimem/only_here\.tif"):
        classify(sample, tmp_path / "a.tif", "/vsimem/only_here.tif", scheduler=cluster.address)
    gdal.Unlink("/vsimem/only_here.tif")
    assert not list(tmp_path.iterdir())


def test_the_map_is_the_same_when_a_worker_is_killed_midway(cluster, sample, tmp_path):
    worker = cluster.processes[-1]

    def kill_halfway(share):
        if share > 0.4:
            worker.kill()

    remote = classify(sample, tmp_path / "a.tif", scheduler=cluster.address, block_bytes=4000, on_progress=kill_halfway)
    assert worker.wait(10) == -9
    np.testing.assert_array_equal(remote, classify(sample, tmp_path / "b.tif"))


def test_an_unreachable_scheduler_is_named(sample, tmp_path):
    given = {"INPUT": sample / "image.tif", "TRAINING": sample / "training.gpkg", "CLASS_FIELD": "crop"}
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(QgsProcessingException, match=f"No Dask scheduler answers at {address}"):
            run("maximumlikelihood", OUTPUT=tmp_path / "a.tif", SCHEDULER=address, **given)
    assert not list(tmp_path.iterdir())
