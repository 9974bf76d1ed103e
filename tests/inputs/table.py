"""Every algorithm with its clean inputs, and the means to run it with some of them changed."""

import functools
import os
import re
import tempfile
from collections import Counter
from pathlib import Path
from typing import Callable, NamedTuple

import pytest
from qgis.core import QgsApplication, QgsProcessingException

from support.qgis_app import run
from support.stac import catalogue_of

from . import ground as g
from .results import assert_same, read_output

_SUFFIXES = {"rasterDestination": ".tif", "sink": ".gpkg", "folderDestination": ""}
_FILE_SUFFIXES = {"SIGNATURES": ".json", "OUTPUT_MODEL": ".json", "ENDMEMBERS": ".csv", "REPORT": ".html"}


class Job(NamedTuple):
    """An input named LAYERS:1 is an item of the list LAYERS."""

    algorithm: str
    inputs: dict
    outputs: str = "OUTPUT"
    settings: dict = {}  # noqa: RUF012


_BY_CROP = {"CLASS_FIELD": "crop"}
_CLASSIFIED = {"INPUT": g.IMAGE, "TRAINING": g.TRAINING, "MASK": g.MASK}

JOBS = {
    "sampledata": Job("sampledata", {}, settings={"SIZE": 48}),
    "getimagery": Job("getimagery", {}, "OUTPUT STACK SCENES", catalogue_of(g.IMAGE.values, g.LATER.values)),
    "preparescene": Job(
        "preparescene", {"INPUT": g.Product("product", g.IMAGE)}, "OUTPUT PAN", {"BAND_NAMES": "green,red,nir,swir1"}
    ),
    "maskclouds": Job("maskclouds", {"INPUT": g.IMAGE, "QUALITY": g.FMASK}),
    "stackscenes": Job("stackscenes", {"LAYERS:1": g.IMAGE, "LAYERS:2": g.LATER}),
    "spectralindices": Job("spectralindices", {"INPUT": g.IMAGE}, settings={"INDICES": [0, 4]}),
    "seasoncomposite": Job(
        "seasoncomposite",
        {"INPUT_R": g.IMAGE, "INPUT_G": g.LATER, "INPUT_B": g.IMAGE},
        settings={"BAND_R": 2, "BAND_G": 3, "BAND_B": 4},
    ),
    "hsv": Job("pansharpen", {"INPUT": g.IMAGE, "PAN": g.PAN}, settings={"BANDS": [1, 2, 3]}),
    "injection": Job("pansharpen", {"INPUT": g.IMAGE, "PAN": g.PAN}, settings={"METHOD": 1}),
    "buildtimeseries": Job("buildtimeseries", {"LAYERS:1": g.NDVI}, "OUTPUT QUALITY"),
    "trainingstatistics": Job(
        "trainingstatistics", {"INPUT": g.IMAGE, "TRAINING": g.TRAINING}, "SIGNATURES TABLE", _BY_CROP
    ),
    "classify": Job("classify", {**_CLASSIFIED, "PARCELS": g.ZONES}, "OUTPUT CONFIDENCE TABLE", _BY_CROP),
    "onecrop": Job("onecrop", _CLASSIFIED, "OUTPUT TABLE", {"CROP": "1", **_BY_CROP}),
    "findfields": Job("findfields", {"INPUT": g.IMAGE, "MASK": g.MASK}, "OUTPUT RASTER"),
    "maximumlikelihood": Job("maximumlikelihood", _CLASSIFIED, "OUTPUT CONFIDENCE", _BY_CROP),
    "reliability": Job("reliabilityclassification", _CLASSIFIED, "OUTPUT CONFIDENCE", _BY_CROP),
    "classareas": Job(
        "classareas",
        {"INPUT": g.MAP, "ZONES": g.ZONES, "REFERENCE": g.REFERENCE},
        settings={"ZONE_FIELD": "crop", **_BY_CROP},
    ),
    "cleanmap": Job("cleanmap", {"INPUT": g.MAP}, "OUTPUT", {"MAJORITY_RADIUS": 1}),
    "accuracy": Job("accuracy", {"INPUT": g.MAP, "REFERENCE": g.REFERENCE}, "OUTPUT MATRIX", _BY_CROP),
    "by zone": Job(
        "accuracy",
        {"INPUT": g.MAP, "REFERENCE_MAP": g.MAP, "ZONES": g.ZONES},
        "ZONE_TABLE OUTPUT",
        {"ZONE_FIELD": "crop"},
    ),
    "validationpoints": Job("validationpoints", {"INPUT": g.MAP}, settings={"COUNT": 30, "MIN_PER_CLASS": 10}),
    "vegetationchange": Job(
        "vegetationchange", {"BEFORE": g.IMAGE, "AFTER": g.LATER, "MASK": g.MASK}, "OUTPUT CLASSES TABLE"
    ),
    "all bands": Job("vegetationchange", {"BEFORE": g.IMAGE, "AFTER": g.LATER}, "OUTPUT CLASSES TABLE", {"DETECT": 1}),
    "comparemaps": Job(
        "comparemaps", {"BEFORE": g.MAP, "AFTER": g.MAP, "ZONES": g.ZONES}, "OUTPUT TABLE", {"ZONE_FIELD": "crop"}
    ),
    "unmix": Job(
        "unmix",
        {"INPUT": g.IMAGE, "TRAINING": g.TRAINING, "ZONES": g.ZONES},
        "OUTPUT RESIDUAL TABLE",
        {"ZONE_FIELD": "crop", **_BY_CROP},
    ),
    "unmix by table": Job("unmix", {"INPUT": g.IMAGE, "ENDMEMBERS": g.ENDMEMBERS}),
    "estimateendmembers": Job(
        "estimateendmembers", {"INPUT": g.IMAGE, "MASK": g.MASK}, "ENDMEMBERS OUTPUT", {"METHOD": 1}
    ),
    "purest of a table": Job("estimateendmembers", {"SPECTRA": g.ENDMEMBERS}, "ENDMEMBERS", {"METHOD": 1}),
    "fieldseries": Job("fieldseries", {"INPUT": g.NDVI, "ZONES": g.ZONES}, settings={"ZONE_FIELD": "crop"}),
    "waveletfeatures": Job("waveletfeatures", {"INPUT": g.NDVI}),
    "paddydetection": Job(
        "paddydetection", {"INPUT": g.NDVI, "TRAINING": g.TRAINING, "MASK": g.MASK}, "OUTPUT TABLE", _BY_CROP
    ),
    "cropcycles": Job("cropcycles", {"INPUT": g.NDVI, "LSWI": g.LSWI, "MASK": g.MASK}, "OUTPUT RICE TABLE"),
    "cycles by radar": Job("cropcycles", {"RADAR": g.VH, "MASK": g.MASK}, "OUTPUT BASIS TABLE", {"RADAR_WINDOW": 1}),
}


class Kind(NamedTuple):
    """`change(input, stem)` gives another input, or a parameter value for one that it saved at `stem`.

    The result must be the clean input's, or that of `like(input)`; a warning or the log must match `says`.
    With `refused`, the run must end in an error that matches it.
    """

    roles: str
    change: Callable
    says: str = ""
    like: Callable = None
    refused: str = ""


class Result(dict):
    """The outputs as plain values, with the text of the `warnings` and the `log`."""


def cases(kinds, is_wanted=lambda job, parameter, kind: True):
    """Parametrize a test over each kind in two of the parameters that have one of its roles, and each such parameter
    with a kind. Input is read by shared code, so more pairs would run the same lines again."""
    possible = [
        (job, parameter, name)
        for name, kind in kinds.items()
        for job in JOBS
        for parameter, clean in JOBS[job].inputs.items()
        if clean.role in kind.roles.split() and is_wanted(job, parameter, name)
    ]
    chosen = possible if os.environ.get("HATAKE_EVERY_PAIR") else _covering(possible)
    found = [
        pytest.param(job, parameter, kinds[name], id=f"{job}-{parameter}-{name}") for job, parameter, name in chosen
    ]
    return pytest.mark.parametrize(("job", "parameter", "kind"), found)


def _covering(possible):
    """Each next pair is the one whose parameter and kind have been used least."""
    uses, chosen = Counter(), []

    def take(among):
        case = min(among, key=lambda case: (case in chosen, uses[case[:2]] + uses[case[2]]))
        uses.update([case[:2], case[2]])
        chosen.append(case)

    for name in 2 * list(dict.fromkeys(case[2] for case in possible)):
        take([case for case in possible if case[2] == name])
    for parameter in dict.fromkeys(case[:2] for case in possible):
        if not uses[parameter]:
            take([case for case in possible if case[:2] == parameter])
    return list(dict.fromkeys(chosen))


def jobs_with(*roles):
    return [name for name, job in JOBS.items() if {each.role for each in job.inputs.values()} & set(roles)]


def parameters_of(job, folder, changed=None, **settings):
    """Saves the inputs in `folder`, and names the outputs in `folder`/out."""
    job, parameters = job if isinstance(job, Job) else JOBS[job], {}
    algorithm = QgsApplication.processingRegistry().algorithmById(f"hatake:{job.algorithm}")
    for name, value in {**job.inputs, **(changed or {})}.items():
        listed, _, place = name.partition(":")
        if isinstance(value, (g.Image, g.Fields, g.Text, g.Product)):
            value = value.save(stem_of(folder, name))
        parameters[listed] = [*parameters.get(listed, []), value] if place else value
    (folder / "out").mkdir(exist_ok=True)
    for name in job.outputs.split():
        suffix = _SUFFIXES.get(algorithm.parameterDefinition(name).type(), _FILE_SUFFIXES.get(name))
        parameters[name] = str(folder / "out" / f"{name.lower()}{suffix}")
    return {**parameters, **job.settings, **settings}


def stem_of(folder, parameter):
    folder.mkdir(parents=True, exist_ok=True)
    return folder / parameter.lower().replace(":", "_")


def result_of(job, folder, changed=None, **settings):
    outcome = run(JOBS[job].algorithm, **parameters_of(job, folder, changed, **settings))
    result = Result({name: read_output(value) for name, value in outcome.items()})
    result.warnings, result.log = outcome.warnings, outcome.log
    return result


@functools.cache
def clean_result(job):
    with tempfile.TemporaryDirectory() as folder:
        return result_of(job, Path(folder))


def check_kind(job, parameter, kind, folder):
    clean = JOBS[job].inputs[parameter]
    changed = {parameter: kind.change(clean, stem_of(folder, parameter))}
    if kind.refused:
        with pytest.raises(QgsProcessingException, match=kind.refused):
            result_of(job, folder, changed)
        assert not list((folder / "out").iterdir())
        return
    found = result_of(job, folder, changed)
    expected = result_of(job, folder / "like", {parameter: kind.like(clean)}) if kind.like else clean_result(job)
    assert_same(found, expected, absolute=1 if job == "seasoncomposite" else 2e-4)  # one step of its 8 bits
    assert re.search(kind.says, f"{found.warnings}\n{found.log}"), found.warnings
