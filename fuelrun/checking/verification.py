"""Checking a saved plan, our own front, or someone else's."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from fuelrun.checking.findings import Finding, wrong_number, wrong_values
from fuelrun.checking.judging import gap_between, judge_points
from fuelrun.planning.sailing import sail_and_check
from scenarios.claim import Claim, ClaimedPoint
from scenarios.errors import InputError
from scenarios.messages import tr
from scenarios.numbers import manageable
from scenarios.plan import TimedPlan
from scenarios.scenario import Scenario
from scenarios.timetable.route import route_of
from sim.voyage import sail
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.evaluation.timed import timed_plan, whole_trip_tariff
from solvers.pareto.front import Front
from solvers.shift.enumeration import count_plans
from solvers.solve import solve

ENUMERATE_UP_TO = 20
ENUMERATE_PLANS = 2**21  # of several trips: ten dredgers in two
ENUMERATE_STRATEGIES = 2**23  # with advances, 15 dredgers stay within it


@dataclass(frozen=True)
class Verification:
    """The result of a check. Each of `values`, `efficient` and `complete` is None where it was not checked.

    Attributes:
        scenario: What the subject was checked on.
        verified: Whether nothing is wrong. Missing points count only against a front that claims to be whole.
        values: Whether the simulator confirms the values.
        efficient: Whether every point is on the front.
        complete: Whether every point of the front is there.
        problems: Everything that was found wrong.
        points: The points that were checked, with their values as sailed.
        reference: The front that they were set against, if any.
    """

    scenario: Scenario = field(repr=False)
    verified: bool
    values: bool | None
    efficient: bool | None
    complete: bool | None
    problems: tuple[Finding, ...]
    points: tuple[ClaimedPoint, ...] = field(default=(), repr=False)
    reference: Front | None = field(default=None, repr=False)


def verify(
    subject: Scenario | TimedPlan,
    claim: Claim | None = None,
    *,
    tolerance: Decimal | int | float = 0,
    hooks: Hooks = NO_HOOKS,
) -> Verification:
    """Check a saved plan, a claim about a scenario, or a scenario's own front.

    Args:
        subject: A plan from `load_plan`, which is sailed again, or a scenario. Without a claim, the scenario's front
            is solved and sailed, and up to 20 dredgers it is set against every strategy.
        claim: Another program's answer to the scenario, from `load_claim`. It is set against the exact front.
        tolerance: How far a claim's values may be from the true ones, in the criteria's own units.
        hooks: Limits, cancellation and progress. The time limit is for the solve alone.

    Returns:
        Whether the subject is `verified`, the result of each check, and the `problems` found.

    Raises:
        InputError: If a claim comes with a plan, or its tolerance is negative or not finite.
        Stopped: If the hooks end the work while the points are being sailed.
    """
    if isinstance(subject, TimedPlan):
        if claim:
            raise InputError(tr("a claim is checked against a scenario, and not against a plan"))
        return verify_plan(subject)
    if claim:
        return verify_claim(subject, claim, tolerance, hooks)
    return verify_front(solve(subject, hooks=hooks), hooks)


def verify_plan(plan: TimedPlan) -> Verification:
    problems = tuple(wrong_number(plan.scenario, mismatch) for mismatch in sail_and_check(plan).mismatches)
    right = not problems
    return Verification(plan.scenario, verified=right, values=right, efficient=None, complete=None, problems=problems)


def verify_front(front: Front, hooks: Hooks = NO_HOOKS) -> Verification:
    """Sail every point, stop by stop, and up to 20 dredgers set the front against every strategy."""
    scenario = front.scenario
    control = RunControl(replace(hooks, time_limit=None))
    tariff = whole_trip_tariff(scenario)
    wrong, points = [], []
    for number, point in enumerate(front, 1):
        control.advance(number / len(front))
        place = tr("point {number}", number=number)
        sailing = sail_and_check(replace(timed_plan(scenario, point.plan, tariff=tariff), values=point.values))
        wrong += [wrong_number(scenario, mismatch, place) for mismatch in sailing.mismatches]
        points.append(ClaimedPoint(place, point.plan, sailing.values))
    if scenario.several_trips:
        enumerable = count_plans(scenario) <= ENUMERATE_PLANS
    else:
        enumerable = scenario.size <= ENUMERATE_UP_TO and route_of(scenario).strategies <= ENUMERATE_STRATEGIES
    reference = solve(scenario, "brute") if enumerable else None
    return _conclude(scenario, Claim(tuple(points), front.complete), wrong, not wrong, reference, Decimal(0))


def verify_claim(
    scenario: Scenario, claim: Claim, tolerance: Decimal | int | float = 0, hooks: Hooks = NO_HOOKS
) -> Verification:
    """Sail every strategy of a claim, and set every point against the exact front."""
    leeway = Decimal(str(tolerance))
    if not manageable(leeway) or leeway < 0:
        raise InputError(tr("the tolerance is {tolerance}; expected a finite number, 0 or more", tolerance=tolerance))
    reference = solve(scenario, hooks=hooks)
    control = RunControl(replace(hooks, time_limit=None))
    wrong, points = [], []
    for number, point in enumerate(claim.points, 1):
        control.advance(number / len(claim.points))
        sailed = sail(scenario, point.plan).plan.values if point.plan else None
        if sailed and point.values and gap_between(sailed, point.values) > leeway:
            wrong.append(wrong_values(scenario, point, point.values, sailed))
        points.append(replace(point, values=sailed or point.values))
    any_checked = any(point.outbound and point.values for point in claim.points)
    values_right = not wrong if any_checked else None
    return _conclude(scenario, replace(claim, points=tuple(points)), wrong, values_right, reference, leeway)


def _conclude(
    scenario: Scenario,
    sailed: Claim,
    wrong: list[Finding],
    values_right: bool | None,
    reference: Front | None,
    tolerance: Decimal,
) -> Verification:
    """`sailed` is the claim with the simulator's values in place of its own."""
    found = list(judge_points(reference, sailed.points, tolerance)) if reference else []
    if_nothing_found = True if reference and reference.complete else None  # only a whole front proves anything
    efficient = False if any(finding.kind != "missing" for finding in found) else if_nothing_found
    complete = False if any(finding.kind == "missing" for finding in found) else if_nothing_found
    failed = values_right is False or efficient is False or (sailed.complete and complete is False)
    problems = (*wrong, *found)
    return Verification(scenario, not failed, values_right, efficient, complete, problems, sailed.points, reference)
