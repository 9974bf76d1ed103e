"""Map crops on real spectra, training included, beside the time that scikit-learn's forest takes to predict alone.

The forest has the same cores and training pixels. It is timed on every 40th row and scaled up, and is given the
second scene's pixels with their gaps filled at no cost. Both maps are also scored on those rows.
"""

import time
from collections import Counter

import numpy as np
from osgeo import gdal, ogr, osr
from sklearn.ensemble import RandomForestClassifier

from hatake.core import api
from support.crop_sets import CropSet, crop_set
from support.files import TRANSFORM, UTM, box, category_names, read_raster, write_vectors

from .harness import FOLDER, SIZE, Cost, compare, made_once

EVERY = 40
BROAD_BANDS = ((7, 13), (13, 21), (25, 32), (40, 54), (116, 136), (160, 185))  # near Landsat's, among AVIRIS's 200


def write_scene(folder, side, count, planes, truth, fields):
    """`planes` gives each of `count` bands in turn, with 0 for nodata. `truth` has names, or "" for none."""
    folder.mkdir()
    options = ["TILED=YES", "INTERLEAVE=BAND"]
    image = gdal.GetDriverByName("GTiff").Create(str(folder / "image.tif"), side, side, count, gdal.GDT_UInt16, options)
    image.SetGeoTransform(TRANSFORM)
    image.SetProjection(osr.GetUserInputAsWKT(f"EPSG:{UTM}"))
    for number, plane in enumerate(planes, 1):
        image.GetRasterBand(number).SetNoDataValue(0)
        image.GetRasterBand(number).WriteRaster(0, 0, side, side, plane.astype(np.uint16).tobytes())
        image.FlushCache()
    np.save(folder / "truth.npy", truth)
    write_vectors(folder / "training.gpkg", fields)


def pines(folder, side):
    """Indian Pines in six broad bands, mirrored out with a little noise. Its eight largest classes are trained."""
    data = crop_set("indian_pines", FOLDER)
    largest = [name for name, _ in Counter(data.names.tolist()).most_common(8)]
    cube = read_raster(data.image).astype(np.float32)
    size = cube.shape[1]
    places = np.abs((np.arange(side) + size) % (2 * size) - size + 0.5).astype(int)
    generator = np.random.default_rng(0)
    broad = (cube[first:last].mean(axis=0) for first, last in BROAD_BANDS)
    planes = (
        each[places][:, places] + 0.02 * each.std() * generator.standard_normal((side, side), np.float32)
        for each in broad
    )
    names = np.full(size * size, "", "U20")
    names[data.positions] = np.where(np.isin(data.names, largest), data.names, "")
    fields = []
    for field in np.unique(data.fields[np.isin(data.names, largest)]):
        rows, columns = np.divmod(data.positions[data.fields == field], size)
        outline = ogr.Geometry(ogr.wkbMultiPolygon)
        for row, column in zip(rows.tolist(), columns.tolist()):
            outline.AddGeometry(ogr.CreateGeometryFromWkt(box(column, row, column + 1, row + 1)))
        name = str(data.names[data.fields == field][0])
        fields.append((outline.UnionCascaded().ExportToWkt(), {"crop": name, "code": 1 + largest.index(name)}))
    write_scene(folder, side, 6, planes, names.reshape(size, size)[places[::EVERY]][:, places], fields)


def maipo(folder, side, dates=8, bands=6):
    """Fields of 10 × 10 pixels, each drawn from one of Maipo's, with a fifth of each date under cloud in patches of 50
    pixels. The first 400 are trained. Further dates repeat Maipo's eight."""
    data = crop_set("maipo_l8", FOLDER)
    generator = np.random.default_rng(0)
    _, first, sizes = np.unique(data.fields, return_index=True, return_counts=True)
    cells = generator.integers(len(first), size=(side // 10, side // 10))
    cells[:20, :20] = generator.permutation(len(first))[:400].reshape(20, 20)
    owners = np.kron(cells.astype(np.int16), np.ones((10, 10), np.int16))
    pixels = first.astype(np.int32)[owners] + (
        generator.random(owners.shape, np.float32) * sizes.astype(np.float32)[owners]
    ).astype(np.int32)

    def planes():
        for date in range(dates):
            is_clear = np.kron(generator.random((side // 50 + 1,) * 2) > 0.2, np.ones((50, 50), bool))[:side, :side]
            for band in range(bands):
                yield data.values[date % 8 * 6 + band].clip(1).astype(np.uint16)[pixels] * is_clear

    fields = [
        (box(10 * column, 10 * row, 10 * column + 10, 10 * row + 10), {"crop": str(data.names[first[cell]])})
        for (row, column), cell in np.ndenumerate(cells[:20, :20])
    ]
    write_scene(folder, side, dates * bands, planes(), data.names[pixels[::EVERY]], fields)


def scenes():
    return {
        "Indian Pines": made_once(f"pines-{SIZE}", lambda path: pines(path, SIZE)),
        "Maipo under cloud": made_once(f"maipo-{SIZE // 2}", lambda path: maipo(path, SIZE // 2)),
    }


def trained_forest(scene):
    """The forest, and every 40th row of the scene as it takes them."""
    data = CropSet.of(scene / "image.tif", api.read_vectors(scene / "training.gpkg", "crop"))
    image = gdal.Open(str(scene / "image.tif"))
    rows = np.hstack(
        [image.ReadAsArray(0, row, image.RasterXSize, 1)[:, 0] for row in range(0, image.RasterYSize, EVERY)]
    )
    means = np.nanmean(data.values, axis=1, keepdims=True)
    forest = RandomForestClassifier(random_state=0, n_jobs=api.Run().threads)
    forest.fit(np.where(np.isnan(data.values), means, data.values).T, data.names)
    return forest, np.ascontiguousarray(np.where(rows == 0, means, rows).T, np.float32)


def right(scene, names):
    truth = np.load(scene / "truth.npy").ravel()
    return 100 * np.mean(names[truth != ""] == truth[truth != ""])


def mapped(path):
    names = category_names(path)
    return np.array([names.get(code, "") for code in range(256)])[read_raster(path)[0, ::EVERY].ravel()]


def main():
    for title, scene in scenes().items():
        forest, pixels = trained_forest(scene)

        def predict(forest=forest, pixels=pixels):
            start = time.perf_counter()
            for part in np.array_split(pixels, 10):
                forest.predict(part)
            return {"the forest": Cost(EVERY * (time.perf_counter() - start), np.nan)}

        output = FOLDER / "c.tif"
        given = {"INPUT": scene / "image.tif", "TRAINING": scene / "training.gpkg", "CLASS_FIELD": "crop"}
        compare({title: ("classify", {**given, "OUTPUT": output})}, predict)
        print(f"  Right: {right(scene, mapped(output)):.1f} %; the forest {right(scene, forest.predict(pixels)):.1f} %")
