"""Fits what a comparison of two dates needs, on a sample of their pixels."""

from __future__ import annotations

from dataclasses import replace
from itertools import compress

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...change.index import change_index, choose_threshold, threshold_of_kinds
from ...change.mad import fit_alteration
from ...change.normalisation import Normalisation, fit_normalisation
from ...io.engine.burning import MaskInput
from ...io.engine.sampling import sample_spread
from ...io.raster.grid import Grid
from ...values.roles import ROLE_NAMES
from .change_maps import AllBands, ChangeModel
from .date_pairs import Dated

Dates = tuple[Dated, Dated]

_SAMPLE_PIXELS, _FEWEST_PIXELS = 100_000, 30
_ALL_BANDS_PIXELS, _ALL_BANDS_VALUES, _PIXELS_A_BAND = 50_000, 4_000_000, 10
_BLUNT_THRESHOLD, _MUCH_CHANGE_PCT = 0.5, 30


def fit_index(
    model: ChangeModel, dates: Dates, grid: Grid, within: MaskInput | None, normalise: bool, run: Run
) -> ChangeModel:
    """`model`, with any normalisation, and the threshold that it needs."""
    sample = _usable(sample_spread([date.on(grid) for date in dates], grid, run, _SAMPLE_PIXELS, within).values)
    model = replace(model, normalisation=_normalise(sample, run) if normalise else None)
    if model.areas and model.threshold is None:
        return replace(
            model, threshold=_threshold_from(sample[:, ~np.isnan(change_index(sample, model.min_ndvi))], run)
        )
    return model


def fit_all_bands(
    model: ChangeModel,
    dates: Dates,
    grid: Grid,
    within: MaskInput | None,
    normalise: bool,
    min_magnitude: float | None,
    run: Run,
) -> tuple[ChangeModel, Dates]:
    """As `fit_index`, with the alteration too. The dates come back without the bands that say nothing."""
    count = min(_ALL_BANDS_PIXELS, _ALL_BANDS_VALUES // (2 * len(dates[0].bands)))
    sample = sample_spread([date.on(grid) for date in dates], grid, run, count, within).values
    sample, dates = _varying(sample.reshape(2, len(dates[0].bands), -1), dates, run)
    sample = sample[..., (sample[:, :2] > 0).all(axis=(0, 1)) & ~np.isnan(sample).any(axis=(0, 1))]
    red_nir = np.concatenate([date[:2] for date in sample])
    normalisation = _normalise(red_nir := _usable(red_nir), run) if normalise else None
    sample = sample[..., ~np.isnan(change_index(red_nir, model.min_ndvi))]
    if sample.shape[2] < _PIXELS_A_BAND * sample.shape[1]:
        raise HatakeError(
            "Only {count} sampled pixels have usable values on both dates, too few to compare {bands} bands. "
            "Use a larger clear area or fewer bands, or detect by the index.",
            count=sample.shape[2],
            bands=sample.shape[1],
        )
    before, after = np.ascontiguousarray(sample)
    alteration = fit_alteration(before, after, run.check_cancelled)
    is_stable = alteration.magnitude(before, after) <= alteration.threshold
    if (share := 100 * (1 - is_stable.mean())) > _MUCH_CHANGE_PCT:
        run.tell(
            Caution(
                "{share:.0f} % of the pixels differ from the steadiest ground, so the threshold is doubtful. Mask "
                "clouds, leave out wide water with a mask or a minimum NDVI, and use images of one season.",
                share=share,
            )
        )
    stable = sample[:, :2, is_stable].reshape(4, -1)
    own = normalisation or fit_normalisation(stable)
    own.apply(stable[2:])
    if min_magnitude is not None:
        alteration = replace(alteration, threshold=min_magnitude)
    run.tell(Message("Ground with a magnitude above {value:g} counts as changed.", value=alteration.threshold))
    threshold = (model.threshold or threshold_of_kinds(stable)) if model.areas else None
    return replace(model, normalisation=normalisation, threshold=threshold, all_bands=AllBands(alteration, own)), dates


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


def _usable(sample: np.ndarray) -> np.ndarray:
    usable = sample[:, (sample > 0).all(axis=0)]
    if usable.shape[1] < _FEWEST_PIXELS:
        raise HatakeError(
            "Only {count} sampled pixels have usable values on both dates, too few to normalise or to choose a "
            "threshold. Use a larger clear area or a lower minimum NDVI, or give a threshold and do not normalise.",
            count=usable.shape[1],
        )
    return usable


def _normalise(sample: np.ndarray, run: Run) -> Normalisation:
    """Fits it, and applies it to the sample."""
    found = fit_normalisation(sample)
    found.apply(sample[2:])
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


def _threshold_from(sample: np.ndarray, run: Run) -> float:
    threshold = choose_threshold(_usable(sample))
    run.tell(Message("The threshold from the data is ±{value:g}.", value=threshold))
    if threshold > _BLUNT_THRESHOLD:
        run.tell(
            Caution(
                "The dates differ so much overall that the threshold is ±{value:g}, and real change may be missed. "
                "Look for cloud, wide water or a change of season, or give a threshold.",
                value=threshold,
            )
        )
    return threshold
