"""Map crops on fields that it never saw: beside scikit-learn's forest and maximum likelihood, through cloud, and with
smoothing and parcels. Every figure is the per cent of pixels right, over three folds of whole fields."""

import numpy as np
from sklearn.ensemble import RandomForestClassifier

from hatake.core import api
from support.crop_sets import crop_set, like, speckled_set
from support.files import read_raster

from .harness import FOLDER

SIX = ("maipo_l8", "tulare_fields", "matogrosso_samples", "central_asia", "fergana_crops", "chiapas_etm7")
OTHERS = ("indian_pines", "flanders_2018", "slovenia_ndvi")
UNSEEN = ("canada_no_rice", "angiang_fields")
MAP = FOLDER / "crops.tif"


def score(data, job=api.classify, image=None, seed=None, **options):
    """What unseen fields get, and the mean of what the runs state."""
    right, stated = [], []
    for is_left_out, training in data.folds(seed=seed):
        stated.append(job(image or data.image, MAP, training=training, **options).accuracy)
        right.append(data.is_right(MAP, is_left_out))
    return 100 * np.concatenate(right).mean(), 100 * np.mean(stated)


def interpolated(series):
    """Each column's gaps, which the two peers cannot take."""
    steps = np.arange(len(series))
    return np.array(
        [np.interp(steps, steps[seen], each[seen]) if (seen := each == each).any() else each for each in series.T]
    ).T


def peers(data, seed=None):
    values, image = data.values, data.image
    if np.isnan(values).any():
        values, whole = interpolated(values), read_raster(image)
        filled = np.full((len(whole), whole[0].size), np.nan)
        filled[:, data.positions] = values
        image = like(image, filled.reshape(whole.shape), FOLDER / "interpolated.tif")
    right = []
    for out, _ in data.folds(seed=seed):
        forest = RandomForestClassifier(random_state=0).fit(values.T[~out], data.names[~out])
        right.append(forest.predict(values.T[out]) == data.names[out])
    return score(data, api.maximum_likelihood, image, seed)[0], 100 * np.concatenate(right).mean()


def show(name, *figures):
    print(f"{name:22}", *(f"{each:>10}" if isinstance(each, str) else f"{each:10.1f}" for each in figures), flush=True)


def accuracy(names):
    show("Unsmoothed", "likelihood", "forest", "Map crops", "it states", "fields")
    rows = []
    for name in names:
        data = crop_set(name, FOLDER)
        rows.append([*peers(data), *score(data, smoothing=False)])
        show(name, *rows[-1], str(len(set(data.fields))))
    show("mean", *np.mean(rows, axis=0))


def other_splits():
    show("Five other splits", "likelihood", "forest", "Map crops")
    for name in ("chiapas_etm7", "slovenia_ndvi"):
        data = crop_set(name, FOLDER)
        rows = [[*peers(data, seed), score(data, seed=seed, smoothing=False)[0]] for seed in range(5)]
        show(name, *np.mean(rows, axis=0))


def cloud():
    data = crop_set("maipo_l8", FOLDER)
    whole = read_raster(data.image)
    values = np.full((len(whole), whole[0].size), np.nan, np.float32)
    is_hidden = np.random.default_rng(0).random((8, data.fields.max() + 1)) < 0.2
    values[:, data.positions] = np.where(np.repeat(is_hidden, 6, axis=0)[:, data.fields], np.nan, data.values)
    image = like(data.image, values.reshape(whole.shape), FOLDER / "cloudy.tif")
    show("A fifth hidden", "likelihood", "Map crops", "it states")
    show("maipo_l8", score(data, api.maximum_likelihood, image)[0], *score(data, image=image, smoothing=False))


def neighbours():
    show("Neighbours", "unsmoothed", "smoothed", "it states", "parcels", "it states")
    for name in ("simulated speckle", "fergana_crops", "flanders_2018", "slovenia_ndvi"):
        data = speckled_set(FOLDER, across=16) if " " in name else crop_set(name, FOLDER)
        show(name, score(data, smoothing=False)[0], *score(data), *score(data, parcels=data.vectors))


def main():
    FOLDER.mkdir(parents=True, exist_ok=True)
    accuracy(SIX)
    accuracy(OTHERS)
    accuracy(UNSEEN)
    other_splits()
    cloud()
    neighbours()
