"""Plans that set their own litres and departures, and plans from a later state: timetable against simulator."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

import fuelrun
from fuelrun.journal.account import account_of
from fuelrun.planning.sailing import sail_plan
from scenarios.model.division import TripLists, divided_plan
from scenarios.model.journal import Journal
from scenarios.model.plan import Call, Plan, Trip, with_way
from scenarios.model.position import Position, position_of, state_at
from tests.shift_oracle import ShiftOracle, random_shift

TANKER = {"speed_out": 10, "speed_back": 20, "pump_rate": 6000, "mooring": 10, "capacity": 9000, "reload": 60}
IDLE = {"idle": {"after": "dry", "rate": 1}}
NEAR = {"name": "Near", "km": 10, "fuel": 600, "burn": 60, "tank": 9000, "order": 6000, "penalty": IDLE}
FAR = {"name": "Far", "km": 20, "fuel": 100, "burn": 60, "tank": 9000, "order": 3000, "penalty": IDLE}


def two_dredgers(trips, **top):
    tankers = [TANKER | {"name": "T", "trips": trips}]
    data = {"format": 1, "name": "Two", "criteria": {"idle": {}, "late": {}}, "tankers": tankers}
    return fuelrun.build_scenario(data | {"dredgers": [NEAR, FAR], **top})


def test_a_call_takes_as_long_as_its_own_litres_and_a_trip_waits_for_its_departure():
    plan = Plan((Trip((Call(1, "out", 1000),), departs=30), Trip((Call(2, "out", 8500),), departs=300)))
    sailing = sail_plan(two_dredgers(trips=2), plan)
    # 30 + 60 of sailing + 10 + 10; home at 140, and reloaded at 200; 300 + 120 of sailing + 10 + 85.
    assert [(stop.litres, stop.completes) for stop in sailing.stops] == [(1000, 110), (8500, 515)]
    assert (sailing.mismatches, sailing.values[0], sailing.returns_at) == ((), 515 - 100, 575)


def test_another_way_keeps_a_dredger_s_litres():
    scenario = two_dredgers(trips=1, advance=500)
    whole = Plan((Trip((Call(1, "out", 2000), Call(2, "out"))),))
    split = with_way(scenario, whole, 1, "split")
    assert [stop.litres for stop in sail_plan(scenario, split).stops] == [500, 3000, 1500]
    assert [stop.litres for stop in sail_plan(scenario, with_way(scenario, split, 1, "back")).stops] == [3000, 2000]


def test_a_position_makes_a_state_with_its_hold_and_tanks_and_is_read_back_from_it():
    scenario = two_dredgers(trips=1, advance=500)
    position = Position(2, time=135, advanced=((1, 75),))
    state = state_at(scenario, position)
    near = state.dredger(1)
    assert (state.tanker(1).aboard, near.owed, near.tank.level(135), near.tank.dry) == (8500, 5500, 965, 1100)
    assert position_of(scenario, state) == position


def random_plan(seed):
    """A shift with a plan whose calls give less than is ordered, and whose trips leave when they please."""
    rng = random.Random(f"state {seed}")
    while True:
        data = random_shift(rng.randrange(10**6), 3, 4)
        with suppress(fuelrun.InputError):
            scenario = fuelrun.build_scenario(data)
            break
    lists = [
        TripLists(tanker, *([n for n in ways if ways[n] == way] for way in ("out", "back", "split")))
        for tanker, ways in rng.choice(ShiftOracle(data).plans())
    ]
    trips = []
    for trip in divided_plan(scenario, lists).trips:
        halves = [scenario.dredger(call.dredger).order // 2 for call in trip.calls]
        calls = [
            call._replace(litres=rng.randint(1, half)) if half else call
            for call, half in zip(trip.calls, halves, strict=True)
        ]
        trips.append(replace(trip, calls=tuple(calls), departs=rng.choice([None, 100, 900])))
    return scenario, Plan(tuple(trips))


@pytest.mark.parametrize("seed", range(30))
def test_the_simulator_confirms_any_litres_and_departures_from_the_start_and_from_any_later_state(seed):
    scenario, plan = random_plan(seed)
    whole = sail_plan(scenario, plan)
    assert whole.mismatches == ()
    calls = [call for trip in plan.trips for call in trip.calls]
    assert all(call.litres in (None, stop.litres) for call, stop in zip(calls, whole.stops, strict=True))
    for time in range(0, whole.returns_at, whole.returns_at // 5):
        state = account_of(Journal(whole.plan), time).state
        later = sail_plan(scenario, plan, state=state)
        assert (later.mismatches, later.stops, later.values) == ((), whole.stops, whole.values)


def test_an_overflow_is_lost_to_the_status_the_next_trip_and_the_simulator_alike():
    fuelrun.save_plan(fuelrun.simulate(two_dredgers(trips=1), "Near"), "trip.json")
    status = fuelrun.add_report("trip.json", "served", 160, "Near", litres=9000).status
    following = fuelrun.next_trip(status.journal, 1000).scenario
    assert (status.fuel_at(1, 160), dict(status.voyage.fuel.tanks[1])[160]) == (9000, 9000)
    assert status.fuel_at(1, 1000) == following.dredger(1).fuel == 9000 - 840
