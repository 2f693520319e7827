"""Which of a table's dredgers are taken, and in what order."""

from collections.abc import Sequence

from scenarios.model.names import Warn, find_dredgers
from scenarios.model.river import River
from scenarios.tables.dredger_row import DredgerRow
from scenarios.tables.layout import TableLayout
from scenarios.tables.options import ImportOptions
from scenarios.tables.row_checks import is_struck
from scenarios.text.lists import rows_label
from scenarios.text.messages import tr
from scenarios.text.notices import Routine


def from_the_base(lines: Sequence[DredgerRow], river: River) -> list[DredgerRow]:
    """`lines` in order from the base, which is the order that a dredger's position counts in."""
    unplaced = 10**100
    return sorted(lines, key=lambda line: (river.distance(line.values.get("km", unplaced)), line.name))


def without_hidden(
    layout: TableLayout, lines: list[DredgerRow], notice: Warn
) -> tuple[list[DredgerRow], list[DredgerRow]]:
    """The rows of `lines` that are shown, and those that are hidden or struck through."""
    hidden = {line.row.number for line in lines if line.row.hidden or is_struck(layout, line.row)}
    if hidden:
        notice(Routine.of(tr("left out {rows}, hidden or struck through", rows=rows_label(sorted(hidden)))))
    shown = [line for line in lines if line.row.number not in hidden]
    return shown, [line for line in lines if line.row.number in hidden]


def wanted_numbers(names: Sequence[str], options: ImportOptions, notice: Warn) -> set[int]:
    """The positions among `names`, from 1, that `--only` takes or that `--skip` leaves."""
    if options.only is None:
        return set(range(1, len(names) + 1)) - find_dredgers(names, options.skip or "", notice)
    return find_dredgers(names, options.only, notice)
