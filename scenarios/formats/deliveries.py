"""Settling each dredger's litres before anything is solved, and the services that follow from them."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from datetime import timedelta
from itertools import accumulate
from typing import Any

from scenarios.formats.dredgers import Setting
from scenarios.formats.fields import Fields
from scenarios.model.litres import DeliveryRules, FuelCounts, Need, rationed, room
from scenarios.model.names import Warn
from scenarios.model.river import River
from scenarios.model.scenario import Dredger
from scenarios.model.sides import Side, sailed_along, sides_of
from scenarios.text.errors import first_few, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, written

DELIVERY_KEYS = ("advance", "ration", "fuel_counts")
FUEL_COUNTS: tuple[FuelCounts, ...] = ("completion", "pumping")


def read_delivery_rules(top: Fields) -> DeliveryRules:
    return DeliveryRules(top.number("advance"), top.flag("ration"), top.choice("fuel_counts", FUEL_COUNTS))


def delivery_rules_data(rules: DeliveryRules) -> dict[str, Any]:
    data = asdict(rules) | {"advance": None if rules.advance is None else written(rules.advance)}
    return {key: value for key, value in data.items() if value is not None}


def settle_litres(
    top: Fields, dredgers: Sequence[Dredger], rules: DeliveryRules, setting: Setting, notice: Warn
) -> tuple[Dredger, ...]:
    """First the room in each tank, then the tankers' capacity."""
    river, tanker = setting.river, setting.river.tanker
    sides, several_trips = sides_of(river, dredgers), sum(each.trips for each in river.tankers) > 1
    arrivals = _earliest_arrivals(river, dredgers, sides)
    fleet = [_within_room(d, arrivals[number] - setting.fuel_at, notice) for number, d in enumerate(dredgers, 1)]
    ordered = sum(dredger.order or 0 for dredger in fleet)
    if rules.ration and several_trips:
        top.fault(tr("`ration` shares out one load, so it needs one tanker and one trip"))
    elif rules.ration and (unknown := [quoted(d.name) for d in fleet if None in (d.fuel, d.burn, d.order)]):
        top.fault(
            tr("`ration` needs every dredger's `fuel`, `burn` and `order`; see {names}", names=first_few(unknown, 8))
        )
    elif not several_trips and tanker.capacity is not None and ordered > tanker.capacity:
        if rules.ration:
            fleet = _rationed(fleet, tanker.capacity, setting, notice)
        else:
            top.fault(_over_capacity(ordered, tanker.capacity))
    called = [[number for number in side if not fleet[number - 1].left_out] for side in sides]
    if fleet and not any(called):
        top.fault(tr("every order is cut to nothing, so there is no trip to plan"))
    passable = {number for side in called for number in side[:-1]}
    return tuple(
        dredger.served_by(tanker, rules.advance, farthest=number not in passable)
        for number, dredger in enumerate(fleet, 1)
    )


def _earliest_arrivals(river: River, dredgers: Sequence[Dredger], sides: Sequence[Side]) -> dict[int, int]:
    """By whichever tanker is there soonest, with no waiting."""
    arrivals: dict[int, int] = {}
    for tanker in river.tankers:
        for side in sides:
            fleet = [dredgers[number - 1] for number in side]
            if tanker is not river.tanker:
                fleet = sailed_along(replace(river, tankers=(tanker,)), dredgers, side)
            for number, sailing in zip(side, accumulate(dredger.out for dredger in fleet), strict=True):
                arrivals[number] = min(arrivals.get(number, tanker.ready + sailing), tanker.ready + sailing)
    return arrivals


def _within_room(dredger: Dredger, minutes_since_reading: int, notice: Warn) -> Dredger:
    if dredger.tank is None or dredger.fuel is None or dredger.asked is None:
        return dredger
    litres = room(dredger.tank, dredger.fuel, dredger.burn or 0, minutes_since_reading)
    name = quoted(dredger.name)
    if dredger.order is not None and dredger.order <= litres:
        return dredger
    if not litres:
        notice(tr("{name} is left out: its tank has no room", name=name))
    elif dredger.order is not None:
        notice(
            tr(
                "the order of {name} is cut from {asked:,} L to {litres:,} L, the room in its tank",
                name=name,
                asked=written(dredger.order),
                litres=litres,
            )
        )
    return replace(dredger, order=litres)


def _rationed(fleet: Sequence[Dredger], capacity: Exact, setting: Setting, notice: Warn) -> list[Dredger]:
    lasts, shares = rationed([Need(d.fuel or 0, d.burn or 0, d.order or 0) for d in fleet], capacity)
    notice(
        tr(
            "the orders are rationed to the capacity of {capacity:,} L, so that fuel lasts until {time}",
            capacity=written(capacity),
            time=_time_text(setting.fuel_at + lasts, setting),
        )
    )
    for dredger, share in zip(fleet, shares, strict=True):
        name = quoted(dredger.name)
        if dredger.order and not share:
            notice(tr("{name} is left out by the rationing: its fuel lasts long enough", name=name))
        elif dredger.order and share < dredger.order:
            notice(
                tr(
                    "rationing cuts the order of {name} from {asked:,} L to {litres:,} L",
                    name=name,
                    asked=written(dredger.order),
                    litres=written(share),
                )
            )
    return [replace(dredger, order=share) for dredger, share in zip(fleet, shares, strict=True)]


def _time_text(minute: int, setting: Setting) -> str:
    try:
        moment = setting.start + timedelta(minutes=minute) if setting.start else None
    except OverflowError:
        moment = None
    if moment:
        return tr("{moment:%Y-%m-%d %H:%M} (minute {minute})", moment=moment, minute=minute)
    return tr("minute {minute:,}", minute=minute)


def _over_capacity(ordered: Exact, capacity: Exact) -> str:
    return tr(
        "the orders come to {ordered:,} L, above the tanker's capacity of {capacity:,} L. "
        "Allow one more trip, with `trips = 2` in [[tankers]] or with another tanker. "
        "Or share out one load, with `fuelrun import --ration` or `ration = true`",
        ordered=written(ordered),
        capacity=written(capacity),
    )
