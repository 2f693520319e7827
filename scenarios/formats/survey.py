"""A scenario file, read for a fleet. It need not be a trip that could be sailed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Any

from scenarios.formats.burn import daily_burn_data, read_burn
from scenarios.formats.calendar import calendar_data, read_calendar
from scenarios.formats.deliveries import DELIVERY_KEYS
from scenarios.formats.dredgers import FLEET_FIGURES, dredger_tables, read_order, read_tank
from scenarios.formats.facts import YEARS
from scenarios.formats.fields import Fields, without_empty
from scenarios.formats.fleet_terms import PRICED, Ignore, dredger_prices, tanker_prices
from scenarios.formats.river import read_river
from scenarios.formats.scenario import OPTIONAL_KEYS, read_criteria
from scenarios.formats.sheet import read_sheet
from scenarios.formats.tanker import TANKER_FIGURES
from scenarios.formats.terms import read_penalties
from scenarios.model.calendar import Calendar
from scenarios.model.fleet import minute_of, time_of
from scenarios.model.penalty import Dated
from scenarios.model.river import River, Tanker
from scenarios.model.scenario import Criterion
from scenarios.model.survey import Survey, SurveyedDredger, SurveyedTanker
from scenarios.text import limits
from scenarios.text.errors import first_few, quoted
from scenarios.text.messages import Unfilled, joined, plural, tr
from scenarios.text.notices import Caution
from scenarios.text.numbers import written

_MOST_NAMES = 6


def scenario_survey(data: dict[str, Any]) -> Survey:
    """What the `data` of a scenario file say of a fleet.

    Raises:
        InputError: With every fault, and every key that a fleet needs and the scenario lacks.
    """
    top = Fields(data)
    top.format()
    top.keys(("format", "name", "dredgers"), ("criteria", *OPTIONAL_KEYS))
    start = _read_start(top)
    fuel_at = top.near_minute("fuel_at", start) or 0
    criteria = read_criteria(top, needs_a_pair=False)
    keys = [criterion.key for criterion in criteria]
    river = read_river(top, start, keys)
    ignored: dict[Unfilled, list[str]] = {}

    def ignore(name: str, why: Unfilled) -> None:
        ignored.setdefault(why, []).append(name)

    survey = Survey(minute_of(start) + fuel_at, is_scenario=True, title=top.text("name") or "")
    survey.river = _river_keys(top, river, criteria)
    for lock in river.locks:
        survey.locks.append({"km": written(lock.km), "minutes": lock.minutes, **_dated(lock.calendar, start)})
    for number, tanker in enumerate(river.tankers, 1):
        place = tr("tanker {number}", number=number)
        figures = _tanker_keys(tanker, start, partial(ignore, tanker.name or place))
        survey.tankers.append(SurveyedTanker(tanker.name, place, figures, tanker.aboard))
    tables = []
    for name, table in dredger_tables(top):
        tables.append(table)
        survey.dredgers.append(_read_dredger(name, table, start, keys, partial(ignore, name)))
    _check_needed(top, tables)
    top.finish()
    survey.notices += _ignored_keys(top, river, tables, criteria)
    for why, names in ignored.items():
        survey.notices.append(Caution.of(why(names=first_few(list(dict.fromkeys(names)), _MOST_NAMES))))
    return survey


def _read_start(top: Fields) -> datetime:
    """The scenario's `start`. Without one, any time serves for finding the other faults."""
    start = top.clock("start")
    if "start" not in top:
        top.fault(tr("a fleet needs `start`, such as start = 2026-06-13T06:00:00; add it, or give --time"))
    elif start and start.year not in YEARS:
        top.wrong("start", tr("expected a year from {first} to {last}", first=YEARS[0], last=YEARS[-1]))
    elif start:
        return start
    return time_of(0)


def _river_keys(top: Fields, river: River, criteria: Sequence[Criterion]) -> dict[str, Any]:
    keys: dict[str, Any] = {"base_km": written(river.base_km)}
    if river.upstream:
        keys["upstream"] = river.upstream
    reserve_hours = top.number("reserve_hours")
    if reserve_hours is not None:
        keys["reserve_hours"] = written(reserve_hours)
    priced = [criterion for criterion in criteria if criterion.key in PRICED]
    unit = next((criterion.unit for criterion in priced if criterion.unit), "")
    decimals = max((criterion.decimals for criterion in priced), default=0)
    keys |= without_empty({"unit": unit, "decimals": decimals})
    if "sheet" in top:
        keys["density"] = written(read_sheet(top).density)
    return keys


def _dated(calendar: Calendar, start: datetime) -> dict[str, Any]:
    """The keys that give a calendar, with date-times for its closed periods."""
    closed = tuple((Dated(first), Dated(last)) for first, last in calendar.closed)
    return calendar_data(replace(calendar, closed=closed), start)


def _tanker_keys(tanker: Tanker, start: datetime, ignore: Ignore) -> dict[str, Any]:
    keys: dict[str, Any] = {key: written(getattr(tanker, key) or 0) for key in TANKER_FIGURES}
    keys["reload"] = tanker.reload
    if tanker.ready:
        keys["ready"] = time_of(minute_of(start) + tanker.ready)
    keys["penalty"] = tanker_prices(dict(tanker.penalties), ignore)
    return without_empty(keys) | _dated(tanker.calendar, start)


def _read_dredger(
    name: str, table: Fields, start: datetime, criteria: Sequence[str], ignore: Ignore
) -> SurveyedDredger:
    fuel = table.number("fuel")
    burn, daily_burn = read_burn(table, start)
    figures = {
        "km": table.number("km", signed=True),
        "tank": None,
        "burn": burn,
        "reserve": table.number("reserve"),
        "service": table.whole("service"),
    }
    # The keys that are missing are named once for the whole file, and not again by each that leans on them.
    complete = Fields({"fuel": 0, "burn": 0, **table.data}, table.place, table.problems)
    figures["tank"] = read_tank(complete, fuel, fills=False)
    keys: dict[str, Any] = {key: written(figure) for key, figure in figures.items() if figure is not None}
    if daily_burn:
        keys["burn"] = daily_burn_data(daily_burn)
    prices, due = dredger_prices(read_penalties(complete, criteria, start, dry=0), ignore)
    keys |= without_empty({"remarks": table.text("remarks"), "penalty": prices})
    keys |= _dated(read_calendar(table, start), start)
    dredger = SurveyedDredger(name, table.place, keys, fuel, order=read_order(table) or 0)
    if burn:
        dredger.working = True
    if dredger.order and due is not None:
        dredger.due = minute_of(start) + due
        if abs(due) > limits.TRIP_MINUTES or time_of(max(dredger.due, -(10**8))).year not in YEARS:
            table.fault(tr("penalty.late begins too far from `start` to be an order's deadline"))
    return dredger


def _check_needed(top: Fields, dredgers: Sequence[Fields]) -> None:
    for key in FLEET_FIGURES:
        lacking = [quoted(table.data.get("name", "")) for table in dredgers if key not in table]
        if lacking:
            top.fault(
                tr(
                    "a fleet needs each dredger's `{key}`, which is missing from {names}",
                    key=key,
                    names=first_few(lacking, _MOST_NAMES),
                )
            )


def _ignored_keys(
    top: Fields, river: River, dredgers: Sequence[Fields], criteria: Sequence[Criterion]
) -> Iterator[str]:
    """A notice for each kind of thing that the scenario has and a fleet does without."""
    keys = [key for key in DELIVERY_KEYS if key in top]
    if any(tanker.trips > 1 for tanker in river.tankers):
        keys.append("trips")
    keys += [key for key in ("advance", "serve") if key not in keys and any(key in table for table in dredgers)]
    if keys:
        yield tr("ignored {keys}, which a fleet does without", keys=joined(", ", [f"`{key}`" for key in keys]))
    if any("out" in table or "back" in table for table in dredgers):
        yield Caution.of(tr("ignored the legs in minutes, `out` and `back`: a fleet sails by kilometres and speeds"))
    others = [criterion.key for criterion in criteria if criterion.key not in PRICED]
    if others:
        yield plural(
            "ignored the criterion {keys}: a fleet prices idle, late and running",
            "ignored the criteria {keys}: a fleet prices idle, late and running",
            len(others),
            keys=first_few(others, _MOST_NAMES),
        )
    units = dict.fromkeys(criterion.unit for criterion in criteria if criterion.key in PRICED and criterion.unit)
    if len(units) > 1:
        yield Caution.of(tr("the prices are in {units}, but a fleet adds them up as one", units=joined(", ", units)))
