"""Hands freed memory back to the system.

GNU's C library keeps what a thread has freed for that thread alone. So the tiles that the caller decoded would
stay in memory beside those of the workers, and theirs beside the caller's next step. It also seldom reuses the tiles
that GDAL has freed, so that a pass over an image can come to hold all of it.
"""

from __future__ import annotations

import ctypes
import mmap
import os
import sys

# Taking memory back costs time, so the process may grow by this much first.
_ALLOWED_BYTES = 144 * 2**20
_FIGURES = "/proc/self/statm"
_HAS_FIGURES = os.path.exists(_FIGURES)
_resident_after_release = 0


def release_freed_memory() -> None:
    """Does nothing where the C library has no `malloc_trim`."""
    global _resident_after_release
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(ctypes.c_size_t(0))
        _resident_after_release = _resident_bytes()


def release_if_grown() -> None:
    """Cheap enough to follow every read."""
    if _resident_bytes() > _resident_after_release + _ALLOWED_BYTES:
        release_freed_memory()


def _resident_bytes() -> int:
    """0 where the system does not say."""
    if not _HAS_FIGURES:
        return 0
    with open(_FIGURES, "rb", buffering=0) as figures:
        return int(figures.read(100).split()[1]) * mmap.PAGESIZE
