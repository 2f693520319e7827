"""What must hold of the rows that are to sail, and what is said of them."""

from collections.abc import Callable, Iterator, Sequence
from datetime import timedelta

from scenarios.model.litres import FILL
from scenarios.model.names import Warn
from scenarios.tables.column_words import column_word
from scenarios.tables.criteria import LATE_PRICES
from scenarios.tables.dredger_row import DredgerRow
from scenarios.tables.layout import TableLayout
from scenarios.tables.meanings import LITRE_KEYS
from scenarios.tables.options import Day
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.grid import Row
from scenarios.text.lists import either, rows_label
from scenarios.text.messages import joined, plural, tr
from scenarios.text.notices import Caution, Routine, note_at
from scenarios.text.numbers import written


def check_rows(layout: TableLayout, day: Day, lines: Sequence[DredgerRow], notice: Warn) -> None:
    """Raise InputError with every problem of the rows `lines`: of their cells, names, deadlines and tanks."""
    problems = []
    for line, own in problems_by_row(lines):
        problems += own
        if "due" in line.values and not line.problems:
            problems += _deadline_problems(layout, day, line, notice)
        if not line.problems:
            problems += _tank_problems(layout, line)
    if problems:
        raise InputError(*problems)


def problems_by_row(
    lines: Sequence[DredgerRow], spelling: Callable[[str], str] = str
) -> Iterator[tuple[DredgerRow, list[str]]]:
    """Each of `lines` from the top, with the problems of its cells, and that of a name whose `spelling` is repeated."""
    rows: dict[str, int] = {}  # the first with each name
    for line in sorted(lines, key=lambda line: line.row.number):
        problems = list(line.problems)
        if (name := line.values.get("name")) is not None:
            first = rows.setdefault(spelling(name), line.row.number)
            if first != line.row.number:
                repeated = tr("the name {name} is also in row {row}", name=quoted(name), row=first)
                problems.append(at_place(line.row.label, repeated))
        yield line, problems


def _tank_problems(layout: TableLayout, line: DredgerRow) -> list[str]:
    tank = line.values.get("tank")
    fuel = line.values.get("fuel")
    if tank is None and line.values["order"] == FILL:
        no_tank = tr("an order to fill up needs the dredger's fuel and the size of its tank, in a column such as Tank")
        return [at_place(layout.columns["order"].label_in(line.row), no_tank)]
    if tank is None:
        return []
    if fuel is None:
        problem = tr("a tank needs the fuel aboard, to tell how much room there is")
    elif not tank:
        problem = tr("the tank is 0; expected its size, or an empty cell")
    elif fuel > tank:
        problem = tr(
            "the tank comes to {tank:,} L, which is less than the {fuel:,} L aboard; "
            "check both and their units, or give --column tank=none",
            tank=written(tank),
            fuel=written(fuel),
        )
    else:
        return []
    return [at_place(layout.columns["tank"].label_in(line.row), problem)]


def _deadline_problems(layout: TableLayout, day: Day, line: DredgerRow, notice: Warn) -> list[str]:
    """The problem of a deadline that has no price. Of any other, `notice` is told what is assumed or odd."""
    columns = layout.columns
    where = columns["due"].label_in(line.row)
    empty = [columns[key].label for key in LATE_PRICES if key in columns and key not in line.values]
    if not any(key in line.values for key in LATE_PRICES):
        return [at_place(where, tr("the deadline has no price; fill in {columns}", columns=either(empty)))]
    for column in empty:
        notice(Routine.of(tr("{column} is taken as 0 where it is empty", column=column)))
    note_deadline(layout, day, line, notice)
    return []


def note_deadline(layout: TableLayout, day: Day, line: DredgerRow, notice: Warn) -> None:
    """Tell `notice` what is assumed of the deadline of `line`, or is odd in it."""
    due = line.values["due"]
    where = layout.columns["due"].label_in(line.row)
    if line.deadline.clock is None:
        notice(tr("{cell} shows no time of day, and is taken as {due:%Y-%m-%d} 00:00", cell=where, due=due))
    # A bare time that falls between the departure and the reading of the tanks was moved to the next day.
    if day.start and day.anchor and line.deadline.day is None and day.start < due - timedelta(days=1) <= day.anchor:
        notice(
            tr("{cell} is taken as {due:%Y-%m-%d %H:%M}; if it is already past, give its date too", cell=where, due=due)
        )
    if day.start and not -timedelta(days=7) <= due - day.start <= timedelta(days=30):
        far = tr(
            "{cell}: {due:%Y-%m-%d %H:%M} is far from the departure on {start:%Y-%m-%d}; is it meant?",
            cell=where,
            due=due,
            start=day.start,
        )
        notice(Caution.of(far))


def check_units(layout: TableLayout, lines: Sequence[DredgerRow], sailing: Sequence[DredgerRow], notice: Warn) -> None:
    """Refuse a column of fuel whose unit is in doubt, and say where litres are assumed.

    `lines` are all the rows, since those that are not `sailing` also say something of their columns' units.
    """
    columns = layout.columns
    kinds = {}
    for key in LITRE_KEYS:
        figures = [line.figures[key] for line in lines if key in line.figures]
        # A 0 is the same in any unit.
        kinds[key] = {figure.unit.kind for figure in figures if figure.number}
        if {None, "tonnes"} <= kinds[key]:
            mixed = tr("some cells are in tonnes and some have no unit; put it in the header")
            raise InputError(at_place(columns[key].label, mixed))
    orders = [line.values["order"] for line in sailing if "order" in line.figures]
    if kinds["order"] == {None} and orders and max(orders) < 100:
        raise InputError(
            tr(
                "{column}: the orders are all under 100, which looks like tonnes; "
                'give the unit in the header, as "{header}, t" or "{header}, L"',
                column=columns["order"].label,
                header=columns["order"].header,
            )
        )
    assumed = [key for key in LITRE_KEYS if None in kinds[key]]
    if assumed:
        keys = joined(", ", map(column_word, assumed))
        notice(Routine.of(tr("litres are assumed for {keys}, where no unit is given", keys=keys)))


def note_cells(layout: TableLayout, lines: Sequence[DredgerRow], notice: Warn) -> None:
    """Tell `notice` what was assumed of the cells of `lines`, once for all the rows that share it."""
    rows: dict[tuple[str, str], list[int]] = {}
    for line in sorted(lines, key=lambda line: line.row.number):
        for key_and_note in line.notes:
            rows.setdefault(key_and_note, []).append(line.row.number)
    for (key, note), numbers in rows.items():
        notice(note_at(joined(", ", [rows_label(numbers), layout.columns[key].label]), note))


def is_struck(layout: TableLayout, row: Row) -> bool:
    """Whether the name in `row` is struck through, or most of its cells are."""
    if layout.columns["name"].index in row.struck:
        return True
    filled = [column.index for column in layout.columns.values() if row.cell(column.index) != ""]
    return 2 * len(row.struck.intersection(filled)) > len(filled)


def note_hidden(layout: TableLayout, lines: Sequence[DredgerRow], notice: Warn) -> None:
    """Tell `notice` which rows and cells of `lines` count although they are hidden or struck through."""
    rows = sorted((line.row for line in lines), key=lambda row: row.number)
    hidden = [row.number for row in rows if row.hidden]
    if hidden:
        notice(
            plural(
                "{rows} is hidden, and counts all the same; --skip-hidden leaves it out",
                "{rows} are hidden, and count all the same; --skip-hidden leaves them out",
                len(hidden),
                rows=rows_label(hidden),
            )
        )
    struck = [row.number for row in rows if is_struck(layout, row)]
    if struck:
        notice(
            plural(
                "{rows} is struck through, and counts all the same; --skip-hidden leaves it out",
                "{rows} are struck through, and count all the same; --skip-hidden leaves them out",
                len(struck),
                rows=rows_label(struck),
            )
        )
    for key, column in layout.columns.items():
        cells = [row.number for row in rows if column.index in row.struck and not is_struck(layout, row)]
        if cells and key != "remarks":
            counts = tr(
                "{rows}, {column}: the cell is struck through, and counts all the same; empty it if it should not",
                rows=rows_label(cells),
                column=column.label,
            )
            notice(Caution.of(counts))
    if layout.sheet.conditional:
        not_followed = tr(
            "the sheet has conditional formats, which are not followed; "
            "a cell that one shows as struck through or in another unit counts as it is stored"
        )
        notice(Caution.of(not_followed))
