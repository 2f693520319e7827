"""A fleet's plan for a dispatcher: first the decision, and then the trips, the cost and the reasons.

Each piece is a function of a plan and one of its options, so that a screen can lay them out for itself.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from fuelrun.dispatch.change_words import schedule_change_lines
from fuelrun.dispatch.cost_words import order_lines, schedule_cost_sentence
from fuelrun.dispatch.departure_words import departure_reasons, next_departures
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.obedience import directive_lines
from fuelrun.dispatch.phrases import at_time, days_after, hours_text, indented, stamp, vessels_text
from fuelrun.dispatch.shortages import shortage_lines
from fuelrun.dispatch.tables import aboard_on_leaving, call_lines, calls_table, options_table, trips_table
from fuelrun.fleet.forecast.facts_ahead import ahead_lines
from fuelrun.fleet.wording.fact_words import fact_text, vessel_name, when, when_in_full
from fuelrun.wording.numbers import litres
from fuelrun.wording.table import Report, Table
from fuelrun.wording.text import listing
from scenarios.model.calendar import DAY
from scenarios.model.schedule import ScheduledTrip
from scenarios.text.messages import layout, plural, tr
from scenarios.text.numbers import Exact
from scenarios.timetable.outcome import TankOutcome
from solvers.schedule.front import Option

VERIFIED = tr("Verified: the simulator confirms every time, litre and cost.")
NOT_VERIFIED = tr("NOT VERIFIED: the simulator disagrees with this schedule.")
_MOST_NAMED = 2  # dredgers, in the headline
_MOST_ASSUMED = 4
_MOST_MISMATCHES = 5
_STALE = 2 * DAY  # with no fact for so long, the levels are in doubt
_STOPPED = {
    "time limit": tr("The time limit cut the search short: a better schedule may exist."),
    "memory limit": tr("The memory limit cut the search short: a better schedule may exist."),
    "cancelled": tr("The search was interrupted: a better schedule may exist."),
}


def plan_report(plan: FleetPlan, option: Option, *, calls: bool = False) -> Report:
    """The whole answer. With `calls`, it has every call of every trip."""
    sections: list[Report] = [[*headline(plan, option), *plan_warnings(plan)]]
    if option.schedule.trips:
        sections.append([trips_table(option)])
        if calls:
            sections.append([calls_table(option)])
        else:
            sections.append([*call_lines(plan, option)])
    sections += [
        [schedule_cost_sentence(plan, option), *tank_lines(plan, option), *departure_reasons(plan, option)],
        [*shortage_lines(plan, option)],
        [*order_lines(plan, option), *directive_lines(plan, option), *schedule_change_lines(plan, option)],
        [*assumption_lines(plan)],
    ]
    if len(plan.front.options) > 1:
        sections.append([options_table(plan, option)])
    sections.append([*verdict_lines(plan, option)])
    report: Report = []
    for section in filter(None, sections):
        if report and not isinstance(report[-1], Table):
            report.append("")
        report += section
    return report


def schedule_reasons(plan: FleetPlan, option: Option) -> list[str]:
    """What explains a schedule: its tightest tank, its departures and dry spells, the orders and the directives."""
    return [
        *tank_lines(plan, option),
        *departure_reasons(plan, option),
        *shortage_lines(plan, option),
        *order_lines(plan, option),
        *directive_lines(plan, option),
    ]


def headline(plan: FleetPlan, option: Option) -> list[str]:
    """The decision, a sentence a line: what those on the river do, who leaves next, and whether anyone runs dry."""
    now = plan.outset.time
    trips = option.schedule.trips
    dry = [tank.dredger.name for tank in sorted(_with_spells(option), key=lambda tank: tank.spells[0].start)]
    lines = [_under_way(trip, now) for trip in trips if trip.departs is None]
    leaving = next_departures(option)
    if not trips:
        lines.append(_no_trips(plan, bool(dry)))
    elif not lines and days_after(leaving[0].departs or 0, now):
        lines.append(tr("Nothing sails today.") if dry else tr("Nothing need sail today."))
    lines += [_leaves(trip, aboard_on_leaving(plan, option, trip), now) for trip in leaving]
    if dry:
        hours = hours_text(option.values.hours_dry)
        lines.append(tr("Without fuel, for {hours} h in all: {names}.", hours=hours, names=vessels_text(dry)))
    return lines


def _with_spells(option: Option) -> list[TankOutcome]:
    return [tank for tank in option.outcome.tanks if tank.spells]


def _no_trips(plan: FleetPlan, runs_dry: bool) -> str:
    tankers = plan.outset.state.tankers
    if not tankers:
        return tr("Nothing can sail: the fleet has no tanker.")
    if not any(state.can_sail for state in tankers):
        return tr("Nothing can sail: every tanker is out of service.")
    if runs_dry:
        return tr("Nothing sails before {time}.", time=stamp(plan.until))
    return tr("Nothing need sail before {time}.", time=stamp(plan.until))


def _under_way(trip: ScheduledTrip, now: int) -> str:
    tanker = vessel_name(trip.tanker)
    home = at_time(trip.home, now)
    if not trip.calls and trip.home == now:
        return tr("{tanker} has left with no call to make yet: call it back, or report where it is.", tanker=tanker)
    if not trip.calls:
        return tr("{tanker} makes for the base, and is home {time}.", tanker=tanker, time=home)
    return tr("{tanker} goes on to {whom}, and is home {time}.", tanker=tanker, whom=_whom(trip), time=home)


def _leaves(trip: ScheduledTrip, aboard: Exact, now: int) -> str:
    return tr(
        "{tanker} leaves {time} with {litres} L, for {whom}.",
        tanker=vessel_name(trip.tanker),
        time=at_time(trip.departs or 0, now),
        litres=litres(aboard),
        whom=_whom(trip),
    )


def _whom(trip: ScheduledTrip) -> str:
    names = list(dict.fromkeys(call.dredger for call in trip.calls))
    if 0 < len(names) <= _MOST_NAMED:
        return vessels_text(names)
    return plural("{count} dredger", "{count} dredgers", len(names))


def tank_lines(plan: FleetPlan, option: Option) -> Iterator[str]:
    """If none runs dry, the tank with the fewest hours left at its lowest; and who falls below the reserve."""
    burning = [tank for tank in option.outcome.tanks if tank.tanks[0].burn]
    if burning and not option.values.hours_dry:
        tank = min(burning, key=lambda tank: (_hours_left(tank), tank.least_at))
        yield tr(
            "The tightest tank is {name}: {litres} L, or {hours} h of work, {time}.",
            name=vessel_name(tank.dredger.name),
            litres=litres(tank.least),
            hours=hours_text(_hours_left(tank)),
            time=at_time(tank.least_at, plan.outset.time),
        )
    if any(tank.minutes_low and not tank.spells for tank in burning):
        low = sorted((tank for tank in burning if tank.minutes_low), key=lambda tank: -tank.minutes_low)
        yield tr(
            "Below the reserve, for {hours} h in all: {names}.",
            hours=hours_text(option.values.low),
            names=vessels_text(tank.dredger.name for tank in low),
        )


def _hours_left(tank: TankOutcome) -> Exact:
    """How long its fewest litres would last, at its mean burn."""
    return Fraction(tank.least, tank.tanks[0].burn)


def plan_warnings(plan: FleetPlan) -> Iterator[str]:
    """What may make the whole answer wrong: unread tanks, facts that are old or left out, and the clocks."""
    outset = plan.outset
    if plan.unread:
        yield tr("Left out until their tanks are read: {names}.", names=vessels_text(plan.unread))
    if plan.last_fact is not None and outset.time - plan.last_fact >= _STALE:
        yield tr(
            "The latest fact is of {time}, so the levels are only reckoned. This is planned from {now}.",
            time=when_in_full(plan.last_fact),
            now=when_in_full(outset.time),
        )
    if plan.later_facts:
        yield plural(
            "This is planned from {now}, and leaves out {count:,} later fact.",
            "This is planned from {now}, and leaves out {count:,} later facts.",
            plan.later_facts,
            now=stamp(outset.time),
        )
    yield from ahead_lines(plan.ahead)
    for warning in plan.clock_warnings:
        yield tr("Warning: {warning}.", warning=warning)


def assumption_lines(plan: FleetPlan) -> Iterator[str]:
    """What the schedules take for granted: steps that nobody has reported, standing doubts, and missing prices."""
    assumed = plan.outset.assumed
    loading = [(tanker.name, state.loading_since) for tanker, state in plan.outset.tankers if state.loading_since]
    if assumed or loading:
        yield tr("Assumed, though nobody has reported it:")
    if len(assumed) > _MOST_ASSUMED + 1:
        yield indented(tr("({count:,} earlier: see --json)", count=len(assumed) - _MOST_ASSUMED))
        assumed = assumed[-_MOST_ASSUMED:]
    for fact in assumed:
        text = fact_text(replace(fact, estimated=False))
        yield indented(layout("{time}, {text}", time=when(fact.minute), text=text))
    for name, since in loading:
        yield indented(tr("{time}, {tanker} began to load", time=when(since), tanker=vessel_name(name)))
    yield from plan.doubts
    if plan.front.unpriced:
        yield tr(
            "No price is known for {names}: the cost leaves that out, and the score guesses it.",
            names=vessels_text(plan.front.unpriced),
        )


def verdict_lines(plan: FleetPlan, option: Option) -> Iterator[str]:
    """Whether the search ran to its end, and whether the simulator confirms a schedule."""
    if plan.front.stopped in _STOPPED:
        yield _STOPPED[plan.front.stopped]
    mismatches = plan.mismatches_of(option)
    if mismatches:
        yield NOT_VERIFIED
        yield from map(indented, mismatches[:_MOST_MISMATCHES])
        return
    yield VERIFIED
    if others := [str(number) for number, found in enumerate(plan.mismatches, 1) if found]:
        yield tr("NOT VERIFIED among the other schedules: {numbers}.", numbers=listing(others))
