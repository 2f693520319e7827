"""CSV that opens properly in Excel."""

import csv
import io
from collections.abc import Iterable, Sequence
from decimal import Decimal

from fuelrun.export.voyage_order import ExportValue, VoyageOrder, cell_text
from fuelrun.wording.language import Language
from fuelrun.wording.plans import outbound_text
from fuelrun.wording.text import safe
from scenarios.formats.spelling import spelling_of
from scenarios.model.scenario import Outbound
from solvers.pareto.front import Front
from solvers.pareto.totals import has_total, total

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def csv_text(rows: Iterable[Sequence[ExportValue]], language: Language = "en") -> str:
    """`rows` as the text of a CSV file, with a byte order mark.

    Russian Excel expects semicolons and decimal commas.
    """
    text = io.StringIO()
    delimiter = ";" if language == "ru" else ","
    writer = csv.writer(text, delimiter=delimiter)
    for row in rows:
        writer.writerow([_csv_cell(cell, language) for cell in row])
    return "\ufeff" + text.getvalue()


def _csv_cell(cell: ExportValue, language: Language) -> str:
    """The text of `cell`. An apostrophe in front keeps a spreadsheet from running a name as a formula."""
    if not isinstance(cell, str):
        return cell_text(cell, language, grouped=False)
    text = safe(cell)
    if text.lstrip().startswith(_FORMULA_STARTS):
        return "'" + text
    return text


def order_csv(order: VoyageOrder) -> str:
    """`order` as CSV. The table comes first, so that a filter or a script finds its header in row 1."""
    remarks = [order.title, *order.fact_lines, *order.lead, *order.notes]
    if order.way_home:
        remarks.append(order.way_home)
    remarks.append(order.verdict)
    below: list[list[ExportValue]] = [[remark] for remark in remarks]
    return csv_text([list(order.headers.values()), *order.rows, [], *below], order.language)


def list_cell(numbers: str, language: Language) -> str:
    """A list of `numbers` with commas, spaced so that Excel keeps it as text.

    Where the comma is the decimal mark, Excel would read the dredgers 1,10 as the number 1.1.
    """
    if language == "ru":
        return numbers.replace(",", ", ")
    return numbers


def _unmistakable(value: Decimal, language: Language) -> Decimal:
    """`value`, with a fourth decimal if it has three after a comma.

    A claim's `1,980` could be a thousand, and is refused. `1,9800` could not.
    """
    if language == "ru" and value.as_tuple().exponent == -3:
        return Decimal(f"{value:f}0")
    return value


def front_csv(front: Front, language: Language = "en") -> str:
    """`front` as CSV, in the shape of a claim, so that `verify --claim` reads it back."""
    scenario = front.scenario

    def listed(numbers: Outbound) -> str:
        return list_cell(outbound_text(numbers), language)

    headers = ["outbound", *(criterion.key for criterion in scenario.pair)]
    rows: list[list[ExportValue]] = []
    for point in front:
        rows.append([listed(point.outbound), *(_unmistakable(value, language) for value in point.values)])
    if has_total(scenario):
        if "total" in map(str.casefold, headers):  # a criterion has that key
            headers.append("sum of both")
        else:
            headers.append("total")
        for row, point in zip(rows, front, strict=True):
            row.append(_unmistakable(total(scenario, point.values), language))
    for header, cell in spelling_of(scenario).columns(listed).items():
        headers.insert(1, header)
        for row, point in zip(rows, front, strict=True):
            row.insert(1, cell(point.plan))
    return csv_text([headers, *rows], language)
