"""Several trips: the solver, enumeration, the timetable and the simulator against an oracle, and against each other."""

import json
import random
from dataclasses import replace

import pytest

from fuelrun.planning.sailing import sail_and_check, simulate
from scenarios.formats.scenario import build_scenario, load_scenario, save_scenario
from scenarios.model.division import TripLists, divided_plan
from scenarios.model.events import SlowService
from scenarios.model.plan import with_way
from scenarios.text.errors import InputError
from scenarios.timetable.trips import many_trips
from scenarios.timetable.windows import windows
from sim.replay import Replay
from solvers.analysis.slack import always_dry, slacks
from solvers.control import Hooks
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.front import pairs_of
from solvers.shift import local_search, search, sieve, subsets, trip_joiner
from solvers.solve import solve
from tests.benchmarks.shift_fleets import shift_fleet
from tests.samples import DATA, as_events, physical, random_events, river_case
from tests.shift_oracle import ShiftOracle, random_shift
from tests.sweep import usually


@pytest.fixture
def no_head_start(monkeypatch):
    """The search would find a small front by itself, and leave the proof nothing to miss."""
    monkeypatch.setattr(local_search.LocalSearch, "round", lambda self: None)
    monkeypatch.setattr(search, "_FIRST_SEARCH", 0)


def drawn(seed, **sizes):
    """The first shift from this seed on that has a plan."""
    for attempt in range(50):
        data = random_shift(1000 * seed + attempt, **sizes)
        try:
            scenario = build_scenario(data)
        except InputError:
            continue
        raw = random_events(seed, scenario.size) if seed % 2 else []
        return ShiftOracle(data, raw), scenario, as_events(raw, scenario)
    raise AssertionError(seed)


def as_plan(trips, scenario):
    lists = [
        TripLists(tanker, *([n for n in ways if ways[n] == way] for way in ("out", "back", "split")))
        for tanker, ways in trips
    ]
    return divided_plan(scenario, lists)


@pytest.mark.parametrize("name", ["two-8", "reload-8", "two-12", "reload-12", "three-10", "sides-18", "reload-18"])
def test_the_stored_fronts(name):
    front = solve(river_case(name))
    assert [list(pair) for pair in pairs_of(front)] == json.loads((DATA / "rivers" / f"{name}.front.json").read_text())
    assert front.complete
    assert all(simulate(front.scenario, point).verified for point in front[::8])


@pytest.mark.parametrize("seed", usually([*range(12), 15, 16, 20], sweep=range(60)))
def test_the_timetable_and_the_simulator_equal_the_oracle(seed):
    shift, scenario, events = drawn(seed)
    plans = shift.plans()
    for trips in random.Random(seed).sample(plans, min(len(plans), 3)):
        sailing = simulate(scenario, as_plan(trips, scenario), events)
        stops, homes, _ = shift.sail(trips)
        assert sailing.mismatches == ()
        assert [(s.dredger, s.arrives, s.starts, s.completes, s.litres) for s in sailing.stops] == stops
        assert [tanker.returns_at for tanker in sailing.voyage.plan.tankers] == homes
        assert sailing.values == shift.values(trips)
        assert Replay(sailing.voyage).at(sailing.returns_at).accrued == sailing.values


@pytest.mark.usefixtures("no_head_start")
@pytest.mark.parametrize("seed", range(usually(18, sweep=30)))
def test_the_front_equals_the_oracle_s(seed):
    shift, scenario, events = drawn(seed, most=3)
    pair = [("idle", "late"), ("late", "other"), ("idle+late", "other")][seed % 3]
    for method in ("exact", "brute"):
        front = solve(scenario.with_criteria(*pair), method, events=events)
        assert [point.values for point in front] == shift.front(pair)
        assert all(simulate(front.scenario, point).verified for point in front)


@pytest.mark.usefixtures("no_head_start")
@pytest.mark.parametrize("seed", range(usually(18, sweep=30)))
def test_sifting_and_narrow_passes_lose_no_point(seed, monkeypatch):
    _, scenario, events = drawn(seed, least=4, most=5)
    for module, name, value in [
        (sieve, "FEW_DIVISIONS", 0),
        (sieve, "_BLOCK", 8),
        (subsets, "_CELLS", 6),
        (trip_joiner, "FIRST_WIDTH", 1),
        (trip_joiner, "_PAIRS", 5),
    ]:
        monkeypatch.setattr(module, name, value)
    front = solve(scenario, events=events)
    assert (pairs_of(front), front.complete) == (pairs_of(solve(scenario, "brute", events=events)), True)
    for point in front:
        for number in point.split:
            unsplit = (with_way(scenario, point.plan, number, way) for way in ("out", "back"))
            assert point.values not in [timed_plan(scenario, plan, events).values for plan in unsplit]


@pytest.mark.parametrize("seed", usually([*range(27), 36, 42, 64], sweep=range(80)))
def test_a_shift_is_refused_just_when_it_has_no_plan(seed):
    data = random_shift(seed, most=3)
    data["locks"] = []
    try:
        scenario = build_scenario(data)
    except InputError:
        assert ShiftOracle(data).plans() == []
    else:
        save_scenario(scenario, "saved.toml")
        assert load_scenario("saved.toml") == scenario
        assert ShiftOracle(data).plans()


@pytest.mark.parametrize("seed", range(0, 40, 2))
def test_windows_and_time_to_spare_hold_across_trips(seed):
    shift, scenario, _ = drawn(seed)
    plan = timed_plan(scenario, as_plan(random.Random(seed).choice(shift.plans()), scenario))
    for number, completes in {stop.dredger: stop.completes for stop in plan.stops}.items():
        assert windows(scenario)[number - 1].earliest <= completes <= windows(scenario)[number - 1].latest
    dry = {spell.dredger for spell in simulate(scenario, plan).voyage.fuel.dry if spell.end is not None}
    assert dry >= set(always_dry(scenario))
    for index, (stop, slack) in enumerate(zip(plan.stops, slacks(plan), strict=True)):
        first = next(other for other in plan.stops if other.tanker == stop.tanker)
        if slack.minutes is not None and not plan.split:
            later = slacks(timed_plan(scenario, plan, (SlowService(first.dredger, slack.minutes),)))[index]
            assert later.minutes is not None
            assert later.minutes <= slack.minutes


def fleet_of(*orders, **tanker):
    """Each dredger is an hour beyond the last, and takes as many minutes as it has hundreds of litres."""
    data = physical(*({"km": 10 * number, "order": order} for number, order in enumerate(orders, 1)))
    del data["tanker"]
    return data | {"tankers": [{"speed_out": 10, "speed_back": 10, "pump_rate": 6000} | tanker]}


def test_a_tanker_reloads_only_when_it_must():
    scenario = build_scenario(fleet_of(3000, 2000, 1000, capacity=5000, trips=3, reload=45))
    plan = divided_plan(scenario, [TripLists(1, [1]), TripLists(1, [2]), TripLists(1, [3])])
    [course] = simulate(scenario, plan).voyage.courses
    assert [(trip.reloads, trip.departs, trip.home, trip.aboard) for trip in course.trips] == [
        (None, 0, 150, 5000),
        (None, 150, 410, 2000),
        (410, 455, 825, 5000),
    ]


def test_a_tight_fit_is_found():
    scenario = build_scenario(fleet_of(3000, 3000, 2000, 2000, 2000, 2000, capacity=7000, trips=2))
    assert [len(trip.members) for trip in solve(scenario)[0].trips] == [3, 3]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (fleet_of(3000, 3000, 3000, capacity=4000, trips=2), "9,000 L.*8,000 L.*1 more trip.*`trips = 3`"),
        (fleet_of(3000, 3000, 3000, capacity=5000, trips=2), "no way was found.*`trips = 3`"),
        (fleet_of(3000, 6000, capacity=5000, trips=2), '"D2", 6,000 L.*5,000 L.*smaller'),
        (fleet_of(*[3000] * 7, capacity=5000, trips=2), "Even 6 trips"),
        (fleet_of(1, trips=7), "trips = 7"),
        (fleet_of(1, trips=2) | {"ration": True}, "one tanker and one trip"),
        (fleet_of(1, 1, trips=2) | {"base_km": 15}, "both sides.*speed_up"),
        (fleet_of(1) | {"tankers": fleet_of(1, name="A")["tankers"] * 2}, 'two tankers are named "A"'),
        (fleet_of(1) | {"tankers": fleet_of(1)["tankers"] * 4}, "4 tankers; the limit is 3"),
        (fleet_of(1) | {"tankers": [*fleet_of(1)["tankers"], {"speed_out": 9}]}, 'tanker 2: the key "pump_rate"'),
    ],
)
def test_a_refusal_says_why_and_what_would_mend_it(data, words):
    with pytest.raises(InputError, match=words):
        build_scenario(data)


def test_at_equal_values_the_fewest_trips_win():
    data = fleet_of(*[1000] * 14, trips=3)
    for dredger in data["dredgers"]:
        dredger["fuel"] = 10**6
    [point] = front = solve(build_scenario(data))
    assert (point.values, len(point.trips), front.complete) == ((0, 0), 1, True)


def test_a_search_ends_by_its_budget_repeats_by_its_seed_and_comes_near(monkeypatch):
    monkeypatch.setattr(search, "BUDGET", 0.8e9)
    first, again = (solve(river_case("three-18"), seed=3) for _ in range(2))
    known = json.loads((DATA / "rivers" / "three-18.front.json").read_text())
    assert (first.complete, first.reason, list(first)) == (False, "heuristic", list(again))
    assert min(map(sum, pairs_of(first))) <= 1.01 * min(map(sum, known))
    assert all(simulate(first.scenario, point).verified for point in first[::6])


@pytest.mark.parametrize("hooks", [Hooks(time_limit=0), Hooks(cancelled=lambda: True)])
def test_a_solve_cut_short_gives_true_plans(hooks):
    front = solve(shift_fleet("three", 30, 1, river=True), hooks=hooks)
    assert not front.complete
    assert simulate(front.scenario, front[0]).verified


@pytest.mark.parametrize("method", ["dp", "ts", "sa", "ga"])
def test_the_paper_s_methods_name_the_key(method):
    with pytest.raises(InputError, match="`trips`"):
        solve(river_case("two-8"), method)


def test_the_check_fails_for_a_plan_whose_trips_are_swapped():
    scenario = build_scenario(fleet_of(3000, 2000, capacity=4000, trips=2))
    timed = timed_plan(scenario, divided_plan(scenario, [TripLists(1, [1]), TripLists(1, [2])]))
    assert sail_and_check(timed).verified
    assert not sail_and_check(replace(timed, trips=timed.trips[::-1])).verified


def test_a_large_shift_ranks_no_more_plans_once_it_is_stopped(monkeypatch):
    scenario = shift_fleet("three", 300, 1, river=True)
    walks = []

    def counted(*arguments):
        walks.append(arguments)
        return many_trips(*arguments)

    monkeypatch.setattr("solvers.evaluation.shift.many_trips", counted)
    monkeypatch.setattr("solvers.control._OVERTIME", 0.1e9)  # as it is to a fleet five times the size
    front = solve(scenario, hooks=Hooks(cancelled=lambda: len(walks) >= 8))
    assert (front.reason, len(walks)) == ("cancelled", 8)
    assert simulate(scenario, front[0]).verified
