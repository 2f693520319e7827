"""A position from what a dispatcher types: the flags of `fuelrun replan`, or the same fields of a form."""

from dataclasses import replace

from scenarios.model.kilometres import place_at_km
from scenarios.model.names import Named, Warn, find_dredger, find_dredgers, names_of, silently
from scenarios.model.place import Place
from scenarios.model.position import NO_POSITION, Position, check_position, position_on
from scenarios.model.scenario import DIRECTIONS, Direction, Scenario
from scenarios.text.dates import read_minute
from scenarios.text.errors import InputError, first_few, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, exact, written
from scenarios.text.quantities import typed_number

_MOST_NAMED = 20


def read_position(
    scenario: Scenario,
    *,
    time: int | str,
    at: int | str | None = None,
    km: int | float | str | None = None,
    direction: Direction = "out",
    served: Named = (),
    past_lock: bool = False,
    warn: Warn = silently,
) -> Position:
    """The position that the flags describe. `fuelrun.replan` explains each; give `at` or `km`.

    Raises:
        InputError: If they cannot be read, or the tanker cannot be there.
    """
    scenario.check_one_trip(NO_POSITION)
    if (at is None) == (km is None):
        raise InputError(tr("say where the tanker is: give either the dredger (--at) or the kilometre (--km)"))
    if direction not in DIRECTIONS:
        raise InputError(tr("the direction is {direction}; expected out or back", direction=quoted(direction)))
    names = names_of(scenario)
    minute = read_minute("--time", str(time), scenario.start)
    numbers = tuple(sorted(find_dredgers(names, served, warn) - scenario.left_out))
    if km is None:
        check_lock(scenario, None, past_lock, warn)
        place = Place(find_dredger(names, str(at), warn), direction)
    else:
        kilometre = exact(typed_number("--km", km))
        check_lock(scenario, kilometre, past_lock, warn)
        place = place_at_km(scenario.reach(1, 0), kilometre, direction, past_lock)
    position = position_on(place, minute, numbers)
    if direction == "back":
        position = _with_passed_as_served(scenario, position, warn)
    check_position(scenario, position)
    return position


def _with_passed_as_served(scenario: Scenario, position: Position, warn: Warn) -> Position:
    passed = sorted(set(range(position.at + 1, scenario.size + 1)) - set(position.served) - scenario.left_out)
    if not passed:
        return position
    names = first_few([scenario.dredger(number).name for number in passed], _MOST_NAMED)
    warn(tr("taken as served, since the tanker is past them on its way back: {names}", names=names))
    return replace(position, served=tuple(sorted([*position.served, *passed])))


def check_lock(scenario: Scenario, km: Exact | None, past_lock: bool, warn: Warn) -> None:
    """Refuse `past_lock` away from a lock, and say how a lock's own kilometre is taken without it."""
    at_lock = any(lock.km == km for lock in scenario.river.locks)
    if past_lock and not at_lock:
        raise InputError(tr("--past-lock goes with --km at the kilometre of a lock"))
    if at_lock and km is not None and not past_lock:
        warn(
            tr(
                "km {km} is a lock's, and the tanker is taken as not yet through it; if it is, give --past-lock",
                km=written(km),
            )
        )
