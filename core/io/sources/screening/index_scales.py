"""Recognises how an index is stored, where its file does not say."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ....base.messages import Caution, HatakeError, Message
from ....base.run import Run
from ....values.backscatter import backscatter_level
from ....values.fill import USUAL_FILLS, is_spike, typical_top, zeros_are_fill
from ....values.quantities import LSWI, NDVI, Quantity

INDEX_LIMIT = NDVI.valid_range[1] + NDVI.slack


class NdviScale(IntEnum):
    AUTOMATIC = 0
    UNIT = 1
    TEN_THOUSAND = 2
    BYTE = 3
    PERCENT = 4


GAINS_AND_BIASES = {
    NdviScale.UNIT: (1.0, 0.0),
    NdviScale.TEN_THOUSAND: (1e-4, 0.0),
    NdviScale.BYTE: (2 / 255, -1.0),
    NdviScale.PERCENT: (0.01, 0.0),
}
SCALE_NAMES = {
    NdviScale.AUTOMATIC: Message("Automatic"),
    NdviScale.UNIT: Message("−1 to 1"),
    NdviScale.TEN_THOUSAND: Message("Times 10000"),
    NdviScale.BYTE: Message("0 to 255 for −1 to 1"),
    NdviScale.PERCENT: Message("Times 100"),
}


class IndexStorage(NamedTuple):
    """Stored values times `gain` plus `bias` are the index, and `fills` are nodata."""

    gain: float
    bias: float
    fills: tuple[float, ...]


def index_storage(
    samples: Sequence[np.ndarray], quantity: Quantity, chosen: NdviScale, source: str, run: Run
) -> IndexStorage:
    """How an index is stored, from (dates, n) `samples` of files that are stored alike, in order of time."""
    values = np.concatenate([sample.ravel() for sample in samples])
    scale = recognise_scale(values, quantity, chosen, source)
    gain, bias = GAINS_AND_BIASES[scale]
    run.tell(Message("Scale of the index in {source}: {scale}.", source=source, scale=SCALE_NAMES[scale]))
    fills = _hidden_fills(np.concatenate([each for each in samples if each.shape[1] == samples[0].shape[1]]), scale)
    if (outside := values[(np.abs(values * gain + bias) > INDEX_LIMIT) | np.isin(values, fills)]).size:
        run.tell(
            Caution(
                "{source} holds undeclared fill or impossible values, such as {value:g} ({count} of {total} "
                "values sampled). They count as nodata.",
                source=source,
                value=float(outside[0]),
                count=outside.size,
                total=values.size,
            )
        )
    return IndexStorage(gain, bias, fills)


def check_is_ndvi(stored: np.ndarray, source: str) -> None:
    """Refuses unnamed (dates, n) values that behave as something else does."""
    steps = np.diff(stored, axis=0)
    turns = steps[1:] * steps[:-1]
    if len(stored) >= 8 and np.count_nonzero(turns < 0) > 0.95 * np.count_nonzero(turns == turns) > 0:
        raise HatakeError(
            "The unnamed bands of {source} rise and fall in turn, as NDVI does not. If they are red and NIR, give "
            "those bands and a date list to Build time series; if NDVI, put that in the file's name.",
            source=source,
        )
    top = typical_top(stored)
    unit = 10_000 if top > 255 else 1
    is_barren = 0 < top / unit < 0.2 and not (stored < 0).any()
    if is_barren or any(backscatter_level(each) is not None for each in (stored, stored / unit)):
        raise HatakeError(
            "The unnamed bands of {source} behave as radar backscatter does, and not as NDVI. For radar, choose "
            "Sentinel-1's VH, since VV follows a crop differently, and put VH in the file's name. If they are NDVI, "
            "put that there.",
            source=source,
        )


def _hidden_fills(sample: np.ndarray, scale: NdviScale) -> tuple[float, ...]:
    """Usual fill values that stand out in a (dates, n) `sample`, and that this scale would turn into a valid index."""
    if scale == NdviScale.BYTE:
        return tuple(fill for fill in (0, 255) if is_spike(np.abs(sample - fill), 5))
    candidates = (-10000, -9999, -3000) if scale == NdviScale.TEN_THOUSAND else ()
    common = [fill for fill in candidates if np.mean(sample == fill) > 0.0005]
    return (*common, *([0] if zeros_are_fill(np.where(np.isin(sample, common), np.nan, sample)) else []))


def recognise_scale(sample: np.ndarray, quantity: Quantity, chosen: NdviScale, source: str) -> NdviScale:
    """The scale of the sampled values. `chosen` settles it for any that are not plainly −1 to 1."""
    if is_unit_scale(sample):
        return NdviScale.UNIT
    values = _measured(sample)
    low, high = np.percentile(values, [0.5, 99.5]).tolist()
    if chosen:
        gain, bias = GAINS_AND_BIASES[chosen]
        if (np.abs(values * gain + bias) <= INDEX_LIMIT).mean() >= 0.1:
            return chosen
    elif quantity is LSWI and low >= 0 and 128 < high <= 255:
        return NdviScale.BYTE
    elif low >= 0 and 200 < high <= 255 and np.mean((values > 0) & (values < 110)) < 0.1:
        # Other rules for bytes would put land well below 0, or no canopy above 0.57.
        return NdviScale.BYTE
    elif 1500 < max(-low, high) <= 10_000 * INDEX_LIMIT:
        return NdviScale.TEN_THOUSAND
    raise HatakeError(
        "The values of {source} run from {low:.5g} to {high:.5g}, which leaves their scale unclear. If they are an "
        "index, choose the NDVI scale and set any fill value as nodata; if reflectance, give the red and NIR bands.",
        source=source,
        low=low,
        high=high,
    )


def is_unit_scale(sample: np.ndarray) -> bool:
    """Whether all lies within −1 to 1, but for rare slips or a fill value or two."""
    values = _measured(sample)
    is_inside = np.abs(values) <= INDEX_LIMIT
    outside = values[~is_inside]
    return outside.size <= 0.01 * values.size or (len(np.unique(outside)) <= 2 and bool((values[is_inside] % 1).any()))


def _measured(sample: np.ndarray) -> np.ndarray:
    return sample[np.isfinite(sample) & ~np.isin(sample, USUAL_FILLS)]
