import numpy as np
import pytest

from hatake.core.api import Cancelled, HatakeError, Run, Training, read_vectors
from hatake.core.base.limits import MAX_ENDMEMBERS
from hatake.core.jobs.cover import endmember_sources
from hatake.core.jobs.cover.estimate_endmembers import EndmemberMethod, estimate_endmembers
from hatake.core.jobs.cover.unmix import UnmixingMethod, unmix
from hatake.core.unmixing.crop_and_soil import Conditions
from support.files import box, read_raster, write_raster, write_vectors
from support.mixtures import LEAF, PAPER_WAVELENGTHS, SOIL, mixed, spectra_text
from support.scenes import real_scene

WAVELENGTHS = (490, 560, 665, 842, 1610, 2190)
NAMES = [f"{wavelength} nm" for wavelength in WAVELENGTHS]
PURE = {
    "crop": np.array([0.03, 0.07, 0.03, 0.46, 0.19, 0.08]),
    "soil": np.array([0.09, 0.12, 0.15, 0.22, 0.30, 0.26]),
    "water": np.array([0.05, 0.06, 0.04, 0.02, 0.01, 0.01]),
}
TRUTH = np.random.default_rng(0).dirichlet(np.ones(3), (60, 60)).transpose(2, 0, 1)
TRUTH[:, :10] = np.repeat(np.eye(3), 20, axis=1)[:, None]
PIXELS = np.tensordot(np.array(list(PURE.values())).T, TRUTH, 1).astype(np.float32)
FIELDS = [(box(20 * n + 2, 1, 20 * n + 18, 9), {"cover": name}) for n, name in enumerate(PURE)]


@pytest.fixture
def job(tmp_path):
    def run(pixels=PIXELS, table=PURE, fields=None, zones=None, image=None, **options):
        path = write_raster(tmp_path / "image.tif", pixels, **{"names": NAMES * 2, **(image or {})})
        if fields:
            options["training"] = Training(read_vectors(write_vectors(tmp_path / "t.gpkg", fields), "cover"))
        else:
            options["endmembers"] = tmp_path / "table.csv"
            options["endmembers"].write_text(spectra_text(WAVELENGTHS, table))
        if zones:
            layer = write_vectors(tmp_path / f"zones{len(list(tmp_path.iterdir()))}.gpkg", zones, reproject_to=4326)
            options["zones"] = read_vectors(layer, "name")
        result = unmix(path, tmp_path / "out.tif", **options)
        return read_raster(tmp_path / "out.tif"), " ".join(map(str, result.warnings)), result

    return run


def scaled(factor):
    return {name: values * factor for name, values in PURE.items()}


@pytest.mark.parametrize("source", [{}, {"fields": FIELDS}])
def test_true_fractions_come_back_from_a_table_or_from_fields(job, source):
    fractions, warnings, result = job(**source)
    assert (result.names, warnings) == (("crop", "soil", "water"), "")
    assert np.abs(fractions - TRUTH).max() < 1e-5


@pytest.mark.parametrize(("image_unit", "table_unit"), [(10_000, 1), (1, 10_000), (1, 100), (10_000, 100), (100, 1)])
def test_a_table_on_another_scale_of_reflectance_is_converted_and_that_is_said(job, image_unit, table_unit):
    fractions, warnings, _ = job(PIXELS * image_unit, scaled(table_unit))
    assert f"multiplied by {image_unit / table_unit:g}" in warnings
    assert np.abs(fractions - TRUTH).max() < 1e-4


def test_the_units_of_a_large_image_are_judged_from_patches(job, monkeypatch):
    monkeypatch.setattr(endmember_sources, "_SMALL_IMAGE", 0)
    assert np.abs(job(PIXELS * 10_000)[0] - TRUTH).max() < 1e-4


def test_a_declared_scale_is_applied_once(job):
    fractions, warnings, _ = job(
        (PIXELS * 10_000 + 1000).round().astype("uint16"), image={"scale": 1e-4, "offset": -0.1}
    )
    assert (np.abs(fractions - TRUTH).max() < 1e-3, warnings) == (True, "")


@pytest.mark.parametrize(
    "pixels",
    [
        (PIXELS * 255).astype("uint8"),
        PIXELS * np.array([620, 580, 490, 330, 75, 25], "float32")[:, None, None],
    ],
    ids=["digital numbers", "radiance"],
)
@pytest.mark.parametrize("shade", [{}, {"shade": np.zeros(6)}])
def test_a_table_in_units_that_cannot_be_converted_is_refused(job, tmp_path, pixels, shade):
    with pytest.raises(HatakeError, match="different units"):
        job(pixels, {**PURE, **shade})
    assert not (tmp_path / "out.tif").exists()


@pytest.mark.parametrize("pixels", [PIXELS + np.float32(0.1), PIXELS * 10_000 + 1000, (PIXELS + 0.2) / 2.75e-5])
def test_an_offset_left_in_the_image_is_removed(job, pixels):
    assert np.abs(job(pixels)[0] - TRUTH).max() < 1e-3


def test_an_offset_left_in_the_table_is_removed(job):
    fractions, warnings, _ = job(table={name: values + 0.1 for name, values in PURE.items()})
    assert "-0.1 added" in warnings
    assert np.abs(fractions - TRUTH).max() < 1e-4


def test_a_missing_endmember_shows_in_the_residual(job, tmp_path):
    _, warnings, _ = job(table={name: PURE[name] for name in ("crop", "soil")}, residual=tmp_path / "r.tif")
    residual = read_raster(tmp_path / "r.tif")[0]
    assert "A material is missing" in warnings
    assert (residual[:10, :40].max() < 1e-6, residual[:10, 40:].min() > 0.1) == (True, True)


def test_shade_and_duplicates_keep_the_fractions_and_are_warned_of(job):
    fractions, warnings, _ = job(PIXELS * np.float32(0.8), {**PURE, "shade": np.zeros(6)})
    assert "act as shade: shade" in warnings
    assert np.abs(fractions[:3] - 0.8 * TRUTH).max() < 1e-4
    fractions, warnings, _ = job(table={**PURE, "crop again": PURE["crop"]})
    assert "others: crop, crop again" in warnings
    assert np.abs(fractions[[0, 3]] - TRUTH[0] / 2).max() < 1e-3


def test_too_few_or_too_many_endmembers_are_refused(job):
    with pytest.raises(HatakeError, match="2 bands can separate at most 3"):
        job(table={**PURE, "shade": np.zeros(6)}, bands=[3, 4])
    with pytest.raises(HatakeError, match="fewer than two"):
        job(table={"crop": PURE["crop"]})
    with pytest.raises(HatakeError, match=f"limit is {MAX_ENDMEMBERS}"):
        job(fields=[(box(n, 0, n + 1, 5), {"cover": n}) for n in range(MAX_ENDMEMBERS + 1)])


@pytest.mark.parametrize("method", list(UnmixingMethod))
def test_constant_and_copied_bands_leave_the_map_unchanged(job, tmp_path, method):
    noisy = PIXELS + np.random.default_rng(1).normal(0, 0.003, PIXELS.shape).astype(np.float32)
    expected = job(noisy, fields=FIELDS, method=method)[0]
    (tmp_path / "t.gpkg").unlink()
    fractions, warnings, _ = job(np.vstack([noisy, noisy[3:4], 0 * noisy[:1] + 7]), fields=FIELDS, method=method)
    assert np.array_equal(fractions, expected)
    assert "constant or a copy" in warnings


def test_classes_with_no_spread_borrow_a_deviation(job):
    fractions, warnings, _ = job(fields=FIELDS, method=UnmixingMethod.STANDARDISED_DISTANCE)
    assert ("borrow" in warnings, "No mixture" in warnings) == (True, False)
    assert np.abs(fractions - TRUTH)[:, :10].max() < 1e-4


def test_codes_that_share_a_name_are_fitted_apart_and_added(tmp_path):
    rows = [(wkt, {"code": n, "name": name}) for n, ((wkt, _), name) in enumerate(zip(FIELDS, ["land", "land", "sea"]))]
    training = Training(read_vectors(write_vectors(tmp_path / "t.gpkg", rows), "code", "name"))
    result = unmix(write_raster(tmp_path / "image.tif", PIXELS), tmp_path / "out.tif", training=training)
    assert result.names == ("land", "sea")
    assert np.abs(read_raster(tmp_path / "out.tif")[0] - TRUTH[:2].sum(axis=0)).max() < 1e-5


def test_each_zone_gets_its_mean_cover_and_nodata_stays_out(job):
    pixels = PIXELS.copy()
    pixels[2, 20:25] = -9999
    zones = [
        (box(0, 20, 30, 40), {"name": " north "}),
        (box(20, 30, 60, 60), {"name": "=1+1"}),
        (box(5, 21, 9, 24), {"name": "cloud"}),
        (None, {"name": None}),
    ]
    fractions, warnings, result = job(pixels, zones=zones, image={"nodata": -9999})
    north, overlapping, cloud, empty = result.table.records()
    assert np.array_equal(np.isnan(fractions), np.broadcast_to(pixels[2] == -9999, fractions.shape))
    assert (north["zone"], north["pixels"], north["observed_pct"]) == ("north", 450, 75)
    assert north["area_ha"] == pytest.approx(4.5, rel=0.002)
    assert north["crop_pct"] == pytest.approx(100 * TRUTH[0, 25:40, :30].mean(), abs=1e-3)
    assert overlapping["water_pct"] == pytest.approx(100 * TRUTH[2, 30:, 20:].mean(), abs=1e-3)
    assert (np.isnan(cloud["crop_pct"]), empty["zone"], "zone with no name: 1" in warnings) == (True, "", True)


def test_polygons_that_share_a_name_are_one_zone_and_a_tiny_one_takes_its_pixel(job):
    zones = [
        (box(0, 20, 20, 30), {"name": 7}),
        (box(3.1, 40.1, 3.3, 40.4), {"name": 8}),
        (box(10, 20, 40, 30), {"name": 7}),
    ]
    _, warnings, result = job(zones=zones)
    joined, tiny = result.table.records()
    assert (joined["zone"], joined["pixels"]) == ("7", 400)
    assert joined["soil_pct"] == pytest.approx(100 * TRUTH[1, 20:30, :40].mean(), abs=1e-3)
    assert (tiny["soil_pct"], tiny["area_ha"]) == pytest.approx((100 * TRUTH[1, 40, 3], 0.0006), rel=2e-3)
    assert "pixel under them: 8" in warnings


def test_hectares_are_true_on_a_degree_grid(job):
    result = job(image={"epsg": 4326, "transform": (140, 0.001, 0, 60.03, 0, -0.001)}, with_table=True)[2]
    assert result.table.records()[0]["area_ha"] == pytest.approx(3600 * 111.41 * 55.80 / 1e4, rel=1e-3)


def test_results_do_not_depend_on_blocks_or_threads(job):
    noisy = PIXELS + np.random.default_rng(1).normal(0, 0.01, PIXELS.shape).astype(np.float32)
    zones = [(box(3, 3, 50, 57), {"name": "a"})]
    whole, _, first = job(noisy, zones=zones, run=Run(threads=1))
    parts, _, second = job(noisy, zones=zones, run=Run(threads=3, block_bytes=20_000))
    assert (np.array_equal(whole, parts), first.residual) == (True, second.residual)
    assert first.table.rows[0] == pytest.approx(second.table.rows[0], rel=1e-12)


def test_cancelling_leaves_nothing(job, tmp_path):
    shares = [0.0]
    with pytest.raises(Cancelled):
        job(run=Run(block_bytes=20_000, on_progress=shares.append, is_cancelled=lambda: shares[-1] > 0.5))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["image.tif", "table.csv"]


def test_the_table_of_spectra_is_never_overwritten(tmp_path):
    (tmp_path / "s.csv").write_text(spectra_text(WAVELENGTHS, PURE))
    with pytest.raises(HatakeError, match="also an input"):
        estimate_endmembers(tmp_path / "s.csv", spectra=tmp_path / "s.csv")


def test_crop_cover_is_mapped_inside_a_mask_with_no_pure_pixel(tmp_path):
    generator = np.random.default_rng(0)
    truth = generator.uniform(0.3, 0.7, (40, 40))
    pixels = mixed(LEAF, SOIL, truth.ravel()).reshape(-1, 40, 40) + generator.normal(0, 0.002, (len(LEAF), 40, 40))
    pixels[:, :, 30:] = 0.02
    names = [f"{wavelength} nm" for wavelength in PAPER_WAVELENGTHS]
    order = generator.permutation(len(names))
    image = write_raster(tmp_path / "image.tif", pixels[order].astype("float32"), names=[names[i] for i in order])
    mask = read_vectors(write_vectors(tmp_path / "mask.gpkg", [(box(0, 0, 30, 40), {})]))
    conditions = Conditions(greenest_cover=0.7)
    found = estimate_endmembers(
        tmp_path / "e.csv", image=image, mask=mask, conditions=conditions, output=tmp_path / "c.tif"
    )
    cover = read_raster(tmp_path / "c.tif")[0]
    assert (np.isnan(cover[:, 30:]).all(), found.warnings) == (True, ())
    assert np.abs(cover - truth)[:, :30].max() < 0.01


def test_the_purest_spectra_of_a_table_keep_their_names(tmp_path):
    columns = {"half": (PURE["crop"] + PURE["soil"]) / 2, **PURE, "wet": 0.2 * PURE["crop"] + 0.8 * PURE["water"]}
    (tmp_path / "s.csv").write_text(spectra_text(WAVELENGTHS, columns))
    found = estimate_endmembers(tmp_path / "e.csv", spectra=tmp_path / "s.csv", method=EndmemberMethod.PUREST_PIXELS)
    assert found.endmembers.names == ("crop", "soil", "water")
    assert [row["cover"] for row in found.cover.records()] == pytest.approx([0.5, 1, 0, 0, 0.2], abs=1e-5)


@pytest.mark.parametrize("name", ["amazon_tm5", "amazon_s2", "indian_pines"])
def test_endmembers_of_a_real_image_feed_unmix_in_its_own_units(tmp_path, name):
    image, table = real_scene(name, tmp_path).image, tmp_path / "e.csv"
    estimate_endmembers(table, image=image, method=EndmemberMethod.PUREST_PIXELS, count=4, output=tmp_path / "a.tif")
    result = unmix(image, tmp_path / "b.tif", endmembers=table)
    assert not any(word in str(note) for note in result.warnings for word in ("units than", "by order", "added"))
    assert np.array_equal(read_raster(tmp_path / "a.tif"), read_raster(tmp_path / "b.tif"), equal_nan=True)
