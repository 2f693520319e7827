"""A scenario in words and rows."""

from collections.abc import Callable

from fuelrun.wording.numbers import amount, clock, duration, figure, noun, time_of_day, wall_time, when
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import direction_word
from scenarios.model.calendar import DAY, Calendar
from scenarios.model.dredger import Dredger
from scenarios.model.penalty import Penalty, Steps, Term
from scenarios.model.scenario import Scenario
from scenarios.tables.hours import periods_text
from scenarios.text.messages import in_context, joined, layout, plural, tr
from scenarios.text.numbers import Exact
from scenarios.timetable.windows import trip_minutes, windows

_EXPONENTS = {1: "", 2: "²", 3: "³", 4: "⁴"}
_MOST_STEPS = 6


def summary(scenario: Scenario) -> str:
    """The scenario in one sentence: its dredgers, its trip or shift, and its two criteria."""
    facts: list[str] = [plural("{count:,} dredger", "{count:,} dredgers", scenario.size)]
    if scenario.several_trips:
        facts += _shift_facts(scenario)
    else:
        facts.append(_trip_fact(scenario))
    if scenario.fuel_at:
        facts.append(tr("tanks read at {time}", time=when(scenario, scenario.fuel_at)))
    hours, *other_hours = {tanker.calendar.hours for tanker in scenario.river.tankers}
    if other_hours:
        facts.append(tr("each tanker sailing in its own hours"))
    elif hours:
        facts.append(tr("sailing {hours}", hours=short(periods_text(hours), 24)))
    first, second = map(noun, scenario.pair)
    return tr("{facts}; {first} against {second}.", facts=joined(", ", facts), first=first, second=second)


def _trip_fact(scenario: Scenario) -> str:
    length = duration(trip_minutes(scenario))
    if not scenario.start:
        return tr("a trip of {duration}", duration=length)
    return tr("a trip of {duration} from {time}", duration=length, time=clock(scenario, scenario.river.tanker.ready))


def _shift_facts(scenario: Scenario) -> list[str]:
    tankers = scenario.river.tankers
    trips = len(scenario.slots)
    facts: list[str] = []
    if len(scenario.sides) > 1:
        facts.append(tr("on both sides of the base"))
    facts.append(plural("{count:,} tanker", "{count:,} tankers", len(tankers)))
    if not scenario.start:
        return [*facts, plural("up to {count:,} trip", "up to {count:,} trips", trips)]
    time = clock(scenario, min(tanker.ready for tanker in tankers))
    return [*facts, plural("up to {count:,} trip from {time}", "up to {count:,} trips from {time}", trips, time=time)]


def fleet_table(scenario: Scenario) -> Table:
    """A row for each dredger: its figures, its legs, and the earliest and latest that it can be served."""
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
    rows = []
    for number, (dredger, window) in enumerate(zip(scenario.dredgers, windows(scenario), strict=True), 1):
        rows.append([str(number), *_dredger_cells(scenario, dredger, window)])
    return Table(headers, rows).without_empty_columns()


def _dredger_cells(scenario: Scenario, dredger: Dredger, window: tuple[int, int]) -> list[str]:
    """A row of `fleet_table`, from the name on."""
    forced = dry_at = advance = service = earliest = latest = ""
    if dredger.serve:
        forced = direction_word(dredger.serve)
    if dredger.dry is not None:
        dry_at = clock(scenario, dredger.dry)
    if dredger.split:
        advance = figure(dredger.split.advance)
    order: str = tr("left out")
    if not dredger.left_out:
        order = figure(dredger.order)
        service = amount(dredger.service)
        earliest = clock(scenario, window[0])
        latest = clock(scenario, window[1])
    return [
        short(dredger.name, 20),
        forced,
        figure(dredger.km),
        figure(dredger.fuel),
        dry_at,
        burn_text(dredger),
        order,
        figure(dredger.tank),
        advance,
        short(calendar_text(dredger.calendar), 24),
        amount(dredger.out),
        amount(dredger.back),
        service,
        earliest,
        latest,
    ]


def burn_text(dredger: Dredger) -> str:
    """A dredger's litres an hour. By time of day it is each rate once, as in "130/70", with 0 for any pause."""
    if not dredger.daily_burn:
        return figure(dredger.burn)
    spans = dredger.daily_burn.spans
    rates = [rate for _, rate in spans]
    if sum(end - start for (start, end), _ in spans) < DAY:
        rates.append(0)
    return short(joined("/", map(figure, dict.fromkeys(rates))), 20)


def calendar_text(calendar: Calendar) -> str:
    """A calendar's hours and the number of its closures. Empty for one that is always open."""
    if not calendar.hours and not calendar.closed:
        return ""
    parts = []
    if calendar.hours:
        parts.append(periods_text(calendar.hours))
    if calendar.closed:
        parts.append(plural("closed {count:,} time", "closed {count:,} times", len(calendar.closed)))
    return joined("; ", parts)


def penalty_text(scenario: Scenario, penalty: Penalty, now: int | None = None) -> str:
    """The terms of `penalty`, as in "400 + 1/min after 130". A clock time on the day of `now` drops its date."""
    today = None
    if now is not None:
        today = wall_time(scenario, now)

    def time_text(minute: int) -> str:
        moment = wall_time(scenario, minute)
        if moment and today and moment.date() == today.date():
            return time_of_day(moment)
        return clock(scenario, minute)

    priced = []
    for term in penalty:
        if isinstance(term, Steps):
            text = _steps_text(term, time_text)
        else:
            text = _term_text(term, time_text)
        if text:
            priced.append(text)
    if not priced:
        return in_context("penalty", "none")
    return joined("; ", priced)


def _steps_text(steps: Steps, time_text: Callable[[int], str]) -> str:
    def step_text(step: tuple[int, Exact]) -> str:
        minute, value = step
        return tr("{price} after {time}", price=figure(value), time=time_text(minute))

    if len(steps.pairs) <= _MOST_STEPS:
        return joined(", ", map(step_text, steps.pairs))
    return joined(", ", [*map(step_text, steps.pairs[:4]), "…", step_text(steps.pairs[-1])])


def _term_text(term: Term, time_text: Callable[[int], str]) -> str:
    """A term's price and when it applies. Empty for a term that never costs anything."""
    if term.after is None or not (term.fixed or term.rate):
        return ""
    price = _price_text(term)
    time = time_text(term.after)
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
    if not term.fixed:
        return rate
    return layout("{fixed} + {rate}", fixed=figure(term.fixed), rate=rate)
