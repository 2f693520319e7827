"""dp and brute, against the stored fronts and against the oracle."""

from decimal import Decimal

import numpy as np
import pytest

from scenarios.formats.scenario import build_scenario
from scenarios.generator import generate
from scenarios.text.errors import InputError
from scenarios.timetable.chart import route_of
from solvers.analysis.ties import tied_strategies
from solvers.evaluation.layers import LayeredProblem
from solvers.paper import enumeration
from solvers.pareto import dominance
from solvers.pareto.front import pairs_of
from solvers.solve import solve
from tests import oracle
from tests.samples import case, fleet, known_front, listed, random_data
from tests.sweep import usually

SMALL = ["four", "mixed-terms-1", "mixed-terms-9", "mixed-terms-14", "long-times-16", "fleet-17", "fleet-20"]


@pytest.mark.parametrize("method", ["exact", "dp", "brute"])
@pytest.mark.parametrize("name", SMALL)
def test_the_stored_fronts(name, method):
    front = solve(case(name), method)
    assert pairs_of(front) == known_front(name)
    assert front.complete


@pytest.mark.parametrize("seed", range(60))
def test_values_and_ties_equal_the_oracle(seed, monkeypatch):
    monkeypatch.setattr(enumeration, "_BLOCK_BITS", 3)
    data = random_data(seed, most=8)
    scenario, expected = build_scenario(data), oracle.ties(data)
    front = solve(scenario, "dp")
    assert listed(front) == listed(solve(scenario, "brute")) == [(point, tied[0]) for point, tied in expected.items()]
    assert [(t.count, list(t.strategies)) for t in tied_strategies(front, 5)] == [
        (len(t), t[:5]) for t in expected.values()
    ]


def test_dp_equals_brute_up_to_twelve_dredgers(monkeypatch):
    monkeypatch.setattr(dominance, "_CHUNK", 200)
    for seed in range(usually(100, sweep=300)):
        scenario = build_scenario(random_data(seed))
        assert listed(solve(scenario, "dp")) == listed(solve(scenario, "brute")), seed


@pytest.mark.parametrize(
    "term",
    [
        {"per_hour": Decimal("0.0000007"), "power": 4},
        {"after": -(10**30), "rate": Decimal("1e-25")},
        {"after": 9_000_000, "rate": 1000, "power": 4, "until": 9_000_999},
        {"after": 10**40, "fixed": 10**90},
        {"rate": Decimal("900000000.000000001")},
    ],
)
def test_products_may_pass_64_bits_where_the_result_does_not(term):
    data = fleet({"out": 9_000_100, "penalty": {"idle": term}}, {"service": 777, "penalty": {"late": term}})
    problem = LayeredProblem(route_of(build_scenario(data)))
    expected = [oracle.values(data, oracle.completions(data, outbound)) for outbound in [(1, 2), (2,)]]
    assert problem.evaluate(np.array([[True, True], [False, True]])).T.tolist() == [list(pair) for pair in expected]
    for method in ("dp", "brute"):
        assert listed(solve(problem.scenario, method)) == oracle.front(data)


def test_brute_stops_at_25_dredgers():
    assert solve(build_scenario(fleet(*[{"serve": "out"}] * 25)), "brute").complete
    with pytest.raises(InputError, match="limit is 25"):
        solve(generate(26, 0), "brute")


@pytest.mark.parametrize("seed", range(12))
def test_both_dominance_rules_against_their_definitions(seed):
    rng = np.random.default_rng(seed)
    groups, pumped, *values = rng.integers(0, [[3], [9], [12], [12], [3]], (5, 400))
    values = np.array(values) * (2**48 if seed % 2 else 1)
    pumped *= (1, 500, 5000)[seed % 3]  # taken as they are, ranked by counting, and ranked by sorting
    rows = list(zip(groups, pumped, *values, range(400), strict=True))

    def beats(a, b):
        return a[0] == b[0] and a[2] <= b[2] and a[3] <= b[3] and a[2:] < b[2:]

    kept = dominance.undominated_by_earlier(groups, pumped, values, lambda: None)
    assert kept.tolist() == [b[5] for b in rows if not any(a[1] <= b[1] and beats(a, b) for a in rows)]
    kept = dominance.nondominated_within(groups * 45_000 + pumped, values, lambda: None)
    assert kept.tolist() == [b[5] for b in rows if not any(a[1] == b[1] and beats(a, b) for a in rows)]
