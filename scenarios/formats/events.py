"""The events file, and the list of events that plans and drills hold."""

from collections.abc import Collection
from dataclasses import asdict
from pathlib import Path
from typing import Any

from scenarios.formats.fields import Fields
from scenarios.formats.files import read_text
from scenarios.formats.toml import parse_toml
from scenarios.model.events import Delay, Event, Events, Halt, SlowService
from scenarios.model.names import Warn, find_dredger, names_of, silently
from scenarios.model.scenario import DIRECTIONS, Scenario
from scenarios.text import limits
from scenarios.text.errors import located
from scenarios.text.messages import tr, unfilled

_KINDS: dict[type[Event], str] = {Delay: "delay", SlowService: "slow_service", Halt: "halt"}
_KEYS = {"delay": ("leg", "direction"), "slow_service": ("dredger",), "halt": ("start",)}
_MOST_EVENTS = 10_000
EVENT = unfilled("event {number}")


def load_events(path: str | Path, scenario: Scenario, warn: Warn = silently) -> Events:
    """Read an events file, for `simulate` or `replan`.

    Args:
        path: The TOML file.
        scenario: The scenario whose legs and dredgers it names.
        warn: Called with each warning.

    Returns:
        The events, in the file's order.

    Raises:
        InputError: If the file cannot be read, or an event does not fit the scenario.
    """
    with located(path):
        top = Fields(parse_toml(read_text(Path(path))))
        top.format()
        top.keys(("format",), ("events",))
        events = read_events(top, scenario, warn)
        top.finish()
        return events


def read_events(top: Fields, scenario: Scenario, warn: Warn = silently, also: Collection[str] = ()) -> Events:
    """The `events` of `top`, which are all there only if no fault was noted. Each may `also` have other keys."""
    count = len(top.items("events"))
    if count > _MOST_EVENTS:
        top.fault(tr("there are {count:,} events; the limit is {limit:,}", count=count, limit=_MOST_EVENTS))
        return ()
    events = (_read_event(table, scenario, warn, also) for table in top.tables("events", EVENT))
    return tuple(event for event in events if event)


def _read_event(table: Fields, scenario: Scenario, warn: Warn, also: Collection[str]) -> Event | None:
    kind = table.choice("kind", _KEYS)
    if kind is None:
        table.keys(("kind",), None)
        return None
    if kind == "halt":
        also = (*also, "tanker")
    table.keys(("kind", *_KEYS[kind], "minutes"), also)
    minutes = table.whole("minutes", 0, limits.TRIP_MINUTES) or 0
    if kind == "delay":
        leg = table.whole("leg", 1, scenario.size) or 1
        direction = table.choice("direction", DIRECTIONS) or "out"
        return Delay(leg, direction, minutes)
    if kind == "halt":
        start = int(table.near_minute("start", scenario.start) or 0)
        return Halt(start, minutes, table.whole("tanker", 1, len(scenario.river.tankers)))
    named: str | int | None
    if isinstance(table.data.get("dredger"), str):
        named = table.text("dredger")
    else:
        named = table.whole("dredger", None)
    if named is not None:
        with table.gathering("dredger"):
            return SlowService(find_dredger(names_of(scenario), named, warn), minutes)
    return None


def events_data(events: Events) -> list[dict[str, Any]]:
    """The list of tables that gives `events` in a file."""
    tables = []
    for event in events:
        given = {key: value for key, value in asdict(event).items() if value is not None}
        tables.append({"kind": _KINDS[type(event)], **given})
    return tables
