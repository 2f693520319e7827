"""What a dredger still needs in some state: its litres, the minutes to pump them, and the price of its waiting."""

from dataclasses import replace
from typing import NamedTuple

from scenarios.model.dredger import Dredger
from scenarios.model.litres import Split
from scenarios.model.penalty import Penalty, dry_terms_moved
from scenarios.model.plan import Plan, Trip
from scenarios.model.river import Tanker
from scenarios.model.state import Advanced, DredgerState, FleetState
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact

LONGEST = 2**60  # minutes. Fuel that lasts longer is taken to last this long, which 64 bits can hold


class Lasting(NamedTuple):
    """The minutes of work that an advance adds.

    Attributes:
        in_time: If it counts by the dry time. It then joins what is left, and is rounded with it.
        late: If the dredger has already run dry.
        when_full: How long a full tank lasts, where the advance might not fit into it.
    """

    in_time: int = 0
    late: int = 0
    when_full: int | None = None


class Demand(NamedTuple):
    """One dredger as one tanker will find it.

    Attributes:
        litres: Those that it is still to get. None where its order is not known.
        service: The minutes to deliver them all in one call.
        penalties: One for each criterion. The terms for standing dry begin at `dry`.
        dry: When it runs dry with no advance. None is never, or unknown.
        split: How the delivery divides, if it can. After an advance, only the second service is left.
        lasting: What its advance adds, whether that has been given or may be.
    """

    litres: Exact | None
    service: int
    penalties: tuple[Penalty, ...]
    dry: int | None
    split: Split | None = None
    lasting: Lasting = Lasting()


def demand_of(dredger: Dredger, state: DredgerState, tanker: Tanker, start: int) -> Demand:
    """The demand of `dredger`, whose derived services must be those of `tanker`. No call is made before `start`."""
    service = dredger.service
    if state.owed != dredger.order:
        service = dredger.service_for(state.owed, tanker)
    if state.advanced:
        return _after_advance(dredger, state, state.advanced, service)
    dry = state.dry
    penalties = dredger.penalties_from(dry)
    if not state.advance or state.owed is None or state.advance >= state.owed:
        return Demand(state.owed, service, penalties, dry)
    split = dredger.split
    if not split or (split.advance, dredger.order) != (state.advance, state.owed):
        first = dredger.service_for(state.advance, tanker)
        second = dredger.service_for(state.owed - state.advance, tanker)
        split = Split(state.advance, first, second)
    return Demand(state.owed, service, penalties, dry, split, _lasting(state.tank, state.advance, start))


def _lasting(tank: Tank | None, advance: Exact, start: int) -> Lasting:
    if not tank or tank.dry is None:
        return Lasting()
    topped_up = tank._replace(litres=tank.litres + advance, empty_since=None)
    in_time = min((topped_up.dry or 0) - tank.dry, LONGEST)
    late = min(60 * advance // tank.burn, LONGEST)
    room = tank.room(start)
    if tank.capacity is None or room is None or advance <= room:
        return Lasting(in_time, late)
    return Lasting(in_time, late, min(60 * tank.capacity // tank.burn, LONGEST))


def _after_advance(dredger: Dredger, state: DredgerState, advanced: Advanced, service: int) -> Demand:
    """The demand of a dredger that has had its advance.

    How long that lasts follows from the tank as it now is, which a later reading may have corrected.
    """
    split = Split(0, 0, service)
    penalties = dredger.penalties_from(advanced.dry)
    next_dry = None
    if state.tank:
        next_dry = state.tank.dry
    if advanced.dry is None or next_dry is None:
        return Demand(state.owed, service, penalties, advanced.dry, split)
    dry = advanced.dry
    if advanced.counts <= dry and next_dry < dry:  # it has not stood dry yet, and will do so sooner than was thought
        penalties = tuple(dry_terms_moved(penalty, next_dry - dry) for penalty in penalties)
        dry = next_dry
    lasts = min(next_dry - max(advanced.counts, dry), LONGEST)
    return Demand(state.owed, service, penalties, dry, split, Lasting(lasts, lasts))


def owed_under(plan: Plan, state: FleetState) -> FleetState:
    """The same state, with each dredger owed the litres that the plan's calls set for it, where they set any."""
    dredgers = None
    for trip in plan.trips:
        for number in {call.dredger for call in trip.calls if call.litres is not None}:
            dredgers = dredgers or list(state.dredgers)
            dredgers[number - 1] = _owed_on(trip, number, state.dredger(number))
    if dredgers is None:
        return state
    return replace(state, dredgers=tuple(dredgers))


def _owed_on(trip: Trip, number: int, dredger: DredgerState) -> DredgerState:
    out = trip.call(number, "out")
    back = trip.call(number, "back")
    last = back or out
    assert last
    owed = dredger.owed
    if last.litres is not None:
        owed = last.litres
    if not out or not back or dredger.advanced:
        return dredger._replace(owed=owed)
    advance = dredger.advance
    if out.litres is not None:
        advance = out.litres
    if back.litres is not None:
        owed = back.litres + (advance or 0)
    return dredger._replace(owed=owed, advance=advance)
