"""No plan keeps a split that it could drop with its values unchanged."""

import numpy as np

from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.evaluation.problem import Problem
from solvers.pareto.archive import Archive
from solvers.pareto.front import choices_in

_ROWS = 2**12


def drop_needless_splits(problem: Problem, archive: Archive) -> None:
    """For a front that is not proven. The archive prefers fewer splits, so offering each plan less one is enough."""
    tried: set[bytes] = set()
    while problem.route.splittable:
        plans = np.array([row for row in choices_in(archive.front("")) if row.tobytes() not in tried])
        if not len(plans):
            return
        tried.update(row.tobytes() for row in plans)
        values = problem.evaluate(plans)
        rows, dredgers = np.nonzero((plans == SPLIT) & problem.may_out & problem.may_back)
        for first in range(0, len(rows), _ROWS):
            some = slice(first, first + _ROWS)
            for way in (OUT, BACK):
                choices = plans[rows[some]]
                choices[np.arange(len(choices)), dredgers[some]] = way
                ranks = problem.rank(choices)
                unchanged = np.flatnonzero((ranks[:2] == values[:, rows[some]]).all(axis=0))
                archive.add(ranks[:, unchanged], choices[unchanged])
