"""No plan keeps a split, or a trip, that it could drop with its values unchanged."""

from itertools import permutations

import numpy as np

from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.arrays import Choices
from solvers.evaluation.shift import SLOT_SHIFT, WAY_BITS, ShiftProblem
from solvers.pareto.archive import Archive


def settle_ties(problem: ShiftProblem, archive: Archive) -> None:
    """Replace each plan of `archive` by a simpler one that costs no more, for as long as there is one.

    At equal values the archive prefers fewer trips and fewer splits, so it is enough to offer it such plans.
    """
    tried: set[bytes] = set()
    while True:
        fresh = [plan for plan in archive.choices if plan.tobytes() not in tried]
        if not fresh:
            return
        tried.update(plan.tobytes() for plan in fresh)
        offered = _simpler(problem, np.array(fresh))
        offered = problem.tidied(offered[problem.fits(offered)])
        if len(offered):
            archive.consider(problem.rank(offered), offered)


def _simpler(problem: ShiftProblem, plans: Choices) -> Choices:
    """Each of `plans` with any one split fewer, or with any two trips merged. Some of them will not fit."""
    slots = plans >> SLOT_SHIFT
    ways = plans & WAY_BITS
    rows, dredgers = np.nonzero(ways == SPLIT)
    simpler = []
    for way in (OUT, BACK):
        unsplit = plans[rows]
        unsplit[np.arange(len(rows)), dredgers] = slots[rows, dredgers] << SLOT_SHIFT | way
        simpler.append(unsplit)
    for gone, kept in permutations(range(len(problem.slots)), 2):
        simpler.append(np.where(slots == gone, np.uint8(kept), slots) << SLOT_SHIFT | ways)
    return np.vstack(simpler)
