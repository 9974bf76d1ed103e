"""Pairs the bands of two dates, puts them in order, and lays one on the other."""

from __future__ import annotations

import datetime
import os
from collections.abc import Sequence
from typing import NamedTuple, Optional

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...change.shift import Shift, measure_shift
from ...io.engine.inputs import BlockInput, RasterInput
from ...io.engine.shifting import ShiftedInput, read_edges
from ...io.raster.alignment import finest, overlap_grid
from ...io.raster.grid import Grid
from ...io.raster.header import Raster
from ...values.band_pairs import pair_bands
from ...values.dates import find_date
from ...values.roles import find_role, resolve_roles, scenes_of

_SAME_SEASON_DAYS = 45
# In pixels, what is left after any shift is removed.
_HARMFUL_MISFIT = 0.75


class Dated(NamedTuple):
    """An image with the numbers of the bands to compare: red, NIR, and then any others. It is read less its `shift`."""

    raster: Raster
    bands: tuple[int, ...]
    shift: Shift | None = None

    @property
    def own_bands(self) -> tuple[int, ...]:
        """All of its date's, where the image is a stack of dates."""
        usable = sorted({*self.raster.choose_bands(), *self.bands})
        return next(tuple(each) for each in scenes_of(self.raster.bands, usable).values() if self.bands[0] in each)

    @property
    def titles(self) -> list[str]:
        return [self.raster.bands[number - 1].title(number) for number in self.bands]

    @property
    def date(self) -> datetime.date | None:
        return self.raster.bands[self.bands[0] - 1].date or find_date(os.path.basename(self.raster.path))

    def on(self, grid: Grid) -> BlockInput:
        across, down = grid.pixel_ratio(self.raster.grid)
        source = RasterInput(self.raster, self.bands, "average" if across * down > 1.2 else "bilinear")
        return ShiftedInput(source, self.shift) if self.shift else source


Roles = tuple[Optional[int], Optional[int]]


def with_roles(rasters: Sequence[Raster], given: Sequence[Roles], run: Run) -> tuple[Dated, Dated]:
    """Both images with their (red, NIR), which are found unless `given`. A stack of two dates may be both images."""
    dates = []
    for place, (raster, (red, nir)) in enumerate(zip(rasters, given)):
        among = _bands_of_date(raster, red or nir, place if rasters[0].path == rasters[1].path else None)
        if among:
            red = red or find_role(raster.bands, "red", among)
            nir = nir or find_role(raster.bands, "nir", among)
        roles = resolve_roles(raster.bands, {"red": red, "nir": nir}, raster.name)
        run.tell(Message("{source}: red is band {red}, and NIR is band {nir}.", source=raster.name, **roles))
        dates.append(Dated(raster, (roles["red"], roles["nir"])))
    return dates[0], dates[1]


def _bands_of_date(raster: Raster, given: int | None, place: int | None) -> list[int]:
    """In a stack of several dates: those of the date of the band `given`, or else of the date at `place` of two."""
    scenes = scenes_of(raster.bands, raster.choose_bands()).values()
    dates = [list(numbers) for numbers in scenes if find_role(raster.bands, "red", numbers)]
    if len(dates) < 2:
        return []
    if given:
        return next((numbers for numbers in dates if given in numbers), [])
    if len(dates) == 2 and place is not None:
        return dates[place]
    raise HatakeError(
        "{source} holds {count} dates. Under Advanced, give the red and NIR bands of the date that you mean.",
        source=raster.name,
        count=len(dates),
    )


def is_reversed(before: Dated, after: Dated) -> bool:
    """Whether their dates say that they were given the wrong way round."""
    return bool(before.date and after.date and after.date < before.date)


def in_order(before: Dated, after: Dated, run: Run) -> tuple[Dated, Dated]:
    """The earlier first, where both are dated."""
    if not is_reversed(before, after):
        return before, after
    run.tell(
        Caution(
            "The image given as the earlier is dated {first} and the other {second}, so they were swapped. "
            "If a date is wrong, correct it in the name of the file or its bands.",
            first=str(before.date),
            second=str(after.date),
        )
    )
    return after, before


def are_mingled(before: Dated, after: Dated) -> bool:
    """Whether both dates are in one file that does not say which of its other bands belong to which."""
    return (
        before.raster.path == after.raster.path and before.bands != after.bands and before.own_bands == after.own_bands
    )


def check_apart(before: Dated, after: Dated) -> None:
    """For work that needs each date's other bands too."""
    if are_mingled(before, after):
        raise HatakeError(
            "Both dates are in {source}, whose band names do not say which date each band belongs to. "
            "Give each date as an image of its own, or begin each band's name with its date.",
            source=before.raster.name,
        )


def with_common_bands(before: Dated, after: Dated, chosen: Sequence[int] | None, run: Run) -> tuple[Dated, Dated]:
    """Add the bands that both dates have, or those of them that are `chosen` in the earlier image."""
    if are_mingled(before, after):
        return before, after
    wanted = before.raster.choose_bands(chosen) if chosen else before.own_bands
    first, second = (
        [number for number in numbers if number not in date.bands]
        for date, numbers in ((before, sorted({*before.own_bands, *wanted})), (after, after.own_bands))
    )
    pairs = pair_bands(before.raster.bands, first, after.raster.bands, second)
    if len(first) == len(second) and not chosen and not any(band.wavelength for band in after.raster.records(second)):
        # MAD finds its own combinations of each date's bands, so those with no telling name need no right partner.
        pairs.update(zip((n for n in first if n not in pairs), [n for n in second if n not in pairs.values()]))
    pairs = {one: other for one, other in pairs.items() if one in wanted}
    lone = [number for number in wanted if number in first and number not in pairs]
    if lone and (chosen or (second and not pairs)):
        run.tell(
            Caution(
                "No band of {other} is known to match these bands of {source}, so they are left out: {bands}. "
                "Name the bands of both alike, or make both images with Prepare scene.",
                other=after.raster.name,
                source=before.raster.name,
                bands=before._replace(bands=tuple(lone)).titles,
            )
        )
    before = before._replace(bands=(*before.bands, *pairs))
    after = after._replace(bands=(*after.bands, *pairs.values()))
    run.tell(Message("Bands compared: {pairs}.", pairs=[" ↔ ".join(pair) for pair in zip(before.titles, after.titles)]))
    return before, after


def shared_grid(before: Dated, after: Dated, run: Run) -> Grid:
    """The coarser grid: on the finer one, every edge that only one date resolves would show as change."""
    rasters = [before.raster, after.raster]
    is_after_coarser = finest([after.raster, before.raster]) is not after.raster
    return overlap_grid(rasters, run, after.raster if is_after_coarser else before.raster)


def shift_between(before: Dated, after: Dated, grid: Grid, run: Run) -> Shift:
    """The later date's displacement in pixels of `grid`, from a few patches of red and NIR."""
    first, second = (read_edges(date._replace(bands=date.bands[:2]).on(grid), grid, run) for date in (before, after))
    shift = measure_shift(first, second)
    if shift.doubt > _HARMFUL_MISFIT:
        run.tell(
            Caution(
                "The dates lie apart by amounts that differ by {size:.1f} pixels across the scene, which no shift "
                "mends, so edges show as false change. Align the later image with the Georeferencer.",
                size=shift.doubt,
            )
        )
    return shift


def aligned(after: Dated, shift: Shift, is_allowed: bool, run: Run) -> Dated:
    """The later date, moved back by its `shift` where that is clear."""
    if shift.is_clear and is_allowed:
        run.tell(Message("The later image was moved by {size:.1f} pixels onto the earlier one.", size=shift.size))
        return after._replace(shift=shift)
    if shift.is_clear:
        run.tell(
            Caution(
                "The later image is shifted by about {size:.1f} pixels from the earlier one, so edges show as false "
                "change. Switch on aligning of the dates.",
                size=shift.size,
            )
        )
    return after


def check_comparable(before: Dated, after: Dated, run: Run) -> None:
    first = before.date
    second = after.date
    if (before.raster.path, before.bands) == (after.raster.path, after.bands):
        run.tell(Caution("Both dates are the same bands of one image, so nothing can differ. Choose two dates."))
    if first and second and _SAME_SEASON_DAYS < (second - first).days % 365.25 < 365.25 - _SAME_SEASON_DAYS:
        run.tell(
            Caution(
                "The images are from different seasons ({first} and {second}), so leaf fall and harvests count as "
                "change. For lasting change, use images from the same time of year.",
                first=first.isoformat(),
                second=second.isoformat(),
            )
        )


def check_radiometry(before: Dated, after: Dated, run: Run) -> None:
    for earlier, later in ((before.raster.sensor, after.raster.sensor), (before.raster.level, after.raster.level)):
        if earlier and later and earlier != later:
            run.tell(
                Caution(
                    "The images differ in sensor or processing level ({first} and {second}), which can pass for "
                    "change. Use two of one kind, or normalise the later image.",
                    first=earlier,
                    second=later,
                )
            )
