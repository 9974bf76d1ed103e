from __future__ import annotations

from ...core.jobs.classify.crops import ClassifyMethod, Untrained, check_classify, classify
from ...core.values.legend import Legend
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


class Classify(HatakeAlgorithm):
    ID = "classify"
    GROUP = "classify"

    def displayName(self) -> str:
        return tr("Map crops")

    def keywords(self) -> str:
        return tr("supervised,classification,classifier,crop map,land cover,random forest,machine learning,parcels")

    def explain(self) -> list[str]:
        return [
            tr(
                "Maps every class that has training fields. Give it an image and fields, and set nothing else: it "
                "tries several models, keeps the blend that does best on left-out fields, and says how accurate the "
                "map is on fields that it never saw. Land that is unlike all the training, such as roads, villages "
                "and other crops, is Unclassified. Pixels under cloud on some dates are still mapped."
            ),
            tr(
                "With no fields, it maps the image's kinds of land as numbered groups, and gives a spot to check in "
                "each. Name those spots and run again with them as Answers, for a named map. With fields of one crop "
                "only, use Map one crop. Maximum likelihood classification and Reliability classification are the "
                "published methods: use them to follow a paper or a protocol."
            ),
            tr(
                "Next, check the training that looks wrong, and answer the spots to check: a new name makes a new "
                "class. Then run Validation points and Accuracy for hectares with a confidence interval."
            ),
        ]

    def define(self) -> list[p.Parameter]:
        method = p.choice(
            "METHOD",
            tr("Method"),
            tr(
                "Automatic is much faster, and usually more accurate. Training a random forest needs scikit-learn; "
                "applying a saved one does not."
            ),
            [tr("Automatic"), tr("Random forest")],
        )
        untrained = p.choice(
            "UNTRAINED",
            tr("Land unlike all the training"),
            tr("Choose the likeliest class only if the training has every cover in the image or mask."),
            [tr("Is Unclassified"), tr("Gets the likeliest class")],
        )
        return [
            *source_parameters(
                tr("A model from Map crops, in place of training fields. Answers adjust it to this image.")
            ),
            *p.advanced(method, untrained),
            *mapping_parameters(),
            *map_outputs(
                tr("Hectares, accuracy, what was chosen, suspect fields, and the dates and bands that mattered.")
            ),
        ]

    def numbers(self) -> dict[str, str]:
        return scene_numbers()

    def check(self, call: Call) -> None:
        check_inputs(call)
        check_classify(sets.has_training(call), call.is_set("MODEL"), ClassifyMethod(call.choice("METHOD")))

    def execute(self, call: Call) -> None:
        result = classify(
            method=ClassifyMethod(call.choice("METHOD")),
            untrained=Untrained(call.choice("UNTRAINED")),
            **mapping_arguments(call, tr("Crops: {image}")),
        )
        write_map_results(call, result, result.legend if result.is_named else Legend(()))
