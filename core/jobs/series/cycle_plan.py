"""Opens the series of Crop cycles, and fits its rules to their scene."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, replace

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.raster.alignment import overlap_grid
from ...io.raster.crs import geographic_crs, transform_points
from ...io.raster.grid import Grid
from ...io.raster.header import RasterLike
from ...io.sources.screening.observations import SeriesOptions
from ...phenology.clouds import without_cloud
from ...phenology.cropping import CroppingFinder, Observed
from ...phenology.cycles import MONTHLY_STEP, CycleCounter
from ...phenology.flooding import FloodFinder
from ...phenology.radar import RadarCounter
from ...phenology.rules import CycleRules, Levels, Winter
from ...phenology.timeline import (
    SHORTEST_YEAR,
    YEAR,
    Groups,
    check_covers,
    covered_days,
    days_from,
    recovered,
    typical_step,
    whole_years,
    year_edges,
)
from ...values.quantities import LSWI, VH
from .sources import Series, open_optical_and_radar, open_series, sample_together
from .wavelet_features import tell_period

_LEVEL_PIXELS = 5000
# The dates in each group from which a series is counted on its groups.
_DENSE = 1.3


@dataclass(frozen=True, eq=False)
class CyclePlan:
    """`series` are those of NDVI, LSWI and VH, or None. `sample` is a fixed sample of the grid's pixels.

    To explain one pixel, read each of `opened` there, and give `finder.explain` what `observations` makes of that.
    """

    series: tuple[Series | None, Series | None, Series | None]
    grid: Grid
    years: int
    finder: CroppingFinder
    sample: Observed

    @property
    def opened(self) -> list[Series]:
        return [each for each in self.series if each]

    @property
    def start(self) -> datetime.date:
        return self.opened[0].start

    @property
    def observations(self) -> ObservedSeries:
        return ObservedSeries.of(self.series)


@dataclass(frozen=True, eq=False)
class ObservedSeries:
    """Takes series to the dates on which crops are counted.

    A built series goes back to the sparser observations behind it. NDVI that is denser than a crop needs becomes the
    highest of each few days, and LSWI of the same dates follows its choice. For NDVI, LSWI and VH, `days` holds the
    days of its bands, and those of such observations; None for what there is not.
    """

    days: tuple[tuple[np.ndarray | None, np.ndarray | None], ...]
    groups: Groups | None = None
    groups_lswi: bool = False

    @classmethod
    def of(cls, series: tuple[Series | None, ...]) -> ObservedSeries:
        days = tuple((each.days, _sparser_days(each)) if each else (None, None) for each in series)
        ndvi, lswi, _ = series
        if not ndvi or days[0][1] is not None or len(ndvi.dates) < _DENSE * len((groups := Groups.of(ndvi.days)).days):
            return cls(days)
        return cls(days, groups, bool(lswi and lswi.dates == ndvi.dates and days[1][1] is None))

    def days_of(self, place: int) -> np.ndarray:
        """Those of the observed NDVI (0) or LSWI (1)."""
        if self.groups and (place == 0 or self.groups_lswi):
            return self.groups.days
        steps, sparser = self.days[place]
        return np.asarray(steps if sparser is None else sparser)

    def observed(self, *values: np.ndarray) -> Observed:
        """From (bands, pixels) of each series that there is."""
        given = list(values)
        found = []
        for steps, days in self.days:
            own = None if steps is None else given.pop(0)
            found.append(own if own is None or steps is None or days is None else recovered(steps, own, days))
        ndvi, lswi, vh = found
        if not self.groups or ndvi is None:
            return Observed(ndvi, lswi, vh)
        highest = self.groups.highest(ndvi)
        if self.groups_lswi and lswi is not None:
            lswi = self.groups.beside(ndvi, highest, lswi)
        return Observed(highest, lswi, vh)


def plan_cycles(
    image: RasterLike | None,
    lswi: RasterLike | None,
    radar: RasterLike | None,
    options: SeriesOptions,
    radar_window: int,
    rules: CycleRules,
    years: int | None,
    run: Run,
) -> CyclePlan:
    """The arguments are those of `crop_cycles`."""
    ndvi, vh = open_optical_and_radar(image, radar, options, run)
    vh = vh and vh.despeckled(radar_window)
    check_lswi_has_ndvi(lswi is not None, ndvi is not None)
    # The clear dates of a monsoon year may be few. Gaps say so, and radar answers for them.
    is_partial = bool(ndvi and vh and covered_days(ndvi.days) < SHORTEST_YEAR and _lies_in_year(ndvi, vh, options))
    if ndvi and vh and is_partial and not options.start:
        ndvi = replace(ndvi, start=vh.dates[0])
        vh = replace(vh, start=vh.dates[0])
    water = None
    if ndvi and lswi is not None:
        water = open_series([lswi], replace(options, start=ndvi.start), run, quantities=(LSWI,))
    series = (ndvi, water, vh)
    opened = [each for each in series if each]
    covering = opened[-1:] if is_partial else opened
    years = years or min(whole_years(each.days) for each in covering)
    length = int(year_edges(years)[-1])
    for each in covering:
        check_covers(each.days, length, each.start, each.name)
    tell_period(max(opened, key=lambda each: each.dates[-1]), length, run)
    rasters = [each.source.rasters()[0] for each in opened]
    grid = overlap_grid(rasters, run, rasters[0])
    observations = ObservedSeries.of(series)
    sample = observations.observed(*sample_together(opened, grid, run))

    counter = floods = None
    if ndvi and sample.ndvi is not None:
        winter = Winter.at(_latitude(grid), ndvi.start)
        counter = _counter(ndvi, observations.days_of(0), sample.ndvi, winter, rules, years, run)
        if water and sample.lswi is not None:
            floods = FloodFinder.of_scene(counter, observations.days_of(1), sample.ndvi, sample.lswi)
            _tell_floods(floods, run)
    if vh:
        _tell_radar(vh, ndvi is None, run)
    finder = CroppingFinder(counter, floods, RadarCounter(vh.days, years, rules) if vh else None)
    return CyclePlan(series, grid, years, finder, sample)


def check_lswi_has_ndvi(has_lswi: bool, has_ndvi: bool) -> None:
    if has_lswi and not has_ndvi:
        raise HatakeError(
            "Radar alone counts crops and does not name rice: flooding is read from LSWI and NDVI together. "
            "Give the NDVI series too, or leave out the LSWI."
        )


def _lies_in_year(series: Series, radar: Series, options: SeriesOptions) -> bool:
    days = days_from(series.start if options.start else radar.dates[0], series.dates)
    slack = YEAR - SHORTEST_YEAR
    return bool(len(days) > 1 and days[0] >= -slack and days[-1] <= YEAR + slack and whole_years(radar.days) == 1)


def _sparser_days(series: Series) -> np.ndarray | None:
    """Steps can be traced back to the observations only where most gaps between those hold two of them."""
    if len(series.observed_dates) < 2 or series.quantity == VH:
        return None
    days = days_from(series.start, series.observed_dates)
    return days if typical_step(days) >= 1.5 * typical_step(series.days) else None


def _latitude(grid: Grid) -> float:
    if not grid.crs:
        return np.nan
    middle = grid.to_map(np.array([[grid.width / 2, grid.height / 2]]))
    return float(transform_points(middle, grid.crs, geographic_crs(grid.crs))[0, 1])


def _counter(
    series: Series, days: np.ndarray, sample: np.ndarray, winter: Winter, rules: CycleRules, years: int, run: Run
) -> CycleCounter:
    thinned = sample[:, :: 1 + sample.shape[1] // _LEVEL_PIXELS]
    levels = Levels.of_scene(without_cloud(days, thinned, series.cloud_run), rules, bool(series.cloud_run))
    if not levels.is_measured and None in (rules.bare_ndvi, rules.canopy_ndvi):
        run.tell(Message("The scene is too small or too uniform to show its levels of NDVI, so fixed ones are used."))
    run.tell(
        Message(
            "NDVI of bare ground: {bare:.2f}; of a full canopy: {canopy:.2f}. A dip of {dip:.2f} separates seasons, "
            "and a crop rises by {rise:.2f}.",
            bare=levels.bare,
            canopy=levels.canopy,
            dip=levels.dip,
            rise=levels.rise,
        )
    )
    if series.step > MONTHLY_STEP:
        run.tell(
            Caution(
                "The dates are {step:g} days apart, so a short break between crops can be missed, or "
                "cannot be told from a cloud. Use dates at most 16 days apart.",
                step=series.step,
            )
        )
    return CycleCounter(days, series.cloud_run, series.step, years, levels, rules, winter)


def _tell_floods(floods: FloodFinder, run: Run) -> None:
    if floods.counter.cloud_run:
        run.tell(Caution("Unmasked cloud looks like flooding, so the rice map often cannot tell. Mask the clouds."))
    if floods.is_snowy.any():
        run.tell(Message("Dates with snow, which counts as unobserved: {count}.", count=int(floods.is_snowy.sum())))
    if floods.has_snowy_winters:
        run.tell(Message("The winters are snowy, so only plain water in late spring or early summer is a flood."))


def _tell_radar(series: Series, is_alone: bool, run: Run) -> None:
    if is_alone:
        run.tell(
            Message(
                "Radar alone counts crops and does not name rice. It misses those that start on rough or "
                "vegetated ground."
            )
        )
    if series.step > 16:
        run.tell(
            Caution(
                "The radar dates are {step:g} days apart, so the brief low at a crop's start can be missed. "
                "Use every pass: they are 6 or 12 days apart.",
                step=series.step,
            )
        )
