"""The large moves: a trip is added, dropped, shifted, given to another tanker, or sent to another turn.

Each changes a `trial`, which begins as a copy of the evaluated draft `made`.
"""

from scenarios.model.calendar import DAY
from solvers.schedule.call_rules import redraft
from solvers.schedule.chance import any_size, below, either_way, uniform
from solvers.schedule.compiled import Record, compiled, inlined
from solvers.schedule.draft import Bench, Draft, put_in_order
from solvers.schedule.problem import NONE, Problem
from solvers.schedule.rules import numbers_of


@compiled
def reshape(problem: Problem, trial: Draft, made: Draft, bench: Bench) -> None:
    """Change a trip or two, and give new calls to those and to some trips around them."""
    first = problem.horizon
    last = 0
    while True:
        minute = _change_a_trip(problem, trial, made, bench)
        first = min(first, minute)
        last = max(last, minute)
        if uniform(bench) < 0.65:
            break
    for index in range(len(trial.trips)):
        if trial.trips[index].is_changed:
            last = max(last, trial.trips[index].wish)
    put_in_order(problem, trial)
    near = 2 * len(problem.tankers) + 1
    since = _wish_from(trial, first, -below(bench, near))  # earlier trips were drafted to last until it came
    until = problem.horizon
    if uniform(bench) < 0.6:
        until = _wish_from(trial, last, below(bench, near))
    redraft(problem, trial, made, bench, since, until)


@compiled
def _wish_from(draft: Draft, minute: int, trips: int) -> int:
    """The wished departure that is so many trips after a minute, or before it, or as many as there are."""
    count = draft.tally[0].trips
    for step in range(count):
        wish = draft.trips[draft.order[step if trips > 0 else count - 1 - step]].wish
        if (wish - minute) * trips > 0:
            minute = wish
            trips -= 1 if trips > 0 else -1
    return minute


@compiled
def _change_a_trip(problem: Problem, trial: Draft, made: Draft, bench: Bench) -> int:
    """Return the earliest wished departure that the change concerns."""
    draw = uniform(bench)
    if draw < 0.15 or not made.tally[0].trips:
        return _add_trip(problem, trial, made, bench)
    index = made.order[below(bench, made.tally[0].trips)]
    trip = trial.trips[index]
    before = trip.wish
    trip.is_changed = True
    if draw < 0.35:
        _choose_turn(problem, trip, bench)
    elif draw < 0.5:
        _choose_zone(problem, trip, bench)
    elif trip.wish == NONE:
        if problem.tankers[trip.tanker].side == NONE:
            trip.side = problem.dredgers[below(bench, len(problem.dredgers))].side
        _choose_turn(problem, trip, bench)
    elif draw < 0.6:
        trip.in_use = False
    elif draw < 0.68:
        reassign(problem, trial, made, bench, index)
    else:
        shift(problem, trial, made, bench, index)
    return int(min(before, trip.wish))


@inlined
def _add_trip(problem: Problem, trial: Draft, made: Draft, bench: Bench) -> int:
    tanker = below(bench, len(problem.tankers))
    index = len(problem.tankers)
    while index < len(trial.trips) and (trial.trips[index].in_use or made.trips[index].in_use):
        index += 1
    if index == len(trial.trips) or not problem.tankers[tanker].can_sail:
        return problem.horizon
    trip = trial.trips[index]
    trip.in_use = True
    trip.is_changed = True
    trip.is_kept = False
    trip.hurries = False
    trip.tanker = tanker
    trip.turn = below(bench, len(problem.dredgers))
    trip.side = problem.dredgers[trip.turn].side
    if uniform(bench) < 0.5:
        trip.turn = numbers_of(problem, trip.side)[1] - 1
    _choose_zone(problem, trip, bench)
    trip.wish = max(below(bench, problem.horizon + DAY // 2) - DAY // 2, problem.first_departure)
    trip.departs = trip.wish
    return int(trip.wish)


@inlined
def _choose_turn(problem: Problem, trip: Record, bench: Bench) -> None:
    first, end = numbers_of(problem, trip.side)
    turn = trip.turn + int(either_way(bench, any_size(bench, 1, 2 * (end - first) + 2)))
    trip.turn = max(min(turn, end - 1), first - 1)


@inlined
def _choose_zone(problem: Problem, trip: Record, bench: Bench) -> None:
    first, _ = numbers_of(problem, trip.side)
    trip.lead = int(any_size(bench, 120, 20 * DAY)) - 120
    trip.nearest = first
    if uniform(bench) < 0.6:
        trip.nearest += below(bench, trip.turn + 1 - first)
        if uniform(bench) < 0.5:
            trip.lead = 20 * DAY


@compiled
def shift(problem: Problem, trial: Draft, made: Draft, bench: Bench, index: int) -> None:
    """Move a departure, and often all the later ones with it."""
    trip = made.trips[index]
    draw = uniform(bench)
    if draw < 0.3:
        minutes = int(trip.slack) - int(any_size(bench, 1, 30)) + 1
    elif draw < 0.4:
        minutes = int(either_way(bench, DAY))
    else:
        minutes = int(either_way(bench, any_size(bench, 2, 2 * DAY)))
    with_later = uniform(bench) < 0.4
    for position in range(made.tally[0].trips):
        other = made.order[position]
        is_moved = other == index or (with_later and made.trips[other].departs > trip.departs)
        if is_moved and made.trips[other].wish != NONE:
            trial.trips[other].wish = max(made.trips[other].departs + minutes, 0)
            trial.trips[other].departs = trial.trips[other].wish
            trial.trips[other].is_changed = True


@compiled
def reassign(problem: Problem, trial: Draft, made: Draft, bench: Bench, index: int) -> None:
    """Give a trip to another tanker, often with an exchange of all their later trips. Or change whether it hurries."""
    trip = made.trips[index]
    tanker = below(bench, len(problem.tankers))
    trial.trips[index].is_changed = True
    if tanker == trip.tanker or not problem.tankers[tanker].can_sail:
        trial.trips[index].hurries = not trip.hurries
        trial.trips[index].wish = max(trip.departs - problem.tankers[trip.tanker].reload, 0)
        return
    trial.trips[index].tanker = tanker
    if uniform(bench) < 0.5:
        return
    for position in range(made.tally[0].trips):
        other = made.order[position]
        later = made.trips[other]
        if later.wish > trip.wish and later.tanker in (tanker, trip.tanker):
            trial.trips[other].tanker = tanker + trip.tanker - later.tanker
            trial.trips[other].is_changed = True
