"""Sailing a schedule: by hand, against the timetable, and with each rule broken and each figure spoilt."""

from dataclasses import replace
from fractions import Fraction

import pytest

from scenarios.model.calendar import DAY, Calendar
from scenarios.model.fleet import Fleet
from scenarios.model.outset import FleetHalt, Outset
from scenarios.model.penalty import Term
from scenarios.model.place import Place
from scenarios.model.river import Lock, River, Tanker
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip, ScheduleValues
from scenarios.model.state import DredgerState, FleetState, TankerState
from scenarios.timetable.outcome import outcome_of
from sim.schedule import sail_schedule, schedule_mismatches
from tests.random_outsets import MONDAY, made_dredger, random_outset, random_schedule
from tests.sweep import usually

T = MONDAY + 360
KEDR = Tanker(
    name="Kedr", speed_up=10, speed_down=20, pump_rate=12000, mooring=10, capacity=10000, reload=60,
    penalties=(("running", (Term(rate=3000, hourly=True),)),),
)  # fmt: skip
IDLE = (Term(rate=6000, hourly=True, dry=True),)
ALFA = ScheduledCall("Alfa", "back", 2000, T + 460, T + 480)
BRAVO = ScheduledCall("Bravo", "out", 6000, T + 360, T + 400)
TRIP = ScheduledTrip("Kedr", 7000, T + 60, T + 510, (BRAVO, ALFA))


def outset(stock=20000, **tanker_state):
    """The base at km 100, a lock at 115 that opens at 09:00, fog from 09:40 to 11:40, and fuel for 10 and 6 hours."""
    dredgers = (
        made_dredger("Zulu", 90, 8000, 0),
        made_dredger("Alfa", 110, 8000, 100, IDLE, (Term(fixed=1000, rate=10),)),
        made_dredger("Bravo", 120, 8000, 100, IDLE),
    )
    locks = (Lock(115, 30, Calendar(hours=((540, 600), (720, 1200)))),)
    fleet = Fleet("By hand", River(100, (KEDR,), locks, "rising"), dredgers, reserve_hours=3)
    tanks = (
        DredgerState(dredgers[0].tank_holding(5000, T), waiting=False, owed=0),
        DredgerState(dredgers[1].tank_holding(1000, T), waiting=True, owed=2040, due=T + 400),
        DredgerState(dredgers[2].tank_holding(600, T), waiting=False, owed=0),
    )
    state = FleetState(T, (TankerState(T, aboard=2000)._replace(**tanker_state),), tanks, stock=stock)
    return Outset(fleet, state, (FleetHalt(T + 220, T + 340),))


def schedule(*trips):
    return Schedule(T, trips, T + DAY)


def test_a_trip_worked_by_hand():
    """Loaded by 60; at the lock at 150, in it from 180 to 210; ten minutes on, fog until 340; Bravo at 360."""
    voyage = sail_schedule(outset(), schedule(TRIP))
    assert voyage.mismatches == ()
    low = Fraction((400 - 180) + (480 - 420), 60)
    assert voyage.schedule.values == ScheduleValues(4000, 1800, 22500, low, Fraction(40, 60), Fraction(450, 60))
    assert [(line.time - T, line.kind, line.dredger or line.cause) for line in voyage.log] == [
        (0, "loads", None), (60, "loaded", None), (60, "departs", None), (150, "waits", "lock"),
        (180, "resumes", "lock"), (220, "waits", "halt"), (340, "resumes", "halt"), (360, "arrives", "Bravo"),
        (360, "starts", "Bravo"), (360, "runs dry", "Bravo"), (400, "completes", "Bravo"), (460, "arrives", "Alfa"),
        (460, "starts", "Alfa"), (480, "completes", "Alfa"), (510, "home", None),
    ]  # fmt: skip
    kedr = voyage.tankers["Kedr"]
    places = [kedr.track.at(T + minute) for minute in (30, 90, 200, 300, 380, 470, 495, 900)]
    assert places == [100, 105, 115, Fraction("116.67"), 120, 110, 105, 100]
    assert [kedr.hold.at(T + minute) for minute in (0, 60, 399, 400, 480)] == [2000, 9000, 9000, 3000, 1000]
    assert [voyage.tanks["Bravo"].level.at(T + minute) for minute in (60, 380, 400, 460)] == [500, 0, 6000, 5900]
    assert voyage.stock.at(T + 60) == 13000


@pytest.mark.parametrize("seed", range(usually(40, sweep=1500)))
def test_random_schedules_are_confirmed_with_their_tanks(seed):
    start = random_outset(seed)
    planned = random_schedule(start, seed)
    voyage = sail_schedule(start, planned)
    assert voyage.mismatches == ()
    assert voyage.schedule == planned
    for tank in outcome_of(start, planned).tanks:
        assert voyage.tanks[tank.dredger.name].level.at(planned.end) == tank.tanks[-1].level(planned.end)
    for trip in planned.trips:
        assert voyage.tankers[trip.tanker].track.at(trip.home) == start.fleet.river.base_km


def spoilt_schedules():
    right = sail_schedule(outset(), schedule(TRIP)).schedule
    yield replace(right, time=T + 1)
    yield replace(right, until=T + 450)
    for key, value in right.values._asdict().items():
        yield replace(right, values=right.values._replace(**{key: value + Fraction(1, 60)}))
    for change in ({"home": T + 511}, {"departs": T + 61}, {"loads": 5950}, {"calls": (BRAVO,)}):
        yield replace(right, trips=(replace(TRIP, **change),))
    for change in ({"arrives": T + 359}, {"completes": T + 401}, {"litres": 5000}, {"dredger": "Alfa"}):
        yield replace(right, trips=(replace(TRIP, calls=(replace(BRAVO, **change), ALFA)),))


@pytest.mark.parametrize("spoilt", spoilt_schedules())
def test_each_spoilt_figure_is_found(spoilt):
    assert schedule_mismatches(outset(), spoilt)


def test_a_difference_gives_both_figures():
    assert schedule_mismatches(outset(), schedule(replace(TRIP, home=T + 500))) == (
        "trip 1, homecoming: the schedule says 2026-06-01 14:20, and the simulator 2026-06-01 14:30",
    )


def calling(*calls, **changes):
    return replace(TRIP, calls=tuple(ScheduledCall(*call, 0, 0) for call in calls), **changes)


AWAY = {"place": Place(direction="back", km=112)}
UNDER_WAY = {"departs": None, "loads": 0}
OUT_AND_BACK = [("Bravo", "out", 100), ("Alfa", "back", 100)]


@pytest.mark.parametrize(
    ("changes", "trips", "words"),
    [
        ({}, [calling(("Alfa", "out", 7300))], "Alfa has no room for the 7,300 L that Kedr gives at 2026-06-01 08:47"),
        ({}, [calling(("Bravo", "out", 2050), loads=0)], "Kedr lacks the 2,050 L that it gives Bravo"),
        ({}, [replace(TRIP, loads=8001)], "Kedr has no room for the 8,001 L"),
        ({"stock": 6999}, [TRIP], "the base lacks the 7,000 L"),
        ({}, [replace(TRIP, departs=T + 59)], "not at the base, loaded and ready, until 2026-06-01 07:00"),
        ({"loading_since": T - 20}, [replace(TRIP, departs=T + 39)], "until 2026-06-01 06:40"),
        ({}, [TRIP, calling(loads=0, departs=T + 509)], "until 2026-06-01 14:30"),
        ({"broken": True, "broken_until": T + 10}, [TRIP], "until 2026-06-01 07:10"),
        ({"broken": True}, [TRIP], "Kedr is broken"),
        ({}, [calling(("Alfa", "out", 1025))], "not a multiple of 50"),
        ({}, [calling(("Alfa", "out", 0))], "gives no fuel"),
        ({}, [calling(loads=-50)], "less than nothing"),
        ({}, [calling(("Alfa", "out", 50), ("Zulu", "back", 50))], "both sides"),
        (AWAY, [calling(("Zulu", "out", 50), **UNDER_WAY)], "both sides"),
        ({}, [calling(("Bravo", "out", 50), ("Alfa", "out", 50))], "sailing order"),
        ({}, [calling(("Alfa", "back", 50), ("Bravo", "back", 50))], "sailing order"),
        ({}, [calling(("Alfa", "out", 50), ("Alfa", "out", 50))], "sailing order"),
        ({}, [calling(("Alfa", "up", 50))], "sailing order"),
        (AWAY, [calling(*OUT_AND_BACK, *OUT_AND_BACK, **UNDER_WAY)], "sailing order"),
        ({}, [calling(("Nobody", "out", 50))], 'no dredger "Nobody"'),
        ({}, [replace(TRIP, tanker="Dub")], 'no tanker "Dub"'),
        ({}, [calling(**UNDER_WAY)], "no departure"),
        (AWAY, [TRIP], "before it has come home"),
        (AWAY, [], "no trip brings it home"),
        (AWAY, [calling(departs=None)], "cannot load while it is under way"),
        (AWAY | {"serving": ALFA}, [calling(**UNDER_WAY)], "must be finished first"),
        ({}, [calling(loads=0, departs=T + 9), calling(loads=0, departs=T)], "not in order of departure"),
        ({}, [replace(TRIP, departs=10**10)], "within a year"),
    ],
)
def test_each_broken_rule_is_worded(changes, trips, words):
    [fault, *_] = sail_schedule(outset(**changes), schedule(*trips)).faults
    assert words in fault


def test_a_tanker_on_its_way_home_may_turn_out_again_once():
    assert sail_schedule(outset(**AWAY), schedule(calling(*OUT_AND_BACK, **UNDER_WAY))).faults == ()


def test_a_lock_that_can_never_be_taken_does_not_hang():
    start = outset()
    river = replace(start.fleet.river, tankers=(replace(KEDR, calendar=Calendar(hours=((0, 300),))),))
    start = replace(start, fleet=replace(start.fleet, river=river))
    assert schedule_mismatches(start, schedule(TRIP)) == ("Kedr does not finish its trips within a year",)


def test_a_horizon_without_end_does_not_hang():
    assert "within a year" in schedule_mismatches(outset(), Schedule(T, (), 10**12))[0]
