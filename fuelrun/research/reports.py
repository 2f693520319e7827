"""Comparisons and studies as text."""

from collections.abc import Sequence

from fuelrun.research.comparison import Comparison, MethodScore
from fuelrun.research.study import StudyRow
from fuelrun.wording.numbers import amount, percent, seconds
from fuelrun.wording.table import Headers, Table, numeric
from scenarios.messages import in_context, tr
from solvers.methods import METHODS

METRICS_LEGEND = tr(
    "Deviation is the paper's mean distance from the front, recall the share of its\n"
    "points found, and hypervolume the share of the area that it dominates."
)


_QUALITY_HEADERS = (numeric(tr("Deviation")), numeric(tr("Recall")), numeric(tr("Hypervolume")))


def comparison_table(comparison: Comparison) -> Table:
    rows = [
        [
            METHODS.get(score.method, tr("Claim")),
            seconds(score.seconds) if score.method in METHODS else "",
            amount(score.points),
            *_quality(score),
        ]
        for score in comparison.methods
    ]
    headers: Headers = [
        tr("Method"),
        numeric(in_context("running time", "Time")),
        numeric(in_context("of a front", "Points")),
        *_QUALITY_HEADERS,
    ]
    return Table(headers, rows)


def reference_sentence(comparison: Comparison) -> str:
    if comparison.reference == "exact":
        return tr("Measured against the exact front.")
    return tr("The exact front was not finished, so this is measured against the best of all the results.")


def study_table(rows: Sequence[StudyRow]) -> Table:
    cells = [[str(row.size), METHODS[row.method], seconds(row.seconds), *_quality(row)] for row in rows]
    headers: Headers = [
        numeric(tr("Dredgers")),
        tr("Method"),
        numeric(in_context("running time", "Time")),
        *_QUALITY_HEADERS,
    ]
    return Table(headers, cells)


def _quality(row: MethodScore | StudyRow) -> list[str]:
    return [percent(row.deviation, 3), percent(row.recall), percent(row.hypervolume_ratio, 2)]
