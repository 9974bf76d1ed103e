import dataclasses
import inspect
import pickle
import re

import numpy as np
import pytest

from hatake.core import api
from hatake.core.base.linalg import chunks, multiply_lower
from hatake.core.base.run import Run
from hatake.core.io.products.opening import open_product
from hatake.core.io.sources.screening import open_image
from hatake.core.io.sources.series import SeriesInput, SeriesLayer
from hatake.core.sensors import registry
from hatake.core.sensors.record import SURFACE, BandSpec, Sensor
from hatake.core.values.labels import choose_classes, find_classes
from hatake.core.values.legend import Legend
from hatake.core.values.quantities import Merge, Quantity
from support.files import box, write_raster, write_vectors

NUMBERED = Legend.from_names({1: "10", 2: "20", 3: "30", 4: "Winter wheat", 5: "a, b"}).classes


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("20", [1]),
        ("1", [0]),
        ("30，10", [2, 0]),
        ("４", [3]),
        (" winter  WHEAT、20.0", [3, 1]),
        ("a, b", [4]),
        ("20, a, b,, 10", [1, 4, 0]),
        ("", []),
    ],
)
def test_a_typed_class_is_found_by_name_or_code(text, places):
    assert choose_classes(NUMBERED, text) == places


def test_a_layers_label_is_not_the_code_of_a_class_named_by_another_number():
    assert [find_classes(NUMBERED, label) for label in (1, 4, 10.0)] == [[], [3], [0]]


def test_long_ids_stay_apart_in_every_table_of_zones(tmp_path):
    ids = [10**17 + number for number in (1, 2, 3)]
    values = np.array([np.tile([1, 9], (6, 3)), np.tile([7, 2], (6, 3))], "uint8")
    image, table = write_raster(tmp_path / "image.tif", values), tmp_path / "table.csv"
    table.write_text("band,a,b\n1,1,9\n2,7,2\n")
    shapes = api.read_vectors(
        write_vectors(tmp_path / "zones.gpkg", [(box(0, 2 * n, 6, 2 * n + 2), {}) for n in range(3)])
    )
    zones = dataclasses.replace(shapes, features=[each._replace(label=i) for each, i in zip(shapes.features, ids)])
    cover = api.unmix(image, tmp_path / "cover.tif", endmembers=table, zones=zones).table
    areas = api.class_areas(write_raster(tmp_path / "map.tif", values[0]), zones=api.Zones(zones)).table
    assert [(row["zone"], row["pixels"]) for row in cover.records()] == [(str(each), 12) for each in ids]
    assert sorted({row["zone"] for row in areas.records()}) == ids


def test_a_reused_run_gives_each_job_its_own_warnings(tmp_path):
    run, values = api.Run(), np.arange(1, 49, dtype="uint8").reshape(3, 4, 4)
    image = write_raster(tmp_path / "image.tif", values)
    twice, apart, again = (
        api.season_composite((image, 1), (image, 2), (image, blue), tmp_path / "out.tif", run=run) for blue in (2, 3, 2)
    )
    assert [len(each.warnings) for each in (twice, apart, again, run)] == [1, 0, 1, 1]
    assert len(pickle.loads(pickle.dumps(twice)).warnings) == 1
    with pytest.raises(AttributeError):
        twice.warnings = ()


@pytest.mark.parametrize("name", [name for name in api.__all__ if inspect.isfunction(getattr(api, name))])
def test_a_public_function_documents_each_argument_and_returns_its_warnings(name):
    function = getattr(api, name)
    arguments = inspect.signature(function).parameters
    assert set(arguments) - set(re.findall(r"`(\w+)`", function.__doc__)) == set()
    if "run" in arguments:
        result = eval(function.__annotations__["return"], function.__globals__)
        is_record = dataclasses.is_dataclass(result)
        assert "warnings" in (result.__dataclass_fields__ if is_record else dir(result))
        assert not is_record or result.__dataclass_params__.frozen


def test_a_new_sensor_is_one_record(tmp_path, monkeypatch):
    sensor = Sensor(
        "Example",
        {"R": BandSpec("red", 660, 40)},
        {r"EX1_\d{8}_(?P<code>\w+)": SURFACE},
        scalings={SURFACE: (0.001, 0)},
    )
    monkeypatch.setattr(registry, "SENSORS", (*registry.SENSORS, sensor))
    raster = open_image(write_raster(tmp_path / "EX1_20240630_R.tif", np.full((4, 4), 50, "uint16")), Run())
    assert (raster.sensor, raster.bands[0].wavelength, raster.bands[0].scale) == ("Example", 660, 0.001)
    assert raster.bands[0].date.isoformat() == "2024-06-30"
    assert open_product(raster.path, Run()).sources[0].bands == raster.bands


def test_a_series_keeps_the_range_and_the_merging_of_its_quantity():
    heat = Quantity("Heat", "K", (200, 350), Merge.MEAN, slack=5)
    series = SeriesInput(tuple(SeriesLayer(None, ("heat",), (0,)) for _ in range(3)), 1, (heat,))
    layers = np.array([[280, np.nan, 0, 352], [290, 300, 0, np.nan], [300, 9999, np.nan, np.nan]], "float32")
    np.testing.assert_allclose(series.combine(layers[:, None], (4,))[0], [290, 300, np.nan, 350])


@pytest.mark.parametrize(
    ("depth", "pixels", "panel"), [(1, 0, 1), (36, 70_001, 4032), (5000, 999, 1), (5000, 999, 192)]
)
def test_chunks_cover_each_pixel_once(depth, pixels, panel):
    parts = chunks(depth, pixels, panel=panel)
    assert [pixel for part in parts for pixel in range(pixels)[part]] == list(range(pixels))
    assert not any(part.start % panel for part in parts)


def test_a_large_triangular_product_is_the_whole_product():
    generator = np.random.default_rng(0)
    matrix, pixels = np.tril(generator.normal(size=(401, 401))), generator.normal(size=(401, 250))
    np.testing.assert_allclose(multiply_lower(matrix, pixels), matrix @ pixels, atol=1e-10)
