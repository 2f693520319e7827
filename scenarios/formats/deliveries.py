"""Settling each dredger's litres before anything is solved, and the services that follow from them."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import timedelta
from itertools import accumulate
from typing import Any

from scenarios.formats.dredgers import Setting
from scenarios.formats.fields import Fields
from scenarios.model.litres import DeliveryRules, FuelCounts, Need, rationed
from scenarios.model.names import Warn
from scenarios.model.river import River
from scenarios.model.scenario import Dredger
from scenarios.model.sheet import SourceSheet
from scenarios.model.sides import Side, sailed_along, sides_of
from scenarios.text.errors import first_few, quoted
from scenarios.text.messages import tr, unfilled
from scenarios.text.notices import Caution
from scenarios.text.numbers import Exact, written

DELIVERY_KEYS = ("advance", "ration", "fuel_counts")
FUEL_COUNTS: tuple[FuelCounts, ...] = ("completion", "pumping")


def read_delivery_rules(top: Fields) -> DeliveryRules:
    """The rules that a scenario's `advance`, `ration` and `fuel_counts` give."""
    return DeliveryRules(top.number("advance"), top.flag("ration"), top.choice("fuel_counts", FUEL_COUNTS))


def delivery_rules_data(rules: DeliveryRules) -> dict[str, Any]:
    """The top-level keys that give `rules`, without those that went unsaid."""
    data = {key: value for key, value in asdict(rules).items() if value is not None}
    if rules.advance is not None:
        data["advance"] = written(rules.advance)
    return data


def settle_litres(
    top: Fields, dredgers: Sequence[Dredger], rules: DeliveryRules, setting: Setting, sheet: SourceSheet, notice: Warn
) -> tuple[Dredger, ...]:
    """`dredgers` with the litres that each will get, and the services that follow.

    An order is cut first to the room in its tank, and then to the tanker's capacity. `notice` is told of each cut.
    """
    sides = sides_of(setting.river, dredgers)
    arrivals = _earliest_arrivals(setting.river, dredgers, sides)
    fleet = [
        _within_room(dredger, setting.fuel_at, arrivals[number], notice) for number, dredger in enumerate(dredgers, 1)
    ]
    fleet = _within_capacity(top, fleet, rules, setting, sheet, notice)
    called_by_side = [[number for number in side if not fleet[number - 1].left_out] for side in sides]
    if fleet and not any(called_by_side):
        top.fault(tr("every order is cut to nothing, so there is no trip to plan"))
    passable = {number for side in called_by_side for number in side[:-1]}
    return tuple(
        dredger.served_by(setting.river.tanker, rules.advance, farthest=number not in passable)
        for number, dredger in enumerate(fleet, 1)
    )


def _within_capacity(
    top: Fields, fleet: list[Dredger], rules: DeliveryRules, setting: Setting, sheet: SourceSheet, notice: Warn
) -> list[Dredger]:
    """`fleet`, rationed if its orders overfill the only trip. If `rules` do not ration, that is a fault."""
    if setting.river.allows_several_trips:
        if rules.ration:
            top.fault(tr("`ration` shares out one load, so it needs one tanker and one trip"))
        return fleet
    unknown = [dredger.name for dredger in fleet if None in (dredger.fuel, dredger.burn, dredger.order)]
    if rules.ration and unknown:
        names = first_few([quoted(name) for name in unknown], 8)
        top.fault(tr("`ration` needs every dredger's `fuel`, `burn` and `order`; see {names}", names=names))
        return fleet
    capacity = setting.river.tanker.capacity
    ordered = sum(dredger.order or 0 for dredger in fleet)
    if capacity is not None and ordered > capacity:
        if rules.ration:
            return _rationed(fleet, capacity, setting, sheet, notice)
        top.fault(_over_capacity(ordered, capacity))
    return fleet


def _earliest_arrivals(river: River, dredgers: Sequence[Dredger], sides: Sequence[Side]) -> dict[int, int]:
    """The minute at which any tanker can first reach each dredger, with no waiting, by the dredger's number."""
    arrivals: dict[int, int] = {}
    for tanker in river.tankers:
        for side in sides:
            fleet = [dredgers[number - 1] for number in side]
            if tanker is not river.tanker:
                fleet = sailed_along(replace(river, tankers=(tanker,)), dredgers, side)
            for number, sailing in zip(side, accumulate(dredger.out for dredger in fleet), strict=True):
                arrival = tanker.ready + sailing
                arrivals[number] = min(arrivals.get(number, arrival), arrival)
    return arrivals


def _within_room(dredger: Dredger, fuel_at: int, arrival: int, notice: Warn) -> Dredger:
    """`dredger` with its order cut, or its "fill" set, to the room in its tank at the minute `arrival`."""
    tank = dredger.tank_at(fuel_at)
    if not tank or tank.capacity is None or dredger.asked is None:
        return dredger
    litres = math.floor(tank.room(arrival) or 0)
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


def _rationed(
    fleet: Sequence[Dredger], capacity: Exact, setting: Setting, sheet: SourceSheet, notice: Warn
) -> list[Dredger]:
    """`fleet` with `capacity` shared out among its orders, so that its fuel lasts as long as it can."""
    needs = [Need(dredger.tank_holding(dredger.fuel or 0, setting.fuel_at), dredger.order or 0) for dredger in fleet]
    lasts, shares = rationed(needs, capacity)
    _tell_how_long(setting.fuel_at + lasts, capacity, setting, sheet, notice)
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


def _tell_how_long(until: int, capacity: Exact, setting: Setting, sheet: SourceSheet, notice: Warn) -> None:
    """Say `until` when the rationed fuel lasts, and warn of each row of the `sheet` that runs dry sooner."""
    sooner = [(name, dry) for name, dry in sheet.dry_times(setting.fuel_at) if dry < until]
    if sooner:
        sentence = unfilled(
            "the orders are rationed to the capacity of {capacity:,} L, so that those with an order last until {time}"
        )
    else:
        sentence = unfilled(
            "the orders are rationed to the capacity of {capacity:,} L, so that fuel lasts until {time}"
        )
    notice(sentence(capacity=written(capacity), time=_time_text(until, setting)))
    for name, dry in sooner:
        warning = tr(
            "{name} has no order, and runs dry at {time}, before the rationed fuel runs out",
            name=quoted(name),
            time=_time_text(dry, setting),
        )
        notice(Caution.of(warning))


def _time_text(minute: int, setting: Setting) -> str:
    """`minute` in words, with its date and time where the scenario has a start and the calendar reaches so far."""
    if setting.start:
        with suppress(OverflowError):
            moment = setting.start + timedelta(minutes=minute)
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
