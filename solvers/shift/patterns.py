"""A pattern says which trips are made, and to which side. A division then gives each dredger to one of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product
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
    departs: int | None  # the minute before which it does not leave

    def prices(self, problem: ShiftProblem) -> Prices:
        """The route and the penalties of this trip. The tanker's own are paid on its last."""
        curves = [problem.tariff.curves[index] for index in problem.sides[self.side].tolist()]
        running = None
        if self.last:
            running = problem.running.get(self.tanker)
        return Prices(problem.route(self.slot, self.side), curves, running, problem.split_tie)

    def ready(self, problem: ShiftProblem) -> int:
        """The minute from which its tanker may sail, or begin to reload."""
        return problem.rest.ready[self.tanker]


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
        departs = None
        if tanker in problem.rest.departures:
            departs = int(problem.rest.departures[tanker][tankers[:index].count(tanker)])
        sorties.append(Sortie(slot, tanker, sides[slot], first, last, departs))
    return tuple(sorties)


def resting_cost(problem: ShiftProblem, pattern: Pattern) -> Ints:
    """The own penalties [criterion, 1] of the tankers that make no trip of `pattern`."""
    resting = set(problem.slots).difference(sortie.tanker for sortie in pattern)
    return sum((problem.resting_cost(tanker) for tanker in resting), np.zeros((2, 1), np.int64))


def every_pattern(problem: ShiftProblem) -> list[Pattern]:
    """The patterns that may hold all the orders, the fewest trips first. A tanker's unused slots are its last."""
    patterns = []
    for sides in product(*(_sides_open_to(problem, slot) for slot in range(len(problem.slots)))):
        if _skips_a_slot(problem, sides):
            continue
        pattern = pattern_of(problem, list(sides))
        from_the_base = len(pattern) - len(problem.rest.under_way)
        if from_the_base <= problem.called.sum() and _may_hold(problem, pattern):
            patterns.append(pattern)
    return sorted(patterns, key=len)


def _sides_open_to(problem: ShiftProblem, slot: int) -> list[int]:
    """Where a slot's trip may go. One that is over counts as not made, and one under way keeps to its side."""
    if begun := problem.rest.under_way.get(slot):
        return [begun.side]
    if slot not in problem.rest.open_slots:
        return [_NOT_MADE]
    return [_NOT_MADE, *sorted({side for _, side in problem.routes})]


def _skips_a_slot(problem: ShiftProblem, sides: tuple[int, ...]) -> bool:
    """Whether some tanker makes a trip after one that it does not make."""
    for before, slot in pairwise(problem.rest.open_slots):
        same_tanker = problem.slots[before] == problem.slots[slot]
        if same_tanker and sides[before] == _NOT_MADE and sides[slot] != _NOT_MADE:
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
    """For each dredger, the slots that may serve it. One that is finished stays put, and one left out in the first."""
    on_side = [set(side) for side in problem.scenario.sides]
    options = []
    for number, called in enumerate(problem.called.tolist(), 1):
        if called:
            passing = [sortie.slot for sortie in pattern if number in on_side[sortie.side]]
            options.append(tuple(slot for slot in passing if problem.rest.allowed[slot, number - 1]))
        else:
            options.append((int(problem.settled[number - 1]) >> SLOT_SHIFT,))
    return options


def count_divisions(problem: ShiftProblem, pattern: Pattern) -> int:
    """How many divisions `pattern` has, including those whose trips are empty or do not fit."""
    return prod(map(len, slot_options(problem, pattern)))


def by_pattern(problem: ShiftProblem, divisions: Divisions) -> Iterator[tuple[Pattern, Divisions]]:
    """Each pattern that occurs among `divisions`, with those of them that have it."""
    sides = np.empty((len(divisions), len(problem.slots)), np.intp)
    for slot in range(len(problem.slots)):
        members = problem.members(divisions << SLOT_SHIFT, slot)
        sides[:, slot] = np.where(problem.is_made(slot, members), problem.side_of(slot, members), _NOT_MADE)
    distinct, indexes = np.unique(sides, axis=0, return_inverse=True)
    for index, own_sides in enumerate(distinct.tolist()):
        yield pattern_of(problem, own_sides), divisions[indexes.ravel() == index]
