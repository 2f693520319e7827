"""The figures of a fleet's river, vessels and locks, from the scenario keys that `changed` facts give them.

Each reader takes all the keys that are in force, with the time of the fact that last changed them.
"""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

from scenarios.formats.burn import read_burn
from scenarios.formats.calendar import CALENDAR_KEYS, read_calendar
from scenarios.formats.fields import Fields
from scenarios.formats.river import UPSTREAM, read_lock
from scenarios.formats.tanker import TANKER_FIGURES, read_listed_tanker
from scenarios.formats.terms import read_penalties
from scenarios.model.calendar import Calendar
from scenarios.model.dredger import Dredger
from scenarios.model.fact import Subject
from scenarios.model.fleet import EPOCH, USUAL_RESERVE_HOURS, Fleet, minute_of
from scenarios.model.penalty import Dated, Penalty, Steps, is_dry
from scenarios.model.river import Leg, Lock, River, Tanker
from scenarios.model.sheet import USUAL_DENSITY
from scenarios.text import limits
from scenarios.text.messages import tr

Keys = Mapping[str, Any]

ADD_CLOSED = "add_closed"  # periods that join those in `closed`, where `closed` itself replaces them all
_CALENDAR_KEYS = (*CALENDAR_KEYS, ADD_CLOSED)
KEYS_OF: dict[Subject, tuple[str, ...]] = {
    "river": ("base_km", "upstream", "reserve_hours", "unit", "decimals", "density", "sheet"),
    "tanker": (*TANKER_FIGURES, "aboard", "ready", "reload", *_CALENDAR_KEYS, "penalty"),
    "dredger": ("km", "tank", "burn", "reserve", "service", "remarks", *_CALENDAR_KEYS, "penalty"),
    "lock": ("km", "minutes", *_CALENDAR_KEYS),
}
_NO_LEG = Leg((0,))


def changed_keys(old: Keys, changes: Keys) -> dict[str, Any]:
    """The keys in force after some changes. None takes a key away, and each criterion's penalty changes by itself."""
    keys = {**old, **changes}
    if isinstance(changes.get("penalty"), dict):
        keys["penalty"] = changed_keys(old.get("penalty", {}), changes["penalty"])
    added = keys.pop(ADD_CLOSED, None)
    if isinstance(added, list) and isinstance(keys.get("closed"), list):
        keys["closed"] = [*keys["closed"], *(period for period in added if period not in keys["closed"])]
    elif added is not None:
        keys["closed"] = added
    return {key: value for key, value in keys.items() if value is not None}


def river_figures(name: str, keys: Keys) -> Fleet:
    """A fleet with its title, base and units, but with no vessels or locks yet. `sheet` is the import's own."""
    table = Fields(dict(keys)).keys(optional=KEYS_OF["river"])
    base_km = table.number("base_km", signed=True) or 0
    reserve_hours = table.number("reserve_hours")
    table.table("sheet")
    fleet = Fleet(
        name=name,
        river=River(base_km, (), (), table.choice("upstream", UPSTREAM)),
        reserve_hours=USUAL_RESERVE_HOURS if reserve_hours is None else reserve_hours,
        unit=table.text("unit") or "",
        decimals=table.whole("decimals", 0, limits.DECIMALS) or 0,
        density=table.number("density", positive=True) or USUAL_DENSITY,
    )
    table.finish()
    return fleet


def tanker_figures(name: str, keys: Keys, time: datetime) -> Tanker:
    """A fleet's tanker. Its `ready` is a fleet's minute, or 0 if it has none."""
    table = Fields(dict(keys)).keys(("pump_rate",), KEYS_OF["tanker"])
    table.finish()
    if "speed_up" not in table and "speed_down" not in table:
        table.keys(("speed_out", "speed_back"), None)
    tanker = read_listed_tanker(Fields({**keys, "ready": 0}, problems=table.problems), time, ["running"])
    ready = table.clock("ready")
    _check_counts_minutes(table, "running", tanker.running_terms)
    calendar = _on_the_fleet_s_clock(table, tanker.calendar, time)
    table.finish()
    return replace(tanker, name=name, calendar=calendar, ready=minute_of(ready) if ready else 0)


def dredger_figures(name: str, keys: Keys, time: datetime) -> Dredger:
    """A fleet's dredger. Its fuel and its order are facts of their own."""
    table = Fields(dict(keys)).keys(("km", "tank", "burn"), KEYS_OF["dredger"])
    burn, daily_burn = read_burn(table, EPOCH)
    with_fuel = Fields({**keys, "fuel": 0}, problems=table.problems)  # which terms for standing dry ask for
    penalties = read_penalties(with_fuel, ["idle", "late"], time, dry=0)
    idle = penalties.get("idle", ())
    late = penalties.get("late", ())
    if not all(is_dry(term) for term in idle):
        table.fault(tr('a fleet prices `idle` by each dry spell, so its terms need after = "dry"'))
    if any(is_dry(term) for term in late):
        table.fault(tr('a fleet prices `late` from an order\'s deadline, so its terms cannot have after = "dry"'))
    _check_counts_minutes(table, "idle", idle)
    _check_counts_minutes(table, "late", late)
    dredger = Dredger(
        name=name,
        leg_out=_NO_LEG,
        leg_back=_NO_LEG,
        service=table.whole("service") or 0,
        penalties=(idle, late),
        km=table.number("km", signed=True),
        burn=burn,
        derived=frozenset({"out", "back", "service"}).difference(keys),
        remarks=table.text("remarks") or "",
        tank=table.number("tank", positive=True),
        calendar=_on_the_fleet_s_clock(table, read_calendar(table, time), time),
        daily_burn=daily_burn,
        reserve=table.number("reserve"),
    )
    table.finish()
    return dredger


def lock_figures(keys: Keys, time: datetime) -> Lock:
    """A fleet's lock."""
    table = Fields(dict(keys))
    lock = read_lock(table, time)
    calendar = _on_the_fleet_s_clock(table, lock.calendar, time)
    table.finish()
    return replace(lock, calendar=calendar)


def _on_the_fleet_s_clock(table: Fields, calendar: Calendar, time: datetime) -> Calendar:
    """A calendar that was read with `time` as its minute 0. A fleet has no departure for bare minutes to count from."""
    if not all(isinstance(minute, Dated) for period in calendar.closed for minute in period):
        table.fault(tr("a fleet's `closed` periods need date-times, such as 2026-06-13T14:00"))
    zero = minute_of(time)
    return replace(calendar, closed=tuple((zero + start, zero + end) for start, end in calendar.closed))


def _check_counts_minutes(table: Fields, key: str, penalty: Penalty) -> None:
    """A fleet's terms hold for every trip, spell and order, so they cannot name a date."""
    times: list[int | None] = []
    for term in penalty:
        if isinstance(term, Steps):
            times += [time for time, _ in term.pairs]
        else:
            times += [term.after, term.until]
    if any(isinstance(time, Dated) for time in times):
        table.fault(tr("penalty.{key} has a date-time, but a fleet's terms count minutes", key=key))
