"""Pairs the bands of two dates, and warns of what would pass for change between them."""

from __future__ import annotations

import datetime
import os
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...change.shift import measure_shift
from ...io.engine.inputs import RasterInput
from ...io.raster.alignment import finest, overlap_grid
from ...io.raster.crs import crs_name
from ...io.raster.glimpse import patch_windows
from ...io.raster.grid import Grid
from ...io.raster.header import Raster
from ...io.raster.reading import Handles
from ...values.band_pairs import pair_bands
from ...values.dates import find_date
from ...values.roles import resolve_roles, scenes_of

_SAME_SEASON_DAYS = 45
_PATCHES_A_SIDE, _PATCH = 4, 64
# Half a pixel, less the error of measuring it.
_HARMFUL_SHIFT = 0.45


class Dated(NamedTuple):
    """An image with the numbers of the bands to compare: red, NIR, and then any others."""

    raster: Raster
    bands: tuple[int, ...]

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

    def on(self, grid: Grid) -> RasterInput:
        across, down = grid.pixel_ratio(self.raster.grid)
        return RasterInput(self.raster, self.bands, "average" if across * down > 1.2 else "bilinear")


def with_roles(raster: Raster, red: int | None, nir: int | None, run: Run) -> Dated:
    roles = resolve_roles(raster.bands, {"red": red, "nir": nir}, raster.name)
    run.tell(Message("{source}: red is band {red}, and NIR is band {nir}.", source=raster.name, **roles))
    if None in (red, nir) and len({band.date for band in raster.bands} - {None}) > 1:
        run.tell(
            Caution(
                "{source} holds several dates, and bands {red} and {nir} were used. "
                "Give the red and NIR bands of the date that you mean.",
                source=raster.name,
                **roles,
            )
        )
    return Dated(raster, (roles["red"], roles["nir"]))


def check_apart(before: Dated, after: Dated) -> None:
    """For work that needs each date's other bands too."""
    if before.raster.path == after.raster.path and before.bands != after.bands and before.own_bands == after.own_bands:
        raise HatakeError(
            "Both dates are in {source}, whose band names do not say which date each band belongs to. "
            "Give each date as an image of its own, or begin each band's name with its date.",
            source=before.raster.name,
        )


def with_common_bands(before: Dated, after: Dated, chosen: Sequence[int] | None, run: Run) -> tuple[Dated, Dated]:
    """Add the bands that both dates have, or those of them that are `chosen` in the earlier image."""
    check_apart(before, after)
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


def check_shift(before: Dated, after: Dated, grid: Grid, run: Run) -> float:
    """The distance between the dates in pixels of `grid`, from a few patches of red and NIR; NaN if none tells."""
    inputs = [date._replace(bands=date.bands[:2]).on(grid) for date in (before, after)]
    handles = Handles()
    patches = []
    for window in patch_windows(grid, _PATCHES_A_SIDE, _PATCH):
        run.check_cancelled()
        patches.append((inputs[0].read(grid, window, handles), inputs[1].read(grid, window, handles)))
    handles.close()
    shift = measure_shift(patches)
    size = float(np.hypot(*shift))
    if size > _HARMFUL_SHIFT:
        origin, moved = grid.to_map(np.array([(0, 0), shift]))
        x, y = (float(f"{part:.2g}") for part in origin - moved)
        run.tell(
            Caution(
                "The later image is shifted by about {size:.1f} pixels from the earlier one, so edges show as false "
                "change. Move it by {x:+g} in x and {y:+g} in y, in the units of {crs}, or align it with the "
                "Georeferencer.",
                size=size,
                x=x,
                y=y,
                crs=crs_name(grid.crs),
            )
        )
    return size


def check_comparable(before: Dated, after: Dated, run: Run) -> None:
    first = before.date
    second = after.date
    if (before.raster.path, before.bands) == (after.raster.path, after.bands):
        run.tell(Caution("Both dates are the same bands of one image, so nothing can differ. Choose two dates."))
    if first and second and second < first:
        run.tell(
            Caution(
                "The earlier image is dated {first} and the later one {second}, so loss and gain are reversed. "
                "Swap the two images.",
                first=first.isoformat(),
                second=second.isoformat(),
            )
        )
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
