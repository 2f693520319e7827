"""One row of a fleet table, in litres, kilometres and prices for each hour."""

import math
import re
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any

from scenarios.errors import InputError, at_place, quoted
from scenarios.messages import tr
from scenarios.numbers import Exact, exact, half_up, written
from scenarios.tables.dates import DateReader
from scenarios.tables.grid import Cell, Row, check_width
from scenarios.tables.headers import suits
from scenarios.tables.layout import Layout
from scenarios.tables.units import Unit, split_unit

_DASHES = ("-", "–", "—")
_NOTHING = {"", *_DASHES, "нет", "none", "n/a"}
_DIRECTIONS = {"out": "out", "outbound": "out", "туда": "out", "back": "back", "обратно": "back"}
_NO_DIRECTION = {"any", "either", "любой"}
_PLACES = 10**12


@dataclass
class DredgerRow:
    """A row's values by key. A cell that is empty has none, and one that cannot be read has a problem instead."""

    row: Row
    values: dict[str, Any] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)


class RowReader:
    def __init__(self, layout: Layout, density: Exact, anchor: datetime | None) -> None:
        self._layout = layout
        self._density = density
        self._anchor = anchor
        due = layout.columns.get("due")
        self._dates = DateReader(anchor, [row.cell(due.index) for row in layout.rows] if due else [])
        self.kinds: dict[str, set[str | None]] = {key: set() for key in layout.columns}  # the units met

    def read(self, row: Row, needed: set[str]) -> DredgerRow:
        line = DredgerRow(row)
        try:
            check_width(row, self._layout.header, self._layout.sheet)
        except InputError as error:
            line.problems.append(at_place(row.label, error.problems[0]))
            return line
        for key, column in self._layout.columns.items():
            cell = row.cell(column.index)
            if key == "remarks":
                if cell not in ("", *_DASHES):
                    line.values[key] = " ".join(str(cell).split())
                continue
            try:
                if cell == "" and self._layout.sheet.merged_down_to(row, column.index):
                    raise InputError(tr("the cell is merged with the one above; unmerge them, and fill in each"))
                if key == "order" and cell in _DASHES:
                    line.values[key] = 0
                elif key in needed or str(cell).casefold() not in _NOTHING:
                    line.values[key] = self._value(key, cell)
            except InputError as error:
                line.problems.append(at_place(column.label_in(row), error.problems[0]))
        return line

    def _value(self, key: str, cell: Cell) -> Any:
        if _is_error(key, cell):
            raise InputError(
                tr("the cell holds the error {cell}; mend it, and save the table again", cell=quoted(cell))
            )
        if key == "name":
            return _name(cell)
        if key == "serve":
            if (word := str(cell).casefold()) not in (*_DIRECTIONS, *_NO_DIRECTION):
                raise InputError(tr("found {cell}; expected out, back, туда, обратно or nothing", cell=quoted(cell)))
            return _DIRECTIONS.get(word)
        if key == "due":
            if self._anchor is None:
                raise InputError(tr("a deadline needs the time of departure; give --start"))
            return self._dates.read(cell)
        return self._figure(key, cell)

    def _figure(self, key: str, cell: Cell) -> Exact:
        text, own = split_unit(cell) if isinstance(cell, str) else (cell, Unit())
        headed = self._layout.columns[key].unit
        number = exact(self._layout.numbers.read(text))
        if _contradict(own, headed) or not suits(key, own):
            raise InputError(tr("the unit of {cell} does not suit the column", cell=quoted(cell)))
        if number < 0 and key != "km":
            raise InputError(tr("found {cell}; expected a number, 0 or more", cell=quoted(cell)))
        kind = own.kind or headed.kind
        self.kinds[key].add(kind)
        factor = own.factor if own.kind and headed.kind else own.factor * headed.factor
        value = Fraction(number * factor, own.hours or headed.hours or 1)
        if kind == "tonnes" and key != "output":
            value *= Fraction(1000, self._density)
            if key != "burn":
                return half_up(value)
        if _PLACES % value.denominator == 0 or value == number:
            return value
        # A file holds decimals. Cut this way, they give the same whole minutes and kopecks as the true ratio.
        cut = math.floor if key == "burn" else math.ceil
        return Fraction(cut(value * _PLACES), _PLACES)


def _is_error(key: str, cell: Cell) -> bool:
    if not isinstance(cell, str) or not re.match(r"#([A-ZА-Я/0]{3,}|FORMULA )", cell):
        return False
    return key != "name" or cell[-1] in "!?Ad"  # a name may begin with #, but does not end as an error does


def _contradict(own: Unit, headed: Unit) -> bool:
    if own.kind and headed.kind and (own.kind, own.factor) != (headed.kind, headed.factor):
        return True
    return own.hours is not None and headed.hours is not None and own.hours != headed.hours


def _name(cell: Cell) -> str:
    if cell == "":
        raise InputError(tr("the cell is empty; expected the dredger's name"))
    if isinstance(cell, date):
        raise InputError(
            tr(
                "found the date {cell}; if that was a name such as 1-2, format the cell as text and retype it",
                cell=cell,
            )
        )
    return str(written(exact(cell))) if isinstance(cell, Decimal) and cell.is_finite() else " ".join(str(cell).split())
