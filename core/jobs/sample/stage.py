"""What every part of the sample data shares: the landscape, its grid, and the label "simulated"."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...base.run import Run
from ...io.engine.shapes import polygon_wkb
from ...io.files.delivery import deliver
from ...io.files.vector_writing import write_geopackage
from ...io.raster.crs import crs_from_epsg
from ...io.raster.grid import Grid, Window
from ...io.raster.qml import vector_qml
from ...io.raster.writing import write_style
from ...simulation.landscape import EPSG, NORTH, PIXEL_METRES, WEST, Landscape
from ...values.colours import class_colours
from ...values.styles import CategoryStyle
from ...values.vectors import Table

SIMULATED = {"TIFFTAG_IMAGEDESCRIPTION": "Simulated by Hatake. Not an observation of any place."}


@dataclass(frozen=True)
class Stage:
    landscape: Landscape
    folder: Path
    run: Run

    @property
    def grid(self) -> Grid:
        size = self.landscape.size
        return Grid(size, size, (WEST, PIXEL_METRES, 0.0, NORTH, 0.0, -PIXEL_METRES), crs_from_epsg(EPSG))

    def write_parcels(self, name: str, parcels: np.ndarray, columns: Mapping[str, list], inset: int = 0) -> None:
        """A layer of some parcels. Each of `columns` has a value for each of them, and the last colours it."""
        table = Table(
            {"parcel": int, **{column: type(values[0]) for column, values in columns.items()}},
            list(zip((parcels + 1).tolist(), *columns.values())),
            [polygon_wkb(self.landscape.outline(parcel, inset)) for parcel in parcels],
            crs=self.grid.crs,
        )
        column, values = list(columns.items())[-1]
        colours = class_colours(sorted(set(map(str, values))), {})
        style = CategoryStyle(
            column, tuple((each, each, colour) for each, colour in colours.items()), is_over_image=True
        )
        with deliver(self.run) as delivery:
            write_geopackage(self.folder / name, table, self.run)
            write_style(delivery.stage(self.folder / name), vector_qml(style, table.geometry_type), name)


def axes_of(window: Window) -> tuple[np.ndarray, np.ndarray]:
    """The row numbers and the column numbers of a window."""
    return np.arange(window.row, window.bottom), np.arange(window.column, window.right)
