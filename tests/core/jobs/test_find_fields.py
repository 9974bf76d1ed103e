"""Find fields, against simulated and registered fields, and its polygons against GEOS."""

import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage

from hatake.core import api
from hatake.core.fields.edges import DILATIONS, edge_chances, trained_layers
from hatake.core.fields.outlines import outline_fields
from hatake.core.fields.stitching import Stitcher, cut_tile
from hatake.core.io.engine.shapes import is_valid_polygon
from hatake.core.io.raster.grid import Window
from hatake.core.jobs.fields import find_fields as job
from support.class_maps import write_class_map
from support.data import public
from support.field_sets import cloudy_flanders, object_f1, true_fields
from support.files import TRANSFORM, box, read_raster, write_raster, write_vectors

SIDE = 150


def patchwork(bands=4, width=21, height=16, seed=0):
    """Slanting rectangles: the image, and the ids."""
    rng = np.random.default_rng(seed)
    rows, columns = np.indices((SIDE, SIDE))
    across, down = (0.94 * columns + 0.34 * rows) // width, (0.94 * rows - 0.34 * columns + 100) // height
    ids = np.unique(across * 1000 + down, return_inverse=True)[1].reshape(SIDE, SIDE) + 1
    values = ndimage.gaussian_filter(rng.uniform(0.05, 0.4, (bands, ids.max() + 1))[:, ids], (0, 0.5, 0.5))
    return (values + rng.normal(0, 0.005, values.shape)).astype(np.float32), ids


def found(folder, image, **settings):
    """The table and the ids. `image` is a path or an array."""
    if isinstance(image, np.ndarray):
        image = write_raster(folder / "image.tif", image, nodata=np.nan, transform=settings.pop("transform", TRANSFORM))
    result = api.find_fields(image, raster=folder / "ids.tif", **settings)
    return result, read_raster(folder / "ids.tif")[0]


def assert_tiling(wkbs, area):
    shapes = [ogr.CreateGeometryFromWkb(wkb) for wkb in wkbs]
    assert all(shape.IsValid() for shape in shapes)
    parts = ogr.Geometry(ogr.wkbMultiPolygon)
    for shape in shapes:
        parts.AddGeometry(shape.GetGeometryRef(0))
    assert [parts.GetArea(), parts.UnionCascaded().GetArea()] == pytest.approx([area, area], rel=1e-9)
    return shapes


def test_the_network_is_a_stack_of_dilated_convolutions():
    contrast = np.random.default_rng(0).normal(size=(10, 60, 70)).astype(np.float32)
    planes, layers = np.pad(contrast, ((0, 0), (20, 20), (20, 20)), "reflect"), trained_layers()
    for depth, (dilation, layer) in enumerate(zip(DILATIONS, layers)):
        kernels = np.zeros((len(layer), len(planes), 2 * dilation + 1, 2 * dilation + 1))
        kernels[..., ::dilation, ::dilation] = layer[:, :-1].reshape(len(layer), 3, 3, -1).transpose(0, 3, 1, 2)
        sums = np.array([sum(map(ndimage.correlate, planes, kernel)) for kernel in kernels])
        planes = np.maximum(sums + layer[:, -1, None, None], 0) + (planes if depth else 0)
    odds = np.tensordot(layers[-1][0, :-1], planes, 1)[20:-20, 20:-20] + layers[-1][0, -1]
    np.testing.assert_allclose(edge_chances(contrast, layers), 1 / (1 + np.exp(-odds)), atol=1e-4)


def test_slanting_fields_are_found_with_straight_shared_borders(tmp_path):
    image, truth = patchwork()
    result, ids = found(tmp_path, image)
    assert object_f1(ids, truth) > 0.88
    shapes = assert_tiling(result.fields.geometries, SIDE**2 * 100)
    assert np.median([shape.GetGeometryRef(0).GetGeometryRef(0).GetPointCount() for shape in shapes]) <= 10
    rows = result.fields.records()
    assert [row["field_id"] for row in rows] == list(range(1, len(rows) + 1)) == np.unique(ids).tolist()
    assert [row["area_ha"] for row in rows] == pytest.approx([shape.GetArea() / 1e4 for shape in shapes], rel=2e-3)
    assert not result.warnings


@pytest.mark.parametrize("seed", range(4))
def test_any_regions_are_stitched_and_straightened_without_gaps_or_overlaps(seed):
    """Slivers, islands, holes of nodata and regions that meet at a corner."""
    rng = np.random.default_rng(seed)
    labels = ndimage.gaussian_filter(rng.normal(size=(4, 70, 90)), (0, 0.6 + seed, 1.2)).argmax(axis=0)
    stitcher, scene = Stitcher(90, 70), Window(0, 0, 90, 70)
    for tile in scene.tiles(32, 25):
        stitcher.add(cut_tile(labels, *rng.random((2, *labels.shape)), tile.slices_in(scene), tile.row, tile.column))
    fields = stitcher.finish(0, lambda: None)
    ids = fields.at(*np.indices(labels.shape))
    for code in (1, 2, 3):
        patches, count = ndimage.label(labels == code)
        large = [number for number in range(1, count + 1) if np.sum(patches == number) > 5]
        assert all(len(set(ids[patches == number]) - {0}) == 1 for number in large)
    assert not ids[labels == 0].any()
    outlines = outline_fields(fields, 0, lambda points: points, is_valid_polygon, lambda share: None)
    assert_tiling(outlines.wkbs, np.count_nonzero(ids))


def test_tiles_leave_no_seams_and_threads_change_nothing(tmp_path, monkeypatch):
    image, _ = patchwork()
    whole, ids = found(tmp_path, image)
    assert found(tmp_path, image, run=api.Run(threads=1, block_bytes=50_000))[0].fields == whole.fields
    monkeypatch.setattr(job, "_TILE", 64)
    assert object_f1(found(tmp_path, image)[1], ids) > 0.97


def test_each_date_adds_its_edges_and_cloud_adds_none(tmp_path):
    (wide, strips), (tall, columns) = patchwork(2, width=500), patchwork(2, height=500, seed=1)
    truth = patchwork()[1]
    image = np.concatenate([wide, tall, wide + 0.01, tall + 0.01])
    clouds = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(2, SIDE, SIDE)), (0, 6, 6)) > 0.03
    image[:4, clouds[0]] = image[4:, clouds[1] & ~clouds[0]] = np.nan
    assert min(object_f1(found(tmp_path, wide)[1], strips), object_f1(found(tmp_path, tall)[1], columns)) > 0.6
    assert object_f1(found(tmp_path, image)[1], truth) > 0.8


def test_bands_enlarged_from_coarse_pixels_draw_no_grid(tmp_path):
    image, truth = patchwork(6)
    image[3:] = image[3:, ::6, ::6].repeat(6, axis=1).repeat(6, axis=2)
    assert object_f1(found(tmp_path, image)[1], truth) > 0.85


def test_fine_pixels_are_averaged(tmp_path):
    image, truth = (each[..., :90, :90].repeat(4, axis=-1).repeat(4, axis=-2) for each in patchwork())
    image += np.random.default_rng(0).normal(0, 0.02, image.shape).astype(np.float32)
    _, ids = found(tmp_path, image, transform=(TRANSFORM[0], 1.25, 0, TRANSFORM[3], 0, -1.25))
    assert object_f1(ids, truth) > 0.75


@pytest.mark.parametrize("order", [0, 1])
def test_an_enlarged_image_is_reduced_again(tmp_path, order):
    image, truth = (each[..., :90, :90] for each in patchwork())
    image = ndimage.zoom(image + np.random.default_rng(0).normal(0, 0.02, image.shape), (1, 3, 3), order=order)
    assert object_f1(found(tmp_path, image.astype(np.float32))[1], ndimage.zoom(truth, 3, order=0)) > 0.75


def test_the_controls(tmp_path):
    image, _ = patchwork()
    image += np.random.default_rng(0).normal(0, 0.06, image.shape).astype(np.float32)
    counts = [len(found(tmp_path, image, detail=detail)[0].fields.rows) for detail in (-4, 0, 4)]
    assert counts[0] < counts[1] < counts[2]
    large = found(tmp_path, image, min_area_ha=5)[0].fields
    assert min(row["area_ha"] for row in large.records()) >= 5
    assert_tiling(large.geometries, SIDE**2 * 100)
    mask = api.read_vectors(write_vectors(tmp_path / "mask.gpkg", [(box(20, 30, 120, 100), {})]))
    assert_tiling(found(tmp_path, image, mask=mask)[0].fields.geometries, 100 * 70 * 100)


def test_examples_set_the_scale(tmp_path):
    """Each field is sown in four parts, which differ less than the fields do."""
    rng = np.random.default_rng(0)
    fields, parts = (
        rng.normal(size=(4, SIDE // side, SIDE // side)).repeat(side, 1).repeat(side, 2) for side in (30, 15)
    )
    image = (fields + 0.2 * parts + rng.normal(0, 0.05, parts.shape)).astype(np.float32)
    truth = np.arange(1, 26).reshape(5, 5).repeat(30, 0).repeat(30, 1)
    drawn = [(box(30 * n, 30 * n, 30 * n + 30, 30 * n + 30), {}) for n in range(5)]
    examples = api.read_vectors(write_vectors(tmp_path / "examples.gpkg", drawn))
    assert object_f1(found(tmp_path, image)[1], truth) < 0.5
    assert object_f1(found(tmp_path, image, examples=examples)[1], truth) > 0.7


def test_a_town_is_less_clear_than_fields(tmp_path):
    image, _ = patchwork()
    image[:, :, 100:] = ndimage.gaussian_filter(
        np.random.default_rng(0).normal(0.2, 0.15, (4, SIDE, 50)), (0, 0.6, 0.6)
    )
    result, ids = found(tmp_path, image)
    is_clear = np.array([False, *(row["outline"] == "clear" for row in result.fields.records())])[ids]
    assert is_clear[:, :90].mean() > 0.9 > 0.2 > is_clear[:, 110:].mean()


@pytest.mark.parametrize(
    ("image", "message"),
    [
        (np.full((3, 50, 50), 0.2), "is constant"),
        (np.full((3, 50, 50), np.nan), "no valid pixel"),
        (patchwork()[0][:, :9, :9], "too small to show"),
        (patchwork()[1] % 7, "is a class map"),
    ],
)
def test_images_that_show_no_fields_are_refused(tmp_path, image, message):
    with pytest.raises(api.HatakeError, match=message):
        found(tmp_path, image.astype(np.float32))
    assert not (tmp_path / "ids.tif").exists()


def test_a_map_of_many_named_classes_is_refused(tmp_path):
    codes = (patchwork()[1] % 60).astype(np.uint8)
    with pytest.raises(api.HatakeError, match="is a class map"):
        api.find_fields(write_class_map(tmp_path / "map.tif", codes, {code: f"c{code}" for code in range(60)}))


def test_it_says_when_the_image_is_one_field_or_the_fields_are_too_small(tmp_path):
    inside = np.random.default_rng(0).normal(0.2, 0.01, (4, 30, 30)).astype(np.float32)
    assert "may lie inside one field" in str(found(tmp_path, inside)[0].warnings[0])
    assert "too small for its pixels" in str(found(tmp_path, patchwork(width=4, height=3)[0])[0].warnings[0])


def test_registered_fields_are_found(tmp_path):
    assert object_f1(found(tmp_path, public("denmark_fields/image.tif"))[1], true_fields("denmark_fields")) > 0.62


def test_real_masked_cloud_costs_little(tmp_path):
    truth = true_fields("flanders_2018")
    clear = object_f1(found(tmp_path, public("flanders_2018/image.tif"))[1], truth)
    assert object_f1(found(tmp_path, cloudy_flanders(tmp_path))[1], truth) >= 0.9 * clear > 0.2


def test_radar_is_said_to_hide_its_edges(tmp_path):
    image = write_raster(tmp_path / "radar.tif", patchwork(bands=2)[0], names=["2024-05-01 VH", "2024-06-01 VH"])
    assert "whose speckle hides most field edges" in " ".join(map(str, api.find_fields(image).warnings))
