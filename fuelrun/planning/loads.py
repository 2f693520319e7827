"""What each trip that is left has aboard, against what its calls need. The figures come from the fleet's state."""

from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from scenarios.model.plan import Plan, Trip
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact
from scenarios.timetable.demand import owed_under
from scenarios.timetable.reload import loaded_for
from scenarios.timetable.trips import litres_to_come
from sim.log import Course, Voyage


class Load(NamedTuple):
    """The fuel of a trip that is under way, or is still to begin.

    Attributes:
        tanker: Its number.
        trip: Which of that tanker's trips it is, counted from 1.
        aboard: The litres in the hold: now, or as the trip leaves the base.
        needed: The litres of the calls that are still to be made on it.
        reloads: Whether the tanker is still to reload for it.
    """

    tanker: int
    trip: int
    aboard: Exact
    needed: Exact
    reloads: bool = False

    @property
    def lacking(self) -> Exact:
        """The litres by which the hold falls short."""
        return max(self.needed - self.aboard, 0)


def loads_ahead(scenario: Scenario, plan: Plan, state: FleetState) -> list[Load]:
    """The load of each trip of `plan` that `state` leaves. An order of unknown litres counts for nothing."""
    state = owed_under(plan, state)
    loads = []
    for tanker in plan.sailing_tankers:
        loads += _loads_of(scenario, plan.trips_of(tanker), state, tanker)
    return loads


def _loads_of(scenario: Scenario, trips: list[Trip], state: FleetState, number: int) -> list[Load]:
    """One tanker's loads. One with no capacity leaves the base with what is ordered of it."""
    capacity = scenario.river.tankers[number - 1].capacity
    tanker = state.tanker(number)
    needs = [litres_to_come(trip, state) for trip in trips]
    aboard = tanker.aboard
    loads = []
    for index in range(tanker.trips_done, len(trips)):
        is_under_way = index == tanker.trips_done and tanker.place is not None
        reloads = False
        if aboard is None or (capacity is None and not is_under_way):
            aboard = sum(needs[index:])
        elif capacity is not None and not is_under_way:
            reloads, aboard = loaded_for(needs[index], aboard, capacity)
        loads.append(Load(number, index + 1, max(aboard, 0), needs[index], reloads))
        aboard = max(aboard - needs[index], 0)
    return loads


def shortfalls(scenario: Scenario, plan: Plan, state: FleetState) -> tuple[Load, ...]:
    """The loads that are too small for their trips."""
    return tuple(load for load in loads_ahead(scenario, plan, state) if load.lacking)


def with_true_holds(voyage: Voyage) -> Voyage:
    """A voyage that retraces a past, with each hold as its state has it.

    By itself, the simulator gives a lone trip just the litres that it delivers, however many those are.
    """
    plan = voyage.plan
    assert plan.state
    courses = {course.tanker: course for course in voyage.courses}
    for load in loads_ahead(plan.scenario, plan, plan.state):
        course = courses[load.tanker]
        if course.left_aboard:
            courses[load.tanker] = _carrying(voyage, course, load)
    return replace(voyage, courses=tuple(courses.values()))


def _carrying(voyage: Voyage, course: Course, load: Load) -> Course:
    """`course`, with the litres that one of its trips leaves with, and has left after each stop, set by its `load`."""
    trips = list(course.trips)
    index = load.trip - 1
    first = sum(trip.stops for trip in trips[:index])
    end = first + trips[index].stops
    litres = [stop.litres or 0 for stop in voyage.plan.stops if stop.tanker == load.tanker][first:end]
    delivered = sum(litres) - load.needed
    on_leaving = load.aboard + delivered
    trips[index] = replace(trips[index], aboard=on_leaving)
    left = list(course.left_aboard)
    left[first:end] = [max(on_leaving - drawn, 0) for drawn in accumulate(litres)]
    return replace(course, trips=tuple(trips), left_aboard=tuple(left))
