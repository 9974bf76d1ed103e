"""The report of Map one crop."""

from __future__ import annotations

import math

from ..base.messages import Caution, Message
from ..values.tally import ClassArea

_ENOUGH_ANSWERS = 60


def trust_in(answers: int) -> Message:
    """What the hectares are worth, after so many answers on this image."""
    if not answers:
        return Caution(
            "These hectares are unchecked, and may be far out: nothing has told the map which look-alikes are other "
            "crops. Fill in true_class in the spots to check, and run again with them as Answers."
        )
    if answers < _ENOUGH_ANSWERS:
        return Message(
            "The map has learnt from {count} answers. Answer further rounds until the hectares settle, which often "
            "takes about {enough} answers.",
            count=answers,
            enough=_ENOUGH_ANSWERS,
        )
    return Message(
        "The map has learnt from {count} answers. For hectares with a confidence interval, use Validation points "
        "and Accuracy.",
        count=answers,
    )


def crop_area(crop: ClassArea) -> Message:
    if math.isnan(crop.hectares):
        return Message("{crop} is mapped on {share:.1f} % of the pixels.", crop=crop.entry.name, share=crop.share_pct)
    return Message(
        "{crop} is mapped on {area:,.1f} ha, or {share:.1f} % of the observed area.",
        crop=crop.entry.name,
        area=crop.hectares,
        share=crop.share_pct,
    )


def crop_range(crop: str, range_pct: tuple[float, float], total_ha: float) -> Message:
    """Before any answer: from the land that is surely the crop, to all that may be. `total_ha` may be unknown."""
    low, high = range_pct
    if math.isnan(total_ha):
        return Message("{crop} probably covers {low:.1f} to {high:.1f} % of the pixels.", crop=crop, low=low, high=high)
    return Message(
        "{crop} probably covers {least:,.1f} to {most:,.1f} ha, or {low:.1f} to {high:.1f} % of the observed area.",
        crop=crop,
        least=total_ha * low / 100,
        most=total_ha * high / 100,
        low=low,
        high=high,
    )
