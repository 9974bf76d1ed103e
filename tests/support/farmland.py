"""Simulated farmland of every kind, with its true fields: what the edge network learns from.

Each scene draws its own field size and shape, ditches and roads, texture, woods and villages, blur, noise and bands.
"""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

FINE = 3  # The ground is drawn this many times finer than the pixels.


class Layout(NamedTuple):
    """On the fine grid: each field's number, the cover of two kinds of line, and the axes of each field's rows."""

    fields: np.ndarray
    lines: np.ndarray
    along: np.ndarray
    across: np.ndarray


def farmland(rng, side=112):
    """The (bands, side, side) image, and the number of each pixel's field."""
    size = _between(rng, 6, 30) if rng.random() < 0.75 else _between(rng, 25, 70)
    zoom = max(1, size / 22) ** rng.random()  # Large fields are often small ones under finer pixels.
    layout = _divide(rng, side, size, zoom)
    return _paint(rng, layout, side, zoom), layout.fields[1::FINE, 1::FINE]


def _between(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _noise(rng, sigma, side):
    spectrum = ndimage.fourier_gaussian(np.fft.rfft2(rng.standard_normal((side, side))), sigma, side)
    values = np.fft.irfft2(spectrum, (side, side)).astype(np.float32)
    return (values - values.mean()) / values.std()


def _coarse(values):
    return sum(values[..., row::FINE, column::FINE] for row in range(FINE) for column in range(FINE)) / FINE**2


def _divide(rng, side, size, zoom):
    """Cut the ground in two again and again: first into blocks at any angle, then into strips."""
    fine = side * FINE
    bend = rng.choice([0, 0.3, 1, 2.5])
    y, x = (
        (axis / FINE + bend * ndimage.zoom(_noise(rng, 2, 24), fine / 24, order=1)).ravel().astype(np.float32)
        for axis in np.indices((fine, fine))
    )
    layout = Layout(np.zeros(fine**2, np.int32), np.zeros((2, fine**2), np.float32), x.copy(), y.copy())
    lined, slender, count = rng.uniform(0, 1.2), _between(rng, 1, 5), 0
    pending = [(np.arange(fine**2), rng.uniform(0, np.pi), size**2)]
    while pending:
        part, angle, wanted = pending.pop()
        area = len(part) / FINE**2
        is_block = area > 8 * size**2
        if is_block and rng.random() < 0.6:
            angle, wanted = angle + rng.normal(0, 0.5), size**2 * rng.lognormal(0, 0.7)
        cosine, sine = float(np.cos(angle)), float(np.sin(angle))
        along, across = x[part] * cosine + y[part] * sine, y[part] * cosine - x[part] * sine
        if area < max(20, 1.5 * wanted * rng.lognormal(0, 0.5)):
            count += 1
            layout.fields[part], layout.along[part], layout.across[part] = count, along, across
            continue
        if along.std() > across.std() * slender * rng.lognormal(0, 0.4) or across.std() < 1.5:
            along, across = across, along
        distance = across + along * rng.normal(0, 0.04 if rng.random() < 0.85 else 0.5)
        distance -= np.quantile(distance[::3], rng.uniform(0.25, 0.75))
        if rng.random() < lined + 0.3 * is_block:
            width = zoom * (_between(rng, 0.4, 2) if is_block else _between(rng, 0.25, 1.1))
            line = layout.lines[int(rng.random() < (0.5 if is_block else 0.15))]
            cover = np.clip((width / 2 - np.abs(distance)) * FINE + 0.5, 0, min(1, width * FINE))
            line[part] = np.maximum(line[part], cover * rng.uniform(0.4, 1))
        pending += [(half, angle, wanted) for half in (part[distance < 0], part[distance >= 0]) if len(half)]
    return Layout(*(each.reshape(*each.shape[:-1], fine, fine) for each in layout))


def _paint(rng, layout, side, zoom):
    fields = layout.fields[1::FINE, 1::FINE]
    count = layout.fields.max() + 1

    def patches():
        scales = (rng.uniform(0.6, 1.5), 0.1, 0.6), (rng.uniform(1.5, 4) * zoom, 0.3, 1), (8 * zoom, 0, 1)
        return sum(_noise(rng, sigma, side) * rng.uniform(low, high) for sigma, low, high in scales)

    def streaks():
        pattern = _noise(rng, (rng.uniform(1.5, 5), rng.uniform(15, 60)), 256)
        rows, columns = layout.across * 3 + layout.fields * 37, layout.along * 2 + layout.fields * 91
        return _coarse(pattern[rows.astype(int) % 256, columns.astype(int) % 256])

    def in_band(shared, own):
        return shared * (0.5 * rng.normal(size=count)[fields] + 0.6 * rng.normal()) + 0.6 * own

    crop_count = rng.integers(2, 9)
    crops = rng.choice(crop_count, count, p=rng.dirichlet(np.ones(crop_count)))
    variety, texture, line_contrast = _between(rng, 0.12, 0.7), _between(rng, 0.04, 0.3), _between(rng, 0.5, 3)
    patchy, streaky = texture * rng.lognormal(0, 0.5, (2, count))[:, fields]
    streaky *= _between(rng, 0.2, 1.5)
    is_rough = (rng.random(count) < rng.choice([0, 0.05, 0.2]))[fields]
    seeds = (rng.random((side, side)) < _between(rng, 1e-4, 4e-3)).astype(np.float32)
    trees = ndimage.gaussian_filter(seeds, rng.uniform(0.5, 1.3) * zoom)
    lines = _coarse(layout.lines) * (1 + rng.uniform(0, 0.6) * _noise(rng, 2, side)).clip(0, 2)
    covers = np.clip([*lines, trees / (trees.max() + 1e-9)], 0, 1)
    blur = rng.uniform(0.3, 0.7) if rng.random() < 0.75 else rng.uniform(0.7, 1.3 * zoom**0.5)
    grain = _between(rng, 0.015, 0.15) if rng.random() < 0.88 else _between(rng, 0.15, 0.8)
    shift = rng.choice([0, 0.3])
    shared = patches(), streaks(), _noise(rng, rng.uniform(0.5, 1) * zoom, side)
    bands = []
    for index in range(rng.choice([1, 2, 3, 3, 4, 4, 6, 9, 16])):
        if index % 4 == 0:
            rows = streaks()
        levels = rng.normal(size=crop_count)[crops] + variety * rng.normal(size=count) * rng.lognormal(0, 0.4, count)
        soil = in_band(shared[0], patches())
        band = _coarse(levels.astype(np.float32)[layout.fields]) + patchy * (soil + 0.5 * np.tanh(4 * (soil - 1)))
        band += streaky * in_band(shared[1], rows)
        band += is_rough * in_band(shared[2], _noise(rng, 0.7, side)) * _between(rng, 0.3, 1.2)
        for cover in covers:
            band += 0.7 * cover * (rng.normal() - band + line_contrast * rng.normal())
        band = ndimage.shift(ndimage.gaussian_filter(band, blur), rng.normal(0, shift, 2), order=1, mode="nearest")
        bands.append(band + grain * _between(rng, 0.5, 2) * _noise(rng, rng.uniform(0.2, 0.7), side))
    return np.array(bands, np.float32)
