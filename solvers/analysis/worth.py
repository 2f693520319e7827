"""What a plan is worth: the baseline that it is set against, and who gains and loses by each dredger that it passes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from scenarios.model.events import Events
from scenarios.model.packing import plan_in_order
from scenarios.model.plan import Plan, TimedPlan, one_trip, trip_along, with_way
from scenarios.model.position import position_of
from scenarios.model.scenario import Scenario, Values
from scenarios.model.state import FleetState
from scenarios.timetable.chart import route_of
from scenarios.timetable.trips import continued
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.totals import difference

TANKER = 0  # its place among the dredgers' numbers, where it has penalties of its own


@dataclass(frozen=True)
class Passing:
    """A dredger that is left for the way back, against the same plan with that one served whole going out."""

    dredger: int
    forced: bool  # there was no choice, and so there is nothing to compare
    changes: dict[int, Values]  # what passing adds to each dredger's penalties; a saving is negative


def baseline(
    scenario: Scenario, events: Events = (), state: FleetState | None = None, plan: Plan | None = None
) -> TimedPlan:
    """The plan of an unaided dispatcher: everyone in order on the way out, but for those that are forced back.

    Given the `plan` that is in force in `state`, it keeps that one's trips and the calls that are behind the tankers.
    """
    if state and plan:
        all_out = Plan(tuple(trip_along(scenario, trip.tanker, trip.members) for trip in plan.trips))
        in_order = continued(scenario, plan, all_out, state)
    elif state and position_of(scenario, state):
        route = route_of(scenario, events, state)
        outbound = tuple(number for number, direction in enumerate(route.forced, 1) if direction != "back")
        in_order = one_trip(outbound, route.advanced, scenario.left_out)
    else:
        in_order = plan_in_order(scenario)
    return timed_plan(scenario, in_order, events, state)


def passed(plan: TimedPlan) -> list[int]:
    """The dredgers still ahead that the plan leaves for the way back, whole or after an advance."""
    first = 1
    if plan.place:
        first = route_of(plan.scenario, plan.events, plan.state).first_choice
    return sorted(stop.dredger for stop in plan.stops if stop.direction == "back" and stop.dredger >= first)


def passings(plan: TimedPlan, numbers: Iterable[int]) -> Iterator[Passing]:
    """Who gains and who loses by each of the dredgers `numbers` being left for the way back, as `plan` leaves it."""
    scenario = plan.scenario
    penalties = _penalties(plan)
    for number in numbers:
        if scenario.dredger(number).serve == "back":
            yield Passing(number, forced=True, changes={})
            continue
        served_out = with_way(scenario, plan, number, "out")
        otherwise = _penalties(timed_plan(scenario, served_out, plan.events, plan.state))
        changes = {}
        for dredger, own in penalties.items():
            if own != otherwise[dredger]:
                changes[dredger] = difference(scenario, own, otherwise[dredger])
        yield Passing(number, forced=False, changes=changes)


def _penalties(plan: TimedPlan) -> dict[int, Values]:
    """The penalties of the tanker and of each dredger, by number. A split dredger's are those of its second stop."""
    return {TANKER: plan.running} | {stop.dredger: stop.penalties for stop in plan.stops}
