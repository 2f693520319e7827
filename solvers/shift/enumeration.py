"""Every plan of a shift, a block at a time."""

from math import prod

import numpy as np

from scenarios.model.scenario import Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.control import RunControl
from solvers.evaluation.shift import SLOT_SHIFT, ShiftProblem
from solvers.pareto.archive import Archive

_BLOCK = 2**14


def count_plans(scenario: Scenario) -> int:
    """Including those that do not fit, which enumeration meets too."""
    return prod(len(codes) for codes in _codes(scenario))


def check_plans_enumerable(scenario: Scenario) -> None:
    if count_plans(scenario) > limits.ENUMERATED_STRATEGIES:
        raise InputError(
            tr(
                "brute tries every plan, and its limit is {limit:,} of them; with its trips this scenario has more",
                limit=limits.ENUMERATED_STRATEGIES,
            )
        )


def every_plan(problem: ShiftProblem, archive: Archive, control: RunControl) -> None:
    codes, count = [np.array(own, np.uint8) for own in _codes(problem.scenario)], count_plans(problem.scenario)
    for first in range(0, count, _BLOCK):
        control.advance(first / count)
        numbers, columns = np.arange(first, min(first + _BLOCK, count)), []
        for own in codes:
            numbers, digits = np.divmod(numbers, len(own))
            columns.append(own[digits])
        plans = np.column_stack(columns)
        if len(plans := problem.tidied(plans[problem.fits(plans)])):
            archive.consider(problem.rank(plans), plans)


def _codes(scenario: Scenario) -> list[list[int]]:
    """For each dredger. Tidying a plan gives a forced one its way."""
    codes = []
    for dredger in scenario.dredgers:
        ways = [OUT] if dredger.serve else [OUT, BACK, SPLIT][: 3 if dredger.split else 2]
        own = [slot << SLOT_SHIFT | way for slot in range(len(scenario.slots)) for way in ways]
        codes.append(own[:1] if dredger.left_out else own)
    return codes
