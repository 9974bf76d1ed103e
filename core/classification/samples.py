"""Training pixels."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..values.legend import Legend


@dataclass(frozen=True, eq=False)
class Samples:
    """`values` is (features, n). `classes` index `names`, and `fields` say which polygon or point each is from.

    Classes may share a name: they are fitted apart, and do not count as each other's errors. Where they are
    known, `positions` are row × width + column, `weights` the number of pixels that each sample stands for, and
    `roughness` that of the ground there.
    """

    values: np.ndarray
    classes: np.ndarray
    fields: np.ndarray
    names: tuple[str, ...]
    positions: np.ndarray | None = None
    weights: np.ndarray | None = None
    roughness: np.ndarray | None = None

    def where(self, chosen: np.ndarray) -> Samples:
        known = (None if each is None else each[chosen] for each in (self.positions, self.weights, self.roughness))
        return Samples(self.values[:, chosen], self.classes[chosen], self.fields[chosen], self.names, *known)

    @classmethod
    def none(cls, features: int) -> Samples:
        return cls(np.empty((features, 0), np.float32), np.empty(0, np.intp), np.empty(0, np.intp), ())

    @property
    def field_count(self) -> int:
        return len(np.unique(self.fields))

    @property
    def field_shares(self) -> np.ndarray:
        """For each sample, one over the number of samples of its field."""
        _, fields, sizes = np.unique(self.fields, return_inverse=True, return_counts=True)
        return 1 / sizes[fields]

    def of_class(self, index: int) -> np.ndarray:
        return self.values[:, self.classes == index]

    @property
    def counts(self) -> np.ndarray:
        return np.bincount(self.classes, minlength=len(self.names))

    @property
    def name_groups(self) -> np.ndarray:
        """For each class, the first class that has its name."""
        return np.array([self.names.index(name) for name in self.names])

    @property
    def name_places(self) -> np.ndarray:
        """For each sample, the place of its class's name among the distinct names."""
        return np.unique(self.name_groups, return_inverse=True)[1][self.classes]

    def by_name(self) -> Samples:
        """With the classes that share a name made one."""
        return replace(self, classes=self.name_places, names=tuple(dict.fromkeys(self.names)))

    def recoded(self, old: Legend, new: Legend) -> Samples:
        """From classes that index the legend `old`, to those of one that has all its codes."""
        places = np.array([list(new.names).index(code) for code in old.names], np.intp)
        return replace(self, classes=places[self.classes], names=tuple(new.names.values()))

    def capped(self, groups: np.ndarray, most: int) -> Samples:
        """A fixed random choice of at most `most` samples of each group, which take on the others' weight."""
        shuffled = np.random.default_rng(0).permutation(len(groups))
        order = shuffled[np.argsort(groups[shuffled], kind="stable")]
        kept = np.sort(order[np.arange(len(order)) - np.searchsorted(groups[order], groups[order]) < most])
        weights = np.ones(len(groups)) if self.weights is None else self.weights
        gains = np.bincount(groups, weights)[groups[kept]] / np.bincount(groups[kept], weights[kept])[groups[kept]]
        return replace(self.where(kept), weights=weights[kept] * gains)

    def thinned(self, per_class: int) -> Samples:
        """About `per_class` evenly spaced pixels of each larger class, and at least one of every field."""
        kept = np.zeros(len(self.classes), bool)
        for index in range(len(self.names)):
            members = np.flatnonzero(self.classes == index)
            kept[members[np.linspace(0, len(members) - 1, min(per_class, len(members))).round().astype(int)]] = True
        kept[np.unique(self.fields, return_index=True)[1]] = True
        return self if kept.all() else self.where(kept)
