"""No plan keeps a split, a trip, or a change of trip that it could drop with its values unchanged.

A large shift that is out of time may keep some: its plans are true either way.
"""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.arrays import Bools, Choices, Ints
from solvers.control import RunControl
from solvers.evaluation.shift import ROWS, SLOT_SHIFT, WAY_BITS, ShiftProblem
from solvers.pareto.archive import Archive


def settle_ties(problem: ShiftProblem, archive: Archive, control: RunControl) -> None:
    """Replace each plan of `archive` by a simpler one that costs no more, for as long as there is one.

    At equal values the archive prefers fewer trips and fewer splits, so it is enough to offer it such plans.
    """
    tried: set[bytes] = set()
    while fresh := [plan for plan in archive.choices if plan.tobytes() not in tried]:
        tried.update(plan.tobytes() for plan in fresh)
        for offered in _simpler(problem, np.array(fresh)):
            if not control.may_tidy(problem.batch_work):
                return
            offered = problem.tidied(offered[problem.fits(offered)])
            if len(offered):
                archive.consider(problem.rank(offered), offered)


def undo_needless_moves(problem: ShiftProblem, archive: Archive, in_force: Choices, control: RunControl) -> None:
    """Give each moved dredger back to its trip in the codes `in_force`, wherever that leaves a plan's values equal."""
    values = archive.values.copy()
    plans = archive.choices.copy()
    slots = in_force >> SLOT_SHIFT
    changed = np.ones(len(plans), bool)
    while changed.any():
        moved = (plans >> SLOT_SHIFT != slots) & problem.called & changed[:, None]
        changed[:] = False
        for rows, tried in _recoded(plans, moved, slots):
            if not control.may_tidy(problem.batch_work):
                break
            fits = problem.fits(tried)
            if not fits.any():
                continue
            rows = rows[fits]
            tried = problem.tidied(tried[fits])
            equal = np.flatnonzero((problem.rank(tried)[:2] == values[:2, rows]).all(axis=0))
            rows, firsts = np.unique(rows[equal], return_index=True)  # one return to a plan: two may not go together
            plans[rows] = tried[equal[firsts]]
            changed[rows] = True
    values[2] -= 1  # so that they take the places of the plans that they came from
    archive.add(values, plans)


def _simpler(problem: ShiftProblem, plans: Choices) -> Iterator[Choices]:
    """In batches, each of `plans` with any two trips merged, or with any one split fewer. Some will not fit."""
    slots = plans >> SLOT_SHIFT
    ways = plans & WAY_BITS
    merged = []
    for gone, kept in permutations(problem.rest.open_slots, 2):
        merged.append(np.where(slots == gone, np.uint8(kept), slots) << SLOT_SHIFT | ways)
    if merged:
        yield np.vstack(merged)
    for _, unsplit in _recoded(plans, ways == SPLIT, slots):
        yield unsplit


def _recoded(plans: Choices, marked: Bools, slots: Choices) -> Iterator[tuple[Ints, Choices]]:
    """Each of `plans` with any one of its `marked` dredgers served out, or back, on its trip in `slots`.

    They come in batches, each with the row of `plans` that it was made from.
    """
    slots = np.broadcast_to(slots, plans.shape)
    places = np.argwhere(marked).repeat(2, axis=0)
    for first in range(0, len(places), ROWS):
        rows, dredgers = places[first : first + ROWS].T
        ways = np.resize(np.array([OUT, BACK], np.uint8), len(rows))
        recoded = plans[rows]
        recoded[np.arange(len(rows)), dredgers] = slots[rows, dredgers] << SLOT_SHIFT | ways
        yield rows, recoded
