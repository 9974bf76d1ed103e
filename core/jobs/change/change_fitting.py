"""Fits what a comparison of two dates needs, on a sample of their pixels."""

from __future__ import annotations

from dataclasses import replace
from itertools import compress

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...change.evident import fit_evident
from ...change.index import change_index, choose_threshold, threshold_of_kinds
from ...change.mad import fit_alteration
from ...change.normalisation import Normalisation, fit_normalisation
from ...io.engine.burning import MaskInput
from ...io.engine.sampling import sample_spread
from ...io.raster.grid import Grid
from ...values.roles import ROLE_NAMES
from .change_maps import ChangeModel
from .date_pairs import Dated

Dates = tuple[Dated, Dated]

FAR_FROM_ZERO = 0.05

_SAMPLE_PIXELS, _FEWEST_PIXELS = 100_000, 30
_ALL_BANDS_PIXELS, _ALL_BANDS_VALUES, _PIXELS_A_BAND = 50_000, 4_000_000, 10
_BLUNT_THRESHOLD, _MUCH_CHANGE_PCT = 0.5, 30


def fit_change(
    model: ChangeModel,
    dates: Dates,
    grid: Grid,
    within: MaskInput | None,
    normalise: bool,
    min_magnitude: float | None,
    run: Run,
) -> tuple[ChangeModel, Dates]:
    """`model` with all that it needs, and the dates with the bands that it uses.

    All bands find the change if the dates have more than red and NIR, and pixels enough; otherwise the index does.
    """
    band_count = len(dates[0].bands)
    count = _SAMPLE_PIXELS
    if band_count > 2:
        count = min(_ALL_BANDS_PIXELS, _ALL_BANDS_VALUES // (2 * band_count))
    sample = sample_spread([date.on(grid) for date in dates], grid, run, count, within, may_hurry=True).values
    sample, dates = _varying(sample.reshape(2, band_count, -1), dates, run)
    sample = sample[..., (sample[:, :2] > 0).all(axis=(0, 1)) & ~np.isnan(sample).any(axis=(0, 1))]
    red_nir = _enough(np.concatenate(sample[:, :2]))
    evident = fit_evident(red_nir)
    fewest = max(_FEWEST_PIXELS, _PIXELS_A_BAND * sample.shape[1])
    is_fitted = evident.is_open_to_doubt(red_nir)
    is_fitted |= is_fitted.sum() < fewest
    if normalise:
        normalisation = _normalise(red_nir[:, is_fitted], run)
        normalisation.apply(red_nir[2:])
        model = replace(model, normalisation=normalisation)
    is_compared = ~np.isnan(change_index(red_nir, model.min_ndvi))
    is_fitted &= is_compared
    if is_fitted.sum() < fewest:
        is_fitted = is_compared
    if sample.shape[1] > 2 and is_fitted.sum() >= fewest:
        model = _with_alteration(model, sample[..., is_fitted], min_magnitude, run)
        return replace(model, evident=evident if min_magnitude is None else None), dates
    if band_count > 2:
        run.tell(Message("Too few pixels or bands have values to compare all bands, so the index finds the change."))
    if model.areas and model.threshold is None:
        model = replace(_with_threshold(model, _enough(red_nir[:, is_fitted]), run), evident=evident)
    before, after = (date._replace(bands=date.bands[:2]) for date in dates)
    return model, (before, after)


def _with_alteration(model: ChangeModel, sample: np.ndarray, min_magnitude: float | None, run: Run) -> ChangeModel:
    """`sample` is (2, bands, n), as it was read."""
    before, after = np.ascontiguousarray(sample)
    alteration = fit_alteration(before, after, run.check_cancelled)
    is_stable = alteration.magnitude(before, after) <= alteration.threshold
    if (share := 100 * (1 - is_stable.mean())) > _MUCH_CHANGE_PCT:
        run.tell(
            Caution(
                "{share:.0f} % of the pixels differ from the steadiest ground, so the threshold is doubtful. Mask "
                "clouds, and use images of one season.",
                share=share,
            )
        )
    stable = sample[:, :2, is_stable].reshape(4, -1)
    for_classes = model.normalisation or fit_normalisation(stable)
    for_classes.apply(stable[2:])
    if min_magnitude is not None:
        alteration = replace(alteration, threshold=min_magnitude)
    run.tell(Message("Ground with a magnitude above {value:g} counts as changed.", value=alteration.threshold))
    threshold = (model.threshold or threshold_of_kinds(stable)) if model.areas else None
    return replace(model, threshold=threshold, alteration=alteration, for_classes=for_classes)


def _with_threshold(model: ChangeModel, sample: np.ndarray, run: Run) -> ChangeModel:
    """`sample` is red and NIR of both dates, after any normalisation. A bias would widen the threshold by as much."""
    if not model.normalisation and abs(median := float(np.median(change_index(sample)))) > FAR_FROM_ZERO:
        run.tell(Message("The index has a median of {median:+.2f}, so the classes use it normalised.", median=median))
        for_classes = fit_normalisation(sample)
        for_classes.apply(sample[2:])
        model = replace(model, for_classes=for_classes)
    threshold = choose_threshold(_enough(sample[:, (sample > 0).all(axis=0)]))
    run.tell(Message("The threshold from the data is ±{value:g}.", value=threshold))
    if threshold > _BLUNT_THRESHOLD:
        run.tell(
            Caution(
                "The dates differ so much overall that the threshold is ±{value:g}, and only stark change is found. "
                "Mask clouds, and use images of one season.",
                value=threshold,
            )
        )
    return replace(model, threshold=threshold)


def _varying(sample: np.ndarray, dates: Dates, run: Run) -> tuple[np.ndarray, Dates]:
    """`sample` is (2, bands, n). Red and NIR stay whatever they hold, since the index needs them."""
    lowest = np.fmin.reduce(sample, axis=2, initial=np.inf)
    is_kept = (np.fmax.reduce(sample, axis=2, initial=-np.inf) > lowest).all(axis=0)
    is_kept[:2] = True
    if not is_kept.all():
        run.tell(
            Caution(
                "These bands are constant or empty on one of the dates, and are left out: {bands}. "
                "Choose the bands yourself to avoid this warning.",
                bands=list(compress(dates[0].titles, ~is_kept)),
            )
        )
    before, after = (date._replace(bands=tuple(compress(date.bands, is_kept))) for date in dates)
    return sample[:, is_kept], (before, after)


def _enough(sample: np.ndarray) -> np.ndarray:
    if sample.shape[1] < _FEWEST_PIXELS:
        raise HatakeError(
            "Only {count} sampled pixels have usable values on both dates, too few to normalise or to choose a "
            "threshold. Use a larger clear area or a lower minimum NDVI, or detect by the index with a threshold "
            "of your own, and do not normalise.",
            count=sample.shape[1],
        )
    return sample


def _normalise(sample: np.ndarray, run: Run) -> Normalisation:
    found = fit_normalisation(sample)
    red, nir = found.formulas
    run.tell(Message("Normalised the later image: red {red}, NIR {nir}.", red=red, nir=nir))
    if not all(found.has_line):
        run.tell(
            Caution(
                "The two dates agree too little to fit an offset, so only a gain was removed from {bands}. The land "
                "is very uniform, or most of it changed. Include more unchanged ground, both bright and dark.",
                bands=[ROLE_NAMES[role] for role, has_line in zip(("red", "nir"), found.has_line) if not has_line],
            )
        )
    return found
