"""When each dredger stands dry under a plan, by the timetable."""

from typing import NamedTuple

from scenarios.plan import Call, TimedPlan
from scenarios.timetable.route import route_of
from scenarios.timetable.times import advance_lasts, fuel_counts


class Spell(NamedTuple):
    start: int
    minutes: int


def dry_spells(plan: TimedPlan) -> dict[Call, Spell]:
    """By the call that ends it. A dredger that is split may stand dry before each of its two."""
    route = route_of(plan.scenario, plan.events, plan.position)
    advances = dict(route.advanced)
    spells = {}
    for stop in plan.stops:
        dry = plan.scenario.dredger(stop.dredger).dry
        if dry is None:
            continue
        counts = int(fuel_counts(route, stop.starts, stop.completes))
        if (advance := advances.get(stop.dredger)) is not None:
            dry = max(dry, advance) + int(advance_lasts(route, stop.dredger, advance))
        advances[stop.dredger] = counts
        if dry < counts:
            spells[Call(stop.dredger, stop.direction)] = Spell(dry, counts - dry)
    return spells
