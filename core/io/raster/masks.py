"""What a user gives as a mask."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Union

from ...values.vectors import Vectors
from .header import RasterLike, RasterSource


@dataclass(frozen=True)
class ClassMask:
    """A mask made of the `classes` of a class raster on any grid, and kept `within` polygons if those are given.

    `classes` are names or codes; by default all but 0 and Unclassified.
    """

    class_map: RasterLike
    classes: str | Sequence[str] | None = None
    within: Vectors | None = None

    @property
    def path(self) -> str:
        return self.class_map.path if isinstance(self.class_map, RasterSource) else os.fspath(self.class_map)

    @property
    def source(self) -> str:
        """How reports name it."""
        name = (isinstance(self.class_map, RasterSource) and self.class_map.name) or os.path.basename(self.path)
        classes = self.classes if isinstance(self.classes, str) else ", ".join(map(str, self.classes or ()))
        name += f" ({classes})" if classes else ""
        return f"{name} ∩ {self.within.source}" if self.within else name


Mask = Union[Vectors, ClassMask]
