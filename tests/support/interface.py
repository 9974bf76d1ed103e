"""The public interface as plain values, in the form of `tests/formats/interface-*.json`."""

import dataclasses
import enum
import inspect
import re

from hatake.core import api
from support.data import ROOT


def algorithm_interface(algorithm):
    parameters = {}
    for each in algorithm.parameterDefinitions():
        entry = {"type": each.type(), "default": each.defaultValue()}
        entry["required"] = each.defaultValue() is None and not each.checkValueIsAcceptable(None)
        if each.type() == "enum":
            entry["choices"] = each.options()
        parameters[each.name()] = entry
    return {"parameters": parameters, "outputs": {each.name(): each.type() for each in algorithm.outputDefinitions()}}


def python_interface(name):
    value = getattr(api, name)
    if isinstance(value, enum.EnumMeta):
        return {"members": {member.name: member.value for member in value}}
    if not callable(value):
        return {"value": list(value)}
    if inspect.isclass(value) and issubclass(value, Exception):
        return {}
    return {"arguments": [_argument(each) for each in inspect.signature(value).parameters.values()]}


def documented_attributes():
    """For each function in the table of docs/python.md, the attributes that its result is said to have."""
    rows = re.findall(r"^\| `(\w+)` \| `\w+` \| (.*) \|$", (ROOT / "docs" / "python.md").read_text("utf-8"), re.M)
    return {function: re.findall(r"`(\w+)`", cell) for function, cell in rows}


def result_attributes(name):
    function = getattr(api, name)
    result = eval(function.__annotations__["return"], function.__globals__)
    fields = [each.name for each in dataclasses.fields(result)] if dataclasses.is_dataclass(result) else []
    return {*dir(result), *fields}


def _argument(parameter):
    return [parameter.name, parameter.kind is parameter.KEYWORD_ONLY, parameter.default is parameter.empty]
