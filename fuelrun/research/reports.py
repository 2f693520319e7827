"""Comparisons and studies as text."""

from collections.abc import Sequence

from fuelrun.research.comparison import Comparison, MethodScore
from fuelrun.research.study import MEASURES, StudyRow
from fuelrun.wording.methods import VARIANTS, method_name
from fuelrun.wording.numbers import amount, percent, seconds
from fuelrun.wording.table import Headers, Table, numeric
from scenarios.text.messages import in_context, tr

METRICS_LEGEND = tr(
    "Deviation is the paper's mean distance from the front, recall the share of its\n"
    "points found, and hypervolume the share of the area that it dominates."
)

_VARIANT_LEGENDS = {
    "published": tr("published: the paper's algorithm, with nothing added."),
    "restarts": tr("restarts: within our restarts and local search. --as-published runs it bare."),
}
_TIME_HEADER = numeric(in_context("running time", "Time"))
_QUALITY_HEADERS = (numeric(tr("Deviation")), numeric(tr("Recall")), numeric(tr("Hypervolume")))


def variant_legend(rows: Sequence[MethodScore | StudyRow]) -> list[str]:
    """A line of explanation for each variant among `rows` that needs one."""
    return [legend for variant, legend in _VARIANT_LEGENDS.items() if any(row.variant == variant for row in rows)]


def comparison_table(comparison: Comparison, *, with_variants: bool = False) -> Table:
    """A row for each method of `comparison`: its time, its number of points, and its three measures."""
    headers: Headers = [tr("Method")]
    if with_variants:
        headers.append(tr("Variant"))
    headers += [_TIME_HEADER, numeric(in_context("of a front", "Points")), *_QUALITY_HEADERS]
    rows = []
    for score in comparison.methods:
        row = [method_name(score.method, score.variant)]
        if with_variants:
            row.append(VARIANTS[score.variant])
        time = "" if score.seconds is None else seconds(score.seconds)
        row += [time, amount(score.points), *_quality_cells(score.deviation, score.recall, score.hypervolume_ratio)]
        rows.append(row)
    return Table(headers, rows)


def reference_sentence(comparison: Comparison) -> str:
    """What the methods of `comparison` were measured against."""
    if comparison.reference == "exact":
        return tr("Measured against the exact front.")
    return tr("The exact front was not finished, so this is measured against the best of all the results.")


def study_table(rows: Sequence[StudyRow]) -> Table:
    """The mean of each measure, by size and method."""
    return _by_size(rows, [[getattr(row, key) for key in MEASURES] for row in rows])


def deviations_table(rows: Sequence[StudyRow]) -> Table:
    """The standard deviations, laid out as the means are."""
    return _by_size(rows, [_standard_deviations(row) for row in rows])


def _standard_deviations(row: StudyRow) -> list[float | None]:
    deviations: list[float | None] = []
    for spread in row.spread.values():
        if spread:
            deviations.append(spread.sd)
        else:
            deviations.append(None)
    return deviations


def _by_size(rows: Sequence[StudyRow], figures: Sequence[Sequence[float | None]]) -> Table:
    """A table with a line for each of `rows`. Its `figures` are in the order of `MEASURES`."""
    cells = [
        [
            str(row.size),
            method_name(row.method, row.variant),
            VARIANTS[row.variant],
            seconds(time or 0),
            *_quality_cells(*quality),
        ]
        for row, (time, *quality) in zip(rows, figures, strict=True)
    ]
    size = numeric(in_context("of a fleet", "Size"))
    return Table([size, tr("Method"), tr("Variant"), _TIME_HEADER, *_QUALITY_HEADERS], cells)


def _quality_cells(deviation: float | None, recall: float | None, hypervolume: float | None) -> list[str]:
    return [percent(deviation, 3), percent(recall), percent(hypervolume, 2)]
