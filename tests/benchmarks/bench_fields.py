"""Find fields beside OTB's mean shift and scikit-image's Felzenszwalb, each tuned on every landscape."""

import itertools
import resource
import tempfile
import time
from pathlib import Path

import numpy as np
from skimage.segmentation import felzenszwalb

from hatake.core import api
from support.data import public
from support.field_sets import DEVELOPED_ON, SET_ASIDE, cloudy_flanders, object_f1, true_fields
from support.files import burn, read_raster, write_raster
from support.qgis_app import command_line, run

from .harness import FOLDER, made_once, peer_cost, process_cost

# Of OTB: the range radius, in standard deviations a band, and the least size. Of Felzenszwalb: its scale and that size.
MEAN_SHIFT = list(itertools.product((0.06, 0.12, 0.24), (20, 50)))
GRAPH = list(itertools.product((10, 25, 60, 150, 400), (20, 50)))
TILE = 10_980


def ours(image, folder, **settings):
    api.find_fields(image, raster=folder / "ids.tif", **settings)
    return read_raster(folder / "ids.tif")[0]


def standardised(image):
    values = read_raster(image).astype(np.float32)
    return (values - values.mean(axis=(1, 2), keepdims=True)) / values.std(axis=(1, 2), keepdims=True)


def mean_shift(image, radius, size, *output):
    settings = ["-filter.meanshift.ranger", radius, "-filter.meanshift.minsize", size]
    return peer_cost(["otbcli_Segmentation", "-in", image, "-filter", "meanshift", *settings, *output])


def peers(image, truth, folder):
    values = standardised(image)
    root = len(values) ** 0.5
    scaled, labels = write_raster(folder / "scaled.tif", values), folder / "labels.tif"
    scores = []
    for radius, size in MEAN_SHIFT:
        mean_shift(scaled, radius * root, size, "-mode", "raster", "-mode.raster.out", labels, "int32")
        scores.append(object_f1(read_raster(labels)[0], truth))
    pixels = np.moveaxis(values, 0, -1)
    return max(scores), max(object_f1(felzenszwalb(pixels, k * root, 0.5, size) + 1, truth) for k, size in GRAPH)


def accuracy(folder):
    print("Object F1: ours | OTB | Felzenszwalb")
    for title, images in (("Developed on", DEVELOPED_ON), ("Set aside", SET_ASIDE)):
        rows = []
        for name, image in images.items():
            truth = true_fields(name)
            rows.append((object_f1(ours(public(image), folder), truth), *peers(public(image), truth, folder)))
            print(f"  {name}:", " | ".join(f"{score:.3f}" for score in rows[-1]), flush=True)
        print(f"{title}, mean:", " | ".join(f"{score:.3f}" for score in np.mean(rows, axis=0)))


def cloud(folder):
    truth = true_fields("flanders_2018")
    clear, cloudy = (
        object_f1(ours(image, folder), truth) for image in (public("flanders_2018/image.tif"), cloudy_flanders(folder))
    )
    print(f"Flanders: {clear:.3f} on its clear dates, and {cloudy:.3f} on all, masked", flush=True)


def crops(folder):
    """The five commonest crops, trained on half their fields and scored on the pixels of the others, ten times."""
    image, register = public("denmark_fields/image.tif"), public("denmark_fields/fields.gpkg")
    vectors, ids = api.read_vectors(register, class_field="crop"), burn(image, register)
    labels = np.array(["", *(str(feature.label) for feature in vectors.features)])
    names, counts = np.unique(labels[1:], return_counts=True)
    members = [np.flatnonzero(labels == name) for name in names[np.argsort(-counts, kind="stable")[:5]]]
    ways = {"pixels": {"smoothing": False}, "smoothed": {}, "found fields": {"parcels": api.FOUND_FIELDS}}
    scores = {way: [] for way in (*ways, "registered fields")}
    for seed in range(10):
        shuffled = [np.random.default_rng(seed).permutation(each) for each in members]
        taught, judged = (np.concatenate([each[start::2] for each in shuffled]) for start in (0, 1))
        training = api.Training(type(vectors)([vectors.features[place - 1] for place in taught], vectors.crs))
        is_judged = np.isin(ids, judged)
        for way, settings in {**ways, "registered fields": {"parcels": vectors}}.items():
            legend = api.classify(image, folder / "map.tif", training=training, **settings).legend
            mapped = np.array([legend.names.get(code, "") for code in range(256)])[read_raster(folder / "map.tif")[0]]
            scores[way].append(100 * np.mean(mapped[is_judged] == labels[ids[is_judged]]))
    print("Crops of Denmark, % right:", ", ".join(f"{way} {np.mean(each):.1f}" for way, each in scores.items()))


def mirrored(side):
    """Friesland, mirrored again and again."""

    def write(path):
        values = read_raster(public("friesland_fields/image.tif"))
        more = (0, side - values.shape[1])
        write_raster(path, np.pad(values, ((0, 0), more, more), "symmetric"), options=["TILED=YES"])

    return made_once(f"friesland-{side}.tif", write)


def timed(side):
    """Seconds on the clock, and of the processor."""
    image, output = mirrored(side), FOLDER / "fields.gpkg"
    output.unlink(missing_ok=True)
    start = np.array([time.perf_counter(), time.process_time()])
    run("findfields", INPUT=image, OUTPUT=output)
    return [time.perf_counter(), time.process_time()] - start


def speed(folder):
    timed(632)
    small, usual, large = timed(1265), timed(2000), timed(4000)
    scaled = write_raster(folder / "scaled.tif", standardised(mirrored(2000)))
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    clock = mean_shift(scaled, 0.2, 50, "-mode", "vector", "-mode.vector.out", folder / "otb.sqlite").seconds
    theirs = np.array([clock, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before])
    print(f"2000² × 4 to polygons, [clock, processor] seconds: ours {usual.round(1)}, OTB {theirs.round(1)}")
    print(f"Times as fast: {(theirs / usual).round(1)}. Ten times the pixels: {(large / small).round(1)}", flush=True)


def memory(folder):
    cost = process_cost(command_line("findfields", INPUT=mirrored(TILE), OUTPUT=folder / "tile.gpkg"))
    print(f"A whole tile, {TILE}² × 4: {cost.seconds:.0f} s and {cost.peak_mb:.0f} MB by qgis_process")


def main():
    with tempfile.TemporaryDirectory() as folder:
        for part in (accuracy, cloud, crops, speed, memory):
            part(Path(folder))
