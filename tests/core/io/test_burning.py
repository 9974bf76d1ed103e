import numpy as np
import pytest
from osgeo import gdal, ogr

from hatake.core.base.run import Run
from hatake.core.io.engine.blocks import fold_blocks, gather
from hatake.core.io.engine.burning import MaskInput, ZonesInput
from hatake.core.io.engine.inputs import RasterInput
from hatake.core.io.engine.sampling import sample_labelled
from hatake.core.io.engine.shapes import place_shapes
from hatake.core.io.raster.gdal_calls import memory_raster, memory_vectors
from hatake.core.io.raster.grid import Grid
from hatake.core.io.raster.header import describe_raster
from hatake.core.io.raster.reading import Handles
from hatake.core.values.vectors import Feature, Vectors
from support.files import TRANSFORM, box, reference, write_raster

GRID = Grid(40, 30, TRANSFORM, reference(32654).ExportToWkt())


def shapes_of(wkts, grid=GRID, buffer=0):
    features = [Feature(bytes(ogr.CreateGeometryFromWkt(wkt).ExportToIsoWkb())) for wkt in wkts]
    return place_shapes(Vectors(features, grid.crs), grid, "x", Run(), buffer)


def pixel_counts(wkts, grid=GRID, buffer=0, block_bytes=10**8):
    zones = ZonesInput(shapes_of(wkts, grid, buffer))
    parts = fold_blocks(
        lambda window, members: members.features, [zones], grid, Run(block_bytes=block_bytes), gather, []
    )
    return np.bincount(np.concatenate(parts), minlength=len(wkts)).tolist()


@pytest.mark.parametrize("block_bytes", [900, 10**8])
def test_overlapping_zones_each_get_all_their_pixels(block_bytes):
    wkts = [box(0, 0, 10, 10), box(5, 5, 15, 15), box(6, 6, 8, 8), box(35, 25, 99, 99), "POINT Z (400015 3999985 7)"]
    assert pixel_counts([*wkts, "POLYGON EMPTY"], block_bytes=block_bytes) == [100, 100, 4, 25, 1, 0]


@pytest.mark.parametrize("block_bytes", [900, 10**8])
def test_a_centre_on_a_shared_edge_goes_to_one_side(block_bytes):
    wkts = [box(x + 0.5, y + 0.5, x + 5.5, y + 5.5) for x in range(0, 35, 5) for y in range(0, 25, 5)]
    assert pixel_counts(wkts, block_bytes=block_bytes) == [25] * 35


def scattered(grid, count=60):
    """Ragged polygons that overlap and leave the grid, some with holes or in parts; and points."""
    draws = np.random.default_rng(0)

    def corners(places):
        return ",".join(f"{x} {y}" for x, y in grid.to_map(places))

    def ragged(size):
        angles = (np.arange(12) + draws.random(12)) * np.pi / 6
        places = draws.uniform(0, 35, 2) + draws.uniform(0.2, size, (12, 1)) * np.c_[np.cos(angles), np.sin(angles)]
        return ogr.CreateGeometryFromWkt(f"POLYGON(({corners(places[[*range(12), 0]])}))")

    for _ in range(count):
        yield ragged(9).ExportToWkt()
        yield ragged(25).Difference(ragged(6)).Difference(ragged(6)).Union(ragged(6)).ExportToWkt()
        yield f"MULTIPOINT({corners(draws.uniform(-2, 40, (1, 2)) + draws.random((3, 2)))})"


def burnt_by_gdal(wkt, grid):
    source = memory_vectors()
    layer = source.CreateLayer("shape")
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt))
    layer.CreateFeature(feature)
    canvas = memory_raster((1, grid.height, grid.width), "uint8", grid.transform)
    gdal.RasterizeLayer(canvas, [1], layer, burn_values=[1])
    return np.frombuffer(canvas.ReadRaster(), bool).reshape(grid.height, grid.width)


@pytest.mark.parametrize("transform", [TRANSFORM, (400000, 8, 6, 4000000, 6, -8), (400000, 10, 0, 4000000, 0, 10)])
def test_shapes_cover_the_pixels_that_gdal_gives_each_alone(transform):
    grid = Grid(40, 30, transform, GRID.crs)
    wkts = list(scattered(grid))
    shapes = shapes_of(wkts, grid)
    expected = np.array([burnt_by_gdal(wkt, grid) for wkt in wkts])
    for window in [grid.window, *grid.window.tiles(17, 11)]:
        part = expected[(slice(None), *window.slices_in(grid.window))]
        pixels, features = ZonesInput(shapes).narrowed(window).read(grid, window, Handles())
        assert np.array_equal([features, pixels], np.nonzero(part.reshape(len(wkts), -1)))
        mask = MaskInput(shapes.subset(np.arange(6))).narrowed(window).read(grid, window, Handles())
        assert np.array_equal(mask, part[:6].any(axis=0))


@pytest.fixture(params=[False, True], ids=["silent", "raising"])
def _either_way_of_failing(request):
    """Any plugin can switch OGR's exceptions on, for all."""
    switches = [ogr.DontUseExceptions, ogr.UseExceptions]
    before = ogr.GetUseExceptions()
    switches[request.param]()
    yield
    switches[before]()


@pytest.mark.usefixtures("_either_way_of_failing")
def test_curves_and_the_surfaces_of_a_multipatch_cover_their_ground():
    square = box(0, 0, 10, 10).partition("(")[2]
    a, b, c, d = ("{} {}".format(*each) for each in GRID.to_map(np.array([[0, 0], [10, 0], [10, 10], [0, 10]])))
    wkts = [f"CURVEPOLYGON({square}", f"POLYHEDRALSURFACE(({square})", f"TIN((({a},{b},{c},{a})),(({a},{c},{d},{a})))"]
    wkts += [f"GEOMETRYCOLLECTION(LINESTRING({a},{c}),{each})" for each in (f"POLYGON({square}", wkts[2])]
    wkts += [f"GEOMETRYCOLLECTION(TRIANGLE(({a},{b},{c},{a})),TRIANGLE(({a},{c},{d},{a})))"]
    assert pixel_counts(wkts) == [100] * 6


def test_a_ring_that_laps_over_itself_covers_that_ground_once():
    corners = [(0, 0), (9, 0), (9, 3), (3, 3), (3, 9), (6, 9), (6, 1), (8, 1), (8, 12), (0, 12), (0, 0)]
    ring = ",".join(f"{x} {y}" for x, y in GRID.to_map(np.array(corners)))
    assert pixel_counts([f"POLYGON(({ring}))"]) == [8 * 12 + 3 - 3 * 6]


def test_the_edge_buffer_is_in_metres_on_a_degree_grid():
    # At 60° north these pixels are 5.6 m wide and 11.1 m tall.
    grid = Grid(40, 30, (10, 1e-4, 0, 60, 0, -1e-4), reference(4326).ExportToWkt())
    assert pixel_counts([box(0, 0, 20, 20, grid.transform), box(30, 0, 33, 3, grid.transform)], grid, 22) == [
        12 * 16,
        0,
    ]


def test_a_pixel_counts_once_and_not_at_all_if_two_classes_claim_it(tmp_path):
    values = np.arange(1200, dtype=np.uint16).reshape(30, 40)
    source = RasterInput(describe_raster(write_raster(tmp_path / "a.tif", values, nodata=0)), (1,))
    shapes = shapes_of([box(0, 0, 10, 10), box(5, 0, 15, 10), box(14, 0, 20, 10), box(0, 0, 40, 30)])
    classes = np.array([0, 0, 7, -1])
    found = sample_labelled(source, 1, GRID, shapes, classes, Run())
    assert (found.counts.tolist(), found.contested) == ([99, 40, 50, 0], 10)
    assert found.values[0, found.features == 2].tolist() == values[:10, 15:20].ravel().tolist()

    whole, cut = (
        sample_labelled(source, 1, GRID, shapes, classes, Run(block_bytes=n), most_values=90) for n in (10**8, 999)
    )
    np.testing.assert_array_equal(whole.values, cut.values)
    assert (cut.counts.tolist(), len(cut.features) < 90) == ([99, 40, 50, 0], True)
