"""Outsets and adoptions on random fleets, with schedules that are drawn by chance."""

from dataclasses import replace

import pytest

from fuelrun.accounts.statement import fleet_accounts
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.fleet import time_of
from scenarios.model.schedule import Schedule
from scenarios.timetable.outcome import outcome_of
from sim.schedule import schedule_mismatches
from tests.fuelrun.fleet.random_days import Days, bare
from tests.sweep import usually


@pytest.fixture
def days(seed):
    with FleetFile("random.fleet", create=True) as file:
        yield Days(file, seed)


def times_of(trips, now):
    """A tanker that waits for a berth has arrived by the planning time."""
    return [
        (
            trip.tanker,
            trip.home,
            [(max(c.arrives, now), c.completes, c.litres) for c in trip.calls if c.completes > now],
        )
        for trip in sorted(trips, key=lambda trip: (trip.tanker, trip.home))
        if trip.home > now
    ]


def running_before(days, schedule):
    """What its trips cost up to now."""
    begun = [trip for trip in schedule.trips if trip.departs is None or trip.departs < days.now]
    cut_short = tuple(replace(trip, home=min(trip.home, days.now)) for trip in begun)
    return outcome_of(days.outset, replace(schedule, trips=cut_short)).values.running


@pytest.mark.parametrize("seed", usually([0, 322], sweep=range(400)))
def test_what_is_left_of_a_schedule_has_its_times_and_the_rest_of_its_values(days):
    for _ in range(3):
        days.plan()
        whole = days.schedule
        days.run_to(min(days.some_minute(), max(whole.until, days.now + 1)))
        if days.now > whole.until:
            continue
        days.report(days.unreported[: days.draw.randint(0, len(days.unreported))])
        cut = outset_at(days.file, days.now)
        assert bare(cut.assumed) == bare(days.unreported)
        assert times_of(cut.in_force, days.now) == times_of(whole.trips, days.now)
        rest = Schedule(days.now, cut.in_force, whole.until)
        assert schedule_mismatches(cut, rest) == ()
        before = outcome_of(days.outset, replace(whole, until=days.now)).values
        after = outcome_of(cut, rest).values
        assert (before.idle + after.idle, before.low + after.low) == (whole.values.idle, whole.values.low)
        assert running_before(days, whole) + after.running == whole.values.running
        days.report(days.unreported)
        assert outset_at(days.file, days.now) == replace(cut, assumed=())


@pytest.mark.parametrize("seed", range(usually(2, sweep=400)))
def test_assumed_steps_outlast_any_number_of_adoptions(days):
    for _ in range(5):
        days.plan()
        days.check_forecast()
        days.run_to(days.some_minute())
        days.check_forecast()
        if days.draw.random() < 0.4:
            days.report(days.unreported[: days.draw.randint(0, len(days.unreported))])
            days.check_forecast()
    days.report(days.unreported)
    days.check_forecast()
    assert not days.file.ledger(days.now).doubts


@pytest.mark.parametrize("seed", usually([0, 133, 208], sweep=range(400)))
def test_steps_that_lie_behind_a_report_stay_unconfirmed_until_they_are_answered(days):
    for _ in range(4):
        before = days.unconfirmed()
        days.plan()
        days.check_adoption(before)
        days.run_to(days.some_minute())
        days.report([one for one in days.unreported if days.draw.random() < 0.3])
    answers = days.unconfirmed()
    before = forecast_of(days.file, days.file.ledger(days.now))
    days.enter(answers)
    after = forecast_of(days.file, days.file.ledger(days.now))
    # Confirmed litres may let the forecast make a call that it had given up, or give one up and be home sooner.
    given_up = {step.tanker for step in after.missed if step not in before.missed}
    for one in after.unconfirmed:
        assert one.fact not in answers
        assert one.fact.kind == "served" or (one.fact.tanker in given_up and not one.is_behind)


@pytest.mark.parametrize("seed", range(usually(2, sweep=200)))
def test_the_accounts_of_a_schedule_that_was_sailed_exactly_are_its_values(days):
    days.plan()
    days.run_to(days.some_minute())
    days.report(days.unreported)
    days.plan()
    schedule = days.schedule
    days.enter(days.to_come)
    books = fleet_accounts(days.file.path, time_of(schedule.time), time_of(schedule.until)).books
    paid_before = fleet_accounts(days.file.path, None, time_of(schedule.time)).books.dredgers
    had_order = {dredger.name for dredger, state in days.outset.dredgers if state.waiting}
    values = schedule.values
    assert sum(one.idle_cost for one in books.dredgers) == values.idle
    assert sum(one.hours_dry for one in books.dredgers) == values.hours_dry
    assert sum(one.late_cost for one in (*paid_before, *books.dredgers) if one.name in had_order) == values.late
    assert sum(one.running_cost for one in books.tankers) == values.running
    assert sum(one.hours_away for one in books.tankers) == values.hours_away
