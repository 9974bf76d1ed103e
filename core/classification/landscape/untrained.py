"""Finds the land that is common in the scene and absent from the training."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...base.linalg import product
from ..samples import Samples
from ..space import NO_LIMIT
from .land import Land
from .model import Reach, nearest
from .regression import Basis

# What the constants suit: so many fields of a crop, on this share of the land.
USUAL_FIELDS, USUAL_SHARE = 15, 0.15
# The `cost` and `few` of `lower_limits`.
_COST, _FEW_FIELDS = 3, 4
# In units of the squared distance within which 99 % of training pixels have one of another field.
_GUESSED_REACH, _CERTAIN_REACH = 3, 6
# However alike the training fields are, ground this near to them, or this even, can be of their class. One crop has
# no other classes to take the roads, and no woods among its own.
_LEAST_REACH, _LEAST_ROUGHNESS, _LEAST_ROUGHNESS_OF_ONE = 0.01, 4.0, 3.0
# A training pixel this much rougher than its class's median may be mixed with what is beside it, and ground that is
# rougher by the second may be a road.
_MIXED, _ROAD = 0.5, 2
_RIDGE = 0.05
_POOLED_FIELDS = 2
_LIMITS = 60
_RECALLS = np.array([0.3, 0.4, 0.5, 0.6, 0.7])


class Known(NamedTuple):
    """Training pixels' `classes`, their `fields` counted from 0, and their `weights`."""

    classes: np.ndarray
    fields: np.ndarray
    weights: np.ndarray

    @classmethod
    def of(cls, classes: np.ndarray, fields: np.ndarray, weights: np.ndarray | None = None) -> Known:
        """By default a field weighs the root of its number of pixels, since they say much the same."""
        _, fields, sizes = np.unique(fields, return_inverse=True, return_counts=True)
        return cls(classes, fields, sizes[fields] ** -0.5 if weights is None else weights)


class Guess(NamedTuple):
    """What the fields say of the land. `share` is that of the crop, where only one is sought."""

    is_untrained: np.ndarray
    reach: Reach
    roughness_limits: np.ndarray
    share: float = USUAL_SHARE


class Search(NamedTuple):
    """Among `land` that would be mapped as `classes`, of which there are `class_count`."""

    land: Land
    classes: np.ndarray
    class_count: int
    is_one_crop: bool

    def guess(self, basis: Basis, land_terms: np.ndarray, fields: Samples, inner: Samples) -> Guess:
        """Land is untrained where it is too unlike the `inner` pixels of the filled `fields`, far from them all, or too
        rough."""
        limits = np.full(self.class_count, NO_LIMIT, np.float32)
        if not len(fields.fields):
            return Guess(np.zeros(len(self.classes), bool), Reach(), limits)
        known = Known.of(inner.classes, inner.fields)
        own, scores = likeness(basis.terms(inner.values), land_terms, known)
        share = USUAL_SHARE
        cost: float = _COST
        few: float = _FEW_FIELDS
        if self.is_one_crop:
            if inner.field_count < USUAL_FIELDS:
                # Among a few fields, one that is mislabelled would make the whole scene pass for the crop.
                inner = inner.where(~strays(own, known, scores))
                known = Known.of(inner.classes, inner.fields)
                own, scores = likeness(basis.terms(inner.values), land_terms, known)
            share = trained_share(own, known, scores)
            # Most of the land is not the crop, so a limit loses few of its pixels for each that it rejects.
            cost *= share
            # With no limit the whole scene would be the crop, so its few fields must be trusted as many are.
            few *= min(1, (inner.field_count + 2) / (USUAL_FIELDS + 2))
        is_unlike, seems_unlike = (
            scores < lower_limits(own, known, scores, self.classes, self.class_count + 1, cost, each)[self.classes]
            for each in (few, few / 2)
        )
        distances, usual = self._distances(basis, inner)
        # Few fields set no limit alone, but they do with the distance to bear them out.
        is_untrained = is_unlike | (distances / usual > np.where(seems_unlike, 1, _GUESSED_REACH))
        if self.land.roughness is not None and fields.roughness is not None:
            by_area = Known.of(fields.classes, fields.fields, fields.weights)
            limits = self._roughness_limits(fields.roughness, by_area, self.land.roughness, cost)
            is_untrained |= self.land.roughness > np.append(limits, NO_LIMIT)[self.classes]
            # A road passes each test alone, but it is both rougher and less like a crop than most of the crop is.
            for index in np.unique(known.classes):
                if inner.where(inner.classes == index).field_count > _FEW_FIELDS + 1:
                    is_rough = self.land.roughness > np.median(fields.roughness[fields.classes == index]) + _ROAD
                    is_faint = scores < np.quantile(own[known.classes == index], 0.25)
                    is_untrained |= (self.classes == index) & is_rough & is_faint
        return Guess(is_untrained, Reach(len(basis.owners), _CERTAIN_REACH * usual), limits, share)

    def _distances(self, basis: Basis, fields: Samples) -> tuple[np.ndarray, float]:
        """The land's squared distances from the nearest known centre, and how far the fields lie from each other's."""
        centres = len(basis.owners)
        view = basis.view(fields.values)[:centres]
        view[basis.owners[:, None] == fields.fields] = 0
        usual = max(float(np.quantile(nearest(view), 0.99)), _LEAST_REACH)
        return nearest(basis.view(self.land.values)[:centres]), usual

    def _roughness_limits(self, own: np.ndarray, known: Known, land: np.ndarray, cost: float) -> np.ndarray:
        """Fields differ less in roughness than in looks, and their edges are a small loss: less evidence will do.

        Above its median one class is as rough as another, so a class of few fields leans on the rest.
        """
        medians = np.zeros(self.class_count + 1)
        for index in np.unique(known.classes):
            medians[index] = np.median(own[known.classes == index])
        own = medians[known.classes] - own
        land = medians[self.classes] - land
        limits = lower_limits(own, known, land, self.classes, self.class_count, cost / 2, _FEW_FIELDS - 1, USUAL_FIELDS)
        least = _LEAST_ROUGHNESS_OF_ONE if self.is_one_crop else _LEAST_ROUGHNESS
        return np.clip(medians[:-1] - limits, least, NO_LIMIT).astype(np.float32)


def insides(fields: Samples) -> Samples:
    """Without the pixels that may be mixed, unless a field has no others. Outlines often take in a little road."""
    if fields.roughness is None:
        return fields
    is_inside = np.ones(len(fields.classes), bool)
    for index in np.unique(fields.classes):
        roughness = fields.roughness[fields.classes == index]
        is_inside[fields.classes == index] = roughness <= np.median(roughness) + _MIXED
    return fields.where(is_inside | (np.bincount(fields.fields, is_inside)[fields.fields] == 0))


def likeness(terms: np.ndarray, land_terms: np.ndarray, known: Known) -> tuple[np.ndarray, np.ndarray]:
    """How like a trained class each known pixel is, with its own field left out, and each pixel of the land.

    It is the ratio of the class's density to the scene's, fitted by least squares (Kanamori, Hido and Sugiyama 2009),
    in units of its mean over the class's left-out fields. The terms are (terms, n).
    """
    moments = product(land_terms, np.ascontiguousarray(land_terms.T)).astype(float) / land_terms.shape[1]
    inverse = np.linalg.inv(moments + _RIDGE * np.eye(len(terms))).astype(np.float32)
    order = np.argsort(known.fields, kind="stable")
    starts = np.flatnonzero(np.diff(known.fields[order], prepend=-1))
    by_field = product(inverse, np.add.reduceat((terms * known.weights.astype(np.float32))[:, order], starts, axis=1))
    field_weights = np.bincount(known.fields, known.weights)
    field_classes = known.classes[order[starts]]
    own = []
    land = []
    for index in np.unique(field_classes):
        members = np.flatnonzero(known.classes == index)
        total = field_weights[field_classes == index].sum()
        coefficients = by_field[:, field_classes == index].sum(axis=1)
        ratios = coefficients @ terms / total
        if (field_classes == index).sum() > 1:
            fields = known.fields[members]
            without = np.einsum("ij,ij->j", coefficients[:, None] - by_field[:, fields], terms[:, members])
            ratios[members] = without / (total - field_weights[fields])
        usual = max(np.average(ratios[members], weights=known.weights[members]), 0.5)
        own.append(ratios / usual)
        land.append(coefficients @ land_terms / total / usual)
    return np.max(own, axis=0), np.max(land, axis=0)


def lower_limits(
    own: np.ndarray,
    known: Known,
    land: np.ndarray,
    land_classes: np.ndarray,
    count: int,
    cost: float,
    few: float,
    most_pooled: int = _POOLED_FIELDS,
) -> np.ndarray:
    """For each of `count` classes, the score below which its land is untrained, or −∞.

    `own` are the known pixels' scores, and `land` those of the pixels that would be mapped as `land_classes`. A limit
    rejects the share G of that land, and F of the class's own pixels. The best has the greatest G − `cost` · (F + its
    standard error), which must be positive: few fields, or fields that differ, reject only what is plainly other.
    A class's next field may differ from all its n others, so that error is at least (`few` ÷ (n + m))². The fields of
    all classes count as m more: as many as the other classes have, from 2 to `most_pooled`.
    """
    limits = np.full(count, -np.inf)
    for index in np.intersect1d(known.classes, land_classes):
        scores = np.sort(land[land_classes == index])
        trials = scores[np.linspace(0, len(scores) - 1, _LIMITS).astype(int)] + 1e-6
        is_lost = own < trials[:, None]
        members = known.classes == index
        _, fields = np.unique(known.fields[members], return_inverse=True)
        weights = known.weights[members] / known.weights[members].sum()
        lost = is_lost[:, members] @ weights
        errors = np.array(
            [np.bincount(fields, weights * (row - share)) for row, share in zip(is_lost[:, members], lost)]
        )
        size = fields.max() + 1
        pooled = np.clip(known.fields.max() + 1 - size, _POOLED_FIELDS, most_pooled)
        lost = (size * lost + pooled * is_lost @ known.weights / known.weights.sum()) / (size + pooled)
        error = np.sqrt(np.square(errors).sum(axis=1) + (few / (size + pooled)) ** 4)
        gains = np.searchsorted(scores, trials) / len(scores) - cost * (lost + error)
        if gains.max() > 0:
            limits[index] = trials[gains.argmax()]
    return limits


def trained_share(own: np.ndarray, known: Known, land: np.ndarray) -> float:
    """The share of the land that is of the trained classes, or a look-alike.

    A limit that finds the share r of left-out known pixels, and accepts the share a of the land, makes them a ÷ r of
    the land if it accepts nothing else. This is the median of a ÷ r over middling r.
    """
    order = np.argsort(-own)
    weights = known.weights[order]
    recalls = (np.cumsum(weights) - weights / 2) / weights.sum()
    accepted = 1 - np.searchsorted(np.sort(land), np.interp(_RECALLS, recalls, own[order])) / len(land)
    return float(np.clip(np.median(accepted / _RECALLS), 0.001, 1))


def strays(own: np.ndarray, known: Known, land: np.ndarray) -> np.ndarray:
    """The known pixels of each field that scores under three quarters of the land, and under twice as much of it as
    the usual field does."""
    ranks = np.array([np.mean(land > np.median(own[known.fields == field])) for field in range(known.fields.max() + 1)])
    return (ranks > max(0.75, 2 * float(np.median(ranks))))[known.fields]
