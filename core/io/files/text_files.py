"""Whole text files: reports, JSON, tables and metadata."""

from __future__ import annotations

import os

from ...base.messages import HatakeError
from ...base.run import Run
from ...base.text import decode_text
from ..raster.gdal_calls import unreadable, unwritable
from ..raster.header import PathLike
from .delivery import deliver


def write_text(path: PathLike, text: str, run: Run, encoding: str = "utf-8") -> None:
    with deliver(run, files=[path]) as delivery:
        try:
            delivery.stage(path).write_bytes(text.encode(encoding, "replace"))
        except OSError as error:
            raise unwritable(os.fspath(path))(error.strerror or str(error)) from error


def read_text(path: PathLike, limit: int) -> str:
    """At most `limit` bytes of UTF-8."""
    try:
        with open(path, "rb") as file:
            content = file.read(min(os.fstat(file.fileno()).st_size, limit) + 1)
    except OSError as error:
        raise unreadable(os.fspath(path))(error.strerror or str(error)) from error
    check_size(len(content), limit, os.fspath(path))
    return decode_text(content, os.fspath(path))


def check_size(size: int, limit: int, source: str) -> None:
    if size > limit:
        raise HatakeError(
            "{source} is larger than {limit} MB, the limit for a file of its kind. "
            "Check that it is the file that you meant.",
            source=source,
            limit=limit // 2**20,
        )
