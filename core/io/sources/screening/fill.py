"""Makes nodata of the fill, flags and saturated pixels that a file does not declare as such."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....base.messages import Caution, Message
from ....base.run import Run
from ....sensors.landsat import OLI
from ....values.bands import Band, Kind
from ....values.fill import (
    are_codes,
    has_sharp_edge,
    is_solid,
    is_spike,
    outlying_fills,
    solid_part,
    typical_top,
    variety,
    zeros_are_fill,
    zeros_are_sudden,
)
from ....values.roles import scenes_of
from ...raster.glimpse import Glimpse, glimpse
from ...raster.header import Fill, Raster, ValueRanges

_SATURATED = {"uint8": 255, "uint16": 65535, "int16": 20000}
_WHITE = {"uint8": 255, "uint16": 65535}
# So many bands that agree settle it, and the rest need not be read.
_WITNESSES = 8
_MODIS_FILL = -3000


class SuspectedFill(NamedTuple):
    """The count of `pixels` is scaled up to the whole raster unless `is_exact`."""

    source: str
    value: float
    is_joint: bool
    pixels: float
    is_exact: bool


def without_fill(
    raster: Raster, seen: Glimpse, is_one_of_many: bool, keeps_black: bool, run: Run
) -> tuple[Raster, list[SuspectedFill]]:
    """Also sets the fill in `seen` to NaN. Values that cannot be ground are nodata even if the glimpse missed them.

    With `is_one_of_many`, the zeros of a lone index band are left for its series to judge. With `keeps_black`,
    black and white are only warned of.
    """
    numbers = [number for number in raster.all_bands if raster.bands[number - 1].kind is not Kind.QUALITY]
    if not numbers:
        return raster, []
    validity = list(raster.validity)
    masks: dict[tuple[float, bool], np.ndarray] = {}

    def hide(number: int, pixels: np.ndarray, is_joint: bool = False, is_told: bool = True) -> None:
        plane = seen.values[number - 1]
        if pixels.any():
            validity[number - 1] = replace(validity[number - 1], has_fill=True)
            key = float(plane[pixels][0]), is_joint
            masks.update({key: masks.get(key, False) | pixels} if is_told else {})
            plane[pixels] = np.nan

    def add(number: int, fill: Fill, pixels: np.ndarray, is_told: bool = True) -> None:
        validity[number - 1] = replace(validity[number - 1], fills=(*validity[number - 1].fills, fill))
        hide(number, pixels, bool(fill.witnesses), is_told)

    outlying = outlying_fills(seen.of(numbers), raster.dtype)
    low, high = (end.reduce(seen.values, axis=None) for end in (np.fmin, np.fmax))
    unseen = tuple(Fill(value) for value in outlying if not low <= value <= high)
    outlying = [value for value in outlying if low <= value <= high]
    for number in numbers:
        band = raster.bands[number - 1]
        plane = seen.values[number - 1]
        validity[number - 1] = replace(validity[number - 1], fills=unseen)
        for low, high in _stated(raster.validity[number - 1].stated, plane, raster.dtype):
            validity[number - 1] = replace(validity[number - 1], ranges=(*validity[number - 1].ranges, (low, high)))
            hide(number, (plane >= low) & (plane <= high))
        for value in dict.fromkeys([*outlying, *_saturated(band, raster.dtype)]):
            add(number, Fill(value), plane == value)
        if band.offset <= -0.1 and 0 < band.scale <= 1e-4 and band.kind is not Kind.INDEX:
            # Sentinel-2 and Landsat add their offsets so as to keep 0 for fill.
            add(number, Fill(0), plane == 0, is_told=False)
    for bands, fill, pixels in _extremes(raster, seen, is_one_of_many, keeps_black, run):
        for number in bands:
            held = pixels
            if held is None:
                held = (seen.of(fill.witnesses or [number]) == fill.value).all(axis=0)
            add(number, fill, solid_part(held) if fill.is_solid else held)
    sightings = [
        SuspectedFill(raster.name, value, is_joint, np.count_nonzero(pixels) / seen.share, seen.share == 1)
        for (value, is_joint), pixels in masks.items()
    ]
    return replace(raster, validity=tuple(validity)), sightings


def without_fill_codes(raster: Raster, named: Container[int], run: Run) -> Raster:
    """For a class map that declares no nodata. Codes that it has `named` are classes, and so is 255 in a mask."""
    index = raster.class_band - 1
    if raster.validity[index].nodata is not None:
        return raster
    seen = glimpse(raster, run)
    codes = seen.values[index]
    others = codes[(codes > 0) & (codes < 255)]
    is_beyond = others.size > 0 and others.min() < others.max() < 200 and not (codes[codes > 255] < 32767).any()
    fills = [value for value in (*outlying_fills(codes, raster.dtype), *[255] * int(is_beyond)) if value not in named]
    counts = {value: np.count_nonzero(codes == value) for value in fills}
    tell_fill(
        [SuspectedFill(raster.name, v, False, n / seen.share, seen.share == 1) for v, n in counts.items() if n], run
    )
    validity = replace(raster.validity[index], fills=tuple(Fill(value) for value, count in counts.items() if count))
    return replace(raster, validity=(*raster.validity[:index], validity, *raster.validity[index + 1 :]))


def tell_fill(sightings: Sequence[SuspectedFill], run: Run) -> None:
    """One warning, however many files."""
    groups: dict[tuple[float, bool], list[SuspectedFill]] = {}
    for each in sightings:
        groups.setdefault((each.value, each.is_joint and each.value == 0), []).append(each)
    values = []
    for (value, is_black), group in groups.items():
        what = Message("zeros in every band") if is_black else f"{value:g}"
        count = sum(each.pixels for each in group)
        if all(each.is_exact for each in group):
            values.append(Message("{value} ({count:.0f} pixels)", value=what, count=count))
        else:
            values.append(Message("{value} (roughly {count:.0f} pixels)", value=what, count=float(f"{count:.2g}")))
    if values:
        run.tell(
            Caution(
                "{sources} holds undeclared fill, flags or saturated pixels, such as {values}. They count as "
                "nodata. If they are ground, change their value slightly with the raster calculator.",
                sources=list(dict.fromkeys(each.source for each in sightings)),
                values=values,
            )
        )


def _stated(ranges: ValueRanges, plane: np.ndarray, dtype: str) -> ValueRanges:
    """Metadata outlives a rescaling, and may then be in other units than the values."""
    if not ranges:
        return ()
    largest = max(abs(end) for span in ranges for end in span if np.isfinite(end))
    is_unit = np.dtype(dtype).kind == "f" and typical_top(plane) <= 2
    is_bounded = any(np.isinf(span).any() for span in ranges)
    return () if is_bounded and (largest > 100 if is_unit else largest <= 2) else ranges


def _saturated(band: Band, dtype: str) -> list[float]:
    """OLI records more than 8 bits, so in bytes it is a picture."""
    saturates = band.sensor.startswith(("Landsat", "ASTER")) and band.kind is Kind.REFLECTANCE and band.wavelength
    is_picture = dtype == "uint8" and band.sensor == OLI.name
    return [_SATURATED[dtype]] if saturates and dtype in _SATURATED and not is_picture else []


def _extremes(
    raster: Raster, seen: Glimpse, is_one_of_many: bool, keeps_black: bool, run: Run
) -> Iterator[tuple[list[int], Fill, np.ndarray | None]]:
    """Black and white, which may be ground: the bands, their fill, and its pixels if the bands share them."""
    series: dict[str, list[int]] = {}
    for scene in scenes_of(raster.bands, raster.all_bands).values():
        numbers = [number for number in scene if raster.bands[number - 1].is_measurement]
        if len(numbers) == 1 or all(raster.bands[number - 1].kind is Kind.RADAR for number in numbers):
            for number in numbers:
                series.setdefault(raster.bands[number - 1].variable, []).append(number)
            continue
        witnesses = tuple(numbers[:: -(-len(numbers) // _WITNESSES)])
        for value in dict.fromkeys([0, 255, _WHITE.get(raster.dtype, 0)]):
            if (pixels := _joint_fill(raster, seen.of(witnesses), value, seen.share < 1, keeps_black, run)) is not None:
                yield numbers, Fill(value, witnesses), pixels
            elif seen.share < 1 and not keeps_black and _would_be_fill(raster, seen.of(witnesses), value):
                yield numbers, Fill(value, witnesses, is_solid=True), None
    for numbers in series.values():
        kind = raster.bands[numbers[0] - 1].kind
        values = seen.of(numbers)
        if raster.validity[numbers[0] - 1].stated and raster.bands[numbers[0] - 1].offset:
            # Its maker lists the flags, and 0 is just the low end of the scale.
            continue
        is_partial = seen.share < 1
        if kind is Kind.INDEX and raster.dtype == "uint8":
            if is_spike(255 - values, 5):
                yield numbers, Fill(255), None
            elif is_partial and not (values == 255).any():
                yield numbers, Fill(255, is_solid=True), None
        if kind in (Kind.INDEX, Kind.UNKNOWN) and raster.dtype == "int16" and _hides_modis_fill(values):
            yield numbers, Fill(_MODIS_FILL, is_solid=True), None
        if kind is Kind.RADAR:
            is_fill = is_spike(np.abs(values), 0)
        elif len(numbers) > 1:
            is_fill = zeros_are_fill(values.reshape(len(numbers), -1))
        elif kind is Kind.REFLECTANCE or not is_one_of_many:
            is_fill = not are_codes(values) and _joint_fill(raster, values, 0, False, keeps_black, run) is not None
        else:
            is_fill = False
        if is_fill:
            yield numbers, Fill(0, tuple(numbers) if len(numbers) == 1 else ()), None
        elif not keeps_black and _patches_of_zero_are_fill(values, is_partial):
            yield numbers, Fill(0, is_solid=True), None


def _hides_modis_fill(values: np.ndarray) -> bool:
    """An index times 10000 that stays above MODIS's fill."""
    return bool(typical_top(values) > 1000 and np.count_nonzero(values < _MODIS_FILL) < values.size / 1000)


def _patches_of_zero_are_fill(values: np.ndarray, is_partial: bool) -> bool:
    """For the (dates, rows, columns) of one quantity, whose zeros are too few to stand out, or were not seen.

    A hole is a smaller share of a larger image, so it is told by its shape. Ground is exactly 0 in whole patches only
    where negative values were cut off, or where the values are coarse.
    """
    is_patch = np.array([solid_part(plane == 0) for plane in values])
    if not (is_partial or is_patch.any()) or variety(values) < 50:
        return False
    if not is_patch.any():
        return True
    is_uncut = (values < 0).any() or is_spike(np.abs(values), 0.05 * typical_top(values))
    if len(values) == 1:
        return is_uncut and has_sharp_edge(np.abs(values[0]), 0.1 * typical_top(values))
    return is_uncut and zeros_are_sudden(values, is_patch)


def _would_be_fill(raster: Raster, values: np.ndarray, value: float) -> bool:
    """Whether a patch of `value` in all of (bands, rows, columns) would count as fill, had the glimpse met one."""
    is_picture = raster.dtype == "uint8" and len(values) == 3
    if value == _WHITE.get(raster.dtype) or is_picture or is_solid((values == value).all(axis=0)):
        return False
    top = typical_top(values)
    if value:
        return len(values) >= 3 and top > 1000
    return bool(np.mean(np.abs(values).max(axis=0) <= 0.05 * top) < 0.001)


def _joint_fill(
    raster: Raster, values: np.ndarray, value: float, is_partial: bool, keeps_black: bool, run: Run
) -> np.ndarray | None:
    """The pixels at which all of (bands, rows, columns) hold `value`, if that is fill."""
    pixels = values[0] == value
    if pixels.any():
        pixels &= (values == value).all(axis=0)
    # Three bands of more than 8 bits do not agree by chance.
    is_telling = len(values) >= 3 and raster.dtype != "uint8" and value != _WHITE.get(raster.dtype)
    if not (is_solid(pixels) or ((is_telling or len(values) > 3) and np.count_nonzero(pixels) >= 20)):
        return pixels if is_telling and is_partial and value == 0 and not keeps_black else None
    is_white = value == _WHITE.get(raster.dtype)
    if value and not is_white:
        return pixels if is_telling and typical_top(values) > 1000 else None
    distances = np.abs(values - value).max(axis=0)
    if is_white:
        is_apart = has_sharp_edge(distances, 0.3 * value)
    else:
        is_apart = is_spike(distances, (0.01 if is_telling else 0.05) * typical_top(values))
    is_border = any(pixels[::down, ::across][:3, :3].all() for down in (1, -1) for across in (1, -1))
    is_picture = is_white or (raster.dtype == "uint8" and len(values) == 3)
    is_fill = (is_apart and (is_border or not is_picture)) or (is_border and not is_white and len(values) >= 3)
    if is_fill and not keeps_black:
        return pixels
    if (is_apart and np.count_nonzero(pixels) > 25) or (is_border and not is_white):
        run.tell(
            Caution(
                "{source} has patches of {value:g} in every band, which may be fill but count as ground. "
                "If they are fill, set {value:g} as nodata under Layer Properties, Transparency.",
                source=raster.name,
                value=value,
            )
        )
    return None
