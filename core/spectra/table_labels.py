"""What the labels of a spectra table say: wavelengths, band names or neither."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

import numpy as np

from ..base.messages import HatakeError, Message
from ..values.bands import Band, wavelength_in
from ..values.delimited import is_number, to_number
from ..values.labels import folded

_NANOMETRES, _MICROMETRES = (250, 20_000), (0.25, 20)
WAVELENGTH = re.compile(r"wave ?l|wellenl|longueur|lambda|λ|波長|^(wv?l|nm|[uμ]m)(?![a-z])")
BAND_WORD = re.compile(r"(bands?|バンド)[ _]?(name|number|no\.?|名|番号)?")
_BAND_NAME = re.compile(
    r"(sr_)?b(and)?[ _]?\d+a?|バンド ?\d+|blue|green|red|nir|swir ?\d*|coastal|red ?edge ?\d?|[青緑赤]|近赤外"
)
_NOT_A_SPECTRUM = re.compile(r"(fwhm|(band ?)?width)([ _(].*)?|id|fid|index|no\.?")


def axis_score(labels: Sequence[str]) -> int:
    """How much labels look like bands and not like names: 3 for wavelengths, 2 for band names, 1 for 1, 2, 3."""
    numbers = _positions(labels)
    if len(labels) > 1 and numbers is not None and _unit_of(numbers):
        return 3
    if labels and all(_BAND_NAME.fullmatch(folded(label)) for label in labels):
        return 2
    return int(numbers is not None and numbers.tolist() == list(range(1, len(labels) + 1)))


def _positions(labels: Sequence[str]) -> np.ndarray | None:
    numbers = [_position(label) for label in labels]
    return np.array(numbers, np.float64) if numbers and None not in numbers else None


def _position(label: str) -> float | None:
    if not is_number(label):
        return wavelength_in(label[:80])
    # No wavelength is 1.61 nm, so where 1,610 stands among hundreds, `labelled_bands` multiplies it back.
    number = to_number(label, "," if label.rfind(",") > label.rfind(".") else ".")
    return None if number is None or math.isnan(number) else number


def _unit_of(numbers: np.ndarray) -> int:
    """Nanometres in the unit of these numbers, or 0 if they cannot be wavelengths."""
    if _NANOMETRES[0] <= numbers.min() and numbers.max() <= _NANOMETRES[1]:
        return 1
    is_whole = (numbers == numbers.round()).all()
    return 1000 if not is_whole and _MICROMETRES[0] <= numbers.min() and numbers.max() <= _MICROMETRES[1] else 0


def labelled_bands(header: str, labels: Sequence[str], source: str, notes: list[Message]) -> tuple[Band, ...]:
    numbers = _positions(labels)
    if numbers is not None and numbers.max() >= _NANOMETRES[0]:
        grouped = [re.fullmatch(r"\d\d?[.,]\d{3}", label) is not None for label in labels]
        numbers = np.where(grouped, (numbers * 1000).round(), numbers)
    if numbers is not None and (unit := _unit_of(numbers)):
        if unit > 1:
            notes.append(Message("The wavelengths of {source} are read as micrometres.", source=source))
        scaled = numbers if unit == 1 else (numbers * unit).round(6)
        return tuple(Band(wavelength=number) for number in scaled.tolist())
    if WAVELENGTH.search(header) and not axis_score(labels):
        odd = [label for label in labels if (x := _position(label)) is None or not _unit_of(np.array([x]))]
        raise HatakeError(
            "The wavelengths of {source} include {values}. Give each row a wavelength, all in nanometres or all "
            "in micrometres, and remove rows of totals or notes.",
            source=source,
            values=[repr(label[:40]) for label in (odd or labels)[:5]],
        )
    return tuple(Band(label) for label in labels)


def describes_bands(header: str) -> bool:
    return bool(_NOT_A_SPECTRUM.fullmatch(header) or BAND_WORD.fullmatch(header) or WAVELENGTH.search(header))
