"""The criteria that a table's columns allow, and each dredger's penalties on them."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from scenarios.formats.terms import DRY
from scenarios.model.names import Warn
from scenarios.model.scenario import Scenario
from scenarios.model.sheet import MONEY
from scenarios.tables.dredger_row import DredgerRow
from scenarios.tables.fleet_sheet import ESSENTIAL
from scenarios.tables.layout import TableLayout
from scenarios.tables.meanings import PARTS_OF_DAY
from scenarios.tables.shift import RUNNING, Shift
from scenarios.text.errors import InputError, at_place
from scenarios.text.lists import both
from scenarios.text.messages import tr
from scenarios.text.notices import Caution, Routine
from scenarios.text.numbers import written

LATE_PRICES = ("late_fee", "late_cost")
_DRY_PRICES = ("idle_cost", "output")  # of an hour dry
_CRITERIA: dict[str, dict[str, Any]] = {
    "idle": {"name": "Idle cost", "decimals": 2},
    "late": {"name": "Late cost", "decimals": 2},
    "output": {"name": "Lost output", "unit": "t", "decimals": 1},
    "dry": {"name": "Hours dry", "unit": "h", "decimals": 2},
    "waiting": {"name": "Waiting", "unit": "min"},
}


def choose_criteria(layout: TableLayout, notice: Warn) -> tuple[list[str], set[str]]:
    """The keys of the criteria that the table can price, and those of the columns whose cells must not be empty."""
    columns = layout.columns
    filled = _filled_keys(layout)
    dry_prices = [key for key in _DRY_PRICES if key in filled]
    late = "due" in columns and any(key in columns for key in LATE_PRICES)
    has_prices = bool(dry_prices) or (late and not filled.isdisjoint(LATE_PRICES))
    if not has_prices and (not late or {"fuel", "burn"} <= filled):
        return _without_prices(layout, filled, notice)
    needed = {*ESSENTIAL, *dry_prices}
    if dry_prices:
        needed |= {"fuel", "burn"}
    problems = layout.missing(needed)
    if "due" in filled and not late:
        if "late_fee" in layout.settled.chosen:  # the user has said that there is none
            notice(_unpriced_deadlines(layout))
        else:
            unpriced = tr("a deadline needs a price; add a late_fee or late_cost column, or give --column due=none")
            problems["late_fee"] = at_place(columns["due"].label, unpriced)
    _refuse_if_unusable(layout, problems)
    for key, column in columns.items():
        if key in _DRY_PRICES and key not in filled:
            notice(Routine.of(tr("ignored {column}, which is empty", column=column.label)))
        elif key in LATE_PRICES and not late:
            unused = tr("ignored {column}, since there is no due column", column=column.label)
            grade = Caution if key in filled else Routine
            notice(grade.of(unused))
    present = {"idle": "idle_cost" in filled, "late": late, "output": "output" in filled, "waiting": True}
    return [key for key, there in present.items() if there], needed


def _filled_keys(layout: TableLayout) -> set[str]:
    """The keys of the columns in which some dredger has something."""
    filled = set()
    for key, column in layout.columns.items():
        if any(row.cell(index) != "" for row in layout.rows for index in column.indexes):
            filled.add(key)
    if filled.intersection(PARTS_OF_DAY):
        filled.add("burn")
    return filled


def _without_prices(layout: TableLayout, filled: set[str], notice: Warn) -> tuple[list[str], set[str]]:
    """What `choose_criteria` gives for a table with no prices: hours dry against waiting."""
    needed = {*ESSENTIAL, "fuel", "burn"}
    problems = layout.missing(needed)
    if {"fuel", "burn"} & set(problems):
        advice = tr("nothing has a price; give fuel and burn to plan on hours dry, or due with late_fee or late_cost")
        raise layout.refusal(problems, at_place(layout.header.main.label, advice))
    _refuse_if_unusable(layout, problems)
    if any(column.key is None for column in layout.sheet_columns()):
        doubt = tr(
            "nothing has a price, so the plans set hours dry against waiting; "
            "if an ignored column holds one, name it with --column"
        )
        notice(Caution.of(doubt))
    else:
        notice(tr("nothing has a price, so the plans set hours dry against waiting"))
    for key in LATE_PRICES:
        if key in filled:
            notice(Caution.of(tr("ignored {column}, since there is no due column", column=layout.columns[key].label)))
    if "due" in filled:
        notice(_unpriced_deadlines(layout))
    return ["dry", "waiting"], needed


def _unpriced_deadlines(layout: TableLayout) -> Caution:
    label = layout.columns["due"].label
    return Caution.of(
        tr("ignored {column}, since a deadline needs a price; add a late_fee or late_cost column", column=label)
    )


def _refuse_if_unusable(layout: TableLayout, problems: dict[str, str]) -> None:
    """Raise InputError if the table's columns have `problems`, or it has no dredgers."""
    empty = []
    if not layout.rows:
        empty.append(tr("there are no dredgers below the header in row {row}", row=layout.header.main.number))
    if problems:
        raise layout.refusal(problems, *empty)
    if empty:
        raise InputError(*empty)


def criteria_data(keys: Sequence[str], lines: Sequence[DredgerRow]) -> dict[str, Any]:
    """A file's `criteria` for these `keys`. A price that shows no currency is in that of the other prices."""
    currencies = {}
    for key, sources in (("idle", ("idle_cost",)), ("late", LATE_PRICES)):
        if key not in keys:
            continue
        figures = [line.figures[source] for line in lines for source in sources if source in line.figures]
        if currency := _one_currency(key, [figure.unit.kind for figure in figures]):
            currencies[key] = currency
    shared = next(iter(currencies.values()), MONEY)
    return {key: {"unit": currencies.get(key, shared), **_CRITERIA[key]} for key in keys}


def _one_currency(key: str, currencies: Sequence[str | None]) -> str | None:
    """The currency that the prices of the criterion `key` show, if any does. Two are refused."""
    shown = sorted({currency for currency in currencies if currency})
    if len(shown) > 1:
        raise InputError(
            tr("the {key} prices are in {currencies}; expected one currency", key=key, currencies=both(shown))
        )
    return next(iter(shown), None)


def with_tankers_criteria(criteria: dict[str, Any], shift: Shift, earlier: Scenario | None) -> dict[str, Any]:
    """`criteria`, with those that only the tankers of `shift` are priced on put before `waiting`, which stays last."""
    costs = [tanker["running_cost"] for tanker in shift.tankers if "running_cost" in tanker]
    currency = _one_currency(RUNNING, [cost.currency for cost in costs])
    money = next((criteria[key]["unit"] for key in ("idle", "late") if key in criteria), MONEY)
    known = {RUNNING: {"name": "Running cost", "unit": currency or money, "decimals": 2}}
    if earlier:
        for criterion in earlier.criteria:
            if criterion.key != RUNNING or not costs:
                known[criterion.key] = {"name": criterion.name, "unit": criterion.unit, "decimals": criterion.decimals}
    added = {key: known[key] for key in shift.priced_criteria if key not in criteria}
    *first, last = criteria.items()
    return dict([*first, *added.items(), last])


def penalties_data(keys: Sequence[str], values: dict[str, Any]) -> dict[str, Any]:
    """A dredger's `penalty` on the criteria `keys`, from the `values` of its row."""

    def term(after: str | datetime, **columns: str) -> dict[str, Any]:
        """A term that begins `after`, with each price that the row has in the column named for it."""
        prices = {price: written(values[column]) for price, column in columns.items() if column in values}
        return {"after": after, **prices}

    penalties = {
        "idle": term(DRY, per_hour="idle_cost"),
        "late": [],
        "output": term(DRY, per_hour="output"),
        "dry": {"after": DRY, "per_hour": 1},
        "waiting": {"rate": 1},
    }
    if "due" in values:
        penalties["late"] = term(values["due"], fixed="late_fee", per_hour="late_cost")
    return {key: penalties[key] for key in keys}
