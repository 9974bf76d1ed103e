"""The endmembers for one image: from a table, or from training fields."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.limits import MAX_TABLE_BYTES
from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ...io.engine.burning import MaskInput
from ...io.engine.inputs import RasterInput
from ...io.engine.sampling import sample_spread
from ...io.files.text_files import read_text, write_text
from ...io.raster.glimpse import sample_patches
from ...io.raster.header import PathLike, Raster
from ...spectra.matching import onto_bands
from ...spectra.spectra import Spectra, check_endmember_count
from ...spectra.table_format import dump_spectra, parse_spectra
from ...unmixing.cover import CoverModel, DistanceUnmixer
from ...unmixing.diagnostics import conditioning_warnings, in_image_units
from ...unmixing.least_squares import ConstrainedUnmixer
from ...values.labels import clean_label, unify_spellings
from ...values.vectors import Vectors
from ..shared.training_data import Training, sample_training

_PROBED_PIXELS, _PATCH = 2_000, 24
_SMALL_IMAGE = 20_000_000
_FEWEST_FOR_DEVIATION = 5


class EndmemberSource(NamedTuple):
    """`training` fields, or else a `table` of spectra."""

    training: Training | None
    table: PathLike | None
    by_distance: bool

    @property
    def reads(self) -> Vectors | PathLike | None:
        return self.training.vectors if self.training else self.table

    def model(self, raster: Raster, bands: tuple[int, ...], run: Run) -> CoverModel:
        if self.training:
            return model_from_training(raster, bands, self.training, self.by_distance, run)
        return model_from_table(raster, bands, self.table or "", run)


def model_from_table(raster: Raster, bands: tuple[int, ...], path: PathLike, run: Run) -> CoverModel:
    source = os.path.basename(path)
    table = read_spectra(path, run)
    check_endmember_count(len(table.names), source)
    records = list(raster.bands)
    if len({band.date for band in raster.records(bands)}) == 1 and len(table.bands) < len(records):
        # A table made for one date does not have the date that a stack puts before each band's name.
        records = [replace(band, name=band.name.removeprefix(f"{band.date} ")) for band in records]
    spectra, notes = onto_bands(table, records, bands, source, raster.name)
    run.tell_all(notes)
    spectra, notes = in_image_units(spectra, _probe(raster, bands, run), raster.dtype == "uint8", source, raster.name)
    run.tell_all([*notes, *conditioning_warnings(spectra)])
    return CoverModel(bands, spectra.names, ConstrainedUnmixer(spectra.values))


def model_from_training(
    raster: Raster, bands: tuple[int, ...], training: Training, by_distance: bool, run: Run
) -> CoverModel:
    if labels := set(unify_spellings([clean_label(each.label) for each in training.vectors.features])) - {None}:
        check_endmember_count(len(labels), training.vectors.source)
    titles = [band.title(number) for band, number in zip(raster.records(bands), bands)]
    samples = sample_training(training, RasterInput(raster, bands), titles, raster.grid, raster.name, run).samples
    check_endmember_count(len(set(samples.names)), training.vectors.source)
    kept = distinct_bands(samples.values, titles, run)
    bands = tuple(bands[index] for index in kept)
    classes = [samples.of_class(index)[kept].astype(np.float64) for index in range(len(samples.names))]
    means = np.column_stack([values.mean(axis=1) for values in classes])
    if by_distance:
        return CoverModel(bands, samples.names, DistanceUnmixer(means, _deviations(classes, samples.names, run)))
    run.tell_all(conditioning_warnings(Spectra(samples.names, raster.records(bands), means)))
    return CoverModel(bands, samples.names, ConstrainedUnmixer(means))


def distinct_bands(values: np.ndarray, titles: list[str], run: Run) -> list[int]:
    """The rows that vary and copy no other. Sums of others stay: in a linear mixture nearly every band is one."""
    first_of: dict[bytes, int] = {}
    for index, row in enumerate(values):
        if np.ptp(row) > 0:
            first_of.setdefault(row.tobytes(), index)
    kept = list(first_of.values())
    if not kept:
        raise HatakeError(
            "Every training pixel has the same values. Check the image and its bands, and draw more fields."
        )
    if dropped := [title for index, title in enumerate(titles) if index not in kept]:
        run.tell(
            Caution(
                "Left out, being constant or a copy of other bands in the training data: {features}. "
                "Choose the bands yourself to avoid this warning.",
                features=dropped,
            )
        )
    return kept


def valid_pixels(
    raster: Raster, bands: tuple[int, ...], count: int, run: Run, within: MaskInput | None = None
) -> np.ndarray:
    """A fixed sample of about `count` pixels, less those with nodata, as (bands, n)."""
    values = sample_spread([RasterInput(raster, bands)], raster.grid, run, count, within).values
    has_data = ~np.isnan(values)
    if has_data.all(axis=0).any():
        return values[:, has_data.all(axis=0)]
    empty = [raster.bands[n - 1].title(n) for n, row in zip(bands, has_data) if not row.any()]
    if 0 < len(empty) < len(bands):
        raise HatakeError(
            "These bands of {raster} hold no data: {bands}. Choose the others.", raster=raster.name, bands=empty
        )
    raise HatakeError(
        "No pixel was found with data in every band of {raster}. Check its nodata value, the bands and any mask.",
        raster=raster.name,
    )


def _probe(raster: Raster, bands: tuple[int, ...], run: Run) -> np.ndarray:
    """Enough pixels to judge the units by. From a large image they come in patches, to spare reading it twice."""
    grid = raster.grid
    values = np.empty((len(bands), 0), np.float32)
    if grid.width * grid.height * len(bands) > _SMALL_IMAGE:
        values = sample_patches(raster, bands, run, scaled=True, side=_PATCH)
        values = values[:, np.abs(values).sum(axis=0) > 0]
    if values.shape[1] < _PROBED_PIXELS:
        values = valid_pixels(raster, bands, min(200_000, 4_000_000 // len(bands)), run)
        # Zeros in every band are probably fill that was not declared.
        values = values[:, values.any(axis=0)] if values.any() else values
    return values[:, :: -(-values.shape[1] // _PROBED_PIXELS)]


def _deviations(classes: list[np.ndarray], names: tuple[str, ...], run: Run) -> np.ndarray:
    counts = np.array([values.shape[1] for values in classes])
    own = np.column_stack([values.std(axis=1, ddof=int(values.shape[1] > 1)) for values in classes])
    pooled = np.sqrt(own**2 @ (counts - 1) / max((counts - 1).sum(), 1))
    overall = np.concatenate(classes, axis=1).std(axis=1)
    lacking = (own <= 1e-6 * overall[:, None]) | (counts < _FEWEST_FOR_DEVIATION)
    if lacking.any():
        run.tell(
            Caution(
                "These classes have too few pixels, or no spread in some band, and borrow the others' standard "
                "deviation: {classes}. Draw more or larger fields for them.",
                classes=[name for name, lacks in zip(names, lacking.any(axis=0)) if lacks],
            )
        )
    return np.where(lacking, np.where(pooled > 1e-6 * overall, pooled, overall)[:, None], own)


def read_spectra(path: PathLike, run: Run | None = None) -> Spectra:
    """Read a CSV file with the wavelength or band first, then a column for each spectrum."""
    spectra, notes = parse_spectra(read_text(path, MAX_TABLE_BYTES), os.path.basename(path))
    (run or Run()).tell_all(notes)
    return spectra


def write_spectra(path: PathLike, spectra: Spectra, run: Run) -> None:
    text = dump_spectra(spectra)
    # Excel needs the byte-order mark to see that names in other scripts are UTF-8.
    write_text(path, text, run, "utf-8" if text.isascii() else "utf-8-sig")
