"""Saves and loads any model as versioned JSON. docs/formats.md describes the formats."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable, TypeVar

from ..base.documents import dump_document, load_document
from ..base.run import Run
from .blend.model import BlendModel
from .forest import ForestModel
from .gaussian.model import GaussianModel
from .model import Model
from .one_crop.model import OneCropModel
from .paddy.model import PaddyModel

MODELS: tuple[type[Model], ...] = (
    GaussianModel,
    PaddyModel,
    BlendModel,
    ForestModel,
    OneCropModel,
)

Kind = TypeVar("Kind", bound=Model)


def dump_model(model: Model, run: Run | None = None) -> str:
    return "".join((run or Run()).checked(dump_document(model.FORMAT, model.VERSION, model.to_dict())))


def load_model(text: str, source: str, *kinds: type[Kind]) -> Kind:
    """The model of whichever format `text` states, among `kinds`, or with none, among all."""
    readers: dict[str, dict[int, Callable[[Any], Any]]] = {
        kind.FORMAT: {version: partial(kind.from_dict, version=version) for version in range(1, kind.VERSION + 1)}
        for kind in kinds or MODELS
    }
    return load_document(text, source, readers)
