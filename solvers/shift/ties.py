"""No plan keeps a split, or a trip, that it could drop with its values unchanged."""

from itertools import permutations

import numpy as np

from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.evaluation.shift import SLOT_SHIFT, WAY_BITS, ShiftProblem
from solvers.pareto.archive import Archive
from solvers.pareto.front import choices_in


def settle_ties(problem: ShiftProblem, archive: Archive) -> None:
    """Offer each plan with one split fewer, or with two trips merged. The archive prefers those, at equal values."""
    tried: set[bytes] = set()
    while fresh := [plan for plan in choices_in(archive.front("")) if plan.tobytes() not in tried]:
        tried.update(plan.tobytes() for plan in fresh)
        plans = np.array(fresh)
        slots, ways = plans >> SLOT_SHIFT, plans & WAY_BITS
        rows, dredgers = np.nonzero(ways == SPLIT)
        simpler = []
        for way in (OUT, BACK):
            unsplit = plans[rows]
            unsplit[np.arange(len(rows)), dredgers] = slots[rows, dredgers] << SLOT_SHIFT | way
            simpler.append(unsplit)
        for gone, kept in permutations(range(len(problem.slots)), 2):
            simpler.append(np.where(slots == gone, np.uint8(kept), slots) << SLOT_SHIFT | ways)
        offered = np.vstack(simpler)
        offered = problem.tidied(offered[problem.fits(offered)])
        if len(offered):
            archive.consider(problem.rank(offered), offered)
