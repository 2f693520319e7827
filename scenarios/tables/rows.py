"""Which rows under the header are dredgers, and which are totals, titles and remarks."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from scenarios.errors import quoted
from scenarios.messages import tr
from scenarios.naming import Warn
from scenarios.tables.figures import FigureReader
from scenarios.tables.grid import Row
from scenarios.tables.headers import Column
from scenarios.tables.lists import rows_label
from scenarios.tables.meanings import NUMERIC
from scenarios.tables.source import Header, is_numbering
from scenarios.tables.units import words

_TOTAL = re.compile(r"\b((grand |sub ?)?totals?|sum|average|(общий )?итог[ои]?|всего|сумма|среднее)\b")
_ALWAYS_SUMMED = ("fuel", "order")  # a rate or a price may be averaged instead
_ROUNDING = Decimal("0.005")  # the most by which a sum of rounded figures is let differ from its total, as a share
_Figures = dict[str, Decimal]  # by key, those that a row has


def dredger_rows(
    rows: Sequence[Row], header: Header, columns: Mapping[str, Column], reader: FigureReader, notice: Warn
) -> list[Row]:
    sorter = _Sorter(rows, header, columns, reader)
    kept: list[Row] = []
    ignored: dict[str, list[int]] = {}
    section = 0  # where the rows since the last subtotal begin
    for index, row in enumerate(rows):
        groups = (kept, kept[section:], rows[1:] if index == 0 else [])
        if why := sorter.why_not_a_dredger(index, groups):
            ignored.setdefault(why, []).append(row.number)
            section = len(kept)
        else:
            kept.append(row)
    for why, numbers in ignored.items():
        notice(tr("ignored {rows}: {reason}", rows=rows_label(numbers), reason=why))
    return kept


class _Sorter:
    def __init__(
        self, rows: Sequence[Row], header: Header, columns: Mapping[str, Column], reader: FigureReader
    ) -> None:
        self._rows = rows
        self._name = columns.get("name")
        self._header_rows = [_wording(row) for row in header.rows]
        self._figures: dict[int, _Figures] = {
            row.number: {key: number for key in NUMERIC if (number := reader.stored(key, row)) is not None}
            for row in rows
        }
        self._placed = [row for row in rows if "km" in self._figures[row.number]]
        self._subtotals = self._find_subtotals()

    def why_not_a_dredger(self, index: int, groups: Sequence[Sequence[Row]]) -> str:
        """`groups` are the runs of rows of which this one could be the total."""
        row = self._rows[index]
        figures = self._figures[row.number]
        name = row.cell(self._name.index) if self._name else ""
        if _wording(row) in self._header_rows:
            return tr("the header again")
        if is_numbering(row):
            return tr("the columns' numbers")
        if self._is_total(index, str(name), groups):
            return tr("totals")
        if len(row.filled) <= 3 and not figures:
            return (
                tr("a remark with no figures ({text})", text=quoted(name)) if name else tr("a remark with no figures")
            )
        if len(row.filled) == 1 and name == "" and index > 0 and row.number > self._rows[index - 1].number + 1:
            return tr("a stray cell")
        return ""

    def _is_total(self, index: int, name: str, groups: Sequence[Sequence[Row]]) -> bool:
        row = self._rows[index]
        placed = "km" in self._figures[row.number]

        def adds_up(*keys: str) -> bool:
            return any(len(rows) > 1 and all(self._is_sum(row, rows, key) for key in keys) for rows in groups)

        texts = [name] if name else [str(row.cell(column)) for column in row.filled]
        labels = [" ".join(words(text)) for text in texts]
        if row.number in self._subtotals or any(map(_TOTAL.fullmatch, labels)):
            return True
        if any(map(_TOTAL.search, labels)) and (not placed or adds_up("order")):
            return True
        if not placed and not name:
            return adds_up("order")
        return index >= len(self._rows) - 2 and adds_up("order", "fuel", "burn")

    def _is_sum(self, row: Row, rows: Sequence[Row], key: str) -> bool:
        total = self._figures[row.number].get(key)
        return bool(total) and total == sum(self._figures[other.number].get(key, 0) for other in rows)

    def _find_subtotals(self) -> set[int]:
        """The rows with no kilometre whose figures add up the dredgers just above them, or just below."""
        sure = set()
        twins = set()  # each repeats one dredger, and may be another like it whose kilometre was left out
        for row in self._rows:
            total = self._figures[row.number]
            if "km" in total or not any(total.values()):
                continue
            for run in self._runs_beside(row):
                count = _count_summed(total, (self._figures[other.number] for other in run))
                if count == 1 and len(row.filled) + 1 >= len(run[0].filled):
                    twins.add(row.number)
                elif count:
                    sure.add(row.number)
        return sure | twins if sure else set()

    def _runs_beside(self, row: Row) -> list[list[Row]]:
        """The dredgers upward and downward from a row, with and without those that a filter keeps from its sums."""
        above = [other for other in reversed(self._placed) if other.number < row.number]
        below = self._placed[len(above) :]
        runs = [above, below, self._placed]
        if any(other.hidden for other in self._placed):
            runs += [[other for other in run if not other.hidden] for run in runs]
        return runs


def _count_summed(total: _Figures, run: Iterable[_Figures]) -> int:
    """How many rows from the start of a run the total adds up, or 0."""
    stated = {key: number for key, number in total.items() if number}
    summed = [key for key in _ALWAYS_SUMMED if key in stated] or list(stated)[:1]
    sums = dict.fromkeys(stated, Decimal(0))
    for count, figures in enumerate(run, 1):
        for key in stated:
            sums[key] += figures.get(key, 0)
        if all(_is_near(stated[key], sums[key], count) for key in summed):
            others = [key for key in stated if key not in summed]
            if all(
                _is_near(stated[key], sums[key], count) or _is_mean(stated[key], sums[key], count) for key in others
            ):
                return count
        elif sums[summed[0]] > stated[summed[0]] * (1 + _ROUNDING):
            break
    return 0


def _is_near(total: Decimal, summed: Decimal, count: int) -> bool:
    """A CSV file holds each figure as it was shown, but the total of what was stored."""
    return abs(total - summed) <= min(_last_place(total) * count / 2, abs(total) * _ROUNDING)


def _is_mean(mean: Decimal, summed: Decimal, count: int) -> bool:
    return abs(mean - summed / count) <= _last_place(mean)


def _last_place(number: Decimal) -> Decimal:
    return Decimal(1).scaleb(min(0, int(number.as_tuple().exponent)))


def _wording(row: Row) -> list[list[str]]:
    return [words(str(row.cell(column))) for column in row.filled]
