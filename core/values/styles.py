"""How an output should look, as plain values. `io.qml` turns them into QGIS styles."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Union

from ..base.messages import Translate
from .legend import Legend, shown_name

VIRIDIS = ("#440154", "#3b528b", "#21918c", "#5ec962", "#fde725")
BROWN_TO_GREEN = ("#8c510a", "#d8b365", "#f5f5f5", "#5ab4ac", "#01665e")
GREYS = ("#000000", "#ffffff")


@dataclass(frozen=True)
class ClassStyle:
    legend: Legend


@dataclass(frozen=True)
class RampStyle:
    """One band through evenly spaced colours. With no `limits`, they span the 2nd to 98th percentile."""

    colours: tuple[str, ...] = VIRIDIS
    limits: tuple[float, float] | None = None
    band: int = 1


@dataclass(frozen=True)
class RgbStyle:
    """Three bands as red, green and blue. With no `limits`, each spans its 2nd to 98th percentile."""

    bands: tuple[int, int, int] = (1, 2, 3)
    limits: tuple[float, float] | None = None


@dataclass(frozen=True)
class CategoryStyle:
    """A vector layer coloured by a field. Each category is (value, label, colour).

    Polygons that `are_flags` are not filled, so they cannot be taken for classes. Those in `FLAG_COLOUR` are hatched.
    Those of a layer that `is_over_image` are bold outlines with a faint tint, through which the image shows.
    """

    field: str
    categories: tuple[tuple[str, str, str], ...]
    are_flags: bool = False
    is_over_image: bool = False

    def translated(self, translate: Translate) -> CategoryStyle:
        """With Hatake's own class names labelled in the reader's language."""
        shown = ((value, shown_name(label, translate), colour) for value, label, colour in self.categories)
        return replace(self, categories=tuple(shown))


RasterStyle = Union[ClassStyle, RampStyle, RgbStyle]
