"""Tabu search, from section 3 of the paper."""

from collections import OrderedDict

from solvers.paper.heuristics.run import Patience, Run, given
from solvers.paper.heuristics.staircase import Solution


def tabu_search(run: Run) -> None:
    space, archive = run.space, run.archive
    length = given(run.tuning.tabu_length, 50 * space.bits)
    epsilon = given(run.tuning.epsilon, space.scale**2)
    patience = Patience(run.tuning, iterations=100 * space.bits, stagnation=3 * space.bits)
    tabu: OrderedDict[Solution, None] = OrderedDict()  # a queue that is quick to search

    def forbid(solution: Solution) -> None:
        tabu[solution] = None
        if len(tabu) > length:
            tabu.popitem(last=False)

    current = reference = run.start
    [reference_values] = space.evaluate([reference])
    archive.offer(reference, reference_values)
    for _ in patience:
        changed = False
        neighbours = [flip for flip in space.flips(current) if flip not in tabu]
        for neighbour, values in zip(neighbours, space.evaluate(neighbours), strict=True):
            if archive.offer(neighbour, values):
                reference, reference_values, changed = neighbour, values, True
                forbid(neighbour)
                patience.changed()
            elif space.distance(values, reference_values) ** 2 >= epsilon:
                forbid(neighbour)
        current = reference if changed else run.any_of(archive.solutions)
