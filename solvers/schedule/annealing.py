"""Simulated annealing on one draft (Kirkpatrick, Gelatt and Vecchi, 1983).

A move that makes the total worse by d is taken with the chance exp(-d / temperature). That is drawn before the move is
evaluated, as a bound, so that a hopeless evaluation can stop early.
"""

import math
from collections.abc import Callable

from solvers.schedule.call_moves import adjust
from solvers.schedule.chance import uniform
from solvers.schedule.compiled import Record, cached, compiled, inlined, source_digest
from solvers.schedule.draft import Bench, Draft, copy_findings, copy_trips, put_in_order
from solvers.schedule.evaluation import evaluate
from solvers.schedule.obligations import obey_pins
from solvers.schedule.problem import FILL, NONE, Problem
from solvers.schedule.rules import whole_steps
from solvers.schedule.trip_moves import reshape


@compiled
def _try(problem: Problem, trial: Draft, bench: Bench, bound: float) -> bool:
    """Evaluate a changed draft, and say whether it is within a bound."""
    for index in range(len(trial.trips)):
        if trial.trips[index].is_kept and trial.trips[index].is_changed:
            return False
    put_in_order(problem, trial)
    if len(problem.pins):
        obey_pins(problem, trial)
        put_in_order(problem, trial)
    return evaluate(problem, trial, bench, bound)


@compiled
def _tidy(problem: Problem, draft: Draft) -> None:
    """Free the trips that an evaluated draft does not sail, and note what the moves want to know of the rest."""
    for position in range(draft.tally[0].trips):
        trip = draft.trips[draft.order[position]]
        trip.in_use = trip.number > 0
        trip.turn = NONE
        trip.calls = 0
    put_in_order(problem, draft)
    for index in range(draft.tally[0].calls - 1, -1, -1):
        call = draft.calls[index]
        trip = draft.trips[call.trip]
        trip.turn = max(trip.turn, call.dredger)
        trip.calls += 1
        _note_latitude(problem, draft, call)
    first = 0
    for position in range(draft.tally[0].trips):
        trip = draft.trips[draft.order[position]]
        first += trip.calls
        trip.first_call = first
    for index in range(draft.tally[0].calls):
        trip = draft.trips[draft.calls[index].trip]
        trip.first_call -= 1
        draft.by_trip[trip.first_call] = index


@inlined
def _note_latitude(problem: Problem, draft: Draft, call: Record) -> None:
    """Work out how many litres more or fewer a call could give. The dredger's later calls have theirs already."""
    dredger = problem.dredgers[call.dredger]
    level = max(call.margin + dredger.reserve, 0.0) + call.litres
    call.headroom = whole_steps(dredger.tank - level)
    if call.following == NONE:
        until = max(problem.points[0, call.dredger].after_horizon, call.completes)
        call.surplus = level - dredger.reserve - dredger.rate * (until - call.completes)
        return
    following = draft.calls[call.following]
    call.surplus = following.margin
    if draft.wishes[following.trip, following.passage, following.dredger] != FILL:
        call.surplus = min(following.margin, following.surplus)


@compiled
def _copy_whole(source: Draft, target: Draft) -> None:
    for index in range(len(source.trips)):
        source.trips[index].is_changed = source.trips[index].in_use
    copy_trips(source, target, source.trips)
    copy_findings(source, target)


def _annealer(digest: int) -> Callable[[Problem, Draft, Draft, Draft, Bench, float, float, int], int]:
    @cached
    def anneal(
        problem: Problem, made: Draft, trial: Draft, best: Draft, bench: Bench, heat: float, large: float, work: int
    ) -> int:
        """Evaluate `made`, and move on from it for so much `work`, at the temperature `heat`.

        `large` is the share of the moves that reshape it. `trial` is a copy of it, before and after. `best` is replaced
        by any draft with a smaller total.
        """
        bound = math.inf
        while True:
            if _try(problem, trial, bench, bound):
                _tidy(problem, trial)
                copy_trips(trial, made, trial.trips)
                copy_findings(trial, made)
                if made.tally[0].score + made.tally[0].breaches < best.tally[0].score + best.tally[0].breaches:
                    _copy_whole(made, best)
            else:
                copy_trips(made, trial, trial.trips)
            size = 20 + len(problem.dredgers) + made.tally[0].calls
            work -= size
            if work <= 0:
                return digest
            bound = made.tally[0].score + made.tally[0].breaches - heat * math.log(1 - uniform(bench))
            if uniform(bench) < large:
                reshape(problem, trial, made, bench)
                work -= size
            else:
                adjust(problem, trial, made, bench)

    return anneal


anneal = _annealer(source_digest())
