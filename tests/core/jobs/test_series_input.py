"""Series as users have them. Each must give the values of the tidy one."""

import numpy as np
import pytest

from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.io.raster.grid import Extent
from hatake.core.io.sources.screening.index_scales import NdviScale
from hatake.core.io.sources.screening.observations import SeriesOptions
from hatake.core.jobs.series.build_series import build_time_series
from support.files import ORIGIN, TRANSFORM, read_raster, write_raster
from support.products import landsat_product, sentinel2_product
from support.rice import date_names, write_series

DAYS = np.arange(0, 60, 10)
NAMES = date_names(DAYS)
NDVI = (np.linspace(-0.1, 0.7, 6)[:, None, None] + np.linspace(0, 0.1, 144).reshape(12, 12)).astype("float32")
RED, NIR, SWIR = 0.2 * (1 - NDVI), 0.2 * (1 + NDVI), np.full(NDVI.shape, 0.15, "float32")
LSWI = (NIR - SWIR) / (NIR + SWIR)


@pytest.fixture
def build(tmp_path):
    def build(*layers, expected=NDVI, within=1e-4, options=None, **settings):
        run = Run()
        build_time_series(
            layers, tmp_path / "out/ndvi.tif", options=SeriesOptions(**options or {}), run=run, **settings
        )
        np.testing.assert_allclose(read_raster(tmp_path / "out/ndvi.tif"), expected, atol=within)
        return "\n".join(map(str, run.messages))

    return build


@pytest.mark.parametrize(
    "spelling", ["%Y%m%d", "%Y_%m_%d_NDVI", "A%Y%j", "%d.%m.%Y", "LC08_L2SP_125053_%Y%m%d_20230101"]
)
def test_dates_in_band_names_and_in_file_names(tmp_path, build, spelling):
    names = date_names(DAYS, spelling)
    build(write_raster(tmp_path / "stack.tif", NDVI, names=names))
    build(*(write_raster(tmp_path / f"田 {name}.tif", values) for name, values in zip(names, NDVI)))


def test_dates_out_of_order_repeated_and_missing(tmp_path, build):
    order = [5, 0, 1, 1, 2, 4, 3]
    values, names = NDVI[order], [NAMES[index] for index in order]
    values[2, :6], values[3, 6:], names[-1] = np.nan, -0.5, "extra"
    log = build(write_raster(tmp_path / "a.tif", values, names=names))
    for told in ("sorted", "merged, keeping each pixel's highest value: 2022-01-11", "no date, and were left out"):
        assert told in log


def test_ambiguous_band_dates_are_refused_unless_dates_are_given(tmp_path, build):
    image = write_raster(tmp_path / "a.tif", NDVI, names=[f"01/0{month}/2022" for month in range(1, 7)])
    with pytest.raises(HatakeError, match=r"ambiguous .* 01/02/2022"):
        build(image)
    build(image, options={"first_date": "2022-01-01", "input_step_days": 10})


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("\r\n".join(NAMES) + "\r\n\r\n", "utf-8-sig"),
        ("band\tdate\n" + "\n\n".join(f"{n}\t{name}" for n, name in enumerate(NAMES)), "utf-8"),
        ("観測日（2022年）\n" + "\n".join(date_names(DAYS, "%Y年%m月%d日")), "utf-8"),
        ('Dates of the stack;\n;\n"date";"note"\n' + "\n".join(f'"{name}";"ok"' for name in NAMES), "utf-8"),
        (", ".join(NAMES), "utf-8"),
    ],
    ids=["bom-crlf", "tabs", "japanese", "title-quotes", "one-line"],
)
def test_date_lists_as_saved(tmp_path, build, text, encoding):
    (tmp_path / "dates.txt").write_bytes(text.encode(encoding))
    build(write_raster(tmp_path / "a.tif", NDVI), options={"dates": tmp_path / "dates.txt"})


def test_a_date_list_may_be_a_large_table(tmp_path, build):
    (tmp_path / "dates.csv").write_text("\n".join(f"{name},{'x' * 2**20}" for name in NAMES))
    build(write_raster(tmp_path / "a.tif", NDVI), options={"dates": tmp_path / "dates.csv"})


def test_missing_and_miscounted_dates_are_refused(tmp_path, build):
    image = write_raster(tmp_path / "a.tif", NDVI)
    with pytest.raises(HatakeError, match="give no dates"):
        build(image)
    (tmp_path / "dates.txt").write_text("\n".join(NAMES[:5]))
    with pytest.raises(HatakeError, match=r"has 5 dates, but a\.tif has 6"):
        build(image, options={"dates": tmp_path / "dates.txt"})
    with pytest.raises(HatakeError, match="more than 2000 dates"):
        build(
            write_raster(tmp_path / "b.tif", np.zeros((2001, 1, 1), "float32")),
            options={"first_date": "2000-01-01", "input_step_days": 1},
        )


@pytest.mark.parametrize(
    ("stored", "declared", "scale", "told"),
    [
        ((NDVI * 1e4).round().astype("int16"), None, 0, "Times 10000"),
        (NDVI * 1e4, None, 0, "Times 10000"),
        ((NDVI * 1e4).round().astype("int16"), 1e-4, 0, "−1 to 1"),
        ((NDVI * 1e4).round().astype("int16"), 1e4, 0, "divisor"),
        ((127.5 * (NDVI + 1)).round().astype("uint8"), None, 0, "0 to 255 for"),
        (NDVI * 100, None, NdviScale.PERCENT, "Times 100."),
    ],
)
def test_scales(tmp_path, build, stored, declared, scale, told):
    image = write_series(tmp_path / "a.tif", stored, DAYS, scale=declared)
    assert told in build(image, within=0.004, options={"scale": scale})


def test_files_of_different_scales_and_undeclared_fill(tmp_path, build):
    stored = [*NDVI[:2].copy(), *(NDVI[2:4] * 1e4), *(NDVI[4:] * 1e4).astype("int16")]
    stored[1][:5], stored[4][:3], stored[3][7:] = 255, -32768, -9999
    log = build(*(write_raster(tmp_path / f"{n}.tif", each) for n, each in zip(NAMES, stored)), within=2e-4)
    assert "such as 255" in log


def test_tiles_of_one_date_are_joined_on_their_union(tmp_path, build):
    east = (ORIGIN[0] + 50, *TRANSFORM[1:])
    for name, values in zip(NAMES, NDVI):
        write_raster(tmp_path / f"west_{name}.tif", values[:, :7])
        write_raster(tmp_path / f"east_{name}.tif", values[:, 5:], east)
    build(folder=tmp_path)
    extent = Extent(ORIGIN[0] + 30, ORIGIN[1] - 40, ORIGIN[0] + 100, ORIGIN[1])
    build(folder=tmp_path, extent=extent, expected=NDVI[:, :4, 3:10])


def test_reflectance_by_name_by_number_and_stacked(tmp_path, build):
    scenes, lswi = np.stack([SWIR, RED, NIR], axis=1), tmp_path / "lswi.tif"
    named = [
        write_raster(tmp_path / f"a{n}.tif", each, names=["swir1", "red", "nir"]) for n, each in zip(NAMES, scenes)
    ]
    bare = [write_raster(tmp_path / f"b{n}.tif", each) for n, each in zip(NAMES, scenes)]
    names = [f"{band} {name}" for name in NAMES for band in ("swir1", "red", "nir")]
    stack = write_raster(tmp_path / "stack.tif", scenes.reshape(-1, 12, 12), names=names)
    for layers, options in ((named, {}), (bare, {"red": 2, "nir": 3, "swir": 1}), ([stack], {})):
        build(*layers, options=options, lswi=lswi)
        np.testing.assert_allclose(read_raster(lswi), LSWI, atol=1e-5)
    with pytest.raises(HatakeError, match="give the red and NIR bands"):
        build(*bare)
    with pytest.raises(HatakeError, match="no SWIR band"):
        build(*bare, options={"red": 2, "nir": 3}, lswi=lswi)


def test_loose_band_files_are_paired_if_they_are_known_and_never_taken_for_ndvi(tmp_path, build):
    for name, *bands in zip(NAMES, RED, NIR):
        for code, other, values in zip(("B04", "B08"), ("B3", "B4"), bands):
            write_raster(tmp_path / f"T48PWS_{name}_{code}.tif", values)
            write_raster(tmp_path / f"{name}_{other}.gtiff", values)
    build(folder=tmp_path)
    with pytest.raises(HatakeError, match="Stack scenes"):
        build(*tmp_path.glob("*.gtiff"))


def test_a_folder_of_downloads_is_read_in_place_for_the_extent(tmp_path, build):
    flat, folder = [each[:, :1, :1] * np.ones((12, 12)) for each in (RED, NIR, SWIR, NDVI, LSWI)], tmp_path / "in"
    for index, name in enumerate(NAMES):
        bands = {band: values[index].copy() for band, values in zip(("red", "nir", "swir1"), flat)}
        clouds = np.full((12, 12), index == 3)
        bands["red"][clouds] = 0.01  # too green to pass for a dip, so only the product's own mask can remove it
        (landsat_product if index == 1 else sentinel2_product)(folder, bands, clouds, name, archive=index < 3)
    before, extent = sorted(folder.rglob("*")), Extent(ORIGIN[0], ORIGIN[1] - 60, ORIGIN[0] + 80, ORIGIN[1])
    build(folder=folder, extent=extent, lswi=tmp_path / "lswi.tif", expected=flat[3][:, :6, :8], within=1e-3)
    np.testing.assert_allclose(read_raster(tmp_path / "lswi.tif"), flat[4][:, :6, :8], atol=0.01)
    assert sorted(folder.rglob("*")) == before


def test_saturated_pixels_of_downloads_are_nodata_with_a_warning(tmp_path):
    for name, red, nir in zip(NAMES[:2], RED, NIR.copy()):
        nir[:3] = 65535 * 2.75e-5 - 0.2
        landsat_product(tmp_path / "in", {"red": red, "nir": nir}, np.zeros((12, 12), bool), name)
    result = build_time_series([], tmp_path / "a.tif", folder=tmp_path / "in")
    assert "saturated in 72 of 576" in str(result.warnings)
    assert np.isnan(read_raster(tmp_path / "a.tif")).mean() == 0.25


def test_long_gaps_stay_gaps_and_quality_shows_them(tmp_path):
    days = np.array([0, 7, 19, 31, 92, 150, 161])
    values = np.full((7, 1, 2), 0.7, "float32")
    values[1, 0, 0], values[:, 0, 1] = 0.1, np.nan
    image = write_series(tmp_path / "a.tif", values, days)
    result = build_time_series([image], tmp_path / "b.tif", quality=tmp_path / "q.tif")
    built = read_raster(tmp_path / "b.tif")[:, 0]
    assert np.flatnonzero(np.isclose(built[:, 0], 0.7)).tolist() == [0, 1, 2, 3, 9, 15, 16]
    assert np.isfinite(built).sum() == 7
    assert read_raster(tmp_path / "q.tif")[:, 0].tolist() == [[6, 0], [61, 161]]
    assert result.filled_pct == pytest.approx(100 * 7 / 17)


def test_an_input_in_the_folder_is_safe_and_an_earlier_result_is_replaced(tmp_path):
    files = [write_raster(tmp_path / f"{name}.tif", values) for name, values in zip(NAMES, NDVI)]
    with pytest.raises(HatakeError, match="also an input"):
        build_time_series([], files[0], folder=tmp_path)
    for _ in range(2):
        build_time_series([], tmp_path / "series.tif", folder=tmp_path, quality=tmp_path / "quality.tif")
