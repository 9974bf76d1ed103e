from __future__ import annotations

from ...core.jobs.classify.one_crop import map_one_crop
from ...core.jobs.classify.pipeline import check_one_source
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr
from .mapping import (
    check_inputs,
    map_outputs,
    mapping_arguments,
    mapping_parameters,
    scene_numbers,
    source_parameters,
    write_map_results,
)


class OneCrop(HatakeAlgorithm):
    ID = "onecrop"
    GROUP = "classify"

    def displayName(self) -> str:
        return tr("Map one crop")

    def keywords(self) -> str:
        return tr("one class,single crop,positive unlabelled,active learning,spots to check,hectares")

    def explain(self) -> list[str]:
        return [
            tr(
                "Maps one crop from that crop's fields alone, by learning how they differ from the rest of the image. "
                "Give about 15 fields from all over the area, and several dates if you can. If you have fields of "
                "every cover, use Map crops instead."
            ),
            tr(
                "The first map's hectares are unchecked, since nothing tells it which look-alikes are other crops. "
                "So it suggests spots to check. Choose each one's true_class: the crop's name, other, or ? where you "
                "cannot tell. Then run again with that layer as Answers. Three rounds are often enough."
            ),
            tr("Next, measure the map with Validation points and Accuracy. The spots cannot do that."),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            *source_parameters(
                tr("A model that this algorithm saved, in place of training fields. Answers adjust it.")
            ),
            p.text(
                "CROP",
                tr("Crop"),
                tr(
                    "Its name or code, if the training fields have several classes. The others are then examples of "
                    "what it is not."
                ),
            ),
            *mapping_parameters(),
            *map_outputs(tr("The map, its hectares, and what the answers changed.")),
        ]

    def numbers(self) -> dict[str, str]:
        return {**scene_numbers(), "AREA_HA": tr("The crop's area as mapped (ha)")}

    def check(self, call: Call) -> None:
        check_one_source(sets.has_training(call), call.is_set("MODEL"))
        check_inputs(call)

    def execute(self, call: Call) -> None:
        result = map_one_crop(**mapping_arguments(call, tr("One crop: {image}")), crop=call.text("CROP"))
        write_map_results(call, result, result.legend)
        call.set_number("AREA_HA", result.area_ha)
