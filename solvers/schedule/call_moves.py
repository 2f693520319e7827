"""The small moves: a call is added, dropped, flipped or moved, or litres pass from one call to another.

Each changes a `trial`, which begins as a copy of the evaluated draft `made`. Good trips leave with a full hold, so a
move notes the litres that it adds to each trip or frees on it, and that trip's other calls then make up the difference.
"""

from scenarios.model.schedule import LITRES_STEP
from solvers.schedule.chance import any_size, below, either_way, uniform
from solvers.schedule.compiled import Record, compiled, inlined
from solvers.schedule.draft import Bench, Draft, set_wish
from solvers.schedule.problem import BACK, FILL, INWARD, NONE, OUT, Problem
from solvers.schedule.rules import numbers_of, whole_steps
from solvers.schedule.trip_moves import reassign, shift

_TRIES = 6  # calls that are asked to make up a trip's difference


@compiled
def adjust(problem: Problem, trial: Draft, made: Draft, bench: Bench) -> None:
    """Make one small move, or a few."""
    if not made.tally[0].trips:
        return
    for position in range(made.tally[0].trips):
        trial.trips[made.order[position]].excess = 0.0
    _move(problem, trial, made, bench)
    while uniform(bench) < 0.15:
        _move(problem, trial, made, bench)
    if uniform(bench) < 0.8:
        for position in range(made.tally[0].trips):
            _balance(trial, made, bench, made.order[position])


@inlined
def _move(problem: Problem, trial: Draft, made: Draft, bench: Bench) -> None:
    draw = uniform(bench)
    trip = made.order[below(bench, made.tally[0].trips)]
    has_left = made.trips[trip].wish == NONE
    if draw < 0.12 or not made.tally[0].calls:
        first, end = numbers_of(problem, made.trips[trip].side)
        if end > first:
            _add_call(problem, trial, made, bench, trip, first + below(bench, end - first))
    elif draw < 0.22 and not has_left:
        shift(problem, trial, made, bench, trip)
    elif draw < 0.23 and not has_left:
        reassign(problem, trial, made, bench, trip)
    elif draw < 0.27:
        _turn_sooner(problem, trial, made, bench, trip)
    else:
        _change_call(problem, trial, made, bench, _any_call(made, bench))


@inlined
def _any_call(made: Draft, bench: Bench) -> int:
    """A random call, and more often than others one that comes only just in time, or too late."""
    index = below(bench, made.tally[0].calls)
    if uniform(bench) < 0.25:
        for _ in range(4):
            other = below(bench, made.tally[0].calls)
            if made.calls[other].margin < made.calls[index].margin:
                index = other
    return index


@inlined
def _change_call(problem: Problem, trial: Draft, made: Draft, bench: Bench, index: int) -> None:
    call = made.calls[index]
    draw = uniform(bench)
    if draw < 0.2:
        _drop(trial, made, bench, call)
    elif draw < 0.38:
        _flip(trial, made, bench, call)
    elif draw < 0.46:
        _split(trial, made, bench, call)
    elif draw < 0.66:
        _hand_over(trial, made, bench, call, made.order[below(bench, made.tally[0].trips)])
    elif draw < 0.72:
        _add_litres(trial, made, index, call.headroom)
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
def _other_passage(made: Draft, bench: Bench, call: Record) -> int:
    passage = _any_passage(made, bench, call.trip)
    if passage != call.passage:
        return passage
    return OUT if call.passage == BACK else BACK


@inlined
def _is_filling(trial: Draft, call: Record) -> bool:
    return bool(trial.wishes[call.trip, call.passage, call.dredger] == FILL)


@compiled
def _add_litres(trial: Draft, made: Draft, index: int, litres: float) -> None:
    """Have a call give more litres, or fewer. The dredger's next call makes up for that if it fills the tank."""
    call = made.calls[index]
    if made.trips[call.trip].is_kept:
        return
    if litres < 0 or not _is_filling(trial, call):
        set_wish(trial, call.trip, call.passage, call.dredger, call.litres + litres)
    trial.trips[call.trip].excess += litres
    if call.following != NONE and _is_filling(trial, made.calls[call.following]):
        trial.trips[made.calls[call.following].trip].excess -= litres


@inlined
def _add_call(problem: Problem, trial: Draft, made: Draft, bench: Bench, trip: int, dredger: int) -> None:
    passage = _any_passage(made, bench, trip)
    if trial.wishes[trip, passage, dredger]:
        return
    if uniform(bench) < 0.4:
        set_wish(trial, trip, passage, dredger, FILL)
        return
    litres = whole_steps(uniform(bench) * problem.dredgers[dredger].tank) + LITRES_STEP
    set_wish(trial, trip, passage, dredger, litres)
    trial.trips[trip].excess += litres


@compiled
def _drop(trial: Draft, made: Draft, bench: Bench, call: Record) -> None:
    """Drop a call, and let the dredger's calls on either side make up for it."""
    set_wish(trial, call.trip, call.passage, call.dredger, 0)
    trial.trips[call.trip].excess -= call.litres
    litres = float(call.litres)
    if call.previous != NONE:
        sooner = min(litres, made.calls[call.previous].headroom)
        if uniform(bench) < 0.5:
            sooner = min(sooner, max(whole_steps(litres - call.surplus) + LITRES_STEP, 0))
        _add_litres(trial, made, call.previous, sooner)
        litres -= sooner
    if call.following != NONE:
        _add_litres(trial, made, call.following, litres)


@inlined
def _flip(trial: Draft, made: Draft, bench: Bench, call: Record) -> None:
    passage = _other_passage(made, bench, call)
    litres = FILL
    if not _is_filling(trial, call) or uniform(bench) < 0.3:
        litres = call.litres + trial.wishes[call.trip, passage, call.dredger]
    set_wish(trial, call.trip, call.passage, call.dredger, 0)
    set_wish(trial, call.trip, passage, call.dredger, litres)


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
    if not _is_filling(trial, call):
        set_wish(trial, call.trip, call.passage, call.dredger, call.litres - advance)


@compiled
def _hand_over(trial: Draft, made: Draft, bench: Bench, call: Record, heir: int) -> None:
    """Give a call to another trip. Half the time, one of that trip's calls comes the other way."""
    if heir == call.trip or made.trips[heir].side != made.trips[call.trip].side:
        return
    _move_call(trial, made, bench, call, heir)
    if uniform(bench) < 0.5 and made.trips[heir].calls:
        _move_call(trial, made, bench, made.calls[_call_of(made, bench, heir)], call.trip)


@inlined
def _move_call(trial: Draft, made: Draft, bench: Bench, call: Record, heir: int) -> None:
    passage = _any_passage(made, bench, heir)
    if trial.wishes[heir, OUT, call.dredger] or trial.wishes[heir, BACK, call.dredger]:
        passage = BACK if trial.wishes[heir, BACK, call.dredger] else OUT
    litres = call.litres + trial.wishes[heir, passage, call.dredger]
    if _is_filling(trial, call) and uniform(bench) < 0.5:
        litres = FILL
    set_wish(trial, call.trip, call.passage, call.dredger, 0)
    set_wish(trial, heir, passage, call.dredger, litres)
    trial.trips[call.trip].excess -= call.litres
    trial.trips[heir].excess += call.litres


@inlined
def _change_litres(problem: Problem, trial: Draft, made: Draft, bench: Bench, index: int) -> None:
    """Give a call more or less, often just what the dredger needs. Its next call may take the difference."""
    call = made.calls[index]
    litres = either_way(bench, whole_steps(any_size(bench, LITRES_STEP, problem.dredgers[call.dredger].tank + 100)))
    if uniform(bench) < 0.35:
        litres = LITRES_STEP * (call.surplus < 0) - whole_steps(call.surplus)
    litres = max(min(litres, call.headroom), LITRES_STEP - call.litres)
    _add_litres(trial, made, index, litres)
    if call.following != NONE and not _is_filling(trial, made.calls[call.following]) and uniform(bench) < 0.6:
        _add_litres(trial, made, call.following, -litres)


@inlined
def _turn_sooner(problem: Problem, trial: Draft, made: Draft, bench: Bench, trip: int) -> None:
    """Drop a trip's farthest calls, or give them to another trip."""
    nearest = made.trips[trip].turn + 1 - int(any_size(bench, 1, len(problem.dredgers) + 1))
    heir = made.order[below(bench, made.tally[0].trips)]
    for index in range(made.tally[0].calls):
        call = made.calls[index]
        if call.trip != trip or call.dredger < nearest:
            continue
        if heir != trip and made.trips[heir].side == made.trips[trip].side:
            _move_call(trial, made, bench, call, heir)
        else:
            _drop(trial, made, bench, call)


@inlined
def _call_of(made: Draft, bench: Bench, trip: int) -> int:
    """A random call of a trip that has some."""
    return int(made.by_trip[made.trips[trip].first_call + below(bench, made.trips[trip].calls)])


@compiled
def _balance(trial: Draft, made: Draft, bench: Bench, index: int) -> None:
    """Let a trip's untouched calls give up the litres that would not fit its hold, or take those that were freed.

    A litre is worth more the farther it is carried, so the nearer calls tend to give and the farther to take.
    """
    trip = trial.trips[index]
    if trip.excess > 0:
        trip.excess = max(trip.excess - made.trips[index].unused, 0.0)
    for _ in range(_TRIES):
        if abs(trip.excess) < LITRES_STEP or not made.trips[index].calls:
            return
        chosen = _call_of(made, bench, index)
        other = _call_of(made, bench, index)
        if (made.calls[other].dredger < made.calls[chosen].dredger) == (trip.excess > 0):
            chosen = other
        call = made.calls[chosen]
        if trial.wishes[index, call.passage, call.dredger] != made.wishes[index, call.passage, call.dredger]:
            continue
        litres = whole_steps(min(-trip.excess, call.headroom))
        if trip.excess > 0:
            litres = -whole_steps(max(min(trip.excess, call.surplus, call.litres), 0.0))
        if litres:
            _add_litres(trial, made, chosen, litres)
