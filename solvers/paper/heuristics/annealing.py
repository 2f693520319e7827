"""Simulated annealing, from section 3 of the paper."""

import math

import numpy as np

from solvers.paper.heuristics.run import Patience, Run, given, improves_either
from solvers.paper.heuristics.space import flipped

_FINAL_HEAT = 0.05  # the share of T that is left after the last iteration


def annealing(run: Run) -> None:
    """A walk by random flips, which takes a worse one less and less often as it cools."""
    space = run.space
    archive = run.archive
    patience = Patience(run.tuning, iterations=300 * space.bits, stagnation=150 * space.bits)
    temperature = given(run.tuning.temperature, 0.3 * space.scale)
    cooling = given(run.tuning.cooling, _FINAL_HEAT ** (1 / max(patience.iterations, 1)))
    bits = list(range(space.bits))

    current = run.start
    [values] = space.evaluate([current])
    archive.offer(current, values)
    for _ in patience:
        flip = flipped(current, run.any_of(bits))
        [new] = space.evaluate([flip])
        if improves_either(new, values) or new == values:
            current = flip
            values = new
            if archive.offer(current, values):
                patience.changed()
        elif accepts_worse(space.distance(new, values), temperature, run.rng):
            current = flip
            values = new
        temperature *= cooling


def accepts_worse(distance: float, temperature: float, rng: np.random.Generator) -> bool:
    """True with probability exp(-distance / T), where the distance is sqrt(Δ1² + Δ2²)."""
    return temperature > 0 and rng.random() < math.exp(-distance / temperature)
