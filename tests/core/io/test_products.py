import datetime
import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest

from hatake.core.base.run import Run
from hatake.core.io.products.finding import find_products
from hatake.core.io.products.opening import open_product
from hatake.core.io.products.reflectance import ProductInput
from hatake.core.io.raster.crs import crs_from_epsg
from hatake.core.io.raster.grid import Grid, Window
from hatake.core.io.raster.reading import Handles
from hatake.core.values.roles import find_role
from support.products import landsat_product, sentinel2_product

RED, NIR = np.random.default_rng(1).uniform(0.02, 0.5, (2, 24, 36))
CLOUDS = np.zeros(RED.shape, bool)
CLOUDS[6:12, 12:24] = True


def red_and_nir(product, grid=None, window=None, **options):
    source = ProductInput(product, tuple(find_role(product.bands, role) for role in ("red", "nir")), **options)
    grid = grid or product.grid
    return pickle.loads(pickle.dumps(source)).read(grid, window or grid.window, Handles())


@pytest.mark.parametrize("archive", [False, True])
@pytest.mark.parametrize(
    ("build", "options"),
    [
        (sentinel2_product, {"level": "L1C", "baseline": "03.01"}),
        (sentinel2_product, {"level": "L1C", "baseline": "05.00"}),
        (sentinel2_product, {"baseline": "02.14"}),
        (sentinel2_product, {"baseline": "04.00"}),
        (sentinel2_product, {"baseline": "05.09"}),
        (landsat_product, {"level": "L1"}),
        (landsat_product, {"level": "L2"}),
    ],
)
def test_each_kind_of_product_gives_back_its_reflectance(tmp_path, build, options, archive):
    path = build(tmp_path / "田 んぼ", {"red": RED, "nir": NIR}, CLOUDS, "2022-06-05", archive=archive, **options)
    assert find_products(tmp_path) == [path]
    product = open_product(path, Run())
    assert product.date == datetime.date(2022, 6, 5)
    np.testing.assert_allclose(red_and_nir(product), np.where(CLOUDS, np.nan, [RED, NIR]), atol=6e-5)
    np.testing.assert_allclose(red_and_nir(product, mask_clouds=False), [RED, NIR], atol=6e-5)


def test_a_product_both_packed_and_unpacked_is_found_once(tmp_path):
    for build in (sentinel2_product, landsat_product):
        packed = Path(build(tmp_path, {"red": RED}, archive=True))
        shutil.copy(packed, tmp_path / f"renamed{packed.suffix}")
        build(tmp_path / "unpacked", {"red": RED})
    shutil.make_archive(str(tmp_path / "photos"), "zip", Path(__file__).parent, Path(__file__).name)
    assert [Path(path).suffix for path in find_products(tmp_path)] == [".txt", ".xml"]


def test_a_block_that_the_product_misses_opens_no_file(tmp_path):
    product = open_product(sentinel2_product(tmp_path / "gone", {"red": RED}), Run())
    shutil.rmtree(tmp_path / "gone")
    assert np.isnan(red_and_nir(product, window=Window(100, 0, 8, 8))).all()
    assert np.isnan(red_and_nir(product, Grid(5, 5, (10.0, 1e-4, 0, 50.0, 0, -1e-4), crs_from_epsg(4326)))).all()
