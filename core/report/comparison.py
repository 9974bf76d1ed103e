"""The report of what became what between two class maps."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np

from ..assessment.results import Areas
from ..base.messages import Message, Translate
from ..change.transitions import ComparisonResult, Transition, change_by_group
from ..values.labels import spelling_key
from ..values.legend import Legend
from ..values.preview import Preview
from ..values.tally import ratio
from .class_bars import class_bars, hectare_format, largest
from .maps import add_class_map
from .page import Fact, Number, Page, Text

_SHOWN_CHANGES, _WIDEST_MATRIX = 15, 16


def comparison_report(
    result: ComparisonResult,
    areas: Areas,
    transitions: Mapping[int, Transition],
    picture: Preview,
    facts: Sequence[Fact],
    translate: Translate,
) -> Page:
    """`picture` is a small copy of the output, and `transitions` say what its codes mean."""
    page = Page(Message("Map comparison"), translate)
    entries = areas.classes.entries
    total = areas.total.where(areas.total.codes >= 0)
    sizes = {entries[index].code: size for index, size in zip(total.codes.tolist(), total.hectares.tolist())}
    known = {code: each for code, each in transitions.items() if code in sizes}
    changes = sorted((code for code, each in known.items() if each.is_change), key=lambda code: -sizes[code])
    shown = [entries[areas.classes.index_of[code]] for code in changes[:_SHOWN_CHANGES]]
    label = Message("Pixels") if math.isnan(areas.unit) else Message("Area (ha)")
    page.finding(*_finding(result, [(entry.label, sizes[entry.code] * areas.unit) for entry in shown[:1]]))
    page.warnings(result.warnings)
    add_class_map(page, picture, Legend(entries), shown, Message("What became what. Unchanged ground is pale."))
    if shown:
        figure, _ = class_bars(page.named(shown), np.array([sizes[entry.code] for entry in shown]), page.say(label))
        page.figure(figure, Message("The largest changes."))
    _add_matrix(page, {each: sizes[code] for code, each in known.items()}, label)
    if len(areas.zone_names) > 1:
        _add_zones(page, areas, transitions, label)
    return page.close(facts)


def _finding(result: ComparisonResult, most: Sequence[tuple[Text, float]]) -> list[Message]:
    if math.isnan(result.changed_pct):
        sentences = [Message("No land has a class in both maps, so its change is unknown.")]
    elif math.isnan(result.changed_ha):
        sentences = [Message("The class changed on {share:.1f} % of the pixels.", share=result.changed_pct)]
    else:
        sentences = [
            Message(
                "The class changed on {changed:,.1f} ha ({share:.1f} % of the land compared), "
                "and stayed the same on {same:,.1f} ha.",
                changed=result.changed_ha,
                share=result.changed_pct,
                same=result.unchanged_ha,
            ),
            *(Message("The largest change is {name}, on {area:,.1f} ha.", name=name, area=area) for name, area in most),
        ]
    caveat = Message(
        "These are raw counts of pixels, and the errors of both maps add up in them: two maps that are each 90 % "
        "right can show change on up to 20 % of land that never changed. Correct the hectares with Validation "
        "points and Accuracy on this map."
    )
    if math.isnan(result.false_change_pct):
        return [*sentences, caveat]
    remedy = Message(
        "These are raw counts of pixels. Correct the hectares with Validation points and Accuracy on this map."
    )
    return [*sentences, describe_false_change(result.false_change_pct), remedy]


def describe_false_change(share_pct: float) -> Message:
    """For the log and the report."""
    return Message(
        "The two maps' errors alone would show change on about {share:.1f} % of the land compared, going by their "
        "left-out fields; on less if both err in the same places.",
        share=share_pct,
    )


def _add_matrix(page: Page, sizes: Mapping[Transition, float], label: Message) -> None:
    rows = sorted({each.before for each in sizes}, key=lambda entry: spelling_key(entry.name))
    columns = sorted({each.after for each in sizes}, key=lambda entry: spelling_key(entry.name))
    if not 0 < len(columns) <= _WIDEST_MATRIX:
        return
    cells = np.array([[sizes.get(Transition(row, column), 0) for column in columns] for row in rows])
    style = hectare_format(cells)
    body = [
        [
            row.label,
            *(Number(size, style, not Transition(row, column).is_change) for column, size in zip(columns, line)),
            Number(line.sum(), style),
        ]
        for row, line in zip(rows, cells)
    ]
    totals = [Message("Total"), *(Number(size, style) for size in (*cells.sum(axis=0), cells.sum()))]
    page.heading(label)
    page.table(
        [Message("Earlier ↓, later →"), *(column.label for column in columns), Message("Total")], [*body, totals]
    )


def _add_zones(page: Page, areas: Areas, transitions: Mapping[int, Transition], label: Message) -> None:
    sums = change_by_group(areas.by_zone, areas.classes, transitions, len(areas.zone_names))
    shares = 100 * ratio(sums[:, 0], sums[:, :2].sum(axis=1))
    style = hectare_format(sums)
    page.heading(Message("The zones with most change"))
    page.note(label)
    page.table(
        [Message("Zone"), Message("Changed"), Message("Unchanged"), Message("Unknown"), Message("Changed (%)")],
        [
            [str(areas.zone_names[zone] or ""), *(Number(size, style) for size in sums[zone]), Number(shares[zone])]
            for zone in largest(sums[:, 0])
        ],
    )
