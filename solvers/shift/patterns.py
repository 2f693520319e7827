"""A pattern says which trips are made, and to which side. A division then gives each dredger to one of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import prod

import numpy as np

from solvers.arrays import Choices, Ints
from solvers.evaluation.shift import SLOT_SHIFT, ShiftProblem
from solvers.nested.stations import Prices

Divisions = Choices  # [division, dredger]: the slot of each


@dataclass(frozen=True)
class Sortie:
    """One trip of a pattern."""

    slot: int
    tanker: int
    side: int
    first: bool  # of its tanker's
    last: bool

    def prices(self, problem: ShiftProblem) -> Prices:
        curves = [problem.tariff.curves[index] for index in problem.sides[self.side].tolist()]
        running = problem.running.get(self.tanker) if self.last else None
        return Prices(problem.routes[self.tanker, self.side], curves, running, problem.split_tie)

    def ready(self, problem: ShiftProblem) -> int:
        return int(problem.scenario.river.tankers[self.tanker - 1].ready)


Pattern = tuple[Sortie, ...]


def pattern_of(problem: ShiftProblem, sides: list[int]) -> Pattern:
    """`sides` has one for each slot, or -1 where that trip is not made."""
    made = [slot for slot, side in enumerate(sides) if side >= 0]
    tankers = [problem.slots[slot] for slot in made]
    return tuple(
        Sortie(slot, tanker, sides[slot], tanker not in tankers[:index], tanker not in tankers[index + 1 :])
        for index, (slot, tanker) in enumerate(zip(made, tankers, strict=True))
    )


def every_pattern(problem: ShiftProblem) -> list[Pattern]:
    """Those that may hold the orders, the fewest trips first. A tanker's unused slots are its last."""
    slots, patterns = problem.slots, []
    for sides in product([-1, *sorted({side for _, side in problem.routes})], repeat=len(slots)):
        has_a_gap = any(slots[at - 1] == slots[at] and sides[at - 1] < 0 <= sides[at] for at in range(1, len(slots)))
        pattern = pattern_of(problem, list(sides))
        if not has_a_gap and len(pattern) <= problem.called.sum() and _may_hold(problem, pattern):
            patterns.append(pattern)
    return sorted(patterns, key=len)


def _may_hold(problem: ShiftProblem, pattern: Pattern) -> bool:
    options = slot_options(problem, pattern)
    for slots in set(options):
        litres = sum(litres for litres, own in zip(problem.litres.tolist(), options, strict=True) if own == slots)
        if not slots or litres > sum(int(problem.capacities[slot]) for slot in slots):
            return False
    return True


def slot_options(problem: ShiftProblem, pattern: Pattern) -> list[tuple[int, ...]]:
    """For each dredger, the slots that pass it. One that is left out stays in the first."""
    on_side = [set(side) for side in problem.scenario.sides]
    return [
        tuple(sortie.slot for sortie in pattern if number in on_side[sortie.side]) if called else (0,)
        for number, called in enumerate(problem.called.tolist(), 1)
    ]


def count_divisions(problem: ShiftProblem, pattern: Pattern) -> int:
    return prod(map(len, slot_options(problem, pattern)))


def by_pattern(problem: ShiftProblem, divisions: Divisions) -> Iterator[tuple[Pattern, Divisions]]:
    members = [problem.members(divisions << SLOT_SHIFT, slot) for slot in range(len(problem.slots))]
    sides: Ints = np.array([np.where(own.any(axis=0), problem.side_of(own), -1) for own in members]).T
    kinds, indexes = np.unique(sides, axis=0, return_inverse=True)
    for index, kind in enumerate(kinds.tolist()):
        yield pattern_of(problem, kind), divisions[indexes.ravel() == index]
