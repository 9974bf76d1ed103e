"""Versioned JSON documents: signatures and models."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any, Callable, TypeVar

import numpy as np

from .messages import HatakeError

T = TypeVar("T")


def dump_document(kind: str, version: int, content: Mapping[str, Any]) -> Iterator[str]:
    """The text in pieces, between which a long document can be cancelled."""
    document = {"format": kind, "format_version": version, **content}
    return json.JSONEncoder(ensure_ascii=False, allow_nan=False).iterencode(document)


def load_document(text: str, source: str, formats: Mapping[str, Mapping[int, Callable[[Any], T]]]) -> T:
    """Parse `text` with the reader of its format and version. A reader signals damage with any lookup,
    type or value error."""
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise HatakeError(
            "{source} is not complete JSON ({reason}). It may have been cut short: copy or make it again.",
            source=source,
            reason=str(error),
        ) from error
    if not isinstance(document, dict) or document.get("format") not in list(formats):
        raise HatakeError(
            "{source} is not a model for this algorithm. Choose one that it saved, or for maximum likelihood and "
            "reliability, signatures from Training statistics.",
            source=source,
        )
    readers = formats[document["format"]]
    version = document.get("format_version")
    if isinstance(version, int) and version > max(readers):
        raise HatakeError(
            "{source} has format version {version}, newer than this release reads ({newest}). Update Hatake.",
            source=source,
            version=version,
            newest=max(readers),
        )
    try:
        return readers[integer(version)](document)
    except (
        LookupError,
        TypeError,
        ValueError,
        AttributeError,
        ArithmeticError,
        np.linalg.LinAlgError,
    ) as error:
        raise HatakeError("{source} is damaged. Make it again from the training data.", source=source) from error


def integer(value: Any, lowest: int = 0, highest: int = 2**62) -> int:
    if isinstance(value, bool) or not isinstance(value, int) or not lowest <= value <= highest:
        raise ValueError(f"{value!r} is not a whole number from {lowest} to {highest}")
    return value


def string(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{value!r} is not text")
    value.encode("utf-8")  # JSON can spell lone surrogates, which no output could hold
    return value


def colour(value: Any) -> str:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", string(value)):
        raise ValueError(f"{value!r} is not a colour")
    return str(value)


def number_array(value: Any, *shape: int, nulls: bool = False) -> np.ndarray:
    """Finite float64 of exactly `shape`. With `nulls`, null is allowed and becomes NaN."""
    array = np.array(value, dtype=np.float64)
    if array.shape != shape or not ((np.abs(array) < 1e100) | (np.isnan(array) & nulls)).all():
        raise ValueError(f"expected finite numbers of shape {shape}")
    return array


def number_list(array: np.ndarray) -> Any:
    """Nested lists for JSON, with null for NaN."""
    boxed = array.astype(object)
    boxed[np.isnan(array)] = None
    return boxed.tolist()
