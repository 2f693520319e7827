"""The physical keys of a scenario file, and the times derived from them."""

from collections.abc import Sequence
from dataclasses import asdict
from itertools import pairwise
from typing import Any

from scenarios.errors import quoted
from scenarios.formats.fields import Fields
from scenarios.numbers import Exact, written
from scenarios.river import Leg, Lock, River, Tanker, service_minutes
from scenarios.scenario import Dredger

_TWO_TRIPS = "Plan two trips, choosing the dredgers of each with `fuelrun import --only` or `--skip`"
_MOST_LOCKS = 200


def read_river(top: Fields) -> River:
    tanker = top.table("tanker").keys(optional=("speed_out", "speed_back", "pump_rate", "mooring", "capacity"))
    locks = []
    for lock in top.tables("locks", "lock"):
        lock.keys(("km", "minutes"))
        locks.append(Lock(lock.number("km", signed=True) or 0, lock.whole("minutes") or 0))
    if len(locks) > _MOST_LOCKS:
        top.fault(f"there are {len(locks):,} locks; the limit is {_MOST_LOCKS}")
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
        dredger.fault(f'the key "{direction}" is missing; give it in minutes, or give `km`')
    elif km is not None:
        needed = "the `km` of the dredger before" if speed else f"`speed_{direction}` in [tanker]"
        dredger.fault(f'"{direction}" cannot be derived from `km` without {needed}')
    return Leg((0,))


def read_service(dredger: Fields, tanker: Tanker, order: Exact | None) -> int:
    if "service" in dredger:
        return dredger.whole("service") or 0
    if order is not None and tanker.pump_rate:
        return service_minutes(order, tanker.pump_rate, tanker.mooring)
    if "order" not in dredger:
        dredger.fault('the key "service" is missing; give it in minutes, or give `order`')
    elif order is not None:
        dredger.fault('"service" cannot be derived from `order` without `pump_rate` in [tanker]')
    return 0


def check_route(top: Fields, river: River, dredgers: Sequence[Dredger]) -> tuple[str, ...]:
    """Note what makes one trip impossible, and return notices of locks that it never passes."""
    placed = [(dredger.km, dredger.name) for dredger in dredgers if dredger.km is not None]
    below = [f"{quoted(name)} at km {written(km)}" for km, name in placed if km < river.base_km]
    above = [f"{quoted(name)} at km {written(km)}" for km, name in placed if km > river.base_km]
    if below and above:
        top.fault(
            f"dredgers lie on both sides of the base at km {written(river.base_km)} ({below[0]}, {above[0]}), "
            f"and one trip runs one way. {_TWO_TRIPS}"
        )
    else:
        for (near, before), (far, name) in pairwise(placed):
            if river.distance(far) < river.distance(near):
                top.fault(
                    f"dredger {quoted(name)}: km = {written(far)} is nearer the base (km {written(river.base_km)}) "
                    f"than {quoted(before)} at km {written(near)}; list the dredgers in order from the base"
                )
    ordered = sum(dredger.order or 0 for dredger in dredgers)
    if river.tanker.capacity is not None and ordered > river.tanker.capacity:
        top.fault(
            f"the orders come to {written(ordered):,} L, above the tanker's capacity of "
            f"{written(river.tanker.capacity):,} L. {_TWO_TRIPS}"
        )
    passed = river.locks_between(river.base_km, placed[-1][0]) if placed else []
    return tuple(
        f"the lock at km {written(lock.km)} is off the route, and is ignored"
        for lock in river.locks
        if lock not in passed
    )


def river_data(river: River) -> dict[str, Any]:
    data = {
        "base_km": written(river.base_km),
        "tanker": {key: written(value) for key, value in asdict(river.tanker).items() if value},
        "locks": [{"km": written(lock.km), "minutes": lock.minutes} for lock in river.locks],
    }
    return {key: value for key, value in data.items() if value}
