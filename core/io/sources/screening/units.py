"""Brings the tiles, dates and bands of one quantity to one unit, and refuses those that cannot be brought to it."""

from __future__ import annotations

import enum
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....base.messages import HatakeError, Message
from ....base.run import Run
from ....sensors.record import DIGITAL_NUMBERS
from ....values.backscatter import Backscatter, storage_of
from ....values.bands import Kind
from ....values.fill import typical_top, variety
from ....values.roles import find_role, scenes_of
from ...raster.alignment import by_place
from ...raster.header import Raster

# The most that reflectance or an index reaches: as a fraction, in a byte, and times 10000.
_FRACTION, _BYTE, _TEN_THOUSAND = 2, 255, 20_000
# Times 10000, no land is darker in red than the first while it is as bright in NIR as the second.
_RAW_RED, _RAW_NIR = 4_500, 12_000


class _Unit(enum.Enum):
    FRACTION = enum.auto()
    TEN_THOUSAND = enum.auto()
    BYTE = enum.auto()
    RAW = enum.auto()
    # A lone band within a byte's range, which may also be a dark one times 10000.
    SMALL = enum.auto()


class _Part(NamedTuple):
    """Bands of the raster numbered `layer` that share a unit."""

    layer: int
    numbers: list[int]
    unit: _Unit | Backscatter


def in_one_unit(
    rasters: Sequence[Raster], samples: Sequence[np.ndarray | None], joined: Sequence[Kind], run: Run
) -> list[Raster]:
    """The rasters, with values times 10000 scaled down wherever others of their quantity are fractions.

    `samples` are each one's stored values as (bands, n). Any other mixture is refused among the kinds in `joined`.
    """
    places = by_place([raster.grid for raster in rasters])
    are_alone = all(len({rasters[index].bands[0].date for index in place}) == len(place) for place in places)
    quantities: dict[tuple[Kind, object], list[_Part]] = {}
    for index, (raster, sample) in enumerate(zip(rasters, samples)):
        for quantity, numbers in _quantities(raster, are_alone):
            for some, unit in _units(raster, numbers, sample):
                quantities.setdefault(quantity, []).append(_Part(index, some, unit))
    bands = [list(raster.bands) for raster in rasters]
    for (kind, _), parts in quantities.items():
        units = {part.unit for part in parts}
        like = next((unit for unit in (_Unit.TEN_THOUSAND, _Unit.RAW, _Unit.BYTE) if unit in units), _Unit.SMALL)
        parts = [part._replace(unit=like) if part.unit is _Unit.SMALL else part for part in parts]
        examples = {part.unit: _title(rasters[part.layer], part.numbers) for part in reversed(parts)}
        if {_Unit.FRACTION, _Unit.TEN_THOUSAND} <= examples.keys():
            run.tell(
                Message(
                    "{first} runs to 1 and {second} to 10000, so all such values are divided by 10000.",
                    first=examples[_Unit.FRACTION],
                    second=examples.pop(_Unit.TEN_THOUSAND),
                )
            )
            for index, numbers, _ in (part for part in parts if part.unit is _Unit.TEN_THOUSAND):
                for number, band in zip(numbers, rasters[index].records(numbers)):
                    bands[index][number - 1] = replace(band, scale=band.scale / 1e4, offset=band.offset / 1e4)
        if len(examples) > 1 and kind in joined:
            first, second, *_ = reversed(examples.values())
            raise HatakeError(
                "{first} and {second} are in different units, such as digital numbers and reflectance, or power and "
                "decibels. Make them all with Prepare scene, or convert one with the raster calculator.",
                first=first,
                second=second,
            )
    return [replace(raster, bands=tuple(own)) for raster, own in zip(rasters, bands)]


def check_is_reflectance(raster: Raster, red: np.ndarray, nir: np.ndarray) -> None:
    """Refuses to make an index of digital numbers, whose gain and offset differ by band and date.

    `red` and `nir` are a sample of scaled values. Green may stand for red.
    """
    red = red[red > 0]
    top = typical_top(nir)
    is_raw = red.size > 0 and top > _RAW_NIR and np.percentile(red, 1) > _RAW_RED and top > 1.15 * typical_top(red)
    if top > _FRACTION and (is_raw or raster.dtype == "uint8" or DIGITAL_NUMBERS in raster.level):
        raise HatakeError(
            "{source} holds digital numbers, whose gain or offset would distort an index. Make the image with "
            "Prepare scene, or give Spectral indices its scale and offset: 0.0000275 and −0.2 for Landsat Level-2, "
            "or 0.004 and 0 for a photograph.",
            source=raster.name,
        )


def _title(raster: Raster, numbers: Sequence[int]) -> str:
    if len(numbers) == len(raster.choose_bands()):
        return raster.name
    return f"{raster.name} ({raster.bands[numbers[0] - 1].title(numbers[0])})"


def _quantities(raster: Raster, is_alone: bool) -> Iterator[tuple[tuple[Kind, object], list[int]]]:
    """Each date's bands, by what they measure. Unknown bands are alike only if as many.

    One or two could be anything, unless the raster `is_alone` of its place and date.
    """
    for numbers in scenes_of(raster.bands, raster.choose_bands()).values():
        groups: dict[tuple[Kind, object], list[int]] = {}
        for number, band in zip(numbers, raster.records(numbers)):
            if band.kind is Kind.REFLECTANCE:
                groups.setdefault((band.kind, ""), []).append(number)
            elif band.kind in (Kind.INDEX, Kind.RADAR):
                groups.setdefault((band.kind, band.variable), []).append(number)
            elif band.kind is Kind.UNKNOWN and (is_alone or len(numbers) >= 3):
                groups.setdefault((band.kind, len(numbers)), []).append(number)
        yield from groups.items()


def _units(
    raster: Raster, numbers: list[int], sample: np.ndarray | None
) -> Iterator[tuple[list[int], _Unit | Backscatter]]:
    """The unit of `numbers` where their values show one; or that of each, if red and NIR differ."""
    bands = raster.records(numbers)
    if sample is None:
        # A product's own band, which its maker's scale has made a fraction.
        yield from [(numbers, _Unit.FRACTION)] * (bands[0].scale != 1)
        return
    values = np.array([sample[n - 1] * band.scale + band.offset for n, band in zip(numbers, bands)])
    if bands[0].kind is Kind.RADAR:
        if np.nan_to_num(values).any() and (storage := storage_of(values)):
            yield numbers, storage
        return
    _check_unmixed(raster, values[0])
    roles = filter(None, (find_role(bands, role) for role in ("red", "nir")))
    if {_unit_of(raster, values[place - 1 : place]) for place in roles} == {_Unit.FRACTION, _Unit.TEN_THOUSAND}:
        groups = [([number], row[None]) for number, row in zip(numbers, values)]
    else:
        groups = [(numbers, values)]
    yield from ((some, unit) for some, rows in groups if (unit := _unit_of(raster, rows)))


def _unit_of(raster: Raster, values: np.ndarray) -> _Unit | None:
    """From (bands, n)."""
    top = max(map(typical_top, values[:: 1 + len(values) // 16]))
    if top <= _FRACTION:
        return _Unit.FRACTION if (np.nan_to_num(values) % 1).any() else None
    if top <= _BYTE:
        if top <= 20:
            return None
        return _Unit.BYTE if raster.dtype == "uint8" or len(values) >= 3 else _Unit.SMALL
    return _Unit.RAW if top > _TEN_THOUSAND or DIGITAL_NUMBERS in raster.level else _Unit.TEN_THOUSAND


def _check_unmixed(raster: Raster, values: np.ndarray) -> None:
    """A mosaic of fractions and of values times 10000 has many of each, and none between."""
    sizes = np.abs(values[np.isfinite(values)])
    small = sizes[(sizes > 0) & (sizes <= _FRACTION)]
    large = sizes[sizes > 100]
    fewer = min(len(small), len(large))
    is_split = fewer > 0.02 * len(sizes) and np.count_nonzero((sizes > _FRACTION) & (sizes < 20)) < 0.05 * fewer
    if is_split and min(variety(small), variety(large)) > 10:
        raise HatakeError(
            "{source} joins tiles in different units: some of one band runs to 1, and some to {top:.0f}. "
            "Join the tiles with Stack scenes, which brings them to one unit.",
            source=raster.name,
            top=typical_top(large),
        )
