"""What would make a cover map plausible but wrong: other units, and endmembers that cannot be told apart."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.messages import Caution, HatakeError, Message
from ..spectra.spectra import Spectra
from .least_squares import ConstrainedUnmixer, misfit

# Reflectance is kept as 0–1, as per cent or as ×10000.
_FULL_SCALES = (1.0, 100.0, 10_000.0)
_SAME_UNITS, _CONVERTIBLE = 5.0, 3.0
_GOOD_FIT, POOR_FIT = 0.1, 0.15
_SHADE, _ALIKE = 0.03, 0.02


def in_image_units(
    spectra: Spectra, pixels: np.ndarray, is_byte: bool, source: str, image: str
) -> tuple[Spectra, list[Message]]:
    """Convert between the usual scales of reflectance where the valid `pixels` (bands, n) bear it out, or refuse."""
    table_level = float(brightness(spectra.values).max())
    typical, bright = np.percentile(brightness(pixels), [50, 99]).tolist()

    def is_comparable(factor: float, slack: float) -> bool:
        # Clouds raise the bright end and water lowers the middle, so each is tested only in the other direction.
        return bright * slack > table_level * factor > typical / slack

    if is_comparable(1, _SAME_UNITS):
        offset = 0.0 if is_byte else _offset_between(spectra.values, pixels)
        if not offset or np.median(_relative_misfit(spectra.values + offset, pixels)) > _GOOD_FIT / 2:
            return spectra, []
        note = Caution(
            "{source} fits {image} only with {offset:+g} added, so one of them is taken to hold Sentinel-2's offset, "
            "and it was added. To be sure, make the image with Prepare scene.",
            source=source,
            image=image,
            offset=offset,
        )
        return replace(spectra, values=spectra.values + offset), [note]
    highest = float(spectra.values.max())
    scales = [] if is_byte else [(a, b) for a in _FULL_SCALES for b in _FULL_SCALES if a != b and highest <= 1.5 * a]
    for factor in sorted({new / old for old, new in scales}):
        values = spectra.values * factor
        if is_comparable(factor, _CONVERTIBLE) and np.percentile(_relative_misfit(values, pixels), 25) < _GOOD_FIT:
            if _offset_between(values, pixels):
                break
            note = Caution(
                "{source} is in other units than {image}, and was multiplied by {factor:g}, after which it fits. "
                "If these are not both reflectance, take the endmembers from the image.",
                source=source,
                image=image,
                factor=factor,
            )
            return replace(spectra, values=values), [note]
    raise HatakeError(
        "{source} and {image} seem to be in different units: the brightest endmember is about {table:.3g}, and a "
        "typical pixel {pixel:.3g}. Convert the image to reflectance with Prepare scene, or take the endmembers "
        "from the image with training fields or Estimate endmembers.",
        source=source,
        image=image,
        table=table_level,
        pixel=typical,
    )


def conditioning_warnings(spectra: Spectra) -> list[Message]:
    """Of endmembers that are hard to tell apart. More of them than the bands can separate are refused."""
    values = spectra.values
    names = spectra.names
    levels = brightness(values)
    (bands, count) = values.shape
    notes: list[Message] = []
    if shades := [name for name, level in zip(names, levels) if level <= _SHADE * levels.max()]:
        notes.append(
            Caution(
                "These endmembers are nearly zero, and act as shade: {names}. They take up all darkening, so dark "
                "ground and water are poorly conditioned. For true cover, divide the others by 1 − shade.",
                names=shades,
            )
        )
    if count > bands + 1:
        raise HatakeError(
            "{bands} bands can separate at most {most} endmembers, and there are {count}, so many mixtures would fit "
            "equally well. Use fewer endmembers or more bands.",
            bands=bands,
            most=bands + 1,
            count=count,
        )
    if alike := [names[i] for i in range(count) if _distance_from_others(values, i) <= _ALIKE * levels.max()]:
        notes.append(
            Caution(
                "These endmembers duplicate another, or a mixture of the others: {names}. The unmixing is poorly "
                "conditioned, so trust only the sum of their fractions. Merge them, or remove one.",
                names=alike,
            )
        )
    return notes


def brightness(values: np.ndarray) -> np.ndarray:
    """The root mean square over the bands, which come first."""
    return np.sqrt(np.mean(np.square(values, dtype=np.float64), axis=0))


def _distance_from_others(values: np.ndarray, index: int) -> float:
    others = np.delete(values, index, axis=1) - values[:, [index]]
    edges = others[:, 1:] - others[:, :1]
    along = edges @ np.linalg.lstsq(edges, others[:, 0], rcond=1e-9)[0] if edges.size else 0
    return float(brightness(others[:, 0] - along))


def _relative_misfit(values: np.ndarray, pixels: np.ndarray) -> np.ndarray:
    return misfit(values, ConstrainedUnmixer(values).fractions(pixels), pixels) / np.maximum(brightness(pixels), 1e-30)


def _offset_between(values: np.ndarray, pixels: np.ndarray) -> float:
    """Sentinel-2's offset, with its sign, if the spectra fit far better with it; else 0.

    Left in, it passes for a shift towards the brighter cover.
    """
    offset = 0.1 * next((scale for scale in _FULL_SCALES if values.max() <= 1.5 * scale), 0)
    errors = [
        float(np.median(misfit(shifted, ConstrainedUnmixer(shifted).fractions(pixels), pixels)))
        for shifted in (values, values + offset, values - offset)
    ]
    if errors[0] <= 0.02 * offset or min(errors[1:]) >= errors[0] / 2:
        return 0.0
    return offset if errors[1] < errors[2] else -offset
