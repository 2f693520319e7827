"""A scenario in words and rows."""

from collections.abc import Callable

from fuelrun.wording.numbers import amount, clock, duration, figure, noun, wall_time, when
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import direction_word
from scenarios.model.calendar import Calendar
from scenarios.model.penalty import Penalty, Steps, Term
from scenarios.model.scenario import Scenario
from scenarios.tables.hours import hours_text
from scenarios.text.messages import in_context, joined, layout, plural, tr
from scenarios.text.numbers import Exact
from scenarios.timetable.windows import trip_minutes, windows

_EXPONENTS = {1: "", 2: "²", 3: "³", 4: "⁴"}
_MOST_STEPS = 6


def summary(scenario: Scenario) -> str:
    facts: list[str] = [plural("{count:,} dredger", "{count:,} dredgers", scenario.size)]
    facts += _shift_facts(scenario) if scenario.several_trips else [_trip_fact(scenario)]
    if scenario.fuel_at:
        facts.append(tr("tanks read at {time}", time=when(scenario, scenario.fuel_at)))
    hours = {tanker.calendar.hours for tanker in scenario.river.tankers}
    if len(hours) > 1:
        facts.append(tr("each tanker sailing in its own hours"))
    elif shared := hours.pop():
        facts.append(tr("sailing {hours}", hours=short(hours_text(shared), 24)))
    first, second = map(noun, scenario.pair)
    return tr("{facts}; {first} against {second}.", facts=joined(", ", facts), first=first, second=second)


def _trip_fact(scenario: Scenario) -> str:
    length = duration(trip_minutes(scenario))
    if not scenario.start:
        return tr("a trip of {duration}", duration=length)
    return tr("a trip of {duration} from {time}", duration=length, time=clock(scenario, scenario.river.tanker.ready))


def _shift_facts(scenario: Scenario) -> list[str]:
    tankers, trips = scenario.river.tankers, len(scenario.slots)
    facts: list[str] = [tr("on both sides of the base")] if len(scenario.sides) > 1 else []
    facts.append(plural("{count:,} tanker", "{count:,} tankers", len(tankers)))
    if not scenario.start:
        return [*facts, plural("up to {count:,} trip", "up to {count:,} trips", trips)]
    time = clock(scenario, min(tanker.ready for tanker in tankers))
    return [*facts, plural("up to {count:,} trip from {time}", "up to {count:,} trips from {time}", trips, time=time)]


def fleet_table(scenario: Scenario) -> Table:
    headers: Headers = [
        numeric(tr("#")),
        tr("Dredger"),
        tr("Forced"),
        numeric(tr("Km")),
        numeric(tr("Fuel, L")),
        numeric(tr("Dry at")),
        numeric(tr("Burn, L/h")),
        numeric(tr("Order, L")),
        numeric(tr("Tank, L")),
        numeric(tr("Advance, L")),
        tr("Hours"),
        numeric(in_context("minutes of a leg", "Out")),
        numeric(in_context("minutes of a leg", "Back")),
        numeric(tr("Service")),
        numeric(tr("Earliest")),
        numeric(tr("Latest")),
    ]
    rows = [
        [
            str(number),
            short(dredger.name, 20),
            direction_word(dredger.serve) if dredger.serve else "",
            figure(dredger.km),
            figure(dredger.fuel),
            "" if dredger.dry is None else clock(scenario, dredger.dry),
            figure(dredger.burn),
            tr("left out") if dredger.left_out else figure(dredger.order),
            figure(dredger.tank),
            figure(dredger.split.advance) if dredger.split else "",
            short(calendar_text(dredger.calendar), 24),
            amount(dredger.out),
            amount(dredger.back),
            "" if dredger.left_out else amount(dredger.service),
            *("" if dredger.left_out else clock(scenario, minute) for minute in window),
        ]
        for number, (dredger, window) in enumerate(zip(scenario.dredgers, windows(scenario), strict=True), 1)
    ]
    return Table(headers, rows).without_empty_columns()


def calendar_text(calendar: Calendar) -> str:
    parts = [hours_text(calendar.hours)] if calendar.hours else []
    if calendar.closed:
        parts.append(plural("closed {count:,} time", "closed {count:,} times", len(calendar.closed)))
    return joined("; ", parts) if parts else ""


def penalty_text(scenario: Scenario, penalty: Penalty, now: int | None = None) -> str:
    """As in "400 + 1/min after 130". Seen from `now`, a clock time on the same day drops its date."""
    today = None if now is None else wall_time(scenario, now)

    def time_text(minute: int) -> str:
        moment = wall_time(scenario, minute)
        if moment and today and moment.date() == today.date():
            return layout("{moment:%H:%M}", moment=moment)
        return clock(scenario, minute)

    terms = [
        _steps_text(term, time_text) if isinstance(term, Steps) else _term_text(term, time_text) for term in penalty
    ]
    priced = [text for text in terms if text]
    return joined("; ", priced) if priced else in_context("penalty", "none")


def _steps_text(steps: Steps, time_text: Callable[[int], str]) -> str:
    def step_text(step: tuple[int, Exact]) -> str:
        minute, value = step
        return tr("{price} after {time}", price=figure(value), time=time_text(minute))

    if len(steps.pairs) <= _MOST_STEPS:
        return joined(", ", map(step_text, steps.pairs))
    return joined(", ", [*map(step_text, steps.pairs[:4]), "…", step_text(steps.pairs[-1])])


def _term_text(term: Term, time_text: Callable[[int], str]) -> str:
    """Empty for a term that never costs anything."""
    if term.after is None or not (term.fixed or term.rate):
        return ""
    price, time = _price_text(term), time_text(term.after)
    if term.until is None:
        if term.dry:
            return tr("{price} dry {time}", price=price, time=time)
        return tr("{price} after {time}", price=price, time=time)
    if term.dry:
        return tr("{price} dry {time} until {end}", price=price, time=time, end=time_text(term.until))
    return tr("{price} after {time} until {end}", price=price, time=time, end=time_text(term.until))


def _price_text(term: Term) -> str:
    if not term.rate:
        return figure(term.fixed)
    if term.hourly:
        rate = tr("{rate}/h{exponent}", rate=figure(term.rate), exponent=_EXPONENTS[term.power])
    else:
        rate = tr("{rate}/min{exponent}", rate=figure(term.rate), exponent=_EXPONENTS[term.power])
    return layout("{fixed} + {rate}", fixed=figure(term.fixed), rate=rate) if term.fixed else rate
