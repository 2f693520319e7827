"""The paper's archive, which is offered one solution at a time and says whether each offer succeeds."""

from bisect import bisect_right

from solvers.arrays import Units

Solution = int  # a bit for each dredger that has a choice; 1 is outbound


class Staircase:
    """The non-dominated `values` offered so far, each with the first of the `solutions` that reached it."""

    def __init__(self) -> None:
        self.values: list[Units] = []  # by rising first value
        self.solutions: list[Solution] = []

    def __len__(self) -> int:
        return len(self.values)

    def offer(self, solution: Solution, values: Units) -> bool:
        """Keep `solution` if its `values` are new and not dominated, drop what they dominate, and say if it is kept."""
        start = bisect_right(self.values, values)
        if start and self.values[start - 1][1] <= values[1]:
            return False
        end = start
        while end < len(self.values) and self.values[end][1] >= values[1]:
            end += 1
        self.values[start:end] = [values]
        self.solutions[start:end] = [solution]
        return True
