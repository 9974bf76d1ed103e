"""Groups of parameters that several algorithms share, each with the function that reads it."""

from __future__ import annotations

from ...core.base.messages import HatakeError
from ...core.classification.features import FeatureKind
from ...core.io.raster.masks import ClassMask, Mask
from ...core.io.sources.class_patches import sample_class_map
from ...core.jobs.classify.feature_choice import FeatureChoice
from ...core.jobs.classify.pipeline import MapResult
from ...core.jobs.shared.training_data import Training
from ...core.values.zones import Zones
from . import parameters as p
from .call import Call
from .translation import tr


def training(optional_label: str = "") -> list[p.Parameter]:
    """The fields are optional only under a label of their own, which says what can replace them."""
    optional = bool(optional_label)
    return [
        p.features(
            "TRAINING",
            optional_label or tr("Training fields"),
            tr("Polygons or points of known cover, in any CRS. Three or more fields for each class work best."),
            optional,
            points=True,
        ),
        p.class_column(
            tr("Class column (needed with fields)") if optional else tr("Class column"),
            tr("Whole numbers are kept as the map's codes. Text gets the codes 1, 2, … in sorted order."),
            "TRAINING",
            optional,
        ),
        *p.advanced(
            p.field(
                "NAME_FIELD",
                tr("Name column"),
                tr("Names for the codes. Codes that share a name are fitted apart, and reported as one class."),
                "TRAINING",
                optional=True,
            ),
            edge_buffer(),
        ),
    ]


def training_map() -> list[p.Parameter]:
    """It stands in for the training fields of the image `INPUT`."""
    return [
        p.raster(
            "TRAINING_MAP",
            tr("Training from a class raster"),
            tr(
                "In place of training fields: an earlier or a published map, on any grid. The insides of its patches "
                "are sampled, each as a field. 0 is no class, unless the legend names it."
            ),
            optional=True,
        ),
        *p.advanced(class_band("TRAINING_BAND", tr("Band of the training raster"), "TRAINING_MAP")),
    ]


def has_training(call: Call) -> bool:
    return call.is_set("TRAINING") or call.is_set("TRAINING_MAP")


def check_training(call: Call) -> None:
    if call.is_set("TRAINING") and call.is_set("TRAINING_MAP"):
        raise HatakeError("Both training fields and a class raster were given as the training. Give one of the two.")
    if call.is_set("TRAINING") and not call.is_set("CLASS_FIELD"):
        raise HatakeError(
            "The training fields have no class column chosen. Choose the one that holds each field's class."
        )


def read_training(call: Call) -> Training | None:
    check_training(call)
    vectors = call.vectors("TRAINING", "CLASS_FIELD", "NAME_FIELD")
    if call.is_set("TRAINING_MAP"):
        vectors = sample_class_map(call.class_raster("TRAINING_MAP", "TRAINING_BAND"), call.raster("INPUT"), call.run)
    return None if vectors is None else Training(vectors, call.number("EDGE_BUFFER"))


def map_numbers() -> dict[str, str]:
    """Those of every classifier."""
    return {
        "LEFT_OUT_ACCURACY": tr("Accuracy on left-out fields (0–1)"),
        "LEFT_OUT_CI95": tr("Half the 95 % interval of that accuracy"),
        "UNMAPPED_PCT": tr("Share of the image or mask with no class (%)"),
    }


def set_map_numbers(call: Call, result: MapResult) -> None:
    call.set_number("LEFT_OUT_ACCURACY", result.accuracy)
    call.set_number("LEFT_OUT_CI95", result.accuracy_ci95)
    call.set_number("UNMAPPED_PCT", result.unmapped_pct)


def edge_buffer() -> p.Parameter:
    return p.number(
        "EDGE_BUFFER",
        tr("Edge buffer (metres)"),
        tr("Leaves out this much along each polygon's edge, where pixels mix with the neighbours."),
        0,
        low=0,
    )


def role(name: str, label: str, parent: str = "INPUT") -> p.Parameter:
    return p.band(name, label, tr("Left empty, it is found from the band names or wavelengths."), parent)


def roles() -> list[p.Parameter]:
    return [
        role("GREEN", tr("Green band")),
        role("RED", tr("Red band")),
        role("NIR", tr("Near-infrared band")),
    ]


def features() -> list[p.Parameter]:
    return [
        p.bands(
            "BANDS",
            tr("Bands"),
            tr(
                "Left empty, all but thermal and quality bands are used. "
                "For chromaticity, choose three: red, green, blue."
            ),
        ),
        p.choice(
            "FEATURES",
            tr("Features"),
            tr(
                "NDVI = (NIR − red) ÷ (NIR + red). NDCI = (NIR − green) ÷ (NIR + green) is the crop index, the same "
                "as GNDVI, and not the chlorophyll index of that name. A stack gets both for each date. "
                "Chromaticity turns three bands, such as a season composite, into x, y and luminance Y."
            ),
            [tr("The bands"), tr("The bands, NDVI and NDCI"), tr("Chromaticity of three bands")],
        ),
        *p.advanced(
            *roles(),
            p.switch(
                "REFINE",
                tr("Refine the training data"),
                tr("Drops the training pixels that maximum likelihood gives to another class, and fits again."),
            ),
        ),
    ]


def read_features(call: Call) -> FeatureChoice:
    return FeatureChoice(
        call.bands("BANDS"),
        FeatureKind(call.choice("FEATURES")),
        call.band("GREEN"),
        call.band("RED"),
        call.band("NIR"),
        call.switch("REFINE"),
    )


def mask() -> list[p.Parameter]:
    return [
        p.features(
            "MASK", tr("Mask"), tr("Only pixels inside these polygons are used; the rest are nodata."), optional=True
        ),
        *mask_map(),
    ]


def mask_map() -> list[p.Parameter]:
    return [
        p.raster(
            "MASK_MAP",
            tr("Mask from a class raster"),
            tr("Such as a map of cropland, on any grid. With polygons too, only pixels inside both are used."),
            optional=True,
        ),
        p.text(
            "MASK_CLASSES",
            tr("Classes of the mask to keep"),
            tr("Names or codes, with commas between. Left empty, all but 0 and Unclassified are kept."),
        ),
        *p.advanced(class_band("MASK_BAND", tr("Band of the mask"), "MASK_MAP")),
    ]


def read_mask(call: Call) -> Mask | None:
    polygons = call.vectors("MASK")
    if call.is_set("MASK_MAP"):
        return ClassMask(call.class_raster("MASK_MAP", "MASK_BAND"), call.text("MASK_CLASSES"), polygons)
    if call.is_set("MASK_CLASSES"):
        raise HatakeError("Classes of the mask were named, but it has no class raster. Give one, or clear the classes.")
    return polygons


def class_band(name: str, label: str, parent: str) -> p.Parameter:
    """Goes with each class raster, and is read by `Call.class_raster`."""
    return p.band(
        name, label, tr("For a map with a band a year. Left empty, it is the one that the layer shows."), parent
    )


def zones(help_text: str) -> list[p.Parameter]:
    """`ZONES` and `ZONE_FIELD`, which `read_zones` reads."""
    grouping = tr("Polygons that share a value are one zone. Left empty, each is its own, under its feature id.")
    return [
        p.features("ZONES", tr("Zones"), help_text, optional=True),
        p.field("ZONE_FIELD", tr("Zone column"), grouping, "ZONES", optional=True),
    ]


def read_zones(call: Call) -> Zones | None:
    """None where they are not set."""
    vectors = call.vectors("ZONES", "ZONE_FIELD")
    return None if vectors is None else Zones(vectors)


def class_areas_table() -> p.Parameter:
    help_text = tr("Pixels, hectares and the share of the observed area, for each zone and class.")
    return p.table_output("TABLE", tr("Class areas"), help_text, ticked=True)


def report(help_text: str) -> p.Parameter:
    return p.file_output("REPORT", tr("Report"), help_text, "html", optional=True, ticked=True)


def raster_options() -> list[p.Parameter]:
    """For every algorithm that writes a raster."""
    return p.advanced(
        p.text(
            "CREATION_OPTIONS",
            tr("Creation options"),
            tr(
                "GeoTIFF options such as COMPRESS=DEFLATE|TILED=YES, which replace the defaults. "
                "By default class maps are compressed and other rasters are not."
            ),
        ),
        p.text(
            "SCHEDULER",
            tr("Dask scheduler"),
            tr(
                "The address of a Dask cluster that you trust, such as tcp://host:8786, to share the work. "
                "Its workers need the hatake package, and the input files under the same paths."
            ),
        ),
    )


def align() -> p.Parameter:
    """The parameter ALIGN."""
    return p.switch(
        "ALIGN",
        tr("Align the dates"),
        tr("Moves a date onto the others where it clearly lies 0.3 pixels or more off them. The log says which."),
        True,
    )
