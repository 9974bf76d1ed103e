"""The parameters and outputs that Map crops and Map one crop share."""

from __future__ import annotations

from typing import Any

from ...core.assessment.answers import TRUE_CLASS, spots_style
from ...core.base.limits import MAX_CHECK_COUNT
from ...core.base.messages import HatakeError
from ...core.jobs.classify.parcels import FOUND_FIELDS
from ...core.jobs.classify.scene_fit import SceneResult
from ...core.jobs.classify.spots import DEFAULT_CHECK_COUNT
from ...core.jobs.classify.suspects import suspects_style
from ...core.values.legend import Legend
from ...core.values.styles import CategoryStyle
from ...core.values.vectors import Vectors, find_columns
from ..framework import compat
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.call import Call
from ..framework.translation import tr


def source_parameters(model_help: str) -> list[p.Parameter]:
    return [
        p.raster(
            "INPUT",
            tr("Image"),
            tr("A multiband image, or better, a stack of dates. Cloud should be nodata, and may differ by date."),
        ),
        *sets.training(tr("Training fields (or a saved model, under Advanced)")),
        *sets.training_map(),
        *p.advanced(*sets.features(), p.file("MODEL", tr("Saved model"), model_help, "*.json")),
    ]


def mapping_parameters() -> list[p.Parameter]:
    return [
        p.switch(
            "SMOOTHING",
            tr("Smooth within fields"),
            tr("Lets neighbouring pixels that look alike share their evidence. It removes speckle, and keeps edges."),
            True,
        ),
        p.features(
            "PARCELS",
            tr("Parcels"),
            tr("Field boundaries. Each takes one class, in the raster too. Pixels outside them keep their own."),
            optional=True,
        ),
        p.features(
            "ANSWERS",
            tr("Answers"),
            tr(
                "The spots to check from an earlier run, with true_class filled in: a class's name, a new name, other, "
                "or ? where you cannot tell. You may add points of your own."
            ),
            optional=True,
            points=True,
        ),
        *sets.mask(),
        *p.advanced(
            p.integer(
                "CHECK_COUNT",
                tr("Number of spots to check"),
                tr("New spots in this round. Several small rounds teach more than one large one."),
                DEFAULT_CHECK_COUNT,
                0,
                MAX_CHECK_COUNT,
            ),
        ),
    ]


def map_outputs(report_help: str) -> list[p.Parameter]:
    return [
        *sets.raster_options(),
        p.raster_output("OUTPUT", tr("Class map"), tr("A class for each pixel, with the names in its legend.")),
        p.raster_output(
            "CONFIDENCE",
            tr("Confidence"),
            tr("The probability of the mapped class, from 0 to 1. It is lower where cloud hid some dates."),
            optional=True,
        ),
        p.raster_output(
            "PROBABILITIES",
            tr("Probabilities"),
            tr("A band for each class, from 0 to 1. What they leave of 1 is the probability of untrained land."),
            optional=True,
        ),
        p.table_output(
            "PARCEL_CLASSES",
            tr("Parcel classes"),
            tr(
                "The parcels, each with its class, confidence, runner-up and hectares. With no Parcels, the fields "
                "are found in the image, and each takes one class in the raster too."
            ),
            kind=compat.POLYGONS,
        ),
        p.table_output(
            "CHECKS",
            tr("Spots to check"),
            tr(
                "Every earlier answer, and the new places whose class would improve the map most. Fill in "
                "true_class, and run again with this layer as Answers. Save it to a file to keep your work."
            ),
            ticked=True,
            kind=compat.POINTS,
        ),
        p.table_output(
            "SUSPECTS",
            tr("Training that looks wrong"),
            tr(
                "The features that look like another class or like none, and points on a field's edge, with the reason."
            ),
            kind=compat.ANY_GEOMETRY,
        ),
        p.table_output("TABLE", tr("Class areas"), tr("Each class's pixels and hectares, as mapped."), ticked=True),
        p.file_output(
            "OUTPUT_MODEL",
            tr("Model"),
            tr("What was learnt, for mapping another year or region, even before its season ends."),
            "json",
            optional=True,
        ),
        sets.report(report_help),
    ]


def scene_numbers() -> dict[str, str]:
    far = tr("Share of the image unlike the one that a saved model was trained on (%)")
    return {**sets.map_numbers(), "FAR_FROM_HOME_PCT": far}


def check_inputs(call: Call) -> None:
    sets.check_training(call)
    if call.is_set("ANSWERS") and not find_columns([TRUE_CLASS], call.field_names("ANSWERS")):
        raise HatakeError(
            "The answers have no column true_class. Give the spots to check from an earlier run, or add that column."
        )


def _read_parcels(call: Call) -> Vectors | None:
    if not call.is_set("PARCEL_CLASSES"):
        return call.vectors("PARCELS")
    return call.vectors("PARCELS", extra_fields=call.field_names("PARCELS")) or FOUND_FIELDS


def mapping_arguments(call: Call, title: str) -> dict[str, Any]:
    """`title` names the map, with {image} for the image's name."""
    image = call.raster("INPUT")
    return {
        "image": image,
        "output": call.raster_output("OUTPUT", title.format(image=image.name)),
        "training": sets.read_training(call),
        "features": sets.read_features(call),
        "model": call.file("MODEL"),
        "smoothing": call.switch("SMOOTHING"),
        "parcels": _read_parcels(call),
        "mask": sets.read_mask(call),
        "answers": call.answers("ANSWERS"),
        "check_count": call.integer("CHECK_COUNT") if call.is_set("CHECKS") else 0,
        "confidence": call.optional_raster_output("CONFIDENCE", tr("Confidence: {image}").format(image=image.name)),
        "probabilities": call.optional_raster_output(
            "PROBABILITIES", tr("Probabilities: {image}").format(image=image.name)
        ),
        "output_model": call.optional_file_output("OUTPUT_MODEL"),
        "report": call.optional_file_output("REPORT"),
        "run": call.run,
    }


def write_map_results(call: Call, result: SceneResult, choices: Legend) -> None:
    """The numbers and tables. `choices` are the classes that the spots to check offer as answers."""
    sets.set_map_numbers(call, result)
    call.set_number("FAR_FROM_HOME_PCT", result.far_from_home_pct)
    call.write_table("SUSPECTS", result.suspect_features, tr("Training that looks wrong"), suspects_style(call.run))
    call.write_table("TABLE", result.areas, tr("Class areas"))
    call.write_table("CHECKS", result.checks, tr("Spots to check"), spots_style(result.checks, choices, call.run))
    if result.parcels is not None:
        colours = {entry.name: entry.colour for entry in result.legend.classes}
        style = CategoryStyle("name", tuple((name, name, colour) for name, colour in colours.items()))
        call.write_table("PARCEL_CLASSES", result.parcels, tr("Parcel classes"), style)
