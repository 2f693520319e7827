"""Settling each dredger's litres before anything is solved, and the services that follow from them."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from datetime import timedelta
from itertools import accumulate
from typing import Any

from scenarios.errors import first_few, quoted
from scenarios.formats.dredgers import Setting
from scenarios.formats.fields import Fields
from scenarios.formats.river import TWO_TRIPS
from scenarios.litres import DeliveryRules, FuelCounts, Need, Split, rationed, room
from scenarios.messages import tr
from scenarios.naming import Warn
from scenarios.numbers import Exact, written
from scenarios.river import Tanker, service_minutes
from scenarios.scenario import Dredger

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
    """First the room in each tank, then the tanker's capacity."""
    tanker = setting.river.tanker
    arrivals = list(accumulate((dredger.out for dredger in dredgers), initial=tanker.ready))[1:]
    fleet = [_within_room(d, arrival - setting.fuel_at, notice) for d, arrival in zip(dredgers, arrivals, strict=True)]
    ordered = sum(dredger.order or 0 for dredger in fleet)
    if rules.ration and (unknown := [quoted(d.name) for d in fleet if None in (d.fuel, d.burn, d.order)]):
        top.fault(
            tr("`ration` needs every dredger's `fuel`, `burn` and `order`; see {names}", names=first_few(unknown, 8))
        )
    elif tanker.capacity is not None and ordered > tanker.capacity:
        if rules.ration:
            fleet = _rationed(fleet, tanker.capacity, setting, notice)
        else:
            top.fault(_over_capacity(ordered, tanker.capacity))
    turn = max((index for index, dredger in enumerate(fleet) if not dredger.left_out), default=None)
    if fleet and turn is None:
        top.fault(tr("every order is cut to nothing, so there is no trip to plan"))
    return tuple(
        _with_services(dredger, tanker, rules.advance, at_turn=index == turn) for index, dredger in enumerate(fleet)
    )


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
        "the orders come to {ordered:,} L, above the tanker's capacity of {capacity:,} L. {two_trips}. "
        "Or share out one load, with `fuelrun import --ration` or `ration = true`",
        ordered=written(ordered),
        capacity=written(capacity),
        two_trips=TWO_TRIPS,
    )


def _with_services(dredger: Dredger, tanker: Tanker, usual_advance: Exact | None, at_turn: bool) -> Dredger:
    litres, pump_rate = dredger.order, tanker.pump_rate
    if "service" not in dredger.derived or litres is None or not pump_rate or dredger.left_out:
        return dredger
    advance = usual_advance if dredger.advance is None else dredger.advance
    split = None
    if advance and advance < litres and None not in (dredger.fuel, dredger.burn) and not dredger.serve and not at_turn:
        first, second = (service_minutes(part, pump_rate, tanker.mooring) for part in (advance, litres - advance))
        split = Split(advance, first, second)
    return replace(dredger, service=service_minutes(litres, pump_rate, tanker.mooring), split=split)
