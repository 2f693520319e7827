"""The register of deliveries as a workbook or a CSV."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from fuelrun.executors import check_workers
from fuelrun.export.files import check_suffix
from fuelrun.export.sheets import Row, Sheet, sheets_csv, sheets_workbook
from fuelrun.export.voyage_order import ExportValue, criterion_title
from fuelrun.journal.deliveries import QUANTITIES, Amounts, Column, Delivery
from fuelrun.journal.register import Register, register_of
from fuelrun.journal.register_words import (
    FIGURE_TITLES,
    IMPLIED_HEADERS,
    STATE_WORDS,
    TOO_FEW,
    implied_advice,
    summary_sentences,
)
from fuelrun.wording.language import Language, check_language
from scenarios.formats.files import check_writable, write_file
from scenarios.tables.options import checked_density
from scenarios.text.messages import in_context, tr
from scenarios.text.numbers import rounded, written

_TITLES = {
    "planned": in_context("register", "Planned, L"),
    "delivered": in_context("register", "Delivered, L"),
    "assumed": in_context("register", "Of that assumed, L"),
    "to_come": in_context("register", "Still to come, L"),
    "difference": in_context("register", "Against the plan, L"),
    "planned_tonnes": in_context("register", "Planned, t"),
    "delivered_tonnes": in_context("register", "Delivered, t"),
    "planned_hours_dry": in_context("register", "Planned hours dry"),
    "hours_dry": in_context("register", "Hours dry"),
}
_DECIMALS = {"planned_tonnes": 3, "delivered_tonnes": 3, "planned_hours_dry": 2, "hours_dry": 2}
_STATES = STATE_WORDS | {"assumed": in_context("register", "assumed")}  # scripts read these cells
_DAY = in_context("register", "Day")
_DREDGER = tr("Dredger")
_TOTAL = in_context("register", "Total")
_NO_DATE = in_context("register", "no date")


def export_register(
    plans: Sequence[str | Path] | str | Path,
    path: str | Path,
    language: Language = "en",
    *,
    density: float | str | None = None,
    force: bool = False,
    workers: int = 1,
) -> Register:
    """Write what some trips delivered: each stop, sums by dredger and by day, and the figures that the reports imply.

    Args:
        plans: Saved plans with their reports. Files that hold one trip count once.
        path: An .xlsx or .csv file. It is replaced whole or not at all.
        language: "en" or "ru".
        density: Tonnes in a cubic metre of the fuel. The default is each scenario's own, and else 0.85.
        force: Replace even a table that is not our own output.
        workers: More than 1 shares many plans among processes, as in `study`.

    Returns:
        The register, with its `totals`, `by_dredger`, `by_day`, `implied` and `warnings`.

    Raises:
        InputError: If a plan cannot be read, or the file cannot be written.
    """
    path = Path(path)
    if isinstance(plans, str | Path):
        plans = [plans]
    paths = list(plans)
    check_language(language)
    check_workers(workers)
    suffix = check_suffix(path, (".xlsx", ".csv"))
    check_writable(path, force=force, inputs=paths)
    given_density = None if density is None else checked_density(density)
    register = register_of(paths, given_density, workers)
    sheets = _sheets(register, language)
    if suffix == ".xlsx":
        write_file(path, sheets_workbook(sheets, language), force=force)
    else:
        write_file(path, sheets_csv(sheets, language), force=force)
    return register


class _AmountColumns:
    """The columns of litres, tonnes, hours and costs that the stops and their sums share."""

    def __init__(self, register: Register, language: Language) -> None:
        self.titles: list[str] = [_TITLES[key] for key in QUANTITIES]
        self.titles += [criterion_title(criterion, language) for criterion in register.criteria]
        columns: list[Column] = [*QUANTITIES, *register.criteria]
        self._decimals = [(column, _decimals(register, column)) for column in columns]

    def cells(self, amounts: Amounts) -> Row:
        """`amounts` rounded for these columns. One that is not known leaves its cell empty."""
        row: Row = []
        for column, decimals in self._decimals:
            if column in amounts:
                row.append(rounded(amounts[column], decimals))
            else:
                row.append(None)
        return row


def _sheets(register: Register, language: Language) -> list[Sheet]:
    columns = _AmountColumns(register, language)
    totals: Row = [_TOTAL, *columns.cells(register.totals)]
    by_dredger: list[Row] = [[name, *columns.cells(amounts)] for name, amounts in register.by_dredger.items()]
    by_day: list[Row] = [[day or _NO_DATE, *columns.cells(amounts)] for day, amounts in register.by_day.items()]
    return [
        _deliveries_sheet(register, columns),
        Sheet(in_context("register", "By dredger"), [_DREDGER, *columns.titles], [*by_dredger, totals]),
        Sheet(in_context("register", "By day"), [_DAY, *columns.titles], [*by_day, totals]),
        _implied_sheet(register),
    ]


def _deliveries_sheet(register: Register, columns: _AmountColumns) -> Sheet:
    before = [
        _DAY,
        _DREDGER,
        tr("Tanker"),
        in_context("register", "Stop"),
        in_context("order", "Part of the order"),
        in_context("register", "Planned time"),
        in_context("register", "Time"),
    ]
    after = [in_context("register", "Density"), in_context("register", "Plan file")]
    rows: list[Row] = [
        [*_stop_cells(delivery), *columns.cells(delivery.amounts), written(delivery.density), delivery.source]
        for delivery in register.deliveries
    ]
    rows.append([_TOTAL, *[None] * (len(before) - 1), *columns.cells(register.totals), *[None] * len(after)])
    notes = [*summary_sentences(register), *register.warnings]
    return Sheet(in_context("register", "Deliveries"), [*before, *columns.titles, *after], rows, notes=notes)


def _implied_sheet(register: Register) -> Sheet:
    """Each tanker's figures as planned, beside those that the reports imply."""
    rows: list[Row] = []
    for implied in register.implied:
        value = TOO_FEW if implied.value is None else implied.value
        rows.append([implied.tanker, FIGURE_TITLES[implied.figure], written(implied.planned), value, implied.measured])
    name = in_context("register", "Tanker's figures")
    return Sheet(name, IMPLIED_HEADERS, rows, has_totals=False, notes=implied_advice(register))


def _decimals(register: Register, column: Column) -> int:
    """The decimals that `column` is shown with: a set number, or as many as its finest amount has."""
    if isinstance(column, str) and column in _DECIMALS:
        return _DECIMALS[column]
    denominators = {delivery.amounts.get(column, 0).denominator for delivery in register.deliveries}
    amounts = [Decimal(written(Fraction(1, denominator))) for denominator in denominators]
    return max((-int(amount.as_tuple().exponent) for amount in amounts), default=0)


def _stop_cells(delivery: Delivery) -> Row:
    """The cells before a delivery's amounts: where and when it was."""
    part = in_context("order", "advance") if delivery.is_advance else None
    return [
        delivery.day or _NO_DATE,
        delivery.dredger,
        delivery.tanker or None,
        _STATES[delivery.state],
        part,
        _time_cell(delivery.planned_time, delivery.planned_minute),
        _time_cell(delivery.time, delivery.minute),
    ]


def _time_cell(moment: datetime | None, minute: int | None) -> ExportValue:
    if moment:
        return moment
    if minute is None:
        return None
    return tr("minute {minute:,}", minute=minute)
