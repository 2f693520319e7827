"""The what-if changes that can be made to a scenario."""

from datetime import datetime
from decimal import Decimal
from itertools import combinations

from scenarios.edit import Change, KeyPath, figures
from scenarios.events import Events
from scenarios.messages import in_context, layout, tr
from scenarios.naming import names_of
from scenarios.numbers import written
from scenarios.plan import TimedPlan
from scenarios.scenario import Criterion, Direction, Scenario
from scenarios.tables.dates import read_time
from scenarios.tables.options import typed_number

Figure = Decimal | int | datetime | None  # None is a figure that the file does not give

FIGURE_LABELS = {
    "km": tr("Km"),
    "fuel": tr("Fuel, L"),
    "burn": tr("Burn, L/h"),
    "order": tr("Order, L"),
    "out": tr("Leg out, min"),
    "back": tr("Leg back, min"),
    "service": tr("Service, min"),
    "speed_out": tr("Speed out, km/h"),
    "speed_back": tr("Speed back, km/h"),
    "pump_rate": tr("Pump rate, L/h"),
    "mooring": tr("Mooring, min"),
    "capacity": tr("Capacity, L"),
}
_TERM_LABELS = {
    "after": in_context("figure of a penalty", "after"),
    "until": in_context("figure of a penalty", "until"),
    "fixed": in_context("figure of a penalty", "fixed"),
    "rate": in_context("figure of a penalty", "rate"),
    "per_hour": in_context("figure of a penalty", "per hour"),
    "power": in_context("figure of a penalty", "power"),
}
_NEXT_FORCED: dict[Direction | None, Direction | None] = {None: "out", "out": "back", "back": None}
_MOST_PAIRS = 200


def next_forcing(scenario: Scenario, number: int) -> Change | None:
    """A free dredger is forced out, then back, then freed. The last one is served at the turn, and has no choice."""
    if number == scenario.turn:
        return None
    dredger = scenario.dredger(number)
    serve: KeyPath = ("serve",)
    return Change(dredger.name, ((serve, _NEXT_FORCED[dredger.serve]),))


def dredger_figures(scenario: Scenario, number: int) -> dict[KeyPath, Figure]:
    """What the file gives, and then the derived times, which a figure can override."""
    derived = scenario.dredger(number).derived
    overrides: dict[KeyPath, Figure] = {(key,): None for key in ("out", "back", "service") if key in derived}
    return figures(scenario, number) | overrides


def tanker_figures(scenario: Scenario) -> dict[KeyPath, Figure]:
    tanker = {
        key: getattr(scenario.river.tanker, key)
        for key in ("speed_out", "speed_back", "pump_rate", "mooring", "capacity")
    }
    return {(key,): None if value is None else written(value) for key, value in tanker.items()}


def figure_label(path: KeyPath) -> str:
    match path:
        case ("penalty", criterion, int(index), str(key)):
            return tr(
                "{criterion} term {number} {figure}", criterion=criterion, number=index + 1, figure=_TERM_LABELS[key]
            )
        case ("penalty", criterion, str(key)):
            return layout("{criterion} {figure}", criterion=criterion, figure=_TERM_LABELS[key])
    return FIGURE_LABELS[str(path[0])]


def figure_text(figure: Figure) -> str:
    """As `read_figure` takes it."""
    if figure is None:
        return ""
    return f"{figure:%Y-%m-%d %H:%M}" if isinstance(figure, datetime) else f"{Decimal(figure):f}"


def read_figure(scenario: Scenario, path: KeyPath, text: str) -> Figure:
    if not text:
        return None
    if path[-1] in ("after", "until"):
        return read_time(figure_label(path), text, scenario.start)
    return typed_number(figure_label(path), text)


def lasting_events(plan: TimedPlan, scenario: Scenario) -> Events:
    """A plan's events, for a changed scenario. They name legs by position, so they lapse if the fleet changes."""
    return plan.events if names_of(plan.scenario) == names_of(scenario) else ()


def criteria_pairs(scenario: Scenario) -> list[tuple[Criterion, Criterion]]:
    """Each pair once, and then the first one with its axes swapped."""
    pairs = list(combinations(scenario.criteria, 2))[:_MOST_PAIRS]
    first, second = pairs[0]
    return [*pairs, (second, first)]
