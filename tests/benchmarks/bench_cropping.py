"""The accuracy figures of docs/measured.md: on surveyed fields, and on simulated rice."""

import tempfile
from pathlib import Path

import numpy as np

from hatake.core.jobs.series.build_series import build_time_series
from hatake.core.jobs.series.crop_cycles import crop_cycles
from support import surveys
from support.data import DATA
from support.files import read_raster
from support.mato_grosso import cycle_scores, five_fold_accuracy
from support.rice import cloudy_rice_scores, monsoon_scores, rice_curves, right_and_answered, write_series

CURVES = {"logistic": (85, 100), "bell": (85, 95), "sine": (105, 118)}
REGIONS = {
    "outside Samarkand": ["Fergana", "Kashkadarya", "Khorezm", "Dushanbe"],
    "Fergana (developed on)": ["Fergana"],
    "Kashkadarya (developed on)": ["Kashkadarya"],
    **{name: [name] for name in ("Khorezm", "Dushanbe", "Samarkand")},
    "all": ["Fergana", "Kashkadarya", "Khorezm", "Dushanbe", "Samarkand"],
}
SKIES = [
    (5, "masked"),
    (5, "monsoon"),
    (5, "thin"),
    (5, "thick"),
    (8, "masked"),
    (8, "thick"),
    (10, "masked"),
    (16, "masked"),
]


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if (DATA / "matogrosso_samples").exists():
            for report in (mato_grosso, central_asia, false_crops, canada, an_giang):
                report(folder)
        else:
            print("The surveyed fields are skipped: set HATAKE_DATA to the folder of the public data.")
        simulated_floods(folder)
        for name, passes in (("two orbits", (0, 5)), ("one orbit", (0,))):
            cells = map(shares, monsoon_scores(folder, passes, side=48))
            print(f"Simulated monsoon, {name}; by NDVI, radar and both, right/answered:", *cells)
        print("Simulated rice, 75 % of the observations lost; per cent right/answered, directly and once built:")
        for step, kind in SKIES:
            cells = []
            for shape, duration in CURVES.items():
                scores = cloudy_rice_scores(folder, step, kind, shape, duration, side=54)
                cells.append(
                    f"{shape} " + " ".join(f"{100 * right:.0f}/{100 * answered:.0f}" for right, answered in scores)
                )
            print(f"    every {step} days, {kind}: {' | '.join(cells)}", flush=True)


def mato_grosso(folder):
    for method, name in enumerate(("shift-invariant", "as published")):
        same, shifted = 100 * five_fold_accuracy(folder, method=method)
        print(f"Mato Grosso, five folds, {name}: {same:.1f} %; shifted by 64 days: {shifted:.1f} %")
    image = DATA / "matogrosso_samples/ndvi.tif"
    build_time_series([image], folder / "built.tif")
    for name, series in (("directly", image), ("once built", folder / "built.tif")):
        cropland, other = cycle_scores(folder, series)
        print(f"Mato Grosso, crop cycles, {name}: cropland {100 * cropland:.1f} %, other land {100 * other:.1f} %")


def shares(scores):
    return f"{100 * scores[0]:.1f}/{100 * scores[1]:.1f}"


def central_asia(folder):
    print("Central Asia, per cent right/answered (fields); for fallow and permanent fields, no crop is right:")
    for name, row in zip(REGIONS, surveys.central_asia(folder, REGIONS.values())):
        print(f"    {name}:", ", ".join(f"{kind} {shares(each)} ({each[2]})" for kind, each in row.items()))


def false_crops(folder):
    for name, counts in (
        ("Slovenian forest", surveys.slovenian_forest(folder)),
        ("Canadian maize and soy", surveys.canadian_maize_and_soy(folder)),
    ):
        answers = {"no crop": [0], "one": [1], "more": [2, 3, 4], "cannot tell": [254]}
        cells = (f"{answer} {100 * np.isin(counts, codes).mean():.1f} %" for answer, codes in answers.items())
        print(f"{name} ({len(counts)}):", ", ".join(cells))


def canada(folder):
    rice, unanswered = surveys.canada(folder)
    print(f"Canada, annual crops: {100 * rice:.1f} % called rice, {100 * unanswered:.1f} % cannot tell")


def an_giang(folder):
    for name, with_ndvi in (("radar", False), ("radar and NDVI", True)):
        counts, truth, is_chau_phu = surveys.an_giang(folder, with_ndvi)
        for place, chosen in (("outside Chau Phu", ~is_chau_phu), ("Chau Phu (developed on)", is_chau_phu)):
            kinds = {"all": chosen, "double": chosen & (truth == 2), "triple": chosen & (truth == 3)}
            cells = (
                f"{k} {shares(right_and_answered(counts[own], truth[own]))} ({own.sum()})" for k, own in kinds.items()
            )
            print(f"An Giang, {name}, {place}, right/answered (fields):", ", ".join(cells))


def simulated_floods(folder):
    crops = np.arange(54**2) % 3 + 1
    for step in (5, 10, 16):
        days = np.arange(0, 365, step)
        curves = rice_curves(crops, days, 100)
        ndvi, lswi = (
            write_series(folder / f"{n}.tif", each.reshape(-1, 54, 54), days) for n, each in enumerate(curves)
        )
        crop_cycles(ndvi, folder / "counts.tif", lswi=lswi, rice=folder / "rice.tif")
        rice = read_raster(folder / "rice.tif").ravel()
        found = 100 * np.minimum(rice, crops)[rice <= 4].sum() / crops.sum()
        print(f"Simulated floods found, every {step} days: {found:.1f} %")
