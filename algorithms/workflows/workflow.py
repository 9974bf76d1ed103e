"""Runs a .model3 file from the Toolbox.

A model loaded directly cannot be translated, and names its outputs differently in each QGIS release. So a
workflow declares its own parameters, runs the model with them, and delivers the outputs as any algorithm does.
"""

from __future__ import annotations

from contextlib import nullcontext
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeedback, QgsProcessingModelAlgorithm, QgsProcessingUtils
from qgis.PyQt.QtCore import QCoreApplication, Qt

from ...core.base.messages import HatakeError
from ...core.jobs.shared.reports import write_report
from ...core.values.styles import CategoryStyle
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.compat import OPTIONAL, plain_value
from ..framework.layers import layer_table, release_layers
from ..framework.parameters import Parameter
from ..framework.steps import StepsReport
from ..framework.translation import tr

MODELS = Path(__file__).parents[1] / "models"


class Workflow(HatakeAlgorithm):
    """Its parameters are the model's inputs, and its outputs are those of the model that have the same name.

    Its report joins those of all its steps.
    """

    GROUP = "workflows"

    def table_style(self, name: str) -> CategoryStyle | None:
        return None

    def modeler_hint(self) -> str:
        return tr("To adapt it, open algorithms/models/{name}.model3 from the plugin's folder in the modeler.").format(
            name=self.ID
        )

    def load_model(self) -> QgsProcessingModelAlgorithm:
        model = QgsProcessingModelAlgorithm()
        path = MODELS / f"{self.ID}.model3"
        if not model.fromFile(str(path)):
            raise HatakeError("The workflow {path} is missing or damaged. Install Hatake again.", path=str(path))
        return model

    def execute(self, call: Call) -> None:
        model = self.load_model()
        parameters = call.parameters
        context = call.context
        keys = {each.description(): each.name() for each in model.destinationParameterDefinitions()}
        wanted = [each for each in self.destinationParameterDefinitions() if call.is_set(each.name())]
        needed = (each for each in model.destinationParameterDefinitions() if not each.flags() & OPTIONAL)
        destinations = {each.name(): "TEMPORARY_OUTPUT" for each in needed}
        destinations.update({keys[each.name()]: _destination(call, each) for each in wanted})
        inputs = {each.name(): parameters.get(each.name(), each.defaultValue()) for each in self._inputs()}
        feedback = _StepFeedback(call.feedback)
        report = StepsReport(self.displayName())
        try:
            with call.run.delivery.overseeing(), report.gathering() if call.is_set("REPORT") else nullcontext():
                results, is_done = model.run({**inputs, **destinations}, context, feedback)
        finally:
            release_layers(context, lambda layer: call.run.delivery.is_staged(layer.file))
        call.run.check_cancelled()
        if not is_done:
            raise HatakeError("A step of the workflow failed. {reason}", reason=" ".join(feedback.errors[:1]))
        for each in wanted:
            if each.type() == "sink":
                layer = QgsProcessingUtils.mapLayerFromString(results[keys[each.name()]], context)
                call.write_table(each.name(), layer_table(layer), each.description(), self.table_style(each.name()))
        if path := call.optional_file_output("REPORT"):
            write_report(path, report.page, call.run)
        for step in results.get("CHILD_RESULTS", {}).values():
            call.results.update({name: plain_value(step[name]) for name in self.numbers() if name in step})

    def _inputs(self) -> list[Parameter]:
        return [each for each in self.parameterDefinitions() if not each.isDestination() and each.name() != "TITLE"]


class _StepFeedback(QgsProcessingFeedback):
    """Passes on what the steps say, and holds back their errors for the workflow's own."""

    def __init__(self, outer: QgsProcessingFeedback) -> None:
        super().__init__(False)
        self._outer = outer
        self.errors: list[str] = []
        outer.canceled.connect(self.cancel, Qt.ConnectionType.DirectConnection)
        self.progressChanged.connect(outer.setProgress, Qt.ConnectionType.DirectConnection)

    def pushInfo(self, text: str) -> None:
        # The modeler's dumps of each step's parameters would bury what the steps have to say.
        if not text.startswith("{") and text != QCoreApplication.translate("QObject", "Input Parameters:"):
            self._outer.pushInfo(text)

    def pushWarning(self, text: str) -> None:
        self._outer.pushWarning(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text)


def borrowed(algorithm: type[HatakeAlgorithm], *names: str) -> list[Parameter]:
    """Parameters of a step, with their labels and help."""
    defined = {each.name(): each for each in algorithm().define()}
    return [defined[name] for name in names]


def _destination(call: Call, parameter: Parameter) -> Any:
    """Files are made in the delivery's hidden folder, so that a step that fails leaves no earlier step's output."""
    if parameter.type() == "folderDestination":  # downloads must outlast a failure
        return call.file_output(parameter.name())
    if parameter.type() == "sink" or parameter.name() == "REPORT":
        return "TEMPORARY_OUTPUT"
    is_raster = parameter.type() == "rasterDestination"
    path = (
        call.raster_output(parameter.name(), parameter.description())
        if is_raster
        else call.file_output(parameter.name())
    )
    call.run.delivery.expect([path])
    return str(call.run.delivery.stage(path))
