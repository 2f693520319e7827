"""The one timetable against the oracle, for one plan and for many, and the locks that legs keep."""

import random

import numpy as np
import pytest

from scenarios.formats.scenario import build_scenario
from scenarios.model.plan import Call, one_trip
from scenarios.model.position import Position, state_at
from scenarios.model.river import Leg, Lock
from scenarios.timetable.chart import route_of
from scenarios.timetable.times import times_of
from sim.voyage import sail
from solvers.evaluation.layers import LayeredProblem
from solvers.evaluation.problem import choices_of
from tests import oracle
from tests.samples import as_events, physical, random_data, random_events


def test_a_plan_is_calls_in_sailing_order_and_outbound_follows_from_them():
    plan = one_trip((1, 3, 5))
    assert plan.trips[0].calls == (Call(1, "out"), Call(3, "out"), Call(5, "out"), Call(4, "back"), Call(2, "back"))
    assert plan.outbound == (1, 3, 5)


@pytest.mark.parametrize("seed", range(60))
def test_many_plans_at_once_equal_the_oracle_and_the_closed_formula(seed):
    data, rng = random_data(seed, most=9, stretches=(1,)), random.Random(seed)
    scenario = build_scenario(data)
    at, time = rng.randint(1, scenario.size), rng.randint(0, 99)
    served = tuple(number for number in range(1, at) if rng.random() < 0.5)
    raw = random_events(seed, scenario.size, halts=seed % 2)
    route = route_of(scenario, as_events(raw, scenario), state_at(scenario, Position(at, time=time, served=served)))
    strategies = list(oracle.strategies(data, at, served))
    choices = choices_of(map(one_trip, strategies), scenario.size)
    expected = [
        [oracle.completions(data, outbound, raw, at, time, served).get(n, 0) for n in range(1, scenario.size + 1)]
        for outbound in strategies[:20]
    ]
    many = np.tile(choices[:20], (100, 1))  # more plans than minutes, as in an enumeration
    assert times_of(route, many.T, (len(many),)).completes.T[: len(expected)].tolist() == expected
    if not route.waits:
        assert LayeredProblem(route).completions(choices[:20]).tolist() == expected


def test_the_simulator_meets_each_lock_where_it_lies():
    locks = [{"km": 15, "minutes": 40}, {"km": 4, "minutes": 7}]
    scenario = build_scenario(physical({"km": 10}, {"km": 20}, locks=locks))
    assert scenario.dredger(2).leg_out == Leg((25, Lock(15, 40), 25))
    assert scenario.dredger(1).leg_back == Leg((18, Lock(4, 7), 12))
    lockings = sail(scenario, one_trip((1, 2))).lockings
    assert [(one.lock.km, one.enters, one.leaves) for one in lockings] == [
        (4, 20, 27),
        (15, 112, 152),
        (15, 222, 262),
        (4, 295, 302),
    ]
