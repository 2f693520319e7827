"""A journal's trips from first to last: as they have been sailed, and then as the fleet's pilot sails them on.

A fleet cuts each call of its forecast to the litres that fit. A plan's litres stand, so that a short load shows.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fuelrun.fleet.forecast.steps import Start, Visit
from fuelrun.journal.account import Account
from fuelrun.journal.facts import SourcedCall, calls_made, load_of
from fuelrun.journal.plan_pilot import PlanPilot, call_owed
from fuelrun.planning.loads import Load, loads_ahead
from scenarios.model.journal import Journal
from scenarios.model.past import PastTrip, TimedCall
from scenarios.model.place import Mark
from scenarios.model.plan import Call, Trip, side_of
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact
from scenarios.timetable.demand import owed_under


class WholeTrip(NamedTuple):
    """One round trip, whether it is over, under way or still to begin.

    Attributes:
        tanker: Its number.
        load: The litres that it leaves with. None where the journal does not tell.
        departs: When it leaves the base.
        home: When it is back.
        made: The calls that are reported or assumed, and any that is under way.
        ahead: Those of the forecast.
    """

    tanker: int
    load: Exact | None
    departs: int
    home: int
    made: tuple[SourcedCall, ...] = ()
    ahead: tuple[SourcedCall, ...] = ()

    @property
    def calls(self) -> tuple[SourcedCall, ...]:
        """All of them, in sailing order."""
        return self.made + self.ahead


def whole_trips(journal: Journal, account: Account) -> list[WholeTrip]:
    """Every trip of the plan in force, by tanker and then in sailing order."""
    loads = loads_ahead(journal.scenario, account.plan, account.state)
    trips: list[WholeTrip] = []
    for tanker in account.plan.sailing_tankers:
        begun = account.past.trips_of(tanker)
        own = [_as_begun(journal, account, trip, trip.home) for trip in begun if trip.home is not None]
        own += _sailed_on(journal, account, tanker, [load for load in loads if load.tanker == tanker])
        if capacity := journal.scenario.river.tankers[tanker - 1].capacity:
            own[0] = own[0]._replace(load=capacity)  # a plan begins with full holds
        trips += own
    return trips


def _as_begun(journal: Journal, account: Account, trip: PastTrip, home: int) -> WholeTrip:
    """A trip of the past. A delivery that is reported out of place keeps it from being home sooner."""
    home = max([home, *(call.completes for call in trip.calls)])
    load = load_of(journal, account.past, trip)
    return WholeTrip(trip.tanker, load, trip.departs, home, tuple(calls_made(journal, trip)))


def _sailed_on(journal: Journal, account: Account, tanker: int, loads: Sequence[Load]) -> Iterator[WholeTrip]:
    """The trips that a tanker has left, which have these `loads`, from where its state has it."""
    scenario = journal.scenario
    state = owed_under(account.plan, account.state)
    place = state.tanker(tanker).place
    minute = state.tanker(tanker).time
    for load in loads:
        trip = account.plan.trips_of(tanker)[load.trip - 1]
        calls = list(_calls_to_come(trip, state))
        pilot = PlanPilot(scenario, tanker, side_of(scenario, trip.members) or 0, account.events)
        steps = [*(pilot.call(trip, call) for call in calls), pilot.homecoming()]
        if not place:
            minute = pilot.leaves(trip, minute, reloads=load.reloads)
        start = Start(Mark(place=place), minute, is_served=True)  # so that it may be home in this very minute
        *visits, home = pilot.visits(start, steps)
        if place:
            whole = _as_begun(journal, account, account.past.trips_of(tanker)[-1], home.minute)
        else:
            whole = WholeTrip(tanker, load.aboard, departs=minute, home=home.minute)
        ahead = (_expected(scenario, trip, call, visit) for call, visit in zip(calls, visits, strict=True))
        yield whole._replace(ahead=tuple(ahead))
        place = None
        minute = home.minute


def _calls_to_come(trip: Trip, state: FleetState) -> Iterator[Call]:
    """The calls of a trip that a state leaves to be made, with their litres."""
    for number, direction, _ in trip.calls:
        dredger = state.dredger(number)
        is_advance_given = direction == "out" and dredger.advanced
        if dredger.waiting and not is_advance_given:
            yield call_owed(trip, number, direction, dredger)


def _expected(scenario: Scenario, trip: Trip, call: Call, visit: Visit) -> SourcedCall:
    timed = TimedCall(
        dredger=call.dredger,
        direction=call.direction,
        arrives=visit.arrives,
        starts=visit.starts,
        counts=scenario.fuel_counts_at(trip.tanker, visit.starts, visit.minute),
        completes=visit.minute,
        litres=call.litres,
        is_advance=call.direction == "out" and call.dredger in trip.split,
    )
    return SourcedCall(trip.tanker, timed, "expected")
