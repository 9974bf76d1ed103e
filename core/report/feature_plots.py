"""Plots of training pixels: signatures, feature space, and chromaticity before and after refinement."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np

from ..base.messages import Message
from ..classification.features import FeatureKind
from ..classification.gaussian.signatures import Signatures
from ..classification.gaussian.training import GaussianFit
from ..classification.samples import Samples
from .figures import literal, new_figure
from .page import Number, Page

_POINTS_PER_CLASS = 400
# The radius, in standard deviations, of the ellipse that holds 95 % of a two-dimensional Gaussian.
_RADIUS_95 = np.sqrt(-2 * np.log(0.05))


def add_signature_plot(page: Page, signatures: Signatures) -> None:
    recipe = signatures.recipe
    kept = np.array(recipe.kept)
    # Features in different units get panels of their own.
    split = 2 if recipe.kind == FeatureKind.CHROMATICITY else len(recipe.bands)
    panels = [rows for rows in (np.flatnonzero(kept < split), np.flatnonzero(kept >= split)) if len(rows)]
    figure, axes = new_figure(1, len(panels), gridspec_kw={"width_ratios": [min(len(p), 8) + 1 for p in panels]})
    for each, rows in zip(axes, panels):
        places = np.arange(len(rows))
        for signature in signatures.classes:
            mean = signature.statistics.mean[rows]
            deviation = signature.statistics.deviation[rows]
            colour = signature.entry.colour
            if len(rows) <= 20:
                each.errorbar(places, mean, deviation, color=colour, marker="o", markersize=4, elinewidth=1, capsize=3)
            else:
                each.plot(places, mean, color=colour)
                each.fill_between(places, mean - deviation, mean + deviation, color=colour, alpha=0.12, linewidth=0)
        ticks = places[:: -(-len(rows) // 14)]
        each.set_xticks(ticks)
        each.set_xticklabels([literal(recipe.kept_names[rows[tick]][:24]) for tick in ticks], rotation=30, ha="right")
    page.figure(
        figure,
        Message("Each class's mean, with one standard deviation either side."),
        signatures.legend.classes,
    )


def add_feature_space(page: Page, trained: GaussianFit) -> None:
    signatures = trained.signatures
    samples = trained.samples.where(trained.fitted).thinned(_POINTS_PER_CLASS)
    if len(samples.values) < 2:
        return
    pairs = _telling_pairs(signatures)
    figure, axes = new_figure(1, len(pairs), height=4.2)
    angles = np.linspace(0, 2 * np.pi, 73)
    for each, pair in zip(axes, pairs):
        for index, signature in enumerate(signatures.classes):
            colour = signature.entry.colour
            gaussian = signature.gaussian
            each.scatter(*samples.of_class(index)[pair], s=5, color=colour, alpha=0.5, linewidths=0, rasterized=True)
            root = np.linalg.cholesky(gaussian.covariance[np.ix_(pair, pair)])
            each.plot(
                *(gaussian.mean[pair, None] + _RADIUS_95 * root @ [np.cos(angles), np.sin(angles)]),
                color=colour,
            )
        each.set_xlabel(literal(signatures.recipe.kept_names[pair[0]]))
        each.set_ylabel(literal(signatures.recipe.kept_names[pair[1]]))
    caption = Message(
        "Training pixels on the pairs of features that separate the classes best. Each ellipse holds 95 % of "
        "its class. Classes that overlap here may still differ in other features."
    )
    page.figure(figure, caption, signatures.legend.classes)


def add_refinement(page: Page, trained: GaussianFit) -> None:
    """The x, y, Y plot for chromaticity features, and what refinement took from each class."""
    signatures = trained.signatures
    samples = trained.samples
    is_chromatic = signatures.recipe.kind == FeatureKind.CHROMATICITY and len(signatures.recipe.kept) == 3
    if not (is_chromatic or signatures.refined):
        return
    page.heading(Message("Training refinement") if signatures.refined else Message("Chromaticity and luminance"))
    if is_chromatic:
        stages = [(Message("Before refining") if signatures.refined else Message("Training pixels"), samples)]
        stages += [(Message("After refining"), samples.where(trained.fitted))] if signatures.refined else []
        figure, axes = new_figure(1, len(stages), height=4.4, subplot_kw={"projection": "3d"})
        for each, (title, shown) in zip(axes, stages):
            _plot_chromaticity(each, shown.thinned(_POINTS_PER_CLASS), samples, signatures)
            each.set_title(page.say(title), fontsize=11)
        page.figure(
            figure,
            Message("Training pixels by chromaticity x, y and luminance Y."),
            signatures.legend.classes,
        )
    if signatures.refined:
        lost = np.bincount(samples.classes[~trained.fitted], minlength=len(samples.names))
        page.table(
            [
                Message("Class"),
                Message("Before refining"),
                Message("Dropped"),
                Message("Dropped (%)"),
                Message("After refining"),
            ],
            [
                (entry, before, gone, Number(100 * gone / before), before - gone)
                for entry, before, gone in zip(signatures.legend.classes, samples.counts, lost)
            ],
        )


def _plot_chromaticity(axes: Any, shown: Samples, everything: Samples, signatures: Signatures) -> None:
    for index, entry in enumerate(signatures.legend.classes):
        axes.scatter(*shown.of_class(index), s=6, color=entry.colour, depthshade=False, linewidths=0, rasterized=True)
    x_limits, y_limits, z_limits = zip(everything.values.min(axis=1), everything.values.max(axis=1))
    axes.set(xlim=x_limits, ylim=y_limits, zlim=z_limits, xlabel="x", ylabel="y", zlabel="Y")
    axes.locator_params(nbins=4)
    axes.set_box_aspect((1, 1, 0.9), zoom=0.88)


def _telling_pairs(signatures: Signatures) -> list[list[int]]:
    """The two pairs of features on which the class means lie furthest apart, for their spread."""
    means = np.array([each.gaussian.mean for each in signatures.classes])
    pooled = np.mean([each.gaussian.covariance for each in signatures.classes], axis=0)
    gaps = (means[:, None] - means[None])[np.triu_indices(len(means), 1)][:500]
    candidates = range(0, len(pooled), -(-len(pooled) // 24))

    def separation(pair: list[int]) -> float:
        if not len(gaps):
            return -abs(pooled[pair[0], pair[1]]) / np.sqrt(pooled[pair, pair].prod())
        distances = (gaps[:, pair] @ np.linalg.inv(pooled[np.ix_(pair, pair)]) * gaps[:, pair]).sum(axis=1)
        return float(-np.exp(-distances / 8).sum())

    ranked = sorted(map(list, itertools.combinations(candidates, 2)), key=separation, reverse=True)
    return [ranked[0], *([pair for pair in ranked if not set(pair) & set(ranked[0])] or ranked[1:])[:1]]
