"""The rules of a schedule that can be checked without sailing it."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from scenarios.model.dredger import DIRECTIONS, Direction
from scenarios.model.outset import Outset
from scenarios.model.schedule import LITRES_STEP, Schedule, ScheduledTrip
from scenarios.model.state import TankerState
from scenarios.text.errors import quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, gap, written


def sailable_trips(outset: Outset, schedule: Schedule) -> tuple[dict[int, ScheduledTrip], list[str]]:
    """The trips that a tanker could set about at all, by their number from 1, and the rules that any trip breaks."""
    states = {tanker.name: state for tanker, state in outset.tankers}
    offsets = {dredger.name: (dredger.km or 0) - outset.fleet.river.base_km for dredger in outset.fleet.dredgers}
    away = {name for name, state in states.items() if state.place and state.can_sail}
    trips = {}
    faults: list[str] = []
    for number, trip in enumerate(schedule.trips, 1):
        problems = list(_obstacles(trip, states.get(trip.tanker), offsets, is_away=trip.tanker in away))
        if not problems:
            trips[number] = trip
            away.discard(trip.tanker)
            problems += _course_faults(outset, trip, states[trip.tanker], offsets)
        faults += [tr("trip {number}: {problem}", number=number, problem=problem) for problem in problems]
    faults += [tr("{tanker} is away, and no trip brings it home", tanker=name) for name in states if name in away]
    departures = [(trip.departs is not None, trip.departs or 0) for trip in schedule.trips]
    if departures != sorted(departures):
        faults.append(tr("the trips are not in order of departure"))
    return trips, faults


def _obstacles(
    trip: ScheduledTrip, state: TankerState | None, offsets: Mapping[str, Exact], *, is_away: bool
) -> Iterator[str]:
    """Why a trip cannot be sailed. `is_away` is whether its tanker is still on the trip of the outset."""
    for call in trip.calls:
        if call.dredger not in offsets:
            yield tr("the fleet has no dredger {name}", name=quoted(call.dredger))
        if call.litres <= 0:
            yield tr("the call at {dredger} gives no fuel", dredger=call.dredger)
    if trip.loads < 0:
        yield tr("it loads less than nothing")
    if state is None:
        yield tr("the fleet has no tanker {name}", name=quoted(trip.tanker))
    elif not state.can_sail:
        yield tr("{tanker} is broken, and nobody has said until when", tanker=trip.tanker)
    elif trip.departs is None and not is_away:
        yield tr("it has no departure, though {tanker} is at the base", tanker=trip.tanker)
    elif trip.departs is not None and is_away:
        yield tr("{tanker} cannot leave the base before it has come home", tanker=trip.tanker)


def _course_faults(
    outset: Outset, trip: ScheduledTrip, state: TankerState, offsets: Mapping[str, Exact]
) -> Iterator[str]:
    """The rules that a trip's calls break. `offsets` are the dredgers' kilometres less the base's."""
    calls = trip.calls
    course: list[tuple[Direction, Exact, str]] = []
    turns_allowed = 0
    if trip.departs is None:
        assert state.place
        course.append((state.place.direction, (state.place.km or 0) - outset.fleet.river.base_km, ""))
        turns_allowed = 1
        if trip.loads:
            yield tr("{tanker} cannot load while it is under way", tanker=trip.tanker)
        if state.serving and calls[:1] != (state.serving,):
            yield tr("the service under way at {dredger} must be finished first", dredger=state.serving.dredger)
        if state.serving:
            calls = calls[1:]
    for call in calls:
        if call.litres % LITRES_STEP:
            yield tr(
                "the {litres:,} L for {dredger} are not a multiple of {step}",
                litres=written(call.litres),
                dredger=call.dredger,
                step=LITRES_STEP,
            )
        course.append((call.direction, offsets[call.dredger], call.dredger))
    if len({offset > 0 for _, offset, _ in course if offset}) > 1:
        yield tr("it goes to both sides of the base")
    elif any(call.direction not in DIRECTIONS for call in calls) or _outward_turns(course) > turns_allowed:
        yield tr("its calls are not in sailing order, with at most one at a dredger on each passage")


def _outward_turns(course: list[tuple[Direction, Exact, str]]) -> int:
    """How often a tanker must turn away from the base again, to keep to each (direction, offset, dredger) in turn."""
    turns = 0
    passage = set(course[:1])
    for (heading, here, _), stop in pairwise(course):
        direction, there, _ = stop
        if direction == "out":
            turns_out = heading == "back" or gap(there, 0) < gap(here, 0)
        else:
            turns_out = heading == "back" and gap(there, 0) > gap(here, 0)
        if turns_out or stop in passage:
            turns += 1
            passage.clear()
        passage.add(stop)
    return turns
