"""What made a class map, kept in its metadata so that it can be questioned and made again.

A map may come from anyone. So its paths lead only to files that exist on this computer or beside the map.
"""

from __future__ import annotations

import ntpath
import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from ...base.documents import dump_document, load_document, string
from ...base.run import Run
from ...io.files.staging import final_folder
from ...io.raster.header import Raster
from ...io.sources.series import read_note

ORIGIN_KEY = "HATAKE_ORIGIN"
_FORMAT = "hatake-origin"


class Place(NamedTuple):
    """Where an input was: a file with a `table` in it, and a `key` by which a project knows it. Each may be empty."""

    path: str = ""
    table: str = ""
    key: str = ""


@dataclass(frozen=True)
class Origin:
    """The mappings are by parameter. `settings` are numbers, texts, and lists of those; `outputs` are paths."""

    algorithm: str
    settings: Mapping[str, Any]
    inputs: Mapping[str, Place]
    outputs: Mapping[str, str]


def stamp(origin: Origin, class_map: str, run: Run) -> None:
    """Have every class map of this run record `origin`, with paths from the folder of `class_map`."""
    relative = partial(_relative, final_folder(class_map))
    content = {
        "algorithm": origin.algorithm,
        "settings": origin.settings,
        "inputs": {name: each._replace(path=relative(each.path))._asdict() for name, each in origin.inputs.items()},
        "outputs": {name: relative(path) for name, path in origin.outputs.items()},
    }
    run.class_map_metadata[ORIGIN_KEY] = "".join(dump_document(_FORMAT, 1, content))


def read_origin(class_map: Raster) -> Origin | None:
    """A path that leads to no file comes back empty."""
    note = read_note(class_map, ORIGIN_KEY)
    found = partial(_found, final_folder(class_map.path))

    def version_1(document: Any) -> Origin:
        inputs = {
            name: Place(found(string(each["path"])), string(each["table"]), string(each["key"]))
            for name, each in document["inputs"].items()
        }
        settings = {name: _setting(value) for name, value in document["settings"].items()}
        outputs = {name: found(string(path)) for name, path in document["outputs"].items()}
        return Origin(string(document["algorithm"]), settings, inputs, outputs)

    return load_document(note, class_map.name, {_FORMAT: {1: version_1}}) if note else None


def _setting(value: Any) -> Any:
    if not all(isinstance(each, (int, float, str)) for each in (value if isinstance(value, list) else [value])):
        raise TypeError(f"{value!r} is not a setting")
    return value


def _relative(folder: str, path: str) -> str:
    if not path:
        return ""
    path = os.path.join(final_folder(path), os.path.basename(os.path.realpath(path)))
    try:
        return os.path.relpath(path, folder).replace(os.sep, "/")
    except ValueError:  # on another drive
        return path


def _found(folder: str, stored: str) -> str:
    # Merely looking at a path on another computer would have Windows log in to it.
    drive = ntpath.splitdrive(stored)[0]
    if len(drive) > 2 or stored.startswith(("/", "\\")) or not stored:
        return ""
    path = os.path.normpath(os.path.join(folder, stored))
    return path if os.path.isfile(path) else ""
