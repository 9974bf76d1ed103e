from __future__ import annotations

from ...core.jobs.classify.gaussian import maximum_likelihood
from ...core.report.citations import TANAKA
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr
from .classifiers import check_classifier, classifier_arguments, classifier_parameters


class MaximumLikelihood(HatakeAlgorithm):
    ID = "maximumlikelihood"
    GROUP = "classify"

    def displayName(self) -> str:
        return tr("Maximum likelihood classification")

    def keywords(self) -> str:
        return tr("supervised,classifier,Gaussian,land cover,crop map,chromaticity")

    def explain(self) -> list[str]:
        return [
            tr(
                "Gives every pixel its likeliest class. Every cover in the image needs training fields, or it is "
                "mapped as something else. This is the classic method: Map crops is usually more accurate, and Map one "
                "crop needs no other cover's fields."
            ),
            tr(
                "For two-season mapping, give it a Season composite, choose chromaticity, and refine the training data."
            ),
            tr("Next, run Class areas for hectares, and Validation points and Accuracy for their error."),
            TANAKA.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        priors = p.choice(
            "PRIORS",
            tr("Priors"),
            tr("Use the training share only if each class's training area is in proportion to its true area."),
            [tr("Equal"), tr("By training share")],
        )
        return classifier_parameters(
            p.advanced(priors), tr("The posterior probability of the mapped class, from 0 to 1.")
        )

    def numbers(self) -> dict[str, str]:
        return sets.map_numbers()

    def check(self, call: Call) -> None:
        check_classifier(call)

    def execute(self, call: Call) -> None:
        arguments = classifier_arguments(call, tr("Maximum likelihood: {image}"))
        result = maximum_likelihood(priors_by_share=call.choice("PRIORS") == 1, **arguments)
        sets.set_map_numbers(call, result)
