"""Trains the edge network of Find fields on simulated farmland alone, and writes core/fields/edges.json.

From the project's root: .ci/with-qgis --tools env PYTHONPATH=tests python -m benchmarks.train_edges
"""

import json

import conftest  # noqa: F401 (registers the package)
import numpy as np
from scipy import ndimage

from hatake.core.fields.contrast import MEASURES, group_bands, measure_contrast, with_neighbours
from hatake.core.fields.edges import DILATIONS, REACH, WEIGHTS, tap_offsets
from support.farmland import farmland

SCENES, STEPS, BATCH, CHANNELS, RATE = 1500, 7128, 2, 12, 4e-3
HORIZON = 9000


def example(rng):
    """A scene's contrast, and its edges. The gain varies, as it does where much of an image is sea or forest."""
    image, fields = farmland(rng)
    sample = with_neighbours(image).reshape(4, len(image), -1)[:, :, ::3]
    groups = group_bands(sample, list(np.arange(len(image)) // rng.choice([1, 4])))
    gain = np.float32(rng.lognormal(0.1, 0.4))
    contrast, _ = measure_contrast((gain * each.levelled(image[list(each.places)]) for each in groups), fields.shape)
    cross = ndimage.generate_binary_structure(2, 1)
    return contrast.astype(np.float16), ndimage.morphological_gradient(fields, footprint=cross) > 0


def gradients(layers, contrast, edges):
    """Those of the cross-entropy, for each layer. The scene is mirrored at its rim, as an image is."""
    planes = np.pad(contrast.astype(np.float32), ((0, 0), (REACH, REACH + 1), (REACH, REACH)), "reflect")
    stride = planes.shape[2]
    planes, tape = planes.reshape(MEASURES, -1), []
    for depth, (dilation, layer) in enumerate(zip(DILATIONS, layers)):
        offsets = tap_offsets(dilation, stride)
        count = planes.shape[1] - offsets[-1]
        taps = np.concatenate([*(planes[:, at : at + count] for at in offsets), np.ones((1, count), np.float32)])
        active = np.maximum(layer @ taps, 0)
        tape.append((offsets, taps, active > 0))
        planes = active + planes[:, offsets[4] : offsets[4] + count] if depth else active
    planes = np.vstack([planes, np.ones_like(planes[:1])])
    chances = 1 / (1 + np.exp(-(layers[-1] @ planes).clip(-30, 30)))
    errors = np.zeros_like(chances)
    height, width = edges.shape
    inside = (np.arange(height)[:, None] * stride + np.arange(width)).ravel()
    errors[0, inside] = (chances[0, inside] - edges.ravel()) / edges.size
    found = [errors @ planes.T]
    errors = layers[-1][:, :-1].T @ errors
    for layer in layers[-2::-1]:
        offsets, taps, is_active = tape.pop()
        passed = errors * is_active
        found.append(passed @ taps.T)
        if tape:
            count = errors.shape[1]
            errors = np.pad(errors, ((0, 0), (offsets[4], offsets[4])))
            for at, part in zip(offsets, (layer[:, :-1].T @ passed).reshape(9, CHANNELS, count)):
                errors[:, at : at + count] += part
    return found[::-1]


def train(examples, rng):
    """Adam, with a rate that would fall to nothing after `HORIZON` steps."""
    shapes = [(CHANNELS, 9 * MEASURES + 1), *[(CHANNELS, 9 * CHANNELS + 1)] * (len(DILATIONS) - 1), (1, CHANNELS + 1)]
    layers = [rng.normal(0, np.sqrt(0.5 / shape[1]), shape).astype(np.float32) for shape in shapes]
    means, squares = ([np.zeros_like(layer) for layer in layers] for _ in range(2))
    for step in range(1, STEPS + 1):
        batch = [gradients(layers, *examples[index]) for index in rng.integers(len(examples), size=BATCH)]
        rate = RATE * min(step / 50, 1) * (1 - step / (HORIZON + 1))
        for layer, mean, square, gradient in zip(layers, means, squares, map(sum, zip(*batch))):
            mean += 0.1 * (gradient - mean)
            square += 0.01 * (gradient**2 - square)
            layer -= rate * mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-8)
    return layers


def main():
    rng = np.random.default_rng(0)
    layers = train([example(rng) for _ in range(SCENES)], rng)
    WEIGHTS.write_text(json.dumps([layer.astype(float).round(4).tolist() for layer in layers]) + "\n", "utf-8")


if __name__ == "__main__":
    main()
