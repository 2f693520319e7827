"""Checking a saved plan, our own front, or someone else's."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from fuelrun.planning.sailing import sail_and_check
from fuelrun.wording.fronts import change, outbound_text
from fuelrun.wording.numbers import pair
from fuelrun.wording.voyages import mismatch_sentence
from scenarios.claim import Claim, ClaimedPoint
from scenarios.errors import InputError
from scenarios.numbers import manageable
from scenarios.plan import TimedPlan, one_trip
from scenarios.scenario import Scenario, Values
from sim.check import Mismatch
from sim.voyage import sail
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.evaluation.timed import timed_plan, whole_trip_tariff
from solvers.pareto.front import Front, pairs_of
from solvers.solve import solve

ENUMERATE_UP_TO = 20


@dataclass(frozen=True)
class Finding:
    """One thing that is wrong. `kind` is wrong, dominated, impossible or missing."""

    kind: str
    message: str
    details: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Verification:
    """Each of `values`, `efficient` and `complete` is None where it was not checked."""

    scenario: Scenario = field(repr=False)
    verified: bool
    values: bool | None
    efficient: bool | None
    complete: bool | None
    problems: tuple[Finding, ...]
    points: tuple[ClaimedPoint, ...] = field(default=(), repr=False)  # with their values as sailed
    reference: Front | None = field(default=None, repr=False)


def verify(
    subject: Scenario | TimedPlan,
    claim: Claim | None = None,
    *,
    tolerance: Decimal | int | float = 0,
    hooks: Hooks = NO_HOOKS,
) -> Verification:
    """Check a saved plan, a claim about a scenario, or a scenario's own front."""
    if isinstance(subject, TimedPlan):
        if claim:
            raise InputError("a claim is checked against a scenario, and not against a plan")
        return verify_plan(subject)
    return verify_claim(subject, claim, tolerance, hooks) if claim else verify_front(solve(subject, hooks=hooks), hooks)


def verify_plan(plan: TimedPlan) -> Verification:
    problems = tuple(_wrong(plan.scenario, mismatch) for mismatch in sail_and_check(plan).mismatches)
    return Verification(plan.scenario, not problems, not problems, None, None, problems)


def verify_front(front: Front, hooks: Hooks = NO_HOOKS) -> Verification:
    """Sail every point, stop by stop, and up to 20 dredgers set the front against every strategy."""
    scenario, control = front.scenario, RunControl(replace(hooks, time_limit=None))
    tariff, wrong, points = whole_trip_tariff(scenario), [], []
    for number, point in enumerate(front, 1):
        control.advance(number / len(front))
        sailing = sail_and_check(replace(timed_plan(scenario, point.plan, tariff=tariff), values=point.values))
        wrong += [_wrong(scenario, mismatch, f"point {number}: ") for mismatch in sailing.mismatches]
        points.append(ClaimedPoint(f"point {number}", point.outbound, sailing.values))
    reference = solve(scenario, "brute") if scenario.size <= ENUMERATE_UP_TO else None
    return _judged(scenario, points, wrong, not wrong, reference, front.complete, Decimal(0))


def verify_claim(
    scenario: Scenario, claim: Claim, tolerance: Decimal | int | float = 0, hooks: Hooks = NO_HOOKS
) -> Verification:
    """Sail every strategy of a claim, and set every point against the exact front."""
    leeway = Decimal(str(tolerance))
    if not manageable(leeway) or leeway < 0:
        raise InputError(f"the tolerance is {tolerance}; expected a finite number, 0 or more")
    reference, control = solve(scenario, hooks=hooks), RunControl(replace(hooks, time_limit=None))
    wrong, points = [], []
    for number, point in enumerate(claim.points, 1):
        control.advance(number / len(claim.points))
        sailed = sail(scenario, one_trip(point.outbound)).plan.values if point.outbound else None
        if sailed and point.values and _gap(sailed, point.values) > leeway:
            message = f"{_named(point)} is claimed to give {pair(point.values)}, but sailing it gives {pair(sailed)}"
            wrong.append(Finding("wrong", message, {**_details(point), "claimed": point.values, "values": sailed}))
        points.append(replace(point, values=sailed or point.values))
    checked = any(point.outbound and point.values for point in claim.points)
    return _judged(scenario, points, wrong, not wrong if checked else None, reference, claim.complete, leeway)


def _judged(
    scenario: Scenario,
    points: Sequence[ClaimedPoint],
    wrong: list[Finding],
    values: bool | None,
    reference: Front | None,
    said_complete: bool,
    tolerance: Decimal,
) -> Verification:
    found = list(_against(reference, points, tolerance)) if reference else []
    proven = True if reference and reference.complete else None
    efficient = False if any(finding.kind != "missing" for finding in found) else proven
    complete = False if any(finding.kind == "missing" for finding in found) else proven
    verified = values is not False and efficient is not False and not (said_complete and complete is False)
    return Verification(scenario, verified, values, efficient, complete, (*wrong, *found), tuple(points), reference)


def _against(front: Front, points: Sequence[ClaimedPoint], tolerance: Decimal) -> Iterator[Finding]:
    """A front cut short can still show that a point is dominated, but not that one is impossible or missing."""
    scenario = front.scenario
    exact = [scenario.amounts(units) for units in pairs_of(front)]
    firsts = [Fraction(first) for first, _ in exact]
    met: set[int] = set()
    for point in sorted(points, key=lambda point: point.outbound is None):  # exact values choose their match first
        assert point.values
        leeway, first = Fraction(0 if point.outbound else tolerance), Fraction(point.values[0])
        end = bisect_right(firsts, first + leeway)
        gaps = {i: _gap(exact[i], point.values) for i in range(bisect_left(firsts, first - leeway), end)}
        if near := [(gap > 0 and i in met, gap, i) for i, gap in gaps.items() if gap <= leeway]:
            met.add(min(near)[2])
        elif end and Fraction(exact[end - 1][1]) <= Fraction(point.values[1]) + leeway:
            better = front[end - 1]
            yield Finding(
                "dominated",
                f"{_named(point)} at {pair(point.values)} is dominated by {pair(better.values)}, outbound "
                f"{outbound_text(better.outbound)}, which {change(scenario, point.values, better.values)}",
                {**_details(point), "by": {"values": better.values, "outbound": better.outbound}},
            )
        elif front.complete:
            nearest = min(exact[max(end - 1, 0) : end + 1], key=lambda values: _gap(values, point.values or values))
            yield Finding(
                "impossible",
                f"{_named(point)} at {pair(point.values)} is impossible: no strategy does as well on both criteria. "
                f"The nearest point of the front is {pair(nearest)}",
                {**_details(point), "nearest": nearest},
            )
    for index in range(len(front) if front.complete else 0):
        if index not in met:
            lost = front[index]
            message = f"the front's point {pair(lost.values)}, outbound {outbound_text(lost.outbound)}, is missing"
            yield Finding("missing", message, {"values": lost.values, "outbound": lost.outbound})


def _gap(one: Values, other: Values) -> Fraction:
    return max(abs(Fraction(a) - Fraction(b)) for a, b in zip(one, other, strict=True))


def _named(point: ClaimedPoint) -> str:
    return point.place + (f" (outbound {outbound_text(point.outbound)})" if point.outbound else "")


def _details(point: ClaimedPoint) -> dict[str, Any]:
    return {"place": point.place, "outbound": point.outbound, "values": point.values}


def _wrong(scenario: Scenario, mismatch: Mismatch, prefix: str = "") -> Finding:
    return Finding("wrong", prefix + mismatch_sentence(scenario, mismatch), vars(mismatch))
