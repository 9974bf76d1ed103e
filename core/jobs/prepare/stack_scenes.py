"""Joins tiles and band files within each date, and stacks the dates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ...base.limits import MAX_DATES
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Result, Run
from ...change.shift import Shift
from ...io.engine.blocks import map_blocks
from ...io.engine.inputs import BlockInput, RasterInput
from ...io.engine.mosaic import MosaicInput, Piece, fitted_input
from ...io.engine.shifting import ShiftedInput
from ...io.engine.unpacking import pass_through, unpacked
from ...io.files.delivery import deliver
from ...io.products.loose_bands import named_band_of
from ...io.raster.alignment import clip_grid, finest, union_grid
from ...io.raster.band_records import origin_items
from ...io.raster.grid import Extent, Grid
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.raster.identity import coding_of
from ...io.raster.writing import RasterOutput
from ...io.sources.screening import open_layers
from ...sensors.record import DIGITAL_NUMBERS
from ...sensors.registry import is_pan
from ...values.bands import Band, Kind, check_band_count
from .scene_styles import scene_style
from .stack_layout import Plane, lay_out
from .stack_shifts import find_shifts, holds_codes

# The pixels around the extent that aligning may bring into it.
_MARGIN = 16


@dataclass(frozen=True)
class StackResult(Result):
    bands: tuple[Band, ...]


def stack_scenes(
    layers: Sequence[RasterLike],
    output: PathLike,
    *,
    extent: Extent | None = None,
    align: bool = True,
    run: Run | None = None,
) -> StackResult:
    """Join tiles within each date, stack the dates, and return the stack's bands.

    - `layers`: the rasters. Where those of one date overlap, the first with a value wins.
    - `output`: the raster to write.
    - `extent`: the part to keep.
    - `align`: whether each date is moved onto the others, where a shift is clear.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    if not layers:
        raise HatakeError("There is nothing to stack. Choose one or more raster layers.")
    given = open_layers(layers, run, is_series=False)
    rasters = list({raster.path: raster for raster in given}.values())
    if len(rasters) < len(given):
        run.tell(Caution("A file was given more than once, and is used once. Check that no other was meant."))
    reference = finest([raster for raster in rasters if not is_pan(raster.bands[0].name)] or rasters)
    union = union_grid(rasters, run, reference)
    grid = clip_grid(union, extent, reference.name)
    planes = lay_out(rasters, run)
    planes = _reaching(planes, rasters, grid, run)
    bands = tuple(plane.band for plane in planes)
    _check_size(bands, str(output), run)
    _tell_kinds(rasters, run)
    metadata = origin_items(", ".join(_sensors(rasters)), ", ".join(_levels(rasters)))
    with deliver(run, rasters, rasters=[output]), unpacked(rasters, grid, output, run, _MARGIN) as ready:
        stack = RasterOutput(output, bands, scene_style(bands), metadata=metadata)
        with run.step(0.0, 0.1):
            shifts = find_shifts(planes, lambda some: _mosaic(ready, some, grid, {}, run), grid, run) if align else {}
        with run.step(0.1, 1.0):
            map_blocks(pass_through, [_mosaic(ready, planes, grid, shifts, run)], [stack], grid, run)
    return StackResult(run.warnings, tuple(bands))


def _reaching(planes: list[Plane], rasters: Sequence[Raster], grid: Grid, run: Run) -> list[Plane]:
    """An empty band would make every pixel nodata to a classifier."""
    footprints = [grid.window_over(raster.grid) for raster in rasters]
    outside = {index for index, window in enumerate(footprints) if not (window and window.intersection(grid.window))}
    if len(outside) == len(rasters):
        raise HatakeError("The chosen extent lies between the layers. Choose one that they cover.")
    if outside:
        run.tell(
            Caution(
                "These layers lie outside the chosen extent, and are left out: {sources}. "
                "If you need them, widen the extent.",
                sources=[rasters[index].name for index in sorted(outside)],
            )
        )
    for plane in planes:
        plane.members = [member for member in plane.members if member[0] not in outside]
    return [plane for plane in planes if plane.members]


def _mosaic(
    rasters: Sequence[Raster], planes: Sequence[Plane], grid: Grid, shifts: Mapping[int, Shift], run: Run
) -> MosaicInput:
    """A piece fills each plane once, so the granules of one file are pieces of their own. So are its codes, and each
    of its dates that has one of the `shifts`."""
    places: dict[tuple[int, int, bool, Shift | None], dict[int, int]] = {}
    for place, plane in enumerate(planes):
        turns: Counter[int] = Counter()
        shift = shifts.get(place)
        for index, number in plane.members:
            turns[index] += 1
            is_codes = plane.band.kind is Kind.QUALITY or (bool(shift) and holds_codes(rasters[index], number, run))
            places.setdefault((index, turns[index], is_codes, shift), {})[number] = place
    pieces = []
    for (index, _, is_codes, shift), found in sorted(places.items(), key=lambda each: each[0][:3]):
        raster = rasters[index]
        if is_codes and any(len(planes[place].members) > 1 for place in found.values()):
            raster = _without_fill_code(raster, list(found))
        source: BlockInput = RasterInput(raster, tuple(found)) if is_codes else fitted_input(raster, tuple(found), grid)
        footprint = grid.window_over(raster.grid) or grid.window
        if shift:
            source = ShiftedInput(source, shift, is_codes)
            footprint = footprint.padded(round(shift.size))
        pieces.append(Piece(source, tuple(found.values()), footprint))
    return MosaicInput(tuple(pieces), len(planes))


def _without_fill_code(raster: Raster, numbers: Sequence[int]) -> Raster:
    """Beyond its scene, a tile's quality band gives way to the next tile's, as its other bands do."""
    validity = list(raster.validity)
    for number in numbers:
        coding = coding_of(raster.bands[number - 1], raster.path)
        for code in (coding.fill_values + coding.fill_bits)[:1] if coding else ():
            validity[number - 1] = replace(validity[number - 1], ranges=(*validity[number - 1].ranges, (code, code)))
    return replace(raster, validity=tuple(validity))


def _check_size(bands: Sequence[Band], output: str, run: Run) -> None:
    dates = sorted({band.date.isoformat() for band in bands if band.date})
    check_band_count(len(bands), output)
    if len(dates) > MAX_DATES:
        raise HatakeError(
            "The layers hold {count} dates, and the limit is {limit}. Stack a shorter period.",
            count=len(dates),
            limit=MAX_DATES,
        )
    run.tell(Message("The stack has {count} bands: {bands}.", count=len(bands), bands=[band.name for band in bands]))


def _sensors(rasters: Sequence[Raster]) -> list[str]:
    return sorted({name for raster in rasters for name in raster.sensor.split(", ") if name})


def _levels(rasters: Sequence[Raster]) -> list[str]:
    return sorted({name for raster in rasters for name in raster.level.split(", ") if name})


def _tell_kinds(rasters: Sequence[Raster], run: Run) -> None:
    for kinds in (_sensors(rasters), _levels(rasters)):
        # The two sensors of HLS are harmonised.
        if len(kinds) > 1 and not all(kind.startswith("HLS") for kind in kinds):
            run.tell(
                Caution(
                    "The layers mix {kinds}, whose values differ for the same ground. "
                    "To join tiles or to compare dates, use one sensor and one processing level.",
                    kinds=kinds,
                )
            )
    if any(each.level == DIGITAL_NUMBERS and "Landsat" in each.sensor and named_band_of(each) for each in rasters):
        run.tell(
            Caution(
                "Landsat Level-1 band files hold digital numbers, which are stacked as they are, with their clouds. "
                "For indices or to compare dates, give the MTL file to Prepare scene instead."
            )
        )
