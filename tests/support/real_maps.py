"""Maps of the public sets whose truth is known on every pixel, for repeating a whole validation."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from hatake.core import api

from .crop_sets import crop_set
from .files import box, category_names, read_raster, write_vectors

FIELDS_PER_CLASS = 15
ZONES = ("North-west", "North-east", "South-west", "South-east")


class RealMap(NamedTuple):
    """A folder with map.tif, confidence.tif, probabilities.tif, zones.gpkg, and the true names in truth.npy."""

    folder: Path

    @classmethod
    def make(cls, name, folder):
        """Map crops, from 15 fields of each class or half of them. Pixels with no label are nodata."""
        folder.mkdir(parents=True, exist_ok=True)
        crops, generator = crop_set(name, folder), np.random.default_rng(0)
        chosen = []
        for label in sorted(set(crops.names)):
            fields = generator.permutation(np.unique(crops.fields[crops.names == label]))
            chosen += fields[: min(FIELDS_PER_CLASS, -(-len(fields) // 2))].tolist()
        training = api.Training(replace(crops.vectors, features=[crops.vectors.features[i] for i in chosen]))
        rasters = {key: folder / f"{key}.tif" for key in ("confidence", "probabilities")}
        smoothing = name in ("slovenia_ndvi", "maipo_l8", "indian_pines")
        api.classify(crops.image, folder / "map.tif", training=training, smoothing=smoothing, **rasters)

        codes = read_raster(folder / "map.tif")[0]
        truth = np.full(codes.shape, "", crops.names.dtype)
        truth.flat[crops.positions] = crops.names
        dataset = gdal.Open(str(folder / "map.tif"), gdal.GA_Update)
        nodata = dataset.GetRasterBand(1).GetNoDataValue()
        truth[codes == nodata] = ""
        codes[truth == ""] = nodata
        dataset.WriteRaster(0, 0, *codes.shape[::-1], codes.tobytes())
        np.save(folder / "truth.npy", truth)

        # Four unequal zones: cut at 60 % of the labelled rows and 70 % of the columns.
        rows, columns = np.nonzero(truth != "")
        down, across = int(np.quantile(rows, 0.6)), int(np.quantile(columns, 0.7))
        zones = np.zeros(codes.shape, int)
        zones[down:] += 2
        zones[:, across:] += 1
        np.save(folder / "zones.npy", zones)
        corners = [
            (x0, y0, x1, y1)
            for y0, y1 in ((0, down), (down, codes.shape[0]))
            for x0, x1 in ((0, across), (across, codes.shape[1]))
        ]
        shapes = [(box(*each, dataset.GetGeoTransform()), {"name": zone}) for each, zone in zip(corners, ZONES)]
        write_vectors(folder / "zones.gpkg", shapes, int(dataset.GetSpatialRef().GetAuthorityCode(None)))
        dataset.FlushCache()
        return cls(folder)

    @property
    def truth(self):
        return np.load(self.folder / "truth.npy")

    @property
    def mapped(self):
        names = category_names(self.folder / "map.tif")
        return np.vectorize(lambda code: names.get(code, ""))(read_raster(self.folder / "map.tif")[0])
