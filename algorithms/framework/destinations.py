"""Where a table goes, and whether that would cost the user anything."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from qgis.core import QgsDataSourceUri, QgsVectorLayer

from ...core.assessment.answers import SPOT_ID, TRUE_CLASS, is_filled
from ...core.base.messages import HatakeError
from ...core.io.files import existing
from ...core.io.files.staging import is_held_open
from ...core.io.raster.gdal_calls import unwritable
from ...core.values.vectors import Table
from .compat import TABLE, plain_value
from .layers import LayerFacts, layer_table


@dataclass(frozen=True)
class Destination:
    """A whole file; a `table` in a GeoPackage or SQLite file; or, with `provider`, one that QGIS writes at `uri`."""

    path: str = ""
    table: str = ""
    provider: str = ""
    uri: str = ""

    @classmethod
    def parse(cls, text: str) -> Destination:
        """`text` is a sink's value, in any of Processing's forms."""
        if match := re.fullmatch(r"(\w{2,}):(?://)?(.*)", text, re.DOTALL):
            provider = match[1].replace("postgis", "postgres")
            uri = QgsDataSourceUri(match[2])
            if provider == "ogr" and not uri.database():
                return cls.parse(match[2])
            if provider == "ogr" and uri.database().lower().endswith(existing.DATABASE_SUFFIXES):
                return cls(uri.database(), uri.table() or Path(uri.database()).stem)
            return cls(uri.database() if provider in ("ogr", "spatialite") else "", uri.table(), provider, match[2])
        path, _, table = text.partition("|layername=")
        path += "" if Path(path).suffix else ".gpkg"
        return cls(path, table if path.lower().endswith(existing.DATABASE_SUFFIXES) else "")

    @property
    def title(self) -> str:
        """Never the URI, which can hold a password."""
        return f"{self.path} ({self.table})" if self.path and self.table else self.path or self.table

    @property
    def source(self) -> str:
        """What QGIS opens it by."""
        if self.provider not in ("", "ogr"):
            return self.uri
        return f"{self.path}|layername={self.table}" if self.table else self.path

    def holds(self, layer: LayerFacts) -> bool:
        """Whether writing here replaces the features or pixels of `layer`."""
        if not self.path:
            ours, theirs = map(QgsDataSourceUri, (self.uri, layer.source))
            parts = ((ours.database(), theirs.database()), (ours.schema(), theirs.schema()))
            is_near = layer.provider == self.provider and all(a == b or not (a and b) for a, b in parts)
            return is_near and theirs.table().lower() == self.table.lower()
        if not (os.path.exists(layer.file) and os.path.exists(self.path) and os.path.samefile(layer.file, self.path)):
            return False
        if not self.table or self.provider == "ogr":
            return True
        return _table_name(layer).lower() == self.table.lower()

    def open(self) -> QgsVectorLayer:
        options = QgsVectorLayer.LayerOptions(False)
        return QgsVectorLayer(self.source, self.title, self.provider or "ogr", options)


def checked_destination(
    destination: Destination,
    parameter: Any,
    inputs: Sequence[LayerFacts],
    answers: LayerFacts | None,
    edited: Sequence[LayerFacts],
) -> Destination:
    """Refuse what would cost the user anything, and turn a file that holds more than this layer into a table in it.

    `inputs` are the layers read. `answers` is the one that this output may continue, or None. Those that are
    `edited` have changes that are not saved.
    """
    if destination.path.lower().endswith(".shp") and parameter.dataType() == TABLE:
        raise HatakeError(
            "{path} would be a table without shapes, which a shapefile cannot hold. Name it .csv or .gpkg.",
            path=destination.path,
        )
    is_continued = answers is not None and destination.holds(answers)
    if not is_continued and any(map(destination.holds, inputs)):
        raise existing.also_an_input(destination.title)
    path = Path(destination.path)
    if not destination.table and path.suffix.lower() in existing.DATABASE_SUFFIXES:
        tables = existing.stored_tables(path)
        # Writing into a database also works while it is on the canvas, where Windows would not let it be replaced.
        if tables and (is_continued or tables != [path.stem] or is_held_open(path) or os.path.exists(f"{path}-wal")):
            destination = replace(destination, table=_table_name(answers) if answers and is_continued else path.stem)
    for layer in edited:
        if destination.holds(layer):
            raise HatakeError(
                "The layer {layer} has edits that are not saved, and an output would replace it. "
                "Save the edits first, or choose another name.",
                layer=layer.name,
            )
    if destination.table and not is_continued:
        _check_table(destination)
    return destination


def _check_table(destination: Destination) -> None:
    path = Path(destination.path)
    if destination.path:
        count = existing.count_answers(path, destination.table)
    else:
        layer = destination.open()
        column = layer.fields().lookupField(TRUE_CLASS) if layer.isValid() else -1
        count = sum(is_filled(plain_value(each[column])) for each in layer.getFeatures()) if column >= 0 else 0
    if count:
        raise existing.holds_answers(destination.title, count)
    if destination.provider or not path.exists():
        return
    stored, layers = (
        {name.lower() for name in listing(path)} for listing in (existing.stored_tables, existing.layer_names)
    )
    if path.suffix.lower() == ".gpkg" and destination.table.lower() in stored - layers:
        raise HatakeError(
            "The output {path} is a raster or another table that is not a layer, and would be lost. "
            "Choose another name.",
            path=destination.title,
        )
    if problem := existing.update_problem(path):
        raise unwritable(destination.title)(problem)


def watch_for_changes(path: Path) -> None:
    """Call before adding a table to a database, or QGIS may not find that table while another layer is open.

    It shares its connections to a file, and notices changes only once it has made a new one for a layer by its name.
    A connection serves a layer once at a time, so opening one twice makes sure of that.
    """
    for name in existing.layer_names(path)[:1]:
        layers = [Destination(str(path), name).open() for _ in range(2)]
        layers.clear()


def earlier_answers(destination: Destination, crs: str) -> Table:
    """The whole layer as it is stored, whatever was selected or filtered, in `crs`."""
    layer = destination.open()
    table = layer_table(layer, crs)
    keys = {layer.fields().at(index).name() for index in layer.primaryKeyAttributes()} - {SPOT_ID}
    columns = {name: kind for name, kind in table.columns.items() if name not in keys}
    return replace(table, columns=columns, rows=[[record[name] for name in columns] for record in table.records()])


def _table_name(layer: LayerFacts) -> str:
    if isinstance(layer.table, int):
        return next(iter(existing.layer_names(Path(layer.file))[layer.table :]), "")
    return layer.table or ""
