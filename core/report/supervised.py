"""What the report of every supervised map begins with, and how each states its accuracy."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.messages import Message
from ..base.run import Run
from ..classification.validation import Folds, LeftOut
from ..values.legend import UNCLASSIFIED, Legend, class_label
from ..values.preview import Preview
from ..values.tally import ClassArea
from .class_bars import add_confusion, hectare_format
from .maps import add_class_map
from .page import Number, Page

_FEW_FIELDS = 30


def describe_accuracy(left_out: LeftOut | None) -> Message:
    if left_out is None:
        return Message("No field could be left out in this run, so the map's accuracy is unknown.")
    stated = Message(
        "On training fields that were left out of the fit, {accuracy:.1f} % of the pixels are mapped rightly "
        "(95 % interval {low:.1f} to {high:.1f}, from {fields} fields), with Unclassified as wrong. That covers fields "
        "of the trained classes, and not the land around them, where other covers may pass for those classes.",
        accuracy=100 * left_out.accuracy,
        low=100 * max(left_out.accuracy - left_out.margin, 0),
        high=100 * min(left_out.accuracy + left_out.margin, 1),
        fields=left_out.field_count,
    )
    if left_out.field_count < _FEW_FIELDS:
        return Message("{stated} With so few fields, it is a rough guide.", stated=stated)
    return stated


def describe_hidden(left_out: LeftOut, hidden_share: float) -> Message:
    return Message(
        "That leaves out the {hidden:.0f} % of the fields' pixels that gaps hide from this method. With those counted "
        "as wrong, {accuracy:.1f} % are right.",
        hidden=100 * hidden_share,
        accuracy=100 * left_out.accuracy * (1 - hidden_share),
    )


def describe_unmapped(share_pct: float) -> Message:
    return Message("{share:.1f} % of the image or mask has no class: it is Unclassified or nodata.", share=share_pct)


def map_page(
    title: Message, statement: Sequence[Message], areas: Sequence[ClassArea], legend: Legend, preview: Preview, run: Run
) -> Page:
    """`statement` says what the map has, how accurate it is, and how much is unmapped."""
    page = Page(title, run.translate)
    page.finding(*statement)
    page.warnings(run.warnings)
    add_class_map(page, preview, legend, [each.entry for each in _shown(areas)])
    return page


def add_classes(page: Page, areas: Sequence[ClassArea], left_out: LeftOut | None) -> None:
    page.heading(Message("Hectares, and how far each class can be trusted") if left_out else Message("Hectares"))
    areas = _shown(areas)
    style = hectare_format(np.array([each.hectares for each in areas]))
    headers = [Message("Class"), Message("Area (ha)"), Message("Share of map (%)")]
    rows: list[list[object]] = [[each.entry, Number(each.hectares, style), each.share_pct] for each in areas]
    if left_out:
        headers += [Message("Fields judged"), Message("Found (%)"), Message("Right where mapped (%)")]
        fields = Folds.deal(left_out.samples, 1).field_counts.tolist()
        figures = dict(zip(left_out.samples.names, zip(fields, 100 * left_out.recall, 100 * left_out.precision)))
        for row, area in zip(rows, areas):
            row += figures.get(area.entry.name, [None] * 3)
    page.table(headers, rows)
    page.note(
        Message(
            "Training fields are not a random sample: for hectares with a confidence interval, and the whole map's "
            "accuracy, use Validation points and Accuracy."
        )
    )


def add_left_out(page: Page, left_out: LeftOut, legend: Legend) -> None:
    entries = [legend.named(name) for name in left_out.samples.names]
    confusion = left_out.confusion
    columns = [*entries, class_label(UNCLASSIFIED)] if confusion[:, -1].any() else entries
    add_confusion(page, confusion, dict(enumerate(entries)), dict(enumerate(columns)))


def _shown(areas: Sequence[ClassArea]) -> list[ClassArea]:
    return [each for each in areas if each.pixels or each.entry.name != UNCLASSIFIED]
