"""A small neural network, trained with Adam (Kingma and Ba 2015) on inputs with added noise."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...base.documents import integer
from ...base.linalg import multiply_pixels, product
from ...base.run import Run
from ..model import softmax
from ..samples import Samples
from .discriminants import Scatter, single_array

_FEWEST_STEPS, _MOST_STEPS = 120, 500
_SHRINKAGE = 0.2


class Schedule(NamedTuple):
    """`hidden` are the layers' sizes. The `rate` falls to nothing, `noise` is added to the inputs, and `decay` is the
    penalty on the weights."""

    hidden: tuple[int, ...] = (96,)
    steps: int = _MOST_STEPS
    batch: int = 128
    rate: float = 0.02
    noise: float = 0.35
    decay: float = 1e-3


@dataclass(frozen=True, eq=False)
class Network:
    """Each layer is (outputs, inputs + 1), with the biases last. All but the last are followed by max(0, ·)."""

    layers: tuple[np.ndarray, ...]

    @classmethod
    def fit(cls, samples: Samples, generator: np.random.Generator) -> Network:
        """It learns in units of the spread within classes, where the noise is alike in every direction.

        The log of each class's share is added while it learns, so its own scores are free of priors.
        """
        whitener = Scatter.of(samples.values, samples.classes, len(samples.names)).whitener(_SHRINKAGE)
        schedule = Schedule(steps=int(np.clip(2 * samples.field_count, _FEWEST_STEPS, _MOST_STEPS)))
        targets = np.eye(len(samples.names), dtype=np.float32)[:, samples.classes]
        batches = generator.integers(len(samples.classes), size=(schedule.steps, schedule.batch))
        log_shares = np.log((samples.counts[:, None] + 1e-3) / len(samples.classes)).astype(np.float32)
        return train_network(samples.values, whitener, targets, batches, schedule, generator, log_shares)

    def scores(self, values: np.ndarray) -> np.ndarray:
        signal = np.vstack([values, np.ones_like(values[0])])
        for layer in self.layers[:-1]:
            following = np.empty((len(layer) + 1, signal.shape[1]), np.float32)
            multiply_pixels(layer, signal, following[:-1])
            following[-1] = 1
            signal = np.maximum(following, np.zeros_like(values[0]), out=following)
        return multiply_pixels(self.layers[-1], signal)

    def to_dict(self) -> dict[str, Any]:
        return {"layers": [layer.tolist() for layer in self.layers]}

    @classmethod
    def from_dict(cls, document: Any, features: int, classes: int) -> Network:
        layers = document["layers"]
        sizes = [features, *(integer(len(layer), 1) for layer in layers[:-1]), classes]
        return cls(tuple(single_array(layers[i], sizes[i + 1], sizes[i] + 1) for i in range(len(sizes) - 1)))


def train_network(
    values: np.ndarray,
    whitener: np.ndarray,
    targets: np.ndarray,
    batches: np.ndarray,
    schedule: Schedule,
    generator: np.random.Generator,
    offsets: np.ndarray | float = 0.0,
    run: Run | None = None,
) -> Network:
    """Minimises the cross-entropy between (classes, n) `targets` and softmax(scores + `offsets`).

    It learns on `whitener` · `values`, and the result takes the (features, n) values as they are. Each row of
    `batches` lists the samples of one step.
    """
    centre = values.mean(axis=1, keepdims=True)
    inputs = product(whitener.astype(np.float32), values - centre)
    spread = max(float(np.sqrt(inputs.var(axis=1).mean())), 1e-6)
    # A sample is a row from here on, so that a batch is quickly gathered.
    inputs = np.ascontiguousarray(inputs.T / spread)
    targets = np.ascontiguousarray(targets.T)
    sizes = [inputs.shape[1], *schedule.hidden, targets.shape[1]]
    shapes = [(after, before + 1) for before, after in zip(sizes, sizes[1:])]
    ends = np.cumsum([rows * columns for rows, columns in shapes])
    weights, gradient, momentum, energy = np.zeros((4, ends[-1]), np.float32)
    layers, slopes = (
        [part.reshape(shape) for part, shape in zip(np.split(each, ends), shapes)] for each in (weights, gradient)
    )
    for layer in layers:
        layer[:, :-1] = generator.normal(0, (layer.shape[1] - 1) ** -0.5, layer[:, :-1].shape)
    size = schedule.batch
    noise = schedule.noise * generator.standard_normal((16 * size, sizes[0]), np.float32)
    signals = [np.ones((each + 1, size), np.float32) for each in sizes[:-1]]
    for step, batch in enumerate((run or Run()).checked(batches)):
        start = step * 131 % (15 * size)
        signals[0][:-1] = (inputs.take(batch, axis=0) + noise[start : start + size]).T
        for layer, signal, following in zip(layers, signals, signals[1:]):
            np.maximum(product(layer, signal), 0, out=following[:-1])
        errors = softmax(product(layers[-1], signals[-1]) + offsets)
        errors -= targets.take(batch, axis=0).T
        for depth in reversed(range(len(layers))):
            slopes[depth][:] = product(errors, signals[depth].T)
            if depth:
                errors = product(layers[depth][:, :-1].T, errors)
                errors *= signals[depth][:-1] > 0
        # The last term keeps the sums of an idle unit clear of subnormal numbers, which are slow.
        gradient += size * schedule.decay * weights + 1e-12
        momentum += 0.1 * (gradient - momentum)
        energy += max(0.01, 1 / (step + 1)) * (gradient * gradient - energy)
        rate = schedule.rate * min(1, (step + 1) / 10) * (1 - step / len(batches))
        weights -= rate * momentum / (np.sqrt(energy) + 1e-4)
    weights[np.abs(weights) < 1e-6] = 0
    first, *others = (layer.copy() for layer in layers)
    folded = first[:, :-1] @ whitener / spread
    return Network((np.hstack([folded, first[:, -1:] - folded @ centre]).astype(np.float32), *others))
