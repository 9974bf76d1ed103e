import pickle

import numpy as np
import pytest
from osgeo import gdal, ogr, osr

from hatake.core.base.messages import Cancelled, HatakeError
from hatake.core.base.run import Run
from hatake.core.io.engine import tasks
from hatake.core.io.files.vector_files import read_vectors
from hatake.core.jobs.change.vegetation_change import vegetation_change
from support.data import public
from support.files import box, read_raster, reference, write_raster, write_vectors
from support.fusion import block_means, pixels_of

NAMES = ("red", "nir")
CLEARING = np.s_[20:40, 10:30]


def forest():
    """Two dates of 60 × 60 pixels, with 400 cleared and 4 grown back."""
    before = np.array([400, 4000])[:, None, None] + np.random.default_rng(0).integers(0, 60, (2, 60, 60))
    after = before.copy()
    after[(slice(None), *CLEARING)] = before[:, 50:52, 50:52] = [[[1500]], [[2200]]]
    return before.astype(np.uint16), after.astype(np.uint16)


def compare(folder, before, after, writing=None, **options):
    """Returns the result, the index and the classes. Arrays are written first."""
    paths = [
        write_raster(folder / f"{name}.tif", each, names=NAMES, **writing or {}) if hasattr(each, "shape") else each
        for name, each in (("before", before), ("after", after))
    ]
    result = vegetation_change(*paths, folder / "index.tif", classes=folder / "classes.tif", regions=True, **options)
    return result, read_raster(folder / "index.tif")[0], read_raster(folder / "classes.tif")[0]


def warned(result):
    return "\n".join(map(str, result.warnings))


def test_the_index_equals_its_formula_over_all_of_16_bits(tmp_path):
    values = np.random.default_rng(0).integers(1, 65536, (4, 80, 80)).astype(np.uint16)
    values[:, 0, 0] = 65535
    _, index, _ = compare(tmp_path, values[:2], values[2:])
    r1, n1, r2, n2 = values.astype(np.float64)
    np.testing.assert_allclose(index, (n1 * r2 - n2 * r1) / (n1 * r2 + n2 * r1), atol=1e-6, rtol=0)


def test_a_gain_and_offset_on_a_real_scene_are_removed_and_planted_clearings_found(tmp_path):
    before = read_raster(public("pennsylvania_etm7/etm_2002-07-20.tif"))[2:4].astype(np.uint16)
    planted = np.zeros(before.shape[1:], bool)
    planted[100:250, 50:200] = True
    planted &= before[1] > 2.5 * before[0]
    after = np.where(planted, np.array([80, 75])[:, None, None], before) * [[[1.3]], [[0.8]]] + [[[12]], [[-4]]]
    assert planted.mean() > 0.1
    assert "far from 0" in warned(compare(tmp_path, before, after.round().astype(np.uint16), threshold=0.2)[0])
    for normalise in (False, True):
        result, _, classes = compare(tmp_path, before, after.round().astype(np.uint16), normalise=normalise)
        assert (classes[~planted] == 2).mean() >= 0.999
        assert (classes[planted] == 1).all()
        assert (result.warnings, result.median > 0.3) == ((), not normalise)


def test_regions_keep_to_the_minimum_area(tmp_path):
    result, _, classes = compare(tmp_path, *forest())
    assert np.bincount(classes.ravel()).tolist() == [0, 400, 3196, 4]
    assert result.regions.rows == [(1, "loss", pytest.approx(4, rel=1e-3), 400)]
    result, _, _ = compare(tmp_path, *forest(), min_area_ha=0)
    assert [row[1] for row in result.regions.rows] == ["loss", "gain"]


@pytest.mark.parametrize(
    ("epsg", "transform"), [(4326, (139, 2e-4, 0, 60, 0, -2e-4)), (3857, (1e6, 30, 0, 8e6, 0, -30))]
)
def test_hectares_are_true_on_any_grid(tmp_path, epsg, transform):
    result, _, _ = compare(tmp_path, *forest(), {"epsg": epsg, "transform": transform})
    outline = ogr.CreateGeometryFromWkt(box(10, 20, 30, 40, transform))
    assert ogr.CreateGeometryFromWkb(result.regions.geometries[0]).GetEnvelope() == pytest.approx(outline.GetEnvelope())
    outline.Transform(osr.CoordinateTransformation(reference(epsg), reference(6933)))  # an equal-area CRS
    assert result.regions.rows[0][2] == pytest.approx(outline.GetArea() / 1e4, rel=1e-5)
    assert result.hectares("loss") == pytest.approx(outline.GetArea() / 1e4, rel=1e-5)


def test_without_a_crs_the_regions_stay_and_their_hectares_are_unknown(tmp_path):
    result, _, _ = compare(tmp_path, *forest(), {"epsg": None, "transform": None})
    assert np.isnan(result.hectares("loss"))
    assert [row[3] for row in result.regions.rows if row[1] == "loss"] == [400]
    assert result.areas.records()[0]["share_pct"] == pytest.approx(100 / 9)


def test_black_and_negative_pixels_are_finite_and_unclassified(tmp_path):
    before, after = (each.astype(np.int16) for each in forest())
    before[:, 5, 5], after[0, 5, 6], after[:, 5, 7], before[1, 5, 8] = 0, -30, -5, -9999
    for normalise in (False, True):
        result, index, classes = compare(tmp_path, before, after, {"nodata": -9999}, normalise=normalise)
        np.testing.assert_array_equal(index[5, 5:9], [0, -1, 0, np.nan])
        assert classes[5, 5:9].tolist() == [254, 254, 254, 255]
        assert "3 pixels have" in warned(result)


def test_each_dates_own_scale_and_offset_are_applied(tmp_path):
    before, after = forest()
    _, expected, _ = compare(tmp_path, before, after)
    shifted = write_raster(tmp_path / "shifted.tif", after + 1000, names=NAMES, scale=1e-4, offset=-0.1)
    np.testing.assert_allclose(compare(tmp_path, before, shifted)[1], expected, atol=1e-5)


def test_the_mask_and_the_minimum_ndvi_leave_nodata(tmp_path):
    before, after = forest()
    before[:, :5] = after[:, :5] = 1000
    mask = read_vectors(write_vectors(tmp_path / "mask.gpkg", [(box(0, 0, 20, 60), {})], reproject_to=4326))
    result, index, _ = compare(tmp_path, before, after, mask=mask, min_ndvi=0.3)
    assert np.isfinite(index[5:, :20]).all()
    assert np.isfinite(index).sum() == 55 * 20
    assert result.regions.rows[0][3] == 200
    with pytest.raises(HatakeError, match="No pixel is left"):
        compare(tmp_path, before, after, min_ndvi=0.99, threshold=0.2)


@pytest.mark.parametrize("coarse_date", [0, 1])
def test_dates_of_two_resolutions_meet_on_the_coarser_grid(tmp_path, coarse_date):
    dates = list(forest())
    coarse = block_means(dates[coarse_date]).astype(np.float32)[:, 2:]
    dates[coarse_date] = write_raster(tmp_path / "coarse.tif", coarse, pixels_of(20, south=40), names=NAMES)
    _, index, classes = compare(tmp_path, *dates)
    assert index.shape == (28, 30)
    assert (classes[8:18, 5:15] == 1).all()
    assert np.abs(index[classes == 2]).max() < 1e-5


def test_a_date_in_another_crs_is_aligned(tmp_path):
    before, after = forest()
    source = write_raster(tmp_path / "utm.tif", after, names=NAMES, nodata=0)
    gdal.Warp(str(tmp_path / "degrees.tif"), source, dstSRS="EPSG:4326").FlushCache()
    result, _, _ = compare(tmp_path, before, str(tmp_path / "degrees.tif"), bands_after=(1, 2), threshold=0.45)
    assert result.hectares("loss") == pytest.approx(4, rel=0.12)


@pytest.mark.parametrize(
    ("items", "text"),
    [
        ({"DATE": "2021-12-20"}, ""),
        ({"DATE": "2021-07-01"}, "different seasons"),
        ({"DATE": "2019-01-05"}, "swapped"),
        ({"SENSOR": "OLI"}, "(ETM+ and OLI)"),
        ({"PROCESSING_LEVEL": "L2"}, "(L1 and L2)"),
    ],
)
def test_dates_that_do_not_compare_are_named(tmp_path, items, text):
    paths, first = [], {"DATE": "2020-01-10", "SENSOR": "ETM+", "PROCESSING_LEVEL": "L1"}
    for name, values, metadata in zip("ab", forest(), (first, {**first, **items})):
        paths.append(write_raster(tmp_path / f"{name}.tif", values, names=NAMES))
        gdal.Open(paths[-1], gdal.GA_Update).SetMetadata(metadata)
    result, _, _ = compare(tmp_path, *paths, threshold=0.2)
    assert text in warned(result)
    assert len(result.warnings) == bool(text)


def test_blocks_and_threads_change_nothing_and_tasks_pickle(tmp_path, monkeypatch):
    before, after = (np.tile(each, (1, 2, 2)) for each in forest())
    after += np.random.default_rng(1).integers(0, 200, after.shape, np.uint16)
    writing = {"options": ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"]}
    whole = compare(tmp_path, before, after, writing, normalise=True, run=Run(threads=1))
    call = tasks.BlockTask.__call__
    monkeypatch.setattr(tasks.BlockTask, "__call__", lambda task, *more: call(pickle.loads(pickle.dumps(task)), *more))
    parts = compare(tmp_path, before, after, writing, normalise=True, run=Run(threads=3, block_bytes=40_000))
    assert (parts[0].threshold, parts[0].regions) == (whole[0].threshold, whole[0].regions)
    np.testing.assert_array_equal(parts[1:], whole[1:])


def test_cancelling_leaves_nothing(tmp_path):
    shares = []
    run = Run(on_progress=shares.append, is_cancelled=lambda: bool(shares) and shares[-1] > 0.9)
    with pytest.raises(Cancelled):
        compare(tmp_path, *forest(), run=run)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["after.tif", "before.tif"]
