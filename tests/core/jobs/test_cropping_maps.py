import json
import pickle

import numpy as np
import pytest

from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.classification.paddy.training import Cascade
from hatake.core.io.engine import tasks
from hatake.core.io.files.vector_files import read_vectors
from hatake.core.io.sources.screening.observations import SeriesOptions
from hatake.core.jobs.classify.paddy import paddy_detection
from hatake.core.jobs.series.build_series import build_time_series
from hatake.core.jobs.series.crop_cycles import crop_cycles
from hatake.core.jobs.series.wavelet_features import wavelet_features
from hatake.core.jobs.shared.training_data import Training
from hatake.core.phenology.features import WaveletMethod
from hatake.core.values.vectors import Vectors
from support.data import public
from support.files import box, category_names, read_raster, read_rows, write_vectors
from support.mato_grosso import cycle_scores, five_fold_accuracy
from support.rice import SYSTEMS, clouded, cloudy_rice_scores, delta, delta_fields, write_series

DAYS = np.arange(0, 365, 10)
NDVI, LSWI, TRUTH = delta(DAYS)
PUBLISHED = WaveletMethod.AS_PUBLISHED


@pytest.fixture
def image(tmp_path):
    return write_series(tmp_path / "ndvi.tif", NDVI, DAYS)


@pytest.fixture
def training(tmp_path):
    return Training(read_vectors(delta_fields(tmp_path / "fields.gpkg"), "system"))


def named(path):
    names = category_names(path)
    return np.vectorize(lambda code: names.get(code, ""))(read_raster(path)[0])


def test_mato_grosso_with_training(tmp_path):
    assert five_fold_accuracy(tmp_path).min() >= 0.97


def test_mato_grosso_without_training(tmp_path):
    cropland, other = cycle_scores(tmp_path)
    assert cropland >= 0.9
    assert other >= 0.85


@pytest.mark.parametrize("step", [2, 5])
@pytest.mark.parametrize("kind", ["masked", "thick", "thin"])
def test_rice_with_three_quarters_lost_to_cloud(tmp_path, kind, step):
    for right, answered in cloudy_rice_scores(tmp_path, step, kind, seed=50):
        assert right >= 0.9
        assert answered >= 0.6


@pytest.mark.parametrize("step", [5, 8, 16])
def test_a_model_maps_another_year_at_another_step(tmp_path, image, training, step):
    result = paddy_detection(image, tmp_path / "a.tif", training=training, output_model=tmp_path / "model.json")
    assert result.accuracy > 0.97
    days = np.arange(400, 765, step)
    later = write_series(tmp_path / "later.tif", (delta(days, 1)[0] * 1e4).astype("int16"), days)
    result = paddy_detection(later, tmp_path / "b.tif", model=tmp_path / "model.json")
    assert (named(tmp_path / "b.tif") == np.array(SYSTEMS)[TRUTH]).mean() > 0.95
    assert sum(row["area_ha"] for row in result.areas.records()) == pytest.approx(5.76, rel=2e-3)


def test_the_published_cascade_is_scikit_learns_two_class_discriminants_after_the_gates(tmp_path, training):
    analysis = pytest.importorskip("sklearn.discriminant_analysis")
    ndvi = NDVI.copy()
    ndvi[:, 22], ndvi[:, 23], ndvi[3, 23] = -0.1, -0.4, 0.2
    image, order = write_series(tmp_path / "a.tif", ndvi, DAYS), ["triple", "trees", "single", "double"]
    settings = {"method": PUBLISHED, "cascade": Cascade([" Triple", "trees", "2"])}
    paddy_detection(image, tmp_path / "map.tif", training=training, output_model=tmp_path / "m.json", **settings)
    wavelet_features(image, tmp_path / "features.tif", method=PUBLISHED)
    features, labels = (
        read_raster(tmp_path / "features.tif")[:7, :20].reshape(7, -1).T,
        np.array(SYSTEMS)[TRUTH[:20]].ravel(),
    )
    expected = np.full(len(labels), order[-1])
    for rank in (2, 1, 0):
        faced = np.isin(labels, order[rank:])
        stage = analysis.LinearDiscriminantAnalysis().fit(features[faced].astype(float), labels[faced] == order[rank])
        expected[stage.predict(features)] = order[rank]
    mapped = named(tmp_path / "map.tif")
    assert (mapped[:20].ravel() == expected).mean() > 0.995
    assert (set(mapped[22]), set(mapped[23])) == ({"Water"}, {"Other"})
    paddy_detection(image, tmp_path / "again.tif", model=tmp_path / "m.json")
    assert (named(tmp_path / "again.tif") == mapped).all()
    with pytest.raises(HatakeError, match="no class maize"):
        paddy_detection(image, tmp_path / "x.tif", training=training, method=PUBLISHED, cascade=Cascade(["maize"]))


def test_labels_that_mean_nothing_score_as_chance(tmp_path):
    noise = np.random.default_rng(0).normal(0.5, 0.1, (37, 1, 24)) + np.random.default_rng(1).normal(
        0, 0.01, (37, 24, 24)
    )
    rows = [(box(column, 0, column + 1, 24), {"label": column % 2 * 300}) for column in range(24)]
    training = Training(read_vectors(write_vectors(tmp_path / "f.gpkg", rows), "label"))
    image = write_series(tmp_path / "a.tif", noise.astype("float32"), DAYS)
    assert paddy_detection(image, tmp_path / "map.tif", training=training).accuracy < 0.75
    assert (read_raster(tmp_path / "map.tif")[0] == np.arange(24) % 2 * 300).mean() > 0.9


def test_gaps_nodata_and_masks(tmp_path, training):
    ndvi = NDVI.copy()
    ndvi[10:22, 0], ndvi[:, 1] = np.nan, np.nan
    image = write_series(tmp_path / "a.tif", ndvi, DAYS)
    mask = read_vectors(write_vectors(tmp_path / "mask.gpkg", [(box(0, 0, 24, 20), {})]))
    paddy = paddy_detection(image, tmp_path / "paddy.tif", training=training, mask=mask)
    cycles = crop_cycles(image, tmp_path / "cycles.tif", mask=mask)
    for name, result in (("paddy", paddy), ("cycles", cycles)):
        codes = read_raster(tmp_path / f"{name}.tif")[0]
        assert (set(codes[0]), set(codes[1]), set(codes[20:].ravel())) == ({254}, {255}, {255})
        assert result.unclassified_pct == pytest.approx(100 / 19, rel=1e-4)
    assert "were left out: 24" in str(paddy.warnings)
    assert cycles.harvested_ha == pytest.approx(18 * 6 * (1 + 2 + 3) / 100, rel=2e-3)
    wavelet_features(image, tmp_path / "features.tif")
    assert np.isnan(read_raster(tmp_path / "features.tif")).all(axis=(0, 2)).tolist() == [True] * 2 + [False] * 22


@pytest.mark.parametrize("job", [crop_cycles, wavelet_features])
def test_a_short_series_is_refused(tmp_path, image, job):
    with pytest.raises(HatakeError, match="too short: it covers 280 days"):
        job(write_series(tmp_path / "a.tif", NDVI[:28], DAYS[:28]), tmp_path / "out.tif")
    with pytest.raises(HatakeError, match="too short"):
        job(image, tmp_path / "out.tif", options=SeriesOptions(start="2022-06-01"))
    job(image, tmp_path / "out.tif", options=SeriesOptions(start="2021-12-01"))


def test_results_depend_on_neither_blocks_nor_threads_and_kernels_pickle(tmp_path, training, monkeypatch):
    call = tasks.BlockTask.__call__
    monkeypatch.setattr(tasks.BlockTask, "__call__", lambda task, *rest: call(pickle.loads(pickle.dumps(task)), *rest))
    image = write_series(tmp_path / "a.tif", clouded(NDVI, DAYS, "masked", 0.3), DAYS + np.arange(37) % 3)
    lswi, results = write_series(tmp_path / "w.tif", LSWI, DAYS), []
    for run in (Run(threads=1), Run(threads=3, block_bytes=30_000)):
        paths = [tmp_path / f"{number}.tif" for number in range(7)]
        build_time_series([image], paths[0], quality=paths[1], run=run)
        wavelet_features(image, paths[2], run=run)
        paddy_detection(image, paths[3], training=training, run=run)
        crop_cycles(image, paths[4], lswi=lswi, rice=paths[5], seasons=paths[6], run=run)
        results.append(np.concatenate([read_raster(path) for path in paths]))
    np.testing.assert_array_equal(*results)


def test_reports_keep_names_as_text(tmp_path, image):
    pytest.importorskip("matplotlib")
    fields = delta_fields(tmp_path / "f.gpkg", ["<b>", "$一期作$", "=1+1", "x"])
    paths = {"output_model": tmp_path / "m.json", "report": tmp_path / "a.html"}
    paddy_detection(image, tmp_path / "a.tif", training=Training(read_vectors(fields, "system")), **paths)
    paddy_detection(image, tmp_path / "a.tif", model=tmp_path / "m.json", report=tmp_path / "b.html")
    html = (tmp_path / "a.html").read_text("utf-8")
    assert ("&lt;b&gt;" in html, "<b>" in html, "Structure matrix" in html, html.count("<figure>")) == (
        True,
        False,
        True,
        3,
    )
    assert "accuracy is unknown" in (tmp_path / "b.html").read_text("utf-8")
    assert json.loads((tmp_path / "m.json").read_text("utf-8"))["format_version"] == 3


def test_paddy_detection_gives_no_class_to_land_unlike_all_its_training(tmp_path):
    points = public("matogrosso_samples/points.gpkg")
    labels = np.array([row["label"] for row in read_rows(points)])
    vectors = read_vectors(points, "cropping")
    is_cropped = ~np.isin(labels, ["Forest", "Cerrado", "Pasture"])
    training = Training(Vectors([vectors.features[n] for n in np.flatnonzero(is_cropped)[::8]], vectors.crs))
    paddy_detection(public("matogrosso_samples/ndvi.tif"), tmp_path / "map.tif", training=training)
    names = category_names(tmp_path / "map.tif")
    is_unclassified = np.array([names[code] == "Unclassified" for code in read_raster(tmp_path / "map.tif").ravel()])
    assert is_unclassified[labels == "Forest"].mean() > 0.9
    assert is_unclassified[is_cropped].mean() < 0.02
