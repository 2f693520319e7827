"""Solver, enumeration, simulator and oracle agree on random calendars, tanks and advances."""

import itertools
import json
import random

import pytest

from fuelrun.planning.sailing import simulate
from scenarios.formats.scenario import build_scenario
from scenarios.model.events import Delay, SlowService
from scenarios.model.plan import one_trip
from scenarios.text.errors import InputError
from scenarios.timetable.windows import windows
from sim.replay import Replay
from sim.voyage import sail
from solvers.analysis.risk import Uncertainty, risk
from solvers.analysis.slack import always_dry, slacks
from solvers.analysis.ties import tied_strategies
from solvers.control import Hooks
from solvers.methods import HEURISTICS, Tuning
from solvers.nested import labels, search
from solvers.pareto.front import pairs_of
from solvers.solve import solve
from tests import oracle
from tests.river_oracle import RiverOracle
from tests.samples import DATA, as_events, random_events, random_river, replan_voyage, river_case, rivers
from tests.sweep import usually


def ranks(front, events=None):
    """As the oracle ranks a plan, by the simulator."""
    found = []
    for point in front:
        sailing = simulate(front.scenario, point, events)
        assert sailing.mismatches == ()
        last = {stop.dredger: stop.completes for stop in sailing.stops}
        found.append((point.values, (len(point.split), sum(last.values()))))
    return found


def as_plan(ways, scenario):
    outbound, split = (tuple(number for number, way in ways.items() if way == kind) for kind in ("out", "split"))
    return one_trip(outbound, split, scenario.left_out)


def disturbed(seed, **sizes):
    data = random_river(seed, **sizes)
    scenario = build_scenario(data)
    raw = random_events(seed, scenario.size) if seed % 2 else []
    return RiverOracle(data, raw), scenario, as_events(raw, scenario)


@pytest.mark.parametrize(
    "name", ["worked", "wait-8", "wait-20", "advance-20", "tanks-12", "ration-12", "all-20", "all-50"]
)
def test_the_stored_fronts(name):
    front = solve(river_case(name))
    assert [list(pair) for pair in pairs_of(front)] == json.loads((DATA / "rivers" / f"{name}.front.json").read_text())
    assert front.complete
    assert all(simulate(front.scenario, point).verified for point in front[::8])


def test_the_worked_example_by_hand():
    scenario = river_case("worked")
    split, whole = solve(scenario)
    assert (split.values, split.outbound, split.split, whole.values) == ((0, 40900), (1, 3), (2,), (5000, 0))
    voyage = simulate(scenario, split).voyage
    assert [(s.dredger, s.starts, s.completes, s.litres, s.penalties) for s in voyage.plan.stops] == [
        (1, 60, 125, 18000, (0, 0)),
        (2, 260, 285, 2000, (0, 0)),
        (3, 375, 424, 11475, (0, 0)),
        (2, 484, 529, 10000, (0, 40900)),
    ]
    assert [(wait.cause, wait.start, wait.end) for wait in voyage.waits] == [("lock", 165, 180), ("lock", 562, 660)]


@pytest.mark.parametrize("seed", usually([*rivers(20), 23, 29, 37, 41, 46, 55], sweep=rivers(120)))
def test_the_timetable_and_the_simulator_equal_the_oracle(seed):
    river, scenario, events = disturbed(seed)
    plans = river.plans()
    for ways in random.Random(seed).sample(plans, min(len(plans), 4)):
        sailing = simulate(scenario, as_plan(ways, scenario), events)
        assert sailing.mismatches == ()
        stops = [(s.dredger, s.arrives, s.starts, s.completes, s.litres) for s in sailing.stops]
        assert (stops, sailing.returns_at) == river.stops(ways)
        assert sailing.values == river.rank(ways)[0]
        assert Replay(sailing.voyage).at(sailing.returns_at).accrued == sailing.values


@pytest.mark.parametrize("seed", rivers(usually(30, sweep=60), most=4))
def test_the_front_and_its_ties_equal_the_oracle_s(seed):
    river, scenario, events = disturbed(seed, most=4)
    pair = [("idle", "late"), ("late", "other"), ("idle+late", "other")][seed % 3]
    scenario, expected = scenario.with_criteria(*pair), river.front(pair)
    for method in ("exact", "brute"):
        front = solve(scenario, method, events=events)
        assert ranks(front) == expected
    every = [river.rank(ways, pair)[0] for ways in river.plans()]
    assert [tied.count for tied in tied_strategies(front)] == [every.count(values) for values, _ in expected]


@pytest.mark.parametrize("seed", usually([*range(8), 14, 15, 20, 23], sweep=rivers(60, least=6, most=10)))
def test_narrow_passes_and_small_steps_equal_enumeration(seed, monkeypatch):
    monkeypatch.setattr(search, "FIRST_WIDTH", 1)
    monkeypatch.setattr(search, "WIDENING", 4)
    monkeypatch.setattr(labels, "_CHUNK", 40)
    _, scenario, events = disturbed(seed, least=6, most=10)
    nested, enumerated = (solve(scenario, method, events=events) for method in ("exact", "brute"))
    assert nested.complete
    assert ranks(nested) == ranks(enumerated)


@pytest.mark.parametrize("method", HEURISTICS)
def test_heuristics_give_true_plans_with_no_needless_split(method):
    for seed in rivers(12, least=5, most=7):
        scenario = build_scenario(random_river(seed, least=5, most=7))
        front = solve(scenario, method, seed=seed, tuning=Tuning(restarts=0, evaluations=150))
        ranks(front)
        for point in front:
            for number, outbound in itertools.product(point.split, (True, False)):
                without = [*point.outbound, number] if outbound else point.outbound
                assert simulate(scenario, without, split=set(point.split) - {number}).values != point.values
    scenario = river_case("worked")
    assert list(solve(scenario, method)) == list(solve(scenario))


@pytest.mark.parametrize(("name", "key"), [("wait-8", "`hours`, `closed`"), ("advance-20", "`advance`")])
def test_dp_names_the_key_that_it_has_no_place_for(name, key):
    with pytest.raises(InputError, match=key):
        solve(river_case(name), "dp")


def test_brute_refuses_more_strategies_than_its_limit():
    with pytest.raises(InputError, match=r"limit is 33,554,432 .* has 1,162,261,467"):
        solve(river_case("advance-20"), "brute")


@pytest.mark.parametrize("hooks", [Hooks(time_limit=0), Hooks(max_memory=0.001), Hooks(cancelled=lambda: True)])
def test_a_solve_cut_short_gives_true_plans(hooks):
    front = solve(river_case("all-50"), hooks=hooks)
    assert not front.complete
    assert len(ranks(front)) > 1


@pytest.mark.parametrize("seed", usually([*rivers(11, least=3), 29], sweep=rivers(30, least=3)))
def test_replanning_at_any_moment_keeps_the_past_and_misses_no_plan(seed):
    river, scenario, events = disturbed(seed, least=3)
    sailed = {plan: sail(scenario, plan, events) for plan in (as_plan(ways, scenario) for ways in river.plans())}
    sailing = simulate(scenario, random.Random(seed).choice(list(sailed)), events)
    for time in sorted({entry.time for entry in sailing.voyage.log if entry.time >= sailing.voyage.begins})[::2]:
        offer = replan_voyage(sailing, time)
        for point in (offer.carry_on, *offer.front):
            adoption = offer.adopt(point, sailing)
            assert adoption.rest.mismatches == ()
            assert adoption.whole.values == offer.whole_trip(point.values)
        if offer.position.direction == "out":

            def past(plan, at=offer.position.at):
                return {call for call in plan.calls if call.dredger < at}

            still_open = (voyage.plan.values for plan, voyage in sailed.items() if past(plan) == past(sailing.plan))
            assert [offer.whole_trip(point.values) for point in offer.front] == oracle.nondominated(still_open)


@pytest.mark.parametrize("seed", rivers(usually(20, sweep=40)))
def test_no_plan_passes_a_window_and_only_the_hopeless_are_always_dry(seed):
    data = random_river(seed)
    scenario = build_scenario(data)
    bounds, hopeless = windows(scenario), set(always_dry(scenario))
    for ways in RiverOracle(data).plans():
        voyage = sail(scenario, as_plan(ways, scenario))
        for number, completes in {stop.dredger: stop.completes for stop in voyage.plan.stops}.items():
            assert bounds[number - 1].earliest <= completes <= bounds[number - 1].latest
        assert hopeless <= {spell.dredger for spell in voyage.fuel.dry if spell.end is not None}


def test_time_to_spare_allows_for_the_locking_that_would_be_missed():
    """D3 is done at 424 and dry at 480, but 16 minutes lost below the lock cost two hours.

    D1 is dry at 200, D2 has its advance 15 minutes before it is dry, and its rest must begin before 20:00.
    """
    plan = simulate(river_case("worked"), "1", split="2").plan
    assert [slack.minutes for slack in slacks(plan)] == [75, 15, 15, 255]


@pytest.mark.parametrize("seed", rivers(usually(30, sweep=60)))
def test_no_one_delay_within_the_time_to_spare_starts_a_penalty(seed):
    data = random_river(seed)
    scenario = build_scenario(data)
    plan = as_plan(random.Random(seed).choice(RiverOracle(data).plans()), scenario)
    calm = simulate(scenario, plan).plan
    spare = {}
    for slack in slacks(calm):
        spare[slack.dredger] = min(spare.get(slack.dredger, 999), 999 if slack.minutes is None else slack.minutes)
    free = {stop.dredger for stop in calm.stops} - {stop.dredger for stop in calm.stops if any(stop.penalties)}
    free -= {spell.dredger for spell in simulate(scenario, plan).voyage.fuel.dry if spell.end is not None}
    for number in free:
        if any(
            term.get("after", 0) != "dry" and "steps" not in term and not term["fixed"] for term in terms(data, number)
        ):
            continue  # it may be running already, and rounded to nothing
        for where in range(1, scenario.turn + 1):
            for event in (
                Delay(where, "out", spare[number]),
                Delay(where, "back", spare[number]),
                SlowService(where, spare[number]),
            ):
                late = sail(scenario, plan, (event,)).plan
                assert not any(any(stop.penalties) for stop in late.stops if stop.dredger == number), event


def terms(data, number):
    penalty = data["dredgers"][number - 1]["penalty"]
    return [*penalty.get("idle", ()), *penalty.get("late", ())]


@pytest.mark.parametrize("seed", rivers(20))
def test_risk_with_no_spread_is_the_plan(seed):
    scenario = build_scenario(random_river(seed))
    front = solve(scenario)
    results = risk(scenario, front, Uncertainty(runs=3, travel_spread=0, service_spread=0))
    for point, result in zip(front, results, strict=True):
        assert result.mean == result.p95 == point.values
        assert result.plan == point.plan
        dry = {spell.dredger for spell in simulate(scenario, point).voyage.fuel.dry if spell.end is not None}
        assert {number for number, chance in enumerate(result.dry_chance, 1) if chance} == dry
