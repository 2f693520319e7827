"""From a draft to the schedule that it stands for, and from a schedule's trips to a draft."""

from collections.abc import Sequence
from dataclasses import replace

from scenarios.model.dredger import Direction
from scenarios.model.schedule import LITRES_STEP, Schedule, ScheduledCall, ScheduledTrip
from scenarios.text.numbers import Exact
from scenarios.timetable.schedule_times import starting_mark, timed_schedule
from solvers.schedule.compiled import Records
from solvers.schedule.draft import Draft, empty_draft
from solvers.schedule.layout import Layout
from solvers.schedule.problem import BACK, INWARD, NONE, OUT


def schedule_of(layout: Layout, draft: Draft) -> Schedule:
    """The schedule of an evaluated draft, with its times worked out again by the timetable."""
    outset = layout.outset
    calls = draft.calls[: draft.tally["calls"][0]]
    trips = []
    reloads = []
    for index in draft.order[: draft.tally["trips"][0]]:
        trip = draft.trips[index]
        tanker, state = outset.tankers[trip["tanker"]]
        departs = None if trip["wish"] == NONE else outset.time + int(trip["departs"])
        made = _calls_of(layout, int(trip["tanker"]), departs is None, calls[calls["trip"] == index])
        if departs is None and state.serving:
            made.insert(0, state.serving)
        trips.append(ScheduledTrip(tanker.name, 0, departs, 0, tuple(made)))
        reloads.append(bool(trip["reloads"]))
    return timed_schedule(outset, _with_loads(layout, trips, reloads), layout.until)


def _calls_of(layout: Layout, tanker: int, is_under_way: bool, records: Records) -> list[ScheduledCall]:
    """A trip's calls, with no times yet. A call's direction is that in which the tanker arrives."""
    river = layout.outset.fleet.river
    distance: Exact = 0
    if is_under_way:
        distance = river.distance(starting_mark(layout.fairways[tanker], layout.outset.state.tankers[tanker]).km)
    calls = []
    for record in records:
        dredger, _ = layout.dredgers[record["dredger"]]
        before = distance
        distance = river.distance(dredger.km or 0)
        is_outward = distance > before or (distance == before and record["passage"] == OUT)
        direction: Direction = "out" if is_outward else "back"
        calls.append(ScheduledCall(dredger.name, direction, int(record["litres"]), 0, 0))
    return calls


def _with_loads(layout: Layout, trips: Sequence[ScheduledTrip], reloads: Sequence[bool]) -> list[ScheduledTrip]:
    """Each trip that `reloads` takes what its tanker lacks until its next loading, in a round figure if that fits."""
    stock = layout.outset.state.stock
    loaded = list(trips)
    for tanker, state in layout.outset.tankers:
        own = [index for index, trip in enumerate(trips) if trip.tanker == tanker.name]
        aboard = state.aboard or 0
        for position, index in enumerate(own):
            if reloads[index]:
                end = next((later for later in range(position + 1, len(own)) if reloads[own[later]]), len(own))
                loads = max(sum(_litres(trips[other]) for other in own[position:end]) - aboard, 0)
                rounded = loads + -loads % LITRES_STEP
                if stock is None and (tanker.capacity is None or aboard + rounded <= tanker.capacity):
                    loads = rounded
                loaded[index] = replace(trips[index], loads=loads)
                aboard += loads
            aboard -= _litres(trips[index])
    return loaded


def _litres(trip: ScheduledTrip) -> Exact:
    return sum(call.litres for call in trip.calls)


def draft_of(layout: Layout, trips: Sequence[ScheduledTrip], size: int, *, kept: bool = False) -> Draft:
    """A draft that wishes for some trips, in a pool of at least `size`. No move changes those that are `kept`."""
    problem = layout.problem
    draft = empty_draft(problem, size + len(trips))
    for number, trip in enumerate(trips, len(problem.tankers)):
        tanker = layout.tanker_numbers[trip.tanker]
        index = tanker if trip.departs is None else number
        record = draft.trips[index]
        calls = list(trip.calls)
        if trip.departs is None and layout.outset.state.tankers[tanker].serving:
            calls = calls[1:]
        calls = [call for call in calls if call.dredger in layout.numbers]
        if trip.departs is not None:
            record["in_use"] = problem.tankers[tanker]["can_sail"]
            record["tanker"] = tanker
            record["wish"] = min(max(trip.departs - layout.outset.time, 0), problem.last)
            record["hurries"] = not trip.loads
        if calls and (trip.departs is not None or problem.tankers[tanker]["side"] == NONE):
            record["side"] = problem.dredgers["side"][[layout.numbers[call.dredger] for call in calls]].max()
        record["is_kept"] = kept and record["in_use"]
        for position, call in enumerate(calls):
            passage = OUT
            if call.direction == "back":
                turns_out = trip.departs is None and any(later.direction == "out" for later in calls[position:])
                passage = INWARD if turns_out else BACK
            draft.wishes[index, passage, layout.numbers[call.dredger]] = call.litres
    return draft
