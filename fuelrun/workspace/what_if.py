"""The what-if changes that can be made to a scenario."""

from datetime import datetime
from decimal import Decimal
from itertools import combinations

from fuelrun.wording.numbers import figure as number_text
from fuelrun.wording.numbers import tag
from fuelrun.workspace.form_values import is_yes
from scenarios.edits import Change, KeyPath, figures, figures_of_tanker
from scenarios.formats.calendar import hours_of
from scenarios.model.events import Events
from scenarios.model.litres import FILL
from scenarios.model.names import names_of
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Criterion, Direction, Scenario
from scenarios.tables.dredger_row import FILL_WORDS
from scenarios.tables.hours import periods_text, typed_hours
from scenarios.tables.shift import FUEL_COUNTS_WORDS
from scenarios.text.dates import read_trip_time
from scenarios.text.errors import located
from scenarios.text.messages import in_context, layout, tr
from scenarios.text.numbers import written
from scenarios.text.quantities import typed_number

Figure = Decimal | int | datetime | str | list[str] | None  # None is a figure that the file does not give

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
    "speed_up": tr("Speed upstream, km/h"),
    "speed_down": tr("Speed downstream, km/h"),
    "ready": tr("Ready at"),
    "name": tr("Name"),
    "trips": tr("Trips, at most"),
    "reload": tr("Reloading, min"),
    "tank": tr("Tank, L"),
    "advance": tr("Advance, L"),
    "hours": tr("Hours"),
    "ration": tr("Ration the orders"),
    "fuel_counts": tr("Fuel counts from"),
}
FIGURE_HINTS = {
    "out": tr("derived"),
    "back": tr("derived"),
    "service": tr("derived"),
    "ready": tr("at the start"),
    "capacity": tr("no limit"),
    "hours": tr("any, or as 05:00-22:00"),
    "ration": tr("no, or yes"),
    "fuel_counts": tr("completion, or pumping"),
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
    """The change that forces dredger `number` the next way: a free one out, then back, and then free again.

    None if it is the last served on its side, since that one is at the turn and has no choice.
    """
    if _is_farthest(scenario, number):
        return None
    dredger = scenario.dredger(number)
    serve: KeyPath = ("serve",)
    return Change(dredger.name, ((serve, _NEXT_FORCED[dredger.serve]),))


def _is_farthest(scenario: Scenario, number: int) -> bool:
    """Whether dredger `number` gets fuel, and none that does lies beyond it."""
    if number in scenario.left_out:
        return False
    for side in scenario.sides:
        served = [each for each in side if each not in scenario.left_out]
        if number in served and served[-1] != number:
            return False
    return True


def dredger_figures(scenario: Scenario, number: int) -> dict[KeyPath, Figure]:
    """The figures of dredger `number` that can be changed, by their paths in the file.

    First come those that the file gives. Then, blank, the derived times, which a figure can override, and whatever else
    the file could give.
    """
    dredger = scenario.dredger(number)
    blank: list[str] = [key for key in ("out", "back", "service") if key in dredger.derived]
    if dredger.fuel is not None and dredger.order is not None:
        blank.append("tank")
        if not dredger.daily_burn:
            blank.append("advance")
    if scenario.start:
        blank.append("hours")
    given = figures(scenario, number)
    return given | {(key,): None for key in blank if (key,) not in given}


def new_tanker_figures(scenario: Scenario) -> dict[KeyPath, Figure]:
    """The figures to offer for an added tanker: a blank name, and those of the first tanker."""
    name: dict[KeyPath, Figure] = {("name",): None}
    return name | _own_figures(scenario, 1, listed=True)


def _own_figures(scenario: Scenario, number: int, *, listed: bool) -> dict[KeyPath, Figure]:
    """The figures of tanker `number` itself, with defaults for those not given. Only a `listed` one has `ready`."""
    tanker = scenario.river.tankers[number - 1]
    if tanker.speed_up is None:
        keys = ["speed_out", "speed_back"]
    else:
        keys = ["speed_up", "speed_down"]
    keys += ["pump_rate", "mooring", "capacity", "trips", "reload"]
    if listed:
        keys.append("ready")
    if scenario.start:
        keys.append("hours")
    found: dict[KeyPath, Figure] = {(key,): None for key in keys}
    found["mooring",] = 0
    found["trips",] = 1
    found["reload",] = 0
    return found | figures_of_tanker(scenario, number)


def tanker_figures(scenario: Scenario, number: int = 1) -> dict[KeyPath, Figure]:
    """The figures on the form of tanker `number`: its own, then the rules for deliveries, and then the locks."""
    river = scenario.river
    rules = scenario.deliveries
    found = _own_figures(scenario, number, listed=river.tanker.listed)
    found["advance",] = None
    if rules.advance is not None:
        found["advance",] = written(rules.advance)
    found["ration",] = None
    if rules.ration:
        found["ration",] = in_context("answer", "yes")
    found["fuel_counts",] = rules.fuel_counts
    for index, lock in enumerate(river.locks):
        found["locks", index, "minutes"] = lock.minutes
        if scenario.start:
            found["locks", index, "hours"] = periods_text(lock.calendar.hours)
    return found


def figure_label(scenario: Scenario, path: KeyPath) -> str:
    """The label of the field for the figure at `path`."""
    match path:
        case ("locks", int(index), "hours"):
            return tr("Lock at {km}, hours", km=number_text(scenario.river.locks[index].km))
        case ("locks", int(index), _):
            return tr("Lock at {km}, min", km=number_text(scenario.river.locks[index].km))
        case ("burn", str(span)):
            return tr("Burn {span}, L/h", span=span)
        case ("penalty", criterion, int(index), str(key)):
            return tr(
                "{criterion} term {number} {figure}",
                criterion=_criterion_name(scenario, criterion),
                number=index + 1,
                figure=_TERM_LABELS[key],
            )
        case ("penalty", criterion, str(key)):
            return layout(
                "{criterion} {figure}", criterion=_criterion_name(scenario, criterion), figure=_TERM_LABELS[key]
            )
    return FIGURE_LABELS[str(path[0])]


def _criterion_name(scenario: Scenario, key: str | int) -> str:
    return next((tag(criterion, 28) for criterion in scenario.criteria if criterion.key == key), str(key))


def figure_text(figure: Figure) -> str:
    """`figure` as a field shows it, and as `read_figure` takes it back in any language."""
    if figure is None:
        return ""
    if isinstance(figure, str):
        return figure
    if isinstance(figure, list):
        return periods_text([hours_of(item) for item in figure])
    if isinstance(figure, datetime):
        return layout("{moment:%Y-%m-%d %H:%M}", moment=figure)
    return layout("{number:f}", number=Decimal(figure))


def read_figure(scenario: Scenario, path: KeyPath, text: str) -> Figure:
    """The figure that `text` gives for `path`. None, as for an empty field, takes it out of the scenario."""
    if not text:
        return None
    label = figure_label(scenario, path)
    key = path[-1]
    if key in ("after", "until", "ready"):
        return read_trip_time(label, text, scenario.start)
    if key == "hours":
        with located(label):
            return typed_hours(text) or None
    if key == "name":
        return text
    if key == "ration":
        return is_yes(label, text) or None
    if key == "fuel_counts":
        return FUEL_COUNTS_WORDS.get(text.casefold(), text.casefold())
    if key == "order" and FILL_WORDS.fullmatch(text.casefold()):
        return FILL
    return typed_number(label, text)


def lasting_events(plan: TimedPlan, scenario: Scenario) -> Events:
    """The events of `plan` that hold in the changed `scenario`.

    They name legs by position, so they all lapse if the fleet changes.
    """
    if names_of(plan.scenario) == names_of(scenario):
        return plan.events
    return ()


def criteria_pairs(scenario: Scenario) -> list[tuple[Criterion, Criterion]]:
    """The pairs of criteria to choose from: each once, and then the first with its axes swapped."""
    pairs = list(combinations(scenario.criteria, 2))[:_MOST_PAIRS]
    first, second = pairs[0]
    return [*pairs, (second, first)]
