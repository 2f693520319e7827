"""The register of deliveries as a workbook or a CSV."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from fuelrun.export.delimited import csv_text
from fuelrun.export.files import check_suffix
from fuelrun.export.voyage_order import ExportValue, criterion_title
from fuelrun.export.workbook import WorkbookWriter
from fuelrun.journal.register import QUANTITIES, Amounts, Column, Delivery, Register, register_of
from fuelrun.journal.register_words import (
    FIGURE_TITLES,
    IMPLIED_HEADERS,
    STATE_WORDS,
    TOO_FEW,
    implied_advice,
    summary_sentences,
)
from fuelrun.wording.language import LANGUAGES, Language, translated
from scenarios.formats.files import check_writable, write_file
from scenarios.formats.own_output import sealed, sealed_text
from scenarios.tables.options import checked_density
from scenarios.text.errors import InputError, quoted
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
_DAY, _DREDGER, _TOTAL = in_context("register", "Day"), tr("Dredger"), in_context("register", "Total")
_NO_DATE = in_context("register", "no date")
Row = list[ExportValue]


class _Sheet(NamedTuple):
    name: str
    headers: Sequence[str]
    rows: list[Row]
    has_totals: bool = True
    notes: Sequence[str] = ()


def export_register(
    plans: Sequence[str | Path] | str | Path,
    path: str | Path,
    language: Language = "en",
    *,
    density: float | str | None = None,
    force: bool = False,
) -> Register:
    """Write what some trips delivered: each stop, sums by dredger and by day, and the figures that the reports imply.

    Args:
        plans: Saved plans with their reports. Files that hold one trip count once.
        path: An .xlsx or .csv file. It is replaced whole or not at all.
        language: "en" or "ru".
        density: Tonnes in a cubic metre of the fuel. The default is each scenario's own, and else 0.85.
        force: Replace even a table that is not our own output.

    Returns:
        The register, with its `totals`, `by_dredger`, `by_day`, `implied` and `warnings`.

    Raises:
        InputError: If a plan cannot be read, or the file cannot be written.
    """
    path, paths = Path(path), [plans] if isinstance(plans, str | Path) else list(plans)
    if language not in LANGUAGES:
        raise InputError(tr("there is no language {language}; expected en or ru", language=quoted(language)))
    suffix = check_suffix(path, (".xlsx", ".csv"))
    check_writable(path, force=force, inputs=paths)
    register = register_of(paths, None if density is None else checked_density(density))
    sheets = _sheets(register, language)
    write_file(path, _workbook(sheets, language) if suffix == ".xlsx" else _csv(sheets, language), force=force)
    return register


def _sheets(register: Register, language: Language) -> list[_Sheet]:
    totals, criteria = register.totals, register.criteria
    columns: list[Column] = [*QUANTITIES, *criteria]
    titles = [*(_TITLES[key] for key in QUANTITIES), *(criterion_title(one, language) for one in criteria)]
    decimals = [_decimals(register, column) for column in columns]

    def cells(amounts: Amounts) -> Row:
        return [
            rounded(amounts[c], places) if c in amounts else None for c, places in zip(columns, decimals, strict=True)
        ]

    before = [
        *(_DAY, _DREDGER, tr("Tanker"), in_context("register", "Stop"), in_context("order", "Part of the order")),
        *(in_context("register", "Planned time"), in_context("register", "Time")),
    ]
    after = [in_context("register", "Density"), in_context("register", "Plan file")]
    stops = [[*_described(one), *cells(one.amounts), written(one.density), one.source] for one in register.deliveries]
    stops.append([_TOTAL, *[None] * (len(before) - 1), *cells(totals), *[None] * len(after)])
    last: Row = [_TOTAL, *cells(totals)]
    by_dredger: list[Row] = [[name, *cells(amounts)] for name, amounts in register.by_dredger.items()]
    by_day: list[Row] = [[day or _NO_DATE, *cells(amounts)] for day, amounts in register.by_day.items()]
    implied: list[Row] = [
        [
            one.tanker,
            FIGURE_TITLES[one.figure],
            written(one.planned),
            TOO_FEW if one.value is None else one.value,
            one.measured,
        ]
        for one in register.implied
    ]
    notes = [*summary_sentences(register), *register.warnings]
    return [
        _Sheet(in_context("register", "Deliveries"), [*before, *titles, *after], stops, notes=notes),
        _Sheet(in_context("register", "By dredger"), [_DREDGER, *titles], [*by_dredger, last]),
        _Sheet(in_context("register", "By day"), [_DAY, *titles], [*by_day, last]),
        _Sheet(in_context("register", "Tanker's figures"), IMPLIED_HEADERS, implied, False, implied_advice(register)),
    ]


def _decimals(register: Register, column: Column) -> int:
    """As many as the column's finest amount has."""
    if isinstance(column, str) and column in _DECIMALS:
        return _DECIMALS[column]
    amounts = (written(one.amounts.get(column, 0)) for one in register.deliveries)
    return max((0 if isinstance(amount, int) else -int(amount.as_tuple().exponent) for amount in amounts), default=0)


def _described(one: Delivery) -> Row:
    part = in_context("order", "advance") if one.is_advance else None
    times = [_time(one.planned_time, one.planned_minute), _time(one.time, one.minute)]
    return [one.day or _NO_DATE, one.dredger, one.tanker or None, STATE_WORDS[one.state], part, *times]


def _time(moment: datetime | None, minute: int | None) -> ExportValue:
    return moment or (None if minute is None else tr("minute {minute:,}", minute=minute))


def _workbook(sheets: Sequence[_Sheet], language: Language) -> bytes:
    book = WorkbookWriter(language)
    for name, headers, rows, has_totals, notes in sheets:
        with book.sheet(name) as sheet:
            book.table(sheet, 0, headers, rows)
            if has_totals:
                book.write(sheet, len(rows), rows[-1], bold=True, top=1)
                sheet.autofilter(0, 0, len(rows) - 1, len(headers) - 1)
            for row, note in enumerate(notes, len(rows) + 2):
                book.write(sheet, row, [note])
    return sealed(book.close())


def _csv(sheets: Sequence[_Sheet], language: Language) -> str:
    """The tables one below another. The first has its header in row 1, for a filter or a script."""
    rows: list[Sequence[ExportValue]] = []
    for sheet in sheets:
        rows += [[sheet.name]] if rows else []
        rows += [sheet.headers, *sheet.rows, []]
    rows += [[note] for sheet in sheets for note in sheet.notes]
    worded = ([translated(cell, language) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return sealed_text(csv_text(worded, language))
