"""The keys `reports` and `adopted` of a plan file."""

from pathlib import Path
from typing import Any

from scenarios.formats.events import events_data, read_events
from scenarios.formats.exact_json import parse_json
from scenarios.formats.fields import Fields, without_empty
from scenarios.formats.files import read_text
from scenarios.formats.plan import PLAN_BYTES, build_plan, read_stop, read_values, stop_data
from scenarios.formats.trips import read_dredger_number, trips_data, with_departure_and_litres
from scenarios.model.division import TripLists, divided_plan
from scenarios.model.journal import REPORT_KINDS, AdoptedPlan, Journal, RadioReport
from scenarios.model.plan import Plan
from scenarios.model.scenario import DIRECTIONS, Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError, located
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written

# For each kind of report, the keys that it must have and those that it may.
_KEYS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "left": ((), ("tanker",)),
    "km": (("km",), ("tanker", "direction", "past_lock")),
    "passed": (("dredger",), ("tanker", "direction")),
    "arrived": (("dredger",), ("tanker", "direction")),
    "served": (("dredger",), ("tanker", "direction", "litres")),
    "home": ((), ("tanker",)),
    "reading": (("dredger", "litres"), ()),
    "halt": (("minutes",), ("tanker",)),
}


def load_journal(path: str | Path) -> Journal:
    """Read a plan file with its reports. One that has none is a journal too.

    Args:
        path: A file that `save_plan` or `--save` wrote.

    Raises:
        InputError: If the file cannot be read, or is not a plan.
    """
    with located(path):
        return build_journal(read_document(Path(path)))


def read_document(path: Path) -> Any:
    """The parsed JSON of the plan file at `path`, not yet checked."""
    return parse_json(read_plan_text(path))


def read_plan_text(path: Path) -> str:
    """The text of the plan file at `path`."""
    text = read_text(path, PLAN_BYTES)
    if path.suffix.lower() == ".toml" and not text.lstrip().startswith("{"):
        raise InputError(tr("expected a saved plan, not a scenario; `fuelrun simulate` writes one with --save"))
    return text


def build_journal(data: Any) -> Journal:
    """The journal in the parsed JSON of a plan file: the plan, its reports, and the plans adopted since."""
    planned = build_plan(data)
    scenario = planned.scenario
    top = Fields(data)
    for key, limit in (("reports", limits.REPORTS), ("adopted", limits.ADOPTED_PLANS)):
        count = len(top.items(key))
        if count > limit:
            top.fault(tr("{key} has {count:,} entries; the limit is {limit:,}", key=key, count=count, limit=limit))
    top.finish()
    reports = [_read_report(table, scenario) for table in top.tables("reports", unfilled("report {number}"))]
    adopted = [_read_adopted(table, scenario) for table in top.tables("adopted", unfilled("adopted plan {number}"))]
    top.finish()
    return Journal(planned, tuple(reports), tuple(adopted))


def _read_report(table: Fields, scenario: Scenario) -> RadioReport:
    kind = table.choice("kind", REPORT_KINDS)
    if kind:
        required, optional = _KEYS[kind]
        table.keys(("kind", "time", *required), (*optional, "entered", "withdrawn"))
    else:
        table.keys(("kind",), None)
    return RadioReport(
        kind=kind or "left",
        time=int(table.near_minute("time", scenario.start) or 0),
        tanker=table.whole("tanker", 1, len(scenario.river.tankers)) or 1,
        dredger=table.whole("dredger", 1, scenario.size) or 0,
        km=table.number("km", signed=True),
        direction=table.choice("direction", DIRECTIONS),
        past_lock=bool(table.flag("past_lock")),
        litres=table.number("litres", positive=kind == "served"),
        minutes=table.whole("minutes", 1, limits.TRIP_MINUTES) or 0,
        entered=table.clock("entered"),
        withdrawn=bool(table.flag("withdrawn")),
        halts_one=kind == "halt" and "tanker" in table,
    )


def _read_adopted(table: Fields, scenario: Scenario) -> AdoptedPlan:
    table.keys(("time", "trips", "replaced", "values", "homes", "stops"), ("events",))
    homes: list[int | None] = []
    for home in table.items("homes"):
        if home is None:
            homes.append(None)
        else:
            homes.append(table.inner({"minute": home}, "homes").near_minute("minute", None))
    if "homes" in table and len(homes) != len(scenario.river.tankers):
        table.wrong("homes", tr("expected an entry for each of the scenario's tankers"))
    return AdoptedPlan(
        time=int(table.near_minute("time", scenario.start) or 0),
        plan=_read_trips(table, "trips", scenario),
        replaced=_read_trips(table, "replaced", scenario),
        values=read_values(table, "values"),
        stops=tuple(read_stop(stop, scenario) for stop in table.tables("stops", unfilled("stop {number}"))),
        homes=tuple(homes),
        events=read_events(table, scenario),
    )


def _read_trips(table: Fields, key: str, scenario: Scenario) -> Plan:
    """The plan whose trips are listed under `key`, or an empty one if they make none."""

    def numbers(trip: Fields, way: str) -> list[int]:
        return [read_dredger_number(trip, way, item) or 0 for item in trip.items(way)]

    lists = []
    tables = {}  # by the dredgers of their trips, since a plan puts its trips in order and drops the empty ones
    for trip in table.tables(key, unfilled("trip {number}")):
        tanker = trip.whole("tanker", 1) or 1
        lists.append(TripLists(tanker, numbers(trip, "outbound"), numbers(trip, "back"), numbers(trip, "split")))
        tables[frozenset(lists[-1].members)] = trip
    plan = Plan(())
    with table.gathering(key):
        plan = divided_plan(scenario, lists, begun=True)
    return Plan(tuple(with_departure_and_litres(trip, tables[trip.members], scenario) for trip in plan.trips))


def journal_data(journal: Journal) -> dict[str, Any]:
    """The keys `reports` and `adopted` that give `journal` in a plan file, without either that is empty."""
    data = {
        "reports": [report_data(report) for report in journal.reports],
        "adopted": [_adopted_data(one, journal.scenario) for one in journal.adopted],
    }
    return without_empty(data)


def report_data(report: RadioReport) -> dict[str, Any]:
    """The object that gives `report` in a plan file: those keys of its kind that say something."""
    required, optional = _KEYS[report.kind]
    data = {}
    for key in ("kind", "time", *required, *optional, "entered", "withdrawn"):
        value = getattr(report, key)
        if value is None or value is False:
            continue
        if key == "tanker" and report.kind == "halt" and not report.halts_one:
            continue
        if key in ("km", "litres"):
            value = written(value)
        data[key] = value
    return data


def _adopted_data(adopted: AdoptedPlan, scenario: Scenario) -> dict[str, Any]:
    data: dict[str, Any] = {
        "time": adopted.time,
        "trips": trips_data(adopted.plan),
        "replaced": trips_data(adopted.replaced),
        "values": adopted.values,
        "homes": adopted.homes,
    }
    if adopted.events:
        data["events"] = events_data(adopted.events)
    data["stops"] = [stop_data(stop, scenario) for stop in adopted.stops]
    return data
