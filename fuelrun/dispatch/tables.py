"""A plan's trips, calls and schedules, as tables and lists."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, pairwise

from fuelrun.accounts.balance_words import in_money, money
from fuelrun.dispatch.cost_words import score_text
from fuelrun.dispatch.departure_words import next_departures
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.phrases import hours_text, indented, numbered_trips, stamp
from fuelrun.fleet.wording.fact_words import vessel_name, when
from fuelrun.wording.numbers import amount, figure, litres
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import listing, short
from fuelrun.wording.voyages import direction_word
from scenarios.model.schedule import ScheduledCall, ScheduledTrip
from scenarios.text.messages import in_context, joined, layout, tr, unfilled
from scenarios.text.numbers import Exact
from solvers.schedule.front import Option

_TANKER_WIDTH = 12
_DREDGER_WIDTH = 18
_MOST_CALLS = 16  # of one passage, that are listed whole
_FIRST_CALLS = 6  # of one that has more
_MOST_OPTIONS = 6
_PASSAGES = {"out": unfilled("On the way out: {calls}."), "back": unfilled("On the way back: {calls}.")}
_ENDS = {
    "recommended": in_context("a schedule", "recommended"),
    "cheapest": in_context("a schedule", "cheapest"),
    "safest": in_context("a schedule", "safest"),
}


def aboard_on_leaving(plan: FleetPlan, option: Option, trip: ScheduledTrip) -> Exact:
    """What a tanker has aboard as a trip begins. One with no capacity has what it is to deliver."""
    aboard = next(state.aboard for tanker, state in plan.outset.tankers if tanker.name == trip.tanker)
    if aboard is None:
        return trip.delivers
    trips = option.schedule.trips
    earlier = [one for one in trips[: trips.index(trip)] if one.tanker == trip.tanker]
    return aboard + trip.loads + sum(one.loads - one.delivers for one in earlier)


def trip_name(number: int, trip: ScheduledTrip) -> str:
    """A trip as a directive names it."""
    return layout("{tanker}/{number}", tanker=short(trip.tanker, _TANKER_WIDTH), number=number)


def trips_table(option: Option) -> Table:
    """A row for each trip, in order of departure."""
    headers: Headers = [
        in_context("column", "Trip"),
        numeric(tr("Loads, L")),
        numeric(in_context("column", "Leaves"), "left"),
        numeric(in_context("column", "Home"), "left"),
        numeric(in_context("column", "Calls")),
        numeric(tr("Gives, L")),
    ]
    rows = [
        [
            trip_name(number, trip),
            figure(trip.loads) if trip.loads else "-",
            tr("under way") if trip.departs is None else stamp(trip.departs),
            stamp(trip.home),
            amount(len(trip.calls)),
            figure(trip.delivers),
        ]
        for number, trip in numbered_trips(option.schedule.trips)
    ]
    return Table(headers, rows)


def calls_table(option: Option) -> Table:
    """A row for each call, trip by trip, with what the tank has left when the fuel counts."""
    headers: Headers = [
        in_context("column", "Trip"),
        tr("Dredger"),
        tr("Way"),
        numeric(tr("Completes")),
        numeric(tr("Left, L")),
        numeric(tr("Gives, L")),
    ]
    left = {
        (tank.dredger.name, after.time): before.level(after.time)
        for tank in option.outcome.tanks
        for before, after in pairwise(tank.tanks)
    }
    rows = []
    for number, trip in numbered_trips(option.schedule.trips):
        for index, call in enumerate(trip.calls):
            level = left.get((call.dredger, call.completes))
            rows.append(
                [
                    "" if index else trip_name(number, trip),
                    short(call.dredger, _DREDGER_WIDTH),
                    direction_word(call.direction),
                    when(call.completes),
                    "" if level is None else litres(level),
                    figure(call.litres),
                ]
            )
    return Table(headers, rows)


def call_lines(plan: FleetPlan, option: Option) -> Iterator[str]:
    """Who gets how much on the trips under way and on the next to leave, and when their loading must begin."""
    leaving = next_departures(option)
    reloads = {tanker.name: tanker.reload for tanker, _ in plan.outset.tankers}
    for number, trip in numbered_trips(option.schedule.trips):
        if not trip.calls or not (trip.departs is None or trip in leaving):
            continue
        name = trip_name(number, trip)
        begins = (trip.departs or 0) - reloads[trip.tanker]
        if trip.loads and reloads[trip.tanker] and begins >= plan.outset.time:
            yield tr("{trip} begins to load by {time}. Its calls, in litres:", trip=name, time=stamp(begins))
        else:
            yield tr("The calls of {trip}, in litres:", trip=name)
        for direction, calls in groupby(trip.calls, key=lambda call: call.direction):
            yield indented(_PASSAGES[direction](calls=_calls_text(list(calls))))


def _calls_text(calls: Sequence[ScheduledCall]) -> str:
    parts = [layout("{name} ({litres})", name=vessel_name(call.dredger), litres=figure(call.litres)) for call in calls]
    if len(parts) > _MOST_CALLS:
        return listing(parts, _FIRST_CALLS)
    return joined(", ", parts)


def options_table(plan: FleetPlan, chosen: Option, *, has_all: bool = False) -> Table:
    """The schedules by their numbers. Unless it `has_all`: the `chosen` one, the named ones, and a few of the rest."""
    front = plan.front
    ends: dict[int, str] = {}
    for end, label in _ENDS.items():
        ends.setdefault(plan.index_of(end), label)
    shown = list(range(len(front.options)))
    if not has_all:
        shown = _a_spread(shown, {*ends, front.options.index(chosen)})
    headers: Headers = [
        numeric(in_context("column", "No.")),
        numeric(price_title(plan)),
        numeric(tr("Low, h")),
        numeric(tr("Dry, h")),
        numeric(in_context("column", "Trips")),
        numeric(in_context("a schedule", "Score")),
        "",
    ]
    rows = []
    for index in shown:
        option = front.options[index]
        rows.append(
            [
                layout("{mark}{number}", mark="> " if option is chosen else "", number=index + 1),
                _price_cell(plan, option),
                hours_text(option.values.low),
                hours_text(option.values.hours_dry),
                amount(len(option.schedule.trips)),
                score_text(option.score),
                ends.get(index, ""),
            ]
        )
    return Table(headers, rows)


def _a_spread(indexes: list[int], needed: Collection[int]) -> list[int]:
    """Those of `indexes` that are `needed`, and as many others as there is room for, evenly apart."""
    others = [index for index in indexes if index not in needed]
    room = min(_MOST_OPTIONS - len(needed), len(others))
    spread = [others[(2 * step + 1) * len(others) // (2 * room)] for step in range(room)]
    return sorted({*needed, *spread})


def price_title(plan: FleetPlan) -> str:
    """The title of what a schedule costs: money or, in a fleet with no prices, hours away."""
    if plan.front.is_priced:
        return in_money(plan.outset.fleet, tr("Cost"))
    return tr("Away, h")


def _price_cell(plan: FleetPlan, option: Option) -> str:
    if plan.front.is_priced:
        return amount(money(plan.outset.fleet, option.values.cost))
    return hours_text(option.values.hours_away)
