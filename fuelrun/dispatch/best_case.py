"""What a fleet's tankers can do at best, whatever the schedule."""

from scenarios.model.dredger import Dredger
from scenarios.model.outset import Outset
from scenarios.model.place import Mark
from scenarios.model.river import Tanker
from scenarios.model.schedule import LITRES_STEP
from scenarios.model.state import TankerState
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER
from scenarios.timetable.schedule_times import fairway_of, starting_mark


def soonest_home(outset: Outset, tanker: Tanker, state: TankerState) -> int:
    """When a tanker can be free at the base, if it turns at once."""
    fairway = fairway_of(outset, tanker)
    return fairway.sail(state.free_from, starting_mark(fairway, state), fairway.base)


def soonest_departure(outset: Outset, tanker: Tanker, state: TankerState) -> int:
    """When a tanker can next leave the base with any fuel to give."""
    home = soonest_home(outset, tanker, state)
    loads_from = home if state.place else state.loads_from
    loads = 0 if _has_fuel(state) else LITRES_STEP
    return max(home, fairway_of(outset, tanker).ready(loads_from, loads))


def soonest_delivery(outset: Outset, tanker: Tanker, state: TankerState, dredger: Dredger) -> int:
    """When a tanker can complete the least of calls at a dredger, going straight there. `NEVER` if it cannot."""
    if state.serving and state.serving.dredger == dredger.name:
        return state.serving.completes
    fairway = fairway_of(outset, tanker)
    berth = Mark(dredger.km or 0)
    if state.place and _has_fuel(state):
        arrives = fairway.sail(state.free_from, starting_mark(fairway, state), berth)
    elif can_get_fuel(outset, state):
        arrives = fairway.sail(soonest_departure(outset, tanker, state), fairway.base, berth)
    else:
        return NEVER
    if arrives >= NEVER:
        return NEVER
    return fairway.serve(arrives, dredger, LITRES_STEP)[1]


def can_get_fuel(outset: Outset, state: TankerState) -> bool:
    """Whether a tanker has enough for a call, or can load that at the base."""
    stock = outset.state.stock
    return _has_fuel(state) or stock is None or stock + (state.aboard or 0) >= LITRES_STEP


def _has_fuel(state: TankerState) -> bool:
    """Whether a tanker has enough for a call, beyond any that it is making."""
    if state.aboard is None:
        return True
    promised = state.serving.litres if state.serving else 0
    return state.aboard - promised >= LITRES_STEP


def fuel_at_hand(outset: Outset) -> Exact | None:
    """The litres in the store and in the tankers that can sail. None if there is no end to them."""
    parts = [outset.state.stock, *(state.aboard for state in outset.state.tankers if state.can_sail)]
    if None in parts:
        return None
    return sum(part or 0 for part in parts)
