"""Pareto local search: our addition to the paper's heuristics."""

from itertools import combinations

from solvers.paper.heuristics.space import Space
from solvers.paper.heuristics.staircase import Solution, Staircase

_MOST_FLIPS = 3
_LOOSE_BITS = 16  # about how many bits may take part in pairs and triples of flips


class Polish:
    """Tries the single flips of every member of the archive, then pairs, then triples, until none is left to try."""

    def __init__(self, space: Space, archive: Staircase) -> None:
        self._space = space
        self._archive = archive
        self._tried: set[tuple[Solution, int]] = set()

    def run(self) -> None:
        flips = 1
        while flips <= _MOST_FLIPS:
            if self._sweep(flips):
                flips = 1  # it may have added members, and their single flips are the cheapest to try
            else:
                flips += 1

    def _sweep(self, flips: int) -> bool:
        """Try so many `flips` at once on each member that has not had them, and return whether there was any."""
        waiting = [solution for solution in self._archive.solutions if (solution, flips) not in self._tried]
        for solution in waiting:
            if solution in self._archive.solutions:
                near = self._neighbours(solution, flips)
                for neighbour, values in zip(near, self._space.evaluate(near), strict=True):
                    self._archive.offer(neighbour, values)
                self._tried.add((solution, flips))
        return bool(waiting)

    def _neighbours(self, solution: Solution, flips: int) -> list[Solution]:
        """The solutions that are so many `flips` from `solution`. Several flips are made among its loose bits only."""
        if flips == 1:
            return self._space.flips(solution)
        loose = self._loose_bits(solution)
        bits = [1 << bit for bit in range(self._space.bits) if loose & (1 << bit)][: _LOOSE_BITS + 4]
        return [solution ^ sum(chosen) for chosen in combinations(bits, flips)]

    def _loose_bits(self, solution: Solution) -> int:
        """A mask of every bit or, in a large fleet, of those in which the members nearest to `solution` differ from it.

        The rest are settled in this part of the front.
        """
        if self._space.bits <= _LOOSE_BITS:
            return self._space.ones
        members = self._archive.solutions
        at = members.index(solution)
        loose = 0
        for other in sorted(range(len(members)), key=lambda index: abs(index - at)):
            if loose.bit_count() >= _LOOSE_BITS:
                break
            loose |= members[other] ^ solution
        return loose
