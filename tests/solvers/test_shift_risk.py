"""Risk on plans of several trips, against the simulator."""

import math
import tomllib
from fractions import Fraction

import numpy as np
import pytest

import fuelrun
from scenarios.model.events import Delay, SlowService
from scenarios.text.numbers import rounded
from sim.voyage import sail
from solvers.analysis import risk as module
from solvers.analysis.risk import Uncertainty, risk
from tests.samples import DATA

SHIFT = DATA / "formats" / "scenario-1-shift.toml"
RUNS = 5


@pytest.fixture(scope="module", params=[SHIFT, DATA / "rivers" / "two-8.toml", DATA / "rivers" / "reload-8.toml"])
def front(request):
    """With locks that are always open: a delay is sailed before a lock, but a stretched leg on both sides of it."""
    data = tomllib.loads(request.param.read_text(encoding="utf-8"))
    data["locks"] = [{"km": lock["km"], "minutes": lock["minutes"]} for lock in data.get("locks", [])]
    return fuelrun.solve(fuelrun.build_scenario(data))


def events_of(scenario, plan, tanker, factors):
    """The minutes that one run's factors [kind, dredger] add for this tanker."""

    def extra(minutes, kind, number):
        return math.floor(minutes * factors[kind, number - 1] + 0.5) - minutes

    for side, numbers in enumerate(scenario.sides):
        for number, dredger in zip(numbers, scenario.reach(tanker, side).dredgers, strict=True):
            yield Delay(number, "out", extra(dredger.out, 0, number))
            yield Delay(number, "back", extra(dredger.back, 1, number))
            if number in plan.split:
                yield SlowService(number, extra(dredger.split.first_service, 3, number))
            else:
                yield SlowService(number, extra(dredger.service, 2, number))


def test_it_equals_the_simulator_on_the_same_factors(front, monkeypatch):
    scenario, points = front.scenario, front[:6]
    factors = np.random.default_rng(1).uniform(1, 1.6, (RUNS, 5, scenario.size))
    factors[:, 4] = 1  # no event lengthens the second service of a split
    runs = iter(factors)
    monkeypatch.setattr(module, "_factors", lambda *given: np.array([next(runs) for _ in range(given[-1])]))
    monkeypatch.setattr(module, "_chunk", lambda _: 2)
    for point, result in zip(points, risk(scenario, points, Uncertainty(runs=RUNS)), strict=True):
        plan = point.plan
        parts = [
            sail(scenario, plan, tuple(events_of(scenario, plan, tanker, run))).of_tanker(tanker)
            for run in factors
            for tanker in {trip.tanker for trip in plan.trips}
        ]
        sums = [sum(part.plan.values[index] for part in parts) for index in (0, 1)]
        assert list(result.mean) == [rounded(Fraction(total) / RUNS, 2) for total in sums]
        dry = [{spell.dredger for spell in part.fuel.dry if spell.end is not None} for part in parts]
        chances = [sum(number in some for some in dry) / RUNS for number in range(1, scenario.size + 1)]
        assert list(result.dry_chance) == chances


def test_with_no_spread_every_run_is_the_plan():
    front = fuelrun.solve(fuelrun.load_scenario(SHIFT))
    results = risk(front.scenario, front, Uncertainty(runs=3, travel_spread=0, service_spread=0))
    assert [(r.values, r.mean, r.p95, r.trips) for r in results] == [(*[p.values] * 3, p.trips) for p in front]


def test_a_plan_meets_the_same_draws_alone_as_among_others(front):
    uncertainty = Uncertainty(runs=50, seed=3)
    [alone] = risk(front.scenario, [front[-1]], uncertainty)
    assert alone.mean == risk(front.scenario, [front[0], front[-1]], uncertainty)[1].mean
