"""A register's summary, and the words that its file shares with it."""

from fuelrun.journal.deliveries import State
from fuelrun.journal.implied_figures import LEAST_DELIVERIES, LEAST_SAILING, Figure, Implied
from fuelrun.journal.register import Register
from fuelrun.journal.status_words import SOURCE_WORDS
from fuelrun.wording.numbers import amount, figure, title
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import short
from scenarios.text.messages import in_context, joined, layout, plural, tr

STATE_WORDS: dict[State, str] = {
    "reported": SOURCE_WORDS["reported"],
    "assumed": SOURCE_WORDS["assumed"],
    "expected": in_context("a stop", "not yet made"),
    "passed": in_context("a stop", "passed"),
}
FIGURE_TITLES: dict[Figure, str] = {
    "speed_out": tr("Speed out, km/h"),
    "speed_back": tr("Speed back, km/h"),
    "speed_up": tr("Speed upstream, km/h"),
    "speed_down": tr("Speed downstream, km/h"),
    "pump_rate": tr("Pump rate, L/h"),
    "mooring": tr("Mooring, min"),
}
IMPLIED_HEADERS = (
    tr("Tanker"),
    in_context("register", "Figure"),
    in_context("register", "In the scenario"),
    in_context("register", "By the reports"),
    in_context("register", "Times measured"),
)
TOO_FEW = tr("too few to tell")


def register_report(register: Register) -> Report:
    """The screen of `register`: the sums, and the tankers' figures as the reports imply them."""
    report: Report = [*summary_sentences(register)]
    if register.implied:
        tanker, name, *numbers = IMPLIED_HEADERS
        headers: Headers = [tanker, name, *map(numeric, numbers)]
        report.append(Table(headers, [_implied_row(one) for one in register.implied]).without_empty_columns())
    return report + list(implied_advice(register))


def _implied_row(one: Implied) -> list[str]:
    value = TOO_FEW if one.value is None else amount(one.value)
    return [short(one.tanker), FIGURE_TITLES[one.figure], figure(one.planned), value, amount(one.measured)]


def summary_sentences(register: Register) -> list[str]:
    """How many stops there were, what they delivered, and how long dredgers stood dry."""
    totals = register.totals
    states = register.states
    counts = [
        layout("{state} {count:,}", state=STATE_WORDS[key], count=states[key]) for key in STATE_WORDS if states[key]
    ]
    sentences: list[str] = [
        plural(
            "{count:,} plan. Stops: {stops}.",
            "{count:,} plans. Stops: {stops}.",
            len(register.sources),
            stops=joined(", ", counts),
        )
    ]
    if "delivered" in totals:
        figures = {key: figure(totals.get(key, 0)) for key in ("delivered", "delivered_tonnes", "planned")}
        sentences.append(tr("Delivered: {delivered} L ({delivered_tonnes} t), against {planned} L planned.", **figures))
    if assumed := totals.get("assumed"):
        sentences.append(tr("Of that, {litres} L are assumed: nobody reported them.", litres=figure(assumed)))
    if to_come := totals.get("to_come"):
        sentences.append(tr("Still to come, and not counted as delivered: {litres} L.", litres=figure(to_come)))
    if "hours_dry" in totals:
        hours = {"hours": figure(totals["hours_dry"]), "planned": figure(totals["planned_hours_dry"])}
        costs = [layout("{title}: {cost}.", title=title(one), cost=figure(totals[one])) for one in register.criteria]
        if states["expected"]:
            dry = tr("Hours dry so far: {hours}, against {planned} planned in all.", **hours)
        else:
            dry = tr("Hours dry: {hours}, against {planned} planned.", **hours)
        sentences.append(joined(" ", [dry, *costs]))
    return sentences


def implied_advice(register: Register) -> list[str]:
    """What reports it would take to tell the figures that are missing."""
    missing = {one.figure for one in register.implied if one.value is None}
    advice: list[str] = []
    if missing - {"pump_rate", "mooring"}:
        advice.append(
            tr(
                "A speed needs {minutes} minutes of sailing between reports, with no call between them.",
                minutes=LEAST_SAILING,
            )
        )
    if "pump_rate" in missing:
        advice.append(
            tr(
                "Pump rate and mooring need {least} or more deliveries of unlike size, with --arrived and --served.",
                least=LEAST_DELIVERIES,
            )
        )
    return advice
