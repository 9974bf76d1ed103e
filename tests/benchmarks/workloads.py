"""Every raster algorithm on scenes of any size, made by repeating the simulated sample."""

import datetime
import shutil
from pathlib import Path

import numpy as np
from osgeo import gdal

from support.files import TRANSFORM, read_raster, write_raster
from support.products import sentinel2_product
from support.qgis_app import run

from .harness import FOLDER, made_once

UNIT = 366


def sample():
    return made_once(f"landscape-{UNIT}", lambda path: run("sampledata", SIZE=UNIT, OUTPUT=path))


def repeated(source, size, path, bands=None):
    """`source` repeated to `size` pixels a side, with its band records."""
    small = gdal.Translate("", str(source), format="MEM", bandList=bands)
    large = gdal.GetDriverByName("GTiff").Create(
        str(path),
        size,
        size,
        small.RasterCount,
        small.GetRasterBand(1).DataType,
        ["TILED=YES", "BIGTIFF=YES", "INTERLEAVE=BAND"],
    )
    large.SetGeoTransform(small.GetGeoTransform())
    large.SetProjection(small.GetProjection())
    for number, values in enumerate(read_raster(source)[slice(None) if bands is None else np.array(bands) - 1], 1):
        old, new = small.GetRasterBand(number), large.GetRasterBand(number)
        new.SetDescription(old.GetDescription())
        new.SetNoDataValue(old.GetNoDataValue())
        new.SetScale(old.GetScale() or 1)
        for domain in ("", "IMAGERY"):
            new.SetMetadata(old.GetMetadata(domain), domain)
        new.WriteRaster(
            0, 0, size, size, np.pad(values, (0, max(0, size - len(values))), "wrap")[:size, :size].tobytes()
        )
        large.FlushCache()


def scene(name, size, bands=None):
    return made_once(f"{size}-{len(bands or ())}-{name}", lambda path: repeated(sample() / name, size, path, bands))


def many_bands(name, size, count=200):
    """The sample's six bands interpolated to `count`, with noise, and stored pixel by pixel."""

    def make(path):
        places, generator = np.linspace(0, 5, count), np.random.default_rng(0)
        weights = np.array([np.interp(places, range(6), row) for row in np.eye(6)], np.float32)
        values = np.tensordot(weights.T, read_raster(scene(name, size)), 1)
        values += 20 * generator.standard_normal(values.shape, np.float32)
        names = [f"{nm:.1f} nm" for nm in np.interp(places, range(6), [490, 560, 665, 842, 1610, 2190])]
        write_raster(path, values.clip(1).astype(np.uint16), names=names, scale=1e-4, options=["TILED=YES"])

    return made_once(f"{size}-{count}-bands-{name}", make)


def series(size, dates):
    """A year of simulated rice NDVI, with no cloud, at `dates` even steps."""

    def make(path):
        days = np.linspace(0, 360, dates).round()
        crops = read_raster(sample() / "rice_truth.tif")[0].astype(np.float32) % 4
        noise = np.random.default_rng(0).normal(0, 0.02, (dates, UNIT, UNIT))
        ndvi = 0.5 - 0.33 * np.cos(2 * np.pi * crops * days[:, None, None] / 365) + noise
        names = [str(datetime.date(2024, 1, 1) + datetime.timedelta(day)) for day in days]
        unit = write_raster(FOLDER / "unit.tif", (ndvi * 1e4).astype(np.int16), nodata=-32768, names=names, scale=1e-4)
        repeated(unit, size, path)

    return made_once(f"{size}-{dates}-dates.tif", make)


def product(size):
    """A Sentinel-2 product whose bands are JPEG 2000 in tiles of 1024, as real ones are."""

    def make(path):
        sentinel2_product(path, {"red": np.full((12, 12), 0.1)})
        for step, pattern in ((1, "*B*_10m.jp2"), (2, "*B*_20m.jp2"), (2, "*SCL_20m.jp2")):
            values = read_raster(scene("image.tif", size, [4]))[0, ::step, ::step] // 16 * 16 + 1000
            values = np.where(values > 6000, 9, 4).astype("uint8") if "SCL" in pattern else values
            transform = (TRANSFORM[0], 10 * step, 0, TRANSFORM[3], 0, -10 * step)
            first, *others = path.rglob(pattern)
            plain = write_raster(FOLDER / "unit.tif", values, transform)
            gdal.Translate(str(first), plain, format="JP2OpenJPEG", creationOptions=["REVERSIBLE=YES", "QUALITY=100"])
            for other in others:
                shutil.copy(first, other)

    return next(made_once(f"{size}-product", make).rglob("MTD_MSIL2A.xml"))


def output(name):
    (FOLDER / "out").mkdir(parents=True, exist_ok=True)
    return Path(FOLDER / "out" / name)


def image_jobs(size, bands=None):
    """(algorithm, parameters) on six bands, or on `bands` many."""

    def image(name="image.tif", pixels=size):
        return many_bands(name, pixels, bands) if bands else scene(name, pixels)

    raster, report = {"OUTPUT": output("a.tif")}, {"REPORT": output("report.html")}
    training = {"INPUT": image(), "TRAINING": sample() / "training.gpkg", "CLASS_FIELD": "crop"}
    yield "trainingstatistics", {**training, "SIGNATURES": output("s.json"), **report}
    for name in ("classify", "maximumlikelihood", "reliabilityclassification"):
        yield name, {**training, **raster, "CONFIDENCE": output("b.tif"), **report}
    land = scene("truth.tif", size)
    yield "classify", {"INPUT": image(), "TRAINING_MAP": land, **raster}
    yield "maximumlikelihood", {**training, "MASK_MAP": land, "MASK_CLASSES": "1,2,3", **raster}
    yield "onecrop", {**training, "CROP": "cabbage", **raster, "CHECKS": output("c.gpkg"), **report}
    yield (
        "maskclouds",
        {"INPUT": image(), "QUALITY": scene("truth.tif", size), "CODING": 7, "CLOUD_VALUES": "7", **raster},
    )
    yield "spectralindices", {"INPUT": image(), **raster}
    yield "stackscenes", {"LAYERS": image(), **raster}
    yield "seasoncomposite", {**{f"INPUT_{each}": image() for each in "RGB"}, "BAND_G": 2, "BAND_B": 3, **raster}
    for method in (0, 1):
        yield (
            "pansharpen",
            {"INPUT": image(pixels=size // 2), "PAN": scene("pan.tif", size), "METHOD": method, **raster},
        )
    dates = {"BEFORE": image(), "AFTER": image("image_after.tif"), "NORMALIZE": True}
    yield "vegetationchange", {**dates, **raster, "CLASSES": output("b.tif"), "REGIONS": output("r.gpkg"), **report}
    yield "vegetationchange", {**dates, "NORMALIZE": False, "DETECT": 1, **raster, "CLASSES": output("b.tif")}
    pure = {"TRAINING": sample() / "pure_fields.gpkg", "CLASS_FIELD": "cover"}
    yield "unmix", {"INPUT": image(), **pure, **raster, "RESIDUAL": output("b.tif"), "TABLE": output("t.csv")}
    yield "estimateendmembers", {"INPUT": image(), "METHOD": 1, "ENDMEMBERS": output("e.csv"), **raster, **report}


def map_jobs(size):
    classes, parcels, table = scene("truth.tif", size), sample() / "parcels.gpkg", {"OUTPUT": output("t.gpkg")}
    yield "classareas", {"INPUT": classes, **table, "REPORT": output("report.html")}
    yield "accuracy", {"INPUT": classes, "REFERENCE": parcels, "CLASS_FIELD": "code", **table}
    yield "cleanmap", {"INPUT": classes, "MIN_AREA_HA": 0.5, "MAJORITY_RADIUS": 1, "OUTPUT": output("a.tif")}
    yield "comparemaps", {"BEFORE": classes, "AFTER": scene("season_truth.tif", size), "OUTPUT": output("a.tif")}
    yield "validationpoints", {"INPUT": classes, **table}
    yield "preparescene", {"INPUT": product(size), "BAND_NAMES": "B3,B4,B8,B11", "OUTPUT": output("a.tif")}


def series_jobs(size, dates):
    given = {"INPUT": series(size, dates), "OUTPUT": output("a.tif")}
    report = {"REPORT": output("report.html")}
    yield "buildtimeseries", {"LAYERS": given["INPUT"], "OUTPUT": given["OUTPUT"], "STEP_DAYS": max(10, 360 // dates)}
    yield "waveletfeatures", given
    yield "paddydetection", {**given, "TRAINING": sample() / "rice_training.gpkg", "CLASS_FIELD": "cropping", **report}
    yield "cropcycles", {**given, **report}
    yield "fieldseries", {**given, "ZONES": sample() / "parcels.gpkg", "OUTPUT": output("t.gpkg"), **report}


def titled(jobs):
    for name, parameters in jobs:
        choices = [f"{key}={parameters[key]}" for key in ("METHOD", "DETECT") if key in parameters]
        rasters = [key for key in ("TRAINING_MAP", "MASK_MAP") if key in parameters]
        yield " ".join([name, *choices, *rasters]), name, parameters
