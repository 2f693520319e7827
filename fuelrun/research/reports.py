"""Comparisons and studies as text."""

from collections.abc import Sequence

from fuelrun.research.comparison import Comparison, Score
from fuelrun.research.study import StudyRow
from fuelrun.wording.numbers import percent, seconds
from fuelrun.wording.table import Table, numeric
from solvers.methods import METHODS

METRICS_LEGEND = (
    "Deviation is the paper's mean distance from the front, recall the share of its",
    "points found, and hypervolume the share of the area that it dominates.",
)


_QUALITY_HEADERS = (numeric("Deviation"), numeric("Recall"), numeric("Hypervolume"))


def comparison_table(comparison: Comparison) -> Table:
    rows = [
        [
            METHODS.get(s.method, "Claim"),
            seconds(s.seconds) if s.method in METHODS else "",
            f"{s.points:,}",
            *_quality(s),
        ]
        for s in comparison.methods
    ]
    return Table(["Method", numeric("Time"), numeric("Points"), *_QUALITY_HEADERS], rows)


def reference_sentence(comparison: Comparison) -> str:
    if comparison.reference == "exact":
        return "Measured against the exact front."
    return "The exact front was not finished, so this is measured against the best of all the results."


def study_table(rows: Sequence[StudyRow]) -> Table:
    cells = [[str(row.size), METHODS[row.method], seconds(row.seconds), *_quality(row)] for row in rows]
    return Table([numeric("Dredgers"), "Method", numeric("Time"), *_QUALITY_HEADERS], cells)


def _quality(row: Score | StudyRow) -> list[str]:
    return [percent(row.deviation, 3), percent(row.recall), percent(row.hypervolume_ratio, 2)]
