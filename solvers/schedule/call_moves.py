"""The small moves: a call is added, dropped, flipped or moved, or litres pass from one call to another.

Each changes a `trial`, which begins as a copy of the evaluated draft `made`.
"""

from scenarios.model.schedule import LITRES_STEP
from solvers.schedule.chance import any_size, below, either_way, uniform
from solvers.schedule.compiled import Record, compiled, inlined
from solvers.schedule.draft import Bench, Draft, set_wish
from solvers.schedule.problem import BACK, FILL, INWARD, NONE, OUT, Problem
from solvers.schedule.rules import numbers_of, whole_steps
from solvers.schedule.trip_moves import reassign, shift


@compiled
def adjust(problem: Problem, trial: Draft, made: Draft, bench: Bench) -> None:
    """Make one small move."""
    if not made.tally[0].trips:
        return
    draw = uniform(bench)
    trip = made.order[below(bench, made.tally[0].trips)]
    if draw < 0.1 or not made.tally[0].calls:
        first, end = numbers_of(problem, made.trips[trip].side)
        if end > first:
            _add_call(trial, made, bench, trip, first + below(bench, end - first), FILL)
    elif draw < 0.22 and made.trips[trip].wish != NONE:
        shift(problem, trial, made, bench, trip)
    elif draw < 0.23 and made.trips[trip].wish != NONE:
        reassign(problem, trial, made, bench, trip)
    elif draw < 0.27:
        _turn_sooner(problem, trial, made, bench, trip)
    else:
        _change_call(problem, trial, made, bench, _any_call(made, bench))


@inlined
def _any_call(made: Draft, bench: Bench) -> int:
    """A random call, and more often than others one that comes only just in time, or too late."""
    index = below(bench, made.tally[0].calls)
    if uniform(bench) < 0.3:
        for _ in range(4):
            other = below(bench, made.tally[0].calls)
            if made.calls[other].margin < made.calls[index].margin:
                index = other
    return index


@compiled
def _change_call(problem: Problem, trial: Draft, made: Draft, bench: Bench, index: int) -> None:
    call = made.calls[index]
    draw = uniform(bench)
    if draw < 0.15:
        _drop(trial, made, call)
    elif draw < 0.35:
        _flip(trial, made, bench, call)
    elif draw < 0.47:
        _split(trial, made, bench, call)
    elif draw < 0.57:
        trip = made.order[below(bench, made.tally[0].trips)]
        if made.trips[trip].side == made.trips[call.trip].side:
            _drop(trial, made, call)
            _add_call(trial, made, bench, trip, call.dredger, FILL if uniform(bench) < 0.5 else call.litres)
    elif draw < 0.64:
        set_wish(trial, call.trip, call.passage, call.dredger, FILL)
    else:
        if call.margin < 0 and call.previous != NONE and uniform(bench) < 0.7:
            index = call.previous
        _change_litres(problem, trial, made, bench, index)


@inlined
def _any_passage(made: Draft, bench: Bench, trip: int) -> int:
    if made.trips[trip].wish == NONE and uniform(bench) < 0.2:
        return INWARD
    return OUT + below(bench, 2)


@inlined
def _add_call(trial: Draft, made: Draft, bench: Bench, trip: int, dredger: int, litres: int) -> None:
    set_wish(trial, trip, _any_passage(made, bench, trip), dredger, litres)


@inlined
def _add_litres(trial: Draft, made: Draft, index: int, litres: float) -> None:
    """Wish a call so many litres more than it gives. One that fills the tank needs no such wish."""
    if index == NONE:
        return
    call = made.calls[index]
    if litres < 0 or trial.wishes[call.trip, call.passage, call.dredger] != FILL:
        set_wish(trial, call.trip, call.passage, call.dredger, call.litres + litres)


@inlined
def _drop(trial: Draft, made: Draft, call: Record) -> None:
    """Drop a call, and let the dredger's calls on either side make up for it."""
    set_wish(trial, call.trip, call.passage, call.dredger, 0)
    for index in (call.previous, call.following):
        if index != NONE and not made.trips[made.calls[index].trip].is_kept:
            _add_litres(trial, made, index, call.litres)


@inlined
def _flip(trial: Draft, made: Draft, bench: Bench, call: Record) -> None:
    passage = _other_passage(made, bench, call)
    litres = min(trial.wishes[call.trip, call.passage, call.dredger], FILL)
    if litres != FILL:
        litres = call.litres + trial.wishes[call.trip, passage, call.dredger]
    set_wish(trial, call.trip, call.passage, call.dredger, 0)
    set_wish(trial, call.trip, passage, call.dredger, litres)


@inlined
def _other_passage(made: Draft, bench: Bench, call: Record) -> int:
    passage = _any_passage(made, bench, call.trip)
    if passage != call.passage:
        return passage
    return OUT if call.passage == BACK else BACK


@inlined
def _split(trial: Draft, made: Draft, bench: Bench, call: Record) -> None:
    """Serve a dredger twice on one trip: with an advance before a call, or a topping up after it."""
    passage = _other_passage(made, bench, call)
    if passage > call.passage:
        set_wish(trial, call.trip, passage, call.dredger, FILL)
        if uniform(bench) < 0.5:
            set_wish(trial, call.trip, call.passage, call.dredger, call.litres * uniform(bench))
        return
    advance = whole_steps(max(-call.margin, 0) + any_size(bench, LITRES_STEP, call.litres + LITRES_STEP))
    set_wish(trial, call.trip, passage, call.dredger, advance)
    if trial.wishes[call.trip, call.passage, call.dredger] != FILL:
        set_wish(trial, call.trip, call.passage, call.dredger, call.litres - advance)


@compiled
def _change_litres(problem: Problem, trial: Draft, made: Draft, bench: Bench, index: int) -> None:
    """Give a call more or less: often just what lasts until the dredger's next, and at another call's expense."""
    call = made.calls[index]
    litres = either_way(bench, whole_steps(any_size(bench, LITRES_STEP, problem.dredgers[call.dredger].tank + 100)))
    if call.following != NONE and uniform(bench) < 0.35:
        margin = made.calls[call.following].margin
        litres = LITRES_STEP * (margin < 0) - whole_steps(margin)
    litres = max(litres, LITRES_STEP - call.litres)
    _pass_on(trial, made, index, litres)
    if uniform(bench) < 0.5:
        return
    for _ in range(6):
        other = index + int(either_way(bench, any_size(bench, 1, 2 * len(problem.dredgers) + 2)))
        if 0 <= other < made.tally[0].calls and made.calls[other].trip == call.trip:
            _pass_on(trial, made, other, -litres)
            return


@inlined
def _pass_on(trial: Draft, made: Draft, index: int, litres: float) -> None:
    """Add some litres to a call, and take them from the dredger's next, unless that fills it anyway."""
    _add_litres(trial, made, index, litres)
    following = made.calls[index].following
    if following != NONE:
        call = made.calls[following]
        if trial.wishes[call.trip, call.passage, call.dredger] != FILL:
            _add_litres(trial, made, following, -litres)


@compiled
def _turn_sooner(problem: Problem, trial: Draft, made: Draft, bench: Bench, trip: int) -> None:
    """Drop a trip's farthest calls, and often give them to another trip."""
    nearest = made.trips[trip].turn + 1 - int(any_size(bench, 1, len(problem.dredgers) + 1))
    heir = made.order[below(bench, made.tally[0].trips)]
    for index in range(made.tally[0].calls):
        call = made.calls[index]
        if call.trip == trip and call.dredger >= nearest:
            _drop(trial, made, call)
            if heir != trip and made.trips[heir].side == made.trips[trip].side:
                set_wish(trial, heir, call.passage, call.dredger, FILL)
