"""The dispatcher's directives in words and as JSON, and why one cannot be followed."""

from typing import Any

from fuelrun.dispatch.best_case import can_get_fuel, fuel_at_hand, soonest_delivery, soonest_departure
from fuelrun.dispatch.phrases import stamp
from fuelrun.fleet.wording.fact_words import vessel_name
from fuelrun.wording.numbers import amount, figure
from scenarios.formats.facts import time_data
from scenarios.model.directives import Directive, Directives, FixedCall, FixedDeparture, NoDeparture
from scenarios.model.outset import Outset
from scenarios.model.river import Tanker
from scenarios.model.schedule import LITRES_STEP
from scenarios.model.state import TankerState
from scenarios.text.messages import layout, tr
from scenarios.timetable.fairway import NEVER

_Tankers = list[tuple[Tanker, TankerState]]


def directive_text(directive: Directive) -> str:
    """A directive in a few words, as in "Kama, trip 2: call at D3"."""
    text = _what(directive)
    trip = 0 if isinstance(directive, NoDeparture) else directive.trip
    tanker = vessel_name(directive.tanker)
    if tanker and trip:
        return tr("{tanker}, trip {trip}: {text}", tanker=tanker, trip=trip, text=text)
    if trip:
        return tr("trip {trip}: {text}", trip=trip, text=text)
    if tanker:
        return layout("{tanker}: {text}", tanker=tanker, text=text)
    return text


def _what(directive: Directive) -> str:
    if isinstance(directive, FixedDeparture):
        return tr("leave {time}", time=stamp(directive.minute))
    if isinstance(directive, NoDeparture):
        return tr("no departure from {start} to {end}", start=stamp(directive.start), end=stamp(directive.end))
    name = vessel_name(directive.dredger)
    if directive.litres is None:
        return tr("call at {name}", name=name)
    if directive.litres:
        return tr("give {name} {litres} L", name=name, litres=amount(directive.litres))
    return tr("no call at {name}", name=name)


def directive_data(directive: Directive) -> dict[str, Any]:
    """A directive as `plan_fleet` takes it."""
    data: dict[str, Any]
    if isinstance(directive, NoDeparture):
        data = {"stay": [time_data(directive.start), time_data(directive.end)]}
    elif isinstance(directive, FixedDeparture):
        data = {"leave": time_data(directive.minute), "trip": directive.trip}
    elif directive.litres == 0:
        data = {"skip": directive.dredger, "trip": directive.trip}
    else:
        data = {"call": directive.dredger, "litres": directive.litres, "trip": directive.trip}
    return {key: value for key, value in (data | {"tanker": directive.tanker}).items() if value}


def impossibility(outset: Outset, until: int, directives: Directives, directive: Directive) -> str:
    """Why no schedule up to `until` can follow one of some `directives`. Empty if that is not plain beforehand."""
    if isinstance(directive, NoDeparture):
        if directive.end <= directive.start:
            return tr("it does not end after it begins")
        if directive.end <= outset.time:
            return tr("that time is over")
        return ""
    if isinstance(directive, FixedCall) and directive.litres == 0:
        return _against_other_calls(outset, directives, directive)
    named = [pair for pair in outset.tankers if directive.tanker in ("", pair[0].name)]
    able = [pair for pair in named if pair[1].can_sail]
    if not named:
        if directive.tanker:
            return tr("the fleet has no such tanker")
        return tr("the fleet has no tanker")
    if not able:
        if len(named) == 1:
            return tr("the tanker is out of service")
        return tr("every tanker is out of service")
    if isinstance(directive, FixedDeparture):
        return _against_departure(outset, until, directives, directive, able)
    return _against_call(outset, directive, able) or _against_other_calls(outset, directives, directive)


def _against_departure(
    outset: Outset, until: int, directives: Directives, fixed: FixedDeparture, able: _Tankers
) -> str:
    if fixed.minute < outset.time:
        return tr("that is before the planning time, {time}", time=stamp(outset.time))
    if fixed.minute >= until:
        return tr("the days that are planned end before that, {time}", time=stamp(until))
    if fixed.trip == 1 and all(state.place for _, state in able):
        return tr("that trip is under way")
    if not any(can_get_fuel(outset, state) for _, state in able):
        return tr("it has no fuel, and the store has none to load")
    soonest = min(soonest_departure(outset, tanker, state) for tanker, state in able)
    if fixed.minute < soonest < NEVER:
        return tr("the soonest that it can leave with fuel is {time}", time=stamp(soonest))
    bans = [ban for ban in directives.bans if ban.start <= fixed.minute < ban.end]
    if all(any(ban.tanker in ("", tanker.name) for ban in bans) for tanker, _ in able):
        return _contradicts(bans[0])
    for other in directives.departures:
        if fixed.trip and other[1:] == fixed[1:] and other != fixed:
            return _contradicts(other)
    return ""


def _against_call(outset: Outset, call: FixedCall, able: _Tankers) -> str:
    found = [pair for pair in outset.dredgers if pair[0].name == call.dredger]
    if not found:
        return tr("the fleet has no such dredger")
    dredger, state = found[0]
    litres = call.litres or LITRES_STEP
    at_hand = fuel_at_hand(outset)
    if not state.tank:
        return tr("its tank has never been read")
    if litres % LITRES_STEP:
        return tr("a call gives a whole multiple of {step} L", step=LITRES_STEP)
    if dredger.tank is not None and litres > dredger.tank:
        return tr("its tank holds only {litres} L", litres=figure(dredger.tank))
    if all(tanker.capacity is not None and tanker.capacity < litres for tanker, _ in able):
        return tr("the tanker carries only {litres} L", litres=figure(max(tanker.capacity or 0 for tanker, _ in able)))
    if at_hand is not None and at_hand < litres:
        return tr("the store and the tankers have only {litres} L", litres=figure(at_hand))
    if all(soonest_delivery(outset, tanker, own, dredger) >= NEVER for tanker, own in able):
        return tr("the tanker cannot get to it")
    return ""


def _against_other_calls(outset: Outset, directives: Directives, call: FixedCall) -> str:
    for tanker, state in outset.tankers:
        serving = state.serving
        is_meant = serving and (call.dredger, call.tanker, call.trip) == (serving.dredger, tanker.name, 1)
        if serving and is_meant and call.litres is not None and call.litres < serving.litres:
            return tr("that call is being made")
    for other in directives.calls:
        is_same_call = other._replace(litres=call.litres) == call
        if is_same_call and None not in (other.litres or None, call.litres or None) and other != call:
            return _contradicts(other)
        if is_same_call and (other.litres == 0) != (call.litres == 0):
            return _contradicts(other)
    return ""


def _contradicts(other: Directive) -> str:
    return tr("it contradicts “{directive}”", directive=directive_text(other))
