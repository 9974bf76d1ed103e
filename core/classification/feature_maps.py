"""Random feature maps: fixed non-linear views of standardised features, in which a linear rule can bend."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Union

import numpy as np

from ..base.documents import integer, number_array
from ..base.linalg import multiply_pixels, squared_lengths


@dataclass(frozen=True, eq=False)
class KernelMap:
    """φⱼ(x) = exp(−γ |x − cⱼ|²) for (count, features) centres c: the Nyström view of a Gaussian kernel."""

    centres: np.ndarray
    gamma: float

    @classmethod
    def draw(cls, values: np.ndarray, count: int, generator: np.random.Generator, width: float = 1.0) -> KernelMap:
        """Centres among the (features, n) values. 1 ÷ γ is `width` times the mean squared distance between them."""
        centres = values.T[generator.permutation(values.shape[1])[:count]].astype(np.float32)
        return cls(centres, 1 / max(2 * width * float(values.var(axis=1).sum()), 1e-6))

    @property
    def size(self) -> int:
        return len(self.centres)

    @cached_property
    def _exponents(self) -> np.ndarray:
        lengths = np.square(self.centres).sum(axis=1)
        return (self.gamma * np.column_stack([2 * self.centres, -lengths, -np.ones(self.size)])).astype(np.float32)

    def apply(self, values: np.ndarray) -> np.ndarray:
        """(size, n) float32 from (features, n) float32."""
        lengths = squared_lengths(values)
        # Further out the exponentials would be subnormal numbers, which are slow, and are as good as 0.
        reach = np.float32(25 / self.gamma)
        shrunk = values * np.sqrt(reach / np.maximum(lengths, reach))
        extended = np.vstack([shrunk, np.ones_like(lengths), np.minimum(lengths, reach)])
        exponents = multiply_pixels(self._exponents, extended)
        return np.exp(exponents, out=exponents)

    def to_dict(self) -> dict[str, Any]:
        return {"kind": "kernel", "centres": self.centres.tolist(), "gamma": self.gamma}


@dataclass(frozen=True, eq=False)
class BoxMap:
    """φⱼ(x) = 1 where both of box j's tests hold, and else 0.

    `rows` and `limits` are (2, count). A test is x[row] > limit, where the rows of −x follow those of x.
    """

    rows: np.ndarray
    limits: np.ndarray

    @classmethod
    def draw(cls, values: np.ndarray, count: int, generator: np.random.Generator) -> BoxMap:
        """Each limit lies between two of the (features, n) values."""
        rows = generator.integers(2 * len(values), size=(2, count))
        pairs = np.vstack([values, -values])[rows, generator.integers(values.shape[1], size=(2, 2, count))]
        shares = generator.random((2, count))
        return cls(rows, (shares * pairs[0] + (1 - shares) * pairs[1]).astype(np.float32))

    @property
    def size(self) -> int:
        return self.rows.shape[1]

    def apply(self, values: np.ndarray) -> np.ndarray:
        """(size, n) float32 from (features, n) float32."""
        signed = np.vstack([values, -values])
        first, second = (signed[rows] > limits[:, None] for rows, limits in zip(self.rows, self.limits))
        return (first & second).view(np.uint8).astype(np.float32)

    def to_dict(self) -> dict[str, Any]:
        return {"kind": "boxes", "rows": self.rows.tolist(), "limits": self.limits.tolist()}


FeatureMap = Union[KernelMap, BoxMap]


def read_feature_map(document: Any, features: int) -> FeatureMap:
    if document["kind"] == "kernel":
        centres = number_array(document["centres"], integer(len(document["centres"]), 1), features)
        if (gamma := float(number_array(document["gamma"]))) <= 0:
            raise ValueError("a kernel's gamma is not positive")
        return KernelMap(centres.astype(np.float32), gamma)
    rows = np.array([[integer(row, 0, 2 * features - 1) for row in tests] for tests in document["rows"]])
    return BoxMap(rows, number_array(document["limits"], 2, integer(rows.shape[1], 1)).astype(np.float32))
