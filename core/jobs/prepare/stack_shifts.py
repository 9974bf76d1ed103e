"""Finds which dates of a stack lie off the others, and by how much."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Callable

import numpy as np

from ...base.messages import Message
from ...base.run import Run
from ...change.shift import Edges, Shift, series_shifts
from ...io.engine.inputs import BlockInput
from ...io.engine.shifting import read_edges
from ...io.raster.glimpse import sample_patches
from ...io.raster.grid import Grid
from ...io.raster.header import Raster
from ...values.bands import Kind
from ...values.roles import find_role
from .stack_layout import Plane

_MOST_CODES = 32


def find_shifts(
    planes: Sequence[Plane], source_of: Callable[[Sequence[Plane]], BlockInput], grid: Grid, run: Run
) -> dict[int, Shift]:
    """The clear shifts, by the place of each plane that is to move. `source_of` reads some of the planes."""
    dates = _dates(planes)
    telling = [_telling([planes[place] for place in places]) for places in dates]
    if sum(map(bool, telling)) < 2:
        return {}

    def edges() -> Iterator[list[Edges | None]]:
        for done, chosen in enumerate(telling):
            run.progress(done / len(telling))
            yield read_edges(source_of(chosen), grid, run) if chosen else []

    moved = [(places, shift) for places, shift in zip(dates, series_shifts(edges())) if shift.is_clear]
    for places, shift in moved:
        band = planes[places[0]].band
        label = str(band.date or band.scene or band.name)
        run.tell(Message("{date} was moved by {size:.1f} pixels onto the other dates.", date=label, size=shift.size))
    return {place: shift for places, shift in moved for place in places}


def holds_codes(raster: Raster, number: int, run: Run) -> bool:
    """Whether a band holds quality codes or classes, whose mean would be another code."""
    kind = raster.bands[number - 1].kind
    if kind not in (Kind.UNKNOWN, Kind.AUXILIARY):
        return kind is Kind.QUALITY
    values = sample_patches(raster, [number], run)
    levels = np.unique(values[~np.isnan(values)])
    return len(levels) <= _MOST_CODES and not (levels % 1).any()


def _dates(planes: Sequence[Plane]) -> list[list[int]]:
    """The places of each date's planes. Beside dated planes, those with no date stay where they are."""
    is_dated = any(plane.band.date for plane in planes)
    dates: dict[object, list[int]] = {}
    for place, plane in enumerate(planes):
        if plane.band.date or not is_dated:
            dates.setdefault(plane.band.date or (plane.band.scene, plane.turn), []).append(place)
    return list(dates.values())


def _telling(planes: Sequence[Plane]) -> list[Plane]:
    """Red and NIR, or else the first two bands. Radar displaces trees and slopes, and not the fields among them."""
    usable = [plane for plane in planes if plane.band.is_measurement and plane.band.kind is not Kind.RADAR]
    numbers = [find_role([plane.band for plane in usable], role) for role in ("red", "nir")]
    return [usable[number - 1] for number in numbers if number] or usable[:2]
