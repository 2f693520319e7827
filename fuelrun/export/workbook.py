"""XLSX: the order with its front, and the blank fleet table."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal
from typing import Any

from fuelrun.export.order import ExportValue, Order, cell_text
from fuelrun.export.words import criterion_title, word
from fuelrun.wording.fronts import outbound_text
from fuelrun.wording.language import Language
from fuelrun.wording.text import safe
from solvers.pareto.front import Front

_EXCEL_DIGITS = 15
_HEADER = {"bold": True, "bottom": 1, "text_wrap": True, "valign": "top", "bg_color": "#E8EEF4"}


class Book:
    def __init__(self, language: Language) -> None:
        import xlsxwriter

        self._file, self._language = io.BytesIO(), language
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._formats: dict[str, Any] = {}

    @contextmanager
    def sheet(self, name: str) -> Iterator[Any]:
        sheet = self._book.add_worksheet(name)
        yield sheet
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)

    def style(self, **properties: Any) -> Any:
        key = repr(sorted(properties.items()))
        if key not in self._formats:
            self._formats[key] = self._book.add_format(properties)
        return self._formats[key]

    @property
    def date_format(self) -> str:
        return "dd.mm.yyyy hh:mm" if self._language == "ru" else "yyyy-mm-dd hh:mm"

    def write(self, sheet: Any, row: int, cells: Sequence[ExportValue], **style: Any) -> None:
        """Text is always written as a string, so that it is never taken for a formula, a link or a number."""
        for column, cell in enumerate(cells):
            if isinstance(cell, datetime) and cell.year >= 1900:
                sheet.write_datetime(row, column, cell, self.style(num_format=self.date_format, **style))
            elif isinstance(cell, int | Decimal) and len((parts := Decimal(cell).as_tuple()).digits) <= _EXCEL_DIGITS:
                decimals = "0" * -int(parts.exponent)
                sheet.write_number(row, column, cell, self.style(num_format=f"#,##0.{decimals}".rstrip("."), **style))
            elif cell is not None:
                sheet.write_string(row, column, safe(cell_text(cell, self._language, False)), self.style(**style))

    def table(self, sheet: Any, top: int, headers: Sequence[str], rows: Sequence[Sequence[ExportValue]]) -> None:
        self.write(sheet, top, headers, **_HEADER)
        for row, cells in enumerate(rows, top + 1):
            self.write(sheet, row, cells)
        for column, header in enumerate(headers):
            widths = (len(cell_text(cells[column], self._language)) for cells in rows)
            sheet.set_column(column, column, min(max(min(len(header), 16), *widths, 4), 70) + 2)
        sheet.set_row(top, 32)
        sheet.freeze_panes(top + 1, 0)

    def close(self) -> bytes:
        self._book.close()
        return self._file.getvalue()


def order_workbook(order: Order, front: Front) -> bytes:
    book, language = Book(order.language), order.language
    with book.sheet(word("order sheet", language)) as sheet:
        book.write(sheet, 0, [order.title], bold=True, font_size=14)
        book.write(sheet, 1, ["   ".join(f"{name}: {cell_text(value, language)}" for name, value in order.facts)])
        book.table(sheet, 3, list(order.headers.values()), order.rows)
        book.write(sheet, 3 + len(order.rows), order.rows[-1], bold=True, top=1)
        for row, note in enumerate([order.verdict, *order.notes], 5 + len(order.rows)):
            book.write(sheet, row, [note], bold=note == order.verdict)
    with book.sheet(word("front sheet", language)) as sheet:
        titles = [criterion_title(c.name, c.unit, language) for c in front.scenario.pair]
        chosen = order.voyage.plan.outbound
        rows: list[list[ExportValue]] = [
            [
                number,
                *point.values,
                word("this plan", language) if point.outbound == chosen else None,
                outbound_text(point.outbound),
            ]
            for number, point in enumerate(front, 1)
        ]
        book.table(sheet, 0, [word("plan", language), *titles, "", word("outbound", language)], rows)
        if not front.complete:
            book.write(sheet, len(rows) + 2, [word("incomplete", language)])
    return book.close()
