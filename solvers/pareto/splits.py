"""No plan keeps a split that it could drop with its values unchanged."""

from collections.abc import Callable

import numpy as np

from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.evaluation.problem import Problem
from solvers.pareto.archive import Archive

_ROWS = 2**12
_WORK_A_DREDGER = 200_000  # of ranking a batch of plans


def drop_needless_splits(problem: Problem, archive: Archive, may_do: Callable[[float], bool]) -> None:
    """Take out of each plan of `archive` every split that changes neither value. A proven front has none.

    The archive prefers fewer splits, so it is enough to offer it each plan with one fewer. `may_do` is asked
    before each batch, with its work, and a no leaves the splits that remain.
    """
    if not problem.route.splittable:
        return
    tried: set[bytes] = set()
    while True:
        fresh = [row.tobytes() not in tried for row in archive.choices]
        plans = archive.choices[fresh]
        if not len(plans):
            return
        tried.update(row.tobytes() for row in plans)
        values = archive.values[:2, fresh]
        rows, dredgers = np.nonzero((plans == SPLIT) & problem.may_out & problem.may_back)
        for first in range(0, len(rows), _ROWS):
            some = slice(first, first + _ROWS)
            for way in (OUT, BACK):
                if not may_do(_WORK_A_DREDGER * problem.size):
                    return
                choices = plans[rows[some]]
                choices[np.arange(len(choices)), dredgers[some]] = way
                ranks = problem.rank(choices)
                unchanged = np.flatnonzero((ranks[:2] == values[:, rows[some]]).all(axis=0))
                archive.add(ranks[:, unchanged], choices[unchanged])
