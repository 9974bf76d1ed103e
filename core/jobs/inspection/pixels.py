"""Why a pixel got its class: its curves beside the classes', its probabilities, and its seasons."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...assessment.map_classes import MapClasses
from ...base.messages import Caution, Message
from ...base.run import Run
from ...io.engine.inputs import BlockInput, RasterInput
from ...io.raster.crs import same_crs, transform_points
from ...io.raster.glimpse import sample_patches
from ...io.raster.grid import Grid, Window
from ...io.raster.header import Raster, RasterLike, describe_raster
from ...io.raster.reading import Handles
from ...io.sources.class_rasters import ClassRaster, open_class_raster
from ...io.sources.screening import open_image
from ...phenology.cropping import Curve, Explanation
from ...phenology.cycles import MOST_CROPS, Verdict
from ...report.cycles import DOUBTS, REASONS
from ...values.legend import MapClass
from ..series.cycle_plan import CyclePlan
from .curves import Chart, ClassCurve, Span, View, sample_classes, views_of


class Point(NamedTuple):
    """`crs` is WKT, or empty for that of whatever is read."""

    x: float
    y: float
    crs: str = ""


class PixelFacts(NamedTuple):
    """`entry` is the map's class, or None on nodata. `probabilities` are by name, the highest first.

    `outline` has the pixel's (4, 2) corners, in the CRS of the point.
    """

    entry: MapClass | None
    charts: list[Chart]
    probabilities: list[tuple[str, float]]
    notes: list[Message]
    outline: np.ndarray


@dataclass(frozen=True, eq=False)
class Inspector:
    """It holds no file open between questions, so the map can be replaced meanwhile."""

    grid: Grid
    classmap: ClassRaster | None
    classes: MapClasses | None
    image: RasterInput | None
    views: Sequence[tuple[View, list[ClassCurve]]]
    probabilities: Raster | None
    confidence: Raster | None
    cycles: CyclePlan | None

    @classmethod
    def open(
        cls,
        class_map: RasterLike | None,
        image: RasterLike | None,
        run: Run,
        *,
        probabilities: RasterLike | None = None,
        confidence: RasterLike | None = None,
        cycles: CyclePlan | None = None,
    ) -> Inspector:
        """At least one of `class_map` and `image` is needed. `cycles` is the plan of a map from Crop cycles."""
        classmap = open_class_raster(class_map, run) if class_map else None
        raster = open_image(image, run) if image else None
        source = RasterInput(raster, tuple(range(1, len(raster.bands) + 1))) if raster else None
        classes, samples = sample_classes(source, classmap, run) if classmap else (None, [])
        views = [(view, view.class_curves(samples)) for view in views_of(raster)] if raster else []
        grid = next(each.grid for each in (classmap, raster) if each)
        chances, sureness = (describe_raster(each) if each else None for each in (probabilities, confidence))
        return cls(grid, classmap, classes, source, views, chances, sureness, cycles)

    def inspect(self, point: Point, blind: bool = False) -> PixelFacts:
        """With `blind`, nothing tells what the map says of this pixel."""
        charts = []
        if self.image:
            values = _read(self.image, self.image.raster.grid, point)
            charts = [Chart(v.title, v.places, v.labels, v.of(values)[:, 0], curves) for v, curves in self.views]
        corners = self.grid.to_map(pixel_at(self.grid, point) + np.array([[0, 0], [1, 0], [1, 1], [0, 1]]))
        outline = _moved(corners, self.grid.crs, point.crs)
        entry = None if blind else self._class_at(point)
        if entry is None:
            return PixelFacts(None, charts, [], [], outline)
        notes: list[Message] = []
        chances = self._probabilities_at(point)
        if chances and dict(chances).get(entry.name, -1) < chances[0][1] - 1e-6:
            chances = []
            notes.append(_outdated())
        if self.confidence and not chances:
            value = float(_read(RasterInput(self.confidence, (1,)), self.confidence.grid, point)[0, 0])
            notes += [] if np.isnan(value) else [Message("Confidence: {value:.3g}", value=value)]
        if plan := self.cycles:
            observed = plan.observations.observed(*(_read(each.source, plan.grid, point) for each in plan.opened))
            explanation = plan.finder.explain(observed)
            charts = [*_season_charts(explanation, plan.start), *charts]
            notes += _season_notes(explanation, plan.start)
            first_year = [explanation.counts[0], explanation.basis[0], *(explanation.rice or ())[:1]]
            notes += [] if entry.code in first_year else [_outdated()]
        return PixelFacts(entry, charts, chances, notes, outline)

    def _class_at(self, point: Point) -> MapClass | None:
        if not (self.classmap and self.classes):
            return None
        code = float(_read(self.classmap.source, self.grid, point)[0, 0])
        if np.isnan(code):
            return None
        index = self.classes.index_of.get(int(code))
        return MapClass(int(code), str(int(code)), "#ffffff") if index is None else self.classes.entries[index]

    def _probabilities_at(self, point: Point) -> list[tuple[str, float]]:
        if not (raster := self.probabilities):
            return []
        values = _read(RasterInput(raster, raster.all_bands), raster.grid, point)[:, 0]
        pairs = [(band.name, value) for band, value in zip(raster.bands, values.tolist()) if not np.isnan(value)]
        return sorted(pairs, key=lambda pair: -pair[1])


def is_same_map(first: RasterLike, second: RasterLike) -> bool:
    """Judged by a few patches, so that it is quick at any size."""
    one, other = (sample_patches(describe_raster(each), (1,), Run(), side=64) for each in (first, second))
    return np.array_equal(one, other, equal_nan=True)


def _outdated() -> Caution:
    return Caution("The map no longer agrees with the files that it was made with. Make it again.")


def _moved(points: np.ndarray, source: str, target: str) -> np.ndarray:
    return points if same_crs(source, target) else transform_points(points, source, target)


def pixel_at(grid: Grid, point: Point) -> np.ndarray:
    """As [[column, row]], which may be off the grid, or NaN."""
    return np.floor(grid.to_pixels(_moved(np.array([point[:2]], float), point.crs, grid.crs)))


def _read(source: BlockInput, grid: Grid, point: Point) -> np.ndarray:
    """(bands, 1), and NaN off the grid."""
    column, row = pixel_at(grid, point)[0]
    is_inside = 0 <= column < grid.width and 0 <= row < grid.height
    window = Window(int(column), int(row), 1, 1) if is_inside else Window(0, 0, 1, 1)
    values = source.read(grid, window, Handles()).reshape(-1, 1)
    return values if is_inside else np.full_like(values, np.nan)


def _season_charts(explanation: Explanation, start: datetime.date) -> list[Chart]:
    first = start.toordinal()
    spans = [Span(first + each.rise, first + each.fall, each.verdict == Verdict.CROP) for each in explanation.seasons]

    def chart(title: Message, curve: Curve) -> Chart:
        labels = [_date(start, day) for day in curve.days]
        return Chart(title, first + curve.days, labels, curve.values, (), ~curve.is_believed, spans)

    curves = ((Message("Seasons in NDVI"), explanation.ndvi), (Message("Seasons in VH (dB)"), explanation.vh))
    return [chart(title, curve) for title, curve in curves if curve]


def _season_notes(explanation: Explanation, start: datetime.date) -> list[Message]:
    notes = []
    for season in explanation.seasons:
        dates = {"first": _date(start, season.rise), "last": _date(start, season.fall)}
        if season.verdict == Verdict.CROP:
            notes.append(Message("{first} to {last}: a crop", **dates))
        else:
            notes.append(Message("{first} to {last}: rejected, {reason}", reason=REASONS[season.verdict], **dates))
    if not notes:
        notes.append(Message("No season: the curve never rises and falls enough."))
    for index, (count, doubt) in enumerate(zip(explanation.counts, explanation.doubts)):
        year = start.year + index
        rice = explanation.rice[index] if explanation.rice else MOST_CROPS + 1
        if doubt:
            notes.append(Message("{year}: {doubt}", year=year, doubt=DOUBTS[doubt]))
        elif rice <= MOST_CROPS:
            notes.append(
                Message("Crops in {year}: {count}, of which flooded: {rice}", year=year, count=count, rice=rice)
            )
        elif len(explanation.counts) > 1 and count <= MOST_CROPS:
            notes.append(Message("Crops in {year}: {count}", year=year, count=count))
    return notes


def _date(start: datetime.date, day: float) -> str:
    return (start + datetime.timedelta(round(float(day)))).isoformat()
