"""A scenario in words and rows."""

from collections.abc import Callable

from fuelrun.wording.numbers import clock, duration, figure, noun, wall_time, when
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import count, short
from scenarios.penalty import Penalty, Steps, Term
from scenarios.scenario import Scenario
from scenarios.timetable.windows import trip_minutes, windows


def summary(scenario: Scenario) -> str:
    first, second = map(noun, scenario.pair)
    parts = [count(scenario.size, "dredger"), f"a trip of {duration(trip_minutes(scenario))}"]
    if scenario.start:
        parts[-1] += f" from {clock(scenario, 0)}"
    if scenario.fuel_at:
        parts.append(f"tanks read at {when(scenario, scenario.fuel_at)}")
    return f"{', '.join(parts)}; {first} against {second}."


def fleet_table(scenario: Scenario) -> Table:
    rows = [
        [
            str(number),
            short(dredger.name, 20),
            dredger.serve or "",
            figure(dredger.km),
            figure(dredger.fuel),
            "" if dredger.dry is None else clock(scenario, dredger.dry),
            figure(dredger.burn),
            figure(dredger.order),
            *(f"{minutes:,}" for minutes in (dredger.out, dredger.back, dredger.service)),
            clock(scenario, window.earliest),
            clock(scenario, window.latest),
        ]
        for number, (dredger, window) in enumerate(zip(scenario.dredgers, windows(scenario), strict=True), 1)
    ]
    physical = [numeric("Km"), numeric("Fuel, L"), numeric("Dry at"), numeric("Burn, L/h"), numeric("Order, L")]
    headers: Headers = [
        numeric("#"),
        "Dredger",
        "Forced",
        *physical,
        numeric("Out"),
        numeric("Back"),
        numeric("Service"),
        numeric("Earliest"),
        numeric("Latest"),
    ]
    return Table(headers, rows).without_empty_columns()


def penalty_text(scenario: Scenario, penalty: Penalty, now: int | None = None) -> str:
    """As in "400 + 1/min after 130". Seen from `now`, a clock time on the same day drops its date."""

    def time(minute: int) -> str:
        moment, today = wall_time(scenario, minute), None if now is None else wall_time(scenario, now)
        return f"{moment:%H:%M}" if moment and today and moment.date() == today.date() else clock(scenario, minute)

    return "; ".join(filter(None, (_term_text(term, time) for term in penalty))) or "none"


def _term_text(term: Term | Steps, time: Callable[[int], str]) -> str:
    if isinstance(term, Steps):
        steps = [f"{figure(value)} after {time(minute)}" for minute, value in term.pairs]
        return ", ".join(steps if len(steps) <= 6 else [*steps[:4], "…", steps[-1]])
    if term.after is None or not (term.fixed or term.rate):
        return ""
    rate = f"{figure(term.rate)}/{'h' if term.hourly else 'min'}{' ²³⁴'[term.power - 1]}".strip()
    price = " + ".join(part for part, there in ((figure(term.fixed), term.fixed), (rate, term.rate)) if there)
    return f"{price} {'dry' if term.dry else 'after'} {time(term.after)}" + (
        "" if term.until is None else f" until {time(term.until)}"
    )
