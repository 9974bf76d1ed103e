"""Bytes as text. The encoding is never guessed: a wrong guess garbles names in silence."""

from __future__ import annotations

import re
from collections.abc import Iterable

from .messages import HatakeError

# What a decoder leaves for bytes that it cannot read, and the control codes that Latin-1 makes of other encodings.
_UNREADABLE = re.compile("[\ufffd\ud800-\udfff\x80-\x9f]")


def decode_text(content: bytes, source: str) -> str:
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise HatakeError(
            "The text of {source} is in another encoding than UTF-8. Save it again as UTF-8: in Excel, choose "
            "CSV UTF-8.",
            source=source,
        ) from error


def check_readable(values: Iterable[object], source: str) -> None:
    """Refuse the attributes of a layer that were decoded in the wrong encoding."""
    if garbled := next((each for each in values if isinstance(each, str) and _UNREADABLE.search(each)), None):
        raise HatakeError(
            "Names in {source} cannot be read ({example}), because its text is not in the encoding that it states. "
            "Choose the encoding under Layer Properties, Source, or put its name in a .cpg file beside a shapefile.",
            source=source,
            example=_UNREADABLE.sub("?", garbled[:40]),
        )
