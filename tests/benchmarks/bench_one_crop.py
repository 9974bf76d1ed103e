"""Map one crop from 15 fields of a crop alone, unsmoothed, beside Reliability classification, and with rounds of 20
answers. Each figure is the crop's F1 and the error of its area, in per cent, on fields that were neither trained on nor
asked about: a mean over each set's four commonest classes, and three draws of the fields."""

from collections import Counter
from dataclasses import replace

import numpy as np

from hatake.core import api
from support.answering import answered, positions_of
from support.crop_sets import crop_set, maipo_means, packed
from support.files import category_names, read_raster

from .bench_crops import SIX
from .harness import FOLDER

MAP = FOLDER / "one_crop.tif"
DRAWS = 3


def score(data, crop, shown):
    is_unseen = ~np.isin(data.fields, shown)
    (code,) = (code for code, name in category_names(MAP).items() if name == crop)
    found = read_raster(MAP).ravel()[data.positions[is_unseen]] == code
    true = data.names[is_unseen] == crop
    return 200 * (found & true).sum() / (found.sum() + true.sum()), 100 * abs(found.sum() / true.sum() - 1)


def rounds(data, crop, fields, training, count, generator, slips):
    """The scores with no answers, and after each of `count` rounds, in which `slips` of the 20 answers are wrong."""
    place_of = dict(zip(data.positions.tolist(), range(len(data.positions))))
    scores, answers, shown = [], None, fields
    for left in range(count, -1, -1):
        wanted = 20 if left else 0
        result = api.map_one_crop(
            data.image, MAP, training=training, smoothing=False, answers=answers, check_count=wanted
        )
        scores += score(data, crop, shown)
        if left:
            places = np.array([place_of.get(each, -1) for each in positions_of(result.checks, data.image).tolist()])
            is_crop = data.names[places] == crop
            is_crop[-1 - generator.permutation(20)[:slips]] ^= True
            answers = answered(result.checks, np.where(places < 0, "?", np.where(is_crop, crop, "other")).tolist())
            shown = np.append(fields, data.fields[places[places >= 0]])
    return scores


def draws(data):
    """Each crop, with the fields drawn, their training, and the generator. A class of under 30 fields gives half of
    them, and at least three."""
    counts = Counter(data.names[np.unique(data.fields, return_index=True)[1]].tolist())
    for crop, size in counts.most_common(4):
        for draw in range(DRAWS if size > 3 else 0):
            generator = np.random.default_rng(draw)
            fields = generator.permutation(np.unique(data.fields[data.names == crop]))[: np.clip(size // 2, 3, 15)]
            features = [data.vectors.features[index] for index in fields]
            yield crop, fields, api.Training(replace(data.vectors, features=features)), generator


def trials(data, count):
    for crop, fields, training, generator in draws(data):
        try:
            api.reliability_classification(data.image, MAP, training=training)
            published = score(data, crop, fields)
        except api.HatakeError:  # every pixel of the fields has a gap
            published = (np.nan, np.nan)
        right = rounds(data, crop, fields, training, count, generator, 0)
        wrong = rounds(data, crop, fields, training, count, generator, 2)[2:] if count else []
        yield [*published, *right, *wrong]


def ranges_held(data):
    """For each trial with no answers, whether the report's range holds the crop's true share of the image."""
    for crop, _, training, _ in draws(data):
        result = api.map_one_crop(data.image, MAP, training=training, smoothing=False, check_count=0)
        low, high = np.divide(result.area_range_ha, sum(row["area_ha"] for row in result.areas.records()))
        yield low <= np.mean(data.names == crop) <= high


def show(name, figures):
    print(f"{name:20}", *(f"{f1:6.1f} /{error:4.0f}" for f1, error in np.reshape(figures, (-1, 2))), flush=True)


def main():
    FOLDER.mkdir(parents=True, exist_ok=True)
    titles = [
        "reliability",
        *(f"{n} answers" for n in (0, 20, 40, 60)),
        *(f"{n}, {n // 10} wrong" for n in (20, 40, 60)),
    ]
    print(f"{'F1 / area error':20}", *(f"{title:>12}" for title in titles))
    rows = []
    for name in SIX[:4]:
        data = crop_set(name, FOLDER)
        rows.append(
            np.nanmean(list(trials(packed(data, FOLDER) if name in ("maipo_l8", "central_asia") else data, 3)), axis=0)
        )
        show(name, rows[-1])
    show("mean", np.mean(rows, axis=0))
    held = [each for name in SIX[:4] for each in ranges_held(packed(crop_set(name, FOLDER), FOLDER))]
    print(f"The range of hectares holds the truth in {sum(held)} of {len(held)} trials.")
    show("maipo, 168 features", np.nanmean(list(trials(maipo_means(FOLDER), 0)), axis=0))
    # Most of these images have no labels, so their spots cannot be answered.
    for name in (*SIX[4:], "indian_pines"):
        show(name, np.nanmean(list(trials(crop_set(name, FOLDER), 0)), axis=0))
