"""Class areas of a whole simulated map, and of half a million parcels on it beside QGIS's zonal histogram."""

import numpy as np
from osgeo import ogr

from hatake.core.simulation.landscape import LEGEND, NORTH, PIXEL_METRES, WEST
from support.files import box, write_vectors
from support.qgis_app import command_line, run

from .harness import FOLDER, SIZE, clear, crop_scene, made_once, median_seconds, process_cost

# 708² parcels on 6000² pixels.
ACROSS = round(708 * SIZE / 6000)


def write_parcels(path):
    edges, transform = np.linspace(0, SIZE, ACROSS + 1).tolist(), (WEST, PIXEL_METRES, 0, NORTH, 0, -PIXEL_METRES)
    crops = iter(np.random.default_rng(0).choice(list(LEGEND.names.values()), ACROSS**2).tolist())
    spans = list(zip(edges, edges[1:]))
    rows = [(box(x0, y0, x1, y1, transform), {"crop": next(crops)}) for y0, y1 in spans for x0, x1 in spans]
    path.unlink(missing_ok=True)
    write_vectors(path, rows)


def main():
    given = {"INPUT": crop_scene() / "truth.tif", "OUTPUT": FOLDER / "areas.gpkg"}
    print(f"Whole map, {SIZE}²: {median_seconds(lambda: run('classareas', **given)):.2f} s in QGIS")
    points = {**given, "OUTPUT": FOLDER / "points.gpkg"}
    print(f"Validation points: {median_seconds(lambda: run('validationpoints', **points)):.2f} s in QGIS", flush=True)
    zones, parcels = made_once(f"parcels-{SIZE}.gpkg", write_parcels), FOLDER / "checked.gpkg"
    outputs = [given["OUTPUT"], parcels]

    def cost(command):
        for output in outputs:
            clear(output)
        return process_cost(command)

    histogram = f"INPUT_RASTER={given['INPUT']}", "RASTER_BAND=1", f"INPUT_VECTOR={zones}", f"OUTPUT={parcels}"
    costs = {
        "No parcels": cost(command_line("classareas", **given)),
        "QGIS's zonal histogram": cost(["qgis_process", "run", "native:zonalhistogram", "--", *histogram]),
        "Class areas, the table": cost(command_line("classareas", **given, ZONES=zones)),
        "Class areas, with the parcels judged and written": cost(
            command_line("classareas", **given, ZONES=zones, DECLARED_FIELD="crop", PARCELS=parcels)
        ),
    }
    written = ogr.Open(str(parcels))
    assert written.GetLayer(0).GetFeatureCount() == ACROSS**2
    print(f"\n| {ACROSS**2:,} parcels, by qgis_process | Seconds | Processor seconds | Peak MB |\n|---|--:|--:|--:|")
    for title, each in costs.items():
        print(f"| {title} | {each.seconds:.1f} | {each.processor_seconds:.1f} | {each.peak_mb:.0f} |")
