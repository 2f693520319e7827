"""Adopting schedules that are written by hand, on the sample fleet. Times are hours from its start."""

from dataclasses import replace

from fuelrun.fleet.forecast.adoption import adopt
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.forecast.outset import outset_at
from scenarios.model.directives import NO_DIRECTIVES
from scenarios.model.schedule import ScheduledCall, ScheduledTrip
from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule
from tests.fuelrun.fleet.samples import at, fact


def trip(departs, *calls):
    """One of Kedr's, with calls of (dredger, direction), which give 4,000 L unless they say."""
    calls = tuple(ScheduledCall(*(*call, 4000)[:3], 0, 0) for call in calls)
    return ScheduledTrip("Kedr", 0, departs and at(departs), 0, calls)


FIRST = trip(1, ("Alfa", "out"), ("Charlie", "out"), ("Bravo", "back"))
SECOND = replace(trip(25, ("Alfa", "out")), loads=12000)


def kedr(hours, kind, **keys):
    return fact(hours, kind, tanker="Kedr", **keys)


def served(hours, dredger, litres=4000, tanker="Kedr"):
    return fact(hours, "served", tanker=tanker, dredger=dredger, litres=litres)


class Adopter:
    """Charlie gets a larger tank, so that it has room for its call."""

    def __init__(self, file):
        self.file = file
        self.enter(fact(0, "changed", what="dredger", name="Charlie", tank=10000))

    def enter(self, *facts):
        with self.file.entry() as entry:
            return entry.add(facts)

    def outset(self, hours):
        return outset_at(self.file, at(hours))

    def schedule(self, outset, *trips):
        schedule = timed_schedule(outset, trips, at(72))
        return replace(schedule, values=outcome_of(outset, schedule).values)

    def adopt(self, hours, *trips, directives=NO_DIRECTIVES):
        outset = self.outset(hours)
        schedule = self.schedule(outset, *trips)
        adopt(self.file, outset, schedule, directives)
        return schedule

    def forecast(self, hours):
        return forecast_of(self.file, self.file.ledger(at(hours)))

    def unconfirmed(self, hours):
        return [_told(one.fact) for one in self.forecast(hours).unconfirmed]

    def ahead(self, hours):
        return [_told(visit.fact) for visit in self.forecast(hours).ahead]


def _told(fact):
    return fact.kind, fact.dredger, (fact.minute - at(0)) / 60
