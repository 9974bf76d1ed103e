"""Every algorithm and workflow, with all its outputs, under Windows's rule on open files."""

import os
import stat

import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsProject, QgsRasterLayer

from hatake.algorithms.framework.compat import HIDDEN_FROM_TOOLBOX
from support.qgis_app import Feedback, run
from support.windows import impose_windows_rule

from . import ground as g
from .results import assert_same, contents, read_output
from .table import JOBS, Job, parameters_of

_TRAINED = {"CLASS_FIELD": "crop"}
WORKFLOWS = {
    "cropmap": Job("cropmap", {"INPUT": g.IMAGE, "TRAINING": g.TRAINING}, "OUTPUT TABLE", _TRAINED),
    "seasonoccupancy": Job(
        "seasonoccupancy",
        {**JOBS["seasoncomposite"].inputs, "TRAINING": g.TRAINING},
        "OUTPUT COMPOSITE TABLE",
        {**JOBS["seasoncomposite"].settings, **_TRAINED},
    ),
    "cropcover": Job("cropcover", {"INPUT": g.IMAGE}, "OUTPUT RESIDUAL TABLE ENDMEMBERS"),
    "paddycropping": Job(
        "paddycropping", {"LAYERS:1": g.NDVI, "TRAINING": g.TRAINING}, "OUTPUT SERIES TABLE OUTPUT_MODEL", _TRAINED
    ),
    "studyareacropmap": Job(
        "studyareacropmap",
        {"TRAINING": g.TRAINING},
        "OUTPUT CONFIDENCE TABLE IMAGERY",
        {**JOBS["getimagery"].settings, **_TRAINED},
    ),
    "vegetationloss": Job(
        "vegetationloss",
        {"BEFORE": g.IMAGE, "AFTER": g.LATER, "PAN_BEFORE": g.PAN, "PAN_AFTER": g.PAN, "TRAINING": g.TRAINING},
        "OUTPUT INDEX",
        _TRAINED,
    ),
}
EVERY = {**JOBS, **WORKFLOWS}
# Replacing is shared code: these have every kind of output between them.
RERUN = ("classify", "trainingstatistics", "estimateendmembers", "accuracy", "cropmap")


@pytest.fixture(autouse=True)
def _windows(monkeypatch):
    impose_windows_rule(monkeypatch)


def with_report(job, folder):
    parameters = parameters_of(job, folder)
    if QgsApplication.processingRegistry().algorithmById(f"hatake:{job.algorithm}").parameterDefinition("REPORT"):
        parameters["REPORT"] = str(folder / "out" / "report.html")
    return parameters


def test_every_workflow_is_run():
    algorithms = QgsApplication.processingRegistry().providerById("hatake").algorithms()
    shown = {each.name() for each in algorithms if not each.flags() & HIDDEN_FROM_TOOLBOX}  # the rest are steps
    assert shown <= {job.algorithm for job in EVERY.values()}


@pytest.mark.parametrize("name", EVERY)
def test_a_run_and_a_rerun_finish_and_leave_nothing_behind(name, tmp_path):
    job = EVERY[name]
    # Reports are drawn elsewhere. Only here does a workflow put one together.
    parameters = with_report(job, tmp_path) if name == "vegetationloss" else parameters_of(job, tmp_path)
    first = {key: read_output(value) for key, value in run(job.algorithm, **parameters).items()}
    parameters.pop("REPORT", None)
    first.pop("REPORT", None)
    if name in RERUN:
        assert_same({key: read_output(value) for key, value in run(job.algorithm, **parameters).items()}, first)
    assert all(os.path.exists(parameters[output]) for output in job.outputs.split())
    assert not list(tmp_path.rglob(".hatake*"))


@pytest.mark.parametrize("name", ["maximumlikelihood", "cropmap"])
def test_a_rerun_onto_a_loaded_map_is_refused_before_the_work(name, tmp_path):
    job = EVERY[name]
    parameters = with_report(job, tmp_path)
    QgsProject.instance().addMapLayer(QgsRasterLayer(run(job.algorithm, **parameters)["OUTPUT"]))
    before, feedback = contents(tmp_path), Feedback()
    with pytest.raises(QgsProcessingException, match=r"output\.tif is open in QGIS"):
        run(job.algorithm, feedback, **parameters)
    assert (contents(tmp_path), feedback.progress()) == (before, 0)


def test_a_map_opened_during_the_run_keeps_its_report_and_the_new_pair_gets_other_names(tmp_path):
    parameters = with_report(JOBS["maximumlikelihood"], tmp_path)
    run("maximumlikelihood", **parameters)
    before, feedback, held = contents(tmp_path), Feedback(), []
    feedback.progressChanged.connect(lambda _: held or held.append(QgsRasterLayer(parameters["CONFIDENCE"])))
    with pytest.raises(QgsProcessingException, match=r"confidence\.tif could not be replaced.*report-new1\.html"):
        run("maximumlikelihood", feedback, **parameters, BANDS=[1, 2])
    assert before.items() <= contents(tmp_path).items()
    assert {"output-new1.tif", "output-new1.qml", "confidence-new1.tif"} <= set(os.listdir(tmp_path / "out"))


def test_outputs_are_made_in_a_folder_that_is_no_more_private_than_any_other(tmp_path):
    feedback, modes = Feedback(), set()
    feedback.progressChanged.connect(
        lambda _: modes.update(stat.S_IMODE(each.stat().st_mode) for each in tmp_path.rglob(".hatake-*"))
    )
    run("spectralindices", feedback, **parameters_of("spectralindices", tmp_path))
    assert modes == {stat.S_IMODE((tmp_path / "out").stat().st_mode)}
