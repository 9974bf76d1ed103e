"""What the steps of a workflow said and reported, gathered into one report."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from ...core.base.messages import Caution, Message
from ...core.report.page import Fact, Page
from .call import Call
from .translation import tr

_report: ContextVar[StepsReport | None] = ContextVar("report", default=None)


class StepsReport:
    def __init__(self, title: str) -> None:
        self.page = Page(title, tr)
        self._count = 0
        self._made: set[str] = set()

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Take in every algorithm that is run inside."""
        token = _report.set(self)
        try:
            yield
        finally:
            _report.reset(token)

    def add(self, algorithm: Any, call: Call, pages: list[Page]) -> None:
        """A step with no report of its own shows its log and its inputs. One that had nothing to do is left out."""
        if not pages and not call.run.messages:
            return
        self._count += 1
        name = algorithm.displayName().lstrip("0123456789. ")  # its number in the Toolbox is not this one
        self.page.heading(Message("Step {number}: {name}", number=self._count, name=name))
        self.page.warnings(call.run.warnings)
        for page in pages:
            self.page.take_in(page, self._made)
        for path in (Path(value) for value in call.results.values() if isinstance(value, str)):
            self._made |= {path.name, path.stem}
        if not pages:
            self.page.facts(list(_inputs(algorithm, call)))
            for message in call.run.messages:
                if not isinstance(message, Caution):
                    self.page.paragraph(message)


@contextmanager
def as_step(algorithm: Any, call: Call) -> Iterator[None]:
    """Inside a workflow that gathers a report, the algorithm makes its own for it. Otherwise this does nothing."""
    report = _report.get()
    pages: list[Page] = []
    if report:
        call.parameters = {**call.parameters, "REPORT": "TEMPORARY_OUTPUT"}
        call.run.on_report = pages.append
    yield
    if report:
        report.add(algorithm, call, pages)


def _inputs(algorithm: Any, call: Call) -> Iterator[Fact]:
    """Those that are not at their default. A report is handed on, so it holds no folder or address."""
    for each in algorithm.parameterDefinitions():
        name = each.name()
        if each.isDestination() or not call.is_set(name) or call.parameters.get(name) in (None, each.defaultValue()):
            continue
        if layers := call.layers(name):
            shown = [os.path.basename(layer.facts.name) for layer in layers]
        elif each.type() == "enum":
            shown = [each.options()[index] for index in call.choices(name)]
        elif each.type() == "file":
            shown = [os.path.basename(os.path.normpath(call.file(name) or ""))]
        else:
            shown = [str(call.extent(name) if each.type() == "extent" else call.text(name))]
        if not any("://" in text for text in shown):
            yield each.description(), Message("{items}", items=shown)
