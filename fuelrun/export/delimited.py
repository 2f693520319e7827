"""CSV that opens properly in Excel."""

import csv
import io
from collections.abc import Iterable, Sequence

from fuelrun.export.order import ExportValue, Order, cell_text
from fuelrun.wording.fronts import outbound_text
from fuelrun.wording.language import Language
from fuelrun.wording.text import safe
from solvers.pareto.front import Front

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def csv_text(rows: Iterable[Sequence[ExportValue]], language: Language = "en") -> str:
    """With a byte order mark. Russian Excel expects semicolons and decimal commas."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if language == "ru" else ",")
    writer.writerows(
        [_inert(cell) if isinstance(cell, str) else cell_text(cell, language, False) for cell in row] for row in rows
    )
    return "\ufeff" + text.getvalue()


def _inert(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    text = safe(text)
    return "'" + text if text.lstrip().startswith(_FORMULA_STARTS) else text


def order_csv(order: Order) -> str:
    """The table comes first, so that a filter or a script finds its header in row 1."""
    remarks = [order.title, *(f"{name}: {cell_text(value, order.language)}" for name, value in order.facts)]
    below: list[list[ExportValue]] = [[remark] for remark in (*remarks, *order.notes, order.verdict)]
    return csv_text([list(order.headers.values()), *order.rows, [], *below], order.language)


def front_csv(front: Front) -> str:
    """In the shape of a claim, so that `verify --claim` reads it back."""
    rows: list[list[ExportValue]] = [[outbound_text(point.outbound), *point.values] for point in front]
    return csv_text([["outbound", *(criterion.key for criterion in front.scenario.pair)], *rows])
