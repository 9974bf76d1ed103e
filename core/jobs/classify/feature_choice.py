"""Turns the user's choice of features into a recipe for one image."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...base.limits import MAX_FEATURES
from ...base.messages import HatakeError, Message
from ...base.run import Run
from ...classification.features import FeatureKind, FeatureRecipe, find_stretch
from ...io.engine.inputs import RasterInput
from ...io.engine.sampling import sample_spread
from ...io.raster.header import Raster
from ...values.roles import resolve_roles_by_date


@dataclass(frozen=True)
class FeatureChoice:
    """Band numbers start at 1. With no `bands`, all are used; roles left out come from the band records."""

    bands: Sequence[int] | None = None
    kind: FeatureKind = FeatureKind.BANDS
    green: int | None = None
    red: int | None = None
    nir: int | None = None
    refine: bool = False


def make_recipe(choice: FeatureChoice, raster: Raster, run: Run) -> FeatureRecipe:
    kind = FeatureKind(choice.kind)
    bands = raster.choose_bands(choice.bands)
    names = band_titles(raster, bands)
    index_bands = []
    stretch = None
    if kind == FeatureKind.BANDS_AND_INDICES:
        given = {"green": choice.green, "red": choice.red, "nir": choice.nir}
        by_date = resolve_roles_by_date(raster.bands, given, raster.name)
        for date, roles in by_date.items():
            run.tell(Message("Green, red and NIR are bands {green}, {red} and {nir}.", **roles))
            index_bands.append((roles["green"], roles["red"], roles["nir"]))
            names += [index if len(by_date) == 1 else f"{date} {index}" for index in ("NDVI", "NDCI")]
    elif kind == FeatureKind.CHROMATICITY:
        stretch = _chromaticity_stretch(raster, bands, run)
        names = ["x", "y", "Y"]
    if len(names) > MAX_FEATURES:
        raise HatakeError(
            "{count} features were chosen, and the limit is {limit}. Choose fewer bands.",
            count=len(names),
            limit=MAX_FEATURES,
        )
    return FeatureRecipe(kind, bands, tuple(names), tuple(range(len(names))), tuple(index_bands), stretch)


def band_titles(raster: Raster, numbers: Sequence[int]) -> list[str]:
    titles = [raster.bands[number - 1].title(number) for number in numbers]
    return [f"{title} ({number})" if titles.count(title) > 1 else title for title, number in zip(titles, numbers)]


def _chromaticity_stretch(raster: Raster, bands: tuple[int, ...], run: Run) -> tuple[tuple[float, float], ...] | None:
    if len(bands) != 3:
        raise HatakeError(
            "Chromaticity needs three bands, as red, green and blue, but {count} were chosen. "
            "Choose three, or make the image with Season composite.",
            count=len(bands),
        )
    if raster.dtype == "uint8" and all((band.scale, band.offset) == (1, 0) for band in raster.records(bands)):
        return None
    stretch = find_stretch(sample_spread([RasterInput(raster, bands)], raster.grid, run).values)
    run.tell(
        Message(
            "The bands are not 8-bit, so these ranges were stretched to 0–255: {ranges}.",
            ranges=[f"{low:.6g} … {high:.6g}" for low, high in stretch],
        )
    )
    return stretch
