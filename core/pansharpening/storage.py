"""Puts true values back into an image's own type and scale."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..values.bands import Band


@dataclass(frozen=True)
class Storage:
    dtype: str
    nodata: float | None

    @classmethod
    def like(cls, dtype: str, declared: float | None, may_have_gaps: bool, has_codes: bool = False) -> Storage:
        """An integer image keeps its nodata value; if it needs one and has none, the type's lowest serves.

        Where it `has_codes`, among which 0 is usual, the highest does.
        """
        if np.dtype(dtype).kind == "f":
            return cls(dtype, math.nan)
        limits = np.iinfo(dtype)
        if declared is not None and declared.is_integer() and limits.min <= declared <= limits.max:
            return cls(dtype, declared)
        if not may_have_gaps:
            return cls(dtype, None)
        return cls(dtype, float(limits.max if has_codes else limits.min))

    def store(self, values: np.ndarray, band: Band, gaps: np.ndarray | None, out: np.ndarray) -> None:
        """Changes `values`. Nothing wraps around, and a valid pixel steps aside from the nodata value."""
        if out.dtype.kind != "f" and out.itemsize > 2:
            values = values.astype(np.float64)  # float32 cannot hold the limits of these types
        if band.offset:
            values -= band.offset
        if band.scale != 1:
            values *= 1 / band.scale
        if out.dtype.kind != "f":
            low = np.iinfo(out.dtype).min
            high = np.iinfo(out.dtype).max
            np.rint(values, out=values)
            np.clip(values, low + (self.nodata == low), high - (self.nodata == high), out=values)
            if self.nodata is not None and low < self.nodata < high:
                values[values == self.nodata] += 1
        if gaps is not None:
            values[gaps] = self.nodata
        out[...] = values
