"""A schedule's trip as a scenario. With its litres fixed, it is the paper's problem, and the exact solver applies."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from scenarios.formats.burn import daily_burn_data
from scenarios.formats.calendar import calendar_data
from scenarios.formats.fields import FORMAT, without_empty
from scenarios.formats.fleet_terms import PRICED, counted_from
from scenarios.formats.river import river_data
from scenarios.formats.scenario import build_scenario
from scenarios.formats.terms import penalty_data
from scenarios.model.calendar import Calendar, Period
from scenarios.model.fleet import IDLE, LATE, Fleet, time_of
from scenarios.model.outset import Outset
from scenarios.model.penalty import Dated, Penalty, Term, dry_terms_moved
from scenarios.model.river import River
from scenarios.model.scenario import Scenario
from scenarios.model.schedule import Schedule, ScheduledTrip
from scenarios.model.tank import Tank
from scenarios.text import limits
from scenarios.text.errors import InputError, first_few, quoted
from scenarios.text.messages import Unfilled, tr, unfilled
from scenarios.text.numbers import Exact, written
from scenarios.timetable.visits import DredgerVisit, visits_of

_MOST_NAMES = 6
_FUEL_STEP = Fraction(1, 100)  # litres. A level is rounded up to this, which keeps its dry time

_TWO_ENTRIES = unfilled(
    "two calls at {names} cannot be an advance and the rest, so each is listed by itself, with its direction fixed"
)
_NO_TANK = unfilled(
    "the scenario has no `tank` for {names}: the litres fit when the schedule calls, but may not fit sooner"
)
_DRY_ALREADY = unfilled("the scenario counts no dry time before the departure, which {names} will have had")
_NEVER_READ = unfilled("the scenario counts no dry time for {names}, whose fuel is not known")


def trip_scenario(outset: Outset, schedule: Schedule, trip: ScheduledTrip) -> Scenario:
    """One of a schedule's trips as a scenario that starts at its departure, and trades idle+late against running.

    It has the dredgers that the trip calls at, with their tanks as earlier calls leave them. A fleet with no prices
    trades minutes dry against minutes away. Its `notices` say what a scenario cannot express.

    Raises:
        InputError: If the trip is under way, or is no round trip.
    """
    if trip.departs is None:
        raise InputError(tr("this trip is under way, and a scenario begins at the base; take a trip that has not left"))
    visits = visits_of(outset, schedule, trip)
    scenario = build_scenario(trip_keys(outset, schedule, trip, visits))
    notices = _notices(scenario, visits, trip.departs)
    return replace(scenario, notices=(*scenario.notices, *notices))


def trip_keys(
    outset: Outset, schedule: Schedule, trip: ScheduledTrip, visits: Sequence[DredgerVisit]
) -> dict[str, Any]:
    """The same scenario as data, with a dredger for each of the trip's `visits`."""
    assert trip.departs is not None
    fleet = outset.fleet
    start = time_of(trip.departs)
    river = _river(outset, schedule, trip, visits)
    criterion = without_empty({"unit": fleet.unit, "decimals": fleet.decimals})
    if not _is_priced(fleet):
        criterion = {"unit": "min"}
    dredgers = [_dredger_keys(fleet, river, visit, trip.departs) for visit in visits]
    _tell_apart(dredgers, visits)
    return {
        "format": FORMAT,
        "name": f"{trip.tanker}, {start:%Y-%m-%d %H:%M}",
        "start": start,
        "pair": ["idle+late", "running"],
        **river_data(river, start),
        "criteria": {key: dict(criterion) for key in PRICED},
        "dredgers": dredgers,
    }


def _is_priced(fleet: Fleet) -> bool:
    return any(any(dredger.penalties) for dredger in fleet.dredgers) or any(t.penalties for t in fleet.river.tankers)


def _river(outset: Outset, schedule: Schedule, trip: ScheduledTrip, visits: Sequence[DredgerVisit]) -> River:
    """The trip's tanker and the locks that it passes, on a clock that starts at its departure."""
    departs = trip.departs or 0
    river = outset.fleet.river
    tanker = next(tanker for tanker in river.tankers if tanker.name == trip.tanker)
    aboard = schedule.aboard_on_leaving(trip, outset.state.tankers[river.tankers.index(tanker)].aboard)
    if aboard is not None:  # a scenario's tanker leaves full
        aboard = max(aboard, sum(visit.litres for visit in visits))
    tanker = replace(
        tanker,
        capacity=aboard,
        aboard=None,
        ready=0,
        trips=1,
        reload=0,
        listed=True,
        calendar=_from_departure(tanker.calendar, departs, outset.halts_of(tanker.name)),
    )
    if not _is_priced(outset.fleet):
        tanker = replace(tanker, penalties=(("running", (Term(rate=1),)),))
    passed = river.locks_between(river.base_km, visits[-1].dredger.km or 0)
    locks = tuple(replace(lock, calendar=_from_departure(lock.calendar, departs)) for lock in passed)
    return replace(river, tankers=(tanker,), locks=locks)


def _from_departure(calendar: Calendar, departs: int, halts: Sequence[Period] = ()) -> Calendar:
    """A fleet's calendar on the trip's clock, closed during `halts` too, and without what is over by then."""
    closed = []
    for start, end in sorted((*calendar.closed, *halts)):
        first = max(start - departs, 0)
        last = min(end - departs, limits.TRIP_MINUTES)
        if first < last:
            closed.append((Dated(first), Dated(last)))
    return Calendar(calendar.hours, tuple(closed))


def _dredger_keys(fleet: Fleet, river: River, visit: DredgerVisit, departs: int) -> dict[str, Any]:
    dredger = visit.dredger
    km = dredger.km or 0
    keys: dict[str, Any] = {"name": dredger.name, "km": written(km)}
    penalties: dict[str, Penalty] = {}
    if visit.tank:
        tank = _tank_on_leaving(visit.tank, departs)
        keys["fuel"] = written(tank.litres)
        keys["burn"] = daily_burn_data(tank.daily_burn) if tank.daily_burn else written(tank.burn)
        earliest = departs + river.leg(river.base_km, km, river.speed(km, homeward=False) or 1, homeward=False).minutes
        if tank.capacity and tank.litres <= tank.capacity and visit.litres <= math.floor(tank.room(earliest) or 0):
            keys["tank"] = written(tank.capacity)
        idle = dredger.penalties[IDLE] if _is_priced(fleet) else (Term(rate=1, dry=True),)
        penalties["idle"] = dry_terms_moved(idle, (tank.dry or departs) - departs)
    keys["order"] = written(visit.litres)
    if visit.out and visit.back:
        keys["advance"] = written(visit.out.litres)
    if "service" not in dredger.derived:
        keys["service"] = dredger.service
    if visit.due is not None:
        penalties["late"] = tuple(counted_from(term, departs - visit.due) for term in dredger.penalties[LATE])
    optional = {
        "remarks": dredger.remarks,
        **calendar_data(_from_departure(dredger.calendar, departs), time_of(departs)),
        "penalty": {key: penalty_data(penalty, None) for key, penalty in penalties.items() if penalty},
    }
    return keys | without_empty(optional)


def _tank_on_leaving(tank: Tank, departs: int) -> Tank:
    """A tank as if read at the departure. A delivery that is made later counts as aboard, so the dry time is right."""
    litres = math.ceil(tank.level(departs) / _FUEL_STEP) * _FUEL_STEP
    return tank._replace(time=departs, litres=litres, empty_since=None)


def _tell_apart(dredgers: list[dict[str, Any]], visits: Sequence[DredgerVisit]) -> None:
    """Where a dredger has two visits, fix the direction of each, and give the later one a name of its own."""
    counts = Counter(visit.dredger.name for visit in visits)
    taken = set(counts)
    named = set()
    for keys, visit in sorted(zip(dredgers, visits, strict=True), key=lambda pair: pair[1].calls[0].completes):
        name = visit.dredger.name
        if counts[name] == 1:
            continue
        if len(visit.calls) == 1:
            keys["serve"] = "out" if visit.out else "back"
        number = 1
        while name in named and keys["name"] in taken:
            number += 1
            keys["name"] = f"{name} ({number})"
        named.add(name)
        taken.add(keys["name"])


def _notices(scenario: Scenario, visits: Sequence[DredgerVisit], departs: int) -> Iterator[str]:
    """What the scenario of these visits cannot express."""
    counts = Counter(visit.dredger.name for visit in visits)
    concerned: dict[Unfilled, dict[str, None]] = {_TWO_ENTRIES: {}, _NO_TANK: {}, _DRY_ALREADY: {}, _NEVER_READ: {}}
    for dredger, visit in zip(scenario.dredgers, visits, strict=True):
        name = quoted(visit.dredger.name)
        if counts[visit.dredger.name] > 1:
            concerned[_TWO_ENTRIES][name] = None
        if not visit.tank:
            concerned[_NEVER_READ][name] = None
            continue
        if dredger.tank is None:
            concerned[_NO_TANK][name] = None
        empty_at: Exact | None = visit.tank.empty_at
        if empty_at is not None and empty_at < departs:
            concerned[_DRY_ALREADY][name] = None
    for sentence, names in concerned.items():
        if names:
            yield sentence(names=first_few(list(names), _MOST_NAMES))
    yield tr("the scenario prices this trip alone: it has no reserves, no later trips, and no dredger without a call")
