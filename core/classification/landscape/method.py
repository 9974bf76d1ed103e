"""Learns a landscape from three sources: the training fields, the answers, and the scene itself.

First the scene's pixels are each given a guess: untrained land, or what the prior says. One regression then weighs
those guesses against the fields and the answers.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...base.linalg import product
from ...base.messages import HatakeError
from ...base.run import Run
from ...spatial.smoothing import Texture
from ...values.legend import Legend
from ..feature_maps import KernelMap
from ..kinds import Kinds, squared_distances
from ..samples import Samples
from ..space import NO_LIMIT, FeatureSpace, Filled, ImageModel
from .model import LandscapeModel, Prior, Reach, log_offsets, nearest
from .regression import Basis, Scores, fit_softmax
from .untrained import Known, likeness, lower_limits, strays, trained_share

_KINDS = 20
_KNOWN_PIXELS = 2000
# The `cost` and `few` of `lower_limits`.
_COST, _FEW_FIELDS = 3, 4
# In units of the squared distance within which 99 % of training pixels have one of another field.
_GUESSED_REACH, _CERTAIN_REACH = 3, 6
# However alike the training fields are, ground this near to them, or this even, can be of their class.
_LEAST_REACH, _LEAST_ROUGHNESS = 0.01, 3.0
# A training pixel this much rougher than its class's median may be mixed with what is beside it, and ground that is
# rougher by the second may be a road.
_MIXED, _ROAD = 0.5, 2
# The weights are in fields. The training's and the land's each come to between these, or with no fields to the last.
_LEAST_FIELDS, _MOST_FIELDS, _LAND_ALONE = 15, 100, 4
_ANSWER_WEIGHT, _TRAINED_LAND_WEIGHT = 2, 0.3
# Each answer in a kind of land weakens the guesses there by this much.
_YIELD = 5
_USUAL_SHARE = 0.15
_RIDGE = 0.03
# Fewer fields than this calibrate the base too roughly for the scene's shares to be taken whole.
_CALIBRATING_FIELDS = 60
_USUAL_SKILL = 0.35


class Land(NamedTuple):
    """An even sample of a scene, in random order. `places` are its pixels' among those that it was made from.

    `values` (features, n) are filled, and `doubt` says how much. `members` are the pixels' `kinds`. `roughness` is None
    where neighbouring pixels are unrelated, and then no pixel `is_edge` of a field.
    """

    places: np.ndarray
    values: np.ndarray
    doubt: np.ndarray
    kinds: Kinds
    members: np.ndarray
    roughness: np.ndarray | None
    is_edge: np.ndarray

    @classmethod
    def of(cls, space: FeatureSpace, features: np.ndarray, texture: Texture | None = None) -> Land:
        """From (features, n) features with NaN in the gaps."""
        values, doubt = space.fill(features)
        places = np.random.default_rng(0).permutation(np.flatnonzero(~np.isnan(doubt)))
        if not len(places):
            raise HatakeError(
                "The image has no clear ground to map. Check its nodata values and any mask, or use dates with less "
                "cloud."
            )
        values = values.take(places, axis=1)
        kinds = Kinds.find(values, _KINDS)
        land = cls(places, values, doubt[places], kinds, kinds.of(values), None, np.zeros(len(places), bool))
        return (
            land
            if texture is None
            else land._replace(roughness=texture.roughness[places], is_edge=texture.is_edge[places])
        )

    def probabilities(self, model: ImageModel) -> np.ndarray:
        """(classes, n), as they would be with no cloud and no smoothing."""
        probabilities = model.doubted_probabilities(Filled(self.values, np.zeros_like(self.doubt)))
        if self.roughness is not None:
            model.discount_rough(probabilities, self.roughness)
        return probabilities


class _Guess(NamedTuple):
    """What the fields say of the land. `share` is that of the trained classes, where a single crop is sought."""

    is_untrained: np.ndarray
    reach: Reach
    roughness_limits: np.ndarray
    share: float = _USUAL_SHARE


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
        inner = _insides(fields)
        basis = Basis.fit(land.values, land.kinds.within, inner, answers)
        values = np.hstack([land.values, inner.values, answers.values])
        terms = basis.terms(values)
        size = len(land.places)

        prior = None if base is None else Prior(base, np.ones(len(base.legend.classes), np.float32))
        beliefs = self._beliefs(prior, values, bool(len(fields.fields)))
        guess = self._guess(basis, terms[:, :size], fields, beliefs[:, :size].argmax(axis=0))
        if base is not None and base_priors is not None and not guess.is_untrained.all():
            rows = [list(self.legend.names).index(code) for code in base.legend.names]
            gains = _prior_gains(beliefs[rows, :size][:, ~guess.is_untrained], base_priors, fields.field_count)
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

    def _guess(self, basis: Basis, land_terms: np.ndarray, fields: Samples, land_classes: np.ndarray) -> _Guess:
        """Land is untrained where it is too unlike the fields for its class, far from them all, or too rough."""
        land = self.land
        count = len(self.legend.classes)
        roughness_limits = np.full(count, NO_LIMIT, np.float32)
        if not len(fields.fields):
            return _Guess(np.zeros(len(land_classes), bool), Reach(), roughness_limits)
        inner = _insides(fields)
        known = Known.of(inner.classes, inner.fields)
        own, scores = likeness(basis.terms(inner.values), land_terms, known)
        if self.crop is not None and inner.field_count < _LEAST_FIELDS:
            # Among a few fields, one that is mislabelled would make the whole scene pass for the crop.
            inner = inner.where(~strays(own, known, scores))
            known = Known.of(inner.classes, inner.fields)
            own, scores = likeness(basis.terms(inner.values), land_terms, known)
        share = _USUAL_SHARE if self.crop is None else trained_share(own, known, scores)
        # Most of one crop's land is not the crop, so a limit loses few of its pixels for each that it rejects.
        cost = _COST if self.crop is None else _COST * share
        # With no limit the whole scene would be that crop, so its few fields must be trusted as many are.
        few = _FEW_FIELDS * (1 if self.crop is None else min(1, (inner.field_count + 2) / (_LEAST_FIELDS + 2)))
        is_unlike, seems_unlike = (
            scores < lower_limits(own, known, scores, land_classes, count + 1, cost, each)[land_classes]
            for each in (few, few / 2)
        )

        centres = len(basis.owners)
        view = basis.view(inner.values)[:centres]
        view[basis.owners[:, None] == inner.fields] = 0
        usual = max(float(np.quantile(nearest(view), 0.99)), _LEAST_REACH)
        distances = nearest(basis.view(land.values)[:centres]) / usual
        # Few fields set no limit alone, but they do with the distance to bear them out.
        is_untrained = is_unlike | (distances > np.where(seems_unlike, 1, _GUESSED_REACH))

        if land.roughness is not None and fields.roughness is not None:
            # Fields differ less in roughness than in looks, and their edges are a small loss.
            by_area = Known.of(fields.classes, fields.fields, fields.weights)
            limits = lower_limits(
                -fields.roughness, by_area, -land.roughness, land_classes, count, cost / 2, _FEW_FIELDS - 1
            )
            roughness_limits = np.clip(-limits, _LEAST_ROUGHNESS, NO_LIMIT).astype(np.float32)
            is_untrained |= land.roughness > np.append(roughness_limits, NO_LIMIT)[land_classes]
            # A road passes each test alone, but it is both rougher and less like a crop than most of the crop is.
            for index in np.unique(known.classes):
                if inner.where(inner.classes == index).field_count > _FEW_FIELDS + 1:
                    is_rough = land.roughness > np.median(fields.roughness[fields.classes == index]) + _ROAD
                    is_faint = scores < np.quantile(own[known.classes == index], 0.25)
                    is_untrained |= (land_classes == index) & is_rough & is_faint
        return _Guess(is_untrained, Reach(centres, _CERTAIN_REACH * usual), roughness_limits, share)

    def _evidence(
        self, beliefs: np.ndarray, guess: _Guess, fields: Samples, answers: Samples, basis: Basis
    ) -> tuple[np.ndarray, np.ndarray]:
        """The (classes + 1, n) targets and (n,) weights of the land, the fields and the answers, in that order."""
        land = self.land
        size = len(land.places)
        one_hot = np.eye(len(beliefs), dtype=np.float32)
        guesses = np.where(guess.is_untrained, one_hot[:, -1:], beliefs[:, :size])
        total = np.clip(fields.field_count, _LEAST_FIELDS, _MOST_FIELDS)
        if fields.field_count:
            # A rare crop's fields each stand for little land, so the land counts for more against them.
            land_total = total * math.sqrt(_USUAL_SHARE / max(guess.share, 0.01))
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


def _insides(fields: Samples) -> Samples:
    """Without the pixels that may be mixed, unless a field has no others. Outlines often take in a little road."""
    if fields.roughness is None:
        return fields
    is_inside = np.ones(len(fields.classes), bool)
    for index in np.unique(fields.classes):
        roughness = fields.roughness[fields.classes == index]
        is_inside[fields.classes == index] = roughness <= np.median(roughness) + _MIXED
    return fields.where(is_inside | (np.bincount(fields.fields, is_inside)[fields.fields] == 0))


def _prior_gains(probabilities: np.ndarray, priors: np.ndarray, fields: int) -> np.ndarray:
    """By how much to multiply the `priors` under which (classes, n) probabilities of a scene's pixels were found.

    The classes' shares of the scene come by expectation and maximisation (Saerens, Latinne and Decaestecker 2002), with
    a twentieth spread evenly. The new priors are their roots, since the shares themselves would erase rare classes.
    A model of few `fields` keeps part of its own. One that is unsure everywhere gets flatter priors, or they would
    give the whole scene one class.
    """
    is_present = priors > 1e-9
    priors = np.where(is_present, priors, 1)
    likelihoods = probabilities / priors[:, None].astype(np.float32)
    shares = priors * is_present
    for _ in range(50):
        evidence = np.maximum(shares.astype(np.float32) @ likelihoods, np.float32(1e-30))
        shares = 0.95 * shares * (likelihoods @ (1 / evidence)) / len(evidence) + 0.05 / len(shares)
    trust = min(1, fields / _CALIBRATING_FIELDS)
    even = np.maximum(likelihoods / np.maximum(likelihoods.sum(axis=0), np.float32(1e-30)), np.float32(1e-30))
    # From 0 for probabilities that say nothing, to 1 for certainty.
    skill = 1 + float(np.mean(np.sum(even * np.log(even), axis=0))) / math.log(max(int(is_present.sum()), 2))
    wanted = (np.sqrt(shares) ** trust * priors ** (1 - trust)) ** min(1, math.sqrt(max(skill, 0) / _USUAL_SKILL))
    return (wanted / priors).astype(np.float32)


def numbered_groups(space: FeatureSpace, legend: Legend, land: Land) -> LandscapeModel:
    """Maps each of the land's kinds as a class of `legend`: a mixture of round Gaussians about their centres."""
    kinds = land.kinds
    variance = max(float(kinds.distances(land.values).min(axis=0).mean()) / len(kinds.axes), 1e-4)
    linear = np.vstack([kinds.centres.T @ kinds.axes / variance, np.zeros(space.size)]).astype(np.float32)
    biases = np.append(-np.square(kinds.centres).sum(axis=0) / (2 * variance), -1e11).astype(np.float32)
    idle = KernelMap(np.zeros((1, 1), np.float32), 1.0)
    scores = Scores(biases, linear, kinds.axes[:1], idle, np.zeros((len(linear), 1), np.float32))
    limits = np.full(kinds.size, NO_LIMIT, np.float32)
    return LandscapeModel(space, legend, None, np.arange(len(linear)), scores, Reach(), limits)
