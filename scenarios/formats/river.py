"""The physical keys of a scenario file, and the times derived from them."""

from collections.abc import Sequence
from dataclasses import asdict
from itertools import pairwise
from typing import Any

from scenarios.errors import quoted
from scenarios.formats.fields import Fields
from scenarios.messages import tr, unfilled
from scenarios.numbers import Exact, written
from scenarios.river import Leg, Lock, River, Tanker, service_minutes
from scenarios.scenario import Dredger

_TWO_TRIPS = tr("Plan two trips, choosing the dredgers of each with `fuelrun import --only` or `--skip`")
_MOST_LOCKS = 200


def read_river(top: Fields) -> River:
    tanker = top.table("tanker").keys(optional=("speed_out", "speed_back", "pump_rate", "mooring", "capacity"))
    locks = []
    for lock in top.tables("locks", unfilled("lock {number}")):
        lock.keys(("km", "minutes"))
        locks.append(Lock(lock.number("km", signed=True) or 0, lock.whole("minutes") or 0))
    if len(locks) > _MOST_LOCKS:
        top.fault(tr("there are {count:,} locks; the limit is {limit}", count=len(locks), limit=_MOST_LOCKS))
        top.finish()
    return River(
        base_km=top.number("base_km", signed=True) or 0,
        tanker=Tanker(
            speed_out=tanker.number("speed_out", positive=True),
            speed_back=tanker.number("speed_back", positive=True),
            pump_rate=tanker.number("pump_rate", positive=True),
            mooring=tanker.number("mooring") or 0,
            capacity=tanker.number("capacity", positive=True),
        ),
        locks=tuple(locks),
    )


def read_leg(dredger: Fields, direction: str, river: River, near: Exact | None, km: Exact | None) -> Leg:
    """The leg from the kilometre `near`, as given or else derived."""
    if direction in dredger:
        return Leg((dredger.whole(direction) or 0,))
    speed = getattr(river.tanker, f"speed_{direction}")
    if km is not None and near is not None and speed:
        return river.leg(near, km, speed, homeward=direction == "back")
    if "km" not in dredger:
        dredger.fault(tr('the key "{key}" is missing; give it in minutes, or give `km`', key=direction))
    elif km is not None and speed:
        dredger.fault(tr('"{key}" cannot be derived from `km` without the `km` of the dredger before', key=direction))
    elif km is not None:
        dredger.fault(tr('"{key}" cannot be derived from `km` without `speed_{key}` in [tanker]', key=direction))
    return Leg((0,))


def read_service(dredger: Fields, tanker: Tanker, order: Exact | None) -> int:
    if "service" in dredger:
        return dredger.whole("service") or 0
    if order is not None and tanker.pump_rate:
        return service_minutes(order, tanker.pump_rate, tanker.mooring)
    if "order" not in dredger:
        dredger.fault(tr('the key "service" is missing; give it in minutes, or give `order`'))
    elif order is not None:
        dredger.fault(tr('"service" cannot be derived from `order` without `pump_rate` in [tanker]'))
    return 0


def check_route(top: Fields, river: River, dredgers: Sequence[Dredger]) -> tuple[str, ...]:
    """Note what makes one trip impossible, and return notices of locks that it never passes."""
    placed = [(dredger.km, dredger.name) for dredger in dredgers if dredger.km is not None]
    _check_order(top, river, placed)
    ordered = sum(dredger.order or 0 for dredger in dredgers)
    if river.tanker.capacity is not None and ordered > river.tanker.capacity:
        top.fault(
            tr(
                "the orders come to {ordered:,} L, above the tanker's capacity of {capacity:,} L. {way_out}",
                ordered=written(ordered),
                capacity=written(river.tanker.capacity),
                way_out=_TWO_TRIPS,
            )
        )
    passed = river.locks_between(river.base_km, placed[-1][0]) if placed else []
    return tuple(
        tr("the lock at km {km} is off the route, and is ignored", km=written(lock.km))
        for lock in river.locks
        if lock not in passed
    )


def _check_order(top: Fields, river: River, placed: list[tuple[Exact, str]]) -> None:
    below = next(((km, name) for km, name in placed if km < river.base_km), None)
    above = next(((km, name) for km, name in placed if km > river.base_km), None)
    if below and above:
        top.fault(
            tr(
                "dredgers lie on both sides of the base at km {base} ({one} at km {one_km}, {other} at km {other_km}), "
                "and one trip runs one way. {way_out}",
                base=written(river.base_km),
                one=quoted(below[1]),
                one_km=written(below[0]),
                other=quoted(above[1]),
                other_km=written(above[0]),
                way_out=_TWO_TRIPS,
            )
        )
        return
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


def river_data(river: River) -> dict[str, Any]:
    data = {
        "base_km": written(river.base_km),
        "tanker": {key: written(value) for key, value in asdict(river.tanker).items() if value},
        "locks": [{"km": written(lock.km), "minutes": lock.minutes} for lock in river.locks],
    }
    return {key: value for key, value in data.items() if value}
