"""Simulated annealing, from section 3 of the paper."""

import math

from solvers.paper.heuristics.run import Patience, Run, given

_FINAL_HEAT = 0.05  # the share of T that is left after the last iteration


def annealing(run: Run) -> None:
    """A flip that improves neither value is taken with probability exp(-sqrt(Δ1² + Δ2²) / T)."""
    space, archive = run.space, run.archive
    patience = Patience(run.tuning, iterations=300 * space.bits, stagnation=150 * space.bits)
    temperature = given(run.tuning.temperature, 0.3 * space.scale)
    cooling = given(run.tuning.cooling, _FINAL_HEAT ** (1 / max(patience.iterations, 1)))
    bits = list(range(space.bits))

    current = run.start
    [values] = space.evaluate([current])
    archive.offer(current, values)
    for _ in patience:
        flip = current ^ (1 << run.any_of(bits))
        [new] = space.evaluate([flip])
        if new[0] < values[0] or new[1] < values[1] or new == values:
            current, values = flip, new
            if archive.offer(current, values):
                patience.changed()
        elif temperature > 0 and run.rng.random() < math.exp(-space.distance(new, values) / temperature):
            current, values = flip, new
        temperature *= cooling
