"""The assessment's results as tables."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..values.tally import Tally, merged, ratio
from ..values.vectors import ROWS_AT_ONCE, ColumnRows, Table, Vectors, column_type
from .map_classes import NO_CLASS, NO_DATA_NAME, OFF_MAP_NAME, MapClasses, stored_code
from .parcels import ParcelVerdicts
from .results import OFF_MAP, Areas, Assessment, ZoneAssessment

_Columns = dict[str, tuple[type, Any]]


def areas_table(areas: Areas) -> Table:
    """Each zone's classes, then what was not observed. A lone or empty zone has its nodata row even at zero."""
    zone_count = len(areas.zone_names)
    survey = areas.survey
    entries = survey.matching.entries if survey else areas.classes.entries
    bare = np.flatnonzero((np.bincount(areas.by_zone.groups, minlength=zone_count) == 0) | (zone_count == 1))
    parts = [areas.by_zone, _zeros(bare, np.full(len(bare), NO_CLASS))]
    for zone, occupancy in survey.by_zone.items() if survey else ():
        listed = np.flatnonzero(occupancy.survey + occupancy.mapped > 0)
        parts.append(_zeros(np.full(len(listed), zone), listed))
    tally = merged(parts)
    tally = tally.where(np.lexsort((np.abs(tally.codes), tally.codes < 0, tally.groups)))
    observed = np.where(tally.codes >= 0, tally.hectares, np.nan)
    shares = 100 * ratio(observed, np.bincount(tally.groups, np.nan_to_num(observed))[tally.groups])
    # The two negative classes count from the end.
    names, codes = np.full((2, len(entries) + 2), None)
    names[: len(entries)] = [entry.name for entry in entries]
    names[[NO_CLASS, OFF_MAP]] = NO_DATA_NAME, OFF_MAP_NAME
    codes[: len(entries)] = list(map(stored_code, entries))
    columns: _Columns = {
        "zone": (column_type(areas.zone_names), np.array(areas.zone_names, object)[tally.groups]),
        "code": (int, codes[tally.codes]),
        "name": (str, names[tally.codes]),
        "pixels": (int, tally.pixels),
        "area_ha": (float, tally.hectares * areas.unit),
        "share_pct": (float, shares),
    }
    for column, part in (("survey_pct", "survey"), ("map_pct", "mapped"), ("error_pct", "error")) if survey else ():
        known = {zone: getattr(each, part).tolist() for zone, each in (survey.by_zone if survey else {}).items()}
        pairs = zip(tally.groups.tolist(), tally.codes.tolist())
        columns[column] = float, [known[z][i] if z in known and i >= 0 else math.nan for z, i in pairs]
    return _table(columns)


def parcels_table(parcels: ParcelVerdicts, classes: MapClasses, zones: Vectors, zone_of: Sequence[object]) -> Table:
    majority = [None if index == NO_CLASS else classes.entries[index] for index in parcels.majority.tolist()]
    ours: _Columns = {
        "zone": (column_type(zone_of), list(zone_of)),
        "major_code": (int, [entry and entry.code for entry in majority]),
        "majority": (str, [entry and entry.name for entry in majority]),
        "share_pct": (float, parcels.share_pct),
        "observed_pct": (float, parcels.observed_pct),
        "pixels": (int, parcels.pixels),
        "parcel_ha": (float, parcels.hectares),
        "subpixel": (bool, parcels.is_subpixel),
        "mismatch": (bool, [None if math.isnan(flag) else bool(flag) for flag in parcels.mismatch.tolist()]),
        "status": (str, parcels.status),
    }
    return with_own_columns(_table(ours), zones)


def with_own_columns(ours: Table, zones: Vectors) -> Table:
    """A layer of `zones`, a row each. Their `extra` attributes come first; one whose name is taken gets a suffix."""
    fields = list(zones.features[0].extra or ())
    theirs: _Columns = {}
    # A GeoPackage would take "fid" for its key, and refuse repeated values.
    for field, column in zip(fields, _distinct(fields, taken=[*ours.columns, "fid", "geom"])):
        values = [(feature.extra or {}).get(field) for feature in zones.features]
        theirs[column] = column_type(values), values
    for place, (column, kind) in enumerate(ours.columns.items()):
        theirs[column] = kind, [row[place] for row in ours.rows]
    table = _table(theirs)
    return Table(table.columns, table.rows, [feature.wkb for feature in zones.features], "MultiPolygon", zones.crs)


def accuracy_table(assessment: Assessment) -> Table:
    estimates = assessment.estimates
    margin = 100 if assessment.is_sampled else math.nan
    figures = {
        "producers_pct": 100 * estimates.producers.value,
        "users_pct": 100 * estimates.users.value,
        "success_pct": 100 * estimates.producers.value,
        "failure_pct": 100 * estimates.failure,
        "area_ha": assessment.area_ha,
        "area_ci95_ha": assessment.margin_ha,
        "area_se_ha": assessment.standard_error_ha,
        "mapped_ha": assessment.mapped_ha,
        "producers_ci95_pct": margin * estimates.producers.margin,
        "users_ci95_pct": margin * estimates.users.margin,
    }
    intervals = {
        "area_{}_ha": assessment.interval_ha,
        "producers_{}_pct": margin * estimates.producers.interval(),
        "users_{}_pct": margin * estimates.users.interval(),
    }
    ends = {name.format(end): values for name, both in intervals.items() for end, values in zip(("low", "high"), both)}
    return _table(
        {
            "code": (int, [stored_code(entry) for entry in assessment.entries]),
            "name": (str, [entry.name for entry in assessment.entries]),
            **{name: (float, values.tolist()) for name, values in figures.items()},
            "samples": (int, assessment.counts.sum(axis=0).tolist()),
            **{name: (float, values.tolist()) for name, values in ends.items()},
        }
    )


def zone_table(zones: Sequence[ZoneAssessment]) -> Table:
    """The rows of `accuracy_table` for each zone, with its points and its status."""
    tables = [accuracy_table(zone.assessment) for zone in zones]
    rows = [
        (zone.name, *row, int(zone.assessment.counts.sum()), zone.status)
        for zone, table in zip(zones, tables)
        for row in table.rows
    ]
    kind = column_type(zone.name for zone in zones)
    return Table({"zone": kind, **tables[0].columns, "zone_samples": int, "status": str}, rows)


def matrix_table(assessment: Assessment) -> Table:
    """A row for each map class, and a column `ref_NAME` for each reference class."""
    names = [entry.name for entry in assessment.entries]
    columns = _distinct([f"ref_{name}" for name in names], taken=[])
    counts: _Columns = {column: (int, values.tolist()) for column, values in zip(columns, assessment.counts.T)}
    return _table({"map_class": (str, names), **counts, "total": (int, assessment.counts.sum(axis=1).tolist())})


def _table(columns: _Columns) -> Table:
    kinds = {name: kind for name, (kind, _) in columns.items()}
    rows = ColumnRows([values for _, values in columns.values()])
    return Table(kinds, rows if len(rows) > ROWS_AT_ONCE else rows[:])


def _zeros(groups: np.ndarray, codes: np.ndarray) -> Tally:
    return Tally(groups.astype(np.int64), codes, np.zeros(len(codes), np.int64), np.zeros(len(codes)))


def _distinct(names: Sequence[str], taken: Sequence[str]) -> list[str]:
    """Most formats ignore the case of column names."""
    used = {name.casefold() for name in taken}
    distinct = []
    for name in names:
        candidate = name
        number = 1
        while candidate.casefold() in used:
            number += 1
            candidate = f"{name}_{number}"
        used.add(candidate.casefold())
        distinct.append(candidate)
    return distinct
