import pickle
import threading
from functools import partial

import numpy as np
import pytest
from osgeo import gdal
from scipy import ndimage

from hatake.core.base.messages import Cancelled, HatakeError
from hatake.core.base.run import Run
from hatake.core.io.engine.blocks import Mapped, fold_blocks, gather, map_blocks, plan_blocks
from hatake.core.io.engine.burning import MaskInput
from hatake.core.io.engine.inputs import RasterInput
from hatake.core.io.engine.sampling import sample_spread
from hatake.core.io.engine.shapes import place_shapes
from hatake.core.io.engine.tasks import BlockTask
from hatake.core.io.files.vector_files import read_vectors
from hatake.core.io.raster.grid import Window
from hatake.core.io.raster.header import describe_raster
from hatake.core.io.raster.reading import Handles
from hatake.core.io.raster.writing import RasterOutput
from hatake.core.values.bands import Band
from support.files import ORIGIN, box, read_raster, write_raster, write_vectors

TILED = ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=32"]
VALUES = np.random.default_rng(0).uniform(1, 100, (2, 75, 93)).astype(np.float32)


def copy(window, values):
    return Mapped([values], 1)


def box_sum(window, values):
    return Mapped([ndimage.uniform_filter(np.nan_to_num(values[0]).astype(float), 5)[2:-2, 2:-2]])


def mapped(kernel, source, grid, path, bands=2, **settings):
    map_blocks(kernel, [source], [RasterOutput(path, [Band()] * bands)], grid, Run(**settings))
    return read_raster(path)


@pytest.fixture
def raster(tmp_path):
    return describe_raster(write_raster(tmp_path / "in.tif", VALUES, options=TILED))


@pytest.mark.parametrize("block_bytes", [300, 20_000, 10**8])
def test_blocks_with_a_halo_equal_the_whole(raster, tmp_path, block_bytes):
    result = mapped(
        box_sum, RasterInput(raster, (1,), halo=2), raster.grid, tmp_path / "out.tif", 1, block_bytes=block_bytes
    )
    np.testing.assert_allclose(result[0], ndimage.uniform_filter(VALUES[0], 5, mode="constant"), rtol=1e-5)


@pytest.mark.parametrize("method", ["nearest", "bilinear", "cubic", "average"])
@pytest.mark.parametrize(
    ("transform", "epsg"),
    [
        ((ORIGIN[0] + 33, 7, 0, ORIGIN[1] - 21, 0, -7), 32654),
        ((ORIGIN[0] + 33, 7, 0, ORIGIN[1] - 701, 0, 7), 32654),
        ((ORIGIN[0] + 103, 9, 2, ORIGIN[1] - 157, 2, -9), 32654),
        ((139.8891, 1e-4, 0, 36.1389, 0, -1e-4), 4326),
    ],
    ids=["finer", "south-up", "rotated", "degrees"],
)
def test_another_grid_is_read_as_gdalwarp_reads_it_whatever_the_blocks(tmp_path, method, transform, epsg):
    rows, columns = np.mgrid[:75, :93]
    source = describe_raster(write_raster(tmp_path / "in.tif", np.float32([np.sin(rows / 5), np.cos(columns / 7)])))
    target = write_raster(tmp_path / "grid.tif", np.zeros((2, 50, 60), np.float32), transform, epsg)
    grid = describe_raster(target).grid
    gdal.Warp(
        gdal.Open(target, gdal.GA_Update),
        source.path,
        resampleAlg=method.replace("nearest", "near"),
        options=["-et", "0"],
    )
    whole, cut = (
        mapped(copy, RasterInput(source, (1, 2), method), grid, tmp_path / "out.tif", block_bytes=size)
        for size in (10**8, 9000)
    )
    np.testing.assert_allclose(cut, whole, atol=1e-6)
    assert np.mean(np.abs(whole - read_raster(target)) < 0.02) > 0.98


def test_a_task_can_be_pickled(raster):
    task = BlockTask(copy, (RasterInput(raster, (2,)),), raster.grid, Window(3, 4, 5, 6))
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(task))().arrays[0], VALUES[1:, 4:10, 3:8])


@pytest.mark.parametrize("options", [TILED, ["BLOCKYSIZE=5"]])
def test_each_stored_tile_lies_in_one_block(tmp_path, options):
    raster = describe_raster(write_raster(tmp_path / "in.tif", VALUES, options=options))
    grid = raster.grid.cropped(Window(5, 7, 80, 60))
    windows = plan_blocks(grid, [RasterInput(raster, (1, 2))], 0, 20_000).windows()
    width, height = raster.tile
    tiles = [
        (row, column)
        for w in windows
        for row in range((w.row + 7) // height, (w.bottom + 6) // height + 1)
        for column in range((w.column + 5) // width, (w.right + 4) // width + 1)
    ]
    assert len(windows) > 2
    assert len(tiles) == len(set(tiles))
    assert sum(w.width * w.height for w in windows) == 80 * 60


def test_a_fold_runs_on_threads_but_merges_in_order(raster):
    second_done, progress = threading.Event(), []

    def kernel(window, values):
        if (window.column, window.row) == (0, 0):
            assert second_done.wait(30)
        second_done.set()
        return window.row, window.column

    run = Run(threads=2, block_bytes=5000, on_progress=progress.append)
    corners = fold_blocks(kernel, [RasterInput(raster, (1,))], raster.grid, run, gather, [])
    assert corners == sorted(corners)
    assert (progress == sorted(progress), progress[-1]) == (True, 1)


def test_a_spread_sample_does_not_depend_on_the_blocks(raster):
    whole, cut = (
        sample_spread([RasterInput(raster, (1, 2))], raster.grid, Run(block_bytes=n), 800) for n in (10**8, 900)
    )
    np.testing.assert_array_equal(whole.positions, cut.positions)
    np.testing.assert_array_equal(cut.values, VALUES.reshape(2, -1)[:, cut.positions])
    assert 600 < len(cut.positions) <= 800


@pytest.mark.parametrize("options", [["TILED=YES"], []], ids=["tiles", "strips"])
def test_a_hurried_sample_of_a_huge_image_is_even_and_misses_no_small_area(tmp_path, options):
    quarters = np.kron(np.array([[1, 2], [3, 4]], np.uint8), np.ones((1500, 1500), np.uint8))
    lone = np.zeros_like(quarters)
    lone[:256, 256:512] = 1  # a square that is passed over

    def sample(values, block_bytes):
        huge = describe_raster(write_raster(tmp_path / "huge.tif", values, nodata=0, options=options))
        run = Run(block_bytes=block_bytes)
        return sample_spread([RasterInput(huge, (1,))], huge.grid, run, 10_000, valid_only=True, may_hurry=True)

    whole, cut = (sample(quarters, block_bytes) for block_bytes in (10**8, 10**6))
    np.testing.assert_array_equal(whole.positions, cut.positions)
    assert not (sum(place // 256 for place in np.divmod(cut.positions, 3000)) % 3).any()
    assert np.bincount(cut.values[0].astype(int))[1:] == pytest.approx([2500] * 4, rel=0.1)
    assert len(sample(lone, 10**8).positions) == pytest.approx(256**2 / 900, rel=0.15)


@pytest.mark.parametrize("make", [gdal.Translate, partial(gdal.Warp, dstSRS="EPSG:4326")], ids=["translated", "warped"])
def test_a_vrt_does_not_fill_the_hosts_cache(tmp_path, monkeypatch, make):
    monkeypatch.setattr(Handles, "_MOST_CACHED_BYTES", 2**20)
    image = write_raster(tmp_path / "a.tif", np.ones((4, 2048, 1024), np.uint16), options=["TILED=YES"])
    make(str(tmp_path / "a.vrt"), str(image)).FlushCache()
    vrt = describe_raster(tmp_path / "a.vrt")
    before, inputs, run = gdal.GetCacheUsed(), [RasterInput(vrt, vrt.all_bands)], Run(threads=1, block_bytes=2**21)
    used = fold_blocks(lambda *_: gdal.GetCacheUsed(), inputs, vrt.grid, run, max, 0)
    assert used - before <= 2**20


def test_cancelling_stops_the_reading_and_keeps_the_earlier_file(raster, tmp_path):
    seen, output = [], tmp_path / "out.tif"
    output.write_text("earlier")

    def kernel(window, values):
        seen.append(window)
        return Mapped([values])

    with pytest.raises(Cancelled):
        mapped(
            kernel,
            RasterInput(raster, (1, 2)),
            raster.grid,
            output,
            threads=2,
            block_bytes=300,
            is_cancelled=lambda: len(seen) > 3,
        )
    assert len(seen) < 12
    assert output.read_text() == "earlier"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.tif", "out.tif"]


def test_creation_options_replace_the_defaults(raster, tmp_path):
    output = tmp_path / "out.tif"
    result = mapped(
        copy,
        RasterInput(raster, (1, 2)),
        raster.grid,
        output,
        creation_options="compress=lzw|TILED=YES",
        block_bytes=999,
    )
    np.testing.assert_array_equal(result, VALUES)
    assert gdal.Info(str(output), format="json")["metadata"]["IMAGE_STRUCTURE"]["COMPRESSION"] == "LZW"
    for options in ("COMPRES=LZW", "COMPRESS=JPEG", "COMPRESS=NOPE", "TILED"):
        with pytest.raises(HatakeError, match="creation option"):
            mapped(copy, RasterInput(raster, (1, 2)), raster.grid, output, creation_options=options)


def masked_copy(window, values, inside):
    return Mapped([np.where(inside, values, np.nan)], 1)


@pytest.mark.parametrize("options", ["", "COMPRESS=DEFLATE|TILED=YES"])
def test_blocks_outside_a_mask_are_skipped_and_left_sparse(tmp_path, options):
    values = np.random.default_rng(0).random((700, 900), np.float32)
    raster = describe_raster(write_raster(tmp_path / "in.tif", values, options=["TILED=YES"]))
    mask = place_shapes(
        read_vectors(write_vectors(tmp_path / "mask.gpkg", [(box(300, 280, 330, 300), {})])), raster.grid, "in", Run()
    )
    inputs, output = [RasterInput(raster, (1,)), MaskInput(mask)], RasterOutput(tmp_path / "out.tif", [Band()])
    run = Run(block_bytes=2 * 10**6, creation_options=options)
    assert map_blocks(masked_copy, inputs, [output], raster.grid, run, np.add, 0) == 1
    expected = np.full(values.shape, np.nan)
    expected[280:300, 300:330] = values[280:300, 300:330]
    np.testing.assert_array_equal(read_raster(output.path)[0], expected)
    assert output.path.stat().st_size < values.nbytes / 8
