from __future__ import annotations

from pathlib import Path

from ...core.base.limits import MAX_SAMPLE_SIZE
from ...core.jobs.sample.folder import DEFAULT_SIZE, SMALLEST_SIZE, sample_data
from ..framework import parameter_sets as sets
from ..framework import parameters as p
from ..framework.base import HatakeAlgorithm
from ..framework.call import Call
from ..framework.translation import tr


class SampleData(HatakeAlgorithm):
    ID = "sampledata"
    GROUP = "prepare"

    def displayName(self) -> str:
        return tr("Sample data (simulated)")

    def keywords(self) -> str:
        return tr("example,demo,tutorial,simulation,test")

    def explain(self) -> list[str]:
        return [
            tr(
                "Makes a simulated farm landscape with known truth, for trying every algorithm. "
                "It shows no real place, and real images are harder. Its README.txt lists the files."
            ),
            tr("Next, run Map crops on season.tif with training.gpkg and the class column crop."),
        ]

    def define(self) -> list[p.Parameter]:
        return [
            p.integer("SEED", tr("Random seed"), tr("The same seed gives the same result."), 1),
            p.integer(
                "SIZE",
                tr("Size (pixels)"),
                tr("The length of each side."),
                DEFAULT_SIZE,
                SMALLEST_SIZE,
                MAX_SAMPLE_SIZE,
            ),
            *sets.raster_options(),
            p.folder_output("OUTPUT", tr("Sample folder"), tr("A new or empty folder, or that of an earlier sample.")),
        ]

    def execute(self, call: Call) -> None:
        folder = Path(call.file_output("OUTPUT"))
        sample_data(folder, seed=call.integer("SEED"), size=call.integer("SIZE"), run=call.run)
        call.loader.show_files([folder / "image.tif", folder / "season.tif", folder / "training.gpkg"])
