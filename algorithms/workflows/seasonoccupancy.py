from __future__ import annotations

from ...core.report.citations import TANAKA
from ..assess.classareas import ClassAreas
from ..classify.maximumlikelihood import MaximumLikelihood
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.translation import tr
from ..prepare.seasoncomposite import SeasonComposite
from .workflow import Workflow, borrowed


class SeasonOccupancy(Workflow):
    ID = "seasonoccupancy"

    def displayName(self) -> str:
        return tr("Two seasons to occupancy (Tanaka)")

    def keywords(self) -> str:
        return tr("workflow,model,chromaticity,two seasons,occupancy,land cover")

    def explain(self) -> list[str]:
        return [
            tr(
                "Maps every cover from three bands of two seasons, and gives each one's share of the land. It runs "
                "Season composite, Maximum likelihood on chromaticity with refined training, and Class areas."
            ),
            tr("Next, compare the map with a ground survey in Class areas, or check it with Validation points."),
            self.modeler_hint(),
            TANAKA.render(tr),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            *borrowed(SeasonComposite, "INPUT_R", "BAND_R", "INPUT_G", "BAND_G", "INPUT_B", "BAND_B"),
            *sets.training(),
            *p.advanced(sets.mask()[0], *borrowed(ClassAreas, "ZONES", "ZONE_FIELD")),
            *borrowed(MaximumLikelihood, "OUTPUT"),
            p.raster_output("COMPOSITE", tr("Season composite"), tr("An 8-bit RGB image."), optional=True),
            sets.class_areas_table(),
            *borrowed(MaximumLikelihood, "REPORT"),
        ]

    def numbers(self) -> dict[str, str]:
        return MaximumLikelihood().numbers()
