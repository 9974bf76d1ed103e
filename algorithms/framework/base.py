"""What every Hatake algorithm shares."""

from __future__ import annotations

import html
import importlib
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingOutputHtml,
    QgsProcessingOutputNumber,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ...core.base.messages import Cancelled, HatakeError
from ...core.io.files.delivery import deliver
from .call import Call
from .lookups import Lookups, is_text_table
from .parameters import Parameter, text
from .steps import as_step
from .styling import redraw_replaced
from .translation import tr

PLUGIN = Path(__file__).parents[2]
ICONS = PLUGIN / "icons"


def group_name(group_id: str) -> str:
    """The Toolbox sorts by name, so the steps to a map are numbered, as are the algorithms that check it."""
    return {
        "prepare": tr("1. Prepare images"),
        "classify": tr("2. Map crops"),
        "assess": tr("3. Check and count hectares"),
        "change": tr("Change and cover"),
        "paddy": tr("Crop seasons and rice"),
        "workflows": tr("Published methods"),
    }[group_id]


class HatakeAlgorithm(QgsProcessingAlgorithm):
    """A subclass sets `ID` and `GROUP`, and writes `displayName`, `keywords`, `explain`, `define` and `execute`."""

    ID = ""
    GROUP = ""

    def keywords(self) -> str:
        """Search tags, separated by commas."""
        raise NotImplementedError

    def explain(self) -> list[str]:
        """Paragraphs of help: what it is for, what to do next, and its paper."""
        raise NotImplementedError

    def define(self) -> list[Parameter]:
        raise NotImplementedError

    def numbers(self) -> dict[str, str]:
        """The names and labels of its numeric outputs."""
        return {}

    def check(self, call: Call) -> None:
        """Raise `HatakeError` for slips that can be seen without reading data, so the dialog refuses them."""

    def execute(self, call: Call) -> None:
        raise NotImplementedError

    def cancelled_text(self) -> str:
        return tr("Cancelled. Nothing was written.")

    def name(self) -> str:
        return self.ID

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        return group_name(self.GROUP)

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICONS / f"{self.GROUP}.svg")

    def tags(self) -> list[str]:
        return [tag.strip() for tag in self.keywords().split(",")]

    def shortHelpString(self) -> str:
        return "\n".join(html.escape(paragraph, quote=False) for paragraph in self.explain())

    def helpUrl(self) -> str:
        """The zip and `make install` have the manual as HTML. A bare checkout has only its Markdown."""
        folder = PLUGIN / "manual" / "help"
        pages = (folder / f"{self.ID}.{QgsApplication.locale()[:2]}.html", folder / f"{self.ID}.html")
        return next(filter(Path.exists, pages), PLUGIN / "docs" / "reference.md").absolute().as_uri()

    def createInstance(self) -> HatakeAlgorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        self._written: list[str] = []
        self._lookups = Lookups()
        for parameter in self.define():
            is_report = parameter.type() == "fileDestination" and parameter.defaultFileExtension() == "html"
            if is_report:
                self.addParameter(text("TITLE", tr("Report title"), tr("Left empty, the report has the job's name.")))
            self.addParameter(parameter, not is_report)
            if is_report:  # the Results Viewer lists reports by this label alone
                label = f"{self.displayName()}: {parameter.description()}"
                self.addOutput(QgsProcessingOutputHtml(parameter.name(), label))
        for name, label in self.numbers().items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        # QGIS refuses a table that it cannot open itself, so it is shown an empty layer in place of each.
        tables = {
            each.name(): QgsVectorLayer("Point", "", "memory")
            for each in self.parameterDefinitions()
            if is_text_table(each, parameters.get(each.name()))
        }
        is_valid, problem = super().checkParameterValues({**parameters, **tables}, context)
        try:
            if is_valid:
                self.check(Call(self, parameters, context, None))
        except HatakeError as error:
            return False, error.message.render(tr)
        return is_valid, problem

    def createCustomParametersWidget(self, parent: Any = None) -> None:
        """Processing asks this as it is about to build its own dialog, which is the one wanted."""
        if parameter := self.parameterDefinition("CLASS_FIELD"):
            importlib.import_module(".class_column", __package__).suggest_in_next_dialog(parameter)

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> bool:
        self._lookups = Lookups.gather(self, parameters, context)
        return True

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        try:
            with self._lookups.in_place_of_project(context) as lookups:
                call = Call(self, parameters, context, feedback, lookups)
                self.check(call)
                with as_step(self, call), deliver(call.run):
                    call.guard()
                    self.execute(call)
        except HatakeError as error:
            problem = error.message.render(tr)
        except Cancelled:
            problem = self.cancelled_text()
        except MemoryError:
            problem = tr("The computer ran out of memory. Close other programs, or use fewer bands or features.")
        else:
            self._written = [value for value in call.results.values() if isinstance(value, str)]
            return call.results
        context.setLayersToLoadOnCompletion({})
        # Raised out here so that QGIS shows the message alone, without a chain of tracebacks.
        raise QgsProcessingException(problem)

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        redraw_replaced(context.project(), self._written)
        return {}
