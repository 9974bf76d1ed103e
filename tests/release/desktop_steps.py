"""What test_desktop.py does inside desktop QGIS."""

import sys

import qgis.utils
from processing.core.ProcessingResults import resultsList
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.tools.dataobjects import createContext
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication
from qgis.PyQt.QtTest import QTest

from support.dialogs import legend_of, open_dialog, press_run, wait_until


def main(iface, folder):
    sample = run_dialog("sampledata", SIZE=96, OUTPUT=str(folder / "sample"))
    image, fields = sample["image"], sample["training"]
    image.setName("July")
    given = {"INPUT": image.id(), "TRAINING": fields.id(), "CLASS_FIELD": "crop"}
    dialog = open_dialog("reliabilityclassification", **given)
    layers = press_run(dialog)
    QCoreApplication.processEvents()
    iface.mapCanvas().refresh()
    wait_until(lambda: all(layer in iface.mapCanvas().layers() for layer in layers.values()))
    answer = {
        "plugin": sys.modules["hatake"].__file__,
        "title": dialog.windowTitle(),
        "legends": {name: legend_of(iface, layer) for name, layer in layers.items()},
    }
    dialog.close()
    unmixed = run_dialog("unmix", INPUT=image.id(), ENDMEMBERS=str(folder / "sample" / "endmembers.csv"))
    stacked = QgsProject.instance().layerTreeRoot().layerOrder()
    answer["from_the_top"] = [layer.name() for layer in stacked if layer in unmixed.values()]
    answer["batch"] = run_batch(iface, given, folder)
    answer["reports"] = [each.name for each in resultsList.getResults()]
    answer["columns"] = suggested_columns(folder)
    return {**answer, **disable_and_enable()}


def run_dialog(name, **parameters):
    dialog = open_dialog(name, **parameters)
    layers = press_run(dialog)
    dialog.close()
    return layers


def suggested_columns(folder):
    """The class column that a dialog shows as each layer is chosen, and lastly when one was given with its layer."""
    tables = (
        "fid:int,Crop_Type:string",
        "fid:int,area:double",
        "id:string,sown:string",
        "crop:string,true_class:string",
    )
    layers = [QgsVectorLayer("Polygon?field=" + each.replace(",", "&field="), each, "memory") for each in tables]
    (folder / "titled.csv").write_text("Survey;2024\nlon;lat;label\n139,75125;35,68125;rice\n")
    layers.append(QgsVectorLayer(str(folder / "titled.csv"), "titled"))
    QgsProject.instance().addMapLayers(layers)

    def shown(dialog):
        QTest.qWait(20)
        return dialog.mainWidget().wrappers["CLASS_FIELD"].wrappedWidget().currentText()

    columns = {}
    for name, parent in (("classify", "TRAINING"), ("accuracy", "REFERENCE")):
        dialog = open_dialog(name)
        columns[name] = []
        for layer in layers:
            dialog.mainWidget().wrappers[parent].setParameterValue(layer.id(), createContext())
            columns[name].append(shown(dialog))
        dialog.setParameters({parent: layers[0].id(), "CLASS_FIELD": "fid"})
        columns[name].append(shown(dialog))
        dialog.close()
    return columns


def run_batch(iface, given, folder):
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("hatake:maximumlikelihood")
    dialog = BatchAlgorithmDialog(algorithm, parent=iface.mainWindow())
    dialog.show()
    panel, before = dialog.mainWidget(), set(QgsProject.instance().mapLayers())
    panel.addRow(2 - panel.batchRowCount())
    for row in range(2):
        for name, value in {**given, "FEATURES": row}.items():
            wrapper = next(each for each in panel.wrappers[row] if each.parameterDefinition().name() == name)
            wrapper.setParameterValue(value, createContext())
        for name, suffix in (("OUTPUT", "tif"), ("REPORT", "html")):
            cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column[name])
            cell.setValue(str(folder / f"row{row}.{suffix}"))
    panel.checkLoadLayersOnCompletion.setChecked(True)
    dialog.runAlgorithm()
    wait_until(lambda: len(set(QgsProject.instance().mapLayers()) - before) == 2)
    dialog.close()
    added = (layer for key, layer in QgsProject.instance().mapLayers().items() if key not in before)
    return {layer.name(): legend_of(iface, layer) for layer in added}


def disable_and_enable():
    def state():
        return {
            "algorithms": sum(
                each.id().startswith("hatake:") for each in QgsApplication.processingRegistry().algorithms()
            ),
            "has_modules": any(name.partition(".")[0] == "hatake" for name in sys.modules),
            "word": QCoreApplication.translate("Hatake", "Report"),
        }

    before = state()
    qgis.utils.unloadPlugin("hatake")
    disabled = state()
    qgis.utils.loadPlugin("hatake")
    qgis.utils.startPlugin("hatake")
    return {"before": before, "disabled": disabled, "enabled": state()}
