"""The report of vegetation change."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np

from ..base.messages import Message, Translate
from ..change import mad
from ..change.evident import GREEN, STARK
from ..change.index import ALL_BANDS_LEGEND, FALSE_SHARE, GAIN, INDEX_STYLE, LEAST_THRESHOLD, LOSS, OTHER, STABLE
from ..change.results import ChangeResult
from ..values.legend import MapClass, class_label
from .citations import BABA
from .figures import FAINT, INK, new_figure
from .maps import add_class_map, add_ramp_map
from .page import Fact, Number, Page

CLASS_NAMES = {LOSS: Message("Loss"), STABLE: Message("Stable"), GAIN: Message("Gain"), OTHER: Message("Other change")}

_COLOURS = {entry.code: entry.colour for entry in ALL_BANDS_LEGEND.classes}
_LISTED_REGIONS = 10


def change_report(result: ChangeResult, translate: Translate) -> Page:
    page = Page(Message("Vegetation change"), translate)
    page.finding(*change_finding(result))
    page.warnings(result.warnings)
    add_change(page, result)
    if result.regions is not None and result.regions.rows:
        names = {ALL_BANDS_LEGEND.names[code]: name for code, name in CLASS_NAMES.items()}
        page.heading(Message("The largest regions"))
        page.table(
            [Message("Region"), Message("Class"), Message("Area (ha)")],
            [[row[0], names[row[1]], Number(row[2], ",.2f")] for row in result.regions.rows[:_LISTED_REGIONS]],
        )
    return page.close(change_facts(result), BABA)


def change_finding(result: ChangeResult) -> list[Message]:
    shares = {row["name"]: row["share_pct"] for row in result.areas.records()}
    other = shares.pop("other change", None)
    if math.isnan(result.hectares("stable")):
        amounts = Message("Vegetation was lost on {loss:.1f} % of the pixels, and gained on {gain:.1f} %.", **shares)
    else:
        amounts = Message(
            "Vegetation was lost on {lost:,.1f} ha ({loss:.1f} % of the land compared), "
            "and gained on {gained:,.1f} ha ({gain:.1f} %).",
            lost=result.hectares("loss"),
            gained=result.hectares("gain"),
            **shares,
        )
    sentences = [amounts]
    if other is not None and not math.isnan(area := result.hectares("other change")):
        sentences.append(
            Message("Another {area:,.1f} ha ({share:.1f} %) changed in other ways.", area=area, share=other)
        )
    if result.regions is not None:
        kinds = [row["change"] for row in result.regions.records()]
        sentences.append(
            Message(
                "Regions of at least the minimum area: {loss:,} of loss and {gain:,} of gain.",
                loss=kinds.count("loss"),
                gain=kinds.count("gain"),
            )
        )
    return [*sentences, Message("These are raw counts of pixels, and have not been checked against the ground.")]


def add_change(page: Page, result: ChangeResult) -> None:
    """The map, the threshold and the areas."""
    if math.isnan(result.min_magnitude):
        _add_index(page, result)
    else:
        _add_all_bands(page, result)
    if result.evidence.is_automatic:
        page.paragraph(
            Message(
                "Whatever the threshold, open water on both dates is stable, and NDVI that moves by over {step:g}, "
                "from or to above {green:g}, is loss or gain.",
                step=STARK,
                green=GREEN,
            )
        )
    page.heading(Message("Areas"))
    page.table(
        [Message("Class"), Message("Pixels"), Message("Area (ha)"), Message("Share (%)")],
        [
            [CLASS_NAMES.get(code, class_label(name)), pixels, Number(hectares, ",.2f"), Number(share, ".2f")]
            for code, name, pixels, hectares, share in result.areas.rows
        ],
    )


def change_facts(result: ChangeResult) -> list[Fact]:
    is_chosen = result.evidence.is_automatic and math.isnan(result.min_magnitude)
    chosen = Message("±{value:g}, from the data", value=result.threshold) if is_chosen else f"±{result.threshold:g}"
    shift: Message | str = f"{result.shift:.1f}"
    if math.isnan(result.shift):
        shift = Message("Could not be measured")
    elif result.evidence.is_aligned:
        shift = Message("{size:.1f}, removed", size=result.shift)
    return [
        *result.evidence.facts,
        (Message("Threshold"), chosen),
        (Message("Normalised"), _normalised(result)),
        (Message("Shift between the dates (pixels)"), shift),
    ]


def _add_index(page: Page, result: ChangeResult) -> None:
    sample, picture, is_automatic, *_ = result.evidence
    caption = Message("The vegetation change index. Positive is loss; nodata is grey.")
    add_ramp_map(page, picture, INDEX_STYLE, page.say(Message("Vegetation change index")), caption)
    page.heading(Message("Threshold"))
    page.figure(
        _index_histogram(page, sample, result.threshold),
        Message(
            "The index at {count:,} evenly spread pixels, on a logarithmic scale. Its median is {median:+.3f}.",
            count=sample.size,
            median=float(np.median(sample)) if sample.size else math.nan,
        ),
    )
    if result.evidence.is_normalised:
        page.paragraph(Message("The index is biased, so this histogram and the classes use it normalised."))
    if is_automatic:
        page.paragraph(
            Message(
                "The threshold lies where, by the scatter of the unchanged ground, {share:.1f} % of such ground would "
                "pass it by chance. It is never below {least:g}. Clouds, shadows and harvests pass it too.",
                share=100 * FALSE_SHARE,
                least=LEAST_THRESHOLD,
            )
        )


def _add_all_bands(page: Page, result: ChangeResult) -> None:
    sample, picture, is_automatic, *_ = result.evidence
    key = [MapClass(code, page.say(name), _COLOURS[code]) for code, name in CLASS_NAMES.items()]
    add_class_map(page, picture, ALL_BANDS_LEGEND, key, Message("Where the ground changed, and how."))
    page.heading(Message("Threshold"))
    limit = result.min_magnitude
    end = 4 * max(limit, 1)
    label = Message("Magnitude of change")
    figure, axes = _histogram(page, np.minimum(sample, end), (0, end), label, lambda x: INK if x > limit else FAINT)
    _mark(axes, limit, f"{limit:g}")
    caption = Message(
        "The magnitude at {count:,} evenly spread pixels, on a logarithmic scale. The last bar holds all beyond it.",
        count=sample.size,
    )
    page.figure(figure, caption)
    page.paragraph(
        Message(
            "Change was found in all bands, by iteratively reweighted MAD (Nielsen, 2007). Changed ground is loss "
            "or gain where its index, after normalising, passes ±{value:g}; the rest is other change.",
            value=result.threshold,
        )
    )
    if is_automatic:
        page.paragraph(
            Message(
                "If unchanged ground scattered normally, {share:.1f} % of it would pass the threshold. "
                "Real ground passes it more often, and so do clouds, shadows and harvests.",
                share=100 * mad.FALSE_SHARE,
            )
        )


def _index_histogram(page: Page, sample: np.ndarray, threshold: float) -> Any:
    def colour(index: float) -> str:
        return _COLOURS[LOSS] if index > threshold else _COLOURS[GAIN] if index < -threshold else FAINT

    figure, axes = _histogram(page, sample, (-1, 1), Message("Vegetation change index"), colour)
    for code, at in ((GAIN, -threshold), (LOSS, threshold)):
        _mark(axes, at, f"{page.say(CLASS_NAMES[code])} {at:+g}")
    return figure


def _histogram(
    page: Page, sample: np.ndarray, limits: tuple[float, float], label: Message, colour: Callable[[float], str]
) -> tuple[Any, Any]:
    figure, (axes,) = new_figure()
    counts, edges = np.histogram(sample, 100, limits)
    centres = (edges[1:] + edges[:-1]) / 2
    axes.set_ylim(0.7, 4 * max(counts.max(), 1))
    axes.set_yscale("log")
    axes.bar(centres, counts, edges[1] - edges[0], color=[colour(centre) for centre in centres])
    axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.minorticks_off()
    axes.set(xlim=limits, xlabel=page.say(label), ylabel=page.say(Message("Pixels")))
    return figure, axes


def _mark(axes: Any, at: float, label: str) -> None:
    axes.axvline(at, color=INK, linestyle="--", linewidth=1)
    side = "right" if at < 0 else "left"
    axes.text(at, 0.97, f"\u00a0{label}\u00a0", ha=side, va="top", transform=axes.get_xaxis_transform())


def _normalised(result: ChangeResult) -> Message:
    if result.normalisation is None:
        return Message("For the classes only") if result.evidence.is_normalised else Message("No")
    red, nir = result.normalisation.formulas
    return Message(
        "Red {red}, NIR {nir}, fitted on the {share:.0f} % of pixels that changed least",
        red=red,
        nir=nir,
        share=100 * result.normalisation.unchanged_share,
    )
