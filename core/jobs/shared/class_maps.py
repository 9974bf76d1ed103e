"""What the jobs that make class maps share."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.messages import Caution, HatakeError
from ...base.run import Run
from ...io.engine.inputs import BlockInput
from ...io.raster.grid import Grid
from ...io.raster.masks import Mask
from ...io.sources.class_masks import place_mask
from ...values.tally import ClassArea


def mask_inputs(mask: Mask | None, grid: Grid, raster_name: str, run: Run) -> list[BlockInput]:
    """No input or one, for a kernel whose last argument is an optional mask."""
    placed = place_mask(mask, grid, raster_name, run)
    return [] if placed is None else [placed]


def tell_unanswered(source: str, areas: Sequence[ClassArea], run: Run) -> None:
    """The last of `areas` is Unclassified."""
    if not any(each.pixels for each in areas):
        raise HatakeError("{source} has no valid pixel to map. Check its nodata values, and any mask.", source=source)
    if share_pct := areas[-1].share_pct:
        run.tell(
            Caution(
                "On {share:.3g} % of the area the map cannot tell: a gap or cloud could hide a crop, or the land may "
                "be of another kind. It is Unclassified, and the other classes' hectares omit it. Add more dates.",
                share=share_pct,
            )
        )
