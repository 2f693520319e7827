"""The genetic algorithm, from section 3 of the paper."""

from solvers.arrays import Units
from solvers.paper.heuristics.run import Patience, Run, given
from solvers.paper.heuristics.staircase import Solution, Staircase

Member = tuple[Solution, Units]


def genetic(run: Run) -> None:
    space = run.space
    size = given(run.tuning.population, min(15 * space.bits, 300))
    share = given(run.tuning.mutant_share, 0.9)
    patience = Patience(run.tuning, iterations=20 * space.bits, stagnation=15)
    bits = list(range(space.bits))

    def members(solutions: list[Solution]) -> list[Member]:
        return list(zip(solutions, space.evaluate(solutions), strict=True))

    population = members([space.random(run.rng) for _ in range(size)])
    survivors, others = _select(population, run.archive)
    for _ in patience:
        places = size - len(survivors)
        parents = [others[i] for i in run.rng.permutation(places)[: round(places * share)]]
        flips = members([solution ^ (1 << run.any_of(bits)) for solution, _ in parents])
        mutants = [
            flip if flip[1][0] < parent[1][0] or flip[1][1] < parent[1][1] else parent
            for parent, flip in zip(parents, flips, strict=True)
        ]
        children = members([run.any_of(survivors)[0] | run.any_of(population)[0] for _ in range(places - len(mutants))])
        population, before = survivors + mutants + children, survivors
        survivors, others = _select(population, run.archive)
        if survivors != before:
            patience.changed()


def _select(population: list[Member], archive: Staircase) -> tuple[list[Member], list[Member]]:
    """The non-dominated members, one for each pair of values, and the rest. The former also go to the archive."""
    best = Staircase()
    for position, (_, values) in enumerate(population):
        best.offer(position, values)
    survivors, taken = [population[position] for position in best.solutions], set(best.solutions)
    for member in survivors:
        archive.offer(*member)
    return survivors, [member for position, member in enumerate(population) if position not in taken]
