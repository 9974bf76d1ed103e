"""The simulated landscape through one season, with what makes real farmland hard to map.

Crops look alike on any one date, fields are sown weeks apart, roads run between them, edge pixels are mixed, and
masked cloud hides part of each date.
"""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..base.random import normal_at, uniform_at
from .landscape import COVER_SHARES, Landscape
from .reflectance import BACKGROUNDS, TOPS, TYPICAL_COVER

DATES = tuple(datetime.date(2024, month, day) for month, day in ((5, 15), (6, 14), (7, 20), (8, 25)))
# A year on, the satellite passes on other days, and the season is not over.
NEXT_DATES = tuple(datetime.date(2025, month, day) for month, day in ((5, 8), (5, 28), (6, 17), (7, 17)))
BANDS_SEEN = (1, 2, 3, 4)
# The day of the year of each cover's fullest canopy, and its width in days. The rest hardly change.
_CALENDAR = {"cabbage": (196, 48), "maize": (200, 46), "rice": (214, 50), "soybean": (210, 44), "wheat": (150, 70)}
_PEAKS, _WIDTHS = np.array([_CALENDAR.get(name, (200, 1000)) for name in COVER_SHARES], np.float32).T
_IS_CROP = np.isin(list(COVER_SHARES), list(_CALENDAR))
_TOWN = list(COVER_SHARES).index("town") + 1
_CLOUD_CELL, _CLOUD_LEVEL = 40, 0.8


def next_year(landscape: Landscape) -> Landscape:
    """The same parcels, with the crops rotated among them, and other sowing dates and cloud."""
    covers = landscape.covers.copy()
    is_crop = _IS_CROP[covers - 1]
    covers[is_crop] = np.random.default_rng([landscape.seed, 3]).permutation(covers[is_crop])
    return replace(landscape, seed=landscape.seed + 1, covers=covers)


def covers_with_roads(landscape: Landscape, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """The true cover, as (rows, columns). A road two pixels wide, which counts as town, follows every third strip."""
    tops = np.unique(landscape.boxes[:, 1])[1::3]
    return np.where(
        np.isin(rows, [tops - 1, tops])[:, None], _TOWN, landscape.covers[landscape.parcels_at(rows, columns)]
    )


def season_reflectance(
    landscape: Landscape, dates: Sequence[datetime.date], rows: np.ndarray, columns: np.ndarray
) -> np.ndarray:
    """(dates × bands, rows, columns), with NaN under cloud. `rows` and `columns` are consecutive."""
    seed = landscape.seed
    outer = [np.clip(np.arange(axis[0] - 1, axis[-1] + 2), 0, landscape.size - 1) for axis in (rows, columns)]
    parcels = landscape.parcels_at(*outer)
    kinds = covers_with_roads(landscape, *outer) - 1
    places = outer[0][:, None] * landscape.size + outer[1]
    peaks = _PEAKS[kinds] + 7 * normal_at(parcels, seed, 40)
    vigour = TYPICAL_COVER[kinds] + 0.05 * normal_at(parcels, seed, 41) + 0.07 * normal_at(places, seed, 42)
    brightness = 1 + 0.04 * normal_at(parcels, seed, 43)
    tops = {band: TOPS[kinds, band] * (1 + 0.07 * normal_at(parcels, seed, 44, band)) for band in BANDS_SEEN}
    planes = []
    for visit, date in enumerate(dates):
        growth = np.exp(-0.5 * ((date.timetuple().tm_yday - peaks) / _WIDTHS[kinds]) ** 2)
        cover = np.clip(vigour * np.where(_IS_CROP[kinds], growth, 1), 0, 1)
        is_cloud = _cloudiness(rows, columns, seed, visit) > _CLOUD_LEVEL
        for band in BANDS_SEEN:
            ground = (cover * tops[band] + (1 - cover) * BACKGROUNDS[kinds, band]) * brightness
            sides = ground[:-2, 1:-1] + ground[2:, 1:-1] + ground[1:-1, :-2] + ground[1:-1, 2:]
            noise = 0.016 * normal_at(places[1:-1, 1:-1], seed, 45, visit, band)
            planes.append(np.where(is_cloud, np.nan, 0.52 * ground[1:-1, 1:-1] + 0.12 * sides + noise))
    return np.stack(planes)


def _cloudiness(rows: np.ndarray, columns: np.ndarray, seed: int, visit: int) -> np.ndarray:
    """Random levels on a lattice, interpolated smoothly."""
    top, down = np.divmod(rows[:, None] + 11 * visit, _CLOUD_CELL)
    left, across = np.divmod(columns + 17 * visit, _CLOUD_CELL)
    down, across = (np.sin(np.pi / 2 * steps / _CLOUD_CELL) ** 2 for steps in (down, across))
    return sum(
        uniform_at((top + below) * 1000 + left + beside, seed, 46, visit) * vertical * horizontal
        for below, vertical in enumerate((1 - down, down))
        for beside, horizontal in enumerate((1 - across, across))
    )
