"""Planning, adopting, reporting and verifying at random minutes, on random fleets whose days go wrong."""

import pytest

import fuelrun
from fuelrun.dispatch.answer import plan_report
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.fleet import time_of
from scenarios.model.schedule import Schedule
from sim.schedule import schedule_mismatches
from tests.fuelrun.dispatch.minute_oracle import check_schedule
from tests.fuelrun.fleet.random_days import Days, facts_of
from tests.sweep import usually


def plan_and_adopt(days):
    plan = fuelrun.plan_fleet(days.file.path, time=time_of(days.now), days=2, effort=0.02)
    assert plan.mismatches == ((),) * len(plan.front.options)
    pick = days.draw.choice(["recommended", "cheapest", "safest"])
    assert plan_report(plan, plan.option(pick))
    plan.adopt(pick)
    days.outset = plan.outset
    days.schedule = plan.option(pick).schedule
    days.to_come = facts_of(days.schedule)


def live_through(days, plan):
    for _ in range(usually(2, sweep=4)):
        before = days.unconfirmed()
        plan(days)
        check_schedule(days.outset, days.schedule)
        days.check_adoption(before)
        trips = tuple(trip for trip in days.schedule.trips if trip.home > days.now)
        assert outset_at(days.file, days.now).in_force == trips
        check = fuelrun.verify_schedule(days.file.path, time_of(days.now))
        assert (check.problems, check.out_of_date if check.schedule.until > days.now else ()) == ((), ())
        since = days.now
        days.run_to(days.some_minute())
        share = days.draw.choice([0, 0.5, 1, 1])
        days.report([one for one in days.unreported if days.draw.random() < share])
        for _ in range(days.draw.randint(0, 2)):
            days.go_wrong(since)
        days.unreported = []
        outset = outset_at(days.file, days.now)
        assert outset.in_force is None or schedule_mismatches(outset, Schedule(days.now, outset.in_force)) == ()
        assert fuelrun.verify_schedule(days.file.path, time_of(days.now)).problems == ()


@pytest.mark.parametrize("seed", range(usually(1, sweep=150)))
def test_the_search_s_schedules(seed):
    with FleetFile("random.fleet", create=True) as file:
        live_through(Days(file, seed), plan_and_adopt)


@pytest.mark.parametrize("seed", range(usually(1, sweep=150)))
def test_schedules_that_are_drawn_by_chance(seed):
    with FleetFile("random.fleet", create=True) as file:
        live_through(Days(file, seed), Days.plan)
