"""Signs that a table lost when it was saved in a code page, which has "?" for ₽ and for the ³ of m³."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from scenarios.model.names import Warn
from scenarios.tables.columns import Column
from scenarios.tables.meanings import LITRE_KEYS, PRICE_KEYS, Fit
from scenarios.text.errors import at_place
from scenarios.text.grid import Row, Sheet, column_letter
from scenarios.text.messages import tr
from scenarios.text.units import CURRENCIES

# Each is a "?" where a unit would stand, and nowhere else.
_CUBE = re.compile(r"(?<![^\W\d])([mм])\?(?!\?)")
_MONEY_IN_A_CELL = re.compile(r"^()\?(?=\s?[0-9][^?]*$)|([0-9]\s?(?:тыс\.?\s?|млн\s?)?)\?(?=$|\s?/|\s(?:в|per)\s)")
_MONEY_IN_A_HEADER = re.compile(r"(^|[,(]\s?|(?:тыс\.?|млн)\s?)\?(?=$|\)|\s?/|\s(?:в|per)\s)")


def with_lost_signs(sheet: Sheet, header: Sequence[Row], found: Mapping[str, list[Column]], notice: Warn) -> Sheet:
    """`sheet` with the signs put back, in the `header` and the cells of the columns `found` for prices and for fuel."""
    columns = {column.index: (key, column) for key in (*LITRE_KEYS, *PRICE_KEYS) for column in found.get(key, ())}
    mended: dict[int, str] = {}  # the sign, by its column
    rows = []
    for row in sheet.rows:
        cells = list(row.cells)
        is_header = row.number <= header[-1].number
        for index, (key, column) in columns.items():
            cell = row.cell(index)
            is_named_so = is_header and column.fit < Fit.LISTED  # by the user, whose words must still fit it
            if not isinstance(cell, str) or "?" not in cell or row.number < header[0].number or is_named_so:
                continue
            sign, cells[index] = _mended(cell, key, column, is_header)
            if cells[index] != cell:
                mended[index] = sign
        rows.append(replace(row, cells=tuple(cells)))
    for index, sign in sorted(mended.items()):
        note = tr('"?" is taken as {sign}, which the code page lacks', sign=sign)
        notice(at_place(tr("column {letter}", letter=column_letter(index)), note))
    return replace(sheet, rows=tuple(rows))


def _mended(cell: str, key: str, column: Column, is_header: bool) -> tuple[str, str]:
    """The sign that the `column` of `key` may have lost, and `cell` with it. Money is as the header says, or ₽."""
    if key in LITRE_KEYS:
        return "³", _CUBE.sub(r"\1³", cell)
    sign = "₽"
    if column.unit.kind in CURRENCIES and column.unit.kind != "RUB":
        sign = column.unit.kind
    if is_header:
        return sign, _MONEY_IN_A_HEADER.sub(rf"\1{sign}", cell)
    return sign, _MONEY_IN_A_CELL.sub(rf"\2{sign} ", cell).strip()
