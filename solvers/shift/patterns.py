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

_NOT_MADE = -1  # in place of the side of a slot's trip


@dataclass(frozen=True)
class Sortie:
    """One trip of a pattern."""

    slot: int
    tanker: int
    side: int
    first: bool  # of its tanker's trips
    last: bool

    def prices(self, problem: ShiftProblem) -> Prices:
        """The route and the penalties of this trip. The tanker's own are paid on its last."""
        curves = [problem.tariff.curves[index] for index in problem.sides[self.side].tolist()]
        running = None
        if self.last:
            running = problem.running.get(self.tanker)
        return Prices(problem.routes[self.tanker, self.side], curves, running, problem.split_tie)

    def ready(self, problem: ShiftProblem) -> int:
        """The minute from which its tanker may sail."""
        return int(problem.scenario.river.tankers[self.tanker - 1].ready)


Pattern = tuple[Sortie, ...]


def pattern_of(problem: ShiftProblem, sides: list[int]) -> Pattern:
    """The pattern in which each slot's trip goes to its side in `sides`, or is not made."""
    made = [slot for slot, side in enumerate(sides) if side != _NOT_MADE]
    tankers = [problem.slots[slot] for slot in made]
    sorties = []
    for index, slot in enumerate(made):
        tanker = tankers[index]
        first = tanker not in tankers[:index]
        last = tanker not in tankers[index + 1 :]
        sorties.append(Sortie(slot, tanker, sides[slot], first, last))
    return tuple(sorties)


def every_pattern(problem: ShiftProblem) -> list[Pattern]:
    """The patterns that may hold all the orders, the fewest trips first. A tanker's unused slots are its last."""
    reachable_sides = sorted({side for _, side in problem.routes})
    patterns = []
    for sides in product([_NOT_MADE, *reachable_sides], repeat=len(problem.slots)):
        if _skips_a_slot(problem, sides):
            continue
        pattern = pattern_of(problem, list(sides))
        if len(pattern) <= problem.called.sum() and _may_hold(problem, pattern):
            patterns.append(pattern)
    return sorted(patterns, key=len)


def _skips_a_slot(problem: ShiftProblem, sides: tuple[int, ...]) -> bool:
    """Whether some tanker makes a trip after one that it does not make."""
    for slot in range(1, len(sides)):
        same_tanker = problem.slots[slot - 1] == problem.slots[slot]
        if same_tanker and sides[slot - 1] == _NOT_MADE and sides[slot] != _NOT_MADE:
            return True
    return False


def _may_hold(problem: ShiftProblem, pattern: Pattern) -> bool:
    """Whether some trip passes every dredger, and the dredgers that share their trips fit into those together."""
    options = slot_options(problem, pattern)
    for slots in set(options):
        litres = sum(litres for litres, own in zip(problem.litres.tolist(), options, strict=True) if own == slots)
        if not slots or litres > sum(int(problem.capacities[slot]) for slot in slots):
            return False
    return True


def slot_options(problem: ShiftProblem, pattern: Pattern) -> list[tuple[int, ...]]:
    """For each dredger, the slots that pass it. One that is left out stays in the first."""
    on_side = [set(side) for side in problem.scenario.sides]
    options = []
    for number, called in enumerate(problem.called.tolist(), 1):
        if called:
            options.append(tuple(sortie.slot for sortie in pattern if number in on_side[sortie.side]))
        else:
            options.append((0,))
    return options


def count_divisions(problem: ShiftProblem, pattern: Pattern) -> int:
    """How many divisions `pattern` has, including those whose trips are empty or do not fit."""
    return prod(map(len, slot_options(problem, pattern)))


def by_pattern(problem: ShiftProblem, divisions: Divisions) -> Iterator[tuple[Pattern, Divisions]]:
    """Each pattern that occurs among `divisions`, with those of them that have it."""
    members = [problem.members(divisions << SLOT_SHIFT, slot) for slot in range(len(problem.slots))]
    sides: Ints = np.array([np.where(own.any(axis=0), problem.side_of(own), _NOT_MADE) for own in members]).T
    distinct, indexes = np.unique(sides, axis=0, return_inverse=True)
    for index, own_sides in enumerate(distinct.tolist()):
        yield pattern_of(problem, own_sides), divisions[indexes.ravel() == index]
