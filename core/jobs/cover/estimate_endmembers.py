"""Endmembers from mixed samples, from files to files."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from ...base.limits import MAX_ENDMEMBERS
from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.burning import MaskInput
from ...io.files.delivery import deliver
from ...io.raster.header import PathLike, Raster, RasterLike
from ...io.raster.masks import Mask
from ...io.sources.class_masks import place_mask
from ...io.sources.screening import open_image
from ...report.endmembers import endmember_report
from ...report.figures import check_plotting
from ...report.page import Fact
from ...spectra.spectra import Spectra, cover_columns, wavelengths_of
from ...unmixing.cover import CoverModel
from ...unmixing.crop_and_soil import Conditions, estimate_crop_and_soil
from ...unmixing.diagnostics import conditioning_warnings
from ...unmixing.estimates import EndmemberEstimate
from ...unmixing.least_squares import ConstrainedUnmixer
from ...unmixing.mixing_line import principal_axes
from ...unmixing.purest import purest_samples
from ...values.bands import Band
from ...values.indices import normalised_difference
from ...values.roles import find_role, resolve_roles
from ...values.vectors import Table
from ..shared.provenance import raster_fact
from ..shared.reports import write_report
from .cover_maps import write_cover
from .endmember_sources import read_spectra, valid_pixels, write_spectra

_COVER_COLUMNS = {"name": str, "cover": float, "cover_min": float, "cover_max": float}
_MOST_FOR_MEAN = 5_000


class EndmemberMethod(IntEnum):
    CROP_AND_SOIL = 0
    PUREST_PIXELS = 1


def estimate_endmembers(
    endmembers: PathLike,
    *,
    image: RasterLike | None = None,
    spectra: PathLike | None = None,
    mask: Mask | None = None,
    bands: Sequence[int] | None = None,
    red: int | None = None,
    nir: int | None = None,
    method: EndmemberMethod = EndmemberMethod.CROP_AND_SOIL,
    count: int = 3,
    conditions: Conditions | None = None,
    output: PathLike | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> EndmemberEstimate:
    """Write a table of endmembers for `unmix`.

    - `endmembers`: the CSV file to write.
    - `image`: mixed pixels; or `spectra`: a table of mixed spectra.
    - `mask`, `bands`: the part of the image (polygons or a `ClassMask`) and the band numbers to use.
    - `red`, `nir`: band numbers, where the image does not say.
    - `method`: crop and soil, under `conditions`; or the `count` purest pixels.
    - `output`: a raster of the image's cover to write.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    conditions = conditions or Conditions()
    check_estimation(image is not None, bool(spectra), bool(output), conditions, count)
    check_plotting(report)
    raster = None if image is None else open_image(image, run)
    with deliver(run, [raster, spectra, mask], rasters=[output], files=[endmembers, report]):
        within = None
        chosen = raster.choose_bands(bands) if raster else ()
        with run.step(0.0, 0.3 if output else 0.8):
            if raster:
                within = place_mask(mask, raster.grid, raster.name, run)
                samples = image_samples(raster, chosen, within, red, nir, run)
                facts = [raster_fact(Message("Image"), raster), *([(Message("Mask"), mask.source)] if mask else [])]
            elif spectra:
                if mask or bands or red or nir:
                    run.tell(
                        Caution(
                            "The mask and the choice of bands apply only to an image, and were ignored. "
                            "To use fewer bands, remove rows from the table."
                        )
                    )
                samples = table_samples(spectra, run)
                facts = [(Message("Spectra"), os.path.basename(spectra))]
        if method == EndmemberMethod.CROP_AND_SOIL:
            estimate = _crop_and_soil(samples, conditions, run)
            facts += _condition_facts(conditions)
        else:
            if conditions.is_anchored:
                run.tell(
                    Caution(
                        "The greenest cover and the full-cover NDVI do not apply to the purest pixels. "
                        "Clear them, or choose the crop and soil method."
                    )
                )
            estimate = _purest(samples, count, run)
        write_spectra(endmembers, estimate.endmembers, run)
        if raster and output:
            model = CoverModel(chosen, estimate.endmembers.names, ConstrainedUnmixer(estimate.endmembers.values))
            with run.step(0.3, 0.9):
                write_cover(raster, [model], output, run, masks=[] if within is None else [within])
        estimate = replace(estimate, warnings=run.warnings)
        if report:
            facts.append((Message("Samples"), f"{samples.values.shape[1]:,}"))
            write_report(report, endmember_report(estimate, samples.values, facts, run.translate), run)
    return estimate


def check_estimation(has_image: bool, has_table: bool, wants_raster: bool, conditions: Conditions, count: int) -> None:
    if has_image == has_table:
        raise HatakeError("The mixed samples must come from an image or from a table of spectra. Give one of the two.")
    if has_table and wants_raster:
        raise HatakeError("A table of spectra has no map. Skip the cover raster, or give an image.")
    if not 2 <= count <= MAX_ENDMEMBERS:
        raise HatakeError(
            "{count} endmembers cannot be estimated. Ask for 2 to {limit}, the limit.",
            count=count,
            limit=MAX_ENDMEMBERS,
        )
    conditions.check()


def _crop_and_soil(samples: MixedSamples, conditions: Conditions, run: Run) -> EndmemberEstimate:
    if conditions.full_cover_ndvi is not None and samples.red_and_nir is None:
        raise HatakeError(
            "The full-cover NDVI needs a red and a near-infrared band, and none is known. Give wavelengths or the "
            "two bands, or use the cover of the greenest sample."
        )
    order = spectral_order(samples.bands)
    back = np.argsort(order)
    wavelengths = wavelengths_of([samples.bands[index] for index in order])
    roles = samples.red_and_nir and (int(back[samples.red_and_nir[0]]), int(back[samples.red_and_nir[1]]))
    line, notes = estimate_crop_and_soil(samples.values[order], conditions, roles, wavelengths, not samples.names)
    run.tell_all(notes)
    line = replace(line, centre=line.centre[back], direction=line.direction[back])
    positions = line.positions_of(samples.values)
    rows = list(zip(samples.names, *line.covers(positions).tolist())) if samples.names else []
    return EndmemberEstimate(
        Spectra(("crop", "soil"), samples.bands, line.endmembers),
        principal_axes(samples.values)[0],
        line,
        float(np.clip((positions - line.soil) / (line.crop - line.soil), 0, 1).mean()),
        Table(_COVER_COLUMNS, rows),
        (),
    )


def _purest(samples: MixedSamples, count: int, run: Run) -> EndmemberEstimate:
    members, notes = purest_samples(samples.values, count, not samples.names, run.check_cancelled)
    values = np.median(samples.values[:, members], axis=2)
    roles = samples.red_and_nir
    rank = normalised_difference(values[roles[1]], values[roles[0]]) if roles else values.mean(axis=0)
    order = np.argsort(-rank, kind="stable")
    names = [samples.names[members[i, 0]] if samples.names else f"endmember_{n}" for n, i in enumerate(order, 1)]
    found = Spectra(tuple(names), samples.bands, values[:, order])
    run.tell_all([*notes, *conditioning_warnings(found)])
    step = 1 if samples.names else -(-samples.values.shape[1] // _MOST_FOR_MEAN)
    fractions = ConstrainedUnmixer(found.values).fractions(samples.values[:, ::step]).astype(np.float64)
    rows = [(name, each[0], None, None, *(100 * each).tolist()) for name, each in zip(samples.names, fractions.T)]
    table = Table({**_COVER_COLUMNS, **dict.fromkeys(cover_columns(names), float)}, rows)
    return EndmemberEstimate(found, principal_axes(samples.values)[0], None, float(fractions[0].mean()), table, ())


def _condition_facts(conditions: Conditions) -> list[Fact]:
    stated = (
        (Message("Largest correlation"), conditions.max_correlation),
        (Message("Cover of the greenest sample"), conditions.greenest_cover),
        (Message("NDVI of full cover"), conditions.full_cover_ndvi),
    )
    return [(label, f"{value:g}") for label, value in stated if value is not None]


_MOST_PIXELS, _MOST_VALUES = 100_000, 3_000_000


@dataclass(frozen=True, eq=False)
class MixedSamples:
    """`values` is float64 (bands, n). A table has `names`; an image's pixels have none."""

    values: np.ndarray
    bands: tuple[Band, ...]
    names: tuple[str, ...]
    red_and_nir: tuple[int, int] | None

    def __post_init__(self) -> None:
        if min(self.values.shape) < 2:
            raise HatakeError(
                "There are {count} samples with {bands} bands, and at least two of each are needed. "
                "Give more spectra, more bands or a larger mask.",
                count=self.values.shape[1],
                bands=len(self.values),
            )


def image_samples(
    raster: Raster, bands: tuple[int, ...], within: MaskInput | None, red: int | None, nir: int | None, run: Run
) -> MixedSamples:
    values = valid_pixels(raster, bands, min(_MOST_PIXELS, _MOST_VALUES // len(bands)), run, within)
    if not values.any(axis=0).all():
        values = values[:, values.any(axis=0)]
        run.tell(Caution("Pixels that are zero in every band were left out of the estimate. Declare 0 as nodata."))
    records = tuple(replace(band, name=band.title(n)) for band, n in zip(raster.records(bands), bands))
    return MixedSamples(values.astype(np.float64), records, (), _roles(raster.bands, bands, red, nir, raster.name, run))


def table_samples(path: PathLike, run: Run) -> MixedSamples:
    table = read_spectra(path, run)
    source = os.path.basename(path)
    blank = np.isnan(table.values)
    if empty := [name for name, is_empty in zip(table.names, blank.all(axis=0)) if is_empty]:
        raise HatakeError("These spectra of {source} have no values: {names}. Remove them.", source=source, names=empty)
    if blank.any():
        run.tell(
            Caution(
                "Bands at which a spectrum of {source} is blank were left out: {count}. Fill them in to use them.",
                source=source,
                count=int(blank.any(axis=1).sum()),
            )
        )
    rows = np.flatnonzero(~blank.any(axis=1))
    bands = tuple(table.bands[row] for row in rows)
    roles = _roles(bands, range(1, len(bands) + 1), None, None, source, run)
    return MixedSamples(table.values[rows], bands, table.names, roles)


def spectral_order(bands: Sequence[Band]) -> np.ndarray:
    """Indices in order of wavelength, or as they stand where none is stated."""
    wavelengths = wavelengths_of(bands)
    return np.arange(len(bands)) if wavelengths is None else np.argsort(wavelengths, kind="stable")


def _roles(
    bands: Sequence[Band], chosen: Sequence[int], red: int | None, nir: int | None, source: str, run: Run
) -> tuple[int, int] | None:
    """The places of red and NIR among `chosen`."""
    if not (red or nir or (find_role(bands, "red", chosen) and find_role(bands, "nir", chosen))):
        return None
    found = resolve_roles(bands, {"red": red, "nir": nir}, source, chosen)
    if not set(found.values()) <= set(chosen):
        raise HatakeError("The red and near-infrared bands are not among the chosen bands. Add them.")
    shown = {role: bands[n - 1].name or f"{bands[n - 1].wavelength or n:g}" for role, n in found.items()}
    run.tell(Message("NDVI takes {red} as red and {nir} as near infrared.", red=shown["red"], nir=shown["nir"]))
    return chosen.index(found["red"]), chosen.index(found["nir"])
