"""Outsets and adoptions on random fleets, with schedules that are drawn by chance."""

import random
from dataclasses import replace

import pytest

from fuelrun.fleet.forecast.adoption import adopt
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.schedule import Schedule
from scenarios.timetable.outcome import outcome_of
from sim.schedule import schedule_mismatches
from tests.fuelrun.fleet.random_days import bare, facts_of, is_done, random_fleet, random_schedule
from tests.fuelrun.fleet.samples import at
from tests.sweep import usually


class Days:
    """A random fleet in a file, which sails by its schedules whether or not anyone reports."""

    def __init__(self, file, seed):
        self.file = file
        self.draw = random.Random(seed)
        self.now = at(1)
        self.unreported = []
        self.to_come = []
        self.enter(random_fleet(self.draw))

    def enter(self, facts):
        with self.file.entry() as entry:
            entry.add(facts)

    def report(self, facts):
        self.enter(facts)
        self.unreported = [one for one in self.unreported if one not in facts]

    def plan(self):
        self.outset = outset_at(self.file, self.now)
        self.schedule = random_schedule(self.draw, self.outset)
        assert schedule_mismatches(self.outset, self.schedule) == ()
        adopt(self.file, self.outset, self.schedule)
        self.to_come = facts_of(self.schedule)

    def some_minute(self):
        """Any minute of the schedule, but most often one at which something happens, or just before."""
        minutes = [one.minute - self.draw.choice([0, 0, 1, 10, 40]) for one in self.to_come]
        minutes += [self.draw.randint(self.now, max(minutes, default=self.now) + 60) for _ in range(1 + len(minutes))]
        return max(self.draw.choice(minutes), self.now + 1)

    def run_to(self, minute):
        self.now = minute
        self.unreported += [one for one in self.to_come if is_done(one, minute)]
        self.to_come = [one for one in self.to_come if not is_done(one, minute)]

    def check_forecast(self):
        forecast = forecast_of(self.file, self.file.ledger(self.now))
        due = [one for one in self.to_come if is_done(one, self.now)]
        assert bare(one.fact for one in forecast.unconfirmed) == bare([*self.unreported, *due])
        assert bare(visit.fact for visit in forecast.ahead) == bare(one for one in self.to_come if one not in due)
        assert not forecast.missed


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


@pytest.mark.parametrize("seed", range(usually(15, sweep=400)))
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
        days.report(days.unreported)
        assert outset_at(days.file, days.now) == replace(cut, assumed=())


@pytest.mark.parametrize("seed", range(usually(15, sweep=400)))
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


@pytest.mark.parametrize("seed", range(usually(15, sweep=400)))
def test_steps_that_lie_behind_a_report_stay_unconfirmed_until_they_are_answered(days):
    def unconfirmed():
        return [one.fact for one in forecast_of(days.file, days.file.ledger(days.now)).unconfirmed]

    for _ in range(4):
        before = unconfirmed()
        days.plan()
        due = [one for one in days.to_come if is_done(one, days.now)]
        assert bare(unconfirmed()) == bare([*before, *due])
        ahead = forecast_of(days.file, days.file.ledger(days.now)).ahead
        assert bare(visit.fact for visit in ahead) == bare(one for one in days.to_come if one not in due)
        days.run_to(days.some_minute())
        days.report([one for one in days.unreported if days.draw.random() < 0.3])
    days.enter(unconfirmed())
    assert not unconfirmed()
