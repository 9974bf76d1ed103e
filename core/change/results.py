"""What a comparison of two dates found."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..base.messages import Caution, Message
from ..values.preview import Preview
from ..values.vectors import Table
from .normalisation import Normalisation


class ChangeSample(NamedTuple):
    """For a report. `sample` holds the index at evenly spread pixels, and `picture` is a small copy of it; or where
    all bands were compared, they hold the magnitude and the classes. `facts` are the inputs and settings.
    `is_normalised` says that the classes used a normalised index, and `is_aligned` that the shift was removed."""

    sample: np.ndarray
    picture: Preview
    is_automatic: bool
    facts: list[tuple[Message | str, Message | str]]
    is_normalised: bool
    is_aligned: bool


@dataclass(frozen=True)
class ChangeResult:
    """`median` is that of the index. Unless pixels were classed, `threshold` is NaN and `areas` has no rows.

    `min_magnitude` is NaN unless all bands were compared. `shift` is in pixels, and NaN if it could not be measured.
    """

    median: float
    threshold: float
    normalisation: Normalisation | None
    areas: Table
    regions: Table | None
    warnings: tuple[Caution, ...]
    min_magnitude: float
    shift: float
    evidence: ChangeSample = field(repr=False, compare=False)

    def hectares(self, name: str) -> float:
        """Of "loss", "stable", "gain" or "other change"; NaN if unknown."""
        return next((row["area_ha"] for row in self.areas.records() if row["name"] == name), math.nan)


@dataclass(frozen=True)
class LossResult:
    """`regions` are those of loss, and `cover` has a row for each of them on each date, with the share that no
    mixture fits in its last column. `columns` gives each endmember's column."""

    change: ChangeResult
    regions: Table
    cover: Table
    columns: dict[str, str]
    warnings: tuple[Caution, ...]
