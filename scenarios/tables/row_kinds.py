"""Which rows under the header are dredgers, and which are totals, titles and remarks."""

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import accumulate

from scenarios.model.names import Warn
from scenarios.tables.columns import Column
from scenarios.tables.figures import CellFigureReader
from scenarios.tables.fleet_sheet import SheetHeader, is_numbering
from scenarios.tables.meanings import NUMERIC
from scenarios.text.errors import quoted
from scenarios.text.grid import Row
from scenarios.text.lists import rows_label
from scenarios.text.messages import tr
from scenarios.text.notices import Routine
from scenarios.text.units import words

_TOTAL = re.compile(r"\b((grand |sub ?)?totals?|sum|average|(общий )?итог[ои]?|всего|сумма|среднее)\b")
_ALWAYS_SUMMED = ("fuel", "order")  # a rate or a price may be averaged instead
_ROUNDING = Decimal("0.005")  # the most by which a sum of rounded figures is let differ from its total, as a share
_SUMMED = tuple(key for key in NUMERIC if key != "reserve")  # a total may show a reserve that is no sum
_TIES = 4  # rows with nothing in a column, over which its running sum stands still
_Figures = dict[str, Decimal]  # by key, those that a row has


def dredger_rows(
    rows: Sequence[Row], header: SheetHeader, columns: Mapping[str, Column], reader: CellFigureReader, notice: Warn
) -> list[Row]:
    """Those of the `rows` under `header` that are dredgers. `notice` is told why each of the others is not."""
    classifier = _RowClassifier(rows, header, columns, reader)
    kept: list[Row] = []
    ignored: dict[str, list[int]] = {}
    section = 0  # where the rows since the last subtotal begin
    for index, row in enumerate(rows):
        groups: list[Sequence[Row]] = [kept, kept[section:]]
        if index == 0:  # a total may stand at the top
            groups.append(rows[1:])
        why = classifier.why_not_a_dredger(index, groups)
        if why:
            ignored.setdefault(why, []).append(row.number)
            section = len(kept)
        else:
            kept.append(row)
    for why, numbers in ignored.items():
        notice(Routine.of(tr("ignored {rows}: {reason}", rows=rows_label(numbers), reason=why)))
    return kept


class _RowClassifier:
    """Tells a table's dredgers from its other rows, by their words and by which of their figures are sums."""

    def __init__(
        self, rows: Sequence[Row], header: SheetHeader, columns: Mapping[str, Column], reader: CellFigureReader
    ) -> None:
        self._rows = rows
        self._name = columns.get("name")
        self._header_rows = [_wording(row) for row in header.rows]
        self._figures = {row.number: _stored_figures(row, reader) for row in rows}
        self._essential = [columns[key].index for key in ("km", "fuel", "order") if key in columns]
        self._subtotals = self._find_subtotals()

    def why_not_a_dredger(self, index: int, groups: Sequence[Sequence[Row]]) -> str:
        """What the row at `index` is, or "" for a dredger. `groups` are the runs of rows that it could total."""
        row = self._rows[index]
        figures = self._figures[row.number]
        name = row.cell(self._name.index) if self._name else ""
        if _wording(row) in self._header_rows:
            return tr("the header again")
        if is_numbering(row):
            return tr("the columns' numbers")
        if self._is_total(index, str(name), groups):
            return tr("totals")
        if not figures and (len(row.filled) <= 3 or all(row.cell(column) == "" for column in self._essential)):
            if name:
                return tr("a remark with no figures ({text})", text=quoted(name))
            return tr("a remark with no figures")
        follows_a_gap = index > 0 and row.number > self._rows[index - 1].number + 1
        if len(row.filled) == 1 and name == "" and follows_a_gap:
            return tr("a stray cell")
        return ""

    def _is_total(self, index: int, name: str, groups: Sequence[Sequence[Row]]) -> bool:
        row = self._rows[index]
        placed = "km" in self._figures[row.number]

        def adds_up(*keys: str) -> bool:
            return any(len(rows) > 1 and all(self._is_sum(row, rows, key) for key in keys) for rows in groups)

        if name:
            texts = [name]
        else:
            texts = [str(row.cell(column)) for column in row.filled]
        labels = [" ".join(words(text)) for text in texts]
        if row.number in self._subtotals or any(map(_TOTAL.fullmatch, labels)):
            return True
        if any(map(_TOTAL.search, labels)) and (not placed or adds_up("order")):
            return True
        if not placed and not name:
            return adds_up("order")
        is_near_the_end = index >= len(self._rows) - 2
        return is_near_the_end and adds_up("order", "fuel", "burn")

    def _is_sum(self, row: Row, rows: Sequence[Row], key: str) -> bool:
        total = self._figures[row.number].get(key)
        return bool(total) and total == sum(self._figures[other.number].get(key, 0) for other in rows)

    def _find_subtotals(self) -> set[int]:
        """The rows with no kilometre whose figures add up the dredgers just above them, or just below."""
        placed = [row for row in self._rows if "km" in self._figures[row.number]]
        shown = [row for row in placed if not row.hidden]  # a sheet's own sums may leave out what a filter hides
        runs = [_Run(rows, self._figures) for rows in (placed, placed[::-1], shown, shown[::-1])]
        sure: set[int] = set()
        twins: set[int] = set()  # each repeats one dredger, and may be another whose kilometre was left out
        for row in self._rows:
            total = {key: number for key, number in self._figures[row.number].items() if number}
            if "km" in self._figures[row.number] or not total:
                continue
            for run in runs:
                for start in (run.position_after(row), 0):
                    count = run.count_summed(total, start)
                    if count > 1:
                        sure.add(row.number)
                    elif count == 1 and start == run.position_after(row):
                        if len(row.filled) + 1 >= len(run.rows[start].filled):
                            twins.add(row.number)
                        else:
                            sure.add(row.number)
        if not sure:
            return set()
        return sure | twins


class _Run:
    """Dredgers' rows, downward or upward, with running sums of their figures."""

    def __init__(self, rows: Sequence[Row], figures: Mapping[int, _Figures]) -> None:
        self.rows = rows
        self._sums = {
            key: list(accumulate((figures[row.number].get(key, Decimal(0)) for row in rows), initial=Decimal(0)))
            for key in _SUMMED
        }

    def position_after(self, row: Row) -> int:
        """The position of the first of its rows that comes after `row`, in the run's own direction."""
        if self.rows and self.rows[0].number > self.rows[-1].number:
            return bisect_left(self.rows, -row.number, key=lambda other: -other.number)
        return bisect_left(self.rows, row.number, key=lambda other: other.number)

    def count_summed(self, total: _Figures, start: int) -> int:
        """How many rows from `start` the total adds up, or 0."""
        summed = [key for key in _ALWAYS_SUMMED if key in total] or list(total)[:1]
        leading = self._sums[summed[0]]
        nearest = bisect_left(leading, leading[start] + total[summed[0]], start + 1)
        for end in range(max(nearest - 1, start + 1), min(nearest + _TIES, len(leading))):
            count = end - start
            sums = {key: self._sums[key][end] - self._sums[key][start] for key in total}
            matched = {key for key in total if _is_near(total[key], sums[key], count)}
            averaged = {key for key in total if _is_mean(total[key], sums[key], count)}
            # Two sums that hold are no accident, whatever else the row shows.
            if matched.issuperset(summed) and (matched | averaged == set(total) or min(count, len(summed)) > 1):
                return count
        return 0


def _stored_figures(row: Row, reader: CellFigureReader) -> _Figures:
    numbers = {key: reader.stored(key, row) for key in _SUMMED}
    return {key: number for key, number in numbers.items() if number is not None}


def _is_near(total: Decimal, summed: Decimal, count: int) -> bool:
    """Whether `total` is what `count` figures `summed` to, but for their rounding.

    A CSV file holds each figure as it was shown, but the total of what was stored.
    """
    return abs(total - summed) <= min(_last_place(total) * count / 2, abs(total) * _ROUNDING)


def _is_mean(mean: Decimal, summed: Decimal, count: int) -> bool:
    return abs(mean - summed / count) <= _last_place(mean)


def _last_place(number: Decimal) -> Decimal:
    """The worth of the last digit of `number`: 0.01 for 12.50, and 1 for a whole number."""
    return Decimal(1).scaleb(min(0, int(number.as_tuple().exponent)))


def _wording(row: Row) -> list[list[str]]:
    """The words of each filled cell of `row`."""
    return [words(str(row.cell(column))) for column in row.filled]
