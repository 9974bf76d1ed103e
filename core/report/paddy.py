"""The report of Paddy detection."""

from __future__ import annotations

import datetime
from collections.abc import Sequence

import numpy as np

from ..base.messages import Message
from ..classification.paddy.model import PaddyModel
from ..classification.paddy.training import PaddyFit, TrainingSeries
from ..phenology.features import STEP_DAYS, WaveletMethod, decimated_details
from ..values.legend import MapClass
from ..values.quantities import VH
from ..values.tally import ClassArea
from .citations import HATANAKA
from .cropping import mark_months
from .figures import new_figure
from .page import Fact, Number, Page
from .supervised import add_classes, add_left_out

METHOD_NAMES = {
    WaveletMethod.SHIFT_INVARIANT: Message("Shift-invariant"),
    WaveletMethod.AS_PUBLISHED: Message("As published"),
}
_MOST_CLASSES = 16


def add_paddy(
    page: Page,
    model: PaddyModel,
    trained: PaddyFit | None,
    shown: TrainingSeries,
    start: datetime.date,
    areas: Sequence[ClassArea],
) -> None:
    """The plots show `shown`: the training pixels, or else a sample of the map's."""
    page.finding(Message("A series shows when crops grow, not which: the map is rice only as far as the labels are."))
    add_classes(page, areas, trained.left_out if trained else None)
    entries = [entry for entry in model.legend.classes if entry.code in shown.codes][:_MOST_CLASSES]
    if trained and trained.left_out:
        add_left_out(page, trained.left_out, model.legend)
    if entries:
        curves = [shown.series[:, shown.codes == entry.code][:, :20_000].astype(np.float64) for entry in entries]
        page.heading(Message("The classes through the year"))
        if not trained:
            page.note(Message("These plots show a sample of the map's pixels, by the class that they were given."))
        for index, quantity in enumerate(model.recipe.quantities):
            own = [np.split(each, len(model.recipe.quantities))[index] for each in curves]
            seen = {entry: each[:, ~np.isnan(each[0])] for entry, each in zip(entries, own) if not np.isnan(each).all()}
            _add_curves(page, list(seen), list(seen.values()), start, "VH (dB)" if quantity == VH else quantity.name)
            _add_power(page, list(seen), list(seen.values()), start, model.recipe.wavelet)
    if trained:
        _add_structure(page, trained)
    settings: list[Fact] = [
        (Message("Method"), METHOD_NAMES[model.recipe.method]),
        (Message("Wavelet"), model.recipe.wavelet),
        (Message("Steps of ten days"), str(model.recipe.steps)),
    ]
    if VH in model.recipe.quantities:
        settings.append((Message("Radar pixels averaged each way"), str(model.radar_window)))
    if model.gates:
        settings += [
            (Message("Order of the cascade"), ", ".join(model.legend.names[code] for code in model.codes)),
            (Message("Highest NDVI of water"), f"{model.gates.water_ndvi:g}"),
            (Message("Lowest mean NDVI of cropland"), f"{model.gates.min_mean_ndvi:g}"),
        ]
    page.close(settings, HATANAKA)


def _add_curves(
    page: Page, entries: Sequence[MapClass], curves: Sequence[np.ndarray], start: datetime.date, label: str
) -> None:
    if not curves:
        return
    figure, (left, right) = new_figure(1, 2)
    steps = len(curves[0])
    for entry, series in zip(entries, curves):
        days = np.arange(steps) * STEP_DAYS
        left.fill_between(days, *np.percentile(series, [25, 75], axis=1), color=entry.colour, alpha=0.15, linewidth=0)
        left.plot(days, series.mean(axis=1), color=entry.colour, linewidth=2)
        power = (np.abs(np.fft.rfft(series, axis=0)[1:]) ** 2).mean(axis=1) / steps
        right.plot(steps * STEP_DAYS / np.arange(1, len(power) + 1), power, color=entry.colour, marker=".")
    mark_months(left, start, steps * STEP_DAYS)
    left.set_ylabel(label)
    right.set(xscale="log", xlabel=page.say(Message("Period (days)")), ylabel=page.say(Message("Power")))
    right.set_xticks([30, 60, 120, 180, 360])
    right.set_xticklabels(["30", "60", "120", "180", "360"])
    right.minorticks_off()
    caption = Message(
        "The mean with the middle half of the pixels (left), and the mean power spectrum (right). "
        "Two crops a year have their power near 180 days, and three near 120."
    )
    page.figure(figure, caption, entries)


def _add_power(
    page: Page, entries: Sequence[MapClass], curves: Sequence[np.ndarray], start: datetime.date, wavelet: str
) -> None:
    if not curves:
        return
    figure, axes = new_figure(3, 1, height=4.8, sharex=True)
    for entry, series in zip(entries, curves):
        for level, (each, detail) in enumerate(zip(axes, decimated_details(series, wavelet)[2:]), 3):
            power = (detail**2).mean(axis=1)
            edges = np.arange(len(power) + 1) * STEP_DAYS * 2**level
            each.step(edges, [*power, power[-1]], where="post", color=entry.colour, linewidth=2)
            days = f"{5 * 2**level}–{10 * 2**level}"
            each.set_ylabel(page.say(Message("{days} days", days=days)))
    mark_months(axes[-1], start, len(curves[0]) * STEP_DAYS)
    page.figure(figure, Message("Mean wavelet power over time, at levels 3, 4 and 5."), entries)


def _add_structure(page: Page, trained: PaddyFit) -> None:
    model = trained.model
    correlations = trained.structure[:_MOST_CLASSES]
    entries = {entry.code: entry for entry in model.legend.classes}
    page.heading(Message("Structure matrix"))
    page.table(
        [Message("Feature"), *(entries[code] for code in model.codes[: len(correlations)])],
        [
            (name, *(Number(value, ".2f", abs(value) >= 0.5) for value in column))
            for name, column in zip(model.recipe.names, correlations.T)
        ],
    )
    page.note(
        Message(
            "Each feature's correlation, within classes, with the discriminant that picks the class. "
            "A large value, of either sign, means that the feature drives that choice."
        )
    )
