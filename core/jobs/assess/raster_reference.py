"""Lays another class raster on a map, as its reference."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...assessment.map_classes import NO_CLASS, MapClasses, is_unclassified
from ...base.messages import Caution
from ...base.run import Run
from ...io.engine.burning import MaskInput
from ...io.raster.grid import Grid, Window
from ...io.raster.reading import Handles
from ...io.sources.class_pairs import ClassPairs, PairInput
from ...io.sources.class_rasters import ClassRaster, observed_classes, tally_groups, tally_map
from ...values.labels import NamedCode
from ...values.legend import Legend, MapClass
from ...values.tally import NO_DATA
from ...values.vectors import Feature, Vectors
from ..shared.training_places import read_training_places
from .reference_labels import match_reference
from .references import Observed, observe_pixels, trained_on
from .zoned_map import ZonedMap


def observe_raster(zoned: ZonedMap, reference: ClassRaster, expect_others: bool, run: Run) -> Observed:
    """Another class raster, read at the centres of the map's pixels."""
    classmap = zoned.classmap
    zones = zoned.zones
    with run.step(0.0, 0.2):
        theirs, present = observed_classes(reference.under(classmap.grid, classmap.raster.name, run), run)
    is_present = np.isin(np.arange(len(theirs.entries)), present.codes)
    places = [place for place in np.flatnonzero(is_present) if _is_label(theirs.entries[place], zoned.classes)]
    labels = [Feature(b"", _label(theirs.entries[place])) for place in places]
    matching = match_reference(Vectors(labels, source=reference.raster.name), zoned.classes, run, expect_others)
    true = np.full(len(theirs.entries), np.nan)
    true[places] = np.where(matching.indices == NO_CLASS, np.nan, matching.indices)
    count = len(zoned.classes.entries)
    source = _PairsApart(
        (classmap.source, reference.source), (zoned.classes, theirs), np.add.outer(range(count), true * count)
    )
    pairs = ClassPairs(classmap.raster, classmap.grid, classmap.areas, classmap.unit, source, Legend(()))
    with run.step(0.2, 0.4):
        pairs = _apart_from_training(pairs, classmap, reference.raster.name, run)
    with run.step(0.4, 0.6):
        tallies = [tally_map(pairs, run)]
    if zones:
        with run.step(0.6, 0.8):
            tallies += tally_groups(pairs, zones.shapes, [zones.groups, np.zeros_like(zones.groups)], run)
    with run.step(0.8, 1.0):
        return observe_pixels(zoned, matching, [each.where(each.codes != NO_DATA) for each in tallies], run)


def _is_label(entry: MapClass, classes: MapClasses) -> bool:
    """Rasters of labels leave unlabelled ground at 0."""
    return not is_unclassified(entry) and (entry.name != "0" or (classes.find(0) is not None and not classes.has_names))


def _label(entry: MapClass) -> object:
    return entry.code if entry.name == str(entry.code) else NamedCode.of(entry.name, entry.code)


@dataclass(frozen=True, eq=False)
class _PairsApart(PairInput):
    """Nodata within `hidden`."""

    hidden: MaskInput | None = None

    def read(self, grid: Grid, window: Window, handles: Handles) -> np.ndarray:
        codes = super().read(grid, window, handles)
        if self.hidden is not None:
            codes[0, self.hidden.read(grid, window, handles)] = np.nan
        return codes


def _apart_from_training(pairs: ClassPairs, classmap: ClassRaster, source: str, run: Run) -> ClassPairs:
    """Training fields count in a reference of all the map. In one of some fields, they weigh far too much."""
    places = read_training_places(classmap)
    shapes = places.shapes(classmap.grid)
    if not len(shapes):
        return pairs

    def trained_share(each: ClassRaster) -> float:
        inside = tally_groups(each, shapes, [np.zeros(len(shapes), np.int64)], run)[0]
        everywhere = tally_map(each, run)
        return inside.pixels[inside.codes != NO_DATA].sum() / max(
            everywhere.pixels[everywhere.codes != NO_DATA].sum(), 1
        )

    share = trained_share(pairs)
    if share - trained_share(classmap) < 0.02 * places.recorded:
        return pairs
    if share > 0.95 or places.recorded < 1:
        raise trained_on(source)
    run.tell(
        Caution(
            "{share:.3g} % of {source} lies on the fields that trained this map, and was left out: it agrees with them "
            "better than with other land. Use other fields, or Validation points.",
            share=100 * share,
            source=source,
        )
    )
    return replace(
        pairs, pairs=_PairsApart(pairs.pairs.sources, pairs.pairs.classes, pairs.pairs.codes, MaskInput(shapes))
    )
