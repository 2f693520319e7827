"""The tankers, as [tanker] or as [[tankers]]."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from scenarios.formats.calendar import CALENDAR_KEYS, calendar_data, read_calendar
from scenarios.formats.fields import Fields, without_empty
from scenarios.formats.terms import minute_data, penalty_data, read_penalties
from scenarios.model.river import Tanker
from scenarios.text import limits
from scenarios.text.errors import quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import written

TANKER_FIGURES = ("speed_out", "speed_back", "speed_up", "speed_down", "pump_rate", "mooring", "capacity")
_KEYS = ("speed_out", "speed_back", "pump_rate", "mooring", "capacity", "aboard", *CALENDAR_KEYS)
LISTED_KEYS = ("name", "speed_up", "speed_down", "ready", "trips", "reload", "penalty")  # only [[tankers]] takes them


def read_tankers(top: Fields, start: datetime | None, criteria: Sequence[str]) -> tuple[Tanker, ...]:
    """The tankers that `top` gives, and always at least one. `criteria` are the keys that penalties may have."""
    if "tankers" not in top:
        return (_read_single(top.table("tanker"), start),)
    if "tanker" in top:
        top.fault(tr("both [tanker] and [[tankers]] are given; expected one of them"))
    tables = top.items("tankers")
    if len(tables) > limits.TANKERS:
        top.fault(tr("there are {count:,} tankers; the limit is {limit}", count=len(tables), limit=limits.TANKERS))
    elif top.data["tankers"] in ([], ()):
        top.fault(tr("tankers: the list is empty; expected at least one tanker"))
    tankers = tuple(
        read_listed_tanker(top.inner(table, tr("tanker {number}", number=number)), start, criteria)
        for number, table in enumerate(tables[: limits.TANKERS], 1)
    )
    _check_together(top, tankers)
    return tankers or (Tanker(listed=True),)


def _check_together(top: Fields, tankers: Sequence[Tanker]) -> None:
    """Note what is wrong with `tankers` as a whole: too many trips, or one name for two of them."""
    trips = sum(tanker.trips for tanker in tankers)
    if trips > limits.TRIPS:
        top.fault(tr("the tankers have {count} trips in all; the limit is {limit}", count=trips, limit=limits.TRIPS))
    names = [tanker.name for tanker in tankers if tanker.name]
    for name in sorted({name for name in names if names.count(name) > 1}):
        top.fault(tr("two tankers are named {name}; names must be unique", name=quoted(name)))


def _read_figures(table: Fields, start: datetime | None) -> Tanker:
    """A tanker with the keys that [tanker] and [[tankers]] share."""
    return Tanker(
        speed_out=table.number("speed_out", positive=True),
        speed_back=table.number("speed_back", positive=True),
        pump_rate=table.number("pump_rate", positive=True),
        mooring=table.number("mooring") or 0,
        capacity=table.number("capacity", positive=True),
        calendar=read_calendar(table, start),
        aboard=table.number("aboard"),
    )


def _read_single(table: Fields, start: datetime | None) -> Tanker:
    """The tanker of the [tanker] table."""
    misplaced = [key for key in LISTED_KEYS if key in table]
    for key in misplaced:
        table.fault(tr("the key {key} needs the heading [[tankers]] in place of [tanker]", key=quoted(key)))
    table.keys(optional=(*_KEYS, *misplaced))
    return _read_figures(table, start)


def read_listed_tanker(table: Fields, start: datetime | None, criteria: Sequence[str]) -> Tanker:
    """The tanker of one [[tankers]] table."""
    table.keys(optional=(*_KEYS, *LISTED_KEYS))
    if "speed_up" in table or "speed_down" in table:
        table.keys(("speed_up", "speed_down"), None)
        if "speed_out" in table or "speed_back" in table:
            table.fault(tr("`speed_up` and `speed_down` stand in place of `speed_out` and `speed_back`; give one pair"))
    ready = table.near_minute("ready", start)
    if ready is not None and ready < 0:
        table.wrong("ready", tr("expected a time not before minute 0, which is the scenario's `start`"))
    penalties = read_penalties(table, criteria, start, None)
    return replace(
        _read_figures(table, start),
        name=table.text("name", blank=False) or "",
        speed_up=table.number("speed_up", positive=True),
        speed_down=table.number("speed_down", positive=True),
        ready=ready or 0,
        trips=table.whole("trips", 1, limits.TRIPS) or 1,
        reload=table.whole("reload") or 0,
        penalties=tuple(sorted((str(key), penalty) for key, penalty in penalties.items() if penalty)),
        listed=True,
    )


def tankers_data(tankers: Sequence[Tanker], start: datetime | None) -> dict[str, Any]:
    """The top-level key that gives `tankers` in a file, or no key for a single tanker with no figures."""
    tables = [_tanker_data(tanker, start) for tanker in tankers]
    if tankers[0].listed:
        return {"tankers": tables}
    return without_empty({"tanker": tables[0]})


def _tanker_data(tanker: Tanker, start: datetime | None) -> dict[str, Any]:
    data = {
        "name": tanker.name,
        **{key: written(getattr(tanker, key) or 0) for key in TANKER_FIGURES},
        "ready": minute_data(tanker.ready, start),
        "trips": tanker.trips,
        "reload": tanker.reload,
        **calendar_data(tanker.calendar, start),
        "penalty": {key: penalty_data(penalty, start) for key, penalty in tanker.penalties},
    }
    if tanker.trips == 1:
        del data["trips"]
    if tanker.aboard is None:
        return without_empty(data)
    return without_empty(data) | {"aboard": written(tanker.aboard)}
