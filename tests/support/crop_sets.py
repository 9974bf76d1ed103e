"""Labelled crop scenes for Map crops: the public sets, each dealt into folds of whole fields, and a simulated one."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from hatake.core import api
from hatake.core.io.engine.inputs import RasterInput
from hatake.core.io.sources.screening import open_image
from hatake.core.jobs.shared.training_data import sample_training

from .data import public
from .files import box, category_names, read_raster, write_raster, write_vectors


class CropSet(NamedTuple):
    """`values` (bands, n), `names`, `fields` and `positions` are those of the labelled pixels."""

    image: str
    vectors: object
    values: np.ndarray
    names: np.ndarray
    fields: np.ndarray
    positions: np.ndarray

    @classmethod
    def of(cls, image, vectors):
        raster, run = open_image(image, api.Run()), api.Run()
        bands = raster.choose_bands()
        source = RasterInput(raster, bands)
        vectors = api.Training(vectors).vectors
        found = sample_training(api.Training(vectors), source, list(bands), raster.grid, "", run, 1).samples
        return cls(
            str(image), vectors, found.values, np.array(found.names)[found.classes], found.fields, found.positions
        )

    def folds(self, count=3, seed=None):
        """Each class's fields in turn, shuffled if there is a `seed`. Gives which pixels are left out, and the
        training made of the other fields."""
        numbers = np.zeros(len(self.names), int)
        order = (
            self.fields if seed is None else np.random.default_rng(seed).permutation(self.fields.max() + 1)[self.fields]
        )
        for name in set(self.names):
            numbers[self.names == name] = np.unique(order[self.names == name], return_inverse=True)[1] % count
        for fold in range(count):
            features = [self.vectors.features[index] for index in np.unique(self.fields[numbers != fold])]
            yield numbers == fold, api.Training(replace(self.vectors, features=features))

    def is_right(self, class_map, chosen):
        names = category_names(class_map)
        codes = read_raster(class_map).ravel()[self.positions[chosen]]
        return np.array([names.get(code, "") for code in codes.tolist()]) == self.names[chosen]


_FILES = {
    "maipo_l8": ("image.tif", "fields.gpkg", "crop"),
    "tulare_fields": ("image.tif", "fields.gpkg", "crop"),
    "matogrosso_samples": ("ndvi.tif", "points.gpkg", "label"),
    "central_asia": ("ndvi.tif", "fields.gpkg", "crop"),
    "fergana_crops": ("ndvi.tif", "fields.gpkg", "crop"),
    "chiapas_etm7": ("", "training_data.shp", "class"),
    "amazon_s2": ("sen2.tif", "training.gpkg", "class"),
    "indian_pines": ("aviris.tif", "fields.gpkg", "class"),
    "flanders_2018": ("image.tif", "fields.gpkg", "crop"),
    "slovenia_ndvi": ("ndvi.tif", "fields.gpkg", "crop"),
    "canada_no_rice": ("ndvi.tif", "fields.gpkg", "annual_crop"),
    "angiang_fields": ("vh.tif", "fields.gpkg", "crops"),
}


def crop_set(name, folder):
    """Its classes of three fields or more. Of Central Asia, the Fergana region; of Chiapas, both dates' six bands."""
    image, layer, column = _FILES[name]
    image, vectors = public(f"{name}/{image}"), api.read_vectors(public(f"{name}/{layer}"), column)
    features = vectors.features
    if name == "central_asia":
        regions = api.read_vectors(vectors.path, "region").features
        features = [each for each, region in zip(features, regions) if region.label.lower() == "fergana"]
    if name == "chiapas_etm7":
        dates = [f"{image}/LE7022049{date}_stack.gtif" for date in ("1999322EDC01", "2002106EDC00")]
        image = like(dates[0], np.vstack([read_raster(date)[:6] for date in dates]), folder / "chiapas.tif")
    counts = Counter(each.label for each in features)
    return CropSet.of(image, replace(vectors, features=[each for each in features if counts[each.label] >= 3]))


def packed(data, folder):
    """An image of the labelled pixels alone, a field a row. Maipo's own is nearly all nodata, and slow to go through;
    Central Asia's has other regions."""
    _, first, rows, sizes = np.unique(data.fields, return_index=True, return_inverse=True, return_counts=True)
    values = np.full((len(data.values), len(sizes), sizes.max()), np.nan, np.float32)
    values[:, rows, np.arange(len(rows)) - first[rows]] = data.values
    fields = [
        (box(0, row, size, row + 1), {"crop": str(data.names[first[row]])}) for row, size in enumerate(sizes.tolist())
    ]
    (folder / "packed.gpkg").unlink(missing_ok=True)
    vectors = api.read_vectors(write_vectors(folder / "packed.gpkg", fields), "crop")
    return CropSet.of(write_raster(folder / "packed.tif", values, nodata=np.nan), vectors)


def maipo_means(folder):
    """Each of Maipo's fields as one pixel of 168 features: its mean in 48 bands, and 120 normalised differences."""
    data = crop_set("maipo_l8", folder)
    fields, first = np.unique(data.fields, return_index=True)
    means = np.array([data.values[:, data.fields == field].mean(axis=1) for field in fields]).T.reshape(8, 6, -1)
    ratios = [1e4 * (means[:, a] - means[:, b]) / (means[:, a] + means[:, b]) for a in range(6) for b in range(a)]
    values = np.concatenate([means.reshape(48, -1), *ratios])
    return packed(data._replace(values=values, names=data.names[first], fields=fields), folder)


def like(image, values, path):
    """Float32 `values` on the grid of `image`, with NaN as nodata."""
    source = gdal.Open(str(image))
    write_raster(path, values.astype(np.float32), source.GetGeoTransform(), None, np.nan, options=["COMPRESS=LZW"])
    gdal.Open(str(path), gdal.GA_Update).SetProjection(source.GetProjection())
    return str(path)


def speckled(side=12, across=10, dates=6, looks=4, seed=0):
    """Simulated radar power of square fields of four crops. Returns it, the true codes, and a row for each field."""
    generator = np.random.default_rng(seed)
    codes = generator.permutation(np.arange(across**2) % 4).reshape(across, across)
    curves = -17 + 2 * np.sin(np.linspace(0, 5, dates)[:, None] + np.arange(4) * 1.3)
    decibels = curves[:, codes] + generator.normal(0, 0.4, (dates, across, across))
    power = np.kron(10 ** (decibels / 10), np.ones((side, side)))
    power *= generator.gamma(looks, 1 / looks, power.shape)
    rows = [
        (box(side * column, side * row, side * (column + 1), side * (row + 1)), {"crop": int(code)})
        for (row, column), code in np.ndenumerate(codes)
    ]
    return power.astype(np.float32), np.kron(codes, np.ones((side, side), int)), rows


def speckled_set(folder, **options):
    power, _, rows = speckled(**options)
    names = [f"2024-{month:02}-01 VH" for month in range(1, len(power) + 1)]
    fields = api.read_vectors(write_vectors(folder / "speckled.gpkg", rows), "crop")
    return CropSet.of(write_raster(folder / "speckled.tif", power, names=names), fields)
