"""The front of a shift: proven where every division can be ruled in or out, and otherwise searched for."""

import math
from contextlib import suppress

import numpy as np

from solvers.arrays import Choices
from solvers.control import RunControl, Spent, Stopped
from solvers.evaluation.shift import SLOT_SHIFT, ShiftProblem
from solvers.pareto.archive import Archive
from solvers.shift.divisions import DivisionSolver
from solvers.shift.local_search import LocalSearch
from solvers.shift.patterns import Divisions, Pattern, by_pattern, count_divisions, every_pattern
from solvers.shift.sieve import FEW_DIVISIONS, MOST_SET_BITS, Sieve, can_sift
from solvers.shift.trip_joiner import FIRST_WIDTH, WIDENING

BUDGET = 10e9  # of work, for a run with no time limit
_FIRST_SEARCH = 0.25e9  # the work of searching before any proof
_PROOF_BEGINS = 0.05  # a share of the budget, for a proof that may turn out too long
_PROOF_ENDS = 0.7  # and the share at which it is given up
_POLISH_SHARE = 0.2  # of a search's work
_POLISH_SHARE_WITH_NEIGHBOURS = 0.55
_ROUNDS_A_POLISH = 10
_NEIGHBOURS_UP_TO = 26  # dredgers
_NEIGHBOUR_CELLS = 1_000_000  # a division takes about the square of the fleet's size
_MOST_NEIGHBOURS = 4000
_FRONT_CELLS = 400  # the front's own divisions in one go, times the fleet's size
_MOST_DIVISIONS = 2**24  # for a proof to be tried
_ALWAYS_PROVEN = 2**17  # divisions, in a fleet of up to twelve
_BATCH_WORK = 0.5e9  # what one batch of divisions should take


def solve_shift(problem: ShiftProblem, archive: Archive, control: RunControl, seed: int) -> bool:
    """Put the best plans of a shift into `archive`, and return whether they are proven to be its front.

    Searching and proving take turns. Under a time limit, the work goes on past its budget until that limit ends it.
    """
    if not problem.called.any():
        return True
    search = LocalSearch(problem, archive, control, seed)
    patterns = every_pattern(problem)
    count = sum(count_divisions(problem, pattern) for pattern in patterns)
    first_search = _FIRST_SEARCH
    if count <= FEW_DIVISIONS:
        first_search /= 8
    search.round()
    while control.work < first_search:
        search.round()

    can_try = count <= _MOST_DIVISIONS and all(can_sift(problem, pattern) for pattern in patterns)
    if can_try and _must_be_proven(problem, count) and _proves(DivisionSolver(problem, archive, control), patterns):
        return True
    if _search(problem, search, archive, control, until=_PROOF_BEGINS * BUDGET):
        return True
    if can_try and _proves(DivisionSolver(problem, archive, control), patterns, until=_PROOF_ENDS * BUDGET):
        return True
    if _search(problem, search, archive, control, until=BUDGET):
        return True
    if not control.has_deadline:
        return False
    if can_try and _proves(DivisionSolver(problem, archive, control), patterns):
        return True
    return _search(problem, search, archive, control, until=math.inf)


def _must_be_proven(problem: ShiftProblem, count: int) -> bool:
    """Whether a shift of `count` divisions is proven with no budget, since that takes seconds at the most."""
    size = len(problem.unsettled)
    if size <= 12:
        return count <= _ALWAYS_PROVEN
    two_plain_trips = len(problem.rest.open_slots) == 2 and not problem.waits and not problem.has_dry_clock
    return size <= MOST_SET_BITS and (count <= FEW_DIVISIONS or two_plain_trips)


def _proves(solver: DivisionSolver, patterns: list[Pattern], until: float = math.inf) -> bool:
    """Try to rule every division in or out. False if the run's work passes `until` first, or the memory runs short."""
    control = solver.control
    sieve = Sieve(solver)
    control.work_limit = until
    try:
        for number, pattern in enumerate(patterns):
            control.advance(max(control.fraction, number / len(patterns)))
            _exhaust(solver, sieve, pattern)
    except Spent:
        return False
    except Stopped as stop:
        if stop.reason != "memory limit":
            raise
        return False
    finally:
        control.work_limit = math.inf
    return True


def _exhaust(solver: DivisionSolver, sieve: Sieve, pattern: Pattern) -> None:
    """Solve, in batches, every division of `pattern` that may reach the front.

    The most promising come first, since each better plan rules out more of the rest.
    """
    divisions, bounds = sieve.survivors(pattern)
    batch = 16
    while len(divisions):
        chosen = np.zeros(len(divisions), bool)
        chosen[bounds.argpartition(min(batch, len(divisions) - 1), axis=1)[:, :batch]] = True
        before = solver.control.work
        solver.solve(pattern, divisions[chosen])
        growth = min(_BATCH_WORK / (solver.control.work - before), 4)
        batch = max(int(batch * growth), 1)
        left = ~chosen & solver.corners(ties=False).within_reach(bounds)
        divisions = divisions[left]
        bounds = bounds[:, left]


def _search(problem: ShiftProblem, search: LocalSearch, archive: Archive, control: RunControl, until: float) -> bool:
    """Search until the run's work reaches `until`. True if a plan is met that costs nothing, and so needs no proof.

    The search finds divisions, and now and then the recurrence finds the best ways for those that reach the front.
    """
    solved: set[bytes] = set()
    share = _POLISH_SHARE
    if len(problem.unsettled) <= _NEIGHBOURS_UP_TO:
        share = _POLISH_SHARE_WITH_NEIGHBOURS
    began = control.work
    polishing = 0.0  # the work that has gone into it
    rounds = 0
    while archive.values[:2].any():
        if control.work >= until:
            return False
        search.round()
        rounds += 1
        control.fraction = min(control.work / BUDGET, 0.99)
        allowance = share * (control.work - began) - polishing
        if rounds % _ROUNDS_A_POLISH == 0 and allowance > 0:
            before = control.work
            control.work_limit = min(before + max(allowance, 3 * _BATCH_WORK), until)
            with suppress(Spent):
                _polish(DivisionSolver(problem, archive, control), search, solved)
            control.work_limit = math.inf
            polishing += control.work - before
    return True


def _polish(solver: DivisionSolver, search: LocalSearch, solved: set[bytes]) -> None:
    """Solve the front's own divisions and, in a fleet small enough to afford it, those around them.

    A better division often needs several ways changed with it, which single moves do not find. The divisions that are
    taken up join `solved`.
    """
    size = len(solver.problem.unsettled)
    fresh = _unsolved(solver.archive.choices, solved)
    stride = len(fresh) * size // _FRONT_CELLS + 1
    fresh = fresh[::stride]
    if size <= _NEIGHBOURS_UP_TO:
        fresh += _unsolved(search.neighbours(min(_NEIGHBOUR_CELLS // size**2, _MOST_NEIGHBOURS)), solved)
    solved.update(division.tobytes() for division in fresh)
    if fresh:
        for pattern, own in by_pattern(solver.problem, np.array(fresh)):
            solver.solve(pattern, own, most_width=FIRST_WIDTH * WIDENING)


def _unsolved(plans: Choices, solved: set[bytes]) -> list[Divisions]:
    """The different divisions of `plans` that are not among those `solved`."""
    return [division for division in np.unique(plans >> SLOT_SHIFT, axis=0) if division.tobytes() not in solved]
