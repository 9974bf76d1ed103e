"""Statistics of the training data, saved as signatures."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence

from ...base.messages import Caution
from ...base.run import Run
from ...classification.gaussian.fitting import POOR, jeffries_matusita
from ...classification.gaussian.left_out import FieldVerdict, judge_fields
from ...classification.gaussian.model import GaussianModel
from ...classification.gaussian.signatures import Signatures, Statistics
from ...classification.gaussian.training import (
    ClassPair,
    GaussianFit,
    StatisticsResult,
    detailed_signatures,
    field_statistics,
    sample_size_warnings,
)
from ...classification.season import season_of_gaussians
from ...io.engine.shapes import is_point
from ...io.files.delivery import deliver
from ...io.files.model_files import save_model
from ...io.raster.header import PathLike, RasterLike
from ...io.sources.screening import open_image
from ...report.figures import check_plotting
from ...report.training import training_report
from ...values.vectors import Table, Vectors
from ..shared.provenance import training_facts
from ..shared.reports import write_report
from ..shared.training_data import Training, TrainingData
from ..shared.training_places import stamp_learning
from .feature_choice import FeatureChoice
from .gaussian import train_on_image

# Formats limit a table's columns: a shapefile to 255, a GeoPackage to 2000.
_MOST_FEATURES_IN_COLUMNS = 60


def training_statistics(
    image: RasterLike,
    training: Training,
    signatures: PathLike | None = None,
    *,
    features: FeatureChoice | None = None,
    report: PathLike | None = None,
    run: Run | None = None,
) -> StatisticsResult:
    """Describe each class and field.

    - `image`, `training`: the raster, and the labelled fields on it.
    - `signatures`: a file to write, which both Gaussian classifiers can use.
    - `features`: what is looked at.
    - `report`: an HTML file to write.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    check_plotting(report)
    raster = open_image(image, run)
    with deliver(run, [raster, training.vectors], files=[signatures, report]):
        with run.step(0.0, 0.6):
            trained, data = train_on_image(raster, training, features or FeatureChoice(), run)
        run.tell_all(sample_size_warnings(trained.signatures.classes))
        statistics = field_statistics(trained.samples, run)
        verdicts = judge_fields(trained.left_out_fields)
        fids = [feature.fid for feature in training.vectors.features]
        detailed = detailed_signatures(trained, statistics, verdicts, fids)
        pairs = _pairs(trained, run)
        _tell_findings(pairs, [fids[field] for field in sorted(verdicts) if verdicts[field].is_suspect], run)
        fields = _field_table(training.vectors, data, detailed, statistics, verdicts, run)
        result = StatisticsResult(detailed, pairs, _class_table(detailed), fields, run.warnings)
        if signatures:
            stamp_learning(None, [raster], run)
            save_model(GaussianModel(detailed), signatures, run)
        if report:
            facts = training_facts(raster, detailed, training)
            season = season_of_gaussians(trained, run)
            write_report(report, training_report(result, trained, season, facts, run.translate), run)
        run.progress(1.0)
    return result


def _pairs(trained: GaussianFit, run: Run) -> tuple[ClassPair, ...]:
    confusion = trained.left_out_fields.rates(trained.left_out_fields.assignments()).confusion
    shares = 100 * confusion / confusion.sum(axis=1, keepdims=True)
    pairs = []
    for (i, first), (j, second) in itertools.combinations(enumerate(trained.signatures.classes), 2):
        run.check_cancelled()
        measured = [shares[a, b] for a, b in ((i, j), (j, i)) if trained.left_out_fields.measurable[a]]
        separability = jeffries_matusita(first.gaussian, second.gaussian)
        pairs.append(ClassPair(first.entry, second.entry, separability, float(max(measured, default="nan"))))
    return tuple(sorted(pairs, key=lambda pair: pair.separability))


def _tell_findings(pairs: Sequence[ClassPair], suspects: list[int], run: Run) -> None:
    if poor := [pair for pair in pairs if pair.separability < POOR and pair.first.name != pair.second.name]:
        run.tell(
            Caution(
                "These classes will be confused (Jeffries–Matusita distance, of at most 2): {pairs}. "
                "Add an image of another date, or merge them.",
                pairs=[f"{pair.first.name} / {pair.second.name} ({pair.separability:.2f})" for pair in poor],
            )
        )
    if suspects:
        run.tell(
            Caution(
                "These training features do not look like the rest of their class: ids {ids}. "
                "Check their labels and outlines.",
                ids=suspects,
            )
        )


def _class_table(signatures: Signatures) -> Table:
    columns = {"code": int, "name": str, "fields": int, "pixels": int, "feature": str}
    rows = []
    for each in signatures.classes:
        found = each.statistics
        for index, feature in enumerate(signatures.recipe.kept_names):
            values = (float(row[index]) for row in (found.mean, found.deviation, found.minimum, found.maximum))
            rows.append((each.entry.code, each.entry.name, each.field_count, found.pixels, feature, *values))
    return Table({**columns, "mean": float, "std": float, "min": float, "max": float}, rows)


def _field_table(
    vectors: Vectors,
    data: TrainingData,
    signatures: Signatures,
    statistics: Mapping[int, Statistics],
    verdicts: Mapping[int, FieldVerdict],
    run: Run,
) -> Table:
    """Statistics are numbered as the features are, since band names make poor column names."""
    shown = min(len(signatures.recipe.kept), _MOST_FEATURES_IN_COLUMNS)
    if shown < len(signatures.recipe.kept):
        run.tell(
            Caution(
                "The layer of fields has columns for the first {count} features only. See the signatures for the rest.",
                count=shown,
            )
        )
    columns = {
        "source_id": int,
        "code": int,
        "name": str,
        "pixels": int,
        "suspect": bool,
        "resembles": str,
        "distance": float,
    }
    columns.update({f"{kind}_{n}": float for n in range(1, shown + 1) for kind in ("mean", "std", "min", "max")})
    rows = []
    for index, (feature, code) in enumerate(run.checked(zip(vectors.features, data.codes))):
        verdict = verdicts.get(index, FieldVerdict(float("nan"), None, False))
        name = None if code is None else data.legend.names.get(code, str(feature.label))
        resembles = None if verdict.resembles is None else data.samples.names[verdict.resembles]
        row = [
            feature.fid,
            code,
            name,
            int(data.field_pixels[index]),
            verdict.is_suspect,
            resembles,
            verdict.distance,
        ]
        if (found := statistics.get(index)) is not None:
            row += [
                float(v[n]) for n in range(shown) for v in (found.mean, found.deviation, found.minimum, found.maximum)
            ]
        rows.append(row + [None] * (len(columns) - len(row)))
    wkbs = [feature.wkb for feature in vectors.features]
    return Table(columns, rows, wkbs, "MultiPoint" if is_point(wkbs[min(statistics)]) else "MultiPolygon", vectors.crs)
