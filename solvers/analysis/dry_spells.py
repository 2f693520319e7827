"""When each dredger stands dry under a plan, by the timetable."""

from typing import NamedTuple

from scenarios.model.plan import Call, TimedPlan
from scenarios.timetable.route import OUT
from scenarios.timetable.times import advance_lasts, fuel_counts
from scenarios.timetable.trips import walks


class Spell(NamedTuple):
    """A time that a dredger stands dry: the minute at which it begins, and how long it lasts."""

    start: int
    minutes: int


def dry_spells(plan: TimedPlan) -> dict[Call, Spell]:
    """Each dry spell under `plan`, by the call that ends it. A split dredger may stand dry before both its calls."""
    spells = {}
    for walk in walks(plan.scenario, plan, plan.events, plan.state):
        route = walk.route
        advances = dict(route.advanced)  # by place, when the fuel of an earlier call counted
        for visit in walk.calls:
            place = visit.waypoint.dredger
            dry = route.demand(place).dry
            if dry is None:
                continue
            counts = int(fuel_counts(route, visit.starts, visit.completes))
            if place in advances:
                advance = advances[place]
                dry = max(dry, advance) + int(advance_lasts(route, place, advance))
            advances[place] = counts
            if dry < counts:
                direction = visit.waypoint.heading
                if walk.ways[place - 1] == OUT:
                    direction = "out"  # even at the turn, if the tanker comes to it from beyond
                spells[Call(walk.numbers[place - 1], direction)] = Spell(dry, counts - dry)
    return spells
