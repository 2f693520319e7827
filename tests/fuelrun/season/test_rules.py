"""The rules: by hand, on random outsets, and beside another program's figures."""

from pathlib import Path

import pytest

import fuelrun
from fuelrun import Schedule, ScheduledCall, ScheduledTrip
from fuelrun.season.results import Week, difference, student
from fuelrun.season.rules import habit, trip
from sim.schedule import schedule_mismatches
from tests.fuelrun.season.samples import CERTAIN, one_dredger
from tests.random_outsets import random_outset
from tests.random_schedules import NOW, outset_of
from tests.samples import DATA
from tests.sweep import usually

KEDR = {"speed_up": 10, "speed_down": 20, "pump_rate": 6000, "capacity": 10000, "reload": 120}


def dredger(km, fuel, burn=100):
    return {"km": km, "tank": 6000, "fuel": fuel, "burn": burn}


def outset(dredgers, **tankers):
    return outset_of(tankers or {"Kedr": KEDR}, dredgers, upstream="rising", reserve_hours=0)


def calls(scheduled):
    return [(call.dredger, call.direction, call.litres) for call in scheduled.calls]


def test_habit_leaves_at_once_and_fills_in_order():
    [first] = habit(outset({"Far": dredger(60, 3000), "Near": dredger(30, 4000)})).trips
    assert (first.departs, calls(first)) == (NOW, [("Near", "out", 2300), ("Far", "out", 3650)])


def test_a_short_hold_is_rationed_to_an_equal_time():
    """With 1,000 L at 100 an hour and 2,000 L at 200, 4,500 L make both last 25 hours."""
    start = outset({"A": dredger(10, 1000), "B": dredger(20, 2000, 200)}, Kedr=KEDR | {"capacity": 4550})
    assert calls(habit(start).trips[0]) == [("A", "out", 1500), ("B", "out", 3000)]


def test_trip_leaves_late_and_leaves_for_the_way_back_whoever_can_wait():
    """Far is dry in 30 h, and is filled in 6 + 1. Serving Near first would take 40 minutes more."""
    [first] = trip(outset({"Near": dredger(30, 4500), "Far": dredger(60, 3000)})).trips
    assert 23 * 60 - 10 <= first.departs - NOW <= 23 * 60
    assert [call[:2] for call in calls(first)] == [("Far", "out"), ("Near", "back")]


def test_trip_leaves_early_for_one_side_so_as_to_be_in_time_for_the_other():
    start = outset({"Down": dredger(-60, 3000), "Up": dredger(60, 3000)})
    first, second = trip(start).trips
    assert [calls(first)[0][0], calls(second)[0][0]] == ["Up", "Down"]
    assert first.departs > NOW + 12 * 60
    assert second.calls[0].completes <= NOW + 30 * 60


def test_trip_sends_the_cheaper_tanker_unless_it_is_too_late():
    cheap = KEDR | {"penalty": {"running": {"per_hour": 1000}}, "speed_up": 5}
    dear = KEDR | {"penalty": {"running": {"per_hour": 9000}}}
    chosen = [trip(outset({"A": dredger(60, fuel)}, Dear=dear, Cheap=cheap)).trips[0].tanker for fuel in (3000, 1000)]
    assert chosen == ["Cheap", "Dear"]


def test_two_tankers_divide_a_side_only_if_one_hold_cannot_fill_it():
    dredgers = {name: dredger(km, 1000) for name, km in zip("ABCD", (10, 20, 30, 40), strict=True)}
    for capacity, beats in ((12000, ["CD", "AB"]), (24000, ["ABCD"])):
        tanker = KEDR | {"capacity": capacity}
        trips = habit(outset(dredgers, Kedr=tanker, Sosna=tanker)).trips
        assert ["".join(call.dredger for call in one.calls) for one in trips] == beats


@pytest.mark.parametrize("seed", range(usually(12, sweep=300)))
def test_both_keep_the_rules_from_any_outset(seed):
    start = random_outset(seed)
    assert schedule_mismatches(start, habit(start)) == ()
    assert schedule_mismatches(start, trip(start)) == ()


@pytest.mark.thorough
def test_both_cost_what_another_program_found():
    """A C++ program sailed six weeks of this fleet for 1,021,853 and 476,692 a week."""
    season = fuelrun.sail_season(DATA / "roomy-fleet.toml", ["habit", "trip"], days=42, runs=1, chance=CERTAIN)
    assert [result.mean.cost for result in season.rules] == pytest.approx([1_021_853, 476_692], rel=0.03)


def stay_at_home(outset):
    return None


def overfill(outset):
    call = ScheduledCall("Alfa", "out", 9000, 0, 0)
    return Schedule(outset.time, (ScheduledTrip("Kedr", 0, outset.time, 0, (call,)),))


def test_a_week_with_no_trip_by_hand_and_a_schedule_that_is_not_sailed():
    """Dry for 138 hours. The 3,000 L that are gone are 3/10 of a trip of 6 + 3 + 8 hours."""
    idle, refused = fuelrun.sail_season(one_dredger(), [stay_at_home, overfill], days=7, runs=3, chance=CERTAIN).rules
    assert idle.mean == pytest.approx(Week(695_100, 690_000, 0, 0, 5100, 138, 138, 0, 0))
    assert (refused.mean, refused.difference) == (idle.mean, (0, 0, 0))
    assert "Alfa has no room for the 9,000 L" in refused.refusals[0].faults[0]


def test_every_rule_meets_the_same_draws_and_runs_differ():
    rules = {"one": stay_at_home, "other": stay_at_home}
    one, other = fuelrun.sail_season(one_dredger(), rules, days=2, runs=3).rules
    assert one.weeks == other.weeks
    assert len(set(one.weeks)) == 3


def test_a_standing_order_is_met_or_paid_for():
    late = {"after": "2026-06-01T18:00:00", "per_hour": 100}
    fleet = one_dredger(order=2000, fuel=4000, penalty={"late": late})
    fleet["criteria"]["late"] = {"unit": "RUB"}
    ignored, met = fuelrun.sail_season(fleet, [stay_at_home, "trip"], days=1, runs=1, chance=CERTAIN).rules
    assert (ignored.mean.late, met.mean.late) == (7 * 1200, 0)


def test_a_difference_has_student_s_interval():
    def weeks(*costs):
        return [Week(cost, *[0] * 8) for cost in costs]

    assert difference(weeks(8, 17, 26), weeks(10, 20, 30)) == pytest.approx((-3, 4.303 / 3**0.5, -0.15))
    assert [student(freedom) for freedom in (6, 9, 29, 999)] == pytest.approx([2.447, 2.262, 2.045, 1.962], abs=0.001)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"rules": [lambda outset: []]}, "must return a Schedule or None, and not list"),
        ({"rules": [lambda outset: None], "workers": 2}, "cannot be sent to another process"),
        ({"rules": ["trip", "trip"]}, "two rules are named"),
    ],
)
def test_bad_rules_are_refused(arguments, words):
    with pytest.raises(fuelrun.InputError, match=words):
        fuelrun.sail_season(one_dredger(), days=1, runs=1, **arguments)


def test_cancelling_keeps_the_runs_that_every_rule_has_finished():
    asked = []

    def counted(outset):
        asked.append(outset.time)

    hooks = fuelrun.Hooks(cancelled=lambda: len(asked) >= 5)
    season = fuelrun.sail_season(one_dredger(), [stay_at_home, counted], days=2, save="run.fleet", hooks=hooks)
    assert (season.runs, season.runs_asked, season.stopped) == (2, 10, "cancelled")
    assert [len(result.weeks) for result in season.rules] == [2, 2]
    assert Path("run.fleet").exists()
