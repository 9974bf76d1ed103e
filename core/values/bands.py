"""The one record of what a band is."""

from __future__ import annotations

import datetime
import enum
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..base.limits import MAX_BANDS
from ..base.messages import HatakeError

# Longer waves are emitted rather than reflected.
_LONGEST_REFLECTED = 3000


class Kind(enum.Enum):
    """What a band holds. Digital numbers of reflected light count as REFLECTANCE; a PICTURE is stretched."""

    UNKNOWN = "unknown"
    REFLECTANCE = "reflectance"
    INDEX = "index"
    RADAR = "radar"
    PICTURE = "picture"
    QUALITY = "quality"
    THERMAL = "thermal"
    ANGLE = "angle"
    AUXILIARY = "auxiliary"


class Evidence(enum.Enum):
    """What showed a band's kind."""

    METADATA = enum.auto()
    NAME = enum.auto()
    FILE_NAME = enum.auto()
    VALUES = enum.auto()


@dataclass(frozen=True)
class Band:
    """Wavelength and width are in nanometres. A stored value times `scale` plus `offset` is the true one.

    `variable` narrows the `kind`: a colour ("red", "nir"), an index ("NDVI"), a polarisation ("VH"), or the name
    of a quality coding ("SCL"); failing those, a band's number ("B4"). `scene` labels the scenes of one file.
    Saved models need not hold the fields from `kind` on, so records are compared without them.
    """

    name: str = ""
    wavelength: float | None = None
    width: float | None = None
    date: datetime.date | None = None
    scale: float = 1.0
    offset: float = 0.0
    kind: Kind = field(default=Kind.UNKNOWN, compare=False)
    variable: str = field(default="", compare=False)
    sensor: str = field(default="", compare=False)
    tile: str = field(default="", compare=False)
    scene: str = field(default="", compare=False)
    evidence: Evidence | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if self.kind is Kind.UNKNOWN and self.wavelength is not None:
            object.__setattr__(self, "kind", Kind.THERMAL if self.wavelength > _LONGEST_REFLECTED else Kind.REFLECTANCE)

    @property
    def is_measurement(self) -> bool:
        """Whether it is used where the user chooses no bands. Temperature follows the weather more than the crop."""
        return self.kind in (Kind.UNKNOWN, Kind.REFLECTANCE, Kind.INDEX, Kind.RADAR, Kind.PICTURE)

    def title(self, number: int) -> str:
        """A name that tells the band apart in tables and band descriptions."""
        return self.name or f"band {number}"

    def unscaled(self) -> Band:
        """The record for an output that stores true values."""
        return replace(self, scale=1.0, offset=0.0)


_STATED_WAVELENGTH = re.compile(r"(\d+(?:\.\d+)?)\s*(nm|nanomet|[uµμ]m|micromet)", re.IGNORECASE)


def wavelength_in(description: str) -> float | None:
    """The wavelength in a description such as "400.02 nm" or "band 19 (0.513 Micrometers)"."""
    match = _STATED_WAVELENGTH.search(description)
    if match is None:
        return None
    return float(match[1]) * (1 if match[2].lower().startswith("n") else 1000)


def check_band_numbers(numbers: Sequence[int], count: int, source: str) -> None:
    for number in numbers:
        if not 1 <= number <= count:
            raise HatakeError(
                "{source} has no band {number}. Choose a band from 1 to {count}.",
                source=source,
                number=number,
                count=count,
            )


def check_band_count(count: int, source: str) -> None:
    if count > MAX_BANDS:
        raise HatakeError(
            "{source} has {count} bands, and the limit is {limit}. Keep only the bands or dates that you need.",
            source=source,
            count=count,
            limit=MAX_BANDS,
        )
