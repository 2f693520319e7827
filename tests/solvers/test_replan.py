import random

import pytest

from fuelrun.planning.replanner import Replanning, replan_from
from fuelrun.planning.sailing import simulate
from scenarios.formats.scenario import build_scenario
from scenarios.generator import generate
from scenarios.model.events import Halt
from scenarios.model.position import Position, state_at
from solvers.analysis import replan as replan_module
from solvers.analysis.replan import remaining_front
from solvers.control import Hooks
from solvers.methods import METHODS
from solvers.pareto.pick import dominating
from solvers.solve import solve
from tests import oracle
from tests.samples import as_events, case, listed, random_data, random_events, random_scenario, replan_voyage
from tests.sweep import usually

FOUR_AT_C = state_at(case("four"), Position(3, time=150, served=(1,)))


@pytest.mark.parametrize("method", METHODS)
def test_the_worked_example_by_every_method(method):
    front = remaining_front(case("four"), FOUR_AT_C, (), method)
    assert listed(front) == [((1000, 900), (1, 3, 4)), ((1310, 600), (1, 4))]


@pytest.mark.parametrize("seed", usually([*range(25), 74], sweep=range(150)))
def test_it_equals_enumeration_of_the_remaining_choices(seed):
    data, rng = random_data(seed, most=7, stretches=(1,)), random.Random(seed)
    scenario = build_scenario(data)
    at, time = rng.randint(1, scenario.size), rng.randint(0, 200)
    served = tuple(number for number in range(1, at) if rng.random() < 0.5)
    raw = random_events(seed, scenario.size, halts=seed % 3 > 0)
    state, events = state_at(scenario, Position(at, time=time, served=served)), as_events(raw, scenario)
    front = remaining_front(scenario, state, events)
    assert listed(front) == oracle.front(data, raw, at, time, served)
    assert front.complete
    assert all(Replanning(state, events, front).sail_rest(point).verified for point in front)


@pytest.mark.parametrize("seed", range(usually(6, sweep=12)))
def test_nothing_beats_the_remainder_of_an_undisturbed_efficient_plan(seed):
    scenario = generate(9, seed)
    for point in solve(scenario):
        sailing = simulate(scenario, point)
        for time in range(0, sailing.returns_at + 1, sailing.returns_at // 5):
            offer = replan_voyage(sailing, time)
            assert dominating(offer.front, offer.carry_on.values) is None
            assert offer.whole_trip(offer.carry_on.values) == point.values


@pytest.mark.parametrize("seed", range(usually(12, sweep=40)))
def test_adopting_a_plan_at_any_moment_keeps_the_past_and_gives_the_promised_totals(seed):
    data = random_data(seed, most=6, stretches=(1,))
    scenario = build_scenario(data)
    events = as_events(random_events(seed, scenario.size), scenario)
    sailing = simulate(scenario, random.Random(seed).choice(list(oracle.strategies(data))), events)
    for time in {entry.time for entry in sailing.voyage.log}:
        offer = replan_voyage(sailing, time)
        for point in (offer.carry_on, *offer.front):
            whole = offer.adopt(point, sailing).whole
            assert whole.values == offer.whole_trip(point.values)
            assert offer.sail_rest(point).verified
            assert [e for e in whole.voyage.log if e.time < time] == [e for e in sailing.voyage.log if e.time < time]


def test_a_plan_adopted_with_no_voyage_behind_it_is_only_the_rest_of_the_trip():
    replanning = replan_from(case("four"), FOUR_AT_C)
    adoption = replanning.adopt(replanning.front[1])
    assert adoption.rest.values == (1310, 600)
    assert adoption.whole is adoption.rest


def test_a_named_strategy_need_not_name_the_dredgers_already_served():
    sailing = replan_from(case("four"), FOUR_AT_C).sail_named("3")
    assert sailing.plan.outbound == (1, 3, 4)
    assert sailing.values == (1000, 900)


def test_fog_is_proven_past_the_limit_of_enumeration_whichever_exact_method_is_named():
    scenario, state, events = generate(30, 1), state_at(generate(30, 1), Position(2, time=100)), (Halt(900, 200),)
    front = remaining_front(scenario, state, events)
    assert front.complete
    assert all(Replanning(state, events, front).sail_rest(p).verified for p in front)
    for method in ("dp", "brute"):
        assert listed(remaining_front(scenario, state, events, method)) == listed(front)


def test_a_replan_ends_unproven_when_its_work_is_spent_unless_a_time_limit_allows_more(monkeypatch):
    scenario, state, events = generate(30, 1), state_at(generate(30, 1), Position(2, time=100)), (Halt(900, 200),)
    monkeypatch.setattr(replan_module, "BUDGET", 1e6)
    front = remaining_front(scenario, state, events)
    assert (front.complete, front.reason) == (False, "heuristic")
    assert len(front) > 1
    assert all(Replanning(state, events, front).sail_rest(p).verified for p in front)
    assert remaining_front(scenario, state, events, hooks=Hooks(time_limit=600)).complete


@pytest.mark.parametrize("seed", range(12))
def test_under_fog_the_recurrence_equals_enumeration_in_values_and_ties(seed):
    scenario = random_scenario(seed, least=14, most=17) if seed % 2 else generate(17, seed)
    state, events = state_at(scenario, Position(2, time=50, served=(1,))), (Halt(150, 90), Halt(700, 200))
    nested, enumerated = (remaining_front(scenario, state, events, method) for method in ("exact", "brute"))
    assert listed(nested) == listed(enumerated)
