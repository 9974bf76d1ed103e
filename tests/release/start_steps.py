"""What test_panel.py does inside desktop QGIS with an image and nothing else."""

import processing
from qgis.core import QgsPointXY, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from release.panel_steps import LEFT, choose_tab, click, map_again, open_panel, shoot, stored

from support.dialogs import wait_until
from support.files import read_rows


def main(iface, folder):
    iface.mainWindow().resize(1400, 900)
    work = folder / "work"
    processing.run("hatake:sampledata", {"SIZE": 128, "OUTPUT": str(work)})
    image = iface.addRasterLayer(str(work / "season.tif"), "season")
    truth = QgsRasterLayer(str(work / "season_truth.tif"))
    panel = open_panel(iface)
    seen = name_the_groups(iface, panel, truth, work)
    iface.mapCanvas().setExtent(image.extent())
    return {**seen, **click_fields(iface, panel, truth, work)}


def name_the_groups(iface, panel, truth, work):
    choose_tab(panel, 1)
    click(panel.label.start)
    assert panel.rerun, panel.status.text()
    wait_until(lambda: not panel.rerun)
    assert panel.label.current, panel.status.text()
    seen = {"first_buttons": list(panel.label.buttons)}
    shoot(iface, "groups")
    while panel.label.current:
        type_in(panel.label.new_class, name_at(truth, iface.mapCanvas().center()))
    seen["typed_buttons"] = list(panel.label.buttons)
    iface.mapCanvas().setExtent(truth.extent())
    click(panel.label.add_point)
    place = truth.extent().center()
    click_map(iface, QgsPointXY(place.x() + 35, place.y() + 35))
    name = name_at(truth, iface.mapCanvas().center())
    shoot(iface, "added")
    type_in(panel.label.new_class, name.upper())
    seen["added"] = [name, stored(work / "season-spots.gpkg")[-1][2]]
    map_again(panel)
    iface.mapCanvas().setExtent(truth.extent())
    shoot(iface, "named")
    return {**seen, "named": agreement(panel.maps.layer, truth), "can_continue": panel.label.skip.isEnabled()}


def click_fields(iface, panel, truth, work):
    choose_tab(panel, 2)
    parcels = QgsVectorLayer(str(work / "parcels.gpkg"))
    chosen = {}
    for each in sorted(parcels.getFeatures(), key=lambda each: -each.geometry().area()):
        place = each.geometry().centroid().asPoint()
        chosen.setdefault(name_at(truth, place), []).append(place)
    clicks = [(name, place) for name in ("maize", "rice", "wheat") for place in chosen[name][:3]]
    for name, place in [*clicks, ("mistake", chosen["water"][0])]:
        panel.train.name.lineEdit().selectAll()
        QTest.keyClicks(panel.train.name.lineEdit(), name)
        click_map(iface, place)
    wait_until(lambda: not panel.train.waiting)
    shoot(iface, "train")
    click(panel.train.undo)
    seen = {"trained": [row["crop"] for row in read_rows(work / "season-training.gpkg")]}
    click(panel.train.map_crops)
    wait_until(lambda: not panel.rerun)
    shoot(iface, "trained")
    mapped = panel.maps.layer
    return {**seen, "map": mapped.name(), "mapped": [name_at(mapped, place) for _, place in clicks]}


def name_at(layer, place):
    code = layer.dataProvider().sample(place, 1)[0]
    return next(each.label for each in layer.renderer().classes() if each.value == code)


def agreement(mapped, truth):
    box = truth.extent()
    steps = range(15, 1280, 50)
    places = [QgsPointXY(box.xMinimum() + x, box.yMinimum() + y) for x in steps for y in steps]
    return sum(name_at(mapped, each) == name_at(truth, each) for each in places) / len(places)


def type_in(box, text):
    box.setFocus()
    QTest.keyClicks(box, text)
    QTest.keyClick(box, Qt.Key.Key_Return)


def click_map(iface, place):
    at = iface.mapCanvas().getCoordinateTransform().transform(place)
    QTest.mouseClick(iface.mapCanvas().viewport(), LEFT, pos=QPoint(round(at.x()), round(at.y())))
