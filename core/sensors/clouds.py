"""What the quality layers say about clouds."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .metadata import Metadata


@dataclass(frozen=True)
class CloudCoding:
    """A pixel is cloud or its shadow if its code is among `cloud_values`, has every bit of one of `cloud_bits`,
    or holds the value of one of `cloud_fields`, which are pairs of a bit mask and the value under it.

    Fill and defects are marked likewise. A mark in any of the first `layers` bands counts. With `is_outlines`,
    the file holds polygons of cloud, which read as the code 1. `spelling` matches the layer's name within a band's
    or a file's, in capitals and with `_` between words. `largest` is its largest code, fill apart.
    """

    name: str = ""
    spelling: str = ""
    cloud_values: tuple[int, ...] = ()
    cloud_bits: tuple[int, ...] = ()
    cloud_fields: tuple[tuple[int, int], ...] = ()
    fill_values: tuple[int, ...] = ()
    fill_bits: tuple[int, ...] = ()
    largest: int = 2**16 - 1
    marks_shadows: bool = True
    layers: int = 1
    is_outlines: bool = False

    def fits(self, values: np.ndarray) -> bool:
        """Whether stored values, with NaN for nodata, can be codes of this kind."""
        codes = values[np.isfinite(values) & ~np.isin(values, self.fill_values)]
        return bool(((codes >= 0) & (codes <= self.largest) & (codes % 1 == 0)).all())


# Zhu and Woodcock's classes: clear land, water, shadow, snow, cloud.
FMASK = CloudCoding("Fmask", "C?F_?MASK4?", cloud_values=(2, 4), fill_values=(255,), largest=4)
# python-fmask and Digital Earth Australia number them otherwise: fill, clear, cloud, shadow, snow, water.
PYTHON_FMASK = CloudCoding("python-fmask", "OA_FMASK", cloud_values=(2, 3), fill_values=(0,), largest=5)
# Planet's first band is 1 where there is no cloud, shadow, haze or snow.
UDM2 = CloudCoding("UDM2", "UDM2|^CLEAR$", cloud_values=(0,), largest=1)


def decode_quality(coding: CloudCoding, layers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Cloud or its shadow, and fill or defects, from (layers, rows, columns) values with NaN where unknown."""
    known = ~np.isnan(layers[: coding.layers])
    codes = np.where(known, layers[: coding.layers], 0).astype(np.int32)

    def marked(values: tuple[int, ...], patterns: tuple[int, ...], *fields: tuple[int, int]) -> np.ndarray:
        found = codes & sum(bits for bits in patterns if not bits & (bits - 1)) != 0
        for mask, value in (*fields, *((bits, bits) for bits in patterns if bits & (bits - 1))):
            found |= codes & mask == value
        for value in values:
            found |= codes == value
        return np.asarray((found & known).any(axis=0))

    fill = marked(coding.fill_values, coding.fill_bits)
    return marked(coding.cloud_values, coding.cloud_bits, *coding.cloud_fields) & ~fill, fill


def grown(mask: np.ndarray, radius: float, aspect: float = 1) -> np.ndarray:
    """True within `radius` pixel heights of a true pixel, centre to centre. A pixel is `aspect` heights wide."""
    if radius < min(1, aspect) or not mask.any():
        return mask
    result = mask.copy()
    widened = mask.copy()
    reach = 0
    for rows in range(min(int(radius), len(mask)), -1, -1):
        while reach < mask.shape[1] and (reach + 1) * aspect <= math.sqrt(radius**2 - rows**2) + 1e-9:
            reach += 1
            widened[:, reach:] |= mask[:, :-reach]
            widened[:, :-reach] |= mask[:, reach:]
        result[rows:] |= widened[: -rows or None]
        result[: -rows or None] |= widened[rows:]
    return result


def cloud_outlines(gml: Metadata) -> list[list[np.ndarray]]:
    """The polygons of a Sentinel-2 GML mask, each a list of (points, 2) rings with the outer one first."""
    if not gml.named("MASK"):
        raise gml.lacks("eop:Mask")
    polygons: list[list[np.ndarray]] = []
    for item in gml.named("POSLIST"):
        numbers = [gml.as_number(text, "gml:posList") for text in item.text.split()]
        dimensions = 3 if item.attributes.get("srsDimension") == "3" else 2
        if len(numbers) % dimensions or len(numbers) < 3 * dimensions:
            raise gml.lacks("gml:posList")
        if "INTERIOR" not in item.groups or not polygons:
            polygons.append([])
        polygons[-1].append(np.reshape(numbers, (-1, dimensions))[:, :2])
    return polygons
