"""Downloads and exports as they come: with other layers among them, and in any order."""

import datetime
import random

import numpy as np
import pytest
from osgeo import gdal

from hatake.core import api
from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.io.raster.header import describe_raster
from hatake.core.io.raster.reading import Handles
from hatake.core.io.sources.class_rasters import open_class_raster, tally_map
from hatake.core.jobs.series.sources import open_series
from support.data import public
from support.files import ORIGIN, TRANSFORM, read_raster, write_raster
from support.rice import date_names

DAYS = np.arange(0, 120, 10)
NAMES = date_names(DAYS)
STEPPED = api.SeriesOptions(first_date=NAMES[0], input_step_days=10)
NDVI = (np.linspace(0.45, 0.8, 12)[:, None, None] + np.linspace(0, 0.1, 144).reshape(12, 12)).astype("float32")
RED, NIR = 0.2 * (1 - NDVI), 0.2 * (1 + NDVI)
CLOUD = np.random.default_rng(0).random((12, 6, 6)).repeat(2, 1).repeat(2, 2) < 0.2
EAST, COARSE = (ORIGIN[0] + 60, *TRANSFORM[1:]), (ORIGIN[0], 20, 0, ORIGIN[1], 0, -20)


def observed(layers, options=None):
    """The observations before any gap is filled, with the dates and the warnings."""
    run = Run()
    series = open_series(layers, options, run)
    values = series.source.read(series.grid, series.grid.window, Handles())
    return values, [date.isoformat() for date in series.dates], " ".join(map(str, run.warnings))


def check(layers, expected=NDVI, options=None, warning="", dates=NAMES):
    values, found, warnings = observed(layers, options)
    np.testing.assert_allclose(values, expected, atol=5e-4)
    assert found == list(dates)
    assert warning in warnings if warning else warnings == ""


def files(folder, spelling, values, dtype="float32", transform=TRANSFORM, names=()):
    return [
        write_raster(folder / f"{name}.tif", np.asarray(each).astype(dtype), transform, names=names)
        for name, each in zip(date_names(DAYS, spelling), values)
    ]


def interleaved(*bands):
    return np.stack(bands, 1).reshape(-1, *bands[0].shape[1:])


@pytest.mark.parametrize(
    ("spelling", "quality", "clear", "cloud"),
    [
        ("MOD13Q1.061__250m_16_days_{}_doy%Y%j000000_aid0001", "pixel_reliability", 1, 3),
        ("MOD13A1_{}_%Y_%j", "Rely", 0, 3),
        ("HLS.S30.T13RCN.%Y%jT173909.v2.0.{}", "Fmask", 64, 66),
        ("farm_%Y%m%d_{}", "cloud_mask", 0, 1),
        ("%d-%m-%Y {}", "SCL", 4, 9),
    ],
)
def test_quality_files_mask_their_date_and_other_layers_are_left_out(tmp_path, spelling, quality, clear, cloud):
    layers = files(tmp_path, spelling.format("NDVI"), (NDVI * 1e4).round(), "int16")
    layers += files(tmp_path, spelling.format(quality), np.where(CLOUD, cloud, clear)[:, ::2, ::2], "uint8", COARSE)
    for other in ("EVI", "GNDVI", "view_zenith_angle", "LST", "VH"):
        layers += files(tmp_path, spelling.format(other), NDVI * 0 + 9900, "int16")
    check(layers, np.where(CLOUD, np.nan, NDVI))


def test_a_layer_that_is_left_out_is_not_replaced_by_an_output(tmp_path):
    layers = files(tmp_path, "ndvi_%Y%m%d", NDVI) + files(tmp_path, "evi_%Y%m%d", NDVI)
    with pytest.raises(HatakeError, match="also an input"):
        api.build_time_series([], layers[-1], folder=tmp_path)


@pytest.mark.parametrize(
    ("prefix", "names", "quality", "clear", "cloud"),
    [
        (
            "%Y%m%dT031129_%Y%m%dT031130_T48PWS_",
            "B1|B2|B3|red=B4|B5|B6|B7|nir=B8|B8A|B9|B11|B12|AOT|WVP|TCI_R|MSK_CLDPRB|QA10|MSK_CLASSI_SNOW_ICE",
            "MSK_CLASSI_CIRRUS", 0, 1,
        ),
        ("LC08_125053_%Y%m%d_", "red=SR_B4|nir=SR_B5|SR_QA_AEROSOL|ST_B10|ST_QA|QA_RADSAT", "QA_PIXEL", 21824, 22280),
        ("%Y_%m_%d_", "EVI|red=sur_refl_b01|nir=sur_refl_b02|sur_refl_b03|ViewZenith|DayOfYear", "SummaryQA", 0, 3),
        (
            "%Y-%m-%d ",
            "red=B4, central wavelength 665 nm|nir=B8A, central wavelength 865 nm|AOT, Aerosol map (at 660nm)",
            "SCL, Scene Classification", 4, 8,
        ),
    ],
    ids=["Sentinel-2", "Landsat", "MODIS", "GDAL"],
)  # fmt: skip
def test_an_export_of_every_band_of_a_product(tmp_path, prefix, names, quality, clear, cloud):
    planes = {name.rpartition("=")[2]: {"red": RED, "nir": NIR}.get(name[:3], RED + 1) for name in names.split("|")}
    planes[quality] = np.where(CLOUD, cloud, clear).astype("float32")
    titles = [start + name for start in date_names(DAYS, prefix) for name in planes]
    check(
        [write_raster(tmp_path / "a.tif", interleaved(*planes.values()), names=titles)], np.where(CLOUD, np.nan, NDVI)
    )


def test_the_real_mod13q1_pair_gives_ndvi_masked_by_its_quality_file():
    pair = [public(f"product_metadata/modis/MOD13Q1.A2010161.250m_16_days_{n}.tif") for n in ("VI_Quality", "NDVI")]
    quality, stored = (read_raster(path) for path in pair)
    # The user guide: bits 0–1 are 2 where cloud is probable and 3 where nothing was made; 10 is cloud, 15 shadow.
    hidden = (quality & 3 >= 2) | (quality >> 10 & 1 == 1) | (quality >> 15 == 1)
    assert (hidden & (stored != -3000)).sum() > 1000
    check(pair, np.where(hidden | (stored == -3000), np.nan, stored / 1e4), dates=["2010-06-10"])


@pytest.mark.parametrize("name", ["VH", "EVI", "GNDVI", "SCL", "ST_B10"])
def test_a_series_of_something_else_is_refused_by_name(tmp_path, name):
    with pytest.raises(HatakeError, match=f"neither NDVI.*{name}"):
        observed([write_raster(tmp_path / "a.tif", NDVI, names=[f"{day}_{name}" for day in NAMES])])


def test_unknown_layers_are_ndvi_only_if_nothing_else_is(tmp_path):
    plain = files(tmp_path, "a_%Y%m%d", NDVI + 0.05)
    check(plain, NDVI + 0.05)
    check(plain + files(tmp_path, "ndvi_%Y%m%d", NDVI), warning="left out: a_20220101.tif")
    with pytest.raises(HatakeError, match="nothing says which is NDVI"):
        observed(plain + files(tmp_path, "b_%Y%m%d", NDVI))
    with pytest.raises(HatakeError, match="radar"):
        observed(files(tmp_path, "c_%Y%m%d", NDVI / 20))
    with pytest.raises(HatakeError, match="only a few whole numbers"):
        observed(files(tmp_path, "d_%Y%m%d", CLOUD, "uint8"))


@pytest.mark.parametrize(("gain", "dtype", "fill"), [(1e4, "int16", 0), (1, "float32", 0), (1e4, "int16", -10000)])
def test_clouds_stored_as_fill_on_some_dates(tmp_path, gain, dtype, fill):
    stored = np.where(CLOUD, fill, NDVI * gain).astype(dtype)
    stack = write_raster(tmp_path / "stack.tif", stored, names=NAMES)
    for layers in ([stack], files(tmp_path, "%Y%m%d", stored, dtype)):
        check(layers, np.where(CLOUD, np.nan, NDVI), warning=f"such as {fill}")


@pytest.mark.parametrize("raised", [np.s_[3:], np.s_[:], np.s_[7:], np.s_[:6], np.s_[:0]], ids=str)
def test_sentinel2s_offset_on_some_dates_or_all(tmp_path, raised):
    stored = (np.stack([RED, NIR], 1) * 1e4).round()
    stored[:, 0, :4], stored[:, 1, :4] = 300, 4000
    expected = (stored[:, 1] - stored[:, 0]) / stored.sum(1)
    stored[raised] += 1000
    layers = files(tmp_path, "S2_%Y%m%d", stored, "uint16", names=("B4", "B8"))
    warning = "offset" if stored[raised].size else ""
    check(layers, expected, warning=warning)
    names = [f"{scene}_{band}" for scene in range(12) for band in ("B4", "B8")]
    check([write_raster(tmp_path / "a.tif", stored.reshape(24, 12, 12), names=names)], expected, STEPPED, warning)


def test_bare_or_cloudy_dates_are_not_taken_for_an_offset(tmp_path):
    stored = (np.stack([RED, NIR], 1) * 1e4).round()
    stored[3:, 0], stored[3:, 1] = 1700, 2500
    stored[8] = 4000 + 100 * CLOUD[0]
    values, _, warnings = observed(files(tmp_path, "S2_%Y%m%d", stored, "uint16", names=("B4", "B8")))
    np.testing.assert_allclose(values, (stored[:, 1] - stored[:, 0]) / stored.sum(1), atol=1e-6)
    assert "offset" not in warnings


def test_two_granules_a_date(tmp_path):
    west = np.arange(12) < 7
    planes = [np.where(side, band, np.nan) for side in (west, ~west) for band in (RED, NIR)]
    days = date_names(DAYS, "%Y%m%dT031129_%Y%m%dT031130")
    names = [f"{day}_{tile}_{band}" for day in days for tile in ("T48PWS", "T48PXS") for band in ("B4", "B8")]
    export = write_raster(tmp_path / "a.tif", interleaved(*planes), names=names)
    check([export])
    api.stack_scenes([export], tmp_path / "b.tif")
    np.testing.assert_array_equal(read_raster(tmp_path / "b.tif"), interleaved(RED, NIR))
    api.spectral_indices(export, tmp_path / "c.tif")
    check([tmp_path / "b.tif"])
    check([tmp_path / "c.tif"])


def test_numbered_scenes_in_an_export_that_is_split_into_tiles(tmp_path):
    order = sorted(range(12), key=str)
    names = [f"{n}_{band}" for n in order for band in ("B4", "B8")]
    values = interleaved(RED[order], NIR[order])
    tiles = [
        write_raster(tmp_path / "a-0000000000-0000000000.tif", values[..., :6], names=names),
        write_raster(tmp_path / "a-0000000000-0000000006.tif", values[..., 6:], EAST, names=names),
    ]
    (tmp_path / "dates.txt").write_text("\n".join(NAMES))
    check(tiles, options=STEPPED)
    check(tiles, options=api.SeriesOptions(dates=tmp_path / "dates.txt", red=3, nir=4))
    api.stack_scenes(tiles, tmp_path / "b.tif")
    api.spectral_indices(tmp_path / "b.tif", tmp_path / "c.tif")
    np.testing.assert_allclose(read_raster(tmp_path / "c.tif"), NDVI, atol=1e-6)


def test_an_unnamed_stack_of_only_red_and_nir(tmp_path):
    stack = write_raster(tmp_path / "a.tif", interleaved(RED, NIR))
    (tmp_path / "dates.txt").write_text("\n".join(NAMES))
    with pytest.raises(HatakeError, match="rise and fall in turn"):
        observed([stack], STEPPED)
    with pytest.raises(HatakeError, match="Give a date list"):
        observed([stack], api.SeriesOptions(red=1, nir=2))
    check([stack], options=api.SeriesOptions(dates=tmp_path / "dates.txt", red=1, nir=2))


@pytest.mark.parametrize(("code", "dtype", "others"), [(-9999, "int16", 3), (255, "uint8", 3), (255, "uint8", 1)])
def test_fill_in_a_class_map_is_no_class_but_255_in_a_mask_is(tmp_path, code, dtype, others):
    codes = np.where(CLOUD[0], code, 1 + np.arange(12) % others).astype(dtype)
    run = Run()
    tally = tally_map(open_class_raster(write_raster(tmp_path / "a.tif", codes), run), run)
    assert (code in tally.codes, bool(run.warnings)) == (others == 1, others > 1)


def test_numbered_files_and_their_masks(tmp_path):
    layers = [write_raster(tmp_path / f"ndvi_{n}.tif", each) for n, each in enumerate(NDVI, 1)]
    masks = [write_raster(tmp_path / f"cloud_{n}.tif", each.astype("uint8")) for n, each in enumerate(CLOUD, 1)]
    check(sorted(layers), options=STEPPED, warning="order of their numbers")
    check(layers + masks[::-1], np.where(CLOUD, np.nan, NDVI), STEPPED)
    check(layers[9:] + layers[:9], np.roll(NDVI, 3, axis=0), STEPPED)


def test_a_netcdf_time_axis(tmp_path):
    dataset = gdal.Open(write_raster(tmp_path / "a.tif", NDVI), gdal.GA_Update)
    dataset.SetMetadata({"t#units": "hours since 2021-12-31 12:00:00"})
    for number, day in enumerate(DAYS, 1):
        dataset.GetRasterBand(number).SetMetadata({"NETCDF_VARNAME": "NDVI", "NETCDF_DIM_t": str(24 * day + 12)})
    dataset = None
    check([tmp_path / "a.tif"])


@pytest.mark.parametrize(
    "names",
    [
        "coastal_blue blue green_i green yellow red rededge nir",
        "Blue-444 Blue-475 Green-531 Green-560 Red-650 Red-668 RedEdge-717 NIR-842",
    ],
)
def test_of_several_greens_and_reds_the_right_one_is_taken(tmp_path, names):
    values = np.array([0.01, 0.02, 0.03, 0.06, 0.05, 0.04, 0.2, 0.4], "float32")[:, None, None] * np.ones((3, 3), "f")
    for order in (slice(None), slice(None, None, -1)):
        image = write_raster(tmp_path / "a.tif", values[order], names=names.split()[order])
        api.spectral_indices(image, tmp_path / "b.tif", ["NDVI", "NDCI"])
        np.testing.assert_allclose(read_raster(tmp_path / "b.tif")[:, 0, 0], [0.36 / 0.44, 0.34 / 0.46], rtol=1e-5)


def test_tiles_in_degrees_across_180(tmp_path):
    tiles = [
        write_raster(
            tmp_path / f"{left} 2022-01-01.tif", part, (left, 0.01, 0, -16, 0, -0.01), epsg=4326, names=["NDVI"]
        )
        for left, part in ((-180, NDVI[0, :, 6:]), (179.94, NDVI[0, :, :6]))
    ]
    assert "180" in str(api.stack_scenes(tiles, tmp_path / "a.tif").warnings)
    np.testing.assert_array_equal(read_raster(tmp_path / "a.tif"), NDVI[:1])
    assert describe_raster(tmp_path / "a.tif").grid.transform[0] == pytest.approx(179.94)


SPELLINGS = {
    "LT05_{day}_{tile}": ("B3", "B4", "QA_PIXEL"),
    "LC08_{day}_{tile}": ("B4", "B5", "QA_PIXEL"),
    "{tile} Sentinel-2 {day}": ("B04", "B08", "SCL"),
    "drone-{tile}-{day}": ("red", "nir", "cloud mask"),
}
CODES = {"QA_PIXEL": (21824, 22280), "SCL": (4, 9), "cloud mask": (0, 1)}
UNRELATED = ("EVI", "GNDVI", "VV", "solar zenith", "temperature", "QA_RADSAT", "green", "elevation")


def shuffled_download(folder, generator):
    """Four dates of two tiles, each date from any sensor, as band files or as one file with its bands in any order."""
    layers = []
    for step, day in enumerate(date_names(DAYS[:4], "%Y%m%d")):
        spelling, own = generator.choice(list(SPELLINGS.items()))
        clear, cloud = CODES[own[2]]
        bands = dict(zip(own, (RED[step], NIR[step], np.where(CLOUD[step], cloud, clear))))
        bands.update({name: NIR[0] + generator.random() / 2 for name in generator.sample(UNRELATED, 3)})
        is_loose = generator.random() < 0.5
        for tile, columns, transform in (("west", np.s_[:6], TRANSFORM), ("east", np.s_[6:], EAST)):
            stem = spelling.format(day=day, tile=tile)
            names = generator.sample(list(bands), len(bands))
            values = np.array([bands[name][:, columns] for name in names], "float32")
            if not is_loose:
                layers.append(write_raster(folder / f"{stem}.tif", values, transform, names=names))
            for name, plane in zip(names, values) if is_loose else ():
                dtype = "uint8" if name == "cloud mask" else "float32"
                layers.append(write_raster(folder / f"{stem}_{name}.tif", plane.astype(dtype), transform))
    return generator.sample(layers, len(layers))


@pytest.mark.parametrize("seed", range(8))
def test_neither_order_nor_unrelated_layers_change_the_result(tmp_path, seed):
    layers = shuffled_download(tmp_path, random.Random(seed))
    expected = np.where(CLOUD, np.nan, NDVI)[:4]
    np.testing.assert_allclose(observed(layers)[0], expected, atol=1e-6)
    api.stack_scenes(layers, tmp_path / "stack.tif")
    np.testing.assert_allclose(observed([tmp_path / "stack.tif"])[0], expected, atol=1e-6)
    api.spectral_indices(tmp_path / "stack.tif", tmp_path / "indices.tif")
    np.testing.assert_allclose(read_raster(tmp_path / "indices.tif"), expected, atol=1e-6)


def test_unknown_band_files_are_matched_by_their_words_or_refused(tmp_path):
    def stacked(*names):
        layers = [write_raster(tmp_path / f"{name}.tif", NDVI[0] + len(name)) for name in names]
        warnings = str(api.stack_scenes(layers, tmp_path / "out.tif").warnings)
        return (read_raster(tmp_path / "out.tif")[:, 0, 0] // 1).tolist(), warnings

    assert stacked("20220101_a", "20220101_bb", "20220201_bb", "20220201_a") == ([10, 11, 10, 11], "()")
    lacking = stacked("20220101_a", "20220101_bb", "20220101_ccc", "20220201_ccc", "20220201_a")
    assert lacking[0] == [10, 11, 12, 10, 12]
    with pytest.raises(api.HatakeError, match="which band each of these files holds"):
        stacked("20220101_a", "20220101_bb", "20220201_cc", "20220201_d")


def test_the_stack_of_both_chiapas_dates_classifies_on_its_reflective_bands(tmp_path):
    dates = [public(f"chiapas_etm7/LE7022049{scene}_stack.gtif") for scene in ("2002106EDC00", "1999322EDC01")]
    training = api.Training(api.read_vectors(public("chiapas_etm7/training_data.shp"), "class"))
    bands = api.stack_scenes(dates, tmp_path / "stack.tif").bands
    assert bands[0].date == datetime.date(1999, 11, 18)
    api.maximum_likelihood(tmp_path / "stack.tif", tmp_path / "map.tif", training=training)
    reflective = np.concatenate([read_raster(path)[:6] for path in dates[::-1]]).astype("float32")
    reflective[6:, np.isin(read_raster(dates[0])[7], (2, 4))] = np.nan
    plain = write_raster(tmp_path / "plain.tif", reflective, describe_raster(dates[0]).grid.transform, epsg=32615)
    api.maximum_likelihood(plain, tmp_path / "expected.tif", training=training)
    np.testing.assert_array_equal(read_raster(tmp_path / "map.tif"), read_raster(tmp_path / "expected.tif"))
