"""CSV that opens properly in Excel."""

import csv
import io
from collections.abc import Iterable, Sequence
from decimal import Decimal

from fuelrun.export.voyage_order import ExportValue, VoyageOrder, cell_text
from fuelrun.wording.fronts import outbound_text
from fuelrun.wording.language import Language
from fuelrun.wording.text import safe
from scenarios.formats.trips_cell import trips_cell, trips_header
from solvers.pareto.front import Front
from solvers.pareto.totals import has_total, total

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def csv_text(rows: Iterable[Sequence[ExportValue]], language: Language = "en") -> str:
    """With a byte order mark. Russian Excel expects semicolons and decimal commas."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if language == "ru" else ",")
    for row in rows:
        writer.writerow([_csv_cell(cell, language) for cell in row])
    return "\ufeff" + text.getvalue()


def _csv_cell(cell: ExportValue, language: Language) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    if not isinstance(cell, str):
        return cell_text(cell, language, grouped=False)
    text = safe(cell)
    return "'" + text if text.lstrip().startswith(_FORMULA_STARTS) else text


def order_csv(order: VoyageOrder) -> str:
    """The table comes first, so that a filter or a script finds its header in row 1."""
    remarks = [order.title, *order.fact_lines, *order.notes, *filter(None, [order.way_home]), order.verdict]
    below: list[list[ExportValue]] = [[remark] for remark in remarks]
    return csv_text([list(order.headers.values()), *order.rows, [], *below], order.language)


def list_cell(numbers: str, language: Language) -> str:
    """Where the comma is the decimal mark, Excel would read the dredgers 1,10 as the number 1.1."""
    return numbers.replace(",", ", ") if language == "ru" else numbers


def _unmistakable(value: Decimal, language: Language) -> Decimal:
    """A claim's `1,980` could be a thousand, and is refused. `1,9800` could not."""
    return Decimal(f"{value:f}0") if language == "ru" and value.as_tuple().exponent == -3 else value


def front_csv(front: Front, language: Language = "en") -> str:
    """In the shape of a claim, so that `verify --claim` reads it back."""
    scenario = front.scenario
    headers = ["outbound", *(criterion.key for criterion in scenario.pair)]
    rows: list[list[ExportValue]] = [
        [
            list_cell(outbound_text(point.outbound), language),
            *(_unmistakable(value, language) for value in point.values),
        ]
        for point in front
    ]
    if has_total(scenario):
        headers.append("sum of both" if "total" in map(str.casefold, headers) else "total")
        for row, point in zip(rows, front, strict=True):
            row.append(_unmistakable(total(scenario, point.values), language))
    if scenario.several_trips:
        headers.insert(1, trips_header(scenario))
        for row, point in zip(rows, front, strict=True):
            row.insert(1, trips_cell(point.plan))
    elif scenario.splittable:
        headers.insert(1, "split")
        for row, point in zip(rows, front, strict=True):
            row.insert(1, list_cell(outbound_text(point.split), language))
    return csv_text([headers, *rows], language)
