"""The genetic algorithm, from section 3 of the paper."""

from typing import NamedTuple

from solvers.arrays import Units
from solvers.paper.heuristics.run import Patience, Run, given, improves_either
from solvers.paper.heuristics.space import Space, flipped
from solvers.paper.heuristics.staircase import Solution, Staircase


class Member(NamedTuple):
    """A solution in the population, with its values."""

    solution: Solution
    values: Units


def genetic(run: Run) -> None:
    """Each generation keeps its non-dominated members, and fills the other places with mutants and children."""
    space = run.space
    size = given(run.tuning.population, min(15 * space.bits, 300))
    share = given(run.tuning.mutant_share, 0.9)
    patience = Patience(run.tuning, iterations=20 * space.bits, stagnation=15)

    population = _members(space, [space.random(run.rng) for _ in range(size)])
    survivors, others = select(population, run.archive)
    for _ in patience:
        places = size - len(survivors)
        drawn = run.rng.permutation(places)[: round(places * share)]
        mutants = mutate(run, [others[index] for index in drawn])
        children = breed(run, survivors, population, places - len(mutants))
        before = survivors
        population = survivors + mutants + children
        survivors, others = select(population, run.archive)
        if survivors != before:
            patience.changed()


def select(population: list[Member], archive: Staircase) -> tuple[list[Member], list[Member]]:
    """The non-dominated members, one for each pair of values, and the rest. The former also go to the archive."""
    best = Staircase()  # of positions in the population, where one solution may stand twice
    for position, member in enumerate(population):
        best.offer(position, member.values)
    survivors = [population[position] for position in best.solutions]
    for member in survivors:
        archive.offer(member.solution, member.values)
    taken = set(best.solutions)
    return survivors, [member for position, member in enumerate(population) if position not in taken]


def mutate(run: Run, parents: list[Member]) -> list[Member]:
    """Flip a random bit of each parent. A flip that improves neither value is undone."""
    bits = list(range(run.space.bits))
    flips = _members(run.space, [flipped(parent.solution, run.any_of(bits)) for parent in parents])
    mutants = []
    for parent, flip in zip(parents, flips, strict=True):
        if improves_either(flip.values, parent.values):
            mutants.append(flip)
        else:
            mutants.append(parent)
    return mutants


def breed(run: Run, survivors: list[Member], population: list[Member], count: int) -> list[Member]:
    """`count` children, each with one of the `survivors` for a parent, and any of the `population` for the other."""
    children = [crossover(run.any_of(survivors).solution, run.any_of(population).solution) for _ in range(count)]
    return _members(run.space, children)


def crossover(one: Solution, other: Solution) -> Solution:
    """The child serves on the way out every dredger that either parent does."""
    return one | other


def _members(space: Space, solutions: list[Solution]) -> list[Member]:
    return list(map(Member, solutions, space.evaluate(solutions)))
