"""The quick ways of many parcels give what OGR gives one by one."""

import math
from dataclasses import replace

import numpy as np
import pytest
from osgeo import gdal, ogr

from hatake.core import api
from hatake.core.io.engine.rings import plain_rings
from hatake.core.io.engine.shapes import place_shapes
from hatake.core.io.files.vector_writing import check_written, store_long_table
from hatake.core.io.raster.gdal_calls import quiet_gdal
from hatake.core.io.raster.header import describe_raster
from hatake.core.values.vectors import ColumnRows, Table
from support.class_maps import three_crops
from support.files import TRANSFORM, read_rows, reference, write_vectors


def pentagons(count=120):
    """Corners in order, backwards, in a star or shuffled; some are multipolygons."""
    draws = np.random.default_rng(0)
    for number in range(count):
        angles = (np.arange(5) + draws.uniform(0, 0.6, 5)) * 2 * np.pi / 5
        corners = draws.uniform(0, 60, 2) + draws.uniform(1, 5, (5, 1)) * np.c_[np.cos(angles), np.sin(angles)]
        order = [[0, 1, 2, 3, 4], [4, 3, 2, 1, 0], [0, 2, 4, 1, 3], draws.permutation(5)][number % 4]
        ring = ",".join("{} {}".format(*gdal.ApplyGeoTransform(TRANSFORM, *corners[i])) for i in [*order, order[0]])
        yield f"POLYGON(({ring}))" if number % 3 else f"MULTIPOLYGON((({ring})))"


@pytest.mark.parametrize("epsg", [None, 4326])
def test_plain_rings_are_placed_and_measured_as_single_ones_are(tmp_path, epsg):
    rows = [(wkt, {"id": 1}) for wkt in pentagons()]
    parcels = api.read_vectors(write_vectors(tmp_path / "parcels.gpkg", rows, reproject_to=epsg))
    quick = np.concatenate([each.places for each in plain_rings([each.wkb for each in parcels.features], None)])
    assert quick.tolist() == [place for place, (wkt, _) in enumerate(rows) if ogr.CreateGeometryFromWkt(wkt).IsValid()]

    path = three_crops(tmp_path)
    grid = describe_raster(path).grid
    together = place_shapes(parcels, grid, "", api.Run())
    for first in range(0, len(rows), 10):
        few = place_shapes(replace(parcels, features=parcels.features[first : first + 10]), grid, "", api.Run())
        assert together.boxes[first : first + 10].tolist() == few.boxes.tolist()
        assert together.pixel_counts[first : first + 10] == pytest.approx(few.pixel_counts)
        assert together.wkbs[first : first + 10] == few.wkbs

    def hectares(buffer):
        table = api.class_areas(path, zones=api.Zones(parcels, buffer), parcels=True).parcels
        return [row["parcel_ha"] for row in table.records()]

    assert hectares(0) == pytest.approx(hectares(0.01), rel=1e-5)  # with a buffer, each is projected


def test_a_ring_is_plain_only_if_geos_finds_it_valid():
    """On a small lattice, sides often touch, repeat or lie along each other."""
    draws = np.random.default_rng(0)
    rings = [draws.integers(0, 5, (draws.integers(3, 8), 2)).tolist() for _ in range(3000)]
    wkts = ["POLYGON(({}))".format(",".join(f"{x} {y}" for x, y in [*ring, ring[0]])) for ring in rings]
    shapes = list(map(ogr.CreateGeometryFromWkt, wkts))
    [found] = plain_rings([bytes(shape.ExportToWkb(ogr.wkbNDR)) for shape in shapes], None)
    with quiet_gdal():
        valid = [place for place, shape in enumerate(shapes) if shape.IsValid()]
    assert found.places.tolist() == valid
    assert found.areas.tolist() == [shapes[place].GetArea() for place in valid]


def test_a_long_table_is_a_whole_geopackage(tmp_path):
    wkts = [*pentagons(2), "POLYGON Z((0 0 1,1 0 1,1 1 1,0 0 1))"]
    shapes = [*(bytes(ogr.CreateGeometryFromWkt(wkt).ExportToIsoWkb()) for wkt in wkts), b""]
    values = [["田中", 7, None, "a'b"], np.array([0.5, math.nan, 2, 3]), [np.int64(2**60), 1, None, 3], [True] * 4]
    columns = {'a "name"': str, "share": float, "id": int, "flag": bool}
    table = Table(columns, ColumnRows(values), shapes, crs=reference(32654).ExportToWkt())
    assert table.rows[-1] == list(table.rows)[3] == ("a'b", 3, 3, True)
    path = tmp_path / "it's 1.gpkg"
    store_long_table(path, table, "", api.Run())
    check_written(path, 4, "")
    with pytest.raises(api.HatakeError):
        check_written(path, 5, "")
    found = [tuple(row.values()) for row in read_rows(path)]
    assert found == [("田中", 0.5, 2**60, 1), ("7", None, 1, 1), (None, 2, None, 1), ("a'b", 3, 3, 1)]
    dataset = ogr.Open(str(path))
    layer = dataset.GetLayer(0)
    assert (layer.GetFeatureCount(), round(layer.GetExtent()[0]), layer.GetSpatialRef().GetAuthorityCode(None)) == (
        4,
        0,
        "32654",
    )
    assert layer.TestCapability(ogr.OLCFastSpatialFilter)
    layer.SetSpatialFilterRect(-1, -1, 2, 2)
    assert [row.GetGeometryRef().ExportToWkt() for row in layer] == ["MULTIPOLYGON (((0 0,1 0,1 1,0 0)))"]
