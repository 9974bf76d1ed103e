"""Vegetation change between two dates, from files to files."""

from __future__ import annotations

import math
from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...change.index import ALL_BANDS_LEGEND, LEGEND
from ...change.results import ChangeResult, ChangeSample
from ...io.engine.areas import pixel_areas
from ...io.files.delivery import deliver
from ...io.raster.grid import Grid
from ...io.raster.header import PathLike, RasterLike
from ...io.raster.masks import Mask
from ...io.sources.class_masks import place_mask
from ...io.sources.screening import open_images
from ...report.change import change_report
from ...report.figures import check_plotting
from ...report.page import Fact
from ...spatial.regions import RegionFinder
from ...values.vectors import Table
from ..shared.provenance import raster_fact
from ..shared.reports import placed_preview, write_report
from .change_fitting import FAR_FROM_ZERO, fit_change
from .change_maps import ChangeFiles, ChangeModel, ChangeSummary, write_change_maps
from .date_pairs import (
    Dated,
    aligned,
    check_comparable,
    check_radiometry,
    in_order,
    shared_grid,
    shift_between,
    with_common_bands,
    with_roles,
)

DEFAULT_MIN_AREA_HA = 0.5


class Detection(IntEnum):
    INDEX = 0
    ALL_BANDS = 1


def vegetation_change(
    before: RasterLike,
    after: RasterLike,
    output: PathLike,
    *,
    bands_before: tuple[int | None, int | None] = (None, None),
    bands_after: tuple[int | None, int | None] = (None, None),
    detect: Detection = Detection.ALL_BANDS,
    align: bool = True,
    bands: Sequence[int] | None = None,
    min_magnitude: float | None = None,
    normalise: bool = False,
    min_ndvi: float | None = None,
    threshold: float | None = None,
    mask: Mask | None = None,
    min_area_ha: float = DEFAULT_MIN_AREA_HA,
    classes: PathLike | None = None,
    magnitude: PathLike | None = None,
    areas: bool = False,
    regions: bool = False,
    report: PathLike | None = None,
    run: Run | None = None,
) -> ChangeResult:
    """Write the change index, which is positive for loss.

    - `before`, `after`, `output`: the two images, and the raster to write. Dated images are put in order.
    - `bands_before`, `bands_after`: the (red, NIR) numbers, found if None.
    - `detect`: whether the index finds the change, or all bands do and the index only names its kind.
      Where the dates share only red and NIR, it is the index.
    - `align`: whether the later image is moved onto the earlier, where a shift is clear.
    - `bands`, `min_magnitude`: for all bands, the earlier image's to compare beside red and NIR, and the magnitude
      above which ground has changed. By default they are those that both dates have, and from the data.
    - `normalise`: whether the later image is first brought to the earlier one's radiometry.
    - `min_ndvi`: pixels below it on both dates are nodata.
    - `threshold`: of the index, for loss and gain; by default from the data.
    - `mask`: polygons or a `ClassMask`, outside which all is nodata.
    - `classes`: a class map to write.
    - `magnitude`: a raster to write, of the size of the change in all bands, or of the index.
    - `areas`, `regions`: whether to make those tables. Regions need scipy, and are at least `min_area_ha` large.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    check_threshold(threshold)
    check_plotting(report)
    is_classed = bool(classes or areas or regions or report)
    roles = [dict(zip(("red", "nir"), given)) for given in (bands_before, bands_after)]
    dates = with_roles(open_images([before, after], run, roles), (bands_before, bands_after), run)
    if detect == Detection.ALL_BANDS and (is_classed or magnitude):
        dates = with_common_bands(*dates, bands, run)
    dates = in_order(*dates, run)
    check_comparable(*dates, run)
    grid = shared_grid(*dates, run)
    name = dates[0].raster.name
    files = ChangeFiles(output, classes, magnitude)
    with deliver(run, [dates[0].raster, dates[1].raster, mask], rasters=files, files=[report]):
        within = place_mask(mask, grid, name, run)
        shift = shift_between(*dates, grid, run)
        dates = dates[0], aligned(dates[1], shift, align, run)
        sizes = pixel_areas(grid, name, run) if is_classed else None
        finder = RegionFinder(sizes.at, grid.to_map, min_area_ha, run.check_cancelled) if sizes and regions else None
        model = ChangeModel(min_ndvi, threshold if sizes else None, sizes)
        sampled = 0.0
        if len(dates[0].bands) > 2 or normalise or (sizes and threshold is None):
            sampled = 0.3
            with run.step(0.0, sampled):
                model, dates = fit_change(model, dates, grid, within, normalise, min_magnitude, run)
        with run.step(sampled, 0.95):
            inputs = [*(date.on(grid) for date in dates), *([within] if within else [])]
            summary = write_change_maps(model, inputs, grid, files, finder, run)
        indices, deciding = np.concatenate(summary.lattice, axis=1)
        median = float(np.median(indices)) if indices.size else math.nan
        # What was fitted has allowed for any bias of the index.
        if not sampled:
            check_radiometry(*dates, run)
        _check_outcome(summary, median, bool(sampled), run)
        found = _region_table(finder, grid, min_area_ha, run) if finder else None
        facts = _facts(dates, min_ndvi, mask, min_area_ha if regions else None)
        is_automatic = model.evident is not None
        result = ChangeResult(
            median,
            model.threshold or math.nan,
            model.normalisation,
            summary.table(model.legend),
            found,
            run.warnings,
            model.alteration.threshold if model.alteration else math.nan,
            shift.size,
            ChangeSample(
                deciding,
                placed_preview(summary.picture, grid),
                is_automatic,
                facts,
                bool(model.for_classes),
                bool(dates[1].shift),
            ),
        )
        if report:
            write_report(report, change_report(result, run.translate), run)
    return result


def check_threshold(threshold: float | None) -> None:
    if threshold is not None and not 0 < threshold < 1:
        raise HatakeError(
            "The threshold is {value:g}, but it must lie between 0 and 1. Give one such as 0.2, or leave it empty.",
            value=threshold,
        )


def _check_outcome(summary: ChangeSummary, median: float, normalised: bool, run: Run) -> None:
    if not summary.has_data:
        raise HatakeError(
            "No pixel is left to compare. Check that both images have data in the same place, "
            "and that the mask and the minimum NDVI leave some of it."
        )
    if abs(median) > FAR_FROM_ZERO and not normalised:
        run.tell(
            Caution(
                "The median of the index is {median:+.2f}, far from 0. If haze, sun or calibration differ between the "
                "dates, normalise the later image. If most of the land really changed, only a threshold of your own "
                "can be trusted.",
                median=median,
            )
        )
    if unclassified := summary.tally.pixels_of(LEGEND.unclassified):
        run.tell(
            Caution(
                "{count:,} pixels have a red or NIR value of zero or less, where the index means nothing, so they "
                "are Unclassified. If they are fill, declare it as nodata.",
                count=unclassified,
            )
        )


def _region_table(finder: RegionFinder, grid: Grid, min_area_ha: float, run: Run) -> Table:
    found = finder.finish()
    if finder.small_count:
        run.tell(
            Message(
                "Patches under {least:g} ha are in the classes and the table, but are not regions: "
                "{count:,} patches, {area:,.2f} ha in all.",
                least=min_area_ha,
                count=finder.small_count,
                area=finder.small_hectares,
            )
        )
    names = ALL_BANDS_LEGEND.names
    return Table(
        {"region": int, "change": str, "area_ha": float, "pixels": int},
        [(number, names[each.code], each.hectares, each.pixels) for number, each in enumerate(run.checked(found), 1)],
        [each.wkb for each in found],
        crs=grid.crs,
    )


def _facts(dates: Sequence[Dated], min_ndvi: float | None, mask: Mask | None, least: float | None) -> list[Fact]:
    facts = []
    for label, each in zip((Message("Earlier image"), Message("Later image")), dates):
        facts += [raster_fact(label, each.raster), (Message("Red and NIR bands"), "{}, {}".format(*each.bands))]
        facts += [(Message("Date"), each.date.isoformat())] if each.date else []
    facts += [(Message("Bands"), ", ".join(dates[0].titles))] if len(dates[0].bands) > 2 else []
    facts += [(Message("Minimum NDVI"), f"{min_ndvi:g}")] if min_ndvi is not None else []
    facts += [(Message("Mask"), mask.source)] if mask else []
    facts += [(Message("Smallest region (ha)"), f"{least:g}")] if least is not None else []
    return facts
