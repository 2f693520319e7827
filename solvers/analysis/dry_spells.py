"""When each dredger stands dry under a plan, by the timetable."""

from typing import NamedTuple

from scenarios.model.plan import Call, TimedPlan
from scenarios.model.scenario import Direction
from scenarios.timetable.route import OUT
from scenarios.timetable.times import advance_lasts, fuel_counts
from scenarios.timetable.trips import walks


class Spell(NamedTuple):
    start: int
    minutes: int


def dry_spells(plan: TimedPlan) -> dict[Call, Spell]:
    """By the call that ends it. A dredger that is split may stand dry before each of its two."""
    spells = {}
    for walk in walks(plan.scenario, plan, plan.events, plan.position):
        route, advances = walk.route, dict(walk.route.advanced)
        for visit in walk.calls:
            place = visit.waypoint.dredger
            dry = route.scenario.dredger(place).dry
            if dry is None:
                continue
            counts = int(fuel_counts(route, visit.starts, visit.completes))
            if (advance := advances.get(place)) is not None:
                dry = max(dry, advance) + int(advance_lasts(route, place, advance))
            advances[place] = counts
            if dry < counts:
                direction: Direction = "out" if walk.ways[place - 1] == OUT else visit.waypoint.heading
                spells[Call(walk.numbers[place - 1], direction)] = Spell(dry, counts - dry)
    return spells
