import numpy as np
import pytest
from qgis.core import QgsProcessingException, QgsVectorLayer

from hatake.core.api import sample_data
from support.files import read_raster, read_rows
from support.mixtures import LEAF, PAPER_COVERS, PAPER_WAVELENGTHS, SOIL, mixed, spectra_text
from support.qgis_app import run, run_and_load, run_process


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    sample_data(folder, size=160)
    return folder


@pytest.fixture
def given(sample, tmp_path):
    return {"INPUT": sample / "mixed.tif", "ENDMEMBERS": sample / "endmembers.csv", "OUTPUT": tmp_path / "割合 1.tif"}


def test_qgis_process_recovers_the_samples_fractions(sample, given, tmp_path):
    answer = run_process("unmix", **given, TABLE=tmp_path / "cover.gpkg")["results"]
    truth = read_raster(sample / "fractions.tif")
    assert np.abs(read_raster(given["OUTPUT"]) - truth).mean() < 0.01
    assert answer["MEDIAN_RESIDUAL"] == pytest.approx(0.002 * (4 / 6) ** 0.5, rel=0.15)
    (row,) = read_rows(tmp_path / "cover.gpkg")
    assert row["area_ha"] == pytest.approx(256, rel=0.002)
    assert row["vegetation_pct"] == pytest.approx(100 * truth[0].mean(), abs=0.3)


def test_outputs_load_named_and_styled(given):
    layers = run_and_load("unmix", **{**given, **dict.fromkeys(["OUTPUT", "RESIDUAL", "TABLE"], "TEMPORARY_OUTPUT")})
    fractions, table, residual = (layers[name] for name in sorted(layers))
    assert [name.split(":")[0] for name in sorted(layers)] == ["Fractions", "Mean cover", "Residual"]
    assert (fractions.renderer().redBand(), fractions.renderer().greenBand()) == (2, 1)
    assert residual.renderer().type() == "singlebandpseudocolor"
    assert table.featureCount() == 1


@pytest.mark.parametrize("method", [0, 1])
def test_clearings_lose_their_forest_between_the_dates(sample, tmp_path, method):
    tables = []
    for image in ("image", "image_after"):
        run(
            "unmix",
            INPUT=sample / f"{image}.tif",
            TRAINING=sample / "pure_fields.gpkg",
            CLASS_FIELD="cover",
            METHOD=method,
            ZONES=sample / "clearings.gpkg",
            OUTPUT="TEMPORARY_OUTPUT",
            TABLE=tmp_path / f"{image}.gpkg",
        )
        tables.append(read_rows(tmp_path / f"{image}.gpkg"))
    assert len(tables[0]) == len(read_rows(sample / "clearings.gpkg"))
    for before, after in zip(*tables):
        column = list(before)[-1]
        assert before["zone"] == after["zone"]
        assert before[column] - after[column] > 50


def test_empty_zones_give_a_warning_and_an_empty_table(given):
    zones = QgsVectorLayer("Polygon?crs=EPSG:32654&field=region:integer", "regions", "memory")
    outcome = run("unmix", **given, ZONES=zones, ZONE_FIELD="region", TABLE="TEMPORARY_OUTPUT")
    assert "table is empty" in outcome.warnings
    assert outcome["TABLE"].featureCount() == 0
    assert outcome["TABLE"].fields().names()[-3:] == ["vegetation_pct", "soil_pct", "water_pct"]


@pytest.mark.parametrize(
    ("slip", "text"), [({"ENDMEMBERS": None}, "Give one of the two"), ({"METHOD": 1}, "which a table lacks")]
)
def test_slips_are_refused(given, slip, text):
    with pytest.raises(QgsProcessingException, match=text):
        run("unmix", **{**given, **slip})


def test_the_purest_pixels_feed_unmix_and_recover_the_fractions(sample, given, tmp_path):
    found = run(
        "estimateendmembers",
        INPUT=given["INPUT"],
        METHOD=1,
        ENDMEMBERS=tmp_path / "found.csv",
        OUTPUT=tmp_path / "cover.tif",
        REPORT=tmp_path / "purest.html",
    )
    assert (found.warnings, found["RANK"], found["COVER_RANGE"]) == ("", 3, None)
    assert run("unmix", **{**given, "ENDMEMBERS": found["ENDMEMBERS"]}).warnings == ""
    assert np.array_equal(read_raster(given["OUTPUT"]), read_raster(found["OUTPUT"]))
    assert np.abs(read_raster(given["OUTPUT"]) - read_raster(sample / "fractions.tif")).mean() < 0.015


def test_crop_and_soil_from_three_materials_is_right_on_land_and_warns_of_the_rest(sample, given, tmp_path):
    found = run(
        "estimateendmembers", INPUT=given["INPUT"], ENDMEMBERS="TEMPORARY_OUTPUT", REPORT=tmp_path / "three.html"
    )
    assert "third material" in found.warnings
    assert "suggest 3 materials, not 2" in (tmp_path / "three.html").read_text("utf-8")
    run("unmix", **{**given, "ENDMEMBERS": found["ENDMEMBERS"]})
    truth = read_raster(sample / "fractions.tif")
    assert np.abs(read_raster(given["OUTPUT"]) - truth[:2])[:, truth[2] < 0.02].mean() < 0.02


def test_a_table_of_mixtures_gives_each_ones_cover_in_order(tmp_path):
    names, covers = ["<b>", "'=1+1", "圃場", "d", "e"], PAPER_COVERS["II"]
    columns = dict(zip(names, mixed(LEAF, SOIL, covers).T))
    (tmp_path / "mixed.csv").write_text(spectra_text(PAPER_WAVELENGTHS, columns), "utf-8")
    outputs = {"ENDMEMBERS": tmp_path / "e.csv", "COVER": tmp_path / "c.gpkg", "REPORT": tmp_path / "table.html"}
    run("estimateendmembers", SPECTRA=tmp_path / "mixed.csv", GREENEST_COVER=0.6, **outputs)
    rows = read_rows(outputs["COVER"])
    assert [row["name"] for row in rows] == ["<b>", "=1+1", "圃場", "d", "e"]
    assert [row["cover"] for row in rows] == pytest.approx(covers, abs=0.002)
    assert all(row["cover_min"] <= row["cover"] <= row["cover_max"] for row in rows)
    html = outputs["REPORT"].read_text("utf-8")
    assert ("&lt;b&gt;" in html, "<b>" in html, html.count("<figure>")) == (True, False, 2)


@pytest.mark.parametrize(
    ("slip", "text"),
    [
        ({"INPUT": None}, "Give one of the two"),
        ({"GREENEST_COVER": 0.9, "FULL_COVER_NDVI": 0.9}, "only one of them"),
        ({"GREENEST_COVER": 0}, "out of range"),
        ({"METHOD": 1, "COUNT": 8}, "at most 7 materials"),
    ],
)
def test_estimating_refuses_slips(given, slip, text):
    with pytest.raises(QgsProcessingException, match=text):
        run("estimateendmembers", **{"INPUT": given["INPUT"], "ENDMEMBERS": "TEMPORARY_OUTPUT", **slip})
