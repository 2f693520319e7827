"""The physical keys of a scenario file, and the times derived from them."""

from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from typing import Any

from scenarios.formats.calendar import CALENDAR_KEYS, calendar_data, read_calendar
from scenarios.formats.fields import Fields
from scenarios.formats.tanker import read_tankers, tankers_data
from scenarios.model.river import Leg, Lock, River, Upstream
from scenarios.model.scenario import DIRECTIONS, Dredger
from scenarios.text.errors import quoted
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import Exact, written

_MOST_LOCKS = 200
RIVER_KEYS = ("base_km", "upstream", "tanker", "tankers", "locks")
_UPSTREAM: tuple[Upstream, ...] = ("rising", "falling")


def read_river(top: Fields, start: datetime | None = None, criteria: Sequence[str] = ()) -> River:
    tankers, locks = read_tankers(top, start, criteria), []
    for lock in top.tables("locks", unfilled("lock {number}")):
        lock.keys(("km", "minutes"), CALENDAR_KEYS)
        locks.append(Lock(lock.number("km", signed=True) or 0, lock.whole("minutes") or 0, read_calendar(lock, start)))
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
    return River(top.number("base_km", signed=True) or 0, tankers, tuple(locks), top.choice("upstream", _UPSTREAM))


def read_leg(dredger: Fields, direction: str, river: River, near: Exact | None, km: Exact | None) -> Leg:
    """The leg from the kilometre `near`, as given or else derived."""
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
    ends = {min(placed)[0], max(placed)[0]} if placed else set()
    passed = [lock for km in ends for lock in river.locks_between(river.base_km, km)]
    _check_lock_calendars(top, river, dredgers, passed)
    return tuple(
        tr("the lock at km {km} is off the route, and is ignored", km=written(lock.km))
        for lock in river.locks
        if lock not in passed
    )


def _check_figures(top: Fields, river: River, dredgers: Sequence[Dredger]) -> None:
    """Each dredger was read against the first tanker. The others need the same figures."""
    derived = {key for dredger in dredgers for key in dredger.derived}
    for number, tanker in enumerate(river.tankers[1:], 2):
        needed = {"pump_rate": "service" in derived and not tanker.pump_rate}
        needed |= {
            f"speed_{direction}": direction in derived and not (tanker.speed_up or speed)
            for direction, speed in zip(DIRECTIONS, (tanker.speed_out, tanker.speed_back), strict=True)
        }
        for key in (key for key, is_missing in needed.items() if is_missing):
            top.fault(
                tr(
                    "tanker {number}: the key {key} is missing, and times derive from it",
                    number=number,
                    key=quoted(key),
                )
            )


def _check_lock_calendars(top: Fields, river: River, dredgers: Sequence[Dredger], passed: Sequence[Lock]) -> None:
    met = {direction: {stage for d in dredgers for stage in d.leg(direction).stages} for direction in DIRECTIONS}
    ends_at_a_known_km = bool(dredgers) and dredgers[-1].km is not None
    for lock in river.locks:
        if not lock.calendar or (ends_at_a_known_km and lock not in passed):
            continue
        if any("out" not in d.derived or "back" not in d.derived for d in dredgers) and not all(
            lock in stages for stages in met.values()
        ):
            top.fault(
                tr(
                    "the lock at km {km} has a calendar, but lies on a leg that is given in minutes, so there is no "
                    "telling when the tanker reaches it; derive that leg from `km`, or take the calendar away",
                    km=written(lock.km),
                )
            )
        elif not all(lock.calendar.minutes_of_day() & tanker.calendar.minutes_of_day() for tanker in river.tankers):
            top.fault(
                tr(
                    "the lock at km {km} is open only while the tanker may not move; change the `hours` of one of them",
                    km=written(lock.km),
                )
            )


def _check_sides(top: Fields, river: River, placed: list[tuple[Exact, str]], size: int) -> None:
    below = next(((km, name) for km, name in placed if km < river.base_km), None)
    above = next(((km, name) for km, name in placed if km > river.base_km), None)
    several_trips = sum(tanker.trips for tanker in river.tankers) > 1
    kms = [km for km, _ in placed]
    if not (below and above):
        if not (several_trips and len(kms) == size and kms in (sorted(kms), sorted(kms, reverse=True))):
            _check_order_from_the_base(top, river, placed)
        return
    if not several_trips:
        need = tr("one trip runs one way. Allow a second, with `trips = 2` in [[tankers]] or with another tanker")
    elif not all(tanker.speed_up for tanker in river.tankers):
        need = tr("that needs `speed_up` and `speed_down` of every tanker")
    elif len(kms) < size:
        need = tr("that needs `km` of every dredger")
    elif kms not in (sorted(kms), sorted(kms, reverse=True)):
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
    data = {
        "base_km": written(river.base_km),
        "upstream": river.upstream,
        **tankers_data(river.tankers, start),
        "locks": [
            {"km": written(lock.km), "minutes": lock.minutes, **calendar_data(lock.calendar, start)}
            for lock in river.locks
        ],
    }
    return {key: value for key, value in data.items() if value}
