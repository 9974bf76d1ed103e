"""What the jobs that write reports share."""

from __future__ import annotations

import numpy as np

from ...base.run import Run
from ...io.engine.areas import ground_steps
from ...io.files.text_files import write_text
from ...io.raster.grid import Grid
from ...io.raster.header import PathLike, Raster, describe_raster
from ...io.raster.reading import read_preview
from ...report.page import Page
from ...values.preview import Preview


def write_report(path: PathLike, page: Page, run: Run) -> None:
    write_text(path, page.html(run.report_title), run)
    if run.on_report:
        run.on_report(page)


def placed_preview(values: np.ndarray, grid: Grid) -> Preview:
    """`values` are every n-th row and column of `grid`."""
    steps = ground_steps(grid)
    return Preview(values, None if steps is None else steps * [grid.width, grid.height] / values.shape[::-1])


def raster_preview(raster: Raster, band: int | None = None) -> Preview:
    return placed_preview(read_preview(raster, [band or raster.class_band])[0], raster.grid)


def output_preview(path: PathLike, run: Run, band: int = 1) -> Preview:
    """Of an output that has been written in this delivery but not yet moved into place."""
    return raster_preview(describe_raster(run.delivery.stage(path)), band)
