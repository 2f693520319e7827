"""A scenario in words and rows."""

from scenarios.penalty import Penalty, Steps, Term
from scenarios.scenario import Scenario
from scenarios.windows import trip_minutes, windows
from tui.present.numbers import clock, duration, figure, noun, when
from tui.present.table import Table
from tui.present.text import count, short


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
    physical = [">Km", ">Fuel, L", ">Dry at", ">Burn, L/h", ">Order, L"]
    headers = [">#", "Dredger", "Forced", *physical, ">Out", ">Back", ">Service", ">Earliest", ">Latest"]
    return Table(headers, rows).without_empty_columns()


def penalty_text(scenario: Scenario, penalty: Penalty) -> str:
    """As in "400 + 1/min after 130"."""
    return "; ".join(filter(None, (_term_text(scenario, term) for term in penalty))) or "none"


def _term_text(scenario: Scenario, term: Term | Steps) -> str:
    if isinstance(term, Steps):
        steps = [f"{figure(value)} after {clock(scenario, time)}" for time, value in term.pairs]
        return ", ".join(steps if len(steps) <= 3 else [steps[0], "…", steps[-1]])
    if term.after is None or not (term.fixed or term.rate):
        return ""
    rate = f"{figure(term.rate)}/{'h' if term.hourly else 'min'}{' ²³⁴'[term.power - 1]}".strip()
    price = " + ".join(part for part, there in ((figure(term.fixed), term.fixed), (rate, term.rate)) if there)
    since = f"once dry, {clock(scenario, term.after)}" if term.dry else f"after {clock(scenario, term.after)}"
    return f"{price} {since}" + ("" if term.until is None else f" until {clock(scenario, term.until)}")
