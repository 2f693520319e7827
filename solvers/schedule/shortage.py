"""What running low costs a draft: before the horizon as it will really be priced, and after it as an allowance.

The allowance stops a schedule from winning by leaving the tanks empty. It is what the state at the horizon has used up
of the trips to come. docs/algorithms.md gives the reasoning.
"""

from solvers.schedule.compiled import Record, compiled, inlined
from solvers.schedule.draft import Bench, Draft
from solvers.schedule.problem import NONE, Problem
from solvers.schedule.rules import base_of, burnt, numbers_of, price, sail, time_to_burn

_HAIR = 1e-4  # of a litre. A tank that rests at exactly its reserve is not low


@inlined
def charge_shortage(problem: Problem, tally: Record, dredger: Record, tank: Record, until: int) -> None:
    """Charge for a tank's time low and dry, from its last delivery until a minute."""
    low_at = max(time_to_burn(problem, dredger, tank.covers - dredger.reserve + _HAIR), tank.since)
    dry_at = time_to_burn(problem, dredger, tank.covers)
    weights = problem.weights
    low_price = weights.low * dredger.low_price + weights.any_low
    cost = low_price * max(until - low_at, 0.0) + weights.dry * price(problem, dredger.idle, until - dry_at)
    tally.score += cost
    if until > problem.horizon:
        tally.allowance += cost - low_price * max(problem.horizon - low_at, 0.0)
        tally.allowance -= weights.dry * price(problem, dredger.idle, problem.horizon - dry_at)


@inlined
def charge_lateness(problem: Problem, tally: Record, dredger: Record, met_at: int) -> None:
    """Charge for an order that is met at a minute."""
    if not dredger.has_due:
        return
    cost = price(problem, dredger.late, met_at - dredger.due)
    tally.score += cost
    if met_at > problem.horizon:
        tally.allowance += cost - price(problem, dredger.late, problem.horizon - dredger.due)


@compiled
def charge_horizon(problem: Problem, draft: Draft, bench: Bench) -> None:
    """Charge for all that follows each dredger's last call."""
    tally = draft.tally[0]
    allowance = 0.0
    for side in range(2):
        first, end = numbers_of(problem, side)
        missing = 0.0  # the litres, from this dredger outward
        lasts = 1e9  # the minutes past the horizon, likewise
        for number in range(end - 1, first - 1, -1):
            dredger = problem.dredgers[number]
            tank = bench.tanks[number]
            next_call = _soonest_after_horizon(problem, bench, number)
            if dredger.has_order and tank.met_by == NONE:
                charge_lateness(problem, tally, dredger, next_call)
            if dredger.rate > 0:
                if tank.covers - burnt(problem, dredger, next_call) < dredger.reserve:
                    charge_shortage(problem, tally, dredger, tank, next_call)
                level = max(tank.covers - burnt(problem, dredger, problem.horizon), 0.0)
                missing += dredger.tank - level
                lasts = min(lasts, (level - dredger.floor) / dredger.rate)
                allowance += dredger.refill_cost * (dredger.tank - level)
            if dredger.period > 0:
                by_litres = dredger.carriage * missing
                by_time = dredger.stretch_cost * (1 - lasts / dredger.period)
                allowance += max(by_litres, by_time)
    tally.allowance += allowance
    tally.score += allowance


@inlined
def _soonest_after_horizon(problem: Problem, bench: Bench, dredger: int) -> int:
    """When a trip that the draft does not have could first reach a dredger. The horizon, if none ever can."""
    base = base_of(problem, problem.dredgers[dredger].side)
    soonest = problem.last
    for number in range(len(problem.tankers)):
        tanker = problem.tankers[number]
        if tanker.can_sail:
            ready = min(bench.helms[number].loads_from + tanker.reload, problem.last)
            if ready <= problem.horizon:
                soonest = min(soonest, problem.points[number, dredger].after_horizon)
            elif ready < soonest:
                soonest = min(soonest, sail(problem, number, ready, base, dredger))
    if soonest == problem.last:
        return problem.horizon
    return soonest
