"""What a plan is worth: the baseline that it is set against, and who gains and loses by each dredger that it passes."""

from dataclasses import dataclass

from scenarios.events import Events
from scenarios.loading import plan_in_order
from scenarios.plan import TimedPlan, one_trip, with_way
from scenarios.position import Position
from scenarios.scenario import Scenario, Values
from scenarios.timetable.route import route_of
from solvers.evaluation.timed import timed_plan
from solvers.pareto.totals import difference

TANKER = 0  # its place among the dredgers' numbers, where it has penalties of its own


@dataclass(frozen=True)
class Passing:
    """A dredger that is left for the way back, against the same plan with that one served whole going out."""

    dredger: int
    forced: bool  # there was no choice, and so there is nothing to compare
    changes: dict[int, Values]  # what passing adds to each dredger's penalties; a saving is negative


def baseline(scenario: Scenario, events: Events = (), position: Position | None = None) -> TimedPlan:
    """What a dispatcher does unaided: everyone in order on the way out, but for those that are forced back."""
    if scenario.several_trips:
        return timed_plan(scenario, plan_in_order(scenario), events)
    forced = route_of(scenario, events, position).forced
    outbound = tuple(number for number, direction in enumerate(forced, 1) if direction != "back")
    advanced = [number for number, _ in position.advanced] if position else []
    return timed_plan(scenario, one_trip(outbound, advanced, scenario.left_out), events, position)


def passed(plan: TimedPlan) -> list[int]:
    """The dredgers still ahead that the plan leaves for the way back, whole or after an advance."""
    first = route_of(plan.scenario, plan.events, plan.position).first_choice if plan.position else 1
    return sorted(stop.dredger for stop in plan.stops if stop.direction == "back" and stop.dredger >= first)


def passing(plan: TimedPlan, number: int) -> Passing:
    scenario = plan.scenario
    if scenario.forced(number) == "back":
        return Passing(number, forced=True, changes={})
    served_out = with_way(scenario, plan, number, "out")
    otherwise = _penalties(timed_plan(scenario, served_out, plan.events, plan.position))
    changes = {
        dredger: difference(scenario, penalties, otherwise[dredger])
        for dredger, penalties in _penalties(plan).items()
        if penalties != otherwise[dredger]
    }
    return Passing(number, forced=False, changes=changes)


def _penalties(plan: TimedPlan) -> dict[int, Values]:
    """A split dredger's stand on its second stop, which is the one that is kept."""
    return {TANKER: plan.running} | {stop.dredger: stop.penalties for stop in plan.stops}
