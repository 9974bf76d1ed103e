"""Every public function that can write a report does, so that `make test-oldest` draws them all with old libraries."""

import base64
import inspect
import re
from xml.dom import minidom

import pytest

from hatake.core import api
from hatake.core.jobs.change.vegetation_loss import vegetation_loss
from hatake.core.jobs.cover.endmember_sources import EndmemberSource

REPORTING = [
    name
    for name in api.__all__
    if inspect.isfunction(function := getattr(api, name)) and "report" in inspect.signature(function).parameters
]


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    api.sample_data(folder, size=120)
    return folder


def arguments_for(name, sample, folder):
    """Arguments by their usual names, and what one function needs beyond or in place of those."""
    fields = api.read_vectors(sample / "training.gpkg", "crop")
    usual = {
        "image": sample / "image.tif",
        "before": sample / "image.tif",
        "after": sample / "image_after.tif",
        "class_map": sample / "truth.tif",
        "training": api.Training(fields),
        "reference": fields,
        "output": folder / "output.tif",
        "report": folder / "report.html",
    }
    rice = {"image": sample / "rice_ndvi.tif"}
    special = {
        "class_areas": {"zones": api.Zones(fields), "survey": fields},
        "compare_maps": {"before": sample / "truth.tif", "after": sample / "rice_truth.tif"},
        "crop_cycles": rice,
        "field_series": {**rice, "zones": api.Zones(fields)},
        "one_crop": {"crop": "rice"},
        "estimate_endmembers": {"image": sample / "young_crop.tif", "endmembers": folder / "endmembers.csv"},
        "unmix": {"training": api.Training(api.read_vectors(sample / "pure_fields.gpkg", "cover"))},
        "map_one_crop": {"crop": "rice"},
        "paddy_detection": {
            **rice,
            "training": api.Training(api.read_vectors(sample / "rice_training.gpkg", "cropping")),
        },
    }
    taken = inspect.signature(getattr(api, name)).parameters
    return {**{key: value for key, value in usual.items() if key in taken}, **special.get(name, {})}


@pytest.mark.parametrize("name", REPORTING)
def test_a_report_is_drawn(name, sample, tmp_path):
    getattr(api, name)(**arguments_for(name, sample, tmp_path), run=api.Run(report_title="<Ours>"))
    assert "<h1>&lt;Ours&gt;</h1>" in (tmp_path / "report.html").read_text("utf-8")
    figures = re.findall(r'src="data:image/svg\+xml;base64,([^"]+)"', (tmp_path / "report.html").read_text("utf-8"))
    assert figures
    for figure in figures:
        assert minidom.parseString(base64.b64decode(figure)).getElementsByTagName("g").length > 2


def test_the_loss_workflows_report_is_drawn(sample, tmp_path):
    pure = EndmemberSource(api.Training(api.read_vectors(sample / "pure_fields.gpkg", "cover")), None, False)
    dates = sample / "image.tif", sample / "image_after.tif"
    vegetation_loss(*dates, tmp_path / "index.tif", pure, detect=api.Detection.ALL_BANDS, report=tmp_path / "loss.html")
    assert (tmp_path / "loss.html").read_text("utf-8").count("<figure>") == 3
