"""Crop cycles on the public sets of surveyed fields, whose series lie one a pixel in the order of their features."""

import numpy as np

from hatake.core.io.files.vector_files import read_vectors
from hatake.core.io.raster.header import describe_raster
from hatake.core.io.sources.screening.observations import SeriesOptions
from hatake.core.jobs.prepare.mask_clouds import mask_clouds
from hatake.core.jobs.series.crop_cycles import crop_cycles
from hatake.core.values.vectors import Vectors

from .data import public
from .files import read_raster, read_rows, write_raster
from .rice import right_and_answered

SEASONS = {"summer": 1, "winter": 1, "double": 2}


def columns(name):
    rows = read_rows(public(f"{name}/fields.gpkg"))
    return {key: np.array([row[key] for row in rows]) for key in rows[0]}


def central_asia(folder, groups):
    """For each group of regions: (right where answered, answered, fields) of the annual crops, and of the fallow
    and the permanent fields, for which no crop is right."""
    fields = columns("central_asia")
    crop_cycles(public("central_asia/ndvi.tif"), folder / "asia.tif")
    counts = read_raster(folder / "asia.tif").ravel()[: len(fields["season"])]
    truth = np.array([SEASONS.get(season, 0) for season in fields["season"]])
    kinds = {"annual": truth > 0, **{name: fields["season"] == name for name in ("fallow", "permanent")}}
    rows = []
    for regions in groups:
        chosen = {name: np.isin(fields["region"], regions) & kind for name, kind in kinds.items()}
        rows.append(
            {n: (*right_and_answered(counts[own], truth[own]), own.sum()) for n, own in chosen.items() if own.any()}
        )
    return rows


def canada(folder):
    """Of the annual crops, none of which is rice: the shares called rice, and not answered."""
    is_annual = columns("canada_no_rice")["annual_crop"] == 1
    given = {"lswi": public("canada_no_rice/lswi.tif"), "rice": folder / "rice.tif"}
    crop_cycles(public("canada_no_rice/ndvi.tif"), folder / "canada.tif", **given)
    rice = read_raster(folder / "rice.tif").ravel()[: len(is_annual)][is_annual]
    return ((rice > 0) & (rice <= 4)).mean(), (rice > 4).mean()


def canadian_maize_and_soy(folder):
    """The counts of the points of maize and of soy, laid out at 46° N. One crop is right."""
    source = describe_raster(public("canada_no_rice/ndvi.tif"))
    names = [band.name for band in source.bands]
    image = write_raster(folder / "46.tif", read_raster(source.path), (5e5, 30, 0, 5.1e6, 0, -30), 32618, names=names)
    crop_cycles(image, folder / "maize.tif")
    codes = columns("canada_no_rice")["crop_code"]
    return read_raster(folder / "maize.tif").ravel()[: len(codes)][np.isin(codes, (1200, 4100))]


def slovenian_forest(folder):
    """The counts of 2017 in the forest of the land-use register. No crop is right."""
    clear = folder / "clear.tif"
    mask_clouds(public("slovenia_ndvi/ndvi.tif"), clear, quality=public("slovenia_ndvi/clouds.tif"))
    fields = read_vectors(public("slovenia_ndvi/fields.gpkg"), "crop")
    forest = Vectors([each for each in fields.features if each.label == "forest"], fields.crs)
    crop_cycles(clear, folder / "forest.tif", options=SeriesOptions(start="2017-01-01"), mask=forest)
    counts = read_raster(folder / "forest.tif")
    return counts[counts != 255]


def an_giang(folder, with_ndvi):
    """The counts of 2022, the labels, and whether each field is in Chau Phu. Each value is already a field's mean."""
    fields = columns("angiang_fields")
    image = public("angiang_fields/ndvi_year.tif") if with_ndvi else None
    given = {"radar": public("angiang_fields/vh.tif"), "radar_window": 1, "options": SeriesOptions(start="2022-01-01")}
    crop_cycles(image, folder / "an_giang.tif", **given)
    return read_raster(folder / "an_giang.tif").ravel(), fields["crops"], fields["district"] == "Chau_Phu"
