"""Judges Sentinel-2's offset from the whole tile, since a catalogue may say the opposite of the values."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...base.messages import Caution
from ...base.run import Run
from ...sensors.sentinel2 import SENTINEL2_SCALING
from ..raster.radiometry import offset_already_removed
from ..sources.screening.offsets import shows_offset
from .catalogue import Catalogue
from .items import QUALITY, Item
from .remote_files import Unusable, overview

_SCALE, _OFFSET = SENTINEL2_SCALING
# As stored. With the offset in, water and shadow dip a little below 1000, and in red further than in blue.
_IMPOSSIBLE = {"red": 800, "blue": 950}
_DARK = 1500


def with_true_offset(catalogue: Catalogue, item: Item, wanted: Sequence[str], run: Run) -> Item:
    """`item`, with the offset that its values show, whichever bands are `wanted`; or else with the one it states."""
    if not item.may_hold_offset:
        return item
    is_stated = any(asset.band.offset for asset in item.assets.values())
    is_held = _is_held(catalogue, item, wanted, is_stated)
    if is_held is None and item.is_offset_guessed:
        run.tell(
            Caution(
                "Neither the catalogue nor the values show whether Sentinel-2's offset is in, so it is applied to "
                "scenes from 25 January 2022 on. Check that water is near 0, or use another catalogue."
            )
        )
    if is_held is None or is_held == is_stated:
        return item
    if is_held:
        run.tell(
            Caution(
                "The values of {scene} hold Sentinel-2's offset of 0.1, though the catalogue does not say so, and it "
                "is removed. To be sure, use the product as ESA delivers it.",
                scene=item.name,
            )
        )
    else:
        run.tell(offset_already_removed(item.name))
    assets = {
        key: replace(asset, band=replace(asset.band, offset=_OFFSET if is_held and key != QUALITY else 0.0))
        for key, asset in item.assets.items()
    }
    return replace(item, assets=assets)


def _is_held(catalogue: Catalogue, item: Item, wanted: Sequence[str], is_stated: bool) -> bool | None:
    """None if the values do not tell. Red mostly does, and other bands are read only where there is cause for doubt."""
    colours = ("red", "blue") if is_stated and not item.is_offset_guessed else ("red", "blue", "nir", "green")
    seen = {}
    # Haze can pass for the offset in the few bands that are wanted, so the rest must bear it out.
    for keys in ([key for key in colours if key == "red" or key in wanted or item.is_offset_doubted], colours):
        for key in (key for key in keys if key not in seen):
            with suppress(Unusable):
                seen[key] = overview(catalogue, item, key)
                if key in _IMPOSSIBLE and _is_too_dark(seen[key], _IMPOSSIBLE[key]):
                    return False
        is_aligned = len({values.shape for values in seen.values()}) == 1
        if not (is_aligned and shows_offset({key: values.ravel() * _SCALE for key, values in seen.items()})):
            return None
    return True


def _is_too_dark(stored: np.ndarray, limit: int) -> bool:
    """Whether much of the dark ground would be negative. The rest does not count, as it may be cloud or desert."""
    values = stored[stored > 0]
    return bool(np.sum(values < limit) > max(0.25 * np.sum(values < _DARK), 0.005 * values.size))
