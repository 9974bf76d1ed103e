"""The kinds of land in a scene, found with no labels."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.linalg import multiply_pixels, product, squared_lengths

_SHRINKAGE = 0.3
_MOST_AXES, _CLUSTERED_AXES = 200, 20
_FIRST_CLUSTERS, _FIRST_PIXELS = 12, 1500
_LLOYD_ROUNDS = 10


class Kinds(NamedTuple):
    """A pixel x is of the kind whose column of `centres` is nearest to `axes` x. The commonest kind comes first.

    `within` is the features' covariance within a kind.
    """

    axes: np.ndarray
    centres: np.ndarray
    within: np.ndarray

    @classmethod
    def find(cls, land: np.ndarray, count: int) -> Kinds:
        """At most `count` kinds, from filled (features, n) pixels of the whole scene.

        A first clustering shows which differences are noise within a kind, and the second discounts those.
        """
        generator = np.random.default_rng(0)
        some = land[:, :: land.shape[1] // _FIRST_PIXELS + 1]
        centres, clusters = k_means(some, min(_FIRST_CLUSTERS, 1 + some.shape[1] // 10), generator)
        within = covariance(some - centres[:, clusters])
        axes = whitening_axes(within, covariance(land))[:_CLUSTERED_AXES]
        centres, clusters = k_means(product(axes, land), min(count, land.shape[1]), generator)
        sizes = np.bincount(clusters)
        return cls(axes, centres[:, np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]], within)

    @property
    def size(self) -> int:
        return self.centres.shape[1]

    def distances(self, values: np.ndarray) -> np.ndarray:
        """The (kinds, n) squared distances of filled (features, n) values."""
        return squared_distances(self.centres, multiply_pixels(self.axes, values))

    def of(self, values: np.ndarray) -> np.ndarray:
        """The (n,) kinds of filled (features, n) values."""
        return self.distances(values).argmin(axis=0)


def covariance(values: np.ndarray) -> np.ndarray:
    """Of (features, n) values."""
    centred = values - values.mean(axis=1, keepdims=True)
    return product(centred, np.ascontiguousarray(centred.T)).astype(float) / values.shape[1]


def whitening_axes(noise: np.ndarray, total: np.ndarray) -> np.ndarray:
    """(axes, features), along which the covariance `noise` is about 1, in falling order of the covariance `total`."""
    shrunk = (1 - _SHRINKAGE) * noise + (_SHRINKAGE * np.trace(noise) / len(noise) + 1e-6) * np.eye(len(noise))
    whitener = np.linalg.inv(np.linalg.cholesky(shrunk))
    principal = np.linalg.eigh(product(product(whitener, total), whitener.T))[1][:, ::-1][:, :_MOST_AXES]
    return product(np.ascontiguousarray(principal.T), whitener).astype(np.float32)


def k_means(values: np.ndarray, count: int, generator: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """(features, count) centres of the (features, n) values, and each value's cluster.

    Lloyd's algorithm, from the k-means++ start of Arthur and Vassilvitskii (2007).
    """
    size = values.shape[1]
    nearest = np.full(size, 1e30)
    seeds = []
    for _ in range(count):
        seeds.append(generator.choice(size, p=nearest / nearest.sum()))
        nearest = np.minimum(nearest, squared_distances(values[:, seeds[-1:]], values)[0] + 1e-12)
    centres = values[:, seeds]
    for _ in range(_LLOYD_ROUNDS):
        clusters = squared_distances(centres, values).argmin(axis=0)
        members = (clusters[:, None] == np.arange(count)).astype(values.dtype)
        sizes = members.sum(axis=0)
        centres = np.where(sizes > 0, product(values, members) / np.maximum(sizes, 1), centres)
    return centres, clusters


def squared_distances(centres: np.ndarray, values: np.ndarray) -> np.ndarray:
    """(centres, n), between the columns of the two."""
    lengths = np.square(centres).sum(axis=0)[:, None] + squared_lengths(values)
    return np.maximum(lengths - 2 * multiply_pixels(np.ascontiguousarray(centres.T), values), 0)
