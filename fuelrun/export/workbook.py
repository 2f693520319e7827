"""XLSX: a writer of workbooks, and the order with its front."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Any

from fuelrun.export.plan_order import PlanOrder
from fuelrun.export.voyage_order import ExportValue, VoyageOrder, cell_text, criterion_title
from fuelrun.wording.language import Language, translated
from fuelrun.wording.plans import back_text, outbound_text, words_for
from fuelrun.wording.text import safe
from scenarios.model.division import lists_of
from scenarios.model.plan import Plan, TimedPlan
from scenarios.text.messages import in_context, tr
from solvers.pareto.front import Front, Point
from solvers.pareto.totals import has_total, saving, total

_NUMBERS = int, Decimal
_EXCEL_DIGITS = 15
_EXCEL_FIRST_YEAR = 1900
# Widths of columns, in characters. A longer header wraps.
_NARROWEST = 4
_WIDEST = 70
_WIDEST_HEADER = 16
_PADDING = 2
_HEADER = {"bold": True, "bottom": 1, "text_wrap": True, "valign": "top", "bg_color": "#E8EEF4"}


class WorkbookWriter:
    """A workbook in memory. Messages that it is given are put into its language."""

    def __init__(self, language: Language) -> None:
        import xlsxwriter

        self._language = language
        self._day_format = "dd.mm.yyyy" if language == "ru" else "yyyy-mm-dd"
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    @contextmanager
    def sheet(self, name: str) -> Iterator[Any]:
        """A new worksheet called `name`, which prints one page wide."""
        sheet = self._book.add_worksheet(translated(name, self._language))
        yield sheet
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)

    def style(self, **properties: Any) -> Any:
        """The cell format with these XlsxWriter `properties`, made once for the workbook."""
        key = tuple(properties.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format(properties)
        return self._formats[key]

    @property
    def date_format(self) -> str:
        """Excel's format for a date with its time, in the workbook's language."""
        return f"{self._day_format} hh:mm"

    def write(self, sheet: Any, row: int, cells: Sequence[ExportValue], **style: Any) -> None:
        """Writes `cells` along one `row` of `sheet`, from its first column.

        Text is always written as a string, so that it is never taken for a formula, a link or a number.
        """
        for column, cell in enumerate(cells):
            if isinstance(cell, date) and cell.year >= _EXCEL_FIRST_YEAR:
                shown = self._day_format
                if isinstance(cell, datetime):
                    shown = self.date_format
                sheet.write_datetime(row, column, cell, self.style(num_format=shown, **style))
            elif isinstance(cell, _NUMBERS) and (shown := _number_format(str(cell))):
                sheet.write_number(row, column, cell, self.style(num_format=shown, **style))
            elif cell is not None:
                sheet.write_string(row, column, safe(self._text(cell, grouped=False)), self.style(**style))

    def table(self, sheet: Any, top: int, headers: Sequence[str], rows: Sequence[Sequence[ExportValue]]) -> None:
        """Writes `headers` in row `top` and `rows` below them, fits the columns, and keeps the headers in view."""
        self.write(sheet, top, headers, **_HEADER)
        for row, cells in enumerate(rows, top + 1):
            self.write(sheet, row, cells)
        for column, header in enumerate(headers):
            header_width = min(len(self._text(header)), _WIDEST_HEADER)
            distinct = {str(cells[column]): cells[column] for cells in rows}
            cell_widths = [len(self._text(cell)) for cell in distinct.values()]
            width = max(header_width, *cell_widths, _NARROWEST)
            sheet.set_column(column, column, min(width, _WIDEST) + _PADDING)
        sheet.set_row(top, 32)
        sheet.freeze_panes(top + 1, 0)

    def close(self) -> bytes:
        """Finishes the workbook, and returns the bytes of its file."""
        self._book.close()
        return self._file.getvalue()

    def _text(self, cell: ExportValue, *, grouped: bool = True) -> str:
        return translated(cell_text(cell, self._language, grouped=grouped), self._language)


@lru_cache(maxsize=4096)
def _number_format(number: str) -> str:
    """Excel's format for `number`, with as many decimals as it is written with. Empty if Excel would lose digits."""
    _, digits, exponent = Decimal(number).as_tuple()
    if len(digits) > _EXCEL_DIGITS:
        return ""
    if int(exponent) < 0:
        return "#,##0." + "0" * -int(exponent)
    return "#,##0"


def order_workbook(order: PlanOrder, plan: Plan | None, front: Front, in_order: TimedPlan) -> bytes:
    """The bytes of a workbook with `order` on its first sheet and `front` on its second.

    `plan` is the whole plan, of which the order may be one tanker's part, or None if the front cannot have it.
    Savings are against `in_order`.
    """
    book = WorkbookWriter(order.language)
    add_order_sheet(book, order)
    _add_front_sheet(book, order, plan, front, in_order)
    return book.close()


def add_order_sheet(book: WorkbookWriter, order: VoyageOrder) -> None:
    """Give `book` a sheet with `order`: its facts and its lead, its table, and then the verdict and the notes."""
    rows = order.rows
    header_row = 3 + len(order.lead)
    totals_row = header_row + len(rows)
    verdict_row = totals_row + 2
    with book.sheet(in_context("order", "Order")) as sheet:
        book.write(sheet, 0, [order.title], bold=True, font_size=14)
        book.write(sheet, 1, ["   ".join(order.fact_lines)])
        for row, line in enumerate(order.lead, 2):
            book.write(sheet, row, [line], bold=True)
        book.table(sheet, header_row, list(order.headers.values()), rows)
        book.write(sheet, totals_row, rows[-1], bold=True, top=1)
        book.write(sheet, verdict_row, [order.verdict], bold=True)
        for row, note in enumerate(filter(None, [*order.notes, order.way_home]), verdict_row + 1):
            book.write(sheet, row, [note], bold=False)


def _add_front_sheet(
    book: WorkbookWriter, order: PlanOrder, plan: Plan | None, front: Front, in_order: TimedPlan
) -> None:
    scenario = front.scenario
    language = order.language
    served = in_context("order", "Served outbound")
    if order.share.is_homeward:
        served = in_context("order", "Served already")
    titles = [criterion_title(criterion, language) for criterion in scenario.pair]
    headers = [in_context("order", "Plan"), *titles, "", served]
    if has_total(scenario):
        headers += [in_context("order", "Total"), tr("Saving")]
    headers.append(words_for(scenario).header)
    rows: list[list[ExportValue]] = []
    for number, point in enumerate(front, 1):
        mark = None
        if plan and _is_same_plan(point, plan):
            mark = in_context("order", "this order")
        row: list[ExportValue] = [number, *point.values, mark, outbound_text(point.outbound)]
        if has_total(scenario):
            row += [total(scenario, point.values), saving(scenario, in_order.values, point.values)]
        rows.append([*row, back_text(scenario, point.plan)])
    notes = []
    if not front.complete:
        notes.append(tr("This front is not proven complete."))
    if plan is None:
        notes.append(tr("These plans share out what is aboard, which the order does not."))
    if in_order.state and in_order.state.past:
        notes.append(tr("Values are for what is left, and savings are against carrying on."))
    with book.sheet(in_context("order", "Front")) as sheet:
        book.table(sheet, 0, headers, rows)
        for line, note in enumerate(notes, len(rows) + 2):
            book.write(sheet, line, [note])


def _is_same_plan(point: Point, plan: Plan) -> bool:
    """Whether a point serves each dredger on the same trip and in the same way as `plan`, whatever the litres."""
    return lists_of(point.plan) == lists_of(plan)
