from __future__ import annotations

from ...core.classification.gaussian.decisions import mean_by_pixels
from ...core.classification.gaussian.reliability import Rule
from ...core.jobs.classify.gaussian import reliability_classification
from ...core.report.citations import WAKITA
from ...core.report.classification import RULE_NAMES
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr
from .classifiers import check_classifier, classifier_arguments, classifier_parameters


class ReliabilityClassification(HatakeAlgorithm):
    ID = "reliabilityclassification"
    GROUP = "classify"

    def displayName(self) -> str:
        return tr("Reliability classification (Wakita)")

    def keywords(self) -> str:
        return tr("supervised,classifier,one-class,single crop,crop map,Mahalanobis,NDVI,NDCI")

    def explain(self) -> list[str]:
        return [
            tr(
                "Maps a crop from that crop's own fields: no other cover needs training. A pixel joins a class only "
                "if it is like enough, and is otherwise Unclassified. "
                "Where several classes accept it, the likeliest wins."
            ),
            tr(
                "New fields differ from the training ones, so a nominal 99 % keeps less than 99 %. Every run says how "
                "much of each class it keeps and how much of the others it accepts, measured on left-out fields."
            ),
            tr(
                "This is the published method. Map one crop, or with fields of every cover Map crops, is usually more "
                "accurate."
            ),
            tr("Next, choose the reliability from the report's curves, and run Class areas for hectares."),
            WAKITA.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        own = [
            p.number(
                "RELIABILITY",
                tr("Reliability (%)"),
                tr(
                    "The share of a class that its region should hold. "
                    "Higher keeps more, and lets in more of the others."
                ),
                99,
                1,
                99.9999,
            ),
            p.text(
                "CLASSES",
                tr("Classes to map"),
                tr("Names separated by commas; left empty, all. What the other classes win is Unclassified."),
            ),
            *p.advanced(
                p.choice(
                    "RULE",
                    tr("Rule"),
                    tr(
                        "Chi-square takes the class to be Gaussian. Calibrated widens the region until it holds that "
                        "share of left-out fields, and needs three fields. As published depends on the image's units."
                    ),
                    [RULE_NAMES[rule].render(tr) for rule in Rule],
                ),
                p.switch(
                    "COMPETE",
                    tr("Other trained classes compete"),
                    tr(
                        "Classes that are trained but not mapped still win their pixels, which keeps look-alike crops "
                        "out. Switch it off for the paper's rule, by which each class is judged alone."
                    ),
                    True,
                ),
            ),
        ]
        confidence = tr(
            "The share of the class that is less typical than this pixel (the chi-square tail), from 0 to 1."
        )
        return classifier_parameters(own, confidence)

    def numbers(self) -> dict[str, str]:
        return {
            **sets.map_numbers(),
            "KEPT_PCT": tr("Kept on left-out fields, over all classes (%)"),
            "ACCEPTED_PCT": tr("Others accepted, over all classes (%)"),
        }

    def check(self, call: Call) -> None:
        check_classifier(call)

    def execute(self, call: Call) -> None:
        result = reliability_classification(
            reliability=call.number("RELIABILITY"),
            rule=Rule(call.choice("RULE")),
            classes=[call.text("CLASSES") or ""],
            compete=call.switch("COMPETE"),
            **classifier_arguments(call, tr("Reliability classes: {image}")),
        )
        sets.set_map_numbers(call, result)
        call.set_number("KEPT_PCT", mean_by_pixels(result.classes, "kept_pct"))
        call.set_number("ACCEPTED_PCT", mean_by_pixels(result.classes, "accepted_pct"))
