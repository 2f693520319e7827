"""Tabu search, from section 3 of the paper."""

from collections import OrderedDict

from solvers.paper.heuristics.run import Patience, Run, given
from solvers.paper.heuristics.staircase import Solution


class TabuList:
    """The solutions most lately forbidden, up to `length` of them."""

    def __init__(self, length: int) -> None:
        self._length = length
        self._queue: OrderedDict[Solution, None] = OrderedDict()  # quick to search, unlike a deque

    def forbid(self, solution: Solution) -> None:
        self._queue[solution] = None
        if len(self._queue) > self._length:
            self._queue.popitem(last=False)

    def allowed(self, solutions: list[Solution]) -> list[Solution]:
        return [solution for solution in solutions if solution not in self._queue]


def tabu_search(run: Run) -> None:
    """Try every allowed flip. Move to the last that entered the archive, or else to any member of the archive."""
    space = run.space
    archive = run.archive
    tabu = TabuList(given(run.tuning.tabu_length, 50 * space.bits))
    epsilon = given(run.tuning.epsilon, space.scale**2)
    patience = Patience(run.tuning, iterations=100 * space.bits, stagnation=3 * space.bits)

    current = reference = run.start
    [reference_values] = space.evaluate([reference])
    archive.offer(reference, reference_values)
    for _ in patience:
        changed = False
        neighbours = tabu.allowed(space.flips(current))
        for neighbour, values in zip(neighbours, space.evaluate(neighbours), strict=True):
            if archive.offer(neighbour, values):
                reference = neighbour
                reference_values = values
                changed = True
                tabu.forbid(neighbour)
                patience.changed()
            elif space.distance(values, reference_values) ** 2 >= epsilon:
                tabu.forbid(neighbour)
        if changed:
            current = reference
        else:
            current = run.any_of(archive.solutions)
