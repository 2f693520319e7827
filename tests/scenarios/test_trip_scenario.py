"""A schedule's trip as a scenario, sailed by the simulator of one trip and set against the schedule's own figures."""

from dataclasses import replace

import pytest

import fuelrun
from scenarios.formats.trip_scenario import trip_scenario
from scenarios.text.errors import InputError
from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule
from scenarios.timetable.visits import own_plan, visits_of
from sim.voyage import sail
from tests.random_schedules import START, UNTIL, outset_of, random_outset, random_schedule, trip
from tests.sweep import usually

KEDR = {"speed_out": 10, "speed_back": 20, "pump_rate": 6000, "capacity": 30000}
IDLE = {"idle": {"after": "dry", "per_hour": 600}}


def two_dredgers(near=(), far=(), **tanker):
    """A and B are an hour and three hours out, and run dry after two hours and four."""
    dredgers = {
        "A": {"km": 10, "tank": 9000, "burn": 60, "fuel": 120, "penalty": IDLE} | dict(near),
        "B": {"km": 30, "tank": 9000, "burn": 60, "fuel": 240, "penalty": IDLE} | dict(far),
    }
    return outset_of({"Kedr": KEDR | tanker}, dredgers, unit="RUB")


def scenario_of(outset, *trips):
    schedule = timed_schedule(outset, trips, UNTIL)
    return trip_scenario(outset, schedule, schedule.trips[-1])


@pytest.mark.parametrize("seed", range(usually(25, sweep=400)))
def test_a_trip_s_own_directions_give_its_own_times_and_prices(seed, tmp_path):
    outset = random_outset(seed)
    schedule = random_schedule(outset, seed)
    outcome = outcome_of(outset, schedule)
    tanks = {known.dredger.name: known for known in outcome.tanks}
    for one, cost in zip(schedule.trips, outcome.trips, strict=True):
        fuelrun.save_scenario(trip_scenario(outset, schedule, one), tmp_path / "trip.toml")
        scenario = fuelrun.load_scenario(tmp_path / "trip.toml")
        visits = visits_of(outset, schedule, one)
        sailed = sail(scenario, own_plan(visits), ()).plan
        assert not scenario.notices
        assert [
            (stop.name.split()[0], stop.litres, one.departs + stop.arrives, one.departs + stop.completes)
            for stop in sailed.stops
        ] == [(call.dredger, call.litres, call.arrives, call.completes) for call in one.calls]
        assert (one.departs + sailed.returns_at, sailed.values[1]) == (one.home, cost.running)
        for stop in {stop.dredger: stop for stop in sailed.stops}.values():
            visit = visits[stop.dredger - 1]
            if visit.tank:
                assert_priced_alike(stop, visit, tanks[visit.dredger.name], one.departs)


def assert_priced_alike(stop, visit, known, departs):
    """A scenario rounds each dry time down to the minute, and prices an advance's two spells as one."""
    spells = [spell for spell in known.spells if spell.end in [call.completes for call in visit.calls]]
    is_tied = len({tank.time for tank in known.tanks}) < len(known.tanks)  # either tanker may have ended a spell
    if is_tied or len(spells) > 1 or any(spell.start <= departs for spell in spells):
        return
    cost = sum(spell.cost for spell in spells)
    if visit.due is not None:
        cost += known.late
    a_minute = visit.dredger.penalties[0][0].minute_rate
    assert cost - 1 <= stop.penalties[0] <= cost + 2 * a_minute + 1


def test_a_later_trip_starts_from_the_tanks_and_the_hold_that_earlier_ones_leave():
    outset = two_dredgers(far={"order": 2000, "due": 900, "penalty": {"late": {"fixed": 50}}})
    first = trip("Kedr", 0, ("A", "out", 1000))
    scenario = scenario_of(outset, first, trip("Kedr", 600, ("A", "out", 300), ("B", "out", 2000), ("A", "back", 700)))
    near, far = scenario.dredgers
    assert scenario.start == START.replace(hour=16)
    assert scenario.river.tanker.capacity == 29000
    assert (near.fuel, near.order, near.advance, near.tank) == (520, 1000, 300, 9000)
    assert (scenario.price(2, 300), scenario.price(2, 301)) == ((0, 0), (50, 0))
    assert far.fuel == 0
    assert 'no dry time before the departure, which "B" will' in scenario.notices[0]


def test_litres_that_fit_only_on_the_way_back_are_kept():
    outset = two_dredgers(near={"fuel": 8000})
    scenario = scenario_of(outset, trip("Kedr", 0, ("B", "out", 1000), ("A", "back", 1200)))
    assert [(one.order, one.tank) for one in scenario.dredgers] == [(1200, None), (1000, 9000)]
    assert 'no `tank` for "A"' in scenario.notices[0]


def test_two_calls_that_no_advance_can_express_are_listed_apart():
    outset = two_dredgers(near={"burn": {"06:00-18:00": 60}})
    scenario = scenario_of(outset, trip("Kedr", 0, ("A", "out", 100), ("B", "out", 1000), ("A", "back", 900)))
    assert [(one.name, one.serve, one.order, one.dry) for one in scenario.dredgers] == [
        ("A (2)", "back", 900, 220), ("A", "out", 100, 120), ("B", None, 1000, 240),
    ]  # fmt: skip
    assert 'two calls at "A"' in scenario.notices[0]


def test_a_fleet_with_no_prices_trades_minutes():
    outset = two_dredgers(near={"penalty": {}}, far={"penalty": {}})
    scenario = scenario_of(outset, trip("Kedr", 0, ("A", "out", 7000), ("B", "out", 1000)))
    assert [point.values for point in fuelrun.solve(scenario)] == [(10 + 20, 60 + 70 + 120 + 10 + 90)]


def test_what_is_no_round_trip_from_the_base_is_refused():
    outset = two_dredgers()
    with pytest.raises(InputError, match="under way"):
        scenario_of(outset, replace(trip("Kedr", 0, ("A", "out", 50)), departs=None))
    with pytest.raises(InputError, match="one way out and back"):
        scenario_of(outset, trip("Kedr", 0, ("B", "out", 50), ("A", "back", 50), ("B", "back", 50)))
    with pytest.raises(InputError, match="no calls"):
        scenario_of(outset, trip("Kedr", 0))
