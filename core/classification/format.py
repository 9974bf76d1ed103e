"""Saves and loads any model as versioned JSON. docs/formats.md describes the formats."""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import partial
from typing import Any, Callable, TypeVar

from ..base.documents import dump_document, load_document, string
from ..base.run import Run
from .blend.model import BlendModel
from .forest import ForestModel
from .gaussian.model import GaussianModel
from .landscape.model import LandscapeModel
from .landscape.one_crop import OneCropModel
from .model import Model
from .paddy.model import PaddyModel

MODELS: tuple[type[Model], ...] = (
    GaussianModel,
    PaddyModel,
    BlendModel,
    ForestModel,
    LandscapeModel,
    OneCropModel,
)

_NOTES = "notes"

Kind = TypeVar("Kind", bound=Model)


def dump_model(model: Model, run: Run | None = None, notes: Mapping[str, str] | None = None) -> str:
    """`notes` are texts to keep with it, which `load_notes` gives back."""
    content = {**model.to_dict(), **({_NOTES: dict(notes)} if notes else {})}
    return "".join((run or Run()).checked(dump_document(model.FORMAT, model.VERSION, content)))


def load_notes(text: str) -> dict[str, str]:
    """Nothing for a document that has none, or is damaged: `load_model` is the one to refuse it."""
    try:
        return {string(key): string(note) for key, note in json.loads(text)[_NOTES].items()}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return {}


def load_model(text: str, source: str, *kinds: type[Kind]) -> Kind:
    """The model of whichever format `text` states, among `kinds`, or with none, among all."""
    readers: dict[str, dict[int, Callable[[Any], Any]]] = {
        kind.FORMAT: {version: partial(kind.from_dict, version=version) for version in range(1, kind.VERSION + 1)}
        for kind in kinds or MODELS
    }
    return load_document(text, source, readers)
