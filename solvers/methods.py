"""The names of the methods, and the heuristics' parameters."""

import math
from dataclasses import asdict, dataclass

from scenarios.text.errors import InputError
from scenarios.text.messages import tr

METHODS = {
    "exact": tr("Exact"),
    "dp": tr("Plain recurrence"),
    "brute": tr("Every strategy"),
    "ts": tr("Tabu search"),
    "sa": tr("Simulated annealing"),
    "ga": tr("Genetic algorithm"),
}
HEURISTICS = ("ts", "sa", "ga")

# The least and the most that a parameter may be. Any other is 0 or more.
_RANGES = {"cooling": (0, 1), "mutant_share": (0, 1), "population": (1, 10**5), "evaluations": (1, math.inf)}


@dataclass(frozen=True, kw_only=True)
class Tuning:
    """The heuristics' parameters. One left as None is fitted to the scenario; docs/algorithms.md says how."""

    evaluations: int | None = None  # the budget, over all restarts
    restarts: int | None = None  # 0 runs the bare algorithm
    iterations: int | None = None  # of one run; generations for ga
    stagnation: int | None = None  # iterations without a change that end a run
    tabu_length: int | None = None
    epsilon: float | None = None  # ε, a squared distance in the criteria's own units
    temperature: float | None = None  # T, in the criteria's own units
    cooling: float | None = None  # c
    population: int | None = None  # N
    mutant_share: float | None = None  # k

    def __post_init__(self) -> None:
        problems = []
        for name, value in asdict(self).items():
            low, high = _RANGES.get(name, (0, math.inf))
            if value is None or low <= value <= high:
                continue
            given = {"name": name.replace("_", " "), "value": value, "low": low}
            if high == math.inf:
                problems.append(tr("{name} is {value}; expected {low} or more", **given))
            else:
                problems.append(tr("{name} is {value}; expected a number from {low} to {high:,}", **given, high=high))
        if problems:
            raise InputError(*problems)
