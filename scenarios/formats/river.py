"""The physical keys of a scenario file, and the times derived from them."""

from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from typing import Any

from scenarios.formats.calendar import CALENDAR_KEYS, calendar_data, read_calendar
from scenarios.formats.fields import Fields, without_empty
from scenarios.formats.tanker import read_tankers, tankers_data
from scenarios.model.calendar import ever_open_together
from scenarios.model.river import Leg, Lock, River, Upstream
from scenarios.model.scenario import DIRECTIONS, Dredger
from scenarios.text.errors import quoted
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import Exact, written

_MOST_LOCKS = 200
RIVER_KEYS = ("base_km", "upstream", "tanker", "tankers", "locks")
UPSTREAM: tuple[Upstream, ...] = ("rising", "falling")


def read_river(top: Fields, start: datetime | None = None, criteria: Sequence[str] = ()) -> River:
    """The base, tankers and locks that `top` gives. `criteria` are the keys that a tanker's penalties may have."""
    tankers = read_tankers(top, start, criteria)
    locks = tuple(read_lock(table, start) for table in top.tables("locks", unfilled("lock {number}")))
    if len(locks) > _MOST_LOCKS:
        top.fault(tr("there are {count:,} locks; the limit is {limit}", count=len(locks), limit=_MOST_LOCKS))
        top.finish()
    if any(tanker.speed_up or tanker.speed_down for tanker in tankers) and "upstream" not in top:
        top.fault(
            tr(
                '`speed_up` and `speed_down` need a top-level upstream = "rising" or "falling": '
                "what the kilometres do as one sails upstream"
            )
        )
    base_km = top.number("base_km", signed=True) or 0
    return River(base_km, tankers, locks, top.choice("upstream", UPSTREAM))


def read_lock(table: Fields, start: datetime | None) -> Lock:
    """The lock of one [[locks]] table."""
    table.keys(("km", "minutes"), CALENDAR_KEYS)
    km = table.number("km", signed=True) or 0
    minutes = table.whole("minutes") or 0
    return Lock(km, minutes, read_calendar(table, start))


def read_leg(dredger: Fields, direction: str, river: River, near: Exact | None, km: Exact | None) -> Leg:
    """The leg in `direction` between the kilometre `near` and a `dredger` at `km`: as given, or else derived."""
    if direction in dredger:
        return Leg((dredger.whole(direction) or 0,))
    speed = river.speed(km or 0, homeward=direction == "back")
    if km is not None and near is not None and speed:
        return river.leg(near, km, speed, homeward=direction == "back")
    if "km" not in dredger:
        dredger.fault(tr('the key "{key}" is missing; give it in minutes, or give `km`', key=direction))
    elif km is not None and speed:
        dredger.fault(tr('"{key}" cannot be derived from `km` without the `km` of the dredger before', key=direction))
    elif km is not None:
        dredger.fault(tr('"{key}" cannot be derived from `km` without `speed_{key}` in [tanker]', key=direction))
    return Leg((0,))


def check_route(top: Fields, river: River, dredgers: Sequence[Dredger]) -> tuple[str, ...]:
    """Note what makes the trips impossible, and return notices of locks that none of them passes."""
    placed = [(dredger.km, dredger.name) for dredger in dredgers if dredger.km is not None]
    _check_sides(top, river, placed, len(dredgers))
    _check_figures(top, river, dredgers)
    passed: list[Lock] = []
    if placed:
        for km, _ in (min(placed), max(placed)):
            passed += river.locks_between(river.base_km, km)
    _check_lock_calendars(top, river, dredgers, passed)
    return tuple(
        tr("the lock at km {km} is off the route, and is ignored", km=written(lock.km))
        for lock in river.locks
        if lock not in passed
    )


def _check_figures(top: Fields, river: River, dredgers: Sequence[Dredger]) -> None:
    """Note each figure that a tanker lacks and times derive from. Reading the dredgers checked the first tanker."""
    derived = {key for dredger in dredgers for key in dredger.derived}
    for number, tanker in enumerate(river.tankers[1:], 2):
        missing = []
        if "service" in derived and not tanker.pump_rate:
            missing.append("pump_rate")
        if "out" in derived and not (tanker.speed_up or tanker.speed_out):
            missing.append("speed_out")
        if "back" in derived and not (tanker.speed_up or tanker.speed_back):
            missing.append("speed_back")
        for key in missing:
            top.fault(
                tr(
                    "tanker {number}: the key {key} is missing, and times derive from it",
                    number=number,
                    key=quoted(key),
                )
            )


def _check_lock_calendars(top: Fields, river: River, dredgers: Sequence[Dredger], passed: Sequence[Lock]) -> None:
    """Note each lock on the route whose calendar cannot be kept. `passed` are those between the base and a dredger."""
    stages_out = {stage for dredger in dredgers for stage in dredger.leg_out.stages}
    stages_back = {stage for dredger in dredgers for stage in dredger.leg_back.stages}
    some_leg_is_given = any(not dredger.derived.issuperset(DIRECTIONS) for dredger in dredgers)
    ends_at_a_known_km = bool(dredgers) and dredgers[-1].km is not None
    for lock in river.locks:
        if not lock.calendar or (ends_at_a_known_km and lock not in passed):
            continue
        met_both_ways = lock in stages_out and lock in stages_back
        if some_leg_is_given and not met_both_ways:
            top.fault(
                tr(
                    "the lock at km {km} has a calendar, but lies on a leg that is given in minutes, so there is no "
                    "telling when the tanker reaches it; derive that leg from `km`, or take the calendar away",
                    km=written(lock.km),
                )
            )
        elif not all(ever_open_together(lock.calendar, tanker.calendar) for tanker in river.tankers):
            top.fault(
                tr(
                    "the lock at km {km} is open only while the tanker may not move; change the `hours` of one of them",
                    km=written(lock.km),
                )
            )


def _check_sides(top: Fields, river: River, placed: list[tuple[Exact, str]], size: int) -> None:
    """Note dredgers that are out of order, or on both sides of the base where the tankers cannot serve both.

    `placed` are the kilometre and name of those that have a kilometre, and `size` counts them all.
    """
    below = next(((km, name) for km, name in placed if km < river.base_km), None)
    above = next(((km, name) for km, name in placed if km > river.base_km), None)
    kms = [km for km, _ in placed]
    all_placed = len(kms) == size
    in_km_order = kms in (sorted(kms), sorted(kms, reverse=True))
    if not (below and above):
        if not (river.allows_several_trips and all_placed and in_km_order):
            _check_order_from_the_base(top, river, placed)
        return
    if not river.allows_several_trips:
        need = tr("one trip runs one way. Allow a second, with `trips = 2` in [[tankers]] or with another tanker")
    elif not all(tanker.speed_up for tanker in river.tankers):
        need = tr("that needs `speed_up` and `speed_down` of every tanker")
    elif not all_placed:
        need = tr("that needs `km` of every dredger")
    elif not in_km_order:
        need = tr("they must then be listed in order of kilometre")
    else:
        return
    top.fault(
        tr(
            "dredgers lie on both sides of the base at km {base} ({one} at km {one_km}, {other} at km {other_km}), "
            "and {need}",
            base=written(river.base_km),
            one=quoted(below[1]),
            one_km=written(below[0]),
            other=quoted(above[1]),
            other_km=written(above[0]),
            need=need,
        )
    )


def _check_order_from_the_base(top: Fields, river: River, placed: list[tuple[Exact, str]]) -> None:
    for (near, before), (far, name) in pairwise(placed):
        if river.distance(far) < river.distance(near):
            top.fault(
                tr(
                    "dredger {name}: km = {km} is nearer the base (km {base}) than {before} at km {before_km}; "
                    "list the dredgers in order from the base",
                    name=quoted(name),
                    km=written(far),
                    base=written(river.base_km),
                    before=quoted(before),
                    before_km=written(near),
                )
            )


def river_data(river: River, start: datetime | None = None) -> dict[str, Any]:
    """The top-level keys that give `river` in a file, without those that say nothing."""
    data = {
        "base_km": written(river.base_km),
        "upstream": river.upstream,
        **tankers_data(river.tankers, start),
        "locks": [
            {"km": written(lock.km), "minutes": lock.minutes, **calendar_data(lock.calendar, start)}
            for lock in river.locks
        ],
    }
    return without_empty(data)
