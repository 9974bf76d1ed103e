"""Chooses an image's quality bands, how each is read, and which bands each one masks."""

from __future__ import annotations

import enum
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....base.messages import Caution, HatakeError, Message
from ....base.run import Run
from ....sensors.clouds import FMASK, UDM2, CloudCoding
from ....sensors.hls import HLS_FMASK
from ....sensors.landsat import LANDSAT_COLLECTION_2
from ....sensors.modis import PIXEL_RELIABILITY, STATE_FLAGS, VI_QUALITY
from ....sensors.sentinel2 import QA60, SCENE_CLASSES, scene_classes
from ....values.bands import Kind, check_band_numbers
from ....values.roles import scenes_of
from ...raster.glimpse import sample_patches
from ...raster.header import Raster
from ...raster.identity import coding_of
from .quality import coding_by_values, split_at

_PATCH_SIDE = 48


class QualityCoding(enum.IntEnum):
    AUTOMATIC = 0
    SCL = 1
    QA_PIXEL = 2
    FMASK = 3
    HLS = 4
    MODIS = 5
    UDM2 = 6
    LISTED = 7
    QA60 = 8
    MODIS_VI_QUALITY = 9
    MODIS_STATE = 10


_CODINGS = {
    QualityCoding.SCL: (SCENE_CLASSES,),
    QualityCoding.QA_PIXEL: (LANDSAT_COLLECTION_2,),
    QualityCoding.FMASK: (FMASK,),
    QualityCoding.HLS: (HLS_FMASK,),
    QualityCoding.MODIS: (PIXEL_RELIABILITY, VI_QUALITY, STATE_FLAGS),
    QualityCoding.UDM2: (UDM2,),
    QualityCoding.QA60: (QA60,),
    QualityCoding.MODIS_VI_QUALITY: (VI_QUALITY,),
    QualityCoding.MODIS_STATE: (STATE_FLAGS,),
}


class Mark(NamedTuple):
    """The quality band `number`, and the numbers of the image's bands that it masks."""

    number: int
    coding: CloudCoding
    masks: tuple[int, ...]


def parse_codes(text: str) -> list[int]:
    words = re.findall(r"[^\s,;、]+", unicodedata.normalize("NFKC", text))
    if not all(re.fullmatch(r"-?[0-9]{1,7}", word) for word in words):
        raise HatakeError("{text} is not a list of whole numbers. Write the values to mask as 2,4,255.", text=text[:60])
    return [int(word) for word in words]


def choose_marks(
    image: Raster, quality: Raster, band: int | None, choice: QualityCoding, listed: Sequence[int], run: Run
) -> list[Mark]:
    """`quality` may be `image` itself."""
    if bool(listed) != (choice == QualityCoding.LISTED) and choice != QualityCoding.AUTOMATIC:
        raise HatakeError("Values to mask go with the coding Listed values. Give both, or neither.")
    allowed = (
        (CloudCoding(", ".join(map(str, listed)), cloud_values=tuple(listed)),) if listed else _CODINGS.get(choice, ())
    )
    numbers = _quality_bands(image, quality, band, allowed)
    samples = sample_patches(quality, numbers, run, side=_PATCH_SIDE)
    codings = [
        allowed[0] if listed else _coding(quality, number, allowed, sample, samples, run)
        for number, sample in zip(numbers, samples)
    ]
    others = [
        n
        for n in image.all_bands
        if image.bands[n - 1].kind is not Kind.QUALITY and not (quality is image and n in numbers)
    ]
    if not others:
        raise HatakeError(
            "{source} holds only quality codes. Give the image to be masked, and this as the quality raster.",
            source=image.name,
        )
    return [Mark(*each) for each in zip(numbers, codings, _masked_bands(image, others, quality, numbers, run))]


def _quality_bands(image: Raster, quality: Raster, given: int | None, allowed: Sequence[CloudCoding]) -> list[int]:
    scenes = list(scenes_of(quality.bands).values())
    if given:
        check_band_numbers([given], len(quality.bands), quality.name)
        own = next(scene for scene in scenes if given in scene)
        is_repeated = all(len(scene) == len(own) for scene in scenes) and (len(own) > 1 or quality is not image)
        return [scene[own.index(given)] for scene in scenes] if is_repeated else [given]
    named = {n: coding.name for n, band in enumerate(quality.bands, 1) if (coding := coding_of(band, quality.path))}
    wanted = {coding.name for coding in allowed}
    if found := [n for n, name in named.items() if name in wanted] or list(named):
        return found
    if quality is not image:
        is_one_a_scene = len(quality.bands) in (1, len(scenes_of(image.bands, image.all_bands)))
        found = [1] if UDM2 in allowed else list(range(1, len(quality.bands) + 1)) if is_one_a_scene else []
    else:
        found = [n for n, band in enumerate(image.bands, 1) if band.kind is Kind.QUALITY]
    if not found:
        raise HatakeError(
            "No band of {source} is named as a quality band. Give the quality band's number, or the quality raster.",
            source=quality.name,
        )
    return found


def _coding(
    quality: Raster, number: int, allowed: Sequence[CloudCoding], sample: np.ndarray, pooled: np.ndarray, run: Run
) -> CloudCoding:
    band = quality.bands[number - 1]
    named = coding_of(band, quality.path, sample)
    if named and (not allowed or named.name in {coding.name for coding in allowed}):
        return named
    if not allowed and not coding_of(band, quality.path) and (shown := coding_by_values(quality, pooled)):
        run.tell(
            Message(
                "The quality band of {source} has no telling name. By its values it is {coding}.",
                source=quality.name,
                coding=shown.name,
            )
        )
        return scene_classes(quality.path, band.date) if shown is SCENE_CLASSES else shown
    # MODIS's two layers of bits cannot be told apart by their values.
    if not allowed or not allowed[0].fits(sample):
        found = np.unique(sample[np.isfinite(sample)])
        raise HatakeError(
            "Band {number} of {source} holds values such as {values}, which do not settle or fit its coding. "
            "Check that it is the quality band, and choose its exact coding or list the values to mask.",
            number=number,
            source=quality.name,
            values=[f"{value:g}" for value in found[:: 1 + len(found) // 12]],
        )
    if named:
        run.tell(
            Caution(
                "The quality band of {source} seems to be {found}, but is read as {chosen}. "
                "If that is a slip, leave the coding on Automatic.",
                source=quality.name,
                found=named.name,
                chosen=allowed[0].name,
            )
        )
    return scene_classes(quality.path, band.date) if allowed[0] is SCENE_CLASSES else allowed[0]


def _masked_bands(
    image: Raster, others: list[int], quality: Raster, numbers: list[int], run: Run
) -> list[tuple[int, ...]]:
    """Which of the image's bands each quality band masks: by date, or else by order.

    `others` are the image's band numbers that are no quality bands, and `numbers` are those in `quality`.
    """
    measured = {scene: tuple(n for n in group if n in others) for scene, group in scenes_of(image.bands).items()}
    own = {scene: group for scene, group in measured.items() if group}
    scenes = list(own.values())
    scene_of = {number: scene for scene, group in scenes_of(quality.bands).items() for number in group}
    marked = [scene_of[number] for number in numbers]
    kinds = [quality.bands[number - 1].variable for number in numbers]
    if len(scenes) == 1 and len(set(kinds)) == len(kinds):
        if len({band.date for band in (image.bands[others[0] - 1], *quality.records(numbers))} - {None}) > 1:
            raise HatakeError(
                "{source} and {quality} state different dates, and clouds move. Choose the quality raster of the "
                "image's own date, or correct the date in a name.",
                source=image.name,
                quality=quality.name,
            )
        return [tuple(others)] * len(numbers)
    if own.keys() & set(marked) and all(scene.date or (scene.label and scene in own) for scene in marked):
        if bare := [str(scene) or "?" for scene in own if scene not in marked]:
            run.tell(
                Caution(
                    "These dates of {source} have no quality band, and keep their clouds: {dates}. "
                    "Add their quality bands.",
                    source=image.name,
                    dates=bare,
                )
            )
        return [own.get(scene, ()) for scene in marked]
    if quality is image and len(scenes) == 1:
        scenes = [tuple(each) for each in split_at(others, numbers)]
    is_dated = any(band.date for band in quality.records(numbers)) and any(band.date for band in image.bands)
    if is_dated or len(scenes) != len(numbers) or sum(map(len, scenes)) != len(others) or not all(scenes):
        raise HatakeError(
            "The quality bands of {quality} cannot be matched with the dates of {source}. "
            "Give one quality band for each date, with the date in its name, or mask each date on its own.",
            source=image.name,
            quality=quality.name,
        )
    run.tell(Message("The quality bands state no dates, so they are matched with the scenes in order."))
    return scenes
