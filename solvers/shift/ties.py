"""No plan keeps a split, a trip, or a change of trip that it could drop with its values unchanged."""

from itertools import permutations, product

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


def undo_needless_moves(problem: ShiftProblem, archive: Archive, in_force: Choices) -> None:
    """Give each moved dredger back to its trip in the codes `in_force`, wherever that leaves a plan's values equal."""
    values = archive.values.copy()
    plans = archive.choices.copy()
    changed = True
    while changed:
        changed = False
        for index, way in product(np.flatnonzero(problem.called).tolist(), (OUT, BACK)):
            slot = in_force[index] >> SLOT_SHIFT
            rows = np.flatnonzero(plans[:, index] >> SLOT_SHIFT != slot)
            tried = plans[rows]
            tried[:, index] = slot << SLOT_SHIFT | way
            fits = problem.fits(tried)
            if not fits.any():
                continue
            rows = rows[fits]
            tried = problem.tidied(tried[fits])
            equal = (problem.rank(tried)[:2] == values[:2, rows]).all(axis=0)
            plans[rows[equal]] = tried[equal]
            changed |= bool(equal.any())
    values[2] -= 1  # so that they take the places of the plans that they came from
    archive.add(values, plans)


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
    for gone, kept in permutations(problem.outset.open_slots, 2):
        simpler.append(np.where(slots == gone, np.uint8(kept), slots) << SLOT_SHIFT | ways)
    return np.vstack(simpler)
