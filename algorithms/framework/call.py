"""One run of an algorithm: its parameter values as plain Python, and where its outputs go."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputLayerDefinition, QgsProperty

from ...core.assessment.answers import as_returned, with_earlier_answers
from ...core.base.messages import Caution, HatakeError, Message
from ...core.base.run import Run
from ...core.io.files.delivery import check_distinct
from ...core.io.files.existing import layer_names
from ...core.io.files.vector_writing import write_into_database
from ...core.io.raster.grid import Extent
from ...core.io.raster.header import RasterSource
from ...core.io.raster.qml import vector_qml
from ...core.values.styles import CategoryStyle
from ...core.values.vectors import CARRIED_FORMATS, Table, Vectors
from .compat import plain_value
from .destinations import Destination, checked_destination, earlier_answers, watch_for_changes
from .layers import release_layers
from .lookups import InputLayer, Lookups, given_values
from .origin import stamp_origin
from .sinks import write_file_sink, write_sink
from .styling import Loader, load_if_asked
from .translation import tr

# Outputs that may be saved over an input, all of whose answers they then keep.
_CONTINUES = {"CHECKS": "ANSWERS"}


class Call:
    """Readers return None for an optional parameter that is not set. `results` collects the outputs."""

    def __init__(
        self, algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any, lookups: Lookups | None = None
    ) -> None:
        self._algorithm = algorithm
        self.parameters = parameters
        self.context = context
        self.feedback = feedback
        self.results: dict[str, Any] = {}
        self._lookups = lookups or Lookups()
        self.loader = Loader(context, self._lookups.project)
        self._destinations: dict[str, Destination] = {}
        self._continued: set[str] = set()
        options = self.text("CREATION_OPTIONS") or ""
        scheduler = (self.text("SCHEDULER") or "").strip()
        self.run = Run(
            creation_options=options, scheduler=scheduler, translate=tr, report_title=self.text("TITLE") or ""
        )
        if feedback is not None:
            self.run.on_progress = lambda share: feedback.setProgress(100 * share)
            self.run.on_message = self._push
            self.run.is_cancelled = feedback.isCanceled

    def is_set(self, name: str) -> bool:
        definition = self._algorithm.parameterDefinition(name)
        if definition is None:
            return False
        value = self.parameters.get(name, None if definition.isDestination() else definition.defaultValue())
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        return value != [] and plain_value(value) not in (None, "")

    def raster(self, name: str) -> RasterSource:
        return self._contents(name)[0]

    def optional_raster(self, name: str) -> RasterSource | None:
        return self.raster(name) if self.is_set(name) else None

    def class_raster(self, name: str, band: str) -> RasterSource:
        """`band` is the parameter that chooses another band than the one that the layer shows."""
        source = self.raster(name)
        return replace(source, band=self.band(band) or source.band)

    def rasters(self, name: str) -> list[RasterSource]:
        return self._contents(name) if self.is_set(name) else []

    def vectors(self, name: str, label: str = "", names: str = "", extra_fields: Sequence[str] = ()) -> Vectors | None:
        """`label` and `names` are the parameters that choose the fields for each feature's label and name."""
        return self.required_vectors(name, label, names, extra_fields) if self.is_set(name) else None

    def required_vectors(
        self, name: str, label: str = "", names: str = "", extra_fields: Sequence[str] = ()
    ) -> Vectors:
        vectors = self._contents(name)[0].read(self.text(label) or "", self.text(names) or "", extra_fields, self.run)
        self.run.tell_all(vectors.warnings)
        return vectors

    def answers(self, name: str) -> Vectors | None:
        """Spots or validation points, with all their columns."""
        points = self.vectors(name, extra_fields=self.field_names(name))
        return None if points is None else as_returned(points)

    def field_names(self, name: str) -> list[str]:
        return list(self._contents(name)[0].fields.names()) if self.is_set(name) else []

    def band(self, name: str) -> int | None:
        """The dialog's "Not set" can arrive as -1."""
        number = self.optional_integer(name)
        return None if number == -1 else number

    def bands(self, name: str) -> list[int] | None:
        value = self.parameters.get(name)
        if isinstance(value, str) and "," in value:  # as typed on a command line; QGIS splits only at semicolons
            return self._algorithm.parameterAsInts({name: value.split(",")}, name, self.context)
        return self._read("Ints", name) if self.is_set(name) else None

    def number(self, name: str) -> float:
        return float(self._read("Double", name))

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.is_set(name) else None

    def integer(self, name: str) -> int:
        return int(self._read("Int", name))

    def optional_integer(self, name: str) -> int | None:
        return self.integer(name) if self.is_set(name) else None

    def choice(self, name: str) -> int:
        return int(self._read("Enum", name))

    def choices(self, name: str) -> list[int]:
        return list(self._read("Enums", name))

    def switch(self, name: str) -> bool:
        return bool(self._read("Boolean", name))

    def text(self, name: str) -> str | None:
        value = self.parameters.get(name)
        if isinstance(value, list):
            return ",".join(map(str, value)) or None
        return str(self._read("String", name)) if self.is_set(name) else None

    def file(self, name: str) -> str | None:
        return str(self._read("File", name)) if self.is_set(name) else None

    def extent(self, name: str) -> Extent | None:
        if not self.is_set(name):
            return None
        return self._lookups.extent(self._algorithm.parameterDefinition(name), self.parameters[name], self.context)

    def raster_output(self, name: str, title: str) -> str:
        """The path to write. If the layer is loaded afterwards it is called `title`, and styled."""
        path = self.results[name] = str(self._read("OutputLayer", name))
        self.loader.load_as(path, title, self._algorithm.parameterDefinition(name))
        stamp_origin(self._algorithm, self)
        return path

    def optional_raster_output(self, name: str, title: str) -> str | None:
        return self.raster_output(name, title) if self.is_set(name) else None

    def file_output(self, name: str) -> str:
        self.results[name] = str(self._read("FileOutput", name))
        return str(self.results[name])

    def optional_file_output(self, name: str) -> str | None:
        return self.file_output(name) if self.is_set(name) else None

    def write_table(self, name: str, table: Table, title: str, style: CategoryStyle | None = None) -> None:
        """Write a sink, if it is wanted."""
        if not self.is_set(name):
            return
        qml = vector_qml(style.translated(tr), table.geometry_type) if style else None
        parameter = self._algorithm.parameterDefinition(name)
        destination = self._destinations.get(name)
        if destination and name in self._continued:
            table = with_earlier_answers(table, earlier_answers(destination, table.crs))
            release_layers(self.context, destination.holds)

        def through_qgis(run: Run) -> None:
            called = destination.title if destination else title
            self.results[name] = write_sink(self._algorithm, self.parameters, name, table, self.context, run, called)
            self.loader.load_as(self.results[name], title, parameter, qml)

        if destination is None and not self._is_appended(name):
            through_qgis(self.run)
        elif destination is None or destination.provider:
            self.run.delivery.defer(lambda: through_qgis(Run()))  # once begun, it is not cancelled halfway
        else:
            path = Path(destination.path)
            self.results[name] = destination.source
            if not destination.table:
                write_file_sink(destination.path, table, qml, self.context, self.run)
            else:
                watch_for_changes(path)
                write_into_database(path, destination.table, table, self.run)
                if self._named(name) == destination.path and layer_names(path) == [destination.table]:
                    self.results[name] = destination.path
            load_if_asked(self.context, self.parameters.get(name), self.results[name], name)
            self.loader.load_as(self.results[name], destination.table or title, parameter, qml)

    def guard(self) -> None:
        """Before the work: protect every input, and refuse any output that could not or must not be written."""
        delivery = self.run.delivery
        given = [each for each in self._algorithm.parameterDefinitions() if self.is_set(each.name())]
        layers = {each.name(): [layer.facts for layer in self.layers(each.name())] for each in given}
        inputs = [layer for found in layers.values() for layer in found]
        reads = [
            *(layer.file for layer in inputs),
            *(self.file(each.name()) for each in given if each.type() == "file"),
        ]
        files = []
        for each in given:
            name = each.name()
            if not each.isDestination() or each.type() == "folderDestination" or not (named := self._named(name)):
                continue
            if each.type() != "sink":
                files.append(named)
                continue
            answers = next((layer for layer in layers.get(_CONTINUES.get(name, ""), ()) if layer.is_points), None)
            if answers and answers.file.lower().endswith(CARRIED_FORMATS):  # these rename and drop columns
                answers = None
            found = checked_destination(Destination.parse(named), each, inputs, answers, self._lookups.edited)
            self._destinations[name] = found
            if answers is not None and found.holds(answers):
                self._continued.add(name)
                delivery.continues(found.path)
        tables = [each for each in self._destinations.values() if each.table]
        files += [each.path for each in self._destinations.values() if not each.table]
        databases = {each.path for each in tables if each.path}
        check_distinct([*files, *databases, *(each.title for each in tables)])
        for name in self._continued:
            release_layers(self.context, self._destinations[name].holds)
        delivery.protect(reads)
        new = {each.path for each in tables if not each.provider and not os.path.exists(each.path)}
        delivery.expect([*files, *new])

    def _named(self, name: str) -> str:
        """The destination that the user gave, or nothing for a temporary one and for a layer to append to."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = None if value.useRemapping() else value.sink
        if isinstance(value, QgsProperty):
            value = value.valueAsString(self.context.expressionContext())[0]
        is_named = isinstance(value, str) and value != "TEMPORARY_OUTPUT" and not value.startswith("memory:")
        return str(value) if is_named else ""

    def _is_appended(self, name: str) -> bool:
        value = self.parameters.get(name)
        return isinstance(value, QgsProcessingOutputLayerDefinition) and bool(value.useRemapping())

    def layers(self, name: str) -> list[InputLayer]:
        """Those of a parameter that could be opened."""
        return [layer for layer in self._look_up(name) if layer]

    def set_number(self, name: str, value: float) -> None:
        self.results[name] = None if math.isnan(value) else value

    def _read(self, kind: str, name: str) -> Any:
        return getattr(self._algorithm, f"parameterAs{kind}")(self.parameters, name, self.context)

    def _look_up(self, name: str) -> list[InputLayer | None]:
        parameter = self._algorithm.parameterDefinition(name)
        values = given_values(parameter, self.parameters.get(name))
        return [self._lookups.layer(parameter, value, self.context) for value in values]

    def _contents(self, name: str) -> list[Any]:
        contents = []
        for layer in self._look_up(name) or [None]:
            if layer is None:
                raise self._not_loaded(name)
            if isinstance(layer.content, HatakeError):
                raise layer.content
            contents.append(layer.content)
        return contents

    def _not_loaded(self, name: str) -> HatakeError:
        return HatakeError(
            "The input {label} ({value}) could not be opened. Check that the file is there and that QGIS can load it.",
            label=self._algorithm.parameterDefinition(name).description(),
            value=str(self.parameters.get(name)),
        )

    def _push(self, message: Message) -> None:
        push = self.feedback.pushWarning if isinstance(message, Caution) else self.feedback.pushInfo
        push(message.render(tr))
