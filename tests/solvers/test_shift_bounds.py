"""A bound that is too high may lose a point of the front, but seldom does. So each is set against the true cost."""

import random
from collections import defaultdict
from datetime import datetime

import numpy as np
import pytest

import fuelrun
from solvers.control import RunControl
from solvers.evaluation.shift import ShiftProblem
from solvers.pareto.archive import Archive
from solvers.shift import sieve
from solvers.shift.divisions import DivisionSolver
from solvers.shift.patterns import every_pattern
from tests.shift_oracle import ShiftOracle

WEIGHTS = np.array([[1.0, 0.0], [0.0, 1.0], [0.5, 0.5]])


def tight_shift(seed):
    """Slow pumps and low tanks make advances pay, and round orders make exact fits common."""
    rng = random.Random(f"bounds {seed}")

    def dredger(number, km):
        dry = {"after": "dry", "per_hour": 60 * rng.randint(1, 9)}
        due = {"after": rng.randint(0, 300), "per_hour": 60 * rng.randint(1, 9)}
        figures = {"name": f"D{number}", "km": km, "fuel": rng.randint(10, 200), "burn": 60}
        figures |= {"order": 1000 * rng.randint(1, 3), "penalty": {"idle": [dry], "late": [due]}}
        if seed % 3 == 2 and rng.random() < 0.5:
            figures["hours"] = ["08:00-11:00", "12:00-20:00"]
        return figures

    def tanker(number, trips):
        figures = {"name": f"T{number}", "speed_up": 12, "speed_down": 20, "pump_rate": 2000, "mooring": 5}
        figures |= {"capacity": 1000 * rng.randint(5, 8), "trips": trips, "reload": 200, "ready": 20 * number}
        return figures | {"penalty": {"late": [{"per_hour": 60}]}}

    kms = sorted(rng.sample([-8, -3, 2, 4, 6, 10, 14], 4))
    data = {
        "format": 1,
        "name": "Tight",
        "start": datetime(2026, 6, 13, 6),
        "upstream": "rising",
        "fuel_counts": rng.choice(["completion", "pumping"]),
        "criteria": {"idle": {"decimals": 0}, "late": {"decimals": 0}},
        "locks": [],
        "tankers": [tanker(number, trips) for number, trips in enumerate([[2], [3], [2, 1], [2]][seed % 4], 1)],
        "dredgers": [dredger(number, km) for number, km in enumerate(kms, 1)],
    }
    if seed % 5:
        data["advance"] = 400
    return data


def least_costs(data):
    """For each division, as (tanker, dredgers) in sailing order, the least cost under each weighting."""
    oracle = ShiftOracle(data)
    values = defaultdict(list)
    for plan in oracle.plans():
        division = tuple((tanker, frozenset(ways)) for tanker, ways in plan)
        values[division].append(oracle.values(plan))
    return {division: (WEIGHTS @ np.array(own, float).T).min(axis=1) for division, own in values.items()}


class Spy:
    """Stands for the front so far. It keeps the bounds that it is asked about, and gives one answer for them all."""

    def __init__(self, answer):
        self.answer = answer
        self.bounds = None

    def within_reach(self, bounds):
        self.bounds = bounds
        return np.full(bounds.shape[1], self.answer)


def solver_asking(spy, scenario):
    archive = Archive(scenario)
    archive.values = np.ones((3, 1), np.int64)  # a solver begins with some front, though the spy answers for it
    solver = DivisionSolver(ShiftProblem(scenario), archive, RunControl())
    solver.weights = WEIGHTS
    solver.corners = lambda ties: spy
    return solver


def every_bound(scenario):
    """For each division: the sieve's quick bound, and the closer one that is used in solving it."""
    spy = Spy(answer=False)
    solver = solver_asking(spy, scenario)
    sifter = sieve.Sieve(solver_asking(Spy(answer=True), scenario))
    found = {}
    for pattern in every_pattern(solver.problem):
        divisions, quick = sifter.survivors(pattern)
        if not len(divisions):
            continue
        solver.solve(pattern, divisions)
        for index, slots in enumerate(divisions):
            trips = ((trip.tanker, frozenset(np.flatnonzero(slots == trip.slot) + 1)) for trip in pattern)
            found[tuple(trips)] = (quick[:, index], spy.bounds[:, index])
    return found


@pytest.mark.parametrize("seed", range(12))
def test_no_bound_is_above_the_least_cost_of_its_division(seed, monkeypatch):
    monkeypatch.setattr(sieve, "FEW_DIVISIONS", 0)
    data = tight_shift(seed)
    true = least_costs(data)
    bounds = every_bound(fuelrun.build_scenario(data))
    assert bounds.keys() == true.keys()
    for division, (quick, close) in bounds.items():
        assert quick.min() > 0, "the running cost alone is more than nothing"
        assert (quick <= true[division] + 1e-6).all(), division
        assert (close <= true[division] + 1e-6).all(), division
