"""Why a trip leaves when it does, and how much later it could."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from fuelrun.dispatch.best_case import soonest_departure
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.leeway import Leeway, Limit, Obstacle
from fuelrun.dispatch.phrases import at_time, days_after, length_text, stamp, vessels_text
from fuelrun.fleet.wording.fact_words import vessel_name
from scenarios.model.schedule import ScheduledTrip
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import Exact, written
from scenarios.timetable.fairway import NEVER
from solvers.schedule.front import Option

_CLOSE = 120  # minutes. A limit that is no farther off than this sets the departure
_SETS = {
    "dry": unfilled("{dredger} sets {tanker}'s departure: it is the first that would run dry."),
    "low": unfilled("{dredger} sets {tanker}'s departure: after {time}, it falls below its reserve."),
    "late": unfilled("{dredger}'s order sets {tanker}'s departure: after {time}, it is late."),
}
_OBSTACLES = {
    "lock": unfilled("the lock at km {km}"),
    "berth": unfilled("{dredger}'s hours for taking fuel"),
    "hours": unfilled("the hours in which it may not sail"),
    "halt": unfilled("the halt"),
}


def next_departures(option: Option) -> list[ScheduledTrip]:
    """The first trip to leave, and any other tanker's next one that leaves on the same day."""
    firsts: dict[str, ScheduledTrip] = {}
    for trip in option.schedule.trips:
        if trip.departs is not None:
            firsts.setdefault(trip.tanker, trip)
    trips = list(firsts.values())
    return [trip for trip in trips if not days_after(trip.departs or 0, trips[0].departs or 0)]


def departure_reasons(plan: FleetPlan, option: Option) -> list[str]:
    """For each of the next departures, what sets it, and the latest at which nobody runs dry."""
    lines: list[str] = []
    for trip in next_departures(option):
        leeway = Leeway(plan.outset, option.schedule, trip)
        dry = leeway.limit("dry")
        lines += _what_sets(plan, option, trip, leeway, dry)
        lines += _latest(option, trip, dry)
    return lines


def _what_sets(
    plan: FleetPlan, option: Option, trip: ScheduledTrip, leeway: Leeway, dry: Limit | None
) -> Iterator[str]:
    departs = trip.departs or 0
    tanker = vessel_name(trip.tanker)
    fixed = [one for one in plan.front.directives.departures if one.tanker in ("", trip.tanker)]
    if any(one.minute == departs for one in fixed):
        yield tr("{tanker}'s departure is fixed by your directive.", tanker=tanker)
        return
    if pressing := _pressing(plan, option, trip):
        yield pressing
        yield from _why_not_sooner(plan, trip, leeway)
        return
    limits = [limit for limit in (dry, leeway.limit("late"), leeway.limit("low")) if limit]
    limit = min(limits, key=lambda limit: limit.minute, default=None)
    last = limit.minute if limit else NEVER
    bans = [ban.start for ban in plan.front.directives.bans if ban.tanker in ("", trip.tanker) and ban.start > departs]
    miss = leeway.miss()
    low = _low_at_call(plan, option, trip)
    if bans and min(bans) <= min(last, departs + _CLOSE):
        yield tr("{tanker} must leave before {time}, by your directive.", tanker=tanker, time=stamp(min(bans)))
    elif miss and miss.minute < last:
        yield tr(
            "If {tanker} leaves after {time}, it is held up by {obstacle}, and is away {longer} longer.",
            tanker=tanker,
            time=stamp(miss.minute),
            obstacle=_obstacle_text(miss.obstacle),
            longer=length_text(miss.longer),
        )
    elif low and last > departs:
        yield tr(
            "{dredger} sets {tanker}'s departure: it is below its reserve by its call.",
            dredger=vessel_name(low),
            tanker=tanker,
        )
    elif limit and last <= departs + _CLOSE:
        yield _SETS[limit.harm](dredger=vessel_name(limit.dredger), tanker=tanker, time=stamp(last))
    elif ordered := _ordered(plan, trip):
        yield tr("{tanker} sails for the standing orders of {names}.", tanker=tanker, names=vessels_text(ordered))
    elif limit:
        yield tr(
            "No dredger presses {tanker}: the first to feel a delay is {dredger}, if it leaves after {time}.",
            tanker=tanker,
            dredger=vessel_name(limit.dredger),
            time=stamp(last),
        )


def _calls_of(trip: ScheduledTrip) -> set[tuple[str, int]]:
    """Each call of a trip, as its dredger and the minute at which it completes."""
    return {(call.dredger, call.completes) for call in trip.calls}


def _low_at_call(plan: FleetPlan, option: Option, trip: ScheduledTrip) -> str:
    """Of the dredgers that a trip finds below their reserve, that with the fewest hours left, if any."""
    calls = _calls_of(trip)
    found = []
    for tank in option.outcome.tanks:
        for before, after in pairwise(tank.tanks):
            if before.burn and (tank.dredger.name, after.time) in calls:
                level = before.level(after.time)
                if level < plan.outset.fleet.reserve_of(tank.dredger):
                    found.append((Fraction(level, before.burn), tank.dredger.name))
    return min(found, default=(0, ""))[1]


def _ordered(plan: FleetPlan, trip: ScheduledTrip) -> list[str]:
    waiting = {dredger.name for dredger, state in plan.outset.dredgers if state.waiting}
    return [call.dredger for call in trip.calls if call.dredger in waiting]


def _dry_at_call(option: Option, trip: ScheduledTrip) -> list[tuple[Exact, str]]:
    """The dry spells that a trip's calls end, each as its start and its dredger."""
    calls = _calls_of(trip)
    return sorted(
        (spell.start, tank.dredger.name)
        for tank in option.outcome.tanks
        for spell in tank.spells
        if (tank.dredger.name, spell.end) in calls
    )


def _pressing(plan: FleetPlan, option: Option, trip: ScheduledTrip) -> str:
    """Who loses by every hour that a trip waits, since it is dry or its order is late. Empty if nobody does."""
    tanker = vessel_name(trip.tanker)
    if dry := _dry_at_call(option, trip):
        return tr(
            "{tanker} has no time to spare: any delay keeps {names} dry for longer.",
            tanker=tanker,
            names=vessels_text(name for _, name in dry),
        )
    calls = _calls_of(trip)
    dues = {dredger.name: state.due for dredger, state in plan.outset.dredgers}
    for tank in option.outcome.tanks:
        name = tank.dredger.name
        due = dues[name]
        if (name, tank.order_met) in calls and due is not None and due < (tank.order_met or 0):
            return tr(
                "{dredger}'s order is due {due}, and {tanker} meets it {length} late.",
                dredger=vessel_name(name),
                due=at_time(due, plan.outset.time),
                tanker=tanker,
                length=length_text((tank.order_met or 0) - due),
            )
    return ""


def _why_not_sooner(plan: FleetPlan, trip: ScheduledTrip, leeway: Leeway) -> Iterator[str]:
    departs = trip.departs or 0
    bans = [ban for ban in plan.front.directives.bans if ban.tanker in ("", trip.tanker)]
    tanker, state = next(pair for pair in plan.outset.tankers if pair[0].name == trip.tanker)
    if any(ban.end == departs for ban in bans):
        yield tr("It leaves as soon as your directive allows.")
    elif departs <= soonest_departure(plan.outset, tanker, state):
        yield tr("It leaves as soon as it can.")
    elif leeway.moved(plan.outset.time).departs == departs:
        if trip.loads:
            yield tr("It leaves as soon as it has loaded.")
        else:
            yield tr("It leaves as soon as it is home.")
    elif obstacle := leeway.wait_if_sooner():
        yield tr("If it left sooner, it would only be held up by {obstacle}.", obstacle=_obstacle_text(obstacle))


def _latest(option: Option, trip: ScheduledTrip, dry: Limit | None) -> Iterator[str]:
    if not dry or _dry_at_call(option, trip):
        return
    sentence = unfilled("Nobody runs dry if {tanker} leaves by {time} ({spare}).")
    if option.values.hours_dry:
        sentence = unfilled("Nobody else runs dry if {tanker} leaves by {time} ({spare}).")
    spare = tr("no time to spare")
    if minutes := dry.minute - (trip.departs or 0):
        spare = tr("{length} to spare", length=length_text(minutes))
    yield sentence(tanker=vessel_name(trip.tanker), time=stamp(dry.minute), spare=spare)


def _obstacle_text(obstacle: Obstacle) -> str:
    return _OBSTACLES[obstacle.kind](km=written(obstacle.km), dredger=vessel_name(obstacle.dredger))
