"""Checks a declared scale and offset against the values that they would give."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ...sensors.landsat import LANDSAT_SURFACE_SCALING
from ...sensors.sentinel2 import SENTINEL2_SCALING
from ...values.bands import Band
from ...values.fill import USUAL_FILLS
from .glimpse import sample_patches
from .header import Raster

_MODIS_DIVISOR = 10_000
# Landsat stores a reflectance of 0 as 7273, and one of 1 as 43636.
_LANDSAT_SURFACE_VALUES = (7_000, 44_000)


def with_checked_scalings(raster: Raster, run: Run) -> Raster:
    """Each date of a stack is judged apart, since an archive may have treated them differently."""
    doubtful = [number for number, band in enumerate(raster.bands, 1) if _needs_a_look(band, raster.dtype)]
    groups: dict[object, dict[int, np.ndarray]] = {}
    for number, values in zip(doubtful, sample_patches(raster, doubtful, run) if doubtful else ()):
        band = raster.bands[number - 1]
        groups.setdefault((band.scale, band.offset, band.date), {})[number] = _measured(values)
    bands = list(raster.bands)
    for samples in groups.values():
        scale, offset = _checked(bands[min(samples) - 1], list(samples.values()), raster, run)
        for number in samples:
            bands[number - 1] = replace(bands[number - 1], scale=scale, offset=offset)
    return replace(raster, bands=tuple(bands))


def with_checked_offset(sources: Sequence[Raster], name: str, run: Run) -> tuple[Raster, ...]:
    """The same check for the one-band rasters of a Sentinel-2 product."""
    shifted = [source for source in sources if _is_scaled_as(source.bands[0], SENTINEL2_SCALING)]
    if not _lacks_its_offset([_measured(sample_patches(source, [1], run)[0]) for source in shifted]):
        return tuple(sources)
    run.tell(offset_already_removed(name))
    return tuple(replace(source, bands=(replace(source.bands[0], offset=0.0),)) for source in sources)


def _needs_a_look(band: Band, dtype: str) -> bool:
    return (
        band.scale == _MODIS_DIVISOR
        or (abs(band.scale) <= 1e-3 and np.dtype(dtype).kind == "f")
        or _is_scaled_as(band, SENTINEL2_SCALING)
        or math.isclose(band.scale, LANDSAT_SURFACE_SCALING[0], rel_tol=1e-4)
        or (_is_scaled_as(band, (1, 0)) and re.search(r"(?<![A-Za-z0-9])SR_B[1-7]$", band.name) is not None)
    )


def _checked(band: Band, samples: list[np.ndarray], raster: Raster, run: Run) -> tuple[float, float]:
    pooled = np.concatenate(samples)
    median = float(np.median(pooled)) if pooled.size else math.nan
    if band.scale == 1:
        if not _LANDSAT_SURFACE_VALUES[0] < median < _LANDSAT_SURFACE_VALUES[1]:
            return 1.0, 0.0
        run.tell(
            Caution(
                "{source} has the band names and values of Landsat Collection 2 Level-2 but declares no scale, "
                "so × 0.0000275 − 0.2 is applied. If it is something else, rename its bands.",
                source=raster.name,
            )
        )
        return LANDSAT_SURFACE_SCALING
    if pooled.size and np.percentile(np.abs(pooled), 99) <= 2 and (pooled % 1).any():
        run.tell(
            Caution(
                "{source} declares a scale of {scale:g}, but its values are already scaled, so it is not applied "
                "again. If they are not, apply it first with the raster calculator.",
                source=raster.name,
                scale=band.scale,
            )
        )
        return 1.0, 0.0
    if band.scale == _MODIS_DIVISOR:
        run.tell(
            Caution(
                "{source} declares a scale of 10000, which is taken as a divisor, as in MODIS products. "
                "If it is a factor, apply it first with the raster calculator.",
                source=raster.name,
            )
        )
        return 1 / _MODIS_DIVISOR, -band.offset / _MODIS_DIVISOR if band.offset else 0.0
    if _is_scaled_as(band, SENTINEL2_SCALING) and _lacks_its_offset(samples):
        run.tell(offset_already_removed(raster.name))
        return band.scale, 0.0
    if _is_scaled_as(band, (LANDSAT_SURFACE_SCALING[0], 0)) and pooled.size and np.percentile(pooled, 1) > 6000:
        run.tell(
            Caution(
                "{source} declares Landsat's scale without its offset, which its values still hold, so −0.2 is added. "
                "If it is something else, apply its scale first with the raster calculator.",
                source=raster.name,
            )
        )
        return LANDSAT_SURFACE_SCALING
    if _is_scaled_as(band, LANDSAT_SURFACE_SCALING) and median * band.scale + band.offset < -0.07:
        raise HatakeError(
            "The scale and offset that {source} declares give a typical reflectance of {value:.2f}, which is "
            "impossible. Its values have probably been rescaled: correct the declaration, or use Prepare scene "
            "on the original product.",
            source=raster.name,
            value=median * band.scale + band.offset,
        )
    return band.scale, band.offset


def _lacks_its_offset(samples: list[np.ndarray]) -> bool:
    """Real reflectance dips just below 0, and mostly in one band. With the offset gone twice, plants and
    water lie far below it in several."""
    present = [values for values in samples if values.size]
    negative = sum(np.mean(values < 500) > 0.05 or np.mean(values < 800) > 0.25 for values in present)
    return bool(present) and bool(negative >= min(2, len(present)))


def offset_already_removed(source: str) -> Caution:
    """The warning for an offset that is declared, but is not in the values."""
    return Caution(
        "The offset of −0.1 that {source} declares would make much of it negative, so it is taken to have been "
        "removed already and is not applied again. To be sure, use the product as ESA delivers it.",
        source=source,
    )


def _is_scaled_as(band: Band, scaling: tuple[float, float]) -> bool:
    return math.isclose(band.scale, scaling[0], rel_tol=1e-4) and math.isclose(band.offset, scaling[1], rel_tol=1e-4)


def _measured(values: np.ndarray) -> np.ndarray:
    """Zeros may be fill that was not declared."""
    return values[np.isfinite(values) & ~np.isin(values, (0, *USUAL_FILLS))]
