from __future__ import annotations

from ...core.jobs.classify.crops import ClassifyMethod, check_classify, classify
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr
from .mapping import (
    check_source,
    map_outputs,
    mapping_arguments,
    mapping_parameters,
    source_parameters,
    write_map_tables,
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
                "map is on fields that it never saw. Pixels under cloud on some dates are still mapped."
            ),
            tr(
                "Start here when you have fields of every main cover, since a cover with none is mapped as something "
                "else. With fields of one crop only, use Map one crop. Maximum likelihood classification and "
                "Reliability classification are the published methods: use them to follow a paper or a protocol."
            ),
            tr(
                "Next, check the fields that the report calls mislabelled, and answer the spots to check. Then run "
                "Validation points and Accuracy for hectares with a confidence interval."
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
        return [
            *source_parameters(
                tr("A model from Map crops, in place of training fields. It fixes the bands and features.")
            ),
            *p.advanced(method),
            *mapping_parameters(),
            *map_outputs(
                tr("Hectares, accuracy, what was chosen, suspect fields, and the dates and bands that mattered.")
            ),
        ]

    def numbers(self) -> dict[str, str]:
        return sets.map_numbers()

    def check(self, call: Call) -> None:
        check_source(call)
        check_classify(sets.has_training(call), call.is_set("MODEL"), ClassifyMethod(call.choice("METHOD")))

    def execute(self, call: Call) -> None:
        result = classify(method=ClassifyMethod(call.choice("METHOD")), **mapping_arguments(call, tr("Crops: {image}")))
        write_map_tables(call, result)
        sets.set_map_numbers(call, result)
