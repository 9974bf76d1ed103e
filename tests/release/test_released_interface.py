"""What was released stays: each `formats/interface-COMMIT.json` is what the user docs showed at that commit.
Additions pass."""

import copy
import json
import re

import pytest

from hatake.core import api
from support.data import ROOT
from support.interface import algorithm_interface, documented_attributes, python_interface, result_attributes
from support.qgis_app import start_qgis

RELEASES = {
    path.stem: json.loads(path.read_text("utf-8")) for path in (ROOT / "tests/formats").glob("interface-*.json")
}
# Each has its upgrade step in the changelog.
CHANGED_DEFAULTS = {"vegetationchange": ["DETECT"]}
each_release = pytest.mark.parametrize("released", RELEASES.values(), ids=RELEASES)


def algorithms_now():
    provider = start_qgis()[0].processingRegistry().providerById("hatake")
    return {each.name(): algorithm_interface(each) for each in provider.algorithms()}


def algorithm_breaks(old, new):
    yield from (name for name, kind in old["outputs"].items() if new["outputs"].get(name) != kind)
    yield from (name for name, now in new["parameters"].items() if now["required"] and name not in old["parameters"])
    for name, was in old["parameters"].items():
        now = new["parameters"].get(name)
        if (
            now is None
            or (now["type"], now["default"]) != (was["type"], was["default"])
            or now["required"] > was["required"]
            or ("choices" in was and now["choices"][: len(was["choices"])] != was["choices"])
        ):
            yield name


def python_breaks(old, new):
    if old.get("value") != new.get("value") or not old.get("members", {}).items() <= new.get("members", {}).items():
        yield "values"
    was = old.get("arguments", [])
    now = {
        name: (place, by_keyword, is_required)
        for place, (name, by_keyword, is_required) in enumerate(new.get("arguments", []))
    }
    for place, (name, by_keyword, is_required) in enumerate(was):
        if name not in now or now[name][2] > is_required or (not by_keyword and now[name][:2] != (place, False)):
            yield name
    yield from (name for name in now.keys() - {each[0] for each in was} if now[name][2])


@each_release
def test_algorithms_keep_their_parameters_defaults_choices_and_outputs(released):
    now = algorithms_now()
    breaks = {name: list(algorithm_breaks(old, now[name])) for name, old in released["algorithms"].items()}
    assert {name: found for name, found in breaks.items() if found} == CHANGED_DEFAULTS


@each_release
def test_public_names_keep_their_arguments(released):
    assert set(released["python"]) <= set(api.__all__)
    breaks = {name: list(python_breaks(old, python_interface(name))) for name, old in released["python"].items()}
    assert {name: found for name, found in breaks.items() if found} == {}


@each_release
def test_results_keep_their_documented_attributes(released):
    for name, attributes in [*released["results"].items(), *documented_attributes().items()]:
        assert set(attributes) <= result_attributes(name), name


@each_release
def test_make_keeps_its_targets(released):
    assert set(released["make"]) <= set(re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.M))


@pytest.mark.parametrize(
    "change",
    [
        lambda parameters: parameters.pop("RULE"),
        lambda parameters: parameters["RULE"]["choices"].insert(0, "new"),
        lambda parameters: parameters["RELIABILITY"].update(default=95),
        lambda parameters: parameters["MASK"].update(required=True),
        lambda parameters: parameters.update(NEW={"required": True}),
    ],
)
def test_a_planted_break_in_an_algorithm_is_seen(change):
    old = RELEASES["interface-666448c"]["algorithms"]["reliabilityclassification"]
    new = copy.deepcopy(old)
    change(new["parameters"])
    assert len(list(algorithm_breaks(old, new))) == 1


def test_a_planted_break_in_a_function_is_seen_and_an_addition_is_not():
    old = RELEASES["interface-666448c"]["python"]["unmix"]
    first, second, *rest = old["arguments"]
    assert set(python_breaks(old, {"arguments": [second, first, *rest]})) == {"image", "output"}
    assert not list(python_breaks(old, {"arguments": [first, second, ["new", True, False], *rest]}))
