"""The front of what is left of a trip."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import numpy as np

from scenarios import limits
from scenarios.errors import InputError
from scenarios.events import Events
from scenarios.penalty import Term
from scenarios.plan import Position
from scenarios.position import check_position, forced_from
from scenarios.scenario import Direction, Scenario
from scenarios.windows import check_limits
from solvers.arrays import Choices
from solvers.brute import keep_best
from solvers.disturbed import Trip
from solvers.found import Found
from solvers.front import Front, Reason, choices_in, units_of
from solvers.halted import Halted
from solvers.heuristics.archive import Archive
from solvers.heuristics.polish import Polish
from solvers.heuristics.space import Space, Spent
from solvers.methods import Tuning
from solvers.solve import check_method, solve
from solvers.stop import NO_HOOKS, Hooks, Progress, Stopped, Watch

_POLISH_CELLS = 20_000_000


def remaining_front(
    scenario: Scenario,
    position: Position,
    events: Events = (),
    method: str = "exact",
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> Front:
    """Values sum the whole penalties of the dredgers not yet served, and `outbound` includes the served ones.

    A halt that has not ended overrides `method`: the remaining choices are enumerated or, past the limit of
    enumeration, searched without proof.
    """
    check_position(scenario, position)
    check_method(method, 0)
    trip, watch = Trip(scenario, events, position), Watch(hooks)
    forced = [forced_from(scenario, position, number) for number in range(1, scenario.size + 1)]
    found = Found(scenario)
    reason: Reason | None = None
    quiet = _without_fronts(hooks)
    if not any(direction is None for direction in forced):
        problem = Halted(trip, forced)
        found.offer(problem, problem.may_out[None])
    elif not trip.halts_ahead:
        rest = solve(remainder(trip, forced), method, seed=seed, tuning=tuning, hooks=quiet)
        found.add(np.vstack([units_of(rest), np.zeros(len(rest), np.int64)]), _whole(rest, forced))
        reason = rest.reason
    else:
        method, reason = _through_halts(trip, forced, found, watch, quiet)
    return replace(found.front(method), complete=reason is None, reason=reason, seconds=watch.seconds)


def _without_fronts(hooks: Hooks) -> Hooks:
    """The remainder numbers its dredgers differently, so its fronts so far would mislead."""
    report = hooks.progress
    return replace(hooks, progress=lambda progress: report(Progress(progress.fraction))) if report else hooks


def remainder(trip: Trip, forced: list[Direction | None]) -> Scenario:
    """The dredgers ahead as an ordinary scenario, leaving halts aside. Its first leg is all the time gone by.

    Those left behind for the way back complete at the same time under every strategy, so their penalties join the
    first dredger's as a fixed sum.
    """
    scenario, first = trip.scenario, trip.ahead.start
    dredgers = [
        replace(scenario.dredgers[i], out=trip.out[i], back=trip.back[i], service=trip.service[i], serve=forced[i])
        for i in trip.ahead
    ]
    clock = trip.position.time + sum(dredger.out + dredger.back + dredger.service for dredger in dredgers)
    settled = [0, 0]
    for index in range(first - 1, -1, -1):
        if trip.waiting[index]:
            clock += trip.service[index]
            settled = [a + b for a, b in zip(settled, scenario.price(index + 1, clock), strict=True)]
        clock += trip.back[index]
    penalties = tuple(
        (*penalty, Term(after=-1, fixed=Fraction(units, 10**criterion.decimals)))
        for penalty, units, criterion in zip(dredgers[0].penalties, settled, scenario.pair, strict=False)
    )
    dredgers[0] = replace(dredgers[0], out=trip.position.time + dredgers[0].out, penalties=penalties)
    rest = replace(scenario, criteria=scenario.pair, dredgers=tuple(dredgers))
    try:
        check_limits(rest)
    except InputError as error:
        raise InputError(*(f"with the time gone by and the events, {problem}" for problem in error.problems)) from None
    return rest


def _whole(rest: Front, forced: list[Direction | None]) -> Choices:
    behind = np.array([direction == "out" for direction in forced[: -rest.scenario.size]], bool)
    return np.hstack([np.tile(behind, (len(rest), 1)), choices_in(rest)])


def _through_halts(
    trip: Trip, forced: list[Direction | None], found: Found, watch: Watch, hooks: Hooks
) -> tuple[str, Reason | None]:
    """Start from the plans that would be best with no halt, so that a search cut short is still a good one."""
    problem = Halted(trip, forced)
    seeds = _whole(solve(remainder(trip, forced), hooks=replace(hooks, progress=None)), forced)
    found.offer(problem, seeds[:: -(-seeds.size // 5_000_000)])
    enumerable = len(problem.free) < limits.ENUMERATED_DREDGERS
    method = "brute" if enumerable else "local"
    try:
        if enumerable:
            keep_best(problem, problem.every_strategy(watch), found)
            return method, None
        _polish(problem, found, watch)
    except Stopped as stop:
        return method, stop.reason
    return method, "heuristic"


def _polish(problem: Halted, found: Found, watch: Watch) -> None:
    space, archive = Space(problem, watch, _POLISH_CELLS // problem.size), Archive()
    for row, values in zip(choices_in(found.front("")), found.values[:2].T.tolist(), strict=True):
        archive.offer(space.solution(row), (values[0], values[1]))
    try:
        with suppress(Spent):
            Polish(space, archive).run()
    finally:
        space.deliver(archive, found)
