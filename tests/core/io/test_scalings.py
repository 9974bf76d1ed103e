import numpy as np
import pytest

from hatake.core.base.messages import HatakeError
from hatake.core.base.run import Run
from hatake.core.io.raster.reading import Handles, read_window
from hatake.core.io.sources.screening import open_image
from support.data import DATA, public
from support.files import write_raster
from support.products import need_jpeg_2000

TRUE = np.random.default_rng(4).normal([0.03, 0.05, 0.4], 0.008, (200, 150, 3)).transpose(2, 0, 1)
SENTINEL, LANDSAT = {"scale": 1e-4, "offset": -0.1}, {"scale": 2.75e-5, "offset": -0.2}


def opened(tmp_path, stored, **declared):
    run = Run()
    raster = open_image(write_raster(tmp_path / "image.tif", stored, **declared), run)
    values = read_window(raster, raster.choose_bands(), raster.grid.window, Handles())
    return values, " ".join(map(str, run.warnings))


def whole(values):
    return np.round(values).astype("int32")


@pytest.mark.parametrize(
    ("stored", "declared", "warning"),
    [
        (whole(TRUE * 1e4 + 1000), SENTINEL, ""),
        ((TRUE * 1e4 + 1000).astype("float32"), SENTINEL, ""),
        (whole((TRUE + 0.2) / 2.75e-5), LANDSAT, ""),
        (TRUE.astype("float32"), {"names": ["SR_B2", "SR_B4", "SR_B5"]}, ""),
        (whole(TRUE * 1e4), SENTINEL, "removed already"),
        (TRUE.astype("float32"), SENTINEL, "already scaled"),
        (TRUE.astype("float32"), LANDSAT, "already scaled"),
        (TRUE.astype("float32"), {"scale": 10_000}, "already scaled"),
        (whole(TRUE * 1e4), {"scale": 10_000}, "divisor"),
        (whole((TRUE + 0.2) / 2.75e-5), {"names": ["SR_B2", "SR_B4", "SR_B5"]}, "declares no scale"),
    ],
)
def test_reflectance_comes_out_true_whatever_is_declared(tmp_path, stored, declared, warning):
    values, warnings = opened(tmp_path, stored, **declared)
    np.testing.assert_allclose(values, TRUE, atol=6e-5)
    assert warning in warnings if warning else warnings == ""


def test_each_date_is_judged_apart(tmp_path):
    names = [f"{date} {band}" for date in ("2021-06-01", "2022-06-01") for band in "abc"]
    values, _ = opened(tmp_path, whole(np.concatenate([TRUE * 1e4, TRUE * 1e4 + 1000])), names=names, **SENTINEL)
    np.testing.assert_allclose(values, np.concatenate([TRUE, TRUE]), atol=6e-5)


def test_dark_water_and_undeclared_fill_keep_their_offset(tmp_path):
    stored = whole((TRUE / 10 - 0.012) * 1e4 + 1000)
    stored[:, 60:140] = 0
    values, warnings = opened(tmp_path, stored, **SENTINEL)
    np.testing.assert_allclose(values[:, 0], TRUE[:, 0] / 10 - 0.012, atol=6e-5)
    assert warnings == ""


def test_an_impossible_result_is_refused(tmp_path):
    with pytest.raises(HatakeError, match="impossible"):
        opened(tmp_path, whole(TRUE * 1e4), **LANDSAT)


def test_no_public_image_draws_a_false_warning():
    public("README.md")
    need_jpeg_2000()
    run = Run()
    for path in sorted(DATA.rglob("*")):
        if path.suffix.lower() in (".tif", ".jp2") and path.stem != "labels":
            open_image(path, run)
    assert [str(each).partition(",")[0] for each in run.warnings] == ["In sen2.tif"]
