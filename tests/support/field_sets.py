"""Public landscapes with known fields, and the score of a segmentation against them."""

import numpy as np

from .data import public
from .files import burn

# The method's constants were chosen on the first four. The others were set aside until it was finished.
DEVELOPED_ON = {
    name: f"{name}/image.tif" for name in ("denmark_fields", "friesland_fields", "rhine_fields", "china_fields")
}
SET_ASIDE = {
    "fergana_crops": "fergana_crops/ndvi.tif",
    "flanders_2018": "flanders_2018/image.tif",
    "indian_pines": "indian_pines/aviris.tif",
}


def true_fields(name):
    return burn(public({**DEVELOPED_ON, **SET_ASIDE}[name]), public(f"{name}/fields.gpkg"))


def object_f1(found, truth):
    """Both are arrays of ids, with 0 for none. A match has an intersection over union of a half or more. True fields
    have ten pixels or more, and a found one counts if half of it lies on those."""
    found, truth = found.astype(np.int64), truth.astype(np.int64)
    found_sizes, true_sizes = np.bincount(found.ravel()), np.bincount(truth.ravel())
    both = (found > 0) & (truth > 0) & (true_sizes[truth] >= 10)
    pairs, shared = np.unique(found[both] * len(true_sizes) + truth[both], return_counts=True)
    ours, theirs = np.divmod(pairs, len(true_sizes))
    matches = np.sum(shared >= (found_sizes[ours] + true_sizes[theirs] - shared) / 2)
    counted = np.sum(np.bincount(ours, shared, len(found_sizes)) >= np.maximum(found_sizes / 2, 1))
    return 2 * matches / (counted + np.sum(true_sizes[1:] >= 10))


def cloudy_flanders(folder):
    """All 118 dates, masked by their own scene classes."""
    from hatake.core.api import mask_clouds

    mask_clouds(
        public("flanders_2018/all_dates.tif"), folder / "masked.tif", quality=public("flanders_2018/scl_20m.tif")
    )
    return str(folder / "masked.tif")
