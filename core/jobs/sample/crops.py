"""The sample's image, true map and fields."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...io.engine.blocks import Mapped, map_blocks
from ...io.raster.grid import Window
from ...io.raster.writing import RasterOutput
from ...simulation.landscape import LEGEND, Landscape
from ...simulation.reflectance import BANDS, reflectance, stored
from ...simulation.season import BANDS_SEEN, DATES, NEXT_DATES, covers_with_roads, next_year, season_reflectance
from ...values.bands import Band
from ...values.styles import ClassStyle, RgbStyle
from .stage import SIMULATED, Stage, axes_of


def write_crops(stage: Stage) -> dict[str, str]:
    """Returns a line about each file written."""
    landscape = stage.landscape
    outputs = [
        RasterOutput(stage.folder / "image.tif", BANDS, RgbStyle((4, 3, 2)), "uint16", 0, SIMULATED),
        RasterOutput(
            stage.folder / "truth.tif",
            [Band("class")],
            ClassStyle(LEGEND),
            LEGEND.dtype,
            LEGEND.nodata,
            SIMULATED,
        ),
    ]
    map_blocks(partial(_draw, landscape), [], outputs, stage.grid, stage.run, working_bytes=160)
    layers = (
        ("training.gpkg", landscape.training_parcels(landscape.covers), 1),
        ("parcels.gpkg", np.arange(len(landscape.covers)), 0),
    )
    for name, parcels, inset in layers:
        codes = landscape.covers[parcels].tolist()
        stage.write_parcels(name, parcels, {"code": codes, "crop": [LEGEND.names[code] for code in codes]}, inset)
    return {
        "image.tif": "six bands of summer reflectance, at 10 m",
        "training.gpkg": "a few fields of each cover, in the field 'crop'",
        "truth.tif": "the true cover of every pixel",
        "parcels.gpkg": "every parcel with its true cover",
    }


def write_season(stage: Stage) -> dict[str, str]:
    _write_season(stage, "season", stage.landscape, DATES)
    return {
        "season.tif": "four dates of four bands, with look-alike crops, roads, mixed edges and cloud",
        "season_truth.tif": "the true cover of season.tif, whose roads count as town",
    }


def write_next_season(stage: Stage) -> dict[str, str]:
    _write_season(stage, "next_season", next_year(stage.landscape), NEXT_DATES)
    return {
        "next_season.tif": "the same land a year later, with the crops rotated, on other dates and only up to July",
        "next_season_truth.tif": "the true cover of next_season.tif",
    }


def _write_season(stage: Stage, name: str, landscape: Landscape, dates: Sequence[datetime.date]) -> None:
    bands = [replace(BANDS[n], name=f"{date} {BANDS[n].name}", date=date) for date in dates for n in BANDS_SEEN]
    truth = replace(RasterOutput.of_classes(stage.folder / f"{name}_truth.tif", LEGEND), metadata=SIMULATED)
    outputs = [RasterOutput(stage.folder / f"{name}.tif", bands, RgbStyle((11, 10, 9)), "uint16", 0, SIMULATED), truth]
    map_blocks(partial(_draw_season, landscape, dates), [], outputs, stage.grid, stage.run, working_bytes=500)


def _draw_season(landscape: Landscape, dates: Sequence[datetime.date], window: Window) -> Mapped:
    values = season_reflectance(landscape, dates, *axes_of(window))
    return Mapped([stored(np.nan_to_num(values)) * ~np.isnan(values), covers_with_roads(landscape, *axes_of(window))])


def _draw(landscape: Landscape, window: Window) -> Mapped:
    rows, columns = axes_of(window)
    return Mapped(
        [stored(reflectance(landscape, rows, columns)), landscape.covers[landscape.parcels_at(rows, columns)]]
    )
