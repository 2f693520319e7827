"""Better directions for a schedule's trips: by hand, against enumeration, and as properties."""

import itertools

import pytest

from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule
from solvers.control import Hooks
from solvers.schedule.directions import redirected
from tests.random_schedules import UNTIL, first_overflow, outset_of, random_outset, random_schedule, trip
from tests.sweep import usually

KEDR = {"speed_out": 10, "speed_back": 20, "pump_rate": 6000, "capacity": 30000}


def dredger(km, fuel, per_hour=600, tank=9000):
    idle = {"after": "dry", "per_hour": per_hour}
    return {"km": km, "tank": tank, "burn": 60, "fuel": fuel, "penalty": {"idle": idle}}


def calls_of(schedule):
    return [[(call.dredger, call.direction, call.litres) for call in one.calls] for one in schedule.trips]


def test_a_dredger_that_can_wait_is_served_on_the_way_back():
    outset = outset_of({"Kedr": KEDR}, {"A": dredger(10, 2000), "B": dredger(30, 200)}, reserve_hours=0)
    schedule = timed_schedule(outset, [trip("Kedr", 0, ("A", "out", 6000), ("B", "out", 1000))], UNTIL)
    (proposal,) = redirected(outset, schedule)
    assert calls_of(proposal) == [[("B", "out", 1000), ("A", "back", 6000)]]
    assert not list(redirected(outset, proposal))
    assert not list(redirected(outset, schedule, Hooks(cancelled=lambda: True)))
    assert not list(redirected(outset, schedule, Hooks(time_limit=0)))


def test_hours_below_the_reserve_count_too():
    outset = outset_of({"Kedr": KEDR}, {"A": dredger(10, 2000), "B": dredger(30, 920)}, reserve_hours=12)
    schedule = timed_schedule(outset, [trip("Kedr", 0, ("A", "out", 6000), ("B", "out", 1000))], UNTIL)
    assert [calls_of(one) for one in redirected(outset, schedule)] == [[[("B", "out", 1000), ("A", "back", 6000)]]]


def test_a_call_that_comes_sooner_is_cut_to_fit_and_the_next_loading_with_it():
    outset = outset_of({"Kedr": KEDR}, {"A": dredger(10, 200, tank=1000), "B": dredger(30, 5000)}, reserve_hours=0)
    first = trip("Kedr", 0, ("B", "out", 1000), ("A", "back", 1000))
    schedule = timed_schedule(outset, [first, trip("Kedr", 900, ("B", "out", 500), loads=2000)], UNTIL)
    (proposal,) = redirected(outset, schedule)
    assert calls_of(proposal) == [[("A", "out", 850), ("B", "out", 1000)], [("B", "out", 500)]]
    assert proposal.trips[1].loads == 1850


def test_the_directions_are_the_best_that_enumeration_finds():
    fuels = [500, 130, 700, 260, 900, 420]
    dredgers = {f"D{km}": dredger(km, fuel, 300 * km) for km, fuel in zip(range(8, 50, 8), fuels, strict=True)}
    outset = outset_of({"Kedr": KEDR | {"capacity": 48000, "hours": ["05:00-13:00"]}}, dredgers, reserve_hours=0)
    *nearer, farthest = dredgers

    def sailed(ways):
        out = [(name, "out", 8000) for name in [*itertools.compress(nearer, ways), farthest]]
        back = [(name, "back", 8000) for name, way in zip(nearer, ways, strict=True) if not way]
        return timed_schedule(outset, [trip("Kedr", 0, *out, *back[::-1])], UNTIL - 5000)

    def idle(schedule):
        return outcome_of(outset, schedule).values.idle

    least = min(idle(sailed(ways)) for ways in itertools.product([True, False], repeat=5))
    in_order = sailed([True] * 5)
    assert [idle(one) for one in redirected(outset, in_order)] == [least]
    assert least < idle(in_order)


@pytest.mark.parametrize("seed", range(usually(8, sweep=200)))
def test_every_proposal_can_be_sailed(seed):
    outset = random_outset(seed)
    schedule = random_schedule(outset, seed)
    proposals = list(redirected(outset, schedule))
    assert proposals == list(redirected(outset, schedule))
    for proposal in proposals:
        assert proposal != schedule
        assert proposal == timed_schedule(outset, proposal.trips, UNTIL)
        assert not first_overflow(outset, proposal)
        for one in proposal.trips:
            aboard = proposal.aboard_on_leaving(one, 60000)
            assert sum(call.litres for call in one.calls) <= aboard <= 60000
