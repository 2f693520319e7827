"""Pareto local search: our addition to the paper's heuristics."""

from itertools import combinations

from solvers.paper.heuristics.space import Space
from solvers.paper.heuristics.staircase import Solution, Staircase

_MOST_FLIPS = 3
_LOOSE_BITS = 16


class Polish:
    """Tries the single flips of every member of the archive, then pairs, then triples, until none is left to try."""

    def __init__(self, space: Space, archive: Staircase) -> None:
        self._space = space
        self._archive = archive
        self._tried: set[tuple[Solution, int]] = set()

    def run(self) -> None:
        flips = 1
        while flips <= _MOST_FLIPS:
            # A sweep may have added members, and their single flips are the cheapest to try.
            flips = 1 if self._sweep(flips) else flips + 1

    def _sweep(self, flips: int) -> bool:
        """Returns whether any member was still to be tried with this many flips."""
        waiting = [solution for solution in self._archive.solutions if (solution, flips) not in self._tried]
        for solution in waiting:
            if solution in self._archive.solutions:
                near = self._space.flips(solution) if flips == 1 else self._several(solution, flips)
                for neighbour, values in zip(near, self._space.evaluate(near), strict=True):
                    self._archive.offer(neighbour, values)
                self._tried.add((solution, flips))
        return bool(waiting)

    def _several(self, solution: Solution, flips: int) -> list[Solution]:
        """In a large fleet, only among the bits in which the nearest points differ: the rest are settled here."""
        members = self._archive.solutions
        loose = self._space.ones
        if self._space.bits > _LOOSE_BITS:
            at = members.index(solution)
            loose = 0
            for other in sorted(range(len(members)), key=lambda i: abs(i - at)):
                if loose.bit_count() >= _LOOSE_BITS:
                    break
                loose |= members[other] ^ solution
        bits = [1 << bit for bit in range(self._space.bits) if loose & (1 << bit)][: _LOOSE_BITS + 4]
        return [solution ^ sum(chosen) for chosen in combinations(bits, flips)]
