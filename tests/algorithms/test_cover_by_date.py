"""Unmix by date and the loss workflow, on simulated mixtures with the covers of Baba's tables 2 and 3."""

import html
import re

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from hatake.core.io.raster.header import describe_raster
from support.data import public
from support.files import box, read_raster, read_rows, write_raster, write_vectors
from support.qgis_app import run

NAMES = ("green", "red", "nir", "swir1")
VEGETATION, SOIL, CONCRETE = np.array([[600, 400, 4000, 1800], [1600, 2000, 2600, 3400], [5000, 5000, 4000, 500]])
COVERS = {"2000-06-01": (84, 92), "2004-06-01": (44, 34), "2011-06-01": (12, 5)}
GAINS = dict(zip(COVERS, (1, 1.3, 0.8)))


def scene(date, gain=None):
    """Vegetation, with a strip of soil along the top, and two clearings of 20 × 20 and 10 × 20 pixels."""
    share = np.ones((60, 60))
    share[:6] = 0
    share[20:40, 5:25], share[20:30, 35:55] = np.divide(COVERS[date], 100)
    mixed = np.multiply.outer(VEGETATION, share) + np.multiply.outer(SOIL, 1 - share)
    noise = np.random.default_rng(int(date[:4])).normal(0, 10, mixed.shape)
    return ((mixed + noise) * (gain or GAINS[date])).astype(np.float32)


def stack(folder, scenes):
    names = [f"{date} {name}" for date in scenes for name in NAMES]
    return write_raster(folder / "stack.tif", np.concatenate(list(scenes.values())), names=names)


@pytest.fixture
def pure(tmp_path):
    fields = [(box(0, 0, 60, 5), {"cover": "soil"}), (box(0, 50, 60, 60), {"cover": "vegetation"})]
    return {"TRAINING": write_vectors(tmp_path / "pure.gpkg", fields), "CLASS_FIELD": "cover"}


@pytest.fixture
def zoned(tmp_path):
    zones = [(box(5, 20, 25, 40), {"name": "large"}), (box(40.6, 25.6, 40.9, 25.9), {"name": "tiny"})]
    outputs = {"OUTPUT": tmp_path / "cover.tif", "RESIDUAL": tmp_path / "misfit.tif", "TABLE": tmp_path / "cover.gpkg"}
    return {"ZONES": write_vectors(tmp_path / "zones.gpkg", zones), "ZONE_FIELD": "name", **outputs}


@pytest.fixture
def outputs(tmp_path):
    return {"OUTPUT": tmp_path / "loss.gpkg", "COVER_TABLE": tmp_path / "dates.gpkg", "REPORT": tmp_path / "loss.html"}


def history(path, key="zone"):
    return {(row[key], row["date"]): row["vegetation_pct"] for row in read_rows(path)}


def truth(keys, dates=COVERS):
    return pytest.approx({(key, date): COVERS[date][n] for n, key in enumerate(keys) for date in dates}, abs=1)


@pytest.mark.parametrize("bands", [None, [6, 7]])
def test_each_date_is_unmixed_with_its_own_endmembers(tmp_path, pure, zoned, bands):
    image = stack(tmp_path, {date: scene(date) for date in reversed(COVERS)})
    result = run("unmix", INPUT=image, BY_DATE=True, BANDS=bands, **pure, **zoned)
    assert history(result["TABLE"]) == truth(["large", "tiny"])
    written = describe_raster(result["OUTPUT"]).bands
    assert [band.name for band in written] == [f"{date} {name}" for date in COVERS for name in ("soil", "vegetation")]
    assert [str(band.date) for band in describe_raster(result["RESIDUAL"]).bands] == list(COVERS)
    np.testing.assert_allclose(read_raster(result["OUTPUT"])[1::2, 30, 10], [0.84, 0.44, 0.12], atol=0.02)


def test_a_table_of_one_dates_bands_serves_every_date(tmp_path, zoned):
    rows = [f"{name},{plant},{soil}\n" for name, plant, soil in zip(NAMES, VEGETATION, SOIL)]
    (tmp_path / "spectra.csv").write_text("band,vegetation,soil\n" + "".join(reversed(rows)))
    image = stack(tmp_path, {date: scene(date, 1) for date in COVERS})
    result = run("unmix", INPUT=image, ENDMEMBERS=tmp_path / "spectra.csv", **zoned)
    assert history(result["TABLE"]) == truth(["large", "tiny"])


def test_dates_are_blended_only_on_request_and_an_undated_stack_is_refused(tmp_path, pure, zoned):
    image = stack(tmp_path, {date: scene(date) for date in COVERS})
    assert history(run("unmix", INPUT=image, **pure, **zoned)["TABLE"]) == truth(["large", "tiny"])
    assert (
        len(read_raster(run("unmix", INPUT=image, BANDS=[2, 3, 6, 7], OUTPUT=tmp_path / "a.tif", **pure)["OUTPUT"]))
        == 2
    )
    assert run("unmix", INPUT=image, BANDS=[1, 2, 3], OUTPUT=tmp_path / "b.tif", **pure).warnings == ""
    undated = write_raster(tmp_path / "plain.tif", read_raster(image))
    with pytest.raises(QgsProcessingException, match="have no dates"):
        run("unmix", INPUT=undated, BY_DATE=True, OUTPUT=tmp_path / "c.tif", **pure)


def test_numbered_dates_are_told_apart(tmp_path, pure, zoned):
    names = [f"{number}_{name}" for number in range(3) for name in NAMES]
    image = write_raster(tmp_path / "numbered.tif", np.concatenate([scene(date) for date in COVERS]), names=names)
    found = history(run("unmix", INPUT=image, BY_DATE=True, **pure, **zoned)["TABLE"])
    assert [found["large", label] for label in "012"] == pytest.approx([84, 44, 12], abs=1)


def test_a_date_whose_pure_fields_are_clouded_gets_no_cover(tmp_path, pure, zoned):
    scenes = {date: scene(date) for date in COVERS}
    scenes["2004-06-01"][:, :6] = np.nan
    result = run("unmix", INPUT=stack(tmp_path, scenes), BY_DATE=True, **pure, **zoned)
    assert history(result["TABLE"]) == truth(["large", "tiny"], ["2000-06-01", "2011-06-01"])
    assert "2004-06-01 gets no cover" in result.warnings


def test_the_workflow_gives_the_papers_table_and_reports_the_fit(tmp_path, pure, outputs):
    scenes = {date: scene(date) for date in COVERS}
    scenes["2004-06-01"][:, 8:18] = CONCRETE[:, None, None]
    scenes["2004-06-01"][:, 20:30, 35:45] = CONCRETE[:, None, None]
    first, middle, last = (write_raster(tmp_path / f"{date}.tif", scenes[date], names=NAMES) for date in COVERS)
    result = run("vegetationloss", BEFORE=first, AFTER=last, MORE_DATES=[middle, last], **pure, **outputs)
    rows = read_rows(outputs["COVER_TABLE"])
    assert [(row["region"], row["date"]) for row in rows] == [(region, date) for region in (1, 2) for date in COVERS]
    assert [row["vegetation_pct"] for row in rows[:3]] == pytest.approx([84, 44, 12], abs=1)
    assert [row["poorly_fitted_pct"] for row in rows] == pytest.approx([0, 0, 0, 0, 50, 0])
    regions = [(row["before_vegetation_pct"], row["after_vegetation_pct"]) for row in read_rows(outputs["OUTPUT"])]
    np.testing.assert_allclose(regions, [(84, 12), (92, 5)], atol=1)
    text = " ".join(html.unescape(re.sub("<[^>]*>", " ", outputs["REPORT"].read_text("utf-8"))).split())
    assert "lost on 6.0 ha" in text
    assert "2000-06-01 16 84 100 0 2004-06-01 56 44 100 0 2011-06-01 88 12 100 0" in text
    assert "2004-06-01: No mixture of the endmembers fits 19 %" in text
    assert result["LOSS_HA"] == pytest.approx(6, rel=0.01)


def test_a_stack_gives_the_further_dates_and_no_loss_gives_empty_tables(tmp_path, pure, outputs):
    image = stack(tmp_path, {date: scene(date) for date in COVERS})
    given = {"BEFORE": image, "AFTER": image, "MORE_DATES": [image], **pure, **outputs}
    run("vegetationloss", RED_BEFORE=2, NIR_BEFORE=3, RED_AFTER=10, NIR_AFTER=11, BANDS=[2, 3], DETECT=1, **given)
    assert history(outputs["COVER_TABLE"], "region") == truth([1, 2])
    with pytest.raises(QgsProcessingException, match="holds 3 dates"):
        run("vegetationloss", **given)
    run("vegetationloss", RED_BEFORE=2, RED_AFTER=2, **given)
    assert read_rows(outputs["COVER_TABLE"]) == read_rows(outputs["OUTPUT"]) == []
    assert "lost on 0.0 ha" in outputs["REPORT"].read_text("utf-8")


@pytest.mark.parametrize("settings", [{"MIN_AREA_HA": 0.1}, {"DETECT": 1, "BANDS": [2, 3, 4]}])
def test_landsat_7_and_8_go_through_the_workflow_with_a_table_of_landsat_7(tmp_path, outputs, settings):
    given = {}
    for when, name in (
        ("BEFORE", "LE07_L1TP_195025_20010730_20170204"),
        ("AFTER", "LC08_L1TP_195025_20130707_20170503"),
    ):
        files = {"OUTPUT": tmp_path / f"{when}.tif", "PAN": tmp_path / f"pan_{when}.tif"}
        run("preparescene", INPUT=public(f"marburg_l7_l8/{name}_01_T1_MTL.txt"), **files)
        given.update({when: files["OUTPUT"], f"PAN_{when}": files["PAN"]})
    bands = describe_raster(given["BEFORE"]).bands
    pixels = read_raster(given["BEFORE"]).reshape(len(bands), -1)
    order = np.argsort(pixels[3] / pixels[2])
    rows = [
        f"{band.wavelength},{row[order[-30:]].mean() * band.scale + band.offset},"
        f"{row[order[:30]].mean() * band.scale + band.offset}\n"
        for band, row in zip(bands, pixels)
    ]
    (tmp_path / "spectra.csv").write_text("wavelength_nm,vegetation,soil\n" + "".join(rows))
    result = run("vegetationloss", ENDMEMBERS=tmp_path / "spectra.csv", NORMALIZE=True, **given, **outputs, **settings)
    regions = read_rows(outputs["OUTPUT"])
    assert regions
    assert all(row["before_vegetation_pct"] > row["after_vegetation_pct"] + 10 for row in regions)
    assert "shifted" not in result.warnings
