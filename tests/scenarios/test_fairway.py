"""A fleet tanker's times, against the simulator, against counting minutes one by one, and by hand."""

import math
import random
from dataclasses import replace
from fractions import Fraction

import pytest

import fuelrun
from scenarios.model.calendar import DAY, Calendar
from scenarios.model.events import Halt, halts_of
from scenarios.model.place import Mark, mark_of
from scenarios.model.river import Lock, River, Tanker
from scenarios.timetable.fairway import NEVER, Fairway
from sim.voyage import sail
from tests.samples import random_river, river_case, rivers
from tests.sweep import usually


def assert_sails_as_the_simulator(scenario, plan, events):
    """A scenario counts from its start, and a fairway from a Monday's midnight."""
    zero = scenario.minute_of_week

    def moved(thing):
        closed = tuple((zero + first, zero + last) for first, last in thing.calendar.closed)
        return replace(thing, calendar=replace(thing.calendar, closed=closed))

    river = replace(scenario.river, locks=tuple(map(moved, scenario.river.locks)))
    voyage = sail(scenario, plan, events)
    for course in voyage.courses:
        tanker = moved(river.tankers[course.tanker - 1])
        halts = [(zero + halt.start, zero + halt.end) for halt in halts_of(events, course.tanker)]
        fairway = Fairway(river, replace(tanker, ready=zero + tanker.ready), halts)
        stops = [stop for stop in voyage.plan.stops if stop.tanker == course.tanker]
        clock = zero
        for trip in course.trips:
            clock = fairway.ready(clock, trip.reloaded or 0)
            here = fairway.base
            for stop in [stops.pop(0) for _ in range(trip.stops)]:
                dredger = moved(scenario.dredger(stop.dredger))
                arrives = fairway.sail(clock, here, Mark(dredger.km))
                starts, clock = fairway.serve(arrives, dredger, stop.litres)
                here = Mark(dredger.km)
                assert (arrives - zero, starts - zero, clock - zero) == (stop.arrives, stop.starts, stop.completes)
            clock = fairway.sail(clock, here, fairway.base)
            assert clock - zero == trip.home


@pytest.mark.parametrize("seed", rivers(usually(40, sweep=400)))
def test_random_rivers_are_sailed_as_in_the_simulator(seed):
    scenario = fuelrun.build_scenario(random_river(seed))
    draw = random.Random(seed)
    events = tuple(Halt(draw.randint(0, 300), draw.randint(1, 200)) for _ in range(seed % 3))
    for point in fuelrun.solve(scenario):
        assert_sails_as_the_simulator(scenario, point.plan, events)


@pytest.mark.parametrize("name", ["reload-8", "sides-reload-18"])
def test_shifts_are_sailed_as_in_the_simulator(name):
    scenario = river_case(name)
    plan = fuelrun.solve(scenario)[0].plan
    assert_sails_as_the_simulator(scenario, plan, (Halt(100, 90), Halt(400, 45, tanker=1)))


def test_nights_are_lain_out_minute_by_minute():
    tanker = Tanker(speed_out=11, speed_back=17, calendar=Calendar(hours=((360, 1560),)))
    fairway = Fairway(River(0), tanker)
    draw = random.Random(1)
    for _ in range(100):
        here = draw.randint(0, 250)
        there = draw.randint(0, 250)
        start = clock = draw.randrange(3 * DAY)
        speed = 11 if there > here else 17
        first, second = (math.floor(Fraction(60 * km, speed) + Fraction(1, 2)) for km in (here, there))
        for _ in range(abs(first - second)):
            if 120 <= clock % DAY < 360:
                clock += 360 - clock % DAY
            clock += 1
        assert fairway.sail(start, Mark(here), Mark(there)) == clock


def test_a_tanker_at_a_lock_is_on_one_side_of_it():
    tanker = Tanker(speed_out=10, speed_back=20)
    fairway = Fairway(River(100, locks=(Lock(110, 30),)), tanker)
    for direction, past_lock, to_the_base, farther in (
        ("out", False, 30, 90), ("out", True, 60, 60), ("back", False, 60, 60), ("back", True, 30, 90),
    ):  # fmt: skip
        mark = mark_of(110, direction, past_lock)
        assert (fairway.sail(0, mark, fairway.base), fairway.sail(0, mark, Mark(120))) == (to_the_base, farther)
    assert fairway.sail(0, fairway.base, Mark(110, inside=True)) == 60
    assert fairway.sail(0, Mark(110, inside=True), Mark(110)) == 30


def test_the_way_to_the_other_side_leads_by_the_base():
    tanker = Tanker(speed_up=10, speed_down=20)
    fairway = Fairway(River(100, locks=(Lock(95, 15),), upstream="rising"), tanker)
    assert fairway.sail(0, Mark(90), Mark(120)) == 60 + 15 + 120
    assert fairway.sail(0, Mark(120), Mark(90)) == 60 + 15 + 30


def test_a_lock_that_is_open_only_while_the_tanker_rests_is_never_passed():
    tanker = Tanker(speed_out=10, speed_back=20, calendar=Calendar(hours=((360, 720),)))
    fairway = Fairway(River(0, locks=(Lock(5, 30, Calendar(hours=((800, 900),))),)), tanker)
    assert fairway.sail(400, Mark(0), Mark(4)) == 424
    assert fairway.sail(400, Mark(0), Mark(6)) == NEVER
