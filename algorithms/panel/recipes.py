"""Turns what a map says of its making back into an algorithm and its parameters, and runs that."""

from __future__ import annotations

import itertools
import os
import re
from pathlib import Path
from typing import Any, Callable, NamedTuple

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.base.messages import HatakeError
from ...core.io.raster.header import RasterSource, describe_raster
from ...core.jobs.shared.origin import Origin, Place, read_origin
from ..framework.call import Call
from ..framework.layers import layer_file
from ..framework.origin import RECORDED, SETTING_TYPES, UNRECORDED, layer_key

ROUND_MARK = "-round"


class Recipe(NamedTuple):
    """`parameters` name no output: where results go is never taken from a file. `missing` inputs were not found."""

    algorithm: Any
    parameters: dict[str, Any]
    missing: list[str]
    origin: Origin

    @classmethod
    def of(cls, layer: Any) -> Recipe | None:
        path = layer_file(layer) if layer is not None else ""
        origin = read_origin(describe_raster(path)) if os.path.isfile(path) else None
        if origin is None or origin.algorithm not in RECORDED:
            return None
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"hatake:{origin.algorithm}")
        parameters = {}
        missing = []
        for each in algorithm.parameterDefinitions():
            name = each.name()
            is_setting = each.type() in SETTING_TYPES
            if (
                each.isDestination()
                or name in UNRECORDED
                or name not in (origin.settings if is_setting else origin.inputs)
            ):
                continue
            value = origin.settings[name] if is_setting else _input(origin.inputs[name], each.type())
            if value is None or (is_setting and not each.checkValueIsAcceptable(value)):
                missing.append(name)
            else:
                parameters[name] = value
        return cls(algorithm, parameters, missing, origin)

    @classmethod
    def of_map_crops(cls, **parameters: Any) -> Recipe:
        """For a first map."""
        algorithm = QgsApplication.processingRegistry().createAlgorithmById("hatake:classify")
        return cls(algorithm, parameters, [], Origin("classify", {}, {}, {}))

    def has(self, name: str) -> bool:
        return self.algorithm.parameterDefinition(name) is not None

    def with_inputs(self, **inputs: Any) -> Recipe:
        missing = [name for name in self.missing if name not in inputs]
        return self._replace(parameters={**self.parameters, **inputs}, missing=missing)

    def call(self, context: QgsProcessingContext) -> Call:
        return Call(self.algorithm, self.parameters, context, None)

    def image(self) -> RasterSource | None:
        """For a tidied map, that of the map which it was made from."""
        context = project_context()
        recipe: Recipe | None = self
        if self.origin.algorithm == "cleanmap":
            recipe = Recipe.of(self.algorithm.parameterAsRasterLayer(self.parameters, "INPUT", context))
        if recipe is None or recipe.origin.algorithm == "cleanmap":
            return None
        return recipe.call(context).optional_raster("INPUT") or recipe.call(context).optional_raster("RADAR")

    def check_whole(self) -> None:
        if self.missing:
            raise HatakeError(
                "Inputs of this map have been moved, filtered or selected differently since it was made: {inputs}. "
                "Put them back as they were, or run {algorithm} from the Toolbox.",
                inputs=[self.algorithm.parameterDefinition(name).description() for name in self.missing],
                algorithm=self.algorithm.displayName(),
            )

    def next_outputs(self, class_map: str) -> dict[str, str]:
        """New files beside `class_map`. The earlier round stays, and may be open."""
        path = Path(class_map)
        match = re.fullmatch(rf"(.*){ROUND_MARK}([0-9]{{1,6}})", path.stem)
        stem, done = match.groups() if match else (path.stem, 1)
        endings = {"OUTPUT": ".tif"}
        for each in self.algorithm.destinationParameterDefinitions():
            if each.name() in self.origin.outputs and each.name() != "OUTPUT" and each.type() != "sink":
                endings[each.name()] = f"-{each.name().lower()}.{each.defaultFileExtension()}"
        rounds = (
            {name: str(path.with_name(f"{stem}{ROUND_MARK}{number}{ending}")) for name, ending in endings.items()}
            for number in itertools.count(int(done) + 1)
        )
        return next(outputs for outputs in rounds if not any(map(os.path.lexists, outputs.values())))


class Rerun(QgsProcessingFeedback):
    """A recipe running in the background. `on_done` gets it back, with `results` empty if it failed."""

    def __init__(self, recipe: Recipe, outputs: dict[str, str], on_done: Callable[[Rerun], None]) -> None:
        super().__init__(False)
        self.results: dict[str, Any] = {}
        self.warnings: list[str] = []
        self.errors: list[str] = []
        self.context = project_context()
        self._on_done = on_done
        recipe.check_whole()
        parameters = {**recipe.parameters, **outputs}
        is_valid, problem = recipe.algorithm.checkParameterValues(parameters, self.context)
        if not is_valid:
            raise HatakeError("The map cannot be made again. {reason}", reason=problem)
        self._task = QgsProcessingAlgRunnerTask(recipe.algorithm, parameters, self.context, self)
        sources = (value.source.staticValue() if hasattr(value, "source") else value for value in parameters.values())
        layers = QgsProject.instance().mapLayers()
        # QGIS then does not let them be removed while they are being read.
        self._task.setDependentLayers([layers[key] for key in sources if isinstance(key, str) and key in layers])
        self._task.executed.connect(self._finish)
        QgsApplication.taskManager().addTask(self._task)

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text)

    def _finish(self, is_successful: bool, results: dict[str, Any]) -> None:
        self.results = results if is_successful else {}
        self._on_done(self)
        # Windows would otherwise hold on to the files that it opened.
        self.context.temporaryLayerStore().removeAllMapLayers()


def project_context() -> QgsProcessingContext:
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    return context


def _input(place: Place, kind: str) -> Any:
    """The project's own layer if it is there, since it may have settings that its file lacks."""
    wanted = {"raster": QgsRasterLayer, "source": QgsVectorLayer}.get(kind, ())
    for layer in QgsProject.instance().mapLayers().values():
        if isinstance(layer, wanted) and layer.isValid():
            if layer_key(layer) == place.key:
                return layer.id()
            if kind == "source" and layer.selectedFeatureCount() and layer_key(layer, True) == place.key:
                return QgsProcessingFeatureSourceDefinition(layer.id(), True)
    # A bar would begin options, such as a query.
    if not place.path or "|" in place.path + place.table:
        return None
    return f"{place.path}|layername={place.table}" if place.table and kind == "source" else place.path
