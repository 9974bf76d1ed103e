"""Map crops on a whole landscape: with covers left untrained, with no fields at all, and on all of a Danish scene.

Each figure is the per cent of pixels right, outside the fields that were trained on or asked about, as a mean of three
draws. Untrained land is right where it gets no trained class. Answers come from the labels, 20 a round.
"""

from collections import Counter
from dataclasses import replace

import numpy as np

from hatake.core import api
from support.answering import answered, positions_of
from support.crop_sets import CropSet, crop_set, like, packed
from support.data import public
from support.files import category_names, read_raster

from .bench_crops import SIX, interpolated, show
from .harness import FOLDER

MAP = FOLDER / "landscape.tif"
DRAWS = 3
UNTRAINED = {
    "matogrosso_samples": ("Forest", "Cerrado", "Pasture"),
    "tulare_fields": ("unclassified or idle",),
    "maipo_l8": ("crop3",),
    "chiapas_etm7": ("water", "barren"),
    "amazon_s2": ("village", "water"),
    "slovenia_ndvi": ("forest",),
}
SET_ASIDE = {"indian_pines": ("Woods", "Grass-trees", "Grass-pasture")}
UNSMOOTHED = ("matogrosso_samples", "tulare_fields", "central_asia", "maipo_l8")  # their neighbours are unrelated


def prepared(name):
    data = crop_set(name, FOLDER)
    if name == "maipo_l8":
        return packed(data, FOLDER)
    if name == "central_asia":
        return packed(data._replace(values=interpolated(data.values)), FOLDER)
    if name == "slovenia_ndvi":
        whole = read_raster(data.image)
        filled = interpolated(whole.reshape(len(whole), -1)).reshape(whole.shape)
        return CropSet.of(like(data.image, filled, FOLDER / "interpolated.tif"), data.vectors)
    return data


def drawn(data, classes, draw, most=15):
    """Of each class, `most` fields, or half of them if that is fewer."""
    generator = np.random.default_rng(draw)
    fields = [generator.permutation(np.unique(data.fields[data.names == name])) for name in sorted(set(data.names))]
    return np.concatenate([each[: min(most, len(each) // 2)] for each in fields if name_of(data, each[0]) in classes])


def name_of(data, field):
    return data.names[data.fields == field][0]


def training_of(data, fields):
    return api.Training(replace(data.vectors, features=[data.vectors.features[index] for index in fields]))


def mapped_names(positions):
    names = category_names(MAP)
    return np.array([names.get(code, "") for code in read_raster(MAP).ravel()[positions].tolist()])


def score(data, shown, trained):
    is_unseen = ~np.isin(data.fields, shown)
    mapped, true = mapped_names(data.positions[is_unseen]), data.names[is_unseen]
    return 100 * np.where(np.isin(true, trained), mapped == true, ~np.isin(mapped, trained)).mean()


def rounds(data, fields, trained, count, **options):
    """The scores with no answers, and after each of `count` rounds.

    Where much of the image has no labels, the spots are those of a run that is masked to the labelled fields.
    """
    place_of = dict(zip(data.positions.tolist(), range(len(data.positions))))
    training = training_of(data, fields) if len(fields) else None
    scores, answers, shown = [], None, fields
    for left in range(count, -1, -1):
        given = {"training": training, "answers": answers, "check_count": 20 if left else 0, **options}
        checks = api.classify(data.image, MAP, **given).checks
        scores.append(score(data, shown, trained))
        if left:
            if not place_of.keys() >= set(positions_of(checks, data.image)[-20:].tolist()):
                checks = api.classify(data.image, MAP, mask=data.vectors, **given).checks
            places = np.array([place_of.get(each, -1) for each in positions_of(checks, data.image).tolist()])
            answers = answered(checks, np.where(places < 0, "?", data.names[places]).tolist())
            shown = np.append(fields, data.fields[places[places >= 0]])
    return scores


def untrained_covers(sets):
    show("Covers left untrained", "forced", "Map crops", "20 answers", "all trained", "forced")
    rows = []
    for name, untrained in sets.items():
        data = prepared(name)
        every = sorted(set(data.names))
        some = [each for each in every if each not in untrained]
        smoothing = name not in UNSMOOTHED
        forced = {"smoothing": smoothing, "untrained": api.Untrained.LIKELIEST_CLASS}
        trials = [
            [
                *rounds(data, drawn(data, some, draw), some, 0, **forced),
                *rounds(data, drawn(data, some, draw), some, 1, smoothing=smoothing),
                *rounds(data, drawn(data, every, draw), every, 0, smoothing=smoothing),
                *rounds(data, drawn(data, every, draw), every, 0, **forced),
            ]
            for draw in range(DRAWS)
        ]
        rows.append(np.mean(trials, axis=0))
        show(name, *rows[-1])
    show("mean", *np.mean(rows, axis=0))


def no_fields(names):
    """Nothing is drawn, so there is one run for each set."""
    show("No fields", "20 answers", "40", "60")
    rows = []
    for name in names:
        data = prepared(name)
        every = sorted(set(data.names))
        rows.append(rounds(data, np.empty(0, int), every, 3, smoothing=name not in UNSMOOTHED)[1:])
        show(name, *rows[-1])
    show("mean", *np.mean(rows, axis=0))


def denmark():
    return CropSet.of(
        public("denmark_fields/image.tif"), api.read_vectors(public("denmark_fields/fields.gpkg"), "crop")
    )


def whole_denmark():
    """Every pixel: what the register lacks, villages, roads and woods, is `other`. Half the fields of the five
    commonest crops are trained. That land is no field, so an answer there takes only its own pixel out of the score."""
    data = denmark()
    trained = [name for name, _ in Counter(data.names.tolist()).most_common(5)]
    rest = np.setdiff1d(np.arange(read_raster(data.image)[0].size), data.positions)
    whole = data._replace(
        names=np.append(data.names, np.full(len(rest), "other")),
        fields=np.append(data.fields, -1 - rest),
        positions=np.append(data.positions, rest),
    )
    trials = []
    for draw in range(DRAWS):
        fields = drawn(data, trained, draw, len(data.fields))
        forced = rounds(whole, fields, trained, 0, untrained=api.Untrained.LIKELIEST_CLASS)
        trials.append([*forced, *rounds(whole, fields, trained, 3)])
    show("The whole scene", "forced", "Map crops", "20 answers", "40", "60")
    show("denmark_fields", *np.mean(trials, axis=0))


def main():
    FOLDER.mkdir(parents=True, exist_ok=True)
    untrained_covers(UNTRAINED)
    untrained_covers(SET_ASIDE)
    no_fields(SIX[:4])
    whole_denmark()
