"""The tuned solver equals the plain recurrence. Small efforts force small inputs down every pruning path."""

import itertools
import random
from dataclasses import replace

import numpy as np
import pytest

from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.generator import generate
from scenarios.timetable.chart import route_of
from solvers import control
from solvers.control import Hooks, RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.pareto.archive import Archive
from solvers.pareto.front import pairs_of
from solvers.pareto.measures import qualities
from solvers.plain.bounds import DOUBLE, SINGLE, backward
from solvers.plain.grid import whole_grid
from solvers.plain.labels import Pace
from solvers.plain.search import Effort, exact
from solvers.solve import solve
from tests import oracle
from tests.samples import case, fleet, known_front, listed, random_scenario
from tests.solvers.fee_fleets import fee_data
from tests.sweep import usually

BOUNDS = Effort(plain_choices=-1, pace=Pace(few=0, blocks=1))
THINNING = Pace(few=2, crowd=1, beam=2)
EFFORTS = {
    "single precision": replace(BOUNDS, precision=SINGLE),
    "double precision": replace(BOUNDS, precision=DOUBLE, pace=Pace(finishing=0)),
    "many stretches": replace(BOUNDS, dredgers_a_weighting=1, batch=1),
    "coarse grid": replace(BOUNDS, most_states=40, dredgers_a_weighting=2, batch=2),
    "halving": replace(BOUNDS, pace=THINNING, hollow=0, most_halvings=1),
    "two passes": replace(BOUNDS, pace=THINNING, hollow=2),
}


def tuned(scenario, effort):
    found = Archive(scenario)
    exact(LayeredProblem(route_of(scenario)), found, RunControl(), effort)
    return found.front("exact")


def test_it_equals_dp_in_values_and_ties():
    for seed in range(usually(40, sweep=150)):
        scenario = random_scenario(seed, most=16)
        expected = listed(solve(scenario, "dp"))
        for name, effort in EFFORTS.items():
            assert listed(tuned(scenario, effort)) == expected, (seed, name)


@pytest.mark.parametrize("effort", EFFORTS)
def test_it_equals_dp_on_fronts_of_many_points(effort):
    scenario = generate(32, list(EFFORTS).index(effort))
    assert listed(tuned(scenario, EFFORTS[effort])) == listed(solve(scenario, "dp"))


@pytest.mark.parametrize("effort", EFFORTS)
def test_it_equals_dp_on_fixed_fees(effort):
    for seed in range(3):
        scenario = build_scenario(fee_data(30, 3 * list(EFFORTS).index(effort) + seed))
        assert listed(tuned(scenario, EFFORTS[effort])) == listed(solve(scenario, "dp")), seed


@pytest.mark.parametrize("seed", range(6))
def test_fixed_fees_and_their_ties_against_the_oracle(seed):
    data = fee_data(9, seed)
    expected = oracle.front(data)
    for effort in EFFORTS.values():
        assert listed(tuned(build_scenario(data), effort)) == expected


@pytest.mark.parametrize("precision", [SINGLE, DOUBLE], ids=["single", "double"])
def test_bounds_lie_on_each_side_of_the_cheapest_completion(precision):
    """After the first block, against every strategy. The values are too long for single precision."""
    data = fee_data(11, 0)
    for dredger in data["dredgers"]:
        for term in dredger["penalty"].values():
            term["fixed"] = term["fixed"] * 10**6 + dredger["service"]
    problem = LayeredProblem(route_of(build_scenario(data)))
    weights = np.array([[1, 0.001, 0], [0.37, 0.61, 0], [0.001, 1, 0]])
    bounds = backward(problem, whole_grid(problem, 10**6), weights, np.ones(2), precision, RunControl())
    labels = bounds.blocks[0].children(np.zeros((5, 1), np.int64))[:, :, 0]
    everything = np.array([(*bits, True) for bits in itertools.product([True, False], repeat=10)])
    values = problem.evaluate(everything).reshape(2, 4, -1)
    least = np.einsum("wc,cls->wls", bounds.weights[:, :2].astype(float), values).min(axis=2)
    assert bounds.costs(0, labels) == pytest.approx(least, rel=bounds.error)
    completions = bounds.completions(0, labels)
    assert (values[:, None] <= completions[..., None]).all(axis=0).any(axis=2).all()
    assert np.einsum("wc,cwl->wl", weights[:, :2], completions) == pytest.approx(least, rel=1e-4)


def test_lines_are_the_penalties_that_they_stand_for():
    straight = 0
    for seed in range(60):
        problem = LayeredProblem(route_of(random_scenario(seed, stretches=(1,))))
        for curve, horizon in zip(problem.tariff.curves, problem.horizons, strict=True):
            minutes = np.arange(horizon // 5, horizon + 1, 1 + seed % 7)
            if lines := curve.lines(int(minutes[0]), len(minutes), 1 + seed % 7, most=99):
                drawn = [np.outer(rises, range(count)) + np.c_[list(values)] for count, values, rises in lines]
                assert np.hstack(drawn).tolist() == curve.at(minutes).tolist(), seed
                straight += len(lines) > 1
    assert straight > 20


def test_a_front_of_fees_is_nearly_whole_long_before_it_is_proven(monkeypatch):
    """The first pass is a fifth of the progress."""
    monkeypatch.setattr(control, "_REPORT_EVERY", 0)
    seen = [0.0]
    hooks = Hooks(progress=lambda progress: seen.append(progress.fraction), cancelled=lambda: seen[-1] > 0.2)
    front = solve(case("fees-200"), hooks=hooks)
    whole = [(100 * x, 100 * y) for x, y in known_front("fees-200")]
    assert front.reason == "cancelled"
    assert qualities(whole, [pairs_of(front)], (0, 0))[0].hypervolume_ratio > 0.99


@pytest.mark.parametrize("seed", range(usually(6, sweep=20)))
def test_differences_of_one_on_values_near_the_limit(seed):
    rng, size = random.Random(seed), 14
    base = 2**53 // (2 * size) - 10

    def penalty():
        return [{"after": -1, "fixed": base}, {"after": rng.randint(0, 500), "fixed": rng.choice([1, 2, 3, base])}]

    dredgers = [{"service": rng.randint(1, 40), "penalty": {"idle": penalty(), "late": penalty()}} for _ in range(size)]
    scenario = build_scenario(fleet(*dredgers))
    for effort in EFFORTS.values():
        assert listed(tuned(scenario, effort)) == listed(solve(scenario, "brute"))


@pytest.mark.parametrize("name", ["fleet-50", "fleet-100", "fleet-200"])
def test_the_stored_fronts(name):
    front = solve(case(name))
    assert pairs_of(front) == known_front(name)
    assert front.complete


@pytest.mark.thorough
def test_the_stored_front_of_fees():
    front = solve(case("fees-owners-200"))
    assert [point.values for point in front] == known_front("fees-owners-200")
    assert front.complete


def test_a_small_memory_limit_keeps_the_front():
    front = solve(case("fleet-50"), hooks=Hooks(max_memory=0.02))
    assert pairs_of(front) == known_front("fleet-50")
    assert front.complete


def test_long_irregular_times_are_solved_whole():
    """Stretching every time by 500 keeps the front, and one odd minute more hides the common divisor."""
    data = scenario_data(case("fleet-50"))
    for dredger in data["dredgers"]:
        dredger.update({key: dredger[key] * 500 for key in ("out", "back", "service")})
        for term in dredger["penalty"].values():
            term.update(after=term["after"] * 500 + 1, rate=term["rate"] / 500)
    data["dredgers"].insert(0, {"name": "odd", "out": 0, "back": 0, "service": 1, "serve": "out"})
    front = solve(build_scenario(data))
    assert pairs_of(front) == known_front("fleet-50")
    assert front.complete


def test_a_front_that_one_huge_fee_breaks_in_two():
    data, fee = scenario_data(case("fleet-100")), 10**8
    data["dredgers"][:0] = [
        {"name": "X", "out": 0, "back": 0, "service": 1, "penalty": {"idle": {"after": 9, "fixed": fee}}},
        {"name": "Y", "out": 0, "back": 0, "service": 0, "serve": "out", "penalty": {"late": {"fixed": fee}}},
    ]
    whole = pairs_of(solve(build_scenario(data)))
    data["dredgers"][0]["serve"] = "out"
    assert whole == pairs_of(solve(build_scenario(data))) + [(a + fee, b) for a, b in known_front("fleet-100")]
