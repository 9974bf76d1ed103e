"""A saved model of Fergana in 2016 on other years and regions: as it is, with 20 answers, and before the season ends.
Every figure is the per cent of fields right, in five groups of crops, without the fields that were asked about."""

from dataclasses import replace

import numpy as np
from osgeo import gdal
from sklearn.ensemble import RandomForestClassifier

from hatake.core import api
from support.answering import answered, positions_of
from support.crop_sets import CropSet, like
from support.data import DATA, public
from support.files import read_raster

from .bench_crops import interpolated, show
from .harness import FOLDER

HOME = ("Fergana", 2016)
AWAY = [
    *(("Fergana", year) for year in (2011, 2015, 2017, 2018)),
    ("Khorezm", 2015),
    ("Kashkadarya", 2018),
    ("Dushanbe", 2016),
]
GROUPS = {"cotton": "cotton", "wheat": "wheat", "rice": "rice", "orchard": "trees", "vineyard": "trees"}
WHOLE_YEAR = range(23)
MAP, MODEL = FOLDER / "next-season.tif", FOLDER / "next-season.json"


def group_of(crop):
    return "wheat and a second crop" if crop.startswith("wheat-") else GROUPS.get(crop)


class Season:
    """The fields of one region and year, one a pixel, with the data's nominal dates moved to that year."""

    def __init__(self, region, year):
        self.name, self.year = f"{region} {year}", year
        self.source, layer = public("central_asia/ndvi.tif"), public("central_asia/fields.gpkg")
        crops, regions, years = (api.read_vectors(layer, column) for column in ("crop", "region", "year"))
        features = [
            each._replace(label=group_of(each.label))
            for each, place, time in zip(crops.features, regions.features, years.features)
            if (place.label, int(time.label)) == (region, year) and group_of(each.label)
        ]
        self.fields = CropSet.of(self.source, replace(crops, features=features))

    def image(self, steps=WHOLE_YEAR):
        """Its 16-day `steps`. One that is not whole lies on the line between two of them, and so is simulated."""
        source = gdal.Open(str(self.source))
        values = np.full((len(steps), source.RasterYSize * source.RasterXSize), np.nan)
        for row, step in zip(values, steps):
            before, after = self.fields.values[[int(np.floor(step)), int(np.ceil(step))]]
            row[self.fields.positions] = before + step % 1 * (after - before)
        path = like(self.source, values.reshape(len(steps), source.RasterYSize, -1), FOLDER / "next-season-ndvi.tif")
        image = gdal.Open(path, gdal.GA_Update)
        for number, step in enumerate(steps, 1):
            image.GetRasterBand(number).SetDescription(f"NDVI {self.date(step)}")
        return path

    def date(self, step):
        return np.datetime64(f"{self.year}-01-01") + np.timedelta64(round(16 * step), "D")

    def score(self, asked=()):
        chosen = ~np.isin(self.fields.positions, asked)
        return 100 * self.fields.is_right(MAP, chosen).mean()

    def mapped(self, steps=WHOLE_YEAR, **options):
        return api.classify(self.image(steps), MAP, model=MODEL, smoothing=False, **options)

    def with_answers(self):
        """The score of the saved model, and that after it has learnt from the 20 spots that it asked about."""
        checks = self.mapped(check_count=20).checks
        before = self.score()
        asked = positions_of(checks, self.source)
        truth = dict(zip(self.fields.positions.tolist(), self.fields.names.tolist()))
        self.mapped(answers=answered(checks, [truth.get(each, "?") for each in asked.tolist()]))
        return before, self.score(asked)


def elsewhere(home):
    forest = RandomForestClassifier(random_state=0).fit(interpolated(home.fields.values).T, home.fields.names)
    show("", "forest", "Map crops", "20 answers", "new dates", "fields")
    rows = []
    for season in (Season(*each) for each in AWAY):
        peer = 100 * np.mean(forest.predict(interpolated(season.fields.values).T) == season.fields.names)
        scores = season.with_answers()
        season.mapped(np.arange(0.5, 22, 1.25))
        rows.append([peer, *scores, season.score()])
        show(season.name, *rows[-1], str(len(season.fields.names)))
    show("mean", *np.mean(rows, axis=0))


def under_way(season):
    show(f"{season.name} up to", "dates", "Map crops", "confidence")
    for count in (9, 11, 13, 14, 17, 23):
        season.mapped(range(count), confidence=FOLDER / "next-season-confidence.tif")
        confidence = 100 * np.nanmean(read_raster(FOLDER / "next-season-confidence.tif"))
        show(str(season.date(count - 1)), str(count), season.score(), confidence)


def main():
    if not (DATA / "central_asia").exists():
        print("Skipped: the public data is absent. Set HATAKE_DATA to its folder.")
        return
    FOLDER.mkdir(parents=True, exist_ok=True)
    home = Season(*HOME)
    training = api.Training(home.fields.vectors)
    api.classify(home.image(), MAP, training=training, smoothing=False, output_model=MODEL)
    elsewhere(home)
    under_way(Season("Fergana", 2017))
