"""A plan's journal as a fleet's facts: the sheet, each load, the readings, and the stops that were made or assumed.

The minutes are the scenario's own, and vessels are named by their numbers, since a tanker may have no name.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from scenarios.model.fact import Fact
from scenarios.model.journal import Journal
from scenarios.model.past import Past, PastTrip, TimedCall
from scenarios.model.scenario import Scenario
from scenarios.text.numbers import Exact
from scenarios.timetable.demand import owed_under

Source = Literal["reported", "assumed", "expected"]
Basis = Source | Literal["sheet", "reading", "unmeasured"]  # the last is a delivery whose litres nobody knows

# The order within one minute. A reading is after a delivery that began earlier, and before one that only begins.
_BEGUN_EARLIER, _READING, _LOAD, _BEGUN_NOW = range(4)


class SourcedCall(NamedTuple):
    """A tanker's call, with what it rests on."""

    tanker: int
    call: TimedCall
    source: Source


class JournalFact(NamedTuple):
    """A fact, with what it rests on and its turn within its minute."""

    fact: Fact
    basis: Basis
    turn: int


def facts_of(journal: Journal, past: Past, expected: Iterable[SourcedCall] = ()) -> list[JournalFact]:
    """The facts of a journal's `past` and of any stops that are `expected`, in the order in which they are taken.

    A delivery that comes before the sheet's readings adds to them all the same, since the plan was made from that
    sheet. Only a plan that begins in mid-trip has such deliveries on its sheet already.
    """
    scenario = journal.scenario
    facts = [JournalFact(_reading(*reading), "reading", _READING) for reading in past.readings]
    for trip in past.trips:
        facts += _of_trip(journal, past, trip)
    facts += map(_delivery, expected)
    facts.sort(key=lambda one: (one.fact.minute, one.turn))
    earlier: list[JournalFact] = []
    later: list[JournalFact] = []
    for one in facts:
        if _is_on_the_sheet(journal, one.fact):
            earlier.append(one)
        else:
            later.append(one)
    return [_not_before(int(scenario.fuel_at), one) for one in (*earlier, *_of_the_sheet(scenario), *later)]


def _reading(time: int, dredger: int, litres: Exact) -> Fact:
    return Fact("reading", time, dredger=str(dredger), litres=litres)


def _of_the_sheet(scenario: Scenario) -> Iterator[JournalFact]:
    for number, dredger in enumerate(scenario.dredgers, 1):
        if dredger.fuel is not None:
            yield JournalFact(_reading(int(scenario.fuel_at), number, dredger.fuel), "sheet", _READING)


def _of_trip(journal: Journal, past: Past, trip: PastTrip) -> Iterator[JournalFact]:
    load = load_of(journal, past, trip)
    if load is not None:
        yield JournalFact(Fact("aboard", trip.departs, str(trip.tanker), litres=load), "assumed", _LOAD)
    yield from map(_delivery, calls_made(journal, trip))


def calls_made(journal: Journal, trip: PastTrip) -> Iterator[SourcedCall]:
    """The calls of a trip that has begun. One that is under way is not yet assumed."""
    for call in trip.calls:
        source: Source = "expected"
        if call.reported:
            source = "reported"
        elif call.completes <= journal.latest:
            source = "assumed"
        yield SourcedCall(trip.tanker, call, source)


def load_of(journal: Journal, past: Past, trip: PastTrip) -> Exact | None:
    """The litres that a tanker was loaded to for a trip. None if it went straight on, or its orders are not known.

    It reloads to the full. One with no capacity leaves with all that is still ordered of it.
    """
    capacity = journal.scenario.river.tankers[trip.tanker - 1].capacity
    if capacity is not None:
        return None if trip.reloads is None else capacity
    plan = journal.plan_at(trip.departs)
    if any(call.reported and call.completes <= trip.departs for call in trip.calls):
        plan = journal.plan_at(trip.departs - 1)  # it was loaded before any plan of that minute shared the load out
    state = owed_under(plan, journal.scenario.first_state)
    done = {call.dredger for call in past.calls if call.completes <= trip.departs and call not in trip.calls}
    for earlier in past.trips_of(trip.tanker):
        if earlier is trip:
            break
        done.update(number for number, _ in earlier.missed)
    orders = [state.dredger(number).owed for own in plan.trips_of(trip.tanker) for number in own.members - done]
    if not orders or None in orders:
        return None
    return sum(order or 0 for order in orders)


def _delivery(sourced: SourcedCall) -> JournalFact:
    tanker, call, source = sourced
    fact = Fact("served", call.counts, str(tanker), str(call.dredger), litres=call.litres or 0)
    turn = _BEGUN_EARLIER if call.starts < call.counts else _BEGUN_NOW
    if call.litres is None:
        return JournalFact(fact, "unmeasured", turn)
    return JournalFact(fact, source, turn)


def _is_on_the_sheet(journal: Journal, fact: Fact) -> bool:
    position = journal.planned.position
    if not position or fact.kind != "served":
        return False
    return int(fact.dredger) in position.served and fact.minute <= journal.scenario.fuel_at


def _not_before(minute: int, one: JournalFact) -> JournalFact:
    if one.fact.minute >= minute:
        return one
    return one._replace(fact=replace(one.fact, minute=minute))
