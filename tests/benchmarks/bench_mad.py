"""Change in all bands on real labelled change and on dates a few days apart; and beside OTB's MAD."""

import datetime

import numpy as np
from osgeo import gdal
from scipy import ndimage

from hatake.core.io.raster.header import describe_raster
from hatake.core.jobs.sample.change import write_second_date
from support.change import labelled_scores
from support.data import public
from support.files import read_raster, write_raster
from support.qgis_app import run

from .harness import FOLDER, SIZE, clear, compare, crop_scene, peer_cost, sample_part

OUTPUTS = {name: FOLDER / f"mad-{name.lower()}.tif" for name in ("OUTPUT", "MAGNITUDE", "CLASSES")}
PEER_OUTPUT = FOLDER / "otb-mad.tif"


def main():
    FOLDER.mkdir(parents=True, exist_ok=True)
    accuracy()
    false_alarms()
    speed()


def otb_mad(before, after):
    clear(PEER_OUTPUT)
    return peer_cost(["otbcli_MultivariateAlterationDetector", "-in1", before, "-in2", after, "-out", PEER_OUTPUT])


def accuracy():
    before, after = (public(f"nanjing_change/{date}.tif") for date in ("2000-05-03", "2002-07-12"))
    moved = ndimage.shift(read_raster(after).astype(np.float32), (0, 1.2, 1.6), order=5, mode="nearest")
    header = describe_raster(after)
    epsg = int(gdal.Open(str(after)).GetSpatialRef().GetAuthorityCode(None))
    moved = write_raster(FOLDER / "moved.tif", moved, header.grid.transform, epsg, names=[b.name for b in header.bands])
    for label, settings in (
        ("all bands", {}),
        ("all bands, two pixels off", {"AFTER": moved}),
        ("all bands, two pixels off, not aligned", {"AFTER": moved, "ALIGN": False}),
        ("the index", {"DETECT": 0, "NORMALIZE": True}),
    ):
        run("vegetationchange", **{"BEFORE": before, "AFTER": after, **OUTPUTS, **settings})
        is_found = np.isin(read_raster(OUTPUTS["CLASSES"])[0], (1, 3, 4))
        area, f1 = labelled_scores(np.nan_to_num(read_raster(OUTPUTS["MAGNITUDE"])[0]), is_found)
        print(f"Nanjing, {label}: area under the ROC curve {area:.3f}, F1 at the automatic threshold {f1:.3f}")
    otb_mad(before, after)
    variates = read_raster(PEER_OUTPUT)
    squares = np.square(variates / variates.std(axis=(1, 2), keepdims=True)).sum(axis=0)
    print(f"Nanjing, OTB's MAD: area under the ROC curve {labelled_scores(squares, squares > 0)[0]:.3f}")


def false_alarms():
    """Flanders' successive clear dates, up to five days apart."""
    path = public("flanders_2018/all_dates.tif")
    names = [band.name for band in describe_raster(path).bands]
    values = read_raster(path).reshape(-1, 4, 64, 64)
    is_clear = np.isin(read_raster(public("flanders_2018/scl_20m.tif")), (4, 5, 6)).mean(axis=(1, 2)) > 0.97
    for first, second in zip(np.flatnonzero(is_clear), np.flatnonzero(is_clear)[1:]):
        days = [datetime.date.fromisoformat(names[4 * each][:10]) for each in (first, second)]
        if (days[1] - days[0]).days > 5:
            continue
        given = {
            key: write_raster(FOLDER / f"{key}.tif", values[each], names=names[4 * each : 4 * each + 4])
            for key, each in (("BEFORE", first), ("AFTER", second))
        }
        shares = []
        for detect in (1, 0):
            run("vegetationchange", **given, **OUTPUTS, DETECT=detect)
            shares.append(np.isin(read_raster(OUTPUTS["CLASSES"])[0], (1, 3, 4)).mean())
        print(f"Flanders, {days[0]} to {days[1]}: all bands flags {shares[0]:.1%}, the index {shares[1]:.1%}")


def speed():
    """We write the index, the magnitude and the classes; OTB writes its six variates."""
    before = crop_scene() / "image.tif"
    after = sample_part(f"later-{SIZE}", write_second_date, SIZE) / "image_after.tif"
    given = {"BEFORE": before, "AFTER": after, "DETECT": 1, **OUTPUTS}
    compare({"Change in all bands": ("vegetationchange", given)}, lambda: {"OTB MAD": otb_mad(before, after)})
    clear(PEER_OUTPUT)
