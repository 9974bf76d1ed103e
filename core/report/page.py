"""The one look of every report: a single HTML file with the finding first and the inputs last."""

from __future__ import annotations

import base64
import html
import math
import numbers
import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple, Union

from ..base.messages import Caution, Message, Translate
from ..values.legend import Legend, MapClass
from .figures import figure_svg

Text = Union[Message, str]
Fact = tuple[Text, Text]

# A wider table is cut into several, so that none runs off the paper.
_MOST_COLUMNS, _ROOMY_COLUMNS, _ROWS_KEPT_TOGETHER = 13, 8, 14
_LONGEST_UNBROKEN = 24

_STYLE = """
body { font: 15px/1.55 system-ui, "Segoe UI", "Hiragino Sans", "Yu Gothic", "Noto Sans CJK JP", sans-serif;
       color: #1f2528; background: #fff; max-width: 56rem; margin: 2rem auto; padding: 0 1.2rem; }
h1 { font-size: 1.65rem; margin: 0 0 1rem; }
h1, th, td, p { overflow-wrap: break-word; }
h1 + .note { margin-top: -.8rem; }
h3 { font-size: 1rem; margin: 1.6rem 0 .4rem; }
h2 { font-size: 1.15rem; margin: 2.2rem 0 .6rem; border-bottom: 1px solid #d9dee0; padding-bottom: .25rem; }
.finding, .warnings { border-left: 5px solid #556065; background: #f2f4f5; padding: .3rem 1rem; margin: 1rem 0; }
.finding { font-size: 1.06rem; }
.finding p, .warnings p { margin: .55rem 0; }
.warnings { border-color: #e69f00; background: #fdf6e7; font-size: .93rem; }
.finding .caution { color: #8a4b00; font-weight: 600; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; margin: .7rem 0; font-variant-numeric: tabular-nums; }
th, td { padding: .28rem .7rem; border-bottom: 1px solid #e4e8ea; text-align: left; vertical-align: top; }
thead th { border-bottom: 2px solid #9aa5a9; vertical-align: bottom; font-size: .88rem; }
.number { text-align: right; }
td.number { white-space: nowrap; }
td small { display: block; color: #556065; font-size: .85em; }
td .class { white-space: nowrap; }
.facts td, .long { overflow-wrap: anywhere; white-space: normal; }
.facts th { min-width: 12em; }
.wide { font-size: .85em; }
.wide th, .wide td { padding: .25rem .35rem; font-size: 1em; }
.marked { font-weight: 700; background: #fdf0d0; }
.swatch { display: inline-block; width: .85em; height: .85em; margin-right: .4em; border: 1px solid #0004;
          vertical-align: -.08em; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
.key .class { display: inline-block; margin-right: 1.1em; }
figure { margin: 1rem 0; break-inside: avoid; }
img { max-width: 100%; }
figcaption, .note, footer { color: #556065; font-size: .88rem; }
footer { margin: 2.5rem 0 1rem; }
@page { size: A4; margin: 16mm 15mm; }
@media print {
  html { font-size: 9.5pt; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  body { font-size: 1rem; line-height: 1.45; max-width: none; margin: 0; padding: 0; }
  h2 { margin-top: 1.5rem; }
  h1, h2, h3 { break-after: avoid; }
  tr, .short, .finding p, .warnings p, .note { break-inside: avoid; }
  p + .scroll { break-before: avoid; }
  .scroll { overflow: visible; }
  th, td { padding-top: .18rem; padding-bottom: .18rem; }
  img { max-height: 200mm; }
  footer { margin: 1rem 0 0; }
}
"""


class Number(NamedTuple):
    """A table cell. NaN shows as a dash; a `marked` one stands out, and a `note` is small, beneath."""

    value: float
    format: str = ",.1f"
    marked: bool = False
    note: Text = ""


class Page:
    """Everything handed to it is escaped: users' text stays text.

    A table cell is a message, a string, a `MapClass` (shown with its colour), a `Number`, a plain number or None.
    The finding, the warnings and the map come first, whenever they are added.
    """

    def __init__(self, title: Text, translate: Translate) -> None:
        self._title = title
        self._translate = translate
        self._finding: list[Text] = []
        self._warnings: list[Message] = []
        self._map = ""
        self._parts: list[str] = []
        self._facts: list[Fact] = []
        self._methods: list[Text] = []

    def say(self, text: Text) -> str:
        """The text in the reader's language and not escaped, for use in a plot."""
        return text.render(self._translate) if isinstance(text, Message) else text

    def named(self, entries: Iterable[MapClass]) -> tuple[MapClass, ...]:
        """With built-in names in the reader's language, for use in a plot."""
        return Legend(tuple(entries)).translated(self._translate).classes

    def finding(self, *sentences: Text) -> None:
        """The answer, good or bad, so its box has no colour. A `Caution` stands out in it."""
        self._finding += sentences

    def warnings(self, warnings: Sequence[Message]) -> None:
        self._warnings += warnings

    def map(self, figure: Any, caption: Text, key: Iterable[MapClass] = ()) -> None:
        self._map = self._figure(figure, caption, key)

    def heading(self, text: Text) -> None:
        self._parts.append(f"<h2>{self._escaped(text)}</h2>")

    def paragraph(self, text: Text) -> None:
        self._parts.append(self._paragraphs([text]))

    def note(self, text: Text) -> None:
        self._parts.append(f'<p class="note">{self._escaped(text)}</p>')

    def table(self, headers: Sequence[Any], rows: Sequence[Sequence[Any]]) -> None:
        pieces = max(1, math.ceil((len(headers) - 1) / (_MOST_COLUMNS - 1)))
        width = max(1, math.ceil((len(headers) - 1) / pieces))
        for first in range(1, max(len(headers), 2), width):
            head, *body = ([row[0], *row[first : first + width]] for row in (headers, *rows))
            self._parts.append(self._table(head, body))

    def facts(self, facts: Sequence[Fact]) -> None:
        self._parts.append(self._fact_table(facts))

    def figure(self, figure: Any, caption: Text, key: Iterable[MapClass] = ()) -> None:
        """`key` lists the classes whose colours the figure uses."""
        self._parts.append(self._figure(figure, caption, key))

    def close(self, facts: Sequence[Fact], method: Text | None = None) -> Page:
        """End with the inputs and parameters, and the source of the method."""
        self._facts += facts
        self._methods += [method] if method else []
        return self

    def take_in(self, step: Page, passed_on: Collection[str]) -> None:
        """Add the report of a workflow's step, under the last heading. A later step has the fuller answer.

        Files that an earlier step has `passed_on`, by name, are no inputs of the whole.
        """
        self._finding = [*step._finding, *self._finding]
        self._warnings += step._warnings
        self._map = self._map or step._map
        self._parts += [re.sub(r"(</?)h2>", r"\1h3>", part) for part in step._parts if part not in self._parts]
        listed = [(self.say(name), self.say(value)) for name, value in self._facts]
        for name, value in step._facts:
            if (self.say(name), self.say(value)) not in listed and self.say(value).partition(":")[0] not in passed_on:
                self._facts.append((name, value))
        self._methods += step._methods

    def html(self, title: str = "") -> str:
        """The user's `title` goes above the report's own."""
        own = self._escaped(self._title)
        title = html.escape(title.strip())
        found = set(map(self.say, self._finding))
        warnings: list[Text] = [each for each in self._warnings if self.say(each) not in found]
        boxes = {"finding": self._finding, "warnings": warnings}
        body = [
            f'<h1>{title}</h1><p class="note">{own}</p>' if title else f"<h1>{own}</h1>",
            *(f'<div class="{kind}">{self._paragraphs(texts)}</div>' for kind, texts in boxes.items() if texts),
            self._map,
            *self._parts,
            f'<div class="short"><h2>{self._escaped(Message("Inputs and parameters"))}</h2>',
            self._fact_table(self._facts),
            f"<footer>{self._paragraphs([*self._methods, Message('Made with Hatake for QGIS.')])}</footer></div>",
        ]
        return (
            f'<!DOCTYPE html>\n<html lang="{self._escaped(Message("en"))}"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<title>{title or own}</title><style>{_STYLE}</style></head>\n<body>"
            + "\n".join(body)
            + "</body></html>\n"
        )

    def _fact_table(self, facts: Sequence[Fact]) -> str:
        rows = (f"<tr><th>{self._escaped(name)}</th><td>{self._escaped(value)}</td></tr>" for name, value in facts)
        return f'<table class="facts">{"".join(rows)}</table>'

    def _table(self, headers: Sequence[Any], rows: Sequence[Sequence[Any]]) -> str:
        is_numeric = [any(isinstance(row[i], (Number, numbers.Real)) for row in rows) for i in range(len(headers))]
        aligned = [' class="number"' if numeric else "" for numeric in is_numeric]
        head = "".join(f"<th{align}>{self._content(header)}</th>" for header, align in zip(headers, aligned))
        body = "\n".join(f"<tr>{''.join(map(self._cell, row))}</tr>" for row in rows)
        kinds = "scroll" + " wide" * (len(headers) > _ROOMY_COLUMNS) + " short" * (len(rows) <= _ROWS_KEPT_TOGETHER)
        return f'<div class="{kinds}"><table><thead><tr>{head}</tr></thead>\n{body}</table></div>'

    def _figure(self, figure: Any, caption: Text, key: Iterable[MapClass]) -> str:
        source = base64.b64encode(figure_svg(figure)).decode("ascii")
        swatches = "".join(self._content(entry) for entry in {(e.name, e.colour): e for e in key}.values())
        return (
            f'<figure><img alt="{self._escaped(caption)}" src="data:image/svg+xml;base64,{source}">'
            f'<div class="key">{swatches}</div><figcaption>{self._escaped(caption)}</figcaption></figure>'
        )

    def _escaped(self, text: Text) -> str:
        return html.escape(self.say(text))

    def _paragraphs(self, texts: Iterable[Text]) -> str:
        """Each is said once."""
        tags = {self._escaped(text): '<p class="caution">' if isinstance(text, Caution) else "<p>" for text in texts}
        return "".join(f"{tag}{text}</p>" for text, tag in tags.items())

    def _cell(self, value: Any) -> str:
        if isinstance(value, numbers.Real):
            value = Number(float(value), ",.0f" if isinstance(value, numbers.Integral) else ",.1f")
        if isinstance(value, Number):
            shown = "–" if math.isnan(value.value) else format(value.value, value.format)
            shown += f"<small>{self._escaped(value.note)}</small>" if value.note else ""
            return f'<td class="number{" marked" if value.marked else ""}">{shown}</td>'
        return f"<td>{self._content(value)}</td>"

    def _content(self, value: Any) -> str:
        if isinstance(value, MapClass):
            swatch = f'<span class="swatch" style="background:{html.escape(value.colour)}"></span>'
            return f'<span class="class">{swatch}{self._content(value.label)}</span>'
        text = "" if value is None else self._escaped(value)
        return f'<span class="long">{text}</span>' if len(text) > _LONGEST_UNBROKEN else text
