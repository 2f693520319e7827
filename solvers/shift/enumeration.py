"""Every plan of a shift, a block at a time."""

from math import prod

import numpy as np

from scenarios.model.scenario import Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.arrays import Choices
from solvers.control import RunControl
from solvers.evaluation.shift import SLOT_SHIFT, ShiftProblem
from solvers.pareto.archive import Archive

_BLOCK = 2**14


def count_plans(scenario: Scenario) -> int:
    """How many plans of a shift enumeration tries. That includes those whose trips do not fit."""
    return prod(len(codes) for codes in _codes(scenario))


def check_plans_enumerable(scenario: Scenario) -> None:
    """Raise InputError if the shift has too many plans to try them all."""
    if count_plans(scenario) > limits.ENUMERATED_STRATEGIES:
        raise InputError(
            tr(
                "brute tries every plan, and its limit is {limit:,} of them; with its trips this scenario has more",
                limit=limits.ENUMERATED_STRATEGIES,
            )
        )


def every_plan(problem: ShiftProblem, archive: Archive, control: RunControl) -> None:
    """Offer `archive` every plan that fits. A plan's number has a digit for each dredger, which picks its code."""
    codes = [np.array(own, np.uint8) for own in _codes(problem.scenario)]
    count = count_plans(problem.scenario)
    for first in range(0, count, _BLOCK):
        control.advance(first / count)
        numbers = np.arange(first, min(first + _BLOCK, count))
        columns = []
        for own in codes:
            numbers, digits = np.divmod(numbers, len(own))
            columns.append(own[digits])
        plans: Choices = np.column_stack(columns)
        plans = problem.tidied(plans[problem.fits(plans)])
        if len(plans):
            archive.consider(problem.rank(plans), plans)


def _codes(scenario: Scenario) -> list[list[int]]:
    """For each dredger, the codes to try: every slot with every way."""
    codes = []
    for dredger in scenario.dredgers:
        if dredger.serve:
            ways = [OUT]  # tidying a plan gives it the way that it is forced to
        elif dredger.split:
            ways = [OUT, BACK, SPLIT]
        else:
            ways = [OUT, BACK]
        own = [slot << SLOT_SHIFT | way for slot in range(len(scenario.slots)) for way in ways]
        if dredger.left_out:
            own = own[:1]
        codes.append(own)
    return codes
