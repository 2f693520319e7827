"""The search for schedules, on cases that can be worked by hand, and against the timetable and the simulator."""

from dataclasses import replace
from fractions import Fraction

import pytest

from scenarios.model.calendar import DAY
from scenarios.model.directives import Directives, FixedCall, FixedDeparture, NoDeparture
from scenarios.model.place import Place
from scenarios.model.state import TankerState
from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule
from sim.schedule import schedule_mismatches
from solvers.control import Hooks
from solvers.schedule import contest
from solvers.schedule.conversion import draft_of, schedule_of
from solvers.schedule.front import criteria_of
from solvers.schedule.layout import Layout
from solvers.schedule.search import find_schedules
from tests.random_outsets import random_outset
from tests.random_schedules import NOW, outset_of, trip
from tests.sweep import usually

KEDR = {
    "speed_out": 10,
    "speed_back": 20,
    "pump_rate": 30000,
    "mooring": 20,
    "capacity": 50000,
    "reload": 120,
    "penalty": {"running": {"per_hour": 6000}},
}


def dredger(km, fuel, tank=10000, burn=100, idle=12000, **more):
    penalty = {"idle": {"after": "dry", "per_hour": idle}} if idle else {}
    return {"km": km, "fuel": fuel, "tank": tank, "burn": burn, "penalty": penalty, **more}


def fleet(tanker=KEDR, reserve_hours=0, **dredgers):
    return outset_of({"Kedr": tanker}, dredgers, reserve_hours=reserve_hours)


def searched(outset, days=2, effort=0.02, **options):
    front = find_schedules(outset, outset.time + days * DAY, effort=effort, **options)
    for option in front.options:
        assert schedule_mismatches(outset, option.schedule) == ()
    assert len(contest.anneal.signatures) == 1  # a second would have kept a user waiting, with no progress shown
    return front


def best(outset, **options):
    front = searched(outset, **options)
    return front.options[front.recommended]


def calls(option, index=0):
    return [(call.dredger, call.litres) for call in option.schedule.trips[index].calls]


def with_state(outset, **changes):
    return replace(outset, state=replace(outset.state, **changes))


@pytest.mark.parametrize("seed", range(usually(12, sweep=300)))
def test_every_option_sails_and_the_search_prices_it_as_the_timetable_does(seed):
    outset = random_outset(seed)
    front = searched(outset, days=1 + seed % 4, effort=0.003, seed=seed)
    assert front.options[front.recommended].score == min(option.score for option in front.options)
    pairs = [criteria_of(option, front.is_priced) for option in front.options]
    assert pairs == sorted(pairs)

    # The search leaves out what no schedule can change, so its score is off by the same amount for every one.
    layout = Layout(outset, front.options[0].schedule.until)
    idle = contest.evaluated(layout.problem, draft_of(layout, [], 5))
    offsets = []
    for schedule in (schedule_of(layout, idle), *(option.schedule for option in front.options)):
        draft = contest.evaluated(layout.problem, draft_of(layout, schedule.trips, 5))
        made = draft.calls[: draft.tally["calls"][0]]
        planned = [call.completes - outset.time for one in schedule.trips for call in one.calls]
        begun = [state.serving.completes - outset.time for state in outset.state.tankers if state.serving]
        assert set(made["completes"]) - set(begun) == set(planned) - set(begun)
        outcome = outcome_of(outset, schedule)
        exact = outcome.values.cost + layout.prices.beyond_money(outcome, [one.tanker for one in schedule.trips])
        offsets.append(float(exact) - (draft.tally["score"][0] - draft.tally["allowance"][0]))
    assert offsets == pytest.approx([offsets[0]] * len(offsets), abs=20)


def test_a_seed_repeats_on_any_number_of_threads(monkeypatch):
    outset = random_outset(3, dredgers=8, tankers=2)
    first = searched(outset, effort=0.005, seed=5)
    monkeypatch.setattr(contest, "THREADS", 1)
    assert searched(outset, effort=0.005, seed=5) == first


def test_nothing_sails_to_tanks_that_last():
    assert best(fleet(A=dredger(50, 90000, tank=100000))).schedule.trips == ()


def test_a_tank_that_would_be_empty_at_the_horizon_is_not_left_so():
    """It lasts 48 hours to the minute, so not sailing would cost no money."""
    option = best(fleet(A=dredger(50, 4800)))
    assert option.values.idle == 0
    assert calls(option)[0][1] >= 9500


def test_it_leaves_as_late_as_nobody_runs_dry():
    """A is dry at minute 1,800. It is 300 minutes away, and 10,000 L take 40 to give."""
    option = best(fleet(A=dredger(50, 3000)))
    assert option.schedule.trips[0].departs == pytest.approx(NOW + 1460, abs=3)
    assert option.values.idle == 0
    assert option.values.running == pytest.approx(49000, abs=100)


def test_the_front_trades_a_trip_against_hours_low():
    """Over 72 hours, A is first low at 10 and then 20 after each filling. It is first dry at 30, and then 40 after."""
    front = searched(fleet(A=dredger(50, 3000, tank=4000), reserve_hours=20), days=3, effort=0.05)
    cheapest, safest = (front.options[front.index_of(end)] for end in ("cheapest", "safest"))
    assert (len(safest.schedule.trips), safest.values.low) == (4, 0)
    assert (len(cheapest.schedule.trips), cheapest.values.idle) == (2, 0)


def test_an_order_is_met_at_any_cost_unless_orders_are_ignored():
    outset = fleet(A=dredger(200, 80000, tank=100000, order=3000))
    front = searched(outset)
    assert front.options[front.recommended].unmet == ()
    assert front.other_orders.schedule.trips == ()
    ignoring = searched(outset, directives=Directives(ignore_orders=True))
    assert ignoring.options[ignoring.recommended].unmet == ("A",)
    assert ignoring.other_orders.unmet == ()


@pytest.mark.parametrize(("due", "is_on_the_first"), [({}, True), ({"due": 4 * DAY}, False)])
def test_an_order_with_no_deadline_goes_with_the_next_trip(due, is_on_the_first):
    """A needs a trip at once, and B would be met far more cheaply by a trip in three days, which C needs."""
    outset = fleet(
        A=dredger(10, 300, tank=20000),
        B=dredger(150, 80000, tank=100000, order=3000, **due),
        C=dredger(151, 8000),
    )
    option = best(outset, days=4, effort=0.05)
    assert option.unmet == ()
    assert ("B" in dict(calls(option))) == is_on_the_first


def test_a_deadline_with_no_price_is_kept_though_a_later_trip_would_cost_less():
    """The trip that A needs on the third day would bring B's order for nothing."""
    option = best(fleet(A=dredger(51, 7000), B=dredger(50, 80000, tank=100000, order=3000, due=600)), days=4)
    assert [tank.order_met <= NOW + 600 for tank in option.outcome.tanks if tank.dredger.name == "B"] == [True]
    assert option.values.late == 0


def test_a_short_store_goes_where_standing_dry_costs_most():
    outset = fleet(KEDR | {"aboard": 0}, A=dredger(20, 1000, idle=9000), B=dredger(21, 1000, idle=30000))
    option = best(with_state(outset, stock=3000))
    assert calls(option) == [("B", 3000)]


def test_a_tanker_on_its_way_home_turns_out_again():
    """From km 30 it is at A in 2 hours. By way of the base it would take 6.5, and A has fuel for 3."""
    outset = fleet(A=dredger(50, 300))
    homeward = TankerState(NOW, Place(direction="back", km=30), 20000)
    first = best(with_state(outset, tankers=(homeward,))).schedule.trips[0]
    assert first.departs is None
    assert [(call.dredger, call.direction, call.arrives) for call in first.calls] == [("A", "out", NOW + 120)]


def test_the_free_tanker_takes_over_from_a_broken_one():
    outset = outset_of({"Kedr": KEDR, "Lipa": KEDR | {"speed_out": 8}}, {"A": dredger(40, 1000)}, reserve_hours=0)
    broken = TankerState(NOW, Place(km=20), 30000, broken=True)
    option = best(with_state(outset, tankers=(broken, outset.state.tankers[1])))
    assert {one.tanker for one in option.schedule.trips} == {"Lipa"}
    assert option.values.idle == 0


@pytest.mark.parametrize(("early", "litres", "is_kept"), [(15, 9950, True), (600, 8950, False)])
def test_the_schedule_in_force_is_kept_unless_another_is_a_hundredth_better(early, litres, is_kept):
    """Each hour early wastes a hundredth of a trip, and the score is that of about 1.2 trips."""
    outset = fleet(A=dredger(50, 3000))
    in_force = timed_schedule(outset, [trip("Kedr", 1460 - early, ("A", "out", litres))], NOW + 2 * DAY).trips
    front = searched(replace(outset, in_force=in_force))
    option = front.options[front.recommended]
    assert front.in_force.schedule.trips == in_force
    assert option.keeps == is_kept
    assert (option.schedule.trips == in_force) == is_kept
    assert best(outset).score < front.in_force.score


def test_the_schedule_in_force_is_carried_to_the_new_horizon():
    outset = fleet(A=dredger(50, 3000))
    in_force = best(outset).schedule.trips
    option = best(replace(outset, in_force=in_force), days=7)
    assert option.keeps
    assert option.schedule.trips[:1] == in_force
    assert option.values.idle == 0


def test_directives_are_followed_and_have_a_price():
    outset = fleet(A=dredger(20, 3000), B=dredger(40, 3000), C=dredger(90, 90000, tank=100000))
    directives = Directives(
        departures=(FixedDeparture(NOW + 300),),
        bans=(NoDeparture(NOW + 301, NOW + 1300),),
        calls=(FixedCall("A", 0), FixedCall("B", 1250), FixedCall("C")),
    )
    front = searched(outset, directives=directives)
    option = front.options[front.recommended]
    first, second = option.schedule.trips[:2]
    assert option.disobeyed == ()
    assert first.departs == NOW + 300
    assert second.departs >= NOW + 1300
    assert dict(calls(option)).keys() == {"B", "C"}
    assert dict(calls(option))["B"] == 1250
    assert front.undirected.score < option.score


def test_a_directive_that_cannot_be_followed_is_named():
    option = best(fleet(A=dredger(20, 3000)), directives=Directives(calls=(FixedCall("A", 20000),)))
    assert option.disobeyed == (FixedCall("A", 20000, "Kedr", 1),)


def test_a_fleet_with_no_prices_trades_hours_away_against_hours_dry():
    """A trip is 900 minutes of sailing and 28 alongside, and A needs one in every 40 hours."""
    front = searched(fleet(KEDR | {"penalty": {}}, A=dredger(100, 2000, tank=4000, idle=0)), days=4)
    assert not front.is_priced
    assert all(option.values.cost == 0 for option in front.options)
    cheapest, recommended = (front.options[front.index_of(end)] for end in ("cheapest", "recommended"))
    assert criteria_of(recommended, False) == (Fraction(3 * 928, 60), 0)
    assert cheapest.values.hours_away < recommended.values.hours_away


def test_a_dredger_with_no_price_is_not_neglected():
    front = searched(fleet(A=dredger(20, 9000), B=dredger(90, 3000, idle=0)))
    assert front.unpriced == ("B",)
    assert front.options[front.recommended].values.hours_dry == 0


@pytest.mark.parametrize(
    ("hooks", "reason"),
    [
        (Hooks(cancelled=lambda: True), "cancelled"),
        (Hooks(time_limit=0), "time limit"),
        (Hooks(max_memory=1e-4), "memory limit"),
    ],
)
def test_a_limit_leaves_a_schedule_that_sails(hooks, reason):
    outset = fleet(A=dredger(50, 3000))
    searched(outset, effort=0.001)  # so that there is nothing left to compile
    front = searched(outset, effort=1, hooks=hooks)
    assert front.stopped == reason
    assert front.options[front.recommended].schedule.trips
