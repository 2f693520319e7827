"""The latest departure, against trying every minute."""

from dataclasses import replace
from itertools import count, pairwise

import pytest

from fuelrun.dispatch.leeway import Leeway
from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule
from tests.random_schedules import NOW, random_outset, random_schedule
from tests.sweep import usually

SCANNED = 420  # minutes


def first_dry(outset, trips):
    """When each dredger first stands dry before one of its calls, by the schedule's own spells."""
    schedule = timed_schedule(outset, trips, NOW + 10**6)
    found = {}
    for tank in outcome_of(outset, schedule).tanks:
        if spells := [spell for spell in tank.spells if spell.end < schedule.until]:
            found[tank.dredger.name] = spells[0].start
    return found


def with_fuel_for_some_hours(outset, schedule, seed):
    """The outset with each tank that is called at holding enough for a few hours after its first call."""
    states = []
    for number, (dredger, state) in enumerate(outset.dredgers):
        times = [call.completes for trip in schedule.trips for call in trip.calls if call.dredger == dredger.name]
        if state.tank and times and (seed + number) % 5:
            litres = state.tank.burnt(NOW, min(times) + 37 * (seed % 7) + 50 * number)
            state = state._replace(tank=state.tank._replace(litres=litres, capacity=None))
        states.append(state)
    return replace(outset, state=replace(outset.state, dredgers=tuple(states)))


@pytest.mark.parametrize("seed", range(usually(3, sweep=60)))
def test_the_latest_departure_is_the_last_minute_that_keeps_everyone_in_fuel(seed):
    outset = random_outset(seed, size=4)
    schedule = next(one for attempt in count(seed) if (one := random_schedule(outset, attempt)).trips)
    outset = with_fuel_for_some_hours(outset, schedule, seed)
    first, *others = schedule.trips
    before = first_dry(outset, schedule.trips)
    harmed = []
    for departs in range(first.departs, first.departs + SCANNED):
        after = first_dry(outset, [replace(first, departs=departs), *others])
        harmed.append({name for name, since in after.items() if since < before.get(name, since + 1)})
    assert all(one <= later for one, later in pairwise(harmed))

    limit = Leeway(outset, schedule, first).limit("dry")
    safe = harmed.count(set())
    if safe == SCANNED:
        assert limit is None or limit.minute >= first.departs + SCANNED - 1
    else:
        assert limit.minute == first.departs + safe - 1
        assert limit.dredger in harmed[safe]
