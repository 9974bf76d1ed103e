"""Learns a landscape from three sources: the training fields, the answers, and the scene itself.

First the scene's pixels are each given a guess: untrained land, or what the prior says. One regression then weighs
those guesses against the fields and the answers.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...base.linalg import product
from ...base.run import Run
from ...values.legend import Legend
from ..kinds import squared_distances
from ..samples import Samples
from ..space import FeatureSpace, ImageModel
from .land import Land
from .model import LandscapeModel, Prior, log_offsets
from .regression import Basis, fit_softmax
from .untrained import USUAL_FIELDS, USUAL_SHARE, Guess, Search, insides

_KNOWN_PIXELS = 2000
# The weights are in fields. The training's and the land's each come to at most the first, or with no fields
# to the second.
_MOST_FIELDS, _LAND_ALONE = 100, 4
_ANSWER_WEIGHT, _TRAINED_LAND_WEIGHT = 2, 0.3
# Each answer in a kind of land weakens the guesses there by this much.
_YIELD = 5
_RIDGE = 0.03
# Fewer fields than this calibrate the base too roughly for the scene's shares to be taken whole.
_CALIBRATING_FIELDS = 60
# Smoothing takes away the scatter by which a rarer class wins some pixels, so priors then need a surer model.
_FULL_SKILL, _FULL_SKILL_SMOOTHED = 0.35, 0.8
_UNEVEN_DOUBT, _EVEN_SHARE = 0.7, 0.04


@dataclass(frozen=True, eq=False)
class LandscapeMethod:
    """Samples index `legend`, and may have gaps. `crop` is the place of the class, if only one is sought."""

    space: FeatureSpace
    legend: Legend
    land: Land
    crop: int | None = None

    def fit(
        self,
        fields: Samples,
        answers: Samples,
        run: Run,
        base: ImageModel | None = None,
        base_priors: np.ndarray | None = None,
    ) -> LandscapeModel:
        """`base` tells the classes of the `fields` apart, under `base_priors`. With no fields it is a saved model, with
        no base the fields are of one crop, and with neither the answers are all that is known."""
        land = self.land
        fields = self._filled(fields)
        if len(fields.fields):
            fields = fields.capped(fields.fields, max(1, _KNOWN_PIXELS // fields.field_count))
        answers = self._filled(replace(answers, fields=fields.fields.max(initial=0) + 1 + answers.fields))
        inner = insides(fields)
        basis = Basis.fit(land.values, land.kinds.within, inner, answers)
        values = np.hstack([land.values, inner.values, answers.values])
        terms = basis.terms(values)
        size = len(land.places)

        prior = None if base is None else Prior(base, np.ones(len(base.legend.classes), np.float32))
        beliefs = self._beliefs(prior, values, bool(len(fields.fields)))
        search = Search(land, beliefs[:, :size].argmax(axis=0), len(self.legend.classes), self.crop is not None)
        guess = search.guess(basis, terms[:, :size], fields, inner)
        if base is not None and base_priors is not None and not guess.is_untrained.all():
            rows = [list(self.legend.names).index(code) for code in base.legend.names]
            drawn = np.bincount(fields.classes, fields.weights, len(beliefs))[rows]
            trained_land = beliefs[rows, :size][:, ~guess.is_untrained]
            full_skill = _FULL_SKILL if land.roughness is None else _FULL_SKILL_SMOOTHED
            gains = _prior_gains(trained_land, base_priors, drawn / drawn.sum(), fields.field_count, full_skill)
            prior = Prior(base, gains)
            beliefs[rows] *= gains[:, None]
            beliefs /= beliefs.sum(axis=0)

        count = len(self.legend.classes)
        scored = np.arange(count + 1) if base is None else np.union1d(answers.classes, [count])
        targets, weights = self._evidence(beliefs, guess, inner, answers, basis)
        offsets = np.zeros_like(beliefs) if base is None else log_offsets(beliefs, scored)
        scores = basis.scores(fit_softmax(terms, offsets, targets, weights, scored, _RIDGE, run))
        limits = guess.roughness_limits
        if base is not None and base.roughness_limits is not None:
            limits[np.isin(list(self.legend.names), list(base.legend.names))] = base.roughness_limits
        return LandscapeModel(self.space, self.legend, prior, scored, scores, guess.reach, limits)

    def _filled(self, samples: Samples) -> Samples:
        values, doubt = self.space.fill(samples.values)
        return replace(samples, values=values).where(~np.isnan(doubt))

    def _beliefs(self, prior: Prior | None, values: np.ndarray, has_fields: bool) -> np.ndarray:
        """(classes + 1, n). With no prior, all is the one crop until shown otherwise, or with no fields untrained."""
        if prior:
            return prior.of(values, self.legend)
        beliefs = np.zeros((len(self.legend.classes) + 1, values.shape[1]), np.float32)
        beliefs[self.crop if has_fields else -1] = 1
        return beliefs

    def _evidence(
        self, beliefs: np.ndarray, guess: Guess, fields: Samples, answers: Samples, basis: Basis
    ) -> tuple[np.ndarray, np.ndarray]:
        """The (classes + 1, n) targets and (n,) weights of the land, the fields and the answers, in that order."""
        land = self.land
        size = len(land.places)
        one_hot = np.eye(len(beliefs), dtype=np.float32)
        guesses = np.where(guess.is_untrained, one_hot[:, -1:], beliefs[:, :size])
        total = np.clip(fields.field_count, USUAL_FIELDS, _MOST_FIELDS)
        if fields.field_count:
            # A rare crop's fields each stand for little land, so the land counts for more against them.
            land_total = total * math.sqrt(USUAL_SHARE / max(guess.share, 0.01))
        else:
            # The spots of one crop are mostly its look-alikes, and a saved model's map must hold against them.
            land_total = _LAND_ALONE if self.crop is None else _MOST_FIELDS / 2
        weights = np.where(guess.is_untrained | (not fields.field_count), 1, _TRAINED_LAND_WEIGHT) * land_total / size
        answered = one_hot[:, answers.classes]
        shares = answers.field_shares
        if len(shares):
            # The trained and the untrained land of each kind are a group. An answer is in that of its nearest pixel.
            is_open = guesses[-1] > 0.5
            groups = 2 * land.members + is_open
            placed = (product(basis.axes, each) for each in (answers.values, land.values))
            homes = groups[squared_distances(*placed).argmin(axis=1)]
            votes = np.array([np.bincount(homes, shares * row, groups.max() + 1) for row in answered])[:, groups]
            counts = votes.sum(axis=0)
            is_named = is_open & (counts > 0)
            guesses[:, is_named] = votes[:, is_named] / counts[is_named]
            weights /= 1 + _YIELD * counts
        targets = np.hstack([guesses, beliefs[:, size : size + len(fields.fields)], answered])
        field_weights = fields.field_shares * total / max(fields.field_count, 1)
        return targets, np.concatenate([weights, field_weights, _ANSWER_WEIGHT * shares])


def _prior_gains(
    probabilities: np.ndarray, priors: np.ndarray, drawn: np.ndarray, fields: int, full_skill: float = _FULL_SKILL
) -> np.ndarray:
    """By how much to multiply the `priors` under which (classes, n) probabilities of a scene's pixels were found.

    The classes' shares of the scene come by expectation and maximisation (Saerens, Latinne and Decaestecker 2002), with
    a twentieth spread as the training was `drawn`. The new priors are the roots of these and a small even share,
    or rare classes would be erased. A model keeps part of its own if it has few `fields`, or if they were drawn
    unevenly, and so tell of the scene. One short of `full_skill` gets flatter priors, or they would give all of it
    one class.
    """
    is_present = priors > 1e-9
    priors = np.where(is_present, priors, 1)
    likelihoods = probabilities / priors[:, None].astype(np.float32)
    drawn = np.maximum(drawn, 1e-9)
    shares = drawn
    for _ in range(50):
        evidence = np.maximum(shares.astype(np.float32) @ likelihoods, np.float32(1e-30))
        shares = 0.95 * shares * (likelihoods @ (1 / evidence)) / len(evidence) + 0.05 * drawn
    unevenness = float(drawn @ np.log(drawn * is_present.sum()))
    trust = min(1, fields / _CALIBRATING_FIELDS) * math.exp(-_UNEVEN_DOUBT * unevenness)
    even = np.maximum(likelihoods / np.maximum(likelihoods.sum(axis=0), np.float32(1e-30)), np.float32(1e-30))
    # From 0 for probabilities that say nothing, to 1 for certainty.
    skill = 1 + float(np.mean(np.sum(even * np.log(even), axis=0))) / math.log(max(int(is_present.sum()), 2))
    shares = shares**trust * priors ** (2 - 2 * trust)
    shares = shares / shares.sum() + _EVEN_SHARE / len(shares)
    wanted = np.sqrt(shares) ** min(1, math.sqrt(max(skill, 0) / full_skill))
    return (wanted / priors).astype(np.float32)
