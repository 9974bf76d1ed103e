"""Generalises any class map, and keeps its names and colours."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ...assessment.map_classes import MapClasses
from ...base.limits import MAX_CLASS_CODE
from ...base.messages import Caution, HatakeError, Message
from ...base.packages import require
from ...base.run import Run
from ...io.engine.areas import AreaInput
from ...io.engine.blocks import Mapped, map_blocks
from ...io.engine.inputs import Layout, RasterInput
from ...io.files.delivery import deliver
from ...io.raster.grid import Grid, Window
from ...io.raster.header import PathLike, RasterLike
from ...io.raster.writing import RasterOutput
from ...io.sources.class_rasters import ClassRaster, observed_classes, open_class_raster
from ...spatial.cleaning import Sieve, majority_filter
from ...values.labels import spelling_key
from ...values.legend import UNCLASSIFIED, Legend
from ...values.tally import Coded, add_tallies, area_table, areas_by_class, merged, tally_codes
from ...values.vectors import Table
from ..shared.training_places import pass_on_training

MAX_MAJORITY_RADIUS, MAX_PATCH_PIXELS = 50, 50_000
_BLOCK_SIDE = 768


@dataclass(frozen=True)
class CleanResult:
    """`areas` are those of the cleaned map. `changed_pct` is the share of the area whose class the filters changed."""

    areas: Table
    changed_pct: float
    warnings: tuple[Caution, ...]


@dataclass(frozen=True)
class _SquareInput(RasterInput):
    """Read in squares, since a strip would be nearly all halo."""

    def layout(self, grid: Grid) -> Layout:
        return Layout(_BLOCK_SIDE, _BLOCK_SIDE, is_stored=False)


@dataclass(frozen=True, eq=False)
class _Plan:
    """`merged` holds the input's codes under their new names. `recoded` leads from each to its code in `legend`."""

    merged: MapClasses
    recoded: Mapping[int, int]
    legend: Legend
    radius: int
    sieve: Sieve | None
    areas: AreaInput

    @property
    def halo(self) -> int:
        return self.radius + (self.sieve.halo if self.sieve else 0)


def clean_map(
    class_map: RasterLike,
    output: PathLike,
    *,
    min_area_ha: float = 0.0,
    majority_radius: int = 0,
    merge: Mapping[Any, str] | None = None,
    run: Run | None = None,
) -> CleanResult:
    """Merge classes, then take each neighbourhood's majority, then remove small patches.

    - `class_map`, `output`: any class raster, and the one to write.
    - `min_area_ha`: smaller patches go to their neighbours. This needs scipy.
    - `majority_radius`: in pixels; 1 is a window of 3 × 3.
    - `merge`: the new name for each old name or code.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    if not (0 <= majority_radius <= MAX_MAJORITY_RADIUS and min_area_ha >= 0):
        raise HatakeError(
            "The radius or the area is out of range. Give a radius of 0 to {limit} pixels, and an area of 0 or more.",
            limit=MAX_MAJORITY_RADIUS,
        )
    if not (min_area_ha or majority_radius or merge):
        run.tell(Caution("Nothing was chosen, so the map is only copied. Give an area, a radius or classes to merge."))
    classmap = open_class_raster(class_map, run)
    pass_on_training(classmap.raster, run)
    sieve = _sieve(classmap, min_area_ha) if min_area_ha else None
    with deliver(run, [classmap.raster], rasters=[output]):
        with run.step(0.0, 0.2):
            classes, _ = observed_classes(classmap, run)
        plan = _Plan(*_merged(classes, merge or {}, classmap.raster.name), majority_radius, sieve, classmap.areas)
        source = _SquareInput(
            classmap.raster, classmap.source.bands, halo=plan.halo, scaled=False, dtype=classmap.source.dtype
        )
        outputs = [RasterOutput.of_classes(output, plan.legend)]
        with run.step(0.2, 1.0):
            kernel = partial(_clean_block, plan)
            total = map_blocks(kernel, [source], outputs, classmap.grid, run, add_tallies, working_bytes=40)
    tally, changed, stranded = (total.where(total.groups == group) for group in range(3))
    observed = tally.hectares[tally.codes != plan.legend.nodata].sum()
    changed_pct = float(100 * changed.hectares.sum() / observed)
    run.tell(Message("The filters changed the class of {share:.3g} % of the area.", share=changed_pct))
    if stranded.pixels.any():
        run.tell(
            Caution(
                "Small patches with no larger one near them were kept: {count} pixels. They are islands in nodata, or "
                "the map is very speckled there: for that, raise the majority radius.",
                count=int(stranded.pixels.sum()),
            )
        )
    areas = areas_by_class(tally._replace(hectares=tally.hectares * classmap.unit), plan.legend)
    return CleanResult(area_table(areas), changed_pct, run.warnings)


def _sieve(classmap: ClassRaster, hectares: float) -> Sieve:
    require("scipy.ndimage")
    if math.isnan(classmap.unit):
        raise HatakeError(
            "{source} has no known pixel size, so a minimum area cannot be applied. Assign its CRS first.",
            source=classmap.raster.name,
        )
    pixels = math.ceil(hectares / classmap.areas.hectares.min())
    if pixels > MAX_PATCH_PIXELS:
        raise HatakeError(
            "The minimum area is {count} pixels, and the limit is {limit}. Give it in hectares, of 10,000 m² each.",
            count=pixels,
            limit=MAX_PATCH_PIXELS,
        )
    return Sieve(hectares, pixels)


def _merged(classes: MapClasses, merge: Mapping[Any, str], source: str) -> tuple[MapClasses, dict[int, int], Legend]:
    """A merged class takes the code and colour of the class that has its new name, or else of its first member."""
    entries = classes.entries
    new_names = {}
    for old, new in merge.items():
        if (index := classes.find(old, is_typed=True)) is None:
            raise HatakeError(
                "There is no class {name}. Choose among: {names}.", name=old, names=[each.name for each in entries]
            )
        new_names[index] = str(new).strip()
        if spelling_key(new_names[index]) == spelling_key(UNCLASSIFIED):
            new_names[index] = UNCLASSIFIED
    keys = [spelling_key(new_names.get(index, entry.name)) for index, entry in enumerate(entries)]
    heads = {
        key: replace(entry, name=new_names.get(index, entry.name))
        for index, (key, entry) in enumerate(zip(keys, entries))
        if key == spelling_key(entry.name)
    }
    targets = {}
    for entry in classes.legend.classes:
        index = classes.index_of[entry.code]
        head = heads.setdefault(keys[index], replace(entry, name=new_names.get(index, entry.name)))
        targets[entry.code] = replace(entry, name=head.name) if keys[index] == spelling_key(entry.name) else head
    ordinary = {entry for entry in targets.values() if entry.name != UNCLASSIFIED}
    if unusable := sorted(entry.code for entry in ordinary if not 0 <= entry.code <= MAX_CLASS_CODE):
        raise HatakeError(
            "{source} holds the codes {values}, but codes must be from 0 to {limit}. "
            "Set any fill value as nodata, or renumber the classes with Reclassify by table.",
            source=source,
            values=unusable,
            limit=MAX_CLASS_CODE,
        )
    legend = Legend(tuple(sorted(ordinary, key=lambda entry: entry.code)))
    recoded = {code: entry.code if entry in ordinary else legend.unclassified for code, entry in targets.items()}
    renamed = MapClasses.of(targets, {code: entry.name for code, entry in targets.items()}, {})
    return renamed, recoded, legend if ordinary >= set(targets.values()) else legend.with_unclassified()


def _clean_block(plan: _Plan, window: Window, values: np.ndarray) -> Mapped:
    padded = window.padded(plan.halo)
    core = window.slices_in(padded)
    coded = Coded.of(values)
    places = coded.indices.reshape(padded.shape)
    original = plan.merged.indices(coded.codes).astype(np.int16)[places]
    codes = np.array([plan.recoded.get(code, plan.legend.nodata) for code in coded.codes.tolist()], plan.legend.dtype)
    codes = codes[places[core]]
    del coded, places
    classes = majority_filter(original, plan.radius) if plan.radius else original
    hectares = plan.areas.within(padded)
    is_stranded = np.zeros(padded.shape, bool)
    if plan.sieve:
        classes, is_stranded = plan.sieve.apply(classes, hectares)
    is_changed = classes[core] != original[core]
    codes[is_changed] = np.array([plan.recoded[entry.code] for entry in plan.merged.entries])[classes[core][is_changed]]
    parts = enumerate((np.ones(window.shape, bool), is_changed, is_stranded[core]))
    return Mapped([codes], merged([tally_codes(codes[part], hectares[core][part], group) for group, part in parts]))
