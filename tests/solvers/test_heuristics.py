from statistics import fmean

import pytest

from fuelrun.planning.sailing import simulate
from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.generator import generate
from scenarios.text.errors import InputError
from solvers.methods import HEURISTICS, Tuning
from solvers.paper.heuristics.polish import Polish
from solvers.paper.heuristics.restarts import ALGORITHMS
from solvers.paper.heuristics.staircase import Staircase
from solvers.pareto.front import pairs_of
from solvers.pareto.measures import recall
from solvers.solve import solve
from tests import oracle
from tests.samples import fleet, listed, random_scenario
from tests.sweep import usually

BARE = Tuning(restarts=0)
FLOORS = {"ts": 0.8, "sa": 0.35, "ga": 0.75}  # each a little under its worst recall over eight seeds
each_method = pytest.mark.parametrize("method", HEURISTICS)


def test_the_archive_takes_only_what_is_new_and_not_dominated():
    archive = Staircase()
    offers = [(5, 5), (5, 5), (6, 5), (2, 9), (9, 2), (5, 4), (2, 2)]
    assert [archive.offer(i, values) for i, values in enumerate(offers)] == [True, False, False, True, True, True, True]
    assert (archive.values, archive.solutions) == ([(2, 2)], [6])


@each_method
@pytest.mark.parametrize("restarts", [0, 1])
def test_every_point_is_a_lawful_strategy_that_the_simulator_confirms(method, restarts):
    for seed in range(25):
        front = solve(random_scenario(seed), method, seed=seed, tuning=Tuning(restarts=restarts, evaluations=600))
        assert pairs_of(front) == oracle.nondominated(pairs_of(front)) != []
        assert not front.complete
        assert all(simulate(front.scenario, point).verified for point in front)


@each_method
@pytest.mark.parametrize("size", [1, 2, 9])
def test_tiny_fleets_and_no_penalties(method, size):
    assert pairs_of(solve(build_scenario(fleet(*[{}] * size)), method)) == [(0, 0)]


@each_method
@pytest.mark.thorough
def test_the_seed_decides_the_front(method):
    scenario, tuning = generate(60, 0), Tuning(evaluations=9000, restarts=0)
    first, again, *others = (listed(solve(scenario, method, seed=seed, tuning=tuning)) for seed in (1, 1, 2, 3))
    assert first == again
    assert any(other != first for other in others)


@each_method
@pytest.mark.thorough
def test_defaults_find_nearly_the_whole_front(method):
    fleets = [generate(15, seed) for seed in range(500, usually(503, sweep=506))]
    assert fmean(recall(pairs_of(solve(s)), pairs_of(solve(s, method))) for s in fleets) >= 0.95


@each_method
@pytest.mark.thorough
def test_the_bare_algorithms_find_their_share_of_the_front(method):
    """Among 2^24 strategies, blind draws would find next to none of it."""
    fleets = [generate(25, seed) for seed in range(500, 506)]
    assert fmean(recall(pairs_of(solve(s)), pairs_of(solve(s, method, tuning=BARE))) for s in fleets) >= FLOORS[method]


def test_each_method_names_its_own_algorithm():
    assert {method: algorithm.__name__ for method, algorithm in ALGORITHMS.items()} == {
        "ts": "tabu_search",
        "sa": "annealing",
        "ga": "genetic",
    }


@each_method
def test_each_restart_runs_the_algorithm_afresh_and_keeps_what_it_finds(method, monkeypatch):
    algorithm, starts, archives = ALGORITHMS[method], [], []

    def watched(run):
        assert len(run.archive) == 0
        starts.append(run.start)
        archives.append(run.archive)
        algorithm(run)

    monkeypatch.setitem(ALGORITHMS, method, watched)
    monkeypatch.setattr(Polish, "run", lambda self: None)  # it would find the front with no help
    front = solve(generate(25, 0), method, tuning=Tuning(restarts=3))
    assert len(starts) == 4
    assert starts[0] == 2**24 - 1
    assert len(set(starts)) == 4
    assert min(map(len, archives)) > 1
    assert pairs_of(front) == oracle.nondominated([values for archive in archives for values in archive.values])


@each_method
def test_kopecks_behave_like_roubles(method):
    roubles = generate(30, 4)
    data = scenario_data(roubles)
    for term in (term for dredger in data["dredgers"] for term in dredger["penalty"].values()):
        term.update({key: 100 * term[key] for key in ("fixed", "rate") if key in term})
    fronts = [solve(scenario, method, tuning=BARE) for scenario in (roubles, build_scenario(data))]
    assert [point.outbound for point in fronts[0]] == [point.outbound for point in fronts[1]]


@pytest.mark.parametrize("method", ["ts", "sa"])
def test_the_bare_searches_start_from_all_ones(method):
    front = solve(generate(6, 0), method, tuning=Tuning(restarts=0, iterations=0))
    assert [point.outbound for point in front] == [(1, 2, 3, 4, 5, 6)]


@pytest.mark.parametrize(
    ("method", "changed"),
    [
        ("ts", {"tabu_length": 0}),
        ("ts", {"epsilon": 0}),
        ("sa", {"temperature": 1e12}),
        ("sa", {"cooling": 0}),
        ("sa", {"stagnation": 1}),
        ("ga", {"population": 2}),
        ("ga", {"mutant_share": 0}),
        ("ga", {"iterations": 1}),
    ],
)
def test_each_parameter_takes_effect(method, changed):
    scenario = generate(50, 1)
    usual, other = (
        solve(scenario, method, tuning=Tuning(restarts=0, evaluations=4000, **more)) for more in ({}, changed)
    )
    assert listed(usual) != listed(other)


def test_parameters_out_of_range():
    with pytest.raises(InputError, match="2 problems"):
        Tuning(cooling=1.5, temperature=float("nan"))
