"""Sailing a whole schedule in one run, and setting what it claims against what happened."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

import simpy

from scenarios.model.calendar import DAY
from scenarios.model.fleet import time_of
from scenarios.model.outset import Outset
from scenarios.model.schedule import Schedule, ScheduledTrip, ScheduleValues
from scenarios.text.messages import layout, tr
from scenarios.text.numbers import Exact, rounded
from sim.days.master import FleetMaster, Waters
from sim.days.record import LogLine, ScheduleVoyage, Trace, hours_within
from sim.days.rules import sailable_trips
from sim.days.tank import FleetTank

_LONGEST = 366 * DAY  # nothing is sailed past this, so a lock that can never be taken ends the run too


def schedule_mismatches(outset: Outset, schedule: Schedule) -> tuple[str, ...]:
    """Each rule that a schedule breaks, and each figure that sailing it does not confirm. Empty means verified."""
    return sail_schedule(outset, schedule).mismatches


def sail_schedule(outset: Outset, schedule: Schedule) -> ScheduleVoyage:
    """Sail a schedule by its departures and its litres. One that breaks rules is sailed as far as it can be."""
    trips, faults = sailable_trips(outset, schedule)
    env = simpy.Environment(outset.time)
    tanks = {dredger.name: FleetTank(outset.fleet, dredger, state) for dredger, state in outset.dredgers if state.tank}
    stock = None
    if outset.state.stock is not None:
        stock = Trace([(outset.time, outset.state.stock)])
    waters = Waters(outset, env, tanks, stock, faults=faults)
    masters = {tanker.name: FleetMaster(waters, tanker, state) for tanker, state in outset.tankers}
    sailed = _sail(waters, masters, trips)

    until = schedule.until
    if until is None:
        until = Schedule(outset.time, tuple(sailed.values())).end
    elif not outset.time <= until <= outset.time + _LONGEST:
        faults.append(tr("the schedule must end within a year after it begins"))
        until = outset.time
    own = Schedule(outset.time, tuple(sailed.values()), until)
    for tank in tanks.values():
        tank.burn_until(own.end)
    own = replace(own, values=_values(outset, own, tanks.values()))
    return ScheduleVoyage(
        schedule=own,
        tankers={name: master.record for name, master in masters.items()},
        tanks={name: tank.record for name, tank in tanks.items()},
        stock=stock,
        log=tuple(sorted([*waters.log, *_dry_lines(outset, tanks.values())], key=lambda line: line.time)),
        faults=tuple(faults),
        mismatches=(*faults, *_differences(schedule, own, sailed)),
    )


def _sail(
    waters: Waters, masters: Mapping[str, FleetMaster], trips: Mapping[int, ScheduledTrip]
) -> dict[int, ScheduledTrip]:
    """Run until every tanker is home for good, and return the trips as sailed, by their numbers."""
    env = waters.env
    numbers = {name: [number for number, trip in trips.items() if trip.tanker == name] for name in masters}
    work = [env.process(master.work(trips[number] for number in numbers[name])) for name, master in masters.items()]
    env.run(env.all_of(work) | env.timeout(_LONGEST))
    sailed: dict[int, ScheduledTrip] = {}
    for name, master in masters.items():
        sailed.update(zip(numbers[name], master.sailed, strict=False))
        if len(master.sailed) < len(numbers[name]):
            waters.faults.append(tr("{tanker} does not finish its trips within a year", tanker=name))
    return dict(sorted(sailed.items()))


def _dry_lines(outset: Outset, tanks: Iterable[FleetTank]) -> Iterator[LogLine]:
    for tank in tanks:
        for spell in tank.dry:
            if spell.start >= outset.time:
                yield LogLine(math.floor(spell.start), "runs dry", "", tank.dredger.km or 0, tank.dredger.name)


def _values(outset: Outset, sailed: Schedule, tanks: Iterable[FleetTank]) -> ScheduleValues:
    assert sailed.until is not None
    tanks = list(tanks)
    days = (outset.time, sailed.until)
    running: Exact = 0
    away = 0
    for tanker, state in outset.tankers:
        for trip in sailed.trips:
            if trip.tanker != tanker.name:
                continue
            paid = 0
            since = trip.departs
            if since is None:
                paid = state.minutes_paid
                running -= outset.fleet.price(tanker.running_terms, paid)
                since = outset.time
                if state.broken:
                    since = max(state.time, state.broken_until or 0)
            running += outset.fleet.price(tanker.running_terms, paid + trip.home - since)
            away += trip.home - since
    return ScheduleValues(
        idle=sum(tank.idle_cost(*days) for tank in tanks),
        late=sum(tank.late_cost(sailed.until) for tank in tanks),
        running=running,
        low=sum(hours_within(tank.low, *days) for tank in tanks),
        hours_dry=sum(hours_within(tank.dry, *days) for tank in tanks),
        hours_away=Fraction(away, 60),
    )


def _differences(claimed: Schedule, own: Schedule, sailed: Mapping[int, ScheduledTrip]) -> Iterator[str]:
    """Each time and value that differs. Departures and litres are sailed as given, or are faults."""
    times = [(tr("the schedule's beginning"), claimed.time, own.time)]
    for number, trip in sailed.items():
        said = claimed.trips[number - 1]
        for one, other in zip(said.calls, trip.calls, strict=False):
            fields = {"number": number, "dredger": other.dredger}
            times.append((tr("trip {number}, arrival at {dredger}", **fields), one.arrives, other.arrives))
            times.append((tr("trip {number}, completion at {dredger}", **fields), one.completes, other.completes))
        times.append((tr("trip {number}, homecoming", number=number), said.home, trip.home))
    for what, minute, measured in times:
        if minute != measured:
            yield _difference(what, _time(minute), _time(measured))
    if claimed.values and own.values:
        for key, value, worked_out in zip(ScheduleValues._fields, claimed.values, own.values, strict=True):
            if value != worked_out:
                yield _difference(key, _amount(value), _amount(worked_out))


def _difference(what: str, claimed: str, simulated: str) -> str:
    return tr(
        "{what}: the schedule says {claimed}, and the simulator {simulated}",
        what=what,
        claimed=claimed,
        simulated=simulated,
    )


def _time(minute: int) -> str:
    return layout("{time:%Y-%m-%d %H:%M}", time=time_of(minute))


def _amount(value: Exact) -> str:
    decimals = 0 if value.denominator == 1 else 4
    return layout("{value:,}", value=rounded(value, decimals))
