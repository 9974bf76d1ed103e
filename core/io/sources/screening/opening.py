"""Opens a user's images: what each band is, how it is scaled, and which of its values are not ground."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from ....base.messages import Caution, Message
from ....base.run import Run
from ....sensors.record import DIGITAL_NUMBERS
from ....values.backscatter import backscatter_level
from ....values.band_names import stem_of
from ....values.bands import Band, Evidence, Kind
from ...products.loose_bands import named_band_of, product_layers, with_band_identified
from ...raster.alignment import across_180
from ...raster.glimpse import Glimpse, glimpse
from ...raster.header import Raster, RasterLike, describe_raster
from ...raster.identity import identified_together
from ...raster.radiometry import with_checked_scalings
from .fill import SuspectedFill, tell_fill, without_fill
from .offsets import Roles, without_offset
from .quality import codings_in, tell_found_codes, with_codes_found, with_quality_masks
from .units import in_one_unit

KIND_NAMES = {
    Kind.UNKNOWN: Message("unknown"),
    Kind.REFLECTANCE: Message("reflected light"),
    Kind.INDEX: Message("an index"),
    Kind.RADAR: Message("radar backscatter"),
    Kind.PICTURE: Message("a stretched picture"),
    Kind.QUALITY: Message("quality codes"),
    Kind.THERMAL: Message("temperature"),
    Kind.ANGLE: Message("angles"),
    Kind.AUXILIARY: Message("auxiliary data"),
}
_EVIDENCE = {
    Evidence.METADATA: Message("metadata"),
    Evidence.NAME: Message("band names"),
    Evidence.FILE_NAME: Message("file names"),
    Evidence.VALUES: Message("values"),
}
# The pixels of each band that are kept, for what is judged across files.
_SAMPLED_VALUES, _SAMPLED_PIXELS = 2_000_000, (500, 5000)
# In decibels. The VV of farmland is brighter than this, and its VH darker.
_BRIGHTEST_UNNAMED_VH = -14.5


def open_image(
    source: RasterLike,
    run: Run,
    *,
    masked: bool = True,
    keeps_black: bool = False,
    roles: Roles | None = None,
    for_index: bool = False,
) -> Raster:
    """One image, as every job reads it.

    With `masked`, quality bands mask their own date. With `keeps_black`, black and white count as ground.
    `roles` are the band numbers that the user gave, by which an unnamed image can show its offset.
    An image `for_index` is refused where its values leave the offset in doubt.
    """
    described = [_described(source, run, roles)]
    return _screened(described, run, masked=masked, keeps_black=keeps_black, for_index=for_index)[0]


def open_images(sources: Sequence[RasterLike], run: Run, roles: Sequence[Roles] = ()) -> list[Raster]:
    """Images whose indices are compared, such as two dates. `roles` are those of the first few."""
    described = [_described(source, run, given) for source, given in zip_longest(sources, roles)]
    return _screened(described, run, for_index=True)


def open_layers(
    sources: Sequence[RasterLike], run: Run, *, is_series: bool, roles: Roles | None = None
) -> list[Raster]:
    """The layers of a series, which are masked, or of a stack, which keeps their quality bands instead.

    A file that holds a whole product gives a layer for each band.
    """
    described = []
    for source in sources:
        layers = product_layers(source, run)
        described += [_Described(layer, True, {}) for layer in layers] if layers else [_described(source, run, roles)]
    if is_series:
        # A series converts each file's index or backscatter itself.
        return _screened(described, run, joined=(Kind.REFLECTANCE,), finds_radar=True, for_index=True)
    return _screened(described, run, masked=False, joined=tuple(Kind))


class _Described(NamedTuple):
    """With `is_known`, it is a product's own band, and has the fill that its maker gives it."""

    raster: Raster
    is_known: bool
    roles: Roles


def _described(source: RasterLike, run: Run, roles: Roles | None) -> _Described:
    run.check_cancelled()
    raster = with_band_identified(with_checked_scalings(describe_raster(source), run), run)
    named = named_band_of(raster)
    is_known = named is not None and np.dtype(raster.dtype).kind != "f" and named.level != DIGITAL_NUMBERS
    return _Described(raster, is_known, roles or {})


def _screened(
    described: Sequence[_Described],
    run: Run,
    *,
    masked: bool = True,
    keeps_black: bool = False,
    joined: Sequence[Kind] = (),
    finds_radar: bool = False,
    for_index: bool = False,
) -> list[Raster]:
    """Each file is looked at once, for its codes and fill. Offsets and units are then judged across them all."""
    rasters = []
    codings = []
    samples: list[np.ndarray | None] = []
    sightings: list[SuspectedFill] = []
    count = len(described)
    placed = across_180(_with_shared_sensor([each.raster for each in described]), run)
    pixels = int(np.clip(_SAMPLED_VALUES // max(sum(len(each.bands) for each in placed), 1), *_SAMPLED_PIXELS))
    for raster, (_, is_known, _) in zip(placed, described):
        is_unscaled = raster.bands[0].scale == 1 and raster.bands[0].kind is Kind.REFLECTANCE
        seen = glimpse(raster, run, count) if is_unscaled or not is_known else None
        if seen and not is_known:
            raster = with_codes_found(_with_checked_alpha(raster, seen, run), seen)
            raster, found = without_fill(raster, seen, count > 2, keeps_black, run)
            sightings += found
        rasters.append(raster)
        codings.append(codings_in(raster, seen) if masked else {})
        samples.append(seen.thinned(pixels) if seen else None)
    roles = [each.roles for each in described]
    if finds_radar and not any(number for given in roles for number in given.values()):
        rasters = _with_radar_found(rasters, samples)
    _tell_bands(rasters, run)
    tell_fill(sightings, run)
    tell_found_codes(rasters if masked or count > 1 else [], run)
    rasters = in_one_unit(without_offset(rasters, samples, roles, for_index, run), samples, joined, run)
    return with_quality_masks(rasters, codings, run) if masked else rasters


def _with_radar_found(rasters: list[Raster], samples: Sequence[np.ndarray | None]) -> list[Raster]:
    """A series in which nothing is named is VH if it behaves as backscatter, and is too dark for any other."""
    bands = [band for raster in rasters for band in raster.bands]
    dates = [band.date for band in rasters[0].bands if band.date] if rasters else []
    if not bands or len(set(dates)) < len(dates) or any(band.kind is not Kind.UNKNOWN for band in bands):
        return rasters
    rows = [
        (band.date or datetime.date.min, row * band.scale + band.offset)
        for raster, sample in zip(rasters, samples)
        if sample is not None and raster.grid == rasters[0].grid and (len(raster.bands) == 1 or raster is rasters[0])
        for band, row in zip(raster.bands, sample)
    ]
    series = [row for _, row in sorted(rows, key=lambda each: each[0]) if len(row) == len(rows[0][1])]
    level = backscatter_level(np.array(series))
    if level is None or level > _BRIGHTEST_UNNAMED_VH:
        return rasters
    return [
        replace(r, bands=tuple(replace(b, kind=Kind.RADAR, variable="VH", evidence=Evidence.VALUES) for b in r.bands))
        for r in rasters
    ]


def name_of(rasters: Sequence[Raster]) -> str:
    return rasters[0].name if len(rasters) == 1 else f"{rasters[0].name} … {rasters[-1].name}"


def _with_shared_sensor(rasters: list[Raster]) -> list[Raster]:
    lone = [index for index, raster in enumerate(rasters) if len(raster.bands) == 1]
    bands = identified_together([rasters[i].bands[0] for i in lone], [stem_of(rasters[i].path) for i in lone])
    for index, band in zip(lone, bands):
        rasters[index] = replace(rasters[index], bands=(band,))
    return rasters


def _with_checked_alpha(raster: Raster, seen: Glimpse, run: Run) -> Raster:
    """Transparency is mostly all or nothing. Also hides in `seen` what it hides."""
    if raster.alpha_band is None:
        return raster
    alpha = seen.values[raster.alpha_band - 1]
    shown = alpha[alpha > 0]
    if shown.size and np.isin(shown, (1, 255, 65535)).mean() < 0.5:
        run.tell(
            Caution(
                "Band {band} of {source} is marked as transparency, but its values vary as measurements do, so it "
                "is read as data, such as near infrared. If it is transparency, remove it with Rearrange bands.",
                band=raster.alpha_band,
                source=raster.name,
            )
        )
        return replace(raster, alpha_band=None)
    run.tell(
        Message(
            "Band {band} of {source} is marked as transparency, and is used as a mask.",
            band=raster.alpha_band,
            source=raster.name,
        )
    )
    seen.values[:, alpha == 0] = np.nan
    return raster


def _tell_bands(rasters: Sequence[Raster], run: Run) -> None:
    """A line for each kind of band, and one for the scalings, however many files there are."""
    groups: dict[tuple[Kind, Evidence | None], list[tuple[int, Band]]] = {}
    for raster in rasters:
        for number, band in zip(raster.all_bands, raster.records(raster.all_bands)):
            groups.setdefault((band.kind, band.evidence), []).append((number, band))
    for (kind, evidence), members in groups.items():
        names = list(dict.fromkeys(band.variable or band.title(number) for number, band in members))
        names = names if len(names) <= 13 else [*names[:3], "…", names[-1]]
        if kind is Kind.UNKNOWN:
            run.tell(
                Message("Nothing in {source} says what these hold: {bands}.", source=name_of(rasters), bands=names)
            )
            continue
        dates = sorted({band.date.isoformat() for _, band in members if band.date})
        facts: list[object] = [*sorted({band.sensor for _, band in members} - {""})]
        facts += dates if len(dates) < 3 else [f"{dates[0]} … {dates[-1]}"]
        facts += sorted({band.tile for _, band in members} - {""})
        facts += [] if members[0][1].is_measurement else [Message("not among the default bands")]
        run.tell(
            Message(
                "Read as {kind} in {source}, going by {evidence}: {bands}{facts}.",
                kind=KIND_NAMES[kind],
                source=name_of(rasters),
                evidence=_EVIDENCE[evidence or Evidence.METADATA],
                bands=names,
                facts=Message(" ({facts})", facts=facts) if facts else "",
            )
        )
    declared = [raster for raster in rasters if not named_band_of(raster)]
    if scalings := sorted({(band.scale, band.offset) for raster in declared for band in raster.bands} - {(1, 0)}):
        run.tell(
            Message(
                "Applied the scale and offset that {source} declares: {scalings}.",
                source=name_of(declared),
                scalings=[f"×{scale:g} {offset:+g}" for scale, offset in scalings],
            )
        )
