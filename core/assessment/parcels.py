"""Each parcel's majority class, and whether it bears out the declared crop."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..values.tally import Tally, ratio
from .map_classes import NO_CLASS, MapClasses, is_unclassified

AGREES, DIFFERS, NOT_A_CLASS = "agrees", "differs", "not a map class"
NOT_OBSERVED, NOT_DECLARED = "not observed", "not declared"


class ParcelVerdicts(NamedTuple):
    """An entry for each parcel. `majority` indexes the map's classes, and `hectares` is the polygon's own area.

    `mismatch` is 1, 0, or NaN where the map cannot tell, and `status` says why. `declared_pct` is the share of
    the observed area that is mapped as the declared crop.
    """

    majority: np.ndarray
    share_pct: np.ndarray
    observed_pct: np.ndarray
    pixels: np.ndarray
    hectares: np.ndarray
    is_subpixel: np.ndarray
    mismatch: np.ndarray
    status: np.ndarray
    declared_pct: np.ndarray


def judge_parcels(
    tally: Tally,
    classes: MapClasses,
    declared: np.ndarray,
    hectares: np.ndarray,
    is_subpixel: np.ndarray,
) -> ParcelVerdicts:
    """`tally` is by parcel and class, with negative classes for what was not observed. The lowest code wins a tie."""
    count = len(declared)
    seen = tally.where(tally.codes >= 0)
    ranked = seen.where(np.lexsort((seen.codes, -seen.pixels, seen.groups)))
    best = ranked.where(np.flatnonzero(np.diff(ranked.groups, prepend=-1)))
    majority = np.full(count, NO_CLASS)
    most = np.zeros(count)
    majority[best.groups] = best.codes
    most[best.groups] = best.hectares
    observed = np.bincount(seen.groups, seen.hectares, count)
    observed_pct = np.nan_to_num(100 * ratio(observed, np.bincount(tally.groups, tally.hectares, count)))

    is_foreign = declared >= len(classes.entries)
    status = np.select(
        [majority == NO_CLASS, declared == NO_CLASS, is_foreign, majority == declared],
        [0, 1, 2, 3],
        4,
    )
    mismatch = np.array([np.nan, np.nan, 1, 0, 1])[status]
    # A crop that the map does not know may well be what it left unclassified.
    unclassified = [index for index, entry in enumerate(classes.entries) if is_unclassified(entry)]
    mismatch[is_foreign & np.isin(majority, unclassified)] = np.nan
    return ParcelVerdicts(
        majority,
        100 * ratio(most, observed),
        observed_pct,
        np.bincount(seen.groups, seen.pixels, count).astype(np.int64),
        hectares,
        is_subpixel,
        mismatch,
        np.array([NOT_OBSERVED, NOT_DECLARED, NOT_A_CLASS, AGREES, DIFFERS], object)[status],
        100 * ratio(np.bincount(seen.groups, seen.hectares * (seen.codes == declared[seen.groups]), count), observed),
    )


def to_inspect(parcels: ParcelVerdicts, classes: MapClasses) -> np.ndarray:
    """The places of the parcels that differ, the most doubtful first.

    Doubt is the share of the parcel by which the majority class leads the declared one. Of equals, the larger is first.
    Those on which the map says little come last: too small for a pixel, Unclassified, or declared as a crop it lacks.
    """
    flagged = np.flatnonzero(parcels.mismatch == 1)
    unclassified = [index for index, entry in enumerate(classes.entries) if is_unclassified(entry)]
    is_weak = parcels.is_subpixel | (parcels.status == NOT_A_CLASS) | np.isin(parcels.majority, unclassified)
    lead = np.round((parcels.share_pct - parcels.declared_pct) * parcels.observed_pct / 100, 1)
    return flagged[np.lexsort((-parcels.pixels[flagged], -lead[flagged], is_weak[flagged]))]
