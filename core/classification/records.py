"""The parts that saved models have in common: band records, feature recipes and classes."""

from __future__ import annotations

import datetime
from typing import Any

from ..base.documents import colour, integer, number_array, string
from ..base.limits import MAX_CLASS_CODE, MAX_FEATURES
from ..values.bands import Band, Kind
from ..values.legend import MapClass
from .features import FeatureKind, FeatureRecipe


def dump_band(band: Band) -> dict[str, Any]:
    """`holds` is left out where nothing is known, or the wavelength says it all."""
    is_known = band.variable or (band.kind is not Kind.UNKNOWN and band.wavelength is None)
    return {
        "name": band.name,
        "wavelength_nm": band.wavelength,
        "width_nm": band.width,
        "date": band.date and band.date.isoformat(),
        "scale": band.scale,
        "offset": band.offset,
        **({"holds": {"kind": band.kind.value, "variable": band.variable}} if is_known else {}),
    }


def read_band(band: Any) -> Band:
    wavelength, width = (
        None if band[key] is None else float(number_array(band[key])) for key in ("wavelength_nm", "width_nm")
    )
    date = None if band["date"] is None else datetime.date.fromisoformat(band["date"])
    scale, offset = number_array([band["scale"], band["offset"]], 2).tolist()
    holds = band.get("holds", {"kind": Kind.UNKNOWN, "variable": ""})
    kind = Kind(holds["kind"])
    return Band(string(band["name"]), wavelength, width, date, scale, offset, kind, string(holds["variable"]))


def dump_recipe(recipe: FeatureRecipe) -> dict[str, Any]:
    return {
        "kind": recipe.kind.name.lower(),
        "bands": recipe.bands,
        "index_bands": recipe.index_bands,
        "stretch": recipe.stretch,
        "names": recipe.names,
        "kept": recipe.kept,
    }


def read_recipe(features: Any, band_count: int) -> FeatureRecipe:
    kind = FeatureKind[features["kind"].upper()]
    bands = tuple(integer(number, 1, band_count) for number in features["bands"])
    index_bands = tuple(
        tuple(integer(number, 1, band_count) for number in (green, red, nir))
        for green, red, nir in features["index_bands"]
    )
    names = tuple(map(string, features["names"]))
    kept = tuple(integer(index, 0, len(names) - 1) for index in features["kept"])
    integer(len(kept), 1, MAX_FEATURES)
    stretch = None
    if features["stretch"] is not None:
        stretch = tuple((low, high) for low, high in number_array(features["stretch"], 3, 2).tolist())
    if (
        len(names) != len(bands) + 2 * len(index_bands)
        or list(kept) != sorted(set(kept))
        or (kind == FeatureKind.CHROMATICITY and len(bands) != 3)
        or (kind == FeatureKind.BANDS_AND_INDICES) != bool(index_bands)
        or any(high <= low for low, high in stretch or ())
    ):
        raise ValueError("the features contradict each other")
    return FeatureRecipe(kind, bands, names, kept, index_bands, stretch)


def dump_entry(entry: MapClass) -> dict[str, Any]:
    return {"code": entry.code, "name": entry.name, "colour": entry.colour}


def read_entry(entry: Any) -> MapClass:
    return MapClass(integer(entry["code"], 0, MAX_CLASS_CODE), string(entry["name"]), colour(entry["colour"]))
