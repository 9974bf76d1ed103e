"""Repeats the whole validation on real maps whose truth is known: intervals by zone, what confidence and
probabilities save, and the count for a precision."""

import os

import numpy as np

from hatake.core import api
from support.coverage import answered
from support.real_maps import ZONES, RealMap

from .harness import made_once

REPEATS = int(os.environ.get("HATAKE_BENCHMARK_REPEATS", 200))
# The design's constants were chosen on the first two.
SETS = os.environ.get("HATAKE_BENCHMARK_SETS", "tulare_fields slovenia_ndvi central_asia").split()
_COLUMNS = ("area_ha", "area_low_ha", "area_high_ha")


class Trial:
    def __init__(self, name):
        self.name = name
        real = RealMap(made_once(f"real-map-{name}", lambda path: RealMap.make(name, path)))
        self.map, self.truth, self.mapped = real.folder / "map.tif", real.truth, real.mapped
        self.confidence, self.probabilities = (real.folder / f"{key}.tif" for key in ("confidence", "probabilities"))
        self.zones = api.Zones(api.read_vectors(real.folder / "zones.gpkg", "name"))
        self.classes = sorted(set(self.truth.ravel().tolist()) - {""})
        zones = np.load(real.folder / "zones.npy")
        pixels = np.array([[np.sum((self.truth == c) & (zones == z)) for c in self.classes] for z in range(len(ZONES))])
        self.true = pixels / pixels.sum() * api.class_areas(self.map).observed_ha

    def draw(self, seed, **design):
        return answered(api.validation_points(self.map, seed=seed, **design).points, self.map, self.truth)

    def figures(self, table, **chosen):
        """(area, low, high) by class. A class that neither the map nor the points have is given as 0."""
        rows = {row["name"]: row for row in table.records() if chosen.items() <= row.items()}
        return [[rows[name][column] if name in rows else 0 for name in self.classes] for column in _COLUMNS]


def holds(low, high, true):
    """No interval is a miss. Pixels differ a little in area."""
    return (low <= true * 1.0001) & (true * 0.9999 <= high)


def by_zone(trial):
    helped = {"zones": trial.zones, "confidence": trial.confidence}
    for title, design, probabilities in (
        ("Drawn without zones", {}, None),
        ("Drawn by zone", {"zones": trial.zones}, None),
        ("By zone, with confidence and probabilities", helped, trial.probabilities),
    ):
        found = []
        for seed in range(REPEATS):
            points = trial.draw(seed, **design)
            table = api.map_accuracy(trial.map, points, zones=trial.zones, probabilities=probabilities).zone_table
            found.append([trial.figures(table, zone=zone) for zone in ZONES])
        area, low, high = np.moveaxis(found, 2, 0)
        held = 100 * holds(low, high, trial.true).mean(axis=0)
        bias = 100 * np.abs(area.mean(axis=0) - trial.true) / trial.true.sum(axis=1, keepdims=True)
        yield title, *(f"{x:.1f}" for x in (held.mean(), held.mean(axis=0).min(), held.min(), bias.max()))


def fewer_points(trial):
    true, variances, covered = trial.true.sum(axis=0), [], []
    for design, probabilities in (({}, None), ({"confidence": trial.confidence}, trial.probabilities)):
        results = (
            api.map_accuracy(trial.map, trial.draw(seed, **design), probabilities=probabilities)
            for seed in range(REPEATS)
        )
        area, low, high = np.moveaxis([trial.figures(result.table) for result in results], 1, 0)
        variances.append(((area - true) ** 2).mean(axis=0))
        held = 100 * holds(low, high, true).mean(axis=0)
        covered.append(f"{held.mean():.1f} ({held.min():.1f})")
    yield f"{variances[1].sum() / variances[0].sum():.2f}", *covered


def counts(trial):
    """Of the classes that have 5 to 60 % of the ground: a larger one is known more closely from the minimums alone."""
    shares = trial.true.sum(axis=0) / trial.true.sum()
    for name in (trial.classes[index] for index in np.argsort(-shares) if 0.05 < shares[index] < 0.6):
        if name not in trial.mapped:
            yield name, *["not on the map"] * 3
            continue
        cells = []
        for confidence, has_pilot in ((None, False), (trial.confidence, False), (None, True)):
            found = []
            for seed in range(max(REPEATS // 10, 1)):
                pilot = trial.draw(seed, count=200, min_per_class=20) if has_pilot else None
                points = trial.draw(seed, target_class=name, target_ci_pct=10, confidence=confidence, earlier=pilot)
                (row,) = (row for row in api.map_accuracy(trial.map, points).table.records() if row["name"] == name)
                found.append((len(points.features), 100 * row["area_ci95_ha"] / row["area_ha"]))
            cells.append("{1:.1f} ({0:,.0f})".format(*np.median(found, axis=0)))
        yield name, *cells


def main():
    trials = [Trial(name) for name in SETS]
    print(f"{REPEATS} samples of 500 points each, and a tenth as many where the count is worked out.")
    for trial in trials:
        print(f"{trial.name}: {100 * np.mean((trial.mapped == trial.truth)[trial.truth != '']):.0f} % right")
    for measure, header in (
        (by_zone, "Points | Covered | Worst class | Worst class of a zone | Largest bias, % of the zone"),
        (fewer_points, "Variance with ÷ without | Covered without (worst class) | Covered with"),
        (counts, "Class | ± % for 10 (points): from the map | With its confidence | After 200 answers"),
    ):
        print(f"\n| Map | {header} |\n|---" + "|--:" * (header.count("|") + 1) + "|")
        for trial in trials:
            for row in measure(trial):
                print("|", " | ".join([trial.name, *row]), "|", flush=True)
