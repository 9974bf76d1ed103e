"""Models as files."""

from __future__ import annotations

import os
from collections.abc import Mapping

from ...base.limits import MAX_JSON_BYTES
from ...base.run import Run
from ...classification.format import Kind, dump_model, load_model, load_notes
from ...classification.model import Model
from ..raster.header import PathLike
from .text_files import read_text, write_text

# A class map's metadata items that begin so tell of its training, and a model keeps them for the maps that it makes.
TRAINING_PREFIX = "HATAKE_TRAINING_"


def save_model(model: Model, path: PathLike, run: Run) -> None:
    write_text(path, dump_model(model, run, _of_training(run.class_map_metadata)), run)


def read_model(path: PathLike, *kinds: type[Kind]) -> Kind:
    """See `load_model`."""
    return load_model(read_text(path, MAX_JSON_BYTES), os.path.basename(path), *kinds)


def read_training_notes(path: PathLike) -> dict[str, str]:
    """Those that a model was saved with."""
    return _of_training(load_notes(read_text(path, MAX_JSON_BYTES)))


def _of_training(notes: Mapping[str, str]) -> dict[str, str]:
    return {key: note for key, note in notes.items() if key.startswith(TRAINING_PREFIX) and note}
