"""Pareto local search: our addition to the paper's heuristics."""

from itertools import combinations

from solvers.heuristics.archive import Archive, Solution
from solvers.heuristics.space import Space

_LOOSE_BITS = 16


class Polish:
    """Tries the flips of every member of the archive, and then pairs of flips, until none is left to try."""

    def __init__(self, space: Space, archive: Archive) -> None:
        self._space, self._archive = space, archive
        self._flipped: set[Solution] = set()
        self._paired: set[Solution] = set()

    def run(self) -> None:
        while self._sweep(self._flipped) or self._sweep(self._paired):
            pass

    def _sweep(self, done: set[Solution]) -> bool:
        waiting = [solution for solution in self._archive.solutions if solution not in done]
        for solution in waiting:
            if solution in self._archive.solutions:
                near = self._space.flips(solution) if done is self._flipped else self._pairs(solution)
                for neighbour, values in zip(near, self._space.evaluate(near), strict=True):
                    self._archive.offer(neighbour, values)
                done.add(solution)
        return bool(waiting)

    def _pairs(self, solution: Solution) -> list[Solution]:
        """In a large fleet, only among the bits in which the nearest points differ: the rest are settled here."""
        members, loose = self._archive.solutions, self._space.ones
        if self._space.bits > _LOOSE_BITS:
            at, loose = members.index(solution), 0
            for other in sorted(range(len(members)), key=lambda i: abs(i - at)):
                if loose.bit_count() >= _LOOSE_BITS:
                    break
                loose |= members[other] ^ solution
        bits = [1 << bit for bit in range(self._space.bits) if loose >> bit & 1][: 2 * _LOOSE_BITS]
        return [solution ^ one ^ other for one, other in combinations(bits, 2)]
