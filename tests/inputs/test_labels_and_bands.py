"""Codes, awkward names, redundant bands and scarce classes."""

from dataclasses import replace

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from support.class_maps import point
from support.files import box, read_raster, read_rows
from support.qgis_app import run
from support.scenes import CROPS

from . import ground as g
from .table import JOBS, clean_result, jobs_with, parameters_of, result_of

MAPPERS = ["maximumlikelihood", "reliability", "paddydetection"]
AWKWARD = dict(zip(CROPS, ("<b>maize</b>", "=1+1", '水稲 & "soy"')))


def trained(change):
    return {"TRAINING": g.TRAINING.relabelled(lambda _, crop: change(crop))}


@pytest.mark.parametrize("job", MAPPERS)
@pytest.mark.parametrize("codes", [(0, 7, 300), (1.0, 2.0, 5.0)])
def test_codes_are_kept(job, codes, tmp_path):
    found = result_of(job, tmp_path, trained(dict(zip(CROPS, codes)).get))["OUTPUT"].values
    for clean_code, code in enumerate(codes, 1):
        np.testing.assert_array_equal(found == code, clean_result(job)["OUTPUT"].values == clean_code)


@pytest.mark.parametrize("job", jobs_with("training"))
def test_one_code_with_two_names_is_pointed_out(job, tmp_path):
    rows = [(wkt, {"crop": n // 4, "name": row["crop"]}) for n, (wkt, row) in enumerate(g.TRAINING.rows)]
    found = result_of(job, tmp_path, {"TRAINING": replace(g.TRAINING, rows=rows)}, NAME_FIELD="name")
    assert "Class 0 has several names (maize, rice)" in found.warnings


@pytest.mark.parametrize("job", jobs_with("training"))
def test_a_class_with_no_valid_pixel_is_named(job, tmp_path):
    fields = g.TRAINING.plus((box(6, 6, 10, 9), {"crop": "under cloud"}))
    assert "under cloud" in result_of(job, tmp_path, {"TRAINING": fields}).warnings


@pytest.mark.parametrize("job", MAPPERS)
def test_points_train_as_polygons_do(job, tmp_path):
    rows = [(point(x, y), {"crop": CROPS[x // 20]}) for x in range(1, 60, 2) for y in range(12, 56, 4)]
    found = result_of(job, tmp_path, {"TRAINING": replace(g.TRAINING, rows=rows)})["OUTPUT"].values[0]
    assert np.mean((found == g.TRUTH)[~np.isnan(found)]) > 0.95


@pytest.mark.parametrize("job", ["maximumlikelihood", "reliability"])
def test_a_class_of_two_pixels_is_named_and_spoils_no_other(job, tmp_path):
    found = result_of(job, tmp_path, {"TRAINING": g.TRAINING.plus((box(0, 0, 2, 1), {"crop": "tiny"}))})
    assert "tiny" in found.warnings
    np.testing.assert_array_equal(found["OUTPUT"].values[..., 20:], clean_result(job)["OUTPUT"].values[..., 20:])


@pytest.mark.parametrize("job", ["maximumlikelihood", "reliability", "unmix"])
@pytest.mark.parametrize("extra", [g.IMAGE.values[1], g.IMAGE.values[1] * 0 + 0.3], ids=["copy", "constant"])
def test_a_redundant_band_is_named_and_changes_nothing(job, extra, tmp_path):
    image = replace(g.IMAGE, values=np.concatenate([g.IMAGE.values, [extra]]), names=(*g.IMAGE.names, "spare"))
    found = result_of(job, tmp_path, {"INPUT": image})
    assert "spare" in found.warnings
    np.testing.assert_allclose(found["OUTPUT"].values, clean_result(job)["OUTPUT"].values, atol=1e-5)


@pytest.mark.parametrize("job", [*jobs_with("training", "reference")])
def test_awkward_names_stay_text_in_maps_reports_and_spreadsheets(job, tmp_path):
    inputs = JOBS[job].inputs
    changed = {
        name: each.relabelled(lambda _, crop: AWKWARD[crop])
        for name, each in inputs.items()
        if isinstance(each, g.Fields)
    }
    if inputs["INPUT"].role == "map":
        changed["INPUT"] = replace(g.MAP, classes=dict(enumerate(AWKWARD.values(), 1)))
    parameters = parameters_of(job, tmp_path, changed, REPORT=str(tmp_path / "report.html"))
    outcome = run(
        JOBS[job].algorithm,
        **{
            name: value.replace(".gpkg", ".csv") if "/out/" in str(value) else value
            for name, value in parameters.items()
        },
    )
    if "REPORT" in outcome:
        report = (tmp_path / "report.html").read_text("utf-8")
        assert "&lt;b&gt;maize" in report
        assert "<b>maize" not in report
    for style in (tmp_path / "out").glob("*.qml"):
        assert "<b>" not in style.read_text("utf-8")
    for table in (tmp_path / "out").glob("*.csv"):
        cells = [cell for row in read_rows(table) for pair in row.items() for cell in pair]
        assert not [cell for cell in cells if str(cell).startswith("=")]
        assert any(("<b>maize" if job == "onecrop" else "水稲") in str(cell) for cell in cells)


def test_a_composite_takes_band_1_by_default_and_refuses_band_0(tmp_path):
    parameters = parameters_of("seasoncomposite", tmp_path, BAND_R=1)
    expected = read_raster(run("seasoncomposite", **parameters)["OUTPUT"])
    del parameters["BAND_R"]
    np.testing.assert_array_equal(read_raster(run("seasoncomposite", **parameters)["OUTPUT"]), expected)
    with pytest.raises(QgsProcessingException, match="no band 0"):
        run("seasoncomposite", **parameters, BAND_R=0)
