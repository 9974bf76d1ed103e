"""The training features that look wrong, each with the reason."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.messages import Message
from ...base.run import Run
from ...classification.samples import Samples
from ...classification.validation import Reason, Suspect
from ...io.engine.shapes import is_point, point_on
from ...report.crop_map import describe_reason
from ...values.colours import FLAG_COLOUR
from ...values.styles import CategoryStyle
from ...values.vectors import Table, Vectors

_COLUMNS = {"feature_id": int, "name": str, "reason": str, "looks_like": str, "probability": float}


def edge_points(samples: Samples, on_edges: Sequence[int]) -> list[Suspect]:
    """Those of the features `on_edges` that have samples. `samples.fields` are places among the features."""
    names = dict(zip(samples.fields.tolist(), samples.name_places.tolist()))
    return [Suspect(feature, names[feature], Reason.ON_AN_EDGE) for feature in on_edges if feature in names]


def tell_suspects(suspects: Sequence[Suspect], vectors: Vectors, run: Run) -> None:
    """Name those that the left-out fields showed."""
    if suspects:
        ids = [vectors.features[each.feature].fid for each in suspects]
        run.tell(Message("These training features look mislabelled: ids {ids}.", ids=ids))


def suspects_table(suspects: Sequence[Suspect], names: Sequence[str], vectors: Vectors, run: Run) -> Table:
    """With the features' own outlines, or as points where the training has any."""
    features = [vectors.features[each.feature] for each in suspects]
    rows = [
        (
            feature.fid,
            names[each.labelled],
            describe_reason(each.reason).render(run.translate),
            None if each.likelier is None else names[each.likelier],
            each.probability,
        )
        for feature, each in zip(features, suspects)
    ]
    if any(is_point(each.wkb) for each in features or vectors.features[:1]):
        return Table(_COLUMNS, rows, [point_on(each.wkb) for each in features], "Point", vectors.crs)
    return Table(_COLUMNS, rows, [each.wkb for each in features], crs=vectors.crs)


def no_suspects(crs: str) -> Table:
    """The layer for a run with no training."""
    return Table(_COLUMNS, [], [], crs=crs)


def suspects_style(run: Run) -> CategoryStyle:
    """Outlined by the reason, so that the image shows through."""
    reasons = [describe_reason(reason).render(run.translate) for reason in Reason]
    return CategoryStyle("reason", tuple(zip(reasons, reasons, (FLAG_COLOUR, "#ff8c00", "#00c8ff"))), are_flags=True)
