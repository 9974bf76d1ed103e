"""The parameters that both classifiers take."""

from __future__ import annotations

from typing import Any

from ...core.jobs.classify.pipeline import check_one_source
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.call import Call
from ..framework.translation import tr


def classifier_parameters(own: list[p.Parameter], confidence_help: str) -> list[p.Parameter]:
    return [
        p.raster("INPUT", tr("Image"), tr("A multiband image, or a stack of several dates.")),
        *sets.training(tr("Training fields (or signatures, under Advanced)")),
        *sets.features(),
        *own,
        *sets.mask(),
        *p.advanced(
            p.file(
                "SIGNATURES",
                tr("Signatures"),
                tr("A file from Training statistics, in place of training fields. It fixes the bands and features."),
                "*.json",
            ),
        ),
        *sets.raster_options(),
        p.raster_output("OUTPUT", tr("Class map"), tr("A class for each pixel, with the names in its legend.")),
        p.raster_output("CONFIDENCE", tr("Confidence"), confidence_help, optional=True),
        sets.report(tr("The map, and how far each class can be trusted on fields left out of the training.")),
    ]


def check_classifier(call: Call) -> None:
    check_one_source(call.is_set("TRAINING"), call.is_set("SIGNATURES"))
    sets.check_training(call)


def classifier_arguments(call: Call, title: str) -> dict[str, Any]:
    """`title` names the map, with {image} for the image's name."""
    image = call.raster("INPUT")
    return {
        "image": image,
        "output": call.raster_output("OUTPUT", title.format(image=image.name)),
        "training": sets.read_training(call),
        "features": sets.read_features(call),
        "signatures": call.file("SIGNATURES"),
        "mask": sets.read_mask(call),
        "confidence": call.optional_raster_output("CONFIDENCE", tr("Confidence: {image}").format(image=image.name)),
        "report": call.optional_file_output("REPORT"),
        "run": call.run,
    }
