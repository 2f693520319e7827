import math
import statistics
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from scenarios.formats.scenario import build_scenario, load_scenario
from scenarios.text.errors import InputError
from scenarios.text.numbers import rounded
from solvers.analysis import risk as risk_module
from solvers.analysis import tally
from solvers.analysis.risk import Uncertainty, draws, risk
from solvers.solve import solve
from tests import oracle
from tests.samples import fleet, random_scenario, stretched_voyages


def strategies(scenario):
    return [point.outbound for point in solve(scenario)]


OVERFLOWING = build_scenario(fleet(*[{"out": 9600, "penalty": {"idle": {"rate": 1, "power": 4}}}]))


@pytest.mark.parametrize(
    ("scenario", "spread"),
    [(load_scenario("belaya"), 0.2), (OVERFLOWING, 3), *((random_scenario(seed), 0.5) for seed in range(8))],
)
def test_it_equals_the_simulator_on_the_same_draws(scenario, spread, monkeypatch):
    monkeypatch.setattr(risk_module, "CHUNK_CELLS", 500)
    monkeypatch.setattr(risk_module, "_KEPT_BYTES", 2000)
    monkeypatch.setattr(tally, "BLOCK", 25)
    uncertainty = Uncertainty(runs=61, seed=3, travel_spread=spread, service_spread=spread / 2)
    for plan in risk(scenario, strategies(scenario)[:3], uncertainty):
        voyages = list(stretched_voyages(scenario, plan.outbound, uncertainty))
        for i, criterion in enumerate(scenario.pair):
            values = sorted(voyage.plan.values[i] for voyage in voyages)
            assert plan.p95[i] == values[57]
            assert sum(plan.histograms[i].counts) == 61
            assert plan.mean[i] == rounded(sum(map(Fraction, values)) / 61, criterion.decimals + 2)
            assert plan.standard_error[i] == pytest.approx(float(statistics.stdev(values)) / math.sqrt(61))
        for number in range(1, scenario.size + 1):
            penalised = sum(any(s.penalties) for v in voyages for s in v.plan.stops if s.dredger == number)
            dry = sum(s.dredger == number and s.end is not None for v in voyages for s in v.fuel.dry)
            assert (plan.penalty_chance[number - 1], plan.dry_chance[number - 1] or 0) == (penalised / 61, dry / 61)
    assert scenario is not OVERFLOWING or values[-1] == 0 < 2**63 < max(v.plan.values[0] for v in voyages)


@pytest.mark.parametrize("seed", range(10))
def test_zero_spreads_reproduce_the_plan_exactly(seed):
    scenario = random_scenario(seed)
    for plan in risk(scenario, strategies(scenario), Uncertainty(runs=7, travel_spread=0, service_spread=0)):
        assert plan.mean == plan.p95 == plan.values
        assert plan.standard_error == (0, 0)
        assert plan.holds


def test_the_factors_have_mean_1_and_their_spread():
    scenario = build_scenario(fleet({"out": 10**4, "back": 10**4, "service": 10**4}))
    factors = (
        np.vstack(list(draws(scenario, Uncertainty(runs=200_000, travel_spread=0.5, service_spread=0.1))))[:, :, 0]
        / 10**4
    )
    assert factors.mean(axis=0) == pytest.approx([1, 1, 1], abs=0.005)
    assert factors.std(axis=0) == pytest.approx([0.5, 0.5, 0.1], rel=0.02)
    assert abs(np.corrcoef(factors.T)[0, 1]) < 0.01


def test_a_plan_meets_the_same_draws_alone_as_among_others_and_the_flags_follow_dominance():
    scenario = load_scenario("kama")
    plans = risk(scenario, strategies(scenario), Uncertainty(runs=300))
    assert risk(scenario, [plans[4].outbound], Uncertainty(runs=300))[0].mean == plans[4].mean
    for measure in ("mean", "p95"):
        best = oracle.nondominated(getattr(plan, measure) for plan in plans)
        assert [getattr(p, f"efficient_on_{measure}") for p in plans] == [getattr(p, measure) in best for p in plans]
    assert not all(plan.holds for plan in plans)
    assert isinstance(plans[0].mean[0], Decimal)


@pytest.mark.parametrize("given", [{"travel_spread": -0.1}, {"service_spread": math.nan}, {"runs": 0}, {"seed": -1}])
def test_impossible_settings(given):
    with pytest.raises(InputError, match="expected"):
        Uncertainty(**given)
