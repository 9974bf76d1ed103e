"""The map in a report: in its true shape, with a legend, a scale bar and a north arrow."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..base.messages import Message
from ..base.packages import require
from ..values.legend import Legend, MapClass
from ..values.preview import Preview
from ..values.styles import RampStyle
from .figures import FAINT, INK
from .page import Page, Text

# In inches. The map leaves room on a report's first page for the finding above it.
_WIDEST, _TALLEST, _NARROWEST, _MARGIN, _FOOT, _RAMP_WIDTH = 7.0, 4.6, 3.2, 0.08, 0.55, 1.0
_SHARP_PIXELS = 1440
# The opacity of classes that lie under outlines.
PALE = 130
_SCALE_VARIES_BEYOND_METRES = 300_000


class MapFigure:
    """`axes` are in inches, and `on_pixels` is the transform with which to draw in the preview's columns and rows.

    The rows stay level, so on a rotated grid it is the arrow that turns.
    """

    def __init__(self, page: Page, preview: Preview, beside: float = 0.0) -> None:
        self._rows, self._columns = preview.values.shape
        ground = np.diag([1.0, -1.0]) if preview.ground is None else preview.ground
        east, north = ground[:, 0] / math.hypot(*ground[:, 0])
        turn = np.array([[east, north], [-north, east]])
        corners = turn @ ground @ [[0, self._columns, self._columns, 0], [0, 0, self._rows, self._rows]]
        spans = np.ptp(corners, axis=1)
        inches = min((_WIDEST - beside) / spans[0], _TALLEST / spans[1])
        self._width = max(spans[0] * inches, _NARROWEST) + 2 * _MARGIN
        bottom = _MARGIN if preview.ground is None else _FOOT
        size = (self._width + beside, max(spans[1] * inches + bottom + _MARGIN, 2 * beside))
        self.figure = require("matplotlib.figure").Figure(figsize=size)
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, size[0]), ylim=(0, size[1]), autoscale_on=False)
        self.axes.set_axis_off()
        matrix = np.eye(3)
        matrix[:2, :2] = inches * turn @ ground
        matrix[:2, 2] = [(self._width - spans[0] * inches) / 2, bottom] - inches * corners.min(axis=1)
        self.on_pixels = require("matplotlib.transforms").Affine2D(matrix) + self.axes.transData
        outline = [0, self._columns, self._columns, 0, 0], [0, 0, self._rows, self._rows, 0]
        (self._frame,) = self.axes.fill(*outline, fc="white", ec=FAINT, lw=1.2, zorder=-1, transform=self.on_pixels)
        if preview.ground is not None:
            self._add_scale_bar(page, inches, spans.max() > _SCALE_VARIES_BEYOND_METRES)
            self._add_north_arrow(turn[:, 1])

    def show(self, pixels: np.ndarray, **options: Any) -> Any:
        extent = (0, self._columns, self._rows, 0)
        return self.axes.imshow(
            pixels, extent=extent, transform=self.on_pixels, interpolation="none", aspect="auto", **options
        )

    def show_classes(self, codes: np.ndarray, legend: Legend, opacity: int = 255) -> None:
        """Nodata is left blank."""
        pixels = np.zeros((*codes.shape, 4), np.uint8)
        for entry in legend.classes:
            pixels[codes == entry.code] = (*bytes.fromhex(entry.colour[1:]), opacity)
        times = max(1, _SHARP_PIXELS // max(codes.shape))  # a PDF viewer blurs a small picture
        self.show(pixels.repeat(times, axis=0).repeat(times, axis=1))

    def show_outlines(self, rings: Sequence[np.ndarray], colour: str, width: float, name: str | None = None) -> None:
        """`rings` are (n, 2) columns and rows. They are cut off at the map's edge."""
        lines = require("matplotlib.collections").LineCollection(
            rings, colors=colour, linewidths=width, transform=self.on_pixels, gid=name
        )
        self.axes.add_collection(lines, autolim=False)
        lines.set_clip_path(self._frame)

    def show_label(self, text: str, place: np.ndarray, edge: str, size: float) -> None:
        """In a box, centred on a column and row."""
        box = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": edge, "linewidth": 0.6}
        self.axes.annotate(
            text, place, xycoords=self.on_pixels, ha="center", va="center", fontsize=size, color=INK, bbox=box
        )

    def show_ramp(self, values: np.ndarray, style: RampStyle, label: str) -> None:
        """The figure must have been made with room `beside` it."""
        colours = require("matplotlib.colors").LinearSegmentedColormap.from_list("ramp", style.colours)
        self._frame.set_facecolor(FAINT)
        low, high = style.limits or (None, None)
        width = self.figure.get_figwidth()
        bar = self.figure.add_axes(((self._width + 0.1) / width, 0.25, 0.15 / width, 0.6))
        self.figure.colorbar(self.show(values, cmap=colours, vmin=low, vmax=high), cax=bar, label=label)
        bar.tick_params(labelsize=9)

    def _add_scale_bar(self, page: Page, inches_per_metre: float, varies: bool) -> None:
        most = 0.3 * self._width / inches_per_metre
        metres = max(each for step in (1, 2, 5) if (each := step * 10.0 ** math.floor(math.log10(most))) <= most)
        label = f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m"
        if varies:
            label = page.say(Message("{length} at the centre", length=label))
        end = _MARGIN + metres * inches_per_metre
        self.axes.plot([_MARGIN, _MARGIN, end, end], [0.33, 0.25, 0.25, 0.33], color=INK, lw=1.2, gid="scale-bar")
        self.axes.text(end + 0.08, 0.28, label, va="center", fontsize=9, color=INK)

    def _add_north_arrow(self, north: np.ndarray) -> None:
        centre = np.array([self._width - 0.3, 0.27])
        across = np.array([north[1], -north[0]])
        dart = centre + np.array([[0, 0.2], [0.09, -0.17], [0, -0.08], [-0.09, -0.17]]) @ [across, north]
        self.axes.fill(*dart.T, color=INK, linewidth=0, gid="north-arrow")
        self.axes.text(centre[0] - 0.3, centre[1], "N", ha="center", va="center", fontsize=10, color=INK)


def paled(key: Iterable[MapClass]) -> list[MapClass]:
    """The key of a map whose classes are drawn `PALE`."""
    return [replace(entry, colour=f"{entry.colour}{PALE:02x}") for entry in key]


def add_class_map(
    page: Page, preview: Preview, legend: Legend, key: Iterable[MapClass], caption: Text | None = None
) -> None:
    """`key` lists the classes to name under it."""
    drawn = MapFigure(page, preview)
    drawn.show_classes(preview.values, legend)
    page.map(drawn.figure, caption or Message("The map."), key)


def add_ramp_map(page: Page, preview: Preview, style: RampStyle, label: str, caption: Text) -> None:
    drawn = MapFigure(page, preview, _RAMP_WIDTH)
    drawn.show_ramp(preview.values, style, label)
    page.map(drawn.figure, caption)
