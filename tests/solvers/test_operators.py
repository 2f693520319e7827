"""The heuristics' steps, on landscapes that are small enough to follow by hand."""

import math
from itertools import pairwise
from statistics import fmean

import numpy as np
import pytest

from solvers.methods import Tuning
from solvers.paper.heuristics.annealing import accepts_worse, annealing
from solvers.paper.heuristics.genetic import Member, breed, crossover, mutate, select
from solvers.paper.heuristics.polish import Polish
from solvers.paper.heuristics.run import Patience, Run, improves_either
from solvers.paper.heuristics.space import Space, flipped
from solvers.paper.heuristics.staircase import Staircase
from solvers.paper.heuristics.tabu import TabuList, tabu_search


class Landscape(Space):
    """Four bits, with values from a function in place of a fleet. It keeps each batch that it is asked about."""

    bits, ones, scale = 4, 0b1111, 1.0

    def __init__(self, values_of):
        self.values_of = values_of
        self.asked = []

    def evaluate(self, solutions):
        self.asked.append(list(solutions))
        return [self.values_of(solution) for solution in solutions]

    def distance(self, one, other):
        return math.dist(one, other)


def run_on(values_of, **tuning):
    return Run(Landscape(values_of), Staircase(), np.random.default_rng(0), Tuning(**tuning), start=0b1111)


def uphill(solution):
    """All ones is best, and each zero makes both values worse by one."""
    zeros = 4 - solution.bit_count()
    return zeros, zeros


def test_a_flip_changes_one_bit():
    assert [flipped(0b0101, bit) for bit in range(4)] == [0b0100, 0b0111, 0b0001, 0b1101]


@pytest.mark.parametrize(
    ("new", "expected"), [((4, 9), True), ((9, 4), True), ((4, 4), True), ((5, 5), False), ((5, 6), False)]
)
def test_an_improvement_is_on_either_value(new, expected):
    assert improves_either(new, (5, 5)) == expected


def test_patience_ends_with_the_iterations_or_with_stagnation():
    assert list(Patience(Tuning(), iterations=3, stagnation=9)) == [0, 1, 2]
    patience = Patience(Tuning(), iterations=99, stagnation=3)
    for iteration in patience:
        if iteration == 2:
            patience.changed()
    assert iteration == 5


def test_crossover_serves_outbound_what_either_parent_does():
    assert crossover(0b0011, 0b0101) == 0b0111


def test_a_child_has_a_survivor_for_one_parent():
    survivor, *others = (Member(solution, uphill(solution)) for solution in (0b0001, 0b0010, 0b1100))
    children = breed(run_on(uphill), [survivor], [survivor, *others], 60)
    assert len(children) == 60
    assert set(children) == {(0b0001, (3, 3)), (0b0011, (2, 2)), (0b1101, (1, 1))}


def test_a_mutation_stays_only_if_it_improves_a_value():
    values = {0b0001: (4, 9), 0b0010: (9, 4), 0b0100: (5, 5), 0b1000: (6, 6)}
    parent = Member(0b0000, (5, 5))
    mutants = mutate(run_on(values.get), [parent] * 60)
    assert len(mutants) == 60
    assert set(mutants) == {parent, (0b0001, (4, 9)), (0b0010, (9, 4))}


def test_selection_keeps_one_member_for_each_efficient_pair():
    a, dominated, b, twin = Member(1, (2, 8)), Member(2, (6, 6)), Member(3, (5, 5)), Member(4, (5, 5))
    archive = Staircase()
    assert select([dominated, b, twin, a], archive) == ([a, b], [dominated, twin])
    assert archive.solutions == [1, 3]


@pytest.mark.parametrize(
    ("distance", "temperature", "chance"), [(10, 10, 0.368), (30, 10, 0.050), (10, 40, 0.779), (10, 0, 0)]
)
def test_the_chance_of_accepting_a_worse_flip(distance, temperature, chance):
    rng = np.random.default_rng(0)
    accepted = fmean(accepts_worse(distance, temperature, rng) for _ in range(10_000))
    assert accepted == pytest.approx(chance, abs=0.02)


def annealing_trials(**tuning):
    run = run_on(uphill, iterations=200, stagnation=200, **tuning)
    annealing(run)
    return [solution for [solution] in run.space.asked]


def test_cold_annealing_never_leaves_the_best():
    assert set(annealing_trials(temperature=0)[1:]) == {0b1110, 0b1101, 0b1011, 0b0111}


def test_hot_annealing_takes_every_flip():
    trials = annealing_trials(temperature=1e18, cooling=1)
    assert {(one ^ other).bit_count() for one, other in pairwise(trials)} == {1}


def test_annealing_wanders_and_then_settles():
    trials = annealing_trials(temperature=1e6, cooling=0.75)
    assert min(trial.bit_count() for trial in trials[:50]) <= 1
    assert {trial.bit_count() for trial in trials[150:]} == {3}


def test_the_tabu_list_forgets_the_oldest():
    tabu = TabuList(2)
    for solution in (1, 2, 3):
        tabu.forbid(solution)
    assert tabu.allowed([1, 2, 3, 4]) == [1, 4]


def test_tabu_search_moves_to_the_last_success_and_does_not_go_back():
    run = run_on(lambda solution: (solution, solution), iterations=3, epsilon=1e9)
    tabu_search(run)
    assert run.space.asked == [
        [0b1111],
        [0b1110, 0b1101, 0b1011, 0b0111],
        [0b0110, 0b0101, 0b0011, 0b1111],
        [0b0010, 0b0001],  # 0b0111 and 0b1011 entered the archive, and so are tabu
    ]
    assert run.archive.solutions == [0b0001]


def test_tabu_search_forbids_a_failure_only_if_it_is_far_off():
    values = {0b1111: (0, 0), 0b1110: (3, 4), 0b1101: (3, 3), 0b1011: (9, 9), 0b0111: (0, 1)}
    run = run_on(values.get, iterations=2, epsilon=25)
    tabu_search(run)
    assert run.space.asked[-1] == [0b1101, 0b0111]


@pytest.mark.parametrize(("better", "found"), [(0b1110, True), (0b1100, True), (0b1000, True), (0b0000, False)])
def test_polishing_looks_three_flips_away(better, found):
    archive = Staircase()
    archive.offer(0b1111, (1, 1))
    Polish(Landscape(lambda solution: (0, 0) if solution == better else (2, 2)), archive).run()
    assert (archive.solutions == [better]) == found
