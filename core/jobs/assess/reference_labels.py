"""Matches the classes of a reference layer to a map's, and says how."""

from __future__ import annotations

import numpy as np

from ...assessment.map_classes import NO_CLASS, OTHER_NAME, MapClasses, Matching, match_labels, nothing_matches
from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ...io.engine.shapes import Shapes
from ...io.sources.class_rasters import ClassRaster, tally_groups
from ...values.labels import check_class_count, clean_label, is_cannot_tell, slips_caution
from ...values.tally import NO_DATA, Tally
from ...values.vectors import Vectors


def check_labels(reference: Vectors) -> None:
    """Refuses an empty class field, or an id field, before the map is read."""
    check_class_count(
        {clean_label(each.label) for each in reference.features if not is_cannot_tell(each.label)} - {None}
    )


def find_target(classes: MapClasses, wanted: str | int) -> int:
    """The place of the class that a user typed in."""
    target = classes.find(wanted, is_typed=True)
    if target is None:
        raise HatakeError(
            "The map has no class {name}. Choose one of: {classes}.",
            name=wanted,
            classes=[entry.name for entry in classes.entries],
        )
    return target


def match_reference(reference: Vectors, classes: MapClasses, run: Run, expect_others: bool = False) -> Matching:
    """With `expect_others`, classes that the map lacks are no surprise."""
    matching = match_labels([feature.label for feature in reference.features], classes)
    if not matching.pairs:
        raise nothing_matches(matching, classes, reference.source)
    run.tell(matching.describe(reference.source))
    if matching.slips:
        run.tell(slips_caution(matching.slips))
    blank = int(np.count_nonzero(matching.indices == NO_CLASS))
    if untold := sum(is_cannot_tell(feature.label) for feature in reference.features):
        answered = len(reference.features) - blank + untold
        run.tell(
            Caution(
                "The answer is ? (cannot tell) for {count} of {answered} features ({share:.3g} %), which were left "
                "out. If the map is more often wrong there, these figures flatter it: settle them if you can.",
                count=untold,
                answered=answered,
                share=100 * untold / answered,
            )
        )
    if unlabelled := blank - untold:
        run.tell(
            Caution(
                "Features with no class were skipped: {count}. Fill in the class column to use them.", count=unlabelled
            )
        )
    # The drop-down offers `other` for a cover that the map lacks, so that is no slip of spelling.
    if (unmatched := [name for name in matching.unmatched if name != OTHER_NAME]) and not expect_others:
        run.tell(
            Caution(
                "These classes of {source} are not in the map, so all their ground counts as missed: {classes}. "
                "If they are map classes under other names, spell them as the map does.",
                source=reference.source,
                classes=unmatched,
            )
        )
    return matching


def tell_contested(contested: Tally, run: Run, parts_per_pixel: int = 1) -> None:
    if count := round(int(contested.pixels.sum()) / parts_per_pixel):
        run.tell(
            Caution(
                "Pixels claimed by two classes were left out: {count}. Redraw the polygons that overlap.", count=count
            )
        )


def tell_unused(classmap: ClassRaster, reference: Vectors, shapes: Shapes, matching: Matching, run: Run) -> None:
    (covered,) = tally_groups(classmap, shapes, [shapes.indices], run)
    unused = np.setdiff1d(np.flatnonzero(matching.indices != NO_CLASS), covered.groups[covered.codes != NO_DATA])
    if len(unused):
        run.tell(
            Caution(
                "These features of {source} cover no valid pixel, and were left out: ids {ids}. "
                "They are empty, too small, off the map or on nodata: move or redraw them.",
                source=reference.source,
                ids=[reference.features[index].fid for index in unused.tolist()],
            )
        )
