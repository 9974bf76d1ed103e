"""Wakita's comparison of reliability classification with maximum likelihood, on left-out fields of public data."""

import numpy as np
from osgeo import gdal

from hatake.core.api import FeatureChoice, FeatureKind, Rule, Run, Training, read_vectors
from hatake.core.io.sources.screening import open_image
from hatake.core.jobs.classify.gaussian import train_on_image
from support.data import DATA
from support.files import read_raster
from support.scenes import real_scene

from .harness import FOLDER

METHODS = {
    "Maximum likelihood": None,
    "Chi-square": Rule.CHI_SQUARE,
    "Calibrated": Rule.CALIBRATED,
    "As published": Rule.AS_PUBLISHED,
}
RELIABILITY = 99.0


def holdout_of(scene, features):
    run, training = Run(), Training(read_vectors(scene.training, scene.field))
    return train_on_image(open_image(scene.image, run), training, features, run)[0].holdout


def as_8_bit(scene):
    """The published rule depends on the units, so it is also tried where 0 to the maximum become 0–255."""
    values, path = read_raster(scene.image), str(FOLDER / "8-bit.tif")
    highest = float(np.nanmax(values[[number - 1 for number in scene.roles] or slice(None)]))
    gdal.Translate(path, scene.image, outputType=gdal.GDT_Float32, scaleParams=[[0, highest, 0, 255]]).FlushCache()
    return scene._replace(image=path)


def class_rates(holdout, rule, trained_with):
    """(success and failure, classes). `trained_with(index)` lists the sets of trained classes to average over."""
    rates = np.full((2, len(holdout.measurable)), np.nan)
    for index in np.flatnonzero(holdout.measurable):
        found = [holdout.rates(holdout.assignments(rule, RELIABILITY, mapped=each)) for each in trained_with(index)]
        rates[:, index] = np.mean([(each.success[index], each.failure[index]) for each in found], axis=0)
    return rates


def scenarios(count):
    def with_half(index):
        others = [other for other in range(count) if other != index]
        return [[index, *others[start::2]] for start in (0, 1)]

    return {"All": lambda index: [None], "Half of the others": with_half, "The class alone": lambda index: [[index]]}


def print_row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def compare(title, scene, features):
    holdout = holdout_of(scene, features)
    columns = [(holdout, rule) for rule in METHODS.values()]
    columns.append((holdout_of(as_8_bit(scene), features), Rule.AS_PUBLISHED))
    judged = np.flatnonzero(holdout.measurable)
    sizes = holdout.rates(holdout.assignments()).confusion.sum(axis=1)[judged]
    print(
        f"\n### {title}\n\n{len(judged)} of {len(holdout.measurable)} classes judged, on {sizes.sum():,.0f} pixels.\n"
    )
    print_row("Classes trained", *METHODS, "As published, on 0–255")
    print("|---" * (1 + len(columns)) + "|")
    for name, trained_with in scenarios(len(holdout.measurable)).items():
        rates = [class_rates(*column, trained_with)[:, judged] @ sizes / sizes.sum() for column in columns]
        print_row(name, *(f"{success:.1f} / {failure:.1f}" for success, failure in rates))


def main():
    if not all((DATA / name).exists() for name in ("indian_pines", "fergana_crops")):
        print("Skipped: the public data is absent. Set HATAKE_DATA to its folder.")
        return
    pines = real_scene("indian_pines", FOLDER)
    for title, kind in (("", FeatureKind.BANDS), (", with NDVI and NDCI", FeatureKind.BANDS_AND_INDICES)):
        features = FeatureChoice(pines.roles, kind, *pines.roles)
        compare(f"Indian Pines: green, red and NIR{title}", pines, features)
    compare("Fergana: five NDVI dates", real_scene("fergana_crops", FOLDER), FeatureChoice())
