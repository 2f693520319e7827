"""The score of any schedule, worked out plainly, for fleets with prices and with no orders or calendars."""

from scenarios.model.place import Mark
from scenarios.timetable.outcome import outcome_of


def score_of(layout, schedule):
    """Its cost and hours low, each tank's until a further trip could reach it, and the allowance for the levels."""
    outset = layout.outset
    outcome = outcome_of(outset, schedule)
    score = outcome.values.running
    tanks = {known.dredger.name: known.tanks for known in outcome.tanks}
    levels = []
    for dredger, _ in layout.dredgers:
        own = tanks[dredger.name]
        ends = [*(tank.time for tank in own[1:]), _next_call(layout, schedule, dredger)]
        for tank, end in zip(own, ends, strict=True):
            low = max(end - tank.low_from(outset.fleet.reserve_of(dredger)), 0)
            score += outset.fleet.price(layout.prices.idle(dredger), end - tank.empty_at)
            score += layout.prices.hour_low(dredger) * low / 60
        levels.append(float(own[-1].level(layout.until)))
    return float(score) + allowance_for(layout.problem, levels, max)


def _next_call(layout, schedule, dredger):
    """The soonest that a trip which leaves after the horizon reaches a dredger."""
    arrivals = []
    for fairway in layout.fairways:
        homes = [trip.home for trip in schedule.trips if trip.tanker == fairway.tanker.name]
        leaves = max(max(homes, default=layout.outset.time) + fairway.tanker.reload, layout.until)
        arrivals.append(fairway.sail(leaves, fairway.base, Mark(dredger.km)))
    return min(arrivals)


def allowance_for(problem, levels, greatest):
    """That of solvers/schedule/shortage.py, for one side's `levels` at the horizon, from the base outward.

    They may be numbers or a model's expressions, and `greatest` gives the largest of some such.
    """
    assert problem.split == len(levels)
    keys = ("tank", "floor", "rate", "period", "stretch_cost", "carriage", "refill_cost")
    allowance = 0
    missing = 0
    lasts = []
    for record, level in zip(problem.dredgers[::-1], levels[::-1], strict=True):
        tank, floor, rate, period, stretch_cost, carriage, refill_cost = (float(record[key]) for key in keys)
        missing = missing + tank - level
        lasts.append((level - floor) / rate)
        by_time = [stretch_cost * (1 - minutes / period) for minutes in lasts]
        allowance = allowance + refill_cost * (tank - level) + greatest(carriage * missing, *by_time)
    return allowance
